/* Fans one filtered stream out to many studies. */
#include "sim/lane.h"

#include "sim/analysis/stream_watch.h"
#include "sim/filter.h"
#include "sim/lookahead.h"
#include "sim/reel.h"
#include "sim/sieves.h"

#include <stdlib.h>

typedef struct {
    cw_study *study;
    cw_result *row;
    const cw_span *sifted; /* its input, if that comes through the sieves */
    bool waits_for_future, is_warming;
} member;

struct cw_lane {
    const cw_study_settings *options;
    cw_filter *filter;       /* NULL where each study owns its levels above */
    cw_lookahead *lookahead; /* NULL unless a study waits for the future */
    cw_stream_watch *watch;  /* NULL without --series */
    cw_sieves *sieves;       /* NULL unless they pay */
    cw_workers *workers;
    cw_reel *filtered; /* what has left the filter, and not yet reached the studies */
    cw_span running;   /* a long span: what the studies are running through */
    uint64_t instructions;
    bool has_started, is_warming;
    member *members;
    size_t count;
};

static cw_status set_warming(member *one, bool is_warming, cw_error *error) {
    const bool ends = one->is_warming && !is_warming;
    one->is_warming = is_warming;
    return ends ? cw_study_start_counting(one->study, error) : CW_OK;
}

static cw_status run_member(const cw_lane *lane, member *one, cw_error *error) {
    CW_TRY(set_warming(one, lane->is_warming, error));
    const cw_span *references = one->sifted ? one->sifted : &lane->running;
    for (size_t at = 0; at < references->count; at += CW_BATCH_CAPACITY) {
        const cw_span batch = cw_batch_of(references, at);
        CW_TRY(cw_study_run(one->study, &batch, NULL, error));
    }
    return CW_OK;
}

static cw_status run_what_members_share(const cw_lane *lane, cw_error *error) {
    for (size_t at = 0; at < lane->running.count; at += CW_BATCH_CAPACITY) {
        const cw_span batch = cw_batch_of(&lane->running, at);
        if (lane->watch) {
            CW_TRY(cw_stream_watch_follow(lane->watch, &batch, !lane->is_warming, error));
        }
        if (lane->lookahead) {
            CW_TRY(cw_lookahead_append(lane->lookahead, &batch, !lane->is_warming, error));
        }
    }
    return CW_OK;
}

static cw_status run_item(void *context, size_t item, cw_error *error) {
    const cw_lane *lane = context;
    if (item == 0) {
        return run_what_members_share(lane, error);
    }
    member *one = &lane->members[item - 1];
    return one->waits_for_future ? CW_OK : run_member(lane, one, error);
}

static cw_status fan_out(cw_lane *lane, cw_span references, cw_error *error) {
    lane->running = references;
    if (lane->sieves) {
        cw_sieves_run(lane->sieves, &references, !lane->is_warming);
    }
    const cw_work work = {run_item, lane, references.count > 0 ? 1 + lane->count : 0, 0};
    return cw_workers_share(lane->workers, work, error);
}

static cw_status flush_filtered(cw_lane *lane, cw_error *error) {
    const cw_span references = cw_reel_span(lane->filtered);
    lane->filtered->count = 0;
    return fan_out(lane, references, error);
}

static cw_status gather(void *context, const cw_span *references, cw_error *error) {
    cw_lane *lane = context;
    if (!cw_reel_has_room_for_batch(lane->filtered)) {
        CW_TRY(flush_filtered(lane, error));
    }
    cw_reel_append(lane->filtered, references);
    return CW_OK;
}

