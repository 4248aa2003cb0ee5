/* log-window (Tsai and Lei, SAC 2017): log the set's last `window` references, of evicted lines
 * too, and evict the resident line that is rarest in the log. For a program that spreads over
 * `pages` pages, of which a share `hot` are hot, the paper's threshold gives the window.
 *
 * We settle the rest so: ties go to the least recently used; a miss is logged after its victim is
 * chosen; and an invalidated line's references stay in the log. */
#include "sim/catalog.h"
#include "sim/policy/support/directory.h"
#include "sim/policy/support/ranking.h"

#include <float.h>
#include <math.h>

enum { WINDOW, HOT, PAGES };
enum { WINDOW_PER_WAY = 32, MAX_WINDOW = 1 << 30, PREFETCH_STEP = 4 };

static const cw_policy_info info = {
    .name = "log-window",
    .summary = "evict the line that is rarest among the set's latest references",
    /* clang-format off */
    .params = {
        {.name = "window", .help = "references that each set logs", .preset = WINDOW_PER_WAY,
         .rule = CW_PRESET_TIMES_WAYS, .min = 1, .max = MAX_WINDOW, .takes_all = true},
        {.name = "hot", .help = "with pages, sets the window: the share of pages that are hot",
         .min = 1, .max = CW_PARAM_ONE - 1, .is_fraction = true},
        {.name = "pages", .help = "with hot: the pages that the program uses",
         .min = 1, .max = INT32_MAX},
    },
    /* clang-format on */
};

/* A line's worth is its count in the log. */
typedef struct {
    cw_ranking ranking;
    uint32_t window;

    /* With a bound: an entry for each line that is resident or logged. Its value is its count
     * while it is not resident, and RESIDENT | its way while it is. */
    cw_directory directory;
    uint32_t *values;   /* by entry */
    uint32_t *entry_of; /* by slot */
    uint32_t *log;      /* a ring of entries for each set */
    uint32_t *oldest;   /* by set: a place in the ring */

    /* With none: the count that each line had when it last left. */
    cw_line_map counts;
    bool out_of_memory;
} log_window;

#define RESIDENT (UINT32_C(1) << 31)

/* ceil(ceil(hN / (1 - h)) * hN * (1 + hN / F)^2) */
static long double threshold(uint64_t hot_millionths, uint64_t pages, uint32_t frames) {
    const uint64_t cold_millionths = CW_PARAM_ONE - hot_millionths;
    const uint64_t rounds = (hot_millionths * pages + cold_millionths - 1) / cold_millionths;
    const long double hot_pages = (long double)(hot_millionths * pages) / CW_PARAM_ONE;
    const long double crowding = 1 + hot_pages / frames;
    /* Rounding must not lift a whole number to the next. */
    return ceill(rounds * hot_pages * crowding * crowding * (1 - 8 * LDBL_EPSILON));
}

static cw_status settle(cw_config *config, cw_error *error) {
    uint32_t *param = config->param;
    if (param[HOT] == 0 && param[PAGES] == 0) {
        return CW_OK;
    }
    if (param[HOT] == 0 || param[PAGES] == 0) {
        return cw_fail(error, CW_BAD_CALL, "%s: hot and pages go together, as in hot=0.4:pages=20",
                       info.name);
    }
    const long double window = threshold(param[HOT], param[PAGES], config->ways);
    if (window > MAX_WINDOW) {
        return cw_fail(error, CW_BAD_CALL,
                       "%s: hot and pages give a window of %.3Lg, past the limit of 2^30; "
                       "window=all keeps everything",
                       info.name, window);
    }
    if (param[WINDOW] != cw_param_default(&info.params[WINDOW], config->sets, config->ways) &&
        param[WINDOW] != window) {
        return cw_fail(error, CW_BAD_CALL, "%s: give either window, or hot and pages", info.name);
    }
    param[WINDOW] = (uint32_t)window;
    return CW_OK;
}

static bool keeps_all(const log_window *self) {
    return self->window == CW_PARAM_ALL;
}

static void lay_out(cw_block *block, const cw_config *config) {
    log_window *self = cw_block_head(block, sizeof *self);
    self->window = config->param[WINDOW];
    cw_ranking_lay_out(&self->ranking, block, config);
    if (!keeps_all(self)) {
        const uint64_t logged = (uint64_t)config->sets * self->window;
        const uint64_t capacity = logged + cw_slot_count(config);
        cw_directory_lay_out(&self->directory, block, capacity);
        self->values = cw_block_take(block, capacity + 1, sizeof *self->values);
        self->entry_of = cw_block_take(block, cw_slot_count(config), sizeof *self->entry_of);
        self->log = cw_block_take(block, logged, sizeof *self->log);
        self->oldest = cw_block_take(block, config->sets, sizeof *self->oldest);
    }
}

