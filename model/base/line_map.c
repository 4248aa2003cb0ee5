/* The parts of the line map that allocate. */
#include "base/line_map.h"

#include <stdlib.h>

static unsigned index_bits(uint64_t expected) {
    unsigned bits = 4;
    while ((UINT64_C(1) << bits) / 2 < expected) {
        bits++;
    }
    return bits;
}

uint64_t cw_line_map_bytes(uint64_t expected) {
    return (uint64_t)sizeof(cw_line_entry) << index_bits(expected);
}

bool cw_line_map_init(cw_line_map *map, size_t expected) {
    const unsigned bits = index_bits(expected);
    *map = (cw_line_map){.mask = ((size_t)1 << bits) - 1, .shift = 64 - bits};
    map->entries = calloc(map->mask + 1, sizeof *map->entries);
    return map->entries != NULL;
}

void cw_line_map_free(cw_line_map *map) {
    free(map->entries);
    *map = (cw_line_map){0};
}

bool cw_line_map_grow(cw_line_map *map) {
    cw_line_map larger;
    if (!cw_line_map_init(&larger, map->mask + 1)) {
        return false;
    }
    for (size_t i = 0; i <= map->mask; i++) {
        if (map->entries[i].value_plus_one != 0) {
            *cw_line_map_probe(&larger, map->entries[i].line) = map->entries[i];
        }
    }
    larger.count = map->count;
    free(map->entries);
    *map = larger;
    return true;
}
