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
    cw_directory_lay_out(&history->directory, block, capacity);
    history->records = cw_block_take(block, capacity + 1, k * sizeof *history->records);
    history->links = cw_block_take(block, capacity + 1 + config->sets, sizeof *history->links);
    history->held = cw_block_take(block, config->sets, sizeof *history->held);
    history->first_head = (uint32_t)capacity + 1;
}

uint64_t cw_history_extra_bytes(uint32_t limit) {
    return limit == CW_PARAM_ALL ? cw_line_map_bytes(0) : 0;
}

bool cw_history_init(cw_history *history, uint32_t sets) {
    if (keeps_all(history)) {
        return cw_line_map_init(&history->numbers, 0);
    }
    cw_lists_init(history->links, history->first_head, sets);
    return true;
}

void cw_history_free(cw_history *history) {
    if (keeps_all(history)) {
        cw_line_map_free(&history->numbers);
        free(history->records);
    }
}

static void forget(cw_history *history, uint32_t set, uint32_t entry) {
    cw_list_remove(history->links, entry);
    cw_directory_remove(&history->directory, entry);
    history->held[set]--;
}

/* The number of the line's record, or CW_ABSENT. */
static uint64_t take_number(cw_history *history, uint32_t set, uint64_t line) {
    if (keeps_all(history)) {
        return cw_line_map_get(&history->numbers, line);
    }
    const uint32_t entry = cw_directory_find(&history->directory, line);
    if (entry == CW_NO_ENTRY) {
        return CW_ABSENT;
    }
    forget(history, set, entry);
    return entry;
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

static uint32_t newest_entry(cw_history *history, uint32_t set, uint64_t line) {
    const uint32_t head = history->first_head + set;
    if (history->held[set] == history->limit) {
        forget(history, set, cw_list_oldest(history->links, head));
    }
    const uint32_t entry = cw_directory_add(&history->directory, line, 0);
    cw_list_push(history->links, head, entry);
    history->held[set]++;
    return entry;
}

bool cw_history_add(cw_history *history, uint32_t set, uint64_t line, const uint64_t times[]) {
    if (history->limit == 0) {
        return true;
    }
    const uint64_t number =
        keeps_all(history) ? lasting_number(history, line) : newest_entry(history, set, line);
    for (uint32_t i = 0; number != CW_ABSENT && i < history->k; i++) {
        history->records[number * history->k + i] = times[i];
    }
    return number != CW_ABSENT;
}
