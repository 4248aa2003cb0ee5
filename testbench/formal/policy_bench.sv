// One policy, driven by the real DECIDE stage. The solver chooses all that reaches that stage, except that at most one
// way hits, which cache_bench.sv proves.
`default_nettype none

module policy_bench #(
    parameter [255:0] POLICY = "lru",
    parameter int SETS = 2,
    parameter int WAYS = 2,
    parameter int ARG0 = 0,
    parameter int ARG1 = 0,
    localparam int SET_BITS = SETS > 1 ? $clog2(SETS) : 1,
    localparam int TAG_BITS = 2
) (
    input wire clk_i,
    input wire step_i,

    // The entry in READ, and the one in MATCH
    input wire                     read_valid_i,
    input wire [     SET_BITS-1:0] read_set_i,
    input wire                     first_i,
    input wire [              2:0] op_i,
    input wire                     whole_i,
    input wire                     pc_i,
    input wire [     TAG_BITS-1:0] tag_i,
    input wire [WAYS*TAG_BITS-1:0] tags_i,
    input wire [         WAYS-1:0] filled_i,
    input wire                     hits_i,
    input wire [         WAYS-1:0] ways_i,

    // The rest of the cache
    input wire                slot_busy_i,
    input wire                can_read_i,
    input wire                can_write_i,
    input wire                serving_i,
    input wire                writing_i,
    input wire                unloading_i,
    input wire                read_failed_i,
    input wire                drop_i,
    input wire [SET_BITS-1:0] drop_set_i,
    input wire [    WAYS-1:0] drop_way_i,
    input wire                drop_here_i
);
  `include "proof.svh"
  `include "clockway_ways.svh"

  logic advance, valid_q, pc, touch, miss, evict, fill, invalidate, demand, replaced;
  logic [SET_BITS-1:0] set_q, set_index;
  logic [TAG_BITS-1:0] tag, victim_tag;
  logic [WAYS-1:0] way, victim;
  logic [2*SET_BITS+2:0] store;

  wire [SET_BITS-1:0] set_d = SETS == 1 ? '0 : advance ? read_set_i : set_q;

  always_ff @(posedge clk_i) {valid_q, set_q} <= {rst_ni && (advance ? read_valid_i : valid_q), set_d};

  clockway_decide #(.SETS(SETS), .WAYS(WAYS), .TAG_BITS(TAG_BITS)) u_decide (
      .clk_i, .rst_ni, .advance_o(advance), .valid_i(valid_q), .first_i, .op_i, .fetch_i(1'b0), .whole_i, .pc_i,
      .set_i(set_q), .next_set_i(set_d), .tag_i, .tags_i, .filled_i,
      .match_i(hits_i ? lowest_way(ways_i) : {WAYS{1'b0}}),
      .pc_o(pc), .set_o(set_index), .tag_o(tag), .way_o(way), .victim_tag_o(victim_tag), .store_o(store),
      .touch_o(touch), .miss_o(miss), .evict_o(evict), .fill_o(fill), .invalidate_o(invalidate), .demand_o(demand),
      .replaced_o(replaced), .victim_i(victim),
      .slot_busy_i, .can_read_i, .can_write_i, .serving_i, .writing_i, .unloading_i, .write_failed_i(1'b0),
      .read_failed_i, .drop_i, .drop_set_i, .drop_way_i, .drop_here_i, .drop_dirty_i(1'b0)
  );

  clockway_policy_choice #(
      .NAME(POLICY), .SETS(SETS), .WAYS(WAYS), .TAG_BITS(TAG_BITS), .ARG0(ARG0), .ARG1(ARG1)
  ) u_policy (
      .clk_i, .rst_ni, .store_i(store), .set_i(set_index), .tag_i(tag), .pc_i(pc), .hit_i(touch), .miss_i(miss),
      .evict_i(evict), .fill_i(fill), .invalidate_i(invalidate), .way_i(way), .demand_i(demand), .replaced_i(replaced),
      .victim_tag_i(victim_tag), .victim_o(victim)
  );

  // Ways are numbered by one bit each, so a victim out of range is no bit at all.
  `CLAIM(victim_is_one_way, !miss || exactly_one(victim))

  for (genvar n = 0; n < WAYS; n++) begin : g_way
    `COVER(is_evicted, evict && way[n])
  end
endmodule

`default_nettype wire
