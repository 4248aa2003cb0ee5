/* Which levels stand above the cache under study.
 *
 * Fetches enter at l1i and all else at l1d; l1 stands for both. An access whose first level is
 * absent goes straight to the next. */
#ifndef CW_SIM_UPPER_H
#define CW_SIM_UPPER_H

#include "sim/level.h"

typedef enum { CW_L1, CW_L1I, CW_L1D, CW_L2, CW_UPPER_PLACES } cw_upper_place;

extern const char *const cw_upper_names[CW_UPPER_PLACES];

typedef struct {
    bool present;
    cw_shape shape; /* a line of 0 is that of the cache under study */
    cw_policy_choice policy;
} cw_upper_choice;

/* Parses size=,ways=[,line=,policy=]. */
cw_status cw_upper_parse(const char *text, cw_upper_choice *choice, cw_error *error);

typedef struct {
    cw_upper_choice level[CW_UPPER_PLACES];
    bool writeback_touch;
    bool ignore_size; /* an access of the trace ends where its first line does */
} cw_upper_plan;

bool cw_upper_plan_is_empty(const cw_upper_plan *plan);

/* The spec of a level that is present. `line` is that of the cache under study. */
cw_status cw_upper_spec(const cw_upper_plan *plan, cw_upper_place place, uint64_t line,
                        cw_spec *spec, cw_error *error);

/* The memory that the levels take. It fails if any of them cannot be built. */
cw_status cw_upper_check(const cw_upper_plan *plan, uint64_t line, uint64_t *bytes,
                         cw_error *error);

/* cw_policy_check_trace() for each level. */
cw_status cw_upper_check_trace(const cw_upper_plan *plan, const char *trace, bool has_pcs,
                               cw_error *error);

#endif
