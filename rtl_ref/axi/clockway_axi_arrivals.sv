// Merges AR and AW into one stream of bursts, in their order of arrival, so that the ports alone tell what the policy
// sees. A write arrives when both its address and its first data have: an early address holds up no read.
`default_nettype none

module clockway_axi_arrivals #(
    parameter int BITS = 1,    // of a burst's description
    parameter int W_DEPTH = 2  // the most beats that W may hold
) (
    input wire clk_i,
    input wire rst_ni,

    input  wire             arvalid_i,
    output logic            arready_o,
    input  wire  [BITS-1:0] read_i,
    input  wire             awvalid_i,
    output logic            awready_o,
    input  wire  [BITS-1:0] write_i,
    input  wire             w_taken_i,
    input  wire             wlast_i,

    output logic            valid_o,
    input  wire             ready_i,
    output logic            is_write_o,
    output logic [BITS-1:0] burst_o
);
  localparam int DEPTH = 2;  // for each kind
  localparam int LEAD_BITS = $clog2(W_DEPTH) + 2;

  logic mid_burst_q;
  logic [LEAD_BITS-1:0] lead_q;  // addresses less first beats, in two's complement

  wire address_comes = awvalid_i && awready_o;
  wire data_comes = w_taken_i && !mid_burst_q;
  wire data_leads = lead_q[LEAD_BITS-1];
  wire read_arrives = arvalid_i && arready_o;
  wire write_arrives = lead_q == '0 ? address_comes && data_comes : data_leads ? address_comes : data_comes;

  // The order has one entry for each clock with an arrival. Of two in a clock, the read is first.

  logic has_read, has_write, read_gone_q, unused_read_valid, unused_write_valid;
  logic [BITS-1:0] oldest_read, oldest_write;

  wire taken = valid_o && ready_i;
  wire entry_done = taken && is_write_o == has_write;

  assign is_write_o = !has_read || read_gone_q;
  assign burst_o = is_write_o ? oldest_write : oldest_read;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {mid_burst_q, lead_q, read_gone_q} <= '0;
    end else begin
      if (w_taken_i) mid_burst_q <= !wlast_i;
      lead_q <= lead_q + LEAD_BITS'(address_comes) - LEAD_BITS'(data_comes);
      if (taken) read_gone_q <= !entry_done;
    end
  end

  clockway_fifo #(.DEPTH(2 * DEPTH), .BITS(2)) u_order (
      .clk_i, .rst_ni, .push_i(read_arrives || write_arrives), .data_i({read_arrives, write_arrives}),
      .valid_o, .pop_i(entry_done), .data_o({has_read, has_write})
  );

  clockway_axi_queue #(.DEPTH(DEPTH), .BITS(BITS)) u_reads (
      .clk_i, .rst_ni, .valid_i(arvalid_i), .ready_o(arready_o), .data_i(read_i),
      .valid_o(unused_read_valid), .ready_i(taken && !is_write_o), .data_o(oldest_read)
  );

  clockway_axi_queue #(.DEPTH(DEPTH), .BITS(BITS)) u_writes (
      .clk_i, .rst_ni, .valid_i(awvalid_i), .ready_o(awready_o), .data_i(write_i),
      .valid_o(unused_write_valid), .ready_i(taken && is_write_o), .data_o(oldest_write)
  );
endmodule

`default_nettype wire
