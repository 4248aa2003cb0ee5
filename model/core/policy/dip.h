/* dip: lru duels bip (Qureshi et al., ISCA 2007). Only fills on bip's side count towards its 32. */
#ifndef CW_CORE_POLICY_DIP_H
#define CW_CORE_POLICY_DIP_H

#include "core/duel.h"
#include "core/policy/bip.h"
#include "core/policy/lru.h"

static const cw_policy_info cw_dip_info = {
    .name = "dip",
    .summary = "lru dueling bip",
    .cost = "log2(ways) a line, and 5 + psel",
    .params = {CW_DUEL_PARAMS},
    .duels = true,
};

CW_INLINE uint32_t cw_dip_words(CW_SIZE_PARAMS) {
    return cw_order_words(config);
}

CW_INLINE uint32_t cw_dip_width(CW_WORD_PARAMS) {
    return cw_order_width(config, word);
}

CW_INLINE uint64_t cw_dip_bits(CW_SIZE_PARAMS) {
    return cw_bip_bits(config) + cw_duel_bits(config);
}

CW_INLINE void cw_dip_hit(CW_HOOK_PARAMS) {
    cw_order_make_newest(config, state, event.way);
}

CW_INLINE uint32_t cw_dip_victim(CW_HOOK_PARAMS) {
    return cw_order_oldest(config, state);
}

CW_INLINE void cw_dip_fill(CW_HOOK_PARAMS) {
    if (cw_duel_plays_first(config, shared, event.set)) {
        cw_lru_fill(config, state, shared, event);
    } else {
        cw_bip_fill(config, state, shared, event);
    }
}

CW_INLINE void cw_dip_invalidate(CW_HOOK_PARAMS) {}

#endif
