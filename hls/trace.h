/* With CW_HLS_TRACE defined as a file's name, a native run of an accelerator writes its accesses
 * there for `clockway sim`, and says at its exit how many missed. */
#ifndef CW_HLS_TRACE_H
#define CW_HLS_TRACE_H

#include "hls/types.h"

#if defined(CW_HLS_TRACE) && !defined(__BAMBU__) && !defined(__SYNTHESIS__)

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static FILE *cw_hls_trace_file;
static uint64_t cw_hls_traced_accesses, cw_hls_traced_misses;

static _Noreturn void cw_hls_fail_trace(void) {
    perror("cannot write the trace " CW_HLS_TRACE);
    fflush(stdout);
    _Exit(EXIT_FAILURE);
}

static void cw_hls_end_trace(void) {
    fputs("#eof\n", cw_hls_trace_file);
    if (ferror(cw_hls_trace_file) || fclose(cw_hls_trace_file) != 0) {
        cw_hls_fail_trace();
    }
    fprintf(stderr, "%s: %" PRIu64 " accesses, of which %" PRIu64 " missed\n", CW_HLS_TRACE,
            cw_hls_traced_accesses, cw_hls_traced_misses);
}

/* Pin's format, since it has the program counter. An element never crosses a line. */
static inline void cw_hls_trace(cw_hls_request request, cw_hls_response response) {
    if (!cw_hls_trace_file) {
        cw_hls_trace_file = fopen(CW_HLS_TRACE, "w");
        if (!cw_hls_trace_file || atexit(cw_hls_end_trace) != 0) {
            cw_hls_fail_trace();
        }
    }
    fprintf(cw_hls_trace_file, "0x%" PRIx64 ": %c 0x%" PRIx64 "\n", request.pc,
            request.op == CW_HLS_WRITE ? 'W' : 'R', (uint64_t)request.address);
    cw_hls_traced_accesses++;
    cw_hls_traced_misses += !(response.status & CW_HLS_HIT);
}

#else

#define cw_hls_trace(request, response) ((void)0)

#endif

#endif
