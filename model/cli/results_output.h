/* Where results go, and in which form: what `sim`, `cosim` and `report` share. */
#ifndef CW_CLI_RESULTS_OUTPUT_H
#define CW_CLI_RESULTS_OUTPUT_H

#include "base/outfile.h"
#include "cli/command.h"
#include "report/report.h"

extern const cw_option cw_output_options[]; /* --output, -o */

typedef enum { CW_AS_TABLE, CW_AS_CSV, CW_AS_JSON, CW_AS_HTML } cw_form;

typedef struct {
    const char *path; /* "-" is standard output */
    cw_form form;
} cw_destination;

cw_status cw_read_output_options(const cw_args *args, cw_destination *destination, cw_error *error);

/* Whether `path` is the regular file that `input` names; that may be "-". */
bool cw_is_same_file(const char *path, const char *input);

/* If `status` is CW_OK, writes the report and commits the file; else discards the file and returns
 * `status`. */
cw_status cw_deliver(cw_status status, const cw_report *report, cw_form form, cw_outfile *file,
                     cw_error *error);

/* To the console. */
cw_status cw_say_anomalies(const cw_report *report, cw_error *error);

#endif
