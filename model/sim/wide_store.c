/* Finds lines and empty ways for the simulator's policies. */
#include "sim/wide_store.h"

#include "base/line_map.h"

#include <stdlib.h>

/* Up to this many ways, scanning a set beats hashing. */
enum { SCANNED_WAYS = 16, FIRST_MAP_LINES = 1 << 20 };
enum { EMPTY, CLEAN, DIRTY };

/* The ways from `used` up have never held a line. Of those below, `hole_count` are empty again. */
typedef struct {
    uint32_t used, hole_count;
} set_space;

struct cw_wide_store {
    cw_config config;
    const cw_soft_policy *policy;
    void *policy_state;
    bool hashes, out_of_memory;
    cw_line_map slot_of;
    uint64_t *lines; /* by slot */
    uint8_t *status; /* by slot */
    uint32_t *holes; /* for each set, a min-heap of its emptied ways */
    set_space *space;
};

uint64_t cw_wide_store_bytes(const cw_config *config, const cw_soft_policy *policy) {
    const uint64_t lines = (uint64_t)config->sets * config->ways;
    const uint64_t each_line = sizeof(uint64_t) + sizeof(uint8_t) + sizeof(uint32_t);
    const uint64_t map = config->ways > SCANNED_WAYS ? cw_line_map_bytes(lines) : 0;
    return sizeof(cw_wide_store) + lines * each_line + config->sets * sizeof(set_space) + map +
           policy->bytes(config);
}

cw_wide_store *cw_wide_store_create(const cw_config *config, const cw_soft_policy *policy) {
    cw_wide_store *store = calloc(1, sizeof *store);
    if (!store) {
        return NULL;
    }
    const size_t lines = (size_t)config->sets * config->ways;
    store->config = *config;
    store->policy = policy;
    store->policy_state = policy->create(&store->config);
    store->hashes = config->ways > SCANNED_WAYS;
    store->lines = calloc(lines, sizeof *store->lines);
    store->status = calloc(lines, sizeof *store->status);
    store->holes = calloc(lines, sizeof *store->holes);
    store->space = calloc(config->sets, sizeof *store->space);
    const size_t expected = lines < FIRST_MAP_LINES ? lines : FIRST_MAP_LINES;
    if (!store->policy_state || !store->lines || !store->status || !store->holes || !store->space ||
        (store->hashes && !cw_line_map_init(&store->slot_of, expected))) {
        cw_wide_store_destroy(store);
        return NULL;
    }
    return store;
}

void cw_wide_store_destroy(cw_wide_store *store) {
    if (!store) {
        return;
    }
    if (store->policy_state) {
        store->policy->destroy(store->policy_state);
    }
    cw_line_map_free(&store->slot_of);
    free(store->lines);
    free(store->status);
    free(store->holes);
    free(store->space);
    free(store);
}

