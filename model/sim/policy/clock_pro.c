/* clock-pro (Jiang, Chen and Zhang, USENIX 2005): lirs from reference bits, so that a hit only sets
 * one. Lines are hot or cold. A new line is cold and on test, and stays on test as a ghost if it is
 * evicted. A reference during the test makes it hot and raises the target for cold lines by 1; a
 * test that ends without one lowers it by 1.
 *
 * - The cold hand evicts the oldest cold line whose bit is clear. One whose bit is set goes on top,
 *   and is hot if it was on test.
 * - The hot hand makes room for a new hot line. It puts the oldest hot line on top, as a cold one
 *   unless its bit was set, and ends the test of all that it passes on its way to the next.
 * - The test hand ends the oldest ghost's test when there are more ghosts than ways.
 * Each hand is the old end of a list of support/stack.h.
 *
 * Where the paper is silent we follow the authors' program: at least 5% of the set and 2 lines are
 * cold, which is where the target starts; the first lines are hot until they have their share; and
 * an immediate repeat changes nothing. For the rest: the target leaves one line hot; a cold line
 * that the cold hand spares starts a new test; an invalidated line leaves no ghost, and its way is
 * filled as at the start. */
#include "sim/policy/support/stack.h"

static const cw_policy_info info = {
    .name = "clock-pro",
    .summary = "lirs from reference bits and three hands, with an adaptive cold share",
    .min_ways = 3,
};

/* A PASSED line is a cold one that lies behind the hot hand. */
enum { HOT, COLD, PASSED, KINDS };
enum { MIN_COLD_PERCENT = 5 };

typedef struct {
    uint32_t extra_cold; /* the target for cold lines, less its minimum */
    uint32_t last_slot;
} set_state;

typedef struct {
    cw_stack stack;
    set_state *sets;
    uint32_t max_hot;
} clock_pro;

static void lay_out(cw_block *block, const cw_config *config) {
    clock_pro *self = cw_block_head(block, sizeof *self);
    self->max_hot = config->ways - cw_stack_reserve(config->ways, MIN_COLD_PERCENT);
    cw_stack_lay_out(&self->stack, block, config, KINDS, config->ways);
    self->sets = cw_block_take(block, config->sets, sizeof *self->sets);
}

static uint64_t bytes(const cw_config *config) {
    return cw_block_bytes(lay_out, config);
}

static void *create(const cw_config *config) {
    return cw_block_create(lay_out, config);
}

static bool hot_share_is_full(const clock_pro *self, uint32_t set) {
    return cw_stack_count(&self->stack, set, HOT) + self->sets[set].extra_cold >= self->max_hot;
}

static void pass_test(const clock_pro *self, uint32_t set) {
    uint32_t *extra = &self->sets[set].extra_cold;
    *extra += *extra + 1 < self->max_hot;
}

static void fail_tests(const clock_pro *self, uint32_t set, uint32_t count) {
    uint32_t *extra = &self->sets[set].extra_cold;
    *extra -= count < *extra ? count : *extra;
}

static void start_test(const cw_stack *stack, uint32_t set, uint32_t slot) {
    cw_stack_push(stack, set, slot, COLD);
    stack->lines[slot].in_test = true;
}

static uint32_t cold_hand(const cw_stack *stack, uint32_t set) {
    return cw_stack_oldest(stack, set, cw_stack_count(stack, set, PASSED) > 0 ? PASSED : COLD);
}

/* Brings the hot hand to the oldest hot line. */
static void pass_cold_lines(clock_pro *self, uint32_t set) {
    cw_stack *stack = &self->stack;
    const uint64_t stop = cw_stack_oldest_stamp(stack, set, HOT);
    fail_tests(self, set, cw_stack_prune(stack, set, stop));
    while (cw_stack_oldest_stamp(stack, set, COLD) < stop) {
        const uint32_t slot = cw_stack_oldest(stack, set, COLD);
        cw_stack_line *line = &stack->lines[slot];
        if (line->in_test && line->referenced) {
            pass_test(self, set);
        } else if (line->in_test) {
            fail_tests(self, set, 1);
        }
        line->in_test = false;
        cw_stack_convert(stack, set, slot, PASSED);
    }
}

/* For a line in no list, that was referenced during its test. */
static void promote(clock_pro *self, uint32_t set, uint32_t slot) {
    const cw_stack *stack = &self->stack;
    pass_test(self, set);
    while (hot_share_is_full(self, set)) {
        const uint32_t oldest = cw_stack_oldest(stack, set, HOT);
        cw_stack_remove(stack, set, oldest);
        cw_stack_push(stack, set, oldest, stack->lines[oldest].referenced ? HOT : COLD);
        pass_cold_lines(self, set);
    }
    cw_stack_push(stack, set, slot, HOT);
}

static void hit(void *state, const cw_soft_event *event) {
    const clock_pro *self = state;
    if (self->sets[event->set].last_slot != event->slot) {
        self->sets[event->set].last_slot = event->slot;
        self->stack.lines[event->slot].referenced = true;
    }
}

static uint32_t victim(void *state, const cw_soft_event *event) {
    clock_pro *self = state;
    const cw_stack *stack = &self->stack;
    for (;;) {
        const uint32_t slot = cold_hand(stack, event->set);
        if (!stack->lines[slot].referenced) {
            return slot - event->set * stack->ways;
        }
        cw_stack_remove(stack, event->set, slot);
        if (stack->lines[slot].in_test) {
            promote(self, event->set, slot);
        } else {
            start_test(stack, event->set, slot);
        }
    }
}

static bool fill(void *state, const cw_soft_event *event) {
    clock_pro *self = state;
    cw_stack *stack = &self->stack;
    const bool was_on_test = cw_stack_take_ghost(stack, event);
    if (event->evicts) {
        cw_stack_remove(stack, event->set, event->slot);
        if (stack->lines[event->slot].in_test) {
            fail_tests(self, event->set, cw_stack_leave_ghost(stack, event));
        }
    }
    if (was_on_test) {
        promote(self, event->set, event->slot);
    } else if (event->evicts || hot_share_is_full(self, event->set)) {
        start_test(stack, event->set, event->slot);
    } else {
        cw_stack_push(stack, event->set, event->slot, HOT);
    }
    self->sets[event->set].last_slot = event->slot;
    return true;
}

static uint32_t likely_victim(const void *state, uint32_t set) {
    const clock_pro *self = state;
    const uint32_t slot = cold_hand(&self->stack, set);
    __builtin_prefetch(&self->stack.lines[slot]);
    return slot;
}

static const char *broken_invariant(const void *state, uint32_t set) {
    const clock_pro *self = state;
    const cw_stack *stack = &self->stack;
    if (cw_stack_count(stack, set, HOT) > self->max_hot) {
        return "hot lines leave the cold ones their least share";
    }
    if (self->sets[set].extra_cold >= self->max_hot) {
        return "the cold target leaves one line hot";
    }
    return cw_stack_broken_invariant(stack, set);
}

const cw_soft_policy cw_soft_clock_pro = {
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
