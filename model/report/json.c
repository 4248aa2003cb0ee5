/* Results as JSON, one row to a line, so that a large sweep is never in memory twice. */
#include "report/json_text.h"
#include "report/report.h"
#include "report/row.h"
#include "report/series_json.h"

enum { DUMP_FLAGS = JSON_ENCODE_ANY | JSON_REAL_PRECISION(CW_RATE_DIGITS) };

/* A level above has a name, and none of the fields that belong to the whole row. */
static json_t *level_as_json(const cw_result *row, const cw_level_result *level) {
    json_t *object = level->name ? json_pack("{ss}", "name", level->name) : json_object();
    int failures = 0;
    for (const cw_field *field = cw_fields; field->name; field++) {
        if (field->of_level || !level->name) {
            failures |= json_object_set_new(
                object, field->name,
                cw_value_as_json(field->type, cw_field_value(field, row, level)));
        }
    }
    return cw_json_whole_or_null(object, failures);
}

/* Whatever a later version saved goes back as it came. */
static int add_unknown_fields(json_t *object, json_t *saved) {
    return saved ? json_object_update_missing(object, saved) : 0;
}

static json_t *upper_as_json(const cw_result *row) {
    const json_t *saved = json_object_get(row->saved, "upper");
    json_t *upper = json_array();
    int failures = 0;
    for (size_t i = 0; i < row->upper_count; i++) {
        json_t *level = level_as_json(row, &row->upper[i]);
        failures |= add_unknown_fields(level, json_array_get(saved, i));
        failures |= json_array_append_new(upper, level);
    }
    return cw_json_whole_or_null(upper, failures);
}

static json_t *row_as_json(const cw_result *row, bool names_settings) {
    json_t *object = level_as_json(row, &row->cache);
    int failures = json_object_set_new(object, "upper", upper_as_json(row));
    if (names_settings) {
        failures |= json_object_set_new(object, "settings", json_string(row->settings));
    }
    if (row->series) {
        failures |= json_object_set_new(object, "series", cw_series_as_json(row));
    }
    return cw_json_whole_or_null(object, failures | add_unknown_fields(object, row->saved));
}

static void write_item(FILE *out, size_t index, const json_t *item) {
    fputs(index ? ",\n" : "\n", out);
    json_dumpf(item, out, DUMP_FLAGS);
}

static cw_status write_member(FILE *out, const char *name, const json_t *value, cw_error *error) {
    json_t *key = json_string(name);
    if (!key) {
        return cw_out_of_memory(error);
    }
    fputs(", ", out);
    json_dumpf(key, out, DUMP_FLAGS);
    json_decref(key);
    fputs(": ", out);
    if (!json_is_array(value)) {
        json_dumpf(value, out, DUMP_FLAGS);
        return CW_OK;
    }
    fputc('[', out);
    for (size_t i = 0; i < json_array_size(value); i++) {
        write_item(out, i, json_array_get(value, i));
    }
    fputs("\n]", out);
    return CW_OK;
}

cw_status cw_write_json(FILE *out, const cw_report *report, cw_error *error) {
    const bool names_settings = cw_report_mixes_settings(report);
    fprintf(out, "{\"schema\": %d, \"results\": [", CW_RESULT_SCHEMA);
    for (size_t i = 0; i < report->results.count; i++) {
        json_t *row = row_as_json(&report->results.rows[i], names_settings);
        if (!row) {
            return cw_out_of_memory(error);
        }
        write_item(out, i, row);
        json_decref(row);
    }
    fputs("\n]", out);
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(report->about, name, value) {
        CW_TRY(write_member(out, name, value, error));
    }
    fputs("}\n", out);
    return CW_OK;
}
