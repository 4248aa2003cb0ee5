// For cache_bench: the signals inside the cache that the lemmas name. Yosys has no hierarchical references, but joins a
// `hierconn` wire to the one of the same name as it flattens. prover.py refuses a wrong name or width.

localparam int SLOTS = SETS * WAYS;
localparam int SLOT_BITS = $clog2(SLOTS);
localparam int INDEX_BITS = SLOT_BITS + BEAT_BITS;
localparam int PLACES = 16, PLACE_BITS = 4;  // of the parked beats; so MSHRS * max(BEATS, 4) is at most 16
localparam int PAYLOAD_BITS = 1 + BEAT_BITS + BUS_BITS + BYTES;
localparam int PARKED_BITS = 2 + MSHR_BITS + ID_BITS + SLOT_BITS + PAYLOAD_BITS;

(* hierconn *) wire
    \dut.flushing , \dut.open , \dut.stages_empty , \dut.u_lookup.valid_q , \dut.u_lookup.first_q ,
    \dut.u_lookup.whole_q , \dut.match_valid , \dut.match_first , \dut.match_whole , \dut.u_decide.valid_q ,
    \dut.u_decide.whole_q , \dut.u_decide.must_read , \dut.u_decide.must_write , \dut.hit , \dut.evict , \dut.fill ,
    \dut.invalidate , \dut.error , \dut.replaced , \dut.victim_dirty , \dut.write_line , \dut.read_line , \dut.drop ,
    \dut.u_decide.u_dirty.g_stored.u_words.collided_q ,
    \dut.issue_valid , \dut.u_issue.reads_q , \dut.u_issue.writes_q , \dut.u_issue.error_q , \dut.u_issue.left_q ,
    \dut.u_issue.left_owned_q , \dut.u_issue.passes , \dut.merges , \dut.issue , \dut.issue_writes , \dut.issue_error ,
    \dut.u_data.access_q , \dut.u_data.reads_q , \dut.u_data.answer_q , \dut.u_data.answer_has_data_q ,
    \dut.landing , \dut.mshr_free , \dut.u_mshrs.last_q , \dut.u_mshrs.failed_q ,
    \dut.can_write , \dut.u_write_buffer.unloading_q , \dut.u_write_buffer.sending_q ;
(* hierconn *) wire [1:0] \dut.u_write_buffer.word_valid_q , \dut.u_write_buffer.word_last_q ;
(* hierconn *) wire [2:0] \dut.u_lookup.op_q , \dut.match_op , \dut.op , \dut.u_issue.u_ids.head_q ,
    \dut.u_issue.u_ids.tail_q ;
(* hierconn *) wire [3:0] \dut.u_issue.u_payloads.head_q , \dut.u_issue.u_payloads.tail_q , \dut.u_data.answering_q ;
(* hierconn *) wire [4:0] \dut.u_data.u_responses.head_q , \dut.u_data.u_responses.tail_q ;
(* hierconn *) wire [7:0] \dut.u_decide.phase_q ;
(* hierconn *) wire [SET_BITS-1:0] \dut.u_lookup.set_q , \dut.match_set , \dut.set_index ,
    \dut.u_decide.u_dirty.g_stored.u_words.waiting_index_q ;
(* hierconn *) wire [TAG_BITS-1:0] \dut.u_lookup.tag_q , \dut.match_tag , \dut.tag , \dut.victim_tag ;
(* hierconn *) wire [WAYS-1:0] \dut.match_filled , \dut.match_way , \dut.u_decide.filled_q , \dut.u_decide.dirty_q ,
    \dut.way , \dut.u_decide.u_dirty.g_stored.u_words.written_q , \dut.u_decide.u_dirty.g_stored.u_words.stored ;
(* hierconn *) wire [WAYS*TAG_BITS-1:0] \dut.match_tags , \dut.u_decide.tags_q ;
(* hierconn *) wire [WAYS*(TAG_BITS+1)-1:0] \dut.u_lookup.stored_lines ;
(* hierconn *) wire [SLOT_BITS-1:0] \dut.slot , \dut.u_issue.slot_q , \dut.u_issue.pin_q , \dut.issue_slot ,
    \dut.u_issue.left_pin_q ;
