/* Draws ranks by Zipf's law, in constant memory and with integers alone, so that every machine
 * draws the same. */
#ifndef CW_TRACE_GEN_ZIPF_H
#define CW_TRACE_GEN_ZIPF_H

#include <stdint.h>

enum { CW_ZIPF_MAX_OCTAVES = 41, CW_ZIPF_LOG_BITS = 10, CW_ZIPF_ALPHA_UNIT = 1000000 };

typedef struct {
    uint64_t ranks, alpha;
    unsigned octaves;
    uint64_t weight_up_to[CW_ZIPF_MAX_OCTAVES];
    uint64_t log_table[(1 << CW_ZIPF_LOG_BITS) + 1];
} cw_zipf;

/* `ranks` is from 1 to 2^40, and `alpha` is at most 8 units. */
void cw_zipf_init(cw_zipf *zipf, uint64_t ranks, uint64_t alpha);
/* Returns r - 1 with a chance in proportion to r^-alpha, for r from 1 to `ranks`. */
uint64_t cw_zipf_draw(const cw_zipf *zipf, uint64_t *random);

#endif
