/* The ports of the hardware cache in one clock, as docs/hardware.md lists them. The Verilator
 * harness includes this file too, so it stands alone. */
#ifndef CW_CORE_CYCLE_PORTS_H
#define CW_CORE_CYCLE_PORTS_H

#include <stdbool.h>
#include <stdint.h>

enum { CW_MAX_BUS_BYTES = 128, CW_MAX_BURST_BEATS = 256, CW_MAX_BURST_BYTES = 4096 };
enum { CW_MAX_MSHRS = 16 };

enum {
    CW_OP_READ,
    CW_OP_WRITE,
    CW_OP_WRITEBACK,
    CW_OP_CLEAN,
    CW_OP_INVALIDATE,
    CW_OP_FLUSH,
    CW_OP_CODES = 8 /* those past CW_OP_FLUSH are reserved */
};

enum { CW_AXI_OKAY, CW_AXI_EXOKAY, CW_AXI_SLVERR, CW_AXI_DECERR };
enum { CW_AXI_INCR = 1, CW_AXI_NORMAL_BUFFERABLE = 3, CW_AXI_INSTRUCTION = 4 };

/* The lowest address comes first. What lies past the width of the bus means nothing. */
typedef struct {
    uint8_t byte[CW_MAX_BUS_BYTES];
} cw_bus_word;

/* One bit for each byte of a bus word. */
typedef struct {
    uint8_t byte[CW_MAX_BUS_BYTES / 8];
} cw_strobes;

typedef struct {
    uint64_t address, pc;
    uint32_t id;
    uint8_t op;
    bool fetch, whole, last;
    cw_strobes strobes;
    cw_bus_word data;
} cw_beat;

typedef struct {
    bool valid, last, error;
    uint32_t id;
    cw_bus_word data;
} cw_response;

/* AXI's AW and AR channels. */
typedef struct {
    uint64_t address;
    uint32_t id;
    uint8_t len, size, burst, cache, prot;
    bool valid, lock;
} cw_axi_address;

typedef struct {
    bool valid, last;
    cw_strobes strobes;
    cw_bus_word data;
} cw_axi_w;

typedef struct {
    bool valid;
    uint8_t resp;
    uint32_t id;
} cw_axi_b;

typedef struct {
    bool valid, last;
    uint8_t resp;
    uint32_t id;
    cw_bus_word data;
} cw_axi_r;

typedef struct {
    cw_axi_address aw, ar;
    cw_axi_w w;
    bool b_ready, r_ready;
} cw_axi_master;

typedef struct {
    bool aw_ready, w_ready, ar_ready;
    cw_axi_b b;
    cw_axi_r r;
} cw_axi_slave;

typedef struct {
    bool valid, hit, evict, victim_dirty;
    uint32_t way;
    uint64_t victim_address;
} cw_trace_port;

typedef struct {
    uint64_t reads, read_misses, writes, write_misses, fetches, fetch_misses;
    uint64_t writebacks_in, writeback_in_misses, evictions, writebacks, dirty, merged_misses;
} cw_counter_ports;

typedef struct {
    bool reset_n, req_valid, rsp_ready;
    cw_beat req;
    cw_axi_slave axi;
} cw_cycle_inputs;

typedef struct {
    bool req_ready, write_error;
    uint32_t psel;
    cw_response rsp;
    cw_axi_master axi;
    cw_trace_port trace;
    cw_counter_ports count;
} cw_cycle_outputs;

/* Reads, writes and write-backs: they are traced, and may take several beats. */
static inline bool cw_op_moves_data(uint32_t op) {
    return op <= CW_OP_WRITEBACK;
}

static inline bool cw_op_writes(uint32_t op) {
    return op == CW_OP_WRITE || op == CW_OP_WRITEBACK;
}

static inline bool cw_strobe_is_set(const cw_strobes *strobes, uint32_t lane) {
    return ((strobes->byte[lane / 8] >> (lane % 8)) & 1) != 0;
}

static inline void cw_strobes_add(cw_strobes *strobes, uint32_t first_lane, uint32_t last_lane) {
    for (uint32_t lane = first_lane; lane <= last_lane; lane++) {
        strobes->byte[lane / 8] |= (uint8_t)(1U << (lane % 8));
    }
}

#endif
