/* The parts that `--shard` makes of one sweep. Each holds a run of its rows, so the whole is the
 * parts in order. */
#ifndef CW_REPORT_PARTS_H
#define CW_REPORT_PARTS_H

#include "report/report.h"

/* Call it after cw_report_set_run(). */
cw_status cw_report_mark_part(cw_report *report, uint64_t index, uint64_t count, cw_error *error);
bool cw_report_is_part(const cw_report *report);

/* Names any file that is doubled or foreign, and the parts that are missing. At least one of the
 * files is a part. On success, `order` has the place in `files` of each part, and every file has
 * the "runs" of the whole sweep and is no longer marked. */
cw_status cw_parts_unite(cw_report files[], char *const paths[], size_t count, size_t order[],
                         cw_error *error);

#endif
