// For cache_bench: an AXI memory that stores the watched bit and makes up all others, and the rules that its master
// must keep. It takes any time, interleaves reads, and may fail any burst but those of the watched line.

logic m_axi_awvalid, m_axi_awlock, m_axi_wvalid, m_axi_wlast, m_axi_bready, m_axi_arvalid, m_axi_arlock, m_axi_rready;
logic [MSHR_BITS-1:0] m_axi_awid, m_axi_arid;
logic [ADDR_BITS-1:0] m_axi_awaddr, m_axi_araddr;
logic [7:0] m_axi_awlen, m_axi_arlen;
logic [2:0] m_axi_awsize, m_axi_arsize, m_axi_awprot, m_axi_arprot;
logic [1:0] m_axi_awburst, m_axi_arburst;
logic [3:0] m_axi_awcache, m_axi_arcache;
logic [BUS_BITS-1:0] m_axi_wdata;
logic [BYTES-1:0] m_axi_wstrb;

// Writes. One is complete once it has both its address and its data, and then awaits its response.

logic has_address_q, has_data_q, address_watched_q, data_bit_q, stored_q;
logic [1:0] address_age_q;
logic [BEAT_BITS-1:0] w_beat_q;
logic [4:0] complete_q;
logic [MSHRS-1:0] complete_watched_q;  // the oldest lowest

wire m_axi_bvalid = &b_draws_i && complete_q != '0;
wire [1:0] m_axi_bresp = complete_watched_q[0] ? '0 : bresp_i;

wire w_done = m_axi_wvalid && m_axi_wready;
wire b_done = m_axi_bvalid && m_axi_bready;
wire has_address = has_address_q || (m_axi_awvalid && m_axi_awready);
wire has_data = has_data_q || (w_done && m_axi_wlast);
wire completes = has_address && has_data;
wire address_shown = has_address_q || m_axi_awvalid;
wire address_watched = has_address_q ? address_watched_q : m_axi_awaddr == watched_address;
wire data_bit = w_done && w_beat_q == watched_beat ? m_axi_wdata[watched_bit] : data_bit_q;
wire stored_d = completes && address_watched ? data_bit : stored_q;

always_ff @(posedge clk_i) begin
  {address_watched_q, data_bit_q} <= {address_watched, data_bit};
  if (!rst_ni) begin
    {has_address_q, has_data_q, address_age_q, w_beat_q, complete_q, complete_watched_q} <= '0;
    stored_q <= first_value_i;
  end else begin
    {has_address_q, has_data_q} <= completes ? '0 : {has_address, has_data};
    address_age_q <= completes || !address_shown ? '0 : {address_age_q[0], 1'b1};
    w_beat_q <= w_beat_q + BEAT_BITS'(w_done);
    complete_q <= complete_q + 5'(completes) - 5'(b_done);
    complete_watched_q <= (complete_watched_q | MSHRS'(completes && address_watched) << complete_q) >> b_done;
    stored_q <= stored_d;
  end
end

// Reads, one for each id

logic [(1<<MSHR_BITS)-1:0] asked_q, asked_watched_q;
logic [(BEAT_BITS<<MSHR_BITS)-1:0] r_beats_q;

wire [BEAT_BITS-1:0] r_beat = r_beats_q[m_axi_rid*BEAT_BITS+:BEAT_BITS];
wire r_watched = asked_watched_q[m_axi_rid] && r_beat == watched_beat;
wire [BUS_BITS-1:0] r_mask = BUS_BITS'(r_watched) << watched_bit;

wire m_axi_rvalid = rvalid_i && asked_q[m_axi_rid];
wire m_axi_rlast = &r_beat;
wire [1:0] m_axi_rresp = asked_watched_q[m_axi_rid] ? '0 : rresp_i;
wire [BUS_BITS-1:0] m_axi_rdata = stored_q ? rdata_i | r_mask : rdata_i & ~r_mask;
wire r_done = m_axi_rvalid && m_axi_rready;

for (genvar id = 0; id < 1 << MSHR_BITS; id++) begin : g_read
  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {asked_q[id], r_beats_q[id*BEAT_BITS+:BEAT_BITS]} <= '0;
    end else if (m_axi_arvalid && m_axi_arready && m_axi_arid == id) begin
      {asked_q[id], asked_watched_q[id]} <= {1'b1, m_axi_araddr == watched_address};
    end else if (r_done && m_axi_rid == id) begin
      {asked_q[id], r_beats_q[id*BEAT_BITS+:BEAT_BITS]} <= {!m_axi_rlast, r_beat + 1'b1};
    end
  end
end

// The rules

wire [12:0] line_burst = {8'(BEATS - 1), 3'($clog2(BYTES)), 2'b01};
wire reading_watched = (asked_q & asked_watched_q) != '0 || (m_axi_arvalid && m_axi_araddr == watched_address);
wire writing_watched = complete_watched_q != '0 || (address_shown && address_watched);

`STEADY(aw, m_axi_awvalid, m_axi_awready,
        {m_axi_awid, m_axi_awaddr, m_axi_awlen, m_axi_awsize, m_axi_awburst, m_axi_awlock, m_axi_awcache, m_axi_awprot})
`STEADY(w, m_axi_wvalid, m_axi_wready, {m_axi_wdata, m_axi_wstrb, m_axi_wlast})
`STEADY(ar, m_axi_arvalid, m_axi_arready,
        {m_axi_arid, m_axi_araddr, m_axi_arlen, m_axi_arsize, m_axi_arburst, m_axi_arlock, m_axi_arcache, m_axi_arprot})

`CLAIM(write_is_one_line, !m_axi_awvalid ||
       ({m_axi_awlen, m_axi_awsize, m_axi_awburst} == line_burst && m_axi_awaddr[OFFSET_BITS-1:0] == '0))
`CLAIM(read_is_one_line, !m_axi_arvalid ||
       ({m_axi_arlen, m_axi_arsize, m_axi_arburst} == line_burst && m_axi_araddr[OFFSET_BITS-1:0] == '0))
`CLAIM(wlast_ends_the_burst, !m_axi_wvalid || (m_axi_wlast == &w_beat_q && &m_axi_wstrb))
`CLAIM(w_does_not_wait_for_awready, !address_age_q[1] || has_data_q || m_axi_wvalid)
`CLAIM(aw_does_not_wait_for_wready, !(m_axi_wvalid || has_data_q) || address_shown)

// With these three, a memory that queues more, or that stores a write at another time, would give the same answers.
`CLAIM(writes_do_not_overlap, !(m_axi_awvalid && has_address_q) && !(m_axi_wvalid && has_data_q))
`CLAIM(one_read_for_each_id, !m_axi_arvalid || !asked_q[m_axi_arid])
`CLAIM(no_read_overlaps_a_write, !(reading_watched && writing_watched))

`COVER(data_before_address, has_data_q)
`COVER(reads_interleave, MSHRS == 1 || (r_done && r_beat == '0 && r_beats_q != '0))
`COVER(two_writes_await_responses, MSHRS == 1 || complete_q == 5'd2)
