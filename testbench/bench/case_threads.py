"""The sweep of 24 caches on two threads, against one."""
import os

from case_sweep import sweep
from frame import Bench, Disagreement, Skipped

ALL_CORES = True


def run(bench: Bench) -> None:
    if len(os.sched_getaffinity(0)) < 2:
        raise Skipped("it needs two cores")
    alone, shared = ([*sweep(bench), "--jobs", jobs] for jobs in (1, 2))
    # A virtual machine's two cores may be worth less than two. This shows how much.
    side_by_side = ["sh", "-c", '"$@" & "$@" && wait $!', "sh", *alone]
    one, two, pair = bench.race(alone, shared, side_by_side)
    if one.output != two.output:
        raise Disagreement("the results depend on --jobs")
    bench.report("times as fast as one thread", one.seconds / two.seconds,
                 f"{two.seconds:.2f} s against {one.seconds:.2f}; "
                 f"{two.cpu_seconds / one.cpu_seconds:.2f} times the CPU time", at_least=1.7)
    bench.report("the machine's own limit: two whole runs at once", 2 * one.seconds / pair.seconds)
