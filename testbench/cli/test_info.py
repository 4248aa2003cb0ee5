"""info's counts, and its reuse distances against lru."""
import gzip
import json
import unittest

from harness import ProgramTest

XDIN = "r 0 4\nw 7c 8\ni 1000 2\nc 9000 1\nv 0 1\nr 40 1\nr 41 1\n"


class Info(ProgramTest):
    def info(self, *words, **options):
        return json.loads(self.run_program("info", *words, "--output", "json", **options).stdout)

    def test_counts(self):
        facts = self.info(self.write("t.gz", gzip.compress(XDIN.encode())))
        self.assert_fields(
            facts, format="xdin", compression="gzip", origin=None, has_sizes=True, has_pcs=False,
            accesses=7, reads=3, writes=1, fetches=1, writebacks=0, cleans=1, invalidates=1,
            instructions=None, lowest_address="0x0", highest_address="0x9000", references=6,
            footprint_lines=4, footprint_bytes=256,
            reuse_distances=[{"from": 0, "to": 0, "references": 1},
                             {"from": 1, "to": 1, "references": 0},
                             {"from": 2, "to": 3, "references": 1}])

    def test_options(self):
        self.assert_fields(self.info("-", "--ignore-size", "--data-only", input=XDIN),
                           accesses=6, references=4, footprint_lines=2)
        self.assert_fields(self.info("-", "--line", "4K", "--skip", 1, "--limit", 2, input=XDIN),
                           accesses=2, footprint_bytes=8192)
        self.run_program("info", "-", "-o", "facts.json", input="9 640 6400\n20 128\n")
        self.assert_fields(json.loads((self.folder / "facts.json").read_text()),
                           format="ramulator", instructions=31, writebacks=1)

    def test_table(self):
        self.run_program("gen", "loop:lines=4:count=10", "--note", "one\ntwo", "-o", "t.cwt")
        table = " ".join(self.run_program("info", "t.cwt").stdout.split())
        for part in ("format cwt", "origin one two", "reads 10 100.0%", "256 bytes, in 4 lines",
                     "2-3 6 60.00%", "256 40.00%", "first use 4 40.00%"):
            self.assertIn(part, table)

    def test_a_trace_with_nothing_left(self):
        self.assert_fields(self.info("-", "--data-only", input="2 abc\n"),
                           accesses=0, lowest_address=None, reuse_distances=[])
        self.assertNotIn("nan", self.run_program("info", "-", input="4 abc\n").stdout)

    def test_distances_give_the_misses_of_lru(self):
        self.run_program("gen", "zipf:lines=5K,loop:lines=700,scan:count=900,temporal:window=50",
                         "--count", "10K", "--repeat", 2, "--writes", 30, "-o", "t.cwt")
        facts = self.info("t.cwt")
        frames = [bucket["to"] + 1 for bucket in facts["reuse_distances"]]
        rows = self.rows("sim", "t.cwt", "--policy", "lru", "--frames", ",".join(map(str, frames)))
        self.assertGreater(len(rows), 12)
        misses = facts["references"]
        for bucket, row in zip(facts["reuse_distances"], rows, strict=True):
            misses -= bucket["references"]
            self.assertEqual(row["misses"], misses)
        self.assertEqual(misses, facts["footprint_lines"])

    def test_a_damaged_trace_gives_no_results(self):
        self.refuses(["info", self.write("t.din", "0 abc\n" * 5000 + "9 x\n")], "line 5001")


if __name__ == "__main__":
    unittest.main()
