/* Reads fonts in the X Consortium's Bitmap Distribution Format, version 2.1. Its x runs to the
 * right of a glyph's origin, and its y up from the baseline. */
#include "emu/font/font_file.h"
#include "emu/font/lines.h"

#include <stdlib.h>
#include <string.h>

enum {
    REACH = 32, /* how far from its origin a wanted glyph may have dots */
    MAX_EXTENT = 32767
};

/* `right` and `top` are just outside. It is empty if `right` equals `left`. */
typedef struct box {
    int left, bottom, right, top;
} box;

typedef struct picture {
    uint64_t row[2 * REACH]; /* dot (x, y) is bit x + REACH of row y + REACH */
    bool found;
} picture;

typedef struct reader {
    osd_charmap map;
    picture pictures[OSD_GLYPHS]; /* at the first code of each character */
    box font_box;
    box ink; /* of all the wanted glyphs */
    bool foreign_registry;
    bool foreign_encoding;
    bool is_unicode;
    int extra_bits; /* a dot has this many beyond one, for its grey */
    bool ended;

    enum {
        BETWEEN_GLYPHS,
        IN_HEADING,
        IN_BITMAP
    } place;
    long encoding;
    bool has_box;
    box glyph_box;
    int rows;
    picture *wanted; /* or NULL */
} reader;

static box joined(box a, box b) {
    if (a.left == a.right || b.left == b.right) {
        return a.left == a.right ? b : a;
    }
    return (box){a.left < b.left ? a.left : b.left, a.bottom < b.bottom ? a.bottom : b.bottom,
                 a.right > b.right ? a.right : b.right, a.top > b.top ? a.top : b.top};
}

static bool fits(box area) {
    return area.right - area.left <= OSD_CELL_WIDTH && area.top - area.bottom <= OSD_CELL_HEIGHT;
}

static bool take_box(const char *text, box *area, osd_error *error) {
    int number[4];
    for (size_t i = 0; i < OSD_COUNT(number); i++) {
        char *rest;
        const long value = strtol(text, &rest, 10);
        if (rest == text || value > MAX_EXTENT || value < (i < 2 ? 0 : -MAX_EXTENT)) {
            return osd_fail(error, "cannot read the box; expected its width, height, x and y");
        }
        number[i] = (int)value;
        text = rest + osd_blanks_at(rest);
    }
    *area = (box){number[2], number[3], number[2] + number[0], number[3] + number[1]};
    return true;
}

static picture *picture_of(reader *self, uint32_t character) {
    const int code = osd_first_code(self->map.character, character);
    return code >= 0 && character != OSD_UNMAPPED ? &self->pictures[code] : NULL;
}

/* Unicode starts with Latin-1; other character sets share only ASCII with it. */
static bool only_ascii(const reader *self) {
    return !self->is_unicode && (self->foreign_registry || self->foreign_encoding);
}

static bool start_bitmap(reader *self, osd_error *error) {
    if (self->place != IN_HEADING || !self->has_box || self->encoding < -1) {
        return osd_fail(error,
                        "BITMAP comes too early; expected STARTCHAR, ENCODING and BBX first");
    }
    const bool known = self->encoding > 0 && self->encoding <= (only_ascii(self) ? 0x7E : 0x10FFFF);
    self->wanted = known ? picture_of(self, (uint32_t)self->encoding) : NULL;
    if (self->wanted != NULL) {
        *self->wanted = (picture){.found = true};
    }
    self->place = IN_BITMAP;
    self->rows = 0;
    return true;
}

static bool take_dot(reader *self, int x, int y, osd_error *error) {
    self->ink = joined(self->ink, (box){x, y, x + 1, y + 1});
    if (!fits(self->ink) || abs(x) >= REACH || abs(y) >= REACH) {
        return osd_fail(error,
                        "U+%04lX (%dx%d) does not fit the %dx%d cell on one baseline with the "
                        "glyphs before it; use a smaller font, or a --charmap that leaves it out",
                        self->encoding, self->glyph_box.right - self->glyph_box.left,
                        self->glyph_box.top - self->glyph_box.bottom, OSD_CELL_WIDTH,
                        OSD_CELL_HEIGHT);
    }
    self->wanted->row[y + REACH] |= UINT64_C(1) << (x + REACH);
    return true;
}

