"""AXI4 bursts: their addresses by the specification's formulas, and random ones."""
from dataclasses import dataclass, field
from random import Random

FIXED, INCR, WRAP, RESERVED = range(4)
OKAY, SLVERR, DECERR = 0, 2, 3
DEVICE, NON_CACHEABLE, WRITE_THROUGH, WRITE_BACK = 0b0000, 0b0011, 0b1110, 0b1111
USER_WRITEBACK, USER_FETCH, USER_PC_SHIFT = 1, 2, 2
PAGE = 4096
ADDRESS_FIELDS = ("id", "addr", "len", "size", "burst", "lock", "cache", "prot", "user")


@dataclass
class Config:
    """The wrapper's parameters, and the policy as `sim` spells it."""
    policy: str = "dueling-clock"
    SETS: int = 4
    WAYS: int = 2
    LINE_BYTES: int = 32
    BUS_BITS: int = 64
    ADDR_BITS: int = 32
    ID_BITS: int = 4
    MSHRS: int = 4
    WRITEBACK_TOUCH: int = 0
    BYPASS_NON_CACHEABLE: int = 0

    @property
    def lanes(self) -> int:
        return self.BUS_BITS // 8

    @property
    def bus_size(self) -> int:
        return self.lanes.bit_length() - 1

    @property
    def beats(self) -> int:
        return self.LINE_BYTES // self.lanes

    @property
    def capacity(self) -> int:
        return self.SETS * self.WAYS * self.LINE_BYTES


@dataclass
class Burst:
    write: bool
    addr: int
    len: int
    size: int
    burst: int = INCR
    id: int = 0
    lock: int = 0
    cache: int = WRITE_BACK
    prot: int = 0
    user: int = 0
    words: list[tuple[int, int]] = field(default_factory=list, repr=False)  # WDATA and WSTRB

    def is_malformed(self, config: Config) -> bool:
        return (self.size > config.bus_size or self.burst == RESERVED
                or self.burst == WRAP and self.len not in (1, 3, 7, 15))

    def bypasses(self, config: Config) -> bool:
        return not self.cache & 2 or bool(config.BYPASS_NON_CACHEABLE) and self.cache < 4

    def addresses(self) -> list[int]:
        step, count = 1 << self.size, self.len + 1
        if self.burst == FIXED:
            return [self.addr] * count
        later = [self.addr // step * step + n * step for n in range(1, count)]
        if self.burst == WRAP:
            boundary = self.addr // (step * count) * (step * count)
            later = [boundary + (address - boundary) % (step * count) for address in later]
        return [self.addr, *later]

    def ranges(self, line_bytes: int) -> list[tuple[int, int]]:
        """The start and size of each run of bytes. Within a line, a WRAP is one run."""
        step, addresses = 1 << self.size, self.addresses()
        low, end = min(addresses), max(addresses) // step * step + step
        if low == self.addr or end - low <= line_bytes:
            return [(low, end - low)]
        return [(self.addr, end - self.addr), (low, self.addr - low)]


def fill(burst: Burst, config: Config, random: Random, solid: float = 1) -> Burst:
    """Gives a write its data. A beat has all of its lanes' strobes with probability `solid`."""
    step = 1 << min(burst.size, config.bus_size)
    for address in burst.addresses() if burst.write else ():
        first = address % config.lanes
        lanes = (1 << first // step * step + step) - (1 << first)
        if random.random() >= solid:
            lanes &= random.choice((0, random.getrandbits(config.lanes), ~(1 << first)))
        burst.words.append((random.getrandbits(config.BUS_BITS), lanes))
    return burst


def random_lines(config: Config, random: Random) -> list[int]:
    """More lines than fit, from a few places all over the address space."""
    span = max(config.capacity, 2 * config.LINE_BYTES)
    bases = [random.randrange(2 ** config.ADDR_BITS // span) * span for _ in range(2)]
    return [base + offset for base in (0, *bases) for offset in range(0, span, config.LINE_BYTES)]


def random_burst(config: Config, random: Random, lines: list[int]) -> Burst:
    hot = lines[:max(len(lines) // 6, 2)]
    line = random.choice(random.choice((hot, lines)))
    size = random.choice((config.bus_size, random.randint(0, config.bus_size)))
    burst = Burst(
        write=random.random() < 0.5, addr=line + random.randrange(config.LINE_BYTES), size=size,
        len=random.choice((0, 0, 1, 2, 3, random.randrange(16))),
        burst=random.choice((INCR, INCR, INCR, WRAP, FIXED)),
        id=random.getrandbits(config.ID_BITS) & random.choice((1, 0x11, -1)),
        lock=random.getrandbits(1), prot=random.getrandbits(3),
        cache=random.choices((DEVICE, 1, 2, NON_CACHEABLE, 6, WRITE_THROUGH, 7, 11, WRITE_BACK),
                             (1, 1, 1, 4, 1, 1, 4, 4, 15))[0],
        user=random.choice((4, 0x52, 1 << config.ADDR_BITS - 1 | 9)) << USER_PC_SHIFT
        | random.getrandbits(2))
    odd = random.random()
    if burst.burst == WRAP:
        burst.len = random.choice((1, 3, 7, 15))
    elif odd < 0.25:  # whole lines, as a cache above would move them
        burst.addr, burst.size, burst.burst = line, config.bus_size, INCR
        burst.len = min(config.beats * random.choice((1, 1, 2)), 256) - 1
    elif odd < 0.265 and burst.burst == INCR:
        burst.len = random.choice((255, random.randrange(256)))
    if burst.burst == WRAP:
        burst.addr &= -1 << burst.size
    else:
        burst.len = min(burst.len, (PAGE - 1 - burst.addr % PAGE) >> burst.size)
    if odd > 0.99:
        burst.burst = RESERVED
    elif odd > 0.98:
        burst.burst, burst.len = WRAP, random.choice((0, 2, 17, 31))
    elif odd > 0.97 and config.bus_size < 7:
        burst.size = config.bus_size + 1
    return fill(burst, config, random, solid=random.choice((1, 1, 0.85, 0.3)))
