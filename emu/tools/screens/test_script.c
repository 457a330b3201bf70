/* The list as a script for `osdemu test`. */
#include "emu/script/quote.h"
#include "emu/tools/screens/screens.h"
#include "emu/trace/keywords.h"

#include <ctype.h>
#include <string.h>

enum {
    NAME_LETTERS = 24
};

typedef struct writer {
    const osd_screen_list *list;
    const osd_test_recipe *recipe;
    const osd_output *output;
    FILE *file;
} writer;

static void put_value(const writer *self, const osd_given_option *given) {
    const osd_option *option = given->option;
    if (option->kind == OSD_VALUE_PATH || option->kind == OSD_VALUE_PATH_OR_KEYWORD) {
        osd_put_script_path(self->output, given->value);
    } else if (strpbrk(given->value, " \t,=#;/'\"{}") != NULL) {
        osd_put_quoted(self->file, given->value);
    } else {
        fputs(given->value, self->file);
    }
}

/* `init` and `pin` are statements in a script, so they follow the board's settings. */
static void put_options(const writer *self) {
    const osd_given_option *first = self->recipe->given;
    const osd_given_option *end = first + self->recipe->given_count;
    fprintf(self->file, "chip %s\n", self->list->replay->setup.part->name);
    for (const osd_given_option *given = first; given < end; given++) {
        const osd_option *option = given->option;
        if (osd_find_script_option(option->name) != NULL && strcmp(option->name, "chip") != 0) {
            fputs(option->name, self->file);
            if (option->value != NULL) {
                fputc(' ', self->file);
                put_value(self, given);
            }
            fputc('\n', self->file);
        }
    }
    for (const osd_given_option *given = first; given < end; given++) {
        if (strcmp(given->option->name, "pin") == 0) {
            fprintf(self->file, "pin %s\n", given->value);
        }
    }
    if (self->recipe->settle_ps != OSD_SETTLE_PS) {
        fprintf(self->file, "ignore screens under %s\n",
                osd_format_time(self->recipe->settle_ps).text);
    }
}

static void put_includes(const writer *self) {
    const osd_replay *replay = self->list->replay;
    if (replay->setup.init[0] != '\0') {
        fputs("include ", self->file);
        osd_put_script_path(self->output, replay->setup.init);
        fputc('\n', self->file);
    }
    fputs("include ", self->file);
    osd_put_script_path(self->output, replay->source.path);
    for (size_t i = 0; replay->source.is_capture && i < self->recipe->given_count; i++) {
        const osd_given_option *given = &self->recipe->given[i];
        if (given->option->group == OSD_OPTIONS_CAPTURE) {
            fprintf(self->file, " %s=", given->option->name);
            put_value(self, given);
        }
    }
    fputc('\n', self->file);
}

static void put_order(const writer *self) {
    const osd_screen_list *list = self->list;
    fprintf(self->file, "\nexpect screens %zu\n", list->count);
    if (list->showing_count > list->count && list->showing_count <= OSD_MAX_SCREEN_TERMS) {
        fputs("expect screens in order", self->file);
        for (size_t i = 0; i < list->showing_count; i++) {
            fprintf(self->file, " %zu", list->showing[i].screen + 1);
        }
        fputc('\n', self->file);
    }
}

/* The changing cells of one row, or with OSD_ROWS of all. */
static void put_ignored(FILE *file, const osd_found_screen *screen, unsigned row) {
    osd_region cells = {.y = row % OSD_ROWS};
    for (unsigned count = 0;
         count < OSD_MAX_REGIONS && osd_screen_next_cells(screen, OSD_CELL_CHANGING, &cells) &&
         (row == OSD_ROWS || cells.y == row);
         count++) {
        fprintf(file, " ignore %s", osd_cells_name(&cells).text);
    }
    fputc('\n', file);
}

static void put_expect(const writer *self, size_t index, unsigned row) {
    const osd_found_screen *screen = self->list->screen[index];
    char text[OSD_COLUMNS * sizeof "\\xFF"] = "";
    size_t length = 0; /* without the spaces at its end */
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        const uint32_t character =
            screen->motion[row * OSD_COLUMNS + column] == OSD_CELL_CHANGING
                ? ' '
                : osd_character_at(&screen->chip, &self->list->replay->face.map, row, column);
        char letter[OSD_UTF8_MAX + 1] = "";
        osd_utf8_encode(character, letter);
        /* A script reads a no-break space as a plain one. */
        if (character == OSD_REPLACEMENT_CHARACTER || character == 0xA0 || character < ' ') {
            osd_append(text, sizeof text, "\\x%02X",
                       (unsigned)osd_get_cell(&screen->chip, row, column) & OSD_CELL_CODE);
        } else {
            osd_append(text, sizeof text, character == '"' || character == '\\' ? "\\%s" : "%s",
                       letter);
        }
        length = character != ' ' ? strlen(text) : length;
    }
    if (length > 0) {
        fprintf(self->file, "expect screen %zu row %u \"%.*s\"", index + 1, row, (int)length, text);
        put_ignored(self->file, screen, row);
    }
}

/* Its number and its title, as in 03-set-up. */
static osd_label snap_name(const osd_screen_list *list, size_t index) {
    const osd_label title = osd_screen_title(list, index);
    osd_label name = {""};
    osd_append(name.text, sizeof name.text, "%02zu", index + 1);
    bool gap = true;
    for (const char *at = title.text; *at != '\0' && strlen(name.text) < NAME_LETTERS; at++) {
        const bool is_plain = (unsigned char)*at < 0x80 && isalnum((unsigned char)*at);
        if (is_plain) {
            osd_append(name.text, sizeof name.text, gap ? "-%c" : "%c", tolower(*at));
        }
        gap = !is_plain;
    }
    return name;
}

void osd_screens_write_test(const osd_screen_list *list, const osd_test_recipe *recipe,
                            const osd_output *output) {
    const writer self = {list, recipe, output, output->file};
    fputs("# Written by `osdemu screens`. `osdemu test --update` makes the goldens.\n", self.file);
    put_options(&self);
    put_includes(&self);
    put_order(&self);
    for (size_t i = 0; i < list->count; i++) {
        fprintf(self.file, "\n# First seen at %s s\n",
                osd_screen_time(list, list->screen[i]->from_ps).text);
        for (unsigned row = 0; row < OSD_ROWS; row++) {
            put_expect(&self, i, row);
        }
        fprintf(self.file, "snap %s screen %zu", snap_name(list, i).text, i + 1);
        if (recipe->view != OSD_VIEW_TV) {
            fprintf(self.file, " %s", osd_view_name(recipe->view));
        }
        put_ignored(self.file, list->screen[i], OSD_ROWS);
    }
}
