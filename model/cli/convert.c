/* clockway convert: writes a trace, or a part of it, in another format. */
#include "base/quantity.h"
#include "cli/console.h"
#include "cli/options.h"
#include "cli/trace_output.h"

static const cw_option line_options[] = {
    {"line", "BYTES", "the line of the cache below those levels, and of blocks and arc (64)", 0},
    {"writeback-touch", NULL, "write-backs count as references in those levels", 0},
    {"ignore-size", NULL, "those levels never split an access that crosses lines", 0},
    {0},
};

static cw_status convert(const cw_args *args, cw_feed *feed, cw_trace_output *output,
                         cw_error *error) {
    const cw_trace_traits *traits = cw_feed_traits(feed);
    CW_TRY(cw_trace_output_open(output, args, args->operands[0], traits, error));
    uint64_t taken = 0;
    cw_span span;
    do {
        bool counted = true;
        CW_TRY(cw_feed_next(feed, &span, &counted, error));
        CW_TRY(cw_trace_output_put(output, &span, error));
        taken += span.count;
    } while (span.count > 0);
    const cw_short_text passed = cw_format_count(cw_writer_count(output->writer));
    CW_TRY(cw_trace_output_commit(output, cw_feed_trailing_instructions(feed), error));
    cw_note(cw_console_notes(), "converted %s access%s of %s%s%s", cw_format_count(taken).text,
            taken == 1 ? "" : "es", traits->format, output->filter ? "; the levels passed on " : "",
            output->filter ? passed.text : "");
    return CW_OK;
}

static int run(const cw_args *args, cw_error *error) {
    cw_trace_output output = {0};
    cw_feed_options options;
    cw_feed *feed = NULL;
    CW_TRY(cw_read_feed_options(args, &options, error));
    CW_TRY(cw_trace_output_read(args, &output, error));
    options.reader.block_bytes = output.line;
    CW_TRY(cw_feed_open(args->operands[0], &options, &feed, error));
    const cw_status status = convert(args, feed, &output, error);
    cw_trace_output_close(&output);
    cw_feed_close(feed);
    return status;
}

const cw_command cw_convert_command = {
    .name = "convert",
    .summary = "Write a trace in another format, or only what gets past its first levels",
    .operands = "TRACE -o FILE",
    .details = "A note tells of all that the new format cannot carry; cwt carries everything.\n"
               "'-' is standard input or output.\n",
    .examples = "clockway convert app.lackey.gz -o app.cwt\n"
                "clockway convert app.cwt --skip 1M --limit 10M --data-only -o part.din.gz\n"
                "clockway convert app.cwt --l1i size=32K,ways=8 --l1d size=32K,ways=8 -o l2.cwt\n"
                "clockway convert app.cwt --limit 20 --to lackey -o -\n",
    .groups = {{"Output", cw_trace_output_options},
               {"Input", cw_format_options},
               {"The part to convert", cw_window_options},
               {"Levels whose hits are left out", cw_upper_options},
               {"Lines", line_options}},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
