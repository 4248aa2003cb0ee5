/* plru: a binary tree over the ways, whose bits point to the victim. Hits and fills turn the path
 * away from their line. Node n has the children 2n and 2n + 1, and way w is leaf ways + w. */
#ifndef CW_CORE_POLICY_PLRU_H
#define CW_CORE_POLICY_PLRU_H

#include "core/hooks.h"

static const cw_policy_info cw_plru_info = {
    .name = "plru",
    .summary = "tree pseudo-LRU",
    .cost = "ways - 1 a set",
    .needs_power_of_two_ways = true,
};

CW_INLINE uint32_t cw_plru_words(CW_SIZE_PARAMS) {
    return 1;
}

CW_INLINE uint32_t cw_plru_width(CW_WORD_PARAMS) {
    return config->ways;
}

CW_INLINE uint64_t cw_plru_bits(CW_SIZE_PARAMS) {
    return (uint64_t)config->sets * (config->ways - 1);
}

CW_INLINE void cw_plru_hit(CW_HOOK_PARAMS) {
    uint64_t tree = state[0];
    uint32_t node = config->ways + event.way;
    for (uint32_t level = 0; level < cw_clog2(config->ways); level++) {
        tree = cw_with_bit(tree, node / 2, node % 2 == 0);
        node /= 2;
    }
    state[0] = tree;
}

CW_INLINE uint32_t cw_plru_victim(CW_HOOK_PARAMS) {
    uint32_t node = 1;
    for (uint32_t level = 0; level < cw_clog2(config->ways); level++) {
        node = 2 * node + (uint32_t)((state[0] >> node) & 1);
    }
    return node - config->ways;
}

CW_INLINE void cw_plru_fill(CW_HOOK_PARAMS) {
    cw_plru_hit(config, state, shared, event);
}

CW_INLINE void cw_plru_invalidate(CW_HOOK_PARAMS) {}

#endif
