/* One simulated cache with its counters. It takes references: accesses that lie within a line. */
#ifndef CW_SIM_LEVEL_H
#define CW_SIM_LEVEL_H

#include "base/batch.h"
#include "core/request.h"
#include "sim/spec.h"

typedef struct cw_level cw_level;

uint64_t cw_level_bytes(const cw_spec *spec);
/* Clearing spec->runs_in_core picks a hardware policy's wide form. */
cw_status cw_level_create(const cw_spec *spec, cw_level **level, cw_error *error);
/* Takes NULL. */
void cw_level_destroy(cw_level *level);

const cw_spec *cw_level_spec(const cw_level *level);
uint32_t cw_level_effects(const cw_level *level, cw_kind kind);

/* The fast way. `next_use` is NULL unless the policy needs the future. */
void cw_level_run(cw_level *level, const cw_span *references, const uint32_t *next_use);

/* One reference, for callers that act on its outcome. Tags are whole line numbers. */
cw_outcome cw_level_access(cw_level *level, const cw_access *reference, uint32_t next_use);

/* As cw_level_access, but with other effects than its kind has at this level. */
cw_outcome cw_level_access_as(cw_level *level, const cw_access *reference, uint32_t effects,
                              uint32_t next_use);

/* What inclusion or a pool does to a line. It is no access; only its eviction counts. */
cw_outcome cw_level_adjust(cw_level *level, uint64_t line, uint32_t effects, uint32_t next_use);

/* For a caller that skips hits which would change nothing: it counts them here, by kind. */
uint64_t *cw_level_reference_counts(cw_level *level);

/* Fails if a policy that remembers every line has run out of memory. */
cw_status cw_level_status(const cw_level *level, cw_error *error);

/* Ends the warm-up. */
void cw_level_clear_counts(cw_level *level);

/* CW_NULL where there is no duel. */
uint64_t cw_level_psel(const cw_level *level);

/* Fills all but the name. `instructions` may be CW_NULL. */
void cw_level_report(const cw_level *level, uint64_t instructions, cw_level_result *result);
/* Adds the traffic with memory, and makes null what only a pool, a clock or --classify gives. */
void cw_level_report_as_last(const cw_level *level, uint64_t instructions, cw_result *row);

/* For tests: NULL if the invariants of a simulator policy hold in the set. */
const char *cw_level_broken_invariant(const cw_level *level, uint32_t set);

#endif
