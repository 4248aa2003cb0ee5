/* The simulator's arrays for a cache that the core can run, and the loops over them. */
#ifndef CW_SIM_CORE_STORE_H
#define CW_SIM_CORE_STORE_H

#include "core/hooks.h"
#include "sim/tally.h"

typedef struct cw_core_store cw_core_store;

/* `effects` is indexed by kind. */
typedef void cw_span_loop(cw_core_store *store, const cw_span *references, const uint8_t effects[],
                          cw_tally *tally);
typedef cw_outcome cw_single_step(cw_core_store *store, uint64_t line, uint32_t effects,
                                  uint64_t pc);

typedef struct {
    cw_span_loop *run;
    cw_single_step *step;
} cw_loops;

/* For each set: its valid mask, its dirty mask, then the policy's words. */
enum { CW_META_VALID, CW_META_DIRTY, CW_META_POLICY };

struct cw_core_store {
    cw_config config;
    cw_loops loops;
    uint64_t *tags; /* whole line numbers; a vector may read past the last set's */
    uint64_t *meta;
    cw_shared shared;
    uint64_t words[]; /* behind tags and meta */
};

uint64_t cw_core_store_bytes(const cw_config *config);
/* NULL when out of memory; free() destroys it. */
cw_core_store *cw_core_store_create(const cw_config *config);
uint64_t cw_core_store_dirty_lines(const cw_core_store *store);

cw_loops cw_portable_loops(const cw_config *config);
cw_loops cw_avx2_loops(const cw_config *config);

#endif
