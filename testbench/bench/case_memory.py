"""Time and peak memory of sim on the din text and on ten times as much, and opt's memory."""
import os
import shutil
from pathlib import Path

from din_text import REFERENCES, din_text
from frame import Bench, Command, Skipped


def sim(bench: Bench, trace: Path, policy: str = "lru", sizes: str = "1M") -> Command:
    return [bench.clockway, "sim", trace, "--policy", policy, "--size", sizes]


def peak_mib(bench: Bench, timer: str, command: Command) -> float:
    # GNU time, because a child of this process would start with this process's peak.
    bench.run([timer, "-f", "%M", "-o", "peak", *command])
    return int((bench.scratch / "peak").read_text()) / 1024


def report_opt(bench: Bench, timer: str) -> None:
    """A scan is the worst case, since every line is new."""
    scan = bench.scratch / "scan.cwt"
    bench.run([bench.clockway, "gen", "scan", "--count", REFERENCES, "-o", scan])
    command = sim(bench, scan, "opt", "64K,128K")
    extra = peak_mib(bench, timer, command) - peak_mib(bench, timer, [*command, "--limit", 1])
    bench.report("opt in two caches: bytes an access", extra * 2**20 / REFERENCES, at_most=16)


def run(bench: Bench) -> None:
    timer = shutil.which("time")
    if not timer:
        raise Skipped("it needs GNU time")
    text, longer = din_text(bench), bench.scratch / "longer.din"
    with open(longer, "wb") as out:
        for _ in range(10):
            with open(text, "rb") as part:
                shutil.copyfileobj(part, out)
        os.fsync(out.fileno())  # or the kernel would write it out during the runs
    commands = sim(bench, text), sim(bench, longer)
    short_peak, long_peak = (peak_mib(bench, timer, command) for command in commands)
    short, long = bench.race(*commands)
    longer.unlink()
    bench.report("peak memory in MiB", short_peak, at_most=64)
    bench.report("peak at ten times the length, as a ratio", long_peak / short_peak,
                 f"{long_peak:.1f} MiB", at_most=1.1)
    bench.report("time at ten times the length, as a ratio", long.seconds / short.seconds,
                 f"{long.seconds:.2f} s", at_most=11)
    report_opt(bench, timer)
