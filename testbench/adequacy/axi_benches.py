"""Tries mutants of the AXI wrapper on its quick cocotb tests, one copy of the RTL for each."""
import os
import shutil
import subprocess
import tempfile
from concurrent.futures import Executor
from pathlib import Path
from typing import Iterator

from hdl import RTL, Refused
from mutants import Mutant, mutated_text

SOURCE = RTL.parent
TESTS = ("Quick.test_every_scenario", "Quick.test_each_width")  # the likelier to fail first
MOST_CPU_SECONDS = 120  # of one simulation, so that one which never ends fails


def fails(mutant: Mutant | None) -> bool:
    with tempfile.TemporaryDirectory(prefix="clockway-mutant-") as folder:
        copy = shutil.copytree(RTL, Path(folder) / "rtl_ref")
        if mutant:
            (copy / mutant.file).write_text(mutated_text(RTL, mutant))
        paths = os.pathsep.join(str(SOURCE / "testbench" / name) for name in ("cli", "rtl"))
        run = subprocess.run(
            ["prlimit", f"--cpu={MOST_CPU_SECONDS}", SOURCE / "build/axi/venv/bin/python", "-B",
             SOURCE / "testbench/axi/test_axi.py", "--failfast", *TESTS],
            cwd=folder, env=os.environ | {"CLOCKWAY_RTL": str(copy), "PYTHONPATH": paths},
            capture_output=True, text=True, check=False)
    # unittest calls a copy that does not compile an error, and a check that trips a failure.
    if run.returncode != 0 and not (mutant and "FAILED (failures=1)" in run.stderr):
        raise Refused(f"the AXI bench does not work with {mutant or 'no mutant'}:\n{run.stderr}")
    return run.returncode != 0


def catches(mutants: list[Mutant], pool: Executor) -> Iterator[tuple[Mutant, str]]:
    if mutants:
        fails(None)
    yield from ((mutant, "cocotb") for mutant, failed in zip(mutants, pool.map(fails, mutants))
                if failed)
