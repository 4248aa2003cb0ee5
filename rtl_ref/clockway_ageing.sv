// For lru-k: when one time is retired, each younger one grows older by 1, which frees age 0 for the new reference.
`default_nettype none

module clockway_ageing #(
    parameter int TIMES = 1,
    parameter int AGE_BITS = 1
) (
    input  wire                       enable_i,
    input  wire  [      AGE_BITS-1:0] retired_i,
    input  wire  [TIMES*AGE_BITS-1:0] ages_i,
    output logic [TIMES*AGE_BITS-1:0] ages_o
);
  // As gates, for the same reason as clockway_below.
  function automatic logic [AGE_BITS-1:0] plus(input logic [AGE_BITS-1:0] value, input logic one);
    logic carry;
    carry = one;
    for (int place = 0; place < AGE_BITS; place++) begin
      plus[place] = value[place] ^ carry;
      carry = carry && value[place];
    end
  endfunction

  for (genvar n = 0; n < TIMES; n++) begin : g_time
    wire [AGE_BITS-1:0] age = ages_i[n*AGE_BITS+:AGE_BITS];
    logic younger;

    clockway_below #(.BITS(AGE_BITS)) u_younger (.a_i(age), .b_i(retired_i), .below_o(younger));

    assign ages_o[n*AGE_BITS+:AGE_BITS] = plus(age, enable_i && younger);
  end
endmodule

`default_nettype wire
