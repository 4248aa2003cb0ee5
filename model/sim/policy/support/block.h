/* A policy and all its arrays in one zeroed allocation, which free() releases.
 *
 * The policy lays itself out in one function, which runs once to measure and once to place. So
 * what it says that it needs cannot differ from what it takes. */
#ifndef CW_SIM_POLICY_BLOCK_H
#define CW_SIM_POLICY_BLOCK_H

#include "core/hooks.h"
#include "sim/soft_policy.h"

#include <stdlib.h>

typedef struct cw_block cw_block;

/* Calls cw_block_head() first. */
typedef void cw_layout(cw_block *block, const cw_config *config);

uint64_t cw_block_bytes(cw_layout *lay_out, const cw_config *config);
/* The head, or NULL when out of memory. */
void *cw_block_create(cw_layout *lay_out, const cw_config *config);

/* The policy's own struct, of at most 512 bytes. */
void *cw_block_head(cw_block *block, size_t size);
/* An array that starts on a line of the host's cache. NULL while measuring. */
void *cw_block_take(cw_block *block, uint64_t count, size_t size);

static inline uint32_t cw_slot_count(const cw_config *config) {
    return config->sets * config->ways;
}

#endif
