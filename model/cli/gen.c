/* clockway gen: writes a seeded, synthetic trace. */
#include "cli/trace_output.h"
#include "trace/gen/generator.h"

#include <stdlib.h>
#include <string.h>

static const cw_option options[] = {
    {"count", "N", "accesses of each pattern that has no count= of its own (1M)", 0},
    {"writes", "PERCENT", "their share of writes, likewise (0)", 0},
    {"repeat", "N", "go through the patterns N times; each goes on where it stopped (1)", 0},
    {"seed", "N", "a seed gives the same trace on every machine (1)", 0},
    {"line", "BYTES", "the size of a line, or of a page (64)", 0},
    {0},
};

typedef struct {
    cw_phase *phases;
    cw_generator *generator;
    cw_trace_output output;
} job;

static cw_status add_phases(const char *list, cw_phase defaults, job *work, size_t *count,
                            cw_error *error) {
    char *copy = strdup(list);
    cw_status status = copy ? CW_OK : cw_out_of_memory(error);
    for (char *rest = copy; rest && status == CW_OK;) {
        cw_phase *grown = reallocarray(work->phases, *count + 1, sizeof *grown);
        if (grown) {
            work->phases = grown;
            grown[*count] = defaults;
        }
        status = grown ? cw_phase_parse(strsep(&rest, ","), &grown[(*count)++], error)
                       : cw_out_of_memory(error);
    }
    free(copy);
    return status;
}

static cw_status start_generator(const cw_args *args, job *work, cw_error *error) {
    cw_recipe recipe = {.rounds = 1, .seed = 1, .line_bytes = work->output.line};
    cw_phase defaults = {.count = 1 << 20};
    const char *writes = cw_args_text(args, "writes");
    CW_TRY(cw_args_number(args, "count", 1, INT64_MAX, &defaults.count, error));
    CW_TRY(cw_args_number(args, "repeat", 1, INT64_MAX, &recipe.rounds, error));
    CW_TRY(cw_args_number(args, "seed", 0, UINT64_MAX, &recipe.seed, error));
    if (writes && cw_parse_percent(writes, &defaults.writes, error) != CW_OK) {
        cw_error_locate(error, "--writes");
        return CW_BAD_CALL;
    }
    for (size_t i = 0; i < args->operand_count; i++) {
        CW_TRY(add_phases(args->operands[i], defaults, work, &recipe.phase_count, error));
    }
    recipe.phases = work->phases;
    return cw_generator_create(&recipe, &work->generator, error);
}

static cw_status generate(const cw_args *args, job *work, cw_error *error) {
    const cw_trace_traits bare_addresses = {0};
    CW_TRY(cw_trace_output_read(args, &work->output, error));
    CW_TRY(start_generator(args, work, error));
    CW_TRY(cw_trace_output_open(&work->output, args, "the pattern", &bare_addresses, error));
    for (;;) {
        const cw_span span = cw_generator_next(work->generator);
        if (span.count == 0) {
            return cw_trace_output_commit(&work->output, 0, error);
        }
        CW_TRY(cw_trace_output_put(&work->output, &span, error));
    }
}

static int run(const cw_args *args, cw_error *error) {
    job work = {.output = {.path = "-", .fallback = "rw"}};
    const cw_status status = generate(args, &work, error);
    cw_trace_output_close(&work.output);
    cw_generator_destroy(work.generator);
    free(work.phases);
    return status;
}

const cw_command cw_gen_command = {
    .name = "gen",
    .summary = "Make a synthetic trace from seeded patterns, one after another",
    .operands = "PATTERN...",
    .details =
        "A pattern is NAME[:KEY=VALUE]..., here with its defaults:\n"
        "  uniform:lines=64K                     any of so many lines\n"
        "  hot-cold:lines=64K:hot=20%:share=80   80% of the accesses go to 20% of the lines;\n"
        "                                        hot=8, without a % sign, is 8 lines\n"
        "  temporal:lines=64K:reuse=80:window=1K 80% repeat one of the last 1K accesses\n"
        "  zipf:lines=64K:alpha=1                the r-th line has a weight of r^-alpha\n"
        "  loop:lines=64K                        the lines in order, over and over\n"
        "  scan                                  lines in order that nothing else touches\n"
        "  stride:lines=64K:step=4K              a loop over addresses so many bytes apart\n"
        "Each also takes count=N, writes=PERCENT and first=N, the number of its first line.\n"
        "Without -o, the trace goes to standard output as rw.\n",
    .examples =
        "clockway gen zipf:alpha=0.8 --writes 30 | clockway sim - --size 256K\n"
        "clockway gen hot-cold:lines=20:hot=8:share=60 --count 163840 --line 4K -o pages.cwt\n"
        "clockway gen loop:lines=12K:count=100K scan:count=16K --repeat 10 -o mixed.din.gz\n",
    .groups = {{"Options", options}, {"Output", cw_trace_output_options}},
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run,
};
