"""sim on one level: sweeps, the window of the trace, and refusals."""
import resource
import unittest

from harness import SOURCE, ProgramTest

RECORDED = SOURCE / "traces/sqlite.lackey.xz"
LACKEY = "I  1000,4\n L 203e,4\nI  1004,4\n M 3000,8\nI  1008,4\nI  100c,4\n S 2000,1\n"


def reads(*lines):
    return "".join(f"r 0x{line * 64:x}\n" for line in lines)


class Sweeps(ProgramTest):
    def test_defaults(self):
        rows = self.rows("sim", self.write("t", reads(0, 1, 0)))
        self.assertEqual([row["policy"] for row in rows],
                         ["lru", "plru", "clock", "dueling-clock", "lru-k"])
        self.assert_fields(rows[0], trace="t", format="rw", size=1 << 20, ways=8, line=64,
                           sets=2048, accesses=3, hits=1, misses=2, policy_bits=2048 * 24,
                           instructions=None, mpki=None, psel=None, cycles=None, conflict=None,
                           pool_hits=None, upper=[])

    def test_rows_come_in_order_and_equal_single_runs(self):
        rows = self.rows("sim", RECORDED, RECORDED, "--limit", "30000", "--size", "4K,1K",
                         "--ways", "2,full", "--line", "16,64", "--policy", "opt,clock")
        self.assertEqual(rows[:16], rows[16:])
        points = [(size, ways, line, policy) for size in ("4K", "1K") for ways in (2, "full")
                  for line in (16, 64) for policy in ("opt", "clock")]
        for row, (size, ways, line, policy) in zip(rows, points):
            self.assertEqual(row, self.sim(RECORDED, "--limit", 30000, "--size", size, "--ways",
                                           ways, "--line", line, "--policy", policy))

    def test_any_count_of_sets(self):
        row = self.sim(self.write("t", reads(0, 3, 0, 1, 2, 1)), "--size", 192, "--ways", 1,
                       "--policy", "lru")
        self.assert_fields(row, sets=3, misses=5, evictions=2)

    def test_frames(self):
        trace = self.write("t", reads(1, 2, 3, 4, 1, 2, 5, 1, 2, 3, 4, 5))
        rows = self.rows("sim", trace, "--frames", "3,4,1000", "--policy", "fifo")
        self.assertEqual([(row["ways"], row["sets"], row["misses"]) for row in rows],
                         [(3, 1, 9), (4, 1, 10), (1000, 1, 5)])

    def test_policy_names_keep_what_is_not_default(self):
        rows = self.rows("sim", self.write("t", reads(0)), "--size", "16K", "--ways", 4, "--policy",
                         "lru-k:history=4:k=2,lru-k:history=all:k=3,dueling-clock:psel=6:leaders=8")
        self.assertEqual([row["policy"] for row in rows],
                         ["lru-k", "lru-k:k=3:history=all", "dueling-clock:psel=6"])
        self.assertIsNone(rows[1]["policy_bits"])

    def test_implied_policies_are_left_out_with_a_note(self):
        trace = self.write("t", reads(0))
        run = self.run_program("sim", trace, "--frames", 3, "--output", "csv")
        self.assertEqual([line.split(",")[1] for line in run.stdout.splitlines()[1:]],
                         ["lru", "clock", "lru-k"])
        self.assertIn("left out: plru", run.stderr)
        self.assertIn("left out: dueling-clock", run.stderr)
        run = self.run_program("sim", trace, "--policy", "all")
        self.assertIn("left out: ship needs program counters", run.stderr)
        self.assertIn("drrip", run.stdout)
        self.assertNotIn("ship", run.stdout)


class Window(ProgramTest):
    def lru(self, *words):
        return self.sim(self.write("t", LACKEY), "--policy", "lru", *words)

    def test_accesses_are_split_at_lines(self):
        self.assert_fields(self.lru(), reads=3, writes=2, fetches=4, misses=4, instructions=4,
                           mpki=1000)
        self.assert_fields(self.lru("--ignore-size"), reads=2, misses=3)

    def test_data_only_keeps_the_instructions(self):
        self.assert_fields(self.lru("--data-only"), accesses=5, fetches=0, instructions=4)

    def test_counts_are_of_accesses_before_filtering_and_splitting(self):
        self.assert_fields(self.lru("--limit", 2), accesses=3, instructions=1)
        self.assert_fields(self.lru("--limit", 2, "--data-only"), accesses=2)
        self.assert_fields(self.lru("--skip", 2), accesses=6, misses=3, instructions=3)
        self.assert_fields(self.lru("--warmup", 2), accesses=6, misses=1, instructions=3)
        self.assert_fields(self.lru("--skip", 1, "--warmup", 1, "--limit", 3), accesses=3,
                           fetch_misses=1, instructions=1)

    def test_warm_up_and_counted_part_add_up(self):
        options = ["--l1", "size=1K,ways=2", "--size", "4K", "--classify", "--policy"]
        whole, head, tail = (self.sim(RECORDED, *options, "dueling-clock", *window) for window in (
            ["--limit", 50000], ["--limit", 9000], ["--warmup", 9000, "--limit", 41000]))
        for name in ("misses", "evictions", "writebacks", "instructions", "capacity", "compulsory"):
            self.assertEqual(whole[name], head[name] + tail[name], name)
        self.assertEqual(whole["upper"][0]["misses"],
                         head["upper"][0]["misses"] + tail["upper"][0]["misses"])
        self.assertEqual(whole["psel"], tail["psel"])

    def test_opt_looks_past_the_warm_up(self):
        row = self.sim(self.write("t", reads(1, 2, 3, 2, 3)), "--frames", 2, "--policy", "opt",
                       "--warmup", 3)
        self.assert_fields(row, accesses=2, misses=0)

    def test_a_warm_up_stays_uncounted_when_nothing_follows_it(self):
        trace = self.write("t", reads(1, 2, 1))
        for row in self.rows("sim", trace, "--l1", "size=1K,ways=2", "--warmup", 2, "--policy",
                             "lru,opt"):
            self.assert_fields(row, accesses=0, misses=0, miss_rate=None)

    def test_a_short_trace_is_not_replayed(self):
        trace = self.write("t", reads(1, 2, 3))
        self.assertIn("ends after 3 accesses", self.run_program("sim", trace, "--limit", 9).stderr)
        self.assertEqual(self.run_program("sim", trace, "--limit", 3).stderr, "")
        self.assert_fields(self.sim(trace, "--limit", 9, "--policy", "lru"), accesses=3)
        self.refuses(["sim", trace, "--warmup", 4], "ends after 3 accesses", "--warmup")
        self.refuses(["sim", trace, "--skip", 3], "--skip")

    def test_standard_input(self):
        self.assert_fields(self.sim("-", "--policy", "opt", input=reads(1, 1)), trace="-", hits=1)


