/* The table of what each policy costs in an FPGA, as `./run area` writes it. docs/cost.md describes
 * its fields. */
#ifndef CW_REPORT_COST_H
#define CW_REPORT_COST_H

#include "base/error.h"

#include <stdio.h>

/* Below the program's prefix. */
#define CW_SHIPPED_COSTS "share/clockway/area/table.json"

enum { CW_COST_SCHEMA = 1, CW_COST_TEXT_BYTES = 64 };

typedef enum { CW_FAMILY_XC7, CW_FAMILY_ECP5, CW_FAMILIES } cw_fpga_family;

typedef struct {
    uint64_t luts; /* those used as RAM and for carries too */
    uint64_t flip_flops;
    uint64_t block_rams; /* of 18 Kibit */
} cw_area;

/* One whole cache. */
typedef struct {
    char policy[CW_COST_TEXT_BYTES]; /* a bare name: its parameters are at their defaults */
    bool is_hls;                     /* Bambu's output, and not the reference RTL */
    cw_area area[CW_FAMILIES];
    double fmax_mhz; /* on the table's device, the median over the seeds */
    double slowest_mhz, fastest_mhz;
    size_t seeds;
    uint64_t policy_luts; /* RTL only: the policy alone, on ECP5 */
    uint64_t hit_clocks;  /* HLS only */
} cw_cost;

typedef struct {
    uint64_t size, ways, line, address_bits; /* of every row's cache */
    char device[CW_COST_TEXT_BYTES], yosys[CW_COST_TEXT_BYTES], nextpnr[CW_COST_TEXT_BYTES];
    cw_cost *rows;
    size_t count;
    struct json_t *document; /* all of the file */
} cw_cost_table;

/* A failure leaves nothing to free. */
cw_status cw_cost_table_read(const char *path, cw_cost_table *table, cw_error *error);
void cw_cost_table_free(cw_cost_table *table);

/* NULL if that cache has not been measured. */
const cw_cost *cw_cost_find(const cw_cost_table *table, const char *policy, bool is_hls);

/* For people. */
void cw_cost_table_print(FILE *out, const cw_cost_table *table);

#endif