static bool take_row(reader *self, const char *text, osd_error *error) {
    const box *area = &self->glyph_box;
    const int bits = 1 + self->extra_bits;
    const int width = area->right - area->left;
    const int height = area->top - area->bottom;
    if (osd_after_word(text, "ENDCHAR") != NULL) {
        self->place = BETWEEN_GLYPHS;
        return self->rows == height || width == 0 ||
               osd_fail(error, "the bitmap has %d rows, expected %d as BBX says; correct one",
                        self->rows, height);
    }
    const size_t digits = strspn(text, "0123456789abcdefABCDEF");
    if (text[digits] != '\0' || digits * 4 < (size_t)width * (size_t)bits) {
        return osd_fail(error, "cannot read '%.20s'; expected ENDCHAR or a row of %d hex digits",
                        text, (width * bits + 7) / 8 * 2);
    }
    const int y = area->top - ++self->rows;
    for (int x = 0; x < width && self->wanted != NULL && y >= area->bottom; x++) {
        uint64_t digit;
        /* A grey dot counts if it is at least half on, which is what its first bit says. */
        osd_scan_digits(text + x * bits / 4, 1, 16, &digit);
        if ((digit & 8U >> x * bits % 4) != 0 && !take_dot(self, area->left + x, y, error)) {
            return false;
        }
    }
    return true;
}

static bool take_heading(reader *self, const char *text, osd_error *error) {
    const char *value;
    if ((value = osd_after_word(text, "ENCODING")) != NULL) {
        char *rest;
        self->encoding = strtol(value, &rest, 10);
        return (rest != value && (*rest == '\0' || osd_blanks_at(rest) != 0)) ||
               osd_fail(error, "cannot read '%.20s'; expected a decimal ENCODING", value);
    }
    if ((value = osd_after_word(text, "BBX")) != NULL) {
        self->has_box = true;
        return take_box(value, &self->glyph_box, error);
    }
    if (osd_after_word(text, "ENDCHAR") != NULL || osd_after_word(text, "STARTCHAR") != NULL) {
        return osd_fail(error, "the glyph has no dots; expected BITMAP before this line");
    }
    return true;
}

static bool is_property(const char *value, const char *word) {
    return osd_after_word(value + (*value == '"'), word) != NULL;
}

/* Version 2.3 may give the bits a dot, after `skipped` other numbers. */
static bool take_depth(reader *self, const char *text, int skipped, osd_error *error) {
    for (; skipped > 0; skipped--) {
        text += strcspn(text, " \t");
        text += strspn(text, " \t");
    }
    uint64_t bits;
    if (osd_scan_digits(text, SIZE_MAX, 10, &bits) == 0) {
        return true;
    }
    if (bits != 1 && bits != 2 && bits != 4 && bits != 8) {
        return osd_fail(error, "cannot use %.20s bits a dot; save the font with 1, 2, 4 or 8",
                        text);
    }
    self->extra_bits = (int)bits - 1;
    return true;
}

