/* Stands in for the file that `clockway export` writes, so that hls/ can be compiled and linted in
 * the tree. */
#define CW_HLS_SETS 64
#define CW_HLS_WAYS 4
#define CW_HLS_LINE_BYTES 32
#define CW_HLS_ADDR_BITS 32
#define CW_HLS_BUS_BITS 256
#define CW_HLS_WRITEBACK_TOUCH 0
#define CW_HLS_POLICY CW_POLICY_dueling_clock
#define CW_HLS_PARAMS 8, 10, 0, 0
#define CW_HLS_LEADER_STRIDE 8
#define CW_HLS_TABLE_ENTRIES 0