static uint64_t bytes(const cw_config *config) {
    return cw_block_bytes(lay_out, config) + cw_line_map_bytes(0);
}

static void *create(const cw_config *config) {
    log_window *self = cw_block_create(lay_out, config);
    if (!self || !cw_line_map_init(&self->counts, 0)) {
        free(self);
        return NULL;
    }
    return self;
}

static void destroy(void *state) {
    log_window *self = state;
    if (self) {
        cw_line_map_free(&self->counts);
    }
    free(self);
}

static void uncount(log_window *self, uint32_t set, uint32_t entry) {
    uint32_t *value = &self->values[entry];
    if (*value & RESIDENT) {
        const uint32_t way = *value & ~RESIDENT;
        const cw_key key = cw_ranking_keys(&self->ranking, set)[way];
        cw_ranking_set(&self->ranking, set, way, cw_key_worth(key) - 1, cw_key_time(key));
    } else if (--*value == 0) {
        cw_directory_remove(&self->directory, entry);
    }
}

/* `count` is the line's before this reference. */
static void log_reference(log_window *self, const cw_soft_event *event, uint64_t count) {
    cw_ranking_touch(&self->ranking, event, count + 1);
    if (keeps_all(self)) {
        return;
    }
    uint32_t *oldest = &self->oldest[event->set];
    uint32_t *place = &self->log[event->set * self->window + *oldest];
    const uint32_t expired = *place;
    *place = self->entry_of[event->slot];
    *oldest = *oldest + 1 == self->window ? 0 : *oldest + 1;
    if (expired != CW_NO_ENTRY) {
        uncount(self, event->set, expired);
    }
}

/* Keeps the count of the line that leaves the event's way. */
static void depart(log_window *self, const cw_soft_event *event, uint64_t line) {
    const uint64_t count = cw_key_worth(cw_ranking_key(&self->ranking, event));
    if (keeps_all(self)) {
        self->out_of_memory |= !cw_line_map_put(&self->counts, line, count);
    } else if (count == 0) {
        cw_directory_remove(&self->directory, self->entry_of[event->slot]);
    } else {
        self->values[self->entry_of[event->slot]] = (uint32_t)count;
    }
}

/* Returns the count of the line that comes in. */
static uint64_t arrive(log_window *self, const cw_soft_event *event) {
    if (keeps_all(self)) {
        const uint64_t count = cw_line_map_get(&self->counts, event->line);
        return count == CW_ABSENT ? 0 : count;
    }
    uint32_t entry = cw_directory_find(&self->directory, event->line);
    const uint32_t count = self->values[entry]; /* 0 for CW_NO_ENTRY */
    if (entry == CW_NO_ENTRY) {
        entry = cw_directory_add(&self->directory, event->line);
    }
    self->values[entry] = RESIDENT | event->way;
    self->entry_of[event->slot] = entry;
    return count;
}

static void hit(void *state, const cw_soft_event *event) {
    log_window *self = state;
    log_reference(self, event, cw_key_worth(cw_ranking_key(&self->ranking, event)));
}

static bool fill(void *state, const cw_soft_event *event) {
    log_window *self = state;
    if (event->evicts) {
        depart(self, event, event->victim_line);
    }
    log_reference(self, event, arrive(self, event));
    return !self->out_of_memory;
}

static void invalidate(void *state, const cw_soft_event *event) {
    depart(state, event, event->line);
}

static void prefetch(const void *state, const cw_soft_event *event, uint64_t later) {
    const log_window *self = state;
    cw_ranking_prefetch(&self->ranking, event, later);
    if (keeps_all(self)) {
        cw_line_map_prefetch(&self->counts, event->line);
        return;
    }
    __builtin_prefetch(&self->values[cw_directory_prefetch(&self->directory, event->line, later)]);
    __builtin_prefetch(&self->entry_of[event->slot]);
    /* The references that are about to leave the log: one's value, and a nearer one's key. */
    const uint32_t *log = &self->log[event->set * self->window];
    const uint32_t oldest = self->oldest[event->set];
    if (oldest + 2 * PREFETCH_STEP < self->window) {
        __builtin_prefetch(&self->values[log[oldest + 2 * PREFETCH_STEP]]);
        const uint32_t value = self->values[log[oldest + PREFETCH_STEP]];
        const cw_soft_event leaving = {.set = event->set,
                                       .way = (value & RESIDENT) ? value & ~RESIDENT : 0};
        cw_ranking_prefetch(&self->ranking, &leaving, later);
    }
}

const cw_soft_policy cw_soft_log_window = {
    .info = &info,
    .settle = settle,
    .bytes = bytes,
    .create = create,
    .destroy = destroy,
    .hit = hit,
    .victim = cw_ranking_least,
    .fill = fill,
    .invalidate = invalidate,
    .prefetch = prefetch,
};
