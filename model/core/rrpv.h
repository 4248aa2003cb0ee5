/* The two-bit re-reference prediction of each line, which the RRIP policies and ship share:
 * 0 expects the line soon, 3 in the distant future. The high and the low bits are one mask each. */
#ifndef CW_CORE_RRPV_H
#define CW_CORE_RRPV_H

#include "core/hooks.h"

enum { CW_RRPV_LOW_BITS, CW_RRPV_HIGH_BITS, CW_RRPV_WORDS };
enum { CW_RRPV_NEAR = 0, CW_RRPV_LONG = 2, CW_RRPV_DISTANT = 3 };

CW_INLINE uint64_t cw_rrpv_bits(const cw_config *config) {
    return (uint64_t)config->sets * config->ways * 2;
}

CW_INLINE void cw_rrpv_set(uint64_t state[], uint32_t way, uint32_t value) {
    state[CW_RRPV_LOW_BITS] = cw_with_bit(state[CW_RRPV_LOW_BITS], way, (value & 1) != 0);
    state[CW_RRPV_HIGH_BITS] = cw_with_bit(state[CW_RRPV_HIGH_BITS], way, (value & 2) != 0);
}

/* Raises every line until one is distant, and gives the lowest such way. */
CW_INLINE uint32_t cw_rrpv_victim(const cw_config *config, uint64_t state[]) {
    uint64_t low = state[CW_RRPV_LOW_BITS];
    uint64_t high = state[CW_RRPV_HIGH_BITS];
    for (int raise = 0; raise < CW_RRPV_DISTANT; raise++) {
        const uint64_t ones = (low & high) == 0 ? cw_low_bits(config->ways) : 0;
        high |= low & ones;
        low ^= ones;
    }
    state[CW_RRPV_LOW_BITS] = low;
    state[CW_RRPV_HIGH_BITS] = high;
    return cw_lowest_bit(low & high);
}

#endif
