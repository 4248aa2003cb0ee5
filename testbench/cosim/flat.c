/* Keeps the flat model, and holds reads and the flushed memory to it. */
#include "cosim/flat.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static cw_status copy_line(cw_image *to, const cw_image *from, uint64_t line, cw_error *error) {
    if (!cw_image_has_written(from, line) && !cw_image_has_written(to, line)) {
        return CW_OK;
    }
    uint8_t *bytes = cw_image_edit(to, line);
    if (!bytes) {
        return cw_out_of_memory(error);
    }
    cw_image_read(from, line << from->line_bits, (size_t)1 << from->line_bits, bytes);
    return CW_OK;
}

static cw_status copy_written_lines(cw_image *to, const cw_image *from, cw_error *error) {
    for (size_t i = 0; i < from->count; i++) {
        CW_TRY(copy_line(to, from, from->lines[i], error));
    }
    return CW_OK;
}

void cw_flat_free(cw_flat *flat) {
    cw_image_free(&flat->latest);
    cw_image_free(&flat->settled);
    *flat = (cw_flat){0};
}

cw_status cw_flat_restart(cw_flat *flat, const cw_image *memory, cw_error *error) {
    cw_flat_free(flat);
    if (!cw_image_init(&flat->latest, memory->line_bits) ||
        !cw_image_init(&flat->settled, memory->line_bits)) {
        return cw_out_of_memory(error);
    }
    CW_TRY(copy_written_lines(&flat->latest, memory, error));
    return copy_written_lines(&flat->settled, memory, error);
}

static cw_status check_read(const cw_flat *flat, uint32_t bus_bytes, uint64_t address,
                            const cw_bus_word *data, cw_error *error) {
    cw_bus_word expected;
    cw_image_read(&flat->latest, address & ~(uint64_t)(bus_bytes - 1), bus_bytes, expected.byte);
    if (memcmp(expected.byte, data->byte, bus_bytes) != 0) {
        return cw_differs(error, "rsp_data_o", "flat", cw_show_bytes(expected.byte, bus_bytes),
                          cw_show_bytes(data->byte, bus_bytes));
    }
    return CW_OK;
}

static cw_status move_data(cw_flat *flat, const cw_cycle_config *config, const cw_beat *beat,
                           const cw_response *response, cw_error *error) {
    if (beat->op == CW_OP_READ) {
        return check_read(flat, config->bus_bytes, beat->address, &response->data, error);
    }
    uint8_t *line = cw_image_edit(&flat->latest, beat->address >> config->cache.line_bits);
    if (!line) {
        return cw_out_of_memory(error);
    }
    cw_cycle_write_word(config, line + cw_cycle_word_offset(config, beat->address), beat);
    return CW_OK;
}

void cw_flat_trace(cw_flat *flat, const cw_trace_port *trace) {
    flat->traced++;
    if (trace->evict) {
        flat->evictions[flat->eviction_count++] =
            (cw_eviction){flat->traced, trace->victim_address >> flat->latest.line_bits};
    }
}

/* An eviction takes effect with the response to its reference, or to a later one for its line. */
static cw_status settle_evictions(cw_flat *flat, const cw_flight *flight, cw_error *error) {
    const uint64_t line = flight->beat.address >> flat->latest.line_bits;
    for (size_t i = flat->eviction_count; i-- > 0;) {
        const cw_eviction eviction = flat->evictions[i];
        if (eviction.traced == flight->traced ||
            (eviction.traced < flight->traced && eviction.line == line)) {
            CW_TRY(copy_line(&flat->settled, &flat->latest, eviction.line, error));
            flat->evictions[i] = flat->evictions[--flat->eviction_count];
        }
    }
    return CW_OK;
}

static cw_status check_order(const cw_flights *flights, const cw_flight *flight, uint32_t line_bits,
                             cw_error *error) {
    const cw_beat *beat = &flight->beat;
    for (uint32_t id = 0; id < CW_RIG_IDS; id++) {
        for (const cw_flight *passed = cw_flights_oldest(flights, id);
             passed && passed->index < flight->index; passed = passed->next) {
            if (!cw_op_moves_data(beat->op) || !cw_op_moves_data(passed->beat.op) ||
                passed->beat.address >> line_bits == beat->address >> line_bits) {
                return cw_fail(error, CW_MISMATCH, "  rule    it must not pass access %" PRIu64,
                               passed->reference);
            }
        }
    }
    return CW_OK;
}

cw_status cw_flat_answer(cw_flat *flat, const cw_cycle_config *config, const cw_flights *flights,
                         const cw_response *response, cw_error *error) {
    const cw_flight *flight = cw_flights_oldest(flights, response->id);
    if (!flight) {
        return cw_fail(error, CW_MISMATCH, "  rule    no request with id %u awaits a response",
                       response->id);
    }
    const cw_beat *beat = &flight->beat;
    const uint32_t line_bits = config->cache.line_bits;
    CW_TRY(check_order(flights, flight, line_bits, error));
    if (cw_op_moves_data(beat->op)) {
        CW_TRY(settle_evictions(flat, flight, error));
        return response->error ? CW_OK : move_data(flat, config, beat, response, error);
    }
    switch (beat->op) {
    case CW_OP_CLEAN:
        return copy_line(&flat->settled, &flat->latest, beat->address >> line_bits, error);
    case CW_OP_INVALIDATE:
        return copy_line(&flat->latest, &flat->settled, beat->address >> line_bits, error);
    case CW_OP_FLUSH:
        return copy_written_lines(&flat->settled, &flat->latest, error);
    default:
        return CW_OK;
    }
}

static cw_status check_line(const cw_flat *flat, const cw_image *memory, uint64_t line,
                            cw_error *error) {
    uint8_t expected[CW_MAX_BURST_BYTES];
    uint8_t found[CW_MAX_BURST_BYTES];
    const uint64_t address = line << memory->line_bits;
    const size_t count = (size_t)1 << memory->line_bits;
    cw_image_read(&flat->latest, address, count, expected);
    cw_image_read(memory, address, count, found);
    for (size_t i = 0; i < count; i++) {
        if (expected[i] != found[i]) {
            char place[64];
            snprintf(place, sizeof place, "memory at 0x%" PRIx64 " after the flush", address + i);
            return cw_differs(error, place, "flat", cw_show_bytes(&expected[i], 1),
                              cw_show_bytes(&found[i], 1));
        }
    }
    return CW_OK;
}

cw_status cw_flat_check_memory(const cw_flat *flat, const cw_image *memory, cw_error *error) {
    const cw_image *const images[] = {&flat->latest, memory};
    for (size_t side = 0; side < CW_COUNT_OF(images); side++) {
        for (size_t i = 0; i < images[side]->count; i++) {
            CW_TRY(check_line(flat, memory, images[side]->lines[i], error));
        }
    }
    return CW_OK;
}
