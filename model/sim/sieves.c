/* A sieve remembers the latest line of each set: how often it came in a row, and if it is dirty. */
#include "sim/sieves.h"

#include "core/dispatch.h"
#include "sim/reel.h"
#include "sim/tally.h"

/* Past this many sets, a sieve would wait for the host's memory as long as a cache does. */
enum { MAX_SET_BITS = 13, MAX_PATIENCE = 4 };

/* A set's mark. Bit n of RUN says that its line has had more than n references in a row. */
enum { RUN = (1 << MAX_PATIENCE) - 1, DIRTY = RUN + 1, NEVER_SET = 2 * DIRTY };

typedef struct {
    cw_span passed;
    cw_reel *reel;
    uint64_t lines[1 << MAX_SET_BITS];
    uint8_t marks[1 << MAX_SET_BITS];
} sieve;

struct cw_sieves {
    uint32_t line_bits;
    uint64_t seen[CW_KINDS];
    sieve *of[MAX_PATIENCE + 1][MAX_SET_BITS + 1]; /* by patience, and log2 of the sets */
};

/* After how many references in a row a further one changes nothing; 0 if any might. A policy that
 * is not named here sees every reference. */
static uint32_t patience_of(const cw_spec *spec) {
    static const struct {
        const char *name;
        uint32_t patience;
    } policies[] = {
        /* A hit does no more than a fill has done. */
        {"lru", 1},
        {"fifo", 1},
        {"plru", 1},
        {"nru", 1},
        {"random", 1},
        {"mru", 1},
        {"lirs", 1},
        /* A hit does no more than a hit has done. */
        {"clock", 2},
        {"scan-clock", 2},
        {"dueling-clock", 2},
        {"two-hand-clock", 2},
        {"lip", 2},
        {"bip", 2},
        {"dip", 2},
        {"srrip", 2},
        {"brrip", 2},
        {"drrip", 2},
        {"arc", 2},
        {"car", 2},
        {"clock-pro", 2},
    };
    if (spec->runs_in_core && spec->config.policy == CW_POLICY_lru_k) {
        return spec->config.param[CW_LRU_K_K]; /* by then, all its times are the set's latest */
    }
    for (size_t i = 0; i < CW_COUNT_OF(policies); i++) {
        if (strcmp(spec->policy.info->name, policies[i].name) == 0) {
            return policies[i].patience;
        }
    }
    return 0;
}

bool cw_sieves_can_serve(const cw_spec *spec) {
    const uint32_t patience = patience_of(spec);
    return patience >= 1 && patience <= MAX_PATIENCE && !spec->config.write_through &&
           !spec->config.no_write_allocate;
}

cw_sieves *cw_sieves_create(void) {
    return calloc(1, sizeof(cw_sieves));
}

void cw_sieves_destroy(cw_sieves *sieves) {
    for (uint32_t patience = 1; sieves && patience <= MAX_PATIENCE; patience++) {
        for (uint32_t bits = 0; bits <= MAX_SET_BITS; bits++) {
            sieve *one = sieves->of[patience][bits];
            free(one ? one->reel : NULL);
            free(one);
        }
    }
    free(sieves);
}

const cw_span *cw_sieves_add(cw_sieves *sieves, const cw_spec *spec) {
    const uint32_t bits = cw_lowest_bit(spec->config.sets | cw_bit(MAX_SET_BITS));
    sieve **one = &sieves->of[patience_of(spec)][bits];
    sieves->line_bits = spec->config.line_bits;
    if (!*one && (*one = calloc(1, sizeof **one))) {
        (*one)->reel = cw_reel_create();
    }
    return *one && (*one)->reel ? &(*one)->passed : NULL;
}

/* It has no branch, since which references pass cannot be foreseen. What is no read, write or fetch
 * always passes, and ends the run. */
CW_INLINE size_t sift(sieve *one, cw_span in, bool has_sizes, uint32_t line_bits, uint64_t set_mask,
                      uint32_t patience) {
    const uint8_t settled = (uint8_t)(1U << (patience - 1));
    const uint8_t needs[CW_KINDS] = {
        [CW_READ] = settled,        [CW_WRITE] = settled | DIRTY, [CW_FETCH] = settled,
        [CW_WRITEBACK] = NEVER_SET, [CW_CLEAN] = NEVER_SET,       [CW_INVALIDATE] = NEVER_SET};
    static const uint8_t allows[CW_KINDS] = {
        [CW_READ] = RUN | DIRTY, [CW_WRITE] = RUN | DIRTY, [CW_FETCH] = RUN | DIRTY};
    cw_reel *out = one->reel;
    size_t count = 0;
    for (size_t i = 0; i < in.count; i++) {
        const uint64_t address = in.address[i];
        const uint8_t kind = in.kind[i];
        const uint64_t line = address >> line_bits;
        const size_t set = line & set_mask;
        const uint32_t mark = one->marks[set] & (0U - (one->lines[set] == line));
        const uint32_t longer = (2 * mark + 1) & RUN;
        one->lines[set] = line;
        one->marks[set] = (uint8_t)((longer | ((mark | needs[kind]) & DIRTY)) & allows[kind]);
        out->address[count] = address;
        out->kind[count] = kind;
        if (has_sizes) {
            out->size[count] = in.size[i];
        }
        count += (needs[kind] & ~mark) != 0;
    }
    return count;
}

/* The shortest stream that still holds all that this sieve's caches need. */
static const cw_span *source_of(const cw_sieves *sieves, const cw_span *whole, uint32_t patience,
                                uint32_t bits) {
    const cw_span *source = whole;
    for (uint32_t more = patience; more <= MAX_PATIENCE; more++) {
        for (uint32_t fewer = 0; fewer < bits + (more > patience); fewer++) {
            const sieve *other = sieves->of[more][fewer];
            source = other && other->passed.count < source->count ? &other->passed : source;
        }
    }
    return source;
}

void cw_sieves_run(cw_sieves *sieves, const cw_span *references, bool counted) {
    for (size_t at = 0; counted && at < references->count; at += CW_BATCH_CAPACITY) {
        const cw_span batch = cw_batch_of(references, at);
        cw_count_kinds(&batch, sieves->seen);
    }
    for (uint32_t patience = MAX_PATIENCE; patience >= 1; patience--) {
        for (uint32_t bits = 0; bits <= MAX_SET_BITS; bits++) {
            sieve *one = sieves->of[patience][bits];
            if (one) {
                const cw_span in = *source_of(sieves, references, patience, bits);
                const uint64_t mask = cw_low_bits(bits);
                one->reel->has_sizes = in.size != NULL;
                one->reel->count = in.size
                                       ? sift(one, in, true, sieves->line_bits, mask, patience)
                                       : sift(one, in, false, sieves->line_bits, mask, patience);
                one->passed = cw_reel_span(one->reel);
            }
        }
    }
}

const uint64_t *cw_sieves_seen(const cw_sieves *sieves) {
    return sieves->seen;
}
