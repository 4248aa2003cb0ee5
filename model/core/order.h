/* The ways of a set in order, for lru and its kin. Each way has an age, from 0 for the newest to
 * ways - 1 for the oldest. An empty way keeps its place, so an invalidation disturbs nothing.
 *
 * Ages are bytes, eight to a word, and a whole word is compared at once. Way w starts at age w;
 * the spare bytes of the last word keep their ages, which lie past the oldest. */
#ifndef CW_CORE_ORDER_H
#define CW_CORE_ORDER_H

#include "core/hooks.h"
#include "core/lanes.h"

#define CW_EACH_BYTE UINT64_C(0x0101010101010101)

CW_INLINE uint32_t cw_order_words(const cw_config *config) {
    return (config->ways + 7) / 8;
}

CW_INLINE uint32_t cw_order_width(const cw_config *config, uint32_t word) {
    return word < config->ways / 8 ? 64 : config->ways % 8 * 8;
}

CW_INLINE uint64_t cw_order_bits(const cw_config *config) {
    return (uint64_t)config->sets * config->ways * cw_clog2(config->ways);
}

CW_INLINE uint64_t cw_order_start(uint32_t word) {
    return UINT64_C(0x0706050403020100) + CW_EACH_BYTE * 8 * word;
}

/* 1 in each byte whose age is under `limit`. */
CW_INLINE uint64_t cw_order_under(uint64_t ages, uint32_t limit) {
    const cw_lanes bytes = {.count = 8, .bits = 7, .stride = 8};
    return cw_lanes_under(bytes, ages, limit);
}

/* Spelt out for one word, since the compiler cannot know that a way is under `ways`. */
CW_INLINE uint32_t cw_order_word_of(const cw_config *config, uint32_t way) {
    return config->ways <= 8 ? 0 : way / 8;
}

CW_INLINE uint32_t cw_order_age(const cw_config *config, const uint64_t state[], uint32_t way) {
    const uint32_t word = cw_order_word_of(config, way);
    const uint64_t ages = cw_pick(state, cw_order_words(config), word) ^ cw_order_start(word);
    return (uint32_t)(ages >> (way * 8 % 64)) & 0xFF;
}

/* The byte of `word` that belongs to `way`, as a mask. */
CW_INLINE uint64_t cw_order_byte(const cw_config *config, uint32_t word, uint32_t way) {
    return ((uint64_t)(cw_order_word_of(config, way) == word) * 0xFF) << (way * 8 % 64);
}

CW_INLINE void cw_order_make_newest(const cw_config *config, uint64_t state[], uint32_t way) {
    const uint32_t age = cw_order_age(config, state, way);
    for (uint32_t word = 0; word < cw_order_words(config); word++) {
        uint64_t ages = state[word] ^ cw_order_start(word);
        ages += cw_order_under(ages, age);
        state[word] = (ages & ~cw_order_byte(config, word, way)) ^ cw_order_start(word);
    }
}

CW_INLINE void cw_order_make_oldest(const cw_config *config, uint64_t state[], uint32_t way) {
    const uint32_t age = cw_order_age(config, state, way);
    const uint64_t oldest = CW_EACH_BYTE * (config->ways - 1);
    for (uint32_t word = 0; word < cw_order_words(config); word++) {
        const uint64_t own = cw_order_byte(config, word, way);
        uint64_t ages = state[word] ^ cw_order_start(word);
        ages -= cw_order_under(ages, config->ways) & ~cw_order_under(ages, age + 1);
        state[word] = ((ages & ~own) | (oldest & own)) ^ cw_order_start(word);
    }
}

CW_INLINE uint32_t cw_order_oldest(const cw_config *config, const uint64_t state[]) {
    uint32_t way = 0;
    for (uint32_t word = 0; word < cw_order_words(config); word++) {
        const uint64_t ages = state[word] ^ cw_order_start(word);
        const uint64_t found = cw_order_under(ages ^ (CW_EACH_BYTE * (config->ways - 1)), 1);
        /* The top bit gives a word without the oldest way something harmless to find. */
        const uint32_t here = word * 8 + cw_lowest_bit(found | cw_bit(63)) / 8;
        way |= here & (0U - (found != 0));
    }
    return way;
}

#endif
