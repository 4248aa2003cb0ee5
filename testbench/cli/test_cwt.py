"""cwt's bytes: a reader written from docs/cwt.md alone, and a stored file of version 1."""
import io
import json
import struct
import subprocess
import unittest
import zlib
from collections import defaultdict

from harness import SOURCE, ProgramTest

VERSION_1 = SOURCE / "testbench/cli/version-1.cwt"
LACKEY = SOURCE / "traces/sqlite.lackey.xz"


def chunks_of(data):
    """The tag, payload and end offset of each chunk."""
    at, checksum = 12, zlib.crc32(data[:12])
    while at < len(data):
        tag, length = struct.unpack_from("<II", data, at)
        for size in (8, length):
            piece = data[at:at + size]
            checksum = zlib.crc32(piece, checksum)
            assert struct.unpack_from("<I", data, at + size) == (checksum,)
            at += size + 4
        yield tag, piece, at


def file_of(chunks):
    data = b"\x89CWT\r\n\x1a\n\1\0\0\0"
    checksum = zlib.crc32(data)
    for tag, payload, *_ in chunks:
        for piece in (struct.pack("<II", tag, len(payload)), payload):
            checksum = zlib.crc32(piece, checksum)
            data += piece + struct.pack("<I", checksum)
    return data


def number(stream):
    value = shift = 0
    while (byte := stream.read(1)[0]) >= 128:
        value, shift = value | (byte - 128) << shift, shift + 7
    return value | byte << shift


def signed(stream):
    value = number(stream)
    return value >> 1 ^ -(value & 1)


def streams_of(payload):
    body = io.BytesIO(payload[92:])
    for plain, stored in struct.iter_unpack("<II", payload[4:92]):
        data = body.read(stored)
        yield io.BytesIO(data if stored == plain
                         else subprocess.check_output(["zstd", "-dc"], input=data))


def accesses_of(fields, count, payload):
    """The kind, address, size, program counter and instructions of each access in a block."""
    (symbol_count,) = struct.unpack_from("<I", payload)
    codes, tails, offsets, gaps, forms, slots, steps, shifts, sizes, pcs, counts = \
        streams_of(payload)
    symbols, pc = [], 0
    for _ in range(symbol_count):
        pc = (pc + signed(pcs)) % 2 ** 64 if fields & 2 else 0
        symbols.append((*divmod(number(forms), 8), number(slots), signed(steps), number(shifts),
                        number(sizes) if fields & 1 else 1, pc,
                        *divmod(number(counts) if fields & 4 else 0, 16)))
    short = 256 if symbol_count <= 256 else (65536 - symbol_count) // 255
    last = defaultdict(int)
    for code in codes.read(count):
        index = code if code < short else short + 256 * (code - short) + tails.read(1)[0]
        width, kind, slot, step, shift, size, pc, gap, gap_width = symbols[index]
        offset = int.from_bytes(offsets.read(width), "little") - 256 ** width // 2
        last[slot] = ((last[slot] if slot else pc) + step + (offset << shift)) % 2 ** 64
        yield kind, last[slot], size, pc, gap + int.from_bytes(gaps.read(gap_width), "little")


def read_cwt(data):
    (fields, _, _), *blocks, _ = chunks_of(data)
    return [access for count, payload, _ in blocks
            for access in accesses_of(fields, count, payload)]


def version_1_accesses():
    """What the stored file was made from: every kind, long codes, and offsets of every width."""
    return [(i % 6, 0x400000 + 4 * (i % 70) if i % 6 == 2 else 1 << i % 64 if i % 5 == 0 else 8 * i,
             1 + i % 3, 0x400000 + 4 * (i % 70), 3 ** (i % 31) if i % 50 == 0 else i % 2)
            for i in range(500)]


class Cwt(ProgramTest):
    def made(self, *words):
        self.run_program(*words, "-o", "t.cwt")
        return (self.folder / "t.cwt").read_bytes()

    def test_version_1_stays_readable(self):
        self.assertEqual(read_cwt(VERSION_1.read_bytes()), version_1_accesses())
        self.assertEqual(read_cwt(self.made("convert", VERSION_1)), version_1_accesses())
        facts = json.loads(self.run_program("info", VERSION_1, "--output", "json").stdout)
        self.assert_fields(facts, origin="kept to test version 1",
                           instructions=sum(access[4] for access in version_1_accesses()) + 7)

    def test_the_page_describes_what_is_written(self):
        for words in (("convert", LACKEY, "--limit", 9000), ("gen", "zipf:count=9000:writes=9")):
            text = self.run_program(*words, "--to", "xdin", "-o", "-").stdout
            self.assertEqual([f"{'rwi'[kind]} {address:x} {size:x}"
                              for kind, address, size, *_ in read_cwt(self.made(*words))],
                             text.splitlines())

    def test_it_is_smaller_than_din_under_zstd(self):
        for words in (("convert", LACKEY), ("gen", "zipf:count=200K:writes=30"),
                      ("gen", "stride,temporal", "--count", "100K")):
            text = self.run_program(*words, "--to", "din", "-o", "-", text=False).stdout
            self.assertLess(len(self.made(*words)),
                            len(subprocess.check_output(["zstd", "-3"], input=text)))

    def test_a_newer_version_is_refused_by_name(self):
        data = VERSION_1.read_bytes()
        self.refuses(["sim", self.write("t.cwt", data[:8] + b"\2\0\0\0 and then anything")],
                     "t.cwt", "cwt version 2", "newer clockway")

    def test_lost_or_moved_blocks_are_refused(self):
        data = self.made("gen", "scan:count=1100K")
        header, first, second, end = (stop for _, _, stop in chunks_of(data))
        for damaged, cause in (
                (data[:header], "cut short"), (data[:first], "cut short"),
                (data[:second], "cut short"), (data[:first] + data[second:], "checksum"),
                (data[:header] + data[first:second] + data[header:first] + data[second:],
                 "checksum"),
                (data + data, f"at byte {end}: more follows")):
            self.refuses(["sim", self.write("bad.cwt", damaged), "--policy", "lru"], "bad.cwt",
                         cause)

    def test_right_checksums_do_not_excuse_wrong_content(self):
        header, block, end = chunks_of(VERSION_1.read_bytes())
        self.sim(self.write("t.cwt", file_of([header, block, end])), "--policy", "lru")
        for chunks, cause in (([(8, b""), block, end], "header is not valid"),
                              ([header, (0, bytes(16))], "empty"),
                              ([header, block, block, end], "another count"),
                              ([header, (2 ** 20 + 1, block[1]), end], "limit"),
                              ([header, (block[0], block[1][:-1]), end], "do not add up"),
                              ([(3, b""), block, end], "wrong length")):
            self.refuses(["sim", self.write("t.cwt", file_of(chunks))], cause)

    def test_a_note_cannot_steer_a_terminal(self):
        self.made("gen", "scan:count=1", "--note", "a\x1b[2Jb")
        self.assertIn("a?[2Jb", self.run_program("info", "t.cwt").stdout)


if __name__ == "__main__":
    unittest.main()
