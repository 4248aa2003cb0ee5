/* The cycle model on its own: clocks counted by hand from docs/hardware.md, data, and counts. */
#include "sim/cycle/replay.h"
#include "sim/level.h"
#include "support/check.h"
#include "support/references.h"

#include <math.h>
#include <string.h>

enum { LINE = 64, BEATS = 8, SETS = 4, LATENCY = 100, HIT_CLOCKS = 7 };
/* START is 6 clocks after the request and AR 1 more; the response is 5 after the last transfer. */
enum { MISS_CLOCKS = 7 + LATENCY + BEATS + 5 };

static const cw_rig_options plain = {.bus_bits = 64, .mem_latency = LATENCY, .has_data = true};

static cw_spec spec_of(uint64_t ways, const char *policy) {
    cw_spec spec;
    REQUIRE(cw_spec_parse((cw_shape){SETS * ways * LINE, ways, LINE}, policy, &spec, NULL) ==
            CW_OK);
    return spec;
}

static cw_rig *start(const cw_spec *spec, const cw_rig_options *options, cw_probe probe) {
    cw_rig *rig = NULL;
    REQUIRE(cw_rig_create(spec, options, probe, &rig, NULL) == CW_OK);
    REQUIRE(cw_rig_reset(rig, NULL) == CW_OK);
    return rig;
}

static cw_rig *start_direct_mapped(void) {
    const cw_spec spec = spec_of(1, "lru");
    return start(&spec, &plain, (cw_probe){0});
}

static void send(cw_rig *rig, cw_kind kind, uint64_t address, uint32_t size) {
    const cw_access access = {.address = address, .size = size, .kind = kind};
    REQUIRE(cw_replay_reference(rig, &access, NULL) == CW_OK);
}

/* Since the call before. */
static cw_result timing(cw_rig *rig) {
    cw_result row = {0};
    REQUIRE(cw_replay_finish(rig, &row, NULL) == CW_OK);
    REQUIRE(cw_replay_start_counting(rig, NULL) == CW_OK);
    return row;
}

static uint64_t clocks_of(cw_rig *rig, cw_kind kind, uint64_t address, uint32_t size) {
    send(rig, kind, address, size);
    return timing(rig).cycles;
}

static void each_operation_takes_its_clocks(void) {
    enum { OTHER = SETS * LINE, NO_TRAFFIC = 11, LAST_W = 9 + BEATS - 1 };
    enum { WRITE_CLOCKS = LAST_W + LATENCY + 1 + 6 };
    cw_rig *rig = start_direct_mapped();
    CHECK_EQUAL(clocks_of(rig, CW_READ, 0, 1), MISS_CLOCKS);
    CHECK_EQUAL(clocks_of(rig, CW_WRITE, 0, 8), HIT_CLOCKS);
    CHECK_EQUAL(clocks_of(rig, CW_READ, 7, 2), HIT_CLOCKS + 1);
    CHECK_EQUAL(clocks_of(rig, CW_READ, 0, LINE), HIT_CLOCKS + BEATS - 1);
    CHECK_EQUAL(clocks_of(rig, CW_READ, OTHER, 1), MISS_CLOCKS);
    CHECK_EQUAL(clocks_of(rig, CW_CLEAN, OTHER, 1), NO_TRAFFIC);
    CHECK_EQUAL(clocks_of(rig, CW_WRITEBACK, 0, LINE), NO_TRAFFIC + BEATS - 1);
    CHECK_EQUAL(clocks_of(rig, CW_CLEAN, 0, 1), WRITE_CLOCKS);
    CHECK_EQUAL(clocks_of(rig, CW_WRITEBACK, OTHER, 8), MISS_CLOCKS);
    CHECK_EQUAL(clocks_of(rig, CW_INVALIDATE, OTHER, 1), NO_TRAFFIC);
    REQUIRE(cw_replay_flush(rig, NULL) == CW_OK);
    CHECK_EQUAL(timing(rig).cycles, NO_TRAFFIC + 5 * (SETS - 1));
    cw_rig_destroy(rig);
}

