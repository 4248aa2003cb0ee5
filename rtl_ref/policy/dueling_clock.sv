// dueling-clock: clock duels scan-clock on one shared state. ARG0 is leaders, ARG1 psel, ARG2 insert.
`default_nettype none
/* verilator lint_off DECLFILENAME */

module clockway_policy_dueling_clock
  `include "clockway_policy.svh"

  logic scan;

  clockway_duel #(.SETS(SETS), .LEADERS(ARG0), .PSEL_BITS(ARG1)) u_duel (
      .clk_i, .rst_ni, .set_i, .miss_i(fill_i && demand_i), .second_o(scan), .psel_o
  );

  clockway_clock_hand #(.SETS(SETS), .WAYS(WAYS), .INSERT(ARG2)) u_hand (
      .clk_i, .store_i, .hit_i, .evict_i, .fill_i, .way_i, .from_hand_i(scan), .victim_o
  );

  assign busy_o = 1'b0;
endmodule

`default_nettype wire
