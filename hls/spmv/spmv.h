/* An accelerator for y = A x, with A in compressed rows. Arithmetic is on 32 bits, and wraps. */
#ifndef CW_HLS_SPMV_H
#define CW_HLS_SPMV_H

#include "hls/types.h"

/* To compare with: SPMV_DIRECT leaves our cache out. */
#ifdef SPMV_DIRECT
typedef uint32_t spmv_memory;
#else
typedef cw_hls_beat spmv_memory;
#endif

/* The last five are where each array starts, in elements from `memory`. Row r has the entries from
 * starts[r] up to starts[r + 1]. */
void spmv(spmv_memory *memory, uint32_t rows, uint32_t starts, uint32_t columns, uint32_t values,
          uint32_t x, uint32_t y);

#endif
