// The DECIDE stage: every change to tags, dirty bits and the policy's state is made here, in request order.
// A hit passes in one clock. Anything else holds the stages before it and steps through the phases in docs/hardware.md.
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
    output logic [WAYS-1:0] change_way_o,  // takes tag_o; filled with fill_o, else empty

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

    // The memory port
    output logic write_line_o,
    output logic read_line_o,
    input  wire  memory_busy_i,
    input  wire  write_failed_i,
    input  wire  read_failed_i,

    // For the counters
    output logic hit_o,
    output logic dirtied_o,
    output logic undirtied_o
);
  `include "clockway_ops.svh"
  `include "clockway_ways.svh"

  // One-hot, so that each phase, and above all `advance`, comes straight from a flip-flop.
  // FLOW is an empty stage, a quick entry, or a slow one that is done.
  localparam int CLEAR = 0, FLOW = 1, LOOK = 2, EVICT = 3, ACT = 4, WAIT = 5, DROP = 6;
  logic [DROP:CLEAR] phase_q, phase_d;

  logic valid_q, whole_q;
  logic [WAYS*TAG_BITS-1:0] tags_q;
  logic [WAYS-1:0] filled_q, dirty_q, dirty_d;

  wire reference = is_reference(op_o);
  wire writes = op_o == OP_WRITE || op_o == OP_WRITEBACK;
  wire flush = op_o == OP_FLUSH;
  wire reserved = op_o > OP_FLUSH;
  wire last_set = set_o == SET_BITS'(SETS - 1);

  // Phases

  wire entering_hit = valid_i && first_i && is_reference(op_i) && match_i != '0;
  wire entering_slow = valid_i && (!is_reference(op_i) || (first_i && match_i == '0));
  wire settled = phase_q[WAIT] && !memory_busy_i;
  wire must_repeat = flush && dirty_q != '0;

  assign phase_d[CLEAR] = phase_q[CLEAR] && !last_set;
  assign phase_d[FLOW] = (phase_q[CLEAR] && last_set) || (phase_q[FLOW] && !entering_slow) ||
                         (settled && !read_failed_i && !must_repeat);
  assign phase_d[LOOK] = (phase_q[FLOW] && entering_slow) || (settled && must_repeat);
  assign phase_d[EVICT] = phase_q[LOOK];
  assign phase_d[ACT] = phase_q[EVICT];
  assign phase_d[WAIT] = phase_q[ACT] || phase_q[DROP] || (phase_q[WAIT] && memory_busy_i);
  assign phase_d[DROP] = settled && read_failed_i;

  assign advance_o = phase_q[FLOW];
  assign finish_o = advance_o && valid_q && (!flush || last_set);

  // The actions are worked out a clock ahead, since each steers a whole set's state.
  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      phase_q <= 7'd1 << CLEAR;
      {valid_q, hit_o, touch_o, evict_o, fill_o, invalidate_o} <= '0;
      {set_o, tag_o} <= '0;
    end else begin
      phase_q <= phase_d;
      hit_o <= advance_o && entering_hit;
      touch_o <= advance_o && entering_hit && is_demand(op_i);
      evict_o <= miss_o && filled_q == '1;
      fill_o <= phase_q[EVICT] && reference;
      invalidate_o <= phase_d[DROP] || (phase_q[EVICT] && op_o == OP_INVALIDATE && way_o != '0);
      if (advance_o) {valid_q, set_o, tag_o} <= {valid_i, set_i, tag_i};
      else if (phase_d[CLEAR]) set_o <= set_o + 1'b1;
    end
  end

  always_ff @(posedge clk_i) begin
    if (advance_o) {op_o, fetch_o, whole_q, pc_o, tags_q, filled_q} <= {op_i, fetch_i, whole_i, pc_i, tags_i, filled_i};
  end

  function automatic logic is_demand(input logic [2:0] op_code);
    is_demand = op_code != OP_WRITEBACK || WRITEBACK_TOUCH != 0;
  endfunction

  assign miss_o   = phase_q[LOOK] && reference;
  assign demand_o = is_demand(op_o);

  // The way and the error stay from a request's first entry to its last.

  logic [TAG_BITS-1:0] way_tag;
  wire way_dirty = (dirty_q & way_o) != '0;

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
      else if (flush) way_o <= lowest_way(dirty_q);
      else if (reserved) way_o <= '0;
    end
    if (phase_q[EVICT]) {victim_tag_o, victim_dirty_o, replaced_o} <= {way_tag, way_dirty, evict_o};
    if (phase_q[DROP] || (phase_q[ACT] && reserved) || (write_failed_i && !reference)) error_o <= 1'b1;
  end

  // Tags and memory

  assign change_way_o = phase_q[CLEAR] ? '1 : fill_o || invalidate_o ? way_o : '0;
  assign write_line_o = phase_q[ACT] && victim_dirty_o && op_o != OP_INVALIDATE;
  assign read_line_o = fill_o && !(op_o == OP_WRITEBACK && whole_q);

  // Dirty bits. An empty way is never dirty.

  wire mark_dirty = (hit_o || fill_o) && writes;
  wire mark_clean = (phase_q[ACT] && !writes) || phase_q[DROP];

  assign dirty_d = mark_dirty ? dirty_q | way_o : mark_clean ? dirty_q & ~way_o : dirty_q;
  assign dirtied_o = mark_dirty && !way_dirty;
  assign undirtied_o = mark_clean && way_dirty;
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
