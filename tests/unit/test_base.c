/* Numbers, the input window and atomic output. */
#include "emu/base/input.h"
#include "emu/base/output.h"
#include "emu/base/text.h"
#include "emu/base/units.h"
#include "emu/trace/trace.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

TEST(decimals_are_read_exactly) {
    static const struct {
        const char *text;
        int64_t picoseconds;
    } cases[] = {{"1.000000000001", 1000000000001}, {"-2,5e-6", -2500000},
                 {".5E+1", 5 * OSD_SECOND},         {"0.0000000000005", 1},
                 {"0.00000000000049", 0},           {"0.1234567890123456789012345", 123456789012}};
    int64_t value;
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        assert_string_equal(osd_scan_decimal(cases[i].text, 12, &value), "");
        assert_int_equal(value, cases[i].picoseconds);
    }
    assert_null(osd_scan_decimal("9223373", 12, &value));
    assert_null(osd_scan_decimal("-.e3", 12, &value));
}

TEST(times_and_frequencies_print_in_a_fitting_unit) {
    assert_string_equal(osd_format_time(62500).text, "62.5 ns");
    assert_string_equal(osd_format_time(-100 * OSD_MS).text, "-100 ms");
    assert_string_equal(osd_format_time(3600 * OSD_SECOND).text, "3600 s");
    assert_string_equal(osd_format_frequency(14318182).text, "14.318182 MHz");
    const osd_axis axis = {.origin_ps = -2577828 * OSD_US};
    assert_string_equal(osd_axis_format(&axis, 1499).text, "-2.577827999");
    assert_string_equal(osd_axis_format(&axis, 3 * OSD_SECOND).text, "0.422172000");
}

TEST(lines_come_out_whole_across_refills_whatever_ends_them) {
    enum {
        LINES = 100000
    };
    static const char *const ends[] = {"\n", "\r\n", "\r"};
    char *text = malloc(LINES * 16);
    assert_non_null(text);
    size_t size = 0;
    for (int i = 0; i < LINES; i++) {
        size += (size_t)sprintf(text + size, "%d%s", i, ends[i % 3]);
    }
    osd_error error;
    osd_input *input = osd_input_memory("lines", text, size, &error);
    char *line;
    for (int i = 0; i < LINES; i++) {
        assert_int_equal(osd_input_line(input, &line, NULL, &error), OSD_READ_OK);
        assert_int_equal(strtol(line, NULL, 10), i);
    }
    assert_int_equal(osd_input_line(input, &line, NULL, &error), OSD_READ_END);
    osd_input_close(input);
    free(text);
}

TEST(a_giant_line_or_a_nul_byte_is_refused_with_its_place) {
    static char text[OSD_INPUT_WINDOW + 100] = "ok\n";
    osd_error error;
    char *line;
    for (int filler = 0; filler <= 'x'; filler += 'x') {
        memset(text + 3, filler, sizeof text - 3);
        osd_input *input = osd_input_memory("big", text, sizeof text, &error);
        assert_int_equal(osd_input_line(input, &line, NULL, &error), OSD_READ_OK);
        assert_int_equal(osd_input_line(input, &line, NULL, &error), OSD_READ_FAILED);
        assert_contains(error.text,
                        filler == 0 ? "big:2: a NUL byte" : "big:2: the line is longer");
        osd_input_close(input);
    }
}

TEST(a_pipe_rewinds_until_it_is_committed) {
    int ends[2];
    char path[32];
    char *line;
    osd_error error;
    assert_int_equal(pipe(ends), 0);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    osd_input *input = osd_input_open(path, &error);
    assert_ok(input != NULL, error);
    assert_true(osd_input_would_wait(input));
    assert_int_equal(write(ends[1], "one\n", 4), 4);
    assert_int_equal(osd_input_line(input, &line, NULL, &error), OSD_READ_OK);
    assert_ok(osd_input_rewind(input, &error), error);
    osd_input_commit(input);
    assert_int_equal(write(ends[1], "two\n", 4), 4);
    assert_int_equal(osd_input_line(input, &line, NULL, &error), OSD_READ_OK);
    assert_string_equal(line, "one");
    assert_int_equal(osd_input_line(input, &line, NULL, &error), OSD_READ_OK);
    assert_string_equal(line, "two");
    assert_false(osd_input_rewind(input, &error));
    osd_input_close(input);
    close(ends[0]);
    close(ends[1]);
}

static long size_of(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? (long)status.st_size : -1;
}

TEST(an_output_replaces_its_file_only_at_the_commit_and_keeps_links_and_mode) {
    const char *path = test_text_file("kept", "old");
    const char *link = test_path("link");
    assert_int_equal(symlink(path, link) | chmod(path, 0640), 0);
    static osd_output output;
    osd_error error;
    for (int commit = 0; commit < 2; commit++) {
        assert_ok(osd_output_open(&output, link, &error), error);
        fputs("newer", output.file);
        fflush(output.file);
        assert_int_equal(size_of(path), 3);
        assert_int_equal(osd_output_finish(&output, commit, &error), commit);
    }
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    assert_int_equal(status.st_size, 5);
    assert_int_equal(status.st_mode & 0777, 0640);
}

TEST(blanks_of_every_kind_are_trimmed_and_other_characters_stay_whole) {
    char wide[] = "\xEF\xBB\xBF \xC2\xA0x y\xE3\x80\x80\t\xE2\x80\x8B\r";
    assert_string_equal(osd_trim(wide), "x y");
    char accented[] = "voil\xC3\xA0 "; /* its last byte is a no-break space's too */
    assert_string_equal(osd_trim(accented), "voil\xC3\xA0");
}

TEST(a_message_never_carries_control_characters) {
    osd_error error;
    osd_error_set(&error, "%s", "a\x1B[2J\xFF\xC2\x9B é");
    assert_string_equal(error.text, "a?[2J??? é");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decimals_are_read_exactly),
        cmocka_unit_test(times_and_frequencies_print_in_a_fitting_unit),
        cmocka_unit_test(lines_come_out_whole_across_refills_whatever_ends_them),
        cmocka_unit_test(a_giant_line_or_a_nul_byte_is_refused_with_its_place),
        cmocka_unit_test(a_pipe_rewinds_until_it_is_committed),
        cmocka_unit_test(an_output_replaces_its_file_only_at_the_commit_and_keeps_links_and_mode),
        cmocka_unit_test(blanks_of_every_kind_are_trimmed_and_other_characters_stay_whole),
        cmocka_unit_test(a_message_never_carries_control_characters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
