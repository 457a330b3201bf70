/* A font as a PNG for paint programs: 16 cells a row, with no gaps. */
#include "emu/font/font_file.h"

#include <stdlib.h>

enum {
    SHEET_COLUMNS = 16,
    SHEET_WIDTH = SHEET_COLUMNS * OSD_CELL_WIDTH,
    HALF_HEIGHT = OSD_HALF_GLYPHS / SHEET_COLUMNS * OSD_CELL_HEIGHT,
    WHITE = 255,
    MARKED_PAPER = 3,
    SAME_TONE = 40 /* colours this near count as one */
};

static unsigned code_at(unsigned x, unsigned y) {
    return y / OSD_CELL_HEIGHT * SHEET_COLUMNS + x / OSD_CELL_WIDTH;
}

static uint16_t bit_at(unsigned x) {
    return (uint16_t)(OSD_LEFT_DOT >> x % OSD_CELL_WIDTH);
}

static bool on_cell_edge(unsigned index) {
    return (index % SHEET_WIDTH + 1) % OSD_CELL_WIDTH < 2 ||
           (index / SHEET_WIDTH + 1) % OSD_CELL_HEIGHT < 2;
}

static bool has_dot(const osd_glyphs *glyphs, unsigned x, unsigned y) {
    return (glyphs->row[code_at(x, y)][y % OSD_CELL_HEIGHT] & bit_at(x)) != 0;
}

/* Pure black, which no change of palette will dither. But a font that fills its cells' edges would
 * read back as black on white, so its paper is a shade that marks it as such. */
static uint8_t paper_for(const osd_glyphs *glyphs, unsigned height) {
    unsigned edge = 0;
    unsigned inked = 0;
    for (unsigned i = 0; i < SHEET_WIDTH * height; i++) {
        edge += on_cell_edge(i);
        inked += on_cell_edge(i) && has_dot(glyphs, i % SHEET_WIDTH, i / SHEET_WIDTH);
    }
    return inked * 3 < edge ? 0 : MARKED_PAPER;
}

bool osd_sheet_write(const osd_glyphs *glyphs, FILE *file, osd_error *error) {
    osd_image image = {0};
    if (!osd_image_resize(&image, SHEET_WIDTH, glyphs->count / SHEET_COLUMNS * OSD_CELL_HEIGHT,
                          OSD_PIXELS_GREY, error)) {
        return false;
    }
    const uint8_t paper = paper_for(glyphs, image.height);
    for (unsigned y = 0; y < image.height; y++) {
        for (unsigned x = 0; x < image.width; x++) {
            *osd_image_at(&image, x, y) = has_dot(glyphs, x, y) ? WHITE : paper;
        }
    }
    const bool ok = osd_png_write(&image, file, error);
    osd_image_free(&image);
    return ok;
}

typedef struct tone {
    uint8_t rgb[3];
    bool clear;
} tone;

typedef struct sheet {
    const osd_image *image;
    unsigned scale;
    unsigned height;  /* in dots */
    unsigned opacity; /* the greatest alpha */
    tone paper;
    bool outlined;     /* white glyphs have a black outline, on a paper that is neither */
    unsigned contrast; /* the greatest distance from the paper */
} sheet;

static tone grey(unsigned level) {
    return (tone){.rgb = {(uint8_t)level, (uint8_t)level, (uint8_t)level}};
}

static unsigned distance(tone a, tone b) {
    if (a.clear || b.clear) {
        return a.clear == b.clear ? 0 : WHITE;
    }
    unsigned most = 0;
    for (size_t i = 0; i < sizeof a.rgb; i++) {
        const unsigned apart = (unsigned)abs(a.rgb[i] - b.rgb[i]);
        most = apart > most ? apart : most;
    }
    return most;
}

static tone tone_of(const sheet *self, const uint8_t *pixel) {
    return (tone){{pixel[0], pixel[1], pixel[2]}, pixel[3] * 2U <= self->opacity};
}

static const uint8_t *middle_of_dot(const sheet *self, unsigned x, unsigned y) {
    return osd_image_at(self->image, x * self->scale + self->scale / 2,
                        y * self->scale + self->scale / 2);
}

static tone tone_of_dot(const sheet *self, unsigned index) {
    return tone_of(self, middle_of_dot(self, index % SHEET_WIDTH, index / SHEET_WIDTH));
}

/* Whether what is not ink is mostly marked paper; `flip` is WHITE for a negative of it. */
static bool has_marked_paper(const sheet *self, unsigned flip) {
    unsigned others = 0;
    unsigned own = 0;
    unsigned clear = 0;
    for (unsigned i = 0; i < SHEET_WIDTH * self->height; i++) {
        const tone here = tone_of_dot(self, i);
        clear += here.clear;
        others += !here.clear && distance(here, grey(WHITE ^ flip)) != 0;
        own += distance(here, grey(MARKED_PAPER ^ flip)) == 0;
    }
    return own * 4 >= others * 3 && (own > 0 || (flip == 0 && clear == 0));
}

/* Glyphs leave their cells' edges free for the outline, so most of those are paper. The outline
 * itself may be there too, which is why only the tone that leads by far is taken. */
