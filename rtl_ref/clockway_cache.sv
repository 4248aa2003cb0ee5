// A non-blocking, set-associative write-back cache with an AXI4 master. docs/hardware.md describes its parameters,
// ports and timing.
`default_nettype none

module clockway_cache #(
    parameter int SETS  /*verilator public*/ = 128,
    parameter int WAYS  /*verilator public*/ = 8,
    parameter int LINE_BYTES  /*verilator public*/ = 64,
    parameter int BUS_BITS  /*verilator public*/ = 64,
    parameter int ADDR_BITS  /*verilator public*/ = 32,
    parameter int PC_BITS  /*verilator public*/ = ADDR_BITS,
    parameter int MSHRS  /*verilator public*/ = 4,
    parameter int ID_BITS  /*verilator public*/ = 4,
    parameter int AXI_ID_BITS  /*verilator public*/ = 4,
    parameter int COUNTER_BITS  /*verilator public*/ = 48,
    parameter int WRITEBACK_TOUCH  /*verilator public*/ = 0,

    // The policy, and its parameters by name
    parameter [255:0] POLICY  /*verilator public*/ = "dueling-clock",
    parameter int INSERT  /*verilator public*/ = 0,
    parameter int LEADERS  /*verilator public*/ = 0,
    parameter int PSEL_BITS  /*verilator public*/ = 10,
    parameter int K  /*verilator public*/ = 2,
    parameter int HISTORY  /*verilator public*/ = WAYS,
    parameter int SEED  /*verilator public*/ = 1,

    // The same by position, which is how any policy receives them
    parameter int POLICY_ARG0  /*verilator public*/ =
        POLICY == 256'("clock") || POLICY == 256'("scan-clock") ? INSERT :
        POLICY == 256'("lru-k") ? K : POLICY == 256'("random") ? SEED : LEADERS,
    parameter int POLICY_ARG1  /*verilator public*/ = POLICY == 256'("lru-k") ? HISTORY : PSEL_BITS,
    parameter int POLICY_ARG2  /*verilator public*/ = INSERT,
    parameter int POLICY_ARG3  /*verilator public*/ = 0
) (
    input wire clk_i,
    input wire rst_ni,

    // Requests
    input  wire                   req_valid_i,
    output logic                  req_ready_o,
    input  wire  [   ID_BITS-1:0] req_id_i,
    input  wire  [           2:0] req_op_i,
    input  wire                   req_fetch_i,
    input  wire                   req_whole_i,
    input  wire                   req_last_i,
    input  wire  [   PC_BITS-1:0] req_pc_i,
    input  wire  [ ADDR_BITS-1:0] req_addr_i,
    input  wire  [  BUS_BITS-1:0] req_data_i,
    input  wire  [BUS_BITS/8-1:0] req_strb_i,

    // Responses
    output logic                rsp_valid_o,
    input  wire                 rsp_ready_i,
    output logic [ ID_BITS-1:0] rsp_id_o,
    output logic                rsp_last_o,
    output logic [BUS_BITS-1:0] rsp_data_o,
    output logic                rsp_error_o,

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

    // Trace: one clock for each reference
    output logic                 trace_valid_o,
    output logic                 trace_hit_o,
    output logic [          3:0] trace_way_o,
    output logic                 trace_evict_o,
    output logic [ADDR_BITS-1:0] trace_victim_addr_o,
    output logic                 trace_victim_dirty_o,

    // Counters and status
    output logic [COUNTER_BITS-1:0] count_reads_o,
    output logic [COUNTER_BITS-1:0] count_read_misses_o,
    output logic [COUNTER_BITS-1:0] count_writes_o,
    output logic [COUNTER_BITS-1:0] count_write_misses_o,
    output logic [COUNTER_BITS-1:0] count_fetches_o,
    output logic [COUNTER_BITS-1:0] count_fetch_misses_o,
    output logic [COUNTER_BITS-1:0] count_writebacks_in_o,
    output logic [COUNTER_BITS-1:0] count_writeback_in_misses_o,
    output logic [COUNTER_BITS-1:0] count_evictions_o,
    output logic [COUNTER_BITS-1:0] count_writebacks_o,
    output logic [COUNTER_BITS-1:0] count_dirty_o,
    output logic [COUNTER_BITS-1:0] count_merged_misses_o,
    output logic [            31:0] psel_o,
    output logic                    write_error_o
);
  `include "clockway_ops.svh"
  `include "clockway_ways.svh"

  localparam int BYTES = BUS_BITS / 8;
  localparam int BEATS = LINE_BYTES / BYTES;
  localparam int SET_SHIFT = $clog2(LINE_BYTES);
  localparam int TAG_SHIFT = SET_SHIFT + $clog2(SETS);

  // A field of no bits is carried as one bit that is always 0.
  localparam int TAG_BITS = ADDR_BITS > TAG_SHIFT ? ADDR_BITS - TAG_SHIFT : 1;
  localparam int SET_BITS = SETS > 1 ? $clog2(SETS) : 1;
  localparam int BEAT_BITS = BEATS > 1 ? $clog2(BEATS) : 1;
  localparam int SLOT_BITS = SETS * WAYS > 1 ? $clog2(SETS * WAYS) : 1;

  clockway_guards #(
      .SETS(SETS),
      .WAYS(WAYS),
      .LINE_BYTES(LINE_BYTES),
      .BUS_BITS(BUS_BITS),
      .ADDR_BITS(ADDR_BITS),
      .PC_BITS(PC_BITS),
      .MSHRS(MSHRS),
      .ID_BITS(ID_BITS),
      .AXI_ID_BITS(AXI_ID_BITS),
      .COUNTER_BITS(COUNTER_BITS)
  ) u_guards ();

  // The request port

  logic advance, flushing, open, room, policy_busy;
  logic [MSHRS-1:0] refilling, failed;

  // A failed line is dropped before the next reference is taken, so that a retry misses.
  assign req_ready_o = advance && !flushing && room && !policy_busy && (failed == '0 || open);

  wire accept = req_valid_i && req_ready_o;
  wire req_last = req_last_i || !is_reference(req_op_i);
  wire [TAG_BITS-1:0] req_tag = TAG_BITS'(req_addr_i >> TAG_SHIFT);
  wire [SET_BITS-1:0] req_set = SETS > 1 ? SET_BITS'(req_addr_i >> SET_SHIFT) : '0;
  wire [BEAT_BITS-1:0] req_beat = BEATS > 1 ? BEAT_BITS'(req_addr_i >> $clog2(BYTES)) : '0;

  // The entry in MATCH

  logic lookup_empty, match_valid, match_first, match_fetch, match_whole;
  logic [2:0] match_op;
  logic [PC_BITS-1:0] match_pc;
  logic [SET_BITS-1:0] match_set, match_next_set;
  logic [TAG_BITS-1:0] match_tag;
  logic [WAYS*TAG_BITS-1:0] match_tags;
  logic [WAYS-1:0] match_filled, match_way;

  // The entry in DECIDE, and what it does

  logic [2:0] op;
  logic [PC_BITS-1:0] pc;
  logic [SET_BITS-1:0] set_index, change_set;
  logic [TAG_BITS-1:0] tag, victim_tag, change_tag;
  logic [WAYS-1:0] way, victim, change_way;
  logic [2*SET_BITS+2:0] store;
  logic fetch, victim_dirty, finish, error, hit, touch, miss, evict, fill, invalidate, demand, replaced;
  logic decide_empty, waiting, dirtied, undirtied, write_line, read_line;

  // What it waits for

  logic slot_busy, any_parked, mshr_free, read_must_wait, can_write, unloading, write_failed;
  logic drop, drop_here, drop_dirty;
  logic [SLOT_BITS-1:0] mshr_slot;

  // A slot has its way on top, so that the data array has no holes when WAYS is not a power of two.
  wire [SLOT_BITS-1:0] slot = (SLOT_BITS'(way_number(way)) << $clog2(SETS)) | SLOT_BITS'(set_index);
  wire [SET_BITS-1:0] drop_set = SETS > 1 ? SET_BITS'(mshr_slot) : '0;
  wire [WAYS-1:0] drop_way = WAYS'(1) << (mshr_slot >> $clog2(SETS));
  wire [ADDR_BITS-1:0] address = (ADDR_BITS'(tag) << TAG_SHIFT) | (ADDR_BITS'(set_index) << SET_SHIFT);
  wire [ADDR_BITS-1:0] victim_address = (ADDR_BITS'(victim_tag) << TAG_SHIFT) | (ADDR_BITS'(set_index) << SET_SHIFT);

  clockway_lookup #(
      .SETS(SETS),
      .WAYS(WAYS),
      .TAG_BITS(TAG_BITS),
      .PC_BITS(PC_BITS)
  ) u_lookup (
      .clk_i, .rst_ni, .advance_i(advance), .flushing_o(flushing), .open_o(open), .empty_o(lookup_empty),
      .accept_i(accept), .op_i(req_op_i), .fetch_i(req_fetch_i), .whole_i(req_whole_i), .last_i(req_last),
      .pc_i(req_pc_i), .set_i(req_set), .tag_i(req_tag),
      .valid_o(match_valid), .first_o(match_first), .op_o(match_op), .fetch_o(match_fetch), .whole_o(match_whole),
      .pc_o(match_pc), .set_o(match_set), .next_set_o(match_next_set), .tag_o(match_tag),
      .tags_o(match_tags), .filled_o(match_filled), .match_o(match_way),
      .change_way_i(change_way), .change_set_i(change_set), .change_filled_i(fill), .change_tag_i(change_tag)
  );

  clockway_decide #(
      .SETS(SETS),
      .WAYS(WAYS),
      .TAG_BITS(TAG_BITS),
      .PC_BITS(PC_BITS),
      .WRITEBACK_TOUCH(WRITEBACK_TOUCH)
  ) u_decide (
      .clk_i, .rst_ni, .advance_o(advance), .empty_o(decide_empty), .waiting_o(waiting),
      .valid_i(match_valid), .first_i(match_first), .op_i(match_op), .fetch_i(match_fetch), .whole_i(match_whole),
      .pc_i(match_pc), .set_i(match_set), .next_set_i(match_next_set), .tag_i(match_tag),
      .tags_i(match_tags), .filled_i(match_filled), .match_i(match_way),
      .op_o(op), .fetch_o(fetch), .pc_o(pc), .set_o(set_index), .tag_o(tag), .way_o(way),
      .victim_tag_o(victim_tag), .victim_dirty_o(victim_dirty), .finish_o(finish), .error_o(error),
      .change_way_o(change_way), .change_set_o(change_set), .change_tag_o(change_tag),
      .store_o(store), .touch_o(touch), .miss_o(miss), .evict_o(evict), .fill_o(fill), .invalidate_o(invalidate),
      .demand_o(demand), .replaced_o(replaced), .victim_i(victim),
      .slot_busy_i(slot_busy), .can_read_i(mshr_free && !read_must_wait), .can_write_i(can_write),
      .serving_i(refilling != '0 || any_parked), .writing_i(m_axi_bready), .unloading_i(unloading),
      .write_failed_i(write_failed), .read_failed_i(failed != '0), .write_line_o(write_line), .read_line_o(read_line),
      .drop_i(drop), .drop_set_i(drop_set), .drop_way_i(drop_way), .drop_here_i(drop_here), .drop_dirty_i(drop_dirty),
      .hit_o(hit), .dirtied_o(dirtied), .undirtied_o(undirtied)
  );

  clockway_policy_choice #(
      .NAME(POLICY),
      .SETS(SETS),
      .WAYS(WAYS),
      .TAG_BITS(TAG_BITS),
      .PC_BITS(PC_BITS),
      .ARG0(POLICY_ARG0),
      .ARG1(POLICY_ARG1),
      .ARG2(POLICY_ARG2),
      .ARG3(POLICY_ARG3)
  ) u_policy (
      .clk_i, .rst_ni, .store_i(store), .set_i(set_index), .tag_i(tag), .pc_i(pc),
      .hit_i(touch), .miss_i(miss), .evict_i(evict), .fill_i(fill), .invalidate_i(invalidate), .way_i(way),
      .demand_i(demand), .replaced_i(replaced), .victim_tag_i(victim_tag),
      .victim_o(victim), .psel_o, .busy_o(policy_busy)
  );

  // ISSUE and the data

  logic issue_valid, merges, write_parks, may_answer, landing;
  logic [MSHRS-1:0] owner, awaited;
  logic [BEAT_BITS-1:0] refill_beat, victim_beat;
  logic [BUS_BITS-1:0] array_word;

  logic issue, issue_last, issue_reads, issue_writes, issue_error;
  logic [ID_BITS-1:0] issue_id;
  logic [SLOT_BITS-1:0] issue_slot;
  logic [BEAT_BITS-1:0] issue_beat;
  logic [BUS_BITS-1:0] issue_data;
  logic [BYTES-1:0] issue_strb;

  clockway_issue #(
      .MSHRS(MSHRS),
      .SETS(SETS),
      .SLOT_BITS(SLOT_BITS),
      .BEATS(BEATS),
      .BUS_BITS(BUS_BITS),
      .ID_BITS(ID_BITS)
  ) u_issue (
      .clk_i, .rst_ni, .room_o(room),
      .accept_i(accept), .id_i(req_id_i), .last_i(req_last), .beat_i(req_beat),
      .data_i(req_data_i), .strb_i(req_strb_i),
      .finish_i(finish), .op_i(op), .hit_i(hit), .error_i(error), .slot_i(slot), .slot_busy_o(slot_busy),
      .valid_o(issue_valid), .any_parked_o(any_parked), .merges_o(merges),
      .owner_i(owner), .refilling_i(refilling), .failed_i(failed), .awaited_o(awaited), .write_parks_o(write_parks),
      .refill_refused_i(m_axi_rvalid && !m_axi_rready),
      .may_answer_i(may_answer), .landing_i(landing), .unloading_i(unloading),
      .issue_o(issue), .id_o(issue_id), .last_o(issue_last), .reads_o(issue_reads), .writes_o(issue_writes),
      .error_o(issue_error), .slot_o(issue_slot), .beat_o(issue_beat), .data_o(issue_data), .strb_o(issue_strb)
  );

  clockway_data #(
      .SLOTS(SETS * WAYS),
      .BEATS(BEATS),
      .BUS_BITS(BUS_BITS),
      .ID_BITS(ID_BITS)
  ) u_data (
      .clk_i, .rst_ni, .may_answer_o(may_answer),
      .issue_i(issue), .id_i(issue_id), .last_i(issue_last), .reads_i(issue_reads), .writes_i(issue_writes),
      .error_i(issue_error), .slot_i(issue_slot), .beat_i(issue_beat), .data_i(issue_data), .strb_i(issue_strb),
      .landing_i(landing), .refill_slot_i(mshr_slot), .refill_beat_i(refill_beat), .refill_data_i(m_axi_rdata),
      .unloading_i(unloading), .victim_slot_i(slot), .victim_beat_i(victim_beat), .word_o(array_word),
      .rsp_valid_o, .rsp_ready_i, .rsp_id_o, .rsp_last_o, .rsp_error_o, .rsp_data_o
  );

  // Memory

  localparam [1:0] AXI_INCR = 2'b01, AXI_SLVERR = 2'b10;
  localparam [3:0] AXI_NORMAL_BUFFERABLE = 4'b0011;

  logic reads_instructions;
  wire stages_empty = lookup_empty && decide_empty && !issue_valid && !open;

  clockway_mshrs #(
      .MSHRS(MSHRS),
      .SLOT_BITS(SLOT_BITS),
      .BEAT_BITS(BEAT_BITS),
      .ADDR_BITS(ADDR_BITS),
      .AXI_ID_BITS(AXI_ID_BITS)
  ) u_mshrs (
      .clk_i, .rst_ni,
      .has_slot_i(way != '0), .slot_i(slot), .address_i(address), .fetch_i(op == OP_READ && fetch),
      .start_i(read_line), .can_start_o(mshr_free), .write_finishes_i(finish && is_write(op)),
      .owner_o(owner), .refilling_o(refilling), .failed_o(failed), .awaited_i(awaited), .write_parks_i(write_parks),
      .landing_o(landing), .slot_o(mshr_slot), .beat_o(refill_beat),
      .may_drop_i(!any_parked && (waiting || stages_empty)),
      .drop_o(drop), .drop_owner_o(drop_here), .drop_dirty_o(drop_dirty),
      .arvalid_o(m_axi_arvalid), .arready_i(m_axi_arready), .arid_o(m_axi_arid), .araddr_o(m_axi_araddr),
      .arfetch_o(reads_instructions),
      .rvalid_i(m_axi_rvalid), .rready_o(m_axi_rready), .rid_i(m_axi_rid),
      .rfailed_i(m_axi_rresp >= AXI_SLVERR), .rlast_i(m_axi_rlast)
  );

  clockway_write_buffer #(
      .WRITES(MSHRS),
      .BEATS(BEATS),
      .BUS_BITS(BUS_BITS),
      .ADDR_BITS(ADDR_BITS)
  ) u_write_buffer (
      .clk_i, .rst_ni, .victim_address_i(victim_address), .start_i(write_line), .can_start_o(can_write),
      .read_address_i(address), .read_must_wait_o(read_must_wait), .failed_o(write_failed), .write_error_o,
      .unloading_o(unloading), .beat_o(victim_beat), .word_i(array_word),
      .awvalid_o(m_axi_awvalid), .awready_i(m_axi_awready), .awaddr_o(m_axi_awaddr),
      .wvalid_o(m_axi_wvalid), .wready_i(m_axi_wready), .wdata_o(m_axi_wdata), .wlast_o(m_axi_wlast),
      .bvalid_i(m_axi_bvalid), .bready_o(m_axi_bready), .bfailed_i(m_axi_bresp >= AXI_SLVERR)
  );

  assign m_axi_awid = '0;
  assign {m_axi_awlen, m_axi_arlen} = {2{8'(BEATS - 1)}};
  assign {m_axi_awsize, m_axi_arsize} = {2{3'($clog2(BYTES))}};
  assign {m_axi_awburst, m_axi_arburst} = {2{AXI_INCR}};
  assign {m_axi_awlock, m_axi_arlock} = '0;
  assign {m_axi_awcache, m_axi_arcache} = {2{AXI_NORMAL_BUFFERABLE}};
  assign m_axi_awprot = '0;
  assign m_axi_arprot = {reads_instructions, 2'b00};
  assign m_axi_wstrb = '1;

  // Trace and counters

  always_ff @(posedge clk_i) begin
    trace_valid_o <= rst_ni && (hit || fill);
    trace_hit_o <= hit;
    trace_way_o <= way_number(way);
    trace_evict_o <= fill && replaced;
  end

  assign trace_victim_addr_o  = trace_evict_o ? victim_address : '0;
  assign trace_victim_dirty_o = trace_evict_o && victim_dirty;

  clockway_counters #(
      .BITS(COUNTER_BITS)
  ) u_counters (
      .clk_i, .rst_ni, .op_i(op), .fetch_i(fetch), .hit_i(hit), .fill_i(fill), .replaced_i(replaced),
      .write_line_i(write_line), .dirtied_i(dirtied), .undirtied_i(undirtied), .merges_i(merges),
      .reads_o(count_reads_o), .read_misses_o(count_read_misses_o),
      .writes_o(count_writes_o), .write_misses_o(count_write_misses_o),
      .fetches_o(count_fetches_o), .fetch_misses_o(count_fetch_misses_o),
      .writebacks_in_o(count_writebacks_in_o), .writeback_in_misses_o(count_writeback_in_misses_o),
      .evictions_o(count_evictions_o), .writebacks_o(count_writebacks_o), .dirty_o(count_dirty_o),
      .merged_misses_o(count_merged_misses_o)
  );

`ifndef SYNTHESIS
  `include "clockway_port_checks.svh"
`endif
endmodule

`default_nettype wire
