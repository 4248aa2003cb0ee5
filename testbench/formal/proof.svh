// What every bench includes, after its ports clk_i and step_i: the reset, and three kinds of statement.
//
//   CLAIM(name, condition)  is to be proved for every clock after the reset
//   LEMMA(name, condition)  the same, but is there only to make the claims inductive
//   COVER(name, condition)  must be true in some clock of some run
//
// Every register and RAM starts with any value, so the one reset stands for a reset at any time. With step_i there
// is no reset: the first clock is assumed to satisfy every statement instead, so the second is the inductive step.

logic started_q = 1'b0;
always_ff @(posedge clk_i) started_q <= 1'b1;

wire rst_ni = started_q || step_i;

// prover.py finds these wires by their attribute, and asks whether they can be high.
`define HOLDS(kind, name, condition) \
  wire name = condition; \
  (* keep, kind *) wire kind``_``name = started_q && !name; \
  always @* if (started_q) assert (name); else if (step_i) assume (name);

`define CLAIM(name, condition) `HOLDS(claim, name, condition)
`define LEMMA(name, condition) `HOLDS(lemma, name, condition)
`define COVER(name, condition) (* keep, reach *) wire reach_``name = started_q && (condition);

// The rule of a valid/ready channel: it is idle after the reset, and once valid it stays unchanged until it is taken.
`define STEADY(name, valid, ready, payload) \
  logic name``_stalled_q, name``_reset_q; \
  logic [$bits(payload)-1:0] name``_payload_q; \
  always_ff @(posedge clk_i) begin \
    {name``_stalled_q, name``_reset_q, name``_payload_q} <= {rst_ni && valid && !ready, !rst_ni, payload}; \
  end \
  `CLAIM(name``_is_steady, name``_reset_q ? !valid : !name``_stalled_q || (valid && payload == name``_payload_q)) \
  `COVER(name``_stalls, name``_stalled_q && ready)

function automatic logic at_most_one(input logic [15:0] bits);
  at_most_one = (bits & (bits - 1'b1)) == '0;
endfunction

function automatic logic exactly_one(input logic [15:0] bits);
  exactly_one = bits != '0 && at_most_one(bits);
endfunction