static bool find_paper_on_edges(sheet *self) {
    enum {
        CLEAR_BIN = 64
    };
    unsigned count[CLEAR_BIN + 1] = {0};
    unsigned best = 0;
    for (unsigned i = 0; i < SHEET_WIDTH * self->height; i++) {
        const tone here = tone_of_dot(self, i);
        const unsigned bin =
            here.clear ? CLEAR_BIN
                       : here.rgb[0] / 64U * 16 + here.rgb[1] / 64U * 4 + here.rgb[2] / 64U;
        if (on_cell_edge(i) && ++count[bin] >= count[best]) {
            best = bin;
            self->paper = here;
        }
    }
    for (unsigned bin = 0; bin <= CLEAR_BIN; bin++) {
        if (bin != best && count[bin] * 5 > count[best] * 4) {
            return false;
        }
    }
    return true;
}

static bool is_near(tone a, unsigned level) {
    return distance(a, grey(level)) <= SAME_TONE;
}

static bool measure_tones(sheet *self) {
    for (unsigned i = 0; i < SHEET_WIDTH * self->height; i++) {
        const uint8_t alpha = middle_of_dot(self, i % SHEET_WIDTH, i / SHEET_WIDTH)[3];
        self->opacity = alpha > self->opacity ? alpha : self->opacity;
    }
    if (has_marked_paper(self, 0)) {
        self->paper = grey(0);
    } else if (has_marked_paper(self, WHITE)) {
        self->paper = grey(WHITE);
    } else if (!find_paper_on_edges(self)) {
        return false;
    }
    bool black = false;
    bool white = false;
    for (unsigned i = 0; i < SHEET_WIDTH * self->height; i++) {
        const tone here = tone_of_dot(self, i);
        const unsigned apart = here.clear ? 0 : distance(here, self->paper);
        self->contrast = apart > self->contrast ? apart : self->contrast;
        black |= is_near(here, 0);
        white |= is_near(here, WHITE);
    }
    self->outlined = black && white && !is_near(self->paper, 0) && !is_near(self->paper, WHITE);
    return true;
}

typedef enum reading {
    PAPER,
    INK,
    BETWEEN
} reading;

static reading read_pixel(const sheet *self, const uint8_t *pixel) {
    if (pixel[3] * 4U > self->opacity && pixel[3] * 4U < self->opacity * 3) {
        return BETWEEN;
    }
    const tone here = tone_of(self, pixel);
    const unsigned apart = distance(here, self->paper);
    if (here.clear || apart <= SAME_TONE || apart * 4 <= self->contrast ||
        (self->outlined && is_near(here, 0))) {
        return PAPER;
    }
    return apart * 5 >= self->contrast * 3 || (self->outlined && is_near(here, WHITE)) ? INK
                                                                                       : BETWEEN;
}

static bool read_dot(const sheet *self, unsigned x, unsigned y, osd_glyphs *glyphs,
                     osd_error *error) {
    const reading middle = read_pixel(self, middle_of_dot(self, x, y));
    for (unsigned down = y * self->scale; down < (y + 1) * self->scale; down++) {
        for (unsigned across = x * self->scale; across < (x + 1) * self->scale; across++) {
            const reading here = read_pixel(self, osd_image_at(self->image, across, down));
            if (here == BETWEEN) {
                return osd_fail(error,
                                "pixel (%u, %u), in glyph %02X, is neither ink nor paper; paint "
                                "with a hard pencil, and enlarge without smoothing",
                                across, down, code_at(x, y));
            }
            if (here != middle && middle != BETWEEN) {
                return osd_fail(error,
                                "the dot at pixel (%u, %u), in glyph %02X, is only partly painted; "
                                "fill whole squares of %ux%u pixels",
                                across, down, code_at(x, y), self->scale, self->scale);
            }
        }
    }
    if (middle == INK) {
        glyphs->row[code_at(x, y)][y % OSD_CELL_HEIGHT] |= bit_at(x);
    }
    return true;
}

static bool read_sheet(sheet *self, osd_glyphs *glyphs, osd_error *error) {
    const osd_image *image = self->image;
    self->scale = image->width / SHEET_WIDTH;
    if (image->width % SHEET_WIDTH != 0 || (image->height != HALF_HEIGHT * self->scale &&
                                            image->height != 2 * HALF_HEIGHT * self->scale)) {
        return osd_fail(error,
                        "the picture is %ux%u, expected %dx%d (128 glyphs), %dx%d (256) or a whole "
                        "multiple; start from `osdemu font convert builtin -o sheet.png`, since "
                        "the chart of `font sheet` cannot be read back",
                        image->width, image->height, SHEET_WIDTH, HALF_HEIGHT, SHEET_WIDTH,
                        2 * HALF_HEIGHT);
    }
    self->height = image->height / self->scale;
    glyphs->count = self->height / OSD_CELL_HEIGHT * SHEET_COLUMNS;
    if (!measure_tones(self)) {
        return osd_fail(error, "cannot tell the paper from the ink, since the cells' edges have as "
                               "much of each; make the paper transparent");
    }
    for (unsigned i = 0; i < SHEET_WIDTH * self->height; i++) {
        if (!read_dot(self, i % SHEET_WIDTH, i / SHEET_WIDTH, glyphs, error)) {
            return false;
        }
    }
    return true;
}

bool osd_sheet_read(osd_glyphs *glyphs, osd_input *input, const osd_log *log, osd_error *error) {
    osd_image image = {0};
    if (!osd_png_read(&image, input, error)) {
        return false;
    }
    sheet self = {.image = &image};
    const bool ok = read_sheet(&self, glyphs, error);
    osd_image_free(&image);
    if (!ok) {
        osd_error_place(error, input->name, 0);
    } else if (self.contrast <= SAME_TONE) {
        osd_say(log, OSD_WARNING,
                "%s: every glyph is empty; paint in a colour far from the paper's", input->name);
    }
    return ok;
}
