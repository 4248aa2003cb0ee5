/* The frame of a CUnit program: list the tests in RUN_TESTS at the end of the file. */
#ifndef CW_TEST_CHECK_H
#define CW_TEST_CHECK_H

#include <CUnit/Basic.h>
#include <stdbool.h>
#include <stdint.h>

/* Unlike CU_ASSERT_EQUAL, these print both values. Each yields whether it held. */
#define CHECK_EQUAL(got, want)                                                                     \
    check_equal((uint64_t)(got), (uint64_t)(want), #got, __FILE__, __LINE__)
#define CHECK_CONTAINS(text, part) check_contains((text), (part), __FILE__, __LINE__)

/* Ends the program unless the condition holds: for what the rest of a test cannot do without. */
#define REQUIRE(condition) ((condition) ? (void)0 : check_abort(#condition, __FILE__, __LINE__))

bool check_equal(uint64_t got, uint64_t want, const char *what, const char *file, unsigned line);
bool check_contains(const char *text, const char *part, const char *file, unsigned line);
__attribute__((noreturn)) void check_abort(const char *what, const char *file, unsigned line);

int check_run(const char *name, const CU_TestInfo tests[]);

/* clang-format off */
#define TEST(function) {#function, function}
/* clang-format on */
#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        static const CU_TestInfo tests[] = {__VA_ARGS__, CU_TEST_INFO_NULL};                       \
        return check_run(__FILE__, tests);                                                         \
    }

#endif
