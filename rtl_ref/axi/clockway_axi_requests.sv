// Turns each burst into requests to the cache: one reference for each line, without waiting for any response.
//
// A write that may not be buffered is followed, line by line, by a clean. A burst that will bypass the cache makes no
// reference: its lines are cleaned, and for a write dropped, so that it agrees with cached accesses to the same bytes.
`default_nettype none

module clockway_axi_requests #(
    parameter int ADDR_BITS = 8,
    parameter int LINE_BYTES = 2,
    parameter int BUS_BITS = 8,
    parameter int BYPASS_NON_CACHEABLE = 0
) (
    input wire clk_i,
    input wire rst_ni,

    // The next job: a flush, whose other fields are 0, or a burst
    input  wire                  valid_i,
    output logic                 ready_o,
    input  wire                  flush_i,
    input  wire                  write_i,
    input  wire                  writeback_i,
    input  wire  [ADDR_BITS-1:0] addr_i,
    input  wire  [          7:0] len_i,
    input  wire  [          2:0] size_i,
    input  wire  [          1:0] burst_i,
    input  wire  [          3:0] cache_i,

    // The write data
    input  wire  w_valid_i,
    output logic w_ready_o,
    input  wire  w_last_i,
    input  wire  line_held_i,
    input  wire  line_solid_i,

    // The request
    output logic                 req_valid_o,
    input  wire                  req_ready_i,
    output logic [          2:0] req_op_o,
    output logic                 req_whole_o,
    output logic                 req_last_o,
    output logic [ADDR_BITS-1:0] req_addr_o,
    output logic                 has_data_o,
    output logic                 closing_o,    // it belongs to the job's last reference, or is its last operation

    // The present job
    output logic flush_o,
    output logic write_o,
    output logic bypass_o,
    input  wire  bypass_done_i
);
  `include "clockway_ops.svh"

  localparam [2:0] OP_REFUSE = 3'd6;  // reserved, so the cache answers it in its turn, with an error

  typedef enum logic [2:0] {IDLE, BEAT, CLEAN, INVALIDATE, FLUSH, BYPASS} phase_t;
  phase_t phase_q;

  logic malformed, step, last, ends_line, in_last_line, spans_line;
  logic refused_q, cleans_q, writeback_q, open_q, whole_q;

  wire load = valid_i && ready_o;
  wire bypasses = !cache_i[1] || (BYPASS_NON_CACHEABLE != 0 && cache_i[3:2] == '0);
  wire writes_through = write_i && !cache_i[0];

  clockway_axi_burst #(.ADDR_BITS(ADDR_BITS), .LINE_BYTES(LINE_BYTES), .BUS_BITS(BUS_BITS)) u_burst (
      .clk_i, .load_i(load), .addr_i, .len_i, .size_i, .burst_i, .malformed_o(malformed),
      .step_i(step), .addr_o(req_addr_o), .last_o(last), .ends_line_o(ends_line), .in_last_line_o(in_last_line),
      .spans_line_o(spans_line)
  );

  // The request

  wire at_beat = phase_q == BEAT;
  wire sends_beat = at_beat && !bypass_o;
  wire may_be_whole = writeback_q && !refused_q && !open_q && spans_line;
  wire data_is_here = may_be_whole ? line_held_i : w_valid_i;
  wire invalidates = bypass_o && write_o;

  assign has_data_o = sends_beat && write_o;
  assign req_valid_o = sends_beat ? !write_o || data_is_here :
                       phase_q == CLEAN || phase_q == INVALIDATE || phase_q == FLUSH;
  assign req_op_o = phase_q == FLUSH ? OP_FLUSH : phase_q == INVALIDATE ? OP_INVALIDATE : phase_q == CLEAN ? OP_CLEAN :
                    refused_q ? OP_REFUSE : writeback_q ? OP_WRITEBACK : write_o ? OP_WRITE : OP_READ;
  assign req_whole_o = has_data_o && (open_q ? whole_q : may_be_whole && line_solid_i);
  assign req_last_o = ends_line;
  assign closing_o = at_beat && !refused_q ? in_last_line && !cleans_q : last && !(phase_q == CLEAN && invalidates);

  // What comes next

  wire sent = req_valid_o && req_ready_i;
  wire phase_done = sent || (at_beat && bypass_o);
  wire to_clean = at_beat && cleans_q && ends_line;
  wire to_invalidate = phase_q == CLEAN && invalidates;

  assign w_ready_o = sent && has_data_o;
  assign step = phase_done && !to_clean && !to_invalidate;
  assign ready_o = phase_q == IDLE || (step && last && !bypass_o);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) phase_q <= IDLE;
    else if (load && flush_i) phase_q <= FLUSH;
    else if (load) phase_q <= BEAT;
    else if (ready_o || bypass_done_i) phase_q <= IDLE;
    else if (step && last) phase_q <= BYPASS;
    else if (step) phase_q <= BEAT;
    else if (phase_done && to_clean) phase_q <= CLEAN;
    else if (phase_done) phase_q <= INVALIDATE;
  end

  always_ff @(posedge clk_i) begin
    if (load) begin
      {flush_o, write_o, writeback_q, refused_q, open_q} <= {flush_i, write_i, writeback_i, malformed, 1'b0};
      bypass_o <= !flush_i && !malformed && bypasses;
      cleans_q <= !malformed && (bypasses || writes_through);
    end else if (sent) begin
      {open_q, whole_q} <= {!ends_line, req_whole_o};
    end
  end

`ifdef SYNTHESIS
  wire unused_last = w_last_i;
`else
  always @(posedge clk_i) begin
    if (rst_ni && w_ready_o) assert (w_last_i == last);
  end
`endif
endmodule

`default_nettype wire
