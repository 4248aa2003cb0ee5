// For cache_bench: lemmas about the order of the responses, and about barriers.

// The baton after the beats that have been queued as responses, that have been issued, and that have left ISSUE
logic queued_baton_q, issued_baton_q, entered_baton_q;

wire [ID_BITS-1:0] access_id = dut.u_data.header_q[2+:ID_BITS];
wire [ID_BITS-1:0] answer_id = dut.u_data.answer_header_q[2+:ID_BITS];

// {whether every beat so far is as it should be, the baton}
wire [1:0] past_answer = relay({1'b1, queued_baton_q}, dut.u_data.answer_q, answer_id, dut.u_data.answer_header_q[1]);
wire [1:0] past_access = relay(past_answer, dut.u_data.access_q, access_id, dut.u_data.header_q[1]);
wire [1:0] past_issued = relay({1'b1, issued_baton_q}, dut.issue, dut.issue_id, 1'b0);
wire [1:0] past_issue = relay({1'b1, entered_baton_q}, in_issue, dut.u_issue.id_q, issue_payload[PAYLOAD_BITS-1]);

always_ff @(posedge clk_i) begin
  {queued_baton_q, issued_baton_q, entered_baton_q} <= rst_ni ? {past_answer[0], past_issued[0], past_issue[0]} : '0;
end

// The response queue, with the baton before each place

logic [15:0] response_batons_q, response_is_final;

for (genvar place = 0; place < 16; place++) begin : g_response_order
  wire [4:0] age = {1'b0, 4'(place) - dut.u_data.u_responses.head_q[3:0]};
  wire [ID_BITS+1:0] header = dut.u_data.u_responses.slots[place][BUS_BITS+:ID_BITS+2];

  always_ff @(posedge clk_i) if (age >= responses) response_batons_q[place] <= queued_baton_q;

  assign response_is_final[place] = age < responses && header[2+FINAL];

  `LEMMA(hands_on, age >= responses ||
         relay({1'b1, response_batons_q[place]}, 1'b1, header[2+:ID_BITS], header[1]) ==
         {1'b1, age + 1'b1 == responses ? queued_baton_q : response_batons_q[(place+1)%16]})
end

`LEMMA(responses_start_with_the_baton,
       answered_baton_q == (responses == '0 ? queued_baton_q : response_batons_q[dut.u_data.u_responses.head_q[3:0]]))
`LEMMA(array_hands_on, past_access == {1'b1, issued_baton_q})

// The parked beats. A beat with the baton passes the queue only if none in it has had the baton.

logic [PLACES-1:0] parked_batons_q;

wire [PLACE_BITS-1:0] latest_of_watched_key = dut.u_issue.u_parked_ids.latest[watched_key];

for (genvar place = 0; place < PLACES; place++) begin : g_parked_order
  wire [ID_BITS-1:0] id = g_parked[place].id;
  wire after = 5'(g_parked[place].age) + 1'b1 == parked ? entered_baton_q : parked_batons_q[(place+1)%PLACES];

  always_ff @(posedge clk_i) begin
    if (dut.u_issue.passes && is_followed(dut.u_issue.id_q)) parked_batons_q[place] <= past_issue[0];
    else if (!occupied[place]) parked_batons_q[place] <= entered_baton_q;
  end

  `LEMMA(hands_on, !occupied[place] || (!id[BARRIER] && !id[FINAL] &&
         relay({1'b1, parked_batons_q[place]}, 1'b1, id, g_parked[place].payload[PAYLOAD_BITS-1]) == {1'b1, after}))
  `LEMMA(holds_its_key, !(occupied[place] && id[3:0] == watched_key) || (dut.u_issue.parked_ids[watched_key] &&
         occupied[latest_of_watched_key] && g_parked[place].age <= PLACE_BITS'(latest_of_watched_key - head)))
end

`LEMMA(queue_starts_with_the_baton, issued_baton_q == (parked == '0 ? entered_baton_q : parked_batons_q[head]))

// A scoreboard holds nothing but for a parked beat, so a barrier never parks.

localparam int HOLD_BITS = 6 + MSHR_BITS + SLOT_BITS;

// {there is a beat or it has just left, it has an MSHR, which one, its pin, its key}
(* mem2reg *) logic [HOLD_BITS-1:0] holds[0:PLACES-1];

for (genvar place = 0; place < PLACES; place++) begin : g_hold
  assign holds[place] = dut.u_issue.left_q && dut.u_issue.remove_place_q == place ?
      {1'b1, dut.u_issue.left_owned_q, dut.u_issue.left_mshr_q, dut.u_issue.left_pin_q, dut.u_issue.left_id_q} :
      {occupied[place], g_parked[place].owned, g_parked[place].mshr, pin_of(g_parked[place].slot),
       g_parked[place].id[3:0]};
end

for (genvar key = 0; key < 16; key++) begin : g_key
  wire [HOLD_BITS-1:0] hold = holds[dut.u_issue.u_parked_ids.latest[key]];
  `LEMMA(has_a_holder, !dut.u_issue.parked_ids[key] || {hold[HOLD_BITS-1], hold[3:0]} == {1'b1, 4'(key)})
end

for (genvar pin = 0; pin < 1 << SLOT_BITS; pin++) begin : g_pin
  wire [HOLD_BITS-1:0] hold = holds[dut.u_issue.u_pinned.latest[pin]];
  `LEMMA(has_a_holder, !dut.u_issue.pinned[pin] ||
         {hold[HOLD_BITS-1-:2], hold[4+:SLOT_BITS]} == {2'b10, SLOT_BITS'(pin)})
end

for (genvar n = 0; n < MSHRS; n++) begin : g_awaited
  wire [HOLD_BITS-1:0] hold = holds[dut.u_issue.u_awaited.latest[n]];
  `LEMMA(has_a_holder, !dut.awaited[n] || hold[HOLD_BITS-1-:2+MSHR_BITS] == {2'b11, MSHR_BITS'(n)})
end

wire all_is_served = dut.u_issue.parked_q == '0 && dut.u_mshrs.busy == '0;
wire barrier_is_done = (flowing && deciding && !reference) || (in_issue && !issue_has_slot);

`LEMMA(barrier_is_alone, (all_is_served || !(barrier_is_done || ((starting || draining) && !reference))) &&
       (!m_axi_bready || !(barrier_is_done || (starting && !reference))))

// The stages

function automatic logic [1:0] past_entry(input logic [1:0] so_far, input logic present, input logic [1:0] ahead,
                                          input logic [2:0] op_code, input logic is_followed_by_another);
  logic [ID_BITS-1:0] id;
  id = id_behind(ahead);
  past_entry = relay(so_far, present, id, 1'(payload_behind(ahead) >> (PAYLOAD_BITS - 1)));
  if (present && id[BARRIER] == is_reference(op_code)) past_entry[1] = 1'b0;
  if (present && id[FINAL] && !(id[BARRIER] && stopped_q && !is_followed_by_another)) past_entry[1] = 1'b0;
endfunction

wire [1:0] past_decide = past_entry(past_issue, in_decide, 2'd0, dut.op, dut.match_valid || dut.u_lookup.valid_q);
wire [1:0] past_match = past_entry(past_decide, in_match, 2'(in_decide), dut.match_op, dut.u_lookup.valid_q);
wire [1:0] past_read =
    past_entry(past_match, dut.u_lookup.valid_q, 2'(in_decide) + 2'(in_match), dut.u_lookup.op_q, 1'b0);

wire issue_is_final = in_issue && dut.u_issue.id_q[FINAL];
wire final_has_left = issue_is_final || (dut.u_data.access_q && access_id[FINAL]) ||
                      (dut.u_data.answer_q && answer_id[FINAL]) || response_is_final != '0 || ended_q;

`LEMMA(stages_hand_on, past_read == {1'b1, accepted_baton_q} &&
       (!in_issue || dut.u_issue.id_q[BARRIER] == !issue_has_slot) && (!issue_is_final || !issue_has_slot))
`LEMMA(nothing_follows_the_final_barrier, !final_has_left ||
       (stopped_q && !deciding && !dut.match_valid && !dut.u_lookup.valid_q && dut.refilling == '0 && !m_axi_bready))
