"""The simulator's `policy_bits` is the state that the elaborated RTL really stores."""
import unittest

from harness import ProgramTest
from hdl import POLICIES, TOP, Design

GEOMETRIES = [dict(SETS=128, WAYS=8, LINE_BYTES=64, ADDR_BITS=32, BUS_BITS=8),
              dict(SETS=4, WAYS=3, LINE_BYTES=16, ADDR_BITS=64, BUS_BITS=8),
              dict(SETS=2, WAYS=1, LINE_BYTES=8, ADDR_BITS=40, BUS_BITS=8)]
VARIANTS = [("lru-k", dict(k=1), dict(K=1)),
            ("lru-k", dict(k=3, history=0), dict(K=3, HISTORY=0)),
            ("lru-k", dict(k=4, history=16), dict(K=4, HISTORY=16)),
            ("dueling-clock", dict(psel=5), dict(PSEL_BITS=5))]


def stored_bits(modules, name):
    """Every bit of RAM and every flip-flop in a module and below it, but for pipeline registers.

    Those are the copies of a word on its way through clockway_state_ram, and what a policy marks
    with (* clockway_transient *).
    """
    module = modules[name]
    bits = sum(memory["width"] * memory["size"] for memory in module.get("memories", {}).values())
    transient = {bit for net in module["netnames"].values()
                 if "clockway_transient" in net["attributes"] for bit in net["bits"]}
    only_copies = module["attributes"].get("hdlname", "").endswith(
        ("clockway_ram", "clockway_state_ram"))
    for cell in module["cells"].values():
        if cell["type"] in modules:
            bits += stored_bits(modules, cell["type"])
        elif "dff" in cell["type"] and not only_copies:
            bits += len(set(cell["connections"]["Q"]) - transient)
    return bits


def measure(design):
    return stored_bits(design.modules("opt_clean", instance="u_policy"), TOP)


class PolicyBits(ProgramTest):
    def claimed(self, policy, geometry):
        trace = self.write("trace.lackey", "I  00400000,4\n L 00001000,4\n")
        size = geometry["SETS"] * geometry["WAYS"] * geometry["LINE_BYTES"]
        return self.sim(trace, "--policy", policy, "--size", size, "--ways", geometry["WAYS"],
                        "--line", geometry["LINE_BYTES"],
                        "--addr-bits", geometry["ADDR_BITS"])["policy_bits"]

    def check(self, policy, geometry, options, parameters):
        name = policy + "".join(f":{key}={value}" for key, value in options.items())
        with self.subTest(name, **geometry), Design(policy, **geometry, **parameters) as design:
            self.assertEqual(self.claimed(name, geometry), measure(design))

    def test_every_policy(self):
        for policy in POLICIES:
            for geometry in GEOMETRIES:
                if (policy, geometry["WAYS"]) != ("plru", 3):
                    self.check(policy, geometry, {}, {})

    def test_parameters(self):
        for policy, options, parameters in VARIANTS:
            self.check(policy, GEOMETRIES[1], options, parameters)

    def test_one_more_flip_flop_is_seen(self):
        with Design("brrip", **GEOMETRIES[0]) as design:
            design.plant("clockway_bimodal.sv", "[4:0]", "[5:0]")
            self.assertEqual(measure(design), self.claimed("brrip", GEOMETRIES[0]) + 1)


if __name__ == "__main__":
    unittest.main()
