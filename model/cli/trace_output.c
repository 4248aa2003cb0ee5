/* Opens a writer as the options ask, behind a filter where they name levels. */
#include "cli/trace_output.h"

#include "cli/console.h"
#include "cli/line_option.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const cw_option cw_trace_output_options[] = {
    {"output-file", "FILE",
     "the trace to write, whole or not at all; a last .gz, .xz, .zst or .bz2 compresses it", 'o'},
    {"to", "NAME", "its format (as the extension says, such as .cwt or .din)", 0},
    {"effort", "1..19", "compress harder; the file is smaller, and slower to write and to read", 0},
    {"note", "TEXT", "what a cwt file says of its origin (the command that made it)", 0},
    {0},
};

cw_status cw_trace_output_read(const cw_args *args, cw_trace_output *output, cw_error *error) {
    if (cw_args_has(args, "output-file")) {
        output->path = cw_args_text(args, "output-file");
    }
    if (!output->path) {
        return cw_fail(error, CW_BAD_CALL, "%s needs -o FILE", args->command->name);
    }
    uint64_t effort = 0;
    CW_TRY(cw_args_number(args, "effort", 1, CW_MAX_EFFORT, &effort, error));
    CW_TRY(cw_read_line_option(args, &output->line, error));
    output->options = (cw_writer_options){.format = cw_args_text(args, "to"),
                                          .fallback = output->fallback,
                                          .effort = (unsigned)effort,
                                          .block_bytes = output->line,
                                          .notes = cw_console_notes()};
    const char *format = NULL;
    bool is_binary = false;
    CW_TRY(cw_writer_choose(output->path, &output->options, &format, &is_binary, error));
    if (is_binary && strcmp(output->path, "-") == 0 && isatty(STDOUT_FILENO)) {
        return cw_fail(error, CW_BAD_CALL, "%s is binary, and standard output is a terminal",
                       format);
    }
    uint64_t bytes = 0;
    CW_TRY(cw_read_upper_options(args, &output->plan, error));
    return cw_upper_check(&output->plan, output->line, &bytes, error);
}

/* As a shell would need it. */
static void print_word(FILE *out, const char *word) {
    const bool is_plain = word[0] && !strpbrk(word, " \t\n!\"#$&'()*;<>?[\\]^`{|}~");
    fputs(is_plain ? " " : " '", out);
    for (; *word; word++) {
        if (*word == '\'') {
            fputs("'\\'", out);
        }
        fputc(*word, out);
    }
    fputs(is_plain ? "" : "'", out);
}

/* Without the output's name, so that the same trace has the same bytes under any name. */
static void print_command(FILE *out, const cw_args *args) {
    fprintf(out, "clockway %s: %s", cw_version(), args->command->name);
    for (size_t i = 0; i < args->option_count; i++) {
        if (args->values[i] && args->options[i]->letter != 'o') {
            fprintf(out, " --%s", args->options[i]->name);
            if (args->options[i]->value) {
                print_word(out, args->values[i]);
            }
        }
    }
    fputs(args->command->stops_at_operand ? " --" : "", out);
    for (size_t i = 0; i < args->operand_count; i++) {
        print_word(out, args->operands[i]);
    }
}

/* One line for each step that made the trace, the first step first. NULL when out of memory. */
static char *origin_note(const cw_args *args, const char *earlier) {
    if (cw_args_has(args, "note")) {
        return strdup(cw_args_text(args, "note"));
    }
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    if (out) {
        if (earlier) {
            fprintf(out, "%s\n", earlier);
        }
        print_command(out, args);
        fclose(out);
    }
    return text;
}

cw_status cw_trace_output_open(cw_trace_output *output, const cw_args *args, const char *name,
                               const cw_trace_traits *source, cw_error *error) {
    const bool filters = !cw_upper_plan_is_empty(&output->plan);
    CW_TRY(cw_upper_check_trace(&output->plan, name, source->has_pcs, error));
    char *origin = origin_note(args, source->origin);
    if (!origin) {
        return cw_out_of_memory(error);
    }
    cw_writer_options options = output->options;
    options.has_sizes = source->has_sizes || filters;
    options.has_pcs = source->has_pcs;
    options.has_instructions = source->has_instructions;
    options.origin = origin;
    const cw_status status = cw_writer_open(output->path, &options, &output->writer, error);
    free(origin);
    if (status != CW_OK || !filters) {
        return status;
    }
    return cw_filter_create(&output->plan, output->line, cw_writer_sink(output->writer),
                            &output->filter, error);
}

cw_status cw_trace_output_put(const cw_trace_output *output, const cw_span *span, cw_error *error) {
    return output->filter ? cw_filter_run(output->filter, span, error)
                          : cw_writer_put(output->writer, span, error);
}

cw_status cw_trace_output_commit(cw_trace_output *output, uint64_t trailing_instructions,
                                 cw_error *error) {
    cw_writer *writer = output->writer;
    const uint64_t held = output->filter ? cw_filter_trailing_instructions(output->filter) : 0;
    output->writer = NULL;
    return cw_writer_commit(writer, trailing_instructions + held, error);
}

void cw_trace_output_close(cw_trace_output *output) {
    cw_filter_destroy(output->filter);
    cw_writer_discard(output->writer);
    output->filter = NULL;
    output->writer = NULL;
}
