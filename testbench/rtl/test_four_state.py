"""Runs bench.sv under Icarus: on every policy, on the corners, and on faults that it must catch."""
import re
import unittest

from hdl import HERE, POLICIES, Design, Refused

CORNERS = [
    ("lru", dict(SETS=1, WAYS=1, LINE_BYTES=4)),
    ("clock", dict(SETS=1, WAYS=3, LINE_BYTES=4, BUS_BITS=8, INSERT=1, WRITEBACK_TOUCH=1)),
    ("fifo", dict(MSHRS=1, COUNTER_BITS=5)),  # these counters wrap
    ("dueling-clock", dict(SETS=2, WAYS=12, LINE_BYTES=64, BUS_BITS=512, ADDR_BITS=64)),
    ("drrip", dict(SETS=8, WAYS=1, LEADERS=3, PSEL_BITS=2, LINE_BYTES=16, BUS_BITS=64, MSHRS=3)),
    ("lru-k", dict(SETS=1, WAYS=3, K=4, HISTORY=2, LINE_BYTES=32, BUS_BITS=128)),
    ("plru", dict(SETS=1, WAYS=16, LINE_BYTES=64, BUS_BITS=256, MSHRS=16)),
]
# The file, the right text, the wrong text, and what the bench then says.
FAULTS = [
    ("clockway_state_ram.sv", "write_i || clear_i", "write_i", "X on"),
    ("clockway_state_ram.sv", "collided_q ? written_q : stored", "stored", "X on"),
    ("clockway_state_ram.sv", "waiting_index_q == index_i", "1'b0", "wrong|flush"),
    ("clockway_lookup.sv", "change_set_i == set_o", "1'b0", "wrong response"),
    ("clockway_decide.sv", "phase_q[CLEAR] ? '1 : ", "", "X on"),
    ("clockway_decide.sv", "drops_tag ? drop_way_i : ", "", "wrong response"),
    ("clockway_decide.sv", "(hit_o || fill_o) && writes", "fill_o && writes", "wrong"),
    ("clockway_decide.sv", "!slot_busy_i && ", "", "wrong|X on"),
    ("clockway_issue.sv", " || parked_ids[id_q[ID_KEY_BITS-1:0]]", "", "wrong response"),
    ("clockway_write_buffer.sv", "(open_q & match_q) != '0", "1'b0", "wrong"),
    ("clockway_write_buffer.sv", "awvalid_o && !awready_i", "1'b0", "channel_check"),
]


class FourState(unittest.TestCase):
    def test_every_policy(self):
        hashes = {}
        for policy in POLICIES:
            with self.subTest(policy), Design(policy, PSEL_BITS=3, REQUESTS=200) as design:
                hashes[policy] = design.simulate()
        self.assertEqual(len(set(hashes.values())), len(hashes), f"two act alike: {hashes}")

    def test_corners(self):
        for policy, parameters in CORNERS:
            with self.subTest(policy), Design(policy, **parameters) as design:
                design.simulate()

    def test_faults_are_caught(self):
        for name, right, wrong, complaint in FAULTS:
            with self.subTest(right), Design("fifo", WAYS=2) as design:
                design.plant(name, right, wrong)
                self.assertRaisesRegex(Refused, f"(?s)(FATAL|ERROR).*({complaint})",
                                       design.simulate)

    def test_the_documented_policy_needs_only_its_own_file(self):
        page = (HERE.parents[1] / "docs/hardware.md").read_text()
        (example,) = re.findall(r"(?s)```systemverilog\n(.*?)```", page)
        with Design("newest") as design:
            (design.folder / "policy/newest.sv").write_text(example)
            design.verilator()
            design.yosys()
            design.simulate()


if __name__ == "__main__":
    unittest.main()
