/* Takes the place of clockway_hls.h, so that the same loop can be timed without our cache. */
#ifndef CW_HLS_SPMV_UNCACHED_H
#define CW_HLS_SPMV_UNCACHED_H

#define cw_hls_reset() ((void)0)
#define cw_hls_flush(memory) ((void)0)
#define cw_hls_read32(memory, index) ((memory)[index])
#define cw_hls_write32(memory, index, value) ((memory)[index] = (value))

#endif
