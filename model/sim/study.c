/* Joins the last level to its pool, its classifier, its series, its clock and its inclusion rule.
 */
#include "sim/study.h"

#include "sim/analysis/miss_watch.h"
#include "sim/classifier.h"
#include "sim/pool.h"
#include "sim/tally.h"

#include <stdlib.h>
#include <string.h>

struct cw_study {
    const cw_study_settings *options;
    cw_level *level;
    cw_pool *pool;
    cw_classifier *classifier;
    cw_miss_watch *watch;
    void *timed_run;
    cw_hierarchy own_upper;
    uint64_t dirty_recalls; /* copies that went from a level above straight to memory */
};

static bool owns_upper_levels(const cw_study *study) {
    return study->options->inclusion != CW_NOT_INCLUSIVE;
}

const cw_spec *cw_study_spec(const cw_study *study) {
    return cw_level_spec(study->level);
}

static uint64_t line_of(const cw_study *study, const cw_access *reference) {
    return reference->address >> cw_study_spec(study)->config.line_bits;
}

static cw_outcome refer(cw_study *study, const cw_access *reference, uint32_t effects,
                        uint32_t next_use) {
    const cw_outcome outcome = cw_level_access_as(study->level, reference, effects, next_use);
    if (study->classifier) {
        cw_classifier_follow(study->classifier, line_of(study, reference), effects,
                             !outcome.hit && cw_is_demand(reference->kind));
    }
    if (study->watch && cw_is_demand(reference->kind)) {
        cw_miss_watch_follow(study->watch, line_of(study, reference), !outcome.hit);
    }
    if (study->pool) {
        cw_pool_follow(study->pool, study->level, reference, outcome, next_use);
    }
    return outcome;
}

static void adjust(cw_study *study, uint64_t line, uint32_t effects) {
    cw_level_adjust(study->level, line, effects, CW_NEVER);
    if (study->classifier) {
        cw_classifier_follow(study->classifier, line, effects, false);
    }
}

static void take_from_above(void *context, const cw_access *reference) {
    cw_study *study = context;
    const cw_outcome outcome =
        refer(study, reference, cw_level_effects(study->level, reference->kind), CW_NEVER);
    if (outcome.evicted && study->options->inclusion == CW_INCLUSIVE) {
        study->dirty_recalls += cw_hierarchy_recall(&study->own_upper, outcome.victim_tag);
    }
}

/* The wanted line moves up before the victim moves down, which could otherwise evict it. */
static void exchange_lines(void *context, const cw_exchange *exchange) {
    cw_study *study = context;
    const cw_outcome above = exchange->outcome;
    const uint64_t line = line_of(study, &exchange->request);
    const uint32_t store = cw_level_effects(study->level, CW_WRITEBACK);
    cw_access writeback = {exchange->request.address, 0, exchange->request.size, CW_WRITEBACK};
    if (!above.filled) { /* a clean: the line stays above, so its data only passes through */
        refer(study, &writeback, store & ~(uint32_t)CW_ALLOCATES, CW_NEVER);
        return;
    }
    if (!exchange->needs_data) {
        adjust(study, line, CW_DROPS);
    } else if (refer(study, &exchange->request, CW_REFERENCES | CW_DROPS, CW_NEVER).was_dirty) {
        cw_level_adjust(exchange->above, line, CW_DIRTIES, CW_NEVER);
    }
    if (above.was_dirty) {
        writeback.address = above.victim_tag * writeback.size;
        refer(study, &writeback, store, CW_NEVER);
    } else if (above.evicted) {
        adjust(study, above.victim_tag, CW_ALLOCATES);
    }
}

uint64_t cw_study_bytes(const cw_study_settings *options, const cw_spec *spec) {
    return sizeof(cw_study) + cw_level_bytes(spec) +
           (options->has_pool ? cw_pool_bytes(options->pool_lines) : 0) +
           (options->classify ? cw_classifier_bytes(&spec->config) : 0) +
           (options->series ? cw_miss_watch_bytes(&spec->config) : 0);
}

static cw_status build(cw_study *study, const cw_spec *spec, const char *trace, cw_error *error) {
    const cw_study_settings *options = study->options;
    CW_TRY(cw_level_create(spec, &study->level, error));
    if (options->classify) {
        CW_TRY(cw_classifier_create(&spec->config, &study->classifier, error));
    }
    if (options->series) {
        study->watch = cw_miss_watch_create(study->level);
        if (!study->watch) {
            return cw_out_of_memory(error);
        }
    }
    if (options->has_pool) {
        study->pool = cw_pool_create(options->pool_lines, options->preclean);
        if (!study->pool) {
            return cw_out_of_memory(error);
        }
    }
    if (owns_upper_levels(study)) {
        const cw_below below = {take_from_above,
                                options->inclusion == CW_EXCLUSIVE ? exchange_lines : NULL, study};
        CW_TRY(cw_hierarchy_init(&study->own_upper, &options->upper, cw_line_bytes(&spec->config),
                                 below, error));
    }
    const cw_timing *timing = options->timing;
    return timing ? timing->open(timing->context, cw_study_spec(study), trace, &study->timed_run,
                                 error)
                  : CW_OK;
}

