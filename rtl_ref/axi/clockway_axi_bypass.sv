// Lends the memory port to one burst that goes around the cache. It starts when the cache has answered a barrier and
// has been asked nothing since, so the cache has no transfer under way.
`default_nettype none

module clockway_axi_bypass (
    input wire clk_i,
    input wire rst_ni,

    input  wire  start_i,
    input  wire  write_i,
    output logic active_o,
    output logic done_o,

    output logic arvalid_o,
    input  wire  arready_i,
    output logic awvalid_o,
    input  wire  awready_i,
    output logic sending_o,      // the write data goes to memory
    input  wire  last_w_taken_i,
    input  wire  last_r_taken_i,
    input  wire  b_taken_i
);
  assign done_o = active_o && (last_r_taken_i || b_taken_i);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {active_o, arvalid_o, awvalid_o, sending_o} <= '0;
    end else if (start_i) begin
      {active_o, arvalid_o, awvalid_o, sending_o} <= {1'b1, !write_i, write_i, write_i};
    end else begin
      if (done_o) active_o <= 1'b0;
      if (arready_i) arvalid_o <= 1'b0;
      if (awready_i) awvalid_o <= 1'b0;
      if (last_w_taken_i) sending_o <= 1'b0;
    end
  end
endmodule

`default_nettype wire
