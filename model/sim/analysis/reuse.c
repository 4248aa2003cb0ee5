/* A distance is the count of stamps after the line's own that are not stale. When the stamps run
 * out, the live ones are renumbered from 0, so nothing grows with the length of the trace. */
#include "sim/analysis/reuse.h"

#include "base/host.h"
#include "base/quantity.h"

#include <stdlib.h>

enum { WORD_BITS = 64, FEWEST_WORDS = 64, STAMPS_PER_LINE = 8 };

static cw_status refuse_memory(const cw_reuse *reuse, cw_error *error) {
    return cw_fail(
        error, CW_FAILED,
        "out of memory for reuse distances, after %s distinct lines: try a larger --line, "
        "or --limit",
        cw_format_count(cw_reuse_distinct_lines(reuse)).text);
}

static cw_status clear_stamps(cw_reuse *reuse, cw_error *error) {
    free(reuse->stale);
    free(reuse->tree);
    reuse->next_stamp = reuse->stamps.count;
    reuse->words = FEWEST_WORDS + reuse->stamps.count / (WORD_BITS / STAMPS_PER_LINE);
    reuse->stale = calloc(reuse->words, sizeof *reuse->stale);
    reuse->tree = calloc(reuse->words + 1, sizeof *reuse->tree);
    return reuse->stale && reuse->tree ? CW_OK : refuse_memory(reuse, error);
}

cw_status cw_reuse_init(cw_reuse *reuse, cw_error *error) {
    *reuse = (cw_reuse){0};
    return cw_line_map_init(&reuse->stamps, FEWEST_WORDS) ? clear_stamps(reuse, error)
                                                          : cw_out_of_memory(error);
}

void cw_reuse_free(cw_reuse *reuse) {
    cw_line_map_free(&reuse->stamps);
    free(reuse->stale);
    free(reuse->tree);
}

/* The live stamps below this one. */
static uint64_t rank_of(const cw_reuse *reuse, uint64_t stamp) {
    const uint64_t below = (UINT64_C(1) << stamp % WORD_BITS) - 1;
    uint64_t stale = (uint64_t)__builtin_popcountll(reuse->stale[stamp / WORD_BITS] & below);
    for (size_t at = stamp / WORD_BITS; at > 0; at &= at - 1) {
        stale += reuse->tree[at];
    }
    return stamp - stale;
}

static void make_stale(cw_reuse *reuse, uint64_t stamp) {
    reuse->stale[stamp / WORD_BITS] |= UINT64_C(1) << stamp % WORD_BITS;
    for (size_t at = stamp / WORD_BITS + 1; at <= reuse->words; at += at & -at) {
        reuse->tree[at]++;
    }
}

static cw_status renumber(cw_reuse *reuse, cw_error *error) {
    for (size_t i = 0; i <= reuse->stamps.mask; i++) {
        cw_line_entry *entry = &reuse->stamps.entries[i];
        if (entry->value_plus_one) {
            entry->value_plus_one = rank_of(reuse, entry->value_plus_one - 1) + 1;
        }
    }
    return clear_stamps(reuse, error);
}

/* Linux grants more memory than it has, and kills the process that then uses it. */
static bool may_add_line(const cw_line_map *map) {
    const bool will_grow = 2 * map->count > map->mask;
    return !will_grow || 3 * (map->mask + 1) * sizeof *map->entries < cw_host_memory();
}

cw_status cw_reuse_touch(cw_reuse *reuse, uint64_t line, uint64_t *distance, cw_error *error) {
    if (reuse->references++ > 0 && line == reuse->last_line) {
        *distance = 0;
        reuse->buckets[0]++;
        return CW_OK;
    }
    reuse->last_line = line;
    if (reuse->next_stamp == reuse->words * WORD_BITS) {
        CW_TRY(renumber(reuse, error));
    }
    const uint64_t stamp = cw_line_map_get(&reuse->stamps, line);
    *distance = CW_ABSENT;
    if (stamp != CW_ABSENT) {
        *distance = reuse->stamps.count - 1 - rank_of(reuse, stamp);
        reuse->buckets[WORD_BITS - __builtin_clzll(*distance)]++;
        make_stale(reuse, stamp);
    } else if (!may_add_line(&reuse->stamps)) {
        return refuse_memory(reuse, error);
    }
    return cw_line_map_put(&reuse->stamps, line, reuse->next_stamp++) ? CW_OK
                                                                      : refuse_memory(reuse, error);
}

size_t cw_reuse_buckets_used(const cw_reuse *reuse) {
    size_t used = CW_REUSE_BUCKETS;
    while (used > 0 && reuse->buckets[used - 1] == 0) {
        used--;
    }
    return used;
}
