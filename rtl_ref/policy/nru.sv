// nru: one bit a line, set on a hit or a fill; when all are set, the others are cleared. Evict the lowest clear way.
`default_nettype none
/* verilator lint_off DECLFILENAME */

module clockway_policy_nru
  `include "clockway_policy.svh"

  logic [WAYS-1:0] used_q, used_d;

  // One way leaves no choice, so its bit is not stored and reads as clear.
  clockway_set_state #(.SETS(SETS), .BITS(WAYS > 1 ? WAYS : 0)) u_state (
      .clk_i, .store_i, .state_o(used_q), .state_i(used_d)
  );

  wire [WAYS-1:0] marked = used_q | way_i;

  assign used_d = hit_i || fill_i ? (&marked ? way_i : marked) : invalidate_i ? used_q & ~way_i : used_q;
  assign victim_o = lowest_way(~used_q);

  assign psel_o = '0;
  assign busy_o = 1'b0;
endmodule

`default_nettype wire
