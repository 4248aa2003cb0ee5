// The data stage: the data array, and the queues that carry a beat's payload around the lookup stages and its response
// out. A beat is accepted only with a place kept for it in both queues, so a stalled response port never stalls a
// stage.
`default_nettype none

module clockway_data #(
    parameter int LINES = 2,
    parameter int BEATS = 2,
    parameter int BUS_BITS = 8,
    parameter int ID_BITS = 1,
    localparam int LINE_BITS = LINES > 1 ? $clog2(LINES) : 1,
    localparam int BEAT_BITS = BEATS > 1 ? $clog2(BEATS) : 1
) (
    input wire clk_i,
    input wire rst_ni,

    // The beat at the request port
    output logic                  room_o,
    input  wire                   accept_i,
    input  wire  [   ID_BITS-1:0] id_i,
    input  wire                   last_i,
    input  wire  [ BEAT_BITS-1:0] beat_i,
    input  wire  [  BUS_BITS-1:0] data_i,
    input  wire  [BUS_BITS/8-1:0] strb_i,

    // The entry in DECIDE
    input wire                 finish_i,
    input wire [          2:0] op_i,
    input wire                 error_i,
    input wire [LINE_BITS-1:0] line_i,

    // The memory port has line_i to itself while DECIDE waits.
    input  wire  [BEAT_BITS-1:0] memory_beat_i,
    input  wire                  refill_i,
    input  wire  [ BUS_BITS-1:0] refill_data_i,
    output logic [ BUS_BITS-1:0] word_o,         // of the beat named in the clock before

    output logic                rsp_valid_o,
    input  wire                 rsp_ready_i,
    output logic [ ID_BITS-1:0] rsp_id_o,
    output logic                rsp_last_o,
    output logic                rsp_error_o,
    output logic [BUS_BITS-1:0] rsp_data_o
);
  `include "clockway_ops.svh"

  localparam int DEPTH = 8;  // more than the 6 clocks of a hit, so that hits flow without a gap
  localparam int BYTES = BUS_BITS / 8;
  localparam int INDEX_BITS = LINES * BEATS > 1 ? $clog2(LINES * BEATS) : 1;

  logic [$clog2(DEPTH):0] outstanding_q;
  wire answered = rsp_valid_o && rsp_ready_i;

  assign room_o = !outstanding_q[$clog2(DEPTH)];

  always_ff @(posedge clk_i) begin
    if (!rst_ni) outstanding_q <= '0;
    else if (accept_i && !answered) outstanding_q <= outstanding_q + 1'b1;
    else if (answered && !accept_i) outstanding_q <= outstanding_q - 1'b1;
  end

  // The clock in which a beat reads or writes the array

  logic access_q, reads_q, writes_q, error_q, last, unused_payload_valid;
  logic [LINE_BITS-1:0] line_q;
  logic [ID_BITS-1:0] id;
  logic [BEAT_BITS-1:0] beat;
  logic [BUS_BITS-1:0] data;
  logic [BYTES-1:0] strb;

  always_ff @(posedge clk_i) begin
    access_q <= rst_ni && finish_i;
    reads_q <= op_i == OP_READ && !error_i;
    writes_q <= finish_i && (op_i == OP_WRITE || op_i == OP_WRITEBACK) && !error_i;
    error_q <= error_i;
    line_q <= line_i;
  end

  clockway_fifo #(
      .DEPTH(DEPTH),
      .BITS (ID_BITS + 1 + BEAT_BITS + BUS_BITS + BYTES)
  ) u_payloads (
      .clk_i,
      .rst_ni,
      .push_i (accept_i),
      .data_i ({id_i, last_i, beat_i, data_i, strb_i}),
      .valid_o(unused_payload_valid),
      .pop_i  (access_q),
      .data_o ({id, last, beat, data, strb})
  );

  wire [BEAT_BITS-1:0] array_beat = access_q ? beat : memory_beat_i;
  wire [INDEX_BITS-1:0] index = (INDEX_BITS'(line_q) << $clog2(BEATS)) | INDEX_BITS'(array_beat);

  clockway_ram #(
      .WORDS(LINES * BEATS),
      .LANES(BYTES),
      .LANE_BITS(8)
  ) u_array (
      .clk_i,
      .write_i(refill_i ? {BYTES{1'b1}} : writes_q ? strb : {BYTES{1'b0}}),
      .write_index_i(index),
      .write_data_i(refill_i ? refill_data_i : data),
      .read_index_i(index),
      .read_data_o(word_o)
  );

  // The clock in which the array answers

  logic answer_q, answer_has_data_q;
  logic [ID_BITS+1:0] answer_header_q;

  always_ff @(posedge clk_i) begin
    answer_q <= rst_ni && access_q;
    answer_has_data_q <= reads_q;
    answer_header_q <= {id, last, error_q};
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
