#include "core/render.h"

#include "core/bytes.h"
#include "core/memory.h"
#include "core/outline.h"
#include "core/raster.h"

enum {
    MAX_SIZE = 4
};

/* Eight dots as eight bytes of 00 or FF, leftmost first. Bytes keep it free of byte order. */
#define DOT(n, bit) ((n) >> (bit)&1 ? 0xFF : 0)
#define DOTS_1(n)                                                                                  \
    { DOT(n, 7), DOT(n, 6), DOT(n, 5), DOT(n, 4), DOT(n, 3), DOT(n, 2), DOT(n, 1), DOT(n, 0) }
#define DOTS_4(n) DOTS_1(n), DOTS_1((n) + 1), DOTS_1((n) + 2), DOTS_1((n) + 3)
#define DOTS_16(n) DOTS_4(n), DOTS_4((n) + 4), DOTS_4((n) + 8), DOTS_4((n) + 12)
#define DOTS_64(n) DOTS_16(n), DOTS_16((n) + 16), DOTS_16((n) + 32), DOTS_16((n) + 48)
_Alignas(8) static const uint8_t dot_masks[256][8] = {DOTS_64(0), DOTS_64(64), DOTS_64(128),
                                                      DOTS_64(192)};

typedef struct span {
    uint8_t *ink;
    unsigned from;
    unsigned to;
} span;

/* What every cell of one scan line shares. */
typedef struct cell_line {
    const osd_font *font;
    const osd_pen *pens;
    unsigned y;
    unsigned glyph_mask;
    unsigned first_space;      /* no code from here on has a glyph */
    unsigned transparent_code; /* or OSD_NO_CODE */
} cell_line;

static unsigned greater(unsigned a, unsigned b) {
    return a > b ? a : b;
}

static span clip(span whole, unsigned from, unsigned to) {
    return (span){whole.ink, greater(whole.from, from), osd_lesser(whole.to, to)};
}

static inline void fill(span whole, unsigned from, unsigned to, uint8_t ink) {
    const span part = clip(whole, from, to);
    if (part.from < part.to) {
        osd_fill(part.ink + part.from, ink, part.to - part.from);
    }
}

/* A cell's twelve dots on one line, as dots 0-7 and dots 4-11. */
#if defined(__GNUC__) && (defined(__SSE2__) || defined(__ARM_NEON) || defined(__wasm_simd128__))
typedef uint64_t cell_dots __attribute__((vector_size(16)));
#define HALF(dots, i) (dots)[i]
#define PAINT(dots, mask, ink) ((dots) ^ ((mask) & (ink)))
#else
typedef struct cell_dots {
    uint64_t left, right;
} cell_dots;
#define HALF(dots, i) ((i) == 0 ? (dots).left : (dots).right)
#define PAINT(dots, mask, ink)                                                                     \
    (cell_dots) {                                                                                  \
        (dots).left ^ ((mask).left & (ink)), (dots).right ^ ((mask).right & (ink))                 \
    }
#endif

static inline uint64_t eight_dots(unsigned bits) {
    uint64_t mask;
    osd_copy(&mask, dot_masks[bits & 0xFF], sizeof mask);
    return mask;
}

/* XORs `ink` onto the dots of a plane. */
static inline cell_dots paint(cell_dots dots, unsigned plane, uint64_t ink) {
    const cell_dots mask = {eight_dots(plane >> 4), eight_dots(plane)};
    return PAINT(dots, mask, ink);
}

static inline const osd_pen *pen_of(const cell_line *line, unsigned cell) {
    const unsigned code = cell & OSD_CELL_CODE;
    if (code < line->first_space) {
        return &line->pens[cell >> 8];
    }
    return &line->pens[code == line->transparent_code ? OSD_PEN_TRANSPARENT
                                                      : OSD_PEN_SPACE + (cell >> 8)];
}

