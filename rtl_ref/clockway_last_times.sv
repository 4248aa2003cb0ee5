// For lru-k: the times of each line's last K references, and the victim that they give.
//
// A time is an age: its rank among all the times that the set holds, unused ones too, with 0 the newest. A reference
// retires its way's K-th time and makes all younger ones older by 1. The ages thus stay a permutation, and never wrap.
`default_nettype none

module clockway_last_times #(
    parameter int SETS = 2,
    parameter int WAYS = 2,
    parameter int TAG_BITS = 1,
    parameter int K = 2,  // at least 2
    parameter int HISTORY = 0,
    localparam int SET_BITS = SETS > 1 ? $clog2(SETS) : 1
) (
    input  wire                   clk_i,
    input  wire  [2*SET_BITS+2:0] store_i,
    input  wire  [  TAG_BITS-1:0] tag_i,
    input  wire                   hit_i,
    input  wire                   fill_i,
    input  wire  [      WAYS-1:0] way_i,
    input  wire                   replaced_i,
    input  wire  [  TAG_BITS-1:0] victim_tag_i,
    output logic [      WAYS-1:0] victim_o
);
  // An evicted line needs only its last K - 1 times, since its return is a reference too.
  localparam int AGE_BITS = $clog2(WAYS * K + HISTORY * (K - 1));
  localparam int COUNT_BITS = $clog2(K);
  localparam int PAST_BITS = (K - 1) * AGE_BITS;
  localparam int LINE_BITS = COUNT_BITS + K * AGE_BITS;  // {earlier references, up to K - 1; times, latest lowest}

  function automatic logic [WAYS*LINE_BITS-1:0] first_lines(input int times);
    first_lines = '0;
    for (int n = 0; n < times; n++) first_lines[n/K*LINE_BITS+n%K*AGE_BITS+:AGE_BITS] = AGE_BITS'(n);
  endfunction

  logic [WAYS*LINE_BITS-1:0] lines_q, lines_d;

  clockway_set_state #(.SETS(SETS), .BITS(WAYS * LINE_BITS), .INITIAL(first_lines(WAYS * K))) u_state (
      .clk_i, .store_i, .state_o(lines_q), .state_i(lines_d)
  );

  // A hit or a fill

  logic [COUNT_BITS-1:0] earlier, recalled_count;
  logic [AGE_BITS-1:0] retired;
  logic [PAST_BITS-1:0] past, recalled;

  clockway_select #(.WAYS(WAYS), .BITS(LINE_BITS)) u_line (
      .way_i, .fields_i(lines_q), .field_o({earlier, retired, past})
  );

  wire referenced = hit_i || fill_i;
  wire [COUNT_BITS-1:0] past_count = earlier == COUNT_BITS'(K - 1) ? earlier : earlier + 1'b1;

  if (HISTORY > 0) begin : g_remember
    clockway_history #(
        .SETS(SETS), .RECORDS(HISTORY), .TAG_BITS(TAG_BITS), .TIMES(K - 1), .AGE_BITS(AGE_BITS), .FIRST_AGE(WAYS * K)
    ) u_history (
        .clk_i, .store_i, .tag_i, .referenced_i(referenced), .retired_i(retired), .fill_i, .replaced_i,
        .victim_tag_i, .victim_count_i(past_count), .victim_ages_i(past), .count_o(recalled_count), .ages_o(recalled)
    );
  end else begin : g_forget
    wire unused = ^{tag_i, replaced_i, victim_tag_i};
    assign {recalled_count, recalled} = {{COUNT_BITS{1'b0}}, past};
  end

  localparam int KEY_BITS = 1 + AGE_BITS;
  logic [WAYS*KEY_BITS-1:0] keys;  // the largest is evicted

  for (genvar way = 0; way < WAYS; way++) begin : g_way
    logic [COUNT_BITS-1:0] count;
    logic [K*AGE_BITS-1:0] ages, aged;
    assign {count, ages} = lines_q[way*LINE_BITS+:LINE_BITS];

    // A reference moves the times up a place, pushing out the retired one, and puts age 0 in the first.
    wire touched = referenced && way_i[way];
    wire [PAST_BITS-1:0] kept = fill_i ? recalled : ages[PAST_BITS-1:0];

    clockway_ageing #(.TIMES(K), .AGE_BITS(AGE_BITS)) u_ageing (
        .enable_i(referenced), .retired_i(retired),
        .ages_i({touched ? kept : ages[AGE_BITS+:PAST_BITS], ages[0+:AGE_BITS]}), .ages_o(aged)
    );

    assign lines_d[way*LINE_BITS+:LINE_BITS] =
        touched ? {fill_i ? recalled_count : past_count, aged[AGE_BITS+:PAST_BITS], {AGE_BITS{1'b0}}} : {count, aged};
    assign keys[way*KEY_BITS+:KEY_BITS] =
        count == COUNT_BITS'(K - 1) ? {1'b0, ages[PAST_BITS+:AGE_BITS]} : {1'b1, ages[0+:AGE_BITS]};

    // Keys never tie, so each pair needs one comparator.
    logic [WAYS-1:0] beats;
    for (genvar other = 0; other < WAYS; other++) begin : g_other
      localparam int LOW = other < way ? other : way, HIGH = other < way ? way : other;
      logic high_wins;

      clockway_below #(.BITS(KEY_BITS)) u_order (
          .a_i(keys[LOW*KEY_BITS+:KEY_BITS]), .b_i(keys[HIGH*KEY_BITS+:KEY_BITS]), .below_o(high_wins)
      );

      assign beats[other] = high_wins == (other < way);
    end
    assign victim_o[way] = &beats;
  end
endmodule

`default_nettype wire
