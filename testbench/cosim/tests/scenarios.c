/* Directed scenarios that no trace can express, on the lockstep bench. The bench checks every clock
 * and every byte, so a scenario adds only what is its own.
 *
 *   cosim_scenarios SHARE-FOLDER POLICY SIZE WAYS LINE BUS-BITS ADDRESS-BITS MSHRS TOUCH */
#include "../../unit/support/check.h"
#include "../../unit/support/references.h"
#include "cosim/bench.h"
#include "sim/cycle/replay.h"

#include <limits.h>
#include <stdlib.h>

static cw_spec spec;
static cw_bench_options options;
static cw_error error;

/* Of the scenario that runs. */
static cw_bench *bench;
static cw_rig *rig;
static const cw_cycle_outputs *rtl;
static uint64_t tags_used;

#define HOLDS(call) ((call) == CW_OK ? (void)0 : check_abort(error.message, __FILE__, __LINE__))

static void power_on(uint32_t stall_percent) {
    options.rig.stall_percent = stall_percent;
    options.rig.seed++;
    HOLDS(cw_bench_open(&spec, &options, &bench, &error));
    rig = cw_bench_rig(bench);
    rtl = cw_bench_outputs(bench);
}

static void start(uint32_t stall_percent) {
    power_on(stall_percent);
    HOLDS(cw_rig_reset(rig, &error));
}

static void end(void) {
    HOLDS(cw_bench_check_memory(bench, &error));
    cw_bench_close(bench);
}

static uint32_t line_bytes(void) {
    return cw_cycle_line_bytes(&rig->config);
}

/* A line of set 0 that has not been used for as long as the address bits allow. */
static uint64_t fresh_line(void) {
    return (++tags_used * spec.config.sets * line_bytes()) & cw_low_bits(spec.config.address_bits);
}

static void idle(uint32_t clocks) {
    while (clocks-- > 0) {
        HOLDS(cw_rig_tick(rig, &error));
    }
}

static void send(cw_kind kind, uint64_t address, uint32_t size) {
    const cw_access access = {.address = address, .size = size, .kind = kind};
    HOLDS(cw_replay_reference(rig, &access, &error));
}

/* Afterwards `rtl` shows the clock of the last response. */
static void ask(cw_kind kind, uint64_t address, uint32_t size) {
    send(kind, address, size);
    HOLDS(cw_rig_drain(rig, &error));
}

/* Until the writes have ended too, and `rtl` shows that. */
static void settle(void) {
    HOLDS(cw_rig_settle(rig, &error));
    idle(1);
}

static void fill_set_with_dirty_lines(void) {
    for (uint32_t way = 0; way < spec.config.ways; way++) {
        ask(CW_WRITE, fresh_line(), 1);
    }
}

static void play_mix(uint32_t count) {
    test_mix mix = {.config = spec.config, .random = options.rig.seed};
    while (count-- > 0) {
        const cw_access access = test_mix_next(&mix);
        HOLDS(cw_replay_reference(rig, &access, &error));
    }
    HOLDS(cw_rig_drain(rig, &error));
}

/* The kinds of a trace come first. */
enum { WHOLE_WRITEBACK = CW_INVALIDATE + 1, FLUSH, RESERVED, OPERATIONS };

static void send_operation(uint32_t operation, uint64_t address) {
    if (operation >= FLUSH) {
        const uint32_t op = operation == FLUSH ? CW_OP_FLUSH : CW_OP_FLUSH + 1 + tags_used % 2;
        const cw_beat beat = {.address = address, .op = (uint8_t)op};
        HOLDS(cw_rig_send(rig, &beat, &error));
    } else if (operation == WHOLE_WRITEBACK) {
        send(CW_WRITEBACK, address, line_bytes());
    } else {
        send((cw_kind)operation, address, 1);
    }
}

/* Each of the two finds a clean line, a dirty line, or none. */
static void play_pair(uint32_t first, uint32_t second, uint32_t gap) {
    for (uint32_t targets = 0; targets < 3 * 4; targets++) {
        const uint64_t lines[] = {fresh_line(), fresh_line(), fresh_line(), fresh_line()};
        send(CW_READ, lines[0], 1);
        send(CW_READ, lines[0], 1);
        ask(CW_WRITE, lines[1], 1);
        send_operation(first, lines[targets % 3]);
        idle(gap);
        send_operation(second, lines[targets / 3]);
        send(CW_READ, lines[targets % 3], 1);
        send(CW_READ, lines[targets / 3], 1);
    }
}

