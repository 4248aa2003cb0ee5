"""info --curve against one simulated cache for each size."""
import csv
import random
import unittest

from harness import SOURCE, ProgramTest


class Curve(ProgramTest):
    def assert_is_lru(self, frames, *words):
        text = self.run_program("info", "--curve", *words).stdout
        steps = {int(row["frames"]): row for row in csv.DictReader(text.splitlines())}
        falling = [int(row["misses"]) for row in steps.values()]
        self.assertEqual(falling, sorted(set(falling), reverse=True))
        for row in self.rows("sim", *words, "--policy", "lru", "--frames",
                             ",".join(map(str, frames))):
            step = steps[max(size for size in steps if size <= row["ways"])]
            self.assertEqual(int(step["misses"]), row["misses"], row["ways"])
            self.assertEqual(int(step["size"]), int(step["frames"]) * row["line"])
            self.assertAlmostEqual(float(step["miss_rate"]), row["miss_rate"])

    def test_every_size_with_cleans_and_accesses_that_cross_lines(self):
        draw = random.Random(1)
        self.write("t", "".join(f"{draw.choice('rrwic')} {draw.randrange(draw.choice([99, 999])):x}"
                                f" {draw.choice([1, 40]):x}\n" for _ in range(3000)))
        self.assert_is_lru(range(1, 40), "t", "--line", 32)
        self.assert_is_lru(range(1, 20), "t", "--ignore-size", "--data-only", "--skip", 100)

    def test_write_backs_must_be_references(self):
        trace = [SOURCE / "traces/gcc.cwt", "--limit", 20000]
        self.assert_is_lru([1, 3, 500, 777, 1500, 100000], *trace, "--writeback-touch")
        self.refuses(["info", "--curve", *trace], "write-backs", "--writeback-touch")

    def test_refusals(self):
        self.write("t.din", "0 a0\n5 a0\n")
        self.refuses(["info", "--curve", "t.din"], "t.din holds invalidations")
        self.refuses(["info", "--curve", "t.din", "-o", "t.json"], "CSV", status=2)
        self.refuses(["info", "--writeback-touch", "t.din"], "needs --curve", status=2)


if __name__ == "__main__":
    unittest.main()
