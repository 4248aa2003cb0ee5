// A self-checking four-state run: random traffic that overfills every set, against a flat model of memory. RAMs start
// as X, idle inputs are X, and no output that counts may be. It ends by printing PASS and a hash of the trace port.
`default_nettype none

module bench #(
    parameter [255:0] POLICY = "lru",
    parameter int SETS = 4,
    parameter int WAYS = 4,
    parameter int LINE_BYTES = 8,
    parameter int BUS_BITS = 32,
    parameter int ADDR_BITS = 32,
    parameter int MSHRS = 4,
    parameter int WRITEBACK_TOUCH = 0,
    parameter int INSERT = 0,
    parameter int LEADERS = 0,
    parameter int PSEL_BITS = 10,
    parameter int K = 2,
    parameter int HISTORY = WAYS,
    parameter int COUNTER_BITS = 48,
    parameter int REQUESTS = 300
);
  `include "clockway_ops.svh"

  localparam int BYTES = BUS_BITS / 8, BEATS = LINE_BYTES / BYTES;
  localparam int TAGS = 2 * WAYS + 2;  // memory fails every read of tag 0
  localparam int LINES = TAGS * SETS;
  localparam int TAG_SHIFT = ADDR_BITS - 6;  // tags differ only in the top bits of an address
  localparam int RING = 512;  // more than the beats that the cache can hold
  localparam int PATIENCE = 20000;  // clocks: longer than ship's reset

  logic clk_i = 1'b0, rst_ni = 1'b0, fail_writes = 1'b0, stalling = 1'b1;

  logic req_valid_i = 1'b0, req_fetch_i, req_whole_i, req_last_i, rsp_ready_i = 1'b0;
  logic [2:0] req_op_i;
  logic [3:0] req_id_i;
  logic [ADDR_BITS-1:0] req_pc_i, req_addr_i;
  logic [BUS_BITS-1:0] req_data_i;
  logic [BYTES-1:0] req_strb_i;

  wire req_ready_o, rsp_valid_o, rsp_last_o, rsp_error_o, write_error_o;
  wire trace_valid_o, trace_hit_o, trace_evict_o, trace_victim_dirty_o;
  wire m_axi_awvalid, m_axi_awready, m_axi_awlock, m_axi_wvalid, m_axi_wready, m_axi_wlast, m_axi_bvalid, m_axi_bready;
  wire m_axi_arvalid, m_axi_arready, m_axi_arlock, m_axi_rvalid, m_axi_rready, m_axi_rlast;
  wire [1:0] m_axi_awburst, m_axi_arburst, m_axi_bresp, m_axi_rresp;
  wire [2:0] m_axi_awsize, m_axi_arsize, m_axi_awprot, m_axi_arprot;
  wire [3:0] rsp_id_o, trace_way_o, m_axi_awid, m_axi_arid, m_axi_rid, m_axi_awcache, m_axi_arcache;
  wire [3:0] m_axi_bid = m_axi_awid;
  wire [7:0] m_axi_awlen, m_axi_arlen;
  wire [31:0] psel_o;
  wire [ADDR_BITS-1:0] m_axi_awaddr, m_axi_araddr, trace_victim_addr_o;
  wire [BUS_BITS-1:0] rsp_data_o, m_axi_wdata, m_axi_rdata;
  wire [BYTES-1:0] m_axi_wstrb;
  wire [COUNTER_BITS-1:0] count_reads_o, count_read_misses_o, count_writes_o, count_write_misses_o, count_fetches_o;
  wire [COUNTER_BITS-1:0] count_fetch_misses_o, count_writebacks_in_o, count_writeback_in_misses_o, count_evictions_o;
  wire [COUNTER_BITS-1:0] count_writebacks_o, count_dirty_o, count_merged_misses_o;

  clockway_cache
