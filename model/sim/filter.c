/* Gathers what leaves the levels above into batches. */
#include "sim/filter.h"

#include "sim/split.h"

#include <stdlib.h>

struct cw_filter {
    cw_hierarchy hierarchy;
    bool has_levels;
    cw_sink sink;
    cw_status status; /* the sink's first failure, in this run */
    cw_error *error;
    uint64_t pending_instructions;
    cw_batch batch;
};

static void flush(cw_filter *filter) {
    if (filter->status == CW_OK && filter->batch.count > 0) {
        const cw_span span = cw_batch_span(&filter->batch);
        filter->status = filter->sink.take(filter->sink.context, &span, filter->error);
    }
    filter->batch.count = 0;
}

static inline void gather(void *context, const cw_access *reference) {
    cw_filter *filter = context;
    filter->batch.instructions[filter->batch.count] = filter->pending_instructions;
    filter->pending_instructions = 0;
    if (cw_batch_push(&filter->batch, reference)) {
        flush(filter);
    }
}

cw_status cw_filter_create(const cw_upper_plan *plan, uint64_t line, cw_sink sink,
                           cw_filter **filter, cw_error *error) {
    cw_filter *made = calloc(1, sizeof *made);
    if (!made) {
        return cw_out_of_memory(error);
    }
    made->has_levels = !cw_upper_plan_is_empty(plan);
    made->sink = sink;
    made->batch.has_sizes = true;
    const cw_below below = {.send = gather, .context = made};
    const cw_status status = cw_hierarchy_init(&made->hierarchy, plan, line, below, error);
    if (status != CW_OK) {
        cw_filter_destroy(made);
        return status;
    }
    *filter = made;
    return CW_OK;
}

void cw_filter_destroy(cw_filter *filter) {
    if (filter) {
        cw_hierarchy_free(&filter->hierarchy);
        free(filter);
    }
}

static bool any_crosses_a_line(const cw_span *span, uint64_t line_bytes) {
    uint64_t differing_bits = 0;
    for (size_t i = 0; span->size && i < span->count; i++) {
        differing_bits |= span->address[i] ^ (span->address[i] + span->size[i] - 1);
    }
    return differing_bits >= line_bytes;
}

cw_status cw_filter_run(cw_filter *filter, const cw_span *accesses, cw_error *error) {
    cw_hierarchy *hierarchy = &filter->hierarchy;
    if (!filter->has_levels && !any_crosses_a_line(accesses, hierarchy->last_line_bytes)) {
        return filter->sink.take(filter->sink.context, accesses, error);
    }
    const cw_span span = *accesses;
    const bool only_splits = !filter->has_levels && !hierarchy->ignore_size;
    filter->status = CW_OK;
    filter->error = error;
    filter->batch.has_pcs = span.pc != NULL;
    filter->batch.has_instructions = span.instructions != NULL;
    for (size_t i = 0; i < span.count && filter->status == CW_OK; i++) {
        cw_access access = cw_span_at(&span, i);
        filter->pending_instructions += span.instructions ? span.instructions[i] : 0;
        if (only_splits && cw_size_in_line(&access, hierarchy->last_line_bytes) == access.size) {
            gather(filter, &access);
        } else if (!cw_hierarchy_absorb(hierarchy, &access)) {
            cw_hierarchy_access(hierarchy, &access);
        }
    }
    flush(filter);
    return filter->status != CW_OK ? filter->status : cw_hierarchy_status(hierarchy, error);
}

uint64_t cw_filter_trailing_instructions(const cw_filter *filter) {
    return filter->pending_instructions;
}

cw_hierarchy *cw_filter_hierarchy(cw_filter *filter) {
    return &filter->hierarchy;
}
