"""The flow behind `./run area`, short of nextpnr and Bambu, which a test machine need not have."""
import json
import shutil
import subprocess
import sys
import unittest

from harness import SOURCE, ProgramTest

sys.path.insert(0, str(SOURCE / "hls/area"))
import design  # noqa: E402
import synthesis  # noqa: E402
import table  # noqa: E402
import timing  # noqa: E402
from jobs import Failure, Store  # noqa: E402

# Three LUTs and three flip-flops in u_part, and one more of each around it.
SMALL = """
module part(input clk, input [11:0] a, output reg [2:0] q);
  always @(posedge clk) q <= {^a[11:8], ^a[7:4], ^a[3:0]};
endmodule
module whole(input clk, input [12:0] a, output reg q);
  wire [2:0] sums;
  part u_part(clk, a[11:0], sums);
  always @(posedge clk) q <= ^{sums, a[12]};
endmodule
"""


def cell(kind, **connections):
    return {"type": kind, "connections": connections}


class Area(ProgramTest):
    def test_a_known_design_is_counted_and_wrapped(self):
        small = design.Design("small", "whole", "clk", {"small.v": SMALL})
        whole, part = (synthesis.synthesise(Store(self.folder), small, "ecp5", instance)
                       for instance in ("", "u_part"))
        self.assert_fields(whole.result, luts=4, flip_flops=4, block_rams=0)
        self.assert_fields(part.result, luts=3, flip_flops=3)

        module = synthesis.netlist(whole.folder)
        wrapped = timing.wrap(module, "clk")
        added = [each["connections"] for name, each in wrapped["cells"].items()
                 if name not in module["cells"]]
        self.assertEqual(len(added), 14)
        self.assertLess({*module["ports"]["a"]["bits"]}, {pins["Q"][0] for pins in added})
        self.assertIn(module["ports"]["q"]["bits"], [pins["DI"] for pins in added])

    def test_ram_and_carries_count_as_luts(self):
        cells = [cell("LUT2", O=[5]), cell("CARRY4", S=[5, 6, 7, "0"]), cell("RAM64M"),
                 cell("RAMB36E1"), cell("RAMB18E1")]
        self.assert_fields(synthesis.count(cells), luts=7, logic_luts=1, carry_luts=2, ram_luts=4,
                           block_rams=3)

    def test_a_cell_of_unknown_size_is_refused(self):
        with self.assertRaisesRegex(Failure, "has a LDCE"):
            synthesis.count([cell("LDCE")])

    def test_only_the_timing_of_the_whole_design_is_taken(self):
        placed = {"TRELLIS_COMB": 98, "TRELLIS_FF": 10, "DP16KD": 2}

        def read(used, clocks=("clk",)):
            report = {"utilization": {kind: {"used": number} for kind, number in used.items()},
                      "fmax": {name: {"achieved": 123.44} for name in clocks}}
            return timing.read_report(report, {"luts": 100, "ram_luts": 6, "block_rams": 2}, 10)

        self.assertEqual(read(placed), {"fmax_mhz": 123.4})
        for kind, number in placed.items():
            with self.assertRaisesRegex(Failure, f"only {number - 1} of the {number} {kind}"):
                read(placed | {kind: number - 1})
        with self.assertRaisesRegex(Failure, "2 clocks"):
            read(placed, ("one", "other"))


class Reuse(ProgramTest):
    def test_a_job_runs_again_only_if_it_failed_or_its_inputs_changed(self):
        store = Store(self.folder)
        with self.assertRaises(ZeroDivisionError):
            store.job("job", "first", lambda folder: {"run": 1 // 0})
        runs = [store.job("job", inputs, lambda folder: {"run": run}).result["run"]
                for run, inputs in enumerate(["first", "first", "second"])]
        self.assertEqual(runs, [0, 0, 2])

    def test_a_digest_follows_only_the_logic_that_the_cache_uses(self):
        rtl = shutil.copytree(design.RTL, self.folder / "rtl")
        before = {name: design.reference(name, rtl).digest for name in ("lru", "srrip")}
        for name, old, new in [("clockway_cache.sv", "endmodule", "\n// A remark\nendmodule"),
                               ("clockway_rrip.sv", "endmodule", "wire more;\nendmodule")]:
            (rtl / name).write_text((rtl / name).read_text().replace(old, new))
        self.assertEqual(design.reference("lru", rtl).digest, before["lru"])
        self.assertNotEqual(design.reference("srrip", rtl).digest, before["srrip"])

    def test_rows_of_two_methods_never_share_a_table(self):
        method = {part: table.load(table.TABLE)[part] for part in table.METHOD}
        self.assertTrue(table.begin(table.TABLE, method)["rows"])
        with self.assertRaisesRegex(Failure, "has the device"):
            table.begin(table.TABLE, method | {"device": "another"})
        self.assertEqual(table.begin(table.TABLE, method, afresh=True)["rows"], [])


class Command(ProgramTest):
    def area(self, *words, status):
        run = subprocess.run([sys.executable, "-B", SOURCE / "hls/area/area.py", *words],
                             cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(run.returncode, status, run.stderr)
        return run.stdout + run.stderr

    def test_check_names_the_stale_rows(self):
        rows = [{"design": "rtl", "policy": "lru", "digest": design.reference("lru").digest},
                {"design": "rtl", "policy": "nru", "digest": "old"}]
        name = self.write("costs.json", json.dumps(table.load(table.TABLE) | {"rows": rows}))
        self.area("--check", "--table", name, "lru", status=0)
        self.assertIn("again: nru fifo\n",
                      self.area("--check", "--table", name, "lru", "nru", "fifo", status=1))

    def test_bad_calls_are_explained(self):
        self.assertIn("no hardware policy 'arc'", self.area("arc", status=2))
        self.assertIn("'0' is not", self.area("--seeds", "0", status=2))
        self.assertIn("no folder", self.area("--table", "nowhere/costs.json", status=2))
        self.assertIn("not a table of costs",
                      self.area("--check", "--table", self.write("list.json", "[]"), status=1))


if __name__ == "__main__":
    unittest.main()
