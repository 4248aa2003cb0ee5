/* lip: LRU that fills at the old end, so a line must hit once to stay (Qureshi et al., ISCA
 * 2007). Fills of empty ways go there too. */
#ifndef CW_CORE_POLICY_LIP_H
#define CW_CORE_POLICY_LIP_H

#include "core/order.h"

static const cw_policy_info cw_lip_info = {
    .name = "lip",
    .summary = "lru that fills at the old end",
    .cost = "log2(ways) a line",
};

CW_INLINE uint32_t cw_lip_words(CW_SIZE_PARAMS) {
    return cw_order_words(config);
}

CW_INLINE uint32_t cw_lip_width(CW_WORD_PARAMS) {
    return cw_order_width(config, word);
}

CW_INLINE uint64_t cw_lip_bits(CW_SIZE_PARAMS) {
    return cw_order_bits(config);
}

CW_INLINE void cw_lip_hit(CW_HOOK_PARAMS) {
    cw_order_make_newest(config, state, event.way);
}

CW_INLINE uint32_t cw_lip_victim(CW_HOOK_PARAMS) {
    return cw_order_oldest(config, state);
}

CW_INLINE void cw_lip_fill(CW_HOOK_PARAMS) {
    cw_order_make_oldest(config, state, event.way);
}

CW_INLINE void cw_lip_invalidate(CW_HOOK_PARAMS) {}

#endif
