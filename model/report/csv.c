/* Results as CSV (RFC 4180, with LF line ends): the scalar fields, and an empty cell for null. */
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

cw_status cw_write_csv(FILE *out, const cw_results *results, cw_error *error) {
    (void)error;
    for (const cw_field *field = cw_fields; field->name; field++) {
        fprintf(out, "%s%c", field->name, field[1].name ? ',' : '\n');
    }
    for (const cw_result *row = results->rows; row < results->rows + results->count; row++) {
        for (const cw_field *field = cw_fields; field->name; field++) {
            write_cell(out, field->type, cw_field_value(field, row, &row->cache));
            fputc(field[1].name ? ',' : '\n', out);
        }
    }
    return CW_OK;
}
