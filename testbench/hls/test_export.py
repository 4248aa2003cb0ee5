"""The export subcommand: what it refuses, and what it does to a folder."""
import os
import shutil
import unittest

from harness import SOURCE
from projects import SMALL, ProjectTest


class Export(ProjectTest):
    def contents(self):
        return {file: file.read_bytes() for file in self.project.rglob("*") if file.is_file()}

    def assert_refused(self, options, *parts, status=1):
        """The export fails, and changes nothing."""
        before = (self.project.exists(), self.contents())
        self.refuses(["export", *options, "-o", self.project], *parts, status=status)
        self.assertEqual((self.project.exists(), self.contents()), before)

    def test_a_project_names_nothing_outside_itself(self):
        self.export(*SMALL)
        for file, content in self.contents().items():
            self.assertFalse(file.is_symlink())
            self.assertNotIn(bytes(SOURCE), content, file)
            self.assertNotIn(bytes(self.folder), content, file)

    def test_a_folder_with_other_files_is_left_alone(self):
        self.project.mkdir()
        for name in "notes.txt", "Makefile", "build/output", ".hidden":
            (self.project / name).parent.mkdir(exist_ok=True)
            (self.project / name).write_text("mine")
            self.assert_refused(SMALL, f"holds {name}")
            (self.project / name).unlink()
        self.export(*SMALL)

    def test_an_earlier_export_is_replaced_and_keeps_its_build_folder(self):
        self.export(*SMALL)
        (self.project / "build").mkdir()
        self.write("cache/build/kept", "mine")
        self.export("--size", "16K", "--ways", "2")
        self.assertIn("CW_HLS_WAYS 2", (self.project / "clockway_config.h").read_text())
        self.assertEqual((self.project / "build/kept").read_text(), "mine")

    def test_an_export_that_was_edited_or_added_to_is_left_alone(self):
        self.export(*SMALL)
        text = self.plant("hls/cache.c", "cw_hls_reset();", "cw_hls_reset(); /* mine */")
        self.assert_refused(SMALL, "hls/cache.c", "has changed")
        self.write("cache/hls/cache.c", text)
        (self.project / "rtl/mine.sv").symlink_to("nowhere")
        self.assert_refused(SMALL, "rtl/mine.sv", "no exported file")

    def test_a_cut_export_can_be_run_again(self):
        self.export(*SMALL)
        whole = self.contents()
        (self.project / ".clockway-export").unlink()
        shutil.rmtree(self.project / "core")
        self.export(*SMALL)
        self.assertEqual(self.contents(), whole)

    def test_a_file_in_place_of_the_folder(self):
        self.refuses(["export", "-o", self.write("file", "mine")], "not a folder")
        self.refuses(["export", "-o", "file/below"], "file/below")
        self.assertEqual((self.folder / "file").read_text(), "mine")

    def test_what_the_hardware_lacks_is_refused(self):
        for options, part in [(["--policy", "arc"], "simulator alone"), (["--ways", "32"], "16"),
                              (["--policy", "lru-k:history=all"], "simulator alone"),
                              (["--size", "24K"], "power"), (["--size", "8K,16K"], "not a sweep"),
                              (["--policy", "all"], "not a sweep"), (["--line", "4"], "narrower"),
                              (["--addr-bits", "12"], "no tag"), (["--limit", "5"], "--trace"),
                              (["--policy", "clok"], "clock")]:
            with self.subTest(options):
                self.assert_refused(options, part, status=2)
        self.refuses(["export"], "-o DIR", status=2)

    def test_a_bad_trace_leaves_the_earlier_export(self):
        self.export(*SMALL)
        wide = self.write("wide.din", "0 10\n" * 9 + "0 1ffffffffa\n")
        damaged = self.write("damaged.din", "0 1a\n" * 9 + "0 zz\n")
        self.assert_refused(["--trace", wide, "--addr-bits", "32"], "reference 10", "needs 37")
        self.assert_refused(["--trace", damaged, "--format", "din"], "damaged.din: line 10")
        self.assert_refused(["--trace", "absent.din"], "absent.din")
        self.assert_refused(["--trace", wide, "--policy", "ship"], "program counter", status=2)

    def test_a_missing_tool_is_named_with_what_to_install(self):
        self.export(*SMALL)
        for target, setting, advice in [("csim", "CC", "apt-get install gcc"),
                                        ("hls", "BAMBU", "PandA-bambu"),
                                        ("hls-cosim", "BAMBU", "PandA-bambu"),
                                        ("synth", "YOSYS", "apt-get install yosys"),
                                        ("vitis", "VITIS_RUN", "untried")]:
            output = self.make(target, f"{setting}=absent-tool", fails=True)
            self.assertIn("absent-tool was not found", output)
            self.assertIn(advice, output)

    def test_synth_maps_the_exported_rtl_and_leaves_out_stale_hls_output(self):
        self.export("--size", "32K", "--ways", "2", "--line", "32", "--policy", "nru",
                    "--addr-bits", "32")
        stale = self.project / "build/hls/clockway_hls_cache.v"
        stale.parent.mkdir(parents=True)
        stale.touch()
        os.utime(stale, (0, 0))
        output = self.make("synth", "FAMILY=ecp5", "BAMBU=absent-tool")
        self.assertIn("older than the C", output)
        row = output.split("reference RTL")[1].split()
        luts, flip_flops, rams = map(int, row[:3])
        self.assertGreater(min(luts, flip_flops), 100)
        self.assertIn(rams, range(32 // 2, 32))  # a RAM holds 2 KiB of data


if __name__ == "__main__":
    unittest.main()
