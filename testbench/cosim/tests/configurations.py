"""Reads configurations.txt."""
from pathlib import Path
from typing import NamedTuple

# Tests that need just one configuration share the first's build. This is checked on that one too.
CONTRACT = Path(__file__).with_name("policy_contract.sv")


class Configuration(NamedTuple):
    policy: str
    size: int
    ways: int
    line: int
    bus_bits: int
    addr_bits: int
    mshrs: int
    more: tuple[str, ...]

    @classmethod
    def parse(cls, columns: list[str]) -> "Configuration":
        """From the columns that follow the tier."""
        scale = {"K": 1 << 10, "M": 1 << 20}
        size, ways, line, bus_bits, addr_bits, mshrs = (
            int(text.rstrip("KM")) * scale.get(text[-1], 1) for text in columns[1:7])
        return cls(columns[0], size, ways, line, bus_bits, addr_bits, mshrs, tuple(columns[7:]))

    @property
    def options(self) -> list[object]:
        return self.options_with_latency(3)

    def options_with_latency(self, clocks: int) -> list[object]:
        return ["--policy", self.policy, "--size", self.size, "--ways", self.ways,
                "--line", self.line, "--bus-bits", self.bus_bits, "--addr-bits", self.addr_bits,
                "--mshrs", self.mshrs, "--mem-latency", clocks,
                *["--writeback-touch"] * ("touch" in self.more)]

    @property
    def scenario_words(self) -> list[object]:
        return [*self[:7], int("touch" in self.more)]


def listed() -> dict[str, Configuration]:
    lines = Path(__file__).with_name("configurations.txt").read_text().splitlines()
    rows = (line.split() for line in lines if line[:1].isalpha())
    return {name: Configuration.parse(columns) for name, _, *columns in rows}


def first_listed() -> Configuration:
    return next(iter(listed().values()))
