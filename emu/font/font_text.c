/* Our text form of a font: `glyph 41 U+0041`, then 18 rows of `.` and `#`. */
#include "emu/base/text.h"
#include "emu/font/font_file.h"
#include "emu/font/lines.h"

#include <inttypes.h>
#include <string.h>

typedef struct reader {
    const osd_input *input;
    osd_glyphs *glyphs;
    uint64_t starts_on[OSD_GLYPHS]; /* the line, or 0 */
    unsigned found;
    uint32_t code;
    unsigned rows; /* of that glyph so far */
} reader;

static bool finish_glyph(const reader *self, osd_error *error) {
    return self->found == 0 || self->rows == OSD_CELL_HEIGHT ||
           osd_fail(error, "glyph %02X (line %" PRIu64 ") has %u rows, expected %d; add the rest",
                    (unsigned)self->code, self->starts_on[self->code], self->rows, OSD_CELL_HEIGHT);
}

static bool start_glyph(reader *self, const char *text, osd_error *error) {
    const char *rest = osd_scan_hex(text, OSD_GLYPHS - 1, &self->code);
    if (rest == NULL) {
        return osd_fail(error, "'%.20s' is not a code from 00 to FF; write it like `glyph 41`",
                        text);
    }
    if (self->starts_on[self->code] != 0) {
        return osd_fail(error, "glyph %02X is also on line %" PRIu64 "; keep one",
                        (unsigned)self->code, self->starts_on[self->code]);
    }
    self->starts_on[self->code] = self->input->line;
    self->found++;
    self->rows = 0;
    self->glyphs->count = self->code >= OSD_HALF_GLYPHS ? OSD_GLYPHS : self->glyphs->count;
    rest += osd_blanks_at(rest);
    if (*rest == '\0') {
        return true;
    }
    self->glyphs->has_map = true;
    return osd_scan_code_point(&rest, &self->glyphs->map.character[self->code], error) &&
           (*rest == '\0' ||
            osd_fail(error, "'%.20s' follows the code point; start a comment with ;", rest));
}

static bool take_row(reader *self, const char *text, osd_error *error) {
    const size_t dots = strspn(text, ".#");
    if (self->found == 0 || text[dots] != '\0') {
        return osd_fail(error,
                        "cannot read '%.30s'; expected a line like `glyph 41`, then rows of %d "
                        "dots, each . or #, and comments after ;",
                        text, OSD_CELL_WIDTH);
    }
    if (dots != OSD_CELL_WIDTH) {
        return osd_fail(error, "the row has %zu dots, expected %d; correct it", dots,
                        OSD_CELL_WIDTH);
    }
    if (self->rows == OSD_CELL_HEIGHT) {
        return osd_fail(error, "glyph %02X has more than the %d rows expected; remove the extra",
                        (unsigned)self->code, OSD_CELL_HEIGHT);
    }
    unsigned row = 0;
    for (size_t x = 0; x < dots; x++) {
        row = row << 1 | (text[x] == '#');
    }
    self->glyphs->row[self->code][self->rows++] = (uint16_t)row;
    return true;
}

static bool take_line(void *user, char *line, osd_error *error) {
    line[strcspn(line, ";")] = '\0';
    const char *text = osd_trim(line);
    const char *version = osd_after_word(text, OSD_FONT_HEADER);
    if (version != NULL) {
        return osd_check_form_version(version, error);
    }
    const char *code = osd_after_word(text, "glyph");
    if (code != NULL) {
        return finish_glyph(user, error) && start_glyph(user, code, error);
    }
    return *text == '\0' || take_row(user, text, error);
}

bool osd_font_text_read(osd_glyphs *glyphs, osd_input *input, const osd_log *log,
                        osd_error *error) {
    reader self = {.input = input, .glyphs = glyphs};
    glyphs->count = OSD_HALF_GLYPHS;
    if (!osd_each_line(input, OSD_MAX_FONT_TEXT_MIB, take_line, &self, error)) {
        return false;
    }
    if (self.found == 0) {
        return osd_fail_at(error, input->name, input->line,
                           "the font has no glyphs; add a line like `glyph 41` and its 18 rows");
    }
    if (!finish_glyph(&self, error)) {
        osd_error_place(error, input->name, input->line);
        return false;
    }
    if (self.found < glyphs->count) {
        osd_say(log, OSD_NOTE, "%s has %u of %u glyphs; the others are empty", input->name,
                self.found, glyphs->count);
    }
    return true;
}

static void write_heading(unsigned code, uint32_t character, FILE *file) {
    fprintf(file, "\nglyph %02X", code);
    if (character != OSD_UNMAPPED) {
        char shown[OSD_UTF8_MAX + 1] = "";
        osd_utf8_encode(character, shown);
        fprintf(file, " U+%04X ; %s", (unsigned)character, character == ' ' ? "space" : shown);
    }
    fputc('\n', file);
}

void osd_font_text_write(const osd_glyphs *glyphs, FILE *file) {
    fputs(OSD_FONT_HEADER " 1\n", file);
    for (unsigned code = 0; code < glyphs->count; code++) {
        write_heading(code, glyphs->map.character[code], file);
        for (unsigned y = 0; y < OSD_CELL_HEIGHT; y++) {
            for (unsigned dot = OSD_LEFT_DOT; dot != 0; dot >>= 1) {
                fputc((glyphs->row[code][y] & dot) != 0 ? '#' : '.', file);
            }
            fputc('\n', file);
        }
    }
}
