// For cache_bench: lemmas about the beats on their way to the data array, and about the responses.

// The queues that bring ids and payloads around the lookup stages. Of a flush, only the last set has a place in them.

wire in_issue = dut.issue_valid;
wire in_decide = deciding && (dut.op != OP_FLUSH || &dut.set_index);
wire in_match = dut.match_valid && (dut.match_op != OP_FLUSH || &dut.match_set);
wire [2:0] in_lookup = 3'(in_decide) + 3'(in_match) + 3'(dut.u_lookup.valid_q);
wire [4:0] in_stages = 5'(in_lookup) + 5'(in_issue);

wire [PAYLOAD_BITS-1:0] issue_payload = dut.u_issue.u_payloads.slots[dut.u_issue.u_payloads.head_q[2:0]];

// Of the entry with this many ahead of it in the lookup stages.
function automatic logic [ID_BITS-1:0] id_behind(input logic [1:0] ahead);
  id_behind = dut.u_issue.u_ids.slots[2'(dut.u_issue.u_ids.head_q + ahead)];
endfunction

function automatic logic [PAYLOAD_BITS-1:0] payload_behind(input logic [1:0] ahead);
  payload_behind = dut.u_issue.u_payloads.slots[3'(dut.u_issue.u_payloads.head_q + in_issue + ahead)];
endfunction

`LEMMA(ids_are_counted, dut.u_issue.u_ids.tail_q == 3'(dut.u_issue.u_ids.head_q + in_lookup))
`LEMMA(payloads_are_counted, dut.u_issue.u_payloads.tail_q == 4'(dut.u_issue.u_payloads.head_q + in_stages))

// The watched bit as {known, value}: after the beats that have been issued, and after those that have left ISSUE.

logic [1:0] served_q, entered_q;

// {whether the beat is as it should be, the bit after it}
function automatic logic [2:0] after_beat(input logic [2:0] so_far, input logic on_line, input logic reads,
                                          input logic writes, input logic [ID_BITS-1:0] id,
                                          input logic [PAYLOAD_BITS-1:0] payload);
  logic is_watched;
  logic [BUS_BITS-1:0] data;
  logic [BYTES-1:0] strobes;
  {data, strobes} = payload[BUS_BITS+BYTES-1:0];
  is_watched = on_line && payload[BUS_BITS+BYTES+:BEAT_BITS] == watched_beat;
  after_beat[2] = so_far[2] && (!id[CHECKED] || (is_watched && reads && so_far[1:0] == {1'b1, id[EXPECTED]}));
  after_beat[1:0] = is_watched && writes && strobes[watched_byte] ? {1'b1, data[watched_bit]} : so_far[1:0];
endfunction

wire decide_discards = !flowing && deciding && decide_line == watched_line && discards(dut.op, dut.u_decide.whole_q);
wire [2:0] after_issued = after_beat({1'b1, served_q}, at_home(dut.issue_slot), 1'b0, dut.issue && dut.issue_writes, '0,
                                     {1'b0, dut.issue_beat, dut.issue_data, dut.issue_strb});
wire [2:0] after_issue = !in_issue ? {1'b1, entered_q} : after_beat(
    {1'b1, entered_q}, at_home(dut.u_issue.slot_q), dut.u_issue.reads_q, dut.u_issue.writes_q, dut.u_issue.id_q,
    issue_payload);

wire forgets = starting && decide_discards;
wire [1:0] entered_d = {after_issue[1] && !forgets, after_issue[0]};

always_ff @(posedge clk_i) begin
  if (!rst_ni) {served_q, entered_q} <= {2{1'b1, first_value_i}};
  else {served_q, entered_q} <= {after_issued[1] && !forgets, after_issued[0], entered_d};
end

// The parked beats

function automatic logic [SLOT_BITS-1:0] pin_of(input logic [SLOT_BITS-1:0] slot);
  pin_of = SLOT_BITS'(slot[SET_BITS-1:0]) ^ (slot >> SET_BITS);
endfunction

logic [MSHRS*SLOT_BITS-1:0] mshr_slots;

function automatic logic [MSHRS-1:0] mshrs_with(input logic [SLOT_BITS-1:0] slot);
  for (int n = 0; n < MSHRS; n++) mshrs_with[n] = mshr_slots[n*SLOT_BITS+:SLOT_BITS] == slot;
endfunction

wire [PLACE_BITS-1:0] head = dut.u_issue.u_parked.head_q[PLACE_BITS-1:0];
wire [PLACE_BITS:0] parked = dut.u_issue.u_parked.tail_q - dut.u_issue.u_parked.head_q;
logic [PLACES-1:0] occupied, parked_writes_home;

// The bit before each parked beat. A beat of the line passes the queue only if none in it is of that line.
logic [2*PLACES-1:0] before_q;
wire changes_all = forgets || (dut.u_issue.passes && dut.u_issue.writes_q && at_home(dut.u_issue.slot_q));

for (genvar place = 0; place < PLACES; place++) begin : g_parked
  logic owned, writes;
  logic [MSHR_BITS-1:0] mshr;
  logic [ID_BITS-1:0] id;
  logic [SLOT_BITS-1:0] slot;
  logic [PAYLOAD_BITS-1:0] payload;
  assign {owned, mshr, id, writes, slot, payload} = dut.u_issue.u_parked.slots[place];

  wire [PLACE_BITS-1:0] age = PLACE_BITS'(place) - head;
  wire [PLACE_BITS-1:0] latest = owned ? dut.u_issue.u_awaited.latest[mshr] : dut.u_issue.u_pinned.latest[pin_of(slot)];
  wire [MSHRS-1:0] owner = MSHRS'(owned) << mshr;
  wire [MSHRS-1:0] same_slot = mshrs_with(slot);
  wire is_home = at_home(slot);

  assign occupied[place] = {1'b0, age} < parked;
  assign parked_writes_home[place] = occupied[place] && writes && is_home;

  always_ff @(posedge clk_i) begin
    if (changes_all) before_q[2*place+:2] <= entered_d;
    else if (!occupied[place]) before_q[2*place+:2] <= entered_q;
  end

  wire [1:0] after = 5'(age) + 1'b1 == parked ? entered_q : before_q[2*((place+1)%PLACES)+:2];

  `LEMMA(leads_to_the_next, !occupied[place] ||
         after_beat({1'b1, before_q[2*place+:2]}, is_home, !writes, writes, id, payload) == {1'b1, after})
  `LEMMA(holds_its_slot, !occupied[place] ||
         (occupied[latest] && age <= PLACE_BITS'(latest - head) &&
          (owned ? (owner & same_slot & dut.awaited) != '0 : dut.u_issue.pinned[pin_of(slot)])))
  `LEMMA(waits_for_its_refill, !(occupied[place] && (writes || id[CHECKED])) ||
         (same_slot & dut.refilling & ~owner) == '0)
  `LEMMA(is_not_overtaken, !(occupied[place] && (starting || draining)) || (reference && slot != dut.slot))
end

`LEMMA(queue_starts_from_the_served_bit, served_q == (parked == '0 ? entered_q : before_q[{head, 1'b0}+:2]))
`LEMMA(parked_beats_are_counted,
       dut.u_issue.parked_q == 6'(parked) + 6'(dut.u_issue.left_q) &&
       6'(dut.u_issue.parked_q) + 6'(in_stages) <= PLACES &&
       dut.u_issue.add_place_q == dut.u_issue.u_parked.tail_q[PLACE_BITS-1:0] &&
       head == PLACE_BITS'(dut.u_issue.remove_place_q + dut.u_issue.left_q))

// The stages, from the oldest beat to the newest

function automatic logic [2:0] after_entry(input logic [2:0] so_far, input logic present, input logic [1:0] ahead,
                                           input logic [2:0] op_code, input logic on_line, input logic discarding);
  after_entry = !present ? so_far : after_beat(
      {so_far[2], so_far[1] && !(on_line && discarding), so_far[0]}, on_line, op_code == OP_READ, is_write(op_code),
      id_behind(ahead), payload_behind(ahead));
endfunction

wire [2:0] after_decide =
    after_entry(after_issue, in_decide, 2'd0, dut.op, decide_line == watched_line, decide_discards);
wire [2:0] after_match = after_entry(after_decide, in_match, 2'(in_decide), dut.match_op, match_line == watched_line,
                                     dut.match_first && discards(dut.match_op, dut.match_whole));
wire [2:0] after_read = after_entry(after_match, dut.u_lookup.valid_q, 2'(in_decide) + 2'(in_match), dut.u_lookup.op_q,
                                    read_line == watched_line,
                                    dut.u_lookup.first_q && discards(dut.u_lookup.op_q, dut.u_lookup.whole_q));

`LEMMA(beats_lead_to_the_last_write, after_read[2] && (!known_q || after_read[1:0] == {1'b1, value_q}))

wire issue_has_slot = dut.u_issue.reads_q || dut.u_issue.writes_q;

`LEMMA(issue_knows_its_slot, !in_issue ||
       ((flowing || looking) && dut.u_issue.pin_q == pin_of(dut.u_issue.slot_q) &&
        (dut.u_mshrs.match_q == mshrs_with(dut.u_issue.slot_q) || (!issue_has_slot && dut.u_mshrs.match_q == '0)) &&
        !(issue_has_slot && dut.u_issue.error_q) && !(dut.u_issue.writes_q && (dut.landing || dut.u_issue.reads_q))))
`LEMMA(decide_knows_its_slot, !(acting || waiting) ||
       (dut.u_issue.pin_q == pin_of(dut.slot) && dut.u_mshrs.match_q == (dut.way != '0 ? mshrs_with(dut.slot) : '0)))
`LEMMA(only_a_dirty_line_is_written,
       owed || (parked_writes_home == '0 && !(in_issue && dut.u_issue.writes_q && at_home(dut.u_issue.slot_q))))

// The data array

// The watched bit of a slot, with the write of this clock.
function automatic logic bit_in(input logic [SLOT_BITS-1:0] slot);
  logic [BUS_BITS-1:0] word;
  word = dut.u_data.write_q[watched_byte] && dut.u_data.write_index_q == {slot, watched_beat} ?
      dut.u_data.write_data_q : dut.u_data.u_array.words[{slot, watched_beat}];
  bit_in = word[watched_bit];
endfunction

wire [BUS_BITS-1:0] word_read = dut.u_data.u_array.words[dut.u_data.read_index_q];
wire read_is_sound = dut.u_data.read_index_q < SLOTS * BEATS &&
                     (dut.u_data.write_q == '0 || dut.u_data.write_index_q != dut.u_data.read_index_q);

`LEMMA(array_reads_right, !dut.u_data.access_q ||
       is_right(dut.u_data.header_q[2+:ID_BITS], dut.u_data.header_q[0] || !dut.u_data.reads_q || !read_is_sound,
           word_read))
`LEMMA(array_answers_right, !dut.u_data.answer_q ||
       is_right(dut.u_data.answer_header_q[2+:ID_BITS], dut.u_data.answer_header_q[0] || !dut.u_data.answer_has_data_q,
                dut.array_word))

// The responses

wire [4:0] responses = dut.u_data.u_responses.tail_q - dut.u_data.u_responses.head_q;

`LEMMA(responses_are_counted,
       dut.u_data.answering_q == 6'(responses) + 6'(dut.u_data.access_q) + 6'(dut.u_data.answer_q) &&
       5'(dut.u_data.answering_q) + in_stages <= 5'd12)

for (genvar place = 0; place < 16; place++) begin : g_response
  wire [3:0] age = 4'(place) - dut.u_data.u_responses.head_q[3:0];
  wire [ID_BITS+1+BUS_BITS:0] response = dut.u_data.u_responses.slots[place];

  `LEMMA(stays_right, 5'(age) >= responses ||
         is_right(response[BUS_BITS+2+:ID_BITS], response[BUS_BITS], response[BUS_BITS-1:0]))
end
