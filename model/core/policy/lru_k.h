/* lru-k: evict the line whose K-th latest reference is oldest (O'Neil, O'Neil and Weikum, SIGMOD
 * 1993). Lines with fewer than K go first, least recently used first. Each set remembers the times
 * of its last `history` evicted lines.
 *
 * Times are ranks, so they never wrap. Each record owns K cells of one ranking for the set, used
 * or not. A reference recycles its record's oldest cell as the newest of all, and records change
 * places but are never discarded, so the ranking has no gaps to close.
 *
 * State: a record for each way; the history's records, latest evicted first; then their tags. */
#ifndef CW_CORE_POLICY_LRU_K_H
#define CW_CORE_POLICY_LRU_K_H

#include "core/hooks.h"
#include "core/lanes.h"

static const cw_policy_info cw_lru_k_info = {
    .name = "lru-k",
    .summary = "evict the line whose K-th latest reference is oldest",
    .cost = "k ranks a line; k - 1 ranks and a tag for each history entry",
    /* clang-format off */
    .params = {
        {.name = "k", .help = "references kept for each line", .preset = 2, .min = 1, .max = 4},
        {.name = "history", .help = "evicted lines that each set remembers", .preset = 1,
         .rule = CW_PRESET_TIMES_WAYS, .max = 1U << 27, .takes_all = true,
         .hardware_is_limited = true, .hardware_max = 16},
        {.name = "crp", .help = "correlated reference period, in accesses to the set",
         .max = INT32_MAX, .hardware_is_limited = true},
    },
    /* clang-format on */
};

enum { CW_LRU_K_K, CW_LRU_K_HISTORY, CW_LRU_K_CRP };

/* A record is its cells, the latest reference lowest, under a count of those in use. A higher rank
 * is later. */
CW_INLINE cw_lanes cw_lru_k_cells(const cw_config *config) {
    const uint32_t k = config->param[CW_LRU_K_K];
    return cw_lanes_for(k, k * (config->ways + config->param[CW_LRU_K_HISTORY]));
}

CW_INLINE uint32_t cw_lru_k_count_shift(const cw_config *config) {
    const cw_lanes cells = cw_lru_k_cells(config);
    return cells.count * cells.stride;
}

CW_INLINE uint32_t cw_lru_k_count(const cw_config *config, uint64_t record) {
    return (uint32_t)(record >> cw_lru_k_count_shift(config));
}

CW_INLINE uint64_t cw_lru_k_emptied(const cw_config *config, uint64_t record) {
    return record & cw_low_bits(cw_lru_k_count_shift(config));
}

/* The incoming line takes its own record from the history, or else the cells of a free or the
 * earliest entry. The way's record goes in at the front: the victim's, or an empty one. */
CW_INLINE void cw_lru_k_trade_with_history(const cw_config *config, uint64_t state[],
                                           cw_event event) {
    const uint32_t history = config->param[CW_LRU_K_HISTORY];
    const uint32_t records = config->ways;
    const uint32_t tags = records + history;
    uint64_t used = 0;
    uint64_t matches = 0;
    for (uint32_t i = 0; i < history; i++) {
        used |= (uint64_t)(cw_lru_k_count(config, state[records + i]) != 0) << i;
        matches |= (uint64_t)(state[tags + i] == event.tag) << i;
    }
    const uint64_t known = matches & used;
    if (known == 0 && !event.evicts) {
        return;
    }
    const uint32_t taken = cw_lowest_bit(known != 0 ? known : ~used | cw_bit(history - 1));
    const uint64_t record = cw_pick(state + records, history, taken);
    for (uint32_t i = history - 1; i > 0; i--) {
        state[records + i] = cw_mux(i <= taken, state[records + i - 1], state[records + i]);
        state[tags + i] = cw_mux(i <= taken, state[tags + i - 1], state[tags + i]);
    }
    state[records] = cw_pick(state, config->ways, event.way);
    state[tags] = event.victim_tag;
    cw_put(state, config->ways, event.way, known != 0 ? record : cw_lru_k_emptied(config, record));
}

CW_INLINE uint32_t cw_lru_k_words(CW_SIZE_PARAMS) {
    return config->ways + 2 * config->param[CW_LRU_K_HISTORY];
}

CW_INLINE uint32_t cw_lru_k_width(CW_WORD_PARAMS) {
    const bool is_record = word < config->ways + config->param[CW_LRU_K_HISTORY];
    return is_record ? cw_lru_k_count_shift(config) + cw_clog2(config->param[CW_LRU_K_K] + 1)
                     : cw_tag_bits(config);
}

/* As the RTL stores it: each time is a rank among all of its set's, and an evicted line keeps only
 * k - 1 of them, since its return is a reference too. With k = 1 that leaves plain lru. */
CW_INLINE uint64_t cw_lru_k_bits(CW_SIZE_PARAMS) {
    const uint64_t k = config->param[CW_LRU_K_K];
    const uint64_t history = k > 1 ? config->param[CW_LRU_K_HISTORY] : 0;
    const uint64_t times = config->ways * k + history * (k - 1);
    const uint64_t count_bits = (config->ways + history) * cw_clog2(k);
    return config->sets * (times * cw_clog2(times) + count_bits + history * cw_tag_bits(config));
}

CW_INLINE void cw_lru_k_hit(CW_HOOK_PARAMS) {
    const uint32_t k = config->param[CW_LRU_K_K];
    const uint32_t records = config->ways + config->param[CW_LRU_K_HISTORY];
    const cw_lanes cells = cw_lru_k_cells(config);
    const uint64_t before = cw_pick(state, config->ways, event.way);
    const uint32_t recycled = cw_lane(cells, before, k - 1);
    for (uint32_t i = 0; i < records; i++) {
        state[i] = cw_lanes_lower_above(cells, state[i], recycled);
    }
    const uint64_t count = cw_lru_k_count(config, before) + (cw_lru_k_count(config, before) < k);
    const uint64_t ranks =
        cw_lanes_lower_above(cells, before, recycled) << cells.stride | cw_low_bits(cells.bits);
    cw_put(state, config->ways, event.way,
           (count << cw_lru_k_count_shift(config)) | (ranks & cw_low_bits(k * cells.stride)));
}

CW_INLINE uint32_t cw_lru_k_victim(CW_HOOK_PARAMS) {
    const uint32_t k = config->param[CW_LRU_K_K];
    const cw_lanes cells = cw_lru_k_cells(config);
    uint32_t least = UINT32_MAX;
    for (uint32_t way = 0; way < config->ways; way++) {
        const uint32_t mature = (1U << cells.bits) | cw_lane(cells, state[way], k - 1);
        const uint32_t worth =
            cw_lru_k_count(config, state[way]) < k ? cw_lane(cells, state[way], 0) : mature;
        const uint32_t candidate = worth * CW_CORE_MAX_WAYS + way;
        least = candidate < least ? candidate : least;
    }
    return least % CW_CORE_MAX_WAYS;
}

CW_INLINE void cw_lru_k_invalidate(CW_HOOK_PARAMS) {
    const uint64_t record = cw_pick(state, config->ways, event.way);
    cw_put(state, config->ways, event.way, cw_lru_k_emptied(config, record));
}

CW_INLINE void cw_lru_k_fill(CW_HOOK_PARAMS) {
    if (config->param[CW_LRU_K_HISTORY] == 0) {
        cw_lru_k_invalidate(config, state, shared, event);
    } else {
        cw_lru_k_trade_with_history(config, state, event);
    }
    cw_lru_k_hit(config, state, shared, event);
}

#endif
