"""The wrapper between cocotbext-axi's masters and its slave, with a record of every transfer."""
import json
import os
from collections import defaultdict
from random import Random
from typing import Any, Iterable

import cocotb  # type: ignore[import]
from cocotb.clock import Clock  # type: ignore[import]
from cocotb.triggers import ClockCycles, RisingEdge, Timer  # type: ignore[import]
from cocotbext import axi  # type: ignore[import]

from axi_bursts import ADDRESS_FIELDS, DECERR, INCR, OKAY, Burst, Config, fill
from axi_expected import Bytes, FlatMemory, sim

CONFIG = Config(**json.loads(os.environ["AXI_CONFIG"]))
PERIOD = 2
# Clocks without a transfer on the slave port: time for the longest bypass, or a stalled flush.
PATIENCE = 2000 + 4096 // CONFIG.beats + 30 * CONFIG.capacity // CONFIG.lanes

CONTROL, STATUS, PSEL, GEOMETRY, FIRST_COUNTER = 0, 4, 8, 12, 64
FLUSHING, FLUSH_FAILED, WRITE_ERROR = 1, 2, 4
COUNTERS = ("reads", "read_misses", "writes", "write_misses", "fetches", "fetch_misses",
            "writebacks_in", "writeback_in_misses", "evictions", "writebacks", "dirty_at_end",
            "merged_misses")
FIELDS = {"s_axi_aw": ADDRESS_FIELDS, "s_axi_w": ("data", "strb", "last"),
          "s_axi_b": ("id", "resp"), "s_axi_ar": ADDRESS_FIELDS,
          "s_axi_r": ("id", "data", "resp", "last"),
          "m_axi_aw": ADDRESS_FIELDS[:-1], "m_axi_w": (), "m_axi_b": (),
          "m_axi_ar": ADDRESS_FIELDS[:-1], "m_axi_r": ("last",)}
Transfer = dict[str, int]


class Memory:
    """The store behind the slave, which answers an exception with an error."""

    def __init__(self) -> None:
        self.bytes = Bytes()
        self.absent: set[int] = set()  # words
        self.read_only: set[int] = set()

    async def read(self, address: int, count: int) -> bytes:
        if address in self.absent:
            raise LookupError(address)
        return self.bytes.read(address, count)

    async def write(self, address: int, data: bytes) -> None:
        if address & -CONFIG.lanes in self.absent | self.read_only:
            raise LookupError(address)
        self.bytes.update(enumerate(data, address))


def fail_with_decerr(channel: Any, field: str) -> None:
    """The slave knows only SLVERR, which would not show whose error the wrapper passes up."""
    send = channel.send

    async def send_decerr(response: Any) -> None:
        if getattr(response, field) != OKAY:
            setattr(response, field, DECERR)
        await send(response)

    channel.send = send_decerr


