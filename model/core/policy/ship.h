/* ship: srrip that learns which instructions bring in dead lines (Wu et al., MICRO 2011).
 *
 * A line's signature, the XOR of the 14-bit pieces of its filling program counter, picks one of
 * 16K three-bit counters that start at 1. Each hit raises the line's counter, an eviction without
 * reuse lowers it, and a line whose counter is 0 fills at 3. The eviction comes before the fill
 * that causes it, and an invalidation teaches nothing. */
#ifndef CW_CORE_POLICY_SHIP_H
#define CW_CORE_POLICY_SHIP_H

#include "core/rrpv.h"

static const cw_policy_info cw_ship_info = {
    .name = "ship",
    .summary = "srrip that fills at 3 for instructions whose lines die unused",
    .cost = "17 a line, and 49,152",
    .table_entries = 1 << CW_TABLE_INDEX_BITS,
    .needs_pc = true,
};

/* After the predictions: a mask of the lines that have hit, then signatures, four to a word. */
enum { CW_SHIP_REUSED = CW_RRPV_WORDS, CW_SHIP_SIGNATURES };
enum { CW_SHIP_COUNTER_BITS = 3, CW_SHIP_COUNTER_MAX = 7, CW_SHIP_COUNTER_START = 1 };

CW_INLINE uint32_t cw_ship_signature_of(uint64_t pc) {
    uint64_t folded = 0;
    for (uint32_t shift = 0; shift < 64; shift += CW_TABLE_INDEX_BITS) {
        folded ^= pc >> shift;
    }
    return (uint32_t)(folded & cw_low_bits(CW_TABLE_INDEX_BITS));
}

CW_INLINE uint32_t cw_ship_signature_words(const cw_config *config) {
    return (config->ways + 3) / 4;
}

CW_INLINE uint32_t cw_ship_signature_in(const cw_config *config, const uint64_t state[],
                                        uint32_t way) {
    const uint64_t word =
        cw_pick(state + CW_SHIP_SIGNATURES, cw_ship_signature_words(config), way / 4);
    return (uint32_t)((word >> (way % 4 * 16)) & cw_low_bits(CW_TABLE_INDEX_BITS));
}

CW_INLINE void cw_ship_sign(const cw_config *config, uint64_t state[], uint32_t way,
                            uint64_t signature) {
    const uint32_t words = cw_ship_signature_words(config);
    const uint64_t word = cw_pick(state + CW_SHIP_SIGNATURES, words, way / 4);
    const uint64_t others = word & ~(UINT64_C(0xFFFF) << (way % 4 * 16));
    cw_put(state + CW_SHIP_SIGNATURES, words, way / 4, others | signature << (way % 4 * 16));
}

CW_INLINE uint32_t cw_ship_counter(const cw_shared *shared, uint32_t signature) {
    return (uint32_t)shared->table[signature] ^ CW_SHIP_COUNTER_START;
}

/* `up` and `down` are 0 or 1. */
CW_INLINE void cw_ship_train(cw_shared *shared, uint32_t signature, uint32_t up, uint32_t down) {
    const uint32_t counter = cw_ship_counter(shared, signature);
    const uint32_t moved =
        counter + (up & (counter != CW_SHIP_COUNTER_MAX)) - (down & (counter != 0));
    shared->table[signature] = (uint8_t)(moved ^ CW_SHIP_COUNTER_START);
}

CW_INLINE uint32_t cw_ship_words(CW_SIZE_PARAMS) {
    return CW_SHIP_SIGNATURES + cw_ship_signature_words(config);
}

CW_INLINE uint32_t cw_ship_width(CW_WORD_PARAMS) {
    const bool is_mask = word < CW_SHIP_SIGNATURES;
    return is_mask ? config->ways : 3 * 16 + CW_TABLE_INDEX_BITS;
}

CW_INLINE uint64_t cw_ship_bits(CW_SIZE_PARAMS) {
    const uint64_t lines = (uint64_t)config->sets * config->ways;
    return cw_rrpv_bits(config) + lines * (1 + CW_TABLE_INDEX_BITS) +
           ((uint64_t)CW_SHIP_COUNTER_BITS << CW_TABLE_INDEX_BITS);
}

CW_INLINE void cw_ship_hit(CW_HOOK_PARAMS) {
    cw_rrpv_set(state, event.way, CW_RRPV_NEAR);
    state[CW_SHIP_REUSED] |= cw_bit(event.way);
    cw_ship_train(shared, cw_ship_signature_in(config, state, event.way), !event.idle, 0);
}

CW_INLINE uint32_t cw_ship_victim(CW_HOOK_PARAMS) {
    return cw_rrpv_victim(config, state);
}

CW_INLINE void cw_ship_fill(CW_HOOK_PARAMS) {
    if (event.evicts && (state[CW_SHIP_REUSED] & cw_bit(event.way)) == 0) {
        cw_ship_train(shared, cw_ship_signature_in(config, state, event.way), 0, 1);
    }
    const uint32_t signature = cw_ship_signature_of(event.pc);
    cw_ship_sign(config, state, event.way, signature);
    state[CW_SHIP_REUSED] &= ~cw_bit(event.way);
    const bool dead = cw_ship_counter(shared, signature) == 0;
    cw_rrpv_set(state, event.way, dead ? CW_RRPV_DISTANT : CW_RRPV_LONG);
}

CW_INLINE void cw_ship_invalidate(CW_HOOK_PARAMS) {}

#endif
