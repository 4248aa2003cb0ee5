/* The reference bits and the hand that the CLOCK policies share. */
#ifndef CW_CORE_HAND_H
#define CW_CORE_HAND_H

#include "core/hooks.h"

/* The hand rests on the way filled last. */
enum { CW_HAND_REFERENCED, CW_HAND_WAY, CW_HAND_WORDS };

#define CW_HAND_INSERT_PARAM                                                                       \
    { .name = "insert", .help = "the reference bit of a new line", .max = 1 }

CW_INLINE uint32_t cw_hand_width(const cw_config *config, uint32_t word) {
    return word == CW_HAND_REFERENCED ? config->ways : cw_clog2(config->ways);
}

CW_INLINE uint64_t cw_hand_bits(const cw_config *config) {
    return (uint64_t)config->sets * (config->ways + cw_clog2(config->ways));
}

CW_INLINE void cw_hand_reference(uint64_t state[], uint32_t way) {
    state[CW_HAND_REFERENCED] |= cw_bit(way);
}

CW_INLINE void cw_hand_fill(uint64_t state[], uint32_t way, uint32_t insert) {
    state[CW_HAND_REFERENCED] = cw_with_bit(state[CW_HAND_REFERENCED], way, insert != 0);
    state[CW_HAND_WAY] = way;
}

/* Starts `lead` (0 or 1) ways after the hand, clears each set bit that it passes, and stops at the
 * first clear one. Masks in place of a loop make this one clock of hardware. */
CW_INLINE uint32_t cw_hand_search(const cw_config *config, uint64_t state[], uint32_t lead) {
    const uint32_t next = (uint32_t)state[CW_HAND_WAY] + lead;
    const uint32_t start = next == config->ways ? 0 : next;
    const uint64_t before_start = cw_bit(start) - 1;
    const uint64_t clear = ~state[CW_HAND_REFERENCED] & cw_low_bits(config->ways);
    if (clear == 0) { /* a full turn */
        state[CW_HAND_REFERENCED] = 0;
        return start;
    }
    const bool wraps = (clear & ~before_start) == 0;
    const uint32_t way = cw_lowest_bit(wraps ? clear : clear & ~before_start);
    const uint64_t between = before_start ^ (cw_bit(way) - 1);
    state[CW_HAND_REFERENCED] &= wraps ? between : ~between;
    return way;
}

#endif
