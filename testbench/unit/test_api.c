/* The public C API, through its own header alone. */
#include "support/check.h"

#include <clockway/clockway.h>

static const char recorded_trace[] = CW_SOURCE_DIR "/traces/sqlite.lackey.xz";

static uint64_t result(const cw_cache *cache, const char *field) {
    uint64_t value = 0;
    REQUIRE(cw_cache_result(cache, field, &value));
    return value;
}

static void accesses_are_split_and_counted(void) {
    cw_cache *cache = NULL;
    REQUIRE(cw_cache_create(256, 2, 64, "clock", &cache, NULL) == CW_OK);
    bool hit = true;
    CHECK_EQUAL(cw_cache_access(cache, &(cw_access){.address = 0}, &hit, NULL), CW_OK);
    CU_ASSERT(!hit);
    cw_cache_access(cache, &(cw_access){.address = 60, .size = 8, .kind = CW_WRITE}, &hit, NULL);
    CU_ASSERT(!hit);
    cw_cache_access(cache, &(cw_access){.address = 0, .size = 128}, &hit, NULL);
    CU_ASSERT(hit);
    CHECK_EQUAL(result(cache, "accesses"), 5);
    CHECK_EQUAL(result(cache, "misses"), 2);
    CHECK_EQUAL(result(cache, "dirty_at_end"), 2);
    CHECK_EQUAL(result(cache, "bytes_from_memory"), 128);
    uint64_t value = 0;
    CU_ASSERT(!cw_cache_result(cache, "psel", &value));
    CU_ASSERT(!cw_cache_result(cache, "instructions", &value));
    CU_ASSERT(!cw_cache_result(cache, "no such field", &value));
    cw_cache_destroy(cache);
}

static cw_line_outcome access_line(cw_cache *cache, uint64_t address, cw_kind kind) {
    cw_line_outcome outcome;
    const cw_access access = {.address = address, .kind = kind};
    REQUIRE(cw_cache_access_line(cache, &access, &outcome, NULL) == CW_OK);
    return outcome;
}

static void victims_are_named(void) {
    static const char *const in_each_store[] = {"lru", "lfu"};
    for (size_t i = 0; i < 2; i++) {
        cw_cache *cache = NULL;
        REQUIRE(cw_cache_create(192, 1, 64, in_each_store[i], &cache, NULL) == CW_OK);
        cw_line_outcome outcome = access_line(cache, 0x1c7, CW_WRITE);
        CU_ASSERT(!outcome.hit && !outcome.evicted && !outcome.was_dirty);
        outcome = access_line(cache, 0x100, CW_READ);
        CU_ASSERT(!outcome.hit && outcome.evicted && outcome.was_dirty);
        CHECK_EQUAL(outcome.victim, 0x1c0);
        CU_ASSERT(access_line(cache, 0x13f, CW_WRITE).hit);
        outcome = access_line(cache, 0x100, CW_CLEAN);
        CU_ASSERT(outcome.hit && !outcome.evicted && outcome.was_dirty);

        cw_error error;
        const cw_access crossing = {.address = 0x13f, .size = 2};
        CHECK_EQUAL(cw_cache_access_line(cache, &crossing, &outcome, &error), CW_BAD_CALL);
        CHECK_CONTAINS(error.message, "2 bytes at 0x13f");
        CHECK_EQUAL(result(cache, "accesses"), 3);
        cw_cache_destroy(cache);
    }
}

static void wrong_calls_are_explained(void) {
    cw_cache *cache = NULL;
    cw_trace *trace = NULL;
    cw_error error;
    CHECK_EQUAL(cw_cache_create(256, 2, 64, "clcok", &cache, &error), CW_BAD_CALL);
    CHECK_CONTAINS(error.message, "did you mean 'clock'");
    CHECK_EQUAL(cw_cache_create(256, 2, 64, "opt", &cache, &error), CW_BAD_CALL);
    CHECK_EQUAL(cw_cache_create(256, 0, 64, "lru", &cache, NULL), CW_BAD_CALL);
    CHECK_EQUAL(cw_cache_create(256, 2, 0, "lru", &cache, NULL), CW_BAD_CALL);
    CHECK_EQUAL(cw_trace_open("no-such-trace", NULL, 64, &trace, &error), CW_FAILED);
    CHECK_CONTAINS(error.message, "no-such-trace");
    CU_ASSERT(cache == NULL && trace == NULL);

    REQUIRE(cw_cache_create(256, 2, 64, "lru", &cache, NULL) == CW_OK);
    const cw_access past_the_top = {.address = UINT64_MAX, .size = 2};
    CHECK_EQUAL(cw_cache_access(cache, &past_the_top, NULL, &error), CW_BAD_CALL);
    CHECK_EQUAL(cw_cache_access(cache, &(cw_access){.kind = (cw_kind)6}, NULL, NULL), CW_BAD_CALL);
    CHECK_EQUAL(result(cache, "accesses"), 0);
    cw_cache_destroy(cache);
}

/* Reads `by_hand` accesses one at a time, and replays the rest. */
static cw_cache *run_recorded_trace(uint64_t by_hand) {
    cw_cache *cache = NULL;
    cw_trace *trace = NULL;
    REQUIRE(cw_cache_create(8192, 4, 32, "ship", &cache, NULL) == CW_OK);
    REQUIRE(cw_trace_open(recorded_trace, NULL, 32, &trace, NULL) == CW_OK);
    for (bool found = true; found && by_hand > 0; by_hand--) {
        cw_access access;
        REQUIRE(cw_trace_next(trace, &access, &found, NULL) == CW_OK);
        REQUIRE(!found || cw_cache_access(cache, &access, NULL, NULL) == CW_OK);
    }
    REQUIRE(cw_cache_replay(cache, trace, NULL) == CW_OK);
    cw_trace_close(trace);
    return cache;
}

static void replay_equals_reading_by_hand(void) {
    cw_cache *replayed = run_recorded_trace(0);
    cw_cache *mixed = run_recorded_trace(50001);
    CU_ASSERT(result(replayed, "misses") > 0 && result(replayed, "instructions") > 0);
    CHECK_EQUAL(result(mixed, "accesses"), result(replayed, "accesses"));
    CHECK_EQUAL(result(mixed, "misses"), result(replayed, "misses"));
    CHECK_EQUAL(result(mixed, "writebacks"), result(replayed, "writebacks"));
    cw_cache_destroy(replayed);
    cw_cache_destroy(mixed);
}

RUN_TESTS(TEST(accesses_are_split_and_counted), TEST(victims_are_named),
          TEST(wrong_calls_are_explained), TEST(replay_equals_reading_by_hand))
