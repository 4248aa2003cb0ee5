// The write-back buffer, and the AXI4 write channels. It holds the words of one line, and the addresses of all the
// writes that await a response, since memory may let a read overtake those. No valid waits for a ready.
`default_nettype none

module clockway_write_buffer #(
    parameter int WRITES = 2,
    parameter int BEATS = 2,
    parameter int BUS_BITS = 8,
    parameter int ADDR_BITS = 1,
    localparam int BEAT_BITS = BEATS > 1 ? $clog2(BEATS) : 1
) (
    input wire clk_i,
    input wire rst_ni,

    // The entry in DECIDE
    input  wire  [ADDR_BITS-1:0] victim_address_i,
    input  wire                  start_i,
    output logic                 can_start_o,
    input  wire  [ADDR_BITS-1:0] read_address_i,
    output logic                 read_must_wait_o,  // for the read_address_i of the clock before
    output logic                 failed_o,          // for one clock after the response
    output logic                 write_error_o,

    // The data array
    output logic                 unloading_o,
    output logic [BEAT_BITS-1:0] beat_o,
    input  wire  [ BUS_BITS-1:0] word_i,       // two clocks later

    output logic                 awvalid_o,
    input  wire                  awready_i,
    output logic [ADDR_BITS-1:0] awaddr_o,
    output logic                 wvalid_o,
    input  wire                  wready_i,
    output logic [ BUS_BITS-1:0] wdata_o,
    output logic                 wlast_o,
    input  wire                  bvalid_i,
    output logic                 bready_o,
    input  wire                  bfailed_i
);
  // The line. Unloading never pauses, so it stays ahead of the refill that overwrites the slot.

  logic unloading_q, sending_q;  // the second until the last word has been transferred
  logic [1:0] word_valid_q, word_last_q;

  wire last_beat = beat_o == BEAT_BITS'(BEATS - 1);
  wire w_done = wvalid_o && wready_i;

  assign unloading_o = start_i || unloading_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {awvalid_o, unloading_q, sending_q, word_valid_q, beat_o} <= '0;
    end else begin
      awvalid_o <= start_i || (awvalid_o && !awready_i);
      unloading_q <= unloading_o && !last_beat;
      sending_q <= start_i || (sending_q && !(w_done && wlast_o));
      word_valid_q <= {word_valid_q[0], unloading_o};
      if (unloading_o) beat_o <= last_beat ? '0 : beat_o + 1'b1;
    end
  end

  always_ff @(posedge clk_i) begin
    word_last_q <= {word_last_q[0], last_beat};
    if (start_i) awaddr_o <= victim_address_i;
  end

  clockway_fifo #(
      .DEPTH(1 << BEAT_BITS),
      .BITS (1 + BUS_BITS)
  ) u_words (
      .clk_i,
      .rst_ni,
      .push_i (word_valid_q[1]),
      .data_i ({word_last_q[1], word_i}),
      .valid_o(wvalid_o),
      .pop_i  (w_done),
      .data_o ({wlast_o, wdata_o})
  );

  // The open writes: a ring with one-hot ends. They share an id, so their responses come in order.

  logic [WRITES-1:0] open_q, oldest_q, next_q, match_q;

  function automatic logic [WRITES-1:0] rotated(input logic [WRITES-1:0] place);
    rotated = (place << 1) | (place >> (WRITES - 1));
  endfunction

  wire b_done = bvalid_i && bready_o;

  assign bready_o = open_q != '0;
  assign can_start_o = open_q != '1 && !awvalid_o && !sending_q;
  assign read_must_wait_o = (open_q & match_q) != '0;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {open_q, failed_o, write_error_o} <= '0;
      {oldest_q, next_q} <= {2{WRITES'(1)}};
    end else begin
      open_q <= (open_q | (start_i ? next_q : '0)) & ~(b_done ? oldest_q : '0);
      if (start_i) next_q <= rotated(next_q);
      if (b_done) oldest_q <= rotated(oldest_q);
      failed_o <= b_done && bfailed_i;
      write_error_o <= write_error_o || (b_done && bfailed_i);
    end
  end

  for (genvar n = 0; n < WRITES; n++) begin : g_write
    logic [ADDR_BITS-1:0] address_q;

    always_ff @(posedge clk_i) begin
      if (start_i && next_q[n]) address_q <= victim_address_i;
      match_q[n] <= address_q == read_address_i;
    end
  end
endmodule

`default_nettype wire
