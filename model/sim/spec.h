/* One cache, checked against the limits and with every default filled in. */
#ifndef CW_SIM_SPEC_H
#define CW_SIM_SPEC_H

#include "base/result.h"
#include "sim/catalog.h"

enum { CW_MAX_LINES = 1 << 27, CW_MAX_LINE_BYTES = 1 << 30, CW_FULLY_ASSOCIATIVE = 0 };

/* What a user gives. */
typedef struct {
    uint64_t size;
    uint64_t ways; /* or CW_FULLY_ASSOCIATIVE */
    uint64_t line;
} cw_shape;

typedef struct {
    cw_config config;
    cw_policy policy;
    bool runs_in_core; /* else policy.soft runs it */
    /* The policy's name with each parameter that is not at its default. */
    char policy_text[CW_POLICY_TEXT_BYTES];
} cw_spec;

/* A count, or "full". */
cw_status cw_parse_ways(const char *text, uint64_t *ways, cw_error *error);

/* Sets the geometry, and 64 address bits; the rest of the configuration becomes zero. */
cw_status cw_config_from_shape(cw_shape shape, cw_config *config, cw_error *error);

/* `config` brings the geometry and the write options. Fails if they rule the policy out. */
cw_status cw_spec_make(const cw_config *config, const cw_policy_choice *choice, cw_spec *spec,
                       cw_error *error);

/* Both of the above, from a policy as it is typed. */
cw_status cw_spec_parse(cw_shape shape, const char *policy, cw_spec *spec, cw_error *error);

/* What the hardware asks of any cache, and what it asks of the policy. */
cw_status cw_config_check_hardware(const cw_config *config, cw_error *error);
cw_status cw_spec_check_hardware(const cw_spec *spec, cw_error *error);

/* CW_NULL for what has no hardware form. */
uint64_t cw_spec_policy_bits(const cw_spec *spec);

static inline uint64_t cw_line_bytes(const cw_config *config) {
    return cw_bit(config->line_bits);
}

static inline uint64_t cw_line_count(const cw_config *config) {
    return (uint64_t)config->sets * config->ways;
}

#endif
