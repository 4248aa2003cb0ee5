/* bip: lip, but every 32nd fill in the cache goes to the new end (Qureshi et al., ISCA 2007). */
#ifndef CW_CORE_POLICY_BIP_H
#define CW_CORE_POLICY_BIP_H

#include "core/bimodal.h"
#include "core/order.h"

static const cw_policy_info cw_bip_info = {
    .name = "bip",
    .summary = "lip, but every 32nd fill goes to the new end",
    .cost = "log2(ways) a line, and 5",
};

CW_INLINE uint32_t cw_bip_words(CW_SIZE_PARAMS) {
    return cw_order_words(config);
}

CW_INLINE uint32_t cw_bip_width(CW_WORD_PARAMS) {
    return cw_order_width(config, word);
}

CW_INLINE uint64_t cw_bip_bits(CW_SIZE_PARAMS) {
    return cw_order_bits(config) + CW_BIMODAL_BITS;
}

CW_INLINE void cw_bip_hit(CW_HOOK_PARAMS) {
    cw_order_make_newest(config, state, event.way);
}

CW_INLINE uint32_t cw_bip_victim(CW_HOOK_PARAMS) {
    return cw_order_oldest(config, state);
}

CW_INLINE void cw_bip_fill(CW_HOOK_PARAMS) {
    if (cw_bimodal_is_rare(shared)) {
        cw_order_make_newest(config, state, event.way);
    } else {
        cw_order_make_oldest(config, state, event.way);
    }
}

CW_INLINE void cw_bip_invalidate(CW_HOOK_PARAMS) {}

#endif