static void every_pair_of_operations_on_one_set(void) {
    for (uint32_t stall_percent = 0; stall_percent <= 30; stall_percent += 30) {
        start(stall_percent);
        for (uint32_t pair = 0; pair < OPERATIONS * OPERATIONS; pair++) {
            for (uint32_t gap = 0; gap <= 3; gap++) {
                play_pair(pair / OPERATIONS, pair % OPERATIONS, gap);
            }
        }
        CU_ASSERT(rtl->count.writebacks > 0 && rtl->count.reads > rtl->count.read_misses);
        end();
    }
}

static void beats_come_in_any_order_with_any_strobes(void) {
    start(20);
    test_mix mix = {.config = spec.config, .random = 1};
    for (uint32_t i = 0; i < 3000; i++) {
        const uint64_t line = test_mix_next(&mix).address / line_bytes() * line_bytes();
        cw_beat beat = {.id = i % 16, .op = (uint8_t)(i % 3)};
        do {
            beat.address = line + cw_rand_below(&mix.random, line_bytes());
            beat.pc = cw_rand(&mix.random);
            beat.last = cw_rand_below(&mix.random, 3) == 0;
            beat.strobes = (cw_strobes){{0}};
            for (uint32_t lane = 0; lane < rig->config.bus_bytes; lane++) {
                if (cw_rand_below(&mix.random, 2)) {
                    cw_strobes_add(&beat.strobes, lane, lane);
                }
            }
            cw_rig_random_data(rig, &beat.data);
            HOLDS(cw_rig_send(rig, &beat, &error));
        } while (!beat.last);
    }
    HOLDS(cw_rig_drain(rig, &error));
    CHECK_EQUAL(rtl->count.reads + rtl->count.writes + rtl->count.writebacks_in, 3000);
    end();
}

static void a_second_flush_writes_nothing(void) {
    start(10);
    play_mix(500);
    fill_set_with_dirty_lines();
    settle();
    const uint64_t all_written = rtl->count.writebacks + rtl->count.dirty;
    CU_ASSERT(rtl->count.dirty > 0);
    for (int flush = 0; flush < 2; flush++) {
        HOLDS(cw_bench_check_memory(bench, &error));
        CHECK_EQUAL(rtl->count.writebacks, all_written);
        CHECK_EQUAL(rtl->count.dirty, 0);
        CU_ASSERT_FALSE(rtl->write_error);
        rig->memory.manner.write_error_percent = 100;
    }
    end();
}

static void a_request_held_during_reset_is_served_once(void) {
    power_on(0);
    rig->in.req = (cw_beat){.op = CW_OP_READ, .last = true};
    for (int round = 0; round < 2; round++) {
        rig->in.req_valid = true;
        for (int clock = 0; clock < 3; clock++) {
            HOLDS(cw_rig_reset(rig, &error));
        }
        HOLDS(cw_rig_drain(rig, &error));
        CHECK_EQUAL(rtl->count.reads, 1);
        CHECK_EQUAL(rtl->count.read_misses, 1);
    }
    end();
}

static void a_reset_in_any_clock_of_a_miss_empties_the_cache(void) {
    start(0);
    bool was_answered = false;
    for (uint32_t clocks = 0; !was_answered; clocks++) {
        fill_set_with_dirty_lines();
        const uint64_t line = fresh_line();
        send(CW_WRITE, line, 1);
        idle(clocks);
        was_answered = cw_cycle_is_idle(&rig->cache);
        HOLDS(cw_rig_reset(rig, &error));
        ask(CW_READ, line, line_bytes());
        CHECK_EQUAL(rtl->count.read_misses, 1);
        CHECK_EQUAL(rtl->count.writes + rtl->count.evictions + rtl->count.dirty, 0);
    }
    end();
}

static void memory_may_wait_for_both_valids_in_either_order(void) {
    for (uint32_t run = 0; run < 4; run++) {
        start(run / 2 * 30);
        rig->memory.manner.write_order = run % 2 ? CW_TAKES_ADDRESS_FIRST : CW_TAKES_DATA_FIRST;
        fill_set_with_dirty_lines();
        fill_set_with_dirty_lines();
        play_mix(500);
        CU_ASSERT(rtl->count.writebacks > 0);
        end();
    }
}

