"""Turns a bench and a copy of the RTL into a circuit, and puts questions about it to ABC or z3."""
import re
import shutil
import unittest
from pathlib import Path
from typing import Self

from hdl import Design

HERE = Path(__file__).resolve().parent
TIMEOUT_SECONDS = 900

# No pass may choose a value for what is undefined: the solver does, anew in each clock.
FLATTEN = ["proc -noopt", "memory_collect", "memory_map", "flatten", "opt_expr -keepdc",
           "opt_clean", "check -assert", "opt_merge -keepdc", "wreduce -keepdc"]
FROM_RESET = ["chformal -remove", "delete -port w:step_i", "connect -set step_i 1'0",
              "setattr -unset keep"]
# A circuit has an output for each of its statements: high when it fails, or for a cover is reached.
CIRCUITS = {"step": ["chformal -assert -remove", "expose a:claim a:lemma"],
            "claims": [*FROM_RESET, "expose a:claim"],
            "covers": [*FROM_RESET, "expose a:reach"]}
# Rarity simulation: seeded, and far quicker than a solver at finding a run of dozens of clocks.
RANDOM_RUNS = "scleanup; sim3 -a -F 50 -W 16 -R 40"


class Undecided(Exception):
    """The solver gave no answer. The message is what it printed."""


class Bench(Design):
    """A bench with its parameters; proof.svh explains its statements. Plant faults before use."""

    def __init__(self, top: str, policy: str = "", **parameters: int) -> None:
        super().__init__(policy, **parameters)
        if not policy:
            del self.parameters["POLICY"]
        self.top = top
        self.cuts: list[str] = []
        for file in HERE.glob("*.sv*"):
            shutil.copy(file, self.folder)
        # These hold the requester and the memory to more than the proofs need to assume.
        (self.folder / "clockway_port_checks.svh").write_text("")

    def __enter__(self) -> Self:
        return self

    def cut(self, instance: str) -> None:
        """Lets the solver choose the outputs of an instance, in place of its logic."""
        self.cuts += [f"select -assert-any c:{instance}", f"cutpoint c:{instance}", "hierarchy"]

    def tool(self, *words: object) -> str:
        return self.run("timeout", "--verbose", TIMEOUT_SECONDS, *words)

    def convert(self, *commands: str) -> None:
        """Runs Yosys on the flattened bench, which is made once."""
        script = ["read_rtlil flat.il"]
        if not (self.folder / "flat.il").exists():
            settings = " ".join(f"-set {name} {value}" for name, value in self.parameters.items())
            script = [f"read_verilog -sv -formal -defer {self.define} {' '.join(self.sources())}",
                      f"chparam {settings} {self.top}", f"hierarchy -check -top {self.top}",
                      *self.cuts, *FLATTEN, "write_rtlil flat.il"]
        self.tool("yosys", "-q", "-p", "; ".join([*script, *commands]))

    def abc(self, circuit: str, commands: str) -> str:
        if not (self.folder / f"{circuit}.aig").exists():
            self.convert(*CIRCUITS[circuit], "opt_clean", "techmap", "setundef -anyseq", "aigmap",
                         f"write_aiger -zinit -map {circuit}.map {circuit}.aig")
        return self.tool("yosys-abc", "-c", f"read {circuit}.aig; {commands}")

    def outputs(self, circuit: str) -> dict[str, int]:
        rows = re.findall(r"^output (\d+) 0 (\S+)", (self.folder / f"{circuit}.map").read_text(),
                          re.MULTILINE)
        if not rows:
            raise LookupError(f"{self.top} has no statement for the circuit {circuit}")
        return {name: int(number) for number, name in rows}

    def raised(self, circuit: str, said: str) -> list[str]:
        numbers = set(map(int, re.findall(r"Output +(\d+) (?:of miter \S+ )?was asserted", said)))
        return sorted(name for name, number in self.outputs(circuit).items() if number in numbers)

    def induct(self) -> list[str]:
        """A claim or lemma that fails after the reset, or a clock after all have held, if any."""
        said = self.abc("step", "fold; dc2; bmc3 -g -F 2")
        failed = self.raised("step", said)
        if not failed and "No output asserted in 2 frames" not in said:
            raise Undecided(said)
        return failed

    def induct_with_z3(self) -> None:
        """The same, and with the RTL's own assertions. A failure raises hdl.Refused."""
        self.convert("setundef -anyseq", "opt_clean", "write_smt2 step.smt2")
        said = self.tool("yosys-smtbmc", "-s", "z3", "--presat", "--noprogress", "-t", 2,
                         "step.smt2")
        if "Status: PASSED" not in said:
            raise Undecided(said)

    def pdr(self) -> list[str]:
        """A claim that fails in some run of any length, if one does. ABC finds its own lemmas."""
        said = self.abc("claims", "scleanup; pdr")
        failed = self.raised("claims", said)
        if not failed and "Property proved" not in said:
            raise Undecided(said)
        return failed

    def refuted(self) -> list[str]:
        """The claims that fail in random runs from the reset."""
        return self.raised("claims", self.abc("claims", RANDOM_RUNS))

    def unreached(self) -> list[str]:
        """The covers that random runs from the reset do not reach."""
        reached = self.raised("covers", self.abc("covers", RANDOM_RUNS))
        return sorted(set(self.outputs("covers")) - set(reached))


class ProofTest(unittest.TestCase):
    def assert_proved(self, bench: Bench) -> None:
        with bench:
            self.assertEqual(bench.induct(), [])
            self.assertEqual(bench.unreached(), [])

    def assert_caught(self, bench: Bench, claim: str, file: str, right: str, wrong: str) -> None:
        """The proof fails, and not for want of a lemma: a run from the reset breaks the claim."""
        with bench:
            bench.plant(file, right, wrong)
            self.assertNotEqual(bench.induct(), [])
            self.assertIn(f"claim_{claim}", [name.split(".")[-1] for name in bench.refuted()])
