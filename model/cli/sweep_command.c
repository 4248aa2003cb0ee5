/* Runs a sweep, and puts its results where and how they were asked for. */
#include "cli/sweep_command.h"

#include "cli/console.h"
#include "cli/run_record.h"
#include "cli/sweep_options.h"
#include "report/parts.h"

const cw_option cw_series_options[] = {
    {"series", NULL, "keep the data of the report's charts in the JSON (on for HTML)", 0},
    {0},
};

cw_status cw_protect_traces(const cw_args *args, const char *option, const char *path,
                            cw_error *error) {
    for (size_t i = 0; i < args->operand_count; i++) {
        if (cw_is_same_file(path, args->operands[i])) {
            return cw_fail(error, CW_BAD_CALL, "%s %s would overwrite the trace", option, path);
        }
    }
    return CW_OK;
}

static bool keeps_series(const cw_args *args, cw_form form) {
    const bool asked = cw_args_has(args, "series");
    if (asked && form != CW_AS_JSON && form != CW_AS_HTML) {
        cw_note(cw_console_notes(), "--series is left out: only JSON and HTML can hold series");
    }
    return form == CW_AS_HTML || (form == CW_AS_JSON && asked);
}

static cw_status make_report(const cw_args *args, const cw_sweep *sweep, cw_form form,
                             cw_report *report, cw_error *error) {
    const cw_status status = cw_sweep_run(sweep, &report->results, error);
    cw_console_erase_progress();
    CW_TRY(status);
    CW_TRY(cw_report_set_run(report, cw_record_run(args, form, &report->results), error));
    if (cw_args_has(args, "shard")) {
        CW_TRY(cw_report_mark_part(report, sweep->shard.index, sweep->shard.count, error));
    }
    return cw_say_anomalies(report, error);
}

/* The file is opened first, so that a path that cannot be written does not cost a whole run. */
static cw_status run_and_write(const cw_args *args, cw_sweep *sweep, cw_error *error) {
    cw_destination to;
    cw_outfile *file = NULL;
    CW_TRY(cw_read_output_options(args, &to, error));
    if (to.form == CW_AS_HTML && cw_args_has(args, "shard")) {
        return cw_fail(error, CW_BAD_CALL,
                       "a part cannot be HTML: save each as JSON with --series, and give them all "
                       "to 'clockway report'");
    }
    CW_TRY(cw_protect_traces(args, "-o", to.path, error));
    CW_TRY(cw_outfile_open(to.path, &file, error));
    sweep->study.series = keeps_series(args, to.form);

    cw_report report = {0};
    cw_status status = make_report(args, sweep, to.form, &report, error);
    status = cw_deliver(status, &report, to.form, file, error);
    cw_report_free(&report);
    return status;
}

cw_status cw_run_sweep_command(const cw_args *args, const cw_timing *timing,
                               const char *default_policies, cw_error *error) {
    cw_sweep sweep;
    cw_status status = cw_read_sweep_options(args, default_policies, &sweep, error);
    if (status == CW_OK) {
        sweep.study.timing = timing;
        status = run_and_write(args, &sweep, error);
    }
    cw_free_sweep_options(&sweep);
    return status;
}
