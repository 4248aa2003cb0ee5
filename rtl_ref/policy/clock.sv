// clock: the search for a clear reference bit starts one way after the hand. ARG0 is insert.
`default_nettype none
/* verilator lint_off DECLFILENAME */

module clockway_policy_clock
  `include "clockway_policy.svh"

  clockway_clock_hand #(.SETS(SETS), .WAYS(WAYS), .INSERT(ARG0)) u_hand (
      .clk_i, .store_i, .hit_i, .evict_i, .fill_i, .way_i, .from_hand_i(1'b0), .victim_o
  );

  assign psel_o = '0;
  assign busy_o = 1'b0;
endmodule

`default_nettype wire
