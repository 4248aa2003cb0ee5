"""Yosys's netlist takes the place of the RTL in lockstep with the cycle model."""
import shutil
import unittest
from pathlib import Path

from configurations import Configuration
from hdl import TOP, Design
from test_support import MISMATCH, SHARE, CosimTest

LIBRARY = Path(shutil.which("yosys")).resolve().parents[1] / "share/yosys"
# The command, cells that it must use, and their models.
TARGETS = {
    "gates": ("synth -flatten -run :fine; techmap; opt -fast; abc -fast", ["$_AND_"], []),
    "ice40": ("synth_ice40", ["SB_RAM40_4K", "SB_CARRY"], ["ice40/cells_sim.v"]),
}
# A netlist has no assertions, and one of the scenarios expects this one.
BODY = """
netlist u_netlist (.*);
clockway_channel_check #(.BITS(ADDR_BITS)) u_check_req (
    .clk_i, .rst_ni, .valid_i(req_valid_i), .ready_i(req_ready_o), .payload_i(req_addr_i)
);"""
SMALL = "dueling-clock 16 2 4 16 8 2"


class NetlistTest(CosimTest):
    def synthesise(self, target, columns, *fault):
        """Leaves in share/ what an installed cosim has, with the netlist for its RTL."""
        cache = self.cache = Configuration.parse(columns.split())
        command, cells, models = TARGETS[target]
        rtl = self.folder / "share/rtl_ref"
        rtl.mkdir(parents=True)
        rtl.with_name("cosim").symlink_to(SHARE / "cosim")
        with Design(cache.policy, SETS=cache.size // cache.line // cache.ways, WAYS=cache.ways,
                    LINE_BYTES=cache.line, BUS_BITS=cache.bus_bits, ADDR_BITS=cache.addr_bits,
                    MSHRS=cache.mshrs, PC_BITS=64) as design:
            if fault:
                design.plant(*fault)
            design.yosys(command, *(f"select -assert-any t:{cell}" for cell in cells),
                         "opt_clean -purge", "check -assert", "splitnets",
                         "rename -top netlist", "write_verilog -noattr netlist.v")
            design.replace_body(BODY)
            for file in f"{TOP}.sv", "clockway_channel_check.sv", "netlist.v":
                shutil.copy(design.folder / file, rtl)
        for model in models:
            # Verilator does not take default values for ports.
            (rtl / "cells.v").write_text("`define NO_ICE40_DEFAULT_ASSIGNMENTS\n" +
                                         (LIBRARY / model).read_text())
        return rtl

    def assert_agrees(self, target, columns):
        rtl = self.synthesise(target, columns)
        row, clocks = self.lockstep(self.mixed_trace(5000), "--rtl", rtl, "--stall", 20)
        for field in "hits", "writebacks", "merged_misses":
            self.assertGreater(row[field], 0, field)
        print(f"{target}, {columns}: {clocks} clocks")
        return rtl


class Quick(NetlistTest):
    def test_gates(self):
        self.assert_agrees("gates", SMALL)


class Long(NetlistTest):
    def test_resets_and_errors(self):
        rtl = self.synthesise("gates", SMALL)
        self.run_helper("cosim_scenarios", rtl.parent, *self.cache[:7], 0)

    def test_ice40(self):
        self.assert_agrees("ice40", "drrip 256 2 4 16 12 2")

    def test_a_misread_is_caught(self):
        """Without these brackets the RTL is still right, but Yosys 0.23 reads it otherwise."""
        rtl = self.synthesise("gates", SMALL, "clockway_decide.sv", "~(TAG_BITS'(1))",
                              "~TAG_BITS'(1)")
        self.refuses(self.cosim_words("--rtl", rtl), "the RTL and the model differ",
                     status=MISMATCH)


if __name__ == "__main__":
    unittest.main()
