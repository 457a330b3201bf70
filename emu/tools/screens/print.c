/* The list as text and as JSON, and the wording that its other forms share. */
#include "emu/base/json.h"
#include "emu/tools/screens/screens.h"

#include <string.h>

enum {
    TIMES_A_LINE = 3,
    MOST_TIMES_PRINTED = 12
};

const osd_image *osd_screen_picture(const osd_screen_list *list, size_t index, osd_monitor *monitor,
                                    osd_view view, osd_error *error) {
    const osd_found_screen *screen = list->screen[index];
    return osd_go_on(NULL, error) &&
                   osd_monitor_connect(monitor, &screen->chip, screen->video, error) &&
                   osd_monitor_still(monitor, &screen->chip, &list->replay->face.font, view, error)
               ? osd_monitor_image(monitor)
               : NULL;
}

bool osd_screen_exists(const osd_screen_list *list, size_t number, osd_error *error) {
    return number <= list->count ||
           osd_fail_at(error, list->replay->source.path, 0,
                       "there is no screen %zu, as it has %zu; `osdemu screens` lists them", number,
                       list->count);
}

static osd_label first_words(const osd_screen_list *list, size_t index, bool only_still) {
    const osd_found_screen *screen = list->screen[index];
    osd_label title = {""};
    size_t length = 0;
    bool gap = false;
    for (unsigned place = 0; place < OSD_CELLS; place++) {
        const uint32_t character = osd_character_at(&screen->chip, &list->replay->face.map,
                                                    place / OSD_COLUMNS, place % OSD_COLUMNS);
        if (length > 0 &&
            (place % OSD_COLUMNS == 0 || length + 1 + OSD_UTF8_MAX >= sizeof title.text)) {
            break;
        }
        if (character == ' ' || (only_still && screen->motion[place] == OSD_CELL_CHANGING)) {
            gap = length > 0;
            continue;
        }
        if (gap) {
            title.text[length++] = ' ';
        }
        length += osd_utf8_encode(character, title.text + length);
        gap = false;
    }
    return title;
}

osd_label osd_screen_title(const osd_screen_list *list, size_t index) {
    const osd_label title = first_words(list, index, true);
    return title.text[0] != '\0' ? title : first_words(list, index, false);
}

bool osd_screen_next_cells(const osd_found_screen *screen, osd_cell_motion motion,
                           osd_region *cells) {
    unsigned place = cells->y * OSD_COLUMNS + cells->x + cells->width;
    while (place < OSD_CELLS && screen->motion[place] != motion) {
        place++;
    }
    *cells = (osd_region){true, place % OSD_COLUMNS, place / OSD_COLUMNS, 0, 1};
    while (place < OSD_CELLS && cells->x + cells->width < OSD_COLUMNS &&
           screen->motion[place + cells->width] == motion) {
        cells->width++;
    }
    return cells->width > 0;
}

osd_label osd_cells_name(const osd_region *cells) {
    return osd_make_label(cells->width > 1 ? "row %u columns %u-%u" : "row %u column %u", cells->y,
                          cells->x, cells->x + cells->width - 1);
}

osd_label osd_screen_time(const osd_screen_list *list, int64_t time_ps) {
    return osd_make_label("%.3f", osd_axis_seconds(&list->replay->trace->axis, time_ps));
}

osd_label osd_showing_times(const osd_screen_list *list, const osd_showing *showing) {
    const osd_label from = osd_screen_time(list, showing->from_ps);
    const osd_label to = osd_screen_time(list, showing->to_ps);
    return strcmp(from.text, to.text) == 0 && showing->to_ps == list->to_ps
               ? osd_make_label("%s s to the end", from.text)
               : osd_make_label("%s to %s s", from.text, to.text);
}

static void print_times(const osd_screen_list *list, size_t index, FILE *file) {
    const int margin = fprintf(file, "screen %zu:", index + 1);
    size_t count = 0;
    for (size_t i = 0; i < list->showing_count && count < MOST_TIMES_PRINTED; i++) {
        const osd_showing *showing = &list->showing[i];
        if (showing->screen != index) {
            continue;
        }
        if (count > 0) {
            fprintf(file, count % TIMES_A_LINE == 0 ? ",\n%*s" : ",", margin, "");
        }
        fprintf(file, " %s", osd_showing_times(list, showing).text);
        count++;
    }
    if (count < list->screen[index]->showings) {
        fprintf(file, ",\n%*s and %zu more, which --json lists", margin, "",
                list->screen[index]->showings - count);
    }
    fputc('\n', file);
}

