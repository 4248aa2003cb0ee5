"""clockway-slurm, against stand-ins for sbatch and squeue that run each job at once."""
import os
import subprocess
import unittest

import samples
from harness import PROGRAM, ProgramTest

SBATCH = r"""#!/bin/bash
script=$(cat) tasks=0
echo "$*" >>submitted
[[ $* != *--partition=none* ]] || exit 1
wc -l <submitted | sed 's/$/;cluster/'
for word; do
    case $word in
    --array=*) tasks=${word#*=} ;;
    --chdir=*) cd "${word#*=}" ;;
    --output=*) log=${word#*=} ;;
    esac
done
for task in ${tasks//,/ }; do
    [[ $log == part* && $task == ["$LOST"] ]] ||
        SLURM_ARRAY_TASK_ID=$task bash -c "$script" >"${log/\%a/$task}" 2>&1
done
exit 0
"""
TRACE = "it's $a trace.din"
SWEEP = ["sim", TRACE, "--size", "1K,2K", "--policy", "lru,opt"]


class Slurm(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write(TRACE, samples.text("din", 400))
        for name, script in ("sbatch", SBATCH), ("squeue", '#!/bin/sh\necho "$QUEUED"\n'):
            (self.folder / self.write(name, script)).chmod(0o755)

    def submit(self, *words, status=0, lost="x", queued="77"):
        environment = {"PATH": f"{self.folder}:{os.environ['PATH']}", "LOST": lost,
                       "QUEUED": queued}
        run = subprocess.run([PROGRAM.with_name("clockway-slurm"), "my study", *words], text=True,
                             cwd=self.folder, env=environment, capture_output=True, check=False)
        self.assertEqual(run.returncode, status, run.stderr)
        return run.stderr

    def submitted(self):
        return (self.folder / "submitted").read_text().splitlines()

    def test_a_second_call_runs_only_what_is_missing(self):
        study = self.folder / "my study"
        self.submit("4", "--time=5", "--", *SWEEP, lost="13")
        self.assertIn("missing: 1,3", (study / "merge.log").read_text())
        self.assertFalse((study / "results.json").exists())
        self.submit("4", "--time=9", "--", *SWEEP)
        first, _, second, merge = self.submitted()
        self.assertRegex(first, "--time=5 .*--array=0,1,2,3 ")
        self.assertRegex(second, "--time=9 .*--array=1,3 ")
        self.assertIn("--dependency=afterany:3 ", merge)
        self.assertEqual((study / "results.json").read_text(),
                         self.run_program(*SWEEP, "--output", "json").stdout)

    def test_a_folder_in_use_is_refused(self):
        self.submit("2", "--", *SWEEP, "--jobs", "2")
        self.assertTrue((self.folder / "my study/results.json").exists())
        self.assertIn("job 2 ", self.submit("2", "--", *SWEEP, "--jobs", "2", queued="2", status=1))
        self.assertIn("another sweep", self.submit("3", "--", *SWEEP, "--jobs", "2", status=1))
        self.assertEqual(len(self.submitted()), 2)

    def test_no_merge_follows_a_refused_array(self):
        self.assertIn("refused", self.submit("2", "--partition=none", "--", *SWEEP, status=1))
        self.assertEqual(len(self.submitted()), 1)

    def test_a_wrong_call_submits_nothing(self):
        for words, status, cause in ((["2", *SWEEP], 2, "Usage"), (["0", "--", *SWEEP], 2, "PARTS"),
                                     (["2", "--", *SWEEP, "-o", "x"], 2, "leave out -o"),
                                     (["2", "--", *SWEEP, "-"], 2, "standard input"),
                                     (["2", "--", *SWEEP, "--ways", "0"], 2, "--ways"),
                                     (["2", "--", *SWEEP, "gone"], 1, "gone")):
            self.assertIn(cause, self.submit(*words, status=status))
        self.assertFalse((self.folder / "submitted").exists())


if __name__ == "__main__":
    unittest.main()
