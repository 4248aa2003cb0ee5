/* Gathers what leaves the levels above into batches. */
#include "sim/filter.h"

#include <stdlib.h>
#include <string.h>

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

static bool crosses_a_line(const cw_span *span, size_t index, uint64_t line_bytes) {
    return (span->address[index] & (line_bytes - 1)) + span->size[index] > line_bytes;
}

/* Finds the first access from `from` on that needs splitting, or the span's end. */
static size_t next_crossing(const cw_span *span, size_t from, uint64_t line_bytes) {
    if (!span->size) {
        return span->count;
    }
    while (from < span->count && !crosses_a_line(span, from, line_bytes)) {
        from++;
    }
    return from;
}

static void gather_unsplit(cw_filter *filter, const cw_span *span, size_t first, size_t count) {
    cw_batch *batch = &filter->batch;
    if (batch->count + count >= CW_BATCH_CAPACITY) {
        flush(filter);
    }
    memcpy(batch->address + batch->count, span->address + first, count * sizeof *span->address);
    memcpy(batch->kind + batch->count, span->kind + first, count);
    memcpy(batch->size + batch->count, span->size + first, count * sizeof *span->size);
    if (span->pc) {
        memcpy(batch->pc + batch->count, span->pc + first, count * sizeof *span->pc);
    }
    if (span->instructions) {
        memcpy(batch->instructions + batch->count, span->instructions + first,
               count * sizeof *span->instructions);
    }
    batch->count += count;
}

static inline void pass_through_levels(cw_filter *filter, const cw_span *span, size_t index) {
    const cw_access access = cw_span_at(span, index);
    filter->pending_instructions += span->instructions ? span->instructions[index] : 0;
    if (!cw_hierarchy_absorb(&filter->hierarchy, &access)) {
        cw_hierarchy_access(&filter->hierarchy, &access);
    }
}

/* With no levels, the runs between crossings go on as they are. */
static void split_at_lines(cw_filter *filter, const cw_span *span) {
    const uint64_t line_bytes = filter->hierarchy.last_line_bytes;
    for (size_t first = 0, crossing = 0; first < span->count; first = crossing + 1) {
        crossing = next_crossing(span, first, line_bytes);
        if (crossing - first == span->count) {
            filter->status = filter->sink.take(filter->sink.context, span, filter->error);
            return;
        }
        gather_unsplit(filter, span, first, crossing - first);
        if (crossing < span->count) {
            pass_through_levels(filter, span, crossing);
        }
    }
}

cw_status cw_filter_run(cw_filter *filter, const cw_span *accesses, cw_error *error) {
    const cw_span span = *accesses;
    filter->status = CW_OK;
    filter->error = error;
    filter->batch.has_pcs = span.pc != NULL;
    filter->batch.has_instructions = span.instructions != NULL;
    if (filter->has_levels) {
        for (size_t i = 0; i < span.count; i++) {
            pass_through_levels(filter, &span, i);
        }
    } else {
        split_at_lines(filter, &span);
    }
    flush(filter);
    return filter->status != CW_OK ? filter->status
                                   : cw_hierarchy_status(&filter->hierarchy, error);
}

bool cw_filter_would_pass(const cw_filter *filter, const cw_span *accesses) {
    return !filter->has_levels &&
           next_crossing(accesses, 0, filter->hierarchy.last_line_bytes) == accesses->count;
}

uint64_t cw_filter_trailing_instructions(const cw_filter *filter) {
    return filter->pending_instructions;
}

cw_hierarchy *cw_filter_hierarchy(cw_filter *filter) {
    return &filter->hierarchy;
}
