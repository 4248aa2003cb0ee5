/* The cache's operations. The core decides each one; this file moves the data. */
#ifndef CW_HLS_ACCESS_H
#define CW_HLS_ACCESS_H

#include "hls/lines.h"

CW_INLINE uint32_t cw_hls_effects(uint32_t op) {
    const uint32_t code = op & CW_HLS_OP_MASK;
    const uint32_t effects =
        (code == CW_HLS_READ ? CW_READ_EFFECTS : 0U) |
        (code == CW_HLS_WRITE ? cw_write_effects(&cw_hls_config) : 0U) |
        (code == CW_HLS_WRITEBACK ? cw_writeback_effects(&cw_hls_config) : 0U) |
        (code == CW_HLS_CLEAN ? CW_CLEANS : 0U) | (code == CW_HLS_INVALIDATE ? CW_DROPS : 0U);
    return op & CW_HLS_FOLLOWS ? effects & ~(uint32_t)CW_REFERENCES : effects;
}

CW_INLINE cw_hls_word cw_hls_merge(cw_hls_word old, cw_hls_request request) {
    uint64_t word = 0;
    for (uint32_t lane = 0; lane < CW_HLS_WORD_BYTES; lane++) {
        word |= ((request.strobes >> lane) & 1 ? request.data : old) & UINT64_C(0xFF) << 8 * lane;
    }
    return (cw_hls_word)word;
}

/* Serves the request from a line that is present in `way`. */
CW_INLINE cw_hls_word cw_hls_serve(cw_hls_request request, uint32_t place, uint32_t way,
                                   const uint64_t words[]) {
    const cw_hls_word word = (cw_hls_word)cw_pick(words, CW_HLS_WAYS, way);
    if (cw_hls_effects(request.op) & CW_DIRTIES) {
        cw_hls_store_word(place, way, cw_hls_merge(word, request));
    }
    return word;
}

/* A read, a write, a write-back, a clean or an invalidate. */
CW_INLINE cw_hls_response cw_hls_access(cw_hls_beat *memory, cw_hls_request request) {
    const cw_hls_address address = request.address & (cw_hls_address)cw_low_bits(CW_HLS_ADDR_BITS);
    const cw_hls_address line = address / CW_HLS_LINE_BYTES;
    const uint32_t place =
        (uint32_t)(address / CW_HLS_WORD_BYTES % (CW_HLS_SETS * CW_HLS_LINE_WORDS));
    const cw_request asked = {.tag = line / CW_HLS_SETS,
                              .pc = request.pc,
                              .set = (uint32_t)(line % CW_HLS_SETS),
                              .effects = cw_hls_effects(request.op)};
    cw_hls_set set;
    uint64_t words[CW_HARDWARE_MAX_WAYS];
    cw_hls_load_set(asked.set, &set);
    cw_hls_load_words(place, words); /* of every way, so that a hit waits for no second read */

    const cw_outcome outcome =
        cw_step(&cw_hls_config, set.tags, &set.flags, set.state, &cw_hls_shared, asked,
                cw_match(&cw_hls_config, set.tags, asked.tag));
    cw_hls_store_flags(asked.set, set.flags);
    cw_hls_store_state(asked.set, set.state);

    const cw_hls_address victim = (cw_hls_address)outcome.victim_tag * CW_HLS_SETS + asked.set;
    const bool writes_back = outcome.was_dirty && !(asked.effects & CW_DROPS);
    if (writes_back) {
        cw_hls_write_line(memory, outcome.filled ? victim : line, outcome.way);
    }
    if (outcome.filled) {
        cw_hls_store_tag(asked.set, outcome.way, (cw_hls_address)asked.tag);
        if (!(request.op & CW_HLS_WHOLE)) {
            cw_hls_read_line(memory, line, outcome.way);
        }
        cw_hls_load_words(place, words);
    }
    const cw_hls_response response = {
        .victim = outcome.evicted ? victim * CW_HLS_LINE_BYTES : 0,
        .data = cw_hls_serve(request, place, outcome.way, words),
        .status =
            (uint8_t)((outcome.hit ? CW_HLS_HIT : 0U) | (outcome.evicted ? CW_HLS_EVICTED : 0U) |
                      (writes_back ? CW_HLS_WROTE_BACK : 0U) | outcome.way << CW_HLS_WAY_SHIFT)};
    return response;
}

/* Writes every dirty line to memory. The lines stay, and the policy's state is unchanged. */
CW_INLINE void cw_hls_flush(cw_hls_beat *memory) {
    CW_HLS_ROLLED
    for (uint32_t index = 0; index < CW_HLS_SETS; index++) {
        cw_hls_set set;
        cw_hls_load_set(index, &set);
        CW_HLS_ROLLED
        while (set.flags.dirty != 0) {
            const uint32_t way = cw_lowest_bit(set.flags.dirty);
            const cw_hls_address tag = (cw_hls_address)cw_pick(set.tags, CW_HLS_WAYS, way);
            cw_hls_write_line(memory, tag * CW_HLS_SETS + index, way);
            set.flags.dirty &= set.flags.dirty - 1;
        }
        cw_hls_store_flags(index, set.flags);
    }
}

/* Empties the cache, and writes nothing back. A hardware reset does not clear a RAM. */
CW_INLINE void cw_hls_reset(void) {
    const cw_hls_set empty = {0};
    CW_HLS_ROLLED
    for (uint32_t index = 0; index < CW_HLS_SETS; index++) {
        cw_hls_store_flags(index, empty.flags);
        cw_hls_store_state(index, empty.state);
    }
    CW_HLS_ROLLED
    for (int entry = 0; entry < CW_HLS_TABLE_ENTRIES; entry++) {
        cw_hls_shared.table[entry] = 0;
    }
    cw_hls_shared.psel = 0;
    cw_hls_shared.lfsr = 0;
    cw_hls_shared.bimodal_fills = 0;
}

#endif
