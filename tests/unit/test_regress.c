/* Comparing pictures, and the legend that a golden carries. */
#include "emu/base/array.h"
#include "emu/tools/regress/describe.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

#define GREY(w, h, ...)                                                                            \
    ((osd_image){.width = (w),                                                                     \
                 .height = (h),                                                                    \
                 .format = OSD_PIXELS_GREY,                                                        \
                 .pixels = (uint8_t[]){__VA_ARGS__}})
#define RGBA(w, h, ...)                                                                            \
    ((osd_image){.width = (w),                                                                     \
                 .height = (h),                                                                    \
                 .format = OSD_PIXELS_RGBA,                                                        \
                 .pixels = (uint8_t[]){__VA_ARGS__}})

static uint64_t count_differing(osd_image a, osd_image b, const osd_rect *ignored) {
    osd_comparison comparison = {0};
    osd_error error;
    assert_ok(osd_compare(&comparison, &a, &b, ignored, ignored != NULL, &error), error);
    osd_image_free(&comparison.map);
    return comparison.differing;
}

TEST(one_step_in_any_channel_is_a_difference) {
    for (unsigned channel = 0; channel < 4; channel++) {
        const osd_image changed = RGBA(1, 1, 9, 9, 9, 9);
        changed.pixels[channel]++;
        assert_int_equal(count_differing(RGBA(1, 1, 9, 9, 9, 9), changed, NULL), 1);
    }
}

TEST(grey_equals_the_same_opaque_grey_in_colour) {
    assert_int_equal(count_differing(GREY(1, 1, 7), RGBA(1, 1, 7, 7, 7, 255), NULL), 0);
    assert_int_equal(count_differing(GREY(1, 1, 7), RGBA(1, 1, 7, 7, 8, 255), NULL), 1);
}

TEST(the_colour_under_a_transparent_pixel_does_not_count) {
    assert_int_equal(count_differing(RGBA(1, 1, 1, 2, 3, 0), RGBA(1, 1, 9, 8, 7, 0), NULL), 0);
}

TEST(a_region_may_reach_off_the_picture) {
    const osd_image a = GREY(2, 2, 0, 0, 0, 0);
    const osd_image b = GREY(2, 2, 1, 1, 1, 1);
    assert_int_equal(count_differing(a, b, &(osd_rect){-5, -5, 1, 9}), 2);
    assert_int_equal(count_differing(a, b, &(osd_rect){5, 0, 9, 2}), 4);
}

TEST(a_change_of_size_cannot_be_ignored) {
    assert_int_equal(count_differing(GREY(2, 1, 0, 0), GREY(1, 2, 0, 0), &(osd_rect){0, 0, 9, 9}),
                     2);
}

/* A legend as docs/testing.md gives it, with `from` replaced by `to` where it first stands. */
static bool parse_edited(osd_legend *legend, const char *from, const char *to) {
    char text[4096] = "{\"version\":1,\"chip\":\"LC74763\",\"view\":\"mask\",\"later\":true,"
                      "\"settings\":{\"HP\":\"33\"},\"rows\":[";
    for (int row = 0; row < OSD_ROWS; row++) {
        osd_append(text, sizeof text,
                   "{\"text\":\"\\u25b6%23s\",\"codes\":\"0A%046d\",\"attributes\":\"3%023d\","
                   "\"box\":[100,%d,388,%d]}%s",
                   "", 0, 0, 18 * row, 18 * row + 18, row + 1 < OSD_ROWS ? "," : "]}");
    }
    const char *at = strstr(text, from);
    assert_non_null(at);
    char edited[sizeof text] = "";
    osd_append(edited, sizeof edited, "%.*s%s%s", (int)(at - text), text, to, at + strlen(from));
    return osd_legend_parse(legend, edited);
}

TEST(a_legend_reads_as_documented) {
    static osd_legend legend;
    assert_true(parse_edited(&legend, "", ""));
    assert_string_equal(legend.part->name, "LC74763");
    assert_string_equal(osd_legend_setting(&legend, "HP"), "33");
    assert_int_equal(legend.row[11].cell[0].character, 0x25B6);
    assert_int_equal(legend.row[11].cell[0].code, 0x0A);
    assert_int_equal(legend.row[11].cell[0].attributes, 3);
    const osd_rect cell = osd_legend_cells(&legend, 2, 5, 1, true);
    assert_memory_equal(&cell, (&(osd_rect){160, 36, 172, 54}), sizeof cell);
}

TEST(a_later_or_damaged_legend_counts_as_none) {
    static const char *const edits[][2] = {
        {":1,", ":2,"},  {"LC74763", "LC1"}, {"mask", "film"},      {"\"33\"", "33"},
        {"\\u25b6", ""}, {"0A", "0"},        {"\"3000", "\"4000"},  {"388", "4000000000"},
        {"100,", ""},    {"]}]}", "]}"},     {"\"rows\"", "\"x\""},
    };
    static osd_legend legend;
    for (size_t i = 0; i < OSD_COUNT(edits); i++) {
        assert_false(parse_edited(&legend, edits[i][0], edits[i][1]));
        assert_null(legend.part);
    }
}

