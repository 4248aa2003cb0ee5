// For axi_bench: the lemmas that make its claims inductive. cache_probes.svh explains the wires that come first.

localparam int SHAPE_BITS = ADDR_BITS + 20, BURST_BITS = SHAPE_BITS + 4, LEN = 12;  // LEN: where AxLEN is in both
localparam int BEATS = LINE_BYTES * 8 / BUS_BITS;
localparam int W_DEPTH = BEATS > 2 ? 2 * BEATS : 4, W_INDEX_BITS = $clog2(W_DEPTH);

(* hierconn *) wire
    \dut.u_arrivals.mid_burst_q , \dut.u_arrivals.read_gone_q , \dut.id_q , \dut.req_flush , \dut.req_write ,
    \dut.req_bypass , \dut.req_last , \dut.u_requests.refused_q , \dut.u_requests.cleans_q ,
    \dut.u_requests.writeback_q , \dut.u_requests.u_burst.stays_q , \dut.u_requests.open_q , \dut.bypassing ,
    \dut.bypass_arvalid , \dut.bypass_awvalid , \dut.bypass_sends , \dut.r_room , \dut.b_room , \dut.rsp_valid ,
    \dut.rsp_last , \dut.arvalid , \dut.awvalid , \dut.wvalid , \dut.u_cache.active_q , \dut.u_cache.reading_q ,
    \dut.u_cache.writing_q , \dut.u_cache.open_q ;
(* hierconn *) wire [1:0] \dut.u_cache.held_q , \dut.u_arrivals.u_reads.count_q , \dut.u_arrivals.u_writes.count_q ,
    \dut.u_responses.u_r.count_q , \dut.u_responses.u_b.count_q ,
    \dut.u_arrivals.u_reads.u_places.head_q , \dut.u_arrivals.u_reads.u_places.tail_q ,
    \dut.u_arrivals.u_writes.u_places.head_q , \dut.u_arrivals.u_writes.u_places.tail_q ,
    \dut.u_responses.u_r.u_places.head_q , \dut.u_responses.u_r.u_places.tail_q ,
    \dut.u_responses.u_b.u_places.head_q , \dut.u_responses.u_b.u_places.tail_q ;
(* hierconn *) wire [2:0] \dut.u_arrivals.u_order.head_q , \dut.u_arrivals.u_order.tail_q , \dut.u_requests.phase_q ;
(* hierconn *) wire [7:0] \dut.u_requests.u_burst.left_q , \dut.u_cache.rsp_id_o ;
(* hierconn *) wire [9:0] \dut.u_cache.older_q , \dut.u_cache.newer_q ;
(* hierconn *) wire [W_INDEX_BITS:0] \dut.u_write_data.u_beats.count_q , \dut.u_write_data.u_beats.u_places.head_q ,
    \dut.u_write_data.u_beats.u_places.tail_q ;
(* hierconn *) wire [W_INDEX_BITS+1:0] \dut.u_arrivals.lead_q ;
(* hierconn *) wire [W_DEPTH-1:0] \dut.u_write_data.held_q ;
(* hierconn *) wire [$clog2(BEATS)-1:0] \dut.u_cache.w_beat_q ;
(* hierconn *) wire [ADDR_BITS-1:0] \dut.u_requests.u_burst.moving_q ;
(* hierconn *) wire [ADDR_BITS+3:0] \dut.u_cache.header , \dut.u_cache.header_q ;
(* hierconn *) wire [SHAPE_BITS-1:0] \dut.shape_q ;
(* hierconn, mem2reg *) logic [1:0] \dut.u_arrivals.u_order.slots [0:3];
(* hierconn, mem2reg *) logic [BURST_BITS-1:0] \dut.u_arrivals.u_reads.u_places.slots [0:1];
(* hierconn, mem2reg *) logic [BURST_BITS-1:0] \dut.u_arrivals.u_writes.u_places.slots [0:1];
(* hierconn, mem2reg *) logic [BUS_BITS+BUS_BITS/8:0] \dut.u_write_data.u_beats.u_places.slots [0:W_DEPTH-1];
(* hierconn, mem2reg *) logic [BUS_BITS+3:0] \dut.u_responses.u_r.u_places.slots [0:1];
(* hierconn, mem2reg *) logic [2:0] \dut.u_responses.u_b.u_places.slots [0:1];

// The queues

