/* clock: a hit sets the line's reference bit. The search for a victim starts one way after the
 * hand, clears each set bit that it passes, and stops at the first clear one. Any fill moves the
 * hand there and clears the bit, or sets it with insert=1. */
#ifndef CW_CORE_POLICY_CLOCK_H
#define CW_CORE_POLICY_CLOCK_H

#include "core/hand.h"

static const cw_policy_info cw_clock_info = {
    .name = "clock",
    .summary = "second chance, searching from one way after the hand",
    .cost = "1 a line, log2(ways) a set",
    .params = {CW_HAND_INSERT_PARAM},
};

enum { CW_CLOCK_INSERT };

CW_INLINE uint32_t cw_clock_words(CW_SIZE_PARAMS) {
    return CW_HAND_WORDS;
}

CW_INLINE uint32_t cw_clock_width(CW_WORD_PARAMS) {
    return cw_hand_width(config, word);
}

CW_INLINE uint64_t cw_clock_bits(CW_SIZE_PARAMS) {
    return cw_hand_bits(config);
}

CW_INLINE void cw_clock_hit(CW_HOOK_PARAMS) {
    cw_hand_reference(state, event.way);
}

CW_INLINE uint32_t cw_clock_victim(CW_HOOK_PARAMS) {
    return cw_hand_search(config, state, 1);
}

CW_INLINE void cw_clock_fill(CW_HOOK_PARAMS) {
    cw_hand_fill(state, event.way, config->param[CW_CLOCK_INSERT]);
}

CW_INLINE void cw_clock_invalidate(CW_HOOK_PARAMS) {}

#endif
