/* Turns the recorder's words into batches of accesses, cut to the window that was asked for. */
#ifndef CW_CLI_RECORD_STREAM_H
#define CW_CLI_RECORD_STREAM_H

#include "base/batch.h"
#include "base/error.h"

/* Accesses are numbered from 0, fetches included; the window is from `skip` up to `end`. */
typedef struct {
    uint64_t skip, end;
    bool data_only;
} cw_record_window;

typedef struct {
    uint64_t accesses;              /* that the program made, up to the window's end */
    uint64_t instructions;          /* in the window */
    uint64_t trailing_instructions; /* those of them after the last access passed on */
    uint64_t threads, children;     /* that it started */
    bool began;                     /* Valgrind loaded the program */
    bool whole;                     /* the stream did not break off */
    bool ended_at_exec;
} cw_record_summary;

/* Reads until the window or the stream ends. */
cw_status cw_record_stream(int pipe, const cw_record_window *window, cw_sink sink,
                           cw_record_summary *summary, cw_error *error);

#endif
