"""clockway record: what it records, and what it leaves alone."""
import collections
import os
import re
import resource
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from harness import PROGRAM, ProgramTest

RECORDER = PROGRAM.parents[1] / "libexec/clockway/recorder"
L1S = ["--l1i", "size=4K,ways=2", "--l1d", "size=4K,ways=4"]
DATA = 0x600000
FIRST_PAGE, PAGE, MARKS = 0x30000000, 4096, 50000  # as in programs/habits.c

# Each instruction, and its accesses as kind, offset in the data and size.
KNOWN = [
    ("lea data, %rbx", []),
    ("lea data + 1024, %rsp", []),
    ("movb (%rbx), %al", [("L", 0, 1)]),
    ("movw %ax, 2(%rbx)", [("S", 2, 2)]),
    ("movl 4(%rbx), %ecx", [("L", 4, 4)]),  # a load whose result is never used
    ("movq 60(%rbx), %rcx", [("L", 60, 8)]),  # across two lines
    ("movups %xmm0, 16(%rbx)", [("S", 16, 16)]),
    ("addq $1, 8(%rbx)", [("L", 8, 8), ("S", 8, 8)]),
    ("push %rcx", [("S", 1016, 8)]),
    ("pop %rcx", [("L", 1016, 8)]),
    ("call 1f; 1:", [("S", 1016, 8)]),
    ("jmp 1f; movb %al, (%rbx); 1:", []),
    ("lock cmpxchgl %ecx, 32(%rbx)", [("L", 32, 4), ("S", 32, 4)]),
    ("lock cmpxchg16b 48(%rbx)", [("L", 48, 16), ("S", 48, 16)]),
    ("fldt 128(%rbx)", [("L", 128, 10)]),  # Valgrind runs these two in helpers
    ("fstpt 144(%rbx)", [("S", 144, 10)]),
]
# Lackey reports two reads for each of these.
LOCKED = [("lock addl $1, 36(%rbx)", [("L", 36, 4), ("S", 36, 4)]),
          ("xchgq %rcx, 40(%rbx)", [("L", 40, 8), ("S", 40, 8)])]
# The mask has its second and fourth lanes set.
MASKED = [("vmovups mask, %xmm1", [("L", 1024, 16)]),
          ("vmaskmovps 256(%rbx), %xmm1, %xmm2", [("L", 260, 4), ("L", 268, 4)]),
          ("vmaskmovps %xmm2, %xmm1, 512(%rbx)", [("S", 516, 4), ("S", 524, 4)])]
EXIT = [("mov $60, %eax", []), ("xor %edi, %edi", []), ("syscall", [])]
if " avx " not in Path("/proc/cpuinfo").read_text():
    MASKED = []


def parse_lackey(text):
    accesses = []
    for kind, address, size in re.findall(r"^ ?([ILSM]) +([0-9a-f]+),(\d+)$", text, re.M):
        accesses += [(part, int(address, 16), int(size)) for part in kind.replace("M", "LS")]
    return accesses


@unittest.skipUnless(RECORDER.exists(), "the recorder needs Valgrind, on x86-64 Linux")
class RecordTest(ProgramTest):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="clockway-")
        cls.addClassCleanup(scratch.cleanup)
        cls.habits = Path(scratch.name) / "habits"
        subprocess.run(["gcc", "-O2", "-static", "-pthread", "-o", cls.habits,
                        Path(__file__).parent / "programs/habits.c"], check=True)

    def record(self, *words, **options):
        return self.run_program("record", "-o", "t.cwt", *words, **options)

    def accesses(self, *words, **options):
        self.record(*words, **options)
        return self.stored()

    def stored(self):
        run = self.run_program("convert", "t.cwt", "-o", "-", "--to", "lackey")
        return parse_lackey(run.stdout)

    def marks(self):
        """How many stores the trace has to each of the pages that habits.c marks."""
        stores = collections.Counter(a for kind, a, _ in self.stored() if kind == "S")
        return [stores[FIRST_PAGE + page * PAGE] for page in range(3)]