static void a_failed_refill_is_reported_and_its_retry_misses(void) {
    start(10);
    fill_set_with_dirty_lines();
    for (cw_kind kind = CW_READ; kind <= CW_WRITE; kind++) {
        const uint64_t line = fresh_line();
        rig->memory.manner.read_error_percent = 100;
        ask(kind, line, line_bytes());
        CU_ASSERT(rtl->rsp.error);
        const uint64_t misses = rtl->count.read_misses;
        rig->memory.manner.read_error_percent = 0;
        ask(CW_READ, line, line_bytes());
        CU_ASSERT_FALSE(rtl->rsp.error);
        CHECK_EQUAL(rtl->count.read_misses, misses + 1);
    }
    end();
}

static void a_failed_write_is_reported(void) {
    start(10);
    fill_set_with_dirty_lines();
    rig->memory.manner.write_error_percent = 100;
    const uint64_t line = fresh_line();
    ask(CW_WRITE, line, 1);
    CU_ASSERT_FALSE(rtl->rsp.error);
    settle();
    CU_ASSERT(rtl->write_error);
    ask(CW_CLEAN, line, 1);
    CU_ASSERT(rtl->rsp.error);
    ask(CW_WRITE, line, 1);
    HOLDS(cw_replay_flush(rig, &error));
    CU_ASSERT(rtl->rsp.error);
    rig->memory.manner.read_error_percent = rig->memory.manner.write_error_percent = 20;
    play_mix(3000);
    end();
}

static void a_refill_waits_for_the_write_of_its_own_line(void) {
    start(0);
    rig->memory.manner = (cw_memory_manner){.read_latency = 0, .write_latency = 200};
    fill_set_with_dirty_lines();
    send(CW_READ, fresh_line(), 1);
    while (!rtl->trace.valid) {
        idle(1);
    }
    CU_ASSERT(rtl->trace.victim_dirty);
    ask(CW_READ, rtl->trace.victim_address, line_bytes());
    CHECK_EQUAL(rtl->count.read_misses, 2);
    end();
}

enum { FAR = 200 };

static void send_read(uint32_t id, uint64_t address) {
    const cw_beat beat = {.address = address, .id = id, .op = CW_OP_READ, .last = true};
    HOLDS(cw_rig_send(rig, &beat, &error));
}

static uint32_t next_response_id(void) {
    do {
        idle(1);
    } while (!rtl->rsp.valid);
    return rtl->rsp.id;
}

/* Consecutive lines lie in different slots of an empty cache that has room for them. */
static uint64_t nth_line(uint32_t n) {
    return (uint64_t)n * line_bytes();
}

static void a_hit_passes_a_miss_unless_it_has_the_same_id(void) {
    for (uint32_t hit_id = 1; hit_id <= 2; hit_id++) {
        start(0);
        ask(CW_READ, nth_line(0), 1);
        rig->memory.manner.read_latency = FAR;
        const uint64_t begun = rig->now;
        send_read(1, nth_line(1));
        send_read(hit_id, nth_line(0));
        /* In a cache of one line, the miss leaves nothing to hit. */
        const bool passes = hit_id != 1 && cw_line_count(&spec.config) > 1;
        CHECK_EQUAL(next_response_id(), passes ? hit_id : 1);
        CHECK_EQUAL(rig->now - begun < FAR, passes);
        end();
    }
}

static void refills_may_end_in_the_reverse_of_their_order(void) {
    start(0);
    const uint64_t lines = cw_line_count(&spec.config);
    const uint32_t misses = lines < rig->config.mshrs ? (uint32_t)lines : rig->config.mshrs;
    for (uint32_t n = 0; n < misses; n++) {
        rig->memory.manner.read_latency = (misses - n) * (FAR + cw_cycle_beats(&rig->config));
        send_read(n, nth_line(n));
        while (rig->memory.open_reads != cw_low_bits(n + 1)) {
            idle(1);
        }
    }
    for (uint32_t n = misses; n-- > 0;) {
        do {
            idle(1);
        } while (!(rig->in.axi.r.valid && rig->in.axi.r.last));
        CHECK_EQUAL(rig->in.axi.r.id, n);
    }
    end();
}

static void more_merges_than_can_be_parked_share_one_refill(void) {
    enum { REFERENCES = CW_MAX_PARKED + 50 };
    start(0);
    rig->memory.manner.read_latency = 2 * REFERENCES;
    for (uint32_t n = 0; n < REFERENCES; n++) {
        send(n % 2 ? CW_WRITE : CW_READ, n % line_bytes(), 1);
    }
    settle();
    CHECK_EQUAL(rtl->count.read_misses + rtl->count.write_misses, 1);
    CHECK_EQUAL(rtl->count.merged_misses, cw_parking_places(&rig->config) - 1);
    end();
}

