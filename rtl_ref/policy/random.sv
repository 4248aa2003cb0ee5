// random: a 32-bit xorshift generator steps at each eviction, and is scaled to the ways. ARG0 is the seed.
`default_nettype none
/* verilator lint_off DECLFILENAME */

module clockway_policy_random
  `include "clockway_policy.svh"

  if (ARG0 == 0) begin : g_seed
    clockway_error_SEED_must_not_be_0 u_error ();
  end

  function automatic logic [31:0] xorshift(input logic [31:0] x);
    xorshift = x ^ (x << 13);
    xorshift = xorshift ^ (xorshift >> 17);
    xorshift = xorshift ^ (xorshift << 5);
  endfunction

  // The multiplier spreads a small seed over all the bits.
  localparam [31:0] START = 32'(ARG0) * 32'h9E3779B1;

  // One step ahead, so that the victim comes straight from the register.
  logic [31:0] draw_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) draw_q <= xorshift(START);
    else if (evict_i) draw_q <= xorshift(draw_q);
  end

  wire [35:0] scaled = 36'(draw_q) * 36'(WAYS);

  assign victim_o = WAYS'(1) << (scaled >> 32);

  assign psel_o = '0;
  assign busy_o = 1'b0;
endmodule

`default_nettype wire
