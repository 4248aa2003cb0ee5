/* Accesses in bulk, one array for each field, so that a loop touches only what it needs. */
#ifndef CW_BASE_BATCH_H
#define CW_BASE_BATCH_H

#include <clockway/clockway.h>
#include <stddef.h>

enum { CW_KINDS = CW_INVALIDATE + 1, CW_BATCH_CAPACITY = 4096, CW_MAX_ACCESS_BYTES = 1 << 20 };

/* Storage that a producer fills. Too large for the stack.
 * An access never runs past address 2^64 - 1, and its size is at least 1. */
typedef struct {
    size_t count;
    bool has_sizes, has_pcs, has_instructions; /* which of the optional arrays are filled */
    uint64_t address[CW_BATCH_CAPACITY];
    uint8_t kind[CW_BATCH_CAPACITY]; /* a cw_kind */
    uint32_t size[CW_BATCH_CAPACITY];
    uint64_t pc[CW_BATCH_CAPACITY];
    /* Instructions begun since the access before, this one's own included. */
    uint64_t instructions[CW_BATCH_CAPACITY];
} cw_batch;

/* A view of at most CW_BATCH_CAPACITY accesses, unless it is called long. An optional array that is
 * absent is NULL. */
typedef struct {
    size_t count;
    const uint64_t *address;
    const uint8_t *kind;
    const uint32_t *size;
    const uint64_t *pc;
    const uint64_t *instructions;
} cw_span;

static inline cw_span cw_batch_slice(const cw_batch *batch, size_t first, size_t count) {
    const cw_span span = {count,
                          batch->address + first,
                          batch->kind + first,
                          batch->has_sizes ? batch->size + first : NULL,
                          batch->has_pcs ? batch->pc + first : NULL,
                          batch->has_instructions ? batch->instructions + first : NULL};
    return span;
}

static inline cw_span cw_batch_span(const cw_batch *batch) {
    return cw_batch_slice(batch, 0, batch->count);
}

static inline cw_access cw_span_at(const cw_span *span, size_t index) {
    const cw_access access = {span->address[index], span->pc ? span->pc[index] : 0,
                              span->size ? span->size[index] : 1, (cw_kind)span->kind[index]};
    return access;
}

/* Returns true when the batch has become full. */
static inline bool cw_batch_push(cw_batch *batch, const cw_access *access) {
    const size_t at = batch->count++;
    batch->address[at] = access->address;
    batch->kind[at] = (uint8_t)access->kind;
    batch->size[at] = access->size;
    batch->pc[at] = access->pc;
    return batch->count == CW_BATCH_CAPACITY;
}

/* Whatever takes a stream of accesses. */
typedef struct {
    cw_status (*take)(void *context, const cw_span *span, cw_error *error);
    void *context;
} cw_sink;

#endif