class Accesses(RecordTest):
    def assemble(self, steps):
        """Builds ./known, and returns the address of each step."""
        code = "".join(f"step{n}: {text}\n" for n, (text, _) in enumerate(steps))
        self.write("known.s", f".globl _start\n_start:\n{code}"
                              ".data\ndata: .zero 1024\nmask: .long 0, -1, 0, -1\n")
        subprocess.run(["gcc", "-nostdlib", "-static", f"-Wl,-Tdata={DATA:#x}", "known.s", "-o",
                        "known"], cwd=self.folder, check=True)
        symbols = subprocess.check_output(["nm", "known"], cwd=self.folder, text=True)
        return sorted(int(address, 16) for address in re.findall(r"(\w+) t step", symbols))

    def test_a_known_program_gives_exactly_its_accesses(self):
        steps = KNOWN + LOCKED + MASKED + EXIT
        expected = []
        for pc, (_, accesses) in zip(self.assemble(steps), steps):
            expected += [("I", pc)] + [(kind, DATA + at, size) for kind, at, size in accesses]
        recorded = self.accesses("./known")
        self.assertEqual([a[:2] if a[0] == "I" else a for a in recorded], expected)
        self.assertEqual(self.sim("t.cwt", "--policy", "lru")["instructions"], len(steps))

    def test_each_access_has_its_program_counter_even_first_in_the_window(self):
        steps = KNOWN + EXIT
        expected = [(pc, DATA + at) for pc, (_, accesses) in zip(self.assemble(steps), steps)
                    for _, at, _ in accesses]
        self.record("--skip", 3, "--data-only", "./known")
        pin = self.run_program("convert", "t.cwt", "-o", "-", "--to", "pin").stdout
        pairs = re.findall(r"(0x\w+): [RW] (0x\w+)", pin)
        self.assertEqual([(int(pc, 16), int(address, 16)) for pc, address in pairs], expected)

    def test_lackey_sees_the_same(self):
        # The loop fills the recorder's buffer several times over.
        loop = [("mov $9000, %esi; 2: mov $3, %ecx; mov %rbx, %rdi; rep stosb", []),
                ("test $5, %esi; jz 3f; incl 100(%rbx); 3: dec %esi; jnz 2b", [])]
        self.assemble(KNOWN + MASKED + loop + EXIT)
        lackey = subprocess.run(["valgrind", "--tool=lackey", "--trace-mem=yes",
                                 "--vex-guest-chase=no", "--px-default=allregs-at-each-insn",
                                 "./known"], cwd=self.folder, capture_output=True, text=True,
                                check=True)
        expected = parse_lackey(lackey.stderr)
        self.assertGreater(len(expected), 100000)
        self.assertTrue(self.accesses("./known") == expected)

    def test_skip_and_limit_cut_a_window_from_the_whole(self):
        whole = self.accesses(self.habits)
        for skip, limit in (0, 1), (1, 40000), (4097, 5), (100001, 70000), (len(whole) - 1, 9):
            with self.subTest(skip=skip, limit=limit):
                window = self.accesses("--skip", skip, "--limit", limit, self.habits)
                self.assertTrue(window == whole[skip:skip + limit])

    def test_filtering_equals_simulating_the_levels_above(self):
        fields = ["accesses", "misses", "fetches", "writebacks_in", "writebacks", "instructions"]
        cache = ["--size", "8K", "--policy", "ship"]
        window = ["--skip", "10K", "--limit", "100K"]
        self.record("/bin/true")
        shutil.move(self.folder / "t.cwt", self.folder / "whole.cwt")
        for options in L1S, L1S + window, ["--data-only", "--l1d", "size=1K,ways=2", "--line", 32]:
            with self.subTest(options=options):
                self.record(*options, "/bin/true")
                expected = self.sim("whole.cwt", *options, *cache)
                self.assertGreater(expected["writebacks_in"], 0)
                self.assert_fields(self.sim("t.cwt", "--line", expected["line"], *cache),
                                   **{name: expected[name] for name in fields})

    def l1_data_misses(self, command, options, padding):
        """Ours and cachegrind's. The padding moves the stack."""
        environment = {"PATH": os.environ["PATH"], "LC_ALL": "C", "PADDING": "x" * padding}
        report = subprocess.run(
            ["valgrind", "--tool=cachegrind", "--cache-sim=yes", "--D1=32768,8,64",
             "--cachegrind-out-file=/dev/null", *command], cwd=self.folder, env=environment,
            capture_output=True, check=True).stderr.decode()
        self.record("--data-only", *command, env=environment, text=False)
        return (self.sim("t.cwt", "--size", "32K", "--policy", "lru", *options)["misses"],
                int(re.search(r"D1 +misses: +([\d,]+)", report)[1].replace(",", "")))

    def test_l1_data_misses_are_within_3_percent_of_cachegrinds(self):
        self.write("words", "".join(f"{n * 7919 % 10007:x} {n % 97}\n" for n in range(10000)))
        # Many of sort's vector loads miss on two lines, which cachegrind counts as one miss.
        for command, options in [(["gzip", "-1c"], []), (["bzip2", "-c"], []),
                                 (["xz", "-0c", "--threads=1"], []),
                                 (["sort", "--parallel=1"], ["--ignore-size"])]:
            with self.subTest(command[0]):
                # The two tools place the stack apart.
                runs = [self.l1_data_misses([*command, "words"], options, padding)
                        for padding in (0, 700, 1500)]
                ours, theirs = map(statistics.median, zip(*runs))
                print(f"{command[0]}: {ours} misses, and {theirs} by cachegrind", file=sys.stderr)
                self.assertAlmostEqual(ours / theirs, 1, delta=0.03)

    def test_the_trace_says_how_it_was_made(self):
        self.record("--limit", "1K", "--", "true", "two words")
        self.assertIn(b"--limit 1K -- true 'two words'", (self.folder / "t.cwt").read_bytes())


