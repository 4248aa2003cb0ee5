/* Drops, for many caches at once, the references that can change none of them.
 *
 * Under most policies, once a line has had a few references in a row in its set, a further one is a
 * hit that changes nothing. References that are in a row in one of S sets are so in any multiple of
 * S, whatever the ways. So each count of sets sifts what a smaller one has left. */
#ifndef CW_SIM_SIEVES_H
#define CW_SIM_SIEVES_H

#include "base/batch.h"
#include "sim/spec.h"

typedef struct cw_sieves cw_sieves;

/* Whether the policy and the write options allow it. */
bool cw_sieves_can_serve(const cw_spec *spec);

/* NULL when out of memory. */
cw_sieves *cw_sieves_create(void);
/* Takes NULL. */
void cw_sieves_destroy(cw_sieves *sieves);

/* Before the first run, for caches of one line size. Returns the long span that, after each run,
 * is what this cache must see; NULL when out of memory. */
const cw_span *cw_sieves_add(cw_sieves *sieves, const cw_spec *spec);

/* Takes a long span, of at most a reel. */
void cw_sieves_run(cw_sieves *sieves, const cw_span *references, bool counted);

/* All the counted references, by kind, dropped or not. */
const uint64_t *cw_sieves_seen(const cw_sieves *sieves);

#endif
