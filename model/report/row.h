/* How one row is told from another, by a program and by a person. */
#ifndef CW_REPORT_ROW_H
#define CW_REPORT_ROW_H

#include "base/result.h"

#include <jansson.h>

/* A JSON string that is equal for rows of one trace, geometry and policy, and one `settings`.
 * NULL when out of memory. */
json_t *cw_row_key(const cw_result *row, const char *settings);
bool cw_same_trace_and_settings(const cw_result *a, const cw_result *b);

typedef struct {
    char text[96];
} cw_cache_name;

/* "1M, 8 ways, 64-byte lines", or "10 frames of 4K" for a single set. */
cw_cache_name cw_name_cache(const cw_level_result *cache);

/* Writes a trace's name with "?" for each control character, which a terminal would obey. */
void cw_put_name(FILE *out, const char *name);

/* A new reference; NULL when out of memory. */
json_t *cw_value_as_json(cw_field_type type, cw_value value);

#endif