class Doubts(ProgramTest):
    def note(self, text, *words):
        return self.run_program("sim", self.write("t", text), *words).stderr

    def test_an_ignored_field_that_looks_like_an_address(self):
        for text in ("0x400810 R 0x602040\n", "1 W 0x1040\n", "R 0x1000 W 0x1040\n"):
            self.assertIn("looks like an address", self.note(text))
        for text in ("0x2000D5C0 READ 1400000\n", "W 0x1000 0xdeadbeef\n"):
            self.assertEqual(self.note(text), "")

    def test_line_numbers_under_a_header_of_addresses(self):
        self.assertIn("read as line numbers", self.note("Address\n4096\n4100\n"))
        self.assertNotIn("read as line numbers", self.note("page\n4096\n4100\n"))

    def test_a_decimal_comma_is_not_a_cell_end(self):
        self.refuses(["sim", self.write("t", "op;address\nR;1a0\nR;1,00E+05\n")], "line 3")

    def test_bare_addresses_get_a_hint(self):
        for text in ("0x1000\n0x1040\n", "00401000\n00401a00\n"):
            self.refuses(["sim", self.write("t", text)], "needs an operation")

    def test_a_trace_that_is_filtered_twice(self):
        behind_a_cache = "7 4096 8192\n9 4160 8256\n"
        self.assertIn("a second time", self.note(behind_a_cache, "--l1d", "size=1K,ways=2"))
        self.assertEqual(self.note(behind_a_cache), "")

    def test_l2_is_not_the_cache_under_study(self):
        self.assertIn("third level", self.note(reads(1), "--l2", "size=1K,ways=2"))
        self.assertEqual(self.note(reads(1), "--l2", "size=1K,ways=2", "--size", "1M"), "")


class Refusals(ProgramTest):
    def test_wrong_calls(self):
        trace = self.write("t", reads(0))
        for words, message in [
            ("--policy clcok", "did you mean 'clock'"),
            ("--policy lru-k:hist=2", "did you mean 'history'"),
            ("--policy lru-k:k=5", "limit of 4"),
            ("--policy lru-k:k=2,history=3", "after colons"),
            ("--policy lru:k=1", "no parameters"),
            ("--policy lru,,fifo", "empty item"),
            ("--policy ship", "program counters"),
            ("--policy plru --size 12K --ways 3", "power of two"),
            ("--policy dueling-clock --frames 8", "one set"),
            ("--policy dip:leaders=9 --size 8K", "half of the 16 sets"),
            ("--policy nru --frames 65", "64 ways"),
            ("--polcy lru", "did you mean '--policy'"),
            ("--poli lru", "did you mean '--policy'"),
            ("-size 1M", "did you mean '--size'"),
            ("--size", "needs a value"),
            ("--classify=yes", "takes no value"),
            ("--size 1.5M", "--size: '1.5M'"),
            ("--size 1000", "multiple"),
            ("--size 1K --ways 3", "whole sets"),
            ("--output x.json", "use -o x.json"),
            ("--ways 0", "--ways"),
            ("--line 48", "power of two"),
            ("--line 2G --frames 1", "1 GiB"),
            ("--size 16G", "2^27"),
            ("--frames 4 --ways 2", "--frames"),
            ("--limit -1", "--limit"),
            ("--output jsno", "did you mean 'json'"),
            ("-o t", "overwrite the trace"),
            ("-o r.csv.gz", "cannot be written as .gz"),
            ("--size 8G --ways 16 --policy lirs", "2^32 records"),
        ]:
            with self.subTest(words):
                self.refuses(["sim", trace, *words.split()], message, status=2)
        self.refuses(["sim"], "TRACE", status=2)
        self.refuses(["smi"], "did you mean 'sim'", status=2)
        self.refuses(["sim", "-", "-"], "only once", status=2)

    def test_too_many_points(self):
        sizes = ",".join(f"{n}K" for n in range(1, 401))
        self.refuses(["sim", self.write("t", reads(0)), "--size", sizes, "--ways",
                      ",".join(["1"] * 51)], "100,000", status=2)

    def test_caches_that_do_not_fit_in_memory(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
        self.refuses(["sim", self.write("t", reads(0)), "--size", "8G"], "MiB of memory", status=2,
                     preexec_fn=cap)

    def test_line_numbers_take_one_line_size(self):
        self.refuses(["sim", self.write("t", "1\n2\n"), "--line", "32,64"], "one --line", status=2)

    def test_a_missing_trace_is_found_before_any_runs(self):
        self.refuses(["sim", self.write("t", "damaged"), "gone"], "gone", "No such file")


if __name__ == "__main__":
    unittest.main()
