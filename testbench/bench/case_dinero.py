"""sim against Dinero IV on 15 million references of din text, 1 MiB, 8 ways, one core."""
import re

from din_text import REFERENCES, din_text
from frame import Bench, Disagreement, Skipped


def dinero_count(output: str, title: str) -> int:
    found = re.search(rf"^\s*{title}\s+(\d+)", output, re.MULTILINE)
    if not found:
        raise Disagreement(f"Dinero IV printed no '{title}'")
    return int(found.group(1))


def run(bench: Bench) -> None:
    if not bench.dinero:
        raise Skipped("give the path of Dinero IV with --dinero")
    text = din_text(bench)
    sim = [str(bench.clockway), "sim", str(text), "--size", "1M", "--ways", "8", "--output", "json"]
    dinero, lru, dueling = bench.race(
        [bench.dinero, *"-l1-usize 1m -l1-uassoc 8 -l1-ubsize 64 -l1-urepl l -informat d".split()],
        [*sim, "--policy", "lru"], [*sim, "--policy", "dueling-clock"], stdin=text)

    (row,) = lru.rows()
    # Dinero IV flushes at the end; clockway reports those lines as dirty_at_end.
    ours = (row["accesses"], row["misses"], (row["writebacks"] + row["dirty_at_end"]) * 64)
    theirs = tuple(dinero_count(dinero.output, title)
                   for title in ("Demand Fetches", "Demand Misses", "Bytes To Memory"))
    if ours != theirs:
        raise Disagreement(f"accesses, misses and bytes written are {ours} here, {theirs} there")
    print(f"  both count {ours[0]:,} accesses, {ours[1]:,} misses and {ours[2]:,} bytes written")
    for name, ours_run, target in (("lru", lru, 5), ("dueling-clock", dueling, None)):
        bench.report(f"{name}: times as fast as Dinero IV's lru", dinero.seconds / ours_run.seconds,
                     f"{1e9 * ours_run.seconds / REFERENCES:.1f} ns a reference against "
                     f"{1e9 * dinero.seconds / REFERENCES:.0f}", at_least=target)
