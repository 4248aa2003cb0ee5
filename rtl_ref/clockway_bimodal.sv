// Picks out every 32nd bimodal fill in the cache.
`default_nettype none

module clockway_bimodal (
    input  wire  clk_i,
    input  wire  rst_ni,
    input  wire  fill_i,
    output logic rare_o   // a fill now is the 32nd
);
  logic [4:0] fills_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) fills_q <= '0;
    else if (fill_i) fills_q <= fills_q + 1'b1;
  end

  assign rare_o = &fills_q;
endmodule

`default_nettype wire
