/* What the values in saved JSON must look like. Members that no shape names are let through. */
#ifndef CW_REPORT_SHAPES_H
#define CW_REPORT_SHAPES_H

#include "base/error.h"

#include <jansson.h>

typedef enum {
    CW_JSON_TEXT,
    CW_JSON_LABEL, /* text with no control character */
    CW_JSON_ADDRESS,
    CW_JSON_COUNT,
    CW_JSON_POSITIVE,
    CW_JSON_RATE,
    CW_JSON_FLAG,
    CW_JSON_OBJECT
} cw_json_kind;

enum { CW_JSON_OPTIONAL = 1 /* may be absent or null */, CW_JSON_LIST = 2 };

typedef struct {
    const char *name; /* NULL ends a shape */
    cw_json_kind kind;
    unsigned flags;
} cw_json_member;

extern const cw_json_member cw_file_shape[], cw_row_shape[], cw_upper_shape[], cw_series_shape[],
    cw_run_shape[], cw_run_trace_shape[], cw_stream_shape[];

/* `place` names the object in a message, as in "results[3]."; it may be empty. */
cw_status cw_check_member(const json_t *object, cw_json_member member, const char *place,
                          cw_error *error);
cw_status cw_check_shape(const json_t *object, const cw_json_member shape[], const char *place,
                         cw_error *error);

#endif
