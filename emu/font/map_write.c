/* Prints character maps, and extends users' own. */
#include "emu/base/text.h"
#include "emu/font/lines.h"
#include "emu/font/map_file.h"

#include <string.h>

/* Spaces, combining marks and format characters, which would not be seen in an editor. */
static bool is_invisible(uint32_t character) {
    static const uint32_t ranges[][2] = {
        {0x20, 0x20},     {0xA0, 0xA0},     {0xAD, 0xAD},     {0x300, 0x36F},   {0x2000, 0x200F},
        {0x2028, 0x202F}, {0x205F, 0x206F}, {0x3000, 0x3000}, {0xFE00, 0xFE0F}, {0xFEFF, 0xFEFF}};
    for (size_t i = 0; i < OSD_COUNT(ranges); i++) {
        if (character >= ranges[i][0] && character <= ranges[i][1]) {
            return true;
        }
    }
    return false;
}

osd_label osd_spell_character(uint32_t character) {
    if (is_invisible(character)) {
        return osd_make_label("U+%04X", (unsigned)character);
    }
    if (character < 0x80 && strchr("#;-'\"\\", (int)character) != NULL) {
        return osd_make_label("\"%s%c\"", character == '"' || character == '\\' ? "\\" : "",
                              (int)character);
    }
    osd_label label = {""};
    osd_utf8_encode(character, label.text);
    return label;
}

static bool follows_in_run(uint32_t before, uint32_t character) {
    return character == before + 1 &&
           ((before >= '0' && before < '9') || (before >= 'A' && before < 'Z') ||
            (before >= 'a' && before < 'z'));
}

typedef struct writer {
    FILE *file;
    const char *newline;
    const osd_charmap *map;
    osd_charmap written;
} writer;

static bool is_missing(const writer *self, unsigned code, bool inferred) {
    const osd_charmap *map = self->map;
    return map->character[code] != OSD_UNMAPPED && map->inferred[code] == inferred &&
           (map->character[code] != self->written.character[code] ||
            inferred != self->written.inferred[code]);
}

/* An inferred run is written whole, across the stated codes that agree with it. */
static void print_missing(const writer *self, bool inferred) {
    const uint32_t *character = self->map->character;
    for (unsigned first = 0, last; first < OSD_GLYPHS; first = last + 1) {
        bool wanted = is_missing(self, first, inferred);
        for (last = first; last + 1 < OSD_GLYPHS &&
                           follows_in_run(character[last], character[last + 1]) &&
                           (inferred || (wanted && is_missing(self, last + 1, false)));) {
            wanted |= is_missing(self, ++last, inferred);
        }
        if (!wanted) {
            continue;
        }
        if (first == last) {
            fprintf(self->file, "%02X %s", first, osd_spell_character(character[first]).text);
        } else {
            fprintf(self->file, "%02X-%02X %c-%c", first, last, (int)character[first],
                    (int)character[last]);
        }
        fprintf(self->file, "%s%s", inferred ? " inferred" : "", self->newline);
    }
}

static void print_rest(const writer *self) {
    print_missing(self, false);
    print_missing(self, true);
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        if (self->map->shared[code] != self->written.shared[code]) {
            fprintf(self->file, "%02X %s shared%s", code,
                    osd_spell_character(self->map->shared[code]).text, self->newline);
        }
    }
}

void osd_charmap_print(const osd_charmap *map, FILE *file) {
    const writer self = {.file = file, .newline = "\n", .map = map};
    fputs(OSD_CHARMAP_HEADER " 1\n", file);
    print_rest(&self);
}

static bool is_overruled(const osd_map_line *line, const osd_charmap *map) {
    for (unsigned i = 0; i < line->count && line->inferred; i++) {
        if (map->character[line->first_code + i] == OSD_UNMAPPED) {
            return true;
        }
    }
    return false;
}

static bool copy_line(void *user, char *text, osd_error *error) {
    writer *self = user;
    osd_map_line line;
    if (!osd_map_line_parse(&line, text, error)) {
        return false;
    }
    const bool overruled = is_overruled(&line, self->map);
    if (!overruled) {
        osd_map_line_apply(&line, &self->written);
    }
    fprintf(self->file, "%s%s%s", overruled ? "# overruled: " : "", text, self->newline);
    return true;
}

static bool copy_lines(writer *self, osd_input *old, osd_error *error) {
    if (!osd_input_rewind(old, error) || !osd_input_fill(old, OSD_INPUT_WINDOW, error)) {
        return false;
    }
    self->newline = strstr(old->at, "\r\n") != NULL ? "\r\n" : "\n";
    return osd_each_line(old, OSD_MAX_FONT_TEXT_MIB, copy_line, self, error);
}

bool osd_charmap_extend(osd_input *old, const osd_charmap *map, const char *remark, FILE *file,
                        osd_error *error) {
    writer self = {.file = file, .newline = "\n", .map = map};
    if (old != NULL && !copy_lines(&self, old, error)) {
        return false;
    }
    if (old == NULL || old->line == 0) {
        fputs(OSD_CHARMAP_HEADER " 1\n", file);
    }
    if (memcmp(&self.written, map, sizeof *map) != 0) {
        fprintf(file, "%s# %s%s", self.newline, remark, self.newline);
        print_rest(&self);
    }
    return true;
}
