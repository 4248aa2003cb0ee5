/* clockway info: describes a trace. */
#include "base/outfile.h"
#include "cli/console.h"
#include "cli/info_forms.h"
#include "cli/line_option.h"

#include <string.h>

static const cw_option options[] = {
    {"line", "BYTES", "the line size for the footprint and the distances (64)", 0},
    {"ignore-size", NULL, "never split an access that crosses lines", 0},
    {"curve", NULL, "write instead, as CSV, the misses of lru in one set of every size", 0},
    {"writeback-touch", NULL, "in the curve, write-backs from above count as references", 0},
    {"output", "FORM", "table or json (json for a file NAME.json, else table)", 0},
    {"output-file", "FILE", "write there, whole or not at all", 'o'},
    {0},
};

enum { TABLE, JSON };

typedef struct {
    cw_feed *feed;
    cw_outfile *file;
    cw_profile profile;
    cw_curve curve;
} job;

static cw_status check_curve_options(const cw_args *args, size_t form, cw_error *error) {
    const bool wants_curve = cw_args_has(args, "curve");
    if (wants_curve && (form == JSON || cw_args_has(args, "output"))) {
        return cw_fail(error, CW_BAD_CALL, "--curve writes CSV, and no other form");
    }
    if (!wants_curve && cw_args_has(args, "writeback-touch")) {
        return cw_fail(error, CW_BAD_CALL, "--writeback-touch needs --curve");
    }
    return CW_OK;
}

static cw_status write_curve(const cw_args *args, job *work, uint64_t line_bytes, cw_error *error) {
    const cw_curve_options wanted = {args->operands[0], line_bytes,
                                     cw_args_has(args, "ignore-size"),
                                     cw_args_has(args, "writeback-touch")};
    CW_TRY(cw_curve_make(work->feed, &wanted, &work->curve, error));
    cw_console_erase_progress();
    cw_info_curve(cw_outfile_stream(work->file), &work->curve, line_bytes);
    return CW_OK;
}

static cw_status write_profile(const cw_args *args, job *work, uint64_t line_bytes, size_t form,
                               cw_error *error) {
    const char *trace = args->operands[0];
    CW_TRY(cw_profile_make(work->feed, line_bytes, cw_args_has(args, "ignore-size"), &work->profile,
                           error));
    cw_console_erase_progress();
    FILE *out = cw_outfile_stream(work->file);
    if (form == JSON) {
        return cw_info_json(out, trace, cw_feed_traits(work->feed), &work->profile, error);
    }
    cw_info_table(out, trace, cw_feed_traits(work->feed), &work->profile);
    return CW_OK;
}

static cw_status describe(const cw_args *args, job *work, cw_error *error) {
    static const char *const forms[] = {[TABLE] = "table", [JSON] = "json"};
    const char *trace = args->operands[0];
    const char *path = cw_args_has(args, "output-file") ? cw_args_text(args, "output-file") : "-";
    const char *extension = strrchr(path, '.');
    size_t form = extension && strcmp(extension, ".json") == 0 ? JSON : TABLE;
    cw_feed_options feeding;
    CW_TRY(cw_args_choice(args, "output", forms, CW_COUNT_OF(forms), &form, error));
    CW_TRY(check_curve_options(args, form, error));
    CW_TRY(cw_read_feed_options(args, &feeding, error));
    CW_TRY(cw_read_line_option(args, &feeding.reader.block_bytes, error));
    CW_TRY(cw_feed_open(trace, &feeding, &work->feed, error));
    CW_TRY(cw_outfile_open(path, &work->file, error));
    const uint64_t line_bytes = feeding.reader.block_bytes;
    CW_TRY(cw_args_has(args, "curve") ? write_curve(args, work, line_bytes, error)
                                      : write_profile(args, work, line_bytes, form, error));
    cw_outfile *file = work->file;
    work->file = NULL;
    return cw_outfile_commit(file, error);
}

static int run(const cw_args *args, cw_error *error) {
    job work = {0};
    const cw_status status = describe(args, &work, error);
    cw_profile_free(&work.profile);
    cw_curve_free(&work.curve);
    cw_outfile_discard(work.file);
    cw_feed_close(work.feed);
    return status;
}

const cw_command cw_info_command = {
    .name = "info",
    .summary = "Describe a trace: its format, counts by kind, footprint and reuse distances",
    .operands = "TRACE",
    .details = "A reuse distance is the count of other lines touched since a line's last use.\n",
    .examples = "clockway info app.cwt\n"
                "clockway info app.din.gz --data-only --line 4K --output json\n"
                "clockway info pages.txt --line 4K --curve -o lru.csv\n",
    .groups = {{"Options", options},
               {"Input", cw_format_options},
               {"The part to describe", cw_window_options}},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
