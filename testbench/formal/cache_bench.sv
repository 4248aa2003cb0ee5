// clockway_cache between any requester and any AXI memory. The bench makes the solver's inputs legal, so it needs no
// assumption about them. It follows one bit of memory, the watched one, which the solver chooses.
// A choice made of several draws is as free as any for the solver, but rare in the random runs that reach the covers.
`default_nettype none

module cache_bench #(
    parameter int SETS = 2,  // from 2
    parameter int WAYS = 2,
    parameter int BEATS = 2,  // from 2
    parameter int BUS_BITS = 8,
    parameter int TAG_BITS = 2,
    parameter int MSHRS = 2,
    parameter [255:0] POLICY = "any",
    localparam int BYTES = BUS_BITS / 8,
    localparam int SET_BITS = $clog2(SETS),
    localparam int BEAT_BITS = $clog2(BEATS),
    localparam int LINE_BITS = TAG_BITS + SET_BITS,
    localparam int OFFSET_BITS = $clog2(BEATS * BYTES),
    localparam int ADDR_BITS = LINE_BITS + OFFSET_BITS,
    localparam int MSHR_BITS = MSHRS > 1 ? $clog2(MSHRS) : 1
) (
    input wire clk_i,
    input wire step_i,

    // The requester's choices
    input wire                   valid_i,
    input wire [            7:0] stop_draws_i,
    input wire                   baton_i,
    input wire [            3:0] req_key_i,
    input wire [            2:0] op_i,
    input wire                   whole_i,
    input wire [  LINE_BITS-1:0] line_i,
    input wire [OFFSET_BITS-1:0] offset_i,
    input wire                   req_fetch_i,
    input wire                   req_last_i,
    input wire                   req_pc_i,
    input wire [   BUS_BITS-1:0] req_data_i,
    input wire [      BYTES-1:0] req_strb_i,
    input wire                   rsp_ready_i,

    // The memory's
    input wire                 m_axi_awready,
    input wire                 m_axi_wready,
    input wire                 m_axi_arready,
    input wire [          3:0] b_draws_i,
    input wire [          1:0] bresp_i,
    input wire                 rvalid_i,
    input wire [MSHR_BITS-1:0] m_axi_rid,
    input wire [ BUS_BITS-1:0] rdata_i,
    input wire [          1:0] rresp_i,
    input wire                 first_value_i
);
  `include "proof.svh"
  `include "clockway_ops.svh"

  (* anyconst *) logic [LINE_BITS-1:0] watched_line;
  (* anyconst *) logic [BEAT_BITS-1:0] watched_beat;
  (* anyconst *) logic [$clog2(BUS_BITS)-1:0] watched_bit;

  wire [ADDR_BITS-1:0] watched_address = {watched_line, {OFFSET_BITS{1'b0}}};
  wire [$clog2(BYTES):0] watched_byte = ($clog2(BYTES) + 1)'(watched_bit >> 3);

  // The requester. The later beats of a reference repeat the operation and the line of its first.

  logic req_ready_o, open_q, stopped_q;
  logic known_q, value_q;  // the watched bit, as the accepted beats have left it
  logic [LINE_BITS+3:0] header_q;
  logic [2:0] req_op_i;
  logic req_whole_i;
  logic [LINE_BITS-1:0] line;

  assign {req_op_i, req_whole_i, line} = open_q ? header_q : {op_i, whole_i, line_i};

  // The bit has no known value from the start of these, until it is written.
  function automatic logic discards(input logic [2:0] op_code, input logic whole);
    discards = op_code == OP_INVALIDATE || (op_code == OP_WRITEBACK && whole);
  endfunction

  wire req_valid_i = valid_i && !stopped_q;
  wire accept = req_valid_i && req_ready_o;
  wire on_word = line == watched_line && offset_i[OFFSET_BITS-1-:BEAT_BITS] == watched_beat;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {open_q, known_q, value_q} <= {2'b01, first_value_i};
    end else if (accept) begin
      {open_q, header_q} <= {is_reference(req_op_i) && !req_last_i, req_op_i, req_whole_i, line};
      if (!open_q && line == watched_line && discards(req_op_i, req_whole_i)) known_q <= 1'b0;
      if (on_word && is_write(req_op_i) && req_strb_i[watched_byte]) begin
        {known_q, value_q} <= {1'b1, req_data_i[watched_bit]};
      end
    end
  end

  // The cache looks at four bits of an id, its key, and only carries the rest. So a beat brings what its response is to
  // be checked against:
  //   CHECKED, EXPECTED  a read of the watched bit, and the value that it must find
  //   LAST, BARRIER      what the beat is
  //   TAKES, GIVES       for the beats of one key, and the barriers: each takes a baton of one bit from the one before,
  //                      and gives the solver's choice to the next. A swapped, skipped or doubled response shows
  //   FINAL              a barrier after which the requester stops
  localparam int EXPECTED = 4, CHECKED = 5, LAST = 6, BARRIER = 7, TAKES = 8, GIVES = 9, FINAL = 10, ID_BITS = 11;

  (* anyconst *) logic [3:0] watched_key;
  logic accepted_baton_q, answered_baton_q, ended_q, rsp_valid_o, rsp_last_o, rsp_error_o;
  logic [ID_BITS-1:0] rsp_id_o;
  logic [BUS_BITS-1:0] rsp_data_o;

  wire stops = &stop_draws_i;
  wire barrier = !is_reference(req_op_i);
  wire [ID_BITS-1:0] req_id_i = {barrier && stops, baton_i, accepted_baton_q, barrier, barrier || req_last_i,
                                 on_word && req_op_i == OP_READ && known_q, value_q, req_key_i};

  function automatic logic is_followed(input logic [ID_BITS-1:0] id);
    is_followed = id[BARRIER] || id[3:0] == watched_key;
  endfunction

  // {all is in order, the baton}, after one more beat if it is present.
  function automatic logic [1:0] relay(input logic [1:0] so_far, input logic present, input logic [ID_BITS-1:0] id,
                                       input logic last);
    relay = {so_far[1] && (!present || last == id[LAST]), so_far[0]};
    if (present && is_followed(id)) relay = {relay[1] && id[TAKES] == so_far[0], id[GIVES]};
  endfunction

  wire [1:0] past_response = relay({1'b1, answered_baton_q}, rsp_valid_o, rsp_id_o, rsp_last_o);
  wire ended = ended_q || (rsp_valid_o && rsp_id_o[FINAL]);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {accepted_baton_q, answered_baton_q, stopped_q, ended_q} <= {2'b00, {2{stops}}};
    end else begin
      if (accept && is_followed(req_id_i)) {accepted_baton_q, stopped_q} <= {baton_i, req_id_i[FINAL]};
      if (rsp_ready_i) answered_baton_q <= past_response[0];
      ended_q <= ended;
    end
  end

  `include "cache_memory.svh"

  clockway_cache #(
      .SETS(SETS), .WAYS(WAYS), .LINE_BYTES(BEATS * BYTES), .BUS_BITS(BUS_BITS), .ADDR_BITS(ADDR_BITS), .PC_BITS(1),
      .MSHRS(MSHRS), .ID_BITS(ID_BITS), .AXI_ID_BITS(MSHR_BITS), .COUNTER_BITS(1), .POLICY(POLICY)
  ) dut (
      .clk_i, .rst_ni, .req_valid_i, .req_ready_o, .req_id_i, .req_op_i, .req_fetch_i, .req_whole_i, .req_last_i,
      .req_pc_i, .req_addr_i({line, offset_i}), .req_data_i, .req_strb_i,
      .rsp_valid_o, .rsp_ready_i, .rsp_id_o, .rsp_last_o, .rsp_data_o, .rsp_error_o,
      .m_axi_awvalid, .m_axi_awready, .m_axi_awid, .m_axi_awaddr, .m_axi_awlen, .m_axi_awsize, .m_axi_awburst,
      .m_axi_awlock, .m_axi_awcache, .m_axi_awprot,
      .m_axi_wvalid, .m_axi_wready, .m_axi_wdata, .m_axi_wstrb, .m_axi_wlast,
      .m_axi_bvalid, .m_axi_bready, .m_axi_bid(m_axi_awid), .m_axi_bresp,
      .m_axi_arvalid, .m_axi_arready, .m_axi_arid, .m_axi_araddr, .m_axi_arlen, .m_axi_arsize, .m_axi_arburst,
      .m_axi_arlock, .m_axi_arcache, .m_axi_arprot,
      .m_axi_rvalid, .m_axi_rready, .m_axi_rid, .m_axi_rdata, .m_axi_rresp, .m_axi_rlast
  );

  `include "cache_probes.svh"
  `include "cache_tag_lemmas.svh"
  `include "cache_data_lemmas.svh"
  `include "cache_memory_lemmas.svh"
  `include "cache_order_lemmas.svh"

  // Claims. Those about the AXI port are in cache_memory.svh.

  function automatic logic is_right(input logic [ID_BITS-1:0] id, input logic error, input logic [BUS_BITS-1:0] word);
    is_right = !id[CHECKED] || (!error && word[watched_bit] == id[EXPECTED]);
  endfunction

  `CLAIM(read_returns_last_write, !rsp_valid_o || is_right(rsp_id_o, rsp_error_o, rsp_data_o))
  `CLAIM(responses_keep_their_order, past_response[1])
  `CLAIM(barrier_leaves_memory_idle, !ended || !(address_shown || m_axi_wvalid || complete_q != '0 || m_axi_bready ||
                                                 m_axi_arvalid || asked_q != '0 || m_axi_rready))
  `CLAIM(no_line_in_two_ways, twins == '0)
  `CLAIM(at_most_one_way_hits, !dut.match_valid || at_most_one(dut.match_way))
  `STEADY(response, rsp_valid_o, rsp_ready_i, {rsp_id_o, rsp_last_o, rsp_error_o, rsp_data_o})

  // Covers

  logic changed_q, returned_q;  // memory's copy of the bit has changed; and has then been read back

  always_ff @(posedge clk_i) begin
    changed_q  <= rst_ni && (changed_q || stored_d != stored_q);
    returned_q <= rst_ni && (returned_q || (changed_q && r_done && r_watched));
  end

  `COVER(read_after_write_back_and_refill, returned_q && dut.u_data.access_q && dut.u_data.header_q[2+CHECKED])
  `COVER(read_merges_with_a_miss, dut.merges && dut.u_issue.id_q[CHECKED])
  `COVER(read_passes_a_miss, dut.u_issue.passes && dut.u_issue.id_q[CHECKED] && dut.refilling != '0)
  `COVER(final_barrier_follows_a_write_back, changed_q && ended)
  `COVER(every_way_is_filled, filled == '1)
  `COVER(failed_line_is_dropped, dut.drop)
endmodule

`default_nettype wire
