/* brrip: srrip that fills at 3, but every 32nd fill in the cache at 2 (Jaleel et al., ISCA 2010).
 */
#ifndef CW_CORE_POLICY_BRRIP_H
#define CW_CORE_POLICY_BRRIP_H

#include "core/bimodal.h"
#include "core/rrpv.h"

static const cw_policy_info cw_brrip_info = {
    .name = "brrip",
    .summary = "srrip filling at 3, and every 32nd time at 2",
    .cost = "2 a line, and 5",
};

CW_INLINE uint32_t cw_brrip_words(CW_SIZE_PARAMS) {
    return CW_RRPV_WORDS;
}

CW_INLINE uint32_t cw_brrip_width(CW_WORD_PARAMS) {
    return config->ways;
}

CW_INLINE uint64_t cw_brrip_bits(CW_SIZE_PARAMS) {
    return cw_rrpv_bits(config) + CW_BIMODAL_BITS;
}

CW_INLINE void cw_brrip_hit(CW_HOOK_PARAMS) {
    cw_rrpv_set(state, event.way, CW_RRPV_NEAR);
}

CW_INLINE uint32_t cw_brrip_victim(CW_HOOK_PARAMS) {
    return cw_rrpv_victim(config, state);
}

CW_INLINE void cw_brrip_fill(CW_HOOK_PARAMS) {
    cw_rrpv_set(state, event.way, cw_bimodal_is_rare(shared) ? CW_RRPV_LONG : CW_RRPV_DISTANT);
}

CW_INLINE void cw_brrip_invalidate(CW_HOOK_PARAMS) {}

#endif
