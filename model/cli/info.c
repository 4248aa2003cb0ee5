/* clockway info: describes a trace. */
#include "base/outfile.h"
#include "cli/console.h"
#include "cli/info_forms.h"
#include "cli/line_option.h"

#include <string.h>

static const cw_option options[] = {
    {"line", "BYTES", "the line size for the footprint and the distances (64)", 0},
    {"ignore-size", NULL, "never split an access that crosses lines", 0},
    {"output", "FORM", "table or json (json for a file NAME.json, else table)", 0},
    {"output-file", "FILE", "write there, whole or not at all", 'o'},
    {0},
};

enum { TABLE, JSON };

typedef struct {
    cw_feed *feed;
    cw_outfile *file;
    cw_profile profile;
} job;

static cw_status describe(const cw_args *args, job *work, cw_error *error) {
    static const char *const forms[] = {[TABLE] = "table", [JSON] = "json"};
    const char *trace = args->operands[0];
    const char *path = cw_args_has(args, "output-file") ? cw_args_text(args, "output-file") : "-";
    const char *extension = strrchr(path, '.');
    size_t form = extension && strcmp(extension, ".json") == 0 ? JSON : TABLE;
    cw_feed_options feeding;
    CW_TRY(cw_args_choice(args, "output", forms, CW_COUNT_OF(forms), &form, error));
    CW_TRY(cw_read_feed_options(args, &feeding, error));
    CW_TRY(cw_read_line_option(args, &feeding.reader.block_bytes, error));
    CW_TRY(cw_feed_open(trace, &feeding, &work->feed, error));
    CW_TRY(cw_outfile_open(path, &work->file, error));
    CW_TRY(cw_profile_make(work->feed, feeding.reader.block_bytes, cw_args_has(args, "ignore-size"),
                           &work->profile, error));
    cw_console_erase_progress();
    FILE *out = cw_outfile_stream(work->file);
    if (form == JSON) {
        CW_TRY(cw_info_json(out, trace, cw_feed_traits(work->feed), &work->profile, error));
    } else {
        cw_info_table(out, trace, cw_feed_traits(work->feed), &work->profile);
    }
    cw_outfile *file = work->file;
    work->file = NULL;
    return cw_outfile_commit(file, error);
}

static int run(const cw_args *args, cw_error *error) {
    job work = {0};
    const cw_status status = describe(args, &work, error);
    cw_profile_free(&work.profile);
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
                "clockway info app.din.gz --data-only --line 4K --output json\n",
    .groups = {{"Options", options},
               {"Input", cw_format_options},
               {"The part to describe", cw_window_options}},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
