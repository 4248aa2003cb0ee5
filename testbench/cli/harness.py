"""What the command-line tests share: running the built program in a scratch folder."""
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("CLOCKWAY", SOURCE / "build/bin/clockway")).resolve()


def code_blocks(page, language):
    """The fenced blocks of one language in a page of the manual."""
    text = (SOURCE / "docs" / page).read_text()
    return re.findall(rf"^```{language}\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)


class ProgramTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="clockway-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        """Saves text or bytes in the scratch folder, and returns the name."""
        data = content.encode() if isinstance(content, str) else content
        (self.folder / name).write_bytes(data)
        return name

    def call(self, *command, **options):
        """Runs any program in the scratch folder, and returns its output. A failure raises."""
        return subprocess.run(command, cwd=self.folder, stdout=subprocess.PIPE, text=True,
                              check=True, **options).stdout

    def run_program(self, *words, status=0, **options):
        """Runs clockway in the scratch folder, and checks its exit status."""
        options.setdefault("text", True)
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        run = subprocess.run([PROGRAM, *map(str, words)], cwd=self.folder, capture_output=True,
                             check=False, **options)
        self.assertEqual(run.returncode, status, f"clockway {words}: {run.stderr}")
        return run

    def rows(self, *words, **options):
        return json.loads(self.run_program(*words, "--output", "json", **options).stdout)["results"]

    def sim(self, *words, **options):
        """The one row of a `sim` run."""
        (row,) = self.rows("sim", *words, **options)
        return row

    def refuses(self, words, *parts, status=1, **options):
        """The run fails, prints no results, and says each of the parts."""
        run = self.run_program(*words, status=status, **options)
        self.assertFalse(run.stdout)
        for part in parts:
            self.assertIn(part, run.stderr)

    def assert_fields(self, row, **expected):
        self.assertEqual({name: row[name] for name in expected}, expected)
