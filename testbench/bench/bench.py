"""Measures speed and memory, as ratios within one run. Each case_NAME.py here is one case."""
import argparse
import importlib
import os
import sys
import tempfile
from pathlib import Path

from frame import SOURCE, Bench, Disagreement, Skipped

CASES = sorted(path.stem.removeprefix("case_") for path in Path(__file__).parent.glob("case_*.py"))


def existing_path(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"{text} is not a file")
    return Path(text).resolve()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"{', '.join(CASES)} (all)")
    parser.add_argument("--clockway", type=existing_path,
                        default=str(SOURCE / "build/bin/clockway"))
    parser.add_argument("--dinero", type=existing_path, help="an installed dineroIV")
    parser.add_argument("--libcachesim", type=existing_path, help="an installed cachesim")
    parser.add_argument("--pages", type=existing_path, metavar="TRACE",
                        help="the trace for libcachesim, such as P3.lis of the ARC paper")
    parser.add_argument("--traces", type=existing_path, nargs="+", default=[], metavar="TRACE",
                        help="what the din text is made from (the suite in traces/)")
    parser.add_argument("--rounds", type=int, default=5, help="runs behind each median (5)")
    arguments = parser.parse_args()
    for name in set(arguments.cases) - set(CASES):
        parser.error(f"there is no case '{name}'; choose from {', '.join(CASES)}")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory(prefix="clockway-bench-") as scratch:
        bench = Bench(arguments.clockway, Path(scratch), arguments.rounds, arguments.dinero,
                      arguments.libcachesim, arguments.pages, arguments.traces)
        cores = os.sched_getaffinity(0)
        for name in arguments.cases or CASES:
            case = importlib.import_module(f"case_{name}")
            print(f"{name}: {(case.__doc__ or '').splitlines()[0]}", flush=True)
            os.sched_setaffinity(0, cores if getattr(case, "ALL_CORES", False) else {max(cores)})
            try:
                case.run(bench)
            except Skipped as reason:
                print(f"  skipped: {reason}")
            except Disagreement as reason:
                print(f"  FAILED: {reason}")
                bench.missed.append(name)
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
