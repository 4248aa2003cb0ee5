"""The suite of L2 traces in traces/, and the command that records it."""
import re
import subprocess
import sys
import unittest

from harness import PROGRAM, SOURCE, ProgramTest

TRACES = SOURCE / "traces"
LINES_IN_1M = 16384


def documented():
    """The README's table, as instructions, references and fills for each trace's name."""
    rows = re.findall(r"^\| (\w+) \|[^|]+\| ([\d,]+) \| ([\d,]+) \| [\d.]+ \| ([\d.]+) \|$",
                      (TRACES / "README.md").read_text(), re.M)
    return {name: tuple(float(figure.replace(",", "")) for figure in figures)
            for name, *figures in rows}


class Suite(ProgramTest):
    def test_it_keeps_to_15_megabytes(self):
        self.assertLessEqual(sum(file.stat().st_size for file in TRACES.rglob("*")), 15_000_000)

    def test_each_trace_fills_the_cache_ten_times_as_the_readme_says(self):
        measured = {}
        for trace in TRACES.glob("*.cwt"):
            row = self.sim(trace, "--size", "1M", "--policy", "lru")
            fills = (row["misses"] + row["writeback_in_misses"]) / LINES_IN_1M
            self.assertGreaterEqual(fills, 10, trace.name)
            measured[trace.stem] = (row["instructions"], row["accesses"] + row["writebacks_in"],
                                    round(fills, 1))
        self.assertGreaterEqual(len(measured), 8)
        self.assertEqual(measured, documented())

    @unittest.skipUnless((PROGRAM.parents[1] / "libexec/clockway/recorder").exists(), "no recorder")
    def test_a_kernel_is_recorded_again_at_another_length(self):
        subprocess.run([sys.executable, "-B", TRACES / "suite/record.py", "0.1",
                        "--only", "stencil", "--folder", self.folder, "--clockway", PROGRAM],
                       check=True)
        instructions = self.sim("stencil.cwt", "--policy", "lru")["instructions"]
        # Another compiler makes other code, with another share of fetches.
        self.assertAlmostEqual(instructions / documented()["stencil"][0], 0.1, delta=0.02)


if __name__ == "__main__":
    unittest.main()
