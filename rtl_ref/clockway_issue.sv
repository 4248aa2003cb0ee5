// The ISSUE stage: it sends a beat on to the data array, or parks it until its line has arrived and the beats that it
// must follow have gone. It never stalls, since a beat is accepted only with a place kept for it in every queue.
`default_nettype none

module clockway_issue #(
    parameter int MSHRS = 2,
    parameter int SETS = 2,
    parameter int SLOT_BITS = 1,
    parameter int BEATS = 2,
    parameter int BUS_BITS = 8,
    parameter int ID_BITS = 1,
    localparam int BEAT_BITS = BEATS > 1 ? $clog2(BEATS) : 1
) (
    input wire clk_i,
    input wire rst_ni,

    // The beat at the request port
    output logic                  room_o,
    input  wire                   accept_i,
    input  wire  [   ID_BITS-1:0] id_i,
    input  wire                   last_i,
    input  wire  [ BEAT_BITS-1:0] beat_i,
    input  wire  [  BUS_BITS-1:0] data_i,
    input  wire  [BUS_BITS/8-1:0] strb_i,

    // The entry in DECIDE
    input  wire                  finish_i,
    input  wire  [          2:0] op_i,
    input  wire                  hit_i,
    input  wire                  error_i,
    input  wire  [SLOT_BITS-1:0] slot_i,
    output logic                 slot_busy_o,  // for the slot_i of the clock before

    output logic valid_o,       // a beat is here
    output logic any_parked_o,
    output logic merges_o,

    // The MSHRs
    input  wire  [MSHRS-1:0] owner_i,
    input  wire  [MSHRS-1:0] refilling_i,
    input  wire  [MSHRS-1:0] failed_i,
    output logic [MSHRS-1:0] awaited_o,
    output logic             write_parks_o,
    input  wire              refill_refused_i,

    // The data stage, and the beat that is issued to it
    input  wire                   may_answer_i,
    input  wire                   landing_i,
    input  wire                   unloading_i,
    output logic                  issue_o,
    output logic [   ID_BITS-1:0] id_o,
    output logic                  last_o,
    output logic                  reads_o,
    output logic                  writes_o,
    output logic                  error_o,
    output logic [ SLOT_BITS-1:0] slot_o,
    output logic [ BEAT_BITS-1:0] beat_o,
    output logic [  BUS_BITS-1:0] data_o,
    output logic [BUS_BITS/8-1:0] strb_o
);
  localparam int WAYS = MSHRS;
  `include "clockway_ops.svh"
  `include "clockway_ways.svh"

  localparam int STAGES = 4;  // READ to ISSUE: their beats may all be parked yet
  localparam int WANTED = MSHRS * (BEATS > 4 ? BEATS : 4);
  localparam int PLACE_BITS = WANTED < 16 ? 4 : WANTED > 256 ? 8 : $clog2(WANTED);
  localparam int MSHR_BITS = MSHRS > 1 ? $clog2(MSHRS) : 1;
  localparam int ID_KEY_BITS = ID_BITS < 4 ? ID_BITS : 4;
  localparam int PIN_BITS = SLOT_BITS < 5 ? SLOT_BITS : 5;
  localparam int PAYLOAD_BITS = 1 + BEAT_BITS + BUS_BITS + BUS_BITS / 8;

  // The set XOR the way, so that neither a run of sets nor the ways of one set share a pin.
  function automatic logic [PIN_BITS-1:0] pin_of(input logic [SLOT_BITS-1:0] place);
    pin_of = PIN_BITS'((place & SLOT_BITS'(SETS - 1)) ^ (place >> $clog2(SETS)));
  endfunction

  // The beat here. Its id and payload have come around the lookup stages.

  logic reads_q, writes_q, demand_hit_q, error_q, unused_id_valid, unused_payload_valid;
  logic [ID_BITS-1:0] deciding_id, id_q;
  logic [SLOT_BITS-1:0] slot_q;
  logic [PIN_BITS-1:0] pin_q;
  logic [PAYLOAD_BITS-1:0] payload;

  clockway_fifo #(.DEPTH(STAGES), .BITS(ID_BITS)) u_ids (
      .clk_i, .rst_ni, .push_i(accept_i), .data_i(id_i), .valid_o(unused_id_valid), .pop_i(finish_i),
      .data_o(deciding_id)
  );

  clockway_fifo #(.DEPTH(2 * STAGES), .BITS(PAYLOAD_BITS)) u_payloads (
      .clk_i, .rst_ni, .push_i(accept_i), .data_i({last_i, beat_i, data_i, strb_i}), .valid_o(unused_payload_valid),
      .pop_i(valid_o), .data_o(payload)
  );

  always_ff @(posedge clk_i) begin
    valid_o <= rst_ni && finish_i;
    {reads_q, writes_q} <= {op_i == OP_READ, is_write(op_i)};
    demand_hit_q <= hit_i && op_i != OP_WRITEBACK;
    {id_q, error_q, slot_q, pin_q} <= {deciding_id, error_i, slot_i, pin_of(slot_i)};
  end

  logic [(1<<ID_KEY_BITS)-1:0] parked_ids;
  logic [(1<<PIN_BITS)-1:0] pinned;

  wire owned = owner_i != '0;
  wire arriving = (owner_i & refilling_i) != '0;

  // Operations 3 to 7 need no exception: they leave DECIDE only when nothing is busy or parked.
  wire parks = valid_o && (slot_busy_o || parked_ids[id_q[ID_KEY_BITS-1:0]]);
  wire passes = valid_o && !parks;

  assign slot_busy_o = owned || pinned[pin_q];
  assign merges_o = valid_o && demand_hit_q && arriving;
  assign write_parks_o = valid_o && writes_q;

  // The parked beats

  logic oldest_valid, oldest_owned, oldest_writes, yielded_q;
  logic [MSHR_BITS-1:0] oldest_mshr;
  logic [ID_BITS-1:0] oldest_id;
  logic [SLOT_BITS-1:0] oldest_slot;
  logic [PAYLOAD_BITS-1:0] oldest_payload;

  wire [MSHR_BITS-1:0] mshr = MSHR_BITS'(way_number(owner_i));
  wire [MSHRS-1:0] oldest_owner = MSHRS'(oldest_owned) << oldest_mshr;
  wire ready = oldest_valid && (oldest_owner & refilling_i) == '0 && may_answer_i;
  wire replays = ready && !passes && !(oldest_writes ? landing_i : unloading_i);

  clockway_fifo #(.DEPTH(1 << PLACE_BITS), .BITS(2 + MSHR_BITS + ID_BITS + SLOT_BITS + PAYLOAD_BITS)) u_parked (
      .clk_i, .rst_ni, .push_i(parks), .data_i({owned, mshr, id_q, writes_q, slot_q, payload}),
      .valid_o(oldest_valid), .pop_i(replays),
      .data_o({oldest_owned, oldest_mshr, oldest_id, oldest_writes, oldest_slot, oldest_payload})
  );

  assign issue_o = passes || replays;
  assign {id_o, reads_o, writes_o, error_o, slot_o, last_o, beat_o, data_o, strb_o} =
      passes ? {id_q, reads_q, writes_q, error_q, slot_q, payload} :
      {oldest_id, !oldest_writes, oldest_writes, (oldest_owner & failed_i) != '0, oldest_slot, oldest_payload};

  // What the parked beats hold back. One is struck off a clock after it has left, which keeps the paths short.

  logic left_q, left_owned_q;
  logic [MSHR_BITS-1:0] left_mshr_q;
  logic [ID_KEY_BITS-1:0] left_id_q;
  logic [PIN_BITS-1:0] left_pin_q;
  logic [PLACE_BITS-1:0] add_place_q, remove_place_q;
  logic [PLACE_BITS:0] parked_q;

  assign any_parked_o = parked_q != '0;
  assign room_o = may_answer_i && !yielded_q && parked_q < (PLACE_BITS + 1)'((1 << PLACE_BITS) - STAGES);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {left_q, yielded_q, add_place_q, remove_place_q, parked_q} <= '0;
    end else begin
      left_q <= replays;
      yielded_q <= refill_refused_i || (ready && valid_o && !arriving);
      if (parks) add_place_q <= add_place_q + 1'b1;
      if (left_q) remove_place_q <= remove_place_q + 1'b1;
      if (parks != left_q) parked_q <= parked_q + {{PLACE_BITS{left_q}}, 1'b1};
    end
  end

  always_ff @(posedge clk_i) begin
    {left_owned_q, left_mshr_q} <= {oldest_owned, oldest_mshr};
    {left_id_q, left_pin_q} <= {oldest_id[ID_KEY_BITS-1:0], pin_of(oldest_slot)};
  end

  clockway_scoreboard #(.KEYS(MSHRS), .PLACE_BITS(PLACE_BITS)) u_awaited (
      .clk_i, .rst_ni, .add_i(valid_o && owned), .add_key_i(mshr), .add_place_i(add_place_q),
      .remove_i(left_q && left_owned_q), .remove_key_i(left_mshr_q), .remove_place_i(remove_place_q), .held_o(awaited_o)
  );

  clockway_scoreboard #(.KEYS(1 << ID_KEY_BITS), .PLACE_BITS(PLACE_BITS)) u_parked_ids (
      .clk_i, .rst_ni, .add_i(parks), .add_key_i(id_q[ID_KEY_BITS-1:0]), .add_place_i(add_place_q),
      .remove_i(left_q), .remove_key_i(left_id_q), .remove_place_i(remove_place_q), .held_o(parked_ids)
  );

  clockway_scoreboard #(.KEYS(1 << PIN_BITS), .PLACE_BITS(PLACE_BITS)) u_pinned (
      .clk_i, .rst_ni, .add_i(parks && !owned), .add_key_i(pin_q), .add_place_i(add_place_q),
      .remove_i(left_q && !left_owned_q), .remove_key_i(left_pin_q), .remove_place_i(remove_place_q), .held_o(pinned)
  );
endmodule

`default_nettype wire
