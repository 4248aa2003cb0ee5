// Stands for every policy: the solver picks each victim. policy_bench.sv proves that the real ones pick one way too.
`default_nettype none

module clockway_policy_any
  `include "clockway_policy.svh"

  (* anyseq *) logic [WAYS-1:0] any_ways;

  assign victim_o = any_ways == '0 ? WAYS'(1) : lowest_way(any_ways);
  assign psel_o = '0;
  assign busy_o = 1'b0;
endmodule

`default_nettype wire
