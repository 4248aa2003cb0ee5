// lip: lru that fills at the old end.
`default_nettype none
/* verilator lint_off DECLFILENAME */

module clockway_policy_lip
  `include "clockway_policy.svh"

  clockway_recency #(.SETS(SETS), .WAYS(WAYS)) u_order (
      .clk_i, .store_i, .way_i, .to_newest_i(hit_i), .to_oldest_i(fill_i), .oldest_o(victim_o)
  );

  assign psel_o = '0;
  assign busy_o = 1'b0;
endmodule

`default_nettype wire
