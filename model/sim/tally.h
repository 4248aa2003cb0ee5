/* The counters of one level, and the rules by which an outcome moves them. */
#ifndef CW_SIM_TALLY_H
#define CW_SIM_TALLY_H

#include "base/batch.h"
#include "core/request.h"

typedef struct {
    uint64_t seen[CW_KINDS], missed[CW_KINDS];
    uint64_t evictions, writebacks;
    uint64_t lines_read;   /* from the level below */
    uint64_t bytes_passed; /* of writes that went to the level below, not into a dirty line */
} cw_tally;

/* A pass for each kind vectorises, where a histogram would stall on its own counters. */
static inline void cw_count_kinds(const cw_span *span, uint64_t seen[]) {
    _Static_assert(CW_BATCH_CAPACITY <= UINT16_MAX, "a span's counts must fit in 16 bits");
    size_t left = span->count;
    for (uint8_t kind = 0; kind < CW_KINDS && left > 0; kind++) {
        uint16_t count = 0;
        for (size_t i = 0; i < span->count; i++) {
            count = (uint16_t)(count + (span->kind[i] == kind));
        }
        seen[kind] += count;
        left -= count;
    }
}

/* Only the loop's unusual cases need counting one by one; plain hits are what is left of `seen`. */
CW_INLINE bool cw_is_plain_hit(cw_outcome outcome, uint32_t effects) {
    return outcome.hit && (effects & (CW_CLEANS | CW_DROPS | CW_WRITES_THROUGH)) == 0;
}

CW_INLINE bool cw_is_demand(cw_kind kind) {
    return kind <= CW_FETCH;
}

/* Whether the reference needs its line from the level below. */
CW_INLINE bool cw_reads_below(const cw_config *config, const cw_access *reference,
                              cw_outcome outcome) {
    if (reference->kind == CW_WRITEBACK) {
        return outcome.filled && reference->size < cw_bit(config->line_bits);
    }
    const bool only_reads = reference->kind == CW_READ || reference->kind == CW_FETCH;
    return outcome.filled || (only_reads && !outcome.hit);
}

CW_INLINE void cw_tally_departure(cw_tally *tally, uint32_t effects, cw_outcome outcome) {
    tally->evictions += outcome.evicted;
    tally->writebacks += outcome.was_dirty & ((effects & CW_DROPS) == 0);
}

/* Counts all but `seen`. */
CW_INLINE void cw_tally_outcome(cw_tally *tally, const cw_config *config,
                                const cw_access *reference, uint32_t effects, cw_outcome outcome) {
    tally->missed[reference->kind] += !outcome.hit;
    tally->lines_read += cw_reads_below(config, reference, outcome);
    cw_tally_departure(tally, effects, outcome);
    const bool keeps_data = (effects & CW_WRITES_THROUGH) == 0 && (outcome.hit | outcome.filled);
    if (!keeps_data && (reference->kind == CW_WRITE || reference->kind == CW_WRITEBACK)) {
        tally->bytes_passed += reference->size;
    }
}

#endif
