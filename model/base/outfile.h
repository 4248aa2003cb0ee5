/* An output file that appears whole or not at all: a failed run, a full disk or Ctrl-C leaves
 * what was there before. */
#ifndef CW_BASE_OUTFILE_H
#define CW_BASE_OUTFILE_H

#include "base/error.h"

#include <stdio.h>

typedef struct cw_outfile cw_outfile;

/* "-" is standard output. Devices and pipes are written in place. */
cw_status cw_outfile_open(const char *path, cw_outfile **file, cw_error *error);
/* It may have no file descriptor. Its errors need no checks: the commit reports them. */
FILE *cw_outfile_stream(cw_outfile *file);
/* Writes to the stream, and fails at once on a full disk: for long output. */
cw_status cw_outfile_write(cw_outfile *file, const void *bytes, size_t count, cw_error *error);
/* Reports any write that failed, puts the file in its place, and frees the handle either way. */
cw_status cw_outfile_commit(cw_outfile *file, cw_error *error);
/* Drops what was written. Takes NULL. */
void cw_outfile_discard(cw_outfile *file);

#endif
