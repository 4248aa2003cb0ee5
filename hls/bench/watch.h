/* Included ahead of the C top, this sends its transfers to the bench's memory. A trace's addresses
 * lie too far apart for an array. */
#if !defined(CW_HLS_BENCH_WATCH_H) && !defined(__SYNTHESIS__)
#define CW_HLS_BENCH_WATCH_H

#include "hls/bench/device.h"

static inline cw_hls_beat watched_load(uint64_t index) {
    cw_hls_beat beat;
    memory_read(index * sizeof beat, &beat, sizeof beat);
    return beat;
}

#define CW_HLS_LOAD_BEAT(memory, index) watched_load(index)
#define CW_HLS_STORE_BEAT(memory, index, beat)                                                     \
    memory_write((index) * sizeof(beat), &(beat), sizeof(beat))

#endif
