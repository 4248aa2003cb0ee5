/* scan-clock: clock, but the search starts at the hand, so a scan keeps reusing one way. */
#ifndef CW_CORE_POLICY_SCAN_CLOCK_H
#define CW_CORE_POLICY_SCAN_CLOCK_H

#include "core/policy/clock.h"

static const cw_policy_info cw_scan_clock_info = {
    .name = "scan-clock",
    .summary = "clock searching from the hand, so a scan reuses one way",
    .cost = "1 a line, log2(ways) a set",
    .params = {CW_HAND_INSERT_PARAM},
};

CW_INLINE uint32_t cw_scan_clock_words(CW_SIZE_PARAMS) {
    return CW_HAND_WORDS;
}

CW_INLINE uint32_t cw_scan_clock_width(CW_WORD_PARAMS) {
    return cw_hand_width(config, word);
}

CW_INLINE uint64_t cw_scan_clock_bits(CW_SIZE_PARAMS) {
    return cw_hand_bits(config);
}

CW_INLINE void cw_scan_clock_hit(CW_HOOK_PARAMS) {
    cw_hand_reference(state, event.way);
}

CW_INLINE uint32_t cw_scan_clock_victim(CW_HOOK_PARAMS) {
    return cw_hand_search(config, state, 0);
}

CW_INLINE void cw_scan_clock_fill(CW_HOOK_PARAMS) {
    cw_clock_fill(config, state, shared, event);
}

CW_INLINE void cw_scan_clock_invalidate(CW_HOOK_PARAMS) {}

#endif
