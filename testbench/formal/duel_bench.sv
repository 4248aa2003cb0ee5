// clockway_duel under any misses. With one leader a side, the first side's is set 0 and the second's is the last set.
`default_nettype none

module duel_bench #(
    parameter int PSEL_BITS = 2
) (
    input wire       clk_i,
    input wire       step_i,
    input wire [1:0] set_i,
    input wire       miss_i
);
  `include "proof.svh"

  // Wide enough that the bench's own arithmetic cannot wrap.
  localparam signed [33:0] TOP = (34'sd1 << PSEL_BITS) - 34'sd1;

  logic [31:0] psel_o;
  logic signed [33:0] wanted_q;

  clockway_duel #(.SETS(4), .LEADERS(1), .PSEL_BITS(PSEL_BITS)) dut (.clk_i, .rst_ni, .set_i, .miss_i, .psel_o);

  wire signed [33:0] psel = 34'(psel_o);
  wire signed [33:0] move = miss_i && set_i == 2'd0 ? -34'sd1 : miss_i && set_i == 2'd3 ? 34'sd1 : 34'sd0;

  always_ff @(posedge clk_i) wanted_q <= rst_ni ? psel + move : (TOP + 34'sd1) >>> 1;

  `CLAIM(psel_saturates, psel == (wanted_q < 34'sd0 ? 34'sd0 : wanted_q > TOP ? TOP : wanted_q))
  `COVER(pushed_below_zero, wanted_q < 34'sd0)
  `COVER(pushed_above_the_top, wanted_q > TOP)
endmodule

`default_nettype wire
