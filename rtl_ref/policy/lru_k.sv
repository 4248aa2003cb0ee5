// lru-k: evict the line whose K-th latest reference is oldest; lines with fewer than K go first, least recently used
// first. Each set remembers the times of its last evicted lines. ARG0 is k, ARG1 history.
`default_nettype none
/* verilator lint_off DECLFILENAME */

module clockway_policy_lru_k
  `include "clockway_policy.svh"

  localparam int K = ARG0;

  if (K < 1 || K > 4) begin : g_k
    clockway_error_K_must_be_1_to_4 u_error ();
  end else if (ARG1 < 0 || ARG1 > 16) begin : g_history
    clockway_error_HISTORY_must_be_0_to_16 u_error ();
  end else if (K == 1) begin : g_lru
    clockway_recency #(.SETS(SETS), .WAYS(WAYS)) u_order (
        .clk_i, .store_i, .way_i, .to_newest_i(hit_i || fill_i), .to_oldest_i(1'b0), .oldest_o(victim_o)
    );
  end else begin : g_times
    clockway_last_times #(.SETS(SETS), .WAYS(WAYS), .TAG_BITS(TAG_BITS), .K(K), .HISTORY(ARG1)) u_times (
        .clk_i, .store_i, .tag_i, .hit_i, .fill_i, .way_i, .replaced_i, .victim_tag_i, .victim_o
    );
  end

  assign psel_o = '0;
  assign busy_o = 1'b0;
endmodule

`default_nettype wire