static bool take_font_line(reader *self, const char *text, osd_error *error) {
    const char *value;
    if (osd_after_word(text, "STARTCHAR") != NULL) {
        self->place = IN_HEADING;
        self->encoding = -2;
        self->has_box = false;
    } else if ((value = osd_after_word(text, "SIZE")) != NULL) {
        return take_depth(self, value, 3, error);
    } else if ((value = osd_after_word(text, "BITS_PER_PIXEL")) != NULL) {
        return take_depth(self, value, 0, error);
    } else if ((value = osd_after_word(text, "FONTBOUNDINGBOX")) != NULL) {
        return take_box(value, &self->font_box, error);
    } else if ((value = osd_after_word(text, "CHARSET_REGISTRY")) != NULL) {
        self->is_unicode = is_property(value, "ISO10646") || is_property(value, "Unicode");
        self->foreign_registry = !is_property(value, "ISO8859");
    } else if ((value = osd_after_word(text, "CHARSET_ENCODING")) != NULL) {
        self->foreign_encoding = !is_property(value, "1");
    } else if (osd_after_word(text, "ENDFONT") != NULL) {
        self->ended = true;
    }
    return true;
}

static bool take_line(void *user, char *line, osd_error *error) {
    reader *self = user;
    const char *text = osd_trim(line);
    if (*text == '\0' || osd_after_word(text, "COMMENT") != NULL) {
        return true;
    }
    if (self->place == IN_BITMAP) {
        return take_row(self, text, error);
    }
    if (osd_after_word(text, "BITMAP") != NULL) {
        return start_bitmap(self, error);
    }
    return self->place == IN_HEADING ? take_heading(self, text, error)
                                     : take_font_line(self, text, error);
}

/* The font's own box is centred in the cell, so that the map does not move the baseline. That box
 * may be too big only for glyphs that are not wanted; the wanted ones are then centred. */
static void place_glyph(const reader *self, const picture *from, uint16_t *rows) {
    const box whole = joined(self->font_box, self->ink);
    const box area = fits(whole) ? whole : self->ink;
    const int left = area.left - (OSD_CELL_WIDTH - (area.right - area.left)) / 2;
    const int top = area.top + (OSD_CELL_HEIGHT - (area.top - area.bottom)) / 2;
    memset(rows, 0, OSD_CELL_HEIGHT * sizeof *rows);
    for (int y = self->ink.bottom; y < self->ink.top; y++) {
        for (int x = self->ink.left; x < self->ink.right; x++) {
            if ((from->row[y + REACH] >> (x + REACH) & 1) != 0) {
                rows[top - 1 - y] |= (uint16_t)(OSD_LEFT_DOT >> (x - left));
            }
        }
    }
}

static bool place_glyphs(reader *self, osd_glyphs *glyphs, const osd_input *input,
                         const osd_log *log, osd_error *error) {
    if (!self->ended || self->place != BETWEEN_GLYPHS) {
        return osd_fail_at(error, input->name, input->line,
                           "the font is cut short; expected it to end with ENDFONT");
    }
    if (self->ink.left == self->ink.right) {
        return osd_fail_at(error, input->name, 0,
                           "the font draws none of the map's characters; give a --charmap that "
                           "names its encodings, like `41 U+0041`");
    }
    osd_glyphs_hex(glyphs);
    glyphs->map = self->map;
    glyphs->has_map = true;
    unsigned missing = 0;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        const picture *from = picture_of(self, self->map.character[code]);
        if (from != NULL) {
            place_glyph(self, from, glyphs->row[code]);
            missing += !from->found && self->map.character[code] != ' ';
        }
    }
    if (missing > 0) {
        osd_say(log, OSD_NOTE, "%s lacks %u of the map's characters, which are left empty%s",
                input->name, missing,
                only_ascii(self) ? "; it is neither Unicode nor Latin-1, so only ASCII is used"
                                 : "");
    }
    return true;
}

bool osd_bdf_read(osd_glyphs *glyphs, osd_input *input, const osd_charmap *map, const osd_log *log,
                  osd_error *error) {
    reader *self = osd_allocate(sizeof *self, error);
    if (self == NULL) {
        return false;
    }
    if (map != NULL) {
        self->map = *map;
    } else {
        osd_charmap_builtin(&self->map);
    }
    const bool ok = osd_each_line(input, OSD_MAX_BDF_MIB, take_line, self, error) &&
                    place_glyphs(self, glyphs, input, log, error);
    free(self);
    return ok;
}
