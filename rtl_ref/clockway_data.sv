// The data array and the response queue. A refill has the array's write port, and a victim its read port, in the
// clocks that they ask for: ISSUE sends no beat that needs the same one.
`default_nettype none

module clockway_data #(
    parameter int SLOTS = 2,
    parameter int BEATS = 2,
    parameter int BUS_BITS = 8,
    parameter int ID_BITS = 1,
    localparam int SLOT_BITS = SLOTS > 1 ? $clog2(SLOTS) : 1,
    localparam int BEAT_BITS = BEATS > 1 ? $clog2(BEATS) : 1
) (
    input wire clk_i,
    input wire rst_ni,

    // The beat that is issued
    output logic                  may_answer_o,
    input  wire                   issue_i,
    input  wire  [   ID_BITS-1:0] id_i,
    input  wire                   last_i,
    input  wire                   reads_i,
    input  wire                   writes_i,
    input  wire                   error_i,
    input  wire  [ SLOT_BITS-1:0] slot_i,
    input  wire  [ BEAT_BITS-1:0] beat_i,
    input  wire  [  BUS_BITS-1:0] data_i,
    input  wire  [BUS_BITS/8-1:0] strb_i,

    // A word of a refill
    input wire                 landing_i,
    input wire [SLOT_BITS-1:0] refill_slot_i,
    input wire [BEAT_BITS-1:0] refill_beat_i,
    input wire [ BUS_BITS-1:0] refill_data_i,  // a clock ahead of the rest

    // A word of a victim
    input  wire                  unloading_i,
    input  wire  [SLOT_BITS-1:0] victim_slot_i,
    input  wire  [BEAT_BITS-1:0] victim_beat_i,
    output logic [ BUS_BITS-1:0] word_o,         // two clocks later

    output logic                rsp_valid_o,
    input  wire                 rsp_ready_i,
    output logic [ ID_BITS-1:0] rsp_id_o,
    output logic                rsp_last_o,
    output logic                rsp_error_o,
    output logic [BUS_BITS-1:0] rsp_data_o
);
  // Once half the places are spoken for, only the beats that are already in the stages may take more.
  localparam int DEPTH = 16;
  localparam int BYTES = BUS_BITS / 8;
  localparam int INDEX_BITS = SLOTS * BEATS > 1 ? $clog2(SLOTS * BEATS) : 1;

  logic [$clog2(DEPTH)-1:0] answering_q;
  wire answered = rsp_valid_o && rsp_ready_i;

  assign may_answer_o = !answering_q[$clog2(DEPTH)-1];

  always_ff @(posedge clk_i) begin
    if (!rst_ni) answering_q <= '0;
    else if (issue_i && !answered) answering_q <= answering_q + 1'b1;
    else if (answered && !issue_i) answering_q <= answering_q - 1'b1;
  end

  // The clock in which the array is read and written

  function automatic logic [INDEX_BITS-1:0] index_of(input logic [SLOT_BITS-1:0] row, input logic [BEAT_BITS-1:0] word);
    index_of = (INDEX_BITS'(row) << $clog2(BEATS)) | INDEX_BITS'(word);
  endfunction

  logic access_q, reads_q;
  logic [ID_BITS+1:0] header_q;
  logic [INDEX_BITS-1:0] read_index_q, write_index_q;
  logic [BYTES-1:0] write_q;
  logic [BUS_BITS-1:0] refill_data_q, write_data_q;

  always_ff @(posedge clk_i) begin
    access_q <= rst_ni && issue_i;
    reads_q <= reads_i && !error_i;
    header_q <= {id_i, last_i, error_i};
    read_index_q <= unloading_i ? index_of(victim_slot_i, victim_beat_i) : index_of(slot_i, beat_i);
    write_index_q <= landing_i ? index_of(refill_slot_i, refill_beat_i) : index_of(slot_i, beat_i);
    write_q <= landing_i ? {BYTES{1'b1}} : issue_i && writes_i && !error_i ? strb_i : {BYTES{1'b0}};
    refill_data_q <= refill_data_i;
    write_data_q <= landing_i ? refill_data_q : data_i;
  end

  clockway_ram #(
      .WORDS(SLOTS * BEATS),
      .LANES(BYTES),
      .LANE_BITS(8)
  ) u_array (
      .clk_i,
      .write_i(write_q),
      .write_index_i(write_index_q),
      .write_data_i(write_data_q),
      .read_index_i(read_index_q),
      .read_data_o(word_o)
  );

  // The clock in which the array answers

  logic answer_q, answer_has_data_q;
  logic [ID_BITS+1:0] answer_header_q;

  always_ff @(posedge clk_i) begin
    answer_q <= rst_ni && access_q;
    answer_has_data_q <= reads_q;
    answer_header_q <= header_q;
  end

  clockway_fifo #(
      .DEPTH(DEPTH),
      .BITS (ID_BITS + 2 + BUS_BITS)
  ) u_responses (
      .clk_i,
      .rst_ni,
      .push_i (answer_q),
      .data_i ({answer_header_q, answer_has_data_q ? word_o : {BUS_BITS{1'b0}}}),
      .valid_o(rsp_valid_o),
      .pop_i  (answered),
      .data_o ({rsp_id_o, rsp_last_o, rsp_error_o, rsp_data_o})
  );
endmodule

`default_nettype wire
