/* The vector scans of the commonest formats. Call them only where cw_host_has_avx2(). */
#ifndef CW_TRACE_TEXT_SCAN_H
#define CW_TRACE_TEXT_SCAN_H

#include "trace/text/syntax.h"

#if CW_BUILD_AVX2
cw_line_scan cw_scan_din, cw_scan_rw;
#else
#define cw_scan_din NULL
#define cw_scan_rw NULL
#endif

#endif
