/* A few small numbers side by side in one word, the first lowest.
 *
 * A processor compares them all in one subtraction, given a spare bit above each. In hardware that
 * would be one long carry chain, so there each lane is only as wide as it must be, and works alone.
 */
#ifndef CW_CORE_LANES_H
#define CW_CORE_LANES_H

#include "core/bits.h"

typedef struct {
    uint32_t count, bits, stride;
} cw_lanes;

CW_INLINE uint32_t cw_lane(cw_lanes lanes, uint64_t word, uint32_t index) {
    return (uint32_t)((word >> (index * lanes.stride)) & cw_low_bits(lanes.bits));
}

#ifdef CW_IN_HARDWARE

/* At least `count` lanes, each for at least that many values: up to 4, and up to 2,048. */
CW_INLINE cw_lanes cw_lanes_for(uint32_t count, uint32_t values) {
    const cw_lanes lanes = {count, cw_clog2(values), cw_clog2(values)};
    return lanes;
}

/* 1 in each lane that is under `limit`. */
CW_INLINE uint64_t cw_lanes_under(cw_lanes lanes, uint64_t word, uint32_t limit) {
    uint64_t under = 0;
    for (uint32_t index = 0; index < lanes.count; index++) {
        under |= (uint64_t)(cw_lane(lanes, word, index) < limit) << (index * lanes.stride);
    }
    return under;
}

/* Takes 1 from each lane that is above `limit`. Bits above the lanes stay. */
CW_INLINE uint64_t cw_lanes_lower_above(cw_lanes lanes, uint64_t word, uint32_t limit) {
    uint64_t lowered = word & ~cw_low_bits(lanes.count * lanes.stride);
    for (uint32_t index = 0; index < lanes.count; index++) {
        const uint32_t lane = cw_lane(lanes, word, index);
        lowered |= ((lane - (lane > limit)) & cw_low_bits(lanes.bits)) << (index * lanes.stride);
    }
    return lowered;
}

#else

CW_INLINE cw_lanes cw_lanes_for(CW_MAYBE_UNUSED uint32_t count, CW_MAYBE_UNUSED uint32_t values) {
    const cw_lanes lanes = {4, 11, 12};
    return lanes;
}

CW_INLINE uint64_t cw_lanes_ones(cw_lanes lanes) {
    return cw_low_bits(lanes.count * lanes.stride) / cw_low_bits(lanes.stride);
}

CW_INLINE uint64_t cw_lanes_under(cw_lanes lanes, uint64_t word, uint32_t limit) {
    const uint64_t ones = cw_lanes_ones(lanes);
    return ((ones * (limit + (uint32_t)cw_low_bits(lanes.bits)) - word) >> lanes.bits) & ones;
}

CW_INLINE uint64_t cw_lanes_lower_above(cw_lanes lanes, uint64_t word, uint32_t limit) {
    const uint64_t ones = cw_lanes_ones(lanes);
    const uint64_t spares = ones << lanes.bits;
    return word - ((((word | spares) - ones * (limit + 1)) & spares) >> lanes.bits);
}

#endif

#endif
