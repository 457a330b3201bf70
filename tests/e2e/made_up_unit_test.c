/* For test_skips.sh: a unit test program whose cases end as its arguments say. */
#include "tests/support/test.h"

#include <string.h>

static void ends_as_told(void **state) {
    const char *ending = *state;
    if (strcmp(ending, "skip") == 0) {
        skip();
    } else if (strcmp(ending, "lack") == 0) {
        skip_outside_ci("a tool is not installed");
    }
    assert_string_equal(ending, "pass");
}

int main(int argc, char **argv) {
    if (argc < 2) {
        return 2;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(ends_as_told, argv[1]),
        cmocka_unit_test_prestate(ends_as_told, argc > 2 ? argv[2] : "pass"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
