/* Sorts demand misses into three kinds. One that would hit in a fully associative LRU cache of the
 * same size is a conflict miss; of the rest, a line's first use is compulsory, and the others are
 * capacity misses. */
#ifndef CW_SIM_CLASSIFIER_H
#define CW_SIM_CLASSIFIER_H

#include "sim/level.h"

typedef struct cw_classifier cw_classifier;

uint64_t cw_classifier_bytes(const cw_config *config);
cw_status cw_classifier_create(const cw_config *config, cw_classifier **classifier,
                               cw_error *error);
/* Takes NULL. */
void cw_classifier_destroy(cw_classifier *classifier);

/* Hears of all that is done to the cache. */
void cw_classifier_follow(cw_classifier *classifier, uint64_t line, uint32_t effects,
                          bool is_demand_miss);

cw_status cw_classifier_status(const cw_classifier *classifier, cw_error *error);
void cw_classifier_clear_counts(cw_classifier *classifier);
void cw_classifier_report(const cw_classifier *classifier, cw_result *row);

#endif
