/* The public calls that read a trace. */
#include "api/trace_handle.h"

#include <stdlib.h>

cw_status cw_trace_open(const char *path, const char *format, uint32_t line, cw_trace **trace,
                        cw_error *error) {
    *trace = NULL;
    if (!path || line == 0) {
        return cw_fail(error, CW_BAD_CALL, "a trace needs a path and a line size");
    }
    cw_trace *made = calloc(1, sizeof *made);
    if (!made) {
        return cw_out_of_memory(error);
    }
    const cw_reader_options options = {.format = format, .block_bytes = line};
    const cw_status status = cw_reader_open(path, &options, &made->reader, error);
    if (status != CW_OK) {
        free(made);
        return status;
    }
    *trace = made;
    return CW_OK;
}

void cw_trace_close(cw_trace *trace) {
    if (trace) {
        cw_reader_close(trace->reader);
        free(trace);
    }
}

cw_status cw_trace_take(cw_trace *trace, size_t most, cw_span *span, cw_error *error) {
    if (trace->next >= trace->batch.count) {
        CW_TRY(cw_reader_next(trace->reader, &trace->batch, error));
        trace->next = 0;
    }
    const size_t left = trace->batch.count - trace->next;
    *span = cw_batch_slice(&trace->batch, trace->next, left < most ? left : most);
    trace->next += span->count;
    return CW_OK;
}

cw_status cw_trace_next(cw_trace *trace, cw_access *access, bool *found, cw_error *error) {
    cw_span span;
    *found = false;
    CW_TRY(cw_trace_take(trace, 1, &span, error));
    if (span.count > 0) {
        *access = cw_span_at(&span, 0);
        *found = true;
    }
    return CW_OK;
}