cw_status cw_lane_create(const cw_study_settings *options, uint64_t line, cw_workers *workers,
                         cw_lane **lane, cw_error *error) {
    cw_lane *made = calloc(1, sizeof *made);
    if (!made) {
        return cw_out_of_memory(error);
    }
    made->options = options;
    made->workers = workers;
    cw_status status = CW_OK;
    if (options->inclusion == CW_NOT_INCLUSIVE) {
        made->filtered = cw_reel_create();
        status = made->filtered ? cw_filter_create(&options->upper, line, (cw_sink){gather, made},
                                                   &made->filter, error)
                                : cw_out_of_memory(error);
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
    free(lane->filtered);
    cw_sieves_destroy(lane->sieves);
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
    lane->members[lane->count++] = added;
    return CW_OK;
}

static void set_lane_warming(cw_lane *lane, bool is_warming) {
    if (lane->is_warming && !is_warming && lane->filter) {
        cw_hierarchy_clear_counts(cw_filter_hierarchy(lane->filter));
    }
    lane->is_warming = is_warming;
}

/* Sifting costs about as much as the hits of one cache. */
static bool sieves_pay(const cw_lane *lane) {
    size_t served = 0;
    for (size_t i = 0; i < lane->count; i++) {
        served += cw_sieves_can_serve(cw_study_spec(lane->members[i].study));
    }
    return served > 1 && cw_studies_can_skip_hits(lane->options);
}

static cw_status set_up_sieves(cw_lane *lane, cw_error *error) {
    lane->sieves = cw_sieves_create();
    bool fits = lane->sieves != NULL;
    for (member *one = lane->members; fits && one < lane->members + lane->count; one++) {
        if (cw_sieves_can_serve(cw_study_spec(one->study))) {
            one->sifted = cw_sieves_add(lane->sieves, cw_study_spec(one->study));
            fits = one->sifted != NULL;
        }
    }
    return fits ? CW_OK : cw_out_of_memory(error);
}

cw_status cw_lane_run(cw_lane *lane, const cw_span *accesses, bool counted, cw_error *error) {
    if (!lane->has_started && sieves_pay(lane)) {
        CW_TRY(set_up_sieves(lane, error));
    }
    lane->has_started = true;
    set_lane_warming(lane, !counted);
    if (!lane->filter || cw_filter_would_pass(lane->filter, accesses)) {
        return fan_out(lane, *accesses, error);
    }
    for (size_t at = 0; at < accesses->count; at += CW_BATCH_CAPACITY) {
        const cw_span batch = cw_batch_of(accesses, at);
        CW_TRY(cw_filter_run(lane->filter, &batch, error));
    }
    return flush_filtered(lane, error);
}

static cw_status replay_with_future(const cw_lookahead *lookahead, member *one, cw_error *error) {
    cw_foreseen part;
    for (size_t at = 0; cw_lookahead_at(lookahead, at, &part); at += part.references.count) {
        CW_TRY(set_warming(one, !part.counted, error));
        CW_TRY(cw_study_run(one->study, &part.references, part.next_use, error));
    }
    return CW_OK;
}

static cw_status finish_member(void *context, size_t index, cw_error *error) {
    const cw_lane *lane = context;
    member *one = &lane->members[index];
    if (one->waits_for_future) {
        CW_TRY(replay_with_future(lane->lookahead, one, error));
    }
    CW_TRY(set_warming(one, false, error));
    if (one->sifted) {
        cw_study_set_seen(one->study, cw_sieves_seen(lane->sieves));
    }
    const cw_hierarchy *upper = lane->filter ? cw_filter_hierarchy(lane->filter) : NULL;
    return cw_study_finish(one->study, upper, lane->instructions, one->row, error);
}

cw_status cw_lane_finish(cw_lane *lane, uint64_t instructions, cw_error *error) {
    set_lane_warming(lane, false); /* nothing that counts may have come this far */
    if (lane->lookahead) {
        CW_TRY(cw_lookahead_seal(lane->lookahead, error));
    }
    lane->instructions = instructions;
    CW_TRY(cw_workers_share(lane->workers, (cw_work){finish_member, lane, lane->count, 0}, error));
    return lane->watch && lane->count > 0
               ? cw_stream_watch_report(lane->watch, lane->members[0].row, error)
               : CW_OK;
}
