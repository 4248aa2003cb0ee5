// ship: srrip, with a table of counters chosen by the signature of the program counter that filled the line. A hit
// raises the line's counter, an eviction without reuse lowers it, and a line whose counter is 0 fills at 3.
`default_nettype none
/* verilator lint_off DECLFILENAME */

module clockway_policy_ship
  `include "clockway_policy.svh"

  localparam int SIGNATURE_BITS = 14;
  localparam int LINE_BITS = 1 + SIGNATURE_BITS;

  wire [5*SIGNATURE_BITS-1:0] pc = (5 * SIGNATURE_BITS)'(pc_i);
  wire [SIGNATURE_BITS-1:0] signature = pc[0+:14] ^ pc[14+:14] ^ pc[28+:14] ^ pc[42+:14] ^ pc[56+:14];

  // Each line's signature, and whether it has been reused

  logic [WAYS*LINE_BITS-1:0] lines_q, lines_d;
  logic [SIGNATURE_BITS-1:0] line_signature;
  logic line_reused;

  clockway_set_state #(.SETS(SETS), .BITS(WAYS * LINE_BITS)) u_state (
      .clk_i, .store_i, .state_o(lines_q), .state_i(lines_d)
  );

  clockway_select #(.WAYS(WAYS), .BITS(LINE_BITS)) u_line (
      .way_i, .fields_i(lines_q), .field_o({line_reused, line_signature})
  );

  for (genvar way = 0; way < WAYS; way++) begin : g_way
    wire [LINE_BITS-1:0] line = lines_q[way*LINE_BITS+:LINE_BITS];

    assign lines_d[way*LINE_BITS+:LINE_BITS] = fill_i && way_i[way] ? {1'b0, signature} :
                                               line | {hit_i && way_i[way], {SIGNATURE_BITS{1'b0}}};
  end

  // The table. An action fetches a counter, which waits for a clock and is changed in the next.

  (* clockway_transient *) logic [SIGNATURE_BITS-1:0] waiting_q, current_q;
  (* clockway_transient *) logic waiting_raise_q, waiting_lower_q, raise_q, lower_q, clearing_q;
  logic [2:0] counter;

  wire [SIGNATURE_BITS-1:0] fetched = miss_i ? signature : line_signature;

  always_ff @(posedge clk_i) begin
    waiting_q <= fetched;
    if (!rst_ni) begin
      {waiting_raise_q, waiting_lower_q, raise_q, lower_q, current_q} <= '0;
      clearing_q <= 1'b1;
    end else begin
      {waiting_raise_q, waiting_lower_q} <= {hit_i, evict_i && !line_reused};
      {raise_q, lower_q} <= {waiting_raise_q, waiting_lower_q};
      current_q <= clearing_q ? current_q + 1'b1 : waiting_q;
      if (clearing_q && &current_q) clearing_q <= 1'b0;
    end
  end

  clockway_state_ram #(.WORDS(1 << SIGNATURE_BITS), .BITS(3), .INITIAL(3'd1)) u_table (
      .clk_i, .fetch_index_i(fetched), .advance_i(1'b1),
      .index_i(current_q), .write_i(raise_q || lower_q), .clear_i(clearing_q), .state_o(counter),
      .state_i(raise_q ? (&counter ? counter : counter + 1'b1) : counter == '0 ? counter : counter - 1'b1)
  );

  // The counter that the miss fetched is current at the fill. The victim's, a clock behind it, is to be lowered first.
  wire distant = counter == 3'd0 || (counter == 3'd1 && waiting_lower_q && waiting_q == current_q);

  clockway_rrip #(.SETS(SETS), .WAYS(WAYS)) u_intervals (
      .clk_i, .store_i, .hit_i, .evict_i, .fill_i, .distant_i(distant), .way_i, .victim_o
  );

  assign busy_o = clearing_q;

  assign psel_o = '0;
endmodule

`default_nettype wire
