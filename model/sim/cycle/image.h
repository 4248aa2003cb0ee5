/* The contents of a whole address space. Only written lines take room: every other byte is a hash
 * of its address, so that data from the wrong place shows. */
#ifndef CW_SIM_CYCLE_IMAGE_H
#define CW_SIM_CYCLE_IMAGE_H

#include "base/line_map.h"

/* All zero is safe to free. */
typedef struct {
    uint32_t line_bits;
    cw_line_map places; /* a written line's index in `lines` and in `bytes` */
    uint64_t *lines;
    uint8_t *bytes;
    size_t count, capacity;
} cw_image;

/* False when out of memory. */
bool cw_image_init(cw_image *image, uint32_t line_bits);
void cw_image_free(cw_image *image);

bool cw_image_has_written(const cw_image *image, uint64_t line);

/* The bytes lie within one line. */
void cw_image_read(const cw_image *image, uint64_t address, size_t count, uint8_t *bytes);

/* A line's bytes to write into, good until the next edit. NULL when out of memory. */
uint8_t *cw_image_edit(cw_image *image, uint64_t line);

#endif
