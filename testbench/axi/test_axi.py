"""clockway_axi_cache under cocotb, with faults that the scenarios must catch.

CLOCKWAY_RTL names another copy of rtl_ref/ to test, and CLOCKWAY_SEED another seed.
"""
import os
import unittest
from pathlib import Path
from random import Random

from axi_bursts import Config
from axi_run import Wrapper
from harness import SOURCE
from hdl import POLICIES, Refused

SEED = int(os.environ.get("CLOCKWAY_SEED", 1))

# The scenario that must catch it, the file in axi/, the right text and the wrong.
FAULTS = [
    ("random_traffic", "burst", "(following & moving_q)", "following"),
    ("only_a_whole", "requests", "may_be_whole && line_solid_i", "1'b0"),
    ("a_carry", "registers", "? kept_high_q :", "? counter[63:32] :"),
    ("random_resets", "arrivals", "{mid_burst_q, lead_q, ", "{lead_q, "),
    ("random_errors", "responses", "error_i || failed_q[key]", "error_i"),
    ("random_traffic", "burst", "(!stays_q && left_in_line == '0)", "left_in_line == '0"),
    ("random_traffic", "arrivals", "= !has_read || read_gone_q", "= !has_read"),
    ("random_traffic", "burst", "PAGE_BITS'(left_q) <= left", "PAGE_BITS'(left_q) < left"),
    ("malformed", "burst", "!SIZES[size_i] || ", ""),
    ("random_traffic", "bypass", "if (awready_i) awvalid_o", "awvalid_o"),
    ("random_traffic", "cache", "s_axi_aruser[USER_FETCH], 1'b0", "1'b0, 1'b0"),
    ("random_traffic", "cache", "next_cache, next_prot};", "next_cache, 3'd0};"),
    ("responses_wait", "cache", "{r_room, b_room}", "{1'b1, b_room}"),
    ("responses_wait", "cache", "{r_room, b_room}", "{r_room, 1'b1}"),
    ("random_traffic", "cache", "= {awid, awlock, arlock}", "= {awid, bypassing, arlock}"),
    ("random_traffic", "cache", ".psel_i(psel)", ".psel_i(32'd512)"),
    ("random_traffic", "requests", "= !cache_i[1] ||", "= cache_i == '0 ||"),
    ("random_traffic", "requests", "invalidates = bypass_o && write_o", "invalidates = 1'b0"),
    ("random_traffic", "requests", "write_i && !cache_i[0]", "1'b0"),
    ("random_traffic", "write_data", "&wstrb_i ?", "|wstrb_i ?"),
    ("random_transfers", "cache", "req_has_data ? w_strb", "req_has_data ? 8'hff"),
    ("random_errors", "responses", "error_i ? SLVERR : OKAY, last_i", "OKAY, last_i"),
    ("random_errors", "responses", "{bypass_id_i, m_bresp_i}", "{bypass_id_i, m_bresp_i & SLVERR}"),
    ("random_errors", "responses", "write_failed && !last_i", "write_failed"),
    ("random_errors", "cache", "job_ready && !flush_valid", "job_ready"),
    ("half_a_write", "arrivals", "= lead_q == '0 ? address_comes && data_comes : data_leads ? "
     "address_comes : data_comes", "= address_comes"),
    ("latencies", "requests", "IDLE || (step && last && !bypass_o)", "IDLE"),
    ("a_flush_during", "registers", "flush_asked_q <= asks_flush ||",
     "flush_asked_q <= (asks_flush && !flushing) ||"),
    ("failed_writes", "registers", "if (asks_flush && !flushing)", "if (flush_starts)"),
    ("registers_refuse", "registers", "wstrb_i[0] && wdata_i[0]", "wdata_i[0]"),
]
QUICK_FAULTS = 3


def drive(config, scenarios, bursts, seed=SEED):
    with Wrapper(config) as wrapper:
        wrapper.drive(scenarios, bursts, seed)


class Quick(unittest.TestCase):
    def test_every_scenario(self):
        with Wrapper(Config()) as wrapper:
            wrapper.drive(".*", 200, SEED)
            drawn = (wrapper.folder / "integration.svg").read_text()
        if drawn != (SOURCE / "docs/integration.svg").read_text():
            copy = Path("integration.svg").resolve()
            copy.write_text(drawn)
            self.fail(f"docs/integration.svg differs from what was simulated: {copy}")

    def test_each_width(self):
        for config in (
                Config("lru-k", BUS_BITS=32, LINE_BYTES=16, WAYS=3, ID_BITS=1, WRITEBACK_TOUCH=1),
                Config("ship", BUS_BITS=128, LINE_BYTES=64, SETS=2, ADDR_BITS=64, MSHRS=1),
                Config("plru", BUS_BITS=256, LINE_BYTES=64, ID_BITS=6, BYPASS_NON_CACHEABLE=1),
                Config("drrip", BUS_BITS=512, LINE_BYTES=64, ADDR_BITS=40, MSHRS=8)):
            with self.subTest(config):
                drive(config, "random_traffic", 100)


class Long(unittest.TestCase):
    def test_every_policy_in_a_random_geometry(self):
        random = Random(SEED)
        for number, policy in enumerate(POLICIES):
            bus_bits = 8 << number % 8
            config = Config(
                policy, BUS_BITS=bus_bits, LINE_BYTES=bus_bits // 8 * random.choice((1, 2, 4, 16)),
                SETS=random.choice((2, 4, 8)), WAYS=random.choice((1, 2, 4)),
                ADDR_BITS=random.choice((20, 32, 64)), ID_BITS=random.choice((1, 4, 7)),
                MSHRS=random.choice((1, 2, 5, 16)), WRITEBACK_TOUCH=random.getrandbits(1),
                BYPASS_NON_CACHEABLE=random.getrandbits(1))
            with self.subTest(config):
                drive(config, "random_", 400)


class Faults(unittest.TestCase):
    faults = FAULTS[:QUICK_FAULTS]

    def test_each_is_caught(self):
        for scenario, file, right, wrong in self.faults:
            with self.subTest(right), Wrapper(Config()) as wrapper:
                wrapper.plant(f"axi/clockway_axi_{file}.sv", right, wrong)
                with self.assertRaisesRegex(Refused, f"(?m)^({scenario}|ERROR: )"):
                    wrapper.drive(scenario, 200)


class MoreFaults(Faults):
    faults = FAULTS[QUICK_FAULTS:]


if __name__ == "__main__":
    unittest.main()
