// A small queue in distributed RAM. It has no full flag: each user counts credits before it starts what will be pushed.
`default_nettype none

module clockway_fifo #(
    parameter int DEPTH = 2,  // a power of two
    parameter int BITS  = 1
) (
    input wire clk_i,
    input wire rst_ni,

    input wire            push_i,
    input wire [BITS-1:0] data_i,

    output logic            valid_o,
    input  wire             pop_i,
    output logic [BITS-1:0] data_o
);
  localparam int INDEX_BITS = $clog2(DEPTH);

  logic [BITS-1:0] slots[0:DEPTH-1];
  logic [INDEX_BITS:0] head_q, tail_q;  // the extra bit tells full from empty

  assign valid_o = head_q != tail_q;
  assign data_o  = slots[head_q[INDEX_BITS-1:0]];

  always_ff @(posedge clk_i) begin
    if (push_i) slots[tail_q[INDEX_BITS-1:0]] <= data_i;
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      head_q <= '0;
      tail_q <= '0;
    end else begin
      if (pop_i) head_q <= head_q + 1'b1;
      if (push_i) tail_q <= tail_q + 1'b1;
    end
  end

`ifndef SYNTHESIS
  always @(posedge clk_i) begin
    if (rst_ni && pop_i) assert (valid_o);
    if (rst_ni && push_i) assert ((head_q ^ tail_q) != {1'b1, {INDEX_BITS{1'b0}}});
  end
`endif
endmodule

`default_nettype wire
