"""sim --cycles, which needs no Verilator."""
import unittest

from harness import ProgramTest


class Cycles(ProgramTest):
    def setUp(self):
        super().setUp()
        self.trace = self.write("t.txt", "r 0x1000\n" * 11)

    def timed(self, *words):
        return self.sim(self.trace, "--policy", "clock", "--cycles", *words, env={"PATH": ""})

    def test_a_miss_and_ten_hits(self):
        self.assert_fields(self.timed(), misses=1, merged_misses=10, cycles=130)
        self.assert_fields(self.timed("--mem-latency", 0, "--mshrs", 1), cycles=30)
        self.assert_fields(self.timed("--bus-bits", 512), cycles=123)

    def test_the_warm_up_takes_no_cycles(self):
        self.assert_fields(self.timed("--warmup", 1), cycles=16, mean_latency=7, merged_misses=0)

    def test_a_cache_that_nothing_reaches_has_no_timing(self):
        self.assert_fields(self.timed("--warmup", 1, "--l1", "size=1K,ways=2"),
                           accesses=0, cycles=None, mean_latency=None)

    def test_an_address_that_does_not_fit(self):
        self.refuses(["sim", self.trace, "--cycles", "--size", "4K", "--addr-bits", 12],
                     "t.txt", "0x1000", "--addr-bits 12", "needs 13")

    def test_refusals(self):
        for options, text in [("--mem-latency 5", "--mem-latency needs --cycles"),
                              ("--cycles --mshrs 0", "--mshrs"),
                              ("--cycles --mshrs 17", "limit of 16"),
                              ("--cycles --bus-bits 48", "power of two"),
                              ("--cycles --line 1", "give --bus-bits 8"),
                              ("--cycles --line 4K", "give --bus-bits 128"),
                              ("--cycles --line 8K", "limit of 4096 bytes"),
                              ("--cycles --addr-bits 17", "needs 18 or more")]:
            self.refuses(["sim", self.trace, *options.split()], text, status=2)


if __name__ == "__main__":
    unittest.main()
