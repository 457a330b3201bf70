/* Reads a golden's legend, bare or in its PNG, and describes a difference with it. */
#include "emu/tools/regress/describe.h"

#include <stdlib.h>
#include <string.h>

static void describe_with(const osd_legend *legend) {
    static uint8_t pixels[2][32 * 32] = {{0}, {[100] = 1}};
    static osd_legend other;
    static osd_description words;
    const osd_image a = {.width = 32, .height = 32, .format = OSD_PIXELS_GREY, .pixels = pixels[0]};
    osd_image b = a;
    b.pixels = pixels[1];
    other.part = osd_parts[0];
    words.text[0] = '\0';
    osd_comparison comparison = {0};
    osd_error error;
    if (osd_compare(&comparison, &a, &b, NULL, 0, &error)) {
        osd_describe(&words, &comparison, (osd_shot){&a, &other}, (osd_shot){&b, legend});
        osd_describe(&words, &comparison, (osd_shot){&a, legend}, (osd_shot){&b, &other});
    }
    osd_image_free(&comparison.map);
    for (const char *at = words.text; *at != '\0';) {
        uint32_t character;
        const size_t length = osd_utf8_decode(at, &character);
        if (length == 0) {
            abort();
        }
        at += length;
    }
}

/* The quick comparison must not pass the picture that was read, once one pixel of it is changed. */
static void compare_quickly(const uint8_t *data, size_t size, osd_image *image) {
    static uint8_t black[4];
    const osd_image dot = {.width = 1, .height = 1, .format = OSD_PIXELS_RGBA, .pixels = black};
    osd_image scratch = {0};
    osd_error error;
    if (image->pixels != NULL) {
        osd_image_at(image, (unsigned)size % image->width, image->height - 1)[size % 3] ^= 1;
    }
    osd_input *input = osd_input_memory("fuzz", data, size, &error);
    if (input != NULL &&
        osd_png_surely_holds(input, image->pixels != NULL ? image : &dot, &scratch) &&
        image->pixels != NULL) {
        abort();
    }
    osd_input_close(input);
    osd_image_free(&scratch);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static osd_legend legend;
    char *text = strndup((const char *)data, size);
    if (text != NULL && osd_legend_parse(&legend, text)) {
        describe_with(&legend);
    }
    free(text);
    osd_image image = {0};
    osd_error error;
    osd_input *input = osd_input_memory("fuzz", data, size, &error);
    if (input != NULL && osd_legend_read_png(&legend, &image, input, &error)) {
        describe_with(&legend);
    }
    osd_input_close(input);
    compare_quickly(data, size, &image);
    osd_image_free(&image);
    return 0;
}
