/* Ties rows to their run. */
#include "report/report.h"

#include "report/series_json.h"

#include <string.h>

void cw_report_free(cw_report *report) {
    cw_results_free(&report->results);
    json_decref(report->about);
    json_decref(report->source);
    *report = (cw_report){0};
}

static cw_status add_stream(cw_report *report, const cw_result *row, cw_error *error) {
    if (!json_object_get(report->about, "streams")) {
        json_object_set_new(report->about, "streams", json_array());
    }
    json_t *streams = json_object_get(report->about, "streams");
    return json_array_append_new(streams, cw_stream_as_json(row)) ? cw_out_of_memory(error) : CW_OK;
}

cw_status cw_report_set_run(cw_report *report, json_t *run, cw_error *error) {
    report->about = json_pack("{s[o]}", "runs", run);
    if (!report->about) {
        return cw_out_of_memory(error);
    }
    const char *settings = cw_report_usual_settings(report);
    for (size_t i = 0; i < report->results.count; i++) {
        cw_result *row = &report->results.rows[i];
        row->settings = settings;
        CW_TRY(row->stream ? add_stream(report, row, error) : CW_OK);
    }
    return CW_OK;
}

const char *cw_report_usual_settings(const cw_report *report) {
    const json_t *runs = json_object_get(report->about, "runs");
    const json_t *first = json_object_get(json_array_get(runs, 0), "settings");
    for (size_t i = 1; i < json_array_size(runs); i++) {
        if (!json_equal(first, json_object_get(json_array_get(runs, i), "settings"))) {
            return "";
        }
    }
    return first ? json_string_value(first) : "";
}

bool cw_report_mixes_settings(const cw_report *report) {
    const char *usual = cw_report_usual_settings(report);
    for (size_t i = 0; i < report->results.count; i++) {
        if (strcmp(report->results.rows[i].settings, usual) != 0) {
            return true;
        }
    }
    return false;
}
