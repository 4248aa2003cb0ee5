/* The policies that rank their lines evict what a search of every way would. */
#include "core/hooks.h"
#include "support/soft_rig.h"

#include <string.h>

enum { MAX_K = 4 };

/* All that any of the rules looks at. Times count the set's accesses, from 1. */
typedef struct {
    uint32_t line, last, count, counter, next_use;
    bool referenced;
} way_facts;

typedef struct {
    way_facts ways[RIG_WAYS];
    uint32_t now, hand;
    uint32_t log[RIG_STREAM_LENGTH + 1]; /* by time */
    uint32_t total[RIG_LINES];           /* references, by line */
    uint32_t times[RIG_LINES][MAX_K];    /* lru-k's, by line */
    rig_list evicted;
} set_facts;

/* The line of least worth goes, the least recently used on a tie. */
typedef int64_t worth_rule(const set_facts *set, const way_facts *way, const cw_config *config);

static way_facts *least(set_facts *set, const cw_config *config, worth_rule *worth) {
    way_facts *best = &set->ways[0];
    int64_t best_worth = worth(set, best, config);
    for (way_facts *way = best + 1; way < set->ways + config->ways; way++) {
        const int64_t own = worth(set, way, config);
        if (own < best_worth || (own == best_worth && way->last < best->last)) {
            best = way;
            best_worth = own;
        }
    }
    return best;
}

static void reference(set_facts *set, way_facts *way) {
    way->last = ++set->now;
    way->count++;
    way->referenced = true;
    set->log[set->now] = way->line;
    set->total[way->line]++;
}

static void hit(void *state, const rig_event *event) {
    set_facts *set = state;
    reference(set, &set->ways[event->way]);
}

static uint32_t replace(set_facts *set, const rig_event *event, worth_rule *worth) {
    way_facts *way = event->full ? least(set, event->config, worth) : &set->ways[event->way];
    const uint32_t victim = way->line;
    *way = (way_facts){.line = event->line};
    reference(set, way);
    return victim;
}

#define WORTH_PARAMS                                                                               \
    CW_MAYBE_UNUSED const set_facts *set, const way_facts *way,                                    \
        CW_MAYBE_UNUSED const cw_config *config

static void ignore(CW_MAYBE_UNUSED void *state, CW_MAYBE_UNUSED const rig_event *event) {}

static int64_t mru_worth(WORTH_PARAMS) {
    return -(int64_t)way->last;
}

static int64_t lfu_worth(WORTH_PARAMS) {
    return way->count;
}

static int64_t mfu_worth(WORTH_PARAMS) {
    return -(int64_t)way->count;
}

static int64_t counter_worth(WORTH_PARAMS) {
    return way->counter;
}

static int64_t log_worth(WORTH_PARAMS) {
    int64_t count = 0;
    for (uint32_t age = 0; age < set->now && age < config->param[0]; age++) {
        count += set->log[set->now - age] == way->line;
    }
    return count;
}

static int64_t total_worth(WORTH_PARAMS) {
    return set->total[way->line];
}

/* What the models below run. */
static worth_rule *rule;
static bool counters_age;

static uint32_t miss(void *state, const rig_event *event) {
    return replace(state, event, rule);
}

static bool agrees(const char *policy, worth_rule *worth) {
    static const rig_model model = {sizeof(set_facts), hit, miss, ignore, NULL};
    rule = worth;
    return rig_agrees(policy, &model, 1);
}

static void recency_and_counts(void) {
    CU_ASSERT(agrees("mru", mru_worth));
    CU_ASSERT(agrees("lfu", lfu_worth));
    CU_ASSERT(agrees("mfu", mfu_worth));
    CU_ASSERT(!agrees("lfu", mfu_worth));
}

static void log_window(void) {
    CU_ASSERT(agrees("log-window:window=1", log_worth));
    CU_ASSERT(agrees("log-window:window=7", log_worth));
    CU_ASSERT(agrees("log-window:window=100", log_worth));
    CU_ASSERT(agrees("log-window:window=6000", total_worth));
    CU_ASSERT(agrees("log-window:window=all", total_worth));
    CU_ASSERT(!agrees("log-window", total_worth));
}

static void tick(set_facts *set, const cw_config *config) {
    for (uint32_t i = 0; set->now % config->param[0] == 0 && i < config->ways; i++) {
        way_facts *way = &set->ways[i];
        way->counter = counters_age ? way->counter / 2 + 128 * way->referenced
                                    : way->counter + way->referenced;
        way->referenced = false;
    }
}

static void sampled_hit(void *state, const rig_event *event) {
    hit(state, event);
    tick(state, event->config);
}

