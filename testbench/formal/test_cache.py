"""The proofs about clockway_cache, and faults that they must catch. See docs/proofs.md."""
import unittest

from prover import Bench, ProofTest

# The claim that fails, the file, the right text and the wrong text.
FAULTS = [
    ("read_returns_last_write", "clockway_decide.sv", "(hit_o || fill_o) && writes",
     "fill_o && writes"),
    ("responses_keep_their_order", "clockway_issue.sv", " || parked_ids[id_q[ID_KEY_BITS-1:0]]",
     ""),
    ("barrier_leaves_memory_idle", "clockway_decide.sv", "!serving_i && !writing_i", "!serving_i"),
    ("no_line_in_two_ways", "clockway_lookup.sv", "change_set_i == set_o", "1'b0"),
    ("aw_is_steady", "clockway_write_buffer.sv", "awvalid_o && !awready_i", "1'b0"),
    ("w_is_steady", "clockway_write_buffer.sv", ".pop_i  (w_done)", ".pop_i  (wvalid_o)"),
    ("ar_is_steady", "clockway_mshrs.sv", "busy != '1 && !arvalid_o", "busy != '1"),
    ("w_does_not_wait_for_awready", "clockway_write_buffer.sv", "start_i || unloading_q;",
     "unloading_q || (awvalid_o && awready_i);"),
    ("no_read_overlaps_a_write", "clockway_write_buffer.sv", "(open_q & match_q) != '0", "1'b0"),
]


def cache_bench(**parameters):
    return Bench("cache_bench", "any", **parameters)


class Quick(ProofTest):
    def test_proof(self):
        self.assert_proved(cache_bench())


class Long(ProofTest):
    def test_longer_lines_and_one_way(self):
        """With no covers: among so many addresses, random runs seldom meet the watched one."""
        with cache_bench(SETS=4, WAYS=1, BEATS=4, BUS_BITS=16, MSHRS=1, TAG_BITS=3) as bench:
            self.assertEqual(bench.induct(), [])

    def test_faults_are_caught(self):
        for claim, *fault in FAULTS:
            with self.subTest(claim):
                self.assert_caught(cache_bench(), claim, *fault)


if __name__ == "__main__":
    unittest.main()
