"""All three tools take every corner without a warning, and refuse what is out of range."""
import unittest

from hdl import BENCH, POLICIES, RTL, Design, Refused

SMALLEST = dict(SETS=1, WAYS=1, LINE_BYTES=1, BUS_BITS=8, ADDR_BITS=1, ID_BITS=1, AXI_ID_BITS=1,
                COUNTER_BITS=1, MSHRS=1)
CORNERS = [
    ("dueling-clock", {}),
    ("clock", dict(SETS=16384, WAYS=16, ADDR_BITS=64, BUS_BITS=512, COUNTER_BITS=64, INSERT=1)),
    ("scan-clock", dict(SETS=1, WAYS=3, LINE_BYTES=4, BUS_BITS=32, WRITEBACK_TOUCH=1)),
    ("plru", dict(WAYS=16, LINE_BYTES=4096, BUS_BITS=1024, MSHRS=16)),
    ("dip", dict(SETS=64, WAYS=12, LEADERS=3, PSEL_BITS=32, LINE_BYTES=1024, BUS_BITS=32)),
    ("drrip", dict(SETS=2, WAYS=2, PSEL_BITS=1, BUS_BITS=16, MSHRS=2, AXI_ID_BITS=1)),
    ("lru-k", dict(WAYS=3, K=4, HISTORY=16)),
    ("lru-k", dict(WAYS=12, K=3, HISTORY=0)),
    ("lru-k", dict(K=1, MSHRS=5, ID_BITS=7)),
    ("random", dict(WAYS=12, SEED=77)),
    ("ship", dict(WAYS=3, PC_BITS=64)),
]
OUT_OF_RANGE = [
    ("lru", dict(SETS=3), "SETS_must_be"),
    ("lru", dict(WAYS=17), "WAYS_must_be"),
    ("lru", dict(BUS_BITS=48), "BUS_BITS_must_be"),
    ("lru", dict(LINE_BYTES=8192, BUS_BITS=512), "up_to_4096"),
    ("lru", dict(LINE_BYTES=2048, BUS_BITS=32), "256_bus_words"),
    ("lru", dict(ADDR_BITS=13), "leave_a_tag"),
    ("lru", dict(PC_BITS=65), "PC_BITS_must_be"),
    ("lru", dict(COUNTER_BITS=65), "COUNTER_BITS_must_be"),
    ("lru", dict(MSHRS=17, AXI_ID_BITS=5), "MSHRS_must_be"),
    ("lru", dict(MSHRS=5, AXI_ID_BITS=2), "each_of_the_MSHRS_an_id"),
    ("plru", dict(WAYS=12), "plru_needs"),
    ("dip", dict(SETS=1), "at_least_2_SETS"),
    ("drrip", dict(LEADERS=65), "LEADERS_must_be"),
    ("dueling-clock", dict(PSEL_BITS=33), "PSEL_BITS_must_be"),
    ("clock", dict(INSERT=2), "INSERT_must_be"),
    ("lru-k", dict(K=5), "K_must_be"),
    ("lru-k", dict(HISTORY=17), "HISTORY_must_be"),
    ("random", dict(SEED=0), "SEED_must_not"),
]
TOOLS = (Design.verilator, Design.icarus, Design.yosys)


class Corners(unittest.TestCase):
    # Yosys takes long over wide buses, and the other quick tests put it through every policy.
    tools = (Design.verilator, Design.icarus)

    def accepts(self, policy, parameters):
        with self.subTest(policy=policy, **parameters), Design(policy, **parameters) as design:
            for tool in self.tools:
                tool(design)

    def test_corners(self):
        for policy, parameters in CORNERS:
            self.accepts(policy, parameters)

    def test_every_policy_with_fields_of_no_bits(self):
        for policy in POLICIES:
            duels = "clockway_duel" in (RTL / f"policy/{policy.replace('-', '_')}.sv").read_text()
            self.accepts(policy, SMALLEST | (dict(SETS=2, ADDR_BITS=2) if duels else {}))

    def test_the_bench(self):
        with Design("lru") as design:
            design.verilator("--timing", *BENCH, top="bench")


class CornersInYosys(Corners):
    tools = (Design.yosys,)


class Refusals(unittest.TestCase):
    def test_guards_name_the_rule(self):
        for number, (policy, parameters, rule) in enumerate(OUT_OF_RANGE):
            with self.subTest(rule), Design(policy, **parameters) as design:
                self.assertRaisesRegex(Refused, rule, TOOLS[number % len(TOOLS)], design)

    def test_an_unknown_policy_is_refused(self):
        with Design("lur") as design:
            design.define = "-DUNRELATED"
            for tool in TOOLS:
                self.assertRaisesRegex(Refused, "POLICY_is_not_built_in", tool, design)

    def test_each_tool_sees_a_fault(self):
        with Design("nru") as design:
            design.plant("policy/nru.sv", "used_q | way_i;", "used_q | way_i[WAYS];")
            for tool in TOOLS:
                self.assertRaises(Refused, tool, design)


if __name__ == "__main__":
    unittest.main()