static void print_row(const osd_screen_list *list, const osd_found_screen *screen, unsigned row,
                      FILE *file) {
    const osd_row_text text = osd_text_of_row(&screen->chip, &list->replay->face.map, row);
    if (text.text[strspn(text.text, " ")] == '\0') {
        return;
    }
    fprintf(file, "  %2u |%s|", row, text.text);
    const char *comma = "";
    for (unsigned motion = OSD_CELL_CHANGING; motion <= OSD_CELL_BLINKING; motion++) {
        const char *name = motion == OSD_CELL_CHANGING ? " changing" : " blinking";
        for (osd_region cells = {.y = row};
             osd_screen_next_cells(screen, (osd_cell_motion)motion, &cells) && cells.y == row;) {
            fprintf(file, cells.width > 1 ? "%s%s %u-%u" : "%s%s %u", comma, name, cells.x,
                    cells.x + cells.width - 1);
            comma = ",";
            name = "";
        }
    }
    bool has_attribute = false;
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        has_attribute |= osd_get_cell(&screen->chip, row, column) > OSD_CELL_CODE;
    }
    fprintf(file, has_attribute ? "%s has attributes\n" : "\n", comma);
}

static bool read_the_same(const osd_found_screen *a, const osd_found_screen *b) {
    for (unsigned place = 0; place < OSD_CELLS; place++) {
        const unsigned row = place / OSD_COLUMNS;
        const unsigned column = place % OSD_COLUMNS;
        if ((uint8_t)osd_get_cell(&a->chip, row, column) !=
                (uint8_t)osd_get_cell(&b->chip, row, column) &&
            (a->motion[place] != OSD_CELL_CHANGING || b->motion[place] != OSD_CELL_CHANGING)) {
            return false;
        }
    }
    return true;
}

/* Says what sets a screen apart from the last one before it that reads the same. */
static void print_difference(const osd_screen_list *list, size_t index, FILE *file) {
    const osd_chip *chip = &list->screen[index]->chip;
    const osd_part *part = osd_chip_part(chip);
    size_t other = index;
    while (other > 0 && !read_the_same(list->screen[other - 1], list->screen[index])) {
        other--;
    }
    if (other == 0) {
        return;
    }
    const uint16_t *before = osd_chip_registers(&list->screen[other - 1]->chip);
    const uint16_t *now = osd_chip_registers(chip);
    bool any = false;
    fprintf(file, "     as screen %zu, but with", other);
    for (unsigned reg = 0; reg < OSD_REG_COUNT; reg++) {
        const osd_part_field *field = osd_part_field_of(part, (osd_reg)reg);
        if (field != NULL && now[reg] != before[reg] &&
            (osd_role_of((osd_reg)reg) & OSD_ROLES_SHOWN) != 0) {
            fprintf(file, " %s=%u", field->name, now[reg]);
            any = true;
        }
    }
    fputs(any ? "\n" : " other attributes\n", file);
}

void osd_screens_print(const osd_screen_list *list, FILE *file) {
    for (size_t i = 0; i < list->count; i++) {
        print_times(list, i, file);
        for (unsigned row = 0; row < OSD_ROWS; row++) {
            print_row(list, list->screen[i], row, file);
        }
        print_difference(list, i, file);
        fputc('\n', file);
    }
    fprintf(file, "%zu screen%s\n", list->count, list->count == 1 ? "" : "s");
}

static json_t *cells_json(const osd_found_screen *screen, osd_cell_motion motion) {
    json_t *array = json_array();
    for (osd_region cells = {0}; osd_screen_next_cells(screen, motion, &cells);) {
        array = osd_json_append(array, json_pack("{sisisi}", "row", (int)cells.y, "column",
                                                 (int)cells.x, "width", (int)cells.width));
    }
    return array;
}

static json_t *screen_json(const osd_screen_list *list, size_t index) {
    const osd_found_screen *screen = list->screen[index];
    const osd_axis *axis = &list->replay->trace->axis;
    json_t *text = json_array();
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        text = osd_json_append(
            text, json_string(osd_text_of_row(&screen->chip, &list->replay->face.map, row).text));
    }
    json_t *times = json_array();
    for (const osd_showing *showing = list->showing; showing < list->showing + list->showing_count;
         showing++) {
        if (showing->screen == index) {
            times = osd_json_append(
                times, json_pack("{sfsf}", "from_s", osd_axis_seconds(axis, showing->from_ps),
                                 "to_s", osd_axis_seconds(axis, showing->to_ps)));
        }
    }
    return json_pack(
        "{sisfsfsfsosososo}", "number", (int)index + 1, "from_s",
        osd_axis_seconds(axis, screen->from_ps), "to_s", osd_axis_seconds(axis, screen->to_ps),
        "at_s", osd_axis_seconds(axis, screen->seen_ps), "times", times, "text", text, "changing",
        cells_json(screen, OSD_CELL_CHANGING), "blinking", cells_json(screen, OSD_CELL_BLINKING));
}

json_t *osd_screens_json(const osd_screen_list *list) {
    json_t *screens = json_array();
    for (size_t i = 0; i < list->count; i++) {
        screens = osd_json_append(screens, screen_json(list, i));
    }
    return json_pack("{sisssbso}", "version", 1, "chip", list->replay->setup.part->name, "complete",
                     !list->cut_short, "screens", screens);
}
