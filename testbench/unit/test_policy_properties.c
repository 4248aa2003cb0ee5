/* Seeded properties that hold for every policy in the catalogue, a newly added one too. */
#include "support/caches.h"
#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    uint32_t sets, ways;
} shapes[] = {{4, 1}, {2, 2}, {3, 3}, {8, 4}, {4, 8}, {2, 12}, {2, 16}, {2, 64}, {1, 100}};

enum { DEMAND_KINDS = CW_FETCH + 1, KINDS_WITH_WRITEBACKS = CW_WRITEBACK + 1, MAX_POLICIES = 64 };

typedef bool property(const cw_spec *spec, uint64_t seed);

static void for_every_cache(property *holds) {
    cw_policy policy;
    uint64_t seed = 0;
    for (size_t p = 0; cw_policy_at(p, &policy); p++) {
        for (size_t s = 0; s < CW_COUNT_OF(shapes); s++) {
            cw_spec spec;
            if (test_spec(shapes[s].sets, shapes[s].ways, policy.info->name, &spec) &&
                !CHECK_EQUAL(holds(&spec, ++seed), true)) {
                printf("\n%s, %u sets of %u ways", spec.policy_text, shapes[s].sets,
                       shapes[s].ways);
            }
        }
    }
}

static bool same_counts(cw_level_result a, cw_level_result b) {
    return a.accesses == b.accesses && a.read_misses == b.read_misses &&
           a.write_misses == b.write_misses && a.fetch_misses == b.fetch_misses &&
           a.writeback_in_misses == b.writeback_in_misses && a.evictions == b.evictions &&
           a.writebacks == b.writebacks && a.dirty_at_end == b.dirty_at_end && a.psel == b.psel;
}

static bool opt_is_no_worse(const cw_spec *spec, uint64_t seed) {
    cw_spec opt;
    REQUIRE(test_spec(spec->config.sets, spec->config.ways, "opt", &opt));
    const uint64_t lines = cw_line_count(&spec->config) * (3 + seed % 4) / 2;
    cw_batch *batch = test_stream(seed, lines, seed % 2 ? DEMAND_KINDS : KINDS_WITH_WRITEBACKS);
    const bool holds = test_run(&opt, batch).misses <= test_run(spec, batch).misses;
    free(batch);
    return holds;
}

static void nothing_beats_opt(void) {
    for_every_cache(opt_is_no_worse);
}

static bool only_first_uses_miss(const cw_spec *spec, uint64_t seed) {
    const uint64_t lines = cw_line_count(&spec->config);
    cw_batch *batch = test_stream(seed, lines, DEMAND_KINDS);
    const cw_level_result result = test_run(spec, batch);
    free(batch);
    return result.misses == lines && result.evictions == 0;
}

static void lines_that_fit_miss_once(void) {
    for_every_cache(only_first_uses_miss);
}

/* Tracks the lines by the outcomes alone, one reference at a time, and holds the batch loop to it.
 */
static bool outcomes_match_a_plain_record(const cw_spec *spec, uint64_t seed) {
    if (spec->policy.info->needs_future) {
        return true;
    }
    const uint32_t sets = spec->config.sets;
    const uint32_t ways = spec->config.ways;
    cw_batch *batch = test_stream(seed, 2 * cw_line_count(&spec->config) + 1, CW_KINDS);
    const cw_span span = cw_batch_span(batch);
    cw_level *level = test_level(sets, ways, spec->policy_text);
    uint64_t held[256] = {0}; /* line + 1, by slot */
    bool holds = true;
    for (size_t i = 0; i < span.count; i++) {
        const cw_access access = cw_span_at(&span, i);
        uint64_t *set = held + access.address % sets * ways;
        uint32_t present = ways;
        uint32_t lowest_empty = ways;
        for (uint32_t way = ways; way-- > 0;) {
            present = set[way] == access.address + 1 ? way : present;
            lowest_empty = set[way] == 0 ? way : lowest_empty;
        }
        const cw_outcome outcome = cw_level_access(level, &access, CW_NEVER);
        REQUIRE(outcome.way < ways);
        holds &= outcome.hit ? outcome.way == present : present == ways;
        holds &= outcome.filled == (!outcome.hit && access.kind <= CW_WRITEBACK);
        if (outcome.filled) {
            holds &= outcome.evicted
                         ? lowest_empty == ways && set[outcome.way] == outcome.victim_tag + 1
                         : outcome.way == lowest_empty;
            set[outcome.way] = access.address + 1;
        } else if (outcome.hit && access.kind == CW_INVALIDATE) {
            set[outcome.way] = 0;
        }
    }
    holds &= same_counts(test_counts(level), test_run(spec, batch));
    cw_level_destroy(level);
    free(batch);
    return holds;
}

static void every_policy_keeps_the_rules_of_the_cache(void) {
    for_every_cache(outcomes_match_a_plain_record);
}