static uint32_t sampled_miss(void *state, const rig_event *event) {
    const uint32_t victim = replace(state, event, counter_worth);
    tick(state, event->config);
    return victim;
}

static void nfu_and_aging(void) {
    static const rig_model model = {sizeof(set_facts), sampled_hit, sampled_miss, ignore, NULL};
    counters_age = false;
    CU_ASSERT(rig_agrees("nfu", &model, 1));
    CU_ASSERT(rig_agrees("nfu:tick=3", &model, 1));
    counters_age = true;
    CU_ASSERT(rig_agrees("aging", &model, 1));
    CU_ASSERT(rig_agrees("aging:tick=1", &model, 1));
    CU_ASSERT(rig_agrees("aging:tick=50", &model, 1));
    CU_ASSERT(!rig_agrees("nfu", &model, 1));
}

static uint32_t two_hand_miss(void *state, const rig_event *event) {
    set_facts *set = state;
    const uint32_t ways = event->config->ways;
    way_facts *way = &set->ways[event->way];
    for (bool spared = event->full; spared; set->hand++) {
        way = &set->ways[set->hand % ways];
        spared = way->referenced;
        set->ways[(set->hand + event->config->param[0]) % ways].referenced = false;
    }
    const uint32_t victim = way->line;
    *way = (way_facts){.line = event->line};
    return victim;
}

static void two_hand_clock(void) {
    static const rig_model model = {sizeof(set_facts), hit, two_hand_miss, ignore, NULL};
    CU_ASSERT(rig_agrees("two-hand-clock", &model, 1));
    CU_ASSERT(rig_agrees("two-hand-clock:spread=0", &model, 1));
    CU_ASSERT(rig_agrees("two-hand-clock:spread=2", &model, 3));
}

static int64_t opt_worth(WORTH_PARAMS) {
    return -(int64_t)way->next_use * RIG_WAYS + (way - set->ways);
}

static void opt_renew(void *state, const rig_event *event) {
    set_facts *set = state;
    set->ways[event->way].next_use = event->next_use;
}

static uint32_t opt_miss(void *state, const rig_event *event) {
    set_facts *set = state;
    way_facts *way = event->full ? least(set, event->config, opt_worth) : &set->ways[event->way];
    const uint32_t victim = way->line;
    *way = (way_facts){.line = event->line, .next_use = event->next_use};
    return victim;
}

static void opt(void) {
    static const rig_model model = {sizeof(set_facts), opt_renew, opt_miss, ignore, opt_renew};
    CU_ASSERT(rig_agrees("opt", &model, 1));
}

enum { K, HISTORY, CRP };

static int64_t lru_k_worth(WORTH_PARAMS) {
    const bool eligible = set->now + 1 - way->last > config->param[CRP];
    return eligible ? set->times[way->line][config->param[K] - 1] : INT64_MAX;
}

static void lru_k_shift(uint32_t times[], uint32_t now, uint32_t period) {
    for (uint32_t i = MAX_K - 1; i > 0; i--) {
        times[i] = times[i - 1] ? times[i - 1] + period : 0;
    }
    times[0] = now;
}

static void lru_k_hit(void *state, const rig_event *event) {
    set_facts *set = state;
    const uint32_t last = set->ways[event->way].last;
    uint32_t *times = set->times[event->line];
    hit(set, event);
    if (set->now - last > event->config->param[CRP]) {
        lru_k_shift(times, set->now, last - times[0]);
    }
}

static uint32_t lru_k_miss(void *state, const rig_event *event) {
    set_facts *set = state;
    if (!rig_remove(&set->evicted, event->line)) {
        memset(set->times[event->line], 0, sizeof set->times[0]);
    }
    const uint32_t victim = replace(set, event, lru_k_worth);
    if (event->full) {
        rig_push(&set->evicted, victim);
    }
    if (set->evicted.length > event->config->param[HISTORY]) {
        rig_pop(&set->evicted);
    }
    lru_k_shift(set->times[event->line], set->now, 0);
    return victim;
}

static void lru_k(void) {
    static const rig_model model = {sizeof(set_facts), lru_k_hit, lru_k_miss, ignore, NULL};
    CU_ASSERT(rig_agrees("lru-k", &model, 1));
    CU_ASSERT(rig_agrees("lru-k:history=all", &model, 1));
    CU_ASSERT(rig_agrees("lru-k:crp=1", &model, 1));
    CU_ASSERT(rig_agrees("lru-k:k=3:history=all:crp=6", &model, 1));
    CU_ASSERT(rig_agrees("lru-k:k=4:history=30:crp=25", &model, 1));
}

RUN_TESTS(TEST(recency_and_counts), TEST(log_window), TEST(nfu_and_aging), TEST(two_hand_clock),
          TEST(opt), TEST(lru_k))
