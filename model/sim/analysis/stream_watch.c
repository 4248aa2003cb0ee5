/* Each step keeps one access drawn at random: a fixed place in it would beat against a loop. */
#include "sim/analysis/stream_watch.h"

#include "base/random.h"
#include "base/series.h"
#include "sim/analysis/reuse.h"
#include "sim/tally.h"

#include <stdlib.h>

struct cw_stream_watch {
    uint64_t line_bytes, random;
    uint64_t place, chosen_place; /* in the present step */
    cw_reuse reuse;
    cw_stream_series series;
};

cw_status cw_stream_watch_create(uint64_t line_bytes, bool above_levels, cw_stream_watch **watch,
                                 cw_error *error) {
    *watch = calloc(1, sizeof **watch);
    if (!*watch) {
        return cw_out_of_memory(error);
    }
    (*watch)->line_bytes = line_bytes;
    (*watch)->series.above_levels = above_levels;
    (*watch)->series.step = 1;
    return cw_reuse_init(&(*watch)->reuse, error);
}

void cw_stream_watch_destroy(cw_stream_watch *watch) {
    if (watch) {
        cw_reuse_free(&watch->reuse);
        free(watch);
    }
}

static void begin_step(cw_stream_watch *watch) {
    cw_stream_series *series = &watch->series;
    if (series->steps == CW_SERIES_ADDRESSES) {
        series->steps /= 2;
        series->step *= 2;
        for (size_t i = 0; i < series->steps; i++) {
            series->addresses[i] = series->addresses[2 * i + cw_rand_below(&watch->random, 2)];
        }
    }
    series->steps++;
    watch->chosen_place = cw_rand_below(&watch->random, series->step);
}

static void sample_address(cw_stream_watch *watch, uint64_t address) {
    cw_stream_series *series = &watch->series;
    if (watch->place == 0) {
        begin_step(watch);
    }
    /* The first stands in, should the trace end before the chosen one. */
    if (watch->place == 0 || watch->place == watch->chosen_place) {
        series->addresses[series->steps - 1] = address;
    }
    watch->place = (watch->place + 1) & (series->step - 1);
}

static void count_distance(cw_stream_series *series, uint64_t distance) {
    if (distance == CW_ABSENT) {
        series->first_uses++;
        return;
    }
    const size_t bucket = distance ? (size_t)(64 - __builtin_clzll(distance)) : 0;
    series->reuse[bucket]++;
    series->reuse_buckets = bucket < series->reuse_buckets ? series->reuse_buckets : bucket + 1;
}

cw_status cw_stream_watch_follow(cw_stream_watch *watch, const cw_span *span, bool counted,
                                 cw_error *error) {
    const int line_bits = __builtin_ctzll(watch->line_bytes);
    for (size_t i = 0; i < span->count; i++) {
        if (!cw_is_demand((cw_kind)span->kind[i])) {
            continue;
        }
        const uint64_t line = span->address[i] >> line_bits;
        uint64_t distance = 0;
        CW_TRY(cw_reuse_touch(&watch->reuse, line, &distance, error));
        if (counted) {
            sample_address(watch, line << line_bits);
            count_distance(&watch->series, distance);
        }
    }
    return CW_OK;
}

cw_status cw_stream_watch_report(const cw_stream_watch *watch, cw_result *row, cw_error *error) {
    row->stream = malloc(sizeof *row->stream);
    if (!row->stream) {
        return cw_out_of_memory(error);
    }
    *row->stream = watch->series;
    return CW_OK;
}
