#include "tests/support/rig.h"

#include "core/state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static rig the_rig;

static void close_rig(void) {
    osd_replay_close(the_rig.replay);
    the_rig.replay = NULL;
}

static void set_dot(uint8_t *rom, int code, int x, int y) {
    rom[code * OSD_GLYPH_BYTES + 2 * y + x / 8] |= (uint8_t)(0x80 >> x % 8);
}

static void load_font(osd_font *font) {
    static const int blocks[] = {0x02, 0x7F, 0xFE, 0xFF};
    uint8_t rom[OSD_FONT_BYTES] = {0};
    for (size_t i = 0; i < OSD_COUNT(blocks); i++) {
        memset(&rom[blocks[i] * OSD_GLYPH_BYTES], 0xFF, OSD_GLYPH_BYTES);
    }
    set_dot(rom, 0x01, 5, 8);
    set_dot(rom, 0x03, 4, 4);
    set_dot(rom, 0x03, 5, 5);
    set_dot(rom, 0x81, 2, 3);
    assert_int_equal(osd_font_init(font, rom, sizeof rom), OSD_OK);
}

rig *rig_open(const char *format, ...) {
    static osd_setup setup;
    static bool registered;
    if (!registered) {
        registered = atexit(close_rig) == 0;
    }
    close_rig();
    rig *bench = memset(&the_rig, 0, sizeof the_rig);
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(bench->script, sizeof bench->script, format, arguments);
    va_end(arguments);
    assert_in_range(length, 0, sizeof bench->script - 1);

    osd_error error;
    osd_setup_init(&setup);
    osd_input *input = osd_input_memory("rig", bench->script, (size_t)length, &error);
    assert_ok(input != NULL, error);
    bench->replay = osd_replay_adopt(input, &setup, NULL, &error);
    assert_ok(bench->replay != NULL, error);
    load_font(&bench->replay->face.font);
    bench->chip = &bench->replay->chip;
    bench->font = &bench->replay->face.font;
    bench->screen = (osd_screen){.font = bench->font, .field = &bench->field};
    return bench;
}

rig *rig_field(rig *bench, int64_t number) {
    osd_error error;
    assert_ok(osd_replay_run_to_field(bench->replay, number, &error), error);
    bench->replay->screen = &bench->screen;
    assert_ok(osd_replay_run_to_field(bench->replay, number + 1, &error), error);
    bench->replay->screen = NULL;
    return bench;
}

rig *rig_picture(rig *bench) {
    osd_error error;
    assert_ok(osd_replay_seek(bench->replay, &(osd_moment){OSD_MOMENT_END, 0, NULL}, &error),
              error);
    return rig_field(bench, osd_peek(bench->chip)->raster.field);
}

void rig_run(rig *bench, int64_t time_ps) {
    osd_error error;
    assert_true(time_ps >= osd_now_ps(bench->chip));
    assert_ok(osd_replay_run(bench->replay, time_ps, &error), error);
}

osd_level rig_pin_at(rig *bench, osd_pin pin, int64_t time_ps) {
    rig_run(bench, time_ps);
    return osd_get_pin(bench->chip, bench->font, pin);
}

static rig_box bounds(const osd_field *field, bool (*wanted)(uint8_t ink)) {
    rig_box box = {.left = OSD_MAX_DOTS};
    int right = 0;
    for (int y = 0; y < field->lines_done; y++) {
        for (int x = 0; x < field->line[y].dots; x++) {
            if (wanted(field->ink[y][x])) {
                box.top = box.dots++ == 0 ? y : box.top;
                box.height = y + 1 - box.top;
                box.left = x < box.left ? x : box.left;
                right = x + 1 > right ? x + 1 : right;
            }
        }
    }
    box.left = box.dots > 0 ? box.left : 0;
    box.width = right - box.left;
    return box;
}

rig_box rig_characters(const rig *bench) {
    return bounds(&bench->field, osd_ink_is_character);
}

rig_box rig_frames(const rig *bench) {
    return bounds(&bench->field, osd_ink_is_frame);
}
