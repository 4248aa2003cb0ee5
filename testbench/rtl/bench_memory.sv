// An awkward AXI4 memory for the four-state bench. It stalls at random, takes neither AW nor W until it has seen both
// valid, shows a write only at its response, and drives X wherever the protocol lets it.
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
    input  wire  [        31:0] arword_i,
    output logic                rvalid_o,
    output logic [BUS_BITS-1:0] rdata_o,
    output logic [         1:0] rresp_o,
    output logic                rlast_o
);
  logic [BUS_BITS-1:0] words[0:WORDS-1], burst[0:BEATS-1];
  int write_word, write_beat, read_word, read_beat, failing_beat;
  logic seen_both;

  function automatic logic one_in(input int n);
    one_in = $urandom % n == 0;
  endfunction

  task automatic serve_writes;
    if (awvalid_i && awready_o) write_word = awword_i;
    if (wvalid_i && wready_o) begin
      assert (wlast_i == (write_beat == BEATS - 1));
      burst[write_beat] = wdata_i;
      write_beat++;
    end
    seen_both = seen_both || (awvalid_i && wvalid_i);
  endtask

  task automatic drive_writes;
    {bvalid_o, bresp_o} = 3'b0xx;
    if (write_word >= 0 && write_beat == BEATS && one_in(6)) begin
      {bvalid_o, bresp_o} = {1'b1, fail_writes_i, 1'b0};
      if (!fail_writes_i) for (int n = 0; n < BEATS; n++) words[write_word+n] = burst[n];
      {write_word, write_beat, seen_both} = {-32'd1, 32'd0, 1'b0};
    end
    awready_o = one_in(2) && seen_both;
    wready_o  = !one_in(3) && seen_both;
  endtask

  task automatic drive_reads;
    arready_o = one_in(2);
    {rvalid_o, rdata_o, rresp_o, rlast_o} = {1'b0, {(BUS_BITS + 3) {1'bx}}};
    if (!one_in(4) && read_beat < BEATS) begin
      {rvalid_o, rdata_o, rlast_o} = {1'b1, words[read_word+read_beat], read_beat == BEATS - 1};
      rresp_o = read_beat == failing_beat ? {1'b1, one_in(2)} : 2'b00;
      read_beat++;
    end
  endtask

  initial begin
    for (int n = 0; n < WORDS; n++) words[n] = BUS_BITS'({(BUS_BITS + 31) / 32{$urandom}});
    forever begin
      @(posedge clk_i);
      if (!rst_ni) begin
        {write_word, write_beat, read_beat, seen_both} = {-32'd1, 32'd0, BEATS, 1'b0};
      end else begin
        serve_writes();
        if (arvalid_i && arready_o) begin
          {read_word, read_beat} = {arword_i, 32'd0};
          failing_beat = fail_reads_i ? $urandom % BEATS : -1;
        end
      end
      #1 drive_writes();
      drive_reads();
    end
  end
endmodule

`default_nettype wire
