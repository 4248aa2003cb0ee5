/* Checks a geometry and a policy against the limits and against each other. */
#include "sim/spec.h"

#include "base/quantity.h"
#include "core/dispatch.h"
#include "core/duel.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

cw_status cw_parse_ways(const char *text, uint64_t *ways, cw_error *error) {
    if (strcmp(text, "full") == 0) {
        *ways = CW_FULLY_ASSOCIATIVE;
        return CW_OK;
    }
    return cw_parse_quantity(text, 1, CW_MAX_LINES, ways, error);
}

cw_status cw_config_from_shape(cw_shape shape, cw_config *config, cw_error *error) {
    const cw_short_text size = cw_format_size(shape.size);
    if (!cw_is_power_of_two(shape.line) || shape.line > CW_MAX_LINE_BYTES) {
        return cw_fail(error, CW_BAD_CALL,
                       "a line must be a power of two from 1 byte to the limit of 1 GiB, not %s",
                       cw_format_size(shape.line).text);
    }
    const uint64_t lines = shape.size / shape.line;
    if (lines > CW_MAX_LINES) {
        return cw_fail(error, CW_BAD_CALL,
                       "size %s is %" PRIu64 " lines, past the limit of 2^27 (134217728) lines",
                       size.text, lines);
    }
    if (lines == 0 || shape.size % shape.line != 0) {
        return cw_fail(error, CW_BAD_CALL, "size %s is not a multiple of the %" PRIu64 "-byte line",
                       size.text, shape.line);
    }
    const uint64_t ways = shape.ways == CW_FULLY_ASSOCIATIVE ? lines : shape.ways;
    if (lines % ways != 0) {
        return cw_fail(error, CW_BAD_CALL,
                       "size %s is %" PRIu64 " line%s of %" PRIu64
                       " bytes, which cannot make whole sets of %" PRIu64 " ways",
                       size.text, lines, lines == 1 ? "" : "s", shape.line, ways);
    }
    *config = (cw_config){.sets = (uint32_t)(lines / ways),
                          .ways = (uint32_t)ways,
                          .line_bits = cw_clog2(shape.line),
                          .address_bits = 64};
    return CW_OK;
}

/* The first parameter whose value only the simulator has, or NULL. */
static const cw_param_info *param_past_hardware(const cw_spec *spec) {
    for (size_t i = 0; i < CW_MAX_PARAMS; i++) {
        const cw_param_info *param = &spec->policy.info->params[i];
        if (param->hardware_is_limited && spec->config.param[i] > param->hardware_max) {
            return param;
        }
    }
    return NULL;
}

static void fill_params(cw_spec *spec, const cw_policy_choice *choice) {
    const cw_policy_info *info = spec->policy.info;
    char *text = spec->policy_text;
    snprintf(text, CW_POLICY_TEXT_BYTES, "%s", info->name);
    for (size_t i = 0; i < cw_policy_param_count(info); i++) {
        const cw_param_info *param = &info->params[i];
        const uint32_t preset = cw_param_default(param, spec->config.sets, spec->config.ways);
        spec->config.param[i] = choice->given[i] ? choice->value[i] : preset;
        if (spec->config.param[i] != preset) {
            char value[32];
            cw_param_format(param, spec->config.param[i], value, sizeof value);
            const size_t used = strlen(text);
            snprintf(text + used, CW_POLICY_TEXT_BYTES - used, ":%s=%s", param->name, value);
        }
    }
}

static cw_status place_leaders(cw_config *config, const char *name, cw_error *error) {
    const uint32_t leaders = config->param[CW_DUEL_LEADERS];
    if (config->sets < 2) {
        return cw_fail(error, CW_BAD_CALL, "%s cannot duel in a cache with one set", name);
    }
    if (leaders > config->sets / 2) {
        return cw_fail(error, CW_BAD_CALL, "%s: leaders=%u is more than half of the %u sets", name,
                       leaders, config->sets);
    }
    config->leader_stride = cw_duel_stride(config->sets, leaders);
    return CW_OK;
}

cw_status cw_spec_make(const cw_config *config, const cw_policy_choice *choice, cw_spec *spec,
                       cw_error *error) {
    const cw_policy_info *info = choice->policy.info;
    const cw_soft_policy *soft = choice->policy.soft;
    *spec = (cw_spec){.config = *config, .policy = choice->policy};
    spec->config.policy = choice->policy.core_id;
    fill_params(spec, choice);
    if (info->duels) {
        CW_TRY(place_leaders(&spec->config, info->name, error));
    }
    if (config->ways < info->min_ways) {
        return cw_fail(error, CW_BAD_CALL, "%s needs at least %u ways", info->name, info->min_ways);
    }
    if (info->needs_power_of_two_ways && !cw_is_power_of_two(config->ways)) {
        return cw_fail(error, CW_BAD_CALL, "%s needs a power of two of ways, not %u", info->name,
                       config->ways);
    }
    spec->runs_in_core =
        spec->policy.in_core && config->ways <= CW_CORE_MAX_WAYS && !param_past_hardware(spec);
    if (!spec->runs_in_core && !soft) {
        return cw_fail(error, CW_BAD_CALL, "%s has a limit of %d ways", spec->policy_text,
                       CW_CORE_MAX_WAYS);
    }
    return soft && soft->settle ? soft->settle(&spec->config, error) : CW_OK;
}

cw_status cw_spec_parse(cw_shape shape, const char *policy, cw_spec *spec, cw_error *error) {
    cw_config config;
    cw_policy_choice choice;
    CW_TRY(cw_config_from_shape(shape, &config, error));
    CW_TRY(cw_policy_parse(policy, &choice, error));
    return cw_spec_make(&config, &choice, spec, error);
}

cw_status cw_config_check_hardware(const cw_config *config, cw_error *error) {
    if (config->write_through || config->no_write_allocate) {
        return cw_fail(error, CW_BAD_CALL,
                       "the hardware has no --%s: it writes back and allocates on writes",
                       config->write_through ? "write-through" : "no-write-allocate");
    }
    if (config->ways > CW_HARDWARE_MAX_WAYS) {
        return cw_fail(error, CW_BAD_CALL, "the hardware has a limit of %d ways, not %u",
                       CW_HARDWARE_MAX_WAYS, config->ways);
    }
    if (!cw_is_power_of_two(config->sets)) {
        return cw_fail(error, CW_BAD_CALL, "the hardware needs a power of two of sets, not %u",
                       config->sets);
    }
    return CW_OK;
}

cw_status cw_spec_check_hardware(const cw_spec *spec, cw_error *error) {
    const cw_param_info *param = param_past_hardware(spec);
    if (!spec->policy.in_core) {
        return cw_fail(error, CW_BAD_CALL, "%s exists in the simulator alone, not in hardware",
                       spec->policy.info->name);
    }
    if (param) {
        return cw_fail(error, CW_BAD_CALL,
                       "%s exists in the simulator alone: in hardware, %s is at most %u",
                       spec->policy_text, param->name, param->hardware_max);
    }
    return CW_OK;
}

uint64_t cw_spec_policy_bits(const cw_spec *spec) {
    const bool has_hardware = spec->policy.in_core && !param_past_hardware(spec);
    return has_hardware ? cw_policy_bits(&spec->config) : CW_NULL;
}
