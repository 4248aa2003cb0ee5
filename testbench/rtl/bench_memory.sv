// An awkward AXI4 memory for the four-state bench. It stalls at random, takes neither AW nor W until it has seen both
// valid, shows a write only at its response, interleaves its reads, and drives X wherever the protocol lets it.
`default_nettype none

module bench_memory #(
    parameter int WORDS = 1,
    parameter int BEATS = 1,
    parameter int BUS_BITS = 8
) (
    input wire clk_i,
    input wire rst_ni,
    input wire fail_reads_i,   // one beat of the burst whose address is offered
    input wire fail_writes_i,

    input  wire                 awvalid_i,
    output logic                awready_o,
    input  wire  [        31:0] awword_i,
    input  wire                 wvalid_i,
    output logic                wready_o,
    input  wire  [BUS_BITS-1:0] wdata_i,
    input  wire                 wlast_i,
    output logic                bvalid_o,
    output logic [         1:0] bresp_o,
    input  wire                 arvalid_i,
    output logic                arready_o,
    input  wire  [         3:0] arid_i,
    input  wire  [        31:0] arword_i,
    output logic                rvalid_o,
    input  wire                 rready_i,
    output logic [         3:0] rid_o,
    output logic [BUS_BITS-1:0] rdata_o,
    output logic [         1:0] rresp_o,
    output logic                rlast_o
);
  localparam int IDS = 16;

  logic [BUS_BITS-1:0] words[0:WORDS-1];

  function automatic logic one_in(input int n);
    one_in = $urandom % n == 0;
  endfunction

  // Writes wait in a ring for their responses.

  logic [BUS_BITS-1:0] write_lines[0:IDS*BEATS-1];
  int write_words[0:IDS-1], write_beat, arrived, answered;
  logic seen_both, has_address;

  task automatic serve_writes;
    if (awvalid_i && awready_o) begin
      write_words[arrived%IDS] = awword_i;
      has_address = 1'b1;
    end
    if (wvalid_i && wready_o) begin
      assert (wlast_i == (write_beat == BEATS - 1));
      write_lines[arrived%IDS*BEATS+write_beat] = wdata_i;
      write_beat++;
    end
    seen_both = seen_both || (awvalid_i && wvalid_i);
    if (has_address && write_beat == BEATS) begin
      arrived++;
      {has_address, seen_both, write_beat} = '0;
    end
  endtask

  task automatic drive_writes;
    {bvalid_o, bresp_o} = 3'b0xx;
    if (one_in(16) && answered < arrived) begin
      {bvalid_o, bresp_o} = {1'b1, fail_writes_i, 1'b0};
      for (int n = 0; n < BEATS; n++) begin
        if (!fail_writes_i) words[write_words[answered%IDS]+n] = write_lines[answered%IDS*BEATS+n];
      end
      answered++;
    end
    awready_o = one_in(2) && seen_both;
    wready_o  = !one_in(3) && seen_both;
  endtask

  // Reads take their data with the address, and are answered a beat at a time in a random order.

  logic [BUS_BITS-1:0] read_lines[0:IDS*BEATS-1];
  int read_beats[0:IDS-1], failing_beats[0:IDS-1];
  logic [IDS-1:0] open_reads;
  logic r_is_held;

  task automatic serve_reads;
    r_is_held = rvalid_o && !rready_i;
    if (arvalid_i && arready_o) begin
      for (int n = 0; n < BEATS; n++) read_lines[arid_i*BEATS+n] = words[arword_i+n];
      read_beats[arid_i] = 0;
      failing_beats[arid_i] = fail_reads_i ? $urandom % BEATS : -1;
      open_reads[arid_i] = 1'b1;
    end
  endtask

  task automatic drive_reads;
    logic [3:0] id;
    id = 4'($urandom);
    if (!open_reads[id]) id = 4'($urandom % 4);
    arready_o = one_in(2);
    if (!r_is_held) {rvalid_o, rid_o, rdata_o, rresp_o, rlast_o} = {1'b0, {(BUS_BITS + 7) {1'bx}}};
    if (!r_is_held && open_reads[id]) begin
      {rvalid_o, rid_o, rlast_o} = {1'b1, id, read_beats[id] == BEATS - 1};
      rdata_o = read_lines[id*BEATS+read_beats[id]];
      rresp_o = 2'b00;
      if (read_beats[id] == failing_beats[id]) rresp_o = {1'b1, one_in(2)};
      read_beats[id] = read_beats[id] + 1;
      open_reads[id] = !rlast_o;
    end
  endtask

  initial begin
    for (int n = 0; n < WORDS; n++) words[n] = BUS_BITS'({(BUS_BITS + 31) / 32{$urandom}});
    forever begin
      @(posedge clk_i);
      if (!rst_ni) begin
        {write_beat, arrived, answered, seen_both, has_address, open_reads, r_is_held} = '0;
      end else begin
        serve_writes();
        serve_reads();
      end
      #1 drive_writes();
      drive_reads();
    end
  end
endmodule

`default_nettype wire