/* Write hits want the port that a refill lands through, and any hit the one that issues a beat. */
static void a_run_of_hits_does_not_starve_a_miss(void) {
    start(0);
    ask(CW_READ, nth_line(0), 1);
    send_read(1, nth_line(1));
    const cw_beat hit = {.op = CW_OP_WRITE, .last = true};
    const uint32_t patience = 20 * (cw_cycle_beats(&rig->config) + 2);
    for (uint32_t n = 0; n < patience; n++) {
        HOLDS(cw_rig_send(rig, &hit, &error));
    }
    CU_ASSERT_PTR_NULL(cw_flights_oldest(&rig->flights, 1));
    end();
}

/* The flat model sees a failed line that is kept, read or written back. */
static void refills_fail_among_other_traffic(void) {
    for (uint32_t run = 0; run < 4; run++) {
        start(run % 2 * 20);
        rig->memory.manner = (cw_memory_manner){.read_latency = run / 2 * 20,
                                                .write_latency = 10,
                                                .jitter = 10,
                                                .read_error_percent = 30};
        play_mix(1500);
        for (uint32_t pair = 0; pair < OPERATIONS * OPERATIONS; pair++) {
            play_pair(pair / OPERATIONS, pair % OPERATIONS, run);
        }
        CU_ASSERT(rtl->count.merged_misses > 0 && rtl->count.writebacks > 0);
        end();
    }
}

static void a_failed_line_is_kept_until_its_reference_ends(void) {
    start(0);
    rig->memory.manner.read_error_percent = 100;
    cw_beat beat = {.op = CW_OP_READ};
    for (int n = 0; n < 2; n++) {
        beat.last = n == 1;
        HOLDS(cw_rig_send(rig, &beat, &error));
        HOLDS(cw_rig_drain(rig, &error));
        CU_ASSERT(rtl->rsp.error);
        idle(10);
    }
    CHECK_EQUAL(rtl->count.read_misses, 1);
    end();
}

/* The flush waits in set 0 while each way of the next set is dropped in turn. */
static void a_drop_in_another_set_hides_no_line_from_a_flush(void) {
    start(0);
    for (uint32_t way = 0; way < spec.config.ways; way++) {
        fill_set_with_dirty_lines();
        const uint64_t line = fresh_line() ^ line_bytes();
        rig->memory.manner.read_error_percent = 100;
        send(CW_READ, line, 1);
        HOLDS(cw_replay_flush(rig, &error));
        CHECK_EQUAL(rtl->count.dirty, 0);
        rig->memory.manner.read_error_percent = 0;
        ask(CW_READ, line, 1);
    }
    end();
}

static void a_reset_in_any_clock_of_a_hit_leaves_nothing_behind(void) {
    start(0);
    for (uint32_t clocks = 0; clocks < 8; clocks++) {
        ask(CW_READ, 0, 1);
        CHECK_EQUAL(rtl->count.reads + rtl->count.writes + rtl->count.dirty, 1);
        send(CW_WRITE, 0, 1);
        idle(clocks);
        HOLDS(cw_rig_reset(rig, &error));
    }
    end();
}

/* The model's queues and the bench's count in 32 bits, which a long trace outlasts. */
static void the_counts_of_the_queues_may_wrap(void) {
    const uint32_t late = UINT32_MAX - 20;
    start(20);
    cw_cycle *cache = &rig->cache;
    cw_responses *responses = &cache->responses;
    responses->issued = responses->in_data_ram = responses->in_ram_output = late;
    responses->queued = responses->taken = late;
    cache->parking.joined = cache->parking.left = late;
    cache->buffer.started = cache->buffer.ended = late;
    rig->memory.arrived = rig->memory.answered = rig->flights.next_place = late;
    play_mix(1000);
    for (int round = 0; round < 25; round++) {
        fill_set_with_dirty_lines();
    }
    CU_ASSERT(responses->taken < late && cache->parking.left < late && cache->buffer.ended < late);
    end();
}

static void fails_with(cw_status status, const char *text) {
    CHECK_EQUAL(status, CW_MISMATCH);
    CHECK_CONTAINS(error.message, text);
    cw_bench_close(bench);
}

