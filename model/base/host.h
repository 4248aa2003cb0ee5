/* What the machine that we run on can do. */
#ifndef CW_BASE_HOST_H
#define CW_BASE_HOST_H

#include <stdbool.h>
#include <stdint.h>

/* AVX2 with BMI1, BMI2 and POPCNT, unless CLOCKWAY_PORTABLE=1 stands in the environment. */
bool cw_host_has_avx2(void);

/* The cores that this process may run on. */
uint64_t cw_host_cores(void);

/* The bytes that this process could use: the least of RAM, its ulimits and its cgroup's cap. */
uint64_t cw_host_memory(void);

#endif
