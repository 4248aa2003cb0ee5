// Puts one Verilated configuration behind the C interface of abi.h.
#include "abi.h"
#include "runtime.h"

#include "Vrtl.h"
#include "Vrtl_clockway_cache.h"

#include <unistd.h>

namespace {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "bus words are copied as bytes");

// Copies between a port and a field. One of the two is wide exactly where the other is an array.
template <typename To, typename From>
void copy_signal(To &to, const From &from) {
    if constexpr (std::is_integral_v<To> && std::is_integral_v<From>) {
        to = static_cast<To>(from);
    } else {
        std::memcpy(&to, &from, std::min(sizeof to, sizeof from));
    }
}

VerilatedContext *with_random_state(VerilatedContext &context, uint64_t seed) {
    Verilated::threadContextp(&context);
    context.threads(1);
    context.randReset(2);
    context.randSeed(static_cast<int>(seed % INT32_MAX) + 1); // 0 would ask for any seed
    context.traceEverOn(VM_TRACE);
    return &context;
}

struct instance {
    VerilatedContext context;
    Vrtl top;
    std::string reason;
    cw_rtl_state state_if_stopped = CW_RTL_STOPPED_EARLY;
#if VM_TRACE
    cw_wave wave;
#endif

    explicit instance(uint64_t seed) : top(with_random_state(context, seed), "") {
        top.clk_i = 1;
    }

    template <typename Action>
    cw_rtl_state attempt(Action action) {
        Verilated::threadContextp(&context);
        try {
            action();
            return CW_RTL_RUNS;
        } catch (const std::exception &stop) {
            reason = stop.what();
            return state_if_stopped;
        }
    }

    // Neither of Verilator's writers reports a write that failed.
    template <typename Action>
    void write_wave(Action action) {
        errno = 0;
        action();
        if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO) {
            fail_wave();
        }
    }

    [[noreturn]] void fail_wave() {
        state_if_stopped = CW_RTL_WAVE_FAILED;
        throw cw_rtl_stop(std::strerror(errno));
    }

    // Clock N starts at N x 10 ns, with its rising edge.
    void record_half_clock() {
#if VM_TRACE
        top.eval();
        write_wave([&] { wave.dump(context.time()); });
#endif
        context.timeInc(5);
    }

    void clock(const cw_cycle_inputs &in, cw_cycle_outputs &out) {
        state_if_stopped = CW_RTL_STOPPED_EARLY;
#define CW_INPUT(port, field) copy_signal(top.port, in.field);
#include "inputs.def"
        record_half_clock();
        top.clk_i = 0;
        top.eval();
#define CW_OUTPUT(port, field, subject) copy_signal(out.field, top.port);
#define CW_PAYLOAD(port, field, valid, subject) CW_OUTPUT(port, field, subject)
#define CW_LANES CW_PAYLOAD
#include "outputs.def"
        state_if_stopped = CW_RTL_STOPPED;
        record_half_clock();
        top.clk_i = 1;
        top.eval();
    }
};

void read_parameters(cw_rtl_parameters *parameters) {
    *parameters = {};
#define CW_READ_BACK(name) parameters->name = Vrtl_clockway_cache::name;
    CW_RTL_PARAMETERS(CW_READ_BACK)
    // A string's last character is in its lowest byte.
    char backwards[CW_RTL_POLICY_BYTES] = {};
    copy_signal(backwards, Vrtl_clockway_cache::POLICY);
    std::reverse_copy(backwards, backwards + strnlen(backwards, sizeof backwards),
                      parameters->POLICY);
}

void *create(uint64_t seed) {
    try {
        return new instance(seed);
    } catch (const std::exception &) {
        return nullptr;
    }
}

// One file for each instance, since many runs share the folder.
void save_coverage([[maybe_unused]] instance &rtl) {
#if VM_COVERAGE
    std::string path = std::string(getenv("CLOCKWAY_COVERAGE")) + "/lockstep-XXXXXX.dat";
    close(mkstemps(path.data(), strlen(".dat")));
    if (rtl.attempt([&] { rtl.context.coveragep()->write(path.c_str()); }) != CW_RTL_RUNS) {
        fprintf(stderr, "%s\n", rtl.reason.c_str());
    }
#endif
}

void destroy(void *handle) {
    auto *rtl = static_cast<instance *>(handle);
    Verilated::threadContextp(&rtl->context);
    save_coverage(*rtl);
    delete rtl;
}

cw_rtl_state open_wave(void *handle, [[maybe_unused]] const char *path) {
    auto *rtl = static_cast<instance *>(handle);
    return rtl->attempt([&] {
#if VM_TRACE
        rtl->top.trace(&rtl->wave, INT32_MAX);
        rtl->write_wave([&] { rtl->wave.open(path); });
        if (!rtl->wave.isOpen()) {
            rtl->fail_wave();
        }
#endif
    });
}

cw_rtl_state close_wave(void *handle) {
    auto *rtl = static_cast<instance *>(handle);
    return rtl->attempt([&] {
#if VM_TRACE
        rtl->write_wave([&] {
            if (rtl->wave.isOpen() && rtl->state_if_stopped != CW_RTL_WAVE_FAILED) {
                rtl->wave.dump(rtl->context.time());
            }
            rtl->wave.close();
        });
#endif
    });
}

cw_rtl_state run_clock(void *handle, const cw_cycle_inputs *in, cw_cycle_outputs *out) {
    auto *rtl = static_cast<instance *>(handle);
    return rtl->attempt([&] { rtl->clock(*in, *out); });
}

const char *reason(void *handle) {
    return static_cast<instance *>(handle)->reason.c_str();
}

} // namespace

extern "C" __attribute__((visibility("default"))) const cw_rtl_api cw_rtl_entry = {
    read_parameters, create, destroy, open_wave, close_wave, run_clock, reason};
