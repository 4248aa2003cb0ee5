/* A cache under a simulator policy. It keeps the core's rules, on sets of any width: lines are
 * found by hash, so time does not grow with the ways. */
#ifndef CW_SIM_WIDE_STORE_H
#define CW_SIM_WIDE_STORE_H

#include "sim/soft_policy.h"
#include "sim/tally.h"

typedef struct cw_wide_store cw_wide_store;

uint64_t cw_wide_store_bytes(const cw_config *config, const cw_soft_policy *policy);
/* NULL when out of memory. */
cw_wide_store *cw_wide_store_create(const cw_config *config, const cw_soft_policy *policy);
void cw_wide_store_destroy(cw_wide_store *store);

/* `effects` is indexed by kind; `next_use` may be NULL. */
void cw_wide_store_run(cw_wide_store *store, const cw_span *references, const uint32_t *next_use,
                       const uint8_t effects[], cw_tally *tally);
cw_outcome cw_wide_store_step(cw_wide_store *store, uint64_t line, uint32_t effects,
                              uint32_t next_use);

/* Once true, the store ignores all references. */
bool cw_wide_store_ran_out_of_memory(const cw_wide_store *store);
uint64_t cw_wide_store_dirty_lines(const cw_wide_store *store);
const char *cw_wide_store_broken_invariant(const cw_wide_store *store, uint32_t set);

#endif
