/* The members of saved JSON, but for the result fields, which have their table in base/result.c. */
#include "report/shapes.h"

#include <stdlib.h>
#include <string.h>

enum { OPTIONAL = CW_JSON_OPTIONAL, LIST = CW_JSON_LIST };

const cw_json_member cw_file_shape[] = {
    {"results", CW_JSON_OBJECT, LIST},
    {"runs", CW_JSON_OBJECT, LIST | OPTIONAL},
    {"streams", CW_JSON_OBJECT, LIST | OPTIONAL},
    {"shard", CW_JSON_OBJECT, OPTIONAL},
    {0},
};

const cw_json_member cw_row_shape[] = {
    {"trace", CW_JSON_TEXT, 0},
    {"format", CW_JSON_LABEL, OPTIONAL},
    {"policy", CW_JSON_LABEL, 0},
    {"size", CW_JSON_POSITIVE, 0},
    {"ways", CW_JSON_POSITIVE, 0},
    {"line", CW_JSON_POSITIVE, 0},
    {"sets", CW_JSON_POSITIVE, 0},
    {"accesses", CW_JSON_COUNT, 0},
    {"misses", CW_JSON_COUNT, 0},
    {"settings", CW_JSON_LABEL, OPTIONAL},
    {"upper", CW_JSON_OBJECT, LIST | OPTIONAL},
    {"series", CW_JSON_OBJECT, OPTIONAL},
    {0},
};

const cw_json_member cw_upper_shape[] = {
    {"name", CW_JSON_LABEL, 0},
    {"policy", CW_JSON_LABEL, 0},
    {0},
};

const cw_json_member cw_series_shape[] = {
    {"step", CW_JSON_POSITIVE, 0},
    {"misses", CW_JSON_COUNT, LIST},
    {"psel_bits", CW_JSON_POSITIVE, OPTIONAL},
    {"psel", CW_JSON_COUNT, LIST},
    {"set_group", CW_JSON_POSITIVE, 0},
    {"set_misses", CW_JSON_COUNT, LIST},
    {"set_peaks", CW_JSON_COUNT, LIST},
    {"line_sampling", CW_JSON_POSITIVE, 0},
    {"line_histogram", CW_JSON_COUNT, LIST},
    {"line_addresses", CW_JSON_ADDRESS, LIST},
    {"line_misses", CW_JSON_COUNT, LIST},
    {0},
};

const cw_json_member cw_run_shape[] = {
    {"version", CW_JSON_LABEL, 0},
    {"command", CW_JSON_TEXT, LIST},
    {"settings", CW_JSON_LABEL, 0},
    {"traces", CW_JSON_OBJECT, LIST},
    {0},
};

const cw_json_member cw_run_trace_shape[] = {
    {"trace", CW_JSON_TEXT, 0},
    {"bytes", CW_JSON_COUNT, OPTIONAL},
    {"crc32", CW_JSON_ADDRESS, OPTIONAL},
    {0},
};

const cw_json_member cw_stream_shape[] = {
    {"trace", CW_JSON_TEXT, 0},
    {"settings", CW_JSON_LABEL, 0},
    {"line", CW_JSON_POSITIVE, 0},
    {"above_levels", CW_JSON_FLAG, 0},
    {"step", CW_JSON_POSITIVE, 0},
    {"addresses", CW_JSON_ADDRESS, LIST},
    {"first_uses", CW_JSON_COUNT, 0},
    {"reuse", CW_JSON_COUNT, LIST},
    {0},
};

static const char *const kind_names[] = {
    [CW_JSON_TEXT] = "text",
    [CW_JSON_LABEL] = "text with no control character",
    [CW_JSON_ADDRESS] = "text of 1 to 16 hex digits",
    [CW_JSON_COUNT] = "a whole number from 0",
    [CW_JSON_POSITIVE] = "a whole number from 1",
    [CW_JSON_RATE] = "a number from 0",
    [CW_JSON_FLAG] = "true or false",
    [CW_JSON_OBJECT] = "an object",
};

static bool is_label(const char *text) {
    while ((unsigned char)*text >= ' ') {
        text++;
    }
    return *text == '\0';
}

static bool is_address(const char *text) {
    const size_t digits = strspn(text, "0123456789abcdef");
    return digits >= 1 && digits <= 16 && text[digits] == '\0';
}

static bool is_kind(const json_t *value, cw_json_kind kind) {
    switch (kind) {
    case CW_JSON_TEXT:
        return json_is_string(value);
    case CW_JSON_LABEL:
        return json_is_string(value) && is_label(json_string_value(value));
    case CW_JSON_ADDRESS:
        return json_is_string(value) && is_address(json_string_value(value));
    case CW_JSON_COUNT:
    case CW_JSON_POSITIVE:
        return json_is_integer(value) && json_integer_value(value) >= (kind == CW_JSON_POSITIVE);
    case CW_JSON_RATE:
        return json_is_number(value) && json_number_value(value) >= 0;
    case CW_JSON_FLAG:
        return json_is_boolean(value);
    case CW_JSON_OBJECT:
        return json_is_object(value);
    }
    return false;
}

/* Ends a message that names the place. */
static cw_status refuse(const json_t *value, const char *wanted, cw_error *error) {
    enum { SHOWN = 40 };
    char *text = json_dumps(value, JSON_ENCODE_ANY | JSON_ENSURE_ASCII);
    cw_error_append(error, " should be %s, not %.*s%s", wanted, SHOWN, text ? text : "that",
                    text && strlen(text) > SHOWN ? "..." : "");
    free(text);
    return CW_FAILED;
}

cw_status cw_check_member(const json_t *object, cw_json_member member, const char *place,
                          cw_error *error) {
    const json_t *value = json_object_get(object, member.name);
    if ((member.flags & OPTIONAL) && (!value || json_is_null(value))) {
        return CW_OK;
    }
    if (!value) {
        return cw_fail(error, CW_FAILED, "%s%s is missing", place, member.name);
    }
    const bool is_list = member.flags & LIST;
    if (is_list ? !json_is_array(value) : !is_kind(value, member.kind)) {
        cw_error_set(error, "%s%s", place, member.name);
        return refuse(value, is_list ? "a list" : kind_names[member.kind], error);
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        if (!is_kind(json_array_get(value, i), member.kind)) {
            cw_error_set(error, "%s%s[%zu]", place, member.name, i);
            return refuse(json_array_get(value, i), kind_names[member.kind], error);
        }
    }
    return CW_OK;
}

cw_status cw_check_shape(const json_t *object, const cw_json_member shape[], const char *place,
                         cw_error *error) {
    for (const cw_json_member *member = shape; member->name; member++) {
        CW_TRY(cw_check_member(object, *member, place, error));
    }
    return CW_OK;
}
