/* Reads a trace that is held in memory to its end, and keeps what a test needs to judge it. */
#ifndef CW_TEST_READ_TRACE_H
#define CW_TEST_READ_TRACE_H

#include "trace/reader.h"

enum { READING_KEEPS = 16 };

typedef struct {
    const char *format;
    unsigned radix;
    bool portable; /* without the vector scan */
    size_t most;   /* accesses to read; 0 for all */
} trace_request;

typedef struct {
    cw_status status;
    cw_error error;     /* without the file's name */
    const char *format; /* NULL if it did not open */
    size_t count;
    cw_access first[READING_KEEPS]; /* a field that the format lacks is 0 */
    uint64_t instructions[READING_KEEPS];
    uint64_t trailing_instructions;
    uint64_t digest; /* of all the accesses */
    bool sound;      /* every access kept the rules of a batch */
} trace_reading;

/* Blocks are 64 bytes. */
void read_trace(const void *bytes, size_t size, const trace_request *request,
                trace_reading *reading);

bool same_reading(const trace_reading *a, const trace_reading *b);

#endif
