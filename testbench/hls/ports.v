// The ports of both designs that Bambu makes. From them Verilator writes the header against which
// clang-tidy checks the C++ benches, where there is no Bambu. Nothing runs this.
module ports (
    input clock, reset, start_port,
    output done_port,
    input [7:0] op, strobes,
    input [31:0] address, rows, starts, columns, values, x, y,
    input [63:0] pc, write_data,
    output [63:0] read_data,
    output [31:0] victim,
    output [7:0] status,
    output read_data_vld, status_vld, victim_vld,

    input m_axi_memory_awready, m_axi_memory_wready, m_axi_memory_bvalid, m_axi_memory_arready,
    input m_axi_memory_rvalid, m_axi_memory_rlast,
    input [255:0] m_axi_memory_rdata,
    output m_axi_memory_awvalid, m_axi_memory_wvalid, m_axi_memory_bready, m_axi_memory_arvalid,
    output m_axi_memory_rready,
    output [31:0] m_axi_memory_awaddr, m_axi_memory_araddr, m_axi_memory_wstrb,
    output [7:0] m_axi_memory_awlen, m_axi_memory_arlen,
    output [2:0] m_axi_memory_awsize, m_axi_memory_arsize,
    output [255:0] m_axi_memory_wdata
);
endmodule
