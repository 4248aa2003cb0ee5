/* Streams, letters and models for the tests of the simulator's policies. */
#include "soft_rig.h"

#include "base/random.h"
#include "caches.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

cw_spec rig_spec(uint32_t sets, uint32_t ways, const char *policy) {
    cw_spec spec;
    REQUIRE(test_spec(sets, ways, policy, &spec));
    spec.runs_in_core = false;
    return spec;
}

cw_level *rig_level(const cw_spec *spec) {
    cw_level *level = NULL;
    REQUIRE(cw_level_create(spec, &level, NULL) == CW_OK);
    return level;
}

static cw_kind random_kind(uint64_t *random, bool invalidates) {
    static const cw_kind rare[] = {CW_WRITE, CW_WRITE,      CW_WRITEBACK,
                                   CW_CLEAN, CW_INVALIDATE, CW_INVALIDATE};
    const uint64_t draw = cw_rand_below(random, 16);
    const bool is_rare = draw < CW_COUNT_OF(rare) && (invalidates || rare[draw] != CW_INVALIDATE);
    return is_rare ? rare[draw] : CW_READ;
}

void rig_stream(uint64_t seed, const cw_config *config, cw_access stream[RIG_STREAM_LENGTH]) {
    const uint64_t lines = cw_line_count(config);
    const uint64_t universe = RIG_SPREAD * lines;
    for (size_t i = 0; i < RIG_STREAM_LENGTH;) {
        const uint64_t base = cw_rand_below(&seed, lines);
        const uint64_t span = 1 + cw_rand_below(&seed, cw_rand(&seed) % 3 ? 2 * lines : universe);
        const bool loops = cw_rand(&seed) % 2;
        const bool invalidates = cw_rand(&seed) % 3 == 0;
        /* Now and then a phase empties much of the cache. */
        const bool flushes = cw_rand(&seed) % 16 == 0;
        const uint64_t length = span + cw_rand_below(&seed, 2 * span + 16);
        for (uint64_t step = 0; step < length && i < RIG_STREAM_LENGTH; step++, i++) {
            const uint64_t line = (base + (loops ? step : cw_rand(&seed)) % span) % universe;
            const bool repeats = i > 0 && cw_rand(&seed) % 8 == 0;
            stream[i] =
                (cw_access){.address = repeats ? stream[i - 1].address : line,
                            .size = 1,
                            .kind = flushes ? CW_INVALIDATE : random_kind(&seed, invalidates)};
        }
    }
}

void rig_check_victims(const char *policy, uint32_t ways, const char *references,
                       const char *victims, const char *file, unsigned line) {
    const cw_spec spec = rig_spec(1, ways, policy);
    cw_level *level = rig_level(&spec);
    char got[128] = "";
    size_t count = 0;
    REQUIRE(strlen(references) < sizeof got);
    for (const char *at = references; *at; at++) {
        if (*at == ' ') {
            continue;
        }
        const cw_access access = {.address = (uint64_t)toupper(*at),
                                  .kind = islower(*at) ? CW_INVALIDATE : CW_READ};
        const char *next = strchr(at + 1, *at);
        const cw_outcome outcome =
            cw_level_access(level, &access, next ? (uint32_t)(next - references) : CW_NEVER);
        if (outcome.evicted) {
            got[count++] = (char)outcome.victim_tag;
        }
    }
    cw_level_destroy(level);
    char message[512];
    snprintf(message, sizeof message, "%s evicts \"%s\", not \"%s\"", policy, got, victims);
    CU_assertImplementation(strcmp(got, victims) == 0, line, message, file, "", CU_FALSE);
}

/* Tells the model what happened. False if it would have evicted another line. */
static bool follows(const rig_model *model, void *state, const rig_event *event, cw_kind kind,
                    cw_outcome outcome) {
    if (outcome.filled) {
        const uint32_t victim = model->miss(state, event);
        return !outcome.evicted || victim == outcome.victim_tag;
    }
    if (outcome.hit && kind == CW_INVALIDATE) {
        model->invalidate(state, event);
    } else if (outcome.hit && kind == CW_WRITEBACK && model->renew) {
        model->renew(state, event);
    } else if (outcome.hit && (kind == CW_READ || kind == CW_WRITE)) {
        model->hit(state, event);
    }
    return true;
}

static bool agrees_on_one_cache(const cw_spec *spec, const rig_model *model, uint64_t seed) {
    static cw_access stream[RIG_STREAM_LENGTH];
    rig_stream(seed, &spec->config, stream);
    cw_level *level = rig_level(spec);
    char *states = calloc(spec->config.sets, model->state_bytes);
    REQUIRE(states != NULL);
    bool agrees = true;
    uint32_t evictions = 0;
    for (size_t i = 0; agrees && i < RIG_STREAM_LENGTH; i++) {
        /* A policy cannot tell a true future from any other, and few values make many ties. */
        const uint32_t next_use = CW_NEVER - (uint32_t)cw_rand_below(&seed, 50);
        const cw_outcome outcome = cw_level_access(level, &stream[i], next_use);
        const uint32_t set = cw_set_of(&spec->config, stream[i].address);
        const rig_event event = {.config = &spec->config,
                                 .line = (uint32_t)stream[i].address,
                                 .way = outcome.evicted ? 0 : outcome.way,
                                 .next_use = next_use,
                                 .full = outcome.evicted};
        evictions += outcome.evicted;
        agrees =
            follows(model, states + set * model->state_bytes, &event, stream[i].kind, outcome) &&
            cw_level_broken_invariant(level, set) == NULL;
    }
    REQUIRE(!agrees || evictions > RIG_STREAM_LENGTH / 50);
    free(states);
    cw_level_destroy(level);
    return agrees;
}

bool rig_agrees(const char *policy, const rig_model *model, uint32_t min_ways) {
    static const uint32_t widths[] = {1, 2, 3, 4, 8, 12, 17, RIG_WAYS};
    bool agrees = true;
    for (uint64_t seed = 0; seed < 4 * CW_COUNT_OF(widths); seed++) {
        const uint32_t ways = widths[seed / 4];
        if (ways >= min_ways) {
            const cw_spec spec = rig_spec(seed % 4 == 0 ? RIG_SETS : 1, ways, policy);
            agrees = agrees && agrees_on_one_cache(&spec, model, seed);
        }
    }
    return agrees;
}

uint32_t rig_find(const rig_list *list, uint32_t line) {
    uint32_t index = 0;
    while (index < list->length && list->at[index] != line) {
        index++;
    }
    return index;
}

bool rig_has(const rig_list *list, uint32_t line) {
    return rig_find(list, line) < list->length;
}

void rig_push(rig_list *list, uint32_t line) {
    REQUIRE(list->length < RIG_LINES);
    list->at[list->length++] = line;
}

bool rig_remove(rig_list *list, uint32_t line) {
    const uint32_t index = rig_find(list, line);
    if (index == list->length) {
        return false;
    }
    list->length--;
    memmove(&list->at[index], &list->at[index + 1], (list->length - index) * sizeof *list->at);
    return true;
}

uint32_t rig_pop(rig_list *list) {
    REQUIRE(list->length > 0);
    const uint32_t oldest = list->at[0];
    rig_remove(list, oldest);
    return oldest;
}
