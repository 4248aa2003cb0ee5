"""An installed tree works after it is moved: the program, and the library as the manual uses it."""
import os
import re
import shlex
import subprocess
import unittest

from harness import PROGRAM, SOURCE, ProgramTest, code_blocks

RECORDED = SOURCE / "traces/sqlite.lackey.xz"
CACHE = ["--size", "16K", "--ways", "4", "--policy", "dueling-clock"]


class Installed(ProgramTest):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "moved"
        self.call("cmake", "--install", PROGRAM.parents[1], "--prefix", self.folder / "first")
        (self.folder / "first").rename(self.prefix)

    def test_sim_and_cosim_use_the_installed_files(self):
        cosim = [self.prefix / "bin/clockway", "cosim", RECORDED, "--limit", "5000", *CACHE]
        self.assertIn("dueling-clock", self.call(self.prefix / "bin/clockway", "sim", RECORDED))
        self.assertIn("cycles", self.call(*cosim))
        (self.prefix / "share/clockway/rtl_ref").rename(self.folder / "gone")
        with self.assertRaises(subprocess.CalledProcessError):
            self.call(*cosim)

    def test_the_manual_s_example_builds_both_ways(self):
        self.write("misses.c", *code_blocks("library.md", "c"))
        self.write("CMakeLists.txt", *code_blocks("library.md", "cmake"))
        expected = f"{self.sim(RECORDED, *CACHE)['misses']} misses\n"

        self.call("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.call("cmake", "--build", "build")
        self.assertEqual(self.call("build/misses", RECORDED), expected)

        (description,) = self.prefix.rglob("clockway.pc")
        flags = self.call("pkg-config", "--cflags", "--libs", "clockway",
                          env={**os.environ, "PKG_CONFIG_PATH": str(description.parent)})
        self.assertIn(str(self.prefix), flags)
        self.call("cc", "-Wall", "-Wextra", "-Werror", "misses.c", *shlex.split(flags))
        self.assertEqual(self.call("./a.out", RECORDED), expected)

    def test_the_manual_s_links_hold(self):
        manual = self.prefix / "share/doc/clockway"
        links = [page.parent / target for page in manual.rglob("*.md")
                 for target in re.findall(r"\]\((?!https:)([^)#]+)", page.read_text())]
        self.assertIn(manual / "docs/sim.md", links)
        self.assertEqual([link for link in links if not link.exists()], [])

    def test_no_package_file_names_the_build(self):
        files = [*self.prefix.rglob("*.cmake"), *self.prefix.rglob("*.pc")]
        self.assertGreater(len(files), 3)
        for file in files:
            for place in (SOURCE, PROGRAM.parents[1], self.folder):
                self.assertNotIn(str(place), file.read_text(), file)


if __name__ == "__main__":
    unittest.main()
