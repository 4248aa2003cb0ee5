"""Measures the area and Fmax of the cache with each policy, and updates those rows of the table."""
import argparse
import os
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

import bambu
import page
import table
from design import SOURCE, policies, reference
from jobs import Failure, Store, say
from measure import FIVE_SEEDS, Flow


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from 1")
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run area", description=__doc__)
    parser.add_argument("policies", nargs="*", metavar="POLICY",
                        help=f"{', '.join(policies())} (all)")
    parser.add_argument("--design", choices=table.DESIGNS,
                        help="only the reference RTL, or only Bambu's output (both)")
    parser.add_argument("--seeds", type=positive, metavar="N",
                        help=f"runs of nextpnr (5 for the RTL of {', '.join(FIVE_SEEDS)}; else 1)")
    parser.add_argument("--speed-grade", type=int, choices=(6, 7, 8), default=8,
                        help="of the ECP5; 8 is the fastest (8)")
    parser.add_argument("--table", type=Path, default=table.TABLE, metavar="FILE",
                        help="the table to make or update (hls/area/table.json, and docs/cost.md)")
    parser.add_argument("--afresh", action="store_true",
                        help="drop the table's rows, as other tools or settings require")
    parser.add_argument("--jobs", type=positive, default=len(os.sched_getaffinity(0)), metavar="N",
                        help="designs to measure at once (one a core)")
    parser.add_argument("--check", action="store_true",
                        help="measure nothing, and fail if the RTL has changed since its rows")
    arguments = parser.parse_intermixed_args()
    for name in set(arguments.policies) - set(policies()):
        parser.error(f"there is no hardware policy '{name}'; choose from {', '.join(policies())}")
    if not arguments.table.parent.is_dir():
        parser.error(f"--table: there is no folder {arguments.table.parent}")
    return arguments


def check(path: Path, names: list[str]) -> bool:
    costs = table.load(path)
    stale = [name for name in names
             if (table.find(costs, "rtl", name) or {}).get("digest") != reference(name).digest]
    print(f"To be measured again: {' '.join(stale)}" if stale else "The rows are of this RTL.")
    return not stale


def hls_policies(arguments: argparse.Namespace) -> list[str]:
    """Bambu is optional, unless its rows are all that was asked for."""
    if arguments.design == "hls":
        if not bambu.find():
            raise Failure("there is no bambu: put it on PATH, or set BAMBU")
        return list(dict.fromkeys(arguments.policies or bambu.POLICIES))
    names = [name for name in bambu.POLICIES if name in (arguments.policies or bambu.POLICIES)]
    if arguments.design == "rtl" or not names:
        return []
    if not bambu.find():
        say("Skipping the rows of Bambu's output: put bambu on PATH, or set BAMBU.")
        return []
    return names


def update(arguments: argparse.Namespace, names: list[str]) -> bool:
    """Saves each row as it comes, and goes on past a design that fails."""
    flow = Flow(Store(SOURCE / "build/area/jobs"), arguments.speed_grade, arguments.seeds)
    wanted = [(flow.rtl_row, name) for name in names if arguments.design != "hls"]
    wanted += [(flow.hls_row, name) for name in hls_policies(arguments)]
    costs = table.begin(arguments.table, flow.method(), arguments.afresh)
    complete = True
    pool = ThreadPoolExecutor(arguments.jobs)
    try:
        for future in as_completed([pool.submit(*each) for each in wanted]):
            try:
                row = future.result()
            except Failure as failure:
                say(f"area: {failure}")
                complete = False
                continue
            table.put(costs, row)
            table.save(arguments.table, costs)
            if arguments.table.resolve() == table.TABLE:
                page.refresh(costs)
    finally:
        pool.shutdown(cancel_futures=True)
    if complete:
        print("\n".join(filter(None, page.sections(costs).values())), end="")
    return complete


def main() -> int:
    arguments = parse_arguments()
    names = list(dict.fromkeys(arguments.policies or [*FIVE_SEEDS, *policies()]))
    try:
        return int(not (check(arguments.table, names) if arguments.check else
                        update(arguments, names)))
    except Failure as failure:
        say(f"area: {failure}")
        return 1
    except KeyboardInterrupt:
        say("area: interrupted; the jobs that have finished are kept")
        return 130


if __name__ == "__main__":
    sys.exit(main())
