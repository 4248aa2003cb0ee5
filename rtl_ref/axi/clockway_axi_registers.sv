// The AXI4-Lite registers. docs/integration.md has their map.
`default_nettype none

module clockway_axi_registers #(
    parameter int COUNTERS = 1,
    parameter int COUNTER_BITS = 1
) (
    input wire clk_i,
    input wire rst_ni,

    input  wire         awvalid_i,
    output logic        awready_o,
    input  wire  [ 7:0] awaddr_i,
    input  wire         wvalid_i,
    output logic        wready_o,
    input  wire  [31:0] wdata_i,
    input  wire  [ 3:0] wstrb_i,
    output logic        bvalid_o,
    input  wire         bready_i,
    output logic [ 1:0] bresp_o,
    input  wire         arvalid_i,
    output logic        arready_o,
    input  wire  [ 7:0] araddr_i,
    output logic        rvalid_o,
    input  wire         rready_i,
    output logic [31:0] rdata_o,
    output logic [ 1:0] rresp_o,

    input wire [COUNTERS*COUNTER_BITS-1:0] counters_i,
    input wire [                     31:0] psel_i,
    input wire [                     31:0] geometry_i,
    input wire                             write_error_i,

    output logic flush_valid_o,
    input  wire  flush_ready_i,
    input  wire  flush_done_i,
    input  wire  flush_error_i
);
  localparam [1:0] OKAY = 2'b00, SLVERR = 2'b10;
  localparam [5:0] CONTROL = 6'd0, STATUS = 6'd1, PSEL = 6'd2, GEOMETRY = 6'd3, FIRST_COUNTER = 6'd16;  // in words

  wire unused_bits = ^{awaddr_i[1:0], araddr_i[1:0], wdata_i[31:1], wstrb_i[3:1]};

  // Writes. A flush that is asked for during another follows it, since the first may have passed newer data.

  logic flush_asked_q, flush_running_q, flush_failed_q;

  wire writes_control = awaddr_i[7:2] == CONTROL;
  wire asks_flush = awready_o && writes_control && wstrb_i[0] && wdata_i[0];
  wire flush_starts = flush_valid_o && flush_ready_i;
  wire flushing = flush_asked_q || flush_running_q;

  assign wready_o = awready_o;
  assign flush_valid_o = flush_asked_q && !flush_running_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {awready_o, bvalid_o, flush_asked_q, flush_running_q, flush_failed_q} <= '0;
    end else begin
      awready_o <= awvalid_i && wvalid_i && !awready_o && !bvalid_o;
      bvalid_o <= awready_o || (bvalid_o && !bready_i);
      flush_asked_q <= asks_flush || (flush_asked_q && !flush_starts);
      flush_running_q <= flush_starts || (flush_running_q && !flush_done_i);
      if (flush_done_i && flush_error_i) flush_failed_q <= 1'b1;
      else if (asks_flush && !flushing) flush_failed_q <= 1'b0;
    end
  end

  always_ff @(posedge clk_i) begin
    if (awready_o) bresp_o <= writes_control ? OKAY : SLVERR;
  end

  // Reads. Reading a counter's low word keeps its high word for the next read, so that a carry cannot come between.

  logic [COUNTER_BITS-1:0] chosen;
  logic [5:0] previous_q;
  logic [31:0] kept_high_q;

  wire [5:0] word = araddr_i[7:2];
  wire [COUNTERS-1:0] choice = word >= FIRST_COUNTER ? COUNTERS'(1) << ((word - FIRST_COUNTER) >> 1) : '0;
  wire [63:0] counter = 64'(chosen);
  wire [31:0] high = previous_q == {word[5:1], 1'b0} ? kept_high_q : counter[63:32];

  clockway_select #(.WAYS(COUNTERS), .BITS(COUNTER_BITS)) u_counter (
      .way_i(choice), .fields_i(counters_i), .field_o(chosen)
  );

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {arready_o, rvalid_o, previous_q} <= '0;
    end else begin
      arready_o <= arvalid_i && !arready_o && !rvalid_o;
      rvalid_o  <= arready_o || (rvalid_o && !rready_i);
      if (arready_o) previous_q <= word;
    end
  end

  always_ff @(posedge clk_i) begin
    if (arready_o) begin
      kept_high_q <= counter[63:32];
      rresp_o <= word <= GEOMETRY || choice != '0 ? OKAY : SLVERR;
      case (word)
        STATUS:   rdata_o <= 32'({write_error_i, flush_failed_q, flushing});
        PSEL:     rdata_o <= psel_i;
        GEOMETRY: rdata_o <= geometry_i;
        default:  rdata_o <= word[0] ? high : counter[31:0];
      endcase
    end
  end
endmodule

`default_nettype wire
