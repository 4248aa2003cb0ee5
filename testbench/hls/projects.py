"""What the HLS tests share: exporting a project, and running its Makefile."""
import json
import os
import subprocess

from harness import ProgramTest

SMALL = ("--size", "8K", "--ways", "4", "--line", "32")


class ProjectTest(ProgramTest):
    @property
    def project(self):
        return self.folder / "cache"

    def export(self, *options):
        self.run_program("export", *options, "-o", self.project)

    def hardware_policies(self):
        listed = self.run_program("policies", "--output", "json").stdout
        return [policy["name"] for policy in json.loads(listed)["policies"] if policy["hls"]]

    def make(self, *words, fails=False):
        """Returns what make printed, on either stream."""
        # ctest may itself run under make, whose settings must not reach this one.
        environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
        run = subprocess.run(["make", "-s", "-C", self.project, *words], env=environment, text=True,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        self.assertEqual(run.returncode != 0, fails, run.stdout)
        return run.stdout

    def plant(self, name, right, wrong):
        """Plants a fault in a file of the project, and returns the file as it was."""
        file = self.project / name
        text = file.read_text()
        self.assertEqual(text.count(right), 1, right)
        file.write_text(text.replace(right, wrong))
        return text