static void hits_on_one_set_flow_at_one_a_clock(void) {
    cw_rig *rig = start_direct_mapped();
    clocks_of(rig, CW_READ, 0, 1);
    for (int i = 0; i < 1000; i++) {
        send(rig, i % 2 ? CW_READ : CW_WRITE, 0, 4);
    }
    const cw_result row = timing(rig);
    CHECK_EQUAL(row.cycles, 999 + HIT_CLOCKS);
    CU_ASSERT(row.mean_latency == HIT_CLOCKS);
    cw_rig_destroy(rig);
}

static void latency_is_for_each_access_and_not_each_beat(void) {
    cw_rig *rig = start_direct_mapped();
    send(rig, CW_READ, 0, LINE);
    send(rig, CW_CLEAN, 0, 1);
    send(rig, CW_WRITEBACK, 0, 1);
    CU_ASSERT(timing(rig).mean_latency == MISS_CLOCKS + BEATS - 1);
    const cw_result nothing = timing(rig);
    CHECK_EQUAL(nothing.cycles, CW_NULL);
    CU_ASSERT(isnan(nothing.mean_latency));
    cw_rig_destroy(rig);
}

static void misses_overlap_up_to_the_number_of_mshrs(void) {
    enum { MISSES = 4 };
    const cw_spec spec = spec_of(1, "lru");
    /* An MSHR is free 4 clocks after its last transfer, which is 1 before the response. START and
     * AR follow. */
    const uint64_t alone = MISS_CLOCKS + (MISSES - 1) * (LATENCY + BEATS + 4 + 2);
    /* With enough of them the lines follow each other on the R channel. */
    const uint64_t together = MISS_CLOCKS + (MISSES - 1) * BEATS;
    for (uint32_t mshrs = 1; mshrs <= CW_MAX_MSHRS; mshrs *= MISSES) {
        cw_rig_options options = plain;
        options.mshrs = mshrs;
        cw_rig *rig = start(&spec, &options, (cw_probe){0});
        for (uint64_t line = 0; line < MISSES; line++) {
            send(rig, CW_READ, line * LINE, 1);
        }
        CHECK_EQUAL(timing(rig).cycles, mshrs == 1 ? alone : together);
        cw_rig_destroy(rig);
    }
}

static void a_reference_to_a_line_on_its_way_merges_once(void) {
    cw_rig *rig = start_direct_mapped();
    send(rig, CW_READ, 0, 1);
    send(rig, CW_WRITE, 0, LINE);
    send(rig, CW_FETCH, 0, 1);
    send(rig, CW_WRITEBACK, 0, 1);
    CHECK_EQUAL(timing(rig).merged_misses, 2);
    send(rig, CW_READ, 0, 1);
    CHECK_EQUAL(timing(rig).merged_misses, 0);
    const cw_counter_ports *count = &rig->cache.out.count;
    CHECK_EQUAL(count->read_misses + count->write_misses + count->fetch_misses, 1);
    cw_rig_destroy(rig);
}

static void the_walk_after_a_reset_holds_requests_off(void) {
    const char *const policies[] = {"lru", "ship"};
    const uint64_t walks[] = {SETS, 16384};
    for (size_t i = 0; i < CW_COUNT_OF(policies); i++) {
        const cw_spec spec = spec_of(2, policies[i]);
        cw_rig *rig = start(&spec, &plain, (cw_probe){0});
        send(rig, CW_READ, 0, 1);
        CHECK_EQUAL(rig->tally.first_request, 1 + walks[i]);
        cw_rig_destroy(rig);
    }
}

static uint8_t read_byte(cw_rig *rig, uint64_t address) {
    clocks_of(rig, CW_READ, address, 1);
    return rig->cache.out.rsp.data.byte[address % 8];
}

static void write_byte(cw_rig *rig, uint64_t address, uint8_t value) {
    cw_beat beat = {.address = address, .op = CW_OP_WRITE, .last = true};
    beat.data.byte[address % 8] = value;
    cw_strobes_add(&beat.strobes, address % 8, address % 8);
    REQUIRE(cw_rig_send(rig, &beat, NULL) == CW_OK);
}

