/* Counts a set's accesses, and samples its reference bits at each tick. */
#include "sim/policy/support/sampler.h"

enum { TICK };

typedef struct {
    cw_ranking ranking;
    uint32_t *since_tick; /* by set */
    cw_fold *fold;
    uint32_t tick;
} sampler;

static void lay_out(cw_block *block, const cw_config *config) {
    sampler *self = cw_block_head(block, sizeof *self);
    self->tick = config->param[TICK];
    cw_ranking_lay_out(&self->ranking, block, config);
    self->since_tick = cw_block_take(block, config->sets, sizeof *self->since_tick);
}

uint64_t cw_sampler_bytes(const cw_config *config) {
    return cw_block_bytes(lay_out, config);
}

void *cw_sampler_create(const cw_config *config, cw_fold *fold) {
    sampler *self = cw_block_create(lay_out, config);
    if (self) {
        self->fold = fold;
    }
    return self;
}

static void sample(const sampler *self, uint32_t set) {
    const uint64_t last_tick = self->ranking.now[set] - self->tick;
    cw_key *keys = cw_ranking_keys(&self->ranking, set);
    for (uint32_t way = 0; way < self->ranking.ways; way++) {
        const uint64_t time = cw_key_time(keys[way]);
        keys[way] = cw_key_make(way, self->fold(cw_key_worth(keys[way]), time > last_tick), time);
    }
    cw_ranking_rebuild(&self->ranking, set);
}

static void reference(const sampler *self, const cw_soft_event *event, uint64_t counter) {
    cw_ranking_touch(&self->ranking, event, counter);
    if (++self->since_tick[event->set] == self->tick) {
        self->since_tick[event->set] = 0;
        sample(self, event->set);
    }
}

void cw_sampler_hit(void *state, const cw_soft_event *event) {
    const sampler *self = state;
    reference(self, event, cw_key_worth(cw_ranking_key(&self->ranking, event)));
}

bool cw_sampler_fill(void *state, const cw_soft_event *event) {
    reference(state, event, 0);
    return true;
}
