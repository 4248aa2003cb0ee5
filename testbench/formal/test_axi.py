"""The proof about clockway_axi_cache, and faults that it must catch. See docs/proofs.md."""
import unittest

from prover import Bench, ProofTest

# The claim that fails, the file, the right text and the wrong text.
FAULTS = [
    ("r_answers_a_read_to_its_last_beat", "axi/clockway_axi_cache.sv",
     "rsp_closing && rsp_last", "rsp_closing"),
    ("b_follows_address_and_data", "axi/clockway_axi_responses.sv",
     "m_bvalid_i : ends_write", "m_bvalid_i : of_write"),
    ("slave_r_is_steady", "axi/clockway_axi_queue.sv",
     "pop = valid_o && ready_i", "pop = valid_o"),
    ("lite_r_is_steady", "axi/clockway_axi_registers.sv",
     "!arready_o && !rvalid_o", "!arready_o"),
    ("master_aw_is_steady", "axi/clockway_axi_bypass.sv",
     "if (awready_i) awvalid_o", "awvalid_o"),
    ("wlast_ends_the_burst", "axi/clockway_axi_bypass.sv",
     "if (last_w_taken_i) sending_o <= 1'b0;", "if (done_o) sending_o <= 1'b0;"),
    ("beats_of_a_reference_agree", "axi/clockway_axi_burst.sv",
     "last_o || (!stays_q && left_in_line == '0)", "last_o"),
]


def axi_bench(**parameters):
    bench = Bench("axi_bench", **{"LINE_BYTES": 4, **parameters})
    bench.replace_body('`include "cache_stand_in.svh"')
    return bench


class Quick(ProofTest):
    def test_proof(self):
        self.assert_proved(axi_bench())


class Long(ProofTest):
    def test_longer_lines(self):
        self.assert_proved(axi_bench(LINE_BYTES=8))

    def test_faults_are_caught(self):
        for claim, *fault in FAULTS:
            with self.subTest(claim):
                self.assert_caught(axi_bench(), claim, *fault)


if __name__ == "__main__":
    unittest.main()
