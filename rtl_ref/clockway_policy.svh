// The parameters and ports of every policy: include this straight after the module's name.
// docs/hardware.md gives the order of the actions. A policy uses only the inputs that it needs.

/* verilator lint_off UNUSEDPARAM */
/* verilator lint_off UNUSEDSIGNAL */
#(
`ifdef CLOCKWAY_POLICY_HAS_NAME
    parameter [255:0] NAME = "lru",
`endif
    parameter int SETS = 2,
    parameter int WAYS = 2,
    parameter int TAG_BITS = 1,
    parameter int PC_BITS = 1,
    parameter int ARG0 = 0,
    parameter int ARG1 = 0,
    parameter int ARG2 = 0,
    parameter int ARG3 = 0,
    localparam int SET_BITS = SETS > 1 ? $clog2(SETS) : 1
) (
    input wire                  clk_i,
    input wire                  rst_ni,
    input wire [2*SET_BITS+2:0] store_i,  // for clockway_set_state

    // The reference
    input wire [SET_BITS-1:0] set_i,
    input wire [TAG_BITS-1:0] tag_i,
    input wire [ PC_BITS-1:0] pc_i,

    // Actions, at most one a clock. A miss takes three clocks in a row: miss, evict if the set is full, fill.
    input wire            hit_i,
    input wire            miss_i,
    input wire            evict_i,
    input wire            fill_i,
    input wire            invalidate_i,
    input wire [WAYS-1:0] way_i,

    // With fill_i
    input wire                demand_i,
    input wire                replaced_i,
    input wire [TAG_BITS-1:0] victim_tag_i,

    output logic [WAYS-1:0] victim_o,  // taken with miss_i
    output logic [    31:0] psel_o,
    output logic            busy_o
);
/* verilator lint_on UNUSEDSIGNAL */
/* verilator lint_on UNUSEDPARAM */

`include "clockway_ways.svh"
