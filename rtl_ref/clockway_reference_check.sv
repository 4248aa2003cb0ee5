// Asserts what a requester promises about the beats of one reference: that they agree, and that a whole write-back is
// whole.
`default_nettype none

module clockway_reference_check #(
    parameter int HEADER_BITS = 1,
    parameter int BEATS = 2,
    parameter int BYTES = 1,  // in a beat
    localparam int BEAT_BITS = BEATS > 1 ? $clog2(BEATS) : 1
) (
    input wire                   clk_i,
    input wire                   rst_ni,
    input wire                   accept_i,
    input wire [HEADER_BITS-1:0] header_i,  // all that the beats must share
    input wire                   whole_i,
    input wire                   last_i,
    input wire [  BEAT_BITS-1:0] beat_i,
    input wire [      BYTES-1:0] strb_i
);
`ifndef SYNTHESIS
  localparam int LINE_BYTES = BEATS * BYTES;

  logic open_q;
  logic [HEADER_BITS-1:0] header_q;
  logic [LINE_BYTES-1:0] written_q;

  wire [LINE_BYTES-1:0] written_d = (open_q ? written_q : '0) | (LINE_BYTES'(strb_i) << (beat_i * BYTES));

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      open_q <= 1'b0;
    end else if (accept_i) begin
      {open_q, header_q, written_q} <= {!last_i, header_i, written_d};
      if (open_q) assert (header_i === header_q);
      if (whole_i && last_i) assert (&written_d);
    end
  end
`endif
endmodule

`default_nettype wire
