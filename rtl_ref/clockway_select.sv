// Picks the field of the one way that is set, or 0 if none is.
`default_nettype none

module clockway_select #(
    parameter int WAYS = 2,
    parameter int BITS = 1
) (
    input  wire  [     WAYS-1:0] way_i,
    input  wire  [WAYS*BITS-1:0] fields_i,
    output logic [     BITS-1:0] field_o
);
  function automatic logic [BITS-1:0] pick(input logic [WAYS-1:0] chosen, input logic [WAYS*BITS-1:0] choices);
    pick = '0;
    for (int n = 0; n < WAYS; n++) pick = pick | (choices[n*BITS+:BITS] & {BITS{chosen[n]}});
  endfunction

  assign field_o = pick(way_i, fields_i);
endmodule

`default_nettype wire
