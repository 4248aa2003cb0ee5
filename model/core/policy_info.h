/* How a policy describes itself: its name, its parameters and what it needs of a cache. */
#ifndef CW_CORE_POLICY_INFO_H
#define CW_CORE_POLICY_INFO_H

#include "core/config.h"

/* The value of a parameter given as "all". */
#define CW_PARAM_ALL UINT32_MAX
/* A fraction is held in millionths. */
#define CW_PARAM_ONE 1000000U

/* How a parameter's default follows from `preset`. */
typedef enum {
    CW_PRESET_FIXED,
    CW_PRESET_TIMES_WAYS,
    CW_PRESET_HALF_WAYS,
    CW_PRESET_LEADERS /* max(1, min(preset, sets / 8)) */
} cw_preset_rule;

typedef struct {
    const char *name; /* NULL ends the list */
    const char *help;
    uint32_t preset;
    cw_preset_rule rule;
    uint32_t min, max;
    bool takes_all, is_fraction;
    /* Values past hardware_max exist in the simulator alone. */
    bool hardware_is_limited;
    uint32_t hardware_max;
} cw_param_info;

typedef struct {
    const char *name;
    const char *summary;
    const char *cost; /* the formula behind its bits, in words; NULL if it has no hardware */
    cw_param_info params[CW_MAX_PARAMS];
    uint32_t min_ways;
    bool needs_power_of_two_ways;
    bool duels;             /* its parameters then start with CW_DUEL_PARAMS */
    uint32_t table_entries; /* of cw_shared.table; hardware clears one a clock after a reset */
    bool needs_pc;
    bool needs_future;
} cw_policy_info;

#endif
