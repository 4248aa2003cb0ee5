// Helpers for vectors with one bit for each way, for inclusion in the body of a module that has WAYS.

// The lint takes the copy in an inlined submodule for one that hides its parent's.
/* verilator lint_off VARHIDDEN */

// Keeps only the lowest set bit.
function automatic logic [WAYS-1:0] lowest_way(input logic [WAYS-1:0] way_bits);
  logic seen_one;
  seen_one = 1'b0;
  for (int n = 0; n < WAYS; n++) begin
    lowest_way[n] = way_bits[n] && !seen_one;
    seen_one = seen_one || way_bits[n];
  end
endfunction

// The number of the one way that is set.
function automatic logic [3:0] way_number(input logic [WAYS-1:0] way_bits);
  way_number = '0;
  for (int n = 0; n < WAYS; n++) way_number = way_number | (way_bits[n] ? 4'(n) : 4'd0);
endfunction

/* verilator lint_on VARHIDDEN */
