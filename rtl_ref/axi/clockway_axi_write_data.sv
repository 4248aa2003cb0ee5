// The W channel's queue. It looks a line ahead: the cache must be told with a write-back's first beat whether every
// byte will be written, and only the strobes can say so.
`default_nettype none

module clockway_axi_write_data #(
    parameter int DEPTH = 2,  // a power of two, at least BEATS
    parameter int BEATS = 2,
    parameter int BUS_BITS = 8
) (
    input wire clk_i,
    input wire rst_ni,

    input  wire                   wvalid_i,
    output logic                  wready_o,
    input  wire  [  BUS_BITS-1:0] wdata_i,
    input  wire  [BUS_BITS/8-1:0] wstrb_i,
    input  wire                   wlast_i,

    output logic                  valid_o,
    input  wire                   ready_i,
    output logic [  BUS_BITS-1:0] data_o,
    output logic [BUS_BITS/8-1:0] strb_o,
    output logic                  last_o,
    output logic                  line_held_o,  // there are BEATS beats here
    output logic                  line_solid_o  // and they have every strobe
);
  logic [DEPTH-1:0] held_q, solid_q;  // one bit for each beat, the oldest lowest

  wire pop = valid_o && ready_i;
  wire [DEPTH-1:0] kept = held_q >> pop;
  wire [DEPTH-1:0] added = wvalid_i && wready_o ? ~kept & ((kept << 1) | DEPTH'(1)) : '0;

  assign line_held_o  = held_q[BEATS-1];
  assign line_solid_o = &solid_q[BEATS-1:0];

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {held_q, solid_q} <= '0;
    end else begin
      held_q  <= kept | added;
      solid_q <= (solid_q >> pop) | (&wstrb_i ? added : '0);
    end
  end

  clockway_axi_queue #(.DEPTH(DEPTH), .BITS(BUS_BITS + BUS_BITS / 8 + 1)) u_beats (
      .clk_i, .rst_ni, .valid_i(wvalid_i), .ready_o(wready_o), .data_i({wdata_i, wstrb_i, wlast_i}),
      .valid_o, .ready_i, .data_o({data_o, strb_o, last_o})
  );
endmodule

`default_nettype wire
