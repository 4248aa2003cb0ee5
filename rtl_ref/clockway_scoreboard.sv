// Which keys a queue holds. Entries leave in order, so a key is gone when its latest entry leaves: no counts are kept.
`default_nettype none

module clockway_scoreboard #(
    parameter int KEYS = 2,
    parameter int PLACE_BITS = 1,
    localparam int KEY_BITS = KEYS > 1 ? $clog2(KEYS) : 1
) (
    input wire clk_i,
    input wire rst_ni,

    input wire                  add_i,
    input wire [  KEY_BITS-1:0] add_key_i,
    input wire [PLACE_BITS-1:0] add_place_i,  // in the queue

    input wire                  remove_i,
    input wire [  KEY_BITS-1:0] remove_key_i,
    input wire [PLACE_BITS-1:0] remove_place_i,

    output logic [KEYS-1:0] held_o
);
  logic [PLACE_BITS-1:0] latest[0:KEYS-1];

  wire [KEYS-1:0] added = add_i ? KEYS'(1) << add_key_i : '0;
  wire [KEYS-1:0] gone = remove_i && latest[remove_key_i] == remove_place_i ? KEYS'(1) << remove_key_i : '0;

  always_ff @(posedge clk_i) begin
    if (add_i) latest[add_key_i] <= add_place_i;
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) held_o <= '0;
    else held_o <= (held_o & ~gone) | added;
  end
endmodule

`default_nettype wire
