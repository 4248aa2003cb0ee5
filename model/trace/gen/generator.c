/* Each phase has random numbers of its own, apart for addresses and for kinds: changing one phase,
 * or the share of writes, leaves all other addresses as they were. Users publish seeds, so the
 * numbers that a recipe draws must never change. */
#include "trace/gen/generator.h"

#include "base/random.h"
#include "trace/gen/zipf.h"

#include <stdlib.h>

_Static_assert((int)CW_ZIPF_ALPHA_UNIT == (int)CW_MILLION, "alpha is handed on as it is");

typedef struct {
    cw_phase phase;
    uint64_t made; /* in all rounds */
    uint64_t line_random, kind_random;
    uint64_t *recent; /* temporal: a ring of the last `window` lines */
    cw_zipf zipf;
} running_phase;

struct cw_generator {
    uint64_t line_bytes, rounds_left;
    size_t phase_count, current;
    uint64_t made_in_turn;
    cw_batch batch;
    running_phase phases[];
};

static bool happens(uint64_t *random, uint64_t share) {
    return cw_rand_below(random, CW_MILLION) < share;
}

static uint64_t draw_temporal(running_phase *run) {
    const cw_phase *phase = &run->phase;
    const uint64_t known = run->made < phase->window ? run->made : phase->window;
    const uint64_t line = known > 0 && happens(&run->line_random, phase->reuse)
                              ? run->recent[cw_rand_below(&run->line_random, known)]
                              : cw_rand_below(&run->line_random, phase->lines);
    run->recent[run->made % phase->window] = line;
    return line;
}

/* Counts from the phase's first line: in steps for stride, and in lines for the others. */
static uint64_t draw(running_phase *run) {
    const cw_phase *phase = &run->phase;
    uint64_t *random = &run->line_random;
    switch (phase->pattern) {
    case CW_UNIFORM:
        return cw_rand_below(random, phase->lines);
    case CW_HOT_COLD:
        return happens(random, phase->share)
                   ? cw_rand_below(random, phase->hot)
                   : phase->hot + cw_rand_below(random, phase->lines - phase->hot);
    case CW_TEMPORAL:
        return draw_temporal(run);
    case CW_ZIPF:
        return cw_zipf_draw(&run->zipf, random);
    case CW_SCAN:
        return run->made;
    default:
        return run->made % phase->lines;
    }
}

static uint64_t unit_of(const cw_phase *phase, uint64_t line_bytes) {
    return phase->pattern == CW_STRIDE ? phase->step : line_bytes;
}

/* Raises `*fresh` to the first line past the phase's. False if an address would not fit. */
static bool reserve_lines(const cw_phase *phase, const cw_recipe *recipe, uint64_t *fresh) {
    uint64_t items = phase->lines, start = 0, last = 0;
    if ((phase->pattern == CW_SCAN &&
         __builtin_mul_overflow(phase->count, recipe->rounds, &items)) ||
        __builtin_mul_overflow(phase->first, recipe->line_bytes, &start) ||
        __builtin_mul_overflow(items - 1, unit_of(phase, recipe->line_bytes), &last) ||
        __builtin_add_overflow(start, last, &last)) {
        return false;
    }
    const uint64_t last_line = last / recipe->line_bytes;
    if (last_line >= *fresh) {
        *fresh = last_line + (last_line < CW_FRESH_LINES);
    }
    return true;
}

/* Phases with a place of their own go first, and the scans without one come after them all. */
static cw_status place_phases(cw_generator *generator, const cw_recipe *recipe, cw_error *error) {
    uint64_t fresh = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < recipe->phase_count; i++) {
            cw_phase *phase = &generator->phases[i].phase;
            if ((recipe->phases[i].first == CW_FRESH_LINES) != pass) {
                continue;
            }
            phase->first = pass ? fresh : phase->first;
            if (phase->first == CW_FRESH_LINES || !reserve_lines(phase, recipe, &fresh)) {
                return cw_fail(error, CW_BAD_CALL,
                               "the addresses of pattern %zu are past the limit of 64 bits", i + 1);
            }
        }
    }
    return CW_OK;
}

static cw_status start_phases(cw_generator *generator, const cw_recipe *recipe, cw_error *error) {
    uint64_t seeds = recipe->seed;
    for (size_t i = 0; i < recipe->phase_count; i++) {
        running_phase *run = &generator->phases[i];
        run->phase = recipe->phases[i];
        run->line_random = cw_rand(&seeds);
        run->kind_random = cw_rand(&seeds);
        if (run->phase.pattern == CW_ZIPF) {
            cw_zipf_init(&run->zipf, run->phase.lines, run->phase.alpha);
        } else if (run->phase.pattern == CW_TEMPORAL) {
            run->recent = calloc(run->phase.window, sizeof *run->recent);
            if (!run->recent) {
                return cw_out_of_memory(error);
            }
        }
    }
    return place_phases(generator, recipe, error);
}

cw_status cw_generator_create(const cw_recipe *recipe, cw_generator **generator, cw_error *error) {
    cw_generator *made = calloc(1, sizeof *made + recipe->phase_count * sizeof made->phases[0]);
    if (!made) {
        return cw_out_of_memory(error);
    }
    made->line_bytes = recipe->line_bytes;
    made->rounds_left = recipe->phase_count ? recipe->rounds : 0;
    made->phase_count = recipe->phase_count;
    const cw_status status = start_phases(made, recipe, error);
    if (status != CW_OK) {
        cw_generator_destroy(made);
        return status;
    }
    *generator = made;
    return CW_OK;
}

void cw_generator_destroy(cw_generator *generator) {
    for (size_t i = 0; generator && i < generator->phase_count; i++) {
        free(generator->phases[i].recent);
    }
    free(generator);
}

cw_span cw_generator_next(cw_generator *generator) {
    cw_batch *batch = &generator->batch;
    for (batch->count = 0; batch->count < CW_BATCH_CAPACITY && generator->rounds_left > 0;) {
        running_phase *run = &generator->phases[generator->current];
        const cw_phase *phase = &run->phase;
        batch->address[batch->count] = phase->first * generator->line_bytes +
                                       draw(run) * unit_of(phase, generator->line_bytes);
        batch->kind[batch->count++] =
            happens(&run->kind_random, phase->writes) ? CW_WRITE : CW_READ;
        run->made++;
        if (++generator->made_in_turn == phase->count) {
            generator->made_in_turn = 0;
            generator->current = (generator->current + 1) % generator->phase_count;
            generator->rounds_left -= generator->current == 0;
        }
    }
    return cw_batch_span(batch);
}
