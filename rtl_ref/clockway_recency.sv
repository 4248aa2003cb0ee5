// An order of each set's ways, as an age for each: 0 is the newest. Empty ways keep a place in it, which leaves the
// order of the others as it is.
`default_nettype none

module clockway_recency #(
    parameter int SETS = 2,
    parameter int WAYS = 2,
    localparam int SET_BITS = SETS > 1 ? $clog2(SETS) : 1
) (
    input  wire                   clk_i,
    input  wire  [2*SET_BITS+2:0] store_i,
    input  wire  [      WAYS-1:0] way_i,
    input  wire                   to_newest_i,
    input  wire                   to_oldest_i,
    output logic [      WAYS-1:0] oldest_o
);
  localparam int AGE_BITS = WAYS > 1 ? $clog2(WAYS) : 1;
  localparam [AGE_BITS-1:0] OLDEST = AGE_BITS'(WAYS - 1);

  function automatic logic [WAYS*AGE_BITS-1:0] ages_in_way_order(input int count);
    for (int n = 0; n < count; n++) ages_in_way_order[n*AGE_BITS+:AGE_BITS] = AGE_BITS'(n);
  endfunction

  logic [WAYS*AGE_BITS-1:0] ages_q, ages_d;
  logic [AGE_BITS-1:0] moved_age;

  clockway_set_state #(.SETS(SETS), .BITS(WAYS * $clog2(WAYS)), .INITIAL(ages_in_way_order(WAYS))) u_state (
      .clk_i, .store_i, .state_o(ages_q), .state_i(ages_d)
  );

  clockway_select #(.WAYS(WAYS), .BITS(AGE_BITS)) u_moved (.way_i, .fields_i(ages_q), .field_o(moved_age));

  for (genvar way = 0; way < WAYS; way++) begin : g_way
    wire [AGE_BITS-1:0] age = ages_q[way*AGE_BITS+:AGE_BITS];
    wire [AGE_BITS-1:0] after_newest = way_i[way] ? '0 : age < moved_age ? age + 1'b1 : age;
    wire [AGE_BITS-1:0] after_oldest = way_i[way] ? OLDEST : age > moved_age ? age - 1'b1 : age;

    assign ages_d[way*AGE_BITS+:AGE_BITS] = to_newest_i ? after_newest : to_oldest_i ? after_oldest : age;
    assign oldest_o[way] = age == OLDEST;
  end
endmodule

`default_nettype wire
