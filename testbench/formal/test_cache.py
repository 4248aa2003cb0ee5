"""The proofs about clockway_cache, and faults that they must catch. See docs/proofs.md."""
import unittest

from prover import Bench

LARGER = [dict(WAYS=3, MSHRS=3), dict(SETS=4, WAYS=1, BEATS=4, BUS_BITS=16, MSHRS=1, TAG_BITS=3)]
# The claim that fails, the file, the right text and the wrong text.
FAULTS = [
    ("read_returns_last_write", "clockway_decide.sv", "(hit_o || fill_o) && writes",
     "fill_o && writes"),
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


class CacheTest(unittest.TestCase):
    def assert_proved(self, **parameters):
        with cache_bench(**parameters) as bench:
            self.assertEqual(bench.induct(), [])
            self.assertEqual(bench.unreached(), [])

    def assert_caught(self, claim, *fault):
        """The proof fails, and not for want of a lemma: a run from the reset breaks the claim."""
        with cache_bench() as bench:
            bench.plant(*fault)
            self.assertNotEqual(bench.induct(), [])
            self.assertIn(f"claim_{claim}", bench.refuted())


class Quick(CacheTest):
    def test_proof(self):
        self.assert_proved()

    def test_a_lost_write_is_caught(self):
        self.assert_caught(*FAULTS[0])


class Long(CacheTest):
    def test_larger_caches(self):
        for parameters in LARGER:
            with self.subTest(**parameters):
                self.assert_proved(**parameters)

    def test_faults_are_caught(self):
        for claim, *fault in FAULTS[1:]:
            with self.subTest(claim):
                self.assert_caught(claim, *fault)


if __name__ == "__main__":
    unittest.main()
