"""The HTML report in headless Chromium: it is silent, fetches nothing, and draws the JSON."""
import base64
import csv
import io
import json
import math
import shutil
import subprocess
import unittest

from browser import Browser
from harness import PROGRAM, SOURCE, ProgramTest

RECORDED = SOURCE / "traces/sqlite.lackey.xz"
DRAWN = """Object.fromEntries([...document.querySelectorAll('figure')].map(figure => [figure.id,
    Object.fromEntries(Chart.getChart(figure.querySelector('canvas')).data.datasets
        .map(({label, data}) => [label, data]))]))"""
CELLS = "[...document.querySelectorAll('%s tbody tr')].map(r => [...r.cells].map(c => c.innerText))"
# Catches a download where the page hands it to the browser.
SAVE = """new Promise(done => {
    URL.createObjectURL = blob => done(blob.text());
    HTMLAnchorElement.prototype.click = function () { this.href.startsWith('data:') &&
        done(this.href); };
    [...document.querySelectorAll('%s button')].find(each => each.innerText === '%s').click(); })"""


class Page(ProgramTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def show(self, *words):
        """Opens the report of a run, and returns the run's rows."""
        self.run_program("sim", *words, "--series", "-o", "r.json")
        self.run_program("report", "r.json", "-o", "r.html")
        self.browser.open(self.folder / "r.html")
        self.assert_quiet()
        return json.loads((self.folder / "r.json").read_text())["results"]

    def assert_quiet(self):
        self.assertEqual(self.browser.complaints(), [])
        self.assertEqual(self.browser.requests(), [(self.folder / "r.html").resolve().as_uri()])

    def assert_points(self, drawn, expected):
        for point, (x, y) in zip(drawn, expected, strict=True):
            self.assertAlmostEqual(point["x"], x)
            self.assertAlmostEqual(point["y"], y)

    def generate(self, seed, name):
        self.run_program("gen", "zipf:lines=4K:alpha=0.7", "loop:lines=300", "--count", 4000,
                         "--seed", seed, "--to", "din", "-o", name)
        return name

    def test_a_page_that_fails_or_fetches_is_noticed(self):
        for html in ("<script>absent()</script>", "<img src=absent.png>"):
            self.browser.open(self.folder / self.write("r.html", html))
            self.assertRaises(AssertionError, self.assert_quiet)
        self.assertEqual(len(self.browser.requests()), 2)

    def test_one_row(self):
        (row,) = self.show(RECORDED, "--limit", 5000, "--size", "4K", "--policy", "lru")
        drawn = self.browser.evaluate(DRAWN)
        self.assertGreaterEqual(len(drawn), 4)
        self.assert_points(drawn["misses-by-set"]["lru"], enumerate(row["series"]["set_misses"]))

    def test_drawn_values_equal_the_json(self):
        policies = ["lru", "plru", "dueling-clock", "opt"]
        rows = self.show(RECORDED, "--limit", 50000, "--size", "4K,16K", "--classify",
                         "--policy", ",".join(policies))
        drawn = self.browser.evaluate(DRAWN)
        of = {policy: [row for row in rows if row["policy"] == policy] for policy in policies}
        for policy, own in of.items():
            self.assert_points(drawn["misses-by-cache-size"][policy],
                               [(row["size"], row["mpki"]) for row in own])
            self.assert_points(drawn["factor-by-cache-size"][policy],
                               [(row["size"], row["misses"] / floor["misses"])
                                for row, floor in zip(own, of["opt"])])
            series = own[0]["series"]
            self.assert_points(drawn["miss-rate-over-time"][policy][:-1],
                               [(step * series["step"], 100 * misses / series["step"])
                                for step, misses in enumerate(series["misses"][:-1], 1)])
        duel = of["dueling-clock"][0]
        change = 100 * (duel["misses"] / of["lru"][0]["misses"] - 1)
        self.assertEqual([point["y"] for point in drawn["psel-1"]["dueling-clock"]],
                         duel["series"]["psel"])
        self.assertIn({"x": duel["conflict"], "y": "dueling-clock"},
                      drawn["kinds-of-miss"]["conflict"])
        self.assert_points(drawn["misses-by-bits"]["dueling-clock"],
                           [(duel["policy_bits"], change)])

        means = {policy: math.sqrt(math.prod(row["misses"] for row in own) /
                                   math.prod(row["misses"] for row in of["lru"]))
                 for policy, own in of.items()}
        ranking = self.browser.evaluate(CELLS % "#answer")
        self.assertEqual([cells[1].split()[0] for cells in ranking],
                         [*sorted(policies[:-1], key=means.get), "opt"])
        for cells in ranking:
            ratio = means[cells[1].split()[0]]
            shown = [float(cells[at].replace("−", "-").rstrip("%")) for at in (2, 4)]
            self.assertAlmostEqual(shown[0], 100 * (ratio - 1), delta=0.05)
            self.assertAlmostEqual(shown[1], 100 * (1 - ratio) / (1 - means["opt"]), delta=0.5)

        text = self.browser.evaluate(SAVE % ("#misses-by-cache-size", "CSV"))
        self.assertEqual([float(line["opt"]) for line in csv.DictReader(io.StringIO(text))],
                         [row["mpki"] for row in of["opt"]])
        image = self.browser.evaluate(SAVE % ("#misses-by-cache-size", "PNG"))
        self.assertTrue(base64.b64decode(image.split(",")[1]).startswith(b"\x89PNG"))

    def test_luts_and_fmax_come_from_the_shipped_table(self):
        lru, clock = self.show(self.generate(1, "t"), "--size", "4K", "--policy", "lru,clock")
        shipped = self.folder / "share/clockway/area"
        for folder in (shipped, self.folder / "bin"):
            folder.mkdir(parents=True)
        report = [shutil.copy(PROGRAM, self.folder / "bin"), "report", "r.json", "-o", "r.html"]
        self.assertIn("LUTs and Fmax are left out", self.call(*report, stderr=subprocess.STDOUT))

        table = json.loads((SOURCE / "hls/area/table.json").read_text())
        row = next(row for row in table["rows"] if row["design"] == "rtl")
        table["rows"] = [{**row, "policy": "lru"}, {
            **row, "policy": "clock", "fmax_mhz": 77.5,
            "runs": [{"seed": 1, "fmax_mhz": mhz} for mhz in (80.5, 71.5, 77.5)]}]
        (shipped / "table.json").write_text(json.dumps(table))
        self.call(*report)
        self.browser.open(self.folder / "r.html")
        self.assert_quiet()
        drawn, change = self.browser.evaluate(DRAWN), 100 * (clock["misses"] / lru["misses"] - 1)
        self.assert_points(drawn["misses-by-luts"]["clock"], [(row["ecp5"]["luts"], change)])
        self.assert_points(drawn["misses-by-fmax"]["clock"], [(77.5, change)])
        self.assertEqual(drawn["misses-by-fmax"]["clock"][0]["range"], [71.5, 80.5])
        self.browser.evaluate("document.getElementById('show-clock').click()")
        self.assertNotIn("clock", self.browser.evaluate(DRAWN).get("misses-by-luts", {}))

    def test_bars_stay_inside_their_charts(self):
        self.show(self.generate(1, "t"), "--size", "4K", "--policy", "lru,fifo,opt")
        overhangs = self.browser.evaluate("""Object.values(Chart.instances)
            .filter(chart => chart.options.indexAxis === 'y').flatMap(chart =>
                chart.getDatasetMeta(0).data.map(bar => chart.chartArea.left - bar.base))""")
        self.assertLess(max(overhangs), 1)

    def test_a_cross_of_parameters_is_one_chart_for_each(self):
        values = [2, 3, 4]
        rows = self.show(self.generate(1, "t"), "--size", "4K", "--ways", 2, "--policy",
                         ",".join(["lru", *(f"dip:leaders={leaders + 3}:psel={bits}"
                                            for leaders in values for bits in values)]))
        misses = {row["policy"]: row["misses"] for row in rows}
        charts = {name.split("-")[2]: lines for name, lines in self.browser.evaluate(DRAWN).items()
                  if name.startswith("parameter-")}
        self.assertEqual({name: len(lines) for name, lines in charts.items()},
                         {"leaders": 3, "psel": 3})
        self.assert_points(charts["psel"]["dip:leaders=5"], [
            (bits, 100 * (misses[f"dip:leaders=5:psel={bits}"] / misses["lru"] - 1))
            for bits in values])

    def test_the_address_keeps_the_choices(self):
        self.show(self.generate(1, "a&b"), self.generate(2, "c"), "--size", "4K", "--policy",
                  "lru,fifo")
        fragment = self.browser.evaluate("""for (const id of ['baseline', 'trace']) {
            const menu = document.getElementById(`choose-${id}`);
            menu.selectedIndex = 1;
            menu.dispatchEvent(new Event('change')); }
            location.hash.slice(1)""")
        self.browser.open(self.folder / self.write("blank.html", ""))
        self.browser.open(self.folder / "r.html", f"{fragment}&cache=absent")
        self.assertIn("Misses vs fifo", self.browser.evaluate("document.body.innerText"))
        self.assertIn("a&b in 4 KiB", self.browser.evaluate("document.title"))
        self.assert_quiet()

    def test_names_stay_text(self):
        names = ["=1+1", '<!--<script><b>"&amp;']
        self.show(*(self.generate(1, name) for name in names), "--size", "4K", "--policy",
                  "lru,clock")
        self.assertEqual([cells[0] for cells in self.browser.evaluate(CELLS % "#runs")], names)
        self.assertIn("\n'=1+1,", self.browser.evaluate(SAVE % ("#change-by-trace", "CSV")))

    def test_two_thousand_rows(self):
        rows = self.show(*(self.generate(seed, f"t{seed}.din") for seed in range(7)), "--size",
                         "8K,16K,32K,64K", "--ways", "2,4,8", "--policy", "all")
        self.assertGreaterEqual(len(rows), 2000)
        self.assertLess((self.folder / "r.html").stat().st_size, 5_000_000)
        self.assertEqual(len(self.browser.evaluate(DRAWN)["misses-by-cache-size"]), 9)
        self.browser.evaluate("document.getElementById('sort-misses').click()")
        self.assertEqual([cells[6] for cells in self.browser.evaluate(CELLS % "#rows")],
                         [f"{misses:,}" for misses in sorted(row["misses"] for row in rows)[:25]])
        self.browser.evaluate("""for (const id of ['baseline', 'trace', 'cache']) {
            const menu = document.getElementById(`choose-${id}`);
            menu.selectedIndex = 2;
            menu.dispatchEvent(new Event('change')); }""")
        self.assertIn("t1 in 8 KiB, 4 ways", self.browser.evaluate("document.title"))
        self.assert_quiet()


if __name__ == "__main__":
    unittest.main()
