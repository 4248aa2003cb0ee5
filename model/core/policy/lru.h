/* lru: evict the least recently used line. */
#ifndef CW_CORE_POLICY_LRU_H
#define CW_CORE_POLICY_LRU_H

#include "core/order.h"

static const cw_policy_info cw_lru_info = {
    .name = "lru",
    .summary = "evict the least recently used line",
    .cost = "log2(ways) a line",
};

CW_INLINE uint32_t cw_lru_words(CW_SIZE_PARAMS) {
    return cw_order_words(config);
}

CW_INLINE uint32_t cw_lru_width(CW_WORD_PARAMS) {
    return cw_order_width(config, word);
}

CW_INLINE uint64_t cw_lru_bits(CW_SIZE_PARAMS) {
    return cw_order_bits(config);
}

CW_INLINE void cw_lru_hit(CW_HOOK_PARAMS) {
    cw_order_make_newest(config, state, event.way);
}

CW_INLINE uint32_t cw_lru_victim(CW_HOOK_PARAMS) {
    return cw_order_oldest(config, state);
}

CW_INLINE void cw_lru_fill(CW_HOOK_PARAMS) {
    cw_order_make_newest(config, state, event.way);
}

CW_INLINE void cw_lru_invalidate(CW_HOOK_PARAMS) {}

#endif
