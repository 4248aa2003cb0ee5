/* The cycle model between a requester and a memory, with the clock that drives all three. */
#ifndef CW_SIM_CYCLE_RIG_H
#define CW_SIM_CYCLE_RIG_H

#include "core/cycle/controller.h"
#include "sim/cycle/flights.h"
#include "sim/cycle/memory.h"
#include "sim/spec.h"

enum { CW_DEFAULT_BUS_BITS = 64, CW_DEFAULT_MEM_LATENCY = 100, CW_DEFAULT_MSHRS = 4 };

typedef struct {
    uint32_t bus_bits, mem_latency;
    uint32_t mshrs;         /* 0 for the default */
    uint32_t stall_percent; /* below 100. Unless it is 0, memory also answers out of order */
    uint64_t seed;
    bool has_data;
} cw_rig_options;

typedef struct cw_rig cw_rig;

/* Sees every clock, once its inputs are set and before its edge. Without a probe, the rig skips the
 * clocks in which it would only wait for memory. */
typedef struct {
    cw_status (*watch)(void *context, const cw_rig *rig, cw_error *error);
    void *context;
} cw_probe;

/* What has passed the ports since counting began. */
typedef struct {
    uint64_t first_request, last_response; /* clocks; the first is CW_NO_CLOCK until there is one */
    uint64_t accesses, latency_sum;        /* of reads, writes and fetches */
    uint64_t merged_before;                /* the counter when counting began */
} cw_rig_tally;

struct cw_rig {
    cw_cycle_config config;
    cw_cycle cache;
    cw_cycle_arrays arrays;
    cw_cycle_inputs in;
    cw_memory memory;
    cw_stalls stalls;
    uint64_t random; /* for data, apart from the stalls, so that data never moves the timing */
    cw_probe probe;
    uint64_t now;
    cw_flights flights;
    uint64_t references, traced, reference_start; /* as in the latest flight */
    cw_rig_tally tally;
};

/* What the ports ask of a geometry, beyond cw_config_check_hardware(). */
cw_status cw_rig_check(const cw_config *config, uint32_t bus_bits, cw_error *error);

/* Clock 0 must be a reset: call cw_rig_reset() next. */
cw_status cw_rig_create(const cw_spec *spec, const cw_rig_options *options, cw_probe probe,
                        cw_rig **rig, cw_error *error);
/* Takes NULL. */
void cw_rig_destroy(cw_rig *rig);

/* One clock. A beat on offer in `in` stays there until it is accepted, through a reset too. */
cw_status cw_rig_tick(cw_rig *rig, cw_error *error);
/* One clock of reset, for the cache and the memory's ports. */
cw_status cw_rig_reset(cw_rig *rig, cw_error *error);
/* Offers a beat after any gap that the stalls ask for, and runs until it is accepted. */
cw_status cw_rig_send(cw_rig *rig, const cw_beat *beat, cw_error *error);
/* Runs until every beat is accepted and answered. */
cw_status cw_rig_drain(cw_rig *rig, cw_error *error);
/* The same, and until the traffic to memory has ended too. */
cw_status cw_rig_settle(cw_rig *rig, cw_error *error);

/* Random bytes for the lanes of the bus. */
void cw_rig_random_data(cw_rig *rig, cw_bus_word *word);

#endif
