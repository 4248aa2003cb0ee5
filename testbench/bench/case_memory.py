"""Peak memory of sim on the din text, and on a file ten times as long."""
import shutil
from pathlib import Path

from din_text import din_text
from frame import Bench, Skipped


def peak_mib(bench: Bench, timer: str, trace: Path) -> float:
    # GNU time, because a child of this process would start with this process's peak.
    bench.run([timer, "-f", "%M", "-o", "peak", bench.clockway, "sim", trace, "--policy", "lru"])
    return int((bench.scratch / "peak").read_text()) / 1024


def run(bench: Bench) -> None:
    timer = shutil.which("time")
    if not timer:
        raise Skipped("it needs GNU time")
    text, longer = din_text(bench), bench.scratch / "longer.din"
    with open(longer, "wb") as out:
        for _ in range(10):
            with open(text, "rb") as part:
                shutil.copyfileobj(part, out)
    short_peak, long_peak = peak_mib(bench, timer, text), peak_mib(bench, timer, longer)
    longer.unlink()
    bench.report("peak memory in MiB", short_peak, at_most=64)
    bench.report("peak at ten times the length, as a ratio", long_peak / short_peak,
                 f"{long_peak:.1f} MiB", at_most=1.1)
