"""Adds up the files that Verilator's --coverage-line wrote: line_coverage.py FOLDER."""
import re
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from expressions import CONSTANT_FUNCTION

RTL = Path(__file__).resolve().parents[2] / "rtl_ref"
TARGET_PERCENT = 98


class Point(NamedTuple):
    """A block of statements, or one arm of a branch, whatever its instance and parameters."""
    file: str
    line: int
    column: int
    kind: str
    lines: str  # that it stands for, such as 12-14,17


def read_counts(folder: Path) -> Counter[Point]:
    ours = {file.name: str(file.relative_to(RTL)) for file in RTL.rglob("*.sv*")}
    counts = Counter[Point]()
    for file in folder.glob("*.dat"):
        for keys, count in re.findall(r"^C '(.*)' (\d+)$", file.read_text(), re.MULTILINE):
            key = dict(re.findall("\x01(\\w+)\x02([^\x01]*)", keys))
            if name := ours.get(Path(key["f"]).name):
                point = Point(name, int(key["l"]), int(key["n"]), key["o"], key.get("S", ""))
                counts[point] += int(count)
    return counts


def lines_of(points: list[Point]) -> set[tuple[str, int]]:
    return {(point.file, line) for point in points
            for first, last in re.findall(r"(\d+)-?(\d*)", f"{point.line},{point.lines}")
            for line in range(int(first), int(last or first) + 1)}


def is_constant(point: Point) -> bool:
    text = (RTL / point.file).read_text()
    return any(text.count("\n", 0, found.start()) < point.line <= text.count("\n", 0, found.end())
               for found in re.finditer(CONSTANT_FUNCTION, text, re.DOTALL))


def summarise(title: str, counts: dict[Point, int]) -> float:
    """The share of lines. One is covered only if every point on it is."""
    missed = [point for point in counts if counts[point] == 0]
    lines = len(lines_of(list(counts)))
    covered = lines - len(lines_of(missed))
    print(f"{title}: {covered} of {lines} lines, {100 * covered / lines:.1f}%; "
          f"{len(counts) - len(missed)} of {len(counts)} points")
    return 100 * covered / lines


def report(counts: Counter[Point]) -> bool:
    """True if the target is met by the code that can run."""
    for point in sorted(point for point in counts if counts[point] == 0):
        why = "runs only in elaboration" if is_constant(point) else f"never reached ({point.kind})"
        print(f"{point.file}:{point.line}: {why}")
    summarise("All", counts)
    runnable = {point: count for point, count in counts.items() if not is_constant(point)}
    return summarise("Without constant functions", runnable) >= TARGET_PERCENT


if __name__ == "__main__":
    measured = read_counts(Path(sys.argv[1]))
    if not measured:
        sys.exit(f"{sys.argv[1]} holds no coverage of rtl_ref/")
    sys.exit(0 if report(measured) else 1)
