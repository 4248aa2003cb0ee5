/* A lane, with its sieves, batches, vector loops, look-ahead and threads, against the plain path:
 * portable code that steps one cache through one reference at a time. */
#include "base/line_map.h"
#include "base/random.h"
#include "sim/lane.h"
#include "sim/reel.h"
#include "sim/sieves.h"
#include "support/caches.h"
#include "support/check.h"
#include "support/references.h"

#include <inttypes.h>

enum { LINE = 16, GEOMETRIES = 3, MOST_CACHES = 128 };

typedef struct {
    uint64_t random;
    cw_config config; /* the write options */
    cw_study_settings settings;
    cw_reel *accesses;
    size_t warm_up;
    cw_spec specs[MOST_CACHES];
    size_t caches;
} trial;

static uint64_t below(trial *t, uint64_t bound) {
    return cw_rand_below(&t->random, bound);
}

static void add_cache(trial *t, uint32_t sets, uint32_t ways, const char *policy) {
    cw_config config = t->config;
    cw_policy_choice choice;
    config.sets = sets;
    config.ways = ways;
    REQUIRE(t->caches < MOST_CACHES && cw_policy_parse(policy, &choice, NULL) == CW_OK);
    t->caches += cw_spec_make(&config, &choice, &t->specs[t->caches], NULL) == CW_OK;
}

static void add_every_policy(trial *t) {
    static const uint32_t sets[] = {1, 2, 3, 4, 6, 8, 16}, ways[] = {1, 2, 3, 4, 8, 16, 20, 70};
    static const char *const variants[] = {"lru-k:k=1",   "lru-k:k=3",         "lru-k:k=4",
                                           "lru-k:crp=2", "lru-k:history=all", "clock:insert=1"};
    for (int geometry = 0; geometry < GEOMETRIES; geometry++) {
        const uint32_t w = ways[below(t, CW_COUNT_OF(ways))];
        const uint32_t s = sets[below(t, w > 8 ? 3 : CW_COUNT_OF(sets))];
        cw_policy policy;
        for (size_t i = 0; cw_policy_at(i, &policy); i++) {
            add_cache(t, s, w, policy.info->name);
        }
        for (size_t i = 0; i < CW_COUNT_OF(variants); i++) {
            add_cache(t, s, w, variants[i]);
        }
    }
}

/* Most accesses go back to one of the last few addresses, and a few cross lines. */
static void draw_accesses(trial *t, size_t count, uint32_t sets, bool only_demands) {
    test_mix mix = {.config = t->config, .random = t->random};
    mix.config.sets = sets;
    mix.config.ways = 6;
    cw_reel *reel = t->accesses = cw_reel_create();
    REQUIRE(reel != NULL);
    reel->has_sizes = below(t, 3) != 0;
    reel->has_pcs = true;
    const bool crosses = below(t, 2);
    for (size_t i = 0; i < count; i++) {
        const cw_access access = test_mix_next(&mix);
        const bool repeats = i >= 3 && below(t, 3) != 0;
        const uint64_t line =
            (repeats ? reel->address[i - 1 - below(t, 3)] : access.address) / LINE;
        reel->address[i] = line * LINE + access.address % LINE;
        reel->kind[i] = (uint8_t)(only_demands ? access.kind % CW_WRITEBACK : access.kind);
        reel->size[i] = access.size + (crosses && below(t, 20) == 0 ? LINE : 0);
        reel->pc[i] = access.pc;
    }
    reel->count = count;
    t->warm_up = below(t, 2) ? below(t, count) : 0;
}

