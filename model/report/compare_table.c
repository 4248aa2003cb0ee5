/* A comparison for people: the rows that changed under their trace, then one line of totals. */
#include "base/quantity.h"
#include "report/compare.h"
#include "report/row.h"

#include <string.h>

static cw_short_text format_number(const json_t *number) {
    cw_short_text cell = {"-"};
    if (json_is_integer(number)) {
        cell = cw_format_count((uint64_t)json_integer_value(number));
    } else if (json_is_real(number)) {
        snprintf(cell.text, sizeof cell.text, "%.6g", json_real_value(number));
    }
    return cell;
}

static const char *text_in(const cw_result *row, const char *name) {
    return json_string_value(json_object_get(row->saved, name));
}

typedef struct {
    int cache, policy;
} widths;

static widths measure(const cw_results *rows) {
    size_t cache = 0, policy = strlen("policy");
    for (const cw_result *row = rows->rows; row < rows->rows + rows->count; row++) {
        const size_t name = strlen(cw_name_cache(&row->cache).text);
        cache = name > cache ? name : cache;
        policy = strlen(row->cache.policy) > policy ? strlen(row->cache.policy) : policy;
    }
    return (widths){(int)cache, (int)policy};
}

static void put_heading(FILE *out, const cw_result *row, const cw_field *metric, widths width) {
    cw_put_name(out, row->trace);
    fprintf(out, "%s%s\n", row->settings[0] ? " with " : "", row->settings);
    fprintf(out, "%-*s  %-*s  %13s  %13s  %9s\n", width.cache, "cache", width.policy, "policy",
            "baseline", metric->name, "change");
}

static void put_row(FILE *out, const cw_result *row, const cw_field *metric, widths width) {
    const char *verdict = text_in(row, "verdict");
    const bool is_missing = strcmp(verdict, cw_verdict_names[CW_MISSING]) == 0;
    const json_t *percent = json_object_get(row->saved, "change_percent");
    json_t *latest = cw_value_as_json(metric->type, cw_field_value(metric, row, &row->cache));
    cw_short_text change = {"-"};
    if (json_is_real(percent)) {
        snprintf(change.text, sizeof change.text, "%+.3f%%", json_real_value(percent));
    }
    fprintf(out, "%-*s  %-*s  %13s  %13s  %9s  %s", width.cache, cw_name_cache(&row->cache).text,
            width.policy, row->cache.policy,
            format_number(json_object_get(row->saved, "baseline")).text,
            format_number(is_missing ? NULL : latest).text, change.text, verdict);
    json_decref(latest);
    /* Where the metric is as it was, the row would not say why it is listed. */
    if (json_is_real(percent) && json_real_value(percent) == 0) {
        fprintf(out, ": %s", text_in(row, "changed_fields"));
    }
    fputc('\n', out);
}

void cw_write_comparison_table(FILE *out, const cw_comparison *comparison) {
    const cw_results *rows = &comparison->changes.results;
    const widths width = measure(rows);
    for (const cw_result *row = rows->rows; row < rows->rows + rows->count; row++) {
        if (row == rows->rows || !cw_same_trace_and_settings(row, row - 1)) {
            fputs(row == rows->rows ? "" : "\n", out);
            put_heading(out, row, comparison->rules.metric, width);
        }
        put_row(out, row, comparison->rules.metric, width);
    }
    fputs(rows->count ? "\n" : "", out);
    for (size_t verdict = 0; verdict < CW_VERDICTS; verdict++) {
        fprintf(out, "%s%zu %s", verdict ? ", " : "", comparison->counts[verdict],
                cw_verdict_names[verdict]);
    }
    fputc('\n', out);
}
