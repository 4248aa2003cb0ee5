/* Sends the buffer to clockway, and knows when to stop.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later */
#include "channel.h"

#include <pub_tool_libcfile.h>

/* In Valgrind's core, but not in its headers for tools. Moves a descriptor to the range that the
 * program may not use or close, and marks it close-on-exec. */
extern Int VG_(safe_fd)(Int descriptor);

/* Small enough to stay in the host's cache, large enough that the system calls do not show. */
enum { BUFFER_WORDS = 32768 };

cw_channel_state cw_channel;

static uint64_t buffer[BUFFER_WORDS + CW_MAX_BLOCK_ACCESSES];
static Int pipe_end = -1;
static uint64_t accesses_left; /* before the stream may end */

static void send_words(const uint64_t *words, uint64_t count) {
    const char *bytes = (const char *)words;
    Int left = (Int)(count * sizeof *words);
    while (left > 0 && pipe_end >= 0) {
        const Int written = VG_(write)(pipe_end, bytes, left);
        if (written > 0) {
            bytes += written;
            left -= written;
        } else if (written != -VKI_EINTR) {
            cw_channel_close();
        }
    }
}

static void send_event(cw_wire_event event, uint64_t value) {
    const uint64_t word = cw_wire_word(CW_WIRE_EVENT, event, value);
    send_words(&word, 1);
}

/* The last flush comes early, so that a program which then waits does not hold up the trace. */
static void rewind_buffer(void) {
    cw_channel.cursor = buffer;
    cw_channel.flush_at = buffer + (accesses_left < BUFFER_WORDS ? accesses_left : BUFFER_WORDS);
}

void cw_channel_open(Int descriptor, uint64_t skip, uint64_t end) {
    pipe_end = VG_(safe_fd)(descriptor);
    cw_channel.count_until = skip > CW_MAX_BLOCK_ACCESSES ? skip - CW_MAX_BLOCK_ACCESSES : 0;
    accesses_left = end - cw_channel.count_until;
    rewind_buffer();
    send_event(CW_WIRE_RUNNING, 0);
}

cw_phase cw_channel_phase(void) {
    if (pipe_end < 0) {
        return CW_FINISHED;
    }
    return cw_channel.counted < cw_channel.count_until ? CW_COUNTING : CW_RECORDING;
}

void cw_channel_flush(void) {
    static uint64_t reported;
    if (pipe_end < 0) {
        return;
    }
    if (cw_channel.counted > reported) {
        send_event(CW_WIRE_SKIPPED, cw_channel.counted - reported);
        reported = cw_channel.counted;
    }
    const uint64_t count = pipe_end < 0 ? 0 : (uint64_t)(cw_channel.cursor - buffer);
    send_words(buffer, count);
    if (count >= accesses_left) {
        send_event(CW_WIRE_END, 0);
        cw_channel_close();
    } else if (pipe_end >= 0) {
        accesses_left -= count;
        rewind_buffer();
    }
}

void cw_channel_report(cw_wire_event event) {
    cw_channel_flush();
    send_event(event, 0);
}

void cw_channel_close(void) {
    if (pipe_end >= 0) {
        VG_(close)(pipe_end);
    }
    pipe_end = -1;
    cw_channel.count_until = 0;
    cw_channel.cursor = NULL;
}
