/* For events that a policy has no use for. */
#ifndef CW_SIM_POLICY_IGNORE_H
#define CW_SIM_POLICY_IGNORE_H

#include "core/hooks.h"
#include "sim/soft_policy.h"

static inline void cw_ignore_event(CW_MAYBE_UNUSED void *state,
                                   CW_MAYBE_UNUSED const cw_soft_event *event) {}

#endif
