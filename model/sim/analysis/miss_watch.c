/* The trace's length and its count of lines are not known in advance. So whenever the steps run
 * out they are joined in pairs, and whenever the table of lines is full half of them are dropped.
 */
#include "sim/analysis/miss_watch.h"

#include "base/line_map.h"
#include "base/random.h"
#include "core/duel.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LINES = 4096 };

struct cw_miss_watch {
    const cw_level *level;
    const cw_config *config;
    cw_miss_series series; /* only the part over time is kept up to date */
    uint64_t left_in_step;
    cw_line_map line_misses; /* of the lines that are sampled; it never has to grow */
    uint64_t set_misses[];
};

uint64_t cw_miss_watch_bytes(const cw_config *config) {
    return sizeof(cw_miss_watch) + sizeof(cw_miss_series) + cw_line_map_bytes(MOST_LINES) +
           config->sets * sizeof(uint64_t);
}

cw_miss_watch *cw_miss_watch_create(const cw_level *level) {
    const cw_config *config = &cw_level_spec(level)->config;
    cw_miss_watch *watch = calloc(1, sizeof *watch + config->sets * sizeof(uint64_t));
    if (!watch || !cw_line_map_init(&watch->line_misses, MOST_LINES)) {
        free(watch);
        return NULL;
    }
    watch->level = level;
    watch->config = config;
    watch->series.step = watch->series.line_sampling = 1;
    return watch;
}

void cw_miss_watch_destroy(cw_miss_watch *watch) {
    if (watch) {
        cw_line_map_free(&watch->line_misses);
        free(watch);
    }
}

void cw_miss_watch_clear_counts(cw_miss_watch *watch) {
    cw_line_map *map = &watch->line_misses;
    watch->series = (cw_miss_series){.step = 1, .line_sampling = 1};
    watch->left_in_step = 0;
    memset(watch->set_misses, 0, watch->config->sets * sizeof *watch->set_misses);
    memset(map->entries, 0, (map->mask + 1) * sizeof *map->entries);
    map->count = 0;
}

static void begin_step(cw_miss_watch *watch) {
    cw_miss_series *series = &watch->series;
    if (series->steps == CW_SERIES_STEPS) {
        series->steps /= 2;
        series->step *= 2;
        for (size_t i = 0; i < series->steps; i++) {
            series->misses[i] = series->misses[2 * i] + series->misses[2 * i + 1];
            series->psel[i] = series->psel[2 * i + 1];
        }
    }
    series->misses[series->steps++] = 0;
    watch->left_in_step = series->step;
}

/* By a hash other than the map's own, and the same for every policy. */
static bool is_sampled(const cw_miss_watch *watch, uint64_t line) {
    return (cw_rand(&line) & (watch->series.line_sampling - 1)) == 0;
}

static void halve_sampling(cw_miss_watch *watch) {
    cw_line_map *map = &watch->line_misses;
    watch->series.line_sampling *= 2;
    for (const cw_line_entry *entry = map->entries; entry <= map->entries + map->mask; entry++) {
        /* A removal may move another line into this entry. */
        while (entry->value_plus_one && !is_sampled(watch, entry->line)) {
            cw_line_map_remove(map, entry->line);
        }
    }
}

static void count_line_miss(cw_miss_watch *watch, uint64_t line) {
    cw_line_map *map = &watch->line_misses;
    const uint64_t before = cw_line_map_get(map, line);
    cw_line_map_put(map, line, before == CW_ABSENT ? 1 : before + 1);
    while (map->count == MOST_LINES) {
        halve_sampling(watch);
    }
}

void cw_miss_watch_follow(cw_miss_watch *watch, uint64_t line, bool missed) {
    cw_miss_series *series = &watch->series;
    if (watch->left_in_step == 0) {
        begin_step(watch);
    }
    if (missed) {
        series->misses[series->steps - 1]++;
        watch->set_misses[cw_set_of(watch->config, line)]++;
        if (is_sampled(watch, line)) {
            count_line_miss(watch, line);
        }
    }
    if (--watch->left_in_step == 0) {
        series->psel[series->steps - 1] = cw_level_psel(watch->level);
    }
}

static void report_sets(const cw_miss_watch *watch, cw_miss_series *series) {
    const uint64_t sets = watch->config->sets;
    series->set_group = (sets - 1) / CW_SERIES_SET_GROUPS + 1;
    series->set_groups = (size_t)((sets - 1) / series->set_group + 1);
    for (uint64_t set = 0; set < sets; set++) {
        const uint64_t group = set / series->set_group, misses = watch->set_misses[set];
        series->set_misses[group] += misses;
        if (misses > series->set_peaks[group]) {
            series->set_peaks[group] = misses;
        }
    }
}

/* Keeps the list in the order of the addresses. */
static void list_line(cw_miss_series *series, uint64_t address, uint64_t misses) {
    size_t at = series->listed_lines++;
    for (; at > 0 && series->line_addresses[at - 1] > address; at--) {
        series->line_addresses[at] = series->line_addresses[at - 1];
        series->line_misses[at] = series->line_misses[at - 1];
    }
    series->line_addresses[at] = address;
    series->line_misses[at] = misses;
}

static void report_lines(const cw_miss_watch *watch, cw_miss_series *series) {
    const cw_line_map *map = &watch->line_misses;
    const bool lists = series->line_sampling == 1 && map->count <= CW_SERIES_LISTED_LINES;
    for (const cw_line_entry *entry = map->entries; entry <= map->entries + map->mask; entry++) {
        if (!entry->value_plus_one) {
            continue;
        }
        const uint64_t misses = entry->value_plus_one - 1;
        const size_t bucket = (size_t)(63 - __builtin_clzll(misses));
        series->line_histogram[bucket]++;
        series->line_buckets = bucket < series->line_buckets ? series->line_buckets : bucket + 1;
        if (lists) {
            list_line(series, entry->line << watch->config->line_bits, misses);
        }
    }
}

cw_status cw_miss_watch_report(const cw_miss_watch *watch, cw_result *row, cw_error *error) {
    cw_miss_series *series = malloc(sizeof *series);
    if (!series) {
        return cw_out_of_memory(error);
    }
    *series = watch->series;
    const uint64_t psel = cw_level_psel(watch->level);
    if (psel != CW_NULL && series->steps > 0) {
        series->psel[series->steps - 1] = psel;
        series->psel_bits = watch->config->param[CW_DUEL_PSEL_BITS];
    }
    report_sets(watch, series);
    report_lines(watch, series);
    row->series = series;
    return CW_OK;
}
