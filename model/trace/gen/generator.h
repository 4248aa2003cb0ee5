/* Makes accesses from a sequence of patterns. A seed gives the same ones on every machine. */
#ifndef CW_TRACE_GEN_GENERATOR_H
#define CW_TRACE_GEN_GENERATOR_H

#include "base/batch.h"
#include "trace/gen/pattern.h"

typedef struct {
    const cw_phase *phases;
    size_t phase_count;
    uint64_t rounds; /* of the whole sequence; each phase goes on from where it stopped */
    uint64_t seed;
    uint64_t line_bytes;
} cw_recipe;

typedef struct cw_generator cw_generator;

/* Refuses a recipe whose addresses would not fit in 64 bits. The recipe is not kept. */
cw_status cw_generator_create(const cw_recipe *recipe, cw_generator **generator, cw_error *error);
/* Takes NULL. */
void cw_generator_destroy(cw_generator *generator);

/* The span is good until the next call, and a count of 0 is the end. */
cw_span cw_generator_next(cw_generator *generator);

#endif
