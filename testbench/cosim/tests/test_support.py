"""What the co-simulation tests share: a configuration, its trace, and a copy of the RTL to edit."""
import hashlib
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

from configurations import first_listed
from harness import PROGRAM, ProgramTest

MISMATCH = 3
SHARE = PROGRAM.parents[1] / "share/clockway"
TEST_PROGRAMS = Path(os.environ.get("CLOCKWAY_TEST_PROGRAMS",
                                    PROGRAM.parents[1] / "testbench/cosim/tests"))


class CosimTest(ProgramTest):
    cache = first_listed()
    shrunk_folder = PROGRAM.parents[1] / "shrunk"

    def mixed_trace(self, count=3000, name="mix.cwt", seed=1):
        cache = self.cache
        self.run_helper("cosim_mixed_trace", name, count, cache.size, cache.ways, cache.line,
                        cache.addr_bits, seed)
        return name

    def run_helper(self, name, *words):
        subprocess.run([TEST_PROGRAMS / name, *map(str, words)], cwd=self.folder, check=True)

    def cosim_words(self, *more):
        return ["cosim", self.mixed_trace(), *self.cache.options, *more]

    def lockstep(self, trace, *words):
        """The row of a cosim run, and its clocks. A difference fails, with a shrunk trace."""
        command = [PROGRAM, "cosim", *map(str, [*self.cache.options, *words])]
        run = subprocess.run([*command, "--output", "json", trace], cwd=self.folder,
                             capture_output=True, text=True, check=False)
        if run.returncode == MISMATCH:
            self.shrunk_folder.mkdir(exist_ok=True)
            name = hashlib.sha256(repr([Path(trace).name, command]).encode()).hexdigest()[:12]
            short = self.shrunk_folder / f"{name}.cwt"
            short.unlink(missing_ok=True)
            report = self.call(TEST_PROGRAMS / "cosim_shrink", trace, short, *command,
                               stderr=subprocess.STDOUT)
            self.fail(f"{run.stderr}\n{report}")
        self.assertEqual(run.returncode, 0, run.stderr)
        (row,) = json.loads(run.stdout)["results"]
        return row, int(re.search(r"all ([\d,]+) clocks", run.stderr)[1].replace(",", ""))

    def edited_rtl(self, file, old, new):
        """Copies the RTL with one change, and returns the folder's name."""
        name = "it's my rtl"
        path = Path(shutil.copytree(SHARE / "rtl_ref", self.folder / name)) / file
        text = path.read_text()
        self.assertIn(old, text, f"{file} has changed: move this test's edit")
        path.write_text(text.replace(old, new))
        return name
