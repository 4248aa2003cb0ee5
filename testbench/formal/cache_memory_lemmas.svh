// For cache_bench: lemmas about the MSHRs and the write-back buffer, and about where the watched bit is kept.

logic written_q;  // the bit that memory has once the writes that have started are complete

always_ff @(posedge clk_i) begin
  if (!rst_ni) written_q <= first_value_i;
  else if (dut.write_line && at_home(dut.slot)) written_q <= bit_in(dut.slot);
end

wire unloading = dut.u_write_buffer.unloading_q;
wire sending = dut.u_write_buffer.sending_q;

// Refills

logic [MSHRS-1:0] refills_home, lacks_watched_word;

for (genvar n = 0; n < MSHRS; n++) begin : g_mshr
  logic [SLOT_BITS-1:0] slot;
  logic [BEAT_BITS-1:0] beat;
  assign {slot, beat} = dut.u_mshrs.records[n*(1+INDEX_BITS)+:INDEX_BITS];
  assign mshr_slots[n*SLOT_BITS+:SLOT_BITS] = slot;

  wire asking = m_axi_arvalid && m_axi_arid == n;
  wire landing = dut.landing && dut.u_mshrs.chosen_q[n];
  wire is_home = at_home(slot);
  wire [BEAT_BITS:0] arrived = {1'b0, beat} + landing;
  wire [BEAT_BITS-1:0] transferred = r_beats_q[n*BEAT_BITS+:BEAT_BITS];

  assign refills_home[n] = dut.refilling[n] && is_home;
  assign lacks_watched_word[n] = refills_home[n] && beat <= watched_beat;

  `LEMMA(has_one_burst, 2'(dut.refilling[n]) == 2'(asking) + 2'(asked_q[n]) + 2'(landing && dut.u_mshrs.last_q))
  `LEMMA(counts_its_beats, (asked_q[n] ? arrived == {1'b0, transferred} : transferred == '0) &&
         (!asking || arrived == '0) && (!landing || dut.u_mshrs.last_q == &beat))
  `LEMMA(has_its_own_slot, !dut.u_mshrs.busy[n] || (slot < SLOTS && exactly_one(mshrs_with(slot) & dut.u_mshrs.busy)))
  `LEMMA(reads_its_own_line, !dut.refilling[n] ||
         is_home == (asking ? m_axi_araddr == watched_address : asked_watched_q[n]))
  `LEMMA(watched_line_arrives_intact, !is_home || (!dut.failed[n] && !(landing &&
         (dut.u_mshrs.failed_q || (beat == watched_beat && dut.u_data.refill_data_q[watched_bit] != written_q)))))
  `LEMMA(stays_behind_the_victim, !(unloading && dut.refilling[n] && slot == dut.slot) || arrived < dut.victim_beat)
end

`LEMMA(only_mshrs_read, asked_q >> MSHRS == '0 && (!m_axi_arvalid || m_axi_arid < MSHRS))
`LEMMA(one_mshr_lands, !dut.landing ||
       (exactly_one(dut.u_mshrs.chosen_q) && (dut.u_mshrs.chosen_q & dut.refilling) != '0))
`LEMMA(drops_are_quiet, !dut.drop || (exactly_one(dut.u_mshrs.chosen_q) && (dut.u_mshrs.chosen_q & dut.failed) != '0 &&
       dut.refilling == '0 && (waiting || dut.stages_empty)))
`LEMMA(start_is_clear, !starting || ((!dut.read_line || dut.mshr_free) && (!dut.write_line || dut.can_write) &&
       (!reference || (mshrs_with(dut.slot) & dut.u_mshrs.busy) == '0)))

// The open writes

wire under_way = m_axi_awvalid || sending;
wire [5:0] open_writes = 6'(complete_q) + 6'(under_way);
logic [MSHRS-1:0] writes_watched;

for (genvar n = 0; n < MSHRS; n++) begin : g_write
  wire [ADDR_BITS-1:0] address = write_addresses[n*ADDR_BITS+:ADDR_BITS];
  logic [4:0] age;

  always_comb begin
    age = '0;
    for (int older = 1; older < MSHRS; older++) if (dut.u_write_buffer.oldest_q[(n+MSHRS-older)%MSHRS]) age = 5'(older);
  end

  assign writes_watched[n] = dut.u_write_buffer.open_q[n] && address == watched_address;

  `LEMMA(has_its_place, dut.u_write_buffer.open_q[n] == (age < open_writes) &&
         dut.u_write_buffer.next_q[n] == (age == (open_writes == MSHRS ? '0 : open_writes)))
  `LEMMA(has_its_address, !dut.u_write_buffer.open_q[n] ||
         (age < complete_q ? writes_watched[n] == 1'(complete_watched_q >> age) : address == m_axi_awaddr))
  `LEMMA(holds_back_its_line, !(acting || waiting) || dut.u_write_buffer.match_q[n] == (address == dut.address))
end

`LEMMA(writes_are_counted,
       exactly_one(dut.u_write_buffer.oldest_q) && open_writes <= MSHRS && complete_watched_q >> complete_q == '0)
`LEMMA(memory_follows_the_write,
       has_address_q == (under_way && !m_axi_awvalid) && has_data_q == (under_way && !sending) &&
       (!has_address_q || address_watched_q == (m_axi_awaddr == watched_address)))
`LEMMA(refill_follows_the_writes,
       writes_watched == '0 || (refills_home == '0 && !(dut.read_line && decide_line == watched_line)))

// The words of the latest write: sent, queued, at the array's output, being read, and still to be unloaded.

wire [1:0] word_valid = dut.u_write_buffer.word_valid_q;
wire [BEAT_BITS:0] queued = dut.u_write_buffer.u_words.tail_q - dut.u_write_buffer.u_words.head_q;
wire [BEAT_BITS+1:0] at_output = (BEAT_BITS + 2)'(w_beat_q) + (BEAT_BITS + 2)'(queued);
wire [BEAT_BITS+1:0] being_read = at_output + word_valid[1];
wire [BEAT_BITS+1:0] unloaded = being_read + word_valid[0];
wire sends_watched = under_way && m_axi_awaddr == watched_address;

`LEMMA(words_are_counted, dut.u_write_buffer.u_words.head_q[BEAT_BITS-1:0] == w_beat_q &&
       unloading == (dut.victim_beat != '0) && (!unloading || (sending && draining)) &&
       unloaded == (unloading ? dut.victim_beat : sending ? BEATS : 0))
`LEMMA(words_come_without_gaps, !under_way ? address_age_q == '0 :
       (!unloading || word_valid[0]) && (address_age_q == 2'b00 ? word_valid == 2'b01 && unloaded == 1 :
       address_age_q == 2'b01 ? word_valid == 2'b11 && unloaded == 2 : address_age_q == 2'b11 && word_valid != 2'b01))
`LEMMA(last_word_is_marked, (!word_valid[1] || dut.u_write_buffer.word_last_q[1] == (at_output == BEATS - 1)) &&
       (!word_valid[0] || dut.u_write_buffer.word_last_q[0] == (being_read == BEATS - 1)))

for (genvar beat = 0; beat < BEATS; beat++) begin : g_word
  wire [BUS_BITS:0] word = dut.u_write_buffer.u_words.slots[beat];

  `LEMMA(is_queued_intact, beat < w_beat_q || beat >= at_output ||
         (word[BUS_BITS] == (beat == BEATS - 1) &&
         !(sends_watched && beat == watched_beat && word[watched_bit] != written_q)))
end

`LEMMA(watched_bit_reaches_memory,
       !sends_watched ? stored_q == written_q :
       !sending || watched_beat < w_beat_q ? data_bit_q == written_q :
       watched_beat < at_output ? 1'b1 :
       watched_beat < being_read ? dut.array_word[watched_bit] == written_q :
       watched_beat < unloaded ? read_is_sound && word_read[watched_bit] == written_q : bit_in(dut.slot) == written_q)

// Where the served value is

logic [SLOT_BITS-1:0] home_slot;

always_comb begin
  home_slot = '0;
  for (int way = 0; way < WAYS; way++) if (home[way]) home_slot = SLOT_BITS'(way * SETS) | SLOT_BITS'(watched_set);
end

`LEMMA(memory_has_the_value, !served_q[1] || (owed && refills_home == '0) || written_q == served_q[0])
`LEMMA(array_has_the_value, !served_q[1] || home == '0 || lacks_watched_word != '0 || bit_in(home_slot) == served_q[0])
