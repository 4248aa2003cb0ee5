/* Writes the tests' seeded mix of references as a cwt file, the one format that carries all of it.
 *
 *   cosim_mixed_trace FILE COUNT SIZE WAYS LINE ADDRESS-BITS SEED */
#include "../../unit/support/references.h"
#include "sim/spec.h"
#include "trace/writer.h"

#include <stdio.h>
#include <stdlib.h>

static cw_status write_mix(const char *path, uint64_t count, test_mix *mix, cw_error *error) {
    static cw_batch batch = {.has_sizes = true, .has_pcs = true};
    const cw_writer_options options = {.format = "cwt", .has_sizes = true, .has_pcs = true};
    cw_writer *writer = NULL;
    CW_TRY(cw_writer_open(path, &options, &writer, error));
    for (uint64_t left = count; left-- > 0;) {
        const cw_access access = test_mix_next(mix);
        if (cw_batch_push(&batch, &access) || left == 0) {
            const cw_span span = cw_batch_span(&batch);
            if (cw_writer_put(writer, &span, error) != CW_OK) {
                cw_writer_discard(writer);
                return CW_FAILED;
            }
            batch.count = 0;
        }
    }
    return cw_writer_commit(writer, 0, error);
}

int main(int argc, char **argv) {
    enum { COUNT = 2, SIZE, WAYS, LINE, ADDRESS_BITS, SEED, ARGUMENTS };
    if (argc != ARGUMENTS) {
        return CW_BAD_CALL;
    }
    uint64_t number[ARGUMENTS];
    for (int i = COUNT; i < ARGUMENTS; i++) {
        number[i] = strtoull(argv[i], NULL, 10);
    }
    cw_error error;
    test_mix mix = {.random = number[SEED]};
    cw_status status = cw_config_from_shape((cw_shape){number[SIZE], number[WAYS], number[LINE]},
                                            &mix.config, &error);
    mix.config.address_bits = (uint32_t)number[ADDRESS_BITS];
    if (status == CW_OK) {
        status = write_mix(argv[1], number[COUNT], &mix, &error);
    }
    if (status != CW_OK) {
        fprintf(stderr, "%s\n", error.message);
    }
    return (int)status;
}
