/* The inner loops for any processor. */
#include "core/step.h"

#define match_tags cw_match
#include "sim/loops.h"

cw_loops cw_portable_loops(const cw_config *config) {
    return select_loops(config);
}
