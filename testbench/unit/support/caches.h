/* Small caches and short streams for the tests. Lines are one byte, so addresses are line numbers.
 */
#ifndef CW_TEST_CACHES_H
#define CW_TEST_CACHES_H

#include "sim/level.h"

/* False if the geometry rules the policy out. */
bool test_spec(uint32_t sets, uint32_t ways, const char *policy, cw_spec *spec);
cw_level *test_level(uint32_t sets, uint32_t ways, const char *policy);

cw_outcome test_access(cw_level *level, cw_kind kind, uint64_t line);
/* Reads one line for each character; spaces are only for the eye. Returns the misses. */
uint64_t test_read_letters(cw_level *level, const char *letters);
cw_level_result test_counts(const cw_level *level);

/* Each character is a line: read as it stands, or after '=' written, after '<' written back from
 * above, after '~' cleaned, and after '!' invalidated. The caller frees the batch. */
cw_batch *test_script(const char *script);

/* A full batch over `lines` lines, with hot lines, loops and program counters. Kinds are drawn from
 * the first `kinds` of cw_kind. The caller frees it. */
cw_batch *test_stream(uint64_t seed, uint64_t lines, unsigned kinds);

/* Runs a batch as a sweep would, so opt works too. */
cw_level_result test_run(const cw_spec *spec, const cw_batch *batch);

#endif
