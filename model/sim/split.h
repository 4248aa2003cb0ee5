/* Cuts an access into references: the part that lies in one line is one reference. */
#ifndef CW_SIM_SPLIT_H
#define CW_SIM_SPLIT_H

#include <clockway/clockway.h>

/* The bytes of the access that lie in its first line. */
static inline uint32_t cw_size_in_line(const cw_access *access, uint64_t line_bytes) {
    const uint64_t room = line_bytes - (access->address & (line_bytes - 1));
    return access->size < room ? access->size : (uint32_t)room;
}

/* Takes the next reference off the front of `rest`; false when none is left. */
static inline bool cw_split(cw_access *rest, uint64_t line_bytes, cw_access *reference) {
    *reference = *rest;
    reference->size = cw_size_in_line(rest, line_bytes);
    rest->address += reference->size;
    rest->size -= reference->size;
    return reference->size != 0;
}

#endif
