// The AXI4 handshakes that write one line out, read one in, or do both in that order.
// No valid waits for a ready, and no input reaches an output within a clock.
`default_nettype none

module clockway_memory_port #(
    parameter int BEATS = 2,
    parameter int BUS_BITS = 8,
    localparam int BEAT_BITS = BEATS > 1 ? $clog2(BEATS) : 1
) (
    input wire clk_i,
    input wire rst_ni,

    input  wire  write_line_i,
    input  wire  read_line_i,
    output logic busy_o,
    output logic write_failed_o,  // for one clock after the response
    output logic read_failed_o,   // from the failed beat through the first idle clock
    output logic write_error_o,

    // The data array
    output logic [BEAT_BITS-1:0] beat_o,
    input  wire  [ BUS_BITS-1:0] word_i,
    output logic                 refill_o,
    output logic [ BUS_BITS-1:0] refill_data_o,

    output logic                awvalid_o,
    input  wire                 awready_i,
    output logic                wvalid_o,
    input  wire                 wready_i,
    output logic [BUS_BITS-1:0] wdata_o,
    output logic                wlast_o,
    input  wire                 bvalid_i,
    output logic                bready_o,
    input  wire                 bfailed_i,
    output logic                arvalid_o,
    input  wire                 arready_i,
    input  wire                 rvalid_i,
    output logic                rready_o,
    input  wire  [BUS_BITS-1:0] rdata_i,
    input  wire                 rfailed_i,
    input  wire                 rlast_i
);
  // Three words are on their way from the array while W flows, so four places keep it free of gaps.
  localparam int DEPTH = 4;

  logic unloading_q;  // words of the victim are still to be read from the array
  logic sending_q;  // its last word has not been transferred
  logic asking_q;  // the refill's address has not been transferred
  logic word_valid_q, word_last_q;
  logic [$clog2(DEPTH):0] queued_q;

  wire unload = unloading_q && !queued_q[$clog2(DEPTH)];
  wire last_beat = beat_o == BEAT_BITS'(BEATS - 1);
  wire w_done = wvalid_o && wready_i;
  wire b_done = bvalid_i && bready_o;
  wire r_done = rvalid_i && rready_o;

  // The refill overwrites the victim's words, so it is asked for only once they have left.
  assign arvalid_o = asking_q && !awvalid_o && !sending_q;
  assign busy_o = bready_o || rready_o;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {awvalid_o, unloading_q, sending_q, bready_o, asking_q, rready_o} <= '0;
      {word_valid_q, refill_o, write_failed_o, read_failed_o, write_error_o} <= '0;
      {beat_o, queued_q} <= '0;
    end else begin
      awvalid_o <= write_line_i || (awvalid_o && !awready_i);
      unloading_q <= write_line_i || (unloading_q && !(unload && last_beat));
      sending_q <= write_line_i || (sending_q && !(w_done && wlast_o));
      bready_o <= write_line_i || (bready_o && !bvalid_i);
      asking_q <= read_line_i || (asking_q && !(arvalid_o && arready_i));
      rready_o <= read_line_i || (rready_o && !(rvalid_i && rlast_i));

      word_valid_q <= unload;
      refill_o <= r_done;
      if (unload || refill_o) beat_o <= last_beat ? '0 : beat_o + 1'b1;
      if (unload && !w_done) queued_q <= queued_q + 1'b1;
      else if (w_done && !unload) queued_q <= queued_q - 1'b1;

      write_failed_o <= b_done && bfailed_i;
      write_error_o <= write_error_o || (b_done && bfailed_i);
      read_failed_o <= (read_failed_o && busy_o) || (r_done && rfailed_i);
    end
  end

  always_ff @(posedge clk_i) begin
    word_last_q   <= last_beat;
    refill_data_o <= rdata_i;
  end

  clockway_fifo #(
      .DEPTH(DEPTH),
      .BITS (1 + BUS_BITS)
  ) u_words (
      .clk_i,
      .rst_ni,
      .push_i (word_valid_q),
      .data_i ({word_last_q, word_i}),
      .valid_o(wvalid_o),
      .pop_i  (w_done),
      .data_o ({wlast_o, wdata_o})
  );
endmodule

`default_nettype wire
