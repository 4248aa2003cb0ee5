/* The cache under study with all that is attached to it: one row of the results. */
#ifndef CW_SIM_STUDY_H
#define CW_SIM_STUDY_H

#include "sim/hierarchy.h"
#include "sim/timing.h"

typedef enum { CW_NOT_INCLUSIVE, CW_INCLUSIVE, CW_EXCLUSIVE } cw_inclusion;

/* What all the rows of a sweep have in common. */
typedef struct {
    cw_upper_plan upper;
    cw_inclusion inclusion;
    bool classify, series;
    bool has_pool, preclean;
    uint32_t pool_lines;
    const cw_timing *timing; /* or NULL */
} cw_study_settings;

typedef struct cw_study cw_study;

/* Leaves out the levels above. */
uint64_t cw_study_bytes(const cw_study_settings *options, const cw_spec *spec);
/* `options` and `trace` outlive the study. */
cw_status cw_study_create(const cw_study_settings *options, const cw_spec *spec, const char *trace,
                          cw_study **study, cw_error *error);
/* Takes NULL. */
void cw_study_destroy(cw_study *study);

const cw_spec *cw_study_spec(const cw_study *study);

/* An inclusive or exclusive cache owns its levels above, and takes the trace's accesses. Any other
 * takes the references that a filter lets through. */
cw_status cw_study_run(cw_study *study, const cw_span *span, const uint32_t *next_use,
                       cw_error *error);

/* Whether studies count no more than their caches do, and so can be spared hits that change
 * nothing. One that was spared some is told, before it finishes, of all references by kind. */
bool cw_studies_can_skip_hits(const cw_study_settings *options);
void cw_study_set_seen(cw_study *study, const uint64_t seen[CW_KINDS]);

/* Ends the warm-up. */
cw_status cw_study_start_counting(cw_study *study, cw_error *error);

/* Fills all but the row's trace and format. `filtered_by` is unused where the study owns its
 * levels. */
cw_status cw_study_finish(cw_study *study, const cw_hierarchy *filtered_by, uint64_t instructions,
                          cw_result *row, cw_error *error);

#endif
