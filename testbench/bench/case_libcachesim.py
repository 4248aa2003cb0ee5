"""One set of 32,768 frames against libCacheSim, each reading its own binary format, on one core."""
import re
import struct

from frame import Bench, Disagreement, Skipped

FRAMES = 32768
# libCacheSim holds the stack of lirs to twice the frames, which leaves room for so many ghosts.
POLICIES = {"lru": "lru", "fifo": "fifo", "clock": "clock", "arc": "arc",
            "lirs": f"lirs:ghosts={FRAMES}"}


def write_oracle_general(bench: Bench) -> None:
    """A record is a time, an object, its size and its next use, which these policies ignore."""
    record = struct.Struct("<IQIq")
    with open(bench.scratch / "pages.blocks") as blocks, \
            open(bench.scratch / "pages.bin", "wb") as out:
        out.writelines(record.pack(0, int(block), 1, -1) for block in blocks)


def run(bench: Bench) -> None:
    if not bench.libcachesim or not bench.pages:
        raise Skipped("give the path of cachesim with --libcachesim, and a trace with --pages")
    bench.run([bench.clockway, "convert", bench.pages, "--to", "blocks", "-o", "pages.blocks"])
    bench.run([bench.clockway, "convert", "pages.blocks", "-o", "pages.cwt"])
    write_oracle_general(bench)
    for name, policy in POLICIES.items():
        theirs, ours = bench.race(
            [bench.libcachesim, "pages.bin", "oracleGeneral", name, FRAMES, "--ignore-obj-size", 1,
             "--num-thread", 1, "-o", "peer.txt"],
            [bench.clockway, "sim", "pages.cwt", "--frames", FRAMES, "--policy", policy,
             "--output", "json"])
        (row,) = ours.rows()
        found = re.search(r"(\d+) req, miss ratio ([\d.]+), throughput", theirs.output)
        counts = (str(row["accesses"]), f"{row['miss_rate']:.4f}")  # as exact as it prints
        if not found or found.groups() != counts:
            raise Disagreement(f"{name}: accesses and miss rate are {counts} here, "
                               f"{found and found.groups()} there")
        bench.report(f"{name}: times as fast as libCacheSim", theirs.seconds / ours.seconds,
                     f"{1e9 * ours.seconds / row['accesses']:.0f} ns an access against "
                     f"{1e9 * theirs.seconds / row['accesses']:.0f}; both miss {counts[1]}",
                     at_least=5)
