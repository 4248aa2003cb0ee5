"""The table of costs: `policies --cost` shows it, the manual agrees, and bad data is refused."""
import json
import re
import shutil
import statistics
import subprocess
import sys
import unittest

from harness import PROGRAM, SOURCE, ProgramTest

sys.path.insert(0, str(SOURCE / "hls/area"))
import page  # noqa: E402

DATA = (SOURCE / "hls/area/table.json").read_text()
COSTS = json.loads(DATA)
SHIPPED = "share/clockway/area/table.json"


class Data(ProgramTest):
    def test_the_page_holds_the_data(self):
        text = page.PAGE.read_text()
        self.assertEqual(page.filled(text, COSTS), text)
        changed = json.loads(DATA)
        changed["rows"][-1]["xc7"]["luts"] += 1
        self.assertNotEqual(page.filled(text, changed), text)

    def test_each_row_adds_up(self):
        for row in COSTS["rows"]:
            self.assertAlmostEqual(row["fmax_mhz"], delta=0.051,
                                   second=statistics.median(run["fmax_mhz"] for run in row["runs"]))
            for area in row["xc7"], row["ecp5"]:
                self.assertEqual(area["luts"],
                                 area["logic_luts"] + area["carry_luts"] + area["ram_luts"])


class Command(ProgramTest):
    def test_json_is_the_data(self):
        run = self.run_program("policies", "--cost", "--output", "json")
        self.assertEqual(json.loads(run.stdout), COSTS)

    def test_the_table_shows_each_row(self):
        lines = re.findall(r"^[a-z-]+ +\d.*", self.run_program("policies", "--cost").stdout, re.M)
        self.assertEqual(len(lines), len(COSTS["rows"]))
        luts = {row["policy"]: row["ecp5"]["luts"] for row in COSTS["rows"]
                if row["design"] == "rtl"}
        for line, row in zip(lines, COSTS["rows"]):
            if row["design"] == "hls":
                last = [str(row["hit_clocks"]), f"{row['ecp5']['luts'] / luts[row['policy']]:.2f}x"]
            else:
                last = [f"{row['ecp5_policy_alone']['luts']:,}",
                        f"{row['ecp5']['luts'] / luts['plru'] - 1:+.1%}"]
            self.assertEqual(line.split(), [row["policy"], *page.area(row),
                                            f"{row['fmax_mhz']:.1f}", str(len(row["runs"])), *last])

    def test_another_geometry_is_refused(self):
        self.refuses(["policies", "--cost", "--ways", 4], "takes no --ways", status=2)

    def test_an_installed_copy_reads_its_own_table(self):
        self.call("cmake", "--install", PROGRAM.parents[1], "--prefix", "first")
        shutil.move(self.folder / "first", self.folder / "moved")
        command = [self.folder / "moved/bin/clockway", "policies", "--cost"]
        self.assertEqual(self.call(*command), self.run_program("policies", "--cost").stdout)
        for text, complaint in [(DATA[:40], "table.json: line "),
                                ("[]", "not a table of costs"),
                                (DATA.replace('"schema": 1', '"schema": 2'), "with schema 1"),
                                (DATA.replace('"device"', '"part"'), "'device' must be a string"),
                                (DATA.replace('"rtl"', '"asic"'), "row 1: 'design' must be"),
                                (DATA.replace('"runs"', '"ran"'), "row 1: 'fmax_mhz' must be"),
                                (DATA.replace('"luts": ', '"luts": -'), "row 1: xc7: 'luts' must")]:
            self.write(f"moved/{SHIPPED}", text)
            run = subprocess.run(command, capture_output=True, text=True, check=False)
            self.assertEqual((run.returncode, run.stdout), (1, ""))
            self.assertIn(complaint, run.stderr)


if __name__ == "__main__":
    unittest.main()