static inline void draw_planes(const osd_pen *pen, const uint16_t *planes, uint8_t *ink) {
    cell_dots dots = paint((cell_dots){pen->rest, pen->rest}, planes[OSD_PLANE_GLYPH], pen->glyph);
    dots = paint(dots, planes[pen->edge_plane], pen->edge);
    if (pen->shadow != 0) {
        dots = paint(dots, planes[OSD_PLANE_SHADOW], pen->shadow);
    }
    const uint64_t left = HALF(dots, 0);
    const uint64_t right = HALF(dots, 1);
    osd_copy(ink, &left, sizeof left);
    osd_copy(ink + 4, &right, sizeof right);
}

static inline void draw_cell(const cell_line *line, unsigned cell, uint8_t *ink) {
    const osd_pen *pen = pen_of(line, cell);
    if ((cell & OSD_CELL_CODE) < line->first_space) {
        draw_planes(pen, line->font->opaque[cell & line->glyph_mask][line->y], ink);
    } else {
        osd_copy(ink, &pen->rest, sizeof pen->rest);
        osd_copy(ink + 4, &pen->rest, sizeof pen->rest);
    }
}

/* Reading rounding: where two glyph dots touch only at a corner, the two empty dots beside that
 * corner each gain the sub-dot nearest to it. The outline stays that of the plain glyph. */
static void round_corners(const osd_state *state, const cell_line *line, unsigned cell,
                          uint8_t *ink) {
    const unsigned width = state->raster.width;
    const unsigned height = state->raster.height;
    const unsigned sub_line = state->raster.row_line % height;
    const osd_pen *pen = pen_of(line, cell);
    if (height == 1 || pen->glyph == 0 || (sub_line != 0 && sub_line != height - 1)) {
        return;
    }
    const unsigned glyph = cell & line->glyph_mask;
    const unsigned own = osd_glyph_row(line->font, glyph, (int)line->y);
    const unsigned other =
        osd_glyph_row(line->font, glyph, (int)line->y + (sub_line == 0 ? -1 : 1));
    const unsigned left = other & ~own & (own & ~other) >> 1;
    const unsigned right = other & ~own & (own & ~other) << 1;
    for (unsigned x = 0; x < OSD_CELL_WIDTH; x++) {
        const unsigned dot = 1U << (OSD_CELL_WIDTH - 1 - x);
        if ((left & dot) != 0) {
            ink[x * width] = (uint8_t)(pen->rest ^ pen->glyph);
        }
        if ((right & dot) != 0) {
            ink[x * width + width - 1] = (uint8_t)(pen->rest ^ pen->glyph);
        }
    }
}

/* For a cell that is enlarged, has another outline than the font's planes hold, or that the span
 * holds only part of. */
static void draw_cell_clipped(const osd_state *state, const cell_line *line, unsigned cell,
                              unsigned start, span whole) {
    const unsigned width = state->raster.width;
    uint8_t dots[OSD_CELL_WIDTH * MAX_SIZE + MAX_SIZE];
    if (width == 1) {
        draw_cell(line, cell, dots);
    } else {
        uint8_t plain[OSD_CELL_WIDTH];
        draw_cell(line, cell, plain);
        for (unsigned x = 0; x < OSD_CELL_WIDTH; x++) {
            osd_fill(&dots[x * width], plain[x], MAX_SIZE);
        }
    }
    if (osd_has_other_outline(state)) {
        osd_redraw_outline(state, line->font, cell & line->glyph_mask, pen_of(line, cell), dots);
    }
    if (width > 1 && state->reg[OSD_REG_RND] != 0) {
        round_corners(state, line, cell, dots);
    }
    const span part = clip(whole, start, start + OSD_CELL_WIDTH * width);
    osd_copy(part.ink + part.from, &dots[part.from - start], part.to - part.from);
}

