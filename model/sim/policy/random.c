/* random on a set of any width: evict a way drawn from the same LFSR as in hardware. */
#include "core/policy/random.h"
#include "sim/policy/support/block.h"
#include "sim/policy/support/ignore.h"

typedef struct {
    const cw_config *config;
    uint32_t lfsr;
} generator;

static void lay_out(cw_block *block, const cw_config *config) {
    generator *self = cw_block_head(block, sizeof *self);
    self->config = config;
}

static uint64_t bytes(const cw_config *config) {
    return cw_block_bytes(lay_out, config);
}

static void *create(const cw_config *config) {
    return cw_block_create(lay_out, config);
}

static uint32_t victim(void *state, CW_MAYBE_UNUSED const cw_soft_event *event) {
    generator *self = state;
    return cw_random_draw(self->config, &self->lfsr);
}

static bool fill(CW_MAYBE_UNUSED void *state, CW_MAYBE_UNUSED const cw_soft_event *event) {
    return true;
}

const cw_soft_policy cw_soft_random = {
    .info = &cw_random_info,
    .bytes = bytes,
    .create = create,
    .destroy = free,
    .hit = cw_ignore_event,
    .victim = victim,
    .fill = fill,
    .invalidate = cw_ignore_event,
};
