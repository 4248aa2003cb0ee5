"""Dueling CLOCK (Janapsatya, Ignjatovic, Peddersen and Parameswaran, DATE 2010) on our suite."""
from statistics import fmean, geometric_mean

from lab import Lab, Results, Stopped, listed
from markdown import Tables, change, table

SUBJECT, BASELINE = "dueling-clock", "plru"
POLICIES = [BASELINE, "lru", "clock", "scan-clock", SUBJECT, "lru-k", "dip", "drrip", "ship", "opt"]
SIZES = {"256K": 2**18, "512K": 2**19, "1M": 2**20, "2M": 2**21}
PUBLISHED_SIZE, PUBLISHED_RATIO = "1M", 1 - 0.106
PSEL_BITS, DEFAULT_PSEL_BITS = [4, 6, 8, 10, 12], 10
LEADERS, DEFAULT_LEADERS = [4, 16, 32, 64, 256], 32


def mpki(results: Results, policy: str, size: str = PUBLISHED_SIZE) -> list[float]:
    """Of each trace."""
    rows = results.where(policy=policy, size=SIZES[size])
    for row in rows:
        if not row["mpki"]:
            raise Stopped(f"{row['trace']} has no MPKI to compare: it counts no instructions, "
                          "or has no misses")
    return [row["mpki"] for row in rows]


def ratios(results: Results, policy: str, size: str = PUBLISHED_SIZE) -> list[float]:
    return [own / base for own, base
            in zip(mpki(results, policy, size), mpki(results, BASELINE, size), strict=True)]


def beside_the_paper(runs: list[Results]) -> str:
    each = [ratios(run, SUBJECT) for run in runs]
    of_means = [fmean(mpki(run, SUBJECT)) / fmean(mpki(run, BASELINE)) for run in runs]
    return table(
        [f"{SUBJECT} against {BASELINE} at {PUBLISHED_SIZE}", "MPKI", "With `--writeback-touch`"],
        [["**Published**, on SPEC CPU2000", f"**{change(PUBLISHED_RATIO)}**", ""],
         ["Ours: the change in the mean MPKI", *map(change, of_means)],
         ["Ours: the mean of the traces' changes", *(change(fmean(own)) for own in each)],
         ["Ours: their geometric mean", *(change(geometric_mean(own)) for own in each)],
         ["Traces on which it loses",
          *(f"{sum(ratio > 1 for ratio in own)} of {len(own)}" for own in each)]])


def by_trace(names: list[str], plain: Results, touched: Results) -> str:
    others = ["clock", "scan-clock", "drrip", "ship", "opt"]
    columns = [ratios(plain, SUBJECT), ratios(touched, SUBJECT),
               *(ratios(plain, policy) for policy in others)]
    lines = sorted(zip(names, mpki(plain, BASELINE), zip(*columns)), key=lambda line: line[2])
    return table(
        ["Trace", f"{BASELINE}'s MPKI", SUBJECT, "with touch", *others],
        ([name, f"{base:.2f}", *map(change, own)] for name, base, own in lines))


def by_size(runs: list[Results]) -> str:
    return table(
        ["Policy", *SIZES, *(f"{size}, touch" for size in SIZES)],
        ([policy, *(change(geometric_mean(ratios(run, policy, size)))
                    for run in runs for size in SIZES)]
         for policy in POLICIES if policy != BASELINE))


def tuned(leaders: int, bits: int) -> str:
    """As a result names it: without the parameters that are at their defaults."""
    return (SUBJECT + (f":leaders={leaders}" if leaders != DEFAULT_LEADERS else "")
            + (f":psel={bits}" if bits != DEFAULT_PSEL_BITS else ""))


def by_parameter(lab: Lab) -> str:
    policies = [BASELINE, *(tuned(leaders, bits) for leaders in LEADERS for bits in PSEL_BITS)]
    results = lab.sim("duel-parameters", *lab.suite, "--size", PUBLISHED_SIZE, "--ways", 8,
                      "--policy", listed(policies))
    lab.draw("duel-parameters")

    def cell(policy: str) -> str:
        text = change(geometric_mean(ratios(results, policy)))
        return f"**{text}**" if policy == SUBJECT else text

    return table(
        ["Leaders a side", *(f"{bits}-bit PSEL" for bits in PSEL_BITS)],
        ([leaders, *(cell(tuned(leaders, bits)) for bits in PSEL_BITS)] for leaders in LEADERS))


def run(lab: Lab) -> Tables:
    sweep = [*lab.suite, "--size", listed(SIZES), "--ways", 8, "--policy", listed(POLICIES),
             "--series"]
    runs = [lab.sim("suite", *sweep), lab.sim("suite-touch", *sweep, "--writeback-touch")]
    lab.draw("suite", "suite-touch")
    return {
        "Dueling CLOCK beside its paper": beside_the_paper(runs),
        "each trace": by_trace([trace.stem for trace in lab.suite], *runs),
        "each size": by_size(runs),
        "PSEL and leaders": by_parameter(lab),
    }
