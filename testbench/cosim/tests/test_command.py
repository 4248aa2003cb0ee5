"""The options of cosim."""
import re
import shutil
import unittest

from configurations import CONTRACT
from harness import PROGRAM
from test_support import SHARE, CosimTest


class Command(CosimTest):
    def test_the_seed_fixes_the_stalls(self):
        cycles = [self.rows(*self.cosim_words("--stall", 30, "--seed", seed))[0]["cycles"]
                  for seed in (1, 1, 2)]
        self.assertEqual(cycles[0], cycles[1])
        self.assertNotEqual(cycles[0], cycles[2])

    def test_the_heaviest_stalls_do_not_wake_the_watchdog(self):
        (row,) = self.rows(*self.cosim_words("--stall", 99, "--limit", 200))
        self.assertGreater(row["mean_latency"], 500)

    def test_levels_above_and_several_traces(self):
        words = [self.mixed_trace(), self.mixed_trace(1000, "short.cwt"), *self.cache.options,
                 "--l1i", "size=128,ways=1", "--l1d", "size=256,ways=2,line=16", "--warmup", 100]
        rows = self.rows("cosim", *words)
        self.assertEqual(len(rows), 2)
        self.assertEqual(rows, self.rows("sim", *words, "--cycles"))

    def test_a_trace_on_standard_input(self):
        (row,) = self.rows("cosim", "-", *self.cache.options, input="r 0x40\nw 0x44\n")
        self.assert_fields(row, accesses=2, misses=1, dirty_at_end=1)

    def test_waveform(self):
        run = self.run_program(*self.cosim_words("--limit", 20, "--wave", "my wave.vcd"))
        clocks = int(re.search(r"all ([\d,]+) clocks", run.stderr)[1].replace(",", ""))
        wave = (self.folder / "my wave.vcd").read_text()
        self.assertIn(" req_valid_i ", wave)
        self.assertEqual(re.findall(r"^#(\d+)", wave, re.M)[-1], str(10 * clocks))
        for place in "no/folder.vcd", "/dev/full":
            self.refuses(self.cosim_words("--wave", place), "cannot write the waveform " + place)

    def test_refusals(self):
        trace = self.mixed_trace()
        for options, text in [("--stall 100", "--stall"),
                              ("--policy opt", "simulator alone"),
                              ("--line 4", "give --bus-bits 32"),
                              ("--mshrs 17", "limit of 16"),
                              ("--write-through", "the hardware has no --write-through"),
                              ("--wave w.vcd --policy lru,clock", "not a sweep"),
                              ("--wave mix.cwt", "would overwrite the trace")]:
            self.refuses(["cosim", trace, *options.split()], text, status=2)
        self.refuses(["cosim", trace, "--rtl", "nowhere"], "nowhere/clockway_cache.sv")


class Throughput(CosimTest):
    """In clocks, with memory 100 away."""

    def run_of(self, lines, mshrs):
        text = "".join(f"r {line * self.cache.line:#x}\n" for line in lines)
        cache = self.cache._replace(mshrs=mshrs)
        options = cache.options_with_latency(100)
        (row,) = self.rows("cosim", "-", *options, input=text)
        return row

    def test_four_mshrs_treble_the_speed_of_a_stream_of_misses(self):
        one, four = (self.run_of(range(1000), mshrs) for mshrs in (1, 4))
        self.assertEqual([one["misses"], four["misses"]], [1000, 1000])
        self.assertGreaterEqual(one["cycles"], 3 * four["cycles"])

    def test_hits_flow_at_one_a_clock(self):
        row = self.run_of([n % 8 for n in range(20_008)], mshrs=4)
        self.assertEqual(row["hits"], 20_000)
        self.assertLess(row["cycles"], 21_000)


class Contract(CosimTest):
    def test_a_policy_gets_the_actions_that_it_is_promised(self):
        shutil.copy(CONTRACT, shutil.copytree(SHARE / "rtl_ref", self.folder / "rtl_ref"))
        (self.folder / "cosim").symlink_to(SHARE / "cosim")
        self.run_helper("cosim_scenarios", ".", *self.cache.scenario_words)


class Leaks(CosimTest):
    def test_a_sweep_loses_no_memory(self):
        self.call("valgrind", "--quiet", "--leak-check=full", "--errors-for-leak-kinds=definite",
                  "--error-exitcode=9", PROGRAM, *map(str, self.cosim_words("--limit", 50)))


class Fst(CosimTest):
    def test_the_extension_chooses_fst(self):
        self.run_program(*self.cosim_words("--wave", "wave.fst"))
        header = (self.folder / "wave.fst").read_bytes()[:9]
        self.assertEqual(header, (329).to_bytes(9, "big"), "the type and length of FST's header")
        self.refuses(self.cosim_words("--wave", "no/folder.fst"), "cannot write the waveform")


if __name__ == "__main__":
    unittest.main()
