/* Between a bench and what it tests: the C top, or the Verilog that a tool made of it. */
#ifndef CW_HLS_BENCH_DEVICE_H
#define CW_HLS_BENCH_DEVICE_H

#include "hls/types.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Sets `clocks` to the time from the request to its response, or to 0 where there is no clock. */
cw_hls_response device_request(cw_hls_request request, uint64_t *clocks);

/* The bench supplies these. Memory sees each transfer of the device, in order. */
void memory_read(uint64_t address, void *bytes, size_t count);
void memory_write(uint64_t address, const void *bytes, size_t count);
__attribute__((noreturn, format(printf, 1, 2))) void bench_fail(const char *format, ...);

#ifdef __cplusplus
}
#endif

#endif
