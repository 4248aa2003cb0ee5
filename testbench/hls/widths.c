/* A user's accelerator that mixes elements of every width, beside the same on a plain array. */
#include "hls/clockway_hls.h"

#include <stdio.h>
#include <string.h>

enum { BYTES = 512, STEPS = 20000 };

static cw_hls_beat memory[BYTES / sizeof(cw_hls_beat)];
static uint8_t plain[BYTES];

/* Returns what the element held. */
static uint64_t exchange(uint32_t bytes, uint32_t index, uint64_t value) {
    uint64_t old = 0;
    if (bytes == 1) {
        old = cw_hls_read8(memory, index);
        cw_hls_write8(memory, index, value);
    } else if (bytes == 2) {
        old = cw_hls_read16(memory, index);
        cw_hls_write16(memory, index, value);
    } else if (bytes == 4) {
        old = cw_hls_read32(memory, index);
        cw_hls_write32(memory, index, value);
    } else {
        old = cw_hls_read64(memory, index);
        cw_hls_write64(memory, index, value);
    }
    return old;
}

int main(void) {
    int differences = 0;
    uint64_t value = 1;
    cw_hls_reset();
    for (int step = 0; step < STEPS; step++) {
        value = value * UINT64_C(0xD1342543DE82EF95) + 1;
        const uint32_t bytes = 1U << (value >> 62);
        const uint32_t index = (uint32_t)(value >> 32) % (BYTES / bytes);
        uint64_t old = 0;
        memcpy(&old, plain + index * bytes, bytes);
        memcpy(plain + index * bytes, &value, bytes);
        differences += exchange(bytes, index, value) != old;
    }
    cw_hls_flush(memory);
    printf("%d differences\n", differences + (memcmp(memory, plain, BYTES) != 0));
    return 0;
}
