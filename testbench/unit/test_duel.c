/* Set dueling: where the leaders stand, and how PSEL moves. */
#include "core/duel.h"
#include "support/caches.h"
#include "support/check.h"

#include <stdio.h>

static void check_leaders(const cw_config *config) {
    uint32_t roles[3] = {0};
    for (uint32_t set = 0; set < config->sets; set++) {
        roles[cw_duel_role_of(config, set)]++;
    }
    CHECK_EQUAL(roles[CW_LEADS_FIRST], config->param[CW_DUEL_LEADERS]);
    CHECK_EQUAL(roles[CW_LEADS_SECOND], config->param[CW_DUEL_LEADERS]);
}

static void leaders_are_in_range_apart_and_equal_in_number(void) {
    cw_spec spec;
    for (uint32_t sets = 2; sets <= 1100; sets++) {
        REQUIRE(test_spec(sets, 2, "dueling-clock", &spec));
        CHECK_EQUAL(spec.config.param[CW_DUEL_LEADERS], sets < 16 ? 1 : sets > 256 ? 32 : sets / 8);
        check_leaders(&spec.config);
    }
    for (uint32_t sets = 1; sets <= 70; sets++) {
        for (uint32_t leaders = 1; leaders <= sets; leaders++) {
            char policy[64];
            snprintf(policy, sizeof policy, "dueling-clock:leaders=%u", leaders);
            if (CHECK_EQUAL(test_spec(sets, 2, policy, &spec), leaders <= sets / 2) &&
                leaders <= sets / 2) {
                check_leaders(&spec.config);
            }
        }
    }
}

static void leaders_move_across_their_groups(void) {
    static const char roles[] = "1....2.1..2...12...."; /* 20 / 3 is a stride of 6 */
    cw_spec spec;
    REQUIRE(test_spec(20, 2, "dip:leaders=3", &spec));
    for (uint32_t set = 0; set < 20; set++) {
        CHECK_EQUAL(".12"[cw_duel_role_of(&spec.config, set)], roles[set]);
    }
}

enum { SETS = 64, WAYS = 4 };

/* Reads the tag in every set, and checks that PSEL neither jumps nor wraps. */
static void read_in_each_set(cw_level *level, uint64_t tag) {
    for (uint64_t set = 0; set < SETS; set++) {
        const uint64_t before = test_counts(level).psel;
        test_access(level, CW_READ, tag * SETS + set);
        const uint64_t after = test_counts(level).psel;
        REQUIRE(after + 1 >= before && after <= before + 1);
    }
}

static void psel_follows_the_phases_and_saturates(void) {
    static const char *const policies[] = {"dueling-clock:psel=6", "dip:psel=6", "drrip:psel=6"};
    for (size_t p = 0; p < CW_COUNT_OF(policies); p++) {
        cw_level *level = test_level(SETS, WAYS, policies[p]);
        CHECK_EQUAL(test_counts(level).psel, 32);
        for (uint64_t i = 0; i < 40 * (WAYS + 1); i++) {
            read_in_each_set(level, i % (WAYS + 1));
        }
        /* The second side's own misses lift it off its floor for a moment. */
        CU_ASSERT(test_counts(level).psel <= 2);
        for (uint64_t i = 0; i < 240; i++) {
            read_in_each_set(level, 100 + i / 12 * 2 + i % 2);
        }
        CHECK_EQUAL(test_counts(level).psel, 63);
        cw_level_destroy(level);
    }
}

static void followers_take_the_side_of_the_top_bit(void) {
    /* Of four sets, 0 leads for clock and 3 for scan-clock. */
    cw_level *level = test_level(4, 2, "dueling-clock:psel=1");
    for (uint64_t line = 1; line < 9; line += 4) {
        test_access(level, CW_READ, line);
    }
    CHECK_EQUAL(test_access(level, CW_READ, 9).victim_tag, 1);
    test_access(level, CW_READ, 0);
    CHECK_EQUAL(test_counts(level).psel, 0);
    CHECK_EQUAL(test_access(level, CW_READ, 13).victim_tag, 9);
    cw_level_destroy(level);
}

static uint64_t psel_after_miss(cw_kind kind, bool touch, bool no_write_allocate) {
    cw_spec spec;
    cw_level *level = NULL;
    REQUIRE(test_spec(4, 2, "dueling-clock", &spec));
    spec.config.writeback_touch = touch;
    spec.config.no_write_allocate = no_write_allocate;
    REQUIRE(cw_level_create(&spec, &level, NULL) == CW_OK);
    test_access(level, kind, 0);
    const uint64_t psel = test_counts(level).psel;
    cw_level_destroy(level);
    return psel;
}

static void only_references_move_psel(void) {
    CHECK_EQUAL(psel_after_miss(CW_FETCH, false, false), 511);
    CHECK_EQUAL(psel_after_miss(CW_WRITE, false, false), 511);
    CHECK_EQUAL(psel_after_miss(CW_WRITE, false, true), 512);
    CHECK_EQUAL(psel_after_miss(CW_WRITEBACK, false, false), 512);
    CHECK_EQUAL(psel_after_miss(CW_WRITEBACK, true, false), 511);
    CHECK_EQUAL(psel_after_miss(CW_CLEAN, true, false), 512);
    CHECK_EQUAL(psel_after_miss(CW_INVALIDATE, true, false), 512);
}

RUN_TESTS(TEST(leaders_are_in_range_apart_and_equal_in_number),
          TEST(leaders_move_across_their_groups), TEST(psel_follows_the_phases_and_saturates),
          TEST(followers_take_the_side_of_the_top_bit), TEST(only_references_move_psel))
