#include "tests/support/test.h"

#include "emu/base/files.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void test_assert_contains(const char *text, const char *part, const char *file, int line) {
    if (text == NULL || strstr(text, part) == NULL) {
        print_error("\"%s\" is not in \"%s\"\n", part, text != NULL ? text : "(null)");
        _fail(file, line);
    }
}

enum {
    STATUS_SKIPPED = 77
};

static bool skipped;

void test_skip(const char *reason, bool allowed_in_ci, const char *file, int line) {
    const char *ci = getenv("CI");
    if (!allowed_in_ci && ci != NULL && ci[0] != '\0') {
        print_error("%s\n", reason);
        _fail(file, line);
    }
    print_message("skipped: %s:%d: %s\n", file, line, reason);
    skipped = true;
    _skip(file, line);
}

int test_exit_status(int failures) {
    return failures != 0 ? EXIT_FAILURE : skipped ? STATUS_SKIPPED : EXIT_SUCCESS;
}

static char folder[OSD_PATH_MAX / 2];

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void remove_folder(void) {
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *test_path(const char *name) {
    static char paths[8][OSD_PATH_MAX];
    static size_t next;
    if (folder[0] == '\0') {
        const char *parent = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/osdemu-test-XXXXXX", parent != NULL ? parent : "/tmp");
        assert_non_null(mkdtemp(folder));
        atexit(remove_folder);
    }
    char *path = paths[next++ % OSD_COUNT(paths)];
    snprintf(path, OSD_PATH_MAX, "%s/%s", folder, name);
    return path;
}

const char *test_file(const char *name, const void *data, size_t size) {
    const char *path = test_path(name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(data, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return path;
}

const char *test_text_file(const char *name, const char *text) {
    return test_file(name, text, strlen(text));
}

uint32_t test_random(uint64_t *seed, uint32_t bound) {
    *seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
    return (uint32_t)((*seed >> 32) * bound >> 32);
}