static cell_line present_line(const osd_state *state, const osd_font *font) {
    const osd_raster *raster = &state->raster;
    const osd_part *part = osd_part_of(state);
    return (cell_line){
        .font = font,
        .pens = state->style.pen,
        .y = raster->height == 1 ? raster->row_line : (unsigned)raster->row_line / raster->height,
        .glyph_mask = part->glyph_mask,
        .first_space = osd_lesser(part->space_code, part->transparent_code),
        /* Reading erase-code: it is transparent, as the LC74789's datasheet says of its own. */
        .transparent_code = osd_reading_of(state, OSD_READING_ERASE_CODE) == OSD_ERASE_TRANSPARENT
                                ? part->transparent_code
                                : OSD_NO_CODE,
    };
}

static void draw_text(const osd_state *state, const osd_font *font, span text, unsigned resumed) {
    const osd_raster *raster = &state->raster;
    const cell_line line = present_line(state, font);
    uint16_t scratch[OSD_COLUMNS];
    const uint16_t *cells = osd_row_cells(state, scratch);
    const unsigned pitch = OSD_CELL_WIDTH * raster->width;
    unsigned start = raster->first_dot;
    if (start < text.from) {
        cells += (text.from - start) / pitch;
        start = text.from - (text.from - start) % pitch;
    }
    if (start < text.from) {
        /* Reading cell-fetch: a cell is read at its first dot, on every scan line. */
        draw_cell_clipped(state, &line, start < resumed ? raster->fetched : *cells, start, text);
        cells++;
        start += pitch;
    }
    const bool direct = pitch == OSD_CELL_WIDTH && !osd_has_other_outline(state);
    for (; direct && start + OSD_CELL_WIDTH <= text.to; start += OSD_CELL_WIDTH) {
        draw_cell(&line, *cells++, text.ink + start);
    }
    for (; start < text.to; start += pitch) {
        draw_cell_clipped(state, &line, *cells++, start, text);
    }
}

static unsigned text_end(const osd_raster *raster) {
    return raster->first_dot + (unsigned)raster->width * OSD_CELL_WIDTH * OSD_COLUMNS;
}

/* Reading cut-at-blanking: text that runs into blanking is cut there and never wraps. */
static void draw_picture(const osd_state *state, const osd_font *font, span whole, unsigned end) {
    const span active = clip(whole, state->geometry.active_start, end);
    const span text = clip(active, state->raster.first_dot, text_end(&state->raster));
    if (!state->style.text || text.from >= text.to) {
        fill(active, 0, end, state->style.backdrop);
        return;
    }
    fill(active, 0, text.from, state->style.backdrop);
    draw_text(state, font, text, whole.from);
    fill(active, text.to, end, state->style.backdrop);
}

/* Pulses scale with the line, as they do when the crystal is wrong. */
static unsigned pulse_dots(const osd_state *state, osd_pulse pulse) {
    const osd_scan *scan = osd_raster_standard(state)->scan;
    return (osd_pulse_ns(scan, pulse) * state->geometry.hsync_end + scan->hsync_ns / 2U) /
           scan->hsync_ns;
}

static void draw_vertical_interval(const osd_state *state, const osd_font *font, span whole) {
    const osd_raster *raster = &state->raster;
    const osd_geometry *geometry = &state->geometry;
    const osd_scan *scan = osd_raster_standard(state)->scan;
    const osd_pulse first =
        osd_pulse_at(scan, raster->interlaced, raster->field, 2U * raster->line);
    const osd_pulse second =
        osd_pulse_at(scan, raster->interlaced, raster->field, 2U * raster->line + 1);
    const unsigned middle = osd_dots_before(state, geometry->line_ps / 2);
    fill(whole, 0, geometry->dots, OSD_INK_BLANK);
    fill(whole, 0, pulse_dots(state, first), OSD_INK_SYNC);
    fill(whole, middle, middle + pulse_dots(state, second), OSD_INK_SYNC);
    if (first == OSD_PULSE_HSYNC) {
        fill(whole, geometry->burst_start, geometry->burst_end, state->style.burst);
    }
    if (raster->line + 1 == geometry->end_active_line) {
        /* In 625-line systems the frame's last picture line ends at an equalising pulse. */
        const unsigned porch = (unsigned)geometry->dots - geometry->active_end;
        const bool halved = second != OSD_PULSE_NONE && middle > porch;
        draw_picture(state, font, whole, halved ? middle - porch : geometry->active_end);
    }
}

