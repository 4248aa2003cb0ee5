/* Saved JSON back to rows. A field that the file lacks is null; one that this version lacks stays
 * with the row. */
#include "report/report.h"
#include "report/shapes.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { PLACE_BYTES = 96 };

static cw_status read_field(const json_t *object, const cw_field *field, const char *place,
                            cw_value *value, cw_error *error) {
    const cw_json_kind kind = field->type == CW_FIELD_COUNT  ? CW_JSON_COUNT
                              : field->type == CW_FIELD_RATE ? CW_JSON_RATE
                                                             : CW_JSON_TEXT;
    CW_TRY(cw_check_member(object, (cw_json_member){field->name, kind, CW_JSON_OPTIONAL}, place,
                           error));
    const json_t *saved = json_object_get(object, field->name);
    if (field->type == CW_FIELD_INLINE_TEXT && json_string_length(saved) >= CW_POLICY_TEXT_BYTES) {
        return cw_fail(error, CW_FAILED, "%s%s is past the limit of %d bytes", place, field->name,
                       CW_POLICY_TEXT_BYTES - 1);
    }
    *value = (cw_value){.is_null = !saved || json_is_null(saved),
                        .text = json_string_value(saved),
                        .count = (uint64_t)json_integer_value(saved),
                        .rate = json_number_value(saved)};
    return CW_OK;
}

static cw_status read_level(const json_t *object, const char *place, cw_result *row,
                            cw_level_result *level, cw_error *error) {
    for (const cw_field *field = cw_fields; field->name; field++) {
        if (field->of_level || !level->name) {
            cw_value value;
            CW_TRY(read_field(object, field, place, &value, error));
            cw_field_set(field, row, level, value);
        }
    }
    return CW_OK;
}

static cw_status read_upper_levels(size_t index, cw_result *row, cw_error *error) {
    const json_t *upper = json_object_get(row->saved, "upper");
    row->upper_count = json_array_size(upper);
    if (row->upper_count == 0) {
        return CW_OK;
    }
    row->upper = calloc(row->upper_count, sizeof *row->upper);
    if (!row->upper) {
        return cw_out_of_memory(error);
    }
    for (size_t i = 0; i < row->upper_count; i++) {
        const json_t *level = json_array_get(upper, i);
        char place[PLACE_BYTES];
        snprintf(place, sizeof place, "results[%zu].upper[%zu].", index, i);
        CW_TRY(cw_check_shape(level, cw_upper_shape, place, error));
        row->upper[i].name = json_string_value(json_object_get(level, "name"));
        CW_TRY(read_level(level, place, row, &row->upper[i], error));
    }
    return CW_OK;
}

static cw_status read_row(json_t *saved, size_t index, const char *usual_settings, cw_result *row,
                          cw_error *error) {
    char place[PLACE_BYTES];
    snprintf(place, sizeof place, "results[%zu].", index);
    CW_TRY(cw_check_shape(saved, cw_row_shape, place, error));
    const char *settings = json_string_value(json_object_get(saved, "settings"));
    row->settings = settings ? settings : usual_settings;
    row->saved = saved;
    CW_TRY(read_level(saved, place, row, &row->cache, error));
    const json_t *series = json_object_get(saved, "series");
    snprintf(place, sizeof place, "results[%zu].series.", index);
    CW_TRY(json_is_object(series) ? cw_check_shape(series, cw_series_shape, place, error) : CW_OK);
    return read_upper_levels(index, row, error);
}

/* `list_name` is the list's place. */
static cw_status check_each(const json_t *list, const char *list_name, const cw_json_member shape[],
                            cw_error *error) {
    for (size_t i = 0; i < json_array_size(list); i++) {
        char place[2 * PLACE_BYTES];
        snprintf(place, sizeof place, "%s[%zu].", list_name, i);
        CW_TRY(cw_check_shape(json_array_get(list, i), shape, place, error));
    }
    return CW_OK;
}

