"""One line of configurations.txt: test_lockstep.py short|long COLUMN..."""
import sys
import unittest

from configurations import Configuration
from test_support import SHARE, CosimTest

IS_LONG = sys.argv[1] == "long"
TIMING = {"cycles": None, "mean_latency": None, "merged_misses": None}


class Lockstep(CosimTest):
    cache = Configuration.parse(sys.argv[2:])

    def both_rows(self, *words, stalls=()):
        """The rows of cosim and of sim --cycles, on a trace that goes through all its phases."""
        count = 20 * self.cache.size // self.cache.line + (50_000 if IS_LONG else 8_000)
        count //= max(1, 8 * self.cache.line // self.cache.bus_bits // 16)  # long bursts are slow
        trace = self.mixed_trace(count)
        row, _ = self.lockstep(trace, *words, *stalls)
        for field in ("hits", "evictions", "writebacks", "fetch_misses", "writeback_in_misses",
                      "merged_misses"):
            self.assertGreater(row[field], 0, field)
        return row, self.sim(trace, *self.cache.options, *words, "--cycles")

    def test_without_stalls_the_rows_are_equal(self):
        self.assertEqual(*self.both_rows())

    def test_stalls_change_only_the_timing(self):
        for percent in (10, 70) if IS_LONG else (30,):
            rough, smooth = self.both_rows("--warmup", 500,
                                           stalls=["--stall", percent, "--seed", percent])
            self.assertEqual(rough | TIMING, smooth | TIMING)
            self.assertGreater(rough["cycles"], smooth["cycles"])

    @unittest.skipUnless(IS_LONG or "scenarios" in cache.more, "left to the long run")
    def test_scenarios(self):
        self.run_helper("cosim_scenarios", SHARE, *self.cache.scenario_words)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
