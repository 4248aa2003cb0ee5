/* What the cycle model adds to a cache's configuration, and the terms that its parts share. */
#ifndef CW_CORE_CYCLE_CONFIG_H
#define CW_CORE_CYCLE_CONFIG_H

#include "core/config.h"
#include "core/cycle/ports.h"

typedef struct {
    cw_config cache;
    uint32_t bus_bytes;
    uint32_t mshrs;        /* 1 to CW_MAX_MSHRS */
    uint32_t clear_clocks; /* the length of the walk that follows a reset */
    bool has_data;         /* without it the timing is the same, and data ports mean nothing */
} cw_cycle_config;

/* Where a line lives. */
typedef struct {
    uint32_t set, way;
} cw_slot;

/* What a slow entry asks of memory. */
typedef struct {
    bool writes, reads, is_fetch;
    uint64_t write_address, read_address;
    cw_slot slot;
} cw_traffic;

CW_INLINE bool cw_same_slot(cw_slot a, cw_slot b) {
    return a.set == b.set && a.way == b.way;
}

/* Of the slot's first byte in the data array. */
CW_INLINE uint64_t cw_cycle_place(const cw_cycle_config *config, cw_slot slot) {
    return ((uint64_t)slot.set * config->cache.ways + slot.way) << config->cache.line_bits;
}

CW_INLINE uint32_t cw_cycle_line_bytes(const cw_cycle_config *config) {
    return 1U << config->cache.line_bits;
}

CW_INLINE uint32_t cw_cycle_beats(const cw_cycle_config *config) {
    return cw_cycle_line_bytes(config) / config->bus_bytes;
}

/* Where the bus word of an address starts within its line. */
CW_INLINE uint32_t cw_cycle_word_offset(const cw_cycle_config *config, uint64_t address) {
    return (uint32_t)address & (cw_cycle_line_bytes(config) - config->bus_bytes);
}

CW_INLINE void cw_cycle_copy_word(const cw_cycle_config *config, uint8_t to[],
                                  const uint8_t from[]) {
    for (uint32_t lane = 0; lane < config->bus_bytes; lane++) {
        to[lane] = from[lane];
    }
}

/* Writes the bytes of a beat whose strobes are set. */
CW_INLINE void cw_cycle_write_word(const cw_cycle_config *config, uint8_t to[],
                                   const cw_beat *beat) {
    for (uint32_t lane = 0; lane < config->bus_bytes; lane++) {
        if (cw_strobe_is_set(&beat->strobes, lane)) {
            to[lane] = beat->data.byte[lane];
        }
    }
}

#endif
