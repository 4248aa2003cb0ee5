/* The end that convert, gen and record share: the options about the trace to write, its note of
 * origin, and the levels, if any, whose hits are left out of it. */
#ifndef CW_CLI_TRACE_OUTPUT_H
#define CW_CLI_TRACE_OUTPUT_H

#include "cli/command.h"
#include "sim/filter.h"
#include "trace/reader.h"
#include "trace/writer.h"

extern const cw_option cw_trace_output_options[]; /* -o, --to, --effort, --note */

typedef struct {
    const char *path;     /* set these two first, or leave them NULL to demand them of the user */
    const char *fallback; /* the format where neither --to nor the extension names one */
    uint64_t line;
    cw_writer_options options;
    cw_upper_plan plan;
    cw_writer *writer;
    cw_filter *filter; /* NULL if every access is written */
} cw_trace_output;

/* Reads the table above, cw_upper_options and --line, and touches no file. */
cw_status cw_trace_output_read(const cw_args *args, cw_trace_output *output, cw_error *error);
/* `source` says which fields the accesses will have, and where they came from; `name` is for
 * messages. */
cw_status cw_trace_output_open(cw_trace_output *output, const cw_args *args, const char *name,
                               const cw_trace_traits *source, cw_error *error);
cw_status cw_trace_output_put(const cw_trace_output *output, const cw_span *span, cw_error *error);
/* `trailing_instructions` followed the last access that was put. */
cw_status cw_trace_output_commit(cw_trace_output *output, uint64_t trailing_instructions,
                                 cw_error *error);
/* Call it in any case. It drops a trace that was not committed. */
void cw_trace_output_close(cw_trace_output *output);

#endif
