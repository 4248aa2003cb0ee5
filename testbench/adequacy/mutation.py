"""Plants a seeded sample of faults in the RTL, and counts those that the benches catch."""
import argparse
import os
import random
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import axi_benches
import cache_benches
from hdl import RTL, Refused
from mutants import Mutant, all_mutants

SURVIVORS = Path(__file__).with_name("survivors.txt")
LOG = cache_benches.BUILD / "mutants.log"
TARGET_PERCENT = 95
# The benches of each part, and the share of its mutants that is drawn.
PARTS = {"cache": (cache_benches.catches, 1 / 3), "axi": (axi_benches.catches, 1 / 12)}


def part_of(mutant: Mutant) -> str:
    return "axi" if mutant.file.startswith("axi/") else "cache"


def is_drawn(mutant: Mutant, seed: int) -> bool:
    """Each is drawn by its own name, so that an edit of the RTL leaves the rest of the sample."""
    return random.Random(f"{seed} {mutant.name}").random() < PARTS[part_of(mutant)][1]


def explanations() -> dict[str, tuple[str, str]]:
    rows = (line.split(maxsplit=2) for line in SURVIVORS.read_text().splitlines()
            if line[:1].isalnum())
    return {name: (verdict, reason) for name, verdict, reason in rows}


def describe(mutant: Mutant) -> str:
    return f"{mutant.name}  {mutant.file}:{mutant.line}  {mutant.summary}"


def report(mutants: list[Mutant], catchers: dict[Mutant, str],
           explained: dict[str, tuple[str, str]]) -> bool:
    """Prints the survivors and the counts. True if all are explained, and the target is met."""
    verdicts = Counter[str]()
    for mutant in mutants:
        verdict, reason = explained.get(mutant.name, ("unexplained", "not in " + SURVIVORS.name))
        if mutant not in catchers:
            print(f"{describe(mutant)}\n          {verdict}: {reason}")
            verdicts[verdict] += 1
        elif mutant.name in explained:
            print(f"{describe(mutant)}\n          caught, so take it out of {SURVIVORS.name}")
            verdicts["wrongly listed"] += 1
    for title, counts in [("planted", Counter(mutant.kind for mutant in mutants)),
                          ("caught", Counter(catchers.values())), ("survivors", verdicts)]:
        print(f"{title}: " + (", ".join(f"{n} {name}" for name, n in counts.most_common()) or "0"))
    changing = len(mutants) - verdicts["equivalent"]
    percent = 100 * len(catchers) / changing if changing else 100
    print(f"Of {len(mutants)} mutants, {changing} change behaviour, "
          f"and {len(catchers)} are caught: {percent:.1f}%")
    return percent >= TARGET_PERCENT and set(verdicts) <= {"equivalent", "missed"}


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run mutants", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="just these mutants")
    parser.add_argument("--part", choices=PARTS, help="just this part of the RTL")
    parser.add_argument("--seed", type=int, default=1,
                        help="of the sample (1)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="runs at once (all cores)")
    args = parser.parse_args()
    possible = all_mutants(RTL)
    for name in explanations().keys() - {mutant.name for mutant in possible}:
        print(f"note: {SURVIVORS.name} explains {name}, whose expression is gone", file=sys.stderr)
    possible = [each for each in possible if args.part in (None, part_of(each))]
    if unknown := set(args.names) - {mutant.name for mutant in possible}:
        parser.error("no mutant is named " + ", ".join(sorted(unknown)))
    mutants = [each for each in possible
               if (each.name in args.names if args.names else is_drawn(each, args.seed))]
    print(f"Trying {len(mutants)} of {len(possible)} possible mutants; {LOG} follows the progress",
          flush=True)
    catchers: dict[Mutant, str] = {}
    with ThreadPoolExecutor(args.jobs) as pool, open(LOG, "w") as log:
        for part, (catches, _) in PARTS.items():
            of_part = [each for each in mutants if part_of(each) == part]
            for mutant, catcher in catches(of_part, pool):
                catchers[mutant] = catcher
                print(f"caught by {catcher}: {describe(mutant)}", file=log, flush=True)
    return 0 if report(mutants, catchers, explanations()) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Refused as refusal:
        sys.exit(str(refusal))
