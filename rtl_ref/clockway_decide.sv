// The DECIDE stage: every change to tags, dirty bits and the policy's state is made here, in request order.
// A hit passes in one clock. Anything else holds the stages before it and steps through the phases in docs/hardware.md.
// A miss leaves as soon as its traffic has started, with its way already marked as filled.
`default_nettype none

module clockway_decide #(
    parameter int SETS = 2,
    parameter int WAYS = 2,
    parameter int TAG_BITS = 1,
    parameter int PC_BITS = 1,
    parameter int WRITEBACK_TOUCH = 0,
    localparam int SET_BITS = SETS > 1 ? $clog2(SETS) : 1
) (
    input  wire  clk_i,
    input  wire  rst_ni,
    output logic advance_o,
    output logic empty_o,
    output logic waiting_o,

    // The entry in MATCH
    input wire                     valid_i,
    input wire                     first_i,
    input wire [              2:0] op_i,
    input wire                     fetch_i,
    input wire                     whole_i,
    input wire [      PC_BITS-1:0] pc_i,
    input wire [     SET_BITS-1:0] set_i,
    input wire [     SET_BITS-1:0] next_set_i,
    input wire [     TAG_BITS-1:0] tag_i,
    input wire [WAYS*TAG_BITS-1:0] tags_i,
    input wire [         WAYS-1:0] filled_i,
    input wire [         WAYS-1:0] match_i,

    // The entry here
    output logic [         2:0] op_o,
    output logic                fetch_o,
    output logic [ PC_BITS-1:0] pc_o,
    output logic [SET_BITS-1:0] set_o,
    output logic [TAG_BITS-1:0] tag_o,
    output logic [    WAYS-1:0] way_o,
    output logic [TAG_BITS-1:0] victim_tag_o,  // of the line in way_o before ACT
    output logic                victim_dirty_o,
    output logic                finish_o,      // a beat goes on to the data stage
    output logic                error_o,

    // The tag array
    output logic [    WAYS-1:0] change_way_o,  // filled with fill_o, else empty
    output logic [SET_BITS-1:0] change_set_o,
    output logic [TAG_BITS-1:0] change_tag_o,

    // The policy
    output logic [2*SET_BITS+2:0] store_o,
    output logic                  touch_o,
    output logic                  miss_o,
    output logic                  evict_o,
    output logic                  fill_o,
    output logic                  invalidate_o,
    output logic                  demand_o,
    output logic                  replaced_o,
    input  wire  [      WAYS-1:0] victim_i,

    // What a slow entry waits for, and the traffic that it starts
    input  wire  slot_busy_i,
    input  wire  can_read_i,
    input  wire  can_write_i,
    input  wire  serving_i,       // a refill is under way, or a beat is parked
    input  wire  writing_i,       // a write is open
    input  wire  unloading_i,
    input  wire  write_failed_i,
    input  wire  read_failed_i,
    output logic write_line_o,
    output logic read_line_o,

    // A line whose refill failed is dropped, while this stage is empty or in WAIT
    input wire                drop_i,
    input wire [SET_BITS-1:0] drop_set_i,
    input wire [    WAYS-1:0] drop_way_i,
    input wire                drop_here_i,  // it is in the slot of the entry here, if there is one
    input wire                drop_dirty_i,

    // For the counters
    output logic hit_o,
    output logic dirtied_o,
    output logic undirtied_o
);
  `include "clockway_ops.svh"
  `include "clockway_ways.svh"

  // One-hot, so that each phase, and above all `advance`, comes straight from a flip-flop.
  // FLOW is an empty stage, a quick entry, or a slow one that is done.
  localparam int CLEAR = 0, FLOW = 1, LOOK = 2, EVICT = 3, ACT = 4, WAIT = 5, START = 6, DRAIN = 7;
  logic [DRAIN:CLEAR] phase_q, phase_d;

  logic valid_q, whole_q;
  logic [WAYS*TAG_BITS-1:0] tags_q;
  logic [WAYS-1:0] filled_q, dirty_q, dirty_d, dropped;

  wire reference = is_reference(op_o);
  wire writes = is_write(op_o);
  wire flush = op_o == OP_FLUSH;
  wire reserved = op_o > OP_FLUSH;
  wire last_set = set_o == SET_BITS'(SETS - 1);

  // A drop reaches only the tags. It leaves the dirty bit behind, and marks the empty way in the lowest bit of its tag,
  // so that the policy can be told when the set is next here.
  wire [WAYS-1:0] dirty = dirty_q & filled_q;

  for (genvar way = 0; way < WAYS; way++) begin : g_way
    assign dropped[way] = tags_q[way*TAG_BITS];
  end

  // Phases

  wire entering_hit = valid_i && first_i && is_reference(op_i) && match_i != '0;
  wire entering_slow = valid_i && (!is_reference(op_i) || (first_i && match_i == '0));
  wire must_read = reference && !(op_o == OP_WRITEBACK && whole_q);
  wire must_write = victim_dirty_o && op_o != OP_INVALIDATE;
  wire miss_is_clear = !slot_busy_i && (can_read_i || !must_read) && (can_write_i || !must_write);
  wire clear = !read_failed_i && (reference ? miss_is_clear : !serving_i && !writing_i);
  wire draining = reference ? unloading_i : writing_i;
  wire settled = (phase_q[START] && !write_line_o) || (phase_q[DRAIN] && !draining);
  wire must_repeat = flush && dirty != '0;

  assign phase_d[CLEAR] = phase_q[CLEAR] && !last_set;
  assign phase_d[FLOW] = (phase_q[CLEAR] && last_set) || (phase_q[FLOW] && !entering_slow) || (settled && !must_repeat);
  assign phase_d[LOOK] = (phase_q[FLOW] && entering_slow) || (settled && must_repeat);
  assign phase_d[EVICT] = phase_q[LOOK];
  assign phase_d[ACT] = phase_q[EVICT];
  assign phase_d[WAIT] = (phase_q[ACT] || phase_q[WAIT]) && !clear;
  assign phase_d[START] = (phase_q[ACT] || phase_q[WAIT]) && clear;
  assign phase_d[DRAIN] = write_line_o || (phase_q[DRAIN] && draining);

  assign empty_o = !valid_q;
  assign waiting_o = phase_q[WAIT];
  assign advance_o = phase_q[FLOW];
  assign finish_o = advance_o && valid_q && (!flush || last_set);

  // The actions are worked out a clock ahead, since each steers a whole set's state.
  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      phase_q <= 8'd1 << CLEAR;
      {valid_q, hit_o, touch_o, evict_o, fill_o, invalidate_o, write_line_o, read_line_o} <= '0;
      {set_o, tag_o} <= '0;
    end else begin
      phase_q <= phase_d;
      hit_o <= advance_o && entering_hit;
      touch_o <= advance_o && entering_hit && is_demand(op_i);
      evict_o <= miss_o && filled_q == '1;
      fill_o <= phase_q[EVICT] && reference;
      invalidate_o <= (miss_o && (lowest_way(~filled_q) & dropped) != '0) ||
                      (phase_q[EVICT] && op_o == OP_INVALIDATE && way_o != '0);
      write_line_o <= phase_d[START] && must_write;
      read_line_o <= phase_d[START] && must_read;
      if (advance_o) {valid_q, set_o, tag_o} <= {valid_i, set_i, tag_i};
      else if (phase_d[CLEAR]) set_o <= set_o + 1'b1;
    end
  end

  always_ff @(posedge clk_i) begin
    if (advance_o) {op_o, fetch_o, whole_q, pc_o, tags_q, filled_q} <= {op_i, fetch_i, whole_i, pc_i, tags_i, filled_i};
    else if (drop_i && drop_set_i == set_o) filled_q <= filled_q & ~drop_way_i;
  end

  function automatic logic is_demand(input logic [2:0] op_code);
    is_demand = op_code != OP_WRITEBACK || WRITEBACK_TOUCH != 0;
  endfunction

  assign miss_o   = phase_q[LOOK] && reference;
  assign demand_o = is_demand(op_o);

  // The way and the error stay from a request's first entry to its last.

  logic [TAG_BITS-1:0] way_tag;
  wire way_dirty = (dirty & way_o) != '0;
  wire drops_victim = drop_i && drop_here_i && phase_q[WAIT];

  clockway_select #(
      .WAYS(WAYS),
      .BITS(TAG_BITS)
  ) u_way_tag (
      .way_i(way_o),
      .fields_i(tags_q),
      .field_o(way_tag)
  );

  always_ff @(posedge clk_i) begin
    if (advance_o && valid_i && first_i) begin
      way_o   <= match_i;
      error_o <= 1'b0;
    end
    if (phase_q[LOOK]) begin
      if (reference) way_o <= filled_q == '1 ? victim_i : lowest_way(~filled_q);
      else if (flush) way_o <= lowest_way(dirty);
      else if (reserved) way_o <= '0;
    end
    if (phase_q[EVICT]) {victim_tag_o, victim_dirty_o, replaced_o} <= {way_tag, way_dirty, evict_o};
    if (drops_victim) victim_dirty_o <= 1'b0;
    if ((phase_q[ACT] && reserved) || (phase_q[DRAIN] && write_failed_i && !reference)) error_o <= 1'b1;
  end

  // Tags

  wire drops_tag = drop_i && !(drops_victim && (reference || op_o == OP_INVALIDATE));
  wire lowest_tag_bit = fill_o ? tag_o[0] : drop_i;

  assign change_way_o = phase_q[CLEAR] ? '1 : drops_tag ? drop_way_i : fill_o || invalidate_o ? way_o : '0;
  assign change_set_o = drop_i ? drop_set_i : set_o;
  // Without the brackets around the cast, Yosys 0.23 applies the ~ to its width.
  assign change_tag_o = (tag_o & ~(TAG_BITS'(1))) | TAG_BITS'(lowest_tag_bit);

  // Dirty bits

  wire mark_dirty = (hit_o || fill_o) && writes;
  wire mark_clean = phase_q[ACT] && !writes;

  assign dirty_d = mark_dirty ? dirty_q | way_o : mark_clean ? dirty_q & ~way_o : dirty_q;
  assign dirtied_o = mark_dirty && !way_dirty;
  assign undirtied_o = (mark_clean && way_dirty) || (drop_i && drop_dirty_i && !drops_victim);
  assign store_o = {phase_q[CLEAR], valid_q, advance_o, next_set_i, set_o};

  clockway_set_state #(
      .SETS(SETS),
      .BITS(WAYS)
  ) u_dirty (
      .clk_i,
      .store_i(store_o),
      .state_o(dirty_q),
      .state_i(dirty_d)
  );

`ifndef SYNTHESIS
  always @(posedge clk_i) begin
    // No line is in two ways, and the policy names exactly one victim.
    if (rst_ni && valid_q && !phase_q[LOOK]) assert (way_o == lowest_way(way_o));
    if (rst_ni && fill_o) assert (way_o != '0);
  end
`endif
endmodule

`default_nettype wire
