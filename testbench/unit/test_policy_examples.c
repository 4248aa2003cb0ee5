/* Short streams whose misses can be worked out on paper. */
#include "core/policy/ship.h"
#include "support/caches.h"
#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>

static cw_level_result run_script(uint32_t ways, const char *policy, bool touch,
                                  const char *script) {
    cw_spec spec;
    REQUIRE(test_spec(1, ways, policy, &spec));
    spec.config.writeback_touch = touch;
    cw_batch *batch = test_script(script);
    const cw_level_result result = test_run(&spec, batch);
    free(batch);
    return result;
}

static void check_misses(uint32_t ways, const char *policy, const char *script, uint64_t misses) {
    if (!CHECK_EQUAL(run_script(ways, policy, false, script).misses, misses)) {
        printf("\n%s in %u ways on %s", policy, ways, script);
    }
}

static void textbook_streams(void) {
    enum { POLICIES = 8, NOT_GIVEN = 0 };
    static const char *const policies[POLICIES] = {"fifo",       "lru",   "plru",  "clock",
                                                   "scan-clock", "lru-k", "srrip", "opt"};
    static const struct {
        uint32_t ways;
        const char *script;
        uint64_t misses[POLICIES];
    } examples[] = {
        {4, "ABCDE ABCDE ABCDE ABCDE", {20, 20, 19, 20, 11, 20, 20, 8}},
        {4, "ABCD ABC WXYZ ABC", {11, 11, 11, 11, 8, 8, 11, 8}},
        {4, "ABCD WX WX WX WX WX WX", {6, 6, 6, 6, 16, 6, 6, 6}},
        {4, "AABBCC XY XY XY XY XY XY", {5, 5, 5, 6, 15, 7, 7, 5}},
        {3, "123412512345", {9, 10, 0, 10, 0, 0, 0, 7}},
        {4, "123412512345", {10, 8, 0, 8, 0, 0, 0, 6}}, /* Belady's anomaly, for fifo */
        {3, "70120304230321201701", {15, 12, 0, 11, 0, 0, 0, 9}},
    };
    for (size_t i = 0; i < CW_COUNT_OF(examples); i++) {
        for (size_t p = 0; p < POLICIES; p++) {
            if (examples[i].misses[p] != NOT_GIVEN) {
                check_misses(examples[i].ways, policies[p], examples[i].script,
                             examples[i].misses[p]);
            }
        }
    }
    check_misses(4, "lru-k:history=0", "AABBCC XY XY XY XY XY XY", 15);
}

static void clock_insert_gives_a_new_line_a_second_chance(void) {
    /* With insert=1 every bit is set, so the search turns fully and evicts A in spite of its hit.
     */
    check_misses(3, "clock", "ABC A D A", 4);
    check_misses(3, "clock:insert=1", "ABC A D A", 5);
}

static void lru_k_history_drops_the_earliest_evicted(void) {
    /* B returns with two references only if its record outlasts the evictions of C and D. */
    check_misses(2, "lru-k:history=2", "AA B C D B E B", 6);
    check_misses(2, "lru-k:history=1", "AA B C D B E B", 7);
    check_misses(2, "lru-k:history=all", "AA B C D F G B E B", 8);
}

static void lru_k_keeps_no_history_of_an_invalidated_line(void) {
    check_misses(2, "lru-k", "AA B B C B", 3);
    check_misses(2, "lru-k", "AA B !B B C B", 5);
}

static void lru_k_ranks_outlast_any_counter(void) {
    cw_level *level = test_level(1, 3, "lru-k");
    test_read_letters(level, "AA BB C");
    for (int i = 0; i < 70000; i++) {
        test_access(level, CW_READ, 'C');
    }
    CHECK_EQUAL(test_access(level, CW_READ, 'D').victim_tag, 'A');
    cw_level_destroy(level);
}

static void nru_clears_the_others_when_all_are_set(void) {
    cw_level *level = test_level(1, 4, "nru");
    test_read_letters(level, "ABCD A");
    CHECK_EQUAL(test_access(level, CW_READ, 'E').victim_tag, 'B');
    CHECK_EQUAL(test_access(level, CW_READ, 'F').victim_tag, 'C');
    CHECK_EQUAL(test_access(level, CW_READ, 'G').victim_tag, 'A');
    cw_level_destroy(level);
}

static void bimodal_policies_favour_every_32nd_fill(void) {
    static const char *const policies[] = {"lip", "bip", "brrip"};
    for (size_t p = 0; p < CW_COUNT_OF(policies); p++) {
        cw_level *level = test_level(1, 2, policies[p]);
        for (uint64_t fill = 1; fill <= 100; fill++) {
            const cw_outcome outcome = test_access(level, CW_READ, fill);
            const bool last_was_favoured = p != 0 && (fill - 1) % 32 == 0;
            if (fill > 3) {
                CHECK_EQUAL(outcome.victim_tag != fill - 1, last_was_favoured);
            }
        }
        cw_level_destroy(level);
    }
}

