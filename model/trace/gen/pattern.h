/* The patterns that gen knows, their parameters, and how they are spelt. */
#ifndef CW_TRACE_GEN_PATTERN_H
#define CW_TRACE_GEN_PATTERN_H

#include "base/error.h"

typedef enum {
    CW_UNIFORM,
    CW_HOT_COLD,
    CW_TEMPORAL,
    CW_ZIPF,
    CW_LOOP,
    CW_SCAN,
    CW_STRIDE,
    CW_PATTERNS
} cw_pattern;

/* Shares and alpha are kept in millionths. */
enum { CW_MILLION = 1000000 };

/* Of `first`: past the lines of all the other phases. */
#define CW_FRESH_LINES UINT64_MAX

/* A pattern and its parameters; docs/trace-tools.md gives their meanings. */
typedef struct {
    cw_pattern pattern;
    uint64_t count, writes, first, lines;
    uint64_t hot, share;    /* hot-cold */
    uint64_t reuse, window; /* temporal */
    uint64_t alpha;         /* zipf */
    uint64_t step;          /* stride */
} cw_phase;

/* Parses NAME[:KEY=VALUE]... `phase` comes in with the defaults for `count` and `writes`. */
cw_status cw_phase_parse(const char *text, cw_phase *phase, cw_error *error);

/* From 0 to 100, such as `12.5` or `12.5%`, into millionths of the whole. */
cw_status cw_parse_percent(const char *text, uint64_t *share, cw_error *error);

#endif
