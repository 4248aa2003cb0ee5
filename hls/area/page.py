"""The table of costs as Markdown. In docs/cost.md each section stands between two comments."""
import re
from typing import Iterable, Sequence

import table
from design import SOURCE
from jobs import Failure, Record, replace_file

PAGE = SOURCE / "docs/cost.md"
FAMILIES = {"xc7": "7-series", "ecp5": "ECP5"}
AREA = {"luts": "LUTs", "flip_flops": "FFs", "block_rams": "RAMs"}
AREA_TITLES = [f"{name} {title}" for name in FAMILIES.values() for title in AREA.values()]


def markdown(titles: Sequence[str], lines: Iterable[Sequence[str]], align: str = "--:") -> str:
    """Nothing at all, if there are no lines."""
    body = "".join(f"| {' | '.join(cells)} |\n" for cells in lines)
    return body and f"| {' | '.join(titles)} |\n|---|{f'{align}|' * (len(titles) - 1)}\n{body}"


def area(row: Record) -> list[str]:
    return [f"{row[family][resource]:,}" for family in FAMILIES for resource in AREA]


def fmax(row: Record) -> str:
    runs = [run["fmax_mhz"] for run in row["runs"]]
    spread = f" ({min(runs):.0f} to {max(runs):.0f})" if len(runs) > 1 else ""
    return f"{row['fmax_mhz']:.1f}{spread}"


def ratios(row: Record, base: Record) -> list[float]:
    return [*(row[family]["luts"] / base[family]["luts"] for family in FAMILIES),
            row["fmax_mhz"] / base["fmax_mhz"]]


def sections(costs: Record) -> dict[str, str]:
    rtl, hls = ([row for row in costs["rows"] if row["design"] == design]
                for design in table.DESIGNS)
    plru = table.find(costs, "rtl", "plru")
    compared = [*(f"{name} LUTs" for name in FAMILIES.values()), "Fmax"]
    tools = [f"Yosys {costs['tools']['yosys']}", f"nextpnr {costs['tools']['nextpnr']}",
             *sorted({f"Bambu {row['bambu']}" for row in hls})]
    return {
        "rtl": markdown(
            ["Policy", *AREA_TITLES, "Fmax, MHz", "Policy alone, ECP5 LUTs"],
            ([row["policy"], *area(row), fmax(row), f"{row['ecp5_policy_alone']['luts']:,}"]
             for row in rtl)),
        "against plru": markdown(
            ["Against plru", *compared],
            ([row["policy"], *(f"{ratio - 1:+.1%}" for ratio in ratios(row, plru))]
             for row in rtl if plru and row is not plru and len(row["runs"]) > 1)),
        "hls": markdown(
            ["Bambu's output", *AREA_TITLES, "Fmax, MHz", "Clocks for a hit"],
            ([row["policy"], *area(row), fmax(row), str(row["hit_clocks"])] for row in hls))
        or "Bambu's output has not been measured.\n",
        "hls against rtl": markdown(
            ["As a ratio to the RTL", *compared],
            ([row["policy"], *(f"{ratio:.2f}" for ratio in ratios(row, base))]
             for row in hls if (base := table.find(costs, "rtl", row["policy"])))),
        "method": markdown(
            ["Step", "Settings"],
            [["Tools", ", ".join(tools)],
             *([name, f"`{costs['commands'][family]}`"] for family, name in FAMILIES.items()),
             [f"Place and route on {costs['device']}", f"`{costs['commands']['nextpnr']}`"]],
            align="---"),
    }


def filled(text: str, costs: Record) -> str:
    for name, section in sections(costs).items():
        found = re.search(rf"<!-- table\.json: {name} -->\n(.*?)<!-- end -->", text, re.DOTALL)
        if not found:
            raise Failure(f"{PAGE} has no place for '<!-- table.json: {name} -->'")
        text = f"{text[:found.start(1)]}\n{section}\n{text[found.end(1):]}"
    return text


def refresh(costs: Record) -> None:
    replace_file(PAGE, filled(PAGE.read_text(), costs))
