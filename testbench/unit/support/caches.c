/* Builds the caches and streams that several tests use. */
#include "caches.h"

#include "base/random.h"
#include "check.h"
#include "sim/lane.h"

#include <stdlib.h>
#include <string.h>

bool test_spec(uint32_t sets, uint32_t ways, const char *policy, cw_spec *spec) {
    return cw_spec_parse((cw_shape){(uint64_t)sets * ways, ways, 1}, policy, spec, NULL) == CW_OK;
}

cw_level *test_level(uint32_t sets, uint32_t ways, const char *policy) {
    cw_spec spec;
    cw_level *level = NULL;
    REQUIRE(test_spec(sets, ways, policy, &spec));
    REQUIRE(cw_level_create(&spec, &level, NULL) == CW_OK);
    return level;
}

cw_outcome test_access(cw_level *level, cw_kind kind, uint64_t line) {
    return cw_level_access(level, &(cw_access){.address = line, .size = 1, .kind = kind}, CW_NEVER);
}

uint64_t test_read_letters(cw_level *level, const char *letters) {
    uint64_t misses = 0;
    for (; *letters; letters++) {
        misses += *letters != ' ' && !test_access(level, CW_READ, (uint64_t)*letters).hit;
    }
    return misses;
}

cw_level_result test_counts(const cw_level *level) {
    cw_level_result result;
    cw_level_report(level, CW_NULL, &result);
    return result;
}

cw_batch *test_script(const char *script) {
    static const char marks[] = "=<~!";
    static const cw_kind marked_kinds[] = {CW_WRITE, CW_WRITEBACK, CW_CLEAN, CW_INVALIDATE};
    cw_batch *batch = calloc(1, sizeof *batch);
    REQUIRE(batch != NULL);
    for (cw_kind kind = CW_READ; *script; script++) {
        const char *mark = strchr(marks, *script);
        if (mark) {
            kind = marked_kinds[mark - marks];
        } else if (*script != ' ') {
            cw_batch_push(batch, &(cw_access){.address = (uint64_t)*script, .kind = kind});
            kind = CW_READ;
        }
    }
    return batch;
}

cw_batch *test_stream(uint64_t seed, uint64_t lines, unsigned kinds) {
    cw_batch *batch = calloc(1, sizeof *batch);
    REQUIRE(batch != NULL);
    batch->has_pcs = true;
    for (uint64_t i = 0; i < CW_BATCH_CAPACITY; i++) {
        const uint64_t source = cw_rand_below(&seed, 3);
        const bool loops = source == 0 || i / 512 % 2 == 1;
        const uint64_t line =
            loops ? i % lines : cw_rand_below(&seed, source == 1 ? lines : lines / 4 + 1);
        const uint64_t kind = cw_rand_below(&seed, 2) ? CW_READ : cw_rand_below(&seed, kinds);
        cw_batch_push(batch,
                      &(cw_access){line, 0x400000 + (loops ? 0 : 4 * source), 1, (cw_kind)kind});
    }
    return batch;
}

cw_level_result test_run(const cw_spec *spec, const cw_batch *batch) {
    const cw_study_settings settings = {0};
    const cw_span span = cw_batch_span(batch);
    cw_result row = {.trace = "test"};
    cw_lane *lane = NULL;
    REQUIRE(cw_lane_create(&settings, 1, NULL, &lane, NULL) == CW_OK);
    REQUIRE(cw_lane_add(lane, spec, &row, NULL) == CW_OK);
    REQUIRE(cw_lane_run(lane, &span, true, NULL) == CW_OK);
    REQUIRE(cw_lane_finish(lane, CW_NULL, NULL) == CW_OK);
    cw_lane_destroy(lane);
    return row.cache;
}
