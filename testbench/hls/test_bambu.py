"""The Verilog that Bambu makes, replayed under Verilator. `./run hls` sets BAMBU and runs this."""
import os
import re
import sys
import unittest

from harness import SOURCE
from projects import SMALL, ProjectTest

SKIPPED = 77
VERILOG = "build/hls/clockway_hls_cache.v"


class Bambu(ProjectTest):
    def replay(self, name, *settings):
        output = self.make("hls-cosim", *settings)
        references = int(re.search(r"no difference in (\d+) references", output)[1])
        read, write = map(int, re.findall(r"clocks for a hit.*: (\d+)", output))
        print(f"\n{name}: no difference in {references:,} references; a hit takes {read} clocks, "
              f"or {write} if it writes", file=sys.stderr)
        return references, read, write

    def test_every_policy_under_stalls(self):
        for policy in self.hardware_policies():
            with self.subTest(policy):
                self.export(*SMALL, "--addr-bits", "32", "--policy", policy)
                _, *clocks = self.replay(policy, "MEM_LATENCY=3", "STALL=30")
                self.assertLessEqual(max(clocks), 5)

    def test_the_narrowest_and_a_wide_bus(self):
        for options in ["--size 192 --ways 3 --line 16 --bus-bits 8 --policy clock",
                        "--size 16K --ways 16 --line 128 --bus-bits 512 --policy srrip"]:
            with self.subTest(options):
                self.export(*options.split(), "--addr-bits", "32")
                self.replay(options, "MEM_LATENCY=3", "STALL=30")

    def test_a_real_trace(self):
        for policy in "clock", "dueling-clock", "lru-k":
            with self.subTest(policy):
                self.export("--size", "64K", "--ways", "8", "--policy", policy, "--limit", "100000",
                            "--trace", SOURCE / "traces/gcc.cwt")
                references, *clocks = self.replay(policy, "MEM_LATENCY=10")
                self.assertEqual(references, 100000)
                self.assertLessEqual(max(clocks), 5)

    def test_a_fault_planted_in_the_verilog_is_caught(self):
        self.export(*SMALL, "--addr-bits", "32")
        self.make("hls")
        self.plant(VERILOG, "assign out1 = in1 ^ in2;", "assign out1 = in1 | in2;")
        self.assertIn("the cache differs", self.make("hls-cosim", "MEM_LATENCY=3", fails=True))

    def test_the_accelerator_takes_at_most_half_the_clocks(self):
        for bus_bits in 64, 256:
            self.export(*SMALL, "--addr-bits", "32", "--bus-bits", bus_bits, "--policy", "lru")
            output = self.make("spmv-cosim", "MEM_LATENCY=100")
            rows = re.findall(r"^with .*the right vector.* (\d+) clocks$", output, re.MULTILINE)
            ours, direct, bambus = map(int, rows)
            print(f"\n{bus_bits}-bit bus: {ours:,} clocks with our cache, {direct:,} with none, "
                  f"{bambus:,} with Bambu's", file=sys.stderr)
            self.assertLessEqual(2 * ours, direct)


if __name__ == "__main__":
    if "BAMBU" not in os.environ:
        print("Skipped the tests that need Bambu: './run hls' runs them.")
        sys.exit(SKIPPED)
    unittest.main()
