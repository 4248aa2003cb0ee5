"""The CPU time of cosim, against the part of it that is spent in the Verilated RTL."""
import shutil

from frame import SOURCE, Bench, Command, Disagreement, Skipped


def run(bench: Bench) -> None:
    if not shutil.which("perf") or not shutil.which("verilator"):
        raise Skipped("it needs perf and Verilator")
    cosim: Command = [bench.clockway, "cosim", SOURCE / "traces/gcc.cwt", "--size", "64K",
                      "--mem-latency", 20]
    bench.run([*cosim, "--limit", 1])  # builds the RTL
    bench.run(["perf", "record", "--event", "cpu-clock:u", "--output", "samples", "--", *cosim,
               "--limit", "200K"])
    files = bench.run(["perf", "script", "--input", "samples", "--fields", "ip,dso"]).output
    samples = files.splitlines()
    in_rtl = sum("/clockway/" in sample and sample.endswith(".so)") for sample in samples)
    if not in_rtl:
        raise Disagreement("no sample fell in the RTL's library")
    bench.report("lockstep: times the RTL's own time", len(samples) / in_rtl,
                 f"{len(samples):,} samples", at_most=2)
