/* Results as CSV (RFC 4180, with LF line ends): the scalar fields, and an empty cell for null. */
#include "report/json_text.h"
#include "report/report.h"

#include <inttypes.h>
#include <string.h>

static void write_text(FILE *out, const char *text) {
    /* A spreadsheet would run a trace name that starts like a formula. "-" alone is harmless. */
    const bool looks_like_formula =
        text[0] && strchr("=+-@\t\r", text[0]) && strcmp(text, "-") != 0;
    const char *quote = strpbrk(text, ",\"\r\n") ? "\"" : "";
    fprintf(out, "%s%s", quote, looks_like_formula ? "'" : "");
    for (; *text; text++) {
        if (*text == '"') {
            fputc('"', out);
        }
        fputc(*text, out);
    }
    fputs(quote, out);
}

static void write_cell(FILE *out, cw_field_type type, cw_value value) {
    if (value.is_null) {
        return;
    }
    if (type == CW_FIELD_COUNT) {
        fprintf(out, "%" PRIu64, value.count);
    } else if (type == CW_FIELD_RATE) {
        fprintf(out, "%.*g", CW_RATE_DIGITS, value.rate);
    } else {
        write_text(out, value.text);
    }
}

static void write_saved_cell(FILE *out, const json_t *value) {
    if (json_is_string(value)) {
        write_text(out, json_string_value(value));
    } else if (json_is_number(value) || json_is_boolean(value)) {
        json_dumpf(value, out, JSON_ENCODE_ANY | JSON_REAL_PRECISION(CW_RATE_DIGITS));
    }
}

/* The names of the scalar fields that rows were saved with, and that this version does not know,
 * as the keys of an object. NULL when out of memory. */
static json_t *unknown_fields(const cw_results *results) {
    json_t *names = json_object();
    int failures = 0;
    for (size_t i = 0; i < results->count; i++) {
        const char *name = NULL;
        json_t *value = NULL;
        json_object_foreach(results->rows[i].saved, name, value) {
            if (!json_is_array(value) && !json_is_object(value) && !json_object_get(names, name)) {
                failures |= json_object_set_new(names, name, json_null());
            }
        }
    }
    for (const cw_field *field = cw_fields; field->name; field++) {
        json_object_del(names, field->name);
    }
    json_object_del(names, "settings");
    return cw_json_whole_or_null(names, failures);
}

/* A row's cells, or with no row their titles. */
static void write_line(FILE *out, const cw_result *row, bool names_settings, json_t *unknown) {
    for (const cw_field *field = cw_fields; field->name; field++) {
        fputs(field == cw_fields ? "" : ",", out);
        if (row) {
            write_cell(out, field->type, cw_field_value(field, row, &row->cache));
        } else {
            fputs(field->name, out);
        }
    }
    if (names_settings) {
        fputc(',', out);
        write_text(out, row ? row->settings : "settings");
    }
    const char *name = NULL;
    json_t *unused = NULL;
    json_object_foreach(unknown, name, unused) {
        fputc(',', out);
        if (row) {
            write_saved_cell(out, json_object_get(row->saved, name));
        } else {
            write_text(out, name);
        }
    }
    fputc('\n', out);
}

cw_status cw_write_csv(FILE *out, const cw_report *report, cw_error *error) {
    const bool names_settings = cw_report_mixes_settings(report);
    json_t *unknown = unknown_fields(&report->results);
    if (!unknown) {
        return cw_out_of_memory(error);
    }
    write_line(out, NULL, names_settings, unknown);
    for (size_t i = 0; i < report->results.count; i++) {
        write_line(out, &report->results.rows[i], names_settings, unknown);
    }
    json_decref(unknown);
    return CW_OK;
}
