// Assertions on every channel of clockway_cache, for inclusion in its body. They hold both ends to the protocol.

clockway_channel_check #(.BITS(ID_BITS + 6 + PC_BITS + ADDR_BITS + BUS_BITS + BYTES)) u_check_req (
    .clk_i, .rst_ni, .valid_i(req_valid_i), .ready_i(req_ready_o),
    .payload_i({req_id_i, req_op_i, req_fetch_i, req_whole_i, req_last_i, req_pc_i, req_addr_i, req_data_i, req_strb_i})
);
clockway_channel_check #(.BITS(ID_BITS + 2 + BUS_BITS)) u_check_rsp (
    .clk_i, .rst_ni, .valid_i(rsp_valid_o), .ready_i(rsp_ready_i),
    .payload_i({rsp_id_o, rsp_last_o, rsp_error_o, rsp_data_o})
);
clockway_channel_check #(.BITS(ADDR_BITS)) u_check_aw (
    .clk_i, .rst_ni, .valid_i(m_axi_awvalid), .ready_i(m_axi_awready), .payload_i(m_axi_awaddr)
);
clockway_channel_check #(.BITS(1 + BUS_BITS)) u_check_w (
    .clk_i, .rst_ni, .valid_i(m_axi_wvalid), .ready_i(m_axi_wready), .payload_i({m_axi_wlast, m_axi_wdata})
);
clockway_channel_check #(.BITS(AXI_ID_BITS + ADDR_BITS + 3)) u_check_ar (
    .clk_i, .rst_ni, .valid_i(m_axi_arvalid), .ready_i(m_axi_arready),
    .payload_i({m_axi_arid, m_axi_araddr, m_axi_arprot})
);
clockway_channel_check #(.BITS(AXI_ID_BITS + BUS_BITS + 3)) u_check_r (
    .clk_i, .rst_ni, .valid_i(m_axi_rvalid), .ready_i(m_axi_rready),
    .payload_i({m_axi_rid, m_axi_rdata, m_axi_rresp, m_axi_rlast})
);

clockway_reference_check #(
    .HEADER_BITS(ID_BITS + 5 + TAG_BITS + SET_BITS), .BEATS(BEATS), .BYTES(BYTES)
) u_check_beats (
    .clk_i, .rst_ni, .accept_i(accept),
    .header_i({req_id_i, req_op_i, req_fetch_i, req_whole_i, req_tag, req_set}),
    .whole_i(req_op_i == OP_WRITEBACK && req_whole_i), .last_i(req_last), .beat_i(req_beat), .strb_i(req_strb_i)
);

// B is never stalled, and must answer a write whose address and data have both been transferred.
logic [4:0] check_addresses_q, check_lines_q;

always @(posedge clk_i) begin
  if (!rst_ni) begin
    {check_addresses_q, check_lines_q} <= '0;
  end else begin
    check_addresses_q <= check_addresses_q + 5'(m_axi_awvalid && m_axi_awready) - 5'(m_axi_bvalid);
    check_lines_q <= check_lines_q + 5'(m_axi_wvalid && m_axi_wready && m_axi_wlast) - 5'(m_axi_bvalid);
    if (m_axi_bvalid) assert (m_axi_bready && check_addresses_q != '0 && check_lines_q != '0 && m_axi_bid == m_axi_awid);
  end
end

// An id has one read at a time. R must answer one that has been transferred, and end with the line.
logic [MSHRS-1:0] check_answers;

for (genvar n = 0; n < MSHRS; n++) begin : g_check_read
  logic asked_q;
  logic [BEAT_BITS-1:0] beat_q;

  assign check_answers[n] = asked_q && m_axi_rid == AXI_ID_BITS'(n);

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      asked_q <= 1'b0;
    end else if (m_axi_arvalid && m_axi_arready && m_axi_arid == AXI_ID_BITS'(n)) begin
      assert (!asked_q);
      {asked_q, beat_q} <= {1'b1, {BEAT_BITS{1'b0}}};
    end else if (m_axi_rvalid && m_axi_rready && check_answers[n]) begin
      assert (m_axi_rlast == (beat_q == BEAT_BITS'(BEATS - 1)));
      {asked_q, beat_q} <= {!m_axi_rlast, beat_q + 1'b1};
    end
  end
end

always @(posedge clk_i) begin
  if (rst_ni && m_axi_rvalid) assert (check_answers != '0);
end
