/* Rejection sampling. An octave holds the ranks from 2^k to 2^(k+1) - 1. A draw picks an octave as
 * if all its ranks were as likely as its first, then a rank r in it, and keeps that with the chance
 * (2^k / r)^alpha. Logarithms are to base 2, with 32 bits after the point. */
#include "trace/gen/zipf.h"

#include "base/random.h"

enum { POINT = 32, HEAVIEST_OCTAVE_BITS = 52 };
static const uint64_t one = UINT64_C(1) << POINT;

static unsigned top_bit(uint64_t value) {
    return 63 - (unsigned)__builtin_clzll(value);
}

/* Of a number from 1 to 2 with 31 bits after the point. Each squaring yields one bit. */
static uint64_t log_by_squaring(uint64_t value) {
    uint64_t log = 0;
    for (int bit = 0; bit < POINT; bit++) {
        value = value * value >> 31;
        log = 2 * log + (value >> 32);
        value >>= value >> 32;
    }
    return log;
}

static uint64_t log_of(const cw_zipf *zipf, uint64_t value) {
    const uint64_t fraction = value << (63 - top_bit(value)) << 1;
    const uint64_t *entry = &zipf->log_table[fraction >> (64 - CW_ZIPF_LOG_BITS)];
    const uint64_t between = fraction << CW_ZIPF_LOG_BITS >> POINT;
    return top_bit(value) * one + entry[0] + ((entry[1] - entry[0]) * between >> POINT);
}

/* The largest whole number whose logarithm is at most `log`; 0 if there is none. */
static uint64_t power_of(const cw_zipf *zipf, int64_t log) {
    uint64_t power = 0;
    for (uint64_t bit = UINT64_C(1) << HEAVIEST_OCTAVE_BITS; bit; bit >>= 1) {
        power |= (int64_t)log_of(zipf, power | bit) <= log ? bit : 0;
    }
    return power;
}

static uint64_t ranks_in_octave(const cw_zipf *zipf, unsigned octave) {
    const uint64_t first = UINT64_C(1) << octave;
    return octave + 1 < zipf->octaves ? first : zipf->ranks - first + 1;
}

void cw_zipf_init(cw_zipf *zipf, uint64_t ranks, uint64_t alpha) {
    *zipf = (cw_zipf){.ranks = ranks, .alpha = alpha, .octaves = top_bit(ranks) + 1};
    for (uint64_t i = 0; i < 1 << CW_ZIPF_LOG_BITS; i++) {
        zipf->log_table[i] = log_by_squaring(one / 2 + (i << (31 - CW_ZIPF_LOG_BITS)));
    }
    zipf->log_table[1 << CW_ZIPF_LOG_BITS] = one;

    int64_t log_weight[CW_ZIPF_MAX_OCTAVES], heaviest = 0;
    for (unsigned k = 0; k < zipf->octaves; k++) {
        log_weight[k] = (int64_t)log_of(zipf, ranks_in_octave(zipf, k)) -
                        (int64_t)(k * one * alpha / CW_ZIPF_ALPHA_UNIT);
        heaviest = log_weight[k] > heaviest ? log_weight[k] : heaviest;
    }
    uint64_t total = 0;
    for (unsigned k = 0; k < zipf->octaves; k++) {
        total += power_of(zipf, log_weight[k] - heaviest + (int64_t)(HEAVIEST_OCTAVE_BITS * one));
        zipf->weight_up_to[k] = total;
    }
}

uint64_t cw_zipf_draw(const cw_zipf *zipf, uint64_t *random) {
    const uint64_t total = zipf->weight_up_to[zipf->octaves - 1];
    for (;;) {
        /* By rejection too: the total is so large that a remainder would favour the first octaves.
         */
        const uint64_t point = cw_rand(random) >> (63 - top_bit(total));
        if (point >= total) {
            continue;
        }
        unsigned octave = 0;
        for (unsigned k = 0; k < zipf->octaves; k++) {
            octave += point >= zipf->weight_up_to[k];
        }
        const uint64_t rank =
            (UINT64_C(1) << octave) + cw_rand_below(random, ranks_in_octave(zipf, octave));
        const uint64_t toll =
            (log_of(zipf, rank) - octave * one) * zipf->alpha / CW_ZIPF_ALPHA_UNIT;
        if (log_of(zipf, cw_rand(random) | 1) + toll <= 64 * one) {
            return rank - 1;
        }
    }
}
