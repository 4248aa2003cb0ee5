/* Series as JSON. Each function returns a new reference, or NULL when out of memory. */
#ifndef CW_REPORT_SERIES_JSON_H
#define CW_REPORT_SERIES_JSON_H

#include "base/result.h"

#include <jansson.h>

/* The row's own series, whether it was just run or read; JSON's null if it has none. */
json_t *cw_series_as_json(const cw_result *row);
/* The row has a stream. */
json_t *cw_stream_as_json(const cw_result *row);

#endif
