// Asserts the rule of a valid/ready channel: once valid, it stays valid and unchanged until it is taken.
`default_nettype none

module clockway_channel_check #(
    parameter int BITS = 1
) (
    input wire            clk_i,
    input wire            rst_ni,
    input wire            valid_i,
    input wire            ready_i,
    input wire [BITS-1:0] payload_i
);
`ifndef SYNTHESIS
  logic stalled_q;
  logic [BITS-1:0] payload_q;

  always @(posedge clk_i) begin
    stalled_q <= rst_ni && valid_i && !ready_i;
    payload_q <= payload_i;
    if (rst_ni && stalled_q) assert (valid_i && payload_i === payload_q);
  end
`endif
endmodule

`default_nettype wire
