// a_i < b_i for a few bits, as gates. The operator would take a carry chain, which at this width is larger and slower.
`default_nettype none

module clockway_below #(
    parameter int BITS = 1
) (
    input  wire  [BITS-1:0] a_i,
    input  wire  [BITS-1:0] b_i,
    output logic            below_o
);
  // The highest bit that differs decides.
  function automatic logic is_below(input logic [BITS-1:0] left, input logic [BITS-1:0] right);
    is_below = 1'b0;
    for (int n = 0; n < BITS; n++) is_below = left[n] == right[n] ? is_below : right[n];
  endfunction

  assign below_o = is_below(a_i, b_i);
endmodule

`default_nettype wire
