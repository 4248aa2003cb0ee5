// Re-reference interval prediction: two bits a line. A hit gives 0, and a fill 2, or 3 if it is distant.
// An eviction raises all until one is 3, and takes the lowest way at 3.
`default_nettype none

module clockway_rrip #(
    parameter int SETS = 2,
    parameter int WAYS = 2,
    localparam int SET_BITS = SETS > 1 ? $clog2(SETS) : 1
) (
    input  wire                   clk_i,
    input  wire  [2*SET_BITS+2:0] store_i,
    input  wire                   hit_i,
    input  wire                   evict_i,
    input  wire                   fill_i,
    input  wire                   distant_i,
    input  wire  [      WAYS-1:0] way_i,
    output logic [      WAYS-1:0] victim_o
);
  `include "clockway_ways.svh"

  // The upper bits of all ways, and the lower ones, so that the maximum is found one bit at a time.
  logic [WAYS-1:0] high_q, high_d, low_q, low_d;

  clockway_set_state #(.SETS(SETS), .BITS(2 * WAYS)) u_state (
      .clk_i, .store_i, .state_o({high_q, low_q}), .state_i({high_d, low_d})
  );

  wire max_high = high_q != '0;
  wire [WAYS-1:0] contenders = max_high ? high_q : '1;
  wire max_low = (contenders & low_q) != '0;

  assign victim_o = lowest_way(max_low ? contenders & low_q : contenders);

  for (genvar way = 0; way < WAYS; way++) begin : g_way
    wire [1:0] interval = {high_q[way], low_q[way]};

    assign {high_d[way], low_d[way]} = evict_i ? interval + ~{max_high, max_low} :
                                       hit_i && way_i[way] ? 2'd0 :
                                       fill_i && way_i[way] ? {1'b1, distant_i} : interval;
  end
endmodule

`default_nettype wire
