// The values of req_op_i, for inclusion in a module's body.

/* verilator lint_off UNUSEDPARAM */
localparam [2:0] OP_READ = 3'd0;
localparam [2:0] OP_WRITE = 3'd1;
localparam [2:0] OP_WRITEBACK = 3'd2;
localparam [2:0] OP_CLEAN = 3'd3;
localparam [2:0] OP_INVALIDATE = 3'd4;
localparam [2:0] OP_FLUSH = 3'd5;
/* verilator lint_on UNUSEDPARAM */

// The lint takes the copy in an inlined submodule for one that hides its parent's.
/* verilator lint_off VARHIDDEN */

// Reads, writes and write-backs reference a line; the rest is maintenance.
function automatic logic is_reference(input logic [2:0] op_code);
  is_reference = op_code <= OP_WRITEBACK;
endfunction

function automatic logic is_write(input logic [2:0] op_code);
  is_write = op_code == OP_WRITE || op_code == OP_WRITEBACK;
endfunction

/* verilator lint_on VARHIDDEN */
