/* One pass over a trace, for `info`. */
#include "sim/analysis/profile.h"

static cw_status add_access(cw_profile *profile, cw_access access, cw_error *error) {
    const uint64_t last_byte = access.address + (access.size - 1);
    profile->accesses++;
    profile->of_kind[access.kind]++;
    if (access.address < profile->lowest_address) {
        profile->lowest_address = access.address;
    }
    if (last_byte > profile->highest_address) {
        profile->highest_address = last_byte;
    }
    if (access.kind > CW_FETCH) {
        return CW_OK;
    }
    const int line_bits = __builtin_ctzll(profile->line_bytes);
    uint64_t line = access.address >> line_bits, distance = 0;
    do {
        CW_TRY(cw_reuse_touch(&profile->reuse, line, &distance, error));
    } while (line++ != last_byte >> line_bits);
    return CW_OK;
}

cw_status cw_profile_make(cw_feed *feed, uint64_t line_bytes, bool ignore_size, cw_profile *profile,
                          cw_error *error) {
    *profile = (cw_profile){.line_bytes = line_bytes, .lowest_address = UINT64_MAX};
    CW_TRY(cw_reuse_init(&profile->reuse, error));
    cw_span span;
    do {
        bool counted = true;
        CW_TRY(cw_feed_next(feed, &span, &counted, error));
        span.size = ignore_size ? NULL : span.size;
        for (size_t i = 0; i < span.count; i++) {
            CW_TRY(add_access(profile, cw_span_at(&span, i), error));
        }
    } while (span.count > 0);
    profile->instructions = cw_feed_instructions(feed);
    return CW_OK;
}

void cw_profile_free(cw_profile *profile) {
    cw_reuse_free(&profile->reuse);
}
