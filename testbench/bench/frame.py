"""What the benchmark's cases share: running commands in turn, and printing ratios."""
import json
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Sequence

Command = Sequence[str | Path | int]
SOURCE = Path(__file__).resolve().parents[2]


class Skipped(Exception):
    """A case cannot run here; the message says what it lacks."""


class Disagreement(Exception):
    """Two runs that are compared did not do the same work."""


@dataclass
class Run:
    seconds: float
    cpu_seconds: float
    output: str

    def rows(self) -> list[dict[str, Any]]:
        """The results of a clockway command that was given --output json."""
        rows: list[dict[str, Any]] = json.loads(self.output)["results"]
        return rows


@dataclass
class Bench:
    clockway: Path
    scratch: Path
    rounds: int
    dinero: Path | None
    libcachesim: Path | None
    pages: Path | None
    traces: list[Path]  # the user's own; may be empty
    missed: list[str] = field(default_factory=list)

    def run(self, command: Command, stdin: Path | None = None) -> Run:
        """Runs a command once, in the scratch folder."""
        words = [str(word) for word in command]
        with open(stdin or os.devnull, "rb") as source:
            before, start = os.times(), time.perf_counter()
            done = subprocess.run(words, stdin=source, capture_output=True, cwd=self.scratch,
                                  check=False)
            seconds, after = time.perf_counter() - start, os.times()
        if done.returncode:
            sys.exit(f"{' '.join(words)} failed: {done.stderr.decode(errors='replace')}")
        cpu = sum(after[2:4]) - sum(before[2:4])
        return Run(seconds, cpu, done.stdout.decode(errors="replace"))

    def race(self, *commands: Command, stdin: Path | None = None) -> list[Run]:
        """Runs the commands in turn, round after round, and gives each one's median."""
        rounds = [[self.run(command, stdin) for command in commands] for _ in range(self.rounds)]
        return [Run(statistics.median(run.seconds for run in runs),
                    statistics.median(run.cpu_seconds for run in runs), runs[0].output)
                for runs in zip(*rounds)]

    def report(self, what: str, value: float, detail: str = "", *, at_least: float | None = None,
               at_most: float | None = None) -> None:
        """Prints a figure, and holds it to its target if it has one."""
        verdict = ""
        if at_least is not None or at_most is not None:
            met = ((at_least is None or value >= at_least)
                   and (at_most is None or value <= at_most))
            target = f"at least {at_least:g}" if at_least is not None else f"at most {at_most:g}"
            verdict = f"{target}: {'met' if met else 'MISSED'}"
            if not met:
                self.missed.append(what)
        print(f"  {what:<52}{value:8.2f}  {verdict:<22}{detail}".rstrip(), flush=True)
