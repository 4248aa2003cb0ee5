/* Draws a set, one of the lines that compete for it, and what to do there. */
#include "export/sample.h"

#include "base/random.h"

enum { CROWDED_SETS = 16, PROGRAM_COUNTERS = 16, LONGEST_ACCESS = 16 };

static const cw_kind kinds[] = {CW_READ,      CW_READ,  CW_READ,      CW_READ,  CW_READ,
                                CW_READ,      CW_READ,  CW_FETCH,     CW_FETCH, CW_WRITE,
                                CW_WRITE,     CW_WRITE, CW_WRITE,     CW_WRITE, CW_WRITEBACK,
                                CW_WRITEBACK, CW_CLEAN, CW_INVALIDATE};

static uint64_t scatter(uint64_t number) {
    return cw_rand(&number);
}

/* The first two are leaders of either side, so that a duel moves. */
static uint64_t draw_set(const cw_config *config, uint64_t *random) {
    const uint64_t choice = cw_rand_below(random, CROWDED_SETS);
    if (choice < 2 && config->leader_stride != 0) {
        return choice * (config->leader_stride - 1);
    }
    return scatter(choice) % config->sets;
}

cw_access cw_sample_reference(const cw_config *config, uint64_t *random) {
    const uint64_t line_bytes = cw_bit(config->line_bits);
    /* The lower of two draws makes some lines hot. */
    const uint64_t rival = cw_rand_below(random, 1 + cw_rand_below(random, 3 * config->ways));
    const uint64_t tag = scatter(rival) & cw_low_bits(cw_tag_bits(config));
    const uint64_t line = tag * config->sets + draw_set(config, random);
    const cw_kind kind = kinds[cw_rand_below(random, sizeof kinds / sizeof *kinds)];
    const bool whole = kind == CW_WRITEBACK && cw_rand_below(random, 2) == 0;
    const uint64_t offset = whole ? 0 : cw_rand_below(random, line_bytes);
    const uint64_t room = line_bytes - offset;
    const uint64_t size =
        whole ? room : 1 + cw_rand_below(random, room < LONGEST_ACCESS ? room : LONGEST_ACCESS);
    return (cw_access){.address = line * line_bytes + offset,
                       .pc = scatter(rival % PROGRAM_COUNTERS + 1),
                       .size = (uint32_t)size,
                       .kind = kind};
}
