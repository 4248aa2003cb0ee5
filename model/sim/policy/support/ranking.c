/* Plays the tournament. */
#include "sim/policy/support/ranking.h"

static uint32_t row_above(uint32_t width) {
    return (width + CW_RANKING_FAN - 1) / CW_RANKING_FAN;
}

/* Rows are padded so that each group lies in one line of the host's cache. */
static uint32_t padded(uint32_t width) {
    return row_above(width) * CW_RANKING_FAN;
}

static inline cw_key least_of(const cw_key keys[], uint32_t count) {
    cw_key least = keys[0];
    for (uint32_t i = 1; i < count; i++) {
        least = keys[i] < least ? keys[i] : least;
    }
    return least;
}

static inline cw_key winner(const cw_key row[], uint32_t width, uint32_t group) {
    const uint32_t first = group * CW_RANKING_FAN;
    return first + CW_RANKING_FAN <= width ? least_of(&row[first], CW_RANKING_FAN)
                                           : least_of(&row[first], width - first);
}

void cw_ranking_lay_out(cw_ranking *ranking, cw_block *block, const cw_config *config) {
    *ranking = (cw_ranking){.ways = config->ways, .top_width = config->ways};
    while (ranking->top_width > CW_RANKING_TOP) {
        ranking->top_start += padded(ranking->top_width);
        ranking->top_width = row_above(ranking->top_width);
    }
    ranking->keys_per_set = ranking->top_start + ranking->top_width;
    ranking->keys = cw_block_take(block, config->sets * ranking->keys_per_set, sizeof(cw_key));
    ranking->now = cw_block_take(block, config->sets, sizeof *ranking->now);
}

static void lay_out(cw_block *block, const cw_config *config) {
    cw_ranking_lay_out(cw_block_head(block, sizeof(cw_ranking)), block, config);
}

uint64_t cw_ranking_bytes(const cw_config *config) {
    return cw_block_bytes(lay_out, config);
}

void *cw_ranking_create(const cw_config *config) {
    return cw_block_create(lay_out, config);
}

uint32_t cw_ranking_least(void *state, const cw_soft_event *event) {
    const cw_ranking *ranking = state;
    const cw_key *top = cw_ranking_keys(ranking, event->set) + ranking->top_start;
    return (uint32_t)(least_of(top, ranking->top_width) & cw_low_bits(CW_KEY_WAY_BITS));
}

void cw_ranking_prefetch(const void *state, const cw_soft_event *event,
                         CW_MAYBE_UNUSED uint64_t later) {
    const cw_ranking *ranking = state;
    const cw_key *keys = cw_ranking_keys(ranking, event->set);
    __builtin_prefetch(&keys[event->way]);
    if (ranking->top_start > 0) {
        __builtin_prefetch(&keys[padded(ranking->ways) + event->way / CW_RANKING_FAN]);
    }
}

void cw_ranking_set(const cw_ranking *ranking, uint32_t set, uint32_t way, uint64_t worth,
                    uint64_t time) {
    cw_key *row = cw_ranking_keys(ranking, set);
    row[way] = cw_key_make(way, worth, time);
    uint32_t group = way;
    for (uint32_t width = ranking->ways; width > CW_RANKING_TOP; width = row_above(width)) {
        group /= CW_RANKING_FAN;
        const cw_key least = winner(row, width, group);
        row += padded(width);
        if (row[group] == least) {
            return;
        }
        row[group] = least;
    }
}

void cw_ranking_rebuild(const cw_ranking *ranking, uint32_t set) {
    cw_key *row = cw_ranking_keys(ranking, set);
    for (uint32_t width = ranking->ways; width > CW_RANKING_TOP; width = row_above(width)) {
        cw_key *above = row + padded(width);
        for (uint32_t group = 0; group < row_above(width); group++) {
            above[group] = winner(row, width, group);
        }
        row = above;
    }
}
