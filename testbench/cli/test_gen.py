"""gen's patterns have the distributions that they claim, and never change for a seed."""
import hashlib
import math
import unittest
from collections import Counter

from harness import ProgramTest


class Gen(ProgramTest):
    def text(self, *words):
        return self.run_program("gen", *words).stdout

    def lines(self, *words):
        """The line number of each access."""
        return list(map(int, self.text(*words, "--to", "blocks").split()))

    def assert_distribution(self, draws, weights):
        """Chi-squared, at five standard deviations."""
        seen, scale = Counter(draws), len(draws) / sum(weights)
        self.assertLessEqual(set(seen), set(range(len(weights))))
        chi = sum((seen[i] - w * scale) ** 2 / (w * scale) for i, w in enumerate(weights))
        self.assertLess(chi, len(weights) + 5 * math.sqrt(2 * len(weights)))

    def test_uniform(self):
        draws = self.lines("uniform:lines=100:count=50K")
        self.assert_distribution(draws, [1] * 100)
        with self.assertRaises(AssertionError):
            self.assert_distribution(draws, [1.2] * 50 + [1] * 50)

    def test_hot_and_cold_with_any_split(self):
        for settings, hot, share in (("", 4, 80), (":hot=8:share=60", 8, 60),
                                     (":hot=10%:share=90%", 2, 90), (":hot=45%:share=55", 9, 55)):
            draws = self.lines(f"hot-cold:lines=20{settings}", "--count", 163840, "--line", "4K")
            self.assertEqual(len(draws), 163840)
            self.assert_distribution(
                draws, [share / hot] * hot + [(100 - share) / (20 - hot)] * (20 - hot))

    def test_zipf(self):
        for lines, alpha in ((1, 1), (100, 0), (100, 0.75), (128, 1), (37, 2), (3, 8)):
            draws = self.lines(f"zipf:lines={lines}:alpha={alpha}:count=100K")
            self.assert_distribution(draws, [rank ** -alpha for rank in range(1, lines + 1)])

    def test_zipf_over_more_lines_than_memory_holds(self):
        draws = self.lines("zipf:lines=1T:count=50K")
        harmonic = [0, 1, 1 + 1 / 2 + 1 / 3] + [math.log(2 ** k - 0.5) + 0.5772157
                                                for k in range(3, 41)]
        self.assert_distribution([(line + 1).bit_length() - 1 for line in draws],
                                 [b - a for a, b in zip(harmonic, harmonic[1:])])

    def test_temporal_repeats_recent_accesses(self):
        draws = self.lines("temporal:lines=1T:reuse=70:window=8:count=40K")
        repeats = [line in draws[max(i - 8, 0):i] for i, line in enumerate(draws)]
        self.assert_distribution(repeats, [30, 70])
        self.assertEqual(len(set(draws)), repeats.count(False))

    def test_loop_scan_and_stride(self):
        self.assertEqual(self.lines("loop:lines=3:first=10:count=5"), [10, 11, 12, 10, 11])
        self.assertEqual(self.lines("scan:count=3"), [0, 1, 2])
        self.assertEqual(self.text("stride:lines=2:step=24:count=3"), "0x0 R\n0x18 R\n0x0 R\n")

    def test_phases_go_on_where_they_stopped_and_scans_stay_fresh(self):
        self.assertEqual(self.lines("scan,loop:lines=3", "scan:count=1", "--count", 2,
                                    "--repeat", 2), [3, 4, 0, 1, 7, 5, 6, 2, 0, 8])

    def test_writes_leave_the_addresses_alone(self):
        plain = self.text("uniform:count=20K").split()
        mixed = self.text("uniform:count=20K", "--writes", "12.5").split()
        self.assertEqual(plain[::2], mixed[::2])
        self.assert_distribution([kind == "W" for kind in mixed[1::2]], [87.5, 12.5])
        self.assertEqual(self.text("scan:count=1:writes=100", "--writes", 0), "0x0 W\n")

    def test_a_seed_gives_the_same_trace_for_ever(self):
        words = "uniform,hot-cold,temporal,zipf:alpha=0.9,loop,scan,stride", "--count", 2000, \
            "--writes", 30
        text = self.text(*words, "--seed", 7)
        self.assertEqual(hashlib.sha256(text.encode()).hexdigest()[:16], "78f84dd6e9831412")
        self.assertNotEqual(text, self.text(*words, "--seed", 8))

    def test_sim_reads_it_with_no_flags(self):
        row = self.sim("-", "--policy", "lru", input=self.text("loop:lines=3:count=5000"))
        self.assert_fields(row, accesses=5000, misses=3)

    def test_wrong_calls(self):
        for pattern, message in (
                ("zpif", "did you mean 'zipf'"), ("loop,", "unknown pattern ''"),
                ("zipf:alhpa=1", "did you mean 'alpha'"), ("zipf:alpha=9", "from 0 to 8"),
                ("scan:lines=4", "unknown parameter 'lines'"), ("loop:lines", "needs a value"),
                ("loop:lines=0", "loop: lines:"), ("loop:count=1:count=2", "given twice"),
                ("hot-cold:share=101", "percentage"), ("hot-cold:lines=8:hot=8", "some cold"),
                ("stride:step=1T:lines=1T", "limit of 64 bits")):
            self.refuses(["gen", pattern], message, status=2)
        self.refuses(["gen", "loop", "--line", 48], "power of two", status=2)


if __name__ == "__main__":
    unittest.main()
