"""The classic page replacement policies by count of frames, on a program and on made patterns."""
from itertools import zip_longest

from lab import SOURCE, Lab, listed
from markdown import Tables, table

PROGRAM = SOURCE / "traces/sqlite.lackey.xz"
PROGRAM_POLICIES = ["fifo", "lru", "lru-k", "opt"]
PROGRAM_FRAMES, HISTOGRAM_FRAMES = range(8, 97, 8), 48

PATTERNS = {
    "uniform": "uniform:lines=100",
    "80-20": "hot-cold:lines=100:hot=20%:share=80",
    "temporal": "temporal:lines=100:reuse=80:window=20",
}
PATTERN_POLICIES = ["random", "lru", "clock", "opt"]
PATTERN_FRAMES, PATTERN_REFERENCES = range(10, 91, 10), 100_000


def on_a_program(lab: Lab) -> Tables:
    results = lab.sim("faults", PROGRAM, "--line", "4K", "--frames", listed(PROGRAM_FRAMES),
                      "--policy", listed(PROGRAM_POLICIES), "--series")
    lab.draw("faults")
    faults = {policy: [row["misses"] for row in results.where(policy=policy)]
              for policy in PROGRAM_POLICIES}
    floor = faults.pop("opt")
    factors = ([policy, *(f"{count / least:.2f}" for count, least in zip(own, floor))]
               for policy, own in faults.items())

    histograms = [row["series"]["line_histogram"] for row in results.where(ways=HISTOGRAM_FRAMES)]
    octaves = list(zip_longest(*histograms, fillvalue=0))
    heads = [1, *(f"{2**power}–{2**(power + 1) - 1}" for power in range(1, len(octaves)))]
    return {
        "fault factors": table(["Frames", *PROGRAM_FRAMES],
                               [["opt's faults", *(f"{count:,}" for count in floor)], *factors]),
        "fault histograms": table([f"Faults in {HISTOGRAM_FRAMES} frames", *heads],
                                  zip(PROGRAM_POLICIES, *octaves)),
    }


def on_patterns(lab: Lab) -> Tables:
    traces = {name: lab.pages(f"patterns/{name}", pattern, PATTERN_REFERENCES)
              for name, pattern in PATTERNS.items()}
    results = lab.sim("patterns", *traces.values(), "--line", "4K", "--frames",
                      listed(PATTERN_FRAMES), "--policy", listed(PATTERN_POLICIES), "--series")
    lab.draw("patterns")
    return {"each pattern": table(
        ["Hit rate, %", "Frames", *PATTERN_FRAMES],
        ([name, policy, *(f"{results.hit_percent(trace=trace, policy=policy, ways=frames):.1f}"
                          for frames in PATTERN_FRAMES)]
         for name, trace in traces.items() for policy in PATTERN_POLICIES), labels=2)}


def run(lab: Lab) -> Tables:
    return on_a_program(lab) | on_patterns(lab)
