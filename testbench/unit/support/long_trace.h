/* A whole trace in memory, and its way through a file and back. */
#ifndef CW_TEST_LONG_TRACE_H
#define CW_TEST_LONG_TRACE_H

#include "trace/write/encoding.h"

typedef struct {
    bool has_sizes, has_pcs, has_instructions;
    size_t count;
    cw_record *records; /* a field that the trace lacks holds its default */
    uint64_t trailing_instructions;
    char format[32];              /* set by long_trace_read */
    char notes[CW_MESSAGE_BYTES]; /* set by long_trace_write */
} long_trace;

void long_trace_add(long_trace *trace, cw_record record);
void long_trace_free(long_trace *trace);

typedef struct {
    char text[256];
} scratch_path;

/* A name in the folder for temporary files. The test removes the file. */
scratch_path scratch_file(const char *name);

/* In spans of uneven length. */
cw_status long_trace_write(long_trace *trace, const char *path, const char *format,
                           unsigned effort);
cw_status long_trace_read(long_trace *trace, const char *path, const char *format, cw_error *error);

bool long_traces_match(const long_trace *a, const long_trace *b);

#endif
