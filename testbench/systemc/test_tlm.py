"""The TLM module against `sim` on real traces, and installed, as the manual uses it."""
import os
import subprocess
import unittest

from harness import PROGRAM, SOURCE, ProgramTest, code_blocks

BENCH = PROGRAM.parents[1] / "testbench/systemc/tlm_bench"
PROGRAM_TRACE = SOURCE / "traces/sqlite.lackey.xz"
L2_TRACE = SOURCE / "traces/gcc.cwt"


class Replay(ProgramTest):
    def equals_sim(self, trace, limit, policy, size, ways, line, *upper):
        output = self.call(BENCH, *map(str, [trace, limit, policy, size, ways, line, *upper]))
        counts = {name: int(value) for name, value in map(str.split, output.splitlines())}
        nanoseconds = counts.pop("nanoseconds")
        row = self.sim(trace, "--limit", limit, "--policy", policy, "--size", size, "--ways", ways,
                       "--line", line, *(["--l1", "size=%d,ways=%d" % upper] if upper else []))
        self.assertEqual(len(counts), 13)
        self.assert_fields(row, **counts)
        self.assertGreater(row["writebacks"], 100)
        transfers = (row["bytes_from_memory"] + row["bytes_to_memory"]) // line
        self.assertEqual(nanoseconds,
                         10 * (row["accesses"] + row["writebacks_in"]) + 100 * transfers)

    def test_a_program_s_accesses(self):
        self.equals_sim(PROGRAM_TRACE, 60000, "dueling-clock", 4096, 4, 32)

    def test_a_software_policy_and_three_sets(self):
        self.equals_sim(PROGRAM_TRACE, 30000, "arc", 1536, 32, 16)

    def test_write_backs_from_above(self):
        self.equals_sim(L2_TRACE, 8000, "lru-k:k=3", 16384, 8, 64)

    def test_two_modules_are_two_levels(self):
        """ship needs the program counter to come down with each fill."""
        self.equals_sim(PROGRAM_TRACE, 30000, "ship", 4096, 4, 32, 1024, 2)

    def test_an_impossible_cache_is_refused_by_name(self):
        with self.assertRaises(subprocess.CalledProcessError) as failure:
            self.call(BENCH, PROGRAM_TRACE, "1", "clcok", "4096", "4", "32")
        self.assertRegex(failure.exception.stdout, "top.last: .*did you mean 'clock'")


class Installed(ProgramTest):
    def setUp(self):
        super().setUp()
        self.call("cmake", "--install", PROGRAM.parents[1], "--prefix", self.folder / "prefix")
        self.write("platform.cpp", *code_blocks("systemc.md", "cpp"))
        self.write("CMakeLists.txt", *code_blocks("systemc.md", "cmake"))
        self.configure = ["cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={self.folder}/prefix"]

    def test_the_manual_s_example(self):
        self.call(*self.configure, "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror")
        self.call("cmake", "--build", "build")
        self.assertEqual([self.call("build/platform")], code_blocks("systemc.md", "text"))

    def test_a_missing_systemc_is_named(self):
        hiding = self.write("pkg-config", '#!/bin/sh\ncase "$*" in *systemc*) exit 1;; esac\n'
                                          'exec pkg-config "$@"\n')
        os.chmod(self.folder / hiding, 0o755)
        with self.assertRaises(subprocess.CalledProcessError) as failure:
            self.call(*self.configure, f"-DPKG_CONFIG_EXECUTABLE={self.folder / hiding}",
                      stderr=subprocess.STDOUT)
        self.assertIn("libsystemc-dev", failure.exception.stdout)


if __name__ == "__main__":
    unittest.main()
