"""The cocotb tests, which test_axi.py runs inside Icarus. Those named random_ take any geometry."""
import os
from pathlib import Path

import cocotb
from cocotb.triggers import gather

from axi_bench import (CONFIG, CONTROL, COUNTERS, FIRST_COUNTER, FLUSH_FAILED, FLUSHING, GEOMETRY,
                       PSEL, STATUS, WRITE_ERROR, Bench)
from axi_bursts import (DEVICE, FIXED, INCR, OKAY, PAGE, RESERVED, SLVERR, USER_WRITEBACK, WRAP,
                        WRITE_BACK, WRITE_THROUGH, random_burst, random_lines)
from axi_diagram import Diagram
from axi_expected import Bytes

BURSTS = int(os.environ["AXI_BURSTS"])


async def send_at_random(bench, bursts):
    """In clumps, so that the queues are at times full and at times empty."""
    for burst in bursts:
        bench.send(burst)
        if bench.random.random() < 0.1:
            await bench.answered()
        elif bench.random.random() < 0.3:
            await bench.clocks(bench.random.randint(1, 8))
    await bench.answered()


def random_bursts(bench, count, lines=None):
    lines = lines or random_lines(CONFIG, bench.random)
    return [random_burst(CONFIG, bench.random, lines) for _ in range(count)]


@cocotb.test()
async def random_traffic(dut):
    bench = await Bench(dut, stalls=True).start()
    assert (await bench.register(GEOMETRY)).to_bytes(4, "little") == bytes([
        CONFIG.SETS.bit_length() - 1, CONFIG.WAYS, CONFIG.LINE_BYTES.bit_length() - 1,
        CONFIG.MSHRS])
    await send_at_random(bench, random_bursts(bench, BURSTS))
    flat = bench.check_responses()
    bench.check_bypasses()
    await bench.check_counts()
    await bench.check_memory(flat)


