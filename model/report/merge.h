/* Joins saved results into one report. */
#ifndef CW_REPORT_MERGE_H
#define CW_REPORT_MERGE_H

#include "report/report.h"

/* A single file keeps its rows as they are. Of several, a row that two hold is kept once, with the
 * fields that either has, and is refused if their counts differ. The parts of a sweep must all
 * be there, and give what one run would. The caller frees the report, after a failure too. */
cw_status cw_report_read_all(char *const paths[], size_t count, cw_notes notes, cw_report *report,
                             cw_error *error);

/* Notes each name that stands for one file in `a`'s runs and for another in `b`'s. */
void cw_note_changed_traces(const cw_report *a, const cw_report *b, const char *b_path,
                            cw_notes notes);

#endif
