/* Shares the traces of a sweep, or of one part of it, among threads. */
#include "base/host.h"
#include "sim/pass.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Reels and the reader's buffers, but for the large windows of some compressors. */
enum { PASS_BYTES = 16 << 20 };

/* A typing error in the last name should not wait for the other traces to finish. */
static cw_status check_traces_exist(const cw_sweep *sweep, cw_error *error) {
    size_t pipes = 0;
    for (size_t i = 0; i < sweep->trace_count; i++) {
        const char *trace = sweep->traces[i];
        if (strcmp(trace, "-") == 0) {
            pipes++;
        } else if (access(trace, R_OK) != 0) {
            return cw_fail(error, CW_FAILED, "cannot open %s: %s", trace, strerror(errno));
        }
    }
    return pipes > 1 ? cw_fail(error, CW_BAD_CALL, "standard input can be read only once") : CW_OK;
}

typedef struct {
    cw_pass *passes;
    size_t count;
    uint64_t most_bytes; /* of one pass's caches */
    bool keeps_a_trace;
} plan;

/* Rows are numbered through all traces. A part is one run of them, so that it reads few traces. */
static size_t first_row_of_part(const cw_sweep *sweep, const cw_points *points, uint64_t part) {
    return (size_t)(sweep->trace_count * points->count * part / sweep->shard.count);
}

static void add_pass(plan *made, const cw_points *points, cw_pass pass) {
    uint64_t bytes = points->shared_bytes;
    for (size_t i = 0; i < pass.count; i++) {
        bytes += pass.points[i].bytes;
        made->keeps_a_trace |= pass.points[i].spec.policy.info->needs_future;
    }
    made->most_bytes = bytes > made->most_bytes ? bytes : made->most_bytes;
    pass.turn = made->count;
    made->passes[made->count++] = pass;
}

static cw_status make_plan(const cw_sweep *sweep, const cw_points *points, plan *made,
                           cw_results *results, cw_error *error) {
    const size_t first = first_row_of_part(sweep, points, sweep->shard.index);
    const size_t end = first_row_of_part(sweep, points, sweep->shard.index + 1);
    results->rows = calloc(end - first + 1, sizeof *results->rows);
    made->passes = calloc(sweep->trace_count, sizeof *made->passes);
    if (!results->rows || !made->passes) {
        return cw_out_of_memory(error);
    }
    for (size_t row = first; row < end; row = first + results->count) {
        const size_t point = row % points->count;
        const size_t count = end - row < points->count - point ? end - row : points->count - point;
        add_pass(made, points,
                 (cw_pass){.sweep = sweep,
                           .trace = sweep->traces[row / points->count],
                           .points = points->points + point,
                           .rows = results->rows + results->count,
                           .count = count});
        results->count += count;
    }
    const uint64_t memory = cw_host_memory();
    if (made->most_bytes > memory) {
        return cw_fail(error, CW_BAD_CALL,
                       "the caches need %" PRIu64 " MiB of memory, past the limit of %" PRIu64
                       " MiB here; sweep fewer or smaller caches at a time",
                       made->most_bytes >> 20, memory >> 20);
    }
    return CW_OK;
}

/* Half of the memory is left for what grows as a trace runs. opt may take all of it. */
static size_t traces_at_once(const plan *made) {
    const uint64_t fit = cw_host_memory() / 2 / (made->most_bytes + PASS_BYTES);
    return made->keeps_a_trace || fit == 0 ? 1 : (size_t)fit;
}

static size_t useful_threads(const cw_sweep *sweep, const plan *made, size_t rows) {
    const cw_timing *timing = sweep->study.timing;
    const size_t tasks = timing && !timing->is_thread_safe ? 1 : rows + made->count;
    return sweep->jobs < tasks ? sweep->jobs : tasks;
}

static cw_status run_pass(void *context, size_t turn, cw_error *error) {
    const plan *made = context;
    return cw_pass_run(&made->passes[turn], error);
}

static cw_status run_plan(const cw_sweep *sweep, plan *made, size_t rows, cw_error *error) {
    cw_turns *turns = cw_turns_create(made->count, &sweep->feed);
    if (!turns) {
        return cw_out_of_memory(error);
    }
    cw_workers *workers = cw_workers_start(useful_threads(sweep, made, rows));
    for (size_t i = 0; i < made->count; i++) {
        made->passes[i].workers = workers;
        made->passes[i].turns = turns;
    }
    const cw_work work = {run_pass, made, made->count, traces_at_once(made)};
    const cw_status status = cw_workers_share(workers, work, error);
    cw_workers_stop(workers);
    cw_turns_destroy(turns);
    return status;
}

static void drop_rows_left_out(cw_results *results) {
    size_t kept = 0;
    for (size_t i = 0; i < results->count; i++) {
        if (results->rows[i].trace) {
            results->rows[kept++] = results->rows[i];
        }
    }
    results->count = kept;
}

static cw_status plan_and_run(const cw_sweep *sweep, cw_points *points, plan *made,
                              cw_results *results, cw_error *error) {
    CW_TRY(cw_sweep_expand(sweep, points, error));
    CW_TRY(make_plan(sweep, points, made, results, error));
    CW_TRY(check_traces_exist(sweep, error));
    CW_TRY(run_plan(sweep, made, results->count, error));
    drop_rows_left_out(results);
    return CW_OK;
}

cw_status cw_sweep_run(const cw_sweep *sweep, cw_results *results, cw_error *error) {
    *results = (cw_results){0};
    cw_points points;
    plan made = {0};
    const cw_status status = plan_and_run(sweep, &points, &made, results, error);
    free(made.passes);
    free(points.points);
    return status;
}
