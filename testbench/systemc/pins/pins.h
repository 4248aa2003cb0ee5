// The cache's ports as SystemC ports or signals, from the tables of the lockstep bench. Each has
// the name and the type that Verilator gave it.
#ifndef CW_SYSTEMC_PINS_PINS_H
#define CW_SYSTEMC_PINS_PINS_H

#include "Vrtl.h"

extern "C" {
#include "systemc/pins/bridge.h"
}

#define CW_PIN_TYPE(port) typename std::remove_reference_t<decltype(Vrtl::port)>::data_type
#define CW_PAYLOAD(port, field, valid, subject) CW_OUTPUT(port, field, subject)
#define CW_LANES CW_PAYLOAD

// Copies between a pin's value and a field. Bus words and strobes are arrays, low byte first.
template <typename To, typename From>
void convert(To &to, const From &from) {
    if constexpr (std::is_integral_v<To> && std::is_integral_v<From>) {
        to = static_cast<To>(from);
    } else if constexpr (std::is_base_of_v<sc_dt::sc_bv_base, To>) {
        for (int i = 0; i < to.size(); i++) {
            sc_dt::sc_digit word = 0;
            std::memcpy(&word, from.byte + i * sizeof word, sizeof word);
            to.set_word(i, word);
        }
    } else if constexpr (std::is_base_of_v<sc_dt::sc_bv_base, From>) {
        for (int i = 0; i < from.size(); i++) {
            const sc_dt::sc_digit word = from.get_word(i);
            std::memcpy(to.byte + i * sizeof word, &word, sizeof word);
        }
    } else {
        std::memcpy(&to, &from, std::min(sizeof to, sizeof from));
    }
}

template <typename Pin, typename Field>
void drive(Pin &pin, const Field &field) {
    std::decay_t<decltype(pin.read())> value{};
    convert(value, field);
    pin.write(value);
}

// `Pin` is sc_in or a signal.
template <template <typename> class Pin>
struct input_pins {
// NOLINTNEXTLINE(bugprone-macro-parentheses): it declares the name
#define CW_INPUT(port, field) Pin<CW_PIN_TYPE(port)> port{#port};
#include "cosim/harness/inputs.def"
#undef CW_INPUT

    cw_cycle_inputs read_inputs() const {
        cw_cycle_inputs in{};
#define CW_INPUT(port, field) convert(in.field, (port).read());
#include "cosim/harness/inputs.def"
#undef CW_INPUT
        return in;
    }

    void write_inputs(const cw_cycle_inputs &in) {
#define CW_INPUT(port, field) drive(port, in.field);
#include "cosim/harness/inputs.def"
#undef CW_INPUT
    }

    template <typename Cache>
    void bind_inputs(Cache &cache) {
#define CW_INPUT(port, field) cache.port(port);
#include "cosim/harness/inputs.def"
#undef CW_INPUT
    }
};

// `Pin` is sc_out or a signal.
template <template <typename> class Pin>
struct output_pins {
// NOLINTNEXTLINE(bugprone-macro-parentheses): it declares the name
#define CW_OUTPUT(port, field, subject) Pin<CW_PIN_TYPE(port)> port{#port};
#include "cosim/harness/outputs.def"
#undef CW_OUTPUT

    cw_cycle_outputs read_outputs() const {
        cw_cycle_outputs out{};
#define CW_OUTPUT(port, field, subject) convert(out.field, (port).read());
#include "cosim/harness/outputs.def"
#undef CW_OUTPUT
        return out;
    }

    void write_outputs(const cw_cycle_outputs &out) {
#define CW_OUTPUT(port, field, subject) drive(port, out.field);
#include "cosim/harness/outputs.def"
#undef CW_OUTPUT
    }

    template <typename Cache>
    void bind_outputs(Cache &cache) {
#define CW_OUTPUT(port, field, subject) cache.port(port);
#include "cosim/harness/outputs.def"
#undef CW_OUTPUT
    }
};

#endif
