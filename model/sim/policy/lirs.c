/* lirs (Jiang and Zhang, SIGMETRICS 2002). Most of the set holds LIR lines, whose last two
 * references were close together. The rest holds HIR lines in a queue, whose oldest is the victim.
 * The stack is all that was referenced since the least recently used LIR line, ghosts included. A
 * reference to a HIR line or a ghost in the stack makes it LIR, and that bottom line becomes the
 * newest HIR line.
 *
 * As in the authors' program, HIR lines get 1% of the set and at least 2 lines, and an immediate
 * repeat changes nothing. The stack is bounded by dropping the oldest ghost past `ghosts`.
 *
 * The paper has no invalidations. Here such a line leaves no ghost, and whenever LIR lines are too
 * few, as at the start, the next fill is one. */
#include "sim/policy/support/stack.h"

static const cw_policy_info info = {
    .name = "lirs",
    .summary = "protect the lines whose last two references were closest together",
    .params = {{.name = "ghosts",
                .help = "evicted lines that each set's stack may hold",
                .preset = 32,
                .rule = CW_PRESET_TIMES_WAYS,
                .min = 1,
                .max = 1U << 30}},
    .min_ways = 3,
};

enum { GHOSTS };
enum { LIR, HIR, KINDS };
enum { HIR_PERCENT = 1 };

typedef struct {
    cw_stack stack;
    uint32_t max_lir;
} lirs;

static void lay_out(cw_block *block, const cw_config *config) {
    lirs *self = cw_block_head(block, sizeof *self);
    self->max_lir = config->ways - cw_stack_reserve(config->ways, HIR_PERCENT);
    cw_stack_lay_out(&self->stack, block, config, KINDS, config->param[GHOSTS]);
}

static uint64_t bytes(const cw_config *config) {
    return cw_block_bytes(lay_out, config);
}

static void *create(const cw_config *config) {
    return cw_block_create(lay_out, config);
}

/* What has a lower stamp is out of the stack. The bottom only rises, so a miss can prune what the
 * hits before it would have. */
static uint64_t bottom(const cw_stack *stack, uint32_t set) {
    return cw_stack_oldest_stamp(stack, set, LIR);
}

/* Puts a line that is in no list on top. */
static inline void push(const lirs *self, const cw_soft_event *event, bool is_lir) {
    const cw_stack *stack = &self->stack;
    cw_stack_push(stack, event->set, event->slot, is_lir ? LIR : HIR);
    if (cw_stack_count(stack, event->set, LIR) > self->max_lir) {
        cw_stack_convert(stack, event->set, cw_stack_oldest(stack, event->set, LIR), HIR);
    }
}

static void hit(void *state, const cw_soft_event *event) {
    const lirs *self = state;
    const cw_stack *stack = &self->stack;
    const cw_stack_line line = stack->lines[event->slot];
    if (line.stamp != stack->top[event->set]) {
        cw_stack_remove(stack, event->set, event->slot);
        push(self, event, line.kind == LIR || line.stamp > bottom(stack, event->set));
    }
}

static uint32_t victim(void *state, const cw_soft_event *event) {
    const lirs *self = state;
    return cw_stack_oldest(&self->stack, event->set, HIR) - event->set * self->stack.ways;
}

static bool fill(void *state, const cw_soft_event *event) {
    lirs *self = state;
    cw_stack *stack = &self->stack;
    const uint64_t lowest = bottom(stack, event->set);
    cw_stack_prune(stack, event->set, lowest);
    const bool was_in_stack = cw_stack_take_ghost(stack, event);
    if (event->evicts) {
        cw_stack_remove(stack, event->set, event->slot);
        if (stack->lines[event->slot].stamp > lowest) {
            cw_stack_leave_ghost(stack, event);
        }
    }
    push(self, event, was_in_stack || cw_stack_count(stack, event->set, LIR) < self->max_lir);
    return true;
}

static uint32_t likely_victim(const void *state, uint32_t set) {
    const lirs *self = state;
    const uint32_t slot = cw_stack_oldest(&self->stack, set, HIR);
    __builtin_prefetch(&self->stack.lines[slot]);
    return slot;
}

static const char *broken_invariant(const void *state, uint32_t set) {
    const lirs *self = state;
    const cw_stack *stack = &self->stack;
    if (cw_stack_count(stack, set, LIR) > self->max_lir) {
        return "LIR lines keep to their share";
    }
    if (cw_stack_count(stack, set, HIR) > stack->ways - self->max_lir) {
        return "resident HIR lines keep to their share";
    }
    return cw_stack_broken_invariant(stack, set);
}

const cw_soft_policy cw_soft_lirs = {
    .info = &info,
    .bytes = bytes,
    .create = create,
    .destroy = free,
    .hit = hit,
    .victim = victim,
    .fill = fill,
    .invalidate = cw_stack_invalidate,
    .prefetch = cw_stack_prefetch,
    .likely_victim = likely_victim,
    .broken_invariant = broken_invariant,
};
