/* Turns a sweep's lists into its caches, and refuses at once what cannot be run. */
#include "sim/sweep.h"

#include <inttypes.h>
#include <stdlib.h>

static cw_status check_options(const cw_study_settings *study, cw_error *error) {
    const bool single_level = cw_upper_plan_is_empty(&study->upper);
    const bool couples_levels = study->inclusion != CW_NOT_INCLUSIVE;
    if (study->timing && (couples_levels || study->has_pool)) {
        return cw_fail(error, CW_BAD_CALL,
                       "the hardware has no %s: it exists in the simulator alone",
                       study->has_pool ? "--pool" : "--inclusion");
    }
    if (couples_levels && single_level) {
        return cw_fail(error, CW_BAD_CALL,
                       "--inclusion needs a level above: --l1, --l1i, --l1d or --l2");
    }
    if (study->has_pool && !single_level) {
        return cw_fail(error, CW_BAD_CALL, "--pool works on a single level, with no levels above");
    }
    if (study->preclean && !study->has_pool) {
        return cw_fail(error, CW_BAD_CALL, "--preclean needs --pool");
    }
    return CW_OK;
}

static cw_status check_upper_levels(const cw_study_settings *study, uint64_t line, uint64_t *bytes,
                                    cw_error *error) {
    for (int place = 0; place < CW_UPPER_PLACES && study->inclusion != CW_NOT_INCLUSIVE; place++) {
        const uint64_t own = study->upper.level[place].shape.line;
        if (own != 0 && own != line) {
            return cw_fail(error, CW_BAD_CALL,
                           "--inclusion needs equal line sizes, but --%s has %" PRIu64
                           " and the last level %" PRIu64,
                           cw_upper_names[place], own, line);
        }
    }
    return cw_upper_check(&study->upper, line, bytes, error);
}

static cw_status make_config(const cw_sweep *sweep, cw_shape shape, cw_config *config,
                             cw_error *error) {
    if (sweep->sizes_are_frames && __builtin_mul_overflow(shape.size, shape.line, &shape.size)) {
        shape.size = UINT64_MAX; /* the line is past its limit, and is refused for that */
    }
    CW_TRY(cw_config_from_shape(shape, config, error));
    config->address_bits = sweep->address_bits;
    config->writeback_touch = sweep->study.upper.writeback_touch;
    config->write_through = sweep->write_through;
    config->no_write_allocate = sweep->no_write_allocate;
    const cw_timing *timing = sweep->study.timing;
    if (timing) {
        CW_TRY(cw_config_check_hardware(config, error));
        CW_TRY(timing->check(timing->context, config, error));
    }
    return CW_OK;
}

static cw_status make_spec(const cw_sweep *sweep, const cw_config *config,
                           const cw_policy_choice *choice, cw_spec *spec, cw_error *error) {
    CW_TRY(cw_spec_make(config, choice, spec, error));
    if (spec->policy.info->needs_future && sweep->study.inclusion != CW_NOT_INCLUSIVE) {
        return cw_fail(error, CW_BAD_CALL,
                       "%s must know its input in advance, but with --inclusion its own choices "
                       "feed back into the levels above, and so change that input",
                       spec->policy_text);
    }
    if (cw_level_bytes(spec) >= CW_TOO_MANY_BYTES) {
        return cw_fail(error, CW_BAD_CALL,
                       "%s would need more memory than its limit of 2^32 records for this cache",
                       spec->policy_text);
    }
    return sweep->study.timing ? cw_spec_check_hardware(spec, error) : CW_OK;
}

typedef struct {
    const cw_sweep *sweep;
    cw_points *points;
    bool *noted; /* for each policy: that it was left out somewhere */
} expansion;

static cw_status add_geometry(expansion *work, cw_shape shape, bool first_of_line,
                              cw_error *error) {
    const cw_sweep *sweep = work->sweep;
    cw_config config;
    uint64_t upper_bytes = 0;
    CW_TRY(make_config(sweep, shape, &config, error));
    CW_TRY(check_upper_levels(&sweep->study, shape.line, &upper_bytes, error));
    const bool shares_upper = sweep->study.inclusion == CW_NOT_INCLUSIVE;
    work->points->shared_bytes += shares_upper && first_of_line ? upper_bytes : 0;
    for (size_t i = 0; i < sweep->policy_count; i++) {
        cw_point *point = &work->points->points[work->points->count];
        cw_error why;
        point->implied = sweep->policies[i].implied;
        if (make_spec(sweep, &config, &sweep->policies[i], &point->spec, &why) == CW_OK) {
            work->points->count++;
            point->bytes =
                cw_study_bytes(&sweep->study, &point->spec) + (shares_upper ? 0 : upper_bytes);
        } else if (!point->implied) {
            return cw_fail(error, CW_BAD_CALL, "%s", why.message);
        } else if (!work->noted[i]) {
            work->noted[i] = true;
            cw_note(sweep->feed.reader.notes, "left out: %s", why.message);
        }
    }
    return CW_OK;
}

static cw_status add_geometries(expansion *work, cw_error *error) {
    const cw_sweep *sweep = work->sweep;
    for (size_t size = 0; size < sweep->sizes.count; size++) {
        for (size_t ways = 0; ways < sweep->ways.count; ways++) {
            for (size_t line = 0; line < sweep->lines.count; line++) {
                const cw_shape shape = {sweep->sizes.values[size], sweep->ways.values[ways],
                                        sweep->lines.values[line]};
                CW_TRY(add_geometry(work, shape, size == 0 && ways == 0, error));
            }
        }
    }
    if (work->points->count == 0) {
        return cw_fail(error, CW_BAD_CALL, "no policy is left to run; name one with --policy");
    }
    return CW_OK;
}

cw_status cw_sweep_expand(const cw_sweep *sweep, cw_points *points, cw_error *error) {
    *points = (cw_points){0};
    CW_TRY(check_options(&sweep->study, error));
    const double caches = (double)sweep->sizes.count * (double)sweep->ways.count *
                          (double)sweep->lines.count * (double)sweep->policy_count;
    if (caches * (double)sweep->trace_count > CW_MAX_SWEEP_POINTS) {
        return cw_fail(error, CW_BAD_CALL, "the sweep has %.0f points, past the limit of 100,000",
                       caches * (double)sweep->trace_count);
    }
    points->points = calloc((size_t)caches, sizeof *points->points);
    expansion work = {sweep, points, calloc(sweep->policy_count, sizeof(bool))};
    const cw_status status =
        points->points && work.noted ? add_geometries(&work, error) : cw_out_of_memory(error);
    free(work.noted);
    return status;
}
