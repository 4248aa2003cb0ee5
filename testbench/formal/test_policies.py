"""Each policy's victim is one of its ways, and PSEL saturates. docs/proofs.md has the terms."""
import unittest

from hdl import POLICIES, Refused
from prover import Bench

DUEL = dict(ARG1=2)
ARGUMENTS = {"lru-k": dict(ARG0=2, ARG1=2), "random": dict(ARG0=1),
             "dueling-clock": DUEL, "dip": DUEL, "drrip": DUEL}
# The policy, the file, the right text and the wrong text.
FAULTS = [
    ("nru", "policy/nru.sv", "&marked ? way_i : marked", "marked"),
    ("lru", "clockway_recency.sv", "age < moved_age", "age != moved_age"),
    ("clock", "clockway_clock_hand.sv", " | (at_hand >> (WAYS - 1))", ""),
    ("plru", "policy/plru.sv", "= &points_here", "= |points_here"),
    ("srrip", "clockway_rrip.sv", "max_high ? high_q : '1", "high_q"),
    ("random", "policy/random.sv", "36'(WAYS)", "36'(WAYS + 1)"),
    ("lru-k", "clockway_last_times.sv", "high_wins == (other < way)", "high_wins"),
]


def policy_bench(policy, ways=3):
    if policy == "plru":
        ways = 1 << (ways - 1).bit_length()
    bench = Bench("policy_bench", policy, WAYS=ways, **ARGUMENTS.get(policy, {}))
    if policy == "ship":
        bench.cut("u_table")
    return bench


class Psel(unittest.TestCase):
    def test_saturates(self):
        for bits in 1, 2, 10, 32:
            with self.subTest(bits), Bench("duel_bench", PSEL_BITS=bits) as bench:
                bench.induct_with_z3()

    def test_both_ends_are_reached(self):
        with Bench("duel_bench", PSEL_BITS=2) as bench:
            self.assertEqual(bench.unreached(), [])

    def test_wrapping_is_caught(self):
        for guard in " && psel_q != '0", " && !(&psel_q)":
            with self.subTest(guard), Bench("duel_bench", PSEL_BITS=2) as bench:
                bench.plant("clockway_duel.sv", guard, "")
                self.assertRaisesRegex(Refused, "Assert failed", bench.induct_with_z3)
                self.assertEqual(bench.induct(), ["claim_psel_saturates"])
                self.assertEqual(bench.refuted(), ["claim_psel_saturates"])

    def test_an_unreachable_cover_is_caught(self):
        with Bench("duel_bench", PSEL_BITS=2) as bench:
            bench.plant("clockway_duel.sv", "psel_q + 1'b1", "psel_q")
            self.assertEqual(bench.unreached(), ["reach_pushed_above_the_top"])


class VictimTest(unittest.TestCase):
    def assert_in_range(self, policy, ways):
        with self.subTest(policy, ways=ways), policy_bench(policy, ways) as bench:
            self.assertEqual(bench.pdr(), [])
            self.assertEqual(bench.unreached(), [])

    def assert_fault_is_caught(self, policy, *fault):
        with self.subTest(policy), policy_bench(policy) as bench:
            bench.plant(*fault)
            self.assertEqual(bench.pdr(), ["claim_victim_is_one_way"])


class Quick(VictimTest):
    def test_each_way_of_choosing(self):
        for policy in "dueling-clock", "lru", "lru-k", "plru", "nru", "srrip", "random":
            self.assert_in_range(policy, 3)

    def test_a_set_with_no_victim_is_caught(self):
        self.assert_fault_is_caught(*FAULTS[0])


class Long(VictimTest):
    def test_every_policy(self):
        for policy in POLICIES:
            self.assert_in_range(policy, 3)

    def test_eight_ways(self):
        """With no covers: random runs are too short for brrip to evict its last ways."""
        for policy in "clock", "dueling-clock", "brrip", "drrip":
            with self.subTest(policy), policy_bench(policy, 8) as bench:
                self.assertEqual(bench.pdr(), [])

    def test_faults_are_caught(self):
        for fault in FAULTS[1:]:
            self.assert_fault_is_caught(*fault)


if __name__ == "__main__":
    unittest.main()
