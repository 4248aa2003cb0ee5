// dip: lru duels bip. ARG0 is leaders, ARG1 psel.
`default_nettype none
/* verilator lint_off DECLFILENAME */

module clockway_policy_dip
  `include "clockway_policy.svh"

  logic bimodal, rare;

  clockway_duel #(.SETS(SETS), .LEADERS(ARG0), .PSEL_BITS(ARG1)) u_duel (
      .clk_i, .rst_ni, .set_i, .miss_i(fill_i && demand_i), .second_o(bimodal), .psel_o
  );

  clockway_bimodal u_bimodal (.clk_i, .rst_ni, .fill_i(fill_i && bimodal), .rare_o(rare));

  wire old_end = bimodal && !rare;

  clockway_recency #(.SETS(SETS), .WAYS(WAYS)) u_order (
      .clk_i, .store_i, .way_i, .to_newest_i(hit_i || (fill_i && !old_end)), .to_oldest_i(fill_i && old_end),
      .oldest_o(victim_o)
  );

  assign busy_o = 1'b0;
endmodule

`default_nettype wire
