/* The bytes of a trace on their way to a file: buffered, and compressed if its name asks for it. */
#ifndef CW_TRACE_WRITE_OUTPUT_H
#define CW_TRACE_WRITE_OUTPUT_H

#include "base/outfile.h"

enum { CW_OUTPUT_BYTES = 128 << 10, CW_OUTPUT_RECORD_BYTES = 128 };

/* The first failure sticks in `status` and `fault`, and later bytes are dropped. */
typedef struct {
    char *at; /* a format writes here, and calls cw_output_advance */
    cw_status status;
    cw_error fault;
    cw_outfile *file;
    struct ZSTD_CCtx_s *zstd;
    struct archive *archive;
    char buffer[CW_OUTPUT_BYTES + CW_OUTPUT_RECORD_BYTES];
} cw_output;

/* The length of the path without an extension that asks for compression. */
size_t cw_output_stem_length(const char *path);

/* `output` starts all zero. Call cw_output_close even if this fails. */
cw_status cw_output_open(cw_output *output, const char *path, unsigned effort, cw_error *error);
cw_status cw_output_commit(cw_output *output, cw_error *error);
/* Drops what has not been committed. */
void cw_output_close(cw_output *output);

void cw_output_flush(cw_output *output);
void cw_output_bytes(cw_output *output, const void *bytes, size_t count);

/* Ends a record of at most CW_OUTPUT_RECORD_BYTES. */
static inline void cw_output_advance(cw_output *output, char *end) {
    output->at = end;
    if (end >= output->buffer + CW_OUTPUT_BYTES) {
        cw_output_flush(output);
    }
}

static inline cw_status cw_output_status(const cw_output *output, cw_error *error) {
    return output->status == CW_OK ? CW_OK
                                   : cw_fail(error, output->status, "%s", output->fault.message);
}

#endif
