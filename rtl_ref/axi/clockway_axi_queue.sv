// A queue between two valid/ready channels. Its outputs come from registers, since AXI allows no path from an input to
// an output, and two places are enough for a transfer on every clock.
`default_nettype none

module clockway_axi_queue #(
    parameter int DEPTH = 2,  // a power of two
    parameter int BITS  = 1
) (
    input wire clk_i,
    input wire rst_ni,

    input  wire             valid_i,
    output logic            ready_o,
    input  wire  [BITS-1:0] data_i,

    output logic            valid_o,
    input  wire             ready_i,
    output logic [BITS-1:0] data_o
);
  localparam int COUNT_BITS = $clog2(DEPTH) + 1;

  logic [COUNT_BITS-1:0] count_q;

  wire push = valid_i && ready_o;
  wire pop = valid_o && ready_i;
  wire [COUNT_BITS-1:0] count_d = count_q + COUNT_BITS'(push) - COUNT_BITS'(pop);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) {count_q, ready_o} <= '0;
    else {count_q, ready_o} <= {count_d, count_d != COUNT_BITS'(DEPTH)};
  end

  clockway_fifo #(.DEPTH(DEPTH), .BITS(BITS)) u_places (
      .clk_i, .rst_ni, .push_i(push), .data_i, .valid_o, .pop_i(pop), .data_o
  );

`ifndef SYNTHESIS
  clockway_channel_check #(.BITS(BITS)) u_check (.clk_i, .rst_ni, .valid_i, .ready_i(ready_o), .payload_i(data_i));
`endif
endmodule

`default_nettype wire
