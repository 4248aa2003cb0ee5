"""The Debian package: what it asks for, what it holds, and that its stripped programs run."""
import unittest

from harness import PROGRAM, ProgramTest


class Package(ProgramTest):
    def test_it_unpacks_to_a_working_tree(self):
        self.call("cpack", "--config", PROGRAM.parents[1] / "CPackConfig.cmake", "-B", self.folder)
        (package,) = self.folder.glob("clockway_*.deb")
        depends = self.call("dpkg-deb", "--field", package, "Depends")
        for name in "libarchive", "libjansson", "libzstd", "verilator", "g++":
            self.assertIn(name, depends)

        self.call("dpkg-deb", "--extract", package, "root")
        prefix = self.folder / "root/usr"
        for path in ("share/man/man1/clockway.1.gz", "share/bash-completion/completions/clockway",
                     "share/doc/clockway/copyright", "include/clockway/tlm_cache.h"):
            self.assertGreater((prefix / path).stat().st_size, 1000)
        credits = (prefix / "share/doc/clockway/copyright").read_text()
        for notice in ("Apache-2.0", "Chart.js Contributors", "Jukka Kurkela", "Julian Seward",
                       "Permission is hereby granted"):
            self.assertIn(notice, credits)
        words = ["gen", "loop:lines=3", "--count", "5"]
        self.assertEqual(self.call(prefix / "bin/clockway", *words),
                         self.run_program(*words).stdout)


if __name__ == "__main__":
    unittest.main()
