"""What the program prints: tables, CSV, JSON, help and progress."""
import csv
import io
import json
import os
import pty
import subprocess
import time
import unittest

from harness import PROGRAM, SOURCE, ProgramTest

LOOP = "".join(f"r 0x{line * 64:x}\n" for line in [10, 11, 12, 13, 14] * 4)


class Results(ProgramTest):
    def test_table_shows_misses_against_lru_and_bits(self):
        run = self.run_program("sim", self.write("loop", LOOP), "--frames", 4, "--policy",
                               "scan-clock,lru,opt")
        self.assertEqual([" ".join(line.split()) for line in run.stdout.splitlines()], [
            "loop (rw)",
            "size ways line policy accesses misses miss rate vs lru writebacks bits",
            "256 4 64 scan-clock 20 11 55.00% -45.0% 0 6",
            "256 4 64 lru 20 20 100.00% +0.0% 0 8",
            "256 4 64 opt 20 8 40.00% -60.0% 0 -"])

    def test_csv_has_the_scalar_fields_of_json(self):
        words = ["sim", self.write('a,"b".txt', LOOP), "--size", "1K", "--ways", 2, "--classify"]
        table = csv.DictReader(io.StringIO(self.run_program(*words, "--output", "csv").stdout))
        for cells, row in zip(table, self.rows(*words), strict=True):
            self.assertEqual(row.pop("upper"), [])
            self.assertEqual(list(cells), list(row))
            for name, value in row.items():
                self.assertEqual(None if cells[name] == "" else type(value)(cells[name]), value)

    def test_odd_names_stay_text(self):
        run = self.run_program("sim", self.write("=1+1", LOOP), "--output", "csv")
        self.assertTrue(run.stdout.splitlines()[1].startswith("'=1+1,"))
        for name, shown in (('é\n"', 'é\n"'), (os.fsdecode(b"a\xff"), "a?")):
            self.assertEqual(self.rows("sim", self.write(name, LOOP))[0]["trace"], shown)

    def test_the_extension_gives_the_form(self):
        trace = self.write("t", LOOP)
        for name, start in (("r.json", '{"schema": 1'), ("r.CSV", "trace,"), ("r.txt", "t (rw)")):
            self.assertEqual(self.run_program("sim", trace, "-o", name).stdout, "")
            self.assertTrue((self.folder / name).read_text().startswith(start))

    def test_a_failed_run_leaves_the_old_file(self):
        self.write("r.json", "old")
        bad = self.write("bad", LOOP * 999 + "r 0xzz\n" + LOOP)
        self.refuses(["sim", self.write("good", LOOP), bad, "-o", "r.json"], "bad", "19981")
        self.assertEqual((self.folder / "r.json").read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["bad", "good", "r.json"])

    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "w") as full:
            run = subprocess.run([PROGRAM, "sim", "-"], input=LOOP, text=True, stdout=full,
                                 stderr=subprocess.PIPE, check=False)
        self.assertEqual(run.returncode, 1)
        self.assertIn("No space left", run.stderr)

    def test_every_field_of_schema_1_keeps_its_value(self):
        stored = json.loads((SOURCE / "testbench/cli/results-schema-1.json").read_text())
        os.symlink(SOURCE / "traces/sqlite.lackey.xz", self.folder / "sqlite.lackey.xz")
        rows = self.rows("sim", "sqlite.lackey.xz", "--l1d", "size=1K,ways=2", "--size", "16K",
                         "--policy", "dueling-clock,opt", "--classify")
        for row, old in zip(rows, stored["results"], strict=True):
            self.assert_fields(row["upper"][0], **old.pop("upper")[0])
            self.assert_fields(row, **old)


class Guidance(ProgramTest):
    def test_every_command_has_help_with_examples(self):
        overview = self.run_program("--help").stdout
        listing = overview.split("Commands:\n")[1].split("\n\n")[0]
        names = [line.split()[0] for line in listing.splitlines()]
        self.assertIn("policies", names)
        for name in names:
            text = self.run_program(name, "--help").stdout
            self.assertIn(f"clockway {name}", text.split("Examples:")[1])
            self.assertEqual(self.run_program("help", name).stdout, text)

    def test_version(self):
        self.assertRegex(self.run_program("--version").stdout, r"^clockway \d+\.\d+\.\d+\n$")

    def test_policies_lists_what_sim_runs(self):
        shape = ["--size", "16K", "--ways", 4, "--addr-bits", 40]
        listed = json.loads(self.run_program("policies", *shape, "--output", "json").stdout)
        rows = self.rows("sim", self.write("t", "I  10,4\n L 20,4\n"), *shape, "--policy", "all")
        self.assertEqual([(policy["name"], policy["policy_bits"]) for policy in listed["policies"]],
                         [(row["policy"], row["policy_bits"]) for row in rows])
        self.assertRegex(self.run_program("policies", *shape).stdout,
                         r"\ndueling-clock +simulator, HLS, RTL +394 ")

    def test_progress_is_drawn_on_a_terminal_and_erased(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        os.set_blocking(screen, False)
        with subprocess.Popen([PROGRAM, "sim", "-"], stdin=subprocess.PIPE,
                              stdout=subprocess.DEVNULL, stderr=terminal) as run:
            for _ in range(6):
                run.stdin.write(LOOP.encode() * 4000)
                time.sleep(0.05)
        drawn = os.read(screen, 1 << 16)
        os.close(terminal)
        self.assertIn(b" accesses", drawn)
        self.assertTrue(drawn.endswith(b"\r\x1b[K"))


if __name__ == "__main__":
    unittest.main()
