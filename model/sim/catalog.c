/* Joins the two policy tables, and parses a policy as users type it. */
#include "sim/catalog.h"

#include "base/quantity.h"
#include "base/suggest.h"
#include "core/dispatch.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const cw_policy_info *const core_policies[] = {
#define CW_POLICY(name) &cw_##name##_info,
#include "core/policy/table.def"
#undef CW_POLICY
    NULL};

static const cw_soft_policy *const soft_policies[] = {
#define CW_SOFT_POLICY(name) &cw_soft_##name,
#include "sim/policy/table.def"
#undef CW_SOFT_POLICY
    NULL};

static const cw_soft_policy *soft_policy_named(const char *name) {
    const cw_soft_policy *const *soft = soft_policies;
    while (*soft && strcmp((*soft)->info->name, name) != 0) {
        soft++;
    }
    return *soft;
}

static bool is_core_policy(const char *name) {
    const cw_policy_info *const *info = core_policies;
    while (*info && strcmp((*info)->name, name) != 0) {
        info++;
    }
    return *info != NULL;
}

bool cw_policy_at(size_t index, cw_policy *policy) {
    if (index < CW_CORE_POLICIES) {
        const cw_policy_info *info = core_policies[index];
        *policy = (cw_policy){info, true, (uint32_t)index, soft_policy_named(info->name)};
        return true;
    }
    size_t position = CW_CORE_POLICIES;
    for (const cw_soft_policy *const *soft = soft_policies; *soft; soft++) {
        if (!is_core_policy((*soft)->info->name) && position++ == index) {
            *policy = (cw_policy){.info = (*soft)->info, .soft = *soft};
            return true;
        }
    }
    return false;
}

size_t cw_policy_param_count(const cw_policy_info *info) {
    size_t count = 0;
    while (count < CW_MAX_PARAMS && info->params[count].name) {
        count++;
    }
    return count;
}

uint32_t cw_param_default(const cw_param_info *param, uint32_t sets, uint32_t ways) {
    const uint64_t times_ways = (uint64_t)param->preset * ways;
    const uint32_t leaders = sets / 8 < param->preset ? sets / 8 : param->preset;
    switch (param->rule) {
    case CW_PRESET_TIMES_WAYS:
        return times_ways < param->max ? (uint32_t)times_ways : param->max;
    case CW_PRESET_HALF_WAYS:
        return ways / 2;
    case CW_PRESET_LEADERS:
        return leaders > 1 ? leaders : 1;
    case CW_PRESET_FIXED:
        break;
    }
    return param->preset;
}

void cw_param_format(const cw_param_info *param, uint32_t value, char *text, size_t room) {
    if (param->takes_all && value == CW_PARAM_ALL) {
        snprintf(text, room, "all");
    } else if (param->is_fraction) {
        snprintf(text, room, "%g", (double)value / CW_PARAM_ONE);
    } else {
        snprintf(text, room, "%u", value);
    }
}

static cw_status parse_value(const cw_param_info *param, const char *text, uint32_t *value,
                             cw_error *error) {
    if (param->takes_all && strcmp(text, "all") == 0) {
        *value = CW_PARAM_ALL;
        return CW_OK;
    }
    if (param->is_fraction) {
        char *end = NULL;
        const double millionths = round(strtod(text, &end) * CW_PARAM_ONE);
        if (end == text || *end || !(millionths >= param->min && millionths <= param->max)) {
            return cw_fail(error, CW_BAD_CALL, "'%s' is not a number from %g to %g", text,
                           (double)param->min / CW_PARAM_ONE, (double)param->max / CW_PARAM_ONE);
        }
        *value = (uint32_t)millionths;
        return CW_OK;
    }
    uint64_t number = 0;
    CW_TRY(cw_parse_quantity(text, param->min, param->max, &number, error));
    *value = (uint32_t)number;
    return CW_OK;
}

/* `setting` is KEY=VALUE, and is cut in two. */
static cw_status parse_setting(char *setting, cw_policy_choice *choice, cw_error *error) {
    const cw_policy_info *info = choice->policy.info;
    const size_t count = cw_policy_param_count(info);
    if (count == 0) {
        return cw_fail(error, CW_BAD_CALL, "it has no parameters");
    }
    const char *key = strsep(&setting, "=");
    const char *names[CW_MAX_PARAMS];
    for (size_t i = 0; i < count; i++) {
        names[i] = info->params[i].name;
    }
    size_t index = 0;
    CW_TRY(cw_choose("parameter", key, names, count, &index, error));
    if (!setting) {
        return cw_fail(error, CW_BAD_CALL, "%s needs a value, as in %s=1", key, key);
    }
    if (choice->given[index]) {
        return cw_fail(error, CW_BAD_CALL, "%s is given twice", key);
    }
    choice->given[index] = true;
    const cw_status status =
        parse_value(&info->params[index], setting, &choice->value[index], error);
    if (status != CW_OK) {
        cw_error_locate(error, "%s", key);
    }
    return status;
}

static cw_status find_policy(const char *name, cw_policy *policy, cw_error *error) {
    cw_suggestion suggestion = {.typed = name};
    for (size_t i = 0; cw_policy_at(i, policy); i++) {
        if (strcmp(policy->info->name, name) == 0) {
            return CW_OK;
        }
        cw_suggestion_offer(&suggestion, policy->info->name);
    }
    cw_error_set(error, "unknown policy '%s'", name);
    if (strchr(name, '=')) {
        cw_error_append(error,
                        "; parameters follow a name after colons, as in lru-k:k=3:history=2");
    } else if (!cw_suggestion_append(&suggestion, "", error)) {
        cw_error_append(error, "; 'clockway policies' lists them");
    }
    return CW_BAD_CALL;
}

cw_status cw_policy_parse(const char *text, cw_policy_choice *choice, cw_error *error) {
    char copy[256];
    if (snprintf(copy, sizeof copy, "%s", text) >= (int)sizeof copy) {
        return cw_fail(error, CW_BAD_CALL, "the policy '%.40s...' is too long", text);
    }
    *choice = (cw_policy_choice){0};
    char *rest = copy;
    CW_TRY(find_policy(strsep(&rest, ":"), &choice->policy, error));
    while (rest) {
        if (parse_setting(strsep(&rest, ":"), choice, error) != CW_OK) {
            cw_error_locate(error, "%s", choice->policy.info->name);
            return CW_BAD_CALL;
        }
    }
    return CW_OK;
}

cw_status cw_policy_check_trace(const cw_policy_info *info, const char *trace, bool has_pcs,
                                cw_error *error) {
    if (info->needs_pc && !has_pcs) {
        return cw_fail(error, CW_BAD_CALL, "%s needs program counters, and %s has none", info->name,
                       trace);
    }
    return CW_OK;
}
