"""convert: its options, its warnings, and that a failed run leaves no half-written file."""
import json
import resource
import signal
import subprocess
import unittest

from harness import PROGRAM, SOURCE, ProgramTest

LACKEY = SOURCE / "traces/sqlite.lackey.xz"
LEVELS = ("--l1i", "size=2K,ways=2", "--l1d", "size=1K,ways=4")


class Convert(ProgramTest):
    def converted(self, text, to, *words):
        return self.run_program("convert", "-", "--to", to, "-o", "-", *words, input=text)

    def test_the_text_of_each_format(self):
        source = "I  00400170,3\n L 7ff000a0,8\n S 7ff000e4,4\n"
        for name, text in (("rw", "0x400170 I\n0x7ff000a0 R\n0x7ff000e4 W\n"),
                           ("din", "2 0x400170\n0 7ff000a0\n1 7ff000e4\n"),
                           ("xdin", "i 400170 3\nr 7ff000a0 8\nw 7ff000e4 4\n"),
                           ("lackey", source),
                           ("pin", "0x400170: R 0x7ff000a0\n0x400170: W 0x7ff000e4\n#eof\n"),
                           ("ramulator", "00 4194672\n0 2146435232\n0 2146435300\n"),
                           ("blocks", "65541\n33538050\n33538051\n"),
                           ("arc", "65541 1 0 0\n33538050 2 0 1\n")):
            self.assertEqual(self.converted(source, name).stdout, text)

    def test_warnings(self):
        self.assertEqual(self.converted("9 640 6400\n20 128\n", "din").stderr.splitlines(), [
            "clockway: note: din cannot carry write-backs: 1 written as writes",
            "clockway: note: din cannot carry sizes: they are dropped",
            "clockway: note: din cannot carry instruction counts: they are dropped",
            "clockway: note: converted 3 accesses of ramulator"])
        notes = self.converted("0 abc\n2 def\n5 abc\n", "pin").stderr
        for part in ("fetches: 1 dropped", "invalidates: 1 dropped", "program counters"):
            self.assertIn(part, notes)

    def test_the_extension_compresses(self):
        text = self.run_program("gen", "zipf:count=30K", "--to", "din").stdout
        for extension, tool in (("gz", "gzip"), ("xz", "xz"), ("zst", "zstd"), ("bz2", "bzip2")):
            self.run_program("convert", "-", "-o", f"t.din.{extension}", input=text)
            plain = subprocess.check_output([tool, "-dc", self.folder / f"t.din.{extension}"])
            self.assertEqual(plain.decode(), text)

    def test_a_converted_part_simulates_as_that_part(self):
        window = ("--skip", 1000, "--limit", 20001, "--data-only")
        self.run_program("convert", LACKEY, *window, "-o", "part.cwt")
        self.assert_same_run(self.sim("part.cwt", "--size", "4K", "--policy", "ship"),
                             self.sim(LACKEY, *window, "--size", "4K", "--policy", "ship"))

    def test_a_filtered_trace_simulates_as_the_levels_do(self):
        self.run_program("convert", LACKEY, *LEVELS, "-o", "l2.cwt")
        row = self.sim("l2.cwt", "--size", "8K", "--policy", "ship")
        self.assertGreater(row["writebacks_in"], 0)
        self.assert_same_run(row, self.sim(LACKEY, *LEVELS, "--size", "8K", "--policy", "ship"))

    def assert_same_run(self, row, expected):
        others = {"trace": None, "format": None, "upper": None}
        self.assertEqual(row | others, expected | others)

    def test_line_scales_block_numbers(self):
        self.assertEqual(self.converted("1\n3\n", "rw", "--line", "4K").stdout,
                         "0x1000 R\n0x3000 R\n")

    def test_a_file_can_replace_itself_and_keeps_its_history(self):
        self.run_program("gen", "loop:count=9", "-o", "t.cwt")
        self.run_program("convert", "t.cwt", "--limit", 4, "-o", "t.cwt")
        facts = json.loads(self.run_program("info", "t.cwt", "--output", "json").stdout)
        self.assertEqual(facts["accesses"], 4)
        self.assertEqual([step.split(": ")[1] for step in facts["origin"].split("\n")],
                         ["gen loop:count=9", "convert --limit 4 t.cwt"])

    def test_wrong_calls(self):
        for words, message in (((), "needs -o"), (("-o", "t.txt"), "give --to"),
                               (("-o", "t", "--to", "dim"), "did you mean 'din'"),
                               (("-o", "t.din.zip"), "not written"),
                               (("-o", "t.cwt", "--effort", 20), "--effort"),
                               (("-o", "t.cwt", "--l1", "size=3K,ways=7"), "whole sets")):
            self.refuses(["convert", LACKEY, *words], message, status=2)
        self.assertEqual(list(self.folder.iterdir()), [])


class WholeOrNothing(ProgramTest):
    def assert_only_the_old_file(self, name):
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()},
                         {name: "old"})
        (self.folder / name).unlink()

    def test_bad_input(self):
        for text, words, message in (("0 abc\n" * 50000 + "9 x\n", (), "line 50001"),
                                     ("2 abc\n", ("--data-only",), "no access is left"),
                                     ("2 abc\n", ("--to", "pin"), "can carry none")):
            self.refuses(["convert", "-", *words, "-o", self.write("t.rw", "old")], message,
                         input=text)
            self.assert_only_the_old_file("t.rw")

    def test_a_full_disk(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))

        for name in ("t.cwt", "t.din", "t.din.gz", "t.din.zst", "t.rw.xz", "t.champsim"):
            self.refuses(["gen", "uniform:count=20K", "-o", self.write(name, "old")],
                         f"cannot write {name}: File too large", preexec_fn=limit_files)
            self.assert_only_the_old_file(name)

    def test_a_full_device_ends_the_run_at_once(self):
        for count in ("1", "1T"):
            self.refuses(["gen", "scan", "--count", count, "-o", "/dev/full"], "No space left",
                         timeout=60)

    def test_signals(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            command = [PROGRAM, "convert", "-", "-o", self.write("t.rw", "old")]
            with subprocess.Popen(
                    command, cwd=self.folder, stdin=subprocess.PIPE,
                    preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
                # This returns only when most of it has been read, and so written.
                run.stdin.write(b"0 abcdef\n" * 300000)
                run.stdin.flush()
                run.send_signal(number)
                self.assertEqual(run.wait(), -number)
            self.assert_only_the_old_file("t.rw")


if __name__ == "__main__":
    unittest.main()
