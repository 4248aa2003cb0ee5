/* drrip: srrip duels brrip (Jaleel et al., ISCA 2010). Only fills on brrip's side count towards
 * its 32. */
#ifndef CW_CORE_POLICY_DRRIP_H
#define CW_CORE_POLICY_DRRIP_H

#include "core/duel.h"
#include "core/policy/brrip.h"
#include "core/policy/srrip.h"

static const cw_policy_info cw_drrip_info = {
    .name = "drrip",
    .summary = "srrip dueling brrip",
    .cost = "2 a line, and 5 + psel",
    .params = {CW_DUEL_PARAMS},
    .duels = true,
};

CW_INLINE uint32_t cw_drrip_words(CW_SIZE_PARAMS) {
    return CW_RRPV_WORDS;
}

CW_INLINE uint32_t cw_drrip_width(CW_WORD_PARAMS) {
    return config->ways;
}

CW_INLINE uint64_t cw_drrip_bits(CW_SIZE_PARAMS) {
    return cw_brrip_bits(config) + cw_duel_bits(config);
}

CW_INLINE void cw_drrip_hit(CW_HOOK_PARAMS) {
    cw_rrpv_set(state, event.way, CW_RRPV_NEAR);
}

CW_INLINE uint32_t cw_drrip_victim(CW_HOOK_PARAMS) {
    return cw_rrpv_victim(config, state);
}

CW_INLINE void cw_drrip_fill(CW_HOOK_PARAMS) {
    if (cw_duel_plays_first(config, shared, event.set)) {
        cw_srrip_fill(config, state, shared, event);
    } else {
        cw_brrip_fill(config, state, shared, event);
    }
}

CW_INLINE void cw_drrip_invalidate(CW_HOOK_PARAMS) {}

#endif
