/* Where things stand in ChampSim's records, for the reader and the writer. */
#ifndef CW_TRACE_FORMAT_CHAMPSIM_H
#define CW_TRACE_FORMAT_CHAMPSIM_H

#include <stddef.h>

enum { CW_CHAMPSIM_LOAD_SLOTS = 4, CW_CHAMPSIM_FETCH_BLOCK_BITS = 6 };

typedef struct {
    size_t bytes, stores_at, store_slots, loads_at;
} cw_champsim_layout;

static const cw_champsim_layout cw_champsim_standard = {64, 16, 2, 32};
static const cw_champsim_layout cw_champsim_cloudsuite = {96, 24, 4, 56};

#endif
