"""Runs Verilator, Icarus and Yosys on one configuration of the RTL."""
import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
RTL = Path(os.environ.get("CLOCKWAY_RTL", HERE.parents[1] / "rtl_ref"))
TOP = "clockway_cache"
BENCH = [HERE / "bench.sv", HERE / "bench_memory.sv"]
POLICIES = sorted(file.stem.replace("_", "-") for file in RTL.glob("policy/*.sv"))


class Refused(AssertionError):
    """A tool failed or warned. The message is what it printed."""


class Design:
    """A private copy of the RTL with its parameters, for use in a `with` statement."""

    def __init__(self, policy: str, **parameters: int) -> None:
        self.parameters = {name: str(value) for name, value in parameters.items()}
        self.parameters["POLICY"] = f'"{policy}"'
        self.define = "-DCLOCKWAY_CUSTOM_POLICY=clockway_policy_" + policy.replace("-", "_")
        self.folder = Path(tempfile.mkdtemp(prefix="clockway-rtl-"))
        shutil.copytree(RTL, self.folder, dirs_exist_ok=True)

    def __enter__(self) -> "Design":
        return self

    def __exit__(self, *_: object) -> None:
        shutil.rmtree(self.folder)

    def plant(self, name: str, right: str, wrong: str) -> None:
        """Plants a fault in the copy."""
        file = self.folder / name
        text = file.read_text()
        if text.count(right) != 1:
            raise LookupError(f"{name} must hold this once: {right}")
        file.write_text(text.replace(right, wrong))

    def replace_body(self, body: str) -> None:
        """Keeps only the parameters and the ports of the copy's cache."""
        file = self.folder / f"{TOP}.sv"
        header, end, _ = file.read_text().partition("\n);\n")
        file.write_text(f"{header}{end}{body}\nendmodule\n`default_nettype wire\n")

    def sources(self) -> list[str]:
        return sorted(str(file.relative_to(self.folder)) for file in self.folder.rglob("*.sv"))

    def run(self, *words: object) -> str:
        """Runs a tool, which must have nothing to say on standard error."""
        run = subprocess.run([str(word) for word in words], cwd=self.folder, capture_output=True,
                             text=True, check=False)
        if run.returncode != 0 or run.stderr:
            raise Refused(f"{words[0]} with {self.parameters}:\n{run.stdout}{run.stderr}")
        return run.stdout

    def verilator(self, *extra: object, top: str = TOP) -> None:
        settings = [f"-G{name}={value}" for name, value in self.parameters.items()]
        self.run("verilator", "--lint-only", "-Wall", "--top-module", top, self.define, *settings,
                 *self.sources(), *extra)

    def icarus(self, *files: object, top: str = TOP) -> None:
        settings = [f"-P{top}.{name}={value}" for name, value in self.parameters.items()]
        self.run("iverilog", "-g2012", "-Wall", "-I.", "-s", top, "-o", "design.vvp", self.define,
                 *settings, *(files or self.sources()))

    def yosys(self, *commands: str, instance: str = "", top: str = TOP) -> None:
        """Elaborates the design, refuses latches, loops and undriven wires, then goes on.

        A named instance takes the place of the top, which saves the time of all the rest.
        """
        settings = " ".join(f"-set {name} {value}" for name, value in self.parameters.items())
        script = [f"read_verilog -sv -defer -I. {self.define} {' '.join(self.sources())}",
                  f"chparam {settings} {top}", f"hierarchy -check -top {top}"]
        if instance:
            script += [f"setattr -mod -set top 1 c:{instance} %M", f"delete c:{instance} %m",
                       "hierarchy"]
        script += [f"rename -top {top}", "proc", "select -assert-none t:$*latch*", "check -assert",
                   *commands]
        # Yosys's own maps of block RAM warn as they trim ports.
        self.run("yosys", "-q", "-w", "Resizing cell port", "-p", "; ".join(script))

    def modules(self, *commands: str, instance: str = "") -> Any:
        """The design's modules after the Yosys commands, in Yosys's JSON form."""
        self.yosys(*commands, "write_json design.json", instance=instance)
        return json.loads((self.folder / "design.json").read_text())["modules"]

    def simulate(self, *design: object) -> str:
        """Runs the four-state bench on the RTL, or on the given files, and returns its hash."""
        self.icarus(*(design or self.sources()), *BENCH, top="bench")
        output = self.run("vvp", "-n", "design.vvp")
        # A failed assertion prints, but does not stop the run.
        if not output.startswith("PASS "):
            raise Refused(f"the bench with {self.parameters}:\n{output[:2000]}")
        return output.split()[1]
