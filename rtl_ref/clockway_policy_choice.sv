// Chooses the policy's module by its name. A name that is not built in takes the module in CLOCKWAY_CUSTOM_POLICY.
`default_nettype none

`define CLOCKWAY_POLICY_INSTANCE \
  #(.SETS(SETS), .WAYS(WAYS), .TAG_BITS(TAG_BITS), .PC_BITS(PC_BITS), \
    .ARG0(ARG0), .ARG1(ARG1), .ARG2(ARG2), .ARG3(ARG3)) u_rule (.*)

module clockway_policy_choice
  `define CLOCKWAY_POLICY_HAS_NAME
  `include "clockway_policy.svh"
  `undef CLOCKWAY_POLICY_HAS_NAME

  if (NAME == 256'("lru")) begin : g_lru
    clockway_policy_lru `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("fifo")) begin : g_fifo
    clockway_policy_fifo `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("plru")) begin : g_plru
    clockway_policy_plru `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("clock")) begin : g_clock
    clockway_policy_clock `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("scan-clock")) begin : g_scan_clock
    clockway_policy_scan_clock `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("dueling-clock")) begin : g_dueling_clock
    clockway_policy_dueling_clock `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("lru-k")) begin : g_lru_k
    clockway_policy_lru_k `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("nru")) begin : g_nru
    clockway_policy_nru `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("random")) begin : g_random
    clockway_policy_random `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("lip")) begin : g_lip
    clockway_policy_lip `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("bip")) begin : g_bip
    clockway_policy_bip `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("dip")) begin : g_dip
    clockway_policy_dip `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("srrip")) begin : g_srrip
    clockway_policy_srrip `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("brrip")) begin : g_brrip
    clockway_policy_brrip `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("drrip")) begin : g_drrip
    clockway_policy_drrip `CLOCKWAY_POLICY_INSTANCE;
  end else if (NAME == 256'("ship")) begin : g_ship
    clockway_policy_ship `CLOCKWAY_POLICY_INSTANCE;
  end else begin : g_custom
`ifdef CLOCKWAY_CUSTOM_POLICY
    `CLOCKWAY_CUSTOM_POLICY `CLOCKWAY_POLICY_INSTANCE;
`else
    clockway_error_POLICY_is_not_built_in_and_CLOCKWAY_CUSTOM_POLICY_is_not_defined u_error ();
`endif
  end
endmodule

`undef CLOCKWAY_POLICY_INSTANCE

`default_nettype wire
