/* The part of a trace that a run uses: what is left by --skip, --warmup, --limit and --data-only.
 * The three counts are of accesses as the reader yields them. */
#ifndef CW_SIM_FEED_H
#define CW_SIM_FEED_H

#include "trace/reader.h"

/* Told how far a trace has been read: `share` is negative for a pipe. All zero tells nobody. */
typedef struct {
    void (*update)(void *context, const char *trace, double share, uint64_t accesses);
    void *context;
} cw_progress;

typedef struct {
    cw_reader_options reader;
    uint64_t skip, warmup;
    uint64_t limit; /* 0 is none */
    bool data_only;
    cw_progress progress;
} cw_feed_options;

typedef struct cw_feed cw_feed;

/* `path` outlives the feed. */
cw_status cw_feed_open(const char *path, const cw_feed_options *options, cw_feed **feed,
                       cw_error *error);
/* Takes NULL. */
void cw_feed_close(cw_feed *feed);

const cw_trace_traits *cw_feed_traits(const cw_feed *feed);

/* The span is good until the next call, and a count of 0 is the end. No span mixes warm-up with
 * counted accesses. A dropped fetch hands its instructions to the next access. A trace that ends
 * before counting starts is an error; one that ends short of the limit gets a note. */
cw_status cw_feed_next(cw_feed *feed, cw_span *span, bool *counted, cw_error *error);

/* At the end: the instructions of the counted part, or CW_NULL where the trace counts none; and
 * those of them that followed the last access handed out. */
uint64_t cw_feed_instructions(const cw_feed *feed);
uint64_t cw_feed_trailing_instructions(const cw_feed *feed);

#endif
