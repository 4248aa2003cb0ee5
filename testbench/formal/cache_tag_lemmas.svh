// For cache_bench: lemmas about the lookup stages, the tags and the dirty bits.

logic clearing, flowing, looking, evicting, acting, waiting, starting, draining;
assign {draining, starting, waiting, acting, evicting, looking, flowing, clearing} = dut.u_decide.phase_q;

wire deciding = dut.u_decide.valid_q;
wire reference = is_reference(dut.op);
wire invalidates = dut.op == OP_INVALIDATE;
wire before_act = looking || evicting || acting;
wire after_act = waiting || starting || draining;

// The arrays, with a bit for each slot, a set's ways together. Sets that are still to be cleared count as empty.

logic [SLOTS-1:0] filled, dirty, twins;
logic [SLOTS*TAG_BITS-1:0] tags;

for (genvar set = 0; set < SETS; set++) begin : g_set
  wire [WAYS*(TAG_BITS+1)-1:0] word = dut.u_lookup.u_tags.words[set];

  assign dirty[set*WAYS+:WAYS] =
      deciding && dut.set_index == set ? dut.u_decide.dirty_q : dut.u_decide.u_dirty.g_stored.u_words.u_ram.words[set];

  for (genvar way = 0; way < WAYS; way++) begin : g_way
    assign tags[(set*WAYS+way)*TAG_BITS+:TAG_BITS] = word[way*(TAG_BITS+1)+:TAG_BITS];
    assign filled[set*WAYS+way] = word[way*(TAG_BITS+1)+TAG_BITS] && !(clearing && dut.set_index <= set);

    logic [WAYS-1:0] same;
    for (genvar other = 0; other < WAYS; other++) begin : g_other
      assign same[other] = other != way && word[other*(TAG_BITS+1)+:TAG_BITS+1] == word[way*(TAG_BITS+1)+:TAG_BITS+1];
    end
    assign twins[set*WAYS+way] = filled[set*WAYS+way] && same != '0;
  end
end

