/* The table of costs for people: a block for the reference RTL, and one for Bambu's output. */
#include "base/quantity.h"
#include "report/cost.h"

static void put_titles(FILE *out, bool is_hls) {
    fprintf(out, "\n%-16s%21s%21s\n", is_hls ? "Bambu's output" : "reference RTL",
            "----- 7-series ----", "------- ECP5 ------");
    fprintf(out, "%-16s", "policy");
    for (size_t family = 0; family < CW_FAMILIES; family++) {
        fprintf(out, "%8s%7s%6s", "LUTs", "FFs", "RAMs");
    }
    fprintf(out, "%7s%7s  %s\n", "MHz", "seeds",
            is_hls ? "hit clocks  LUTs vs RTL" : "policy alone  LUTs vs plru");
}

static double lut_ratio(const cw_cost *cost, const cw_cost *base) {
    return (double)cost->area[CW_FAMILY_ECP5].luts / (double)base->area[CW_FAMILY_ECP5].luts;
}

static void put_row(FILE *out, const cw_cost_table *table, const cw_cost *cost) {
    fprintf(out, "%-16s", cost->policy);
    for (size_t family = 0; family < CW_FAMILIES; family++) {
        const cw_area *area = &cost->area[family];
        fprintf(out, "%8s%7s%6s", cw_format_count(area->luts).text,
                cw_format_count(area->flip_flops).text, cw_format_count(area->block_rams).text);
    }
    fprintf(out, "%7.1f%7zu%*s", cost->fmax_mhz, cost->seeds, cost->is_hls ? 12 : 14,
            cw_format_count(cost->is_hls ? cost->hit_clocks : cost->policy_luts).text);
    const cw_cost *base = cw_cost_find(table, cost->is_hls ? cost->policy : "plru", false);
    if (!base) {
        fprintf(out, "%13s\n", "-");
    } else if (cost->is_hls) {
        fprintf(out, "%12.2fx\n", lut_ratio(cost, base));
    } else {
        fprintf(out, "%+13.1f%%\n", 100 * (lut_ratio(cost, base) - 1));
    }
}

static void put_block(FILE *out, const cw_cost_table *table, bool is_hls) {
    bool has_titles = false;
    for (size_t i = 0; i < table->count; i++) {
        if (table->rows[i].is_hls != is_hls) {
            continue;
        }
        if (!has_titles) {
            put_titles(out, is_hls);
            has_titles = true;
        }
        put_row(out, table, &table->rows[i]);
    }
}

void cw_cost_table_print(FILE *out, const cw_cost_table *table) {
    fprintf(out, "A whole cache of %s, with %s ways, %s-byte lines and %s address bits.\n",
            cw_format_size(table->size).text, cw_format_count(table->ways).text,
            cw_format_count(table->line).text, cw_format_count(table->address_bits).text);
    put_block(out, table, false);
    put_block(out, table, true);
    fprintf(out,
            "\nLUTs include those used as RAM and for carries; the last columns count ECP5's.\n"
            "RAMs are blocks of 18 Kibit. MHz is the median over the seeds, on %s.\n"
            "Measured with Yosys %s and nextpnr %s.\n",
            table->device, table->yosys, table->nextpnr);
}
