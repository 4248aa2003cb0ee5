// Verilator's runtime in one piece, changed so that the RTL can neither end the program nor write
// among its results.
#define VL_USER_FATAL
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_PRINTF cw_rtl_print

int cw_rtl_print(const char *format, ...);

#include "runtime.h"

#include <cstdarg>
#include <utility>

#ifndef __clang_analyzer__ // not ours to lint
#include <verilated.cpp>
#include <verilated_dpi.cpp>
#include <verilated_threads.cpp>
#if VM_COVERAGE
#include <verilated_cov.cpp>
#endif
#if VM_TRACE_FST
#include <verilated_fst_c.cpp>
#elif VM_TRACE
#include <verilated_vcd_c.cpp>
#endif
#endif

// A failed assertion prints its text, and then stops.
static thread_local std::string complaint;

int cw_rtl_print(const char *format, ...) {
    char text[1024];
    va_list values;
    va_start(values, format);
    const int length = vsnprintf(text, sizeof text, format, values);
    va_end(values);
    const char *const mark = "%Error: ";
    if (const char *error = strstr(text, mark)) {
        complaint = error + strlen(mark);
        complaint.erase(complaint.find_last_not_of('\n') + 1);
    } else {
        fputs(text, stderr);
    }
    return length;
}

void vl_fatal(const char *filename, int linenum, const char *, const char *msg) {
    // The VCD writer cannot be left by an exception. It closes itself, and the harness sees errno.
    if (strstr(msg, "VerilatedVcd::bufferFlush") != nullptr) {
        return;
    }
    const bool has_place = filename != nullptr && filename[0] != '\0';
    throw cw_rtl_stop(has_place ? filename + (':' + std::to_string(linenum)) + ": " + msg : msg);
}

void vl_stop(const char *filename, int linenum, const char *hier) {
    if (!complaint.empty()) {
        throw cw_rtl_stop(std::exchange(complaint, {}));
    }
    vl_fatal(filename, linenum, hier, "$stop");
}

void vl_finish(const char *filename, int linenum, const char *hier) {
    vl_fatal(filename, linenum, hier, "$finish");
}
