/* Finds lines and empty ways for the simulator's policies. */
#include "sim/wide_store.h"

#include "sim/policy/support/directory.h"

/* Up to this many ways, scanning a set beats hashing. */
enum { SCANNED_WAYS = 16 };
/* The references between the steps of a prefetch. */
enum { PREFETCH_STEP = 4 };
/* The fewest lines for which a prefetch pays. That of a look-up takes many more instructions. */
enum { VICTIM_PREFETCH_LINES = 8 << 10, LOOK_UP_PREFETCH_LINES = 40 << 10 };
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
    cw_directory directory; /* a slot's entry is slot + 1 */
    uint64_t *lines;        /* by slot, if there is no directory */
    uint8_t *status;        /* by slot */
    uint32_t *holes;        /* for each set, a min-heap of its emptied ways */
    set_space *space;
};

static void lay_out(cw_block *block, const cw_config *config) {
    cw_wide_store *store = cw_block_head(block, sizeof *store);
    const uint32_t slots = cw_slot_count(config);
    store->config = *config;
    store->hashes = config->ways > SCANNED_WAYS;
    if (store->hashes) {
        cw_directory_lay_out(&store->directory, block, slots);
    } else {
        store->lines = cw_block_take(block, slots, sizeof *store->lines);
    }
    store->status = cw_block_take(block, slots, sizeof *store->status);
    store->holes = cw_block_take(block, slots, sizeof *store->holes);
    store->space = cw_block_take(block, config->sets, sizeof *store->space);
}

uint64_t cw_wide_store_bytes(const cw_config *config, const cw_soft_policy *policy) {
    return cw_block_bytes(lay_out, config) + policy->bytes(config);
}

cw_wide_store *cw_wide_store_create(const cw_config *config, const cw_soft_policy *policy) {
    cw_wide_store *store = cw_block_create(lay_out, config);
    if (!store) {
        return NULL;
    }
    store->policy = policy;
    store->policy_state = policy->create(&store->config);
    if (!store->policy_state) {
        free(store);
        return NULL;
    }
    return store;
}

void cw_wide_store_destroy(cw_wide_store *store) {
    if (store) {
        store->policy->destroy(store->policy_state);
        free(store);
    }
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

/* The slot + 1, or CW_NO_ENTRY. */
CW_INLINE uint32_t find_entry(const cw_wide_store *store, bool hashes, uint64_t line,
                              uint32_t first_slot) {
    if (hashes) {
        return cw_directory_find(&store->directory, line);
    }
    /* No early exit, which would be mispredicted. An empty way may still hold the line's number,
     * but a fill takes the lowest empty way, so a true match is always the lowest. */
    uint32_t entry = CW_NO_ENTRY;
    for (uint32_t slot = first_slot + store->config.ways; slot > first_slot; slot--) {
        entry = store->lines[slot - 1] == line ? slot : entry;
    }
    return entry != CW_NO_ENTRY && store->status[entry - 1] != EMPTY ? entry : CW_NO_ENTRY;
}

CW_INLINE cw_outcome hit(cw_wide_store *store, bool hashes, const cw_soft_event *event,
                         uint32_t effects) {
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
        if (hashes) {
            cw_directory_unlink(&store->directory, event->slot + 1);
        }
        store->policy->invalidate(store->policy_state, event);
    }
    return outcome;
}

CW_INLINE cw_outcome fill(cw_wide_store *store, bool hashes, cw_soft_event *event,
                          uint32_t effects) {
    const uint32_t first_slot = event->set * store->config.ways;
    set_space *space = &store->space[event->set];
    if (space->hole_count > 0) {
        event->way = pop_lowest_hole(store->holes + first_slot, space);
    } else if (space->used < store->config.ways) {
        event->way = space->used++;
        if (hashes) {
            cw_directory_widen(&store->directory);
        }
    } else {
        event->way = store->policy->victim(store->policy_state, event);
        event->evicts = true;
    }
    event->slot = first_slot + event->way;
    event->victim_line =
        hashes ? store->directory.entries[event->slot + 1].line : store->lines[event->slot];
    const cw_outcome outcome = {.victim_tag = event->victim_line,
                                .way = event->way,
                                .filled = true,
                                .evicted = event->evicts,
                                .was_dirty = store->status[event->slot] == DIRTY};
    if (hashes && event->evicts) {
        cw_directory_unlink(&store->directory, event->slot + 1);
    }
    if (hashes) {
        cw_directory_link(&store->directory, event->slot + 1, event->line);
    } else {
        store->lines[event->slot] = event->line;
    }
    store->status[event->slot] = (effects & CW_DIRTIES) ? DIRTY : CLEAN;
    store->out_of_memory = !store->policy->fill(store->policy_state, event);
    return outcome;
}

