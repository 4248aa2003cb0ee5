/* In each round, the next reel is read while the lanes run through the present one. */
#include "sim/pass.h"

#include "sim/lane.h"
#include "sim/reel.h"

enum { LINE_SIZES = 31 };

/* What one round read. A fault waits here until the accesses before it have run. */
typedef struct {
    cw_reel *reel;
    bool counted, is_last;
    cw_status status;
    cw_error fault;
} reading;

typedef struct {
    const cw_pass *pass;
    cw_feed_options options;
    cw_feed *feed;
    cw_span unread; /* from the feed, but in no reel yet */
    bool unread_counts, keeps_pcs;
    reading present, next;
    cw_lane *lanes[LINE_SIZES];
    uint32_t line_bits[LINE_SIZES];
    size_t lane_count;
} pipeline;

static cw_status check_trace_suits_sweep(const cw_pass *pass, const cw_trace_traits *traits,
                                         cw_error *error) {
    if (traits->numbers_blocks && pass->sweep->lines.count > 1) {
        return cw_fail(error, CW_BAD_CALL,
                       "%s holds line numbers (%s), not addresses, so a run takes one --line",
                       pass->trace, traits->format);
    }
    return cw_upper_check_trace(&pass->sweep->study.upper, pass->trace, traits->has_pcs, error);
}

static cw_status add_study(pipeline *work, const cw_spec *spec, cw_result *row, cw_error *error) {
    size_t lane = 0;
    while (lane < work->lane_count && work->line_bits[lane] != spec->config.line_bits) {
        lane++;
    }
    if (lane == work->lane_count) {
        CW_TRY(cw_lane_create(&work->pass->sweep->study, cw_line_bytes(&spec->config),
                              work->pass->workers, &work->lanes[lane], error));
        work->line_bits[work->lane_count++] = spec->config.line_bits;
    }
    work->keeps_pcs |= spec->policy.info->needs_pc;
    return cw_lane_add(work->lanes[lane], spec, row, error);
}

static cw_status add_studies(pipeline *work, cw_error *error) {
    const cw_pass *pass = work->pass;
    const cw_trace_traits *traits = cw_feed_traits(work->feed);
    const cw_policy_info *left_out = NULL;
    for (size_t i = 0; i < pass->count; i++) {
        const cw_point *point = &pass->points[i];
        const cw_policy_info *info = point->spec.policy.info;
        cw_error why;
        if (cw_policy_check_trace(info, pass->trace, traits->has_pcs, &why) == CW_OK) {
            pass->rows[i].trace = pass->trace;
            pass->rows[i].format = traits->format;
            CW_TRY(add_study(work, &point->spec, &pass->rows[i], error));
        } else if (!point->implied) {
            return cw_fail(error, CW_BAD_CALL, "%s", why.message);
        } else if (left_out != info) {
            cw_note(work->options.reader.notes, "left out: %s", why.message);
            left_out = info;
        }
    }
    return CW_OK;
}

/* It ends early where the warm-up does. One cache on one thread gains nothing from a long reel, and
 * finds a short one still in the host's cache. */
static void read_reel(pipeline *work, reading *into) {
    cw_span *unread = &work->unread;
    const bool is_short = !work->pass->workers && work->pass->count == 1;
    into->reel->count = 0;
    while (is_short ? into->reel->count == 0 : cw_reel_has_room_for_batch(into->reel)) {
        if (unread->count == 0) {
            into->status = cw_feed_next(work->feed, unread, &work->unread_counts, &into->fault);
        }
        into->is_last = into->status != CW_OK || unread->count == 0;
        if (into->is_last || (into->reel->count > 0 && into->counted != work->unread_counts)) {
            return;
        }
        into->counted = work->unread_counts;
        unread->pc = work->keeps_pcs ? unread->pc : NULL;
        cw_reel_append(into->reel, unread);
        unread->count = 0;
    }
}

/* Reading starts first, since it cannot be shared out. */
static cw_status run_part_of_round(void *context, size_t part, cw_error *error) {
    pipeline *work = context;
    if (part > 0) {
        const cw_span accesses = cw_reel_span(work->present.reel);
        return accesses.count > 0
                   ? cw_lane_run(work->lanes[part - 1], &accesses, work->present.counted, error)
                   : CW_OK;
    }
    if (!work->present.is_last) {
        read_reel(work, &work->next);
    }
    return CW_OK;
}

static cw_status finish_lane(void *context, size_t lane, cw_error *error) {
    const pipeline *work = context;
    return cw_lane_finish(work->lanes[lane], cw_feed_instructions(work->feed), error);
}

static cw_status stream(pipeline *work, cw_error *error) {
    const cw_pass *pass = work->pass;
    const cw_work round = {run_part_of_round, work, 1 + work->lane_count, 0};
    read_reel(work, &work->next);
    while (!work->present.is_last) {
        if (cw_turn_follows_failure(pass->turns, pass->turn)) {
            return cw_fail(error, CW_FAILED, "an earlier trace has failed");
        }
        const reading spent = work->present;
        work->present = work->next;
        work->next = spent;
        CW_TRY(cw_workers_share(pass->workers, round, error));
    }
    if (work->present.status != CW_OK) {
        return cw_fail(error, work->present.status, "%s", work->present.fault.message);
    }
    return cw_workers_share(pass->workers, (cw_work){finish_lane, work, work->lane_count, 0},
                            error);
}

/* A first level gets write-backs from nowhere but the trace. */
static bool first_level_got_writebacks(const cw_pass *pass) {
    bool got = false;
    for (const cw_result *row = pass->rows; row < pass->rows + pass->count; row++) {
        for (size_t i = 0; i < row->upper_count; i++) {
            const bool is_first = i == 0 || strcmp(row->upper[i].name, cw_upper_names[CW_L2]) != 0;
            got = got || (is_first && row->upper[i].writebacks_in > 0);
        }
    }
    return got;
}

static cw_status open_and_stream(pipeline *work, cw_error *error) {
    const cw_pass *pass = work->pass;
    work->options.reader.block_bytes = pass->sweep->lines.values[0];
    CW_TRY(cw_feed_open(pass->trace, &work->options, &work->feed, error));
    CW_TRY(check_trace_suits_sweep(pass, cw_feed_traits(work->feed), error));
    CW_TRY(add_studies(work, error));
    CW_TRY(stream(work, error));
    if (first_level_got_writebacks(pass)) {
        cw_note(work->options.reader.notes,
                "%s holds write-backs, so it has passed through a cache already; the levels above "
                "filter it a second time",
                pass->trace);
    }
    return CW_OK;
}

cw_status cw_pass_run(const cw_pass *pass, cw_error *error) {
    const cw_study_settings *study = &pass->sweep->study;
    pipeline work = {.pass = pass,
                     .options = cw_turn_options(pass->turns, pass->turn),
                     .keeps_pcs = study->timing || !cw_upper_plan_is_empty(&study->upper),
                     .present.reel = cw_reel_create(),
                     .next.reel = cw_reel_create()};
    const cw_status status = work.present.reel && work.next.reel ? open_and_stream(&work, error)
                                                                 : cw_out_of_memory(error);
    for (size_t lane = 0; lane < work.lane_count; lane++) {
        cw_lane_destroy(work.lanes[lane]);
    }
    cw_feed_close(work.feed);
    free(work.present.reel);
    free(work.next.reel);
    cw_turn_end(pass->turns, pass->turn, status != CW_OK);
    return status;
}
