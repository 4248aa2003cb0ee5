/* The replay's memory. It takes only the transfers that are expected, and keeps beside each line
 * what a memory with no cache would hold. */
#ifndef CW_HLS_BENCH_MEMORY_H
#define CW_HLS_BENCH_MEMORY_H

#include "hls/bench/device.h"

#include <stdbool.h>

typedef struct memory_line {
    struct memory_line *next;
    uint64_t address;
    uint8_t stored[CW_HLS_LINE_BYTES]; /* what the device has left in memory */
    uint8_t latest[CW_HLS_LINE_BYTES]; /* what a read must return */
} memory_line;

/* The transfers of one request: first the lines written, then the line read. */
typedef struct {
    uint64_t lines_written;
    bool writes_any_line; /* else it is write_address */
    bool reads;
    uint64_t write_address, read_address;
} memory_traffic;

/* The same word for the same seed, and far from those of its neighbours. */
uint64_t memory_noise(uint64_t seed);

/* A line starts as noise. */
memory_line *memory_line_at(uint64_t address);
void memory_forget(void);

void memory_expect(memory_traffic traffic);
void memory_check_traffic_is_done(void);
void memory_check_nothing_is_stale(void);

#endif
