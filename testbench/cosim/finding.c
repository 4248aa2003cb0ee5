/* The wording of a difference. */
#include "cosim/finding.h"

#include <inttypes.h>
#include <stdio.h>

cw_value_text cw_show_number(uint64_t value) {
    cw_value_text shown;
    if (value < 10) {
        snprintf(shown.text, sizeof shown.text, "%" PRIu64, value);
    } else {
        snprintf(shown.text, sizeof shown.text, "%" PRIu64 " (0x%" PRIx64 ")", value, value);
    }
    return shown;
}

cw_value_text cw_show_bytes(const uint8_t bytes[], size_t count) {
    cw_value_text shown = {"0x"};
    for (size_t i = 0; i < count; i++) {
        snprintf(shown.text + 2 + 2 * i, 3, "%02x", bytes[count - 1 - i]);
    }
    return shown;
}

cw_status cw_differs(cw_error *error, const char *signal, const char *judge, cw_value_text expected,
                     cw_value_text found) {
    return cw_fail(error, CW_MISMATCH, "  signal  %s\n  %-7s %s\n  RTL     %s", signal, judge,
                   expected.text, found.text);
}
