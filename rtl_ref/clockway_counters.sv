// Event counters. Events are registered first, so that the long carry chains start from flip-flops.
`default_nettype none

module clockway_counters #(
    parameter int BITS = 1
) (
    input wire clk_i,
    input wire rst_ni,

    // What DECIDE and ISSUE do in this clock
    input wire [2:0] op_i,
    input wire       fetch_i,
    input wire       hit_i,
    input wire       fill_i,
    input wire       replaced_i,
    input wire       write_line_i,
    input wire       dirtied_i,
    input wire       undirtied_i,
    input wire       merges_i,

    output logic [BITS-1:0] reads_o,
    output logic [BITS-1:0] read_misses_o,
    output logic [BITS-1:0] writes_o,
    output logic [BITS-1:0] write_misses_o,
    output logic [BITS-1:0] fetches_o,
    output logic [BITS-1:0] fetch_misses_o,
    output logic [BITS-1:0] writebacks_in_o,
    output logic [BITS-1:0] writeback_in_misses_o,
    output logic [BITS-1:0] evictions_o,
    output logic [BITS-1:0] writebacks_o,
    output logic [BITS-1:0] dirty_o,
    output logic [BITS-1:0] merged_misses_o
);
  `include "clockway_ops.svh"

  localparam int EVENTS = 11;

  wire [3:0] kind = {op_i == OP_READ && !fetch_i, op_i == OP_WRITE, op_i == OP_READ && fetch_i, op_i == OP_WRITEBACK};
  wire [EVENTS-1:0] events = {
    merges_i, hit_i || fill_i ? kind : 4'd0, fill_i ? kind : 4'd0, fill_i && replaced_i, write_line_i
  };

  for (genvar n = 0; n < EVENTS; n++) begin : g_event
    logic happened_q;
    logic [BITS-1:0] count_q;

    always_ff @(posedge clk_i) begin
      happened_q <= rst_ni && events[n];
      if (!rst_ni) count_q <= '0;
      else if (happened_q) count_q <= count_q + 1'b1;
    end
  end

  assign merged_misses_o = g_event[10].count_q;
  assign reads_o = g_event[9].count_q;
  assign writes_o = g_event[8].count_q;
  assign fetches_o = g_event[7].count_q;
  assign writebacks_in_o = g_event[6].count_q;
  assign read_misses_o = g_event[5].count_q;
  assign write_misses_o = g_event[4].count_q;
  assign fetch_misses_o = g_event[3].count_q;
  assign writeback_in_misses_o = g_event[2].count_q;
  assign evictions_o = g_event[1].count_q;
  assign writebacks_o = g_event[0].count_q;

  logic dirtied_q, undirtied_q;

  always_ff @(posedge clk_i) begin
    dirtied_q   <= rst_ni && dirtied_i;
    undirtied_q <= rst_ni && undirtied_i;
    if (!rst_ni) dirty_o <= '0;
    else if (dirtied_q || undirtied_q) dirty_o <= dirty_o + ({BITS{undirtied_q}} | BITS'(1));
  end
endmodule

`default_nettype wire
