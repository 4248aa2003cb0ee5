/* lru-k on a set of any width, with any history and a correlated reference period (O'Neil, O'Neil
 * and Weikum, SIGMOD 1993). Evict the line whose K-th latest reference is oldest. Lines with fewer
 * than K go first, least recently used first.
 *
 * A hit within `crp` accesses of the line's last reference is correlated: it only prolongs the
 * period. The next uncorrelated hit moves the earlier times later by the length of that period, so
 * that a burst counts as one instant. A line is not evicted during its period, and a fill always
 * counts as a new reference.
 *
 * The paper leaves open what happens when every line is in its period: we evict the least recently
 * used. It keeps history for a length of time; we keep it for a number of evictions. */
#include "core/policy/lru_k.h"
#include "sim/policy/support/history.h"
#include "sim/policy/support/ranking.h"

enum { MAX_K = 4 };

#define IN_PERIOD CW_MAX_WORTH

typedef struct {
    cw_ranking ranking; /* by the K-th time or IN_PERIOD, then by the last reference of any kind */
    cw_history history;
    uint64_t *times;    /* K for each slot, the latest first; 0 where there was no reference */
    cw_lists in_period; /* by set, if there is a period */
    uint32_t k, crp;
} lru_k;

static void lay_out(cw_block *block, const cw_config *config) {
    lru_k *self = cw_block_head(block, sizeof *self);
    const uint32_t slots = cw_slot_count(config);
    self->k = config->param[CW_LRU_K_K];
    self->crp = config->param[CW_LRU_K_CRP];
    cw_ranking_lay_out(&self->ranking, block, config);
    cw_history_lay_out(&self->history, block, config, self->k, config->param[CW_LRU_K_HISTORY]);
    self->times = cw_block_take(block, slots, self->k * sizeof *self->times);
    if (self->crp) {
        cw_lists_lay_out(&self->in_period, block, slots, config->sets);
    }
}

static uint64_t bytes(const cw_config *config) {
    return cw_block_bytes(lay_out, config) +
           cw_history_extra_bytes(config->param[CW_LRU_K_HISTORY]);
}

static void *create(const cw_config *config) {
    lru_k *self = cw_block_create(lay_out, config);
    if (!self || !cw_history_init(&self->history)) {
        free(self);
        return NULL;
    }
    return self;
}

static void destroy(void *state) {
    lru_k *self = state;
    if (self) {
        cw_history_free(&self->history);
    }
    free(self);
}

static uint64_t *times_of(const lru_k *self, uint32_t slot) {
    return &self->times[slot * self->k];
}

static void add_time(const lru_k *self, uint64_t times[], uint64_t now, uint64_t period) {
    for (uint32_t i = self->k - 1; i > 0; i--) {
        times[i] = times[i - 1] == 0 ? 0 : times[i - 1] + period;
    }
    times[0] = now;
}

static void start_period(const lru_k *self, const cw_soft_event *event, uint64_t now) {
    uint64_t worth = times_of(self, event->slot)[self->k - 1];
    if (self->crp) {
        cw_list_push(&self->in_period, event->set, event->slot);
        worth = IN_PERIOD;
    }
    cw_ranking_set(&self->ranking, event->set, event->way, worth, now);
}

static void leave_period(void *state, const cw_soft_event *event) {
    const lru_k *self = state;
    if (self->crp && cw_key_worth(cw_ranking_key(&self->ranking, event)) == IN_PERIOD) {
        cw_list_remove(&self->in_period, event->set, event->slot);
    }
}

/* Ranks the lines whose periods are over by the coming access. */
static void end_periods(const lru_k *self, uint32_t set) {
    const uint64_t now = self->ranking.now[set] + 1;
    while (self->in_period.length[set] > 0) {
        const uint32_t slot = cw_list_oldest(&self->in_period, set);
        const uint32_t way = slot - set * self->ranking.ways;
        const uint64_t last = cw_key_time(cw_ranking_keys(&self->ranking, set)[way]);
        if (now - last <= self->crp) {
            return;
        }
        cw_list_remove(&self->in_period, set, slot);
        cw_ranking_set(&self->ranking, set, way, times_of(self, slot)[self->k - 1], last);
    }
}

static void hit(void *state, const cw_soft_event *event) {
    const lru_k *self = state;
    uint64_t *times = times_of(self, event->slot);
    const uint64_t last = cw_key_time(cw_ranking_key(&self->ranking, event));
    const uint64_t now = cw_ranking_tick(&self->ranking, event->set);
    if (now - last > self->crp) {
        add_time(self, times, now, last - times[0]);
    }
    leave_period(state, event);
    start_period(self, event, now);
}

static uint32_t victim(void *state, const cw_soft_event *event) {
    lru_k *self = state;
    if (self->crp) {
        end_periods(self, event->set);
    }
    return cw_ranking_least(&self->ranking, event);
}

static bool fill(void *state, const cw_soft_event *event) {
    lru_k *self = state;
    uint64_t *times = times_of(self, event->slot);
    uint64_t recalled[MAX_K] = {0};
    bool remembered = true;
    cw_history_take(&self->history, event->set, event->line, recalled);
    if (event->evicts) {
        leave_period(self, event);
        remembered = cw_history_add(&self->history, event->set, event->victim_line, times);
    }
    times[0] = cw_ranking_tick(&self->ranking, event->set);
    for (uint32_t i = 1; i < self->k; i++) {
        times[i] = recalled[i - 1];
    }
    start_period(self, event, times[0]);
    return remembered;
}

static void prefetch(const void *state, const cw_soft_event *event, uint64_t later) {
    const lru_k *self = state;
    cw_ranking_prefetch(&self->ranking, event, later);
    cw_history_prefetch(&self->history, event->line, later);
    __builtin_prefetch(times_of(self, event->slot));
}

const cw_soft_policy cw_soft_lru_k = {
    .info = &cw_lru_k_info,
    .bytes = bytes,
    .create = create,
    .destroy = destroy,
    .hit = hit,
    .victim = victim,
    .fill = fill,
    .invalidate = leave_period,
    .prefetch = prefetch,
};
