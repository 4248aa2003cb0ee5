/* What changed between two sets of results. */
#ifndef CW_REPORT_COMPARE_H
#define CW_REPORT_COMPARE_H

#include "report/report.h"

typedef struct {
    const cw_field *metric; /* a number of which less is better */
    double threshold;       /* the rise that is let through, in percent */
    cw_notes notes;
} cw_comparison_rules;

typedef enum {
    CW_REGRESSED,
    CW_MISSING,
    CW_CHANGED,
    CW_ADDED,
    CW_UNCHANGED,
    CW_VERDICTS
} cw_row_verdict;

extern const char *const cw_verdict_names[CW_VERDICTS];

typedef struct {
    cw_comparison_rules rules;
    /* Each row that is not unchanged, with the fields `verdict`, `baseline`, `change_percent` and
     * `changed_fields`. A missing row is the baseline's, and any other the new one. */
    cw_report changes;
    size_t counts[CW_VERDICTS];
} cw_comparison;

/* Both reports were read from JSON, and outlive the comparison. The caller frees `changes`, after a
 * failure too. */
cw_status cw_compare(const cw_report *baseline, const cw_report *latest, cw_comparison_rules rules,
                     cw_comparison *comparison, cw_error *error);

void cw_write_comparison_table(FILE *out, const cw_comparison *comparison);

#endif
