/* Holds a whole stream of references, and tells each one its line's next use, for opt. One
 * look-ahead serves every cache of a sweep that has its line size. */
#ifndef CW_SIM_LOOKAHEAD_H
#define CW_SIM_LOOKAHEAD_H

#include "base/batch.h"
#include "core/config.h"

typedef struct cw_lookahead cw_lookahead;

/* Uses the line size and writeback_touch of `config`. NULL when out of memory. */
cw_lookahead *cw_lookahead_create(const cw_config *config);
/* Takes NULL. */
void cw_lookahead_destroy(cw_lookahead *lookahead);

cw_status cw_lookahead_append(cw_lookahead *lookahead, const cw_span *references, bool counted,
                              cw_error *error);
/* Call it once, after the last reference. */
cw_status cw_lookahead_seal(cw_lookahead *lookahead, cw_error *error);

typedef struct {
    cw_span references; /* their addresses tell only the line, and they have no program counters */
    const uint32_t *next_use;
    bool counted;
    uint32_t sizes[CW_BATCH_CAPACITY]; /* behind the span's */
} cw_foreseen;

/* Some references from that position on. False past the last. Threads may call it at once. */
bool cw_lookahead_at(const cw_lookahead *lookahead, size_t position, cw_foreseen *foreseen);

#endif
