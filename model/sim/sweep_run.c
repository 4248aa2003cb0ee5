/* Reads each trace of a sweep once, for all of its caches. */
#include "sim/lane.h"
#include "sim/sweep.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LINE_SIZES = 31 };

/* One trace on its way through the sweep. */
typedef struct {
    const cw_sweep *sweep;
    const char *trace;
    cw_feed *feed;
    cw_lane *lanes[LINE_SIZES]; /* by log2 of the line size; NULL where unused */
} pass;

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

static cw_status check_trace_suits_sweep(const pass *work, cw_error *error) {
    const cw_trace_traits *traits = cw_feed_traits(work->feed);
    if (traits->numbers_blocks && work->sweep->lines.count > 1) {
        return cw_fail(error, CW_BAD_CALL,
                       "%s holds line numbers (%s), not addresses, so a run takes one --line",
                       work->trace, traits->format);
    }
    return cw_upper_check_trace(&work->sweep->study.upper, work->trace, traits->has_pcs, error);
}

static cw_status add_studies(pass *work, const cw_points *points, cw_results *results,
                             cw_error *error) {
    const cw_trace_traits *traits = cw_feed_traits(work->feed);
    const cw_policy_info *left_out = NULL;
    for (const cw_point *point = points->points; point < points->points + points->count; point++) {
        const cw_policy_info *info = point->spec.policy.info;
        cw_error why;
        if (cw_policy_check_trace(info, work->trace, traits->has_pcs, &why) != CW_OK) {
            if (!point->implied) {
                return cw_fail(error, CW_BAD_CALL, "%s", why.message);
            }
            if (left_out != info) {
                cw_note(work->sweep->feed.reader.notes, "left out: %s", why.message);
            }
            left_out = info;
            continue;
        }
        const cw_config *config = &point->spec.config;
        cw_lane **lane = &work->lanes[config->line_bits];
        if (!*lane) {
            CW_TRY(cw_lane_create(&work->sweep->study, cw_line_bytes(config), lane, error));
        }
        cw_result *row = &results->rows[results->count++];
        row->trace = work->trace;
        row->format = traits->format;
        CW_TRY(cw_lane_add(*lane, &point->spec, row, error));
    }
    return CW_OK;
}

static cw_status stream(pass *work, cw_error *error) {
    for (;;) {
        cw_span span;
        bool counted = false;
        CW_TRY(cw_feed_next(work->feed, &span, &counted, error));
        for (int i = 0; i < LINE_SIZES; i++) {
            if (work->lanes[i] && span.count > 0) {
                CW_TRY(cw_lane_run(work->lanes[i], &span, counted, error));
            } else if (work->lanes[i]) {
                CW_TRY(cw_lane_finish(work->lanes[i], cw_feed_instructions(work->feed), error));
            }
        }
        if (span.count == 0) {
            return CW_OK;
        }
    }
}

/* A first level gets write-backs from nowhere but the trace. */
static bool first_level_got_writebacks(const cw_result *row) {
    bool got = false;
    for (size_t i = 0; i < row->upper_count; i++) {
        const bool is_first = i == 0 || strcmp(row->upper[i].name, cw_upper_names[CW_L2]) != 0;
        got = got || (is_first && row->upper[i].writebacks_in > 0);
    }
    return got;
}

static cw_status run_pass(pass *work, const cw_points *points, cw_results *results,
                          cw_error *error) {
    cw_feed_options options = work->sweep->feed;
    options.reader.block_bytes = work->sweep->lines.values[0];
    CW_TRY(cw_feed_open(work->trace, &options, &work->feed, error));
    CW_TRY(check_trace_suits_sweep(work, error));
    const size_t rows_before = results->count;
    CW_TRY(add_studies(work, points, results, error));
    CW_TRY(stream(work, error));
    if (results->count > rows_before && first_level_got_writebacks(&results->rows[rows_before])) {
        cw_note(options.reader.notes,
                "%s holds write-backs, so it has passed through a cache already; the levels above "
                "filter it a second time",
                work->trace);
    }
    return CW_OK;
}

static cw_status run_traces(const cw_sweep *sweep, const cw_points *points, cw_results *results,
                            cw_error *error) {
    CW_TRY(check_traces_exist(sweep, error));
    results->rows = calloc(sweep->trace_count * points->count, sizeof *results->rows);
    cw_status status = results->rows ? CW_OK : cw_out_of_memory(error);
    for (size_t trace = 0; trace < sweep->trace_count && status == CW_OK; trace++) {
        pass work = {.sweep = sweep, .trace = sweep->traces[trace]};
        status = run_pass(&work, points, results, error);
        for (int i = 0; i < LINE_SIZES; i++) {
            cw_lane_destroy(work.lanes[i]);
        }
        cw_feed_close(work.feed);
    }
    return status;
}

cw_status cw_sweep_run(const cw_sweep *sweep, cw_results *results, cw_error *error) {
    *results = (cw_results){0};
    cw_points points;
    cw_status status = cw_sweep_expand(sweep, &points, error);
    if (status == CW_OK) {
        status = run_traces(sweep, &points, results, error);
    }
    free(points.points);
    return status;
}
