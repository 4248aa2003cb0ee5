/* What lirs and clock-pro share: one order of a set's lines and ghosts, by when each was last put
 * on top. Both papers keep it as a single list, and walk over the entries of one kind to reach the
 * next of another. Here each kind has a list of its own and a stamp gives an entry's place in the
 * whole, so nothing is walked over. */
#ifndef CW_SIM_POLICY_STACK_H
#define CW_SIM_POLICY_STACK_H

#include "sim/policy/support/ghosts.h"

typedef struct {
    uint64_t stamp : 60; /* higher is nearer the top; from 1 */
    uint64_t kind : 2;
    uint64_t referenced : 1, in_test : 1; /* clock-pro's */
} cw_stack_line;

typedef struct {
    cw_lists resident;    /* numbered by cw_stack_list() */
    cw_stack_line *lines; /* by slot */
    cw_ghosts ghosts;     /* a list for each set, in the order of their stamps */
    uint64_t *ghost_stamps;
    uint64_t *top; /* by set: the latest stamp */
    uint32_t ways, kinds;
    uint32_t max_ghosts; /* in a set; at least 1 */
} cw_stack;

void cw_stack_lay_out(cw_stack *stack, cw_block *block, const cw_config *config, uint32_t kinds,
                      uint32_t max_ghosts);
/* For any cw_soft_policy whose state starts with a cw_stack. */
void cw_stack_invalidate(void *state, const cw_soft_event *event);
void cw_stack_prefetch(const void *state, const cw_soft_event *event, uint64_t later);

const char *cw_stack_broken_invariant(const cw_stack *stack, uint32_t set);

/* The lines that are kept for newcomers: a share of the set, and at least 2. */
static inline uint32_t cw_stack_reserve(uint32_t ways, uint64_t percent) {
    const uint32_t share = (uint32_t)(ways * percent / 100);
    return share > 2 ? share : 2;
}

static inline uint32_t cw_stack_list(const cw_stack *stack, uint32_t set, uint32_t kind) {
    return set * stack->kinds + kind;
}

static inline uint32_t cw_stack_count(const cw_stack *stack, uint32_t set, uint32_t kind) {
    return stack->resident.length[cw_stack_list(stack, set, kind)];
}

/* There is a line of that kind. */
static inline uint32_t cw_stack_oldest(const cw_stack *stack, uint32_t set, uint32_t kind) {
    return cw_list_oldest(&stack->resident, cw_stack_list(stack, set, kind));
}

/* UINT64_MAX if there is no line of that kind. */
static inline uint64_t cw_stack_oldest_stamp(const cw_stack *stack, uint32_t set, uint32_t kind) {
    const uint32_t slot = cw_stack_oldest(stack, set, kind);
    return cw_list_ends_at(&stack->resident, slot) ? UINT64_MAX : stack->lines[slot].stamp;
}

static inline void cw_stack_remove(const cw_stack *stack, uint32_t set, uint32_t slot) {
    cw_list_remove(&stack->resident, cw_stack_list(stack, set, stack->lines[slot].kind), slot);
}

/* Puts a line that is in no list on top, with its flags clear. */
static inline void cw_stack_push(const cw_stack *stack, uint32_t set, uint32_t slot,
                                 uint32_t kind) {
    stack->lines[slot] =
        (cw_stack_line){.stamp = ++stack->top[set] & (UINT64_MAX >> 4), .kind = kind & 3};
    cw_list_push(&stack->resident, cw_stack_list(stack, set, kind), slot);
}

/* Makes a line the newest of another kind, but leaves its place in the whole. */
static inline void cw_stack_convert(const cw_stack *stack, uint32_t set, uint32_t slot,
                                    uint32_t kind) {
    cw_stack_remove(stack, set, slot);
    stack->lines[slot].kind = kind & 3;
    cw_list_push(&stack->resident, cw_stack_list(stack, set, kind), slot);
}

static inline uint32_t cw_stack_ghost_count(const cw_stack *stack, uint32_t set) {
    return stack->ghosts.lists.length[set];
}

/* Removes the line's ghost, and returns whether it had one. */
static inline bool cw_stack_take_ghost(cw_stack *stack, const cw_soft_event *event) {
    const uint32_t ghost = cw_ghost_find(&stack->ghosts, event->line);
    if (ghost != CW_NO_ENTRY) {
        cw_ghost_remove(&stack->ghosts, event->set, ghost);
    }
    return ghost != CW_NO_ENTRY;
}

/* Gives the place of fill()'s victim to a ghost. Returns whether the oldest had to make room. */
static inline bool cw_stack_leave_ghost(cw_stack *stack, const cw_soft_event *event) {
    const bool crowded = cw_stack_ghost_count(stack, event->set) == stack->max_ghosts;
    if (crowded) {
        cw_ghost_remove_oldest(&stack->ghosts, event->set);
    }
    const uint32_t ghost = cw_ghost_add(&stack->ghosts, event->set, event->victim_line);
    stack->ghost_stamps[ghost] = stack->lines[event->slot].stamp;
    return crowded;
}

/* Removes the ghosts that lie below a stamp, and returns how many there were. */
static inline uint32_t cw_stack_prune(cw_stack *stack, uint32_t set, uint64_t stamp) {
    const uint32_t before = cw_stack_ghost_count(stack, set);
    while (cw_stack_ghost_count(stack, set) > 0 &&
           stack->ghost_stamps[cw_list_oldest(&stack->ghosts.lists, set)] < stamp) {
        cw_ghost_remove_oldest(&stack->ghosts, set);
    }
    return before - cw_stack_ghost_count(stack, set);
}

#endif
