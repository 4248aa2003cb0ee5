"""Series, and `report` on saved results: merging, baselines and refusals."""
import collections
import json
import random
import unittest

from harness import PROGRAM, SOURCE, ProgramTest, code_blocks

RECORDED = SOURCE / "traces/sqlite.lackey.xz"
SHORT = [RECORDED, "--limit", 5000, "--ways", 2]


def trace_of(lines):
    return "".join(f"r 0x{line * 64:x}\n" for line in lines)


class SavingTest(ProgramTest):
    def save(self, name, *words):
        self.run_program("sim", *words, "-o", name)
        return json.loads((self.folder / name).read_text())


class Series(SavingTest):
    def test_they_equal_a_plain_direct_mapped_cache(self):
        lines = random.Random(1).choices(range(40), k=3000)
        held, missed = {}, []
        for time, line in enumerate(lines, -100):
            if time >= 0 and held.get(line % 16) != line:
                missed.append((time, line))
            held[line % 16] = line
        saved = self.save("r.json", self.write("t", trace_of(lines)), "--size", "1K", "--ways", 1,
                          "--policy", "lru", "--warmup", 100, "--series")
        series, (stream,) = saved["results"][0]["series"], saved["streams"]
        steps = collections.Counter(time // series["step"] for time, _ in missed)
        sets = collections.Counter(line % 16 for _, line in missed)
        self.assertEqual(series["misses"], [steps[i] for i in range(-(-2900 // series["step"]))])
        self.assertEqual(series["set_misses"], [sets[i] for i in range(16)])
        self.assertEqual(dict(zip(series["line_addresses"], series["line_misses"])),
                         collections.Counter(f"{line * 64:x}" for _, line in missed))
        self.assertEqual(stream["first_uses"] + sum(stream["reuse"]), 2900)
        for index, address in enumerate(stream["addresses"]):
            self.assertIn(int(address, 16) // 64,
                          lines[100 + index * stream["step"]:][:stream["step"]])

    def test_they_add_up_and_change_no_count(self):
        words = ["sim", *SHORT, "--size", "1K,16K", "--policy", "all"]
        for row, plain in zip(self.rows(*words, "--series"), self.rows(*words), strict=True):
            series = row.pop("series")
            self.assertEqual(row, plain)
            self.assertEqual(sum(series["misses"]), row["misses"])
            self.assertEqual(sum(series["set_misses"]), row["misses"])
            self.assertEqual((series["psel"] or [None])[-1], row["psel"])


class Saved(SavingTest):
    def test_every_form_is_as_sim_writes_it(self):
        words = [*SHORT, "--size", "1K,2K", "--l1d", "size=256,ways=2", "--series"]
        self.save("r.json", *words)
        for form in ("table", "csv", "json", "html"):
            self.assertTrue(self.run_program("report", "r.json", "--output", form).stdout ==
                            self.run_program("sim", *words, "--output", form).stdout, form)

    def test_stored_files_stay_readable(self):
        for endings in [""], ["-series"], ["-part-0", "-part-1"]:
            paths = [SOURCE / f"testbench/cli/results-schema-1{ending}.json" for ending in endings]
            stored = [row for path in paths for row in json.loads(path.read_text())["results"]]
            for row, old in zip(self.rows("report", *paths), stored, strict=True):
                self.assert_fields(row, **old)

    def test_merging(self):
        sweep = [*SHORT, "--size", "1K,2K", "--policy"]
        first = self.save("a.json", *sweep, "lru")
        self.save("b.json", *sweep, "lru,opt")
        self.assertEqual(self.rows("report", "a.json", "b.json"),
                         self.rows("sim", *sweep, "lru,opt"))
        self.save("c.json", *sweep, "lru", "--data-only")
        self.assertEqual(["--data-only" in row["settings"]
                          for row in self.rows("report", "a.json", "c.json")],
                         [False, False, True, True])
        first["results"][0]["misses"] += 1
        self.refuses(["report", self.write("d.json", json.dumps(first)), "b.json"],
                     "d.json and b.json", "misses for lru")

    def test_bad_files_are_named_with_the_cause(self):
        good = json.dumps(self.save("r.json", *SHORT))
        self.run_program("report", self.write("marked.json", "\ufeff" + good))
        for content, cause in (("", "empty"), ("trace,policy\n", "not JSON"), ("{}", "schema"),
                               (good[:300], "line 1"), (good.encode("utf-16"), "UTF-16"),
                               (good.replace('"schema": 1', '"schema": 2'), "later version"),
                               (good.replace('"misses": ', '"misses": -'), "results[0].misses")):
            self.refuses(["report", self.write("bad.json", content)], "bad.json", cause)
        self.refuses(["report", "r.json", "-o", "r.json", "--output", "csv"], "overwrite", status=2)

    def test_baseline(self):
        saved = self.save("new.json", *SHORT, "--size", "1K", "--policy", "lru,opt")
        for name, misses in (("old.json", 1000), ("new.json", 1010)):
            saved["results"][0]["misses"] = misses
            self.write(name, json.dumps(saved))
        compare = ["report", "--baseline", "old.json", "new.json"]
        (row,) = self.rows(*compare, "--threshold", "0.9", status=1)
        self.assert_fields(row, policy="lru", verdict="regressed", baseline=1000, change_percent=1)
        self.assertIn("1 changed", self.run_program(*compare, "--threshold", "1%").stdout)
        self.run_program("report", "--baseline", "new.json", "old.json")
        self.refuses([*compare, "--metric", "cycles"], "no row of the baseline has cycles")
        del saved["results"][0]
        self.write("new.json", json.dumps(saved))
        self.assertIn("1 missing", self.run_program(*compare, status=1).stdout)

    def test_belady_s_anomaly_gets_a_note(self):
        trace = self.write("t", trace_of([1, 2, 3, 4, 1, 2, 5, 1, 2, 3, 4, 5]))
        words = ["sim", trace, "--frames", "4,3", "--policy"]
        self.assertRegex(self.run_program(*words, "fifo").stderr,
                         "Belady.* 10 times in 4 frames.* 9 in 3 frames")
        self.assertNotIn("Belady", self.run_program(*words, "lru,opt").stderr)

    def test_the_manual_s_commands_run(self):
        (self.folder / "traces").symlink_to(SOURCE / "traces")
        script = "".join(code_blocks("reports.md", "sh"))
        self.assertIn("4 unchanged", self.call("bash", "-ec", f'PATH="$0:$PATH"\n{script}',
                                               PROGRAM.parent))


if __name__ == "__main__":
    unittest.main()
