"""Bad traces are refused by file, place and cause, within 2 GB and 5 seconds."""
import gzip
import random
import resource
import unittest

import samples
from harness import ProgramTest

DAMAGED = {
    "rw": ("000ab0g0 R", "000ab000 X", "000ab000", "R", "zzzz W", "0x R", ",R,30", '"000ab0',
           "some text,R,30", "#DIV/0!,R"),
    "din": ("7 ab000", "0 ab0g0", "0", "x ab000", "0 zzzz", "0ab000", "0 -40", "0 ab\0\0"),
    "xdin": ("q ab000 4", "r ab0g0 4", "r ab000", "r ab000 z", "r ab000 0"),
    "lackey": (" X 000ab000,4", " L 000ab0g0,4", " L 000ab000", " L 000ab000,", " L 000ab000,c",
               " L 000ab000,4 S 10,4"),
    "pin": ("0x400a10: X 0xab000", "0x400a10: R", "0x400a10: R 0xab0g0", "0x400a10 R 0xab000"),
    "ramulator": ("17", "17 70a416", "x 700416", "17 700416 64 64", "-1 700416"),
    "blocks": ("12x4", "-5", "1.5", "0x40", '"1,234"', "NaN", "#N/A", "\uff11\uff12"),
    "arc": ("10944 x 0 0", "10944", "10944 8", "10944 0 0 0", "1o944 8 0 0"),
}

PAST_LIMITS = (
    ("r 0x10000000000000000", "64 bits"), ("1ffffffffffffffff W", "64 bits"),
    ("0 1ffffffffffffffff", "64 bits"), ("r 1ffffffffffffffff 4", "64 bits"),
    (" L 1ffffffffffffffff,4", "64 bits"), ("0x40: R 0x1ffffffffffffffff", "64 bits"),
    ("17 18446744073709551616", "64 bits"), ("18446744073709551616", "64 bits"),
    ("288230376151711744", "64 bits"), ("288230376151711743 2 0 0", "64 bits"),
    (" L ffffffffffffffff,2", "64 bits"), ("9223372036854775807 64", "63 bits"),
    ("r 40 100001", "1 MiB"), (" L 40,1048577", "1 MiB"), ("9 1048577 0 0", "2^20"),
    ("r 40 " + "z" * 65532, "64 KiB"), ("0 4a " + "z" * 300000, "64 KiB"),
    ("#" + "z" * 70000, "64 KiB"),
)


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))


class RefusalTest(ProgramTest):
    def refuses_trace(self, content, *parts, options=()):
        self.write("out.json", "as it was")
        name = self.write("bad.trace", content)
        self.refuses(["sim", name, "--policy", "lru", "-o", "out.json", *options], name, *parts,
                     timeout=5, preexec_fn=cap_memory)
        self.assertEqual((self.folder / "out.json").read_text(), "as it was")


class Records(RefusalTest):
    def test_damage_in_the_first_an_early_and_the_last_line(self):
        for name, bad_lines in DAMAGED.items():
            for bad in bad_lines:
                for at in (0, 1, 60):
                    with self.subTest(format=name, line=bad, at=at):
                        lines = samples.lines(name)
                        lines.insert(at, bad)
                        self.refuses_trace("\n".join(lines) + "\n", f"line {at + 1}:",
                                           f"bad {name} record")

    def test_text_in_the_middle_far_past_the_sample(self):
        for name in samples.LINES:
            for end in (b"\n", b"\r\n"):
                content = samples.text(name, 30000) + b"Segmentation fault\n" + samples.text(name)
                self.refuses_trace(content.replace(b"\n", end), "line 30001:", "Segmentation fault")

    def test_a_slip_in_a_list_of_blocks(self):
        for slip in ("x", "4a", "-4", "4.5"):
            self.refuses_trace(f"1 2 3 {slip} 5 6 7\n", "line 1:", "blocks")
        self.refuses_trace("Pages\n" + "1 2 3 " * 60000 + "x 5\n", "line 2:", "blocks")

    def test_the_only_record_is_damaged(self):
        self.refuses_trace("r zzzz\n", "line 1:", "rw", "not hex")

    def test_a_run_that_stops_before_the_damage_succeeds(self):
        name = self.write("trace", samples.text("din") + b"0 zz\n")
        self.assertEqual(self.sim(name, "--policy", "lru", "--limit", 60)["accesses"], 60)

    def test_cut_last_records(self):
        padded = "".join(f"0 {0xab0 + i:08x}\n" for i in range(20))
        for content in (samples.text("rw")[:-3], samples.text("lackey")[:-3], padded[:-3],
                        samples.text("xdin")[:-4], samples.text("arc")[:-5],
                        "l 0x1fffff50 1\n" * 20 + "l 0x1ff"):
            self.refuses_trace(content, "line", "cut short")
        self.refuses_trace(samples.champsim()[:-1], "record 60, at byte 3776", "cut short")
        self.refuses_trace("r 4a\nw 8a\n".encode("utf-16")[:-1], "UTF-16", "cut short")

    def test_damaged_champsim(self):
        for record in (0, 40):
            content = bytearray(samples.champsim())
            content[64 * record + 8] = 7
            self.refuses_trace(bytes(content), f"record {record + 1}, at byte {64 * record}")

    def test_a_header_that_puts_the_address_elsewhere(self):
        self.refuses_trace("time,op,address\n1,R,0x40\n2,W,0x80\n", "line 1:", "first two columns")

    def test_quoted_text_is_made_safe(self):
        self.refuses_trace("r 40\nw 80\nr \x1b[2J%n\n", r'"r \x1b[2J%n"')


