"""Tries mutants of clockway_cache on its benches: lockstep first, and then the four-state run."""
import os
import re
import shutil
import subprocess
import tempfile
from collections import Counter
from concurrent.futures import Executor
from pathlib import Path
from typing import Iterator

from configurations import CONTRACT, Configuration, first_listed, listed
from hdl import RTL, Design, Refused
from mutants import CHOICE, Mutant, mutated_text, plant_all

BUILD = RTL.parent / "build"
TEST_PROGRAMS = BUILD / "testbench/cosim/tests"
MISMATCH = 3
# A survivor costs a whole run on each, so it gets only the first that hold its file.
MOST_CONFIGURATIONS = 12
MOST_BYTES = 16 << 10  # a flush of a larger cache makes the scenarios slow


def policy_of(cache: Configuration) -> str:
    return cache.policy.split(":")[0]


def files_with(policy: str) -> set[str]:
    """Those that the cache and this policy name, directly or not."""
    files, pending = set(), {"clockway_cache.sv", f"policy/{policy.replace('-', '_')}.sv"}
    while pending:
        files.add(file := pending.pop())
        for name in re.findall(r"clockway_\w+", (RTL / file).read_text()):
            pending |= {found.name for found in RTL.glob(name + ".sv*")} - files
    return files


class Lockstep:
    """One configuration, built once with all the mutants in it."""

    def __init__(self, folder: Path, cache: Configuration, mutants: list[Mutant]) -> None:
        self.folder, self.cache = folder, cache
        plant_all(RTL, folder / "rtl_ref", mutants)
        if cache == first_listed():
            shutil.copy(CONTRACT, folder / "rtl_ref")
        (folder / "cosim").symlink_to(BUILD / "share/clockway/cosim")
        accesses = 20 * cache.size // cache.line + 8000
        self.run(0, TEST_PROGRAMS / "cosim_mixed_trace", "mix.cwt", accesses, cache.size,
                 cache.ways, cache.line, cache.addr_bits, 1)
        self.catcher(0)

    def run(self, number: int, *words: object) -> int:
        """The exit status. Without a mutant, any failure is an error."""
        run = subprocess.run([str(word) for word in words], cwd=self.folder, text=True, check=False,
                             env=os.environ | {CHOICE: str(number)}, capture_output=True)
        if run.returncode != 0 and number == 0:
            raise Refused(f"{self.cache} fails with no mutant chosen:\n{run.stdout}{run.stderr}")
        return run.returncode

    def catcher(self, number: int) -> str | None:
        status = self.run(number, BUILD / "bin/clockway", "cosim", "mix.cwt", *self.cache.options,
                          "--rtl", "rtl_ref", "--stall", 30)
        if status == MISMATCH:
            return "lockstep"
        if status != 0:
            raise Refused(f"cosim ended with status {status} on {self.cache}")
        status = self.run(number, TEST_PROGRAMS / "cosim_scenarios", ".",
                          *self.cache.scenario_words)
        return "scenarios" if status != 0 else None


def fails_in_four_states(policy: str, mutant: Mutant) -> bool:
    with Design(policy, PSEL_BITS=3, REQUESTS=200) as design:
        (design.folder / mutant.file).write_text(mutated_text(RTL, mutant))
        try:
            design.simulate()
        except Refused as refusal:
            if not re.search("FATAL|ERROR", str(refusal)):  # it did not compile
                raise
            return True
        return False


def catches(mutants: list[Mutant], pool: Executor) -> Iterator[tuple[Mutant, str]]:
    """Each mutant that is caught, and the bench that caught it."""
    alive, tries = list(mutants), Counter[Mutant]()
    first_policy: dict[Mutant, str] = {}
    for cache in listed().values():
        files = files_with(policy_of(cache))
        tried = [each for each in alive if each.file in files and tries[each] < MOST_CONFIGURATIONS]
        if not tried or cache.size > MOST_BYTES:
            continue
        tries.update(tried)
        with tempfile.TemporaryDirectory(prefix="clockway-mutants-") as folder:
            bench = Lockstep(Path(folder), cache, tried)
            for mutant, catcher in zip(tried, pool.map(bench.catcher, range(1, len(tried) + 1))):
                first_policy.setdefault(mutant, policy_of(cache))
                if catcher:
                    alive.remove(mutant)
                    yield mutant, catcher
    failed = pool.map(fails_in_four_states, [first_policy[each] for each in alive], alive)
    yield from ((mutant, "four-state") for mutant, fails in zip(alive, failed) if fails)
