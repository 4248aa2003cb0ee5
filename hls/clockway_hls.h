/* Lets an accelerator's own C read and write an array in DRAM through a cache.
 *
 *     cw_hls_reset();
 *     const uint32_t x = cw_hls_read32(memory, index);
 *     cw_hls_write32(memory, index, x + 1);
 *     cw_hls_flush(memory);
 *
 * An index counts elements of that width from `memory`, which holds a whole number of lines. The
 * cache is static, so include this in one file of the accelerator. */
#ifndef CW_HLS_CLOCKWAY_HLS_H
#define CW_HLS_CLOCKWAY_HLS_H

#include "hls/access.h"
#include "hls/trace.h"

/* The line of the call is the program counter that ship learns from. */
#define cw_hls_read8(memory, index) ((uint8_t)cw_hls_element(memory, index, 1, 0, 0, __LINE__))
#define cw_hls_write8(memory, index, value)                                                        \
    ((void)cw_hls_element(memory, index, 1, 1, value, __LINE__))
#if CW_HLS_BUS_BITS >= 16
#define cw_hls_read16(memory, index) ((uint16_t)cw_hls_element(memory, index, 2, 0, 0, __LINE__))
#define cw_hls_write16(memory, index, value)                                                       \
    ((void)cw_hls_element(memory, index, 2, 1, value, __LINE__))
#endif
#if CW_HLS_BUS_BITS >= 32
#define cw_hls_read32(memory, index) ((uint32_t)cw_hls_element(memory, index, 4, 0, 0, __LINE__))
#define cw_hls_write32(memory, index, value)                                                       \
    ((void)cw_hls_element(memory, index, 4, 1, value, __LINE__))
#endif
#if CW_HLS_BUS_BITS >= 64
#define cw_hls_read64(memory, index) cw_hls_element(memory, index, 8, 0, 0, __LINE__)
#define cw_hls_write64(memory, index, value)                                                       \
    ((void)cw_hls_element(memory, index, 8, 1, value, __LINE__))
#endif

CW_INLINE uint64_t cw_hls_element(cw_hls_beat *memory, cw_hls_address index, uint32_t bytes,
                                  bool writes, uint64_t value, uint32_t pc) {
    const cw_hls_address address = index * bytes;
    const uint32_t lane = (uint32_t)(address % CW_HLS_WORD_BYTES);
    const cw_hls_request request = {.address = address,
                                    .pc = pc,
                                    .data = (cw_hls_word)(value << 8 * lane),
                                    .op = writes ? CW_HLS_WRITE : CW_HLS_READ,
                                    .strobes = (uint8_t)(cw_low_bits(bytes) << lane)};
    cw_hls_response response = cw_hls_try_hit(request);
    if (!(response.status & CW_HLS_HIT)) {
        response = cw_hls_go_to_memory(memory, request);
    }
    cw_hls_trace(request, response);
    return (uint64_t)response.data >> 8 * lane;
}

#endif
