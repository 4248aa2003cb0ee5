/* Fans one filtered stream out to many studies. */
#include "sim/lane.h"

#include "sim/analysis/stream_watch.h"
#include "sim/filter.h"
#include "sim/lookahead.h"

#include <stdlib.h>

typedef struct {
    cw_study *study;
    cw_result *row;
    bool waits_for_future, is_warming;
} member;

struct cw_lane {
    const cw_study_settings *options;
    cw_filter *filter;       /* NULL where each study owns its levels above */
    cw_lookahead *lookahead; /* NULL unless a study waits for the future */
    cw_stream_watch *watch;  /* NULL without --series */
    bool is_warming, needs_pcs;
    member *members;
    size_t count;
};

static cw_status set_warming(member *one, bool is_warming, cw_error *error) {
    const bool ends = one->is_warming && !is_warming;
    one->is_warming = is_warming;
    return ends ? cw_study_start_counting(one->study, error) : CW_OK;
}

static cw_status fan_out(void *context, const cw_span *span, cw_error *error) {
    cw_lane *lane = context;
    for (size_t i = 0; i < lane->count; i++) {
        member *one = &lane->members[i];
        if (!one->waits_for_future) {
            CW_TRY(set_warming(one, lane->is_warming, error));
            CW_TRY(cw_study_run(one->study, span, NULL, error));
        }
    }
    if (lane->watch) {
        CW_TRY(cw_stream_watch_follow(lane->watch, span, !lane->is_warming, error));
    }
    return lane->lookahead ? cw_lookahead_append(lane->lookahead, span, !lane->is_warming, error)
                           : CW_OK;
}

cw_status cw_lane_create(const cw_study_settings *options, uint64_t line, cw_lane **lane,
                         cw_error *error) {
    cw_lane *made = calloc(1, sizeof *made);
    if (!made) {
        return cw_out_of_memory(error);
    }
    made->options = options;
    made->needs_pcs = options->timing || !cw_upper_plan_is_empty(&options->upper);
    cw_status status = CW_OK;
    if (options->inclusion == CW_NOT_INCLUSIVE) {
        status =
            cw_filter_create(&options->upper, line, (cw_sink){fan_out, made}, &made->filter, error);
    }
    if (status == CW_OK && options->series) {
        status = cw_stream_watch_create(line, !made->filter, &made->watch, error);
    }
    if (status != CW_OK) {
        cw_lane_destroy(made);
        return status;
    }
    *lane = made;
    return CW_OK;
}

void cw_lane_destroy(cw_lane *lane) {
    if (!lane) {
        return;
    }
    for (size_t i = 0; i < lane->count; i++) {
        cw_study_destroy(lane->members[i].study);
    }
    free(lane->members);
    cw_lookahead_destroy(lane->lookahead);
    cw_stream_watch_destroy(lane->watch);
    cw_filter_destroy(lane->filter);
    free(lane);
}

cw_status cw_lane_add(cw_lane *lane, const cw_spec *spec, cw_result *row, cw_error *error) {
    if (lane->count == 0 || cw_is_power_of_two(lane->count)) {
        member *members = reallocarray(lane->members, 2 * lane->count + 1, sizeof *members);
        if (!members) {
            return cw_out_of_memory(error);
        }
        lane->members = members;
    }
    member added = {.row = row, .waits_for_future = spec->policy.info->needs_future};
    if (added.waits_for_future && !lane->lookahead) {
        lane->lookahead = cw_lookahead_create(&spec->config);
        if (!lane->lookahead) {
            return cw_out_of_memory(error);
        }
    }
    CW_TRY(cw_study_create(lane->options, spec, row->trace, &added.study, error));
    lane->needs_pcs |= spec->policy.info->needs_pc;
    lane->members[lane->count++] = added;
    return CW_OK;
}

static void set_lane_warming(cw_lane *lane, bool is_warming) {
    if (lane->is_warming && !is_warming && lane->filter) {
        cw_hierarchy_clear_counts(cw_filter_hierarchy(lane->filter));
    }
    lane->is_warming = is_warming;
}

cw_status cw_lane_run(cw_lane *lane, const cw_span *accesses, bool counted, cw_error *error) {
    /* Splitting need not copy what no study reads. */
    cw_span span = *accesses;
    span.instructions = NULL;
    span.pc = lane->needs_pcs ? span.pc : NULL;
    set_lane_warming(lane, !counted);
    return lane->filter ? cw_filter_run(lane->filter, &span, error) : fan_out(lane, &span, error);
}

static cw_status replay_with_future(const cw_lookahead *lookahead, member *one, cw_error *error) {
    cw_foreseen part;
    for (size_t i = 0; cw_lookahead_at(lookahead, i, &part); i++) {
        CW_TRY(set_warming(one, !part.counted, error));
        CW_TRY(cw_study_run(one->study, &part.references, part.next_use, error));
    }
    return CW_OK;
}

cw_status cw_lane_finish(cw_lane *lane, uint64_t instructions, cw_error *error) {
    set_lane_warming(lane, false); /* nothing that counts may have come this far */
    if (lane->lookahead) {
        CW_TRY(cw_lookahead_seal(lane->lookahead, error));
    }
    const cw_hierarchy *upper = lane->filter ? cw_filter_hierarchy(lane->filter) : NULL;
    for (size_t i = 0; i < lane->count; i++) {
        member *one = &lane->members[i];
        if (one->waits_for_future) {
            CW_TRY(replay_with_future(lane->lookahead, one, error));
        }
        CW_TRY(set_warming(one, false, error));
        CW_TRY(cw_study_finish(one->study, upper, instructions, one->row, error));
    }
    return lane->watch && lane->count > 0
               ? cw_stream_watch_report(lane->watch, lane->members[0].row, error)
               : CW_OK;
}
