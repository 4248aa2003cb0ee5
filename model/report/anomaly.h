/* Belady's anomaly: a cache that misses more than a smaller one. */
#ifndef CW_REPORT_ANOMALY_H
#define CW_REPORT_ANOMALY_H

#include "base/error.h"
#include "base/result.h"

/* Compares rows that differ only in their ways, or only in their sets. Notes the first `most`
 * cases, and then how many are left. */
cw_status cw_note_anomalies(const cw_results *results, size_t most, cw_notes notes,
                            cw_error *error);

#endif
