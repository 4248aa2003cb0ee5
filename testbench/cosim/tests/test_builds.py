"""The cache folder of Verilated builds, and what is said when a build cannot be made."""
import os
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import PROGRAM
from test_support import CosimTest


class Builds(CosimTest):
    def empty_cache(self):
        """A cache folder that holds only Verilator's runtime, which is slow to compile."""
        self.run_program(*self.cosim_words())
        cache = self.folder / "my cache/clockway"
        cache.mkdir(parents=True)
        shared = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "clockway"
        for runtime in shared.glob("runtime-*"):
            if not runtime.suffix:
                (cache / runtime.name).symlink_to(runtime)
        return cache

    def test_two_runs_at_once_after_a_killed_build(self):
        cache = self.empty_cache()
        words = self.cosim_words()
        environment = os.environ | {"XDG_CACHE_HOME": str(cache.parent)}

        def start():
            return subprocess.Popen([PROGRAM, *map(str, words)], cwd=self.folder, env=environment,
                                    stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
                                    start_new_session=True)

        with start() as killed:
            while not any(cache.glob("*.work/all.cpp")):
                self.assertIsNone(killed.poll())
                time.sleep(0.02)
            os.killpg(killed.pid, signal.SIGKILL)
        self.assertFalse(any(cache.glob("*.so")))

        month_ago = (time.time() - 31 * 24 * 3600,) * 2
        unused, recent, foreign = (cache / name for name in (f"runtime-{0:024}", f"runtime-{1:024}",
                                                             "rtl-of-mine"))
        for folder in unused, recent, foreign:
            folder.mkdir()
        for folder in unused, foreign:
            os.utime(folder, month_ago)

        with start() as one, start() as other:
            outputs = [run.communicate()[0] for run in (one, other)]
        self.assertEqual([one.returncode, other.returncode], [0, 0])
        self.assertEqual([folder.exists() for folder in (unused, recent, foreign)],
                         [False, True, True], "a build removes only those a month out of use")
        (product,) = cache.glob("*.so")
        os.utime(product, month_ago)
        later = self.run_program(*words, env=environment)
        self.assertEqual(outputs, [later.stdout] * 2)
        self.assertNotIn("building", later.stderr)
        self.assertFalse(any(cache.glob("*.work")))
        self.assertGreater(product.stat().st_mtime, time.time() - 3600, "a use renews the date")

        product.write_bytes(b"")
        self.refuses(words, str(product), "delete that file", env=environment)

    def test_the_key_is_the_content_and_not_the_place(self):
        self.run_program(*self.cosim_words())
        words = self.cosim_words("--rtl", self.edited_rtl("clockway_ops.svh", "", ""))
        self.assertNotIn("building", self.run_program(*words).stderr)
        with open(self.folder / words[-1] / "clockway_ops.svh", "a") as header:
            header.write("wire wire;\n")
        self.refuses(words, "the RTL in it's my rtl does not compile", "clockway_ops.svh:")

    def test_rtl_without_a_port(self):
        rtl = self.edited_rtl("clockway_cache.sv", "count_dirty_o", "dirty_lines_o")
        self.refuses(self.cosim_words("--rtl", rtl), "does not fit the bench", "count_dirty_o")

    def test_missing_tools(self):
        environment = os.environ | {"PATH": str(self.folder)}
        self.refuses(self.cosim_words(), "needs verilator", "apt-get install", env=environment)
        (self.folder / "verilator").symlink_to(shutil.which("verilator"))
        self.refuses(self.cosim_words(), "needs g++", env=environment)

    def test_cache_folder_that_cannot_be_made(self):
        environment = os.environ | {"XDG_CACHE_HOME": str(self.folder / self.write("file", ""))}
        self.refuses(self.cosim_words(), "cannot write to the cache folder", env=environment)


if __name__ == "__main__":
    unittest.main()
