/* Writes results in each output form. Write errors stay on the stream, for the caller to find. */
#ifndef CW_REPORT_REPORT_H
#define CW_REPORT_REPORT_H

#include "base/error.h"
#include "base/result.h"

#include <stdio.h>

/* Fifteen digits print 0.1 as 0.1, and tell apart the rates of any trace that can be run. */
enum { CW_RESULT_SCHEMA = 1, CW_RATE_DIGITS = 15 };

cw_status cw_write_table(FILE *out, const cw_results *results, cw_error *error);
cw_status cw_write_csv(FILE *out, const cw_results *results, cw_error *error);
cw_status cw_write_json(FILE *out, const cw_results *results, cw_error *error);

#endif