class Bench:
    """With `whole_master`, AxiMaster drives the slave port. Otherwise its channel drivers do,
    since it makes no sparse strobes, and puts narrow FIXED and WRAP beats in the wrong lanes."""

    def __init__(self, dut: Any, stalls: bool = False, whole_master: bool = False) -> None:
        self.dut, self.stalls = dut, stalls
        self.random = Random(cocotb.RANDOM_SEED)
        self.memory = Memory()
        self.clock = self.last_progress = self.owed = 0
        self.seen: dict[str, list[Transfer]] = defaultdict(list)
        self.watcher: Any = None

        timing = dict(clock=dut.clk_i, reset=dut.rst_ni, reset_active_level=False)
        bus = axi.AxiBus.from_prefix(dut, "s_axi")
        if whole_master:
            self.master = axi.AxiMaster(bus, **timing)
            self.aw, self.w, self.b, self.ar, self.r = channels_of(self.master)
        else:
            self.aw = axi.axi_channels.AxiAWSource(bus.write.aw, **timing)
            self.w = axi.axi_channels.AxiWSource(bus.write.w, **timing)
            self.b = axi.axi_channels.AxiBSink(bus.write.b, **timing)
            self.ar = axi.axi_channels.AxiARSource(bus.read.ar, **timing)
            self.r = axi.axi_channels.AxiRSink(bus.read.r, **timing)
        self.lite = axi.AxiLiteMaster(axi.AxiLiteBus.from_prefix(dut, "s_axil"), **timing)
        self.slave = axi.AxiSlave(axi.AxiBus.from_prefix(dut, "m_axi"), target=self.memory,
                                  **timing)
        self.slave.read_if.ar_channel.queue_occupancy_limit = 16
        fail_with_decerr(self.slave.read_if.r_channel, "rresp")
        fail_with_decerr(self.slave.write_if.b_channel, "bresp")
        self.channels = [self.aw, self.w, self.b, self.ar, self.r, *channels_of(self.slave),
                         *channels_of(self.lite)]

    async def start(self) -> "Bench":
        self.dut.rst_ni.value = 1
        await Timer(PERIOD)
        await self.reset(Clock(self.dut.clk_i, PERIOD, impl="gpi"))
        return self

    async def reset(self, new_clock: Any = None) -> None:
        """One clock of reset, then as many as the arrays take to clear."""
        if self.watcher:
            self.watcher.cancel()
        self.dut.rst_ni.value = 0
        if new_clock:
            new_clock.start(start_high=False)
        await RisingEdge(self.dut.clk_i)
        for channel in self.channels:
            channel.clear()
        self.seen.clear()
        self.owed = 0
        self.dut.rst_ni.value = 1
        await RisingEdge(self.dut.clk_i)
        for port in (*FIELDS, "s_axil_b", "s_axil_r"):
            assert not getattr(self.dut, port + "valid").value, f"{port}valid is high after reset"
        await Timer(PERIOD * (16384 if CONFIG.policy == "ship" else CONFIG.SETS) + 1)
        self.watcher = cocotb.start_soon(self.watch())

    async def watch(self) -> None:
        """An X in a valid, in its ready or in a transferred field raises."""
        ports = [(port, getattr(self.dut, port + "valid"), getattr(self.dut, port + "ready"),
                  [(name, getattr(self.dut, port + name)) for name in names])
                 for port, names in FIELDS.items()]
        edge = RisingEdge(self.dut.clk_i)
        rates: list[float] = []
        while True:
            await edge
            for port, valid, ready, fields in ports:
                if valid.value and ready.value:
                    transfer = {name: int(signal.value) for name, signal in fields}
                    self.seen[port].append(transfer | {"clock": self.clock})
                    self.note_progress(port, transfer)
            assert self.clock - self.last_progress < PATIENCE, "nothing moves"
            if self.stalls:
                if self.clock % 150 == 0 or not rates:
                    rates = self.random.choices((0, 0.3, 0.9), (6, 3, 1), k=len(self.channels))
                for channel, rate in zip(self.channels, rates):
                    channel.pause = self.random.random() < rate
            self.clock += 1

    def note_progress(self, port: str, transfer: Transfer) -> None:
        """Only transfers that must come to an end count, so that a livelock fails too."""
        if port.startswith("s_"):
            self.last_progress = self.clock
            self.owed += {"s_axi_ar": transfer.get("len", 0) + 1, "s_axi_aw": 1,
                          "s_axi_r": -1, "s_axi_b": -1}.get(port, 0)
            assert self.owed >= 0, "a response to nothing"

    async def clocks(self, count: int) -> None:
        await ClockCycles(self.dut.clk_i, count)

    # The slave port

    def line(self, number: int, write: bool = False, **fields: int) -> Burst:
        burst = Burst(write, number * CONFIG.LINE_BYTES, CONFIG.beats - 1, CONFIG.bus_size, INCR)
        vars(burst).update(fields)
        return fill(burst, CONFIG, self.random)

    def send(self, *bursts: Burst) -> None:
        channels = axi.axi_channels
        for burst in bursts:
            kind = "aw" if burst.write else "ar"
            address = channels.AxiAWTransaction if burst.write else channels.AxiARTransaction
            getattr(self, kind).send_nowait(
                address(**{kind + name: getattr(burst, name) for name in ADDRESS_FIELDS}))
            for number, (data, strobes) in enumerate(burst.words):
                self.w.send_nowait(
                    channels.AxiWTransaction(wdata=data, wstrb=strobes, wlast=number == burst.len))

    async def answered(self) -> None:
        while not (self.ar.idle() and self.aw.idle() and self.w.idle()):
            await self.clocks(4)
        await self.clocks(1)
        while self.owed:
            await self.clocks(4)

    async def run(self, *bursts: Burst) -> None:
        self.send(*bursts)
        await self.answered()

    # The registers

    async def register(self, offset: int) -> int:
        answer = await self.lite.read(offset, 4)
        assert answer.resp == OKAY
        return int.from_bytes(answer.data, "little")

    async def counters(self) -> dict[str, int]:
        values = await self.lite.read_qwords(FIRST_COUNTER, len(COUNTERS))
        return dict(zip(COUNTERS, values))

    async def start_flush(self) -> None:
        assert (await self.lite.write(CONTROL, b"\1")).resp == OKAY

    async def flush(self) -> int:
        """Returns STATUS."""
        await self.start_flush()
        while (status := await self.register(STATUS)) & FLUSHING:
            pass
        return status

    # The checks

    def arrivals(self) -> list[Burst]:
        """The bursts so far in the documented order, from what crossed the port."""
        def burst_of(address: Transfer, write: bool) -> Burst:
            fields: Any = {name: address[name] for name in ADDRESS_FIELDS}
            return Burst(write, **fields)

        timed = [(read["clock"], burst_of(read, False)) for read in self.seen["s_axi_ar"]]
        data = iter(self.seen["s_axi_w"])
        for address in self.seen["s_axi_aw"]:
            beats = [next(data) for _ in range(address["len"] + 1)]
            burst = burst_of(address, True)
            burst.words = [(beat["data"], beat["strb"]) for beat in beats]
            timed.append((max(address["clock"], beats[0]["clock"]), burst))
        return [burst for _, burst in sorted(timed, key=lambda entry: entry[0])]

    def check_responses(self) -> FlatMemory:
        flat = FlatMemory(CONFIG, self.memory.absent)
        reads = by_id(self.seen["s_axi_r"], "data", "resp", "last")
        writes = by_id(self.seen["s_axi_b"], "resp")
        for burst in self.arrivals():
            wanted: list[Any] = [(flat.write(burst),)] if burst.write else flat.read(burst)
            answers = (writes if burst.write else reads)[burst.id]
            assert answers[:len(wanted)] == wanted, f"wrong response to {burst}"
            del answers[:len(wanted)]
        assert not any((*reads.values(), *writes.values())), "responses to nothing"
        return flat

    def check_bypasses(self) -> None:
        """Each reaches memory once and unchanged, but for its id and lock."""
        names = ("addr", "len", "size", "burst", "cache", "prot")
        for port, write in (("m_axi_ar", False), ("m_axi_aw", True)):
            assert not any(address["lock"] for address in self.seen[port])
            sent = iter([address[name] for name in names] for address in self.seen[port])
            wanted = [burst for burst in self.arrivals() if burst.write == write
                      and burst.bypasses(CONFIG) and not burst.is_malformed(CONFIG)]
            for burst in wanted:
                assert [getattr(burst, name) for name in names] in sent, f"{burst} did not bypass"
            assert (sum(address["cache"] != 3 for address in self.seen[port])
                    == sum(burst.cache != 3 for burst in wanted)), "a burst bypassed wrongly"

    async def check_counts(self, but: Iterable[str] = ()) -> None:
        row, counters = sim(self.arrivals(), CONFIG), await self.counters()
        counters["psel"], row["psel"] = await self.register(PSEL), row["psel"] or 0
        for name in counters.keys() - {"merged_misses", *but}:
            assert counters[name] == row[name], f"{name} is not that of sim"

    async def check_memory(self, flat: FlatMemory) -> None:
        assert await self.flush() == 0
        written = len(self.seen["m_axi_aw"])
        for address in flat.bytes.keys() | self.memory.bytes.keys():
            assert self.memory.bytes[address] == flat.bytes[address], f"wrong byte {address:#x}"
        assert await self.flush() == 0
        assert len(self.seen["m_axi_aw"]) == written, "a second flush wrote"


def channels_of(agent: Any) -> list[Any]:
    writes, reads = agent.write_if, agent.read_if
    return [writes.aw_channel, writes.w_channel, writes.b_channel, reads.ar_channel,
            reads.r_channel]


def by_id(transfers: list[Transfer], *names: str) -> dict[int, list[tuple[int, ...]]]:
    streams = defaultdict(list)
    for transfer in transfers:
        streams[transfer["id"]].append(tuple(transfer[name] for name in names))
    return streams
