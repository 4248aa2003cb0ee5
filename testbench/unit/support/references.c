/* The mix runs through phases that favour one side of a duel and then the other. */
#include "references.h"

#include "base/random.h"

typedef enum { LOOP, FRESH_PAIRS, HOT_AND_SCAN, ONE_SET, UNIFORM, PHASES } phase;

static uint64_t below(test_mix *mix, uint64_t bound) {
    return cw_rand_below(&mix->random, bound);
}

/* Each source of lines has a program counter of its own, so that ship has something to learn. */
static uint64_t next_line(test_mix *mix, uint64_t *source) {
    const uint64_t sets = mix->config.sets;
    const uint64_t ways = mix->config.ways;
    const uint64_t lines = sets * ways;
    const phase now = (phase)(mix->count++ / (200 + 4 * lines) % PHASES);
    *source = now;
    switch (now) {
    case LOOP:
        return mix->position++ % (lines + sets);
    case FRESH_PAIRS: {
        const uint64_t at = mix->position++;
        return at / (8 * sets) * 2 * sets + at % (2 * sets);
    }
    case HOT_AND_SCAN:
        if (below(mix, 3) == 0) {
            *source = PHASES;
            return lines + mix->position++;
        }
        return below(mix, lines / 2 + 1);
    case ONE_SET:
        return below(mix, ways + 2) * sets + mix->count / 50 % sets;
    default:
        return below(mix, 3 * lines);
    }
}

/* Moves the tag's lowest bit to the top of the address, where a tag that is cut short loses it. */
static uint64_t address_of(const cw_config *config, uint64_t line) {
    const uint64_t tag = line / config->sets;
    const uint64_t low = (tag / 2 * config->sets + line % config->sets) << config->line_bits;
    return (low & cw_low_bits(config->address_bits - 1)) | (tag % 2) << (config->address_bits - 1);
}

cw_access test_mix_next(test_mix *mix) {
    static const cw_kind kinds[] = {CW_READ,  CW_READ,  CW_READ,      CW_READ,      CW_READ,
                                    CW_READ,  CW_FETCH, CW_FETCH,     CW_WRITE,     CW_WRITE,
                                    CW_WRITE, CW_WRITE, CW_WRITEBACK, CW_WRITEBACK, CW_CLEAN};
    uint64_t source = 0;
    const uint64_t line = next_line(mix, &source);
    const cw_kind kind =
        below(mix, 32) == 0 ? CW_INVALIDATE : kinds[below(mix, sizeof kinds / sizeof *kinds)];
    const uint64_t line_bytes = cw_bit(mix->config.line_bits);
    const bool whole = below(mix, kind == CW_WRITEBACK ? 2 : 16) == 0;
    const uint64_t offset = whole ? 0 : below(mix, line_bytes);
    const uint64_t room = line_bytes - offset;
    const uint64_t size = whole ? room : 1 + below(mix, room < 16 ? room : 16);
    return (cw_access){address_of(&mix->config, line) + offset, cw_rand(&source), (uint32_t)size,
                       kind};
}
