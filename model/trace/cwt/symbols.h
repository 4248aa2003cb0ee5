/* The first half of encoding a cwt block: accesses become symbols and plain streams. */
#ifndef CW_TRACE_CWT_SYMBOLS_H
#define CW_TRACE_CWT_SYMBOLS_H

#include "base/batch.h"
#include "trace/cwt/layout.h"

/* The encoder's freedom. Any model gives a valid block; a good one gives a small block. */
typedef struct {
    /* 0 for slots. Otherwise an address is its symbol's base plus an offset of so many bytes: such
     * a flat block is the quickest to decode, but has no use for strides. */
    unsigned flat_bytes;
    unsigned region_bits; /* addresses that agree above these bits share a slot */
    bool slot_for_each_pc;
    unsigned align_bits;   /* low bits that are zero in every address that goes through a slot */
    uint64_t longest_step; /* longer moves, in aligned units, go to the stream of offsets */
    uint64_t longest_gap;  /* more instructions go to the stream of gaps; at most 255 */
    bool shifts_by_access; /* look for more zero bits in each offset, at the cost of symbols */
} cw_cwt_model;

typedef struct {
    size_t accesses, symbols;
    uint8_t *bytes[CW_CWT_STREAMS];
    size_t length[CW_CWT_STREAMS];
} cw_cwt_streams;

typedef struct cw_cwt_symbolizer cw_cwt_symbolizer;

/* NULL when out of memory. */
cw_cwt_symbolizer *cw_cwt_symbolizer_create(void);
void cw_cwt_symbolizer_destroy(cw_cwt_symbolizer *symbolizer);

/* In these, the span may be as long as a block. */
cw_cwt_model cw_cwt_guess_model(const cw_span *accesses);
/* The same with `flat_bytes` set, for accesses that have no program counters. */
cw_cwt_model cw_cwt_flatten_model(const cw_span *accesses, cw_cwt_model model);
/* Takes accesses until the symbols run out. The streams are good until the next call. */
const cw_cwt_streams *cw_cwt_symbolize(cw_cwt_symbolizer *symbolizer, const cw_span *accesses,
                                       const cw_cwt_model *model);

#endif
