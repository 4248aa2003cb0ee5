// BITS of state for each set, kept in step with the lookup stages: state_o belongs to the set in DECIDE, and state_i
// replaces it on every clock. With BITS = 0 nothing is stored.
`default_nettype none

module clockway_set_state #(
    parameter int SETS = 2,
    parameter int BITS = 1,
    parameter [(BITS > 0 ? BITS : 1)-1:0] INITIAL = '0,
    localparam int SET_BITS = SETS > 1 ? $clog2(SETS) : 1,
    localparam int PORT_BITS = BITS > 0 ? BITS : 1
) (
    input  wire                   clk_i,
    input  wire  [2*SET_BITS+2:0] store_i,  // packed by clockway_decide
    output logic [ PORT_BITS-1:0] state_o,
    input  wire  [ PORT_BITS-1:0] state_i
);
  if (BITS > 0) begin : g_stored
    logic clear, write, advance;
    logic [SET_BITS-1:0] fetch_set, current_set;
    assign {clear, write, advance, fetch_set, current_set} = store_i;

    clockway_state_ram #(
        .WORDS(SETS),
        .BITS(BITS),
        .INITIAL(INITIAL)
    ) u_words (
        .clk_i,
        .fetch_index_i(fetch_set),
        .advance_i(advance),
        .index_i(current_set),
        .write_i(write),
        .clear_i(clear),
        .state_o,
        .state_i
    );
  end else begin : g_none
    wire unused = ^{clk_i, store_i, state_i};
    assign state_o = INITIAL;
  end
endmodule

`default_nettype wire
