"""The C tops of exported projects, compiled natively, against the simulator."""
import re
import unittest

from harness import SOURCE
from projects import SMALL, ProjectTest

QUICK = "CFLAGS=-O0 -Werror -Wconversion -fsanitize=address,undefined -fno-sanitize-recover=all"


class StandAlone(ProjectTest):
    def test_every_policy(self):
        for policy in self.hardware_policies():
            with self.subTest(policy):
                self.export("--size", "16K", "--ways", "16", "--policy", policy)
                self.assertIn("no difference in 10000", self.make("csim", "CFLAGS=-O0"))

    def test_corner_geometries(self):
        for options in ["--size 1 --ways 1 --line 1 --bus-bits 8 --addr-bits 5 --policy lru",
                        "--size 192 --ways 3 --line 64 --bus-bits 16 --policy lru-k:k=4:history=16",
                        "--size 32 --ways 1 --line 8 --addr-bits 9 --policy lru-k:k=1:history=0",
                        "--size 1K --ways 4 --line 32 --addr-bits 32 --policy lru-k",
                        "--size 4K --ways 2 --line 128 --bus-bits 1024 --addr-bits 33 "
                        "--policy ship",
                        "--size 6K --ways 12 --line 16 --bus-bits 32 --addr-bits 32 "
                        "--policy dip:leaders=3:psel=3 --writeback-touch"]:
            with self.subTest(options):
                self.export(*options.split())
                self.assertIn("no difference in 10000", self.make("csim", QUICK))

    def test_a_users_trace_gives_the_counts_of_sim(self):
        for trace in "sqlite.lackey.xz", "gcc.cwt":
            options = (*SMALL, "--policy", "dueling-clock", "--skip", "1000", "--limit", "20000")
            self.export(*options, "--trace", SOURCE / "traces" / trace)
            row = self.sim(SOURCE / "traces" / trace, *options)
            references = row["accesses"] + row["writebacks_in"]
            self.assertIn(f"in {references} references: "
                          f"{references - row['misses'] - row['writeback_in_misses']} hits, "
                          f"{row['bytes_from_memory'] // 32} lines read, "
                          f"{row['bytes_to_memory'] // 32} lines written",
                          self.make("csim", "CFLAGS=-O0"))

    def test_the_bench_catches_planted_faults(self):
        self.export(*SMALL)
        for name, right, wrong, finding in [
                ("core/policy/dueling_clock.h", "as_clock ? 1 : 0", "1 | as_clock", "the model"),
                ("core/hand.h", ": cw_clog2(config->ways);", ": 1;", "the model"),
                ("hls/lines.h", "(request.strobes >> lane) & 1", "request.strobes", "data"),
                ("hls/lines.h", "!(request.op & CW_HLS_WHOLE)", "1", "reads memory"),
                ("hls/access.h", "set.flags.dirty &= set.flags.dirty - 1", "set.flags.dirty = 0",
                 "writes less"),
                ("hls/access.h", "cw_hls_store_set(index, &set);", "", "writes memory"),
                ("hls/access.h", "cw_hls_store_set(index, &empty);", "", "differs")]:
            with self.subTest(right):
                text = self.plant(name, right, wrong)
                output = self.make("-B", "csim", "CFLAGS=-O0", fails=True)
                self.write(f"cache/{name}", text)
                self.assertRegex(output, rf"(?=references.txt:\d+: the cache differs).*{finding}")

    def test_a_cut_or_damaged_list_of_references_is_refused(self):
        self.export(*SMALL)
        lines = (self.project / "references.txt").read_text().splitlines(keepends=True)
        for kept, cause in [(lines[:-1], "closing flush"),
                            (lines[:9] + ["0 1\n"], ":10: expected")]:
            self.write("cache/references.txt", "".join(kept))
            self.assertIn(cause, self.make("csim", "CFLAGS=-O0", fails=True))


class Accelerator(ProjectTest):
    def test_its_trace_misses_in_sim_as_it_did_in_the_run(self):
        for policy, bus_bits in ("dueling-clock", 256), ("ship", 32):
            self.export(*SMALL, "--policy", policy, "--bus-bits", bus_bits)
            output = self.make("spmv", QUICK)
            self.assertIn("the right vector", output)
            accesses, misses = re.search(r"(\d+) accesses, of which (\d+) missed", output).groups()
            self.assert_fields(self.sim("cache/build/spmv.trace", *SMALL, "--policy", policy),
                               accesses=int(accesses), misses=int(misses))

    def test_a_missing_flush_is_caught(self):
        self.export(*SMALL)
        self.plant("hls/spmv/spmv.c", "cw_hls_flush(memory);", "")
        self.assertIn("the accelerator is wrong", self.make("spmv", "CFLAGS=-O0", fails=True))

    def test_elements_of_every_width(self):
        self.export("--size", "64", "--ways", "2", "--line", "16", "--policy", "clock")
        self.call("cc", "-std=c11", "-fsanitize=address,undefined", "-Icache",
                  SOURCE / "testbench/hls/widths.c", "-o", "widths")
        self.assertEqual(self.call("./widths"), "0 differences\n")


if __name__ == "__main__":
    unittest.main()
