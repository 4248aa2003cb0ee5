/* What lies behind the public cw_trace. */
#ifndef CW_API_TRACE_HANDLE_H
#define CW_API_TRACE_HANDLE_H

#include "trace/reader.h"

struct cw_trace {
    cw_reader *reader;
    size_t next;          /* in the batch */
    bool tail_is_counted; /* the instructions after the last access */
    cw_batch batch;
};

/* Takes up to `most` accesses; a count of 0 is the end. */
cw_status cw_trace_take(cw_trace *trace, size_t most, cw_span *span, cw_error *error);

#endif
