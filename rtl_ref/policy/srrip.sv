// srrip: re-reference intervals, with every fill at 2.
`default_nettype none
/* verilator lint_off DECLFILENAME */

module clockway_policy_srrip
  `include "clockway_policy.svh"

  clockway_rrip #(.SETS(SETS), .WAYS(WAYS)) u_intervals (
      .clk_i, .store_i, .hit_i, .evict_i, .fill_i, .distant_i(1'b0), .way_i, .victim_o
  );

  assign psel_o = '0;
  assign busy_o = 1'b0;
endmodule

`default_nettype wire
