"""The study's tables against `sim` and against theory, and its page against its tables."""
import math
import re
import subprocess
import sys
import unittest

import study
from harness import SOURCE, ProgramTest
from lab import Stopped
from markdown import PLACE, with_tables

PAGE = SOURCE / "docs/study.md"
STUDY = [sys.executable, "-B", study.__file__, "--folder", "out"]
TRACES = [SOURCE / "traces/bfs.cwt", SOURCE / "traces/zstd.cwt"]
LIMIT = "40000"


def cells(page, name):
    """A table of the page, as numbers by the text before them in their row."""
    (text,) = (place[0] for place in PLACE.finditer(page) if place[2] == name)
    rows = {}
    for line in text.replace("−", "-").splitlines()[4:-2]:
        words = [cell.strip(" *") for cell in line.strip("|").split("|")]
        labels = 2 if name == "each pattern" else 1
        rows[" ".join(words[:labels])] = [
            float(number) for number in
            re.findall(r"-?[\d.]+", " ".join(words[labels:]).replace(",", ""))]
    return rows


class CutDown(ProgramTest):
    def test_the_tables_hold_what_sim_and_theory_give(self):
        before = PAGE.read_text()
        printed = self.call(*STUDY, "--limit", LIMIT, "--traces", *TRACES,
                            "--page", self.write("page.md", before), stderr=subprocess.DEVNULL)
        page = (self.folder / "page.md").read_text()
        self.assertEqual(PAGE.read_text(), before)
        self.assertEqual(PLACE.sub("", page), PLACE.sub("", before))
        for place in PLACE.finditer(page):
            self.assertIn("\n".join(place[0].splitlines()[2:-2]), printed)
        self.assertEqual(len(list(self.folder.glob("out/*.html"))), 6)

        def change(policy, *options):
            base_a, own_a, base_b, own_b = (row["misses"] for row in self.rows(
                "sim", *TRACES, "--limit", LIMIT, "--policy", f"plru,{policy}", *options))
            return round(100 * (math.sqrt(own_a / base_a * own_b / base_b) - 1), 1)

        duel = cells(page, "each size")["dueling-clock"]
        self.assertEqual([duel[0], duel[5]],
                         [change("dueling-clock", "--size", "256K"),
                          change("dueling-clock", "--size", "512K", "--writeback-touch")])
        self.assertEqual(cells(page, "PSEL and leaders")["256"][0],
                         change("dueling-clock:leaders=256:psel=4"))

        # With the 8 hot pages resident, 2 frames are left for the 12 cold ones.
        self.assertAlmostEqual(cells(page, "each hotness")["40/60"][4], 60 + 40 * 2 / 12, delta=1)
        self.assertEqual(cells(page, "each window")["40/60"][-2], 363)
        for rate, frames in zip(cells(page, "each pattern")["uniform lru"], range(10, 91, 10)):
            self.assertAlmostEqual(rate, frames, delta=1)
        # Every page faults at least once, whatever the policy.
        self.assertEqual(len({sum(row) for row in cells(page, "fault histograms").values()}), 1)
        self.assertGreaterEqual(min(cells(page, "fault factors")["lru"]), 1)

    def test_the_check_fails_on_a_changed_figure(self):
        page = self.folder / self.write("page.md", "<!-- study: a -->\n<!-- end -->\n")
        study.rewrite(page, {"a": "| 1.5 |\n"})
        study.check(page, {"a": "| 1.5 |\n"})
        with self.assertRaisesRegex(Stopped, r"out of date(.|\n)*-\| 1.5 \|\n\+\| 1.6 \|"):
            study.check(page, {"a": "| 1.6 |\n"})
        for tables in ({}, {"a": "", "b": ""}):
            self.assertRaisesRegex(Stopped, "do not both", with_tables, page.read_text(), tables)

    def test_a_trace_that_cannot_serve_is_named(self):
        for trace, reason in (("absent.cwt", "absent.cwt"),
                              (self.write("plain.din", "0 1a0\n"), "program counters")):
            run = subprocess.run([*STUDY, "--traces", trace], cwd=self.folder, text=True,
                                 capture_output=True, check=False)
            self.assertEqual((run.returncode, run.stdout), (1, ""))
            self.assertRegex(run.stderr, f"\nclockway: .*{reason}.*\nstudy: clockway sim failed")

    def test_no_measured_figure_stands_in_the_prose(self):
        self.assertEqual(re.findall(r".*\d\.\d.*", PLACE.sub("", PAGE.read_text())), [])


class Whole(ProgramTest):
    def test_the_page_holds_what_the_study_prints(self):
        self.call(*STUDY, "--check")


if __name__ == "__main__":
    unittest.main()