static void run_with_short_cuts(trial *t, cw_result rows[]) {
    cw_workers *workers = cw_workers_start(1 + below(t, 3));
    cw_lane *lane = NULL;
    REQUIRE(cw_lane_create(&t->settings, LINE, workers, &lane, NULL) == CW_OK);
    for (size_t i = 0; i < t->caches; i++) {
        REQUIRE(cw_lane_add(lane, &t->specs[i], &rows[i], NULL) == CW_OK);
    }
    const cw_span all = cw_reel_span(t->accesses);
    for (size_t at = 0; at < all.count;) {
        cw_span span = cw_batch_of(&all, at);
        span.count = 1 + below(t, (at < t->warm_up ? t->warm_up : all.count) - at);
        REQUIRE(cw_lane_run(lane, &span, at >= t->warm_up, NULL) == CW_OK);
        at += span.count;
    }
    REQUIRE(cw_lane_finish(lane, CW_NULL, NULL) == CW_OK);
    cw_lane_destroy(lane);
    cw_workers_stop(workers);
}

/* What reaches the last level. */
typedef struct {
    cw_access references[CW_REEL_CAPACITY];
    uint32_t next_use[CW_REEL_CAPACITY];
    size_t count, warm_up;
    cw_level_result upper[CW_MAX_UPPER_LEVELS];
} plain_stream;

static void keep_reference(void *context, const cw_access *reference) {
    plain_stream *stream = context;
    REQUIRE(stream->count < CW_REEL_CAPACITY);
    stream->references[stream->count++] = *reference;
}

static void look_ahead_plainly(const trial *t, plain_stream *stream) {
    cw_line_map next;
    REQUIRE(cw_line_map_init(&next, stream->count));
    for (size_t i = stream->count; i-- > 0;) {
        const cw_access *event = &stream->references[i];
        const bool is_use =
            event->kind <= CW_FETCH || (event->kind == CW_WRITEBACK && t->config.writeback_touch);
        stream->next_use[i] = (uint32_t)cw_line_map_get(&next, event->address / LINE);
        if (event->kind != CW_CLEAN) {
            cw_line_map_put(&next, event->address / LINE, is_use ? i : CW_NEVER);
        }
    }
    cw_line_map_free(&next);
}

static void filter_plainly(const trial *t, plain_stream *stream) {
    const cw_span all = cw_reel_span(t->accesses);
    const cw_below below_them = {.send = keep_reference, .context = stream};
    cw_hierarchy upper;
    REQUIRE(cw_hierarchy_init(&upper, &t->settings.upper, LINE, below_them, NULL) == CW_OK);
    for (size_t i = 0; i < all.count; i++) {
        if (i == t->warm_up) {
            stream->warm_up = stream->count;
            cw_hierarchy_clear_counts(&upper);
        }
        const cw_access access = cw_span_at(&all, i);
        cw_hierarchy_access(&upper, &access);
    }
    cw_hierarchy_report(&upper, CW_NULL, stream->upper);
    cw_hierarchy_free(&upper);
    look_ahead_plainly(t, stream);
}

static cw_result run_plainly(const cw_spec *spec, const plain_stream *stream) {
    cw_level *level = NULL;
    REQUIRE(cw_level_create(spec, &level, NULL) == CW_OK);
    for (size_t i = 0; i < stream->count; i++) {
        cw_level_access(level, &stream->references[i], stream->next_use[i]);
        if (i < stream->warm_up) {
            cw_level_clear_counts(level);
        }
    }
    cw_result row = {0};
    cw_level_report_as_last(level, CW_NULL, &row);
    cw_level_destroy(level);
    return row;
}

static void compare(uint64_t seed, const cw_result *fast, const cw_level_result *fast_level,
                    const cw_result *plain, const cw_level_result *plain_level) {
    for (const cw_field *field = cw_fields; field->name; field++) {
        if (field->type == CW_FIELD_COUNT &&
            !CHECK_EQUAL(cw_field_value(field, fast, fast_level).count,
                         cw_field_value(field, plain, plain_level).count)) {
            printf("seed %" PRIu64 ": %s of %s in %" PRIu64 " sets of %" PRIu64 " ways\n", seed,
                   field->name, plain_level->policy, plain_level->sets, plain_level->ways);
            return;
        }
    }
}