class TheProgram(RecordTest):
    def start_waiting(self, *words):
        """Returns clockway's process, and the id of the program, which waits for its input."""
        process = subprocess.Popen([PROGRAM, "record", "-o", "t.cwt", *words, self.habits, "wait"],
                                   cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, text=True, start_new_session=True,
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(process.communicate)
        return process, int(process.stdout.readline())

    def assert_old_file_is_kept(self):
        self.assertEqual({file.name: file.read_text() for file in self.folder.iterdir()},
                         {"t.cwt": "old"})

    def test_it_keeps_its_input_output_and_status(self):
        script = 'read -r line; echo "got $line $1"; echo oops >&2; exit 42'
        run = self.record("sh", "-c", script, "sh", "--help", input="this\n", status=42)
        self.assertEqual(run.stdout, "got this --help\n")
        self.assertRegex(run.stderr, r"\Aoops\nclockway: note: recorded .*\n\Z")

    def test_it_keeps_its_environment(self):
        for environment in {}, {"A": "1", "LD_PRELOAD": "", "VALGRIND_OPTS": "--wrong"}:
            run = self.record("/usr/bin/env", env=environment)
            self.assertEqual(run.stdout, "".join(f"{k}={v}\n" for k, v in environment.items()))

    def test_it_inherits_no_descriptor_of_ours(self):
        probe = "for n in 3 4 5 6 7 8 9; do [ -e /proc/self/fd/$n ] && echo $n; done; true"
        self.assertEqual(self.record("sh", "-c", probe).stdout, "")

    def test_the_trace_goes_on_past_closed_descriptors_and_a_failed_exec(self):
        for habit in "close", "failed-exec":
            self.assertNotIn("exec", self.record(self.habits, habit).stderr)
            self.assertEqual(self.marks(), [MARKS, 0, 0])

    def test_a_handled_fault_loses_no_access(self):
        self.record(self.habits, "fault")
        self.assertEqual(self.marks(), [MARKS, 1, 0])

    def test_all_threads_are_recorded(self):
        self.assertIn("ran 3 threads", self.record(self.habits, "threads").stderr)
        self.assertEqual(self.marks(), [MARKS] * 3)

    def test_a_child_runs_but_is_not_recorded(self):
        run = self.record(self.habits, "fork")
        self.assertEqual(run.stdout, "child\n")
        self.assertIn("1 child process,", run.stderr)
        self.assertEqual(self.marks(), [MARKS, 0, 0])

    def test_exec_ends_the_trace(self):
        run = self.record(self.habits, "exec", status=7)
        self.assertEqual(run.stdout, "replaced\n")
        self.assertIn("another program by exec", run.stderr)
        self.assertEqual(self.marks(), [MARKS, 0, 0])

    def test_a_crash_keeps_its_signal_and_its_trace(self):
        self.record(self.habits, "crash", status=-signal.SIGSEGV)
        self.assertEqual(self.marks(), [MARKS, 0, 0])

    def test_it_runs_on_past_the_limit(self):
        run = self.record("--limit", 1000, "sh", "-c", "echo done; exit 5", status=5)
        self.assertEqual(run.stdout, "done\n")
        self.assertIn("runs on", run.stderr)

    def test_it_can_be_stopped_at_the_limit(self):
        endless = ["sh", "-c", "while :; do :; done"]
        self.assertEqual(len(self.accesses("--skip", "1M", "--limit", 99, "--stop-at-limit",
                                           *endless, timeout=60)), 99)

    def test_the_trace_is_written_at_the_limit_and_outlives_ctrl_c(self):
        process, _ = self.start_waiting("--limit", "1000")
        self.assertIn("recorded 1,000 accesses", process.stderr.readline())
        os.killpg(process.pid, signal.SIGINT)
        self.assertEqual(process.wait(), -signal.SIGINT)
        self.assertEqual(len(self.stored()), 1000)

    def test_an_interruption_ends_both_and_keeps_the_old_file(self):
        self.write("t.cwt", "old")
        for send, number in (os.killpg, signal.SIGINT), (os.kill, signal.SIGTERM):
            process, program = self.start_waiting()
            send(process.pid, number)
            self.assertEqual(process.wait(), -number)
            self.assertRaises(ProcessLookupError, os.kill, program, 0)
            self.assert_old_file_is_kept()

    def test_a_killed_program_leaves_no_partial_trace(self):
        self.write("t.cwt", "old")
        process, program = self.start_waiting()
        os.kill(program, signal.SIGKILL)
        self.assertEqual(process.wait(), -signal.SIGKILL)
        self.assertIn("t.cwt was not written", process.stderr.read())
        self.assert_old_file_is_kept()

    def test_a_failed_write_ends_the_program_and_keeps_the_old_file(self):
        self.write("t.cwt", "old")
        self.refuses(["record", "-o", "t.cwt", "sh", "-c", "while :; do :; done"],
                     "cannot write t.cwt", timeout=60,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
        self.assert_old_file_is_kept()


class Refusals(RecordTest):
    def test_a_program_that_cannot_run(self):
        self.write("plain", "")
        shutil.copy(self.habits, self.folder / "here")
        (self.folder / self.write("script", "#!/absent\n")).chmod(0o755)
        for name, cause in [("no-such-program", "no such program on PATH"), ("here", "./here?"),
                            ("./absent", "No such file"), ("./plain", "Permission denied"),
                            ("/", "Is a directory"), ("./script", "could not start ./script")]:
            self.refuses(["record", "-o", "t.cwt", name], cause, env={"PATH": "/usr/bin"})
        self.assertFalse((self.folder / "t.cwt").exists())

    def test_a_wrong_call_does_not_start_the_program(self):
        for words, cause, status in [([], "-o", 2), (["-o", "-"], "standard output", 2),
                                     (["-o", "t.cwt", "--stop-at-limit"], "--limit", 2),
                                     (["-o", "t.cwt", "--l1d", "size=1K,ways=99"], "l1d", 2),
                                     (["-o", "absent/t.cwt"], "absent/t.cwt", 1)]:
            self.refuses(["record", *words, "--", "echo", "ran"], cause, status=status)

    def test_the_program_is_not_overwritten(self):
        shutil.copy(self.habits, self.folder / "app")
        self.refuses(["record", "-o", "app", "./app"], "overwrite the program", status=2)

    def test_a_skip_past_the_end_says_how_long_the_run_was(self):
        length = len(self.accesses(self.habits))
        self.refuses(["record", "-o", "t.cwt", "--skip", "1G", self.habits], f"{length:,} accesses")

    def test_a_moved_copy_needs_only_its_recorder(self):
        for folder in "bin", "libexec/clockway":
            (self.folder / folder).mkdir(parents=True)
        command = [shutil.copy(PROGRAM, self.folder / "bin"), "record", "-o", "t.cwt", "true"]
        run = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(run.returncode, 1)
        self.assertIn("apt install valgrind", run.stderr)
        shutil.copy(RECORDER, self.folder / "libexec/clockway")
        subprocess.run(command, cwd=self.folder, capture_output=True, check=True)
        self.assertGreater(len(self.stored()), 1000)


if __name__ == "__main__":
    unittest.main()
