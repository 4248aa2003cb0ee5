/* Runs a sweep, and puts its results where and how they were asked for. */
#include "cli/sweep_command.h"

#include "base/outfile.h"
#include "cli/console.h"
#include "cli/sweep_options.h"
#include "report/report.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

const cw_option cw_output_options[] = {
    {"output", "FORM", "table, csv or json (as the file's extension says, else table)", 0},
    {"output-file", "FILE", "write the results there, whole or not at all", 'o'},
    {0},
};

typedef cw_status result_writer(FILE *out, const cw_results *results, cw_error *error);

static const char *const form_names[] = {"table", "csv", "json"};
static result_writer *const form_writers[] = {cw_write_table, cw_write_csv, cw_write_json};

static cw_status choose_form(const cw_args *args, const char *path, size_t *form, cw_error *error) {
    const char *dot = strrchr(path, '.');
    const char *extension = dot ? dot + 1 : "";
    static const char *const unwritten[] = {"html", "htm", "xlsx", "xls", "tsv", "pdf",
                                            "gz",   "xz",  "zst",  "bz2", "zip"};
    for (size_t i = 0; i < CW_COUNT_OF(unwritten) && !cw_args_has(args, "output"); i++) {
        if (strcasecmp(extension, unwritten[i]) == 0) {
            return cw_fail(error, CW_BAD_CALL,
                           "-o %s: results cannot be written as .%s; use .csv, .json or .txt", path,
                           extension);
        }
    }
    for (size_t i = 0; i < CW_COUNT_OF(form_names); i++) {
        *form = strcasecmp(extension, form_names[i]) == 0 ? i : *form;
    }
    return cw_args_choice(args, "output", form_names, CW_COUNT_OF(form_names), form, error);
}

cw_status cw_protect_traces(const cw_args *args, const char *option, const char *path,
                            cw_error *error) {
    struct stat output;
    if (stat(path, &output) != 0 || !S_ISREG(output.st_mode)) {
        return CW_OK;
    }
    for (size_t i = 0; i < args->operand_count; i++) {
        const char *name = args->operands[i];
        struct stat trace;
        const int found =
            strcmp(name, "-") == 0 ? fstat(fileno(stdin), &trace) : stat(name, &trace);
        if (found == 0 && trace.st_dev == output.st_dev && trace.st_ino == output.st_ino) {
            return cw_fail(error, CW_BAD_CALL, "%s %s would overwrite the trace", option, path);
        }
    }
    return CW_OK;
}

/* The file is opened first, so that a path that cannot be written does not cost a whole run. */
static cw_status run_and_write(const cw_args *args, const cw_sweep *sweep, cw_error *error) {
    const char *path = cw_args_has(args, "output-file") ? cw_args_text(args, "output-file") : "-";
    size_t form = 0;
    cw_outfile *file = NULL;
    CW_TRY(choose_form(args, path, &form, error));
    CW_TRY(cw_protect_traces(args, "-o", path, error));
    CW_TRY(cw_outfile_open(path, &file, error));

    cw_results results;
    cw_status status = cw_sweep_run(sweep, &results, error);
    cw_console_erase_progress();
    if (status == CW_OK) {
        status = form_writers[form](cw_outfile_stream(file), &results, error);
    }
    cw_results_free(&results);
    if (status != CW_OK) {
        cw_outfile_discard(file);
        return status;
    }
    return cw_outfile_commit(file, error);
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
