/* What is saved about a run, so that it can be repeated, and its rows told from another run's. */
#ifndef CW_CLI_RUN_RECORD_H
#define CW_CLI_RUN_RECORD_H

#include "cli/results_output.h"

/* An item of the JSON's "runs"; NULL when out of memory. The operands are the traces. */
json_t *cw_record_run(const cw_args *args, cw_form form, const cw_results *results);

#endif
