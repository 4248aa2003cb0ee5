// Steps through the addresses of one burst, and tells where they enter and leave lines.
`default_nettype none

module clockway_axi_burst #(
    parameter int ADDR_BITS = 8,
    parameter int LINE_BYTES = 2,
    parameter int BUS_BITS = 8
) (
    input wire clk_i,

    input  wire                  load_i,
    input  wire  [ADDR_BITS-1:0] addr_i,
    input  wire  [          7:0] len_i,
    input  wire  [          2:0] size_i,
    input  wire  [          1:0] burst_i,
    output logic                 malformed_o,  // these inputs describe no sequence of addresses

    // The present beat
    input  wire                  step_i,
    output logic [ADDR_BITS-1:0] addr_o,
    output logic                 last_o,
    output logic                 ends_line_o,
    output logic                 in_last_line_o,
    output logic                 spans_line_o     // from here come all the words of the line, once each
);
  localparam [1:0] FIXED = 2'd0, INCR = 2'd1, WRAP = 2'd2;
  localparam int BUS_SIZE = $clog2(BUS_BITS / 8);
  localparam [7:0] SIZES = 8'((2 << BUS_SIZE) - 1);  // a bit for each AxSIZE that fits the bus
  localparam int BEATS = LINE_BYTES >> BUS_SIZE;
  localparam int PAGE_BITS = 12;  // enough for an offset in a line, or in a WRAP's range
  localparam [PAGE_BITS-1:0] LINE_MASK = PAGE_BITS'(LINE_BYTES - 1);

  wire wrap_is_sound = len_i == 8'd1 || len_i == 8'd3 || len_i == 8'd7 || len_i == 8'd15;
  wire [PAGE_BITS-1:0] wrap_mask = burst_i == WRAP ? ~({8'hff, ~len_i[3:0]} << size_i) : '0;

  assign malformed_o = !SIZES[size_i] || !(burst_i == FIXED || burst_i == INCR || (burst_i == WRAP && wrap_is_sound));

  logic stays_q, circles_q;  // it never leaves its line; it wraps around just that line
  logic [7:0] left_q;  // beats after this one
  logic [2:0] size_q;
  logic [ADDR_BITS-1:0] moving_q;  // the bits that count

  wire [ADDR_BITS-1:0] following = (addr_o | ~({ADDR_BITS{1'b1}} << size_q)) + 1'b1;
  wire [PAGE_BITS-1:0] offset = PAGE_BITS'(addr_o);
  wire [PAGE_BITS-1:0] left_in_line = (LINE_MASK & ~offset) >> size_q;

  assign last_o = left_q == '0;
  assign ends_line_o = last_o || (!stays_q && left_in_line == '0);
  assign in_last_line_o = stays_q || PAGE_BITS'(left_q) <= left_in_line;
  assign spans_line_o = size_q == 3'(BUS_SIZE) && 9'(left_q) + 9'd1 >= 9'(BEATS) &&
                        (stays_q ? circles_q : left_in_line == PAGE_BITS'(BEATS - 1));

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      {addr_o, left_q, size_q} <= {addr_i, len_i, size_i};
      moving_q <= burst_i == INCR ? '1 : ADDR_BITS'(wrap_mask);
      stays_q <= burst_i != INCR && (wrap_mask & ~LINE_MASK) == '0;
      circles_q <= wrap_mask == LINE_MASK;
    end else if (step_i) begin
      addr_o <= (addr_o & ~moving_q) | (following & moving_q);
      left_q <= left_q - 1'b1;
    end
  end
endmodule

`default_nettype wire
