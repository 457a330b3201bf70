/* Any pin changes at any times: drawing must not change the state, and every state must save. */
#include "core/pins.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_STEPS = 200
};

static void step(osd_chip *chip, const osd_screen *screen, const uint8_t *bytes) {
    const int64_t time_ps = osd_now_ps(chip) + ((int64_t)bytes[1] << (bytes[0] >> 2) % 30);
    const osd_pin pin = (osd_pin)(bytes[2] % 16);
    switch (bytes[0] % 4) {
    case 0:
        osd_set_pin(chip, screen, time_ps, pin, bytes[2] > 127);
        break;
    case 1:
        osd_send(chip, screen, (const uint8_t[]){bytes[1], bytes[2], bytes[0]}, 2 + bytes[0] / 128);
        break;
    case 2: /* the LC7475's registers */
        osd_send(chip, screen, (const uint8_t[]){0xB0 + bytes[0] / 16, 0, bytes[1], bytes[2]}, 4);
        break;
    default:
        osd_set_signal(chip, screen, time_ps, (osd_standard)bytes[2]);
        break;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static osd_font font;
    static osd_field field;
    static bool ready;
    ready = ready || osd_font_init(&font, osd_builtin_font(), OSD_FONT_BYTES) == OSD_OK;
    const osd_screen screen = {.font = &font, .field = &field};
    if (size < 6) {
        return 0;
    }
    const osd_part *part = osd_parts[data[0] % osd_part_count];
    const osd_board board = {.options = ((uint32_t)data[1] << 2 | data[0] >> 6) &
                                        (part->board_options | 7),
                             .dot_clock_hz = 5000000 + 19600U * data[2],
                             .crystal_hz = data[3] == 0 ? 0 : 7000000 + 43000U * data[3],
                             .h_origin = data[4],
                             .v_origin = data[5]};
    osd_chip drawn;
    if (osd_init(&drawn, part->name, &board) != OSD_OK) {
        abort();
    }
    osd_chip blind = drawn;
    for (size_t at = 6; at + 3 <= size && at < 3 * MAX_STEPS; at += 3) {
        osd_pin_sample sample;
        step(&drawn, &screen, data + at);
        step(&blind, NULL, data + at);
        osd_sample_pins(&drawn, &font, &sample);
        if (sample.until_ps <= osd_now_ps(&drawn)) {
            abort();
        }
    }
    uint8_t first[OSD_SNAPSHOT_MAX_BYTES];
    uint8_t second[OSD_SNAPSHOT_MAX_BYTES];
    const size_t saved = osd_save(&drawn, first, sizeof first);
    if (osd_save(&blind, second, sizeof second) != saved || memcmp(first, second, saved) != 0 ||
        osd_load(&blind, first, saved) != OSD_OK) {
        abort();
    }
    return 0;
}
