/* A sparse image of memory. */
#include "sim/cycle/image.h"

#include "base/random.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

bool cw_image_init(cw_image *image, uint32_t line_bits) {
    *image = (cw_image){.line_bits = line_bits};
    return cw_line_map_init(&image->places, FIRST_CAPACITY);
}

void cw_image_free(cw_image *image) {
    cw_line_map_free(&image->places);
    free(image->lines);
    free(image->bytes);
    *image = (cw_image){0};
}

bool cw_image_has_written(const cw_image *image, uint64_t line) {
    return cw_line_map_get(&image->places, line) != CW_ABSENT;
}

static void read_unwritten(uint64_t address, size_t count, uint8_t *bytes) {
    uint64_t hash = 0;
    for (size_t i = 0; i < count; i++, address++) {
        if (i == 0 || address % 8 == 0) {
            uint64_t seed = address / 8;
            hash = cw_rand(&seed);
        }
        bytes[i] = (uint8_t)(hash >> (address % 8 * 8));
    }
}

void cw_image_read(const cw_image *image, uint64_t address, size_t count, uint8_t *bytes) {
    const uint64_t line = address >> image->line_bits;
    const uint64_t place = cw_line_map_get(&image->places, line);
    if (place == CW_ABSENT) {
        read_unwritten(address, count, bytes);
    } else {
        const uint64_t offset = address - (line << image->line_bits);
        memcpy(bytes, image->bytes + (place << image->line_bits) + offset, count);
    }
}

static bool grow(cw_image *image) {
    const size_t capacity = image->capacity ? 2 * image->capacity : FIRST_CAPACITY;
    uint64_t *lines = realloc(image->lines, capacity * sizeof *lines);
    if (!lines) {
        return false;
    }
    image->lines = lines;
    uint8_t *bytes = realloc(image->bytes, capacity << image->line_bits);
    if (!bytes) {
        return false;
    }
    image->bytes = bytes;
    image->capacity = capacity;
    return true;
}

uint8_t *cw_image_edit(cw_image *image, uint64_t line) {
    uint64_t place = cw_line_map_get(&image->places, line);
    if (place == CW_ABSENT) {
        place = image->count;
        if ((place == image->capacity && !grow(image)) ||
            !cw_line_map_put(&image->places, line, place)) {
            return NULL;
        }
        image->lines[image->count++] = line;
        read_unwritten(line << image->line_bits, (size_t)1 << image->line_bits,
                       image->bytes + (place << image->line_bits));
    }
    return image->bytes + (place << image->line_bits);
}