static void push_hole(uint32_t heap[], set_space *space, uint32_t way) {
    uint32_t at = space->hole_count++;
    for (; at > 0 && heap[(at - 1) / 2] > way; at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = way;
}

static uint32_t pop_lowest_hole(uint32_t heap[], set_space *space) {
    const uint32_t lowest = heap[0];
    const uint32_t count = --space->hole_count;
    const uint32_t sinking = heap[count];
    uint32_t at = 0;
    for (uint32_t child = 1; child < count; child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1] < heap[child];
        if (sinking < heap[child]) {
            break;
        }
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = sinking;
    return lowest;
}

CW_INLINE uint64_t find_slot(const cw_wide_store *store, uint64_t line, uint32_t first_slot) {
    if (store->hashes) {
        return cw_line_map_get(&store->slot_of, line);
    }
    for (uint32_t slot = first_slot; slot < first_slot + store->config.ways; slot++) {
        if (store->lines[slot] == line && store->status[slot] != EMPTY) {
            return slot;
        }
    }
    return CW_ABSENT;
}

CW_INLINE cw_outcome hit(cw_wide_store *store, const cw_soft_event *event, uint32_t effects) {
    cw_outcome outcome = {.way = event->way, .hit = true};
    uint8_t *status = &store->status[event->slot];
    if (effects & CW_REFERENCES) {
        store->policy->hit(store->policy_state, event);
    } else if (store->policy->renew && (effects & (CW_CLEANS | CW_DROPS)) == 0) {
        store->policy->renew(store->policy_state, event);
    }
    *status = (effects & CW_DIRTIES) ? DIRTY : *status;
    if (effects & (CW_CLEANS | CW_DROPS)) {
        outcome.was_dirty = *status == DIRTY;
        *status = CLEAN;
    }
    if (effects & CW_DROPS) {
        *status = EMPTY;
        push_hole(store->holes + (event->slot - event->way), &store->space[event->set], event->way);
        if (store->hashes) {
            cw_line_map_remove(&store->slot_of, event->line);
        }
        store->policy->invalidate(store->policy_state, event);
    }
    return outcome;
}

CW_INLINE cw_outcome fill(cw_wide_store *store, cw_soft_event *event, uint32_t effects) {
    const uint32_t first_slot = event->set * store->config.ways;
    set_space *space = &store->space[event->set];
    if (space->hole_count > 0) {
        event->way = pop_lowest_hole(store->holes + first_slot, space);
    } else if (space->used < store->config.ways) {
        event->way = space->used++;
    } else {
        event->way = store->policy->victim(store->policy_state, event);
        event->evicts = true;
    }
    event->slot = first_slot + event->way;
    event->victim_line = store->lines[event->slot];
    const cw_outcome outcome = {.victim_tag = event->victim_line,
                                .way = event->way,
                                .filled = true,
                                .evicted = event->evicts,
                                .was_dirty = store->status[event->slot] == DIRTY};
    store->lines[event->slot] = event->line;
    store->status[event->slot] = (effects & CW_DIRTIES) ? DIRTY : CLEAN;
    if (store->hashes && event->evicts) {
        cw_line_map_remove(&store->slot_of, event->victim_line);
    }
    store->out_of_memory =
        (store->hashes && !cw_line_map_put(&store->slot_of, event->line, event->slot)) ||
        !store->policy->fill(store->policy_state, event);
    return outcome;
}

CW_INLINE cw_outcome step(cw_wide_store *store, uint64_t line, uint32_t effects,
                          uint32_t next_use) {
    cw_soft_event event = {
        .line = line, .set = cw_set_of(&store->config, line), .next_use = next_use};
    const uint32_t first_slot = event.set * store->config.ways;
    const uint64_t slot = find_slot(store, line, first_slot);
    if (slot != CW_ABSENT) {
        event.slot = (uint32_t)slot;
        event.way = event.slot - first_slot;
        return hit(store, &event, effects);
    }
    return (effects & CW_ALLOCATES) ? fill(store, &event, effects) : (cw_outcome){0};
}

cw_outcome cw_wide_store_step(cw_wide_store *store, uint64_t line, uint32_t effects,
                              uint32_t next_use) {
    return store->out_of_memory ? (cw_outcome){0} : step(store, line, effects, next_use);
}

void cw_wide_store_run(cw_wide_store *store, const cw_span *references, const uint32_t *next_use,
                       const uint8_t effects_of[], cw_tally *tally) {
    const cw_span span = *references;
    for (size_t i = 0; i < span.count && !store->out_of_memory; i++) {
        const uint32_t effects = effects_of[span.kind[i]];
        const cw_outcome outcome = step(store, span.address[i] >> store->config.line_bits, effects,
                                        next_use ? next_use[i] : CW_NEVER);
        if (!cw_is_plain_hit(outcome, effects)) {
            const cw_access reference = cw_span_at(&span, i);
            cw_tally_outcome(tally, &store->config, &reference, effects, outcome);
        }
    }
}

bool cw_wide_store_ran_out_of_memory(const cw_wide_store *store) {
    return store->out_of_memory;
}

uint64_t cw_wide_store_dirty_lines(const cw_wide_store *store) {
    uint64_t lines = 0;
    for (size_t slot = 0; slot < (size_t)store->config.sets * store->config.ways; slot++) {
        lines += store->status[slot] == DIRTY;
    }
    return lines;
}

const char *cw_wide_store_broken_invariant(const cw_wide_store *store, uint32_t set) {
    const cw_soft_policy *policy = store->policy;
    return policy->broken_invariant ? policy->broken_invariant(store->policy_state, set) : NULL;
}