static cw_status check_file(const json_t *file, cw_error *error) {
    const json_t *schema = json_object_get(file, "schema");
    if (!schema) {
        return cw_fail(error, CW_FAILED, "this JSON has no \"schema\", so it holds no results");
    }
    CW_TRY(cw_check_member(file, (cw_json_member){"schema", CW_JSON_POSITIVE, 0}, "", error));
    if (json_integer_value(schema) > CW_RESULT_SCHEMA) {
        return cw_fail(error, CW_FAILED,
                       "its schema is %" JSON_INTEGER_FORMAT
                       ", from a later version; clockway %s reads schema %d",
                       json_integer_value(schema), cw_version(), CW_RESULT_SCHEMA);
    }
    CW_TRY(cw_check_shape(file, cw_file_shape, "", error));
    const json_t *runs = json_object_get(file, "runs");
    CW_TRY(check_each(runs, "runs", cw_run_shape, error));
    for (size_t i = 0; i < json_array_size(runs); i++) {
        char place[PLACE_BYTES];
        snprintf(place, sizeof place, "runs[%zu].traces", i);
        CW_TRY(check_each(json_object_get(json_array_get(runs, i), "traces"), place,
                          cw_run_trace_shape, error));
    }
    return check_each(json_object_get(file, "streams"), "streams", cw_stream_shape, error);
}

static cw_status read_rows(cw_report *report, cw_error *error) {
    const json_t *rows = json_object_get(report->source, "results");
    report->about = json_copy(report->source);
    report->results.rows = calloc(json_array_size(rows) + 1, sizeof *report->results.rows);
    if (!report->about || !report->results.rows) {
        return cw_out_of_memory(error);
    }
    json_object_del(report->about, "schema");
    json_object_del(report->about, "results");
    report->results.count = json_array_size(rows);
    const char *settings = cw_report_usual_settings(report);
    for (size_t i = 0; i < report->results.count; i++) {
        CW_TRY(read_row(json_array_get(rows, i), i, settings, &report->results.rows[i], error));
    }
    return CW_OK;
}

/* Some editors and shells put one before UTF-8. */
static void skip_byte_order_mark(FILE *in) {
    for (const char *mark = "\xEF\xBB\xBF"; *mark; mark++) {
        const int byte = getc(in);
        if (byte != (unsigned char)*mark) {
            ungetc(byte, in);
            return;
        }
    }
}

static cw_status parse(FILE *in, cw_report *report, cw_error *error) {
    json_error_t fault;
    const int first = ungetc(getc(in), in);
    if (first == 0xFF || first == 0xFE) {
        return cw_fail(error, CW_FAILED, "this looks like UTF-16; save it as UTF-8");
    }
    skip_byte_order_mark(in);
    report->source = json_loadf(in, JSON_REJECT_DUPLICATES, &fault);
    if (ferror(in)) {
        return cw_fail(error, CW_FAILED, "cannot read: %s", strerror(errno));
    }
    if (report->source) {
        return CW_OK;
    }
    if (fault.position == 0 && feof(in)) {
        return cw_fail(error, CW_FAILED, "the file is empty");
    }
    const bool never_began = strstr(fault.text, "'[' or '{' expected") || fault.position == 0;
    return cw_fail(error, CW_FAILED, "line %d, column %d: %s", fault.line, fault.column,
                   never_began ? "this is not JSON; save results with '--output json'"
                               : fault.text);
}

static cw_status read_stream(FILE *in, cw_report *report, cw_error *error) {
    CW_TRY(parse(in, report, error));
    CW_TRY(check_file(report->source, error));
    return read_rows(report, error);
}

cw_status cw_report_read(const char *path, cw_report *report, cw_error *error) {
    *report = (cw_report){0};
    const bool is_piped = strcmp(path, "-") == 0;
    FILE *in = is_piped ? stdin : fopen(path, "r");
    if (!in) {
        return cw_fail(error, CW_FAILED, "cannot open %s: %s", path, strerror(errno));
    }
    const cw_status status = read_stream(in, report, error);
    if (!is_piped) {
        fclose(in);
    }
    if (status != CW_OK) {
        cw_error_locate(error, "%s", is_piped ? "standard input" : path);
    }
    return status;
}
