"""The sweep of 24 caches on two threads, against one."""
import os

from case_sweep import sweep
from frame import Bench, Disagreement, Skipped

ALL_CORES = True


def run(bench: Bench) -> None:
    if len(os.sched_getaffinity(0)) < 2:
        raise Skipped("it needs two cores")
    one, two = bench.race(*([*sweep(bench), "--jobs", jobs] for jobs in (1, 2)))
    if one.output != two.output:
        raise Disagreement("the results depend on --jobs")
    bench.report("times as fast as one thread", one.seconds / two.seconds,
                 f"{two.seconds:.2f} s against {one.seconds:.2f}; "
                 f"{two.cpu_seconds / one.cpu_seconds:.2f} times the CPU time", at_least=1.7)
