/* Picks a form from the options, and writes results in it. */
#include "cli/results_output.h"

#include "cli/console.h"
#include "cli/prefix.h"
#include "report/anomaly.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

const cw_option cw_output_options[] = {
    {"output", "FORM", "table, csv, json or html (as the file's extension says, else table)", 0},
    {"output-file", "FILE", "write the results there, whole or not at all", 'o'},
    {0},
};

typedef cw_status report_writer(FILE *out, const cw_report *report, cw_error *error);

/* A program that was copied without its table of costs still draws all the rest. */
static cw_status write_html_with_costs(FILE *out, const cw_report *report, cw_error *error) {
    char path[PATH_MAX];
    cw_cost_table table;
    cw_error why;
    if (cw_shipped_path(CW_SHIPPED_COSTS, path, &why) != CW_OK ||
        cw_cost_table_read(path, &table, &why) != CW_OK) {
        cw_note(cw_console_notes(), "LUTs and Fmax are left out: %s", why.message);
        return cw_write_html(out, report, error);
    }
    cw_report with_costs = *report;
    with_costs.costs = &table;
    const cw_status status = cw_write_html(out, &with_costs, error);
    cw_cost_table_free(&table);
    return status;
}

static const char *const form_names[] = {"table", "csv", "json", "html"};
static report_writer *const form_writers[] = {cw_write_table, cw_write_csv, cw_write_json,
                                              write_html_with_costs};

cw_status cw_read_output_options(const cw_args *args, cw_destination *destination,
                                 cw_error *error) {
    const char *path = cw_args_has(args, "output-file") ? cw_args_text(args, "output-file") : "-";
    const char *dot = strrchr(path, '.');
    const char *extension = dot ? dot + 1 : "";
    static const char *const unwritten[] = {"xlsx", "xls", "tsv", "pdf", "png", "svg",
                                            "gz",   "xz",  "zst", "bz2", "zip"};
    for (size_t i = 0; i < CW_COUNT_OF(unwritten) && !cw_args_has(args, "output"); i++) {
        if (strcasecmp(extension, unwritten[i]) == 0) {
            return cw_fail(
                error, CW_BAD_CALL,
                "-o %s: results cannot be written as .%s; use .html, .csv, .json or .txt", path,
                extension);
        }
    }
    size_t form = strcasecmp(extension, "htm") == 0 ? CW_AS_HTML : CW_AS_TABLE;
    for (size_t i = 0; i < CW_COUNT_OF(form_names); i++) {
        form = strcasecmp(extension, form_names[i]) == 0 ? i : form;
    }
    const char *named = cw_args_text(args, "output");
    if (named && strpbrk(named, "./")) {
        return cw_fail(error, CW_BAD_CALL,
                       "--output takes table, csv, json or html; for a file, use -o %s", named);
    }
    CW_TRY(cw_args_choice(args, "output", form_names, CW_COUNT_OF(form_names), &form, error));
    *destination = (cw_destination){path, (cw_form)form};
    return form == CW_AS_HTML ? cw_check_html(error) : CW_OK;
}

bool cw_is_same_file(const char *path, const char *input) {
    struct stat output, other;
    const int found = strcmp(input, "-") == 0 ? fstat(fileno(stdin), &other) : stat(input, &other);
    return found == 0 && stat(path, &output) == 0 && S_ISREG(output.st_mode) &&
           other.st_dev == output.st_dev && other.st_ino == output.st_ino;
}

cw_status cw_deliver(cw_status status, const cw_report *report, cw_form form, cw_outfile *file,
                     cw_error *error) {
    if (status == CW_OK) {
        status = form_writers[form](cw_outfile_stream(file), report, error);
    }
    if (status != CW_OK) {
        cw_outfile_discard(file);
        return status;
    }
    return cw_outfile_commit(file, error);
}

cw_status cw_say_anomalies(const cw_report *report, cw_error *error) {
    enum { MOST_NOTES = 5 };
    return cw_note_anomalies(&report->results, MOST_NOTES, cw_console_notes(), error);
}