TEST(a_legend_survives_its_png) {
    static osd_legend written;
    static osd_legend read;
    assert_true(parse_edited(&written, "", ""));
    char *bytes = NULL;
    size_t size = 0;
    osd_error error;
    assert_ok(osd_legend_encode_png(&written, &GREY(1, 1, 7), &bytes, &size, &error), error);
    osd_image image = {0};
    assert_ok(osd_legend_load_png(&read, &image, test_file("a.png", bytes, size), &error), error);
    assert_memory_equal(&read, &written, sizeof read);
    osd_image_free(&image);
    free(bytes);
}

static bool surely_holds(const char *png, size_t size, const osd_image *image) {
    osd_error error;
    osd_image scratch = {0};
    osd_input *input = osd_input_memory("golden", png, size, &error);
    assert_non_null(input);
    const bool holds = osd_png_surely_holds(input, image, &scratch);
    osd_input_close(input);
    osd_image_free(&scratch);
    return holds;
}

/* Noise, in which every other row repeats the one above. */
static osd_image noisy_image(unsigned width, osd_pixel_format format, char **png, size_t *size) {
    osd_error error;
    osd_image image = {0};
    assert_true(osd_image_resize(&image, width, 5, format, &error));
    for (unsigned y = 0; y < image.height; y++) {
        uint64_t seed = y / 2;
        for (unsigned i = 0; i < width * format; i++) {
            osd_image_at(&image, 0, y)[i] =
                i % format == 3 ? 255 : (uint8_t)test_random(&seed, 256);
        }
    }
    assert_ok(osd_png_encode(&image, "osdemu", "{}", png, size, &error), error);
    return image;
}

TEST(the_quick_comparison_misses_no_changed_pixel) {
    for (unsigned i = 0; i < 8; i++) {
        char *png;
        size_t size;
        osd_error error;
        osd_image read = {0};
        osd_legend legend;
        osd_image image =
            noisy_image(1 + i / 2 * 6, i % 2 != 0 ? OSD_PIXELS_GREY : OSD_PIXELS_RGBA, &png, &size);
        assert_ok(osd_legend_load_png(&legend, &read, test_file("a.png", png, size), &error),
                  error);
        assert_int_equal(count_differing(read, image, NULL), 0);
        assert_true(surely_holds(png, size, &image));
        for (unsigned at = 0; at < image.width * image.height * image.format; at++) {
            image.pixels[at] ^= 1;
            assert_true(at % image.format == 3 || !surely_holds(png, size, &image));
            image.pixels[at] ^= 1;
        }
        image.height--;
        assert_false(surely_holds(png, size, &image));
        osd_image_free(&image);
        osd_image_free(&read);
        free(png);
    }
}

TEST(the_quick_comparison_refuses_damage_and_transparency) {
    /* A sound tRNS chunk, which makes black transparent. */
    static const char transparency[18] = "\0\0\0\6tRNS\0\0\0\0\0\0\x6E\xA6\x07\x91";
    const size_t header = 33;
    char *png;
    size_t size;
    osd_image image = noisy_image(3, OSD_PIXELS_RGBA, &png, &size);
    for (size_t at = 0; at < size; at++) {
        assert_false(surely_holds(png, at, &image));
        png[at] ^= 1;
        assert_false(surely_holds(png, size, &image));
        png[at] ^= 1;
    }
    char edited[512];
    assert_true(size + sizeof transparency <= sizeof edited);
    memcpy(edited, png, header);
    memcpy(edited + header, transparency, sizeof transparency);
    memcpy(edited + header + sizeof transparency, png + header, size - header);
    assert_false(surely_holds(edited, size + sizeof transparency, &image));
    osd_image_free(&image);
    free(png);
}

TEST(a_goldens_text_cannot_send_controls_to_the_terminal) {
    static osd_legend expected;
    static osd_legend actual;
    static osd_description words;
    assert_true(parse_edited(&expected, "\"33\"", "\"\\u001b[2J\""));
    assert_true(parse_edited(&actual, "", ""));
    const osd_image a = GREY(1, 1, 0);
    const osd_image b = GREY(1, 1, 1);
    osd_comparison comparison = {0};
    osd_error error;
    assert_ok(osd_compare(&comparison, &a, &b, NULL, 0, &error), error);
    osd_describe(&words, &comparison, (osd_shot){&a, &expected}, (osd_shot){&b, &actual});
    osd_image_free(&comparison.map);
    assert_string_equal(words.text,
                        "HP: expected ?[2J, got 33\n1 pixel differs, within x 0-0, y 0-0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_step_in_any_channel_is_a_difference),
        cmocka_unit_test(grey_equals_the_same_opaque_grey_in_colour),
        cmocka_unit_test(the_colour_under_a_transparent_pixel_does_not_count),
        cmocka_unit_test(a_region_may_reach_off_the_picture),
        cmocka_unit_test(a_change_of_size_cannot_be_ignored),
        cmocka_unit_test(a_legend_reads_as_documented),
        cmocka_unit_test(a_later_or_damaged_legend_counts_as_none),
        cmocka_unit_test(a_legend_survives_its_png),
        cmocka_unit_test(the_quick_comparison_misses_no_changed_pixel),
        cmocka_unit_test(the_quick_comparison_refuses_damage_and_transparency),
        cmocka_unit_test(a_goldens_text_cannot_send_controls_to_the_terminal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
