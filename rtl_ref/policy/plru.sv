// plru: a binary tree over the ways, each node pointing at the half to evict. Hits and fills turn their path away.
`default_nettype none
/* verilator lint_off DECLFILENAME */

module clockway_policy_plru
  `include "clockway_policy.svh"

  if (WAYS != 1 << $clog2(WAYS)) begin : g_ways
    clockway_error_plru_needs_a_power_of_two_for_WAYS u_error ();
  end else if (WAYS == 1) begin : g_no_tree
    assign victim_o = 1'b1;
  end else begin : g_tree
    // Node 1 is the root, node n has the children 2n and 2n + 1, and way w is the leaf WAYS + w.
    logic [WAYS-1:1] upper_q, upper_d;

    clockway_set_state #(.SETS(SETS), .BITS(WAYS - 1)) u_state (.clk_i, .store_i, .state_o(upper_q), .state_i(upper_d));

    for (genvar node = 1; node < WAYS; node++) begin : g_node
      localparam int HALF = WAYS >> $clog2(node + 1);  // the ways under each child
      localparam int FIRST = 2 * node * HALF - WAYS;
      wire in_lower = way_i[FIRST+:HALF] != '0;
      wire in_upper = way_i[FIRST+HALF+:HALF] != '0;

      assign upper_d[node] = (hit_i || fill_i) && (in_lower || in_upper) ? in_lower : upper_q[node];
    end

    for (genvar way = 0; way < WAYS; way++) begin : g_way
      logic [$clog2(WAYS)-1:0] points_here;

      for (genvar level = 0; level < $clog2(WAYS); level++) begin : g_level
        localparam int CHILD = (WAYS + way) >> level;
        assign points_here[level] = upper_q[CHILD/2] == (CHILD % 2 == 1);
      end
      assign victim_o[way] = &points_here;
    end
  end

  assign psel_o = '0;
  assign busy_o = 1'b0;
endmodule

`default_nettype wire