`ifndef NETLIST
  #(
      .POLICY(POLICY), .SETS(SETS), .WAYS(WAYS), .LINE_BYTES(LINE_BYTES), .BUS_BITS(BUS_BITS), .ADDR_BITS(ADDR_BITS),
      .MSHRS(MSHRS), .WRITEBACK_TOUCH(WRITEBACK_TOUCH), .INSERT(INSERT), .LEADERS(LEADERS), .PSEL_BITS(PSEL_BITS),
      .K(K), .HISTORY(HISTORY), .COUNTER_BITS(COUNTER_BITS)
  )
`endif
  u_cache (.*);

  function automatic logic [ADDR_BITS-1:0] address_of(input int line, input int beat);
    int tag, offset;
    tag = line / SETS;
    offset = line % SETS * LINE_BYTES + beat * BYTES;
    address_of = (ADDR_BITS'(tag) << TAG_SHIFT) | ADDR_BITS'(offset);
  endfunction

  function automatic int word_of(input logic [ADDR_BITS-1:0] address);
    word_of = 32'(address[TAG_SHIFT+:6]) * SETS * BEATS + 32'(address[TAG_SHIFT-1:0]) / BYTES;
  endfunction

  bench_memory #(.WORDS(LINES * BEATS), .BEATS(BEATS), .BUS_BITS(BUS_BITS)) u_memory (
      .clk_i, .rst_ni, .fail_reads_i(m_axi_araddr[TAG_SHIFT+:6] == '0), .fail_writes_i(fail_writes),
      .awvalid_i(m_axi_awvalid), .awready_o(m_axi_awready), .awword_i(word_of(m_axi_awaddr)),
      .wvalid_i(m_axi_wvalid), .wready_o(m_axi_wready), .wdata_i(m_axi_wdata), .wlast_i(m_axi_wlast),
      .bvalid_o(m_axi_bvalid), .bresp_o(m_axi_bresp),
      .arvalid_i(m_axi_arvalid), .arready_o(m_axi_arready), .arid_i(m_axi_arid), .arword_i(word_of(m_axi_araddr)),
      .rvalid_o(m_axi_rvalid), .rready_i(m_axi_rready), .rid_o(m_axi_rid),
      .rdata_o(m_axi_rdata), .rresp_o(m_axi_rresp), .rlast_o(m_axi_rlast)
  );

  // What the bench expects and has seen

  logic [BUS_BITS-1:0] flat[0:LINES*BEATS-1];
  logic [BUS_BITS+1:0] expected[0:16*RING-1];  // a ring of responses for each id
  logic [$clog2(RING)-1:0] sent_with[0:15], answered_with[0:15];
  logic [LINES-1:0] maybe_dirty;
  logic [31:0] hash = '0;
  logic accepted, reset_done = 1'b0;
  int clocks = 0, idle_clocks = 0, sent, answered, references, misses, evictions, lines_written, lines_read;
  int open_reads, overlaps;

  function automatic int pick(input int n);
    pick = $urandom % n;
  endfunction

  task automatic check(input logic holds, input string rule);
    if (holds !== 1'b1) $fatal(1, "clock %0d: %s", clocks, rule);
  endtask

  task automatic check_known;
    check(^{req_ready_o, rsp_valid_o, trace_valid_o, m_axi_awvalid, m_axi_wvalid, m_axi_bready, m_axi_arvalid,
            m_axi_rready, psel_o, write_error_o} !== 1'bx, "X on a control output");
    check(^{count_reads_o, count_read_misses_o, count_writes_o, count_write_misses_o, count_fetches_o,
            count_fetch_misses_o, count_writebacks_in_o, count_writeback_in_misses_o, count_evictions_o,
            count_writebacks_o, count_dirty_o, count_merged_misses_o} !== 1'bx, "X on a counter");
    check(!m_axi_awvalid || ^{m_axi_awaddr, m_axi_awlen, m_axi_awsize, m_axi_awburst, m_axi_awlock, m_axi_awcache,
                              m_axi_awprot} !== 1'bx, "X on AW");
    check(!m_axi_arvalid || ^{m_axi_araddr, m_axi_arlen, m_axi_arsize, m_axi_arburst, m_axi_arlock, m_axi_arcache,
                              m_axi_arprot, m_axi_arid} !== 1'bx, "X on AR");
    check(!m_axi_wvalid || ^{m_axi_wdata, m_axi_wstrb, m_axi_wlast} !== 1'bx, "X on W");
  endtask

  task automatic follow_trace;
    hash = hash * 32'd31 + 32'({trace_hit_o, trace_way_o, trace_evict_o, trace_victim_dirty_o}) +
           word_of(trace_victim_addr_o) * 32'd128 + psel_o * 32'd65537;
    check(^hash !== 1'bx, "X on the trace port");
    if (!trace_hit_o) misses++;
    if (trace_evict_o) evictions++;
  endtask

  task automatic follow_memory;
    if (m_axi_awvalid && m_axi_awready) lines_written++;
    if (m_axi_arvalid && m_axi_arready) begin
      if (open_reads > 0) overlaps++;
      lines_read++;
      open_reads++;
    end
    if (m_axi_rvalid && m_axi_rready && m_axi_rlast) open_reads--;
  endtask

  task automatic follow_response;
    check(answered_with[rsp_id_o] != sent_with[rsp_id_o] &&
          {rsp_last_o, rsp_error_o, rsp_data_o} === expected[{rsp_id_o, answered_with[rsp_id_o]}], "wrong response");
    answered_with[rsp_id_o] = answered_with[rsp_id_o] + 1'b1;
    answered++;
    idle_clocks = 0;
  endtask

  // One clock. The outputs come from registers, so they can be judged before the edge.
  task automatic tick;
    rsp_ready_i = pick(3) != 0 && clocks % 256 > 24 || !stalling;  // with stalls long enough to fill the queue
    accepted = rst_ni && req_valid_i && req_ready_o;
    if (reset_done && rst_ni) begin
      check_known();
      if (trace_valid_o) follow_trace();
      follow_memory();
      if (rsp_valid_o && rsp_ready_i) follow_response();
    end
    check(idle_clocks < PATIENCE, "no progress");
    #5 clk_i = 1'b1;
    #5 clk_i = 1'b0;
    clocks++;
    idle_clocks++;
  endtask

  task automatic drain;
    while (answered < sent) tick();
  endtask

  // Until memory has taken every victim, and the counters have heard of every failed line.
  task automatic settle;
    drain();
    while (m_axi_bready || !req_ready_o) tick();
    tick();
  endtask

  task automatic reload(input int line);
    for (int word = line * BEATS; word < (line + 1) * BEATS; word++) flat[word] = u_memory.words[word];
    maybe_dirty[line] = 1'b0;
  endtask

  // Requests

  task automatic send_beat(input logic [2:0] op, input int line, input int beat, input logic last, input logic fails);
    logic [$clog2(LINES*BEATS)-1:0] word;
    logic writes;
    word = $bits(word)'(line * BEATS + beat);
    writes = op == OP_WRITE || op == OP_WRITEBACK;
    {req_valid_i, req_op_i, req_last_i, req_addr_i} = {1'b1, op, last, address_of(line, beat)};
    req_pc_i = ADDR_BITS'(line[2:1]) << (ADDR_BITS - 2);
    req_data_i = writes ? BUS_BITS'({(BUS_BITS + 31) / 32{$urandom}}) : 'x;
    req_strb_i = !writes ? 'x : req_whole_i ? '1 : BYTES'({(BYTES + 31) / 32{$urandom}});
    if (!rst_ni) restart();
    do tick(); while (!accepted);

    for (int n = 0; n < BYTES; n++) if (writes && !fails && req_strb_i[n]) flat[word][8*n+:8] = req_data_i[8*n+:8];
    if (writes) maybe_dirty[line] = 1'b1;
    expected[{req_id_i, sent_with[req_id_i]}] = {last || !is_reference(op), fails,
                                                 op == OP_READ && !fails ? flat[word] : {BUS_BITS{1'b0}}};
    sent_with[req_id_i] = sent_with[req_id_i] + 1'b1;
    sent++;
    {req_op_i, req_last_i, req_addr_i, req_pc_i, req_data_i, req_strb_i} = 'x;
    req_valid_i = 1'b0;
    if (stalling && pick(3) == 0) repeat (1 + pick(3)) tick();
  endtask

  task automatic send(input logic [2:0] op, input int line, input int beats, input logic whole = 1'b0);
    int first;
    logic fails;
    first = pick(BEATS);
    fails = is_reference(op) ? line < SETS : op > OP_FLUSH || fail_writes;
    {req_id_i, req_fetch_i, req_whole_i} = {5'(pick(32)), whole};
    for (int n = 0; n < beats; n++) begin
      send_beat(op, line, (first + n) % BEATS, n == beats - 1 && (is_reference(op) || req_id_i[0]), fails);
    end
    if (is_reference(op)) references++;
  endtask

  // One clock of reset, with a request already waiting at the port.
  task automatic restart;
    tick();
    {rst_ni, reset_done} = 2'b11;
    {sent, answered, references, misses, evictions, lines_written, lines_read, idle_clocks} = '0;
    {open_reads, overlaps} = '0;
    for (int id = 0; id < 16; id++) {sent_with[id], answered_with[id]} = '0;
    for (int line = 0; line < LINES; line++) reload(line);
  endtask

  task automatic send_random(input int count);
    int line, kind;
    line = SETS;
    repeat (count) begin
      // Often the same line again, or the same set, for the sake of the bypasses.
      kind = pick(8);
      if (kind > 4) line = pick(TAGS) * SETS + line % SETS;
      else if (kind > 1) line = (1 + pick(WAYS + 1)) * SETS + pick(SETS);
      kind = pick(100);
      if (kind < 45) send(OP_READ, line, 1 + pick(BEATS));
      else if (kind < 70) send(OP_WRITE, line, 1 + pick(BEATS));
      else if (kind < 78 || line < SETS) send(OP_WRITEBACK, line, 1 + pick(BEATS));
      else if (kind < 86) send(OP_WRITEBACK, line, BEATS, 1'b1);
      else if (kind < 92) send(OP_CLEAN, line, 1);
      else if (kind < 98) invalidate(line);
      else send(kind == 98 ? OP_FLUSH : 3'(6 + pick(2)), line, 1);
    end
  endtask

  task automatic invalidate(input int line);
    send(OP_INVALIDATE, line, 1);
    if (maybe_dirty[line]) begin
      drain();
      reload(line);
    end
  endtask

  // The closing checks

  task automatic check_flush;
    int dirty, written;
    settle();
    {dirty, written} = {32'(count_dirty_o), lines_written};
    repeat (2) begin
      send(OP_FLUSH, 0, 1);
      drain();
      check(lines_written == written + dirty && count_dirty_o == '0, "a flush must write each dirty line once");
    end
    for (int word = 0; word < LINES * BEATS; word++) begin
      check(u_memory.words[word] === flat[word], "wrong memory after a flush");
    end
  endtask

  task automatic check_counters;
    check(count_reads_o + count_writes_o + count_fetches_o + count_writebacks_in_o == COUNTER_BITS'(references),
          "wrong reference count");
    check(count_read_misses_o + count_write_misses_o + count_fetch_misses_o + count_writeback_in_misses_o ==
          COUNTER_BITS'(misses), "wrong miss count");
    check(count_evictions_o == COUNTER_BITS'(evictions) && count_writebacks_o == COUNTER_BITS'(lines_written),
          "wrong eviction count");
    check(evictions > REQUESTS / 20 && misses < references, "the run must both hit and overfill");
    check(count_merged_misses_o > 0 && 32'(count_merged_misses_o) < references - misses, "wrong merge count");
    check((overlaps > 0) == (MSHRS > 1 && SETS * WAYS > 1), "misses must overlap where they can");
  endtask

  task automatic check_hit_rate;
    int start, read;
    stalling = 1'b0;
    invalidate(SETS);
    read = lines_read;
    send(OP_WRITEBACK, SETS, BEATS, 1'b1);
    drain();
    start = clocks;
    for (int n = 0; n < 20; n++) send(n % 2 == 0 ? OP_WRITE : OP_READ, SETS, 1);
    drain();
    check(clocks - start == 20 + 7, "hits must flow at one a clock, 7 clocks late");
    check(lines_read == read, "a whole write-back must not read");
  endtask

  task automatic check_failed_write(input logic [2:0] op);
    send(OP_WRITE, SETS, 1);
    drain();
    fail_writes = 1'b1;
    send(op, SETS, 1);
    drain();
    fail_writes = 1'b0;
    check(write_error_o, "a failed write must be reported");
  endtask

  initial begin
    send(OP_READ, SETS, 1);
    send_random(REQUESTS / 5);

    // A reset in the middle of a miss
    invalidate(SETS);
    drain();
    stalling = 1'b0;
    send(OP_READ, SETS, 1);
    while (!m_axi_rready) tick();
    {rst_ni, stalling} = 2'b01;
    send(OP_READ, SETS, 1);

    send_random(REQUESTS);
    check_flush();
    check_counters();
    check_hit_rate();
    check(!write_error_o, "no write has failed");
    check_failed_write(OP_CLEAN);
    check_failed_write(OP_FLUSH);
    $display("PASS %h", hash);
    $finish;
  end
endmodule

`default_nettype wire
