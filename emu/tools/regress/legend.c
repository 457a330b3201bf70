/* Takes a legend from a chip. */
#include "emu/tools/regress/legend.h"

#include "emu/part/names.h"
#include "emu/video/monitor.h"

#include <string.h>

OSD_PRINTF(3, 4)
static void add_setting(osd_legend *legend, const char *name, const char *format, ...) {
    osd_setting *setting = &legend->setting[legend->setting_count++];
    snprintf(setting->name.text, sizeof setting->name.text, "%s", name);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(setting->value.text, sizeof setting->value.text, format, arguments);
    va_end(arguments);
    osd_utf8_sanitise(setting->value.text);
}

/* The write address never shows, and LIN is only a window. Of the output pins' registers, two say
 * what the halftone pin carries. */
static bool can_show(osd_reg reg) {
    return ((osd_role_of(reg) & OSD_ROLES_SHOWN) != 0 && reg != OSD_REG_LINS &&
            reg != OSD_REG_LIN) ||
           reg == OSD_REG_IOS || reg == OSD_REG_M30S;
}

static void take_registers(osd_legend *legend, const uint16_t *values) {
    for (unsigned reg = 0; reg < OSD_REG_COUNT; reg++) {
        const osd_part_field *field = osd_part_field_of(legend->part, (osd_reg)reg);
        if (field == NULL || !can_show((osd_reg)reg)) {
            continue;
        }
        const osd_label meaning = osd_value_name(field, values[reg]);
        if (meaning.text[0] != '\0') {
            add_setting(legend, field->name, "%u (%s)", values[reg], meaning.text);
        } else {
            add_setting(legend, field->name, "%u", values[reg]);
        }
    }
    if (osd_part_field_of(legend->part, OSD_REG_LIN) != NULL) {
        add_setting(legend, "LIN", "0x%03X", values[OSD_REG_HALFTONE_ROWS]);
    }
}

/* A file goes by its base name, so that a golden is the same wherever the tests lie. */
static const char *file_or(const char *path, const char *otherwise) {
    return path[0] != '\0' ? osd_base_name(path) : otherwise;
}

static void take_board(osd_legend *legend, const osd_replay *replay, const osd_chip *chip) {
    const osd_board *board = osd_chip_board(chip);
    const osd_timing timing = osd_timing_of(chip);
    add_setting(legend, "standard", "%s", osd_standard_of(timing.standard)->name);
    add_setting(legend, "video", "%s",
                replay->video.off ? "none" : file_or(replay->video.source, "card"));
    add_setting(legend, "font", "%s", file_or(replay->setup.font, "built-in"));
    add_setting(legend, "dot-clock", "%s", osd_format_frequency(timing.dot_clock_hz).text);
    add_setting(legend, "sync-level", "%u mV", osd_chip_levels(chip)->option_mv);
    add_setting(legend, "halftone", "%s",
                (board->options & OSD_BOARD_HALFTONE) != 0 ? "on" : "off");
    add_setting(legend, "h-origin", (board->options & OSD_BOARD_H_ORIGIN) != 0 ? "%u" : "default",
                (unsigned)board->h_origin);
    add_setting(legend, "v-origin", (board->options & OSD_BOARD_V_ORIGIN) != 0 ? "%u" : "default",
                (unsigned)board->v_origin);
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        if (osd_switches[i].concerns(legend->part)) {
            osd_label name;
            snprintf(name.text, sizeof name.text, "reading %s", osd_switches[i].id);
            add_setting(legend, name.text, "%s", osd_board_choice(board, i)->name);
        }
    }
}

void osd_legend_take(osd_legend *legend, const osd_replay *replay, const osd_chip *chip,
                     const osd_field *field, osd_view view) {
    legend->part = osd_chip_part(chip);
    legend->view = view;
    legend->setting_count = 0;
    take_registers(legend, osd_chip_registers(chip));
    take_board(legend, replay, chip);
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        const osd_box first = osd_box_of_cell(chip, row, 0);
        osd_rect *box = &legend->row[row].box;
        osd_view_place(field, view, first.dot, first.line, &box->left, &box->top);
        osd_view_place(field, view, first.dot + OSD_COLUMNS * first.width,
                       first.line + first.height, &box->right, &box->bottom);
        for (unsigned column = 0; column < OSD_COLUMNS; column++) {
            const int32_t cell = osd_get_cell(chip, row, column);
            legend->row[row].cell[column] =
                (osd_legend_cell){osd_character_at(chip, &replay->face.map, row, column),
                                  (uint8_t)cell, (uint8_t)(cell >> 8 & 3)};
        }
    }
}

const char *osd_legend_setting(const osd_legend *legend, const char *name) {
    for (size_t i = 0; i < legend->setting_count; i++) {
        if (strcmp(legend->setting[i].name.text, name) == 0) {
            return legend->setting[i].value.text;
        }
    }
    return NULL;
}

osd_rect osd_legend_cells(const osd_legend *legend, unsigned row, unsigned column, unsigned count,
                          bool generous) {
    /* A TV's chroma filter spreads an edge sideways, and PAL's delay line into the next line. */
    static const struct {
        int across, down;
    } spread[] = {[OSD_VIEW_TV] = {2, 0}, [OSD_VIEW_COMPOSITE] = {9, 2}};
    const int across = generous ? spread[legend->view].across : -spread[legend->view].across;
    const int down = spread[legend->view].down;
    const osd_rect *box = &legend->row[row].box;
    const int width = box->right - box->left;
    return (osd_rect){box->left + width * (int)column / OSD_COLUMNS - across,
                      box->top + (generous ? 0 : down),
                      box->left + width * (int)(column + count) / OSD_COLUMNS + across,
                      box->bottom + (generous ? down : 0)};
}
