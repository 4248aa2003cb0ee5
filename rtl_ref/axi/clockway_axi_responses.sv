// Sorts the cache's responses by the job that they belong to, and drives R and B with them or with a bypass's.
`default_nettype none

module clockway_axi_responses #(
    parameter int ID_BITS = 1,
    parameter int KEY_BITS = 1,  // the low bits of an id, by which the cache keeps order
    parameter int BUS_BITS = 8
) (
    input wire clk_i,
    input wire rst_ni,

    // From the cache
    input  wire                 valid_i,
    output logic                ready_o,
    input  wire  [ ID_BITS-1:0] id_i,
    input  wire                 flush_i,
    input  wire                 bypass_i,
    input  wire                 write_i,
    input  wire                 last_i,          // of the whole job
    input  wire  [BUS_BITS-1:0] data_i,
    input  wire                 error_i,
    output logic                flush_done_o,
    output logic                bypass_start_o,

    // From memory, during a bypass
    input  wire                 bypassing_i,
    input  wire  [ ID_BITS-1:0] bypass_id_i,
    input  wire                 m_rvalid_i,
    output logic                r_room_o,
    input  wire  [BUS_BITS-1:0] m_rdata_i,
    input  wire  [         1:0] m_rresp_i,
    input  wire                 m_rlast_i,
    input  wire                 m_bvalid_i,
    output logic                b_room_o,
    input  wire  [         1:0] m_bresp_i,

    output logic                rvalid_o,
    input  wire                 rready_i,
    output logic [ ID_BITS-1:0] rid_o,
    output logic [BUS_BITS-1:0] rdata_o,
    output logic [         1:0] rresp_o,
    output logic                rlast_o,
    output logic                bvalid_o,
    input  wire                 bready_i,
    output logic [ ID_BITS-1:0] bid_o,
    output logic [         1:0] bresp_o
);
  localparam [1:0] OKAY = 2'b00, SLVERR = 2'b10;

  wire of_burst = valid_i && !flush_i && !bypass_i;
  wire of_read = of_burst && !write_i;
  wire of_write = of_burst && write_i;
  wire ends_write = of_write && last_i;

  assign ready_o = of_read ? r_room_o : !ends_write || b_room_o;
  assign flush_done_o = valid_i && flush_i;
  assign bypass_start_o = valid_i && bypass_i && last_i;

  // A write has one response for all its beats. Writes may interleave, but not those with one key.

  logic [(1<<KEY_BITS)-1:0] failed_q;

  wire [KEY_BITS-1:0] key = id_i[KEY_BITS-1:0];
  wire write_failed = error_i || failed_q[key];

  always_ff @(posedge clk_i) begin
    if (!rst_ni) failed_q <= '0;
    else if (of_write && ready_o) failed_q[key] <= write_failed && !last_i;
  end

  clockway_axi_queue #(.BITS(ID_BITS + BUS_BITS + 3)) u_r (
      .clk_i, .rst_ni, .valid_i(bypassing_i ? m_rvalid_i : of_read), .ready_o(r_room_o),
      .data_i(bypassing_i ? {bypass_id_i, m_rdata_i, m_rresp_i, m_rlast_i} :
                            {id_i, data_i, error_i ? SLVERR : OKAY, last_i}),
      .valid_o(rvalid_o), .ready_i(rready_i), .data_o({rid_o, rdata_o, rresp_o, rlast_o})
  );

  clockway_axi_queue #(.BITS(ID_BITS + 2)) u_b (
      .clk_i, .rst_ni, .valid_i(bypassing_i ? m_bvalid_i : ends_write), .ready_o(b_room_o),
      .data_i(bypassing_i ? {bypass_id_i, m_bresp_i} : {id_i, write_failed ? SLVERR : OKAY}),
      .valid_o(bvalid_o), .ready_i(bready_i), .data_o({bid_o, bresp_o})
  );
endmodule

`default_nettype wire
