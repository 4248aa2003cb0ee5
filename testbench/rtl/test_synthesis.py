"""Yosys maps the arrays to block RAM with no latch, and reads the RTL as a simulator does."""
import re
import unittest

from hdl import POLICIES, TOP, Design, Refused

# The command, and the types of block RAM that it maps to.
FAMILIES = {
    "xilinx": ("synth_xilinx -family xc7 -flatten", ("RAMB18E1", "RAMB36E1")),
    "ecp5": ("synth_ecp5", ("DP16KD", "PDPW16KD")),
}
ARRAYS_ONLY = "-run :map_ffram"  # stop before the logic is mapped, which takes most of the time
# Deep enough that block RAM is the right home for each array, and narrow for speed.
DEEP = dict(SETS=2048, WAYS=4, LINE_BYTES=8, BUS_BITS=32, ADDR_BITS=22, COUNTER_BITS=4)
SMALL = dict(SETS=4, WAYS=4, LINE_BYTES=8, BUS_BITS=32, PSEL_BITS=3)


class SynthesisTest(unittest.TestCase):
    def assert_in_block_ram(self, design, family, steps=""):
        command, block_rams = FAMILIES[family]
        memories = design.modules("flatten")[TOP]["memories"]
        arrays = [name for name in memories if name.endswith(".words")]
        self.assertGreaterEqual(len(arrays), 3)  # tags, dirty bits, data, and the policy's
        mapped = design.modules(f"{command} {steps}", "check -assert", "delete =A:whitebox")
        cells = mapped[TOP]["cells"]
        for array in arrays:
            types = {cell["type"] for name, cell in cells.items()
                     if re.fullmatch(re.escape(array) + r"[.\d]+", name)}
            self.assertTrue(types and types <= set(block_rams), f"{array} is not in block RAM")

    def assert_netlist_agrees(self, design):
        """Yosys can misread a construct in silence, so run what it has made."""
        design.yosys("flatten", "opt", "memory -nomap", "opt_clean", "write_verilog netlist.v")
        netlist = design.simulate("-DNETLIST", "-Wno-sensitivity-entire-array", "netlist.v")
        self.assertEqual(netlist, design.simulate(), "the netlist differs")


class Quick(SynthesisTest):
    def test_block_ram(self):
        with Design("ship", **DEEP) as design:
            self.assert_in_block_ram(design, "ecp5", ARRAYS_ONLY)
        with Design("dueling-clock", **DEEP) as design:
            self.assert_in_block_ram(design, "xilinx", ARRAYS_ONLY)

    def test_fields_of_no_bits(self):
        with Design("lru", SETS=1, WAYS=1, LINE_BYTES=1, BUS_BITS=8, ADDR_BITS=8,
                    COUNTER_BITS=1) as design:
            design.yosys("synth_ecp5", "check -assert")

    def test_a_latch_is_caught(self):
        with Design("nru") as design:
            design.plant("policy/nru.sv", "assign busy_o = 1'b0;",
                         "always @* if (hit_i) busy_o = fill_i;")
            self.assertRaisesRegex(Refused, "latch", design.yosys)

    def test_an_array_outside_block_ram_is_caught(self):
        with Design("fifo", SETS=16, WAYS=2, LINE_BYTES=1, BUS_BITS=8, ADDR_BITS=6,
                    COUNTER_BITS=1) as design:
            self.assertRaisesRegex(AssertionError, "not in block RAM", self.assert_in_block_ram,
                                   design, "ecp5", ARRAYS_ONLY)


class EveryPolicy(SynthesisTest):
    def test_block_ram(self):
        for policy in POLICIES:
            for family in FAMILIES:
                with self.subTest(policy, family=family), Design(policy, **DEEP) as design:
                    self.assert_in_block_ram(design, family)

    def test_netlist(self):
        for policy in POLICIES:
            with self.subTest(policy), Design(policy, **SMALL) as design:
                self.assert_netlist_agrees(design)

    def test_a_misread_is_caught(self):
        with Design("nru", **SMALL) as design:
            design.plant("policy/nru.sv", "~used_q", "\n`ifndef SYNTHESIS\n~\n`endif\nused_q")
            self.assertRaisesRegex(AssertionError, "differs", self.assert_netlist_agrees, design)


if __name__ == "__main__":
    unittest.main()
