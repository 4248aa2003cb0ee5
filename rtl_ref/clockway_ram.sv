// A RAM with one write port and one registered read port: the shape that maps to block RAM.
// Reading a word in the clock that writes it gives an unknown value, so tools need add no logic for that case.
`default_nettype none

module clockway_ram #(
    parameter int WORDS = 2,
    parameter int LANES = 1,  // parts of a word with a write enable of their own
    parameter int LANE_BITS = 1,
    localparam int INDEX_BITS = WORDS > 1 ? $clog2(WORDS) : 1
) (
    input wire clk_i,

    input wire [          LANES-1:0] write_i,
    input wire [     INDEX_BITS-1:0] write_index_i,
    input wire [LANES*LANE_BITS-1:0] write_data_i,

    input  wire  [     INDEX_BITS-1:0] read_index_i,
    output logic [LANES*LANE_BITS-1:0] read_data_o
);
  (* no_rw_check *) logic [LANES*LANE_BITS-1:0] words[0:WORDS-1];

  for (genvar lane = 0; lane < LANES; lane++) begin : g_lane
    always_ff @(posedge clk_i) begin
      if (write_i[lane]) begin
        words[write_index_i][lane*LANE_BITS+:LANE_BITS] <= write_data_i[lane*LANE_BITS+:LANE_BITS];
      end
    end
  end

  always_ff @(posedge clk_i) begin
    read_data_o <= words[read_index_i];
`ifndef SYNTHESIS
    // Lets simulation expose any reader that depends on such a collision.
    if (write_i != '0 && write_index_i == read_index_i) read_data_o <= 'x;
`endif
  end
endmodule

`default_nettype wire
