// What every configuration's build starts with. It is compiled once, beside Verilator's runtime.
#ifndef CW_COSIM_HARNESS_RUNTIME_H
#define CW_COSIM_HARNESS_RUNTIME_H

#include <verilated.h>
#include <verilated_dpi.h>

#include <stdexcept>

#if VM_COVERAGE
#include <verilated_cov.h>
#endif

#if VM_TRACE_FST
#include <verilated_fst_c.h>
using cw_wave = VerilatedFstC;
#elif VM_TRACE
#include <verilated_vcd_c.h>
using cw_wave = VerilatedVcdC;
#endif

// Thrown wherever Verilator would print and end the process.
struct cw_rtl_stop : std::runtime_error {
    using std::runtime_error::runtime_error;
};

#endif
