/* Examples worked by hand, log-window's published figures, and the limits of the parameters. */
#include "base/random.h"
#include "support/soft_rig.h"

#include <malloc.h>
#include <stdio.h>

static void opt_looks_ahead(void) {
    CHECK_VICTIMS("opt", 3, "ABC D AB C", "CA");
    CHECK_VICTIMS("opt", 3, "ABC D A", "B"); /* B and C tie */
}

static void counts_and_recency(void) {
    CHECK_VICTIMS("mru", 3, "ABC D A E", "CA");
    CHECK_VICTIMS("lfu", 3, "AAB C B D E", "CD");
    CHECK_VICTIMS("lfu", 2, "AAA BB C B D", "BCB"); /* B's count does not come back */
    CHECK_VICTIMS("mfu", 3, "ABB CC D E F", "BCA");
}

static void samples_hide_bursts(void) {
    /* A's four references fall in one tick; B is seen at two. */
    CHECK_VICTIMS("nfu:tick=4", 2, "AAAA BBBB BBBB C", "A");
    CHECK_VICTIMS("nfu:tick=1", 2, "AAA B C", "B");
    /* A is 0111 0000 and B is 1000 0000. */
    CHECK_VICTIMS("aging:tick=1", 2, "AAA B C", "A");
}

static void two_hands_clear_ahead(void) {
    /* Passing A and B clears C and D, so C goes although all four were used. */
    CHECK_VICTIMS("two-hand-clock", 4, "ABCD ABCD E F", "CD");
    CHECK_VICTIMS("two-hand-clock:spread=0", 4, "ABCD ABCD E F", "AB");
}

static void lru_k_discounts_correlated_references(void) {
    CHECK_VICTIMS("lru-k", 3, "AA B C D", "B");
    CHECK_VICTIMS("lru-k:crp=1", 3, "AA B C D", "A");
    /* C has one reference, but is still in its period. */
    CHECK_VICTIMS("lru-k", 3, "ABAB C D", "C");
    CHECK_VICTIMS("lru-k:crp=1", 3, "ABAB C D", "A");
    /* A's burst from time 1 to 4 counts as time 4, which is later than B's first reference. */
    CHECK_VICTIMS("lru-k:crp=2", 4, "A B AA CD B A CD CD E", "B");
}

static void log_window_remembers_evicted_lines(void) {
    CHECK_VICTIMS("log-window:window=all", 2, "AA BB C A D", "ACB");
    CHECK_VICTIMS("log-window:window=all", 2, "AAA B C", "B");
    CHECK_VICTIMS("log-window:window=2", 2, "AAA B C", "A");
}

static void adaptive_policies_resist_a_scan(void) {
    CHECK_VICTIMS("arc", 4, "ABAB CD WXYZ", "CDWX");
    CHECK_VICTIMS("car", 4, "ABAB CD WXYZ", "CDWX");
    /* C's ghost raises T1's target to 1: arc heeds it at once, and car at the next miss. */
    CHECK_VICTIMS("arc", 3, "ABAB C D C", "CA");
    CHECK_VICTIMS("car", 3, "ABAB C D C E", "CDA");
}

static void lirs_and_clock_pro_keep_most_of_a_loop(void) {
    CHECK_VICTIMS("lirs", 4, "ABCDE ABCDE", "CDEC");
    CHECK_VICTIMS("clock-pro", 4, "ABCD WXYZ", "CDWX");
    /* C returns while in the stack and displaces A, unless that is only a repeat. */
    CHECK_VICTIMS("lirs", 4, "ABCD C EF", "DA");
    CHECK_VICTIMS("lirs", 4, "ABCC D EF", "CD");
    /* With the bottom line gone, E is LIR in its place. */
    CHECK_VICTIMS("lirs", 4, "ABCD a E FGH", "CDF");
    /* C passes its test, so the cold share grows to 3 and both A and B turn cold. */
    CHECK_VICTIMS("clock-pro", 4, "ABCD C EFG", "DAB");
}

static uint32_t window_of(uint32_t frames, const char *policy) {
    return rig_spec(1, frames, policy).config.param[0];
}