@cocotb.test()
async def random_transfers_of_axi_master(dut):
    """Here our own address formulas play no part in the check of the data."""
    bench = await Bench(dut, stalls=True, whole_master=True).start()
    random, image, line = bench.random, Bytes(), CONFIG.LINE_BYTES

    async def work(base):
        for _ in range(BURSTS // 16):
            address, count = base + random.randrange(3 * line), random.randint(1, 2 * line)
            size = random.randint(max(CONFIG.bus_size - 2, 0), CONFIG.bus_size)
            options = dict(size=size, lock=random.getrandbits(1), cache=random.choice((3, 3, 3, 0)))
            if random.getrandbits(1):
                data = random.randbytes(count)
                image.update(enumerate(data, address))
                answer = await bench.master.write(address, data, **options)
            else:
                answer = await bench.master.read(address, count, **options)
                assert answer.data == image.read(address, count), f"wrong data at {address:#x}"
            assert answer.resp == OKAY

    await gather(*(work(5 * line * worker) for worker in range(4)))
    await bench.check_counts()
    await bench.check_memory(bench.check_responses())


@cocotb.test()
async def random_errors_and_flushes(dut):
    bench = await Bench(dut, stalls=True).start()
    lines = random_lines(CONFIG, bench.random)
    bench.memory.absent.update(line + CONFIG.lanes * bench.random.randrange(CONFIG.beats)
                               for line in lines[1::5])
    bursts = random_bursts(bench, BURSTS // 2, lines)
    for burst in bursts:
        burst.user &= ~USER_WRITEBACK  # a whole one would fail only later, as a victim
    traffic = cocotb.start_soon(send_at_random(bench, bursts))
    while not traffic.done():
        await bench.clocks(bench.random.randint(1, 30 * CONFIG.SETS + 200))
        await bench.start_flush()
    assert {beat["resp"] for beat in bench.seen["s_axi_r"]} >= {OKAY, SLVERR}
    bench.check_bypasses()
    await bench.check_memory(bench.check_responses())


@cocotb.test()
async def random_resets(dut):
    bench = await Bench(dut, stalls=True).start()
    for _ in range(2 + BURSTS // 100):
        bench.send(*random_bursts(bench, 20))
        await bench.start_flush()
        await bench.clocks(bench.random.randint(10, 80))
        await bench.reset()
    bench.memory.bytes.clear()
    await bench.run(*random_bursts(bench, 20))
    await bench.check_counts()
    await bench.check_memory(bench.check_responses())


@cocotb.test()
async def misses_overlap_and_only_other_ids_pass(dut):
    bench = await Bench(dut).start()
    await bench.run(bench.line(0))
    memory_data = bench.slave.read_if.r_channel
    memory_data.pause = True
    bench.send(*(bench.line(1 + n, id=1, len=0) for n in range(CONFIG.MSHRS)),
               bench.line(0, id=1, len=0), bench.line(1, id=3, len=0))
    await bench.clocks(60)
    assert len(bench.seen["m_axi_ar"]) == 1 + CONFIG.MSHRS
    assert len(bench.seen["s_axi_r"]) == CONFIG.beats
    memory_data.pause = False
    await bench.answered()
    assert (await bench.counters())["merged_misses"] == 1

    memory_data.pause = True
    bench.send(bench.line(5, id=1), bench.line(0, id=2))
    await bench.clocks(40)
    assert bench.seen["s_axi_r"][-1]["id"] == 2
    memory_data.pause = False
    await bench.answered()
    bench.check_responses()


@cocotb.test()
async def latencies_are_those_of_the_manual(dut):
    bench = await Bench(dut).start()

    def last(port):
        return bench.seen[port][-1]["clock"]

    async def read_time(**fields):
        await bench.run(bench.line(0, len=0, **fields))
        return last("s_axi_r") - last("s_axi_ar")

    async def write_time(**fields):
        await bench.run(bench.line(0, write=True, **fields))
        return last("s_axi_b") - last("s_axi_w")

    def read_wait(beats):
        return bench.seen["m_axi_r"][-beats]["clock"] - last("m_axi_ar") - 1

    def write_wait():
        return last("m_axi_b") - last("m_axi_w") - 1

    beats = CONFIG.beats
    measured = {
        "read miss": await read_time() - read_wait(beats) - beats,
        "read hit": await read_time(),
        "device read": await read_time(cache=DEVICE) - read_wait(1),
        "write hit": await write_time(),
        "whole write-back hit": await write_time(user=USER_WRITEBACK) - beats,
        "write-through hit": await write_time(cache=WRITE_THROUGH) - write_wait() - beats,
        "device write": await write_time(cache=DEVICE, len=0) - write_wait()}
    assert measured == {"read miss": 15, "read hit": 10, "device read": 17, "write hit": 10,
                        "whole write-back hit": 8, "write-through hit": 19, "device write": 22}

    await read_time()
    for write, port in ((False, "s_axi_r"), (True, "s_axi_b")):
        await bench.run(*(bench.line(0, write, len=0) for _ in range(30)))
        assert last(port) - bench.seen[port][-30]["clock"] == 29, "hits flow at one a clock"
    await bench.run(*(bench.line(0, True, user=USER_WRITEBACK) for _ in range(8)))
    assert last("s_axi_b") - bench.seen["s_axi_b"][-8]["clock"] == 7 * beats
    bench.check_responses()


@cocotb.test()
async def only_a_whole_write_back_reads_nothing(dut):
    bench = await Bench(dut).start()
    beats, word = CONFIG.beats, CONFIG.lanes
    cases = [(0, 0, {}), (0, 0, dict(len=2 * beats - 1)), (0, word, dict(burst=WRAP)),
             (0, 0, dict(burst=WRAP, len=2 * beats - 1)), (1, 0, dict(len=beats - 2)),
             (2, word, dict(len=3 * beats - 3)), (1, 0, dict(burst=FIXED)), (1, 1, {}),
             (1, 0, dict(burst=WRAP, size=CONFIG.bus_size - 1)), (1, 0, dict(user=0))]
    for number, (refills, offset, fields) in enumerate(cases):
        before = len(bench.seen["m_axi_ar"])
        fields = dict(addr=4 * number * CONFIG.LINE_BYTES + offset, user=USER_WRITEBACK) | fields
        await bench.run(bench.line(0, True, **fields))
        assert len(bench.seen["m_axi_ar"]) - before == refills, fields
    for beat in range(beats):
        holed = bench.line(100 + beat, True, user=USER_WRITEBACK)
        holed.words[beat] = (0, 2 ** word - 2)
        await bench.run(holed)
    await bench.check_memory(bench.check_responses())


@cocotb.test()
async def half_a_write_holds_up_no_read(dut):
    bench = await Bench(dut).start()
    for late in (bench.w, bench.aw):
        late.pause = True
        bench.send(*(bench.line(0, write=True, len=0) for _ in range(12)))
        await bench.clocks(20)
        before = len(bench.seen["s_axi_r"])
        bench.send(bench.line(0, len=0))
        await bench.clocks(40)
        assert len(bench.seen["s_axi_r"]) == before + 1
        late.pause = False
        await bench.answered()
    bench.check_responses()


@cocotb.test()
async def responses_wait_for_a_slow_master(dut):
    bench = await Bench(dut).start()
    for write, sink in ((False, bench.r), (True, bench.b)):
        for cache in (DEVICE, WRITE_BACK):
            sink.pause = True
            bench.send(*(bench.line(0, write, id=n, len=1, cache=cache) for n in range(8)))
            await bench.clocks(120)
            sink.pause = False
            await bench.answered()
    bench.check_responses()


@cocotb.test()
async def malformed_bursts_change_nothing(dut):
    bench = await Bench(dut).start()
    await bench.run(bench.line(0, write=True))
    for fields in (dict(size=CONFIG.bus_size + 1), dict(burst=RESERVED), dict(burst=WRAP, len=2),
                   dict(burst=WRAP, len=31), dict(burst=RESERVED, cache=DEVICE)):
        await bench.run(bench.line(0, True, user=USER_WRITEBACK, **fields), bench.line(0, **fields))
        assert bench.seen["s_axi_b"][-1]["resp"] == bench.seen["s_axi_r"][-1]["resp"] == SLVERR
    await bench.check_counts()
    await bench.check_memory(bench.check_responses())


@cocotb.test()
async def an_incr_may_cross_a_page(dut):
    bench = await Bench(dut).start()
    for write in (True, False):
        await bench.run(bench.line(0, write, addr=PAGE - CONFIG.lanes, burst=INCR))
    await bench.check_memory(bench.check_responses())


@cocotb.test()
async def failed_writes_are_reported(dut):
    bench = await Bench(dut).start()
    bench.memory.read_only.add(0)
    await bench.run(bench.line(0, write=True))
    assert await bench.register(STATUS) == 0 and not dut.write_error_o.value
    bench.slave.write_if.b_channel.pause = True
    await bench.start_flush()
    await bench.clocks(40)
    await bench.start_flush()
    bench.slave.write_if.b_channel.pause = False
    await bench.clocks(10)
    assert await bench.flush() == FLUSH_FAILED | WRITE_ERROR, "a later flush hid the failure"
    assert await bench.flush() == WRITE_ERROR and dut.write_error_o.value
    for number in (0, 1):
        await bench.run(bench.line(number, True, len=2 * CONFIG.beats - 1, cache=WRITE_THROUGH))
    assert [answer["resp"] for answer in bench.seen["s_axi_b"]] == [OKAY, SLVERR, OKAY]


@cocotb.test()
async def a_flush_during_a_flush_follows_it(dut):
    bench = await Bench(dut).start()
    await bench.run(bench.line(0, write=True))
    bench.slave.write_if.b_channel.pause = True
    await bench.start_flush()
    bench.send(bench.line(0, write=True, len=0))
    await bench.clocks(40)
    await bench.start_flush()
    assert await bench.register(STATUS) == FLUSHING
    bench.slave.write_if.b_channel.pause = False
    while await bench.register(STATUS):
        pass
    assert len(bench.seen["m_axi_b"]) == 2


@cocotb.test()
async def registers_refuse_what_is_not_there(dut):
    bench = await Bench(dut, stalls=True).start()
    await bench.run(bench.line(0, write=True))
    end = FIRST_COUNTER + 8 * len(COUNTERS)
    offsets = range(0, 256, 4)
    reads = await gather(*(bench.lite.read(offset, 4) for offset in offsets))
    writes = await gather(*(bench.lite.write(offset, b"\xff" * 4) for offset in offsets[1:]))
    for offset, answer in zip(offsets, reads):
        exists = offset <= GEOMETRY or FIRST_COUNTER <= offset < end
        assert answer.resp == (OKAY if exists else SLVERR), offset
        assert exists and offset != CONTROL or answer.data == bytes(4), offset
    assert {answer.resp for answer in writes} == {SLVERR}
    assert (await bench.lite.write(CONTROL, b"\xfe\xff\xff\xff")).resp == OKAY
    lite = bench.lite.write_if
    send = lite.w_channel.send

    async def send_unstrobed_one(beat):
        beat.wdata |= 1
        await send(beat)

    lite.w_channel.send = send_unstrobed_one
    await bench.lite.write(CONTROL + 1, b"\1")
    await bench.clocks(60)
    assert not bench.seen["m_axi_aw"], "something started a flush"


@cocotb.test()
async def a_carry_cannot_split_a_counter(dut):
    bench = await Bench(dut).start()
    await bench.run(bench.line(0))
    dut.u_cache.u_counters.reads_o.value = 0x5_ffff_ffff
    assert await bench.register(FIRST_COUNTER) == 0xffff_ffff
    await bench.run(bench.line(0))
    assert [await bench.register(FIRST_COUNTER + 4) for _ in range(2)] == [5, 6]
    await bench.register(PSEL)
    assert await bench.register(FIRST_COUNTER + 4) == 6


@cocotb.test()
async def draw_the_timing_diagram(dut):
    bench = await Bench(dut).start()
    await bench.run(bench.line(2), bench.line(3))
    diagram = Diagram(dut)
    bench.send(bench.line(4, id=1, burst=WRAP, addr=4 * CONFIG.LINE_BYTES + 2 * CONFIG.lanes),
               bench.line(2, id=2, len=1))
    for clock in range(34):
        await bench.clocks(1)
        diagram.sample()
        if clock == 15:
            bench.send(bench.line(3, write=True, id=3, len=1))
    bench.check_responses()
    Path("integration.svg").write_text(diagram.svg())
