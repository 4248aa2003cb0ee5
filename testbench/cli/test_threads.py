"""--jobs changes nothing that a user can see. `./run test` runs this under ThreadSanitizer too."""
import gzip
import subprocess
import unittest

import samples
from harness import PROGRAM, SOURCE, ProgramTest

L2 = SOURCE / "traces/gcc.cwt"


class Threads(ProgramTest):
    def same_for_any_jobs(self, *words, status=0, **options):
        one, many = (self.run_program("sim", *words, "--jobs", jobs, "--output", "json",
                                      status=status, **options) for jobs in (1, 5))
        self.assertEqual(many.stdout, one.stdout)
        self.assertEqual(many.stderr, one.stderr)
        return one

    def reads(self, count):
        return "".join(f"r {i * i % 4099 * 64:#x}\n" for i in range(1000)) * (count // 1000)

    def test_one_trace_of_several_reels(self):
        run = self.same_for_any_jobs(L2, "--warmup", 1000, "--limit", 140_000, "--size", "8K,32K",
                                     "--ways", 2, "--policy", "fifo,clock")
        self.assertIn('"misses"', run.stdout)

    def test_traces_lines_and_all_that_a_cache_can_carry(self):
        small = [self.write("a.lackey", samples.text("lackey", 1500)), L2,
                 "--limit", 1000, "--warmup", 200, "--ways", 4]
        above = ["--l1", "size=1K,ways=2"]
        for options in (["--size", "4K", "--line", "32,64", "--policy", "all"],
                        ["--size", "4K,8K", "--policy", "opt", "--series", "--classify", *above],
                        ["--size", "4K,8K", "--policy", "lru", "--inclusion", "exclusive", *above],
                        ["--size", "4K,8K", "--policy", "fifo", "--pool", 4],
                        ["--size", "4K,8K", "--policy", "plru", "--cycles", "--mem-latency", 2]):
            with self.subTest(options):
                self.same_for_any_jobs(*small, *options)

    def test_notes_come_in_the_order_of_the_traces(self):
        long = self.write("long.gz", gzip.compress(self.reads(140_000).encode(), 1))
        traces = [long, self.write("b", self.reads(1000)), "-", self.write("d", self.reads(2000))]
        run = self.same_for_any_jobs(*traces, "--limit", "1M", "--policy", "fifo",
                                     input=self.reads(3000))
        self.assertEqual([line.split()[2] for line in run.stderr.splitlines()],
                         ["long.gz", "b", "standard", "d"])

    def test_the_first_bad_trace_is_named_though_another_fails_sooner(self):
        late = self.write("late", self.reads(140_000) + "r 0xZZ\n")
        traces = [late, self.write("good", self.reads(1000)), self.write("early", "")]
        run = self.same_for_any_jobs(*traces, "--limit", "1M", "--policy", "fifo", status=1)
        self.assertRegex(run.stderr, r"\Aclockway: late: line 140001.*\n\Z")
        self.assertFalse(run.stdout)

    def test_a_failure_stops_a_later_trace_that_has_no_end(self):
        late = self.write("late", self.reads(140_000) + "r 0xZZ\n")
        with subprocess.Popen(["yes", "r 0xa0"], stdout=subprocess.PIPE) as endless:
            self.refuses(["sim", late, "-", "--jobs", 2, "--policy", "fifo"], "late",
                         stdin=endless.stdout, timeout=120)
            endless.kill()

    def test_traces_do_run_at_the_same_time(self):
        """The second pipe is written first, which one thread would wait for for ever."""
        self.call("mkfifo", "first", "second")
        with subprocess.Popen([PROGRAM, "sim", "first", "second", "--jobs", "2"], cwd=self.folder,
                              stdout=subprocess.DEVNULL) as run:
            try:
                self.call("sh", "-c", "echo r 0xa0 > second && echo r 0xa0 > first", timeout=120)
                self.assertEqual(run.wait(), 0)
            finally:
                run.kill()

    def test_wrong_counts_of_threads(self):
        for jobs in "0", "-1", "many", "5000":
            self.refuses(["sim", L2, "--jobs", jobs], "--jobs", status=2)


if __name__ == "__main__":
    unittest.main()
