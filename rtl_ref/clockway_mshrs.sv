// The miss registers, and the AXI4 read channels. An MSHR holds the slot that its refill lands in, from the start of
// the miss until no beat is parked on it. Its number is the burst's id, so bursts may come in any order.
`default_nettype none

module clockway_mshrs #(
    parameter int MSHRS = 2,
    parameter int SLOT_BITS = 1,
    parameter int BEAT_BITS = 1,
    parameter int ADDR_BITS = 1,
    parameter int AXI_ID_BITS = 1
) (
    input wire clk_i,
    input wire rst_ni,

    // The entry in DECIDE
    input  wire                  has_slot_i,
    input  wire  [SLOT_BITS-1:0] slot_i,
    input  wire  [ADDR_BITS-1:0] address_i,
    input  wire                  fetch_i,
    input  wire                  start_i,
    output logic                 can_start_o,
    input  wire                  write_finishes_i,  // it will need the array's write port in the next clock

    // One bit for each MSHR
    output logic [MSHRS-1:0] owner_o,       // busy with the slot_i of the clock before
    output logic [MSHRS-1:0] refilling_o,
    output logic [MSHRS-1:0] failed_o,
    input  wire  [MSHRS-1:0] awaited_i,     // a beat is parked on it
    input  wire              write_parks_i, // on owner_o

    // A word lands in the array, or a failed line is dropped
    output logic                 landing_o,
    output logic [SLOT_BITS-1:0] slot_o,
    output logic [BEAT_BITS-1:0] beat_o,
    input  wire                  may_drop_i,
    output logic                 drop_o,
    output logic                 drop_owner_o,  // it is owner_o's
    output logic                 drop_dirty_o,

    output logic                   arvalid_o,
    input  wire                    arready_i,
    output logic [AXI_ID_BITS-1:0] arid_o,
    output logic [  ADDR_BITS-1:0] araddr_o,
    output logic                   arfetch_o,
    input  wire                    rvalid_i,
    output logic                   rready_o,
    input  wire  [AXI_ID_BITS-1:0] rid_i,
    input  wire                    rfailed_i,
    input  wire                    rlast_i
);
  localparam int WAYS = MSHRS;
  `include "clockway_ways.svh"

  localparam int RECORD_BITS = 1 + SLOT_BITS + BEAT_BITS;

  logic [MSHRS-1:0] match_q;
  logic [MSHRS-1:0] chosen_q;  // for the landing or the drop
  logic [MSHRS*RECORD_BITS-1:0] records;
  logic last_q, failed_q;

  wire [MSHRS-1:0] busy = refilling_o | failed_o | awaited_i;
  wire [MSHRS-1:0] taken = start_i ? lowest_way(~busy) : '0;
  wire [MSHRS-1:0] landing = landing_o ? chosen_q : '0;
  wire drop_d = failed_o != '0 && refilling_o == '0 && may_drop_i && !drop_o;

  assign owner_o = match_q & busy;
  assign can_start_o = busy != '1 && !arvalid_o;
  assign rready_o = refilling_o != '0 && !write_finishes_i;
  assign drop_owner_o = (chosen_q & match_q) != '0;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {refilling_o, failed_o, arvalid_o, landing_o, drop_o} <= '0;
    end else begin
      refilling_o <= (refilling_o | taken) & ~(last_q ? landing : '0);
      failed_o <= (failed_o | (failed_q ? landing : '0)) & ~(drop_o ? chosen_q : '0);
      arvalid_o <= start_i || (arvalid_o && !arready_i);
      landing_o <= rvalid_i && rready_o;
      drop_o <= drop_d;
    end
  end

  always_ff @(posedge clk_i) begin
    if (start_i) {arid_o, araddr_o, arfetch_o} <= {AXI_ID_BITS'(way_number(taken)), address_i, fetch_i};
    chosen_q <= drop_d ? lowest_way(failed_o) : MSHRS'(1) << rid_i;
    {last_q, failed_q} <= {rlast_i, rfailed_i};
  end

  for (genvar n = 0; n < MSHRS; n++) begin : g_mshr
    logic dirty_q;
    logic [SLOT_BITS-1:0] slot_q;
    logic [BEAT_BITS-1:0] beat_q;

    always_ff @(posedge clk_i) begin
      match_q[n] <= has_slot_i && slot_q == slot_i;
      if (taken[n]) begin
        {dirty_q, slot_q, beat_q} <= {1'b0, slot_i, {BEAT_BITS{1'b0}}};
      end else begin
        if (write_parks_i && owner_o[n]) dirty_q <= 1'b1;
        if (landing[n]) beat_q <= beat_q + 1'b1;
      end
    end

    assign records[n*RECORD_BITS+:RECORD_BITS] = {dirty_q, slot_q, beat_q};
  end

  clockway_select #(
      .WAYS(MSHRS),
      .BITS(RECORD_BITS)
  ) u_chosen (
      .way_i(chosen_q),
      .fields_i(records),
      .field_o({drop_dirty_o, slot_o, beat_o})
  );
endmodule

`default_nettype wire
