/* The trace that an exported project gets when the user gives none. */
#ifndef CW_EXPORT_SAMPLE_H
#define CW_EXPORT_SAMPLE_H

#include "core/config.h"

#include <clockway/clockway.h>

enum { CW_SAMPLE_REFERENCES = 10000 };

/* The next reference of a seeded mix of every kind. It crowds a few sets, so that a cache of any
 * size evicts, and uses all of the address. `random` starts as the seed. */
cw_access cw_sample_reference(const cw_config *config, uint64_t *random);

#endif
