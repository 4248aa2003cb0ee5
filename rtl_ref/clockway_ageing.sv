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
  for (genvar n = 0; n < TIMES; n++) begin : g_time
    wire [AGE_BITS-1:0] age = ages_i[n*AGE_BITS+:AGE_BITS];
    assign ages_o[n*AGE_BITS+:AGE_BITS] = enable_i && age < retired_i ? age + 1'b1 : age;
  end
endmodule

`default_nettype wire