class Limits(RefusalTest):
    def test_each_limit(self):
        for line, limit in PAST_LIMITS:
            with self.subTest(line=line[:40]):
                self.refuses_trace((line + "\n") * 2, "line 1:", limit)
        self.refuses_trace(samples.text("din") + b"0 " + b"1" * 10**7, "line 61:", "64 KiB")

    def test_each_limit_can_be_reached(self):
        for line, accesses in (("r 0xffffffffffffffff", 1), ("0 00000000000000000000ab", 1),
                               ("17 18446744073709551615", 1), ("288230376151711743", 1),
                               (" L 0,1048576", 16384), ("9 1048576 0 0", 2**20),
                               ("r 40 " + "z" * 65531, 1)):
            row = self.sim(self.write("trace", (line + "\r\n") * 2), "--policy", "lru")
            self.assertEqual(row["accesses"], 2 * accesses, line[:40])


class Files(RefusalTest):
    def test_no_records(self):
        for content in (b"", b"\n\n", b"\xef\xbb\xbf", b"\xff\xfe", b"# nothing\n",
                        *(pack(b"") for name, pack in samples.PACKINGS.items()
                          if name != "compress")):
            with self.subTest(content=content[:20]):
                self.refuses_trace(content, "empty")
        self.refuses_trace(b"", "empty", options=("--format", "champsim"))

    def test_no_trace_at_all(self):
        for content in (b"Dear reader,\nthis is a letter.\n" * 500, bytes(10**6),
                        random.Random(1).randbytes(10**5)):
            self.refuses_trace(content, "unknown trace format")
        self.refuses_trace(b"\x04\x22\x4d\x18....", "lz4")
        self.refuses_trace(samples.champsim(), "looks like champsim", options=("--format", "din"))

    def test_what_cannot_be_read(self):
        self.refuses(["sim", "absent"], "absent", "No such file")
        self.refuses(["sim", "."], "directory")
        self.refuses(["sim", "-"], "standard input", "empty")
        self.refuses(["sim", "/dev/zero"], "binary", timeout=5, preexec_fn=cap_memory)

    def test_gigabytes_in_one_packed_line(self):
        self.refuses_trace(gzip.compress(b"r 4a\nr ") + gzip.compress(b"a" * 2**22) * 1000,
                           "line 2:", "64 KiB")


class Packings(RefusalTest):
    CONTENT = samples.text("din", 30000)

    def test_cuts(self):
        for name, pack in samples.PACKINGS.items():
            if name != "compress":  # which has no end mark
                packed = pack(self.CONTENT)
                for size in (len(packed) // 2, len(packed) - 3)[:1 if name == "tar" else 2]:
                    with self.subTest(packing=name, size=size):
                        self.refuses_trace(packed[:size], "cut short", f"byte {size}")

    def test_a_flipped_bit_in_each_checked_packing(self):
        for name, pack in samples.PACKINGS.items():
            if name not in ("compress", "tar"):
                with self.subTest(packing=name):
                    packed = bytearray(pack(self.CONTENT))
                    packed[len(packed) // 2] ^= 1
                    self.refuses_trace(bytes(packed), "damaged")

    def test_flipped_bits_in_gzip(self):
        whole = gzip.compress(samples.text("din", 2000))
        chance = random.Random(4)
        header_bytes, padded_byte = 10, len(whole) - 9  # no checksum covers these
        for at in chance.sample(range(header_bytes, padded_byte), 100) + [-8, -1]:
            packed = bytearray(whole)
            packed[at] ^= 1 << chance.randrange(8)
            self.refuses_trace(bytes(packed), "the gzip data")

    def test_a_damaged_second_stream(self):
        for name in ("gzip", "xz", "zstd", "bzip2"):
            with self.subTest(packing=name):
                packed = samples.PACKINGS[name](samples.text("din"))
                self.refuses_trace(packed + b"?" + packed[1:], name, "damaged")

    def test_archives_of_two_files_or_none(self):
        for pack in (samples.zip_of, samples.tar_of):
            for first in (self.CONTENT, b"Please read me first\n" * 20000):
                self.refuses_trace(pack({"one": first, "two": self.CONTENT}), '"one", "two"')
            self.refuses_trace(pack({"folder/": b""}), "no file")

    def test_packed_too_deep(self):
        content = b"r 40\n"
        for _ in range(5):
            content = gzip.compress(content)
        self.refuses_trace(content, "limit")


if __name__ == "__main__":
    unittest.main()
