/* The public C API of clockway: simulate a cache, read a trace, fetch the results.
 *
 * The library never prints or exits. A call that can fail returns a status, and explains itself
 * in the cw_error that it was given, which may be NULL. Handles share nothing, so each may live
 * on its own thread. */
#ifndef CLOCKWAY_CLOCKWAY_H
#define CLOCKWAY_CLOCKWAY_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The values are the exit statuses of the clockway program. */
typedef enum {
    CW_OK = 0,
    CW_FAILED = 1,   /* bad input, or the system refused */
    CW_BAD_CALL = 2, /* the request makes no sense, or is past a limit */
    CW_MISMATCH = 3  /* the model and the RTL differ */
} cw_status;

enum { CW_MESSAGE_BYTES = 4096 };

typedef struct {
    char message[CW_MESSAGE_BYTES];
} cw_error;

typedef enum {
    CW_READ = 0,
    CW_WRITE = 1,
    CW_FETCH = 2,
    CW_WRITEBACK = 3, /* a dirty line from the level above */
    CW_CLEAN = 4,
    CW_INVALIDATE = 5
} cw_kind;

typedef struct {
    uint64_t address;
    uint64_t pc;   /* 0 where unknown */
    uint32_t size; /* bytes; 0 counts as 1 */
    cw_kind kind;
} cw_access;

/* What an access did to its line's set. */
typedef struct {
    uint64_t victim; /* the address of the line that was evicted, else 0 */
    bool hit, evicted;
    bool was_dirty; /* of the line that was evicted, cleaned or invalidated */
} cw_line_outcome;

typedef struct cw_cache cw_cache;
typedef struct cw_trace cw_trace;

const char *cw_version(void);

/* A write-back cache. `size` and `line` are bytes; `policy` is spelt as on the command line, such
 * as "lru-k:k=3". opt is refused, because it needs the whole trace in advance. */
cw_status cw_cache_create(uint64_t size, uint32_t ways, uint32_t line, const char *policy,
                          cw_cache **cache, cw_error *error);
void cw_cache_destroy(cw_cache *cache);

/* `hit`, unless NULL, tells whether every line of the access was present. */
cw_status cw_cache_access(cw_cache *cache, const cw_access *access, bool *hit, cw_error *error);

/* The same for an access that lies within one line, and with the victim: for a caller that keeps
 * the data, or has a level below. */
cw_status cw_cache_access_line(cw_cache *cache, const cw_access *access, cw_line_outcome *outcome,
                               cw_error *error);

/* Runs what is left of the trace through the cache, in batches: the fast way. */
cw_status cw_cache_replay(cw_cache *cache, cw_trace *trace, cw_error *error);

/* Reads a whole-number result field by its name in the JSON output, such as "misses". False if
 * there is no such field, or if this cache has no value for it. */
bool cw_cache_result(const cw_cache *cache, const char *field, uint64_t *value);

/* "-" is standard input. A NULL `format` is told from the content. Formats that hold line numbers
 * in place of addresses are scaled by `line`. */
cw_status cw_trace_open(const char *path, const char *format, uint32_t line, cw_trace **trace,
                        cw_error *error);
void cw_trace_close(cw_trace *trace);

/* Sets `*found` to false at the end of the trace. */
cw_status cw_trace_next(cw_trace *trace, cw_access *access, bool *found, cw_error *error);

#ifdef __cplusplus
}
#endif

#endif
