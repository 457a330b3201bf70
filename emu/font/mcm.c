/* MAX7456 fonts: a header line, then 64 lines of eight binary digits a glyph. The first 54 hold the
 * dots, two bits each. */
#include "core/inspect.h"
#include "emu/font/font_file.h"
#include "emu/font/lines.h"

#include <string.h>

enum {
    DOTS_A_LINE = 4,
    LINES_A_ROW = OSD_CELL_WIDTH / DOTS_A_LINE,
    LINES_A_GLYPH = 64,
    LINES = OSD_GLYPHS * LINES_A_GLYPH
};

#define BLACK "00"
#define WHITE "10"
#define CLEAR "01"
/* The format always has 256 glyphs. The other spelling of transparent fills the upper half of a
 * font of 128, which so keeps its size. */
#define ABSENT "11111111"

typedef struct reader {
    osd_glyphs *glyphs;
    unsigned lines;
} reader;

static bool take_line(void *user, char *line, osd_error *error) {
    reader *self = user;
    const char *text = osd_trim(line);
    if (*text == '\0' || (self->lines == 0 && osd_after_word(text, OSD_MCM_HEADER) != NULL)) {
        return true;
    }
    if (strlen(text) != 8 || strspn(text, "01") != 8) {
        return osd_fail(error, "cannot read '%.20s'; expected eight binary digits", text);
    }
    const unsigned code = self->lines / LINES_A_GLYPH;
    const unsigned y = self->lines++ % LINES_A_GLYPH / LINES_A_ROW;
    if (code >= OSD_GLYPHS || y >= OSD_CELL_HEIGHT) {
        return true;
    }
    if (code >= OSD_HALF_GLYPHS && strcmp(text, ABSENT) != 0) {
        self->glyphs->count = OSD_GLYPHS;
    }
    uint16_t *row = &self->glyphs->row[code][y];
    for (; *text != '\0'; text += 2) {
        *row = (uint16_t)(*row << 1 | (strncmp(text, WHITE, 2) == 0));
    }
    return true;
}

bool osd_mcm_read(osd_glyphs *glyphs, osd_input *input, const osd_log *log, osd_error *error) {
    reader self = {.glyphs = glyphs};
    glyphs->count = OSD_HALF_GLYPHS;
    if (!osd_each_line(input, OSD_MAX_FONT_TEXT_MIB, take_line, &self, error)) {
        return false;
    }
    if (self.lines == 2 * LINES) {
        osd_say(log, OSD_WARNING, "%s has 512 glyphs; only the first 256 are used", input->name);
    } else if (self.lines != LINES) {
        return osd_fail_at(error, input->name, input->line,
                           "the font has %u lines of digits, expected %d (64 for each of 256 "
                           "glyphs); export it again",
                           self.lines, LINES);
    }
    return true;
}

/* The MAX7456 draws no outline of its own, so its fonts carry one in black. */
static void write_glyph(const osd_font *font, unsigned code, FILE *file) {
    for (unsigned y = 0; y < OSD_CELL_HEIGHT; y++) {
        const uint16_t *planes = font->opaque[code][y];
        for (unsigned x = 0; x < OSD_CELL_WIDTH; x++) {
            const unsigned dot = (unsigned)OSD_LEFT_DOT >> x;
            fputs((planes[OSD_PLANE_GLYPH] & dot) != 0     ? WHITE
                  : (planes[OSD_PLANE_OUTLINE] & dot) != 0 ? BLACK
                                                           : CLEAR,
                  file);
            fputs((x + 1) % DOTS_A_LINE == 0 ? "\n" : "", file);
        }
    }
}

void osd_mcm_write(const osd_glyphs *glyphs, FILE *file) {
    osd_font font;
    osd_glyphs_prepare(glyphs, &font);
    fputs(OSD_MCM_HEADER "\n", file);
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        const bool present = code < glyphs->count;
        if (present) {
            write_glyph(&font, code, file);
        }
        for (unsigned line = present ? OSD_CELL_HEIGHT * LINES_A_ROW : 0; line < LINES_A_GLYPH;
             line++) {
            fputs(present ? CLEAR CLEAR CLEAR CLEAR "\n" : ABSENT "\n", file);
        }
    }
}
