// For axi_bench: a body for clockway_cache that keeps its promises and is otherwise the solver's to steer. It holds
// three beats, and has one read and one write at a time under way.

`include "clockway_ops.svh"

localparam int BEATS = LINE_BYTES * 8 / BUS_BITS;
localparam int LAST = ID_BITS, BARRIER = ID_BITS + 1;  // in a beat, above its id

(* anyseq *) logic accepts, answers, passes, error, starts_read, starts_write, takes_r;
(* anyseq *) logic [BUS_BITS-1:0] word;
(* anyseq *) logic [ADDR_BITS-1:0] address;
(* anyseq *) logic [COUNTER_BITS+32:0] status;

// Beats. The newer may pass the older, unless they share a key or one is a barrier.

logic [1:0] held_q;
logic [BARRIER:0] older_q, newer_q;
logic active_q, reading_q, writing_q;  // it is not active once the latest beat, a barrier, has its response

wire accept = req_valid_i && req_ready_o;
wire barrier = !is_reference(req_op_i);
wire [BARRIER:0] beat = {barrier, req_last_i || barrier, req_id_i};
wire overtakes = passes && held_q[1] && !older_q[BARRIER] && !newer_q[BARRIER] && older_q[3:0] != newer_q[3:0];
wire only_a_barrier = held_q == 2'b01 && older_q[BARRIER];
wire leaves = answers && held_q[0] && (!rsp_valid_o || rsp_ready_i) && !(only_a_barrier && (reading_q || writing_q));
wire settles = leaves && only_a_barrier;
wire [1:0] kept = held_q >> leaves;

assign req_ready_o = accepts && !held_q[1];

always_ff @(posedge clk_i) begin
  if (!rst_ni) {held_q, rsp_valid_o, active_q} <= '0;
  else {held_q, rsp_valid_o, active_q} <=
      {accept ? {kept[0], 1'b1} : kept, leaves || (rsp_valid_o && !rsp_ready_i), accept || (active_q && !settles)};
  if (leaves) {rsp_last_o, rsp_id_o, rsp_error_o, rsp_data_o} <=
      {overtakes ? newer_q[LAST:0] : older_q[LAST:0], error, word};
  if (!kept[0]) older_q <= beat;
  else if (leaves && !overtakes) older_q <= newer_q;
  if (!kept[1]) newer_q <= beat;
end

// Memory

logic [$clog2(BEATS)-1:0] w_beat_q;

wire read_starts = starts_read && active_q && !settles && !reading_q;
wire write_starts = starts_write && active_q && !settles && !writing_q;
wire w_done = m_axi_wvalid && m_axi_wready;

always_ff @(posedge clk_i) begin
  if (!rst_ni) begin
    {reading_q, writing_q, m_axi_arvalid, m_axi_awvalid, m_axi_wvalid, w_beat_q} <= '0;
  end else begin
    reading_q <= read_starts || (reading_q && !(m_axi_rvalid && m_axi_rready && m_axi_rlast));
    writing_q <= write_starts || (writing_q && !m_axi_bvalid);
    m_axi_arvalid <= read_starts || (m_axi_arvalid && !m_axi_arready);
    m_axi_awvalid <= write_starts || (m_axi_awvalid && !m_axi_awready);
    m_axi_wvalid <= write_starts || (m_axi_wvalid && !(w_done && m_axi_wlast));
    if (w_done) w_beat_q <= w_beat_q + 1'b1;
  end
  if (!m_axi_arvalid) {m_axi_araddr, m_axi_arid, m_axi_arprot} <= {address, AXI_ID_BITS'(word), error, 2'b00};
  if (!m_axi_awvalid) m_axi_awaddr <= address;
  if (!m_axi_wvalid || m_axi_wready) m_axi_wdata <= word;
end

assign {m_axi_rready, m_axi_bready, m_axi_wlast, m_axi_wstrb} =
    {reading_q && takes_r, writing_q, &w_beat_q, {BUS_BITS / 8{1'b1}}};
assign {m_axi_awlen, m_axi_awsize, m_axi_awburst, m_axi_awcache,
        m_axi_arlen, m_axi_arsize, m_axi_arburst, m_axi_arcache} =
    {2{8'(BEATS - 1), 3'($clog2(BUS_BITS / 8)), 2'b01, 4'b0011}};
assign {m_axi_awid, m_axi_awlock, m_axi_awprot, m_axi_arlock} = '0;
assign {count_reads_o, count_read_misses_o, count_writes_o, count_write_misses_o, count_fetches_o, count_fetch_misses_o,
        count_writebacks_in_o, count_writeback_in_misses_o, count_evictions_o, count_writebacks_o, count_dirty_o,
        count_merged_misses_o} = {12{status[COUNTER_BITS-1:0]}};
assign {write_error_o, psel_o} = status[COUNTER_BITS+:33];

// What cache_bench takes for granted is a claim here.

logic open_q;
logic [ADDR_BITS+3:0] header_q;

wire [ADDR_BITS+3:0] header = {req_op_i, req_whole_i, req_addr_i >> $clog2(LINE_BYTES)};

always_ff @(posedge clk_i) begin
  if (!rst_ni) open_q <= 1'b0;
  else if (accept) {open_q, header_q} <= {!beat[LAST], header};
end

(* keep, claim *) wire claim_beats_of_a_reference_agree = rst_ni && accept && open_q && header != header_q;
(* keep, claim *) wire claim_cache_gets_only_its_own_answers =
    rst_ni && ((m_axi_rvalid && !reading_q) || (m_axi_bvalid && !writing_q));
