"""Records the suite of L2 traces. `./run traces` installs what it needs, and calls it."""
import argparse
import math
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import inputs

HERE = Path(__file__).resolve().parent
MILLION = 1_000_000
L1 = "size=32K,ways=8"
KERNELS = ["gemm", "spmv", "stencil", "bfs"]
FOREVER = 1_000_000_000  # passes; the recording stops the program at its limit
# The whole environment, since its size moves the stack. PATH finds Debian's programs alone.
ENVIRONMENT = {"PATH": "/usr/bin", "LC_ALL": "C", "PYTHONHASHSEED": "0", "PERL_HASH_SEED": "0",
               "TMPDIR": "."}


class Workload(NamedTuple):
    skip: float  # millions of accesses, fetches included
    limit: float
    command: str


SUITE = {
    "gcc": Workload(500, 100, "./cc1 -quiet -O2 -frandom-seed=1 source.c -o /dev/null"),
    "xz": Workload(2500, 65, "xz -6 -T1 -c text.txt"),
    "bzip2": Workload(100, 45, "bzip2 -9 -c text.txt"),
    "zstd": Workload(800, 27, "zstd -9 --single-thread --no-asyncio -c text.txt"),
    "python": Workload(1200, 90, f"python3 -S index.py text.txt {FOREVER}"),
    "perl": Workload(1000, 70, f"perl pairs.pl text.txt {FOREVER}"),
    "sort": Workload(20, 50, "sort --parallel=1 -S 16M text.txt"),
    "sqlite": Workload(1800, 50, "sqlite3 -init /dev/null :memory: '.read orders.sql'"),
    "gemm": Workload(10, 400, f"./gemm {FOREVER}"),
    "spmv": Workload(18, 24, f"./spmv {FOREVER}"),
    "stencil": Workload(5, 26, f"./stencil {FOREVER}"),
    "bfs": Workload(60, 5.5, f"./bfs {FOREVER}"),
}


def prepare(scratch: Path, length: float) -> None:
    """Puts all that the commands name into one folder, so that no trace's note holds a path."""
    scale = max(1, length)
    (scratch / "text.txt").write_text(inputs.first_bytes(inputs.text(), 8 * MILLION * scale))
    (scratch / "source.c").write_text(inputs.first_bytes(inputs.c_source(), 200_000 * scale))
    (scratch / "orders.sql").write_text((HERE / "orders.sql").read_text()
                                        + inputs.first_bytes(inputs.orders(), MILLION * scale))
    for script in "index.py", "pairs.pl":
        shutil.copy(HERE / script, scratch)
    for kernel in KERNELS:
        subprocess.run(["gcc", "-std=c11", "-O3", "-Wall", "-Wextra", "-Wconversion",
                        HERE / f"{kernel}.c", "-o", scratch / kernel], check=True)
    # The compiler proper: gcc would run it as a child, and children are not recorded.
    compiler = subprocess.check_output(["gcc", "-print-prog-name=cc1"], text=True).strip()
    (scratch / "cc1").symlink_to(compiler)


def record(clockway: Path, workload: Workload, length: float, scratch: Path, trace: Path) -> int:
    command = [str(clockway), "record", "-o", str(trace), "--effort", "19",
               "--l1i", L1, "--l1d", L1, "--skip", str(round(workload.skip * MILLION)),
               "--limit", str(math.ceil(workload.limit * MILLION * length)), "--stop-at-limit",
               "--", *shlex.split(workload.command)]
    return subprocess.run(command, cwd=scratch, env=ENVIRONMENT, stdin=subprocess.DEVNULL,
                          stdout=subprocess.DEVNULL, check=False).returncode


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run traces", description=__doc__)
    parser.add_argument("length", nargs="?", type=float, default=1, metavar="LENGTH",
                        help="as a multiple of the shipped traces' length, such as 10 or 0.5")
    parser.add_argument("--only", nargs="+", choices=SUITE, default=list(SUITE), metavar="NAME",
                        help=f"some of: {' '.join(SUITE)}")
    parser.add_argument("--folder", type=Path, default=Path("build/suite"),
                        help="where the traces go (build/suite)")
    parser.add_argument("--clockway", type=Path, default=Path("build/bin/clockway"),
                        help="the program (build/bin/clockway)")
    options = parser.parse_args()
    if not 0 < options.length < math.inf:
        parser.error("LENGTH must be a number above 0")
    options.folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="clockway-") as folder:
        scratch = Path(folder)
        prepare(scratch, options.length)
        for name in options.only:
            trace = options.folder.resolve() / f"{name}.cwt"
            if record(options.clockway.resolve(), SUITE[name], options.length, scratch, trace):
                print(f"{name} could not be recorded", file=sys.stderr)
                return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
