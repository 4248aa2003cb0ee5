/* The inner loops with a vector tag compare. */
#include "core/config.h"

#include <immintrin.h>

/* It may report matches past the last way; the valid mask removes them. */
CW_INLINE uint64_t match_tags(const cw_config *config, const uint64_t tags[], uint64_t tag) {
    const __m256i wanted = _mm256_set1_epi64x((long long)tag);
    uint64_t matches = 0;
    for (uint32_t way = 0; way < config->ways; way += 4) {
        const __m256i four = _mm256_loadu_si256((const __m256i *)(tags + way));
        const __m256d equal = _mm256_castsi256_pd(_mm256_cmpeq_epi64(four, wanted));
        matches |= (uint64_t)(unsigned)_mm256_movemask_pd(equal) << way;
    }
    return matches;
}

#include "sim/loops.h"

cw_loops cw_avx2_loops(const cw_config *config) {
    return select_loops(config);
}
