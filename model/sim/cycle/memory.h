/* An AXI4 memory for bursts of whole lines. It serves a read for each of 16 ids at once, and as
 * many writes, which it answers in order.
 *
 * A read takes its data when its address arrives, and a write lands only with its response. That
 * is the least that AXI promises, so a read that overtakes a write sees stale data. */
#ifndef CW_SIM_CYCLE_MEMORY_H
#define CW_SIM_CYCLE_MEMORY_H

#include "base/error.h"
#include "core/cycle/config.h"
#include "sim/cycle/image.h"
#include "sim/cycle/stall.h"

/* The last two wait until both AWVALID and WVALID are high, as AXI allows. */
typedef enum { CW_TAKES_EITHER, CW_TAKES_ADDRESS_FIRST, CW_TAKES_DATA_FIRST } cw_write_order;

/* May change between clocks. */
typedef struct {
    /* The clocks between the end of a request and the start of its answer. */
    uint32_t read_latency, write_latency;
    /* Each burst takes up to this many clocks more. Unless it is 0, the reads that are due are also
     * answered a beat at a time, in a random order. */
    uint32_t jitter;
    cw_write_order write_order;
    /* The share of bursts that are answered with an error. A failed write still lands. */
    uint32_t read_error_percent, write_error_percent;
} cw_memory_manner;

typedef struct {
    uint64_t address;
    uint32_t id;
    uint32_t offset;         /* of the next beat */
    uint32_t failing_offset; /* of a read's beat that fails; past the line for none */
    uint64_t due;            /* the first clock of the answer */
    uint8_t line[CW_MAX_BURST_BYTES];
} cw_burst;

#define CW_NO_CLOCK UINT64_MAX

typedef struct {
    cw_memory_manner manner;
    cw_image image;                /* if the configuration has data */
    cw_burst reads[CW_MAX_MSHRS];  /* by id */
    uint64_t open_reads;           /* a mask of those */
    cw_burst writes[CW_MAX_MSHRS]; /* by their count; the one after the latest is arriving */
    uint32_t arrived, answered;    /* counts of writes */
    bool has_write_address;
    uint32_t write_offset;
    bool offers_b, offers_r;
    uint64_t random;
} cw_memory;

void cw_memory_reset(cw_memory *memory);

/* Sets the memory's outputs for the clock `now`. */
void cw_memory_drive(const cw_cycle_config *config, cw_memory *memory, const cw_axi_master *master,
                     cw_axi_slave *slave, const cw_stalls *stalls, uint64_t now);

/* The edge that ends that clock. */
cw_status cw_memory_clock(const cw_cycle_config *config, cw_memory *memory,
                          const cw_axi_master *master, const cw_axi_slave *slave, uint64_t now,
                          cw_error *error);

/* The clock from which the next answer is due, or CW_NO_CLOCK. */
uint64_t cw_memory_next_answer(const cw_memory *memory);

#endif
