/* Runs the fully associative twin, and remembers every line that was ever used. */
#include "sim/classifier.h"

#include "base/line_map.h"

#include <stdlib.h>

struct cw_classifier {
    cw_level *twin;
    cw_line_map used_lines;
    bool out_of_memory;
    uint64_t compulsory, capacity, conflict;
};

static cw_status twin_spec(const cw_config *config, cw_spec *spec, cw_error *error) {
    const uint64_t line = cw_line_bytes(config);
    const cw_shape shape = {cw_line_count(config) * line, CW_FULLY_ASSOCIATIVE, line};
    return cw_spec_parse(shape, "lru", spec, error);
}

uint64_t cw_classifier_bytes(const cw_config *config) {
    cw_spec spec;
    return twin_spec(config, &spec, NULL) == CW_OK ? cw_level_bytes(&spec) : 0;
}

cw_status cw_classifier_create(const cw_config *config, cw_classifier **classifier,
                               cw_error *error) {
    cw_spec spec;
    CW_TRY(twin_spec(config, &spec, error));
    cw_classifier *made = calloc(1, sizeof *made);
    if (!made || !cw_line_map_init(&made->used_lines, 0) ||
        cw_level_create(&spec, &made->twin, NULL) != CW_OK) {
        cw_classifier_destroy(made);
        return cw_out_of_memory(error);
    }
    *classifier = made;
    return CW_OK;
}

void cw_classifier_destroy(cw_classifier *classifier) {
    if (classifier) {
        cw_level_destroy(classifier->twin);
        cw_line_map_free(&classifier->used_lines);
        free(classifier);
    }
}

void cw_classifier_follow(cw_classifier *classifier, uint64_t line, uint32_t effects,
                          bool is_demand_miss) {
    if (cw_level_adjust(classifier->twin, line, effects, CW_NEVER).hit) {
        classifier->conflict += is_demand_miss;
    } else if (cw_line_map_get(&classifier->used_lines, line) != CW_ABSENT) {
        classifier->capacity += is_demand_miss;
    } else if (effects & (CW_REFERENCES | CW_ALLOCATES)) {
        classifier->compulsory += is_demand_miss;
        classifier->out_of_memory =
            classifier->out_of_memory || !cw_line_map_put(&classifier->used_lines, line, 0);
    }
}

cw_status cw_classifier_status(const cw_classifier *classifier, cw_error *error) {
    if (classifier->out_of_memory) {
        return cw_fail(error, CW_FAILED,
                       "the lines that --classify remembers do not fit in memory");
    }
    return cw_level_status(classifier->twin, error);
}

void cw_classifier_clear_counts(cw_classifier *classifier) {
    classifier->compulsory = classifier->capacity = classifier->conflict = 0;
}

void cw_classifier_report(const cw_classifier *classifier, cw_result *row) {
    row->compulsory = classifier->compulsory;
    row->capacity = classifier->capacity;
    row->conflict = classifier->conflict;
}
