/* arc and car evict what their papers' pseudocode does, case by case, on plain lists. */
#include "sim/policy/support/adaptive.h"
#include "support/soft_rig.h"

#include <math.h>

typedef struct {
    rig_list t1, t2, b1, b2;
    double p;
    bool referenced[RIG_LINES];
} lists;

static uint32_t demote(rig_list *from, rig_list *to) {
    const uint32_t line = rig_pop(from);
    rig_push(to, line);
    return line;
}

static void invalidate(void *state, const rig_event *event) {
    lists *s = state;
    REQUIRE(rig_remove(&s->t1, event->line) || rig_remove(&s->t2, event->line));
}

static void adapt(lists *s, const rig_event *event) {
    if (rig_has(&s->b1, event->line)) {
        s->p = fmin(s->p + fmax(1, (double)s->b2.length / s->b1.length), event->config->ways);
    } else if (rig_has(&s->b2, event->line)) {
        s->p = fmax(s->p - fmax(1, (double)s->b1.length / s->b2.length), 0);
    }
}

static bool is_ghost(const lists *s, uint32_t line) {
    return rig_has(&s->b1, line) || rig_has(&s->b2, line);
}

static void trim_ghosts(lists *s, uint32_t c) {
    if (s->t1.length + s->b1.length == c) {
        rig_pop(&s->b1);
    } else if (s->t1.length + s->t2.length + s->b1.length + s->b2.length == 2 * c) {
        rig_pop(&s->b2);
    }
}

static void admit(lists *s, uint32_t line) {
    rig_push(rig_remove(&s->b1, line) || rig_remove(&s->b2, line) ? &s->t2 : &s->t1, line);
    s->referenced[line] = false;
}

static void arc_hit(void *state, const rig_event *event) {
    lists *s = state;
    invalidate(s, event);
    rig_push(&s->t2, event->line);
}

static uint32_t arc_replace(lists *s, uint32_t line) {
    const uint32_t t1 = s->t1.length;
    const bool from_t1 = t1 > 0 && (t1 > s->p || (rig_has(&s->b2, line) && t1 == s->p));
    return from_t1 ? demote(&s->t1, &s->b1) : demote(&s->t2, &s->b2);
}

static uint32_t arc_miss(void *state, const rig_event *event) {
    lists *s = state;
    uint32_t victim = 0;
    adapt(s, event);
    if (!is_ghost(s, event->line) && s->t1.length == event->config->ways) {
        victim = rig_pop(&s->t1);
    } else {
        if (!is_ghost(s, event->line)) {
            trim_ghosts(s, event->config->ways);
        }
        victim = event->full ? arc_replace(s, event->line) : 0;
    }
    admit(s, event->line);
    return victim;
}

static void car_hit(void *state, const rig_event *event) {
    lists *s = state;
    s->referenced[event->line] = true;
}

static uint32_t car_replace(lists *s) {
    for (;;) {
        const bool from_t1 = s->t1.length >= fmax(1, s->p);
        rig_list *clock = from_t1 ? &s->t1 : &s->t2;
        if (!s->referenced[clock->at[0]]) {
            return demote(clock, from_t1 ? &s->b1 : &s->b2);
        }
        s->referenced[demote(clock, &s->t2)] = false;
    }
}

static uint32_t car_miss(void *state, const rig_event *event) {
    lists *s = state;
    const uint32_t victim = event->full ? car_replace(s) : 0;
    if (!is_ghost(s, event->line)) {
        trim_ghosts(s, event->config->ways);
    }
    adapt(s, event);
    admit(s, event->line);
    return victim;
}

static const rig_model arc_model = {sizeof(lists), arc_hit, arc_miss, invalidate, NULL};
static const rig_model car_model = {sizeof(lists), car_hit, car_miss, invalidate, NULL};

static void arc_follows_its_paper(void) {
    CU_ASSERT(rig_agrees("arc", &arc_model, 1));
    CU_ASSERT(!rig_agrees("car", &arc_model, 1));
}

static void car_follows_its_paper(void) {
    CU_ASSERT(rig_agrees("car", &car_model, 1));
}

/* Two ways, with the given lengths of T1, B1 and B2, and a target. */
static const char *verdict(uint32_t t1, uint32_t b1, uint32_t b2, double p, bool tears_a_link) {
    const cw_spec spec = rig_spec(2, 2, "arc");
    cw_adaptive *arc = cw_soft_arc.create(&spec.config);
    REQUIRE(arc != NULL);
    for (uint32_t slot = 0; slot < t1; slot++) {
        cw_adaptive_push(arc, 0, slot, CW_ONCE);
    }
    for (uint32_t line = 0; line < b1 + b2; line++) {
        cw_ghost_add(&arc->ghosts, cw_side_list(0, line < b1 ? CW_ONCE : CW_AGAIN), line);
    }
    arc->target[0] = p;
    arc->resident.links[0].older += tears_a_link;
    const char *broken = cw_soft_arc.broken_invariant(arc, 0);
    cw_soft_arc.destroy(arc);
    return broken ? broken : "sound";
}

static void each_invariant_can_break(void) {
    CHECK_CONTAINS(verdict(1, 1, 1, 2, false), "sound");
    CHECK_CONTAINS(verdict(1, 1, 1, 2, true), "whole");
    CHECK_CONTAINS(verdict(3, 0, 0, 0, false), "|T1| + |T2|");
    CHECK_CONTAINS(verdict(2, 1, 0, 0, false), "|T1| + |B1|");
    CHECK_CONTAINS(verdict(0, 1, 2, 0, false), "|B1| + |B2|");
    CHECK_CONTAINS(verdict(1, 1, 1, 2.5, false), "p <= c");
}

RUN_TESTS(TEST(arc_follows_its_paper), TEST(car_follows_its_paper), TEST(each_invariant_can_break))