/* `hashes` is the store's and `set` the line's, but they may be constants. */
CW_INLINE cw_outcome step(cw_wide_store *store, bool hashes, uint32_t set, uint64_t line,
                          uint32_t effects, uint32_t next_use) {
    cw_soft_event event = {.line = line, .set = set, .next_use = next_use};
    const uint32_t first_slot = set * store->config.ways;
    const uint32_t entry = find_entry(store, hashes, line, first_slot);
    if (entry != CW_NO_ENTRY) {
        event.slot = entry - 1;
        event.way = event.slot - first_slot;
        return hit(store, hashes, &event, effects);
    }
    return (effects & CW_ALLOCATES) ? fill(store, hashes, &event, effects) : (cw_outcome){0};
}

cw_outcome cw_wide_store_step(cw_wide_store *store, uint64_t line, uint32_t effects,
                              uint32_t next_use) {
    const uint32_t set = cw_set_of(&store->config, line);
    return store->out_of_memory ? (cw_outcome){0}
                                : step(store, store->hashes, set, line, effects, next_use);
}

/* A large cache waits mostly for the host's memory, so each step of a look-up is fetched ahead: the
 * bucket, then its first entry, then what the policy will touch. */
CW_INLINE void prefetch(const cw_wide_store *store, bool one_set, const uint64_t addresses[]) {
    const cw_directory *directory = &store->directory;
    const uint64_t far = addresses[3 * PREFETCH_STEP] >> store->config.line_bits;
    const uint64_t middle = addresses[2 * PREFETCH_STEP] >> store->config.line_bits;
    const uint64_t near = addresses[PREFETCH_STEP] >> store->config.line_bits;
    cw_directory_prefetch(directory, middle, far);

    const uint32_t first = *cw_directory_bucket(directory, near);
    const uint32_t second = directory->entries[first].next;
    const uint32_t likely = directory->entries[first].line == near ? first : second;
    __builtin_prefetch(&directory->entries[likely]);
    __builtin_prefetch(&store->status[likely]);
    if (store->policy->prefetch) {
        cw_soft_event event = {.line = near, .set = one_set ? 0 : cw_set_of(&store->config, near)};
        const uint32_t first_slot = event.set * store->config.ways;
        const uint32_t way = likely - 1 - first_slot;
        event.way = way < store->config.ways ? way : 0;
        event.slot = first_slot + event.way;
        store->policy->prefetch(store->policy_state, &event, middle);
    }
}

CW_INLINE void prefetch_victim(const cw_wide_store *store, uint32_t set) {
    if (store->policy->likely_victim) {
        const uint32_t slot = store->policy->likely_victim(store->policy_state, set);
        __builtin_prefetch(&store->directory.entries[slot + 1]);
        __builtin_prefetch(&store->status[slot]);
    }
}

CW_INLINE void run(cw_wide_store *store, bool hashes, bool one_set, cw_span span,
                   const uint32_t *next_use, const uint8_t effects_of[], cw_tally *tally) {
    const uint32_t lines = hashes ? store->directory.room : 0;
    const size_t prefetches = lines > LOOK_UP_PREFETCH_LINES ? span.count : 0;
    for (size_t i = 0; i < span.count && !store->out_of_memory; i++) {
        if (i + 3 * PREFETCH_STEP < prefetches) {
            prefetch(store, one_set, &span.address[i]);
        }
        const uint64_t line = span.address[i] >> store->config.line_bits;
        const uint32_t effects = effects_of[span.kind[i]];
        const uint32_t next = next_use ? next_use[i] : CW_NEVER;
        cw_outcome outcome;
        if ((effects & ~(uint32_t)CW_DIRTIES) == CW_READ_EFFECTS) {
            /* Spelt out, so that the compiler drops the tests for the rarer effects. */
            const uint32_t usual = CW_READ_EFFECTS | (effects & CW_DIRTIES);
            const uint32_t set = one_set ? 0 : cw_set_of(&store->config, line);
            outcome = step(store, hashes, set, line, usual, next);
            if (outcome.hit) {
                continue;
            }
            if (one_set && lines > VICTIM_PREFETCH_LINES && outcome.evicted) {
                prefetch_victim(store, set);
            }
        } else {
            outcome = cw_wide_store_step(store, line, effects, next);
        }
        const cw_access reference = cw_span_at(&span, i);
        cw_tally_outcome(tally, &store->config, &reference, effects, outcome);
    }
}

void cw_wide_store_run(cw_wide_store *store, const cw_span *references, const uint32_t *next_use,
                       const uint8_t effects_of[], cw_tally *tally) {
    if (!store->hashes) {
        run(store, false, false, *references, next_use, effects_of, tally);
    } else if (store->config.sets == 1) {
        run(store, true, true, *references, next_use, effects_of, tally);
    } else {
        run(store, true, false, *references, next_use, effects_of, tally);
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