static void data_survives_eviction_but_not_invalidation(void) {
    cw_rig *rig = start_direct_mapped();
    const uint8_t neighbour = read_byte(rig, 18);
    write_byte(rig, 19, 0xA5);
    send(rig, CW_READ, SETS * LINE, 1);
    CHECK_EQUAL(read_byte(rig, 19), 0xA5);
    CHECK_EQUAL(read_byte(rig, 18), neighbour);
    write_byte(rig, 19, 0x3C);
    CHECK_EQUAL(read_byte(rig, 19), 0x3C);
    send(rig, CW_INVALIDATE, 0, 1);
    CHECK_EQUAL(read_byte(rig, 19), 0xA5);
    cw_rig_destroy(rig);
}

static cw_status watch_nothing(void *context, const cw_rig *rig, cw_error *error) {
    (void)context, (void)rig, (void)error;
    return CW_OK;
}

/* Plays the mix through a rig and a simulated level, and holds the two to the same counts. */
static cw_result play_mix(const cw_spec *spec, const cw_rig_options *options, cw_probe probe) {
    cw_rig *rig = start(spec, options, probe);
    cw_level *level = NULL;
    REQUIRE(cw_level_create(spec, &level, NULL) == CW_OK);
    test_mix mix = {.config = spec->config, .random = 1};
    for (int i = 0; i < 2000; i++) {
        const cw_access access = test_mix_next(&mix);
        cw_level_access(level, &access, 0);
        REQUIRE(cw_replay_reference(rig, &access, NULL) == CW_OK);
    }
    cw_result row = timing(rig);
    cw_level_report(level, CW_NULL, &row.cache);
    const cw_counter_ports *count = &rig->cache.out.count;
    CHECK_EQUAL(count->reads + count->writes + count->fetches, row.cache.accesses);
    CHECK_EQUAL(count->read_misses + count->write_misses + count->fetch_misses, row.cache.misses);
    CHECK_EQUAL(count->writeback_in_misses, row.cache.writeback_in_misses);
    CHECK_EQUAL(count->evictions, row.cache.evictions);
    CHECK_EQUAL(count->writebacks, row.cache.writebacks);
    CHECK_EQUAL(count->dirty, row.cache.dirty_at_end);
    cw_level_destroy(level);
    cw_rig_destroy(rig);
    return row;
}

static void stalls_cost_clocks_and_change_no_count(void) {
    cw_rig_options smooth = {.bus_bits = 128, .mem_latency = 3, .has_data = true};
    cw_rig_options rough = smooth;
    rough.stall_percent = 40;
    cw_policy policy;
    for (size_t i = 0; cw_policy_at(i, &policy) && policy.in_core; i++) {
        const cw_spec spec = spec_of(4, policy.info->name);
        smooth.mshrs = rough.mshrs = 1 + i % CW_MAX_MSHRS;
        CU_ASSERT(play_mix(&spec, &rough, (cw_probe){0}).cycles >
                  play_mix(&spec, &smooth, (cw_probe){0}).cycles);
    }
}

static void skipping_idle_clocks_and_data_changes_no_timing(void) {
    const cw_spec spec = spec_of(4, "dueling-clock");
    for (uint32_t latency = 0; latency < 40; latency += 1 + latency / 2) {
        for (uint32_t bus_bits = 32; bus_bits <= 512; bus_bits *= 4) {
            cw_rig_options options = {
                .bus_bits = bus_bits, .mem_latency = latency, .mshrs = 1 + latency % 7};
            const cw_result quick = play_mix(&spec, &options, (cw_probe){0});
            options.has_data = true;
            const cw_result whole = play_mix(&spec, &options, (cw_probe){watch_nothing, NULL});
            CHECK_EQUAL(quick.cycles, whole.cycles);
            CHECK_EQUAL(quick.merged_misses, whole.merged_misses);
            CU_ASSERT(quick.mean_latency == whole.mean_latency);
        }
    }
}

RUN_TESTS(TEST(each_operation_takes_its_clocks), TEST(hits_on_one_set_flow_at_one_a_clock),
          TEST(latency_is_for_each_access_and_not_each_beat),
          TEST(misses_overlap_up_to_the_number_of_mshrs),
          TEST(a_reference_to_a_line_on_its_way_merges_once),
          TEST(the_walk_after_a_reset_holds_requests_off),
          TEST(data_survives_eviction_but_not_invalidation),
          TEST(stalls_cost_clocks_and_change_no_count),
          TEST(skipping_idle_clocks_and_data_changes_no_timing))
