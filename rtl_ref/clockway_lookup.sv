// The READ and MATCH stages: they take a beat, read its set's tags, and find the way that holds its line.
// A flush leaves here as one entry for each set.
`default_nettype none

module clockway_lookup #(
    parameter int SETS = 2,
    parameter int WAYS = 2,
    parameter int TAG_BITS = 1,
    parameter int PC_BITS = 1,
    localparam int SET_BITS = SETS > 1 ? $clog2(SETS) : 1
) (
    input wire clk_i,
    input wire rst_ni,
    input wire advance_i,

    // The beat at the request port
    output logic                flushing_o,  // sets of a flush are still to enter
    output logic                open_o,      // so are beats of a reference
    output logic                empty_o,     // both stages
    input  wire                 accept_i,
    input  wire  [         2:0] op_i,
    input  wire                 fetch_i,
    input  wire                 whole_i,
    input  wire                 last_i,
    input  wire  [ PC_BITS-1:0] pc_i,
    input  wire  [SET_BITS-1:0] set_i,
    input  wire  [TAG_BITS-1:0] tag_i,

    // The entry in MATCH
    output logic                     valid_o,
    output logic                     first_o,     // not a later beat of a reference, or a later set of a flush
    output logic [              2:0] op_o,
    output logic                     fetch_o,
    output logic                     whole_o,
    output logic [      PC_BITS-1:0] pc_o,
    output logic [     SET_BITS-1:0] set_o,
    output logic [     SET_BITS-1:0] next_set_o,  // set_o in the next clock
    output logic [     TAG_BITS-1:0] tag_o,
    output logic [WAYS*TAG_BITS-1:0] tags_o,
    output logic [         WAYS-1:0] filled_o,
    output logic [         WAYS-1:0] match_o,

    // DECIDE changes a line. It then stalls for another clock, in which READ reads its set again.
    input wire [    WAYS-1:0] change_way_i,
    input wire [SET_BITS-1:0] change_set_i,
    input wire                change_filled_i,
    input wire [TAG_BITS-1:0] change_tag_i
);
  `include "clockway_ops.svh"

  localparam int LINE_BITS = 1 + TAG_BITS;

  // READ

  logic valid_q, first_q, fetch_q, whole_q;
  logic [2:0] op_q;
  logic [PC_BITS-1:0] pc_q;
  logic [SET_BITS-1:0] set_q;
  logic [TAG_BITS-1:0] tag_q;
  logic [WAYS*LINE_BITS-1:0] stored_lines;

  wire [SET_BITS-1:0] entering_set = flushing_o ? set_q + 1'b1 : op_i == OP_FLUSH ? '0 : set_i;
  wire [SET_BITS-1:0] set_d = advance_i ? entering_set : set_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      valid_q <= 1'b0;
      flushing_o <= 1'b0;
      open_o <= 1'b0;
    end else if (advance_i) begin
      valid_q <= accept_i || flushing_o;
      flushing_o <= flushing_o ? set_q != SET_BITS'(SETS - 2) : accept_i && op_i == OP_FLUSH && SETS > 1;
      if (accept_i) open_o <= !last_i;
    end
  end

  always_ff @(posedge clk_i) begin
    set_q <= set_d;
    if (advance_i) first_q <= !flushing_o && !open_o;
    if (advance_i && !flushing_o) {op_q, fetch_q, whole_q, pc_q, tag_q} <= {op_i, fetch_i, whole_i, pc_i, tag_i};
  end

  clockway_ram #(
      .WORDS(SETS),
      .LANES(WAYS),
      .LANE_BITS(LINE_BITS)
  ) u_tags (
      .clk_i,
      .write_i(change_way_i),
      .write_index_i(change_set_i),
      .write_data_i({WAYS{change_filled_i, change_tag_i}}),
      .read_index_i(set_d),
      .read_data_o(stored_lines)
  );

  // MATCH

  assign empty_o = !valid_q && !valid_o;
  assign next_set_o = advance_i ? set_q : set_o;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) valid_o <= 1'b0;
    else if (advance_i) valid_o <= valid_q;
  end

  always_ff @(posedge clk_i) begin
    set_o <= next_set_o;
    if (advance_i) {first_o, op_o, fetch_o, whole_o, pc_o, tag_o} <= {first_q, op_q, fetch_q, whole_q, pc_q, tag_q};
  end

  for (genvar way = 0; way < WAYS; way++) begin : g_way
    logic filled_q;
    logic [TAG_BITS-1:0] line_tag_q;

    always_ff @(posedge clk_i) begin
      if (advance_i) {filled_q, line_tag_q} <= stored_lines[way*LINE_BITS+:LINE_BITS];
      else if (change_way_i[way] && change_set_i == set_o) {filled_q, line_tag_q} <= {change_filled_i, change_tag_i};
    end

    assign filled_o[way] = filled_q;
    assign tags_o[way*TAG_BITS+:TAG_BITS] = line_tag_q;
    assign match_o[way] = filled_q && line_tag_q == tag_o;
  end
endmodule

`default_nettype wire
