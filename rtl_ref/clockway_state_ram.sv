// A RAM whose words are read, changed and written back at one a clock, on the same word too.
//
// A word is fetched, waits at the RAM's output, and is then the current one, in a register. The two writes that the RAM
// itself is too late for are forwarded. During a stall the user keeps fetching the waiting word, so that it cannot go
// stale.
`default_nettype none

module clockway_state_ram #(
    parameter int WORDS = 2,
    parameter int BITS = 1,
    parameter [BITS-1:0] INITIAL = '0,
    localparam int INDEX_BITS = WORDS > 1 ? $clog2(WORDS) : 1
) (
    input wire clk_i,

    input wire [INDEX_BITS-1:0] fetch_index_i,  // the word that waits in the next clock
    input wire                  advance_i,      // the waiting word becomes the current one

    input  wire  [INDEX_BITS-1:0] index_i,  // the current word
    input  wire                   write_i,  // it becomes state_i
    input  wire                   clear_i,  // it becomes INITIAL
    output logic [      BITS-1:0] state_o,
    input  wire  [      BITS-1:0] state_i
);
  logic [BITS-1:0] stored, written_q;
  logic [INDEX_BITS-1:0] waiting_index_q;
  logic collided_q;

  clockway_ram #(
      .WORDS(WORDS),
      .LANE_BITS(BITS)
  ) u_ram (
      .clk_i,
      .write_i(write_i || clear_i),
      .write_index_i(index_i),
      .write_data_i(clear_i ? INITIAL : state_i),
      .read_index_i(fetch_index_i),
      .read_data_o(stored)
  );

  wire keep = !advance_i || (write_i && waiting_index_q == index_i);

  always_ff @(posedge clk_i) begin
    waiting_index_q <= fetch_index_i;
    collided_q <= write_i && fetch_index_i == index_i;
    written_q <= state_i;
    state_o <= keep ? state_i : collided_q ? written_q : stored;
  end
endmodule

`default_nettype wire
