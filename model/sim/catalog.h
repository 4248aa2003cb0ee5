/* Every policy by name, and a user's choice of one with its parameters. */
#ifndef CW_SIM_CATALOG_H
#define CW_SIM_CATALOG_H

#include "sim/soft_policy.h"

typedef struct {
    const cw_policy_info *info;
    bool in_core;
    uint32_t core_id;           /* a cw_policy_id, if in_core */
    const cw_soft_policy *soft; /* NULL for a hardware policy with no wide form */
} cw_policy;

/* Hardware policies come first. False past the last. */
bool cw_policy_at(size_t index, cw_policy *policy);
size_t cw_policy_param_count(const cw_policy_info *info);

/* Defaults depend on the geometry, so a choice holds only what was given. */
typedef struct {
    cw_policy policy;
    bool given[CW_MAX_PARAMS];
    uint32_t value[CW_MAX_PARAMS];
    bool implied; /* by `all` or by default: a cache that cannot have it leaves it out */
} cw_policy_choice;

/* Parses NAME[:KEY=VALUE]... */
cw_status cw_policy_parse(const char *text, cw_policy_choice *choice, cw_error *error);

uint32_t cw_param_default(const cw_param_info *param, uint32_t sets, uint32_t ways);

/* Writes a value as cw_policy_parse reads it. */
void cw_param_format(const cw_param_info *param, uint32_t value, char *text, size_t room);

/* Refuses a policy that needs what the trace lacks. */
cw_status cw_policy_check_trace(const cw_policy_info *info, const char *trace, bool has_pcs,
                                cw_error *error);

#endif
