"""Small traces in each format, and each way to pack one, for the tests and the fuzzers' seeds."""
import bz2
import gzip
import io
import lzma
import random
import struct
import subprocess
import tarfile
import zipfile
from typing import Callable

# Each makes a line from an address and a bit that chooses between two kinds of record.
LINES: dict[str, Callable[[int, int], str]] = {
    "rw": lambda address, bit: f"{address:08x} {'RW'[bit]}",
    "din": lambda address, bit: f"{bit} {address:x}",
    "xdin": lambda address, bit: f"{'rw'[bit]} {address:x} 1c",
    "lackey": lambda address, bit: f"{('I ', ' M')[bit]} {address:08x},12",
    "pin": lambda address, bit: f"0x400a10: {'RW'[bit]} {address:#x}",
    "ramulator": lambda address, bit: f"17 {address}" + f" {address // 64 * 128}" * bit,
    "blocks": lambda address, bit: f"{address // 64}",
    "arc": lambda address, bit: f"{address // 64} {1 + 7 * bit} 0 0",
}


def lines(name: str, count: int = 60) -> list[str]:
    chance = random.Random(count)
    return [LINES[name](0xAB000 + 44 * chance.randrange(300), i % 2) for i in range(count)]


def text(name: str, count: int = 60) -> bytes:
    return "".join(line + "\n" for line in lines(name, count)).encode()


def champsim(count: int = 60, cloudsuite: bool = False) -> bytes:
    """Instructions of 4 bytes; every third one loads, and every fifth stores."""
    layout = "<QBB14x8x Q16x 24x Q 8x" if cloudsuite else "<QBB6x 8xQ 24xQ"
    return b"".join(struct.pack(layout, 0x400000 + 4 * i, i % 2, 0,
                                0 if i % 5 else 0x9000 + 64 * i, 0 if i % 3 else 0x1000 + 8 * i)
                    for i in range(count))


def compress(data: bytes) -> bytes:
    """A .Z file of literal codes alone. The codes still widen as the decoder's table grows."""
    bits = "".join(format(byte, f"0{min(16, (256 + i).bit_length())}b")[::-1]
                   for i, byte in enumerate(data))
    return b"\x1f\x9d\x90" + int(bits[::-1] or "0", 2).to_bytes((len(bits) + 7) // 8, "little")


def zstd(data: bytes, *options: str) -> bytes:
    return subprocess.run(["zstd", "-qc", *options], input=data, stdout=subprocess.PIPE,
                          check=True).stdout


def zip_of(files: dict[str, bytes], method: int = zipfile.ZIP_DEFLATED) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def tar_of(files: dict[str, bytes]) -> bytes:
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w") as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            member.type = tarfile.DIRTYPE if name.endswith("/") else tarfile.REGTYPE
            archive.addfile(member, io.BytesIO(data))
    return out.getvalue()


PACKINGS: dict[str, Callable[[bytes], bytes]] = {
    "gzip": gzip.compress,
    "xz": lambda data: lzma.compress(data, preset=0),
    "zstd": zstd,
    "bzip2": lambda data: bz2.compress(data, 1),
    "compress": compress,
    "zip": lambda data: zip_of({"trace": data}),
    "stored zip": lambda data: zip_of({"trace": data}, zipfile.ZIP_STORED),
    "tar": lambda data: tar_of({"trace": data}),
    "tar+gzip": lambda data: gzip.compress(tar_of({"trace": data})),
    "tar+xz": lambda data: lzma.compress(tar_of({"trace": data}), preset=0),
}
