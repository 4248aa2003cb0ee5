/* A policy that exists in the simulator alone, or the wide form of a hardware policy: the same
 * counts on a set of any width, from lists or heaps in place of one word of state.
 *
 * One object serves all the sets of a cache. The cache finds lines and empty ways; the policy
 * hears the same events as a hardware policy does. */
#ifndef CW_SIM_SOFT_POLICY_H
#define CW_SIM_SOFT_POLICY_H

#include "base/error.h"
#include "core/policy_info.h"

/* The next use of a line that is never used again. */
#define CW_NEVER UINT32_MAX

/* From bytes(): the cache is too large for the policy, whatever the machine. */
#define CW_TOO_MANY_BYTES (UINT64_C(1) << 50)

typedef struct {
    uint64_t line; /* the line number, which is unique across sets */
    uint32_t set, way;
    uint32_t slot;     /* set * ways + way */
    uint32_t next_use; /* for policies that need the future: a position in the whole stream */
    bool evicts;       /* in fill: the way held victim_line until now */
    uint64_t victim_line;
} cw_soft_event;

typedef struct {
    /* A wide form points at its hardware policy's info. */
    const cw_policy_info *info;
    /* Optional: checks the parameters against each other, and derives some from others. */
    cw_status (*settle)(cw_config *config, cw_error *error);
    /* What create() takes, so that a sweep too large for memory is refused at once. */
    uint64_t (*bytes)(const cw_config *config);
    /* NULL when out of memory. `config` outlives the object. */
    void *(*create)(const cw_config *config);
    void (*destroy)(void *self);

    void (*hit)(void *self, const cw_soft_event *event);
    /* The set is full: returns a way. The event has no way or slot yet, and fill() follows. */
    uint32_t (*victim)(void *self, const cw_soft_event *event);
    /* False when out of memory, for the policies that remember every line. */
    bool (*fill)(void *self, const cw_soft_event *event);
    void (*invalidate)(void *self, const cw_soft_event *event);
    /* Optional: a write-back that is no reference found its line. */
    void (*renew)(void *self, const cw_soft_event *event);
    /* Optional, for speed in large caches: the event's line comes soon, and `later` a little after.
     * The way and slot are a guess, within the set. */
    void (*prefetch)(const void *self, const cw_soft_event *event, uint64_t later);
    /* Optional, likewise: a guess at the slot that a full set will give up next. */
    uint32_t (*likely_victim)(const void *self, uint32_t set);

    /* Optional, for tests: NULL if the set's invariants hold, else the one that is broken. */
    const char *(*broken_invariant)(const void *self, uint32_t set);
} cw_soft_policy;

#define CW_SOFT_POLICY(name) extern const cw_soft_policy cw_soft_##name;
#include "sim/policy/table.def"
#undef CW_SOFT_POLICY

#endif
