/* Sparse matrix-vector multiply, with all of its arrays behind one cache. */
#include "hls/spmv/spmv.h"

#ifdef SPMV_DIRECT
#include "hls/spmv/uncached.h"
#else
#include "hls/clockway_hls.h"
#endif

#ifdef __BAMBU__
#pragma HLS interface port = memory mode = m_axi offset = direct bundle = memory
#endif
void spmv(spmv_memory *memory, uint32_t rows, uint32_t starts, uint32_t columns, uint32_t values,
          uint32_t x, uint32_t y) {
#ifdef __SYNTHESIS__
#pragma HLS interface mode = m_axi port = memory offset = direct bundle = memory
#endif
    cw_hls_reset();
    uint32_t entry = 0;
    for (uint32_t row = 0; row < rows; row++) {
        const uint32_t end = cw_hls_read32(memory, starts + row + 1);
        uint32_t sum = 0;
        for (; entry < end; entry++) {
            const uint32_t column = cw_hls_read32(memory, columns + entry);
            const uint32_t value = cw_hls_read32(memory, values + entry);
            sum += value * cw_hls_read32(memory, x + column);
        }
        cw_hls_write32(memory, y + row, sum);
    }
    cw_hls_flush(memory);
}
