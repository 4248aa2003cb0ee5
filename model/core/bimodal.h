/* The throttle of bip and brrip: one counter for the whole cache singles out every 32nd fill. */
#ifndef CW_CORE_BIMODAL_H
#define CW_CORE_BIMODAL_H

#include "core/hooks.h"

enum { CW_BIMODAL_BITS = 5 };

/* Counts a fill, and tells whether it is the rare one. */
CW_INLINE bool cw_bimodal_is_rare(cw_shared *shared) {
    shared->bimodal_fills = (shared->bimodal_fills + 1) % (1U << CW_BIMODAL_BITS);
    return shared->bimodal_fills == 0;
}

#endif
