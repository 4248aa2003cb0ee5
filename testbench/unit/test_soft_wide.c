/* The wide form of a hardware policy decides every access as the core does, and batches
 * on a large set, which prefetch, count as single accesses do. */
#include "base/random.h"
#include "support/caches.h"
#include "support/soft_rig.h"

static bool same_outcome(cw_outcome a, cw_outcome b) {
    return a.hit == b.hit && a.filled == b.filled && a.evicted == b.evicted && a.way == b.way &&
           a.was_dirty == b.was_dirty && (!a.evicted || a.victim_tag == b.victim_tag);
}

static bool same_on_one_cache(const cw_spec *core_spec, const cw_spec *wide_spec, uint64_t seed) {
    static cw_access stream[RIG_STREAM_LENGTH];
    rig_stream(seed, &core_spec->config, stream);
    cw_level *core = rig_level(core_spec);
    cw_level *wide = rig_level(wide_spec);
    bool same = true;
    for (size_t i = 0; same && i < RIG_STREAM_LENGTH; i++) {
        /* Addresses that differ only above bit 32 must stay apart. */
        stream[i].address = stream[i].address / 2 + (stream[i].address % 2 << 63);
        same = same_outcome(cw_level_access(core, &stream[i], CW_NEVER),
                            cw_level_access(wide, &stream[i], CW_NEVER));
    }
    cw_level_destroy(core);
    cw_level_destroy(wide);
    return same;
}

static bool same_forms(const char *core_policy, const char *wide_policy, uint32_t max_ways) {
    static const uint32_t widths[] = {1, 2, 3, 8, 12, 16, 33, 64};
    bool same = true;
    for (uint32_t seed = 0; seed < 4 * CW_COUNT_OF(widths) && widths[seed / 4] <= max_ways;
         seed++) {
        cw_spec specs[] = {rig_spec(1 + seed % 4, widths[seed / 4], core_policy),
                           rig_spec(1 + seed % 4, widths[seed / 4], wide_policy)};
        specs[0].runs_in_core = true;
        for (size_t i = 0; i < CW_COUNT_OF(specs); i++) {
            specs[i].config.writeback_touch = seed % 3 == 1;
            specs[i].config.no_write_allocate = seed % 5 == 2;
            specs[i].config.write_through = seed % 7 == 3;
        }
        same = same && same_on_one_cache(&specs[0], &specs[1], seed);
    }
    return same;
}

#define CHECK_SAME_FORMS(policy) CU_ASSERT(same_forms(policy, policy, CW_CORE_MAX_WAYS))

static void queues_match_the_core(void) {
    CHECK_SAME_FORMS("lru");
    CHECK_SAME_FORMS("fifo");
}

static void clocks_match_the_core(void) {
    CHECK_SAME_FORMS("clock");
    CHECK_SAME_FORMS("clock:insert=1");
    CHECK_SAME_FORMS("scan-clock");
    CHECK_SAME_FORMS("scan-clock:insert=1");
}

static void random_matches_the_core(void) {
    CHECK_SAME_FORMS("random");
    CHECK_SAME_FORMS("random:seed=77");
}

static void lru_k_matches_the_core(void) {
    CU_ASSERT(same_forms("lru-k", "lru-k", CW_HARDWARE_MAX_WAYS));
    CHECK_SAME_FORMS("lru-k:history=0");
    CHECK_SAME_FORMS("lru-k:history=1");
    CHECK_SAME_FORMS("lru-k:k=3:history=5");
    CHECK_SAME_FORMS("lru-k:k=4:history=16");
    CU_ASSERT(same_forms("lru", "lru-k:k=1:history=all", CW_CORE_MAX_WAYS));
}

static void the_comparison_can_fail(void) {
    CU_ASSERT(!same_forms("lru", "fifo", CW_CORE_MAX_WAYS));
    CU_ASSERT(!same_forms("clock", "clock:insert=1", CW_CORE_MAX_WAYS));
    CU_ASSERT(!same_forms("lru-k:history=4", "lru-k:history=5", CW_CORE_MAX_WAYS));
}

enum { LARGE_LINES = 42000, LARGE_BATCHES = 56 };

static cw_level_result run_large(uint32_t sets, const char *policy, bool in_batches) {
    static cw_batch batch = {.count = CW_BATCH_CAPACITY};
    static uint32_t next_use[CW_BATCH_CAPACITY];
    const cw_spec spec = rig_spec(sets, LARGE_LINES / sets, policy);
    cw_level *level = rig_level(&spec);
    const cw_span span = cw_batch_span(&batch);
    uint64_t random = 1;
    for (int round = 0; round < LARGE_BATCHES; round++) {
        for (size_t i = 0; i < span.count; i++) {
            batch.address[i] = cw_rand_below(&random, 2 * LARGE_LINES);
            batch.kind[i] = (uint8_t)cw_rand_below(&random, i % 16 ? CW_WRITEBACK : CW_KINDS);
            next_use[i] = (uint32_t)cw_rand(&random);
        }
        if (in_batches) {
            cw_level_run(level, &span, next_use);
        }
        for (size_t i = 0; !in_batches && i < span.count; i++) {
            const cw_access access = cw_span_at(&span, i);
            cw_level_access(level, &access, next_use[i]);
        }
    }
    CU_ASSERT_PTR_NULL(cw_level_broken_invariant(level, 0));
    const cw_level_result result = test_counts(level);
    cw_level_destroy(level);
    REQUIRE(result.evictions > LARGE_LINES);
    return result;
}

static bool same_counts(cw_level_result a, cw_level_result b) {
    return a.misses == b.misses && a.evictions == b.evictions && a.writebacks == b.writebacks &&
           a.dirty_at_end == b.dirty_at_end;
}

static void batches_count_as_single_accesses(void) {
    cw_policy policy;
    for (size_t i = 0; cw_policy_at(i, &policy); i++) {
        for (uint32_t sets = 1; policy.soft && sets <= 3; sets += 2) {
            const char *name = policy.info->name;
            CU_ASSERT(same_counts(run_large(sets, name, true), run_large(sets, name, false)));
        }
    }
}

/* Both reduce to lru, through a tournament of many rows. */
static void a_deep_ranking_matches_a_list(void) {
    const cw_level_result lru = run_large(1, "lru", true);
    CU_ASSERT(same_counts(run_large(1, "lru-k:k=1:history=all", true), lru));
    CU_ASSERT(same_counts(run_large(1, "log-window:window=1", true), lru));
    CU_ASSERT(!same_counts(run_large(1, "log-window:window=all", true), lru));
}

RUN_TESTS(TEST(queues_match_the_core), TEST(clocks_match_the_core), TEST(random_matches_the_core),
          TEST(lru_k_matches_the_core), TEST(the_comparison_can_fail),
          TEST(batches_count_as_single_accesses), TEST(a_deep_ranking_matches_a_list))
