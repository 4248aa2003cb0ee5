/* nru: one bit a line, set on a hit and on a fill; when all are set, the others are cleared. Evict
 * the lowest clear way. An empty way's bit is clear. */
#ifndef CW_CORE_POLICY_NRU_H
#define CW_CORE_POLICY_NRU_H

#include "core/hooks.h"

static const cw_policy_info cw_nru_info = {
    .name = "nru",
    .summary = "evict the lowest way not recently used",
    .cost = "1 a line",
};

CW_INLINE uint32_t cw_nru_words(CW_SIZE_PARAMS) {
    return 1;
}

CW_INLINE uint32_t cw_nru_width(CW_WORD_PARAMS) {
    return config->ways;
}

CW_INLINE uint64_t cw_nru_bits(CW_SIZE_PARAMS) {
    return config->ways > 1 ? (uint64_t)config->sets * config->ways : 0;
}

CW_INLINE void cw_nru_hit(CW_HOOK_PARAMS) {
    const uint64_t used = state[0] | cw_bit(event.way);
    state[0] = used == cw_low_bits(config->ways) ? cw_bit(event.way) : used;
}

CW_INLINE uint32_t cw_nru_victim(CW_HOOK_PARAMS) {
    return config->ways == 1 ? 0 : cw_lowest_bit(~state[0]);
}

CW_INLINE void cw_nru_fill(CW_HOOK_PARAMS) {
    cw_nru_hit(config, state, shared, event);
}

CW_INLINE void cw_nru_invalidate(CW_HOOK_PARAMS) {
    state[0] &= ~cw_bit(event.way);
}

#endif
