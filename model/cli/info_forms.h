/* The two forms in which `info` prints a trace's profile. */
#ifndef CW_CLI_INFO_FORMS_H
#define CW_CLI_INFO_FORMS_H

#include "sim/analysis/profile.h"

#include <stdio.h>

void cw_info_table(FILE *out, const char *trace, const cw_trace_traits *traits,
                   const cw_profile *profile);
cw_status cw_info_json(FILE *out, const char *trace, const cw_trace_traits *traits,
                       const cw_profile *profile, cw_error *error);

#endif
