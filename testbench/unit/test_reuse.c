/* Reuse distances against a plain stack of lines. */
#include "base/random.h"
#include "sim/analysis/reuse.h"
#include "support/check.h"

#include <string.h>

enum { MOST_LINES = 1500, REFERENCES = 40000 }; /* enough to renumber the stamps several times */

static uint64_t move_to_front(uint64_t *stack, size_t *depth, uint64_t line) {
    size_t at = 0;
    while (at < *depth && stack[at] != line) {
        at++;
    }
    const bool is_new = at == *depth;
    *depth += is_new;
    memmove(stack + 1, stack, at * sizeof *stack);
    stack[0] = line;
    return is_new ? CW_ABSENT : at;
}

static void check_against_stack(uint64_t lines, uint64_t random) {
    uint64_t stack[MOST_LINES], buckets[CW_REUSE_BUCKETS] = {0};
    size_t depth = 0, wrong = 0;
    cw_reuse reuse;
    REQUIRE(cw_reuse_init(&reuse, NULL) == CW_OK);
    for (size_t i = 0; i < REFERENCES; i++) {
        /* Small numbers are likelier; negating them brings in both ends of the range. */
        const uint64_t line = -cw_rand_below(&random, 1 + cw_rand_below(&random, lines));
        const uint64_t expected = move_to_front(stack, &depth, line);
        uint64_t distance = 0;
        REQUIRE(cw_reuse_touch(&reuse, line, &distance, NULL) == CW_OK);
        wrong += distance != expected;
        size_t bucket = 0;
        while (expected != CW_ABSENT && expected >> bucket) {
            bucket++;
        }
        buckets[bucket] += expected != CW_ABSENT;
    }
    CHECK_EQUAL(wrong, 0);
    CHECK_EQUAL(reuse.references, REFERENCES);
    CHECK_EQUAL(cw_reuse_distinct_lines(&reuse), depth);
    CU_ASSERT(memcmp(reuse.buckets, buckets, sizeof buckets) == 0);
    CU_ASSERT(reuse.words * 64 < REFERENCES / 2); /* memory follows the lines, not the length */
    cw_reuse_free(&reuse);
}

static void distances_equal_stack_depths(void) {
    static const uint64_t lines[] = {1, 2, 63, 65, 500, MOST_LINES};
    for (size_t i = 0; i < CW_COUNT_OF(lines); i++) {
        check_against_stack(lines[i], i);
    }
}

RUN_TESTS(TEST(distances_equal_stack_depths))
