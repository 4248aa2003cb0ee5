// Refuses parameters out of range. A missing module is the one way to stop elaboration, with a reason, that every tool
// takes.
`default_nettype none

module clockway_guards #(
    parameter int SETS = 1,
    parameter int WAYS = 1,
    parameter int LINE_BYTES = 1,
    parameter int BUS_BITS = 8,
    parameter int ADDR_BITS = 1,
    parameter int PC_BITS = 1,
    parameter int MSHRS = 1,
    parameter int ID_BITS = 1,
    parameter int AXI_ID_BITS = 1,
    parameter int COUNTER_BITS = 1
) ();
  if (SETS != 1 << $clog2(SETS)) begin : g_sets
    clockway_error_SETS_must_be_a_power_of_two u_error ();
  end
  if (WAYS < 1 || WAYS > 16) begin : g_ways
    clockway_error_WAYS_must_be_1_to_16 u_error ();
  end
  if (BUS_BITS != 1 << $clog2(BUS_BITS) || BUS_BITS < 8 || BUS_BITS > 1024) begin : g_bus
    clockway_error_BUS_BITS_must_be_a_power_of_two_from_8_to_1024 u_error ();
  end
  // An AXI burst has at most 256 beats and stays within a 4 KiB page.
  if (LINE_BYTES != 1 << $clog2(LINE_BYTES) || LINE_BYTES > 4096) begin : g_line
    clockway_error_LINE_BYTES_must_be_a_power_of_two_up_to_4096 u_error ();
  end
  if (LINE_BYTES * 8 < BUS_BITS || LINE_BYTES * 8 > 256 * BUS_BITS) begin : g_beats
    clockway_error_LINE_BYTES_must_be_1_to_256_bus_words u_error ();
  end
  if (ADDR_BITS > 64 || ADDR_BITS <= $clog2(SETS) + $clog2(LINE_BYTES)) begin : g_address
    clockway_error_ADDR_BITS_must_leave_a_tag_and_be_at_most_64 u_error ();
  end
  if (PC_BITS < 1 || PC_BITS > 64) begin : g_pc
    clockway_error_PC_BITS_must_be_1_to_64 u_error ();
  end
  if (ID_BITS < 1 || AXI_ID_BITS < 1) begin : g_ids
    clockway_error_ID_BITS_and_AXI_ID_BITS_must_be_at_least_1 u_error ();
  end
  if (MSHRS < 1 || MSHRS > 16) begin : g_mshrs
    clockway_error_MSHRS_must_be_1_to_16 u_error ();
  end
  if (AXI_ID_BITS < $clog2(MSHRS)) begin : g_axi_ids
    clockway_error_AXI_ID_BITS_must_give_each_of_the_MSHRS_an_id u_error ();
  end
  if (COUNTER_BITS < 1 || COUNTER_BITS > 64) begin : g_counters
    clockway_error_COUNTER_BITS_must_be_1_to_64 u_error ();
  end
endmodule

`default_nettype wire
