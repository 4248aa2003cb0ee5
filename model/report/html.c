/* The HTML report: a fixed page, made from page/ at build time, around the results as JSON. */
#include "report/anomaly.h"
#include "report/json_text.h"
#include "report/report.h"
#include "report/row.h"
#include "report/series_json.h"

#include <string.h>

/* Empty if the build had no Chart.js. */
extern const unsigned char cw_page[];

static const char data_mark[] = "@DATA@";

enum { MOST_NOTES = 50, MOST_ADDRESSES = 50000 };

cw_status cw_check_html(cw_error *error) {
    if (!cw_page[0]) {
        return cw_fail(error, CW_FAILED,
                       "this clockway was built without Chart.js, so it cannot write HTML: install "
                       "libjs-chart.js, then run cmake and build again. Results saved with "
                       "'--series -o FILE.json' can be drawn later");
    }
    return CW_OK;
}

/* In JSON, '<' stands only in strings. Escaped, no name can end the script that holds it. */
static int put_escaped(const char *text, size_t size, void *out) {
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '<') {
            fputs("\\u003c", out);
        } else {
            fputc(text[i], out);
        }
    }
    return 0;
}

/* Takes over the reference to `value`, which may be NULL for want of memory. */
static cw_status put_value(FILE *out, const char *before, json_t *value, cw_error *error) {
    fputs(before, out);
    const size_t flags = JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(CW_RATE_DIGITS);
    const int failed = json_dump_callback(value, put_escaped, out, flags);
    json_decref(value);
    return failed ? cw_out_of_memory(error) : CW_OK;
}

/* The names stand once and each row is a list of values, at a third of the size of an object. */
static cw_status put_rows(FILE *out, const cw_results *results, cw_error *error) {
    fputs("\"fields\":[", out);
    for (const cw_field *field = cw_fields; field->name; field++) {
        fprintf(out, "\"%s\",", field->name);
    }
    fputs("\"settings\",\"series\"],\"rows\":[", out);
    for (size_t i = 0; i < results->count; i++) {
        const cw_result *row = &results->rows[i];
        fputs(i ? ",\n" : "\n", out);
        for (const cw_field *field = cw_fields; field->name; field++) {
            const cw_value value = cw_field_value(field, row, &row->cache);
            CW_TRY(put_value(out, field == cw_fields ? "[" : ",",
                             cw_value_as_json(field->type, value), error));
        }
        CW_TRY(put_value(out, ",", json_string(row->settings), error));
        CW_TRY(put_value(out, ",", cw_series_as_json(row), error));
        fputc(']', out);
    }
    fputc(']', out);
    return CW_OK;
}

/* The stream with only one address in every `stride`. */
static json_t *thin_stream(json_t *stream, size_t stride) {
    const json_t *all = json_object_get(stream, "addresses");
    const double step = json_number_value(json_object_get(stream, "step")) * (double)stride;
    json_t *thinned = json_copy(stream), *kept = json_array();
    int failures = json_object_set_new(thinned, "step", json_real(step));
    for (size_t i = 0; i < json_array_size(all); i += stride) {
        failures |= json_array_append(kept, json_array_get(all, i));
    }
    failures |= json_object_set_new(thinned, "addresses", kept);
    return cw_json_whole_or_null(thinned, failures);
}

/* Hundreds of traces would outweigh their rows, so they share a fixed count of addresses. */
static cw_status put_streams(FILE *out, const json_t *streams, cw_error *error) {
    size_t addresses = 0;
    for (size_t i = 0; i < json_array_size(streams); i++) {
        addresses += json_array_size(json_object_get(json_array_get(streams, i), "addresses"));
    }
    fputs(",\"streams\":[", out);
    for (size_t i = 0; i < json_array_size(streams); i++) {
        json_t *stream = thin_stream(json_array_get(streams, i), addresses / MOST_ADDRESSES + 1);
        CW_TRY(put_value(out, i ? ",\n" : "\n", stream, error));
    }
    fputc(']', out);
    return CW_OK;
}

static void keep_note(void *list, const char *note) {
    json_array_append_new(list, cw_json_text(note));
}

static cw_status put_notes(FILE *out, const cw_results *results, cw_error *error) {
    json_t *notes = json_array();
    const cw_status status =
        cw_note_anomalies(results, MOST_NOTES, (cw_notes){keep_note, notes}, error);
    CW_TRY(put_value(out, ",\"anomalies\":", notes, error));
    return status;
}

/* Of the reference RTL on the table's device. */
static json_t *costs_as_json(const cw_cost_table *table) {
    if (!table) {
        return json_null();
    }
    json_t *policies = json_array();
    for (const cw_cost *cost = table->rows; cost < table->rows + table->count; cost++) {
        const json_int_t luts = (json_int_t)cost->area[CW_FAMILY_ECP5].luts;
        if (!cost->is_hls &&
            json_array_append_new(policies,
                                  json_pack("{ss sI sf s[ff]}", "policy", cost->policy, "luts",
                                            luts, "fmax", cost->fmax_mhz, "fmax_range",
                                            cost->slowest_mhz, cost->fastest_mhz)) != 0) {
            json_decref(policies);
            return NULL;
        }
    }
    return json_pack("{sI sI sI ss so}", "size", (json_int_t)table->size, "ways",
                     (json_int_t)table->ways, "line", (json_int_t)table->line, "device",
                     table->device, "policies", policies);
}

cw_status cw_write_html(FILE *out, const cw_report *report, cw_error *error) {
    CW_TRY(cw_check_html(error));
    if (report->results.count == 0) {
        return cw_fail(error, CW_FAILED, "there are no rows to draw");
    }
    const char *page = (const char *)cw_page;
    const char *mark = strstr(page, data_mark);
    json_t *runs = json_object_get(report->about, "runs");
    fwrite(page, 1, (size_t)(mark - page), out);
    fputc('{', out);
    CW_TRY(put_rows(out, &report->results, error));
    CW_TRY(put_streams(out, json_object_get(report->about, "streams"), error));
    CW_TRY(put_notes(out, &report->results, error));
    CW_TRY(put_value(out, ",\"costs\":", costs_as_json(report->costs), error));
    CW_TRY(put_value(out, ",\"runs\":", json_is_array(runs) ? json_incref(runs) : json_array(),
                     error));
    CW_TRY(put_value(out, ",\"version\":", json_string(cw_version()), error));
    fputc('}', out);
    fputs(mark + strlen(data_mark), out);
    return CW_OK;
}
