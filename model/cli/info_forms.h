/* The forms in which `info` prints a trace's profile and its curve. */
#ifndef CW_CLI_INFO_FORMS_H
#define CW_CLI_INFO_FORMS_H

#include "sim/analysis/curve.h"
#include "sim/analysis/profile.h"

#include <stdio.h>

void cw_info_table(FILE *out, const char *trace, const cw_trace_traits *traits,
                   const cw_profile *profile);
cw_status cw_info_json(FILE *out, const char *trace, const cw_trace_traits *traits,
                       const cw_profile *profile, cw_error *error);
/* A row for one frame, and for each count of frames that misses less than the one before. */
void cw_info_curve(FILE *out, const cw_curve *curve, uint64_t line_bytes);

#endif
