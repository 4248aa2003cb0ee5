/* Stores and finds the records of evicted lines. */
#include "sim/policy/support/history.h"

static bool keeps_all(const cw_history *history) {
    return history->limit == CW_PARAM_ALL;
}

void cw_history_lay_out(cw_history *history, cw_block *block, const cw_config *config, uint32_t k,
                        uint32_t limit) {
    *history = (cw_history){.limit = limit, .k = k};
    if (keeps_all(history)) {
        return;
    }
    const uint64_t capacity = (uint64_t)config->sets * limit;
    cw_ghosts_lay_out(&history->ghosts, block, capacity, config->sets);
    history->records = cw_block_take(block, capacity + 1, k * sizeof *history->records);
}

uint64_t cw_history_extra_bytes(uint32_t limit) {
    return limit == CW_PARAM_ALL ? cw_line_map_bytes(0) : 0;
}

bool cw_history_init(cw_history *history) {
    return !keeps_all(history) || cw_line_map_init(&history->numbers, 0);
}

void cw_history_free(cw_history *history) {
    if (keeps_all(history)) {
        cw_line_map_free(&history->numbers);
        free(history->records);
    }
}

void cw_history_prefetch(const cw_history *history, uint64_t line, uint64_t later) {
    if (keeps_all(history)) {
        cw_line_map_prefetch(&history->numbers, line);
    } else {
        const size_t likely = cw_ghost_prefetch(&history->ghosts, line, later);
        __builtin_prefetch(&history->records[likely * history->k]);
    }
}

/* The number of the line's record, or CW_ABSENT. */
static uint64_t take_number(cw_history *history, uint32_t set, uint64_t line) {
    if (keeps_all(history)) {
        return cw_line_map_get(&history->numbers, line);
    }
    const uint32_t ghost = cw_ghost_find(&history->ghosts, line);
    if (ghost == CW_NO_ENTRY) {
        return CW_ABSENT;
    }
    cw_ghost_remove(&history->ghosts, set, ghost);
    return ghost;
}

void cw_history_take(cw_history *history, uint32_t set, uint64_t line, uint64_t times[]) {
    const uint64_t number = take_number(history, set, line);
    for (uint32_t i = 0; number != CW_ABSENT && i < history->k; i++) {
        times[i] = history->records[number * history->k + i];
        history->records[number * history->k + i] = 0;
    }
}

/* CW_ABSENT when out of memory. */
static uint64_t lasting_number(cw_history *history, uint64_t line) {
    const uint64_t known = cw_line_map_get(&history->numbers, line);
    if (known != CW_ABSENT) {
        return known;
    }
    const size_t fresh = history->numbers.count;
    if (fresh == history->room) {
        const size_t room = 2 * fresh + 64;
        uint64_t *records = reallocarray(history->records, room, history->k * sizeof *records);
        if (!records) {
            return CW_ABSENT;
        }
        history->records = records;
        history->room = room;
    }
    return cw_line_map_put(&history->numbers, line, fresh) ? fresh : CW_ABSENT;
}

static uint32_t newest_ghost(cw_history *history, uint32_t set, uint64_t line) {
    if (history->ghosts.lists.length[set] == history->limit) {
        cw_ghost_remove_oldest(&history->ghosts, set);
    }
    return cw_ghost_add(&history->ghosts, set, line);
}

bool cw_history_add(cw_history *history, uint32_t set, uint64_t line, const uint64_t times[]) {
    if (history->limit == 0) {
        return true;
    }
    const uint64_t number =
        keeps_all(history) ? lasting_number(history, line) : newest_ghost(history, set, line);
    for (uint32_t i = 0; number != CW_ABSENT && i < history->k; i++) {
        history->records[number * history->k + i] = times[i];
    }
    return number != CW_ABSENT;
}
