// CLOCK: a reference bit for each line, and for each set a hand that rests on the way filled last.
// A hit sets the bit. The search clears each set bit that it passes, and stops at the first clear one.
`default_nettype none

module clockway_clock_hand #(
    parameter int SETS = 2,
    parameter int WAYS = 2,
    parameter int INSERT = 0,  // the bit of a new line
    localparam int SET_BITS = SETS > 1 ? $clog2(SETS) : 1
) (
    input  wire                   clk_i,
    input  wire  [2*SET_BITS+2:0] store_i,
    input  wire                   hit_i,
    input  wire                   evict_i,
    input  wire                   fill_i,
    input  wire  [      WAYS-1:0] way_i,
    input  wire                   from_hand_i,  // search from the hand, and not from the way after it
    output logic [      WAYS-1:0] victim_o
);
  `include "clockway_ways.svh"

  if (INSERT != 0 && INSERT != 1) begin : g_insert
    clockway_error_INSERT_must_be_0_or_1 u_error ();
  end

  localparam int BITS = $clog2(WAYS) + WAYS;

  logic [BITS-1:0] state_q, state_d;
  clockway_set_state #(.SETS(SETS), .BITS(BITS)) u_state (.clk_i, .store_i, .state_o(state_q), .state_i(state_d));

  logic [3:0] hand;
  logic [WAYS-1:0] referenced;
  assign {hand, referenced} = (4 + WAYS)'(state_q);

  wire [WAYS-1:0] at_hand = WAYS'(1) << hand;
  wire [WAYS-1:0] after_hand = (at_hand << 1) | (at_hand >> (WAYS - 1));
  wire [WAYS-1:0] start = from_hand_i ? at_hand : after_hand;

  // The search is an addition over two laps: the carry clears set bits until it lands on a clear one.
  logic [WAYS-1:0] lap1, lap2;
  assign {lap2, lap1} = {referenced, referenced} + {{WAYS{1'b0}}, start};
  assign victim_o = &referenced ? start : (lap1 | lap2) & ~referenced;

  wire [WAYS-1:0] referenced_d = hit_i || (fill_i && INSERT != 0) ? referenced | way_i :
                                 fill_i ? referenced & ~way_i :
                                 evict_i ? referenced & lap1 & lap2 : referenced;
  wire [3:0] hand_d = fill_i ? way_number(way_i) : hand;

  assign state_d = BITS'({hand_d, referenced_d});
endmodule

`default_nettype wire
