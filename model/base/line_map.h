/* A hash table from line numbers to numbers, with linear probing. Inline, because wide caches
 * spend most of their time here. */
#ifndef CW_BASE_LINE_MAP_H
#define CW_BASE_LINE_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CW_ABSENT UINT64_MAX

typedef struct {
    uint64_t line;
    uint64_t value_plus_one; /* 0 marks a free entry, so that any line number is a legal key */
} cw_line_entry;

/* At most half full, so a probe always ends. All zero is safe to free, but not to use. */
typedef struct {
    cw_line_entry *entries;
    size_t mask, count;
    unsigned shift;
} cw_line_map;

/* Holds `expected` lines without growing. False when out of memory. */
bool cw_line_map_init(cw_line_map *map, size_t expected);
void cw_line_map_free(cw_line_map *map);
uint64_t cw_line_map_bytes(uint64_t expected);
bool cw_line_map_grow(cw_line_map *map);

/* Use the top bits. Two rounds: one multiplication alone clusters on some strides. */
static inline uint64_t cw_line_hash(uint64_t line) {
    const uint64_t mixed = line * UINT64_C(0x9E3779B97F4A7C15);
    return (mixed ^ (mixed >> 32)) * UINT64_C(0xD6E8FEB86659FD93);
}

static inline size_t cw_line_map_home(const cw_line_map *map, uint64_t line) {
    return (size_t)(cw_line_hash(line) >> map->shift);
}

static inline void cw_line_map_prefetch(const cw_line_map *map, uint64_t line) {
    __builtin_prefetch(&map->entries[cw_line_map_home(map, line)]);
}

/* The entry that holds the line, or the free one where it would go. */
static inline cw_line_entry *cw_line_map_probe(const cw_line_map *map, uint64_t line) {
    size_t at = cw_line_map_home(map, line);
    while (map->entries[at].value_plus_one != 0 && map->entries[at].line != line) {
        at = (at + 1) & map->mask;
    }
    return &map->entries[at];
}

/* The line's value, or CW_ABSENT. */
static inline uint64_t cw_line_map_get(const cw_line_map *map, uint64_t line) {
    return cw_line_map_probe(map, line)->value_plus_one - 1;
}

/* Adds or replaces. False when out of memory, which cannot happen within `expected` lines. */
static inline bool cw_line_map_put(cw_line_map *map, uint64_t line, uint64_t value) {
    cw_line_entry *entry = cw_line_map_probe(map, line);
    if (entry->value_plus_one == 0) {
        if (2 * map->count > map->mask) {
            if (!cw_line_map_grow(map)) {
                return false;
            }
            entry = cw_line_map_probe(map, line);
        }
        map->count++;
    }
    entry->line = line;
    entry->value_plus_one = value + 1;
    return true;
}

/* Removes the line if it is there, and closes the gap, so that no tombstones pile up. */
static inline void cw_line_map_remove(cw_line_map *map, uint64_t line) {
    cw_line_entry *entries = map->entries;
    size_t gap = (size_t)(cw_line_map_probe(map, line) - entries);
    if (entries[gap].value_plus_one == 0) {
        return;
    }
    for (size_t at = (gap + 1) & map->mask; entries[at].value_plus_one != 0;
         at = (at + 1) & map->mask) {
        const size_t from_home = (at - cw_line_map_home(map, entries[at].line)) & map->mask;
        if (from_home >= ((at - gap) & map->mask)) {
            entries[gap] = entries[at];
            gap = at;
        }
    }
    entries[gap].value_plus_one = 0;
    map->count--;
}

#endif
