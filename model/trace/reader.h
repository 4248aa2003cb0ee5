/* Turns a trace file of any known format and compression into batches of accesses. */
#ifndef CW_TRACE_READER_H
#define CW_TRACE_READER_H

#include "base/batch.h"
#include "base/error.h"

typedef struct {
    const char *format;   /* NULL: tell it from the content */
    unsigned radix;       /* of rw addresses: 10, 16, or 0 for 16 unless they look decimal */
    uint64_t block_bytes; /* scales the formats that hold line numbers */
    cw_notes notes;
} cw_reader_options;

/* Known once the reader is open. The strings `format` and `compression` are static. */
typedef struct {
    const char *format;
    const char *compression; /* NULL for a plain file */
    const char *origin;      /* the file's own note of how it was made, or NULL */
    bool has_sizes, has_pcs, has_instructions;
    bool numbers_blocks; /* the addresses depend on block_bytes */
} cw_trace_traits;

typedef struct cw_reader cw_reader;

/* "-" is standard input. A trace with no record is refused. */
cw_status cw_reader_open(const char *path, const cw_reader_options *options, cw_reader **reader,
                         cw_error *error);
/* Takes NULL. */
void cw_reader_close(cw_reader *reader);

const cw_trace_traits *cw_reader_traits(const cw_reader *reader);

/* Refills the batch; a count of 0 is the end. The good accesses before a fault are delivered
 * first and the next call fails, so that a run which stops short of the fault succeeds. */
cw_status cw_reader_next(cw_reader *reader, cw_batch *batch, cw_error *error);

/* At the end: the instructions that followed the last access. */
uint64_t cw_reader_trailing_instructions(const cw_reader *reader);

/* The share of the file read so far, from 0 to 1; negative for a pipe. */
double cw_reader_progress(const cw_reader *reader);

#endif
