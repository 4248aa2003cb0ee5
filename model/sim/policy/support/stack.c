/* Makes and checks the stack. */
#include "sim/policy/support/stack.h"

void cw_stack_lay_out(cw_stack *stack, cw_block *block, const cw_config *config, uint32_t kinds,
                      uint32_t max_ghosts) {
    const uint64_t capacity = (uint64_t)max_ghosts * config->sets;
    stack->ways = config->ways;
    stack->kinds = kinds;
    stack->max_ghosts = max_ghosts;
    cw_lists_lay_out(&stack->resident, block, cw_slot_count(config), config->sets * kinds);
    stack->lines = cw_block_take(block, cw_slot_count(config), sizeof *stack->lines);
    cw_ghosts_lay_out(&stack->ghosts, block, capacity, config->sets);
    stack->ghost_stamps = cw_block_take(block, capacity + 1, sizeof *stack->ghost_stamps);
    stack->top = cw_block_take(block, config->sets, sizeof *stack->top);
}

void cw_stack_invalidate(void *state, const cw_soft_event *event) {
    cw_stack_remove(state, event->set, event->slot);
}

void cw_stack_prefetch(const void *state, const cw_soft_event *event, uint64_t later) {
    const cw_stack *stack = state;
    __builtin_prefetch(&stack->resident.links[event->slot]);
    __builtin_prefetch(&stack->lines[event->slot]);
    cw_ghost_prefetch(&stack->ghosts, event->line, later);
}

static bool kind_is_sound(const cw_stack *stack, uint32_t set, uint32_t kind) {
    bool sound = cw_list_is_sound(&stack->resident, cw_stack_list(stack, set, kind));
    for (uint32_t slot = cw_stack_oldest(stack, set, kind);
         sound && !cw_list_ends_at(&stack->resident, slot);
         slot = cw_list_newer(&stack->resident, slot)) {
        sound = slot / stack->ways == set && stack->lines[slot].kind == kind;
    }
    return sound;
}

static bool ghosts_are_in_order(const cw_stack *stack, uint32_t set) {
    const cw_lists *lists = &stack->ghosts.lists;
    uint64_t below = 0;
    uint32_t ghost = cw_list_oldest(lists, set);
    while (!cw_list_ends_at(lists, ghost) && stack->ghost_stamps[ghost] > below) {
        below = stack->ghost_stamps[ghost];
        ghost = cw_list_newer(lists, ghost);
    }
    return cw_list_ends_at(lists, ghost);
}

const char *cw_stack_broken_invariant(const cw_stack *stack, uint32_t set) {
    uint32_t resident = 0;
    bool sound = cw_ghosts_are_sound(&stack->ghosts, set);
    for (uint32_t kind = 0; kind < stack->kinds; kind++) {
        sound = sound && kind_is_sound(stack, set, kind);
        resident += cw_stack_count(stack, set, kind);
    }
    if (!sound) {
        return "each list is whole";
    }
    if (resident > stack->ways) {
        return "the resident lines fit the set";
    }
    if (cw_stack_ghost_count(stack, set) > stack->max_ghosts) {
        return "the ghosts keep to their bound";
    }
    return ghosts_are_in_order(stack, set) ? NULL : "the ghosts are in the stack's order";
}
