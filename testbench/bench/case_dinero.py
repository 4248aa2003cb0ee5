"""sim against Dinero IV on 15 million references of din text, 1 MiB, 8 ways, one core."""
from din_text import REFERENCES, din_text
from frame import Bench
from peer_dinero import agreed_counts, dinero


def run(bench: Bench) -> None:
    peer = dinero(bench, 1 << 20, 8, "lru")
    text = din_text(bench)
    sim = [str(bench.clockway), "sim", str(text), "--size", "1M", "--ways", "8", "--output", "json"]
    theirs, lru, dueling = bench.race(peer, [*sim, "--policy", "lru"],
                                      [*sim, "--policy", "dueling-clock"], stdin=text)
    accesses, misses, written = agreed_counts(lru.rows()[0], theirs.output)
    print(f"  both count {accesses:,} accesses, {misses:,} misses and {written:,} bytes written")
    for name, ours, target in (("lru", lru, 5), ("dueling-clock", dueling, 6)):
        bench.report(f"{name}: times as fast as Dinero IV's lru", theirs.seconds / ours.seconds,
                     f"{1e9 * ours.seconds / REFERENCES:.1f} ns a reference against "
                     f"{1e9 * theirs.seconds / REFERENCES:.0f}", at_least=target)
