"""record against Valgrind's lackey writing to a file, on one run of gzip, start-up included."""
import random

from frame import Bench, Command, Disagreement, Skipped

ALL_CORES = True  # record is two processes, so the ratio of CPU time is printed too
L1 = "size=32K,ways=8"


def run(bench: Bench) -> None:
    if not (bench.clockway.parents[1] / "libexec/clockway/recorder").exists():
        raise Skipped("the recorder was not built")
    draw = random.Random(1)
    words = [f"{draw.getrandbits(draw.randint(8, 40)):x}" for _ in range(5000)]
    (bench.scratch / "words").write_text(" ".join(draw.choices(words, k=30000)))
    program = ["gzip", "-c", "words"]
    record: Command = [bench.clockway, "record", "-o"]
    # Only once: it takes about a minute.
    lackey = bench.run(["valgrind", "--tool=lackey", "--trace-mem=yes", "--log-file=gzip.lackey",
                        *program])
    whole, filtered = bench.race([*record, "gzip.cwt", *program],
                                 [*record, "l2.cwt", "--l1i", L1, "--l1d", L1, *program])

    traces = [bench.scratch / name for name in ("gzip.lackey", "gzip.cwt")]
    theirs, ours = (row["accesses"] for row in bench.run(
        [bench.clockway, "sim", *traces, "--ignore-size", "--policy", "lru", "--output", "json"]
    ).rows())
    # Not equal: Valgrind's defaults run some instructions ahead, and load a library of their own.
    if abs(ours / theirs - 1) > 0.05:
        raise Disagreement(f"record stored {ours:,} accesses, and lackey {theirs:,}")
    print(f"  record stores {ours:,} accesses in {traces[1].stat().st_size:,} bytes, "
          f"and lackey {theirs:,} in {traces[0].stat().st_size:,}")
    traces[0].unlink()
    for what, ours_run, target in ("every access", whole, 20), ("behind L1s", filtered, None):
        bench.report(f"{what}: times as fast as lackey", lackey.seconds / ours_run.seconds,
                     f"{ours_run.seconds:.2f} s against {lackey.seconds:.1f}; by CPU time, "
                     f"{lackey.cpu_seconds / ours_run.cpu_seconds:.1f} times", at_least=target)
