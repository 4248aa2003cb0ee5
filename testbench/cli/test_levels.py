"""The levels above, write policies, inclusion, classes of miss, and the page pool."""
import random
import unittest
from collections import Counter, OrderedDict

from harness import SOURCE, ProgramTest

RECORDED = SOURCE / "traces/sqlite.lackey.xz"
COUNTERS = ("reads read_misses writes write_misses fetches fetch_misses writebacks_in "
            "writeback_in_misses evictions writebacks").split()
SEEN = dict(r="reads", w="writes", i="fetches", b="writebacks_in")
MISSED = dict(r="read_misses", w="write_misses", i="fetch_misses", b="writeback_in_misses")


class PlainLru:
    """The rules of a level, restated with no thought for speed."""

    def __init__(self, size, ways, line, below, touch):
        self.sets = [OrderedDict() for _ in range(size // ways // line)]
        self.ways, self.line, self.below, self.touch = ways, line, below, touch
        self.counts, self.included = Counter(), []

    def access(self, kind, address, size):
        while size:
            part = min(size, self.line - address % self.line)
            self.refer(kind, address // self.line, part)
            address, size = address + part, size - part

    def refer(self, kind, number, size):
        lines = self.sets[number % len(self.sets)]
        self.counts[SEEN[kind]] += 1
        if number in lines:
            lines[number] |= kind in "wb"
            if kind != "b" or self.touch:
                lines.move_to_end(number)
            return
        self.counts[MISSED[kind]] += 1
        lines[number] = kind in "wb"
        if len(lines) > self.ways:
            victim, dirty = lines.popitem(last=False)
            self.counts.update(evictions=1, writebacks=dirty)
            for above in self.included:
                if above.sets[victim % len(above.sets)].pop(victim, False):
                    self.below.access("b", 0, self.line)
            if dirty:
                self.below.access("b", victim * self.line, self.line)
        if kind != "b" or size < self.line:
            self.below.access("i" if kind == "i" else "r", number * self.line, self.line)


class Memory(Counter):
    def access(self, kind, address, size):
        self["bytes_to_memory" if kind == "b" else "bytes_from_memory"] += size


def random_accesses(seed):
    draw = random.Random(seed)
    return [(draw.choice("rrwi"), draw.randrange(draw.choice([600, 6000])), draw.choice([1, 8, 40]))
            for _ in range(3000)]


class LevelsTest(ProgramTest):
    def save(self, accesses):
        return self.write("t", "".join(f"{kind} {at:x} {size:x}\n" for kind, at, size in accesses))

    def script(self, text, *words, policy="lru"):
        """Each word is an xdin operation and a letter that names a 64-byte line."""
        trace = self.save((word[0], ord(word[1]) * 64, 4) for word in text.split())
        return self.sim(trace, "--policy", policy, *words)


class Levels(LevelsTest):
    def check_against_plain_model(self, seed, names, inclusive):
        draw = random.Random(seed)
        touch = seed % 2 == 1
        words = ["--inclusion", "inclusive"] * inclusive + ["--writeback-touch"] * touch
        memory = Memory()
        last = PlainLru(1536, 3, 32, memory, touch)
        levels = {}
        for name in reversed(names):
            size = 1024 if name == "l2" else 256
            line = 32 if inclusive else draw.choice([16, 32, 64])
            levels[name] = PlainLru(size, 2, line, levels.get("l2", last), touch)
            words += [f"--{name}", f"size={size},ways=2,line={line}"]
        last.included = list(levels.values()) if inclusive else []
        accesses = random_accesses(seed)
        for kind, address, size in accesses:
            places = ["l1", "l1i" if kind == "i" else "l1d", "l2"]
            first = next((levels[name] for name in places if name in levels), last)
            first.access(kind, address, size)

        row = self.sim(self.save(accesses), "--size", 1536, "--ways", 3, "--line", 32, "--policy",
                       "lru", *words)
        self.assert_fields(row, **memory)
        self.assertEqual([level["name"] for level in row["upper"]], names)
        for got, model in zip([*row["upper"], row], [*map(levels.get, names), last]):
            self.assert_fields(got, **{name: model.counts[name] for name in COUNTERS},
                               dirty_at_end=sum(sum(lines.values()) for lines in model.sets))

    def test_levels_equal_a_plain_model(self):
        arrangements = [["l1"], ["l1d"], ["l1i"], ["l2"], ["l1i", "l1d"], ["l1", "l2"],
                        ["l1i", "l1d", "l2"]]
        for seed, names in enumerate(arrangements * 4):
            for inclusive in (False, True):
                with self.subTest(seed=seed, names=names, inclusive=inclusive):
                    self.check_against_plain_model(seed, names, inclusive)

    def test_an_exclusive_pair_misses_as_one_set(self):
        trace = self.save(random_accesses(1))
        pair = self.sim(trace, "--l1", "size=256,ways=full", "--frames", 12, "--policy", "lru",
                        "--inclusion", "exclusive", "--classify")
        one = self.sim(trace, "--frames", 16, "--policy", "lru")
        (above,) = pair["upper"]
        self.assert_fields(pair, conflict=0, **{name: one[name] for name in (
            "misses", "writebacks", "bytes_to_memory", "bytes_from_memory")})
        self.assert_fields(one, dirty_at_end=pair["dirty_at_end"] + above["dirty_at_end"])

    def test_skipping_repeats_of_the_latest_line_changes_no_count(self):
        # lru-k:k=1 is lru without that short cut.
        draw, accesses, address = random.Random(5), [], 0
        for _ in range(4000):
            address = draw.choice([address, address + 4, address + 4, draw.randrange(2000)])
            accesses.append((draw.choice("rrwwiii" * 4 + "cv"), address, draw.choice([1, 8, 40])))
        trace = self.save(accesses)
        for names in (["l1"], ["l1i"], ["l1i", "l1d"]):
            for more in ("", "--ignore-size", "--inclusion inclusive", "--inclusion exclusive"):
                short, full = (self.sim(
                    trace, "--size", 256, "--ways", 2, "--policy", "fifo", *more.split(),
                    *(f"--{name}=size=256,ways=2,policy={policy}" for name in names))
                    for policy in ("lru", "lru-k:k=1"))
                for level in short["upper"] + full["upper"]:
                    del level["policy"], level["policy_bits"]
                self.assertEqual(short, full)

    def test_an_exclusive_cache_still_duels(self):
        row = self.script("r@", "--l1", "size=64,ways=1", "--size", 256, "--ways", 2, "--inclusion",
                          "exclusive", policy="dueling-clock")
        self.assertEqual(row["psel"], 511)

    def test_clean_and_invalidate_reach_every_level(self):
        levels = ["--l1i", "size=1K,ways=2", "--l1d", "size=1K,ways=2", "--l2", "size=2K,ways=2"]
        for inclusion in ("none", "inclusive", "exclusive"):
            row = self.script("wA cA wB iB vB iB rB rA", *levels, "--inclusion", inclusion)
            self.assert_fields(row, bytes_to_memory=64, dirty_at_end=0, misses=3)
            self.assertEqual([(level["misses"], level["writebacks"]) for level in row["upper"]],
                             [(2, 0), (3, 1), (3, 1)])

    def test_opt_is_a_floor_as_the_last_level(self):
        rows = self.rows("sim", RECORDED, "--limit", 200000, "--l1", "size=1K,ways=2", "--size",
                         "8K", "--policy", "all")
        misses = {row["policy"]: row["misses"] for row in rows}
        self.assertLess(misses.pop("opt"), min(misses.values()))

    def test_program_counters_pass_through_the_levels(self):
        # One instruction loops while another scans: only the counters tell their lines apart.
        trace = self.write("t", "".join(
            "".join(f"I  10,4\n L {line * 64:x},4\n" for line in (1, 2, 1, 2))
            + "".join(f"I  20,4\n L {(100 + 12 * turn + n) * 64:x},4\n" for n in range(12))
            for turn in range(50)))
        rows = self.rows("sim", trace, "--data-only", "--l1", "size=64,ways=1", "--frames", 4,
                         "--policy", "ship,srrip")
        self.assertEqual([row["misses"] for row in rows], [602, 700])

    def test_refusals(self):
        trace, l1 = self.save([("r", 0, 1)]), "--l1 size=1K,ways=2"
        for words, message in [
            ("--l1 32K", "KEY=VALUE"),
            ("--l1 size=1K", "size and ways"),
            ("--l1d size=1K,wasy=2", "--l1d: unknown key 'wasy'; did you mean 'ways'"),
            ("--l2 size=1K,ways=3", "--l2: size 1K"),
            ("--l1 size=1G,ways=1,line=1G", "limit of 1 MiB"),
            (f"{l1},policy=opt", "last level"),
            (f"{l1},policy=ship", "program counters"),
            (f"{l1} --l1d size=1K,ways=2", "--l1i or --l1d"),
            ("--inclusion inclusive", "needs a level above"),
            (f"{l1},line=32 --inclusion exclusive", "equal line sizes"),
            (f"{l1} --inclusion inclusive --policy opt", "feed back"),
            (f"{l1} --pool 2", "single level"),
            ("--preclean", "needs --pool"),
            ("--cycles --write-through", "hardware has no --write-through"),
            ("--cycles --no-write-allocate", "hardware has no --no-write-allocate"),
            ("--cycles --pool 2", "hardware has no --pool"),
            (f"--cycles {l1} --inclusion inclusive", "hardware has no --inclusion"),
            ("--cycles --policy opt", "simulator alone"),
            ("--cycles --policy lru-k:history=all", "simulator alone"),
            ("--cycles --ways 32", "16 ways"),
            ("--cycles --size 3M", "power of two of sets"),
        ]:
            with self.subTest(words):
                self.refuses(["sim", trace, *words.split()], message, status=2)


class OneLevel(LevelsTest):
    def test_write_policies(self):
        for policy in ("lru", "opt"):
            for words, misses, dirty, read, written in [
                ("", 2, 2, 128, 0),
                ("--write-through", 2, 0, 128, 12),
                ("--no-write-allocate", 3, 1, 64, 8),
                ("--write-through --no-write-allocate", 3, 0, 64, 12),
            ]:
                with self.subTest(policy=policy, words=words):
                    self.assert_fields(self.script("wA rA wA wB", *words.split(), policy=policy),
                                       misses=misses, dirty_at_end=dirty, writebacks=0,
                                       bytes_from_memory=read, bytes_to_memory=written)

    def test_a_writeback_reads_only_a_line_that_it_does_not_cover(self):
        trace = self.write("t", "5 65536 131072\n")
        for row in self.rows("sim", trace, "--format", "ramulator", "--line", "32,64,128",
                             "--policy", "lru,opt"):
            line = row["line"]
            self.assert_fields(row, accesses=1, writebacks_in=2 if line == 32 else 1,
                               instructions=6, bytes_from_memory=256 if line == 128 else line)

    def test_three_kinds_of_miss(self):
        # A and C share a set, so the second A is a conflict; by the second B two lines are too few.
        row = self.script("rB rD rA rC rA rB", "--size", 128, "--ways", 1, "--classify")
        self.assert_fields(row, misses=6, compulsory=4, conflict=1, capacity=1)

    def test_pool(self):
        pool = ["--frames", 2, "--pool", 1]
        # A waits in the pool, comes back dirty, and is written only when D pushes it out again.
        text = "wA rB rC rA rB rC rD"
        self.assert_fields(self.script(text, *pool), misses=7, pool_hits=3, writebacks=1,
                           write_waits=1, bytes_from_memory=4 * 64, bytes_to_memory=64)
        self.assert_fields(self.script(text, *pool, "--preclean"), pool_hits=3, writebacks=1,
                           write_waits=0)
        self.assert_fields(self.script(text, "--frames", 2, "--pool", 0), write_waits=1)
        self.assert_fields(self.script("wA rB rC", *pool), writebacks=0, dirty_at_end=1)
        self.assert_fields(self.script("wA rB rC cA", *pool), writebacks=1, dirty_at_end=0)
        self.assert_fields(self.script("wA rB rC vA rA", *pool), writebacks=0, pool_hits=0)

    def test_lru_with_a_pool_reads_as_a_larger_lru(self):
        trace = self.save(random_accesses(2))
        pooled = self.sim(trace, "--frames", 10, "--pool", 20, "--policy", "lru")
        larger = self.sim(trace, "--frames", 30, "--policy", "lru")
        self.assertEqual(pooled["misses"] - pooled["pool_hits"], larger["misses"])
        self.assertEqual(pooled["write_waits"], larger["writebacks"])
        self.assert_fields(pooled, **{name: larger[name] for name in (
            "writebacks", "dirty_at_end", "bytes_from_memory", "bytes_to_memory")})

    def test_a_pool_changes_no_policy_s_misses(self):
        words = ["sim", self.save(random_accesses(3)), "--size", "2K", "--policy", "all"]
        self.assertEqual([row["misses"] for row in self.rows(*words, "--pool", 5)],
                         [row["misses"] for row in self.rows(*words)])


if __name__ == "__main__":
    unittest.main()
