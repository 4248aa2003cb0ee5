"""log-window (Tsai and Lei, SAC 2017) on the paper's own synthetic references."""
import math
from fractions import Fraction

from lab import Lab, Results, Stopped, listed
from markdown import Tables, signed, table

PAGES, FRAMES, REFERENCES = 20, 10, 163_840
MEMORY = ["--line", "4K", "--frames", FRAMES]
UNIFORM, PUBLISHED = 50, 40
HOTNESS = [*range(10, UNIFORM, 5), UNIFORM]  # h% of the pages take (100 - h)% of the references
WHOLE_LOG = "log-window:window=all"
RIVALS = ["random", "lru", "aging", "nfu"]
POLICIES = [*RIVALS, WHOLE_LOG, "opt"]
WINDOWS = [2**power for power in range(2, 12)]
TICKS = [1, FRAMES, 40, 100, 1000]
SEEDS = range(1, 6)


def title(hot: int) -> str:
    return "uniform" if hot == UNIFORM else f"{hot}/{100 - hot}"


def generate(lab: Lab, hot: int, seed: int = 1) -> str:
    pattern = (f"uniform:lines={PAGES}" if hot == UNIFORM
               else f"hot-cold:lines={PAGES}:hot={hot}%:share={100 - hot}")
    name = title(hot).replace("/", "-") + (f"-seed{seed}" if seed > 1 else "")
    return lab.pages(f"hotness/{name}", pattern, REFERENCES, seed)


def threshold(hot: int) -> int:
    share = Fraction(hot, 100)
    hot_pages = share * PAGES
    return math.ceil(math.ceil(hot_pages / (1 - share)) * hot_pages * (1 + hot_pages / FRAMES)**2)


def hits_at_threshold(lab: Lab, hot: int, trace: str) -> float:
    """No result holds the window that `hot=` gives, so ours is checked by its effect."""
    policies = [f"log-window:hot={hot / 100}:pages={PAGES}", f"log-window:window={threshold(hot)}"]
    results = lab.sim(f"threshold-{hot}", trace, *MEMORY, "--policy", listed(policies))
    if len({row["misses"] for row in results.rows}) != 1:
        raise Stopped(f"{' and '.join(policies)} should be the same policy, and differ on {trace}")
    return results.hit_percent(policy=policies[0])


def beside_the_paper(lab: Lab) -> str:
    uniform, skewed = ([generate(lab, hot, seed) for seed in SEEDS] for hot in (UNIFORM, PUBLISHED))
    results = lab.sim("seeds", *uniform, *skewed, *MEMORY, "--policy", listed(POLICIES))

    def hits(traces: list[str], *policies: str) -> list[float]:
        return [results.hit_percent(trace=trace, policy=policy)
                for trace in traces for policy in policies]

    def lead(rival: str) -> list[float]:
        return [own - other for own, other in zip(hits(skewed, WHOLE_LOG), hits(skewed, rival))]

    claims = [
        ("Uniform: opt's hit rate, %", "75.9", hits(uniform, "opt")),
        ("Uniform: the other five's, %", "near 50", hits(uniform, *RIVALS, WHOLE_LOG)),
        (f"{title(PUBLISHED)}: log-window's lead over lru, points", "11.2", lead("lru")),
        (f"{title(PUBLISHED)}: its lead over aging, points", "8.3", lead("aging")),
    ]
    return table(["Figure", "Published", f"Ours, over {len(SEEDS)} seeds"],
                 ([claim, theirs, f"{min(ours):.1f} to {max(ours):.1f}"]
                  for claim, theirs, ours in claims))


def by_hotness(results: Results, traces: dict[int, str]) -> str:
    return table(
        ["Hit rate, %", *RIVALS, "log-window", "opt"],
        ([title(hot), *(f"{results.hit_percent(trace=trace, policy=policy):.1f}"
                        for policy in POLICIES)] for hot, trace in traces.items()))


def by_window(lab: Lab, traces: dict[int, str]) -> str:
    policies = [f"log-window:window={window}" for window in WINDOWS]
    results = lab.sim("windows", *traces.values(), *MEMORY,
                      "--policy", listed(["lru", *policies, WHOLE_LOG]))
    lab.draw("windows")

    def line(hot: int, trace: str) -> list[object]:
        first_past = min(window for window in WINDOWS if window >= threshold(hot))
        whole = results.hit_percent(trace=trace, policy=WHOLE_LOG)
        rates = [f"{results.hit_percent(trace=trace, policy=policy):.1f}" for policy in policies]
        return [title(hot),
                *(f"**{rate}**" if window == first_past else rate
                  for window, rate in zip(WINDOWS, rates)),
                f"{whole:.1f}", threshold(hot), signed(hits_at_threshold(lab, hot, trace) - whole)]

    return table(["Window", *WINDOWS, "all", "Threshold", "There, against all"],
                 (line(hot, trace) for hot, trace in traces.items()))


def by_tick(lab: Lab, trace: str) -> str:
    def ticking(policy: str, tick: int) -> str:
        return policy if tick == FRAMES else f"{policy}:tick={tick}"

    rivals = ["aging", "nfu"]
    policies = [WHOLE_LOG, *(ticking(rival, tick) for rival in rivals for tick in TICKS)]
    results = lab.sim("ticks", trace, *MEMORY, "--policy", listed(policies))
    own = results.hit_percent(policy=WHOLE_LOG)
    return table(
        ["References between ticks", *TICKS],
        ([f"log-window's lead over {rival}, points",
          *(signed(own - results.hit_percent(policy=ticking(rival, tick))) for tick in TICKS)]
         for rival in rivals))


def run(lab: Lab) -> Tables:
    traces = {hot: generate(lab, hot) for hot in HOTNESS}
    results = lab.sim("hotness", *traces.values(), *MEMORY, "--policy", listed(POLICIES),
                      "--series")
    lab.draw("hotness")
    return {
        "log-window beside its paper": beside_the_paper(lab),
        "each hotness": by_hotness(results, traces),
        "each tick": by_tick(lab, traces[PUBLISHED]),
        "each window": by_window(lab, {hot: traces[hot] for hot in HOTNESS if hot != UNIFORM}),
    }
