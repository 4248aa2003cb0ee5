/* srrip: a line fills at 2 and a hit gives it 0; raise all until one is 3, and evict the lowest
 * way at 3 (Jaleel et al., ISCA 2010, with hit priority). */
#ifndef CW_CORE_POLICY_SRRIP_H
#define CW_CORE_POLICY_SRRIP_H

#include "core/rrpv.h"

static const cw_policy_info cw_srrip_info = {
    .name = "srrip",
    .summary = "two-bit re-reference prediction, filling at 2",
    .cost = "2 a line",
};

CW_INLINE uint32_t cw_srrip_words(CW_SIZE_PARAMS) {
    return CW_RRPV_WORDS;
}

CW_INLINE uint32_t cw_srrip_width(CW_WORD_PARAMS) {
    return config->ways;
}

CW_INLINE uint64_t cw_srrip_bits(CW_SIZE_PARAMS) {
    return cw_rrpv_bits(config);
}

CW_INLINE void cw_srrip_hit(CW_HOOK_PARAMS) {
    cw_rrpv_set(state, event.way, CW_RRPV_NEAR);
}

CW_INLINE uint32_t cw_srrip_victim(CW_HOOK_PARAMS) {
    return cw_rrpv_victim(config, state);
}

CW_INLINE void cw_srrip_fill(CW_HOOK_PARAMS) {
    cw_rrpv_set(state, event.way, CW_RRPV_LONG);
}

CW_INLINE void cw_srrip_invalidate(CW_HOOK_PARAMS) {}

#endif
