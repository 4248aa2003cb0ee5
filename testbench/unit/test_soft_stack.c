/* lirs and clock-pro keep a list for each kind of line. Here they are held to the single list of
 * their papers, which is pruned and walked entry by entry. */
#include "sim/policy/support/stack.h"
#include "support/soft_rig.h"

typedef struct {
    bool resident, hot, referenced, in_test; /* hot is lirs's LIR */
} page;

typedef struct {
    rig_list order; /* lirs's stack, or clock-pro's list from its tail */
    rig_list queue; /* lirs's resident HIR lines */
    page pages[RIG_LINES];
    uint32_t hot, ghosts, last;
    uint32_t cold_target;
    uint32_t passed; /* entries of clock-pro's list behind the hot hand */
} stack;

enum { RESERVE = 2 }; /* 1% and 5% of RIG_WAYS are no more */

static void unlist(stack *s, uint32_t line) {
    const uint32_t index = rig_find(&s->order, line);
    s->passed -= index < s->passed;
    s->ghosts -= index < s->order.length && !s->pages[line].resident;
    s->hot -= s->pages[line].hot;
    s->pages[line] = (page){0};
    rig_remove(&s->order, line);
}

static void put_on_top(stack *s, uint32_t line, bool hot, bool in_test) {
    unlist(s, line);
    rig_push(&s->order, line);
    s->pages[line] = (page){.resident = true, .hot = hot, .in_test = in_test};
    s->hot += hot;
}

static uint32_t oldest_ghost(const stack *s) {
    uint32_t index = 0;
    while (s->pages[s->order.at[index]].resident) {
        index++;
    }
    return s->order.at[index];
}

static void lirs_prune(stack *s) {
    while (s->order.length > 0 && !s->pages[s->order.at[0]].hot) {
        unlist(s, s->order.at[0]);
    }
}

static void lirs_reference(stack *s, const rig_event *event, bool becomes_lir) {
    rig_remove(&s->queue, event->line);
    put_on_top(s, event->line, becomes_lir, false);
    if (!becomes_lir) {
        rig_push(&s->queue, event->line);
    }
    if (s->hot > event->config->ways - RESERVE) {
        rig_push(&s->queue, s->order.at[0]);
        unlist(s, s->order.at[0]);
    }
    lirs_prune(s);
    s->last = event->line;
}

static void lirs_hit(void *state, const rig_event *event) {
    stack *s = state;
    if (event->line != s->last) {
        lirs_reference(s, event, rig_has(&s->order, event->line));
    }
}

static uint32_t lirs_miss(void *state, const rig_event *event) {
    stack *s = state;
    const uint32_t victim = event->full ? rig_pop(&s->queue) : 0;
    if (event->full && rig_has(&s->order, victim)) {
        s->pages[victim].resident = false;
        s->ghosts++;
    }
    lirs_reference(s, event,
                   rig_has(&s->order, event->line) || s->hot < event->config->ways - RESERVE);
    if (s->ghosts > event->config->param[0]) {
        unlist(s, oldest_ghost(s));
    }
    return victim;
}

static void lirs_invalidate(void *state, const rig_event *event) {
    stack *s = state;
    unlist(s, event->line);
    rig_remove(&s->queue, event->line);
    lirs_prune(s);
}

static void lirs_follows_its_paper(void) {
    static const rig_model model = {sizeof(stack), lirs_hit, lirs_miss, lirs_invalidate, NULL};
    CU_ASSERT(rig_agrees("lirs", &model, 3));
    CU_ASSERT(rig_agrees("lirs:ghosts=1", &model, 3));
    CU_ASSERT(rig_agrees("lirs:ghosts=9", &model, 3));
}

static void end_test(stack *s, const rig_event *event, bool was_referenced) {
    if (was_referenced && s->cold_target < event->config->ways - 1) {
        s->cold_target++;
    } else if (!was_referenced && s->cold_target > RESERVE) {
        s->cold_target--;
    }
}

static void run_hot_hand(stack *s, const rig_event *event) {
    for (bool moved = false; s->passed < s->order.length;) {
        const uint32_t line = s->order.at[s->passed];
        page *at = &s->pages[line];
        if (at->hot && moved) {
            return;
        }
        if (at->hot) {
            put_on_top(s, line, at->referenced, false);
            moved = true;
            continue;
        }
        if (at->in_test) {
            end_test(s, event, at->referenced);
        }
        at->in_test = false;
        if (at->resident) {
            s->passed++;
        } else {
            unlist(s, line);
        }
    }
}

