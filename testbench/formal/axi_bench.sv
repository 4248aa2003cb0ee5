// clockway_axi_cache, with cache_stand_in.svh for its cache, between any masters and a memory. The bench follows the
// bursts of one id, which the solver chooses.
`default_nettype none

module axi_bench #(
    parameter int LINE_BYTES = 4,  // at least two words
    localparam int ADDR_BITS = 8,
    localparam int BUS_BITS = 16
) (
    input wire clk_i,
    input wire step_i,

    // The master's choices
    input wire                 awvalid_i, arvalid_i, wvalid_i, s_axi_bready, s_axi_rready, awid_i, s_axi_arid,
    input wire [          7:0] awlen_i, arlen_i,
    input wire [          7:0] long_draws_i,
    input wire [ADDR_BITS-1:0] s_axi_awaddr, s_axi_araddr,
    input wire [          2:0] s_axi_awsize, s_axi_arsize, s_axi_awprot, s_axi_arprot, s_axi_awuser, s_axi_aruser,
    input wire [          1:0] s_axi_awburst, s_axi_arburst, s_axi_wstrb,
    input wire                 s_axi_awlock, s_axi_arlock,
    input wire [          3:0] s_axi_awcache, s_axi_arcache,
    input wire [ BUS_BITS-1:0] s_axi_wdata,

    // The registers' master's
    input wire        lite_awvalid_i, lite_wvalid_i, lite_arvalid_i, s_axil_bready, s_axil_rready,
    input wire [ 7:0] s_axil_awaddr, s_axil_araddr,
    input wire [ 2:0] s_axil_awprot, s_axil_arprot,
    input wire [31:0] s_axil_wdata,
    input wire [ 3:0] s_axil_wstrb,

    // The memory's
    input wire                awready_i, wready_i, arready_i, bvalid_i, rvalid_i, m_axi_bid, m_axi_rid,
    input wire [         1:0] m_axi_bresp, m_axi_rresp,
    input wire [BUS_BITS-1:0] m_axi_rdata
);
  `include "proof.svh"

  (* anyconst *) logic watched_id;

  // Long bursts are rare in the random runs that reach the covers. The solver may have any length.
  wire [7:0] len_mask = &long_draws_i ? 8'hff : 8'h03;
  wire [7:0] s_axi_arlen = arlen_i & len_mask;

  // The master's writes. It plans two at a time, and AW and W each go through them at their own pace.

  logic s_axi_awready, s_axi_wready, s_axi_bvalid, s_axi_bid, s_axi_awid;
  logic [1:0] s_axi_bresp, addressed_q, sent_q, owed_q;  // a bit for each planned write, or each watched one unanswered
  logic [8:0] first_q, second_q;  // {id, length}
  logic [7:0] w_beat_q, s_axi_awlen;

  assign {s_axi_awid, s_axi_awlen} = addressed_q[0] ? second_q : first_q;

  wire s_axi_awvalid = awvalid_i && !addressed_q[1] && !owed_q[1];
  wire s_axi_wvalid = wvalid_i && !sent_q[1] && !owed_q[1];
  wire s_axi_wlast = w_beat_q == 8'(sent_q[0] ? second_q : first_q);

  wire w_done = s_axi_wvalid && s_axi_wready;
  wire [1:0] addressed = s_axi_awvalid && s_axi_awready ? {addressed_q[0], 1'b1} : addressed_q;
  wire [1:0] sent = w_done && s_axi_wlast ? {sent_q[0], 1'b1} : sent_q;
  wire complete = addressed[0] && sent[0];
  wire b_watched = s_axi_bvalid && s_axi_bid == watched_id;
  wire [1:0] still_owed = owed_q >> (b_watched && s_axi_bready);

  always_ff @(posedge clk_i) begin
    if (complete || !rst_ni) begin
      {first_q, second_q} <= {rst_ni ? second_q : {s_axi_arid, s_axi_arlen}, awid_i, awlen_i & len_mask};
    end
    if (!rst_ni) begin
      {addressed_q, sent_q, owed_q, w_beat_q} <= '0;
    end else begin
      {addressed_q, sent_q} <= {addressed >> complete, sent >> complete};
      owed_q <= complete && first_q[8] == watched_id ? {still_owed[0], 1'b1} : still_owed;
      if (w_done) w_beat_q <= s_axi_wlast ? '0 : w_beat_q + 1'b1;
    end
  end

  // Its reads: one at a time with the watched id

  logic s_axi_arready, s_axi_rvalid, s_axi_rid, s_axi_rlast, asked_q;
  logic [1:0] s_axi_rresp;
  logic [BUS_BITS-1:0] s_axi_rdata;
  logic [7:0] left_q;

  wire s_axi_arvalid = arvalid_i && !(asked_q && s_axi_arid == watched_id);
  wire r_watched = s_axi_rvalid && s_axi_rid == watched_id;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) asked_q <= 1'b0;
    else if (s_axi_arvalid && s_axi_arready && s_axi_arid == watched_id) {asked_q, left_q} <= {1'b1, s_axi_arlen};
    else if (r_watched && s_axi_rready) {asked_q, left_q} <= {left_q != '0, left_q - 1'b1};
  end

  // The registers' master holds each valid until it is taken.

  logic s_axil_awready, s_axil_wready, s_axil_arready, s_axil_bvalid, s_axil_rvalid;
  logic s_axil_awvalid, s_axil_wvalid, s_axil_arvalid;
  logic [1:0] s_axil_bresp, s_axil_rresp;
  logic [31:0] s_axil_rdata;
  logic [2:0] lite_stalled_q, lite_open_q;  // AW, W, AR

  wire [2:0] lite_valid = {lite_awvalid_i, lite_wvalid_i, lite_arvalid_i} | lite_stalled_q;
  wire [2:0] lite_ready = {s_axil_awready, s_axil_wready, s_axil_arready};
  wire [2:0] lite_answering = {{2{s_axil_bvalid}}, s_axil_rvalid};
  wire [2:0] lite_answered = lite_answering & {{2{s_axil_bready}}, s_axil_rready};

  assign {s_axil_awvalid, s_axil_wvalid, s_axil_arvalid} = lite_valid;

  always_ff @(posedge clk_i) begin
    lite_stalled_q <= rst_ni ? lite_valid & ~lite_ready : '0;
    lite_open_q <= rst_ni ? (lite_open_q & ~lite_answered) | (lite_valid & lite_ready) : '0;
  end

  // The memory takes one read and one write at a time.

  logic m_axi_awvalid, m_axi_awid, m_axi_awlock, m_axi_wvalid, m_axi_wlast, m_axi_bready;
  logic m_axi_arvalid, m_axi_arid, m_axi_arlock, m_axi_rready, write_error_o;
  logic [ADDR_BITS-1:0] m_axi_awaddr, m_axi_araddr;
  logic [7:0] m_axi_awlen, m_axi_arlen;
  logic [2:0] m_axi_awsize, m_axi_arsize, m_axi_awprot, m_axi_arprot;
  logic [1:0] m_axi_awburst, m_axi_arburst, m_axi_wstrb;
  logic [3:0] m_axi_awcache, m_axi_arcache;
  logic [BUS_BITS-1:0] m_axi_wdata;
  logic has_address_q, has_data_q, has_read_q;
  logic [7:0] m_awlen_q, m_w_beat_q, m_r_left_q;

  wire m_axi_awready = awready_i && !has_address_q;
  wire m_axi_wready = wready_i && !has_data_q;
  wire m_axi_bvalid = bvalid_i && has_address_q && has_data_q;
  wire m_axi_arready = arready_i && !has_read_q;
  wire m_axi_rvalid = rvalid_i && has_read_q;
  wire m_axi_rlast = m_r_left_q == '0;

  always_ff @(posedge clk_i) begin
    if (m_axi_awvalid && m_axi_awready) {has_address_q, m_awlen_q} <= {1'b1, m_axi_awlen};
    if (m_axi_wvalid && m_axi_wready) {has_data_q, m_w_beat_q} <= {m_axi_wlast, m_w_beat_q + 1'b1};
    if (m_axi_arvalid && m_axi_arready) {has_read_q, m_r_left_q} <= {1'b1, m_axi_arlen};
    if (m_axi_rvalid && m_axi_rready) {has_read_q, m_r_left_q} <= {!m_axi_rlast, m_r_left_q - 1'b1};
    if (!rst_ni || (m_axi_bvalid && m_axi_bready)) {has_address_q, has_data_q, m_w_beat_q} <= '0;
    if (!rst_ni) has_read_q <= 1'b0;
  end

  clockway_axi_cache #(
      .SETS(2), .WAYS(2), .LINE_BYTES(LINE_BYTES), .BUS_BITS(BUS_BITS), .ADDR_BITS(ADDR_BITS), .PC_BITS(1), .ID_BITS(1),
      .AXI_ID_BITS(1), .COUNTER_BITS(1)
  ) dut (.*);

  `include "axi_lemmas.svh"

  `STEADY(slave_r, s_axi_rvalid, s_axi_rready, {s_axi_rid, s_axi_rdata, s_axi_rresp, s_axi_rlast})
  `STEADY(slave_b, s_axi_bvalid, s_axi_bready, {s_axi_bid, s_axi_bresp})
  `CLAIM(r_answers_a_read_to_its_last_beat, !r_watched || (asked_q && s_axi_rlast == (left_q == '0)))
  `CLAIM(b_follows_address_and_data, !b_watched || owed_q[0])

  `STEADY(lite_r, s_axil_rvalid, s_axil_rready, {s_axil_rdata, s_axil_rresp})
  `STEADY(lite_b, s_axil_bvalid, s_axil_bready, s_axil_bresp)
  `CLAIM(lite_answers_each_access_once, lite_answering == lite_open_q && (lite_open_q & lite_ready) == '0)

  `STEADY(master_aw, m_axi_awvalid, m_axi_awready,
          {m_axi_awid, m_axi_awaddr, m_axi_awlen, m_axi_awsize, m_axi_awburst, m_axi_awlock, m_axi_awcache,
           m_axi_awprot})
  `STEADY(master_w, m_axi_wvalid, m_axi_wready, {m_axi_wdata, m_axi_wstrb, m_axi_wlast})
  `STEADY(master_ar, m_axi_arvalid, m_axi_arready,
          {m_axi_arid, m_axi_araddr, m_axi_arlen, m_axi_arsize, m_axi_arburst, m_axi_arlock, m_axi_arcache,
           m_axi_arprot})
  `CLAIM(wlast_ends_the_burst, !m_axi_wvalid || ((has_address_q || m_axi_awvalid) &&
         m_axi_wlast == (m_w_beat_q == (has_address_q ? m_awlen_q : m_axi_awlen))))

  `COVER(read_of_many_beats_goes_on, r_watched && left_q == 8'd2)
  `COVER(read_ends, r_watched && s_axi_rlast)
  `COVER(two_writes_await_responses, b_watched && owed_q[1])
  `COVER(data_leads_by_two_bursts, sent_q[1])
  `COVER(address_leads_by_two_bursts, addressed_q[1])
  `COVER(read_bypasses, m_axi_arvalid && m_axi_arlen == 8'd3)
  `COVER(write_bypasses, m_axi_bvalid && m_awlen_q == 8'd3)
endmodule

`default_nettype wire
