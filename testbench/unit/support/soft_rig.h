/* Drives the simulator's policies: with seeded streams, with letters, and beside plain models. */
#ifndef CW_TEST_SOFT_RIG_H
#define CW_TEST_SOFT_RIG_H

#include "check.h"
#include "sim/level.h"

/* Lines are one byte, so an address is a line number. A hardware policy gets its wide form. */
cw_spec rig_spec(uint32_t sets, uint32_t ways, const char *policy);
cw_level *rig_level(const cw_spec *spec);

enum { RIG_STREAM_LENGTH = 6000, RIG_SPREAD = 5 };

/* Every kind of access, in phases of reuse, loops and scans over RIG_SPREAD times the cache. */
void rig_stream(uint64_t seed, const cw_config *config, cw_access stream[RIG_STREAM_LENGTH]);

/* Runs one set. A capital letter reads that line and a small one invalidates it; spaces are for the
 * eye. Checks that the lines in `victims` are evicted, in that order. */
#define CHECK_VICTIMS(policy, ways, references, victims)                                           \
    rig_check_victims((policy), (ways), (references), (victims), __FILE__, __LINE__)
void rig_check_victims(const char *policy, uint32_t ways, const char *references,
                       const char *victims, const char *file, unsigned line);

/* The most ways and sets that a model is given. */
enum { RIG_WAYS = 40, RIG_SETS = 3, RIG_LINES = RIG_SPREAD * RIG_WAYS * RIG_SETS };

typedef struct {
    const cw_config *config;
    uint32_t line;
    uint32_t way; /* unknown on a miss in a full set */
    uint32_t next_use;
    bool full;
} rig_event;

/* A policy's rule for one set, stated as plainly as possible. Its state starts as zero. */
typedef struct {
    size_t state_bytes;
    void (*hit)(void *state, const rig_event *event);
    /* Returns the line that it evicts, if the set is full. */
    uint32_t (*miss)(void *state, const rig_event *event);
    void (*invalidate)(void *state, const rig_event *event);
    void (*renew)(void *state, const rig_event *event); /* optional */
} rig_model;

/* Whether the policy evicts what the model does, and keeps its invariants after every access, on
 * caches of several shapes with `min_ways` or more. */
bool rig_agrees(const char *policy, const rig_model *model, uint32_t min_ways);

/* Lines in order, the oldest first. */
typedef struct {
    uint32_t length;
    uint32_t at[RIG_LINES];
} rig_list;

/* `length` if the line is not there. */
uint32_t rig_find(const rig_list *list, uint32_t line);
bool rig_has(const rig_list *list, uint32_t line);
void rig_push(rig_list *list, uint32_t line);
/* Returns whether the line was there. */
bool rig_remove(rig_list *list, uint32_t line);
uint32_t rig_pop(rig_list *list);

#endif
