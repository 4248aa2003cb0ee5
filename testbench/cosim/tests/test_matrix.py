"""One cell of the regression's matrix: test_matrix.py TRACE SEED COLUMN..."""
import sys
import unittest

from configurations import Configuration
from harness import SOURCE
from test_support import CosimTest

TRACE, SEED = sys.argv[1], int(sys.argv[2])
ACCESSES = 40_000 if TRACE == "mix" else 12_000  # a recorded access is a whole line, and slower
STALL_PERCENT = 15 if SEED % 2 else 55


class Matrix(CosimTest):
    cache = Configuration.parse(sys.argv[3:])

    def test_lockstep_under_stalls(self):
        if TRACE == "mix":
            trace = self.mixed_trace(ACCESSES, seed=SEED)
        else:
            trace = f"{TRACE}.cwt"
            self.run_program("convert", SOURCE / "traces" / trace, "--skip", SEED * ACCESSES,
                             "--limit", ACCESSES, "-o", trace)
        row, clocks = self.lockstep(trace, "--stall", STALL_PERCENT, "--seed", SEED)
        self.assertGreater(row["evictions"], 0, "the policy was never asked")
        print(clocks, "clocks agreed under stalls")  # `./run regress` adds these up


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
