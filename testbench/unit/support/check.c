/* Runs one CUnit suite, and words its failures. */
#include "check.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool check_equal(uint64_t got, uint64_t want, const char *what, const char *file, unsigned line) {
    char message[512] = "";
    if (got != want) {
        snprintf(message, sizeof message, "%s is %" PRIu64 ", not %" PRIu64, what, got, want);
    }
    return CU_assertImplementation(got == want, line, message, file, "", CU_FALSE) != 0;
}

bool check_contains(const char *text, const char *part, const char *file, unsigned line) {
    char message[1024];
    snprintf(message, sizeof message, "\"%s\" lacks \"%s\"", text, part);
    return CU_assertImplementation(strstr(text, part) != NULL, line, message, file, "", CU_FALSE);
}

void check_abort(const char *what, const char *file, unsigned line) {
    fprintf(stderr, "%s:%u: required %s\n", file, line, what);
    abort();
}

int check_run(const char *name, const CU_TestInfo tests[]) {
    REQUIRE(CU_initialize_registry() == CUE_SUCCESS);
    CU_pSuite suite = CU_add_suite(name, NULL, NULL);
    for (const CU_TestInfo *test = tests; test->pName; test++) {
        REQUIRE(CU_add_test(suite, test->pName, test->pTestFunc) != NULL);
    }
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    const bool passed = CU_get_number_of_failures() == 0 && CU_get_number_of_asserts() > 0;
    CU_cleanup_registry();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
