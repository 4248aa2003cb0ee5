/* Many batches of accesses in one piece. A cache that runs through so many at a time stays in the
 * host's own cache, and threads seldom have to meet. */
#ifndef CW_SIM_REEL_H
#define CW_SIM_REEL_H

#include "base/batch.h"

#include <stdlib.h>
#include <string.h>

enum { CW_REEL_CAPACITY = 32 * CW_BATCH_CAPACITY };

/* The pages of an array that is not used are never touched. */
typedef struct {
    size_t count;
    bool has_sizes, has_pcs;
    uint64_t address[CW_REEL_CAPACITY];
    uint8_t kind[CW_REEL_CAPACITY];
    uint32_t size[CW_REEL_CAPACITY];
    uint64_t pc[CW_REEL_CAPACITY];
} cw_reel;

/* NULL when out of memory; free() destroys it. */
static inline cw_reel *cw_reel_create(void) {
    cw_reel *reel = malloc(sizeof *reel);
    if (reel) {
        reel->count = 0;
        reel->has_sizes = reel->has_pcs = false;
    }
    return reel;
}

static inline bool cw_reel_has_room_for_batch(const cw_reel *reel) {
    return reel->count + CW_BATCH_CAPACITY <= CW_REEL_CAPACITY;
}

/* All the spans of a reel have the same arrays. Instruction counts are left behind. */
static inline void cw_reel_append(cw_reel *reel, const cw_span *span) {
    memcpy(reel->address + reel->count, span->address, span->count * sizeof *span->address);
    memcpy(reel->kind + reel->count, span->kind, span->count);
    reel->has_sizes = span->size != NULL;
    if (span->size) {
        memcpy(reel->size + reel->count, span->size, span->count * sizeof *span->size);
    }
    reel->has_pcs = span->pc != NULL;
    if (span->pc) {
        memcpy(reel->pc + reel->count, span->pc, span->count * sizeof *span->pc);
    }
    reel->count += span->count;
}

/* A long span: most takers need it cut by cw_batch_of(). */
static inline cw_span cw_reel_span(const cw_reel *reel) {
    return (cw_span){.count = reel->count,
                     .address = reel->address,
                     .kind = reel->kind,
                     .size = reel->has_sizes ? reel->size : NULL,
                     .pc = reel->has_pcs ? reel->pc : NULL};
}

/* As much as a batch holds, from `first` on, without instruction counts. */
static inline cw_span cw_batch_of(const cw_span *span, size_t first) {
    const size_t left = span->count - first;
    return (cw_span){.count = left < CW_BATCH_CAPACITY ? left : CW_BATCH_CAPACITY,
                     .address = span->address + first,
                     .kind = span->kind + first,
                     .size = span->size ? span->size + first : NULL,
                     .pc = span->pc ? span->pc + first : NULL};
}

#endif
