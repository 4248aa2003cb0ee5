"""What is measured: one configuration, and a design as the text that Yosys reads."""
import re
from dataclasses import dataclass, field
from pathlib import Path

from jobs import digest, run

SOURCE = Path(__file__).resolve().parents[2]
RTL = SOURCE / "rtl_ref"
CONFIGURATION = {"size": 65536, "ways": 8, "line": 64, "addr_bits": 32, "bus_bits": 64}


@dataclass(frozen=True)
class Design:
    name: str
    top: str
    clock: str
    files: dict[str, str]  # the Verilog, and the files that it reads
    parameters: dict[str, str] = field(default_factory=dict)

    @property
    def digest(self) -> str:
        return digest(self.top, self.files, self.parameters)


def bare(verilog: str) -> str:
    """Without comments or layout. Yosys names cells by their line, and names sway its results."""
    text = re.sub(r'("[^"\n]*")|//[^\n]*|/\*.*?\*/', lambda found: found[1] or " ", verilog,
                  flags=re.DOTALL)
    return "".join(" ".join(line.split()) + "\n" for line in text.splitlines() if line.strip())


def policies(rtl: Path = RTL) -> list[str]:
    return sorted(file.stem.replace("_", "-") for file in rtl.glob("policy/*.sv"))


def policy_module(policy: str) -> str:
    return "clockway_policy_" + policy.replace("-", "_")


def reference(policy: str, rtl: Path = RTL) -> Design:
    """Only the modules that this policy's cache uses, so that no other edit changes its digest."""
    files = [*sorted(rtl.glob("*.sv")), rtl / "policy" / f"{policy.replace('-', '_')}.sv"]
    text = bare(run("verilator", "-E", "-P", "-DSYNTHESIS", f"-I{rtl}",
                    f"-DCLOCKWAY_CUSTOM_POLICY={policy_module(policy)}", *files))
    modules = {found[1]: found[0] for found in
               re.finditer(r"^module (\w+).*?^endmodule\n", text, re.DOTALL | re.MULTILINE)}
    used = ["clockway_cache"]
    for name in used:
        used += sorted(modules.keys() & set(re.findall(r"\w+", modules[name])) - set(used))
    size, ways, line = (CONFIGURATION[key] for key in ("size", "ways", "line"))
    numbers = {"SETS": size // ways // line, "WAYS": ways, "LINE_BYTES": line,
               "ADDR_BITS": CONFIGURATION["addr_bits"], "BUS_BITS": CONFIGURATION["bus_bits"]}
    return Design(policy, used[0], "clk_i", {"design.sv": "".join(modules[name] for name in used)},
                  {"POLICY": f'"{policy}"'} | {key: str(value) for key, value in numbers.items()})
