// clockway_cache behind an AXI4 slave port, with AXI4-Lite registers. docs/integration.md describes it.
`default_nettype none

module clockway_axi_cache #(
    parameter int SETS = 128,
    parameter int WAYS = 8,
    parameter int LINE_BYTES = 64,
    parameter int BUS_BITS = 64,
    parameter int ADDR_BITS = 32,
    parameter int PC_BITS = ADDR_BITS,
    parameter int MSHRS = 4,
    parameter int ID_BITS = 4,
    parameter int AXI_ID_BITS = 4,
    parameter int COUNTER_BITS = 48,
    parameter int WRITEBACK_TOUCH = 0,
    parameter int BYPASS_NON_CACHEABLE = 0,

    // The policy, and its parameters by name
    parameter [255:0] POLICY = "dueling-clock",
    parameter int INSERT = 0,
    parameter int LEADERS = 0,
    parameter int PSEL_BITS = 10,
    parameter int K = 2,
    parameter int HISTORY = WAYS,
    parameter int SEED = 1,

    // The same by position, which is how any policy receives them
    parameter int POLICY_ARG0 =
        POLICY == 256'("clock") || POLICY == 256'("scan-clock") ? INSERT :
        POLICY == 256'("lru-k") ? K : POLICY == 256'("random") ? SEED : LEADERS,
    parameter int POLICY_ARG1 = POLICY == 256'("lru-k") ? HISTORY : PSEL_BITS,
    parameter int POLICY_ARG2 = INSERT,
    parameter int POLICY_ARG3 = 0
) (
    input wire clk_i,
    input wire rst_ni,

    // Slave: writes. AxUSER is {program counter, fetch, write-back}.
    input  wire                  s_axi_awvalid,
    output logic                 s_axi_awready,
    input  wire  [  ID_BITS-1:0] s_axi_awid,
    input  wire  [ADDR_BITS-1:0] s_axi_awaddr,
    input  wire  [          7:0] s_axi_awlen,
    input  wire  [          2:0] s_axi_awsize,
    input  wire  [          1:0] s_axi_awburst,
    input  wire                  s_axi_awlock,
    input  wire  [          3:0] s_axi_awcache,
    input  wire  [          2:0] s_axi_awprot,
    input  wire  [  PC_BITS+1:0] s_axi_awuser,

    input  wire                   s_axi_wvalid,
    output logic                  s_axi_wready,
    input  wire  [  BUS_BITS-1:0] s_axi_wdata,
    input  wire  [BUS_BITS/8-1:0] s_axi_wstrb,
    input  wire                   s_axi_wlast,
    output logic                  s_axi_bvalid,
    input  wire                   s_axi_bready,
    output logic [   ID_BITS-1:0] s_axi_bid,
    output logic [           1:0] s_axi_bresp,

    // Slave: reads
    input  wire                  s_axi_arvalid,
    output logic                 s_axi_arready,
    input  wire  [  ID_BITS-1:0] s_axi_arid,
    input  wire  [ADDR_BITS-1:0] s_axi_araddr,
    input  wire  [          7:0] s_axi_arlen,
    input  wire  [          2:0] s_axi_arsize,
    input  wire  [          1:0] s_axi_arburst,
    input  wire                  s_axi_arlock,
    input  wire  [          3:0] s_axi_arcache,
    input  wire  [          2:0] s_axi_arprot,
    input  wire  [  PC_BITS+1:0] s_axi_aruser,
    output logic                 s_axi_rvalid,
    input  wire                  s_axi_rready,
    output logic [  ID_BITS-1:0] s_axi_rid,
    output logic [ BUS_BITS-1:0] s_axi_rdata,
    output logic [          1:0] s_axi_rresp,
    output logic                 s_axi_rlast,

    // Memory: writes
    output logic                   m_axi_awvalid,
    input  wire                    m_axi_awready,
    output logic [AXI_ID_BITS-1:0] m_axi_awid,
    output logic [  ADDR_BITS-1:0] m_axi_awaddr,
    output logic [            7:0] m_axi_awlen,
    output logic [            2:0] m_axi_awsize,
    output logic [            1:0] m_axi_awburst,
    output logic                   m_axi_awlock,
    output logic [            3:0] m_axi_awcache,
    output logic [            2:0] m_axi_awprot,
    output logic                   m_axi_wvalid,
    input  wire                    m_axi_wready,
    output logic [   BUS_BITS-1:0] m_axi_wdata,
    output logic [ BUS_BITS/8-1:0] m_axi_wstrb,
    output logic                   m_axi_wlast,
    input  wire                    m_axi_bvalid,
    output logic                   m_axi_bready,
    input  wire  [AXI_ID_BITS-1:0] m_axi_bid,
    input  wire  [            1:0] m_axi_bresp,

    // Memory: reads
    output logic                   m_axi_arvalid,
    input  wire                    m_axi_arready,
    output logic [AXI_ID_BITS-1:0] m_axi_arid,
    output logic [  ADDR_BITS-1:0] m_axi_araddr,
    output logic [            7:0] m_axi_arlen,
    output logic [            2:0] m_axi_arsize,
    output logic [            1:0] m_axi_arburst,
    output logic                   m_axi_arlock,
    output logic [            3:0] m_axi_arcache,
    output logic [            2:0] m_axi_arprot,
    input  wire                    m_axi_rvalid,
    output logic                   m_axi_rready,
    input  wire  [AXI_ID_BITS-1:0] m_axi_rid,
    input  wire  [   BUS_BITS-1:0] m_axi_rdata,
    input  wire  [            1:0] m_axi_rresp,
    input  wire                    m_axi_rlast,

    // Registers
    input  wire         s_axil_awvalid,
    output logic        s_axil_awready,
    input  wire  [ 7:0] s_axil_awaddr,
    input  wire  [ 2:0] s_axil_awprot,
    input  wire         s_axil_wvalid,
    output logic        s_axil_wready,
    input  wire  [31:0] s_axil_wdata,
    input  wire  [ 3:0] s_axil_wstrb,
    output logic        s_axil_bvalid,
    input  wire         s_axil_bready,
    output logic [ 1:0] s_axil_bresp,
    input  wire         s_axil_arvalid,
    output logic        s_axil_arready,
    input  wire  [ 7:0] s_axil_araddr,
    input  wire  [ 2:0] s_axil_arprot,
    output logic        s_axil_rvalid,
    input  wire         s_axil_rready,
    output logic [31:0] s_axil_rdata,
    output logic [ 1:0] s_axil_rresp,

    output logic write_error_o
);
  localparam int BEATS = LINE_BYTES * 8 / BUS_BITS;
  localparam int W_DEPTH = BEATS > 2 ? 2 * BEATS : 4;  // one line fills while another drains
  localparam int USER_WRITEBACK = 0, USER_FETCH = 1, USER_PC = 2;
  localparam int SHAPE_BITS = ADDR_BITS + 8 + 3 + 2 + 4 + 3;  // AxADDR, AxLEN, AxSIZE, AxBURST, AxCACHE, AxPROT
  localparam int BURST_BITS = ID_BITS + PC_BITS + 2 + SHAPE_BITS;
  localparam int COUNTERS = 12;

  // The cache keeps order by the low bits of its ids and hands the rest back, so those carry what a response is for.
  localparam int KEY_BITS = 4;
  localparam int PADDED_ID_BITS = ID_BITS > KEY_BITS ? ID_BITS : KEY_BITS;

  if (ID_BITS < 1) begin : g_ids
    clockway_error_ID_BITS_and_AXI_ID_BITS_must_be_at_least_1 u_error ();
  end

  // There is no exclusive monitor, and AXI lets such a slave ignore AxLOCK.
  wire unused_inputs = ^{s_axi_awlock, s_axi_arlock, s_axi_awuser[USER_FETCH], s_axi_aruser[USER_WRITEBACK],
                         s_axil_awprot, s_axil_arprot};

  // The next job: a flush, or the oldest burst

  logic flush_valid, burst_valid, burst_is_write, job_ready;
  logic [BURST_BITS-1:0] burst;

  clockway_axi_arrivals #(.BITS(BURST_BITS), .W_DEPTH(W_DEPTH)) u_arrivals (
      .clk_i, .rst_ni,
      .arvalid_i(s_axi_arvalid), .arready_o(s_axi_arready),
      .read_i({s_axi_arid, s_axi_aruser[USER_PC+:PC_BITS], s_axi_aruser[USER_FETCH], 1'b0,
               s_axi_araddr, s_axi_arlen, s_axi_arsize, s_axi_arburst, s_axi_arcache, s_axi_arprot}),
      .awvalid_i(s_axi_awvalid), .awready_o(s_axi_awready),
      .write_i({s_axi_awid, s_axi_awuser[USER_PC+:PC_BITS], 1'b0, s_axi_awuser[USER_WRITEBACK],
                s_axi_awaddr, s_axi_awlen, s_axi_awsize, s_axi_awburst, s_axi_awcache, s_axi_awprot}),
      .w_taken_i(s_axi_wvalid && s_axi_wready), .wlast_i(s_axi_wlast),
      .valid_o(burst_valid), .ready_i(job_ready && !flush_valid), .is_write_o(burst_is_write), .burst_o(burst)
  );

  logic next_write, next_fetch, next_writeback;
  logic [ID_BITS-1:0] next_id;
  logic [PC_BITS-1:0] next_pc;
  logic [ADDR_BITS-1:0] next_addr;
  logic [7:0] next_len;
  logic [3:0] next_cache;
  logic [2:0] next_size, next_prot;
  logic [1:0] next_burst;

  wire job_valid = flush_valid || burst_valid;

  assign {next_write, next_id, next_pc, next_fetch, next_writeback, next_addr, next_len, next_size, next_burst,
          next_cache, next_prot} = flush_valid ? '0 : {burst_is_write, burst};

  // The present job, and its requests

  logic fetch_q;
  logic [ID_BITS-1:0] id_q;
  logic [PC_BITS-1:0] pc_q;
  logic [SHAPE_BITS-1:0] shape_q;

  always_ff @(posedge clk_i) begin
    if (job_valid && job_ready) begin
      {id_q, pc_q, fetch_q} <= {next_id, next_pc, next_fetch};
      shape_q <= {next_addr, next_len, next_size, next_burst, next_cache, next_prot};
    end
  end

  logic w_valid, w_to_cache, w_last, line_held, line_solid, bypassing, bypass_sends, bypass_done;
  logic [BUS_BITS-1:0] w_data;
  logic [BUS_BITS/8-1:0] w_strb;

  clockway_axi_write_data #(.DEPTH(W_DEPTH), .BEATS(BEATS), .BUS_BITS(BUS_BITS)) u_write_data (
      .clk_i, .rst_ni,
      .wvalid_i(s_axi_wvalid), .wready_o(s_axi_wready), .wdata_i(s_axi_wdata), .wstrb_i(s_axi_wstrb),
      .wlast_i(s_axi_wlast),
      .valid_o(w_valid), .ready_i(w_to_cache || (bypass_sends && m_axi_wready)), .data_o(w_data), .strb_o(w_strb),
      .last_o(w_last), .line_held_o(line_held), .line_solid_o(line_solid)
  );

  logic req_valid, req_ready, req_whole, req_last, req_has_data, req_closing, req_flush, req_write, req_bypass;
  logic [2:0] req_op;
  logic [ADDR_BITS-1:0] req_addr;

  clockway_axi_requests #(
      .ADDR_BITS(ADDR_BITS),
      .LINE_BYTES(LINE_BYTES),
      .BUS_BITS(BUS_BITS),
      .BYPASS_NON_CACHEABLE(BYPASS_NON_CACHEABLE)
  ) u_requests (
      .clk_i, .rst_ni, .valid_i(job_valid), .ready_o(job_ready), .flush_i(flush_valid), .write_i(next_write),
      .writeback_i(next_writeback), .addr_i(next_addr), .len_i(next_len), .size_i(next_size), .burst_i(next_burst),
      .cache_i(next_cache),
      .w_valid_i(w_valid), .w_ready_o(w_to_cache), .w_last_i(w_last),
      .line_held_i(line_held), .line_solid_i(line_solid),
      .req_valid_o(req_valid), .req_ready_i(req_ready), .req_op_o(req_op), .req_whole_o(req_whole),
      .req_last_o(req_last), .req_addr_o(req_addr), .has_data_o(req_has_data), .closing_o(req_closing),
      .flush_o(req_flush), .write_o(req_write), .bypass_o(req_bypass), .bypass_done_i(bypass_done)
  );

  // The cache

  logic rsp_valid, rsp_ready, rsp_last, rsp_error, rsp_closing, rsp_flush, rsp_write, rsp_bypass;
  logic [PADDED_ID_BITS-1:0] rsp_id;
  logic [BUS_BITS-1:0] rsp_data;

  logic awvalid, awlock, wvalid, wlast, bready, arvalid, arlock, rready;
  logic [AXI_ID_BITS-1:0] awid, arid;
  logic [ADDR_BITS-1:0] awaddr, araddr;
  logic [7:0] awlen, arlen;
  logic [3:0] awcache, arcache;
  logic [2:0] awsize, awprot, arsize, arprot;
  logic [1:0] awburst, arburst;
  logic [BUS_BITS-1:0] wdata;
  logic [BUS_BITS/8-1:0] wstrb;

  logic [COUNTER_BITS-1:0] reads, read_misses, writes, write_misses, fetches, fetch_misses;
  logic [COUNTER_BITS-1:0] writebacks_in, writeback_in_misses, evictions, writebacks, dirty, merged_misses;
  logic [31:0] psel;

  /* verilator lint_off PINCONNECTEMPTY */
  clockway_cache #(
      .SETS(SETS),
      .WAYS(WAYS),
      .LINE_BYTES(LINE_BYTES),
      .BUS_BITS(BUS_BITS),
      .ADDR_BITS(ADDR_BITS),
      .PC_BITS(PC_BITS),
      .MSHRS(MSHRS),
      .ID_BITS(4 + PADDED_ID_BITS),
      .AXI_ID_BITS(AXI_ID_BITS),
      .COUNTER_BITS(COUNTER_BITS),
      .WRITEBACK_TOUCH(WRITEBACK_TOUCH),
      .POLICY(POLICY),
      .POLICY_ARG0(POLICY_ARG0),
      .POLICY_ARG1(POLICY_ARG1),
      .POLICY_ARG2(POLICY_ARG2),
      .POLICY_ARG3(POLICY_ARG3)
  ) u_cache (
      .clk_i, .rst_ni,
      .req_valid_i(req_valid), .req_ready_o(req_ready),
      .req_id_i({req_flush, req_bypass, req_write, req_closing, PADDED_ID_BITS'(id_q)}),
      .req_op_i(req_op), .req_fetch_i(fetch_q), .req_whole_i(req_whole), .req_last_i(req_last), .req_pc_i(pc_q),
      .req_addr_i(req_addr), .req_data_i(req_has_data ? w_data : '0), .req_strb_i(req_has_data ? w_strb : '0),
      .rsp_valid_o(rsp_valid), .rsp_ready_i(rsp_ready),
      .rsp_id_o({rsp_flush, rsp_bypass, rsp_write, rsp_closing, rsp_id}),
      .rsp_last_o(rsp_last), .rsp_data_o(rsp_data), .rsp_error_o(rsp_error),
      .m_axi_awvalid(awvalid), .m_axi_awready, .m_axi_awid(awid), .m_axi_awaddr(awaddr), .m_axi_awlen(awlen),
      .m_axi_awsize(awsize), .m_axi_awburst(awburst), .m_axi_awlock(awlock), .m_axi_awcache(awcache),
      .m_axi_awprot(awprot),
      .m_axi_wvalid(wvalid), .m_axi_wready, .m_axi_wdata(wdata), .m_axi_wstrb(wstrb), .m_axi_wlast(wlast),
      .m_axi_bvalid(m_axi_bvalid && !bypassing), .m_axi_bready(bready), .m_axi_bid, .m_axi_bresp,
      .m_axi_arvalid(arvalid), .m_axi_arready, .m_axi_arid(arid), .m_axi_araddr(araddr), .m_axi_arlen(arlen),
      .m_axi_arsize(arsize), .m_axi_arburst(arburst), .m_axi_arlock(arlock), .m_axi_arcache(arcache),
      .m_axi_arprot(arprot),
      .m_axi_rvalid(m_axi_rvalid && !bypassing), .m_axi_rready(rready), .m_axi_rid, .m_axi_rdata, .m_axi_rresp,
      .m_axi_rlast,
      .trace_valid_o(), .trace_hit_o(), .trace_way_o(), .trace_evict_o(), .trace_victim_addr_o(),
      .trace_victim_dirty_o(),
      .count_reads_o(reads), .count_read_misses_o(read_misses), .count_writes_o(writes),
      .count_write_misses_o(write_misses), .count_fetches_o(fetches), .count_fetch_misses_o(fetch_misses),
      .count_writebacks_in_o(writebacks_in), .count_writeback_in_misses_o(writeback_in_misses),
      .count_evictions_o(evictions), .count_writebacks_o(writebacks), .count_dirty_o(dirty),
      .count_merged_misses_o(merged_misses), .psel_o(psel), .write_error_o
  );
  /* verilator lint_on PINCONNECTEMPTY */

  // Responses

  logic flush_done, bypass_start, r_room, b_room;

  wire unused_padding = ^rsp_id;

  clockway_axi_responses #(
      .ID_BITS(ID_BITS),
      .KEY_BITS(ID_BITS < KEY_BITS ? ID_BITS : KEY_BITS),
      .BUS_BITS(BUS_BITS)
  ) u_responses (
      .clk_i, .rst_ni,
      .valid_i(rsp_valid), .ready_o(rsp_ready), .id_i(rsp_id[ID_BITS-1:0]), .flush_i(rsp_flush), .bypass_i(rsp_bypass),
      .write_i(rsp_write), .last_i(rsp_closing && rsp_last), .data_i(rsp_data), .error_i(rsp_error),
      .flush_done_o(flush_done), .bypass_start_o(bypass_start),
      .bypassing_i(bypassing), .bypass_id_i(id_q),
      .m_rvalid_i(m_axi_rvalid), .r_room_o(r_room), .m_rdata_i(m_axi_rdata), .m_rresp_i(m_axi_rresp),
      .m_rlast_i(m_axi_rlast), .m_bvalid_i(m_axi_bvalid), .b_room_o(b_room), .m_bresp_i(m_axi_bresp),
      .rvalid_o(s_axi_rvalid), .rready_i(s_axi_rready), .rid_o(s_axi_rid), .rdata_o(s_axi_rdata),
      .rresp_o(s_axi_rresp), .rlast_o(s_axi_rlast),
      .bvalid_o(s_axi_bvalid), .bready_i(s_axi_bready), .bid_o(s_axi_bid), .bresp_o(s_axi_bresp)
  );

  // Memory belongs to the cache, or to a bypass

  logic bypass_arvalid, bypass_awvalid;

  clockway_axi_bypass u_bypass (
      .clk_i, .rst_ni, .start_i(bypass_start), .write_i(req_write), .active_o(bypassing), .done_o(bypass_done),
      .arvalid_o(bypass_arvalid), .arready_i(m_axi_arready), .awvalid_o(bypass_awvalid), .awready_i(m_axi_awready),
      .sending_o(bypass_sends), .last_w_taken_i(m_axi_wvalid && m_axi_wready && m_axi_wlast),
      .last_r_taken_i(m_axi_rvalid && m_axi_rready && m_axi_rlast), .b_taken_i(m_axi_bvalid && m_axi_bready)
  );

  assign {m_axi_awid, m_axi_awlock, m_axi_arlock} = {awid, awlock, arlock};
  assign m_axi_arid = bypassing ? '0 : arid;
  assign {m_axi_awvalid, m_axi_awaddr, m_axi_awlen, m_axi_awsize, m_axi_awburst, m_axi_awcache, m_axi_awprot} =
      bypassing ? {bypass_awvalid, shape_q} : {awvalid, awaddr, awlen, awsize, awburst, awcache, awprot};
  assign {m_axi_arvalid, m_axi_araddr, m_axi_arlen, m_axi_arsize, m_axi_arburst, m_axi_arcache, m_axi_arprot} =
      bypassing ? {bypass_arvalid, shape_q} : {arvalid, araddr, arlen, arsize, arburst, arcache, arprot};
  assign {m_axi_wvalid, m_axi_wdata, m_axi_wstrb, m_axi_wlast} =
      bypass_sends ? {w_valid, w_data, w_strb, w_last} : {wvalid, wdata, wstrb, wlast};
  assign {m_axi_rready, m_axi_bready} = bypassing ? {r_room, b_room} : {rready, bready};

  clockway_axi_registers #(.COUNTERS(COUNTERS), .COUNTER_BITS(COUNTER_BITS)) u_registers (
      .clk_i, .rst_ni,
      .awvalid_i(s_axil_awvalid), .awready_o(s_axil_awready), .awaddr_i(s_axil_awaddr),
      .wvalid_i(s_axil_wvalid), .wready_o(s_axil_wready), .wdata_i(s_axil_wdata), .wstrb_i(s_axil_wstrb),
      .bvalid_o(s_axil_bvalid), .bready_i(s_axil_bready), .bresp_o(s_axil_bresp),
      .arvalid_i(s_axil_arvalid), .arready_o(s_axil_arready), .araddr_i(s_axil_araddr),
      .rvalid_o(s_axil_rvalid), .rready_i(s_axil_rready), .rdata_o(s_axil_rdata), .rresp_o(s_axil_rresp),
      .counters_i({merged_misses, dirty, writebacks, evictions, writeback_in_misses, writebacks_in,
                   fetch_misses, fetches, write_misses, writes, read_misses, reads}),
      .psel_i(psel), .geometry_i({8'(MSHRS), 8'($clog2(LINE_BYTES)), 8'(WAYS), 8'($clog2(SETS))}),
      .write_error_i(write_error_o),
      .flush_valid_o(flush_valid), .flush_ready_i(job_ready), .flush_done_i(flush_done), .flush_error_i(rsp_error)
  );

`ifndef SYNTHESIS
  // The queues and the cache check the channels that they take. These are the ones that are shared with a bypass.
  clockway_channel_check #(.BITS(SHAPE_BITS)) u_check_aw (
      .clk_i, .rst_ni, .valid_i(m_axi_awvalid), .ready_i(m_axi_awready),
      .payload_i({m_axi_awaddr, m_axi_awlen, m_axi_awsize, m_axi_awburst, m_axi_awcache, m_axi_awprot})
  );
  clockway_channel_check #(.BITS(BUS_BITS + BUS_BITS / 8 + 1)) u_check_w (
      .clk_i, .rst_ni, .valid_i(m_axi_wvalid), .ready_i(m_axi_wready),
      .payload_i({m_axi_wdata, m_axi_wstrb, m_axi_wlast})
  );
  clockway_channel_check #(.BITS(AXI_ID_BITS + SHAPE_BITS)) u_check_ar (
      .clk_i, .rst_ni, .valid_i(m_axi_arvalid), .ready_i(m_axi_arready),
      .payload_i({m_axi_arid, m_axi_araddr, m_axi_arlen, m_axi_arsize, m_axi_arburst, m_axi_arcache, m_axi_arprot})
  );

  always @(posedge clk_i) begin
    if (rst_ni && bypassing) assert (!(req_valid || rsp_valid || arvalid || awvalid || wvalid || rready || bready));
  end
`endif
endmodule

`default_nettype wire
