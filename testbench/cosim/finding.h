/* What a check has found wrong, before the bench adds the clock and the access. */
#ifndef CW_COSIM_FINDING_H
#define CW_COSIM_FINDING_H

#include "base/error.h"
#include "core/cycle/ports.h"

/* Which beat a finding is about. The first four count the clocks since it was in DECIDE. */
typedef enum {
    CW_DECIDING,
    CW_ONE_CLOCK_AGO,
    CW_TWO_CLOCKS_AGO,
    CW_THREE_CLOCKS_AGO,
    CW_ANSWERING
} cw_subject;

/* A value as a waveform viewer shows it. */
typedef struct {
    char text[2 * CW_MAX_BUS_BYTES + 3];
} cw_value_text;

cw_value_text cw_show_number(uint64_t value);
/* The last byte comes first. `count` is at most CW_MAX_BUS_BYTES. */
cw_value_text cw_show_bytes(const uint8_t bytes[], size_t count);

/* Sets the lines that name a signal and its two values, and returns CW_MISMATCH. `judge` is what
 * expected the first value. */
cw_status cw_differs(cw_error *error, const char *signal, const char *judge, cw_value_text expected,
                     cw_value_text found);

#endif