static void log_window_threshold(void) {
    CHECK_EQUAL(window_of(10, "log-window:hot=0.4:pages=20"), 363);
    CHECK_EQUAL(window_of(10, "log-window"), 320);
    /* Whole results are not rounded up: 20 * 10 * 4, and 125 * 100 * 1.1^2. */
    CHECK_EQUAL(window_of(10, "log-window:hot=0.5:pages=20"), 800);
    CHECK_EQUAL(window_of(1000, "log-window:hot=0.2:pages=500"), 15125);
}

static uint64_t hits_on_a_hot_set(const char *policy, uint32_t references) {
    const cw_spec spec = rig_spec(1, 10, policy);
    cw_level *level = rig_level(&spec);
    uint64_t random = 1;
    uint64_t hits = 0;
    for (uint32_t i = 0; i < references; i++) {
        const bool hot = cw_rand_below(&random, 100) < 60;
        const cw_access access = {.address = hot ? cw_rand_below(&random, 8)
                                                 : 8 + cw_rand_below(&random, 12)};
        hits += cw_level_access(level, &access, CW_NEVER).hit;
    }
    cw_level_destroy(level);
    return hits;
}

/* 20 pages in 10 frames, with 60% of the references to 8 of them. The paper has 11.2 points. */
static void log_window_beats_lru_as_published(void) {
    const uint32_t references = 163840;
    const double ours = 100.0 * (double)hits_on_a_hot_set("log-window:window=all", references);
    const double lru = 100.0 * (double)hits_on_a_hot_set("lru", references);
    const double gain = (ours - lru) / references;
    printf("%.2f%% against %.2f%% ", ours / references, lru / references);
    CU_ASSERT(gain >= 10 && gain <= 12.5);
}

static void check_refused(uint32_t ways, const char *policy, const char *reason) {
    cw_spec spec;
    cw_error error = {""};
    CHECK_EQUAL(cw_spec_parse((cw_shape){ways, ways, 1}, policy, &spec, &error), CW_BAD_CALL);
    CHECK_CONTAINS(error.message, reason);
}

static void nonsense_is_refused(void) {
    check_refused(2, "lirs", "at least 3 ways");
    check_refused(2, "clock-pro", "at least 3 ways");
    check_refused(4, "two-hand-clock:spread=4", "less than the ways");
    check_refused(4, "aging:tick=0", "tick");
    check_refused(4, "log-window:window=0", "window");
    check_refused(4, "log-window:hot=0.4", "go together");
    check_refused(4, "log-window:pages=20", "go together");
    check_refused(4, "log-window:hot=1:pages=20", "hot");
    check_refused(4, "log-window:window=all:hot=0.4:pages=20", "either");
    check_refused(4, "log-window:hot=0.9:pages=1000000", "2^30");
}

static void bytes_bounds_what_create_takes(void) {
    cw_policy policy;
    for (size_t i = 0; cw_policy_at(i, &policy); i++) {
        if (policy.soft) {
            const cw_spec spec = rig_spec(5, 100, policy.info->name);
            void *state = policy.soft->create(&spec.config);
            REQUIRE(state != NULL);
            /* malloc() may round up, to a page at most. */
            CU_ASSERT(malloc_usable_size(state) <= policy.soft->bytes(&spec.config) + 4096);
            policy.soft->destroy(state);
        }
    }
}

/* 2^12 sets of 2^27 records would wrap a 32-bit index. */
static void a_history_past_any_memory_is_refused(void) {
    const cw_spec spec = rig_spec(4096, 2, "lru-k:history=128M");
    CU_ASSERT(cw_soft_lru_k.bytes(&spec.config) > UINT64_C(1) << 44);
    CU_ASSERT_PTR_NULL(cw_soft_lru_k.create(&spec.config));
}

RUN_TESTS(TEST(opt_looks_ahead), TEST(counts_and_recency), TEST(samples_hide_bursts),
          TEST(two_hands_clear_ahead), TEST(lru_k_discounts_correlated_references),
          TEST(log_window_remembers_evicted_lines), TEST(adaptive_policies_resist_a_scan),
          TEST(lirs_and_clock_pro_keep_most_of_a_loop), TEST(log_window_threshold),
          TEST(log_window_beats_lru_as_published), TEST(nonsense_is_refused),
          TEST(bytes_bounds_what_create_takes), TEST(a_history_past_any_memory_is_refused))
