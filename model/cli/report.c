/* clockway report: merges saved results and presents them, or holds them to a baseline. */
#include "cli/console.h"
#include "cli/results_output.h"
#include "report/compare.h"
#include "report/merge.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const cw_option baseline_options[] = {
    {"baseline", "FILE", "list the rows that differ from that file's, and fail if any got worse",
     0},
    {"threshold", "PERCENT", "the rise that is let through (0)", 0},
    {"metric", "FIELD",
     "what must not rise: misses, miss_rate, mpki, writebacks, bytes_from_memory, "
     "bytes_to_memory, cycles, mean_latency or policy_bits (misses)",
     0},
    {0},
};

static cw_status read_threshold(const char *text, double *percent, cw_error *error) {
    char *end = NULL;
    *percent = strtod(text, &end);
    const bool is_decimal = end > text && end == text + strspn(text, "0123456789.");
    if (!is_decimal || !isfinite(*percent) || (*end && strcmp(end, "%") != 0)) {
        return cw_fail(error, CW_BAD_CALL, "--threshold: '%.80s' is not a percentage, such as 0.5",
                       text);
    }
    return CW_OK;
}

static cw_status read_rules(const cw_args *args, cw_comparison_rules *rules, cw_error *error) {
    static const char *const metrics[] = {"misses",     "miss_rate",         "mpki",
                                          "writebacks", "bytes_from_memory", "bytes_to_memory",
                                          "cycles",     "mean_latency",      "policy_bits"};
    for (const cw_option *option = baseline_options; option->name; option++) {
        if (cw_args_has(args, option->name) && !cw_args_has(args, "baseline")) {
            return cw_fail(error, CW_BAD_CALL, "--%s needs --baseline", option->name);
        }
    }
    size_t metric = 0;
    CW_TRY(cw_args_choice(args, "metric", metrics, CW_COUNT_OF(metrics), &metric, error));
    *rules = (cw_comparison_rules){cw_field_named(metrics[metric]), 0, cw_console_notes()};
    const char *threshold = cw_args_text(args, "threshold");
    return threshold ? read_threshold(threshold, &rules->threshold, error) : CW_OK;
}

/* Merging into one of the inputs loses nothing, but any other output would replace its results. */
static cw_status check_files(const cw_args *args, cw_destination to, cw_error *error) {
    const char *baseline = cw_args_text(args, "baseline");
    const bool keeps_all = to.form == CW_AS_JSON && !baseline;
    bool overwrites = baseline && cw_is_same_file(to.path, baseline);
    size_t pipes = baseline && strcmp(baseline, "-") == 0;
    for (char *const *path = args->operands; *path; path++) {
        overwrites |= !keeps_all && cw_is_same_file(to.path, *path);
        pipes += strcmp(*path, "-") == 0;
    }
    if (overwrites) {
        return cw_fail(error, CW_BAD_CALL, "-o %s would overwrite the results that it is made from",
                       to.path);
    }
    if (baseline && to.form == CW_AS_HTML) {
        return cw_fail(error, CW_BAD_CALL, "--baseline writes a table, CSV or JSON, not HTML");
    }
    return pipes > 1 ? cw_fail(error, CW_BAD_CALL, "standard input can be read only once") : CW_OK;
}

static cw_status present(const cw_report *report, cw_destination to, cw_error *error) {
    cw_outfile *file = NULL;
    CW_TRY(cw_outfile_open(to.path, &file, error));
    return cw_deliver(cw_say_anomalies(report, error), report, to.form, file, error);
}

static cw_status present_comparison(const cw_comparison *comparison, cw_destination to,
                                    cw_error *error) {
    cw_outfile *file = NULL;
    CW_TRY(cw_outfile_open(to.path, &file, error));
    if (to.form == CW_AS_TABLE) {
        cw_write_comparison_table(cw_outfile_stream(file), comparison);
        CW_TRY(cw_outfile_commit(file, error));
    } else {
        CW_TRY(cw_deliver(CW_OK, &comparison->changes, to.form, file, error));
    }
    const size_t regressed = comparison->counts[CW_REGRESSED];
    const size_t missing = comparison->counts[CW_MISSING];
    if (regressed + missing == 0) {
        return CW_OK;
    }
    return cw_fail(error, CW_FAILED,
                   "worse than the baseline: %zu regressed (%s up by more than %g%%), %zu missing",
                   regressed, comparison->rules.metric->name, comparison->rules.threshold, missing);
}

static cw_status hold_to_baseline(const cw_args *args, const cw_report *latest,
                                  cw_comparison_rules rules, cw_destination to, cw_error *error) {
    const char *path = cw_args_text(args, "baseline");
    cw_report baseline;
    cw_comparison comparison = {0};
    cw_status status =
        cw_report_read_all(&(char *){(char *)path}, 1, rules.notes, &baseline, error);
    if (status == CW_OK) {
        cw_note_changed_traces(latest, &baseline, path, rules.notes);
        status = cw_compare(&baseline, latest, rules, &comparison, error);
    }
    if (status == CW_OK) {
        status = present_comparison(&comparison, to, error);
    }
    cw_report_free(&comparison.changes);
    cw_report_free(&baseline);
    return status;
}

static int run(const cw_args *args, cw_error *error) {
    cw_destination to;
    cw_comparison_rules rules;
    CW_TRY(read_rules(args, &rules, error));
    CW_TRY(cw_read_output_options(args, &to, error));
    CW_TRY(check_files(args, to, error));
    cw_report report;
    cw_status status =
        cw_report_read_all(args->operands, args->operand_count, cw_console_notes(), &report, error);
    if (status == CW_OK) {
        status = cw_args_has(args, "baseline") ? hold_to_baseline(args, &report, rules, to, error)
                                               : present(&report, to, error);
    }
    cw_report_free(&report);
    return status;
}

const cw_command cw_report_command = {
    .name = "report",
    .summary = "Merge saved results and present them, or compare them with a baseline",
    .operands = "RESULTS.json...",
    .details =
        "It reads the JSON of sim, cosim and report; '-' is standard input. With --baseline, "
        "the exit\nstatus is 1 if a row has regressed or is missing.\n",
    .examples = "clockway report gcc.json xz.json -o report.html\n"
                "clockway report part-*.json --output csv\n"
                "clockway report --baseline old.json new.json --threshold 0.5\n",
    .groups = {{"Results", cw_output_options}, {"Regressions", baseline_options}},
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run,
};
