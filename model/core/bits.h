/* Bit arithmetic for the core. A mask holds one bit for each way, with way 0 lowest. */
#ifndef CW_CORE_BITS_H
#define CW_CORE_BITS_H

#include <stdbool.h>
#include <stdint.h>

/* Inlining is what turns a constant geometry or policy into specialised code. */
#ifdef __OPTIMIZE__
#define CW_INLINE static inline __attribute__((always_inline))
#else
#define CW_INLINE static inline
#endif

#define CW_MAYBE_UNUSED __attribute__((unused))

CW_INLINE uint64_t cw_bit(uint32_t index) {
    return UINT64_C(1) << index;
}

/* `count` is 0 to 64. */
CW_INLINE uint64_t cw_low_bits(uint32_t count) {
    return count >= 64 ? UINT64_MAX : cw_bit(count) - 1;
}

CW_INLINE uint64_t cw_with_bit(uint64_t mask, uint32_t index, bool value) {
    return (mask & ~cw_bit(index)) | ((uint64_t)value << index);
}

/* `mask` has one bit set. */
CW_INLINE uint32_t cw_only_bit(uint64_t mask) {
#ifdef CW_IN_HARDWARE /* where the builtin would be a call to a library */
    uint32_t index = 0;
    for (uint32_t digit = 0; digit < 6; digit++) {
        const uint64_t without_digit = UINT64_MAX / (cw_bit(1U << digit) + 1);
        index |= (uint32_t)((mask & ~without_digit) != 0) << digit;
    }
    return index;
#else
    return (uint32_t)__builtin_ctzll(mask);
#endif
}

/* `mask` is not 0. */
CW_INLINE uint32_t cw_lowest_bit(uint64_t mask) {
#ifdef CW_IN_HARDWARE
    mask &= 0 - mask;
#endif
    return cw_only_bit(mask);
}

CW_INLINE bool cw_is_power_of_two(uint64_t value) {
    return value != 0 && (value & (value - 1)) == 0;
}

/* The bits that tell `count` things apart, as SystemVerilog's $clog2. */
CW_INLINE uint32_t cw_clog2(uint64_t count) {
    return count <= 1 ? 0 : 64 - (uint32_t)__builtin_clzll(count - 1);
}

#endif
