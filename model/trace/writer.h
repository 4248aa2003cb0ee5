/* Writes accesses as a trace file of any known format, which appears whole or not at all. */
#ifndef CW_TRACE_WRITER_H
#define CW_TRACE_WRITER_H

#include "base/batch.h"
#include "base/error.h"

enum { CW_MAX_EFFORT = 19 };

typedef struct {
    const char *format;   /* NULL: the one that the path's extension names */
    const char *fallback; /* the format where neither says; NULL makes that an error */
    /* What every span will hold. A note names each that the format cannot carry. */
    bool has_sizes, has_pcs, has_instructions;
    const char *origin;   /* how the trace was made, or NULL; cwt alone keeps it, up to 64 KiB */
    unsigned effort;      /* of compression, as a zstd level up to CW_MAX_EFFORT; 0 is quick */
    uint64_t block_bytes; /* for the formats that hold line numbers; 0 is 64 */
    cw_notes notes;
} cw_writer_options;

typedef struct cw_writer cw_writer;

/* The format that cw_writer_open would write, so that a wrong call can be refused early. */
cw_status cw_writer_choose(const char *path, const cw_writer_options *options, const char **name,
                           bool *is_binary, cw_error *error);

/* "-" is standard output. A last extension of .gz, .xz, .zst or .bz2 compresses the file. */
cw_status cw_writer_open(const char *path, const cw_writer_options *options, cw_writer **writer,
                         cw_error *error);

/* After a failure, only cw_writer_discard is left to call. */
cw_status cw_writer_put(cw_writer *writer, const cw_span *span, cw_error *error);
/* cw_writer_put as a sink. */
cw_sink cw_writer_sink(cw_writer *writer);
/* The accesses put so far. */
uint64_t cw_writer_count(const cw_writer *writer);

/* Ends the trace with the instructions that followed the last access, notes what the format could
 * not carry, and puts the file in its place. A trace with no access is refused, as it is by the
 * reader. Frees the handle either way. */
cw_status cw_writer_commit(cw_writer *writer, uint64_t trailing_instructions, cw_error *error);
/* Drops what was written. Takes NULL. */
void cw_writer_discard(cw_writer *writer);

#endif