static void spoil_memory(void) {
    uint8_t *line = cw_image_edit(&rig->memory.image, 0);
    REQUIRE(line);
    line[0] ^= 1;
}

/* The model and the RTL agree throughout, so only the other checks can see these. */
static void the_bench_sees_faults_that_both_sides_share(void) {
    start(0);
    send(CW_READ, 0, 1);
    rig->stalls.threshold = CW_STALL_RANGE;
    fails_with(cw_rig_drain(rig, &error), "the watchdog found a hang");

    start(0);
    spoil_memory();
    send(CW_READ, 0, 1);
    fails_with(cw_rig_drain(rig, &error), "rsp_data_o\n  flat");

    start(0);
    spoil_memory();
    fails_with(cw_bench_check_memory(bench, &error), "memory at 0x0 after the flush");

    start(0);
    send_read(1, 0);
    send_read(2, 0);
    rig->flights.oldest[2]->index = 0;
    rig->flights.oldest[1]->index = 1;
    fails_with(cw_rig_drain(rig, &error), "must not pass access 2");

    start(0);
    send(CW_READ, 0, 1);
    cw_result row = {0};
    fails_with(cw_bench_finish(bench, &row, &error), "reads\n  sim     0\n  RTL     1");
}

static void the_rtl_asserts_that_a_stalled_request_holds_still(void) {
    start(0);
    rig->in.req = (cw_beat){.op = CW_OP_READ, .last = true};
    rig->in.req_valid = true;
    idle(1);
    rig->in.req.address ^= 1;
    fails_with(cw_rig_tick(rig, &error), "u_check_req");
}

int main(int argc, char **argv) {
    enum { SHARE = 1, POLICY, SIZE, WAYS, LINE, BUS_BITS, ADDRESS_BITS, MSHRS, TOUCH, ARGUMENTS };
    REQUIRE(argc == ARGUMENTS);
    uint32_t number[ARGUMENTS];
    for (int i = SIZE; i < ARGUMENTS; i++) {
        number[i] = (uint32_t)strtoul(argv[i], NULL, 10);
    }
    const cw_shape shape = {number[SIZE], number[WAYS], number[LINE]};
    HOLDS(cw_spec_parse(shape, argv[POLICY], &spec, &error));
    spec.config.address_bits = number[ADDRESS_BITS];
    spec.config.writeback_touch = number[TOUCH] != 0;
    static char rtl_folder[PATH_MAX];
    static char harness_folder[PATH_MAX];
    static char build[PATH_MAX];
    snprintf(rtl_folder, PATH_MAX, "%s/rtl_ref", argv[SHARE]);
    snprintf(harness_folder, PATH_MAX, "%s/cosim", argv[SHARE]);
    options = (cw_bench_options){
        {.bus_bits = number[BUS_BITS], .mem_latency = 1, .mshrs = number[MSHRS]},
        {.rtl_folder = rtl_folder, .harness_folder = harness_folder, .known_build = build}};

    static const CU_TestInfo tests[] = {TEST(every_pair_of_operations_on_one_set),
                                        TEST(beats_come_in_any_order_with_any_strobes),
                                        TEST(a_second_flush_writes_nothing),
                                        TEST(a_request_held_during_reset_is_served_once),
                                        TEST(a_reset_in_any_clock_of_a_miss_empties_the_cache),
                                        TEST(memory_may_wait_for_both_valids_in_either_order),
                                        TEST(a_failed_refill_is_reported_and_its_retry_misses),
                                        TEST(a_failed_write_is_reported),
                                        TEST(a_refill_waits_for_the_write_of_its_own_line),
                                        TEST(a_hit_passes_a_miss_unless_it_has_the_same_id),
                                        TEST(refills_may_end_in_the_reverse_of_their_order),
                                        TEST(more_merges_than_can_be_parked_share_one_refill),
                                        TEST(a_run_of_hits_does_not_starve_a_miss),
                                        TEST(refills_fail_among_other_traffic),
                                        TEST(a_failed_line_is_kept_until_its_reference_ends),
                                        TEST(a_drop_in_another_set_hides_no_line_from_a_flush),
                                        TEST(a_reset_in_any_clock_of_a_hit_leaves_nothing_behind),
                                        TEST(the_counts_of_the_queues_may_wrap),
                                        TEST(the_bench_sees_faults_that_both_sides_share),
                                        TEST(the_rtl_asserts_that_a_stalled_request_holds_still),
                                        CU_TEST_INFO_NULL};
    return check_run(__FILE__, tests);
}
