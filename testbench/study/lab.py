"""What the experiments share: running clockway in the study's folder, and finding its rows."""
import json
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable

SOURCE = Path(__file__).resolve().parents[2]

Row = dict[str, Any]


class Stopped(Exception):
    """The study cannot go on, for the reason given."""


def listed(values: Iterable[object]) -> str:
    return ",".join(map(str, values))


@dataclass(frozen=True)
class Results:
    rows: list[Row]

    def where(self, **fields: object) -> list[Row]:
        return [row for row in self.rows if fields.items() <= row.items()]

    def one(self, **fields: object) -> Row:
        (row,) = self.where(**fields)
        return row

    def hit_percent(self, **fields: object) -> float:
        return 100 * (1 - float(self.one(**fields)["miss_rate"]))


@dataclass(frozen=True)
class Lab:
    program: Path
    folder: Path
    suite: list[Path]
    limit: str | None

    def clockway(self, *arguments: object) -> None:
        words = [str(argument) for argument in arguments]
        print(f"$ clockway {shlex.join(words)}", file=sys.stderr, flush=True)
        if subprocess.run([self.program, *words], cwd=self.folder, check=False).returncode != 0:
            raise Stopped(f"clockway {words[0]} failed in {self.folder}")

    def pages(self, name: str, pattern: str, count: int, seed: int = 1) -> str:
        """Generates references to 4 KiB pages, and returns the trace's file."""
        (self.folder / name).parent.mkdir(exist_ok=True)
        self.clockway("gen", pattern, "--count", count, "--seed", seed, "--line", "4K",
                      "-o", f"{name}.cwt")
        return f"{name}.cwt"

    def sim(self, name: str, *arguments: object) -> Results:
        limit = ["--limit", self.limit] if self.limit else []
        self.clockway("sim", *arguments, *limit, "-o", f"{name}.json")
        return Results(json.loads((self.folder / f"{name}.json").read_text())["results"])

    def draw(self, name: str, *more: str) -> None:
        """Writes NAME.html from the runs of these names."""
        self.clockway("report", *(f"{run}.json" for run in (name, *more)), "-o", f"{name}.html")
