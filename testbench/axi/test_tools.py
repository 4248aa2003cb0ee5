"""The wrapper in Verilator's lint, Icarus and Yosys, and its exported FuseSoC core."""
import json
import subprocess
import sys
import unittest
from pathlib import Path

import yaml

from axi_run import TOP
from harness import ProgramTest, code_blocks
from hdl import RTL, Design, Refused
from test_lint import SMALLEST

FUSESOC = Path(sys.executable).with_name("fusesoc")


class Exported(ProgramTest):
    def export(self):
        self.run_program("export", "-o", "cache", "--size", "4K")

    def fusesoc(self, *words):
        places = {f"XDG_{kind}_HOME": str(self.folder) for kind in ("CACHE", "CONFIG", "DATA")}
        return self.call("env", *map("=".join, places.items()), FUSESOC, "--cores-root",
                         "cache/rtl", *words, stderr=subprocess.STDOUT)


class Quick(Exported):
    def test_corners(self):
        for parameters in (
                SMALLEST, dict(BUS_BITS=32, LINE_BYTES=1024),
                dict(BUS_BITS=1024, LINE_BYTES=4096, ADDR_BITS=64, ID_BITS=9, COUNTER_BITS=64,
                     BYPASS_NON_CACHEABLE=1)):
            with self.subTest(**parameters), Design("lru", **parameters) as design:
                design.verilator(top=TOP)
                design.icarus(top=TOP)

    def test_no_input_reaches_an_output_within_a_clock(self):
        commands = ("flatten", "select -assert-none i:* %co*:-$dff o:* %i")
        with Design("lru", **SMALLEST) as design:
            design.yosys(*commands, top=TOP)
            design.plant("axi/clockway_axi_registers.sv", "wready_o = awready_o",
                         "wready_o = awready_o && wvalid_i")
            self.assertRaisesRegex(Refused, "s_axil_wready", design.yosys, *commands, top=TOP)

    def test_guards_name_the_rule(self):
        for name, value in (("ID_BITS", 0), ("BUS_BITS", 48), ("LINE_BYTES", 4)):
            with self.subTest(name), Design("lru", **{name: value}) as design:
                self.assertRaisesRegex(Refused, f"error_{name}_", design.verilator, top=TOP)

    def test_the_core_file_has_every_source_and_this_version(self):
        core = yaml.safe_load((RTL / "clockway.core").read_text())
        listed = [entry if isinstance(entry, str) else next(iter(entry))
                  for entry in core["filesets"]["rtl"]["files"]]
        self.assertCountEqual(listed, [str(file.relative_to(RTL)) for file in RTL.rglob("*.sv*")])
        self.assertIn(core["name"].split(":")[-1], self.run_program("--version").stdout.split())

    def test_fusesoc_lints_an_export_and_a_design_that_depends_on_it(self):
        self.export()
        with self.assertRaises(subprocess.CalledProcessError) as refusal:
            self.fusesoc("run", "--target", "lint", "clockway", "--POLICY", "plru", "--WAYS", "3")
        self.assertIn("plru_needs", refusal.exception.stdout)
        self.fusesoc("run", "--target", "lint", "clockway", "--POLICY", "lru-k")
        self.write("cache/rtl/soc.core", *code_blocks("integration.md", "yaml"))
        self.write("cache/rtl/soc.sv", "/* verilator lint_off PINMISSING */\n"
                   "module soc; clockway_axi_cache u_l2 (); endmodule\n")
        self.fusesoc("run", "--target", "lint", "soc")


class Synthesis(Exported):
    def test_yosys_takes_the_widths(self):
        for bits in (32, 512):
            with self.subTest(bits), Design("clock", BUS_BITS=bits) as design:
                design.yosys(top=TOP)

    def test_fusesoc_maps_it(self):
        self.export()
        self.fusesoc("run", "--target", "synth", "clockway", "--POLICY", "clock", "--WAYS", "2",
                     "--BUS_BITS", "32")
        (netlist,) = self.folder.glob("build/*/synth/*.json")
        (top,) = [module for module in json.loads(netlist.read_text())["modules"].values()
                  if "s_axi_wdata" in module["ports"]]
        self.assertEqual(len(top["ports"]["s_axi_wdata"]["bits"]), 32)
        self.assertLessEqual({"DP16KD", "LUT4"}, {cell["type"] for cell in top["cells"].values()})


if __name__ == "__main__":
    unittest.main()
