/* The buffer that translated code fills, and the pipe that takes it to clockway.
 * Valgrind runs one thread at a time, and changes threads only between blocks: nothing is locked.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef CW_RECORDER_CHANNEL_H
#define CW_RECORDER_CHANNEL_H

#include "cli/record_wire.h"

#include <pub_tool_basics.h>

/* No block of translated code makes more accesses than this. */
enum { CW_MAX_BLOCK_ACCESSES = 4096 };

/* Each phase has its own translation of the program, and they come in this order. */
typedef enum { CW_COUNTING, CW_RECORDING, CW_FINISHED } cw_phase;

/* What translated code reads and writes. */
typedef struct {
    uint64_t counted;     /* accesses made while counting */
    uint64_t count_until; /* counting is over once `counted` reaches this */
    uint64_t *cursor;     /* where the next word goes; NULL once finished */
    uint64_t *flush_at;   /* a block that starts at or past this calls cw_channel_flush first */
} cw_channel_state;

extern cw_channel_state cw_channel;

/* Takes over `descriptor`. Up to `skip` accesses are only counted, and the stream ends soon after
 * access number `end`; clockway trims both edges. */
void cw_channel_open(Int descriptor, uint64_t skip, uint64_t end);
cw_phase cw_channel_phase(void);
void cw_channel_flush(void);
/* Sends the event, after all the accesses so far. */
void cw_channel_report(cw_wire_event event);
/* Sends nothing more, not even what is in the buffer. */
void cw_channel_close(void);

#endif
