/* The small tools under everything else. */
#include "base/line_map.h"
#include "base/quantity.h"
#include "base/random.h"
#include "base/suggest.h"
#include "support/check.h"

static void line_map_matches_an_array(void) {
    enum { LINES = 300 };
    uint64_t expected[LINES];
    for (size_t i = 0; i < LINES; i++) {
        expected[i] = CW_ABSENT;
    }
    cw_line_map map;
    REQUIRE(cw_line_map_init(&map, 0));
    for (uint64_t step = 0, seed = 1; step < 50000; step++) {
        const uint64_t index = cw_rand_below(&seed, LINES);
        const uint64_t line = 0 - (index << 40) - index % 2;
        REQUIRE(cw_line_map_get(&map, line) == expected[index]);
        if (cw_rand_below(&seed, 3) == 0) {
            cw_line_map_remove(&map, line);
            expected[index] = CW_ABSENT;
        } else {
            REQUIRE(cw_line_map_put(&map, line, step));
            expected[index] = step;
        }
    }
    size_t held = 0;
    for (size_t i = 0; i < LINES; i++) {
        held += expected[i] != CW_ABSENT;
    }
    CHECK_EQUAL(map.count, held);
    cw_line_map_free(&map);
}

static uint64_t parsed(const char *text) {
    uint64_t value = 0;
    return cw_parse_quantity(text, 1, UINT64_MAX, &value, NULL) == CW_OK ? value : 0;
}

static void quantities_are_powers_of_1024(void) {
    static const char *const same[] = {"2048", "2K",  "2k",    "2KB",  "2kb",
                                       "2KiB", "2 K", "2_048", "2048B"};
    for (size_t i = 0; i < CW_COUNT_OF(same); i++) {
        CHECK_EQUAL(parsed(same[i]), 2048);
    }
    CHECK_EQUAL(parsed("3G"), UINT64_C(3) << 30);
    CHECK_EQUAL(parsed("18446744073709551615"), UINT64_MAX);
    static const char *const wrong[] = {"",
                                        "K",
                                        "-1",
                                        "1.5M",
                                        "1e3",
                                        "0x10",
                                        "2X",
                                        "2iB",
                                        "2KK",
                                        "0",
                                        "18446744073709551617",
                                        "16777217T"};
    for (size_t i = 0; i < CW_COUNT_OF(wrong); i++) {
        CHECK_EQUAL(parsed(wrong[i]), 0);
    }
}

static void quantities_print_exactly(void) {
    CU_ASSERT_STRING_EQUAL(cw_format_size(1536 << 10).text, "1536K");
    CU_ASSERT_STRING_EQUAL(cw_format_size(1 << 20).text, "1M");
    CU_ASSERT_STRING_EQUAL(cw_format_size(1025).text, "1025");
    CU_ASSERT_STRING_EQUAL(cw_format_count(999).text, "999");
    CU_ASSERT_STRING_EQUAL(cw_format_count(UINT64_MAX).text, "18,446,744,073,709,551,615");
}

static const char *suggested(const char *typed) {
    static const char *const names[] = {"lru", "lru-k", "clock", "dueling-clock"};
    cw_suggestion suggestion = {.typed = typed};
    for (size_t i = 0; i < CW_COUNT_OF(names); i++) {
        cw_suggestion_offer(&suggestion, names[i]);
    }
    return suggestion.best ? suggestion.best : "nothing";
}

static void only_close_names_are_suggested(void) {
    CU_ASSERT_STRING_EQUAL(suggested("clcok"), "clock");
    CU_ASSERT_STRING_EQUAL(suggested("LRU"), "lru");
    CU_ASSERT_STRING_EQUAL(suggested("lru_k"), "lru-k");
    CU_ASSERT_STRING_EQUAL(suggested("duelling_clock"), "dueling-clock");
    CU_ASSERT_STRING_EQUAL(suggested("duel"), "dueling-clock");
    CU_ASSERT_STRING_EQUAL(suggested("belady"), "nothing");
    CU_ASSERT_STRING_EQUAL(suggested(""), "nothing");
}

RUN_TESTS(TEST(line_map_matches_an_array), TEST(quantities_are_powers_of_1024),
          TEST(quantities_print_exactly), TEST(only_close_names_are_suggested))
