"""Faults planted in a copy of the RTL: cosim must catch each, and say where."""
import re
import shlex
import subprocess
import unittest

from test_support import SHARE, CosimTest


class Faults(CosimTest):
    def catches(self, file, old, new, *parts):
        words = self.cosim_words("--rtl", self.edited_rtl(file, old, new), "--stall", 20)
        run = self.run_program(*words, status=3)
        self.assertFalse(run.stdout)
        for part in parts:
            self.assertRegex(run.stderr, part)
        return run.stderr

    def test_hand_and_the_command_that_repeats_it(self):
        report = self.catches("clockway_clock_hand.sv", "from_hand_i ? at_hand : after_hand",
                              "at_hand", r"clock +\d+\n +access +\d+: \S+ 0x[0-9a-f]+, set \d+\n"
                              r" +signal +trace_way_o\n +model +\d\n +RTL +\d\n")
        again = subprocess.run(re.search(r"repeat +(.*)", report)[1], shell=True, cwd=self.folder,
                               capture_output=True, text=True, check=False)
        self.assertEqual(again.returncode, 3)
        self.assertTrue(report.endswith(again.stderr), again.stderr)

    def test_a_failing_trace_is_shrunk(self):
        rtl = self.edited_rtl("clockway_clock_hand.sv", "from_hand_i ? at_hand : after_hand",
                              "at_hand")
        self.shrunk_folder = self.folder / "shrunk"
        with self.assertRaises(AssertionError) as failure:
            self.lockstep(self.mixed_trace(), "--rtl", rtl, "--stall", 20)
        report = str(failure.exception)
        # The search starts in the wrong way, which shows at a set's first eviction.
        self.assertIn(f"shrunk from 3000 accesses to {self.cache.ways + 1} ", report)
        (short,) = self.shrunk_folder.iterdir()
        repeat = shlex.split(re.findall(r"repeat +(.*)", report)[-1])
        self.assertEqual(repeat[-1], str(short))
        self.assertRegex(self.run_program(*repeat[1:], status=3).stderr, "signal +trace_way_o")

    def test_a_trace_that_passes_is_not_shrunk(self):
        with self.assertRaises(subprocess.CalledProcessError):
            self.run_helper("cosim_shrink", self.mixed_trace(), "short.cwt", "true")
        self.assertFalse((self.folder / "short.cwt").exists())

    def test_psel_direction(self):
        self.catches("clockway_duel.sv", "psel_q - 1'b1", "psel_q + 1'b1", "signal +psel_o")

    def test_dirty_bit(self):
        self.catches("clockway_decide.sv", "(hit_o || fill_o) && writes", "fill_o && writes",
                     "signal +count_dirty_o", r"access +\d+: write")

    def test_data(self):
        self.catches("clockway_data.sv", "? strb_i", "? strb_i | 1'b1",
                     "signal +(rsp_data_o|m_axi_wdata)")

    def test_hang(self):
        self.catches("clockway_write_buffer.sv", "b_done ? oldest_q", "1'b0 ? oldest_q",
                     "signal +m_axi_bready")

    def test_refill_that_takes_no_notice_of_its_id(self):
        self.catches("clockway_mshrs.sv", "MSHRS'(1) << rid_i", "lowest_way(refilling_o)", "signal")

    def test_tags_that_are_never_cleared(self):
        """This would pass unseen if the RAMs started as zeros."""
        self.catches("clockway_decide.sv", "phase_q[CLEAR] ? '1 : ", "", "signal")

    def test_assertion(self):
        self.catches("clockway_duel.sv", "endmodule",
                     'always @(posedge clk_i) if (rst_ni && miss_i) begin $display("chatter"); '
                     'assert (0); end\nendmodule', "chatter", r"clockway_duel.sv:\d+: Assertion")

    def test_parameter_that_does_not_arrive(self):
        self.catches("clockway_cache.sv", "parameter int POLICY_ARG1",
                     "parameter [2:0] POLICY_ARG1", "POLICY_ARG1 = 10, but reads back 2")

    def test_every_port_is_on_the_bench(self):
        top = (SHARE / "rtl_ref/clockway_cache.sv").read_text()
        for direction in "input", "output":
            ports = re.findall(rf"^ *{direction} +(?:wire|logic) +(?:\[.*\] *)?(\w+)", top, re.M)
            table = (SHARE / f"cosim/{direction}s.def").read_text()
            self.assertCountEqual(re.findall(r"^CW_\w+\((\w+)", table, re.M),
                                  set(ports) - {"clk_i"})


if __name__ == "__main__":
    unittest.main()