(* hierconn *) wire [(1<<SLOT_BITS)-1:0] \dut.u_issue.pinned ;
(* hierconn *) wire [ADDR_BITS-1:0] \dut.address ;
(* hierconn *) wire [ID_BITS-1:0] \dut.u_issue.id_q , \dut.issue_id ;
(* hierconn *) wire [3:0] \dut.u_issue.left_id_q ;
(* hierconn *) wire [15:0] \dut.u_issue.parked_ids ;
(* hierconn *) wire [MSHR_BITS-1:0] \dut.u_issue.left_mshr_q ;
(* hierconn *) wire [ID_BITS+1:0] \dut.u_data.header_q , \dut.u_data.answer_header_q ;
(* hierconn *) wire [PLACE_BITS-1:0] \dut.u_issue.add_place_q , \dut.u_issue.remove_place_q ;
(* hierconn *) wire [PLACE_BITS:0] \dut.u_issue.parked_q , \dut.u_issue.u_parked.head_q , \dut.u_issue.u_parked.tail_q ;
(* hierconn *) wire [BEAT_BITS-1:0] \dut.issue_beat , \dut.victim_beat ;
(* hierconn *) wire [BEAT_BITS:0] \dut.u_write_buffer.u_words.head_q , \dut.u_write_buffer.u_words.tail_q ;
(* hierconn *) wire [BUS_BITS-1:0] \dut.issue_data , \dut.array_word , \dut.u_data.write_data_q ,
    \dut.u_data.refill_data_q ;
(* hierconn *) wire [BYTES-1:0] \dut.issue_strb , \dut.u_data.write_q ;
(* hierconn *) wire [INDEX_BITS-1:0] \dut.u_data.read_index_q , \dut.u_data.write_index_q ;
(* hierconn *) wire [MSHRS-1:0] \dut.refilling , \dut.failed , \dut.awaited , \dut.u_mshrs.busy , \dut.u_mshrs.match_q ,
    \dut.u_mshrs.chosen_q , \dut.u_write_buffer.open_q , \dut.u_write_buffer.oldest_q , \dut.u_write_buffer.next_q ,
    \dut.u_write_buffer.match_q ;
(* hierconn *) wire [MSHRS*(1+INDEX_BITS)-1:0] \dut.u_mshrs.records ;

(* hierconn, mem2reg *) logic [WAYS*(TAG_BITS+1)-1:0] \dut.u_lookup.u_tags.words [0:SETS-1];
(* hierconn, mem2reg *) logic [WAYS-1:0] \dut.u_decide.u_dirty.g_stored.u_words.u_ram.words [0:SETS-1];
(* hierconn, mem2reg *) logic [ID_BITS-1:0] \dut.u_issue.u_ids.slots [0:3];
(* hierconn, mem2reg *) logic [PAYLOAD_BITS-1:0] \dut.u_issue.u_payloads.slots [0:7];
(* hierconn, mem2reg *) logic [PARKED_BITS-1:0] \dut.u_issue.u_parked.slots [0:PLACES-1];
(* hierconn, mem2reg *) logic [PLACE_BITS-1:0] \dut.u_issue.u_awaited.latest [0:MSHRS-1];
(* hierconn, mem2reg *) logic [PLACE_BITS-1:0] \dut.u_issue.u_pinned.latest [0:(1<<SLOT_BITS)-1];
(* hierconn, mem2reg *) logic [PLACE_BITS-1:0] \dut.u_issue.u_parked_ids.latest [0:15];
(* hierconn, mem2reg *) logic [BUS_BITS-1:0] \dut.u_data.u_array.words [0:SLOTS*BEATS-1];
(* hierconn, mem2reg *) logic [ID_BITS+1+BUS_BITS:0] \dut.u_data.u_responses.slots [0:15];
(* hierconn, mem2reg *) logic [BUS_BITS:0] \dut.u_write_buffer.u_words.slots [0:BEATS-1];

// An escaped name cannot be built from a loop's index.
logic [4*ADDR_BITS-1:0] write_addresses;
(* hierconn *) wire [ADDR_BITS-1:0]
    \dut.u_write_buffer.g_write[0].address_q , \dut.u_write_buffer.g_write[1].address_q ,
    \dut.u_write_buffer.g_write[2].address_q , \dut.u_write_buffer.g_write[3].address_q ;
assign write_addresses = {\dut.u_write_buffer.g_write[3].address_q , \dut.u_write_buffer.g_write[2].address_q ,
                          \dut.u_write_buffer.g_write[1].address_q , \dut.u_write_buffer.g_write[0].address_q };
