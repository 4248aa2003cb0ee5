// bip: lru that fills at the old end, but every 32nd time in the cache at the new end.
`default_nettype none
/* verilator lint_off DECLFILENAME */

module clockway_policy_bip
  `include "clockway_policy.svh"

  logic rare;

  clockway_bimodal u_bimodal (.clk_i, .rst_ni, .fill_i, .rare_o(rare));

  clockway_recency #(.SETS(SETS), .WAYS(WAYS)) u_order (
      .clk_i, .store_i, .way_i, .to_newest_i(hit_i || (fill_i && rare)), .to_oldest_i(fill_i && !rare),
      .oldest_o(victim_o)
  );

  assign psel_o = '0;
  assign busy_o = 1'b0;
endmodule

`default_nettype wire