static void hold_to_plain_path(trial *t, uint64_t seed) {
    cw_results fast = {calloc(MOST_CACHES, sizeof(cw_result)), t->caches};
    plain_stream *stream = calloc(1, sizeof *stream);
    REQUIRE(fast.rows && stream);
    setenv("CLOCKWAY_PORTABLE", below(t, 4) == 0 ? "1" : "0", 1);
    run_with_short_cuts(t, fast.rows);
    setenv("CLOCKWAY_PORTABLE", "1", 1);
    filter_plainly(t, stream);
    for (size_t i = 0; i < t->caches; i++) {
        const cw_result plain = run_plainly(&t->specs[i], stream), *row = &fast.rows[i];
        compare(seed, row, &row->cache, &plain, &plain.cache);
        for (size_t level = 0; level < row->upper_count; level++) {
            compare(seed, row, &row->upper[level], &plain, &stream->upper[level]);
        }
    }
    cw_results_free(&fast);
    free(stream);
    free(t->accesses);
}

static trial start_trial(uint64_t seed) {
    trial t = {.random = seed, .config = {.line_bits = cw_clog2(LINE), .address_bits = 64}};
    t.settings.upper.writeback_touch = t.config.writeback_touch = below(&t, 3) == 0;
    return t;
}

/* CLOCKWAY_SEEDS in the environment asks for a longer search. */
static void every_policy_counts_as_on_the_plain_path(void) {
    const char *asked = getenv("CLOCKWAY_SEEDS");
    const uint64_t seeds = asked ? strtoull(asked, NULL, 10) : 16;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        trial t = start_trial(seed);
        t.config.write_through = seed % 8 == 3;
        t.config.no_write_allocate = seed % 8 == 6;
        if (seed % 5 == 4) {
            REQUIRE(cw_upper_parse("size=64,ways=2", &t.settings.upper.level[CW_L1D], NULL) ==
                    CW_OK);
            REQUIRE(cw_upper_parse("size=32,ways=2", &t.settings.upper.level[CW_L1I], NULL) ==
                    CW_OK);
        }
        add_every_policy(&t);
        draw_accesses(&t, 2000, 4, seed % 4 == 1);
        hold_to_plain_path(&t, seed);
    }
}

static void so_do_caches_large_enough_to_prefetch_or_to_outgrow_a_sieve(void) {
    static const char *const policies[] = {"lru", "arc", "opt"};
    trial t = start_trial(1);
    for (size_t i = 0; i < CW_COUNT_OF(policies); i++) {
        add_cache(&t, 1, 9000, policies[i]);
        add_cache(&t, 16384, 1, policies[i]);
    }
    draw_accesses(&t, 60000, 16384, false);
    hold_to_plain_path(&t, 1);
}

static uint64_t count_passing(const char *policy, const char *script) {
    cw_spec spec;
    cw_batch *batch = test_script(script);
    cw_sieves *sieves = cw_sieves_create();
    REQUIRE(sieves && test_spec(2, 2, policy, &spec) && cw_sieves_can_serve(&spec));
    const cw_span references = cw_batch_span(batch), *passed = cw_sieves_add(sieves, &spec);
    cw_sieves_run(sieves, &references, true);
    const uint64_t count = passed->count;
    cw_sieves_destroy(sieves);
    free(batch);
    return count;
}

/* A and C share a set, and B has the other. */
static void a_sieve_does_drop_repeats(void) {
    CHECK_EQUAL(count_passing("lru", "ABABAB"), 2);
    CHECK_EQUAL(count_passing("clock", "ABABAB"), 4);
    CHECK_EQUAL(count_passing("lru", "ACACAC"), 6);
    CHECK_EQUAL(count_passing("lru", "AA=A=AA"), 2);
    CHECK_EQUAL(count_passing("lru", "=A~A=A=A"), 3);
}

RUN_TESTS(TEST(every_policy_counts_as_on_the_plain_path),
          TEST(so_do_caches_large_enough_to_prefetch_or_to_outgrow_a_sieve),
          TEST(a_sieve_does_drop_repeats))
