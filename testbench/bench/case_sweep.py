"""A sweep of 24 caches against 24 runs of Dinero IV, on the din text and one core."""
import itertools
import statistics

from din_text import din_text
from frame import Bench, Command
from peer_dinero import agreed_counts, dinero

SIZES, WAYS, POLICIES = (128 << 10, 256 << 10, 512 << 10, 1 << 20), (4, 8, 16), ("lru", "fifo")


def sweep(bench: Bench) -> Command:
    return [bench.clockway, "sim", din_text(bench), "--size", ",".join(map(str, SIZES)),
            "--ways", ",".join(map(str, WAYS)), "--policy", ",".join(POLICIES), "--output", "json"]


def run(bench: Bench) -> None:
    peers = [dinero(bench, *point) for point in itertools.product(SIZES, WAYS, POLICIES)]
    # Each point runs once in Dinero IV, and the rounds of the sweep are spread among them.
    turns = {len(peers) * each // bench.rounds for each in range(bench.rounds)}
    ours, theirs = [], []
    for index, peer in enumerate(peers):
        if index in turns:
            ours.append(bench.run(sweep(bench)))
        theirs.append(bench.run(peer, stdin=din_text(bench)))
    for row, peer_run in zip(ours[0].rows(), theirs, strict=True):
        agreed_counts(row, peer_run.output)
    print("  both count the same accesses, misses and bytes written in each cache")
    our_time = statistics.median(each.seconds for each in ours)
    their_time = sum(each.seconds for each in theirs)
    # The target is for a program's own accesses. The suite's have lost their repeats to an L1.
    bench.report("times as fast as Dinero IV", their_time / our_time,
                 f"{our_time:.2f} s against {their_time:.1f}",
                 at_least=30 if bench.traces else None)
