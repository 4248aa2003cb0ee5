// brrip: re-reference intervals, with fills at 3, but every 32nd in the cache at 2.
`default_nettype none
/* verilator lint_off DECLFILENAME */

module clockway_policy_brrip
  `include "clockway_policy.svh"

  logic rare;

  clockway_bimodal u_bimodal (.clk_i, .rst_ni, .fill_i, .rare_o(rare));

  clockway_rrip #(.SETS(SETS), .WAYS(WAYS)) u_intervals (
      .clk_i, .store_i, .hit_i, .evict_i, .fill_i, .distant_i(!rare), .way_i, .victim_o
  );

  assign psel_o = '0;
  assign busy_o = 1'b0;
endmodule

`default_nettype wire
