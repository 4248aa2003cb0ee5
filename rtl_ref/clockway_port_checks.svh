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
clockway_channel_check #(.BITS(ADDR_BITS + 3)) u_check_ar (
    .clk_i, .rst_ni, .valid_i(m_axi_arvalid), .ready_i(m_axi_arready), .payload_i({m_axi_araddr, m_axi_arprot})
);

clockway_reference_check #(
    .HEADER_BITS(ID_BITS + 5 + TAG_BITS + SET_BITS), .BEATS(BEATS), .BYTES(BYTES)
) u_check_beats (
    .clk_i, .rst_ni, .accept_i(accept),
    .header_i({req_id_i, req_op_i, req_fetch_i, req_whole_i, req_tag, req_set}),
    .whole_i(req_op_i == OP_WRITEBACK && req_whole_i), .last_i(req_last), .beat_i(req_beat), .strb_i(req_strb_i)
);

// B and R are never stalled. Each must answer a request that has been transferred, and R must end with the line.
logic [BEAT_BITS-1:0] check_r_beat_q;
logic check_aw_done_q, check_w_done_q, check_ar_done_q;

always @(posedge clk_i) begin
  if (!rst_ni) begin
    {check_r_beat_q, check_aw_done_q, check_w_done_q, check_ar_done_q} <= '0;
  end else begin
    if (m_axi_awvalid && m_axi_awready) check_aw_done_q <= 1'b1;
    if (m_axi_wvalid && m_axi_wready && m_axi_wlast) check_w_done_q <= 1'b1;
    if (m_axi_arvalid && m_axi_arready) check_ar_done_q <= 1'b1;
    if (m_axi_bvalid) begin
      assert (m_axi_bready && check_aw_done_q && check_w_done_q && m_axi_bid == m_axi_awid);
      {check_aw_done_q, check_w_done_q} <= '0;
    end
    if (m_axi_rvalid) begin
      assert (m_axi_rready && check_ar_done_q && m_axi_rid == m_axi_arid);
      assert (m_axi_rlast == (check_r_beat_q == BEAT_BITS'(BEATS - 1)));
      check_r_beat_q  <= m_axi_rlast ? '0 : check_r_beat_q + 1'b1;
      check_ar_done_q <= !m_axi_rlast;
    end
  end
end
