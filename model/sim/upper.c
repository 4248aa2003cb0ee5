/* Parses and checks the levels above. */
#include "sim/upper.h"

#include "base/quantity.h"
#include "base/suggest.h"

#include <stdio.h>
#include <string.h>

const char *const cw_upper_names[CW_UPPER_PLACES] = {"l1", "l1i", "l1d", "l2"};

enum { KEY_SIZE, KEY_WAYS, KEY_LINE, KEY_POLICY, KEYS };
static const char *const keys[KEYS] = {"size", "ways", "line", "policy"};

static cw_status parse_value(size_t key, const char *value, cw_upper_choice *choice,
                             cw_error *error) {
    switch (key) {
    case KEY_SIZE:
        return cw_parse_quantity(value, 1, UINT64_MAX, &choice->shape.size, error);
    case KEY_WAYS:
        return cw_parse_ways(value, &choice->shape.ways, error);
    case KEY_LINE:
        return cw_parse_quantity(value, 1, UINT64_MAX, &choice->shape.line, error);
    default:
        return cw_policy_parse(value, &choice->policy, error);
    }
}

cw_status cw_upper_parse(const char *text, cw_upper_choice *choice, cw_error *error) {
    char copy[512];
    if (snprintf(copy, sizeof copy, "%s", text) >= (int)sizeof copy) {
        return cw_fail(error, CW_BAD_CALL, "'%.40s...' is too long", text);
    }
    *choice = (cw_upper_choice){.present = true};
    CW_TRY(cw_policy_parse("lru", &choice->policy, error));
    bool given[KEYS] = {false};
    for (char *rest = copy; rest;) {
        char *value = strsep(&rest, ",");
        const char *name = strsep(&value, "=");
        if (!value) {
            return cw_fail(error, CW_BAD_CALL, "'%s' is not KEY=VALUE, as in size=32K,ways=8",
                           name);
        }
        size_t key = 0;
        CW_TRY(cw_choose("key", name, keys, KEYS, &key, error));
        if (given[key]) {
            return cw_fail(error, CW_BAD_CALL, "%s is given twice", name);
        }
        given[key] = true;
        if (parse_value(key, value, choice, error) != CW_OK) {
            cw_error_locate(error, "%s", name);
            return CW_BAD_CALL;
        }
    }
    if (!given[KEY_SIZE] || !given[KEY_WAYS]) {
        return cw_fail(error, CW_BAD_CALL, "a level needs size and ways, as in size=32K,ways=8");
    }
    return CW_OK;
}

bool cw_upper_plan_is_empty(const cw_upper_plan *plan) {
    for (int place = 0; place < CW_UPPER_PLACES; place++) {
        if (plan->level[place].present) {
            return false;
        }
    }
    return true;
}

static cw_status make_spec(const cw_upper_plan *plan, const cw_upper_choice *choice, uint64_t line,
                           cw_spec *spec, cw_error *error) {
    const cw_policy_info *info = choice->policy.policy.info;
    if (info->needs_future) {
        return cw_fail(error, CW_BAD_CALL,
                       "%s must see its whole input first, so it works only as the last level",
                       info->name);
    }
    cw_shape shape = choice->shape;
    shape.line = shape.line ? shape.line : line;
    if (shape.line > CW_MAX_ACCESS_BYTES && shape.line > line) {
        return cw_fail(
            error, CW_BAD_CALL,
            "a line of %s would reach the last level as one access, past the limit of 1 MiB",
            cw_format_size(shape.line).text);
    }
    cw_config config;
    CW_TRY(cw_config_from_shape(shape, &config, error));
    config.writeback_touch = plan->writeback_touch;
    return cw_spec_make(&config, &choice->policy, spec, error);
}

cw_status cw_upper_spec(const cw_upper_plan *plan, cw_upper_place place, uint64_t line,
                        cw_spec *spec, cw_error *error) {
    const cw_status status = make_spec(plan, &plan->level[place], line, spec, error);
    if (status != CW_OK) {
        cw_error_locate(error, "--%s", cw_upper_names[place]);
    }
    return status;
}

cw_status cw_upper_check(const cw_upper_plan *plan, uint64_t line, uint64_t *bytes,
                         cw_error *error) {
    if (plan->level[CW_L1].present &&
        (plan->level[CW_L1I].present || plan->level[CW_L1D].present)) {
        return cw_fail(error, CW_BAD_CALL,
                       "--l1 serves both fetches and data, so it cannot stand with --l1i or --l1d");
    }
    *bytes = 0;
    for (cw_upper_place place = 0; place < CW_UPPER_PLACES; place++) {
        if (plan->level[place].present) {
            cw_spec spec;
            CW_TRY(cw_upper_spec(plan, place, line, &spec, error));
            *bytes += cw_level_bytes(&spec);
        }
    }
    return CW_OK;
}

cw_status cw_upper_check_trace(const cw_upper_plan *plan, const char *trace, bool has_pcs,
                               cw_error *error) {
    for (int place = 0; place < CW_UPPER_PLACES; place++) {
        if (plan->level[place].present) {
            CW_TRY(cw_policy_check_trace(plan->level[place].policy.policy.info, trace, has_pcs,
                                         error));
        }
    }
    return CW_OK;
}
