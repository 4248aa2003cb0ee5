"""cwt against the same accesses as din: size under zstd -3, and sim's time on the plain text."""
import shutil
from pathlib import Path

from din_text import din_text
from frame import SOURCE, Bench, Disagreement, Skipped


def compare(bench: Bench, what: str, text: Path, cwt: Path, same_work: bool) -> None:
    bench.run(["zstd", "-3", "--force", "--quiet", text, "-o", "text.zst"])
    ours, theirs = cwt.stat().st_size, (bench.scratch / "text.zst").stat().st_size
    options = "--policy lru --output json".split()
    from_text, from_cwt = bench.race([bench.clockway, "sim", text, *options],
                                     [bench.clockway, "sim", cwt, *options])
    counts = [(row["accesses"], row["misses"]) for row in from_text.rows() + from_cwt.rows()]
    if same_work and counts[0] != counts[1]:
        raise Disagreement(f"accesses and misses are {counts[0]} from din, {counts[1]} from cwt")
    accesses = counts[0][0]
    bench.report(f"{what}: size against din under zstd -3", ours / theirs,
                 f"{ours / accesses:.2f} bytes an access against {theirs / accesses:.2f}",
                 at_most=1)
    bench.report(f"{what}: time against plain din", from_cwt.seconds / from_text.seconds,
                 f"{1e9 * from_cwt.seconds / accesses:.1f} ns an access against "
                 f"{1e9 * from_text.seconds / accesses:.1f}", at_most=1 if same_work else None)


def run(bench: Bench) -> None:
    if not shutil.which("zstd"):
        raise Skipped("it needs zstd")
    text, cwt = din_text(bench), bench.scratch / "references.cwt"
    bench.run([bench.clockway, "convert", text, "-o", cwt])
    compare(bench, "the din text", text, cwt, same_work=True)

    if not shutil.which("valgrind"):
        raise Skipped("the recorded trace needs Valgrind")
    text, cwt = bench.scratch / "recorded.din", bench.scratch / "recorded.cwt"
    sources = sorted((SOURCE / "model").rglob("*.c"))
    bench.run([bench.clockway, "record", "-o", cwt, "--limit", "15M", "--stop-at-limit", "--",
               "gzip", "-9", "--stdout", *sources])
    bench.run([bench.clockway, "convert", cwt, "-o", text])
    # Only this cwt file has sizes, so only its run splits the accesses that cross lines.
    compare(bench, "gzip, all fields", text, cwt, same_work=False)
