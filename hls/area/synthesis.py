"""Maps a design with Yosys, and counts what it occupies."""
import json
from collections import Counter
from functools import cache
from pathlib import Path

from design import Design
from jobs import Failure, Job, Record, Store, run

# Wide LUTs are left out: ABC would spend several LUTs on a path that has time to spare.
COMMANDS = {
    "xc7": "synth_xilinx -family xc7 -flatten -nowidelut -noiopad -noclkbuf",
    "ecp5": "synth_ecp5 -abc9 -nowidelut",
}
# Left alone, Yosys keeps a narrow state in LUTs and a wide one in a block, so that plru would seem
# to need more LUTs than clock.
POLICY_IN_BLOCK_RAM = 'setattr -set ram_style "block" m:*u_rule.*'
READERS = {".v": "read_verilog -defer", ".sv": "read_verilog -defer -sv"}
LUT_USES = ("logic_luts", "carry_luts", "ram_luts")
RESOURCES = (*LUT_USES, "flip_flops", "block_rams", "multipliers")

# What each cell takes. Block RAM is in units of 18 Kibit.
CELLS: dict[str, tuple[str, int]] = {
    **{f"LUT{inputs}": ("logic_luts", 1) for inputs in range(1, 7)},
    "INV": ("logic_luts", 1),
    # ECP5. A RAM of 16 x 4 bits holds its data in four LUTs, and its write port takes two more.
    "CCU2C": ("carry_luts", 2),
    "TRELLIS_DPR16X4": ("ram_luts", 6),
    "TRELLIS_FF": ("flip_flops", 1),
    "DP16KD": ("block_rams", 1),
    "PDPW16KD": ("block_rams", 1),
    "MULT18X18D": ("multipliers", 1),
    # 7-series. For CARRY4, see route_through_luts().
    **dict.fromkeys(("CARRY4", "MUXF7", "MUXF8"), ("carry_luts", 0)),
    **dict.fromkeys(("SRL16E", "SRLC32E", "RAM32X1S", "RAM64X1S"), ("ram_luts", 1)),
    **dict.fromkeys(("RAM32X1D", "RAM64X1D", "RAM128X1S"), ("ram_luts", 2)),
    **dict.fromkeys(("RAM32M", "RAM64M", "RAM128X1D", "RAM256X1S"), ("ram_luts", 4)),
    **dict.fromkeys(("FDRE", "FDSE", "FDCE", "FDPE"), ("flip_flops", 1)),
    "RAMB18E1": ("block_rams", 1),
    "RAMB36E1": ("block_rams", 2),
    "DSP48E1": ("multipliers", 1),
}


@cache
def yosys_version() -> str:
    return run("yosys", "-V").removeprefix("Yosys ").strip()


def route_through_luts(cells: list[Record]) -> int:
    """A 7-series carry bit is selected by the LUT beside it, which is taken even as a wire."""
    lut_outputs = {cell["connections"]["O"][0] for cell in cells
                   if CELLS[cell["type"]][0] == "logic_luts" and "O" in cell["connections"]}
    selects = [bit for cell in cells if cell["type"] == "CARRY4"
               for bit in cell["connections"]["S"] if isinstance(bit, int)]
    return len(selects) - len(lut_outputs & set(selects))


def count(cells: list[Record]) -> Record:
    used = dict.fromkeys(RESOURCES, 0)
    for kind, number in Counter(cell["type"] for cell in cells).items():
        if kind not in CELLS:
            raise Failure(f"the netlist has a {kind}, whose size {Path(__file__).name} must give")
        resource, each = CELLS[kind]
        used[resource] += each * number
    used["carry_luts"] += route_through_luts(cells)
    return {"luts": sum(used[use] for use in LUT_USES), **used}


def synthesise(store: Store, design: Design, family: str, instance: str = "") -> Job:
    """Leaves the mapped module in netlist.json. A named instance is mapped in place of the top."""
    script = [f"{READERS[Path(name).suffix]} {name}" for name in design.files
              if Path(name).suffix in READERS]
    script += [f"chparam -set {name} {value} {design.top}"
               for name, value in design.parameters.items()]
    script += [f"hierarchy -check -top {design.top}"]
    if instance:
        script += ["setattr -mod -unset top", f"setattr -mod -set top 1 c:{instance} %M",
                   "hierarchy"]
    script += ["proc", "flatten", POLICY_IN_BLOCK_RAM]
    # Yosys gives each flip-flop its own inverter for an active-low reset; opt_merge shares them.
    script += ["rename -top top", f"{COMMANDS[family]} -top top -run :check",
               "opt_merge -share_all t:INV", "opt_clean", "json -o netlist.json top"]

    def work(folder: Path) -> Record:
        for name, text in design.files.items():
            (folder / name).write_text(text)
        run("yosys", "-q", "-l", "yosys.log", "-p", "; ".join(script), folder=folder)
        return {}

    name = "-".join(filter(None, (design.name, instance, family)))
    folder = store.job(name, (design.digest, script, yosys_version()), work).folder
    return Job(folder, count(list(netlist(folder)["cells"].values())))


def netlist(folder: Path) -> Record:
    module: Record = json.loads((folder / "netlist.json").read_text())["modules"]["top"]
    return module
