// For lru-k: each set's records of its last evicted lines, the latest first. A record with a count of 0 is a hole.
//
// A fill takes one record out: the incoming line's, or else a hole, or else the earliest. The records before it move
// down, and the victim's goes in front. Unused ages change places in the same way, so that the set's ages stay a
// permutation.
`default_nettype none

module clockway_history #(
    parameter int SETS = 2,
    parameter int RECORDS = 1,
    parameter int TAG_BITS = 1,
    parameter int TIMES = 1,  // in a record
    parameter int AGE_BITS = 1,
    parameter int FIRST_AGE = 0,  // the lines start with the ages below this
    localparam int SET_BITS = SETS > 1 ? $clog2(SETS) : 1,
    localparam int COUNT_BITS = $clog2(TIMES + 1),
    localparam int AGES_BITS = TIMES * AGE_BITS
) (
    input wire                  clk_i,
    input wire [2*SET_BITS+2:0] store_i,

    input wire                referenced_i,
    input wire [AGE_BITS-1:0] retired_i,

    // A fill. tag_i and replaced_i are as at the policy's ports.
    input  wire                   fill_i,
    input  wire  [  TAG_BITS-1:0] tag_i,
    input  wire                   replaced_i,
    input  wire  [  TAG_BITS-1:0] victim_tag_i,
    input  wire  [COUNT_BITS-1:0] victim_count_i,
    input  wire  [ AGES_BITS-1:0] victim_ages_i,
    output logic [COUNT_BITS-1:0] count_o,         // 0 if the incoming line has no record
    output logic [ AGES_BITS-1:0] ages_o
);
  localparam int RECORD_BITS = TAG_BITS + COUNT_BITS + AGES_BITS;
  localparam int WAYS = RECORDS;
  `include "clockway_ways.svh"

  function automatic logic [RECORDS*RECORD_BITS-1:0] first_records(input int times);
    first_records = '0;
    for (int n = 0; n < times; n++) begin
      first_records[n/TIMES*RECORD_BITS+n%TIMES*AGE_BITS+:AGE_BITS] = AGE_BITS'(FIRST_AGE + n);
    end
  endfunction

  logic [RECORDS*RECORD_BITS-1:0] records_q, records_d;

  clockway_set_state #(.SETS(SETS), .BITS(RECORDS * RECORD_BITS), .INITIAL(first_records(RECORDS * TIMES))) u_state (
      .clk_i, .store_i, .state_o(records_q), .state_i(records_d)
  );

  // The search uses the two clocks of a miss before its fill.
  logic [RECORDS-1:0] match, holes;
  (* clockway_transient *) logic [RECORDS-1:0] match_q, taken_q;
  (* clockway_transient *) logic found_q;

  always_ff @(posedge clk_i) begin
    match_q <= match;
    found_q <= match_q != '0;
    taken_q <= match_q != '0 ? match_q : lowest_way(holes | (RECORDS'(1) << (RECORDS - 1)));
  end

  logic [  TAG_BITS-1:0] unused_taken_tag;
  logic [COUNT_BITS-1:0] taken_count;
  logic [ AGES_BITS-1:0] taken_ages;

  clockway_select #(.WAYS(RECORDS), .BITS(RECORD_BITS)) u_taken (
      .way_i(taken_q), .fields_i(records_q), .field_o({unused_taken_tag, taken_count, taken_ages})
  );

  // With no record to give and none to take, the history is left alone and the way keeps its own ages.
  wire exchange = replaced_i || found_q;

  assign count_o = found_q ? taken_count : '0;
  assign ages_o  = exchange ? taken_ages : victim_ages_i;

  // A fill of an empty way puts a hole in front, in place of the record that it takes.
  wire [RECORD_BITS-1:0] front = {victim_tag_i, replaced_i ? victim_count_i : {COUNT_BITS{1'b0}}, victim_ages_i};
  wire [RECORDS*RECORD_BITS-1:0] moved_down = (RECORDS * RECORD_BITS)'({records_q, front});

  for (genvar n = 0; n < RECORDS; n++) begin : g_record
    wire [RECORD_BITS-1:0] record = records_q[n*RECORD_BITS+:RECORD_BITS];
    wire [RECORD_BITS-1:0] placed =
        fill_i && exchange && taken_q >> n != '0 ? moved_down[n*RECORD_BITS+:RECORD_BITS] : record;
    logic [AGES_BITS-1:0] aged;

    assign holes[n] = record[AGES_BITS+:COUNT_BITS] == '0;
    assign match[n] = !holes[n] && record[AGES_BITS+COUNT_BITS+:TAG_BITS] == tag_i;

    clockway_ageing #(.TIMES(TIMES), .AGE_BITS(AGE_BITS)) u_ageing (
        .enable_i(referenced_i), .retired_i, .ages_i(placed[AGES_BITS-1:0]), .ages_o(aged)
    );

    assign records_d[n*RECORD_BITS+:RECORD_BITS] = {placed[RECORD_BITS-1:AGES_BITS], aged};
  end
endmodule

`default_nettype wire