static bool portable_path_agrees(const cw_spec *spec, uint64_t seed) {
    if (!spec->runs_in_core) {
        return true;
    }
    cw_batch *batch = test_stream(seed, 3 * cw_line_count(&spec->config), CW_KINDS);
    const cw_level_result fastest = test_run(spec, batch);
    setenv("CLOCKWAY_PORTABLE", "1", 1);
    const cw_level_result portable = test_run(spec, batch);
    unsetenv("CLOCKWAY_PORTABLE");
    free(batch);
    return same_counts(fastest, portable);
}

static void portable_path_gives_the_same_counts(void) {
    for_every_cache(portable_path_agrees);
}

static bool all_address_bits_count(const cw_spec *spec, uint64_t seed) {
    (void)seed;
    cw_batch *batch = test_script("");
    const uint64_t lines[] = {0, 0xF, 0x10000000F, UINT64_C(0x800000000000000F), UINT64_MAX};
    for (size_t i = 0; i < 2 * CW_COUNT_OF(lines); i++) {
        cw_batch_push(batch, &(cw_access){.address = lines[i / 2]});
    }
    const uint64_t misses = test_run(spec, batch).misses;
    free(batch);
    return misses == CW_COUNT_OF(lines);
}

static void addresses_are_64_bits_and_zero_is_a_line(void) {
    for_every_cache(all_address_bits_count);
}

static void lru_never_loses_by_gaining_ways(void) {
    for (int touch = 0; touch <= 1; touch++) {
        cw_batch *batch = test_stream(7, 200, touch ? KINDS_WITH_WRITEBACKS : DEMAND_KINDS);
        uint64_t before = UINT64_MAX;
        for (uint32_t ways = 1; ways <= 101; ways++) {
            cw_spec spec;
            REQUIRE(test_spec(2, ways, "lru", &spec));
            spec.config.writeback_touch = touch;
            const uint64_t misses = test_run(&spec, batch).misses;
            CU_ASSERT(misses <= before);
            before = misses;
        }
        free(batch);
    }
}

static void lru_k_with_one_reference_is_lru(void) {
    static const char *const forms[] = {"lru-k:k=1", "lru-k:k=1:history=0",
                                        "lru-k:k=1:history=all"};
    for (size_t s = 0; s < CW_COUNT_OF(shapes); s++) {
        cw_batch *batch = test_stream(s, 3 * shapes[s].sets * shapes[s].ways, CW_KINDS);
        cw_spec lru;
        cw_spec lru_k;
        REQUIRE(test_spec(shapes[s].sets, shapes[s].ways, "lru", &lru));
        for (size_t form = 0; form < CW_COUNT_OF(forms); form++) {
            REQUIRE(test_spec(shapes[s].sets, shapes[s].ways, forms[form], &lru_k));
            CU_ASSERT(same_counts(test_run(&lru, batch), test_run(&lru_k, batch)));
        }
        free(batch);
    }
}

static void any_two_policies_differ(void) {
    cw_batch *batch = test_stream(1, 100, DEMAND_KINDS);
    cw_level_result results[MAX_POLICIES];
    cw_policy policy;
    for (size_t p = 0; cw_policy_at(p, &policy); p++) {
        cw_spec spec;
        REQUIRE(p < MAX_POLICIES && test_spec(8, 8, policy.info->name, &spec));
        results[p] = test_run(&spec, batch);
        results[p].psel = 0; /* a duel must show in the misses, not only in having a PSEL */
        for (size_t other = 0; other < p; other++) {
            if (!CHECK_EQUAL(same_counts(results[p], results[other]), false)) {
                printf("\n%s equals %s", results[p].policy, results[other].policy);
            }
        }
    }
    free(batch);
}

static void only_three_policies_refuse_odd_counts_of_ways(void) {
    static const uint32_t counts[] = {1, 2, 3, 12};
    cw_policy policy;
    for (size_t p = 0; cw_policy_at(p, &policy); p++) {
        const char *name = policy.info->name;
        for (size_t i = 0; i < CW_COUNT_OF(counts); i++) {
            const bool needs_three = strcmp(name, "lirs") == 0 || strcmp(name, "clock-pro") == 0;
            const bool refused = counts[i] < 3 ? needs_three : strcmp(name, "plru") == 0;
            cw_spec spec;
            CHECK_EQUAL(test_spec(4, counts[i], name, &spec), !refused);
        }
    }
}

RUN_TESTS(TEST(nothing_beats_opt), TEST(lines_that_fit_miss_once),
          TEST(every_policy_keeps_the_rules_of_the_cache),
          TEST(portable_path_gives_the_same_counts), TEST(addresses_are_64_bits_and_zero_is_a_line),
          TEST(lru_never_loses_by_gaining_ways), TEST(lru_k_with_one_reference_is_lru),
          TEST(any_two_policies_differ), TEST(only_three_policies_refuse_odd_counts_of_ways))
