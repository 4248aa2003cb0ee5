// Holds the cache to what docs/hardware.md promises a policy. No built-in policy shows all of that in its victims, so
// lockstep cannot. It takes effect when it is put in a copy of rtl_ref/.
`default_nettype none

module policy_contract
  `include "clockway_policy.svh"

  logic [WAYS-1:0] filled[0:SETS-1];  // as the actions tell it
  logic missed_q, evicted_q, fills_q, was_full_q;

  wire way_is_filled = (filled[set_i] & way_i) != '0;

  always @(posedge clk_i) begin
    {missed_q, evicted_q, was_full_q} <= {rst_ni && miss_i, evict_i, &filled[set_i]};
    fills_q <= rst_ni && missed_q;
    if (!rst_ni) begin
      for (int n = 0; n < SETS; n++) filled[n] = '0;
    end else begin
      assert ($onehot0({hit_i, miss_i, evict_i, fill_i, invalidate_i}));
      assert (fill_i == fills_q);
      if (evict_i) assert (missed_q && was_full_q);
      if (hit_i || evict_i || invalidate_i) assert ($onehot(way_i) && way_is_filled);
      if (fill_i) assert ($onehot(way_i) && !way_is_filled && replaced_i == evicted_q);
      if (evict_i || invalidate_i) filled[set_i] = filled[set_i] & ~way_i;
      if (fill_i) filled[set_i] = filled[set_i] | way_i;
    end
  end
endmodule

bind clockway_policy_choice policy_contract #(.SETS(SETS), .WAYS(WAYS), .TAG_BITS(TAG_BITS), .PC_BITS(PC_BITS))
    u_contract (.*, .victim_o(), .psel_o(), .busy_o());

`default_nettype wire