static void make_hot(stack *s, const rig_event *event, uint32_t line) {
    unlist(s, line);
    end_test(s, event, true);
    while (s->hot + s->cold_target >= event->config->ways) {
        run_hot_hand(s, event);
    }
    put_on_top(s, line, true, false);
}

static uint32_t run_cold_hand(stack *s, const rig_event *event) {
    for (uint32_t index = 0;;) {
        const uint32_t line = s->order.at[index++];
        const page at = s->pages[line];
        if (at.hot || !at.resident) {
            continue;
        }
        if (!at.referenced) {
            return line;
        }
        if (at.in_test) {
            make_hot(s, event, line);
        } else {
            put_on_top(s, line, false, true);
        }
        index = 0;
    }
}

static void clock_pro_hit(void *state, const rig_event *event) {
    stack *s = state;
    s->pages[event->line].referenced |= event->line != s->last;
    s->last = event->line;
}

static uint32_t clock_pro_miss(void *state, const rig_event *event) {
    stack *s = state;
    s->cold_target = s->cold_target ? s->cold_target : RESERVE;
    const uint32_t victim = event->full ? run_cold_hand(s, event) : 0;
    const bool on_test = rig_has(&s->order, event->line);
    unlist(s, event->line);
    if (event->full && s->pages[victim].in_test) {
        s->pages[victim].resident = false;
        s->ghosts++;
    } else if (event->full) {
        unlist(s, victim);
    }
    if (s->ghosts > event->config->ways) {
        unlist(s, oldest_ghost(s));
        end_test(s, event, false);
    }
    if (on_test) {
        make_hot(s, event, event->line);
    } else {
        const bool hot = !event->full && s->hot + s->cold_target < event->config->ways;
        put_on_top(s, event->line, hot, !hot);
    }
    s->last = event->line;
    return victim;
}

static void clock_pro_invalidate(void *state, const rig_event *event) {
    unlist(state, event->line);
}

static void clock_pro_follows_its_paper(void) {
    static const rig_model model = {sizeof(stack), clock_pro_hit, clock_pro_miss,
                                    clock_pro_invalidate, NULL};
    CU_ASSERT(rig_agrees("clock-pro", &model, 3));
    CU_ASSERT(!rig_agrees("lirs", &model, 3));
}

/* Four ways, with so many lines of the first two kinds and so many ghosts, each `rise` above the
 * one before. */
static const char *verdict(const char *name, uint32_t hot, uint32_t cold, uint32_t ghosts,
                           uint64_t rise) {
    const cw_spec spec = rig_spec(2, 4, name);
    const cw_soft_policy *policy = spec.policy.soft;
    cw_stack *state = policy->create(&spec.config);
    REQUIRE(state != NULL);
    for (uint32_t slot = 0; slot < hot + cold; slot++) {
        cw_stack_push(state, 0, slot, slot >= hot);
    }
    for (uint32_t line = 0; line < ghosts; line++) {
        state->ghost_stamps[cw_ghost_add(&state->ghosts, 0, line)] = 1 + line * rise;
    }
    const char *broken = policy->broken_invariant(state, 0);
    policy->destroy(state);
    return broken ? broken : "sound";
}

static void the_invariants_can_break(void) {
    CHECK_CONTAINS(verdict("lirs:ghosts=3", 2, 2, 3, 1), "sound");
    CHECK_CONTAINS(verdict("lirs:ghosts=3", 3, 1, 3, 1), "LIR lines");
    CHECK_CONTAINS(verdict("lirs:ghosts=3", 1, 3, 3, 1), "HIR lines");
    CHECK_CONTAINS(verdict("lirs:ghosts=3", 2, 2, 4, 1), "bound");
    CHECK_CONTAINS(verdict("clock-pro", 1, 3, 4, 1), "sound");
    CHECK_CONTAINS(verdict("clock-pro", 3, 1, 4, 1), "hot lines");
    CHECK_CONTAINS(verdict("clock-pro", 1, 3, 5, 1), "bound");
    CHECK_CONTAINS(verdict("clock-pro", 1, 3, 4, 0), "order");
    CHECK_CONTAINS(verdict("clock-pro", 1, 4, 4, 1), "whole");
}

RUN_TESTS(TEST(lirs_follows_its_paper), TEST(clock_pro_follows_its_paper),
          TEST(the_invariants_can_break))
