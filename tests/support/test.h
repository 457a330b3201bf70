/* What every unit test includes. */
#ifndef OSD_TESTS_SUPPORT_TEST_H
#define OSD_TESTS_SUPPORT_TEST_H

#include "emu/base/error.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

#ifdef __clang_analyzer__
/* The analyser cannot know that a failed cmocka assertion does not return. */
#undef assert_true
#undef assert_non_null
#undef fail
#define assert_true(condition) ((condition) ? (void)0 : __builtin_abort())
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#define fail() __builtin_abort()
#endif

/* A program that skipped a case and failed none exits with 77, which ctest lists as skipped.
 * skip_outside_ci() is for what CI must install: there, the lack of it is a failure. */
#undef skip
#undef cmocka_run_group_tests
#define skip() test_skip(__func__, true, __FILE__, __LINE__)
#define skip_outside_ci(reason) test_skip(reason, false, __FILE__, __LINE__)
#define cmocka_run_group_tests(tests, set_up, tear_down)                                           \
    test_exit_status(cmocka_run_group_tests_name(#tests, tests, set_up, tear_down))
void test_skip(const char *reason, bool allowed_in_ci, const char *file, int line);
int test_exit_status(int failures);

/* For calls that take an osd_error: a failure shows its message. */
#define assert_ok(condition, error)                                                                \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg("%s", (error).text);                                                          \
        }                                                                                          \
    } while (0)

#define assert_contains(text, part) test_assert_contains(text, part, __FILE__, __LINE__)
void test_assert_contains(const char *text, const char *part, const char *file, int line);

/* A path in a folder that is removed at exit. The last eight results stay valid. */
const char *test_path(const char *name);

/* Writes a file there and returns its path. */
const char *test_file(const char *name, const void *data, size_t size);
const char *test_text_file(const char *name, const char *text);

/* A repeatable stream of numbers below `bound`. */
uint32_t test_random(uint64_t *seed, uint32_t bound);

#endif
