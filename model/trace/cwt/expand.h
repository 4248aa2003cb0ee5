/* The decoder's inner loops, which turn the codes of a cwt block into a batch. They have no branch
 * that depends on the data, and check no bounds: their caller pads the streams, and checks the
 * cursors after each batch. */
#ifndef CW_TRACE_CWT_EXPAND_H
#define CW_TRACE_CWT_EXPAND_H

#include "base/batch.h"
#include "trace/cwt/layout.h"

/* A symbol is kept in two halves, so that a trace of bare addresses touches only one. */
typedef struct {
    uint64_t step; /* with the offset's bias taken out, and for slot 0 the program counter put in */
    uint16_t from;
    uint8_t offset_bits, shift;
    uint32_t to_and_kind; /* the slot that takes the address, times 256, plus the kind */
} cw_cwt_move;

typedef struct {
    uint64_t pc;
    uint32_t size;
    uint8_t gap, gap_bits;
} cw_cwt_extra;

/* Takes the addresses of the symbols of slot 0, which must stay 0. */
enum { CW_CWT_UNREAD_SLOT = CW_CWT_MAX_SLOTS };

typedef struct {
    const uint8_t *at, *end;
} cw_cwt_cursor;

typedef struct {
    size_t symbols;
    bool is_flat; /* all symbols are of slot 0, and alike in the width and shift of their offsets */
    bool has_gap_bytes; /* some symbol takes from the stream of gaps */
    cw_cwt_cursor streams[CW_CWT_STREAMS];
    uint8_t tail_index[256][8]; /* by the set of long codes among eight; 0x80 for a short one */
    uint16_t symbol_of[CW_BATCH_CAPACITY];
    cw_cwt_move moves[CW_CWT_MAX_SYMBOLS];
    cw_cwt_extra extras[CW_CWT_MAX_SYMBOLS];
    uint64_t slots[CW_CWT_MAX_SLOTS + 1];
} cw_cwt_tables;

typedef struct {
    /* Fills `symbol_of`, and returns its highest entry. */
    size_t (*symbols)(cw_cwt_tables *tables, size_t count);
    /* Fills the addresses and kinds, and returns the OR of the addresses. */
    uint64_t (*addresses)(cw_cwt_tables *tables, size_t count, cw_batch *batch);
    /* Fills all three optional arrays, which is quicker than to ask; but adds no gap bytes. */
    void (*extras)(const cw_cwt_tables *tables, size_t count, cw_batch *batch);
} cw_cwt_loops;

extern const cw_cwt_loops cw_cwt_portable_loops;
extern const cw_cwt_loops cw_cwt_avx2_loops; /* only for a count that is a multiple of 8 */

#ifdef __BMI2__
#include <immintrin.h>
#endif

static inline uint64_t cw_cwt_take_bits(const uint8_t **at, size_t bits) {
    const uint64_t word = cw_cwt_load(*at, sizeof word);
    *at += bits / 8;
#ifdef __BMI2__
    return _bzhi_u64(word, (unsigned)bits);
#else
    return word & ((UINT64_C(1) << bits / 2 << bits / 2) - 1);
#endif
}

/* Here, so that each set of loops compiles it for its own instructions. */
static inline uint64_t cw_cwt_expand_addresses(cw_cwt_tables *restrict tables, size_t count,
                                               cw_batch *restrict batch) {
    const uint8_t *offsets = tables->streams[CW_CWT_OFFSETS].at;
    uint64_t all = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        const cw_cwt_move *move = &tables->moves[tables->symbol_of[i]];
        const uint64_t offset = cw_cwt_take_bits(&offsets, move->offset_bits) << move->shift;
        const uint64_t address = tables->slots[move->from] + (move->step + offset);
        const uint32_t to_and_kind = move->to_and_kind;
        tables->slots[to_and_kind >> 8] = address;
        batch->address[i] = address;
        batch->kind[i] = (uint8_t)to_and_kind;
        all |= address;
    }
    tables->streams[CW_CWT_OFFSETS].at = offsets;
    return all;
}

#endif
