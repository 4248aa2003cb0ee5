/* What the suite's kernels share. Each sets up its data from a seed, runs the number of passes
 * given on its command line, and prints a checksum so that the compiler keeps the work. */
#ifndef CW_SUITE_KERNEL_H
#define CW_SUITE_KERNEL_H

#include "../../model/base/random.h"

#include <stdio.h>
#include <stdlib.h>

static inline long kernel_passes(int argc, char **argv) {
    return argc > 1 ? strtol(argv[1], NULL, 10) : 1;
}

static inline void kernel_fill(double *values, size_t count, uint64_t *seed) {
    for (size_t i = 0; i < count; i++) {
        values[i] = (double)(cw_rand(seed) >> 54) / 1024;
    }
}

#endif
