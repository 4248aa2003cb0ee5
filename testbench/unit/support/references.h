/* Seeded references of every kind and size, shaped to a cache so that they keep its policy busy. */
#ifndef CW_TEST_REFERENCES_H
#define CW_TEST_REFERENCES_H

#include "core/config.h"

#include <clockway/clockway.h>

typedef struct {
    cw_config config;
    uint64_t random; /* starts as the seed */
    uint64_t count, position;
} test_mix;

/* Lies within a line, and fits the configuration's address bits. */
cw_access test_mix_next(test_mix *mix);

#endif
