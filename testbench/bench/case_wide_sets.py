"""Each policy's cost for an access in one set of 100,000 frames, against one of 1,000."""
from frame import Bench, Command, Disagreement

SIZES = (1_000, 100_000)
REFERENCES = 4_000_000


def sim(bench: Bench, frames: int, policy: str) -> Command:
    return [bench.clockway, "sim", f"{frames}.cwt", "--frames", frames, "--policy", policy,
            "--output", "json"]


def run(bench: Bench) -> None:
    # The trace grows with the set, so that both sizes miss and evict about as often.
    for frames in SIZES:
        bench.run([bench.clockway, "gen", f"hot-cold:lines={4 * frames}:hot=12.5%:share=65",
                   "--count", REFERENCES, "--writes", 25, "-o", f"{frames}.cwt"])
    wide = bench.run([*sim(bench, SIZES[0], "all"), "--limit", 1]).rows()
    for policy in (row["policy"] for row in wide):
        small, large = runs = bench.race(*(sim(bench, frames, policy) for frames in SIZES))
        rows = [each.rows()[0] for each in runs]
        if any(row["evictions"] < REFERENCES / 10 for row in rows):
            raise Disagreement(f"{policy} evicts on under a tenth of the references")
        detail = ", then ".join(
            f"{1e9 * each.cpu_seconds / REFERENCES:.0f} ns at {row['miss_rate']:.0%} misses"
            for each, row in zip(runs, rows))
        bench.report(f"{policy}: times the CPU time", large.cpu_seconds / small.cpu_seconds, detail,
                     at_most=5)
