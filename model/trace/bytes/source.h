/* A stream of bytes seen through a small window. Sources stack: a file at the bottom, and above
 * it one for each compression, archive or text encoding that has to be undone. */
#ifndef CW_TRACE_BYTES_SOURCE_H
#define CW_TRACE_BYTES_SOURCE_H

#include "base/error.h"

enum {
    CW_SOURCE_CAPACITY = 256 << 10, /* the most that cw_source_fill can be asked for */
    CW_SOURCE_MARGIN = 128          /* bytes on either side of the window that may be touched */
};

typedef struct cw_source cw_source;

/* What makes a source's bytes. `read` yields none only at the end of the stream. */
typedef struct {
    cw_status (*read)(cw_source *source, uint8_t *into, size_t room, size_t *got, cw_error *error);
    void (*release)(void *state);
} cw_source_kind;

/* The user takes bytes by moving `next` towards `end`, and may change those in between. */
struct cw_source {
    uint8_t *next, *end;
    bool ended;        /* nothing follows `end` */
    uint64_t produced; /* the offset of `end` in the stream */
    cw_source *inner;  /* the source that this one decodes, or NULL */
    void *state;
    const cw_source_kind *kind;
    bool failed; /* then every later fill repeats `fault` */
    cw_error fault;
    uint8_t buffer[CW_SOURCE_MARGIN + CW_SOURCE_CAPACITY + CW_SOURCE_MARGIN];
};

/* "-" is standard input. No message from a source names the file: the reader adds that. */
cw_status cw_source_open(const char *path, cw_source **source, cw_error *error);
/* Puts a new source on top of `*source`. It owns `state`, even if this fails. */
cw_status cw_source_push(cw_source **source, const cw_source_kind *kind, void *state,
                         cw_error *error);
/* Closes the whole stack. Takes NULL. */
void cw_source_close(cw_source *source);

static inline size_t cw_source_available(const cw_source *source) {
    return (size_t)(source->end - source->next);
}

/* The offset of `next` in the stream. */
static inline uint64_t cw_source_offset(const cw_source *source) {
    return source->produced - cw_source_available(source);
}

/* Makes at least `want` bytes available, unless the stream ends first. It may move the window. */
cw_status cw_source_fill(cw_source *source, size_t want, cw_error *error);

/* Drops up to about `most` bytes, so that the checksums on the way get checked. */
cw_status cw_source_drain(cw_source *source, uint64_t most, cw_error *error);

/* The share of the file at the bottom that has been taken; negative for a pipe. */
double cw_source_progress(const cw_source *source);

#endif
