/* One word of a set, by an index that is not a constant.
 *
 * An HLS tool makes a RAM of any array that is indexed by a variable, and a RAM gives one word a
 * clock. So where CW_IN_HARDWARE is defined, these visit every word, and the set stays in wires. */
#ifndef CW_CORE_SELECT_H
#define CW_CORE_SELECT_H

#include "core/bits.h"

#ifdef CW_IN_HARDWARE

/* By masks: a compiler makes a run of ?: into a switch, whose every arm costs a clock. */
CW_INLINE uint64_t cw_mux(bool first, uint64_t if_first, uint64_t otherwise) {
    const uint64_t mask = 0 - (uint64_t)first;
    return (if_first & mask) | (otherwise & ~mask);
}

CW_INLINE uint64_t cw_pick(const uint64_t words[], uint32_t count, uint32_t index) {
    uint64_t word = 0;
    for (uint32_t i = 0; i < count; i++) {
        word |= cw_mux(i == index, words[i], 0);
    }
    return word;
}

CW_INLINE void cw_put(uint64_t words[], uint32_t count, uint32_t index, uint64_t word) {
    for (uint32_t i = 0; i < count; i++) {
        words[i] = cw_mux(i == index, word, words[i]);
    }
}

#else

CW_INLINE uint64_t cw_mux(bool first, uint64_t if_first, uint64_t otherwise) {
    return first ? if_first : otherwise;
}

CW_INLINE uint64_t cw_pick(const uint64_t words[], CW_MAYBE_UNUSED uint32_t count, uint32_t index) {
    return words[index];
}

CW_INLINE void cw_put(uint64_t words[], CW_MAYBE_UNUSED uint32_t count, uint32_t index,
                      uint64_t word) {
    words[index] = word;
}

#endif

#endif