static uint64_t misses_of_hot_lines_among_scans(const char *policy) {
    const uint64_t hot_pc = 0x10;
    const uint64_t scan_pc = 0x20;
    cw_level *level = test_level(1, 4, policy);
    uint64_t misses = 0;
    for (uint64_t i = 0, fresh = 100; i < 50; i++) {
        for (uint64_t use = 0; use < 4; use++) {
            misses += !cw_level_access(level, &(cw_access){use / 2, hot_pc, 1, CW_READ}, 0).hit;
        }
        for (int scanned = 0; scanned < 12; scanned++) {
            cw_level_access(level, &(cw_access){fresh++, scan_pc, 1, CW_READ}, 0);
        }
    }
    cw_level_destroy(level);
    return misses;
}

static void ship_learns_which_instruction_scans(void) {
    CHECK_EQUAL(misses_of_hot_lines_among_scans("ship"), 2);
    CHECK_EQUAL(misses_of_hot_lines_among_scans("srrip"), 100);
    CHECK_EQUAL(cw_ship_signature_of(1 | 3 << 14 | UINT64_C(0x80) << 56), 1 ^ 3 ^ 0x80);
}

static void random_is_fair_for_any_count_of_ways(void) {
    enum { DRAWS_A_WAY = 3000 };
    for (uint32_t ways = 3; ways <= 12; ways += 3) {
        cw_level *level = test_level(1, ways, "random");
        uint32_t chosen[12] = {0};
        for (uint64_t line = 0; line < (uint64_t)ways * DRAWS_A_WAY; line++) {
            chosen[test_access(level, CW_READ, line).way]++;
        }
        for (uint32_t way = 0; way < ways; way++) {
            CU_ASSERT(chosen[way] > DRAWS_A_WAY - 200 && chosen[way] < DRAWS_A_WAY + 200);
        }
        cw_level_destroy(level);
    }
}

static void invalidation_keeps_the_order(void) {
    static const char *const policies[] = {"lru", "fifo", "lru-k", "lru-k:history=all"};
    for (size_t p = 0; p < CW_COUNT_OF(policies); p++) {
        cw_level *level = test_level(1, 4, policies[p]);
        test_read_letters(level, "ABCD");
        test_access(level, CW_INVALIDATE, 'B');
        const cw_outcome e = test_access(level, CW_READ, 'E');
        CU_ASSERT(e.way == 1 && !e.evicted);
        CHECK_EQUAL(test_access(level, CW_READ, 'F').victim_tag, 'A');
        CHECK_EQUAL(test_access(level, CW_READ, 'G').victim_tag, 'C');
        cw_level_destroy(level);
    }
}

static void a_writeback_is_no_reference(void) {
    /* So lru is no stack algorithm here: more ways give more misses. */
    check_misses(2, "lru", "ABC <A D A", 4);
    check_misses(3, "lru", "ABC <A D A", 5);
    CHECK_EQUAL(run_script(3, "lru", true, "ABC <A D A").misses, 4);
    const cw_level_result result = run_script(2, "lru", true, "A <A <B C");
    CHECK_EQUAL(result.accesses, 2);
    CHECK_EQUAL(result.writebacks_in, 2);
    CHECK_EQUAL(result.writeback_in_misses, 1);
    CHECK_EQUAL(result.writebacks, 1);
    CHECK_EQUAL(result.dirty_at_end, 1);
}

static void opt_drops_a_line_that_is_next_overwritten_or_invalidated(void) {
    /* A's next event is the nearest, yet evicting A is what saves B's miss. */
    check_misses(2, "opt", "A B C C <A B A", 3);
    check_misses(2, "opt", "A B C !A B", 3);
    /* A clean is no use of A, so A is the furthest. */
    check_misses(2, "opt", "A B C ~A B C A", 4);
    /* The write-back renews A's next use, so A outlasts B. */
    check_misses(2, "opt", "A B <A C A C B", 4);
}

static void clean_and_invalidate_are_not_accesses(void) {
    static const char *const policies[] = {"lru", "lru-k:history=all"}; /* one for each store */
    for (size_t p = 0; p < CW_COUNT_OF(policies); p++) {
        const cw_level_result result =
            run_script(4, policies[p], false, "=A =B =C ~A ~A !B ~Z !Z A B");
        CHECK_EQUAL(result.accesses, 5);
        CHECK_EQUAL(result.misses, 4);
        CHECK_EQUAL(result.writebacks, 1);
        CHECK_EQUAL(result.evictions, 0);
        CHECK_EQUAL(result.dirty_at_end, 1);
    }
}

RUN_TESTS(TEST(textbook_streams), TEST(clock_insert_gives_a_new_line_a_second_chance),
          TEST(lru_k_history_drops_the_earliest_evicted),
          TEST(lru_k_keeps_no_history_of_an_invalidated_line),
          TEST(lru_k_ranks_outlast_any_counter), TEST(nru_clears_the_others_when_all_are_set),
          TEST(bimodal_policies_favour_every_32nd_fill), TEST(ship_learns_which_instruction_scans),
          TEST(random_is_fair_for_any_count_of_ways), TEST(invalidation_keeps_the_order),
          TEST(a_writeback_is_no_reference),
          TEST(opt_drops_a_line_that_is_next_overwritten_or_invalidated),
          TEST(clean_and_invalidate_are_not_accesses))