void osd_render_span(const osd_state *state, const osd_font *font, uint8_t *ink, unsigned from,
                     unsigned to) {
    const osd_geometry *geometry = &state->geometry;
    const unsigned line = state->raster.line;
    span whole = {.from = from, .to = to};
    whole.ink = ink;
    if (state->style.flat) {
        fill(whole, 0, to, OSD_INK_FLAT);
    } else if (line < geometry->first_active_line || line + 1 >= geometry->end_active_line) {
        draw_vertical_interval(state, font, whole);
    } else {
        if (from < geometry->active_start) {
            fill(whole, 0, geometry->hsync_end, OSD_INK_SYNC);
            fill(whole, geometry->hsync_end, geometry->active_start, OSD_INK_BLANK);
            fill(whole, geometry->burst_start, geometry->burst_end, state->style.burst);
        }
        draw_picture(state, font, whole, geometry->active_end);
        fill(whole, geometry->active_end, to, OSD_INK_BLANK);
    }
}

unsigned osd_render_lines_ahead(const osd_state *state) {
    const osd_raster *raster = &state->raster;
    const osd_geometry *geometry = &state->geometry;
    const bool plain_text =
        raster->width == 1 && raster->height == 1 && !osd_has_other_outline(state) &&
        raster->first_dot >= geometry->active_start && text_end(raster) <= geometry->active_end;
    const bool in_picture =
        raster->line >= geometry->first_active_line && raster->line + 2 < geometry->end_active_line;
    return in_picture && (plain_text || !state->style.text)
               ? geometry->end_active_line - 2U - raster->line
               : 0;
}

/* One cell on `count` lines. The pen is a copy, so that it can stay in registers. */
static inline void draw_down(osd_pen pen, const uint16_t (*planes)[4], uint8_t (*ink)[OSD_MAX_DOTS],
                             size_t start, size_t count) {
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        draw_planes(&pen, planes[i], ink[i] + start);
    }
}

void osd_render_ahead(const osd_state *state, const osd_font *font, uint8_t (*ink)[OSD_MAX_DOTS],
                      unsigned count) {
    for (unsigned i = 1; i <= count; i++) {
        osd_copy(ink[i], ink[0], state->geometry.dots);
    }
    if (!state->style.text || state->style.flat) {
        return;
    }
    const cell_line line = present_line(state, font);
    uint16_t scratch[OSD_COLUMNS];
    const uint16_t *cells = osd_row_cells(state, scratch);
    size_t start = state->raster.first_dot;
    for (unsigned column = 0; column < OSD_COLUMNS; column++, start += OSD_CELL_WIDTH) {
        const unsigned cell = cells[column];
        if ((cell & OSD_CELL_CODE) < line.first_space) {
            draw_down(*pen_of(&line, cell), &font->opaque[cell & line.glyph_mask][line.y] + 1,
                      ink + 1, start, count);
        }
    }
}

void osd_render_hold_cell(osd_state *state, unsigned to) {
    osd_raster *raster = &state->raster;
    if (raster->row >= OSD_ROWS || to <= raster->first_dot) {
        return;
    }
    const unsigned pitch = OSD_CELL_WIDTH * raster->width;
    const unsigned column = (to - 1 - raster->first_dot) / pitch;
    if (column >= OSD_COLUMNS) {
        raster->fetched = 0; /* so that the state does not depend on where time was sliced */
    } else if (raster->first_dot + column * pitch >= raster->dot) {
        uint16_t scratch[OSD_COLUMNS];
        raster->fetched = osd_row_cells(state, scratch)[column];
    }
}
