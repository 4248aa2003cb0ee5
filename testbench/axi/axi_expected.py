"""What a list of bursts must give: data from a flat memory, and counts from `clockway sim`."""
import json
import os
import struct
import subprocess
import zlib
from pathlib import Path
from typing import Any

from axi_bursts import (DECERR, OKAY, SLVERR, USER_FETCH, USER_PC_SHIFT, USER_WRITEBACK, Burst,
                        Config)

PROGRAM = Path(os.environ.get("CLOCKWAY", Path(__file__).parents[2] / "build/bin/clockway"))
READ, WRITE, FETCH, WRITEBACK, CLEAN, INVALIDATE = range(6)
Access = tuple[int, int, int, int]  # kind, address, size, program counter


class Bytes(dict[int, int]):
    """A memory whose every byte starts with a value of its own."""

    def __missing__(self, address: int) -> int:
        return zlib.crc32(address.to_bytes(9, "little")) & 255

    def read(self, address: int, count: int) -> bytes:
        return bytes(self[address + n] for n in range(count))


class FlatMemory:
    """Answers bursts one at a time, with no cache. Memory decodes none of the `absent` words."""

    def __init__(self, config: Config, absent: set[int]) -> None:
        self.config, self.absent, self.bytes = config, absent, Bytes()

    def response(self, burst: Burst, word: int) -> int:
        if burst.is_malformed(self.config):
            return SLVERR
        if burst.bypasses(self.config):
            return DECERR if word in self.absent else OKAY
        line = self.config.LINE_BYTES
        return SLVERR if any(word // line == other // line for other in self.absent) else OKAY

    def words(self, burst: Burst) -> list[int]:
        return [address & -self.config.lanes for address in burst.addresses()]

    def read(self, burst: Burst) -> list[tuple[int, int, int]]:
        """RDATA, RRESP and RLAST of each beat."""
        beats = []
        for number, word in enumerate(self.words(burst)):
            response = self.response(burst, word)
            data = self.bytes.read(word, self.config.lanes) if response == OKAY else b""
            beats.append((int.from_bytes(data, "little"), response, int(number == burst.len)))
        return beats

    def write(self, burst: Burst) -> int:
        """BRESP."""
        worst = OKAY
        for word, (data, strobes) in zip(self.words(burst), burst.words, strict=True):
            response = self.response(burst, word)
            if response == OKAY:
                self.bytes.update((word + lane, data >> 8 * lane & 255)
                                  for lane in range(self.config.lanes) if strobes >> lane & 1)
            elif strobes or response != DECERR:  # our memory looks only at bytes that are written
                worst = response
        return worst


def accesses_of(burst: Burst, config: Config) -> list[Access]:
    """The burst as records of a trace. Splitting them at lines is left to `sim`."""
    if burst.is_malformed(config):
        return []
    if burst.bypasses(config):
        kinds = [CLEAN, INVALIDATE] if burst.write else [CLEAN]
    elif burst.write:
        kinds = [WRITEBACK if burst.user & USER_WRITEBACK else WRITE]
        kinds += [] if burst.cache & 1 else [CLEAN]
    else:
        kinds = [FETCH if burst.user & USER_FETCH else READ]
    return [(kind, address, size, burst.user >> USER_PC_SHIFT)
            for address, size in burst.ranges(config.LINE_BYTES) for kind in kinds]


def leb128(value: int) -> bytes:
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + leb128(value >> 7)


def signed(value: int) -> bytes:
    value = (value + 2 ** 63) % 2 ** 64 - 2 ** 63
    return leb128(2 * value if value >= 0 else -2 * value - 1)


def cwt(accesses: list[Access]) -> bytes:
    """No text format holds write-backs, cleans and program counters. A block has one access."""
    chunks = [(3, b"")]
    for kind, address, size, pc in accesses:
        streams = [b"\0", b"", b"", b"", leb128(kind), b"\0", signed(address - pc), b"\0",
                   leb128(size), signed(pc), b""]
        lengths = b"".join(struct.pack("<II", len(stream), len(stream)) for stream in streams)
        chunks.append((1, struct.pack("<I", 1) + lengths + b"".join(streams)))
    chunks.append((0, struct.pack("<QQ", len(accesses), 0)))
    data = bytearray(b"\x89CWT\r\n\x1a\n\1\0\0\0")
    checksum = zlib.crc32(data)
    for tag, payload in chunks:
        for piece in (struct.pack("<II", tag, len(payload)), payload):
            checksum = zlib.crc32(piece, checksum)
            data += piece + struct.pack("<I", checksum)
    return bytes(data)


def sim(bursts: list[Burst], config: Config) -> Any:
    """The row of results."""
    trace = cwt([access for burst in bursts for access in accesses_of(burst, config)])
    words = [PROGRAM, "sim", "-", "--output", "json", "--policy", config.policy,
             "--size", config.capacity, "--ways", config.WAYS, "--line", config.LINE_BYTES,
             *["--writeback-touch"] * config.WRITEBACK_TOUCH]
    output = subprocess.check_output([str(word) for word in words], input=trace)
    return json.loads(output)["results"][0]
