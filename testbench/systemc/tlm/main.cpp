// The tests of the TLM module. They are one translation unit, since each that includes SystemC
// costs seconds to compile and to lint.
//
//   tlm_bench                                                  the directed tests
//   tlm_bench TRACE LIMIT POLICY SIZE WAYS LINE [SIZE WAYS]    a replay, perhaps with an lru above
#define SC_INCLUDE_DYNAMIC_PROCESSES
#include "directed.h"
#include "replay.h"

int sc_main(int argc, char *argv[]) {
    if (argc == 1) {
        return directed::run();
    }
    REQUIRE(argc == 7 || argc == 9);
    const auto number = [&](int index) { return static_cast<uint32_t>(std::stoul(argv[index])); };
    std::optional<clockway::tlm_cache_config> upper;
    if (argc == 9) {
        upper = {number(7), number(8), number(6), "lru", ns(0)};
    }
    platform system("top", {number(4), number(5), number(6), argv[3], ns(10)}, upper);
    replay(system).run(argv[1], number(2));
    return EXIT_SUCCESS;
}
