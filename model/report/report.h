/* Rows of results with what is known of the runs behind them, and each form that they are written
 * in. Write errors stay on the stream, for the caller to find. */
#ifndef CW_REPORT_REPORT_H
#define CW_REPORT_REPORT_H

#include "base/error.h"
#include "base/result.h"
#include "report/cost.h"

#include <jansson.h>
#include <stdio.h>

/* Fifteen digits print 0.1 as 0.1, and tell apart the rates of any trace that can be run. */
enum { CW_RESULT_SCHEMA = 1, CW_RATE_DIGITS = 15 };

/* All zero is an empty report, which is safe to free. */
typedef struct {
    cw_results results;
    json_t *about;  /* the JSON's members besides the schema and the rows: runs, streams, others */
    json_t *source; /* holds what the rows point into, if they were read */
    const cw_cost_table *costs; /* for HTML; borrowed, and may be NULL */
} cw_report;

void cw_report_free(cw_report *report);

/* Says which run made the report's rows, and takes over the reference to `run`, which may be NULL
 * for want of memory. */
cw_status cw_report_set_run(cw_report *report, json_t *run, cw_error *error);

/* The settings that all the runs have, else "". A saved row that names none has these. */
const char *cw_report_usual_settings(const cw_report *report);
/* Whether the rows have to name their settings. */
bool cw_report_mixes_settings(const cw_report *report);

/* Reads saved JSON; "-" is standard input. The caller frees the report, after a failure too. */
cw_status cw_report_read(const char *path, cw_report *report, cw_error *error);

cw_status cw_write_table(FILE *out, const cw_report *report, cw_error *error);
cw_status cw_write_csv(FILE *out, const cw_report *report, cw_error *error);
cw_status cw_write_json(FILE *out, const cw_report *report, cw_error *error);
cw_status cw_write_html(FILE *out, const cw_report *report, cw_error *error);

/* Fails if this build cannot write HTML. */
cw_status cw_check_html(cw_error *error);

#endif
