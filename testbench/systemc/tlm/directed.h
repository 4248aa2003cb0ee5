// What no trace can express. Each test gets a platform of its own: 64 bytes of lru, as two sets of
// two 16-byte lines, that take 10 ns above a memory that takes 100.
#ifndef CW_SYSTEMC_TLM_DIRECTED_H
#define CW_SYSTEMC_TLM_DIRECTED_H

#include "platform.h"

extern "C" {
#include "unit/support/check.h"
}

namespace directed {

constexpr tlm::tlm_response_status ok = tlm::TLM_OK_RESPONSE;
constexpr tlm::tlm_response_status refused = tlm::TLM_ADDRESS_ERROR_RESPONSE;
constexpr unsigned char on = TLM_BYTE_ENABLED, off = TLM_BYTE_DISABLED;

// SystemC makes no module once it runs, so all are made first.
inline std::list<platform> unused;
inline std::list<platform> used;

inline platform &fresh() {
    used.splice(used.end(), unused, unused.begin());
    return used.back();
}

// A copy: SystemC's reference would move on with the simulation.
inline sc_time now() {
    return sc_core::sc_time_stamp();
}

inline sc_time time_of(platform &system, cw_kind kind, uint64_t address, size_t size) {
    transaction request(kind, address, bytes(size));
    request.delay = ns(1);
    CU_ASSERT(system.send(request) == ok);
    return request.delay - ns(1);
}

// Runs the action in a process of its own, after that many nanoseconds.
inline void after(double pause, const std::function<void()> &action) {
    sc_core::sc_spawn([=] {
        sc_core::wait(ns(pause));
        action();
    });
}

inline void delays_are_annotated() {
    platform &system = fresh();
    const sc_time start = now();
    CU_ASSERT(time_of(system, CW_WRITE, 0, 4) == ns(110));
    CU_ASSERT(time_of(system, CW_READ, 4, 4) == ns(10));
    CU_ASSERT(time_of(system, CW_READ, 14, 20) == ns(10 + 110 + 110));
    CU_ASSERT(time_of(system, CW_READ, 64, 1) == ns(10 + 100 + 100)); // a dirty victim
    CU_ASSERT(now() == start);
    CHECK_EQUAL(system.count("accesses"), 6);
    CU_ASSERT(!system.last.result("no such field"));
}

inline void byte_enables_repeat_across_lines() {
    platform &system = fresh();
    const bytes old = system.ram.content.at(14, 5);
    transaction write(CW_WRITE, 14, {1, 2, 3, 4, 5});
    write.enable({on, off, on});
    CU_ASSERT(system.send(write) == ok);
    CU_ASSERT(system.read(14, 5) == (bytes{1, old[1], 3, 4, old[4]}));
    transaction read(CW_READ, 14, bytes(4, 9));
    read.enable({off, off, on});
    CU_ASSERT(system.send(read) == ok && read.data == (bytes{9, 9, 3, 9}));
}

inline void a_stream_returns_to_its_address() {
    platform &system = fresh();
    const unsigned char next = system.ram.content[18];
    transaction write(CW_WRITE, 15, {1, 2, 3, 4, 5, 6, 7});
    write.set_streaming_width(3);
    write.enable({on, on, on, on, off});
    CU_ASSERT(system.send(write) == ok);
    CHECK_EQUAL(system.count("writes"), 5);
    CU_ASSERT(system.read(15, 4) == (bytes{7, 2, 6, next}));
    transaction read(CW_READ, 15, bytes(5));
    read.set_streaming_width(2);
    CU_ASSERT(system.send(read) == ok && read.data == (bytes{7, 2, 7, 2, 7}));
    for (const unsigned no_stream : {0U, 100U}) {
        transaction plain(CW_READ, 15, bytes(4));
        plain.set_streaming_width(no_stream);
        CU_ASSERT(system.send(plain) == ok && plain.data == (bytes{7, 2, 6, next}));
    }
}

inline void only_a_whole_write_back_skips_the_fill() {
    platform &system = fresh();
    CU_ASSERT(system.send(CW_WRITEBACK, 0, bytes(16, 7)) == ok);
    CHECK_EQUAL(system.ram.bytes_read, 0);
    transaction holed(CW_WRITEBACK, 16, bytes(16, 7));
    holed.enable({on, off});
    CU_ASSERT(system.send(holed) == ok);
    CHECK_EQUAL(system.ram.bytes_read, 16);
    CHECK_EQUAL(system.count("bytes_from_memory"), 16);
    CU_ASSERT(system.read(15, 3) == (bytes{7, 7, system.ram.content[17]}));
}

inline void malformed_payloads_touch_nothing() {
    platform &system = fresh();
    CU_ASSERT(system.send(CW_READ, 0, {}) == tlm::TLM_BURST_ERROR_RESPONSE);
    CU_ASSERT(system.send(CW_WRITE, UINT64_MAX, {1, 2}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    transaction request(CW_WRITE, 0, {1});
    request.enable({on});
    request.set_byte_enable_length(0);
    CU_ASSERT(system.send(request) == tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
    request.enable({on});
    request.set_data_ptr(nullptr);
    CU_ASSERT(system.send(request) == tlm::TLM_GENERIC_ERROR_RESPONSE);
    CHECK_EQUAL(system.socket->transport_dbg(request), 0);
    request.set_command(tlm::TLM_IGNORE_COMMAND);
    CU_ASSERT(system.send(request) == ok && request.delay == ns(0));
    tlm::tlm_dmi direct;
    CU_ASSERT(!system.socket->get_direct_mem_ptr(request, direct));
    CHECK_EQUAL(system.count("accesses"), 0);

    CU_ASSERT(system.send(CW_WRITE, UINT64_MAX, {1}) == ok);
    CU_ASSERT(system.peek(UINT64_MAX, 2) == bytes{1});
}

inline void a_failed_fill_is_passed_up_and_the_retry_misses() {
    platform &system = fresh();
    const bytes old = system.ram.content.at(16, 17);
    system.ram.bad_line = 16;
    CU_ASSERT(system.send(CW_WRITE, 15, bytes(18, 7)) == refused);
    CU_ASSERT(system.peek(15, 2) == bytes{7});
    CHECK_EQUAL(system.count("dirty_at_end"), 1);
    system.ram.bad_line.reset();
    CU_ASSERT(system.read(16, 17) == old);
    CHECK_EQUAL(system.count("read_misses"), 2);
}

inline void a_refused_victim_is_reported() {
    platform &system = fresh();
    sc_core::sc_report_handler::set_actions("clockway/lost-line", sc_core::SC_CACHE_REPORT);
    system.send(CW_WRITE, 0xa0);
    system.read(0, 1);
    system.ram.bad_line = 0xa0;
    CU_ASSERT(system.read(32, 4) == system.ram.content.at(32, 4));
    CHECK_EQUAL(system.last.lost_lines(), 1);
    const sc_core::sc_report *report = sc_core::sc_report_handler::get_cached_report();
    REQUIRE(report != nullptr);
    CHECK_CONTAINS(report->get_msg(), "last: the line at 0xa0 is lost");
}

inline void a_flush_keeps_what_it_cannot_write() {
    platform &system = fresh();
    system.send(CW_WRITE, 0, bytes(48, 7));
    system.ram.bad_line = 16;
    CU_ASSERT(system.send(CW_CLEAN, 16) == refused);
    sc_time delay;
    CU_ASSERT(system.last.flush(delay) == refused && delay == ns(300));
    CHECK_EQUAL(system.count("dirty_at_end"), 1);
    system.ram.bad_line.reset();
    CU_ASSERT(system.flush() == ok && system.flush() == ok);
    CU_ASSERT(system.ram.content.at(0, 48) == bytes(48, 7));
    CHECK_EQUAL(system.ram.bytes_written, 48);
    CHECK_EQUAL(system.count("writebacks"), 3);
    CU_ASSERT(time_of(system, CW_READ, 0, 48) == ns(30));
}

inline void debug_sees_dirty_data_and_changes_no_state() {
    platform &system = fresh();
    system.send(CW_WRITE, 15, {7});
    system.read(32, 1);
    CU_ASSERT(system.peek(15, 2) == (bytes{7, system.ram.content[16]}));
    CHECK_EQUAL(system.poke(31, {1, 2}), 2);
    CU_ASSERT(system.ram.content.at(31, 2) == (bytes{1, 2}) && system.peek(32, 1) == bytes{2});
    system.ram.bad_line = 32;
    CU_ASSERT(system.poke(32, {3}) == 0 && system.peek(32, 1) == bytes{2});
    system.ram.bad_line = 0;
    CU_ASSERT(system.poke(0, {3}) == 1 && system.peek(0, 1) == bytes{3});
    system.ram.bad_line.reset();
    CHECK_EQUAL(system.count("accesses"), 2);
    CHECK_EQUAL(system.count("dirty_at_end"), 1);
    system.read(64, 1); // line 0 is still the oldest
    CHECK_EQUAL(system.ram.content[15], 7);
}

inline void debug_works_during_a_write_back_and_a_fill() {
    platform &system = fresh();
    system.send(CW_WRITE, 0, {7});
    system.read(32, 1);
    system.ram.waits = true;
    after(50, [&] { CU_ASSERT(system.peek(0, 1) == bytes{7} && system.poke(1, {8}) == 1); });
    after(150, [&] { CU_ASSERT(system.poke(64, {9}) == 1 && system.peek(64, 1) == bytes{9}); });
    CU_ASSERT(system.read(64, 1) == bytes{9});
    CU_ASSERT(system.ram.content.at(0, 2) == (bytes{7, 8}));
}

inline void non_blocking_calls_are_served() {
    platform &system = fresh();
    transaction request(CW_READ, 14, bytes(4));
    tlm::tlm_phase phase = tlm::BEGIN_REQ;
    system.socket->nb_transport_fw(request, phase, request.delay);
    sc_core::wait(ns(1000));
    CU_ASSERT(request.is_response_ok() && request.data == system.ram.content.at(14, 4));
}

inline void callers_wait_their_turn() {
    platform &system = fresh();
    system.ram.waits = true;
    const sc_time start = now();
    transaction second(CW_WRITE, 0, {2});
    second.delay = ns(200);
    after(10, [&] { system.send(second); });
    system.send(CW_WRITE, 0, {1});
    CU_ASSERT(system.read(0, 1) == bytes{2}); // this process may not go twice in a row
    CU_ASSERT(now() + second.delay == start + ns(10 + 200 + 10));
    CHECK_EQUAL(system.count("misses"), 1);
}

inline void a_caller_killed_during_its_fill_does_no_harm() {
    platform &system = fresh();
    system.ram.waits = true;
    sc_core::sc_process_handle caller = sc_core::sc_spawn([&] { system.read(0, 1); });
    sc_core::wait(ns(50));
    caller.kill();
    system.ram.content[0]++;
    CU_ASSERT(system.read(0, 16) == system.ram.content.at(0, 16));
}

inline void clean_and_invalidate_reach_every_level() {
    platform &system = unused.back();
    const bytes old = system.ram.content.at(16, 1);
    system.send(CW_WRITE, 15, {7, 7});
    CU_ASSERT(system.send(CW_CLEAN, 3) == ok && system.ram.content[15] == 7);
    sc_time delay;
    system.upper->flush(delay);
    system.ram.content[15] = 8;
    CU_ASSERT(system.send(CW_INVALIDATE, 15, bytes(2)) == ok);
    CU_ASSERT(system.read(15, 2) == (bytes{8, old[0]}));
    system.send(CW_WRITE, 0);
    system.ram.bad_line = 0;
    CU_ASSERT(system.send(CW_CLEAN, 0) == refused);
}

inline const CU_TestInfo tests[] = {TEST(delays_are_annotated),
                                    TEST(byte_enables_repeat_across_lines),
                                    TEST(a_stream_returns_to_its_address),
                                    TEST(only_a_whole_write_back_skips_the_fill),
                                    TEST(malformed_payloads_touch_nothing),
                                    TEST(a_failed_fill_is_passed_up_and_the_retry_misses),
                                    TEST(a_refused_victim_is_reported),
                                    TEST(a_flush_keeps_what_it_cannot_write),
                                    TEST(debug_sees_dirty_data_and_changes_no_state),
                                    TEST(debug_works_during_a_write_back_and_a_fill),
                                    TEST(non_blocking_calls_are_served),
                                    TEST(callers_wait_their_turn),
                                    TEST(a_caller_killed_during_its_fill_does_no_harm),
                                    TEST(clean_and_invalidate_reach_every_level),
                                    CU_TEST_INFO_NULL};

inline int run() {
    const clockway::tlm_cache_config small{64, 2, 16, "lru", ns(10)};
    while (unused.size() < std::size(tests)) {
        unused.emplace_back(sc_core::sc_gen_unique_name("single"), small);
    }
    unused.emplace_back("stacked", small, small);
    int status = EXIT_FAILURE;
    sc_core::sc_spawn([&] { status = check_run(__FILE__, tests); });
    sc_core::sc_start();
    return status;
}

} // namespace directed

#endif
