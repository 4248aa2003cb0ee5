"""Follows the walk from a program to an FPGA, word for word."""
import json
import os
import re
import unittest

from harness import PROGRAM, ProgramTest, code_blocks

PAGE = "walkthrough.md"


def without_figures(text):
    """They move with the machine's libraries and environment."""
    return " ".join(re.sub(r"[-+]?\d[\d,.]*", "N", text).split())


class Walkthrough(ProgramTest):
    def test_its_commands_print_what_it_shows(self):
        printed = self.call("bash", "-ec", "exec 2>&1\n" + "".join(code_blocks(PAGE, "sh")),
                            env={**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"})
        shown = code_blocks(PAGE, "text")
        self.assertEqual(len(shown), 4)
        for block in shown:
            self.assertIn(without_figures(block), without_figures(printed))

        rows = json.loads((self.folder / "sweep.json").read_text())["results"]
        misses = {row["policy"]: row["misses"] for row in rows if row["size"] == 65536}
        self.assertLess(misses["dueling-clock"], min(misses["plru"], misses["lru"]))


if __name__ == "__main__":
    unittest.main()