`define QUEUE_IS_SOUND(name, queue, ready, depth) \
  `LEMMA(name, queue.count_q == $bits(queue.count_q)'(queue.u_places.tail_q - queue.u_places.head_q) && \
               queue.count_q <= depth && !(ready && queue.count_q == depth))

`QUEUE_IS_SOUND(ar_queue_is_sound, dut.u_arrivals.u_reads, s_axi_arready, 2)
`QUEUE_IS_SOUND(aw_queue_is_sound, dut.u_arrivals.u_writes, s_axi_awready, 2)
`QUEUE_IS_SOUND(w_queue_is_sound, dut.u_write_data.u_beats, s_axi_wready, W_DEPTH)
`QUEUE_IS_SOUND(r_queue_is_sound, dut.u_responses.u_r, dut.r_room, 2)
`QUEUE_IS_SOUND(b_queue_is_sound, dut.u_responses.u_b, dut.b_room, 2)

wire [1:0] queued_reads = dut.u_arrivals.u_reads.count_q, queued_writes = dut.u_arrivals.u_writes.count_q;
wire [2:0] arrivals = dut.u_arrivals.u_order.tail_q - dut.u_arrivals.u_order.head_q;
wire [1:0] addressed_count = 2'(addressed_q[0]) + 2'(addressed_q[1]), sent_count = 2'(sent_q[0]) + 2'(sent_q[1]);
wire [W_INDEX_BITS+1:0] lead = (W_INDEX_BITS + 2)'(addressed_count) - sent_count - (w_beat_q != '0);

logic [2:0] arrived_reads, arrived_writes;
logic no_empty_arrival;

always_comb begin
  {arrived_reads, arrived_writes, no_empty_arrival} = 7'd1;
  for (int age = 0; age < 4; age++) begin
    if (3'(age) < arrivals) begin
      arrived_reads = arrived_reads + dut.u_arrivals.u_order.slots[2'(dut.u_arrivals.u_order.head_q + 2'(age))][1];
      arrived_writes = arrived_writes + dut.u_arrivals.u_order.slots[2'(dut.u_arrivals.u_order.head_q + 2'(age))][0];
      if (dut.u_arrivals.u_order.slots[2'(dut.u_arrivals.u_order.head_q + 2'(age))] == '0) no_empty_arrival = 1'b0;
    end
  end
end

`LEMMA(arrivals_are_counted, arrivals <= 3'd4 && no_empty_arrival &&
       arrived_reads == 3'(queued_reads) + dut.u_arrivals.read_gone_q &&
       arrived_writes + (lead[W_INDEX_BITS+1] ? 3'd0 : 3'(lead)) == 3'(queued_writes) &&
       (!dut.u_arrivals.read_gone_q ||
        (arrivals != '0 && dut.u_arrivals.u_order.slots[dut.u_arrivals.u_order.head_q[1:0]] == 2'b11)))
`LEMMA(lead_is_counted, dut.u_arrivals.lead_q == lead && dut.u_arrivals.mid_burst_q == (w_beat_q != '0) &&
       addressed_q != 2'b10 && sent_q != 2'b10 && owed_q != 2'b10 && !(addressed_q[0] && sent_q[0]) &&
       !(sent_q[1] && w_beat_q != '0))
`LEMMA(held_beats_are_counted, dut.u_write_data.held_q == ~({W_DEPTH{1'b1}} << dut.u_write_data.u_beats.count_q))

// The present job

localparam [2:0] IDLE = 3'd0, BEAT = 3'd1, CLEAN = 3'd2, INVALIDATE = 3'd3, FLUSH = 3'd4, BYPASS = 3'd5;

wire [2:0] phase = dut.u_requests.phase_q;
wire [7:0] job_len = dut.shape_q[LEN+:8], job_left = dut.u_requests.u_burst.left_q;
wire has_burst = phase != IDLE && phase != FLUSH;
wire refused = dut.u_requests.refused_q, cleans = dut.u_requests.cleans_q;

`LEMMA(job_suits_its_phase, phase == IDLE || (phase == FLUSH ? dut.req_flush && !dut.req_bypass && job_left == '0 :
       phase <= BYPASS && !dut.req_flush && (phase == BYPASS ? dut.req_bypass : job_left <= job_len) &&
       (dut.req_bypass ? cleans : !cleans || dut.req_write) && !(refused && cleans) &&
       (!dut.u_requests.writeback_q || dut.req_write) && (phase != CLEAN || (cleans && dut.req_last)) &&
       (phase != INVALIDATE || (dut.req_bypass && dut.req_write)) &&
       (!dut.u_requests.u_burst.stays_q || dut.u_requests.u_burst.moving_q < LINE_BYTES)))
`LEMMA(open_reference_goes_on, !dut.u_cache.open_q ||
       (phase == BEAT && !dut.req_bypass && !refused && dut.u_requests.open_q &&
       dut.u_cache.header == dut.u_cache.header_q))

// The beats in the cache, the oldest lowest

wire [29:0] cache_beats = {dut.u_cache.newer_q, dut.u_cache.older_q, 1'b1, dut.rsp_last, dut.u_cache.rsp_id_o};
wire [2:0] in_cache = {dut.u_cache.held_q, dut.rsp_valid};
logic [2:0] cache_reads, cache_ends, cache_ends_write, cache_starts_bypass;

for (genvar age = 0; age < 3; age++) begin : g_beat
  logic barrier, last, flush, bypass, write, closing;
  logic [3:0] id;
  assign {barrier, last, flush, bypass, write, closing, id} = cache_beats[10*age+:10];

  wire watched = in_cache[age] && !flush && !bypass && id[0] == watched_id;

  assign cache_reads[age] = watched && !write;
  assign cache_ends[age] = closing && last;
  assign cache_ends_write[age] = watched && write && cache_ends[age];
  assign cache_starts_bypass[age] = in_cache[age] && bypass && cache_ends[age];

  `LEMMA(has_a_narrow_id, !in_cache[age] || id[3:1] == '0)
  `LEMMA(bypass_waits_behind_a_barrier, !cache_starts_bypass[age] ||
         (barrier && in_cache >> age == 3'd1 && (age > 0 || !dut.u_cache.active_q)))
end

`LEMMA(bypass_has_one_start, in_cache[2:1] != 2'b10 &&
       (cache_starts_bypass != '0) == (phase == BYPASS && !dut.bypassing))
`LEMMA(bypass_is_alone, !dut.bypassing || (phase == BYPASS && in_cache == '0 && !dut.u_cache.active_q))

// The memory port

wire reading = dut.u_cache.reading_q || (dut.bypassing && !dut.req_write);
wire writing = dut.u_cache.writing_q || (dut.bypassing && dut.req_write);
wire sending = dut.wvalid || dut.bypass_sends;

`LEMMA(memory_has_one_user, (dut.u_cache.active_q || !(dut.u_cache.reading_q || dut.u_cache.writing_q)) &&
       (dut.u_cache.reading_q || !dut.arvalid) && (dut.u_cache.writing_q || !(dut.awvalid || dut.wvalid)) &&
       (!dut.bypass_arvalid || (dut.bypassing && !dut.req_write)) &&
       (!(dut.bypass_awvalid || dut.bypass_sends) || (dut.bypassing && dut.req_write)))
`LEMMA(memory_follows, has_read_q == (reading && !m_axi_arvalid) && has_address_q == (writing && !m_axi_awvalid) &&
       has_data_q == (writing && !sending) && (!has_address_q || m_awlen_q == m_axi_awlen) &&
       (dut.wvalid ? m_w_beat_q == 8'(dut.u_cache.w_beat_q) : dut.u_cache.w_beat_q == '0) &&
       (writing || m_w_beat_q == '0))
`LEMMA(registers_take_what_is_held, (!s_axil_awready || &lite_stalled_q[2:1]) && (!s_axil_arready || lite_stalled_q[0]))

// The watched read's beats, counted from the last to the next. Only the last is marked so.

wire job_reads = has_burst && !dut.req_write && dut.id_q == watched_id;
wire [7:0] job_reads_left = !dut.req_bypass ? job_left : dut.bypassing && has_read_q ? m_r_left_q : job_len;

logic [9:0] beats_to_come;
logic marks_are_right;
logic [BURST_BITS-1:0] read;
logic [BUS_BITS+3:0] answer;

always_comb begin
  {beats_to_come, marks_are_right} = {job_reads ? 10'(job_reads_left) + 1'b1 : 10'd0, 1'b1};
  for (int age = 0; age < 2; age++) begin
    read = dut.u_arrivals.u_reads.u_places.slots[dut.u_arrivals.u_reads.u_places.head_q[0]^1'(age)];
    if (2'(age) < queued_reads && read[SHAPE_BITS]) marks_are_right = 1'b0;  // a read is no write-back
    if (2'(age) < queued_reads && read[BURST_BITS-1] == watched_id) begin
      {beats_to_come, marks_are_right} = {10'(read[LEN+:8]) + 1'b1, marks_are_right && beats_to_come == '0};
    end
  end
  for (int age = 2; age >= 0; age--) begin
    if (cache_reads[age]) begin
      {beats_to_come, marks_are_right} =
          {beats_to_come + 1'b1, marks_are_right && cache_ends[age] == (beats_to_come == '0)};
    end
  end
  for (int age = 1; age >= 0; age--) begin
    answer = dut.u_responses.u_r.u_places.slots[dut.u_responses.u_r.u_places.head_q[0]^1'(age)];
    if (2'(age) < dut.u_responses.u_r.count_q && answer[BUS_BITS+3] == watched_id) begin
      {beats_to_come, marks_are_right} = {beats_to_come + 1'b1, marks_are_right && answer[0] == (beats_to_come == '0)};
    end
  end
end

`LEMMA(read_beats_are_counted, marks_are_right && beats_to_come == (asked_q ? 10'(left_q) + 1'b1 : 10'd0))

// The writes whose data has not all been used, each as {id, length}, the oldest lowest: the job, the queue, and then
// the master's plans that it has not addressed yet.

wire job_writes = has_burst && dut.req_write;
wire job_needs_data = job_writes &&
    (dut.req_bypass ? !dut.bypassing || dut.bypass_sends : phase == BEAT || job_left != '0);
wire [7:0] job_used = !job_needs_data ? '0 : dut.bypassing ? m_w_beat_q : dut.req_bypass ? '0 :
                      job_len - job_left + (phase == CLEAN);
wire [2:0] known_writes = 3'(job_needs_data) + 3'(queued_writes);

logic [9*5-1:0] writes;
logic [BURST_BITS-1:0] write;
logic [3:0] unanswered;

always_comb begin
  writes = 45'(addressed_q[1] ? 18'd0 : addressed_q[0] ? 18'(second_q) : {second_q, first_q});
  unanswered = 4'(job_writes && dut.id_q == watched_id);
  for (int age = 1; age >= 0; age--) begin
    write = dut.u_arrivals.u_writes.u_places.slots[dut.u_arrivals.u_writes.u_places.head_q[0]^1'(age)];
    if (2'(age) < queued_writes) begin
      writes = 45'({writes, write[BURST_BITS-1], write[LEN+:8]});
      unanswered = unanswered + (write[BURST_BITS-1] == watched_id);
    end
    unanswered = unanswered + (2'(age) < dut.u_responses.u_b.count_q &&
        dut.u_responses.u_b.u_places.slots[dut.u_responses.u_b.u_places.head_q[0]^1'(age)][2] == watched_id);
  end
  for (int age = 0; age < 3; age++) unanswered = unanswered + cache_ends_write[age];
  if (job_needs_data) writes = 45'({writes, dut.id_q, job_len});
end

function automatic logic [8:0] write_at(input logic [2:0] number);
  write_at = '0;
  for (int n = 0; n < 5; n++) if (number == 3'(n)) write_at = writes[9*n+:9];
endfunction

// The queued data leads from the job's place in those writes to the master's.
logic [2:0] burst_reached;
logic [7:0] beat_reached;
logic lasts_are_right, is_last;

always_comb begin
  {burst_reached, beat_reached, lasts_are_right} = {3'd0, job_used, job_used <= writes[7:0]};
  for (int age = 0; age < W_DEPTH; age++) begin
    is_last = dut.u_write_data.u_beats.u_places.slots[W_INDEX_BITS'(dut.u_write_data.u_beats.u_places.head_q + age)][0];
    if (age < dut.u_write_data.u_beats.count_q) begin
      if (is_last != (beat_reached == 8'(write_at(burst_reached))) || burst_reached == 3'd5) lasts_are_right = 1'b0;
      {burst_reached, beat_reached} = is_last ? {burst_reached + 1'b1, 8'd0} : {burst_reached, beat_reached + 1'b1};
    end
  end
end

wire [2:0] first_planned = known_writes - addressed_count;

`LEMMA(plans_are_the_latest_writes,
       known_writes >= addressed_count && write_at(first_planned) == first_q &&
       write_at(first_planned + 1'b1) == second_q)
`LEMMA(data_fits_its_writes, lasts_are_right && burst_reached == first_planned + sent_count && beat_reached == w_beat_q)
`LEMMA(writes_are_counted, unanswered == 4'(owed_q[0]) + owed_q[1] +
       (addressed_q[0] && first_q[8] == watched_id) + (addressed_q[1] && second_q[8] == watched_id))
