/* What the recorder in traces/recorder/ sends to `clockway record`: a stream of 64-bit words.
 *
 *   bits 63..16  an address, or an event's value
 *   bits 15..2   a size in bytes, or which event it is
 *   bits 1..0    the kind of word
 *
 * A load or a store belongs to the instruction of the fetch before it. The two programs are built
 * and installed together, so this is no stored format.
 *
 * SPDX-License-Identifier: Apache-2.0 OR GPL-2.0-or-later */
#ifndef CW_CLI_RECORD_WIRE_H
#define CW_CLI_RECORD_WIRE_H

#include <stdint.h>

enum { CW_WIRE_SIZE_SHIFT = 2, CW_WIRE_ADDRESS_SHIFT = 16, CW_WIRE_MAX_SIZE = (1 << 14) - 1 };

typedef enum { CW_WIRE_LOAD, CW_WIRE_STORE, CW_WIRE_FETCH, CW_WIRE_EVENT } cw_wire_kind;

typedef enum {
    CW_WIRE_RUNNING, /* the program is loaded, or goes on after an exec that failed */
    CW_WIRE_SKIPPED, /* so many accesses were counted and not sent: never more than asked for */
    CW_WIRE_THREAD,  /* it started a thread */
    CW_WIRE_FORK,    /* it started a process */
    CW_WIRE_EXEC,    /* it tries an exec, which ends the stream if it works */
    CW_WIRE_END      /* it has ended, or enough was sent */
} cw_wire_event;

static inline uint64_t cw_wire_word(cw_wire_kind kind, uint64_t size, uint64_t address) {
    return address << CW_WIRE_ADDRESS_SHIFT | size << CW_WIRE_SIZE_SHIFT | kind;
}

static inline cw_wire_kind cw_wire_kind_of(uint64_t word) {
    return (cw_wire_kind)(word & CW_WIRE_EVENT);
}

static inline uint32_t cw_wire_size_of(uint64_t word) {
    return (uint32_t)(word >> CW_WIRE_SIZE_SHIFT) & CW_WIRE_MAX_SIZE;
}

static inline uint64_t cw_wire_address_of(uint64_t word) {
    return word >> CW_WIRE_ADDRESS_SHIFT;
}

#endif
