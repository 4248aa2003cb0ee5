"""The pin-level bench: it passes the RTL with `sim`'s counts, and catches a planted fault."""
import subprocess
import unittest

from harness import PROGRAM, SOURCE, ProgramTest

BENCHES = PROGRAM.parents[1] / "testbench/systemc/pins"
PROGRAM_TRACE = SOURCE / "traces/sqlite.lackey.xz"
L2_TRACE = SOURCE / "traces/gcc.cwt"
CACHE = ["--size", "4K", "--ways", 4, "--line", 32, "--bus-bits", 128, "--policy", "dueling-clock"]


class Pins(ProgramTest):
    def bench(self, rtl, *words):
        return subprocess.run([BENCHES / f"pin_bench_{rtl}", *map(str, words)], text=True,
                              capture_output=True, check=False)

    def agrees(self, trace, limit, stall):
        run = self.bench("sound", trace, limit, 10, stall)
        self.assertEqual(run.returncode, 0, run.stderr)
        pins = {port.removeprefix("count_").removesuffix("_o"): int(value)
                for port, value in map(str.split, run.stdout.splitlines())}
        row = self.sim(trace, "--limit", limit, "--cycles", "--mem-latency", 10, *CACHE)
        self.assertGreater(pins.pop("clocks"), row["cycles"])
        pins["dirty_at_end"] = pins.pop("dirty")
        if stall:
            del pins["merged_misses"]  # the one count that depends on timing
        self.assertGreater(pins["writebacks"], 50)
        self.assert_fields(row, **pins)

    def test_a_program_s_accesses(self):
        self.agrees(PROGRAM_TRACE, 10000, stall=0)

    def test_stalls_and_answers_out_of_order(self):
        self.agrees(PROGRAM_TRACE, 10000, stall=30)

    def test_write_backs_from_above(self):
        self.agrees(L2_TRACE, 4000, stall=10)

    def test_a_lost_byte_is_caught(self):
        run = self.bench("faulty", PROGRAM_TRACE, 10000, 10, 0)
        self.assertEqual(run.returncode, 3, run.stderr)
        self.assertRegex(run.stderr, r"in clock \d+:\n +signal +(rsp_data_o|m_axi_wdata)\n")


if __name__ == "__main__":
    unittest.main()
