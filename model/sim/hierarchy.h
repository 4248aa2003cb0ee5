/* Walks each access through the levels above, and hands what is left to whatever lies below. */
#ifndef CW_SIM_HIERARCHY_H
#define CW_SIM_HIERARCHY_H

#include "sim/upper.h"

/* A miss in a level just above an exclusive cache. */
typedef struct {
    cw_level *above;
    cw_access request; /* for the whole line */
    bool needs_data;   /* false where a write-back brought all of it */
    cw_outcome outcome;
} cw_exchange;

typedef struct {
    /* Takes a reference to a line of the last level. */
    void (*send)(void *context, const cw_access *reference);
    /* Only for an exclusive cache: it replaces send() for what those levels' own lines cause. */
    void (*exchange)(void *context, const cw_exchange *exchange);
    void *context;
} cw_below;

/* The line that a first level used last. Under lru, using it again changes nothing but a count,
 * and that is what most accesses of a real program do. */
typedef struct {
    bool is_kept; /* the level exists, and its policy is lru */
    uint32_t line_bits;
    uint64_t line;
    uint32_t kinds; /* a bit for each kind that may skip the level */
    uint64_t *counts;
} cw_latest_line;

typedef struct {
    cw_level *level[CW_UPPER_PLACES]; /* NULL where absent */
    cw_level *fetch_level, *data_level;
    cw_latest_line latest[2]; /* of the data level, and of a fetch level that is apart from it */
    uint32_t latest_of_fetches;
    uint64_t last_line_bytes;
    bool ignore_size;
    cw_below below;
} cw_hierarchy;

/* After a failure too, the hierarchy is safe to free. */
cw_status cw_hierarchy_init(cw_hierarchy *hierarchy, const cw_upper_plan *plan, uint64_t line,
                            cw_below below, cw_error *error);
void cw_hierarchy_free(cw_hierarchy *hierarchy);

void cw_hierarchy_access(cw_hierarchy *hierarchy, const cw_access *access);

static inline cw_latest_line *cw_hierarchy_latest(cw_hierarchy *hierarchy, cw_kind kind) {
    return &hierarchy->latest[(kind == CW_FETCH) & hierarchy->latest_of_fetches];
}

/* An optional short cut: true if it has dealt with the access, as a repeat of the latest line. */
static inline bool cw_hierarchy_absorb(cw_hierarchy *hierarchy, const cw_access *access) {
    const cw_latest_line *latest = cw_hierarchy_latest(hierarchy, access->kind);
    const uint64_t first = access->address >> latest->line_bits;
    const uint64_t last = (access->address + access->size - 1) >> latest->line_bits;
    const uint64_t wrong_kind = ~latest->kinds >> access->kind & 1;
    if (((first ^ latest->line) | (last ^ latest->line) | wrong_kind) != 0) {
        return false;
    }
    latest->counts[access->kind]++;
    return true;
}

/* Takes a line out of every level, for an inclusive cache. Returns how many copies were dirty. */
uint32_t cw_hierarchy_recall(cw_hierarchy *hierarchy, uint64_t line);

cw_status cw_hierarchy_status(const cw_hierarchy *hierarchy, cw_error *error);
void cw_hierarchy_clear_counts(cw_hierarchy *hierarchy);

/* Returns how many results it wrote, top first. */
size_t cw_hierarchy_report(const cw_hierarchy *hierarchy, uint64_t instructions,
                           cw_level_result results[CW_MAX_UPPER_LEVELS]);

#endif
