"""--shard, and how `report` merges the parts or refuses them."""
import json
import unittest

import samples
from harness import ProgramTest

# ship is left out of the trace without program counters, plru of three ways, and lru is twice.
SWEEP = ["sim", "a.din", "b.lackey", "--size", "3K,768", "--ways", "3,4", "--line", "64,32",
         "--policy", "all,lru", "--series"]
SMALL = ["sim", "a.din", "b.lackey", "--size", "1K", "--policy", "lru,fifo,opt"]


class Shards(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("a.din", samples.text("din", 400))
        self.write("b.lackey", samples.text("lackey", 300))

    def parts(self, sweep, count, name="p"):
        names = [f"{name}{index}.json" for index in range(count)]
        for index, part in enumerate(names):
            self.run_program(*sweep, "--shard", f"{index}/{count}", "-o", part)
        return names

    def test_the_parts_in_any_order_are_one_run_byte_for_byte(self):
        for sweep, count in (SWEEP, 1), (SWEEP, 7), (SMALL, 2), (SMALL, 11):
            parts = self.parts(sweep, count)
            for form in "json", "csv", "table":
                with self.subTest(count=count, form=form):
                    whole = self.run_program(*sweep, "--output", form).stdout
                    merged = self.run_program("report", *parts[1::2], *parts[::2], "--output", form)
                    self.assertEqual(merged.stdout, whole)

    def test_parts_are_even_and_read_only_their_own_traces(self):
        self.write("b.lackey", "damaged")
        self.assertEqual([row["policy"] for row in self.rows(*SMALL, "--shard", "0/3")],
                         ["lru", "fifo"])
        self.refuses([*SMALL, "--shard", "1/3"], "b.lackey")

    def test_missing_parts_are_named(self):
        parts = self.parts(SMALL, 6)
        self.refuses(["report", parts[4], parts[1]], "of 6 parts, these are missing: 0,2-3,5")
        self.refuses(["report", *parts[:5]], "this one is missing: 5")
        self.refuses(["report", parts[0]], "missing: 1-5")
        self.refuses(["report", *parts, "--baseline", parts[0]], "missing: 1-5")

    def test_a_doubled_part_is_named(self):
        parts = self.parts(SMALL, 2)
        copy = self.write("copy.json", (self.folder / parts[1]).read_bytes())
        self.refuses(["report", *parts, copy], "part 1 is doubled", "p1.json and copy.json")

    def test_a_foreign_part_is_named_wherever_it_stands(self):
        parts = self.parts(SMALL, 3)
        self.run_program(*SMALL, "-o", "whole.json")
        self.run_program(*SMALL, "--shard", "0/4", "-o", "count.json")
        self.run_program(*SMALL, "--shard", "0/3", "--limit", 9, "-o", "command.json")
        old = json.loads((self.folder / parts[0]).read_text())
        old["runs"][0]["version"] = "0.0.1"
        self.write("version.json", json.dumps(old))
        self.write("a.din", samples.text("din", 400).replace(b"0 a", b"1 a"))
        self.run_program(*SMALL, "--shard", "0/3", "-o", "trace.json")
        for name, cause in (("whole", "a whole run"), ("count", "one of 4 parts, not of 3"),
                            ("command", "--limit 9"), ("version", "clockway 0.0.1"),
                            ("trace", "another a.din")):
            for files in [f"{name}.json", *parts[1:]], [*parts[1:], f"{name}.json"]:
                self.refuses(["report", *files], f"clockway: {name}.json", "foreign", cause)

    def test_a_checksum_that_one_part_lacks_comes_from_another(self):
        parts = self.parts(SMALL, 2)
        for part, other_trace in zip(parts, (1, 0)):
            saved = json.loads((self.folder / part).read_text())
            saved["runs"][0]["traces"][other_trace]["crc32"] = None
            self.write(part, json.dumps(saved))
        self.assertEqual(self.run_program("report", *parts, "--output", "json").stdout,
                         self.run_program(*SMALL, "--output", "json").stdout)

    def test_a_damaged_mark(self):
        saved = json.loads((self.folder / self.parts(SMALL, 1)[0]).read_text())
        for change, place in (({"shard": {"index": 1, "count": 1}}, "shard.index"),
                              ({"shard": {"index": 0}}, "shard.count"), ({"shard": 3}, "shard"),
                              ({"runs": []}, "runs")):
            self.refuses(["report", self.write("bad.json", json.dumps(saved | change))],
                         "bad.json", place)

    def test_wrong_calls(self):
        for shard in "2/2", "0/0", "1", "/2", "1/", "-1/2", "0/2x", "0/" + "9" * 30:
            self.refuses([*SMALL, "--shard", shard], "--shard", status=2)
        self.refuses([*SMALL, "--shard", "0/2", "-o", "part.html"], "JSON", status=2)


if __name__ == "__main__":
    unittest.main()
