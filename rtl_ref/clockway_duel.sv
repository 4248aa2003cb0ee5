// Set dueling: a few leader sets always take one side, their misses move PSEL, and every other set follows the side
// that misses less.
`default_nettype none

module clockway_duel #(
    parameter int SETS = 2,
    parameter int LEADERS = 0,  // for each side; 0 for the default
    parameter int PSEL_BITS = 10,
    localparam int SET_BITS = SETS > 1 ? $clog2(SETS) : 1
) (
    input  wire                 clk_i,
    input  wire                 rst_ni,
    input  wire  [SET_BITS-1:0] set_i,
    input  wire                 miss_i,    // a demand miss in set_i
    output logic                second_o,  // set_i takes the second side
    output logic [        31:0] psel_o
);
  localparam int GROUPS = LEADERS > 0 ? LEADERS : SETS >= 256 ? 32 : SETS >= 8 ? SETS / 8 : 1;
  localparam int STRIDE = SETS >= 2 * GROUPS ? SETS / GROUPS / 2 * 2 : 2;

  if (SETS < 2) begin : g_sets
    clockway_error_a_duel_needs_at_least_2_SETS u_error ();
  end else if (LEADERS < 0 || LEADERS > SETS / 2) begin : g_leaders
    clockway_error_LEADERS_must_be_at_most_half_of_SETS u_error ();
  end
  if (PSEL_BITS < 1 || PSEL_BITS > 32) begin : g_psel
    clockway_error_PSEL_BITS_must_be_1_to_32 u_error ();
  end

  // With a power of two for LEADERS, these divisions are only wires. The extra bit holds a stride of SETS.
  localparam [SET_BITS:0] DIVISOR = (SET_BITS + 1)'(STRIDE);
  wire [SET_BITS:0] group = {1'b0, set_i} / DIVISOR;
  wire [SET_BITS:0] offset = {1'b0, set_i} % DIVISOR;
  wire [SET_BITS:0] turn = group % DIVISOR;
  wire [SET_BITS:0] mirrored = (STRIDE & (STRIDE - 1)) == 0 ? (DIVISOR - 1'b1) ^ turn : DIVISOR - 1'b1 - turn;

  wire has_leaders = GROUPS * STRIDE == SETS || group < (SET_BITS + 1)'(GROUPS);
  wire leads_first = has_leaders && offset == turn;
  wire leads_second = has_leaders && offset == mirrored;

  logic [PSEL_BITS-1:0] psel_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) psel_q <= PSEL_BITS'(1) << (PSEL_BITS - 1);
    else if (miss_i && leads_first && psel_q != '0) psel_q <= psel_q - 1'b1;
    else if (miss_i && leads_second && !(&psel_q)) psel_q <= psel_q + 1'b1;
  end

  assign second_o = leads_second || (!leads_first && !psel_q[PSEL_BITS-1]);
  assign psel_o   = 32'(psel_q);
endmodule

`default_nettype wire
