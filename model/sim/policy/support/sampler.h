/* A counter for each line, into which a periodic tick folds the line's reference bit: what nfu and
 * aging share. The counter is the line's worth, and the bit is set if the line's time is later
 * than the last tick. A fill starts the counter at 0 and sets the bit. */
#ifndef CW_SIM_POLICY_SAMPLER_H
#define CW_SIM_POLICY_SAMPLER_H

#include "sim/policy/support/ranking.h"

#define CW_SAMPLER_TICK_PARAM                                                                      \
    {                                                                                              \
        .name = "tick", .help = "accesses to the set between samples of its reference bits",       \
        .preset = 1, .rule = CW_PRESET_TIMES_WAYS, .min = 1, .max = INT32_MAX                      \
    }

/* A counter's next value. */
typedef uint64_t cw_fold(uint64_t counter, bool referenced);

uint64_t cw_sampler_bytes(const cw_config *config);
void *cw_sampler_create(const cw_config *config, cw_fold *fold);

/* These have the types of a cw_soft_policy's, and cw_ranking_least() finds the victim. */
void cw_sampler_hit(void *state, const cw_soft_event *event);
bool cw_sampler_fill(void *state, const cw_soft_event *event);

#endif
