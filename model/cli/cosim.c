/* clockway cosim: a sweep in which the cycle model and the RTL run in lockstep beside each row. */
#include "base/quantity.h"
#include "cli/console.h"
#include "cli/cosim_repeat.h"
#include "cli/cycle_options.h"
#include "cli/prefix.h"
#include "cli/sweep_command.h"
#include "cosim/bench.h"
#include "sim/cycle/replay.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const cw_option bench_options[] = {
    {"stall", "PERCENT", "random gaps and back-pressure on every channel, 0 to 99 (0)", 0},
    {"seed", "N", "of the stalls, the data, and what the RAMs hold at the start (1)", 0},
    {"rtl", "DIR", "check your own copy of rtl_ref/", 0},
    {"wave", "FILE", "write a waveform: FST if the name ends in .fst, else VCD", 0},
    {0},
};

typedef struct {
    const cw_args *args;
    cw_bench_options options;
} cosim_call;

typedef struct {
    const cosim_call *call;
    const cw_spec *spec;
    const char *trace;
    cw_bench *bench;
} cosim_row;

static cw_status with_repeat_command(const cosim_row *row, cw_status status, cw_error *error) {
    if (status == CW_MISMATCH) {
        cw_append_repeat_command(row->call->args, row->spec, row->trace, error);
    }
    return status;
}

static cw_status check_geometry(void *context, const cw_config *config, cw_error *error) {
    const cosim_call *call = context;
    return cw_rig_check(config, call->options.rig.bus_bits, error);
}

static void close_row(void *handle) {
    cosim_row *row = handle;
    if (row) {
        cw_bench_close(row->bench);
        free(row);
    }
}

static cw_status start_bench(cosim_row *row, cw_error *error) {
    CW_TRY(cw_bench_open(row->spec, &row->call->options, &row->bench, error));
    return cw_rig_reset(cw_bench_rig(row->bench), error);
}

static cw_status open_row(void *context, const cw_spec *spec, const char *trace, void **handle,
                          cw_error *error) {
    cosim_row *row = malloc(sizeof *row);
    if (!row) {
        return cw_out_of_memory(error);
    }
    *row = (cosim_row){.call = context, .spec = spec, .trace = trace};
    const cw_status status = with_repeat_command(row, start_bench(row, error), error);
    if (status == CW_OK) {
        *handle = row;
    } else {
        close_row(row);
    }
    return status;
}

static cw_status feed_row(void *handle, const cw_span *references, cw_error *error) {
    cosim_row *row = handle;
    return with_repeat_command(
        row, cw_replay_span(cw_bench_rig(row->bench), references, row->trace, error), error);
}

static cw_status start_counting(void *handle, cw_error *error) {
    cosim_row *row = handle;
    return with_repeat_command(row, cw_bench_start_counting(row->bench, error), error);
}

static cw_status finish_row(void *handle, cw_result *result, cw_error *error) {
    cosim_row *row = handle;
    CW_TRY(with_repeat_command(row, cw_bench_finish(row->bench, result, error), error));
    cw_note(row->call->options.rtl.notes, "%s: the RTL and the model agree on all %s clocks of %s",
            row->trace, cw_format_count(cw_bench_rig(row->bench)->now).text,
            row->spec->policy_text);
    return CW_OK;
}

static cw_status check_rtl_folder(const char *folder, cw_error *error) {
    char top[PATH_MAX];
    snprintf(top, sizeof top, "%s/clockway_cache.sv", folder);
    if (access(top, R_OK) != 0) {
        return cw_fail(error, CW_FAILED, "--rtl takes a copy of rtl_ref/, but cannot read %s: %s",
                       top, strerror(errno));
    }
    return CW_OK;
}

static bool is_sweep(const cw_args *args) {
    static const char *const lists[] = {"size", "ways", "line", "frames", "policy"};
    for (size_t i = 0; i < CW_COUNT_OF(lists); i++) {
        const char *list = cw_args_text(args, lists[i]);
        if (list && (strchr(list, ',') || strcmp(list, "all") == 0)) {
            return true;
        }
    }
    return args->operand_count > 1;
}

static cw_status check_wave(const cw_args *args, const char *wave, cw_error *error) {
    if (is_sweep(args)) {
        return cw_fail(error, CW_BAD_CALL, "--wave takes one trace and one cache, not a sweep");
    }
    if (strcmp(wave, "-") == 0) {
        return cw_fail(error, CW_BAD_CALL, "--wave takes a file: standard output has the results");
    }
    return cw_protect_traces(args, "--wave", wave, error);
}

static int run(const cw_args *args, cw_error *error) {
    cosim_call call = {.args = args};
    cw_rig_options *rig = &call.options.rig;
    CW_TRY(cw_read_cycle_options(args, rig, error));
    uint64_t stall = 0;
    rig->seed = 1;
    CW_TRY(cw_args_number(args, "stall", 0, 99, &stall, error));
    CW_TRY(cw_args_number(args, "seed", 0, UINT64_MAX, &rig->seed, error));
    rig->stall_percent = (uint32_t)stall;

    char harness[PATH_MAX];
    char shipped_rtl[PATH_MAX];
    CW_TRY(cw_shipped_path("share/clockway/cosim", harness, error));
    CW_TRY(cw_shipped_rtl(shipped_rtl, error));
    const char *own_rtl = cw_args_text(args, "rtl");
    const char *wave = cw_args_text(args, "wave");
    CW_TRY(own_rtl ? check_rtl_folder(own_rtl, error) : CW_OK);
    CW_TRY(wave ? check_wave(args, wave, error) : CW_OK);
    call.options.rtl = (cw_rtl_options){.rtl_folder = own_rtl ? own_rtl : shipped_rtl,
                                        .harness_folder = harness,
                                        .wave = wave,
                                        .notes = cw_console_notes()};

    const cw_timing timing = {check_geometry, open_row,  feed_row, start_counting,
                              finish_row,     close_row, &call,    false};
    return cw_run_sweep_command(args, &timing, "dueling-clock", error);
}

const cw_command cw_cosim_command = {
    .name = "cosim",
    .summary = "Replay a trace through the C cycle model and the RTL, comparing on every clock",
    .operands = "TRACE...",
    .details =
        "The first use of a configuration builds it with Verilator and g++, and keeps it in\n"
        "$XDG_CACHE_HOME/clockway or ~/.cache/clockway. The exit status is 3 at a difference.\n",
    .examples = "clockway cosim app.cwt --size 16K --ways 4 --stall 30 --seed 7\n"
                "clockway cosim app.cwt --size 64K --policy lru,clock,lru-k:k=3 --output json\n"
                "clockway cosim app.cwt --size 16K --rtl my_rtl --limit 1000 --wave run.fst\n",
    .groups = {CW_SWEEP_GROUPS,
               {"The hardware and its bench", cw_cycle_options},
               {NULL, bench_options}},
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run,
};