cw_status cw_study_create(const cw_study_settings *options, const cw_spec *spec, const char *trace,
                          cw_study **study, cw_error *error) {
    cw_study *made = calloc(1, sizeof *made);
    if (!made) {
        return cw_out_of_memory(error);
    }
    made->options = options;
    const cw_status status = build(made, spec, trace, error);
    if (status != CW_OK) {
        cw_study_destroy(made);
        return status;
    }
    *study = made;
    return CW_OK;
}

void cw_study_destroy(cw_study *study) {
    if (!study) {
        return;
    }
    if (study->timed_run) {
        study->options->timing->close(study->timed_run);
    }
    cw_hierarchy_free(&study->own_upper);
    cw_classifier_destroy(study->classifier);
    cw_miss_watch_destroy(study->watch);
    cw_pool_destroy(study->pool);
    cw_level_destroy(study->level);
    free(study);
}

static void run_one_by_one(cw_study *study, const cw_span *span, const uint32_t *next_use) {
    for (size_t i = 0; i < span->count; i++) {
        const cw_access access = cw_span_at(span, i);
        if (!owns_upper_levels(study)) {
            refer(study, &access, cw_level_effects(study->level, access.kind),
                  next_use ? next_use[i] : CW_NEVER);
        } else if (!cw_hierarchy_absorb(&study->own_upper, &access)) {
            cw_hierarchy_access(&study->own_upper, &access);
        }
    }
}

cw_status cw_study_run(cw_study *study, const cw_span *span, const uint32_t *next_use,
                       cw_error *error) {
    if (study->pool || study->classifier || study->watch || owns_upper_levels(study)) {
        run_one_by_one(study, span, next_use);
    } else {
        cw_level_run(study->level, span, next_use);
    }
    CW_TRY(cw_level_status(study->level, error));
    CW_TRY(cw_hierarchy_status(&study->own_upper, error));
    if (study->classifier) {
        CW_TRY(cw_classifier_status(study->classifier, error));
    }
    return study->timed_run ? study->options->timing->feed(study->timed_run, span, error) : CW_OK;
}

bool cw_studies_can_skip_hits(const cw_study_settings *options) {
    return options->inclusion == CW_NOT_INCLUSIVE && !options->has_pool && !options->classify &&
           !options->series && !options->timing;
}

void cw_study_set_seen(cw_study *study, const uint64_t seen[CW_KINDS]) {
    memcpy(cw_level_reference_counts(study->level), seen, CW_KINDS * sizeof *seen);
}

cw_status cw_study_start_counting(cw_study *study, cw_error *error) {
    cw_level_clear_counts(study->level);
    cw_hierarchy_clear_counts(&study->own_upper);
    study->dirty_recalls = 0;
    if (study->pool) {
        cw_pool_clear_counts(study->pool);
    }
    if (study->classifier) {
        cw_classifier_clear_counts(study->classifier);
    }
    if (study->watch) {
        cw_miss_watch_clear_counts(study->watch);
    }
    return study->timed_run ? study->options->timing->start_counting(study->timed_run, error)
                            : CW_OK;
}

static cw_status report_upper_levels(const cw_hierarchy *upper, uint64_t instructions,
                                     cw_result *row, cw_error *error) {
    cw_level_result levels[CW_MAX_UPPER_LEVELS];
    const size_t count = cw_hierarchy_report(upper, instructions, levels);
    if (count > 0) {
        row->upper = malloc(count * sizeof *levels);
        if (!row->upper) {
            return cw_out_of_memory(error);
        }
        memcpy(row->upper, levels, count * sizeof *levels);
        row->upper_count = count;
    }
    return CW_OK;
}

cw_status cw_study_finish(cw_study *study, const cw_hierarchy *filtered_by, uint64_t instructions,
                          cw_result *row, cw_error *error) {
    cw_level_report_as_last(study->level, instructions, row);
    row->bytes_to_memory += study->dirty_recalls * row->cache.line;
    if (study->pool) {
        cw_pool_report(study->pool, row);
    }
    if (study->classifier) {
        cw_classifier_report(study->classifier, row);
    }
    if (study->watch) {
        CW_TRY(cw_miss_watch_report(study->watch, row, error));
    }
    CW_TRY(report_upper_levels(owns_upper_levels(study) ? &study->own_upper : filtered_by,
                               instructions, row, error));
    return study->timed_run ? study->options->timing->finish(study->timed_run, row, error) : CW_OK;
}