function automatic logic [WAYS-1:0] ways_with(input logic [LINE_BITS-1:0] sought);
  ways_with = '0;
  for (int set = 0; set < SETS; set++) begin
    for (int way = 0; way < WAYS; way++) begin
      ways_with[way] = ways_with[way] ||
          (filled[set*WAYS+way] && sought == {tags[(set*WAYS+way)*TAG_BITS+:TAG_BITS], SET_BITS'(set)});
    end
  end
endfunction

// A stage's copy of its set has the array's lines. The tags of empty ways do not matter.
function automatic logic is_copy(input logic [SET_BITS-1:0] set, input logic [WAYS-1:0] copied_filled,
                                 input logic [WAYS*TAG_BITS-1:0] copied_tags);
  logic [WAYS*TAG_BITS-1:0] differences;
  differences = copied_tags ^ tags[set*WAYS*TAG_BITS+:WAYS*TAG_BITS];
  is_copy = copied_filled == filled[set*WAYS+:WAYS];
  for (int way = 0; way < WAYS; way++) begin
    is_copy = is_copy && (!copied_filled[way] || differences[way*TAG_BITS+:TAG_BITS] == '0);
  end
endfunction

`LEMMA(read_has_its_set, !(flowing && dut.u_lookup.valid_q) ||
       dut.u_lookup.stored_lines == dut.u_lookup.u_tags.words[dut.u_lookup.set_q])
`LEMMA(match_has_its_set, !dut.match_valid || is_copy(dut.match_set, dut.match_filled, dut.match_tags))
`LEMMA(decide_has_its_set, !(before_act || (after_act && dut.op == OP_FLUSH)) ||
       is_copy(dut.set_index, dut.u_decide.filled_q, dut.u_decide.tags_q))
`LEMMA(match_has_its_dirty_bits, !dut.match_valid ||
       (dut.u_decide.u_dirty.g_stored.u_words.waiting_index_q == dut.match_set &&
        dut.u_decide.u_dirty.g_stored.u_words.u_ram.words[dut.match_set] ==
        (dut.u_decide.u_dirty.g_stored.u_words.collided_q ? dut.u_decide.u_dirty.g_stored.u_words.written_q :
                                                           dut.u_decide.u_dirty.g_stored.u_words.stored)))

// The entries of READ, MATCH and DECIDE. One "continues" if it is a later beat of a reference.

wire [LINE_BITS-1:0] read_line = {dut.u_lookup.tag_q, dut.u_lookup.set_q};
wire [LINE_BITS-1:0] match_line = {dut.match_tag, dut.match_set};
wire [LINE_BITS-1:0] decide_line = {dut.tag, dut.set_index};

// What must come before each place in the stream: {whether it continues, the operation, the line}.
localparam int CONTINUES = LINE_BITS + 3;
wire [CONTINUES:0] behind_read = {open_q, header_q[LINE_BITS+1+:3], header_q[LINE_BITS-1:0]};
wire [CONTINUES:0] behind_match = !dut.u_lookup.valid_q ? behind_read :
    {!dut.u_lookup.first_q && dut.u_lookup.op_q != OP_FLUSH, dut.u_lookup.op_q, read_line};
wire [CONTINUES:0] behind_decide = !dut.match_valid ? behind_match :
    {!dut.match_first && dut.match_op != OP_FLUSH, dut.match_op, match_line};

function automatic logic leads(input logic valid, input logic [CONTINUES-1:0] entry, input logic [CONTINUES:0] behind);
  leads = !behind[CONTINUES] || (is_reference(behind[LINE_BITS+:3]) && (!valid || entry == behind[CONTINUES-1:0]));
endfunction

`LEMMA(beats_of_a_reference_agree, dut.open == open_q &&
       leads(dut.u_lookup.valid_q, {dut.u_lookup.op_q, read_line}, behind_read) &&
       leads(dut.match_valid, {dut.match_op, match_line}, behind_match) &&
       leads(deciding, {dut.op, decide_line}, behind_decide))
`LEMMA(flush_enters_to_its_last_set,
       dut.flushing == (dut.u_lookup.valid_q && dut.u_lookup.op_q == OP_FLUSH && dut.u_lookup.set_q != '1))

// DECIDE's phases

wire [WAYS-1:0] filled_here = filled[dut.set_index*WAYS+:WAYS];
wire way_filled = (filled_here & dut.way) != '0;
wire way_dirty = (filled_here & dut.u_decide.dirty_q & dut.way) != '0;
wire holds_victim = (ways_with({dut.victim_tag, dut.set_index}) & dut.way) != '0;

`LEMMA(one_phase, exactly_one(dut.u_decide.phase_q) && (deciding || clearing || flowing))
`LEMMA(nothing_moves_while_clearing, !clearing ||
       (dut.stages_empty && filled == '0 && dut.u_mshrs.busy == '0 && dut.u_issue.parked_q == '0))
`LEMMA(actions_keep_their_phases,
       (!dut.hit || (flowing && deciding && reference)) &&
       dut.evict == (evicting && reference && &filled_here) && dut.fill == (acting && reference) &&
       (evicting ? !dut.invalidate || (reference && !way_filled) :
                   dut.invalidate == (acting && invalidates && dut.way != '0)) &&
       dut.write_line == (starting && dut.u_decide.must_write) && dut.read_line == (starting && dut.u_decide.must_read))
`LEMMA(way_is_chosen, !(evicting || acting || after_act) || (reference ? exactly_one(dut.way) : at_most_one(dut.way)))
`LEMMA(miss_is_absent, !(before_act && reference) || ways_with(decide_line) == '0)
`LEMMA(miss_takes_an_empty_way_first, !(evicting && reference) || &filled_here || !way_filled)
`LEMMA(maintenance_has_its_line, !(before_act && (invalidates || dut.op == OP_CLEAN)) ||
       dut.way == ways_with(decide_line))
`LEMMA(victim_is_noted, !acting ||
       (dut.victim_dirty == way_dirty && holds_victim == way_filled && (!reference || dut.replaced == way_filled)))
`LEMMA(dirty_victim_is_a_line, !((waiting || starting) && dut.victim_dirty) ||
       (reference ? dut.replaced : invalidates || holds_victim))
`LEMMA(invalidated_way_is_empty, !(after_act && invalidates) || !way_filled)
`LEMMA(references_have_no_error, !((deciding && reference) || behind_decide[CONTINUES]) || !dut.error)

// From ACT to its last beat, a reference's line stays in `way`, and is dirty if it is written.
wire [CONTINUES:0] current = deciding ? {reference && !before_act, dut.op, decide_line} : behind_decide;

`LEMMA(reference_keeps_its_way, !current[CONTINUES] ||
       (dut.way != '0 && dut.way == ways_with(current[LINE_BITS-1:0]) &&
        (!is_write(current[LINE_BITS+:3]) || dut.hit || (dirty[current[SET_BITS-1:0]*WAYS+:WAYS] & dut.way) != '0)))

// The watched line's home is the slot that holds its data. That follows the tags only at the end of START.

wire [SET_BITS-1:0] watched_set = watched_line[SET_BITS-1:0];
wire [WAYS-1:0] unsettled = (waiting || starting) && dut.set_index == watched_set ? dut.way : '0;
wire [WAYS-1:0] retagged = reference || invalidates ? unsettled : '0;
wire was_watched = reference ? dut.replaced && {dut.victim_tag, dut.set_index} == watched_line :
    decide_line == watched_line;
wire [WAYS-1:0] home = (ways_with(watched_line) & ~retagged) | (was_watched ? retagged : '0);

// Memory may lack its latest value.
wire owed = (home & unsettled) != '0 ? dut.victim_dirty || invalidates : (home & dirty[watched_set*WAYS+:WAYS]) != '0;

function automatic logic at_home(input logic [SLOT_BITS-1:0] slot);
  at_home = slot[SET_BITS-1:0] == watched_set && (home & WAYS'(1) << (slot >> SET_BITS)) != '0;
endfunction

`LEMMA(one_home, at_most_one(home) &&
       !((waiting || starting) && reference && decide_line == watched_line && home != '0))
