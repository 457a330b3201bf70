#include "core/outline.h"

/* A row of the dots that the outline surrounds, with each as `width` bits. */
static uint64_t wide_row(const osd_font *font, unsigned glyph, int y, unsigned invert,
                         unsigned width) {
    const unsigned dots =
        y >= 0 && y < OSD_CELL_HEIGHT ? osd_glyph_row(font, glyph, y) ^ invert : 0;
    uint64_t wide = 0;
    for (unsigned x = 0; x < OSD_CELL_WIDTH; x++) {
        wide |= (dots >> x & 1) * ((UINT64_C(1) << width) - 1) << x * width;
    }
    return wide;
}

void osd_redraw_outline(const osd_state *state, const osd_font *font, unsigned glyph,
                        const osd_pen *pen, uint8_t *ink) {
    if (pen->edge == 0) {
        return;
    }
    const osd_raster *raster = &state->raster;
    const bool thin = osd_reading_of(state, OSD_READING_OUTLINE) == OSD_OUTLINE_THIN;
    const bool corners =
        osd_reading_of(state, OSD_READING_OUTLINE_NEIGHBOURS) == OSD_NEIGHBOURS_EIGHT;
    const unsigned invert = pen->edge_plane == OSD_PLANE_REVERSED_OUTLINE ? OSD_ROW_DOTS : 0U;
    const unsigned width = raster->width;
    const unsigned reach = thin ? 1 : width;
    const int y = raster->row_line / raster->height;
    const int sub_line = raster->row_line % raster->height;
    const uint64_t own = wide_row(font, glyph, y, invert, width);
    const uint64_t above = wide_row(font, glyph, y - (!thin || sub_line == 0), invert, width);
    const uint64_t below =
        wide_row(font, glyph, y + (!thin || sub_line + 1 == raster->height), invert, width);
    const uint64_t beside = corners ? above | own | below : own;
    const uint64_t edge = above | below | beside << reach | beside >> reach;
    const uint64_t shadow = above | (corners ? above | own : own) >> reach;
    const uint64_t bare = pen->rest ^ (invert != 0 ? pen->glyph : 0);
    for (unsigned bit = OSD_CELL_WIDTH * width; bit-- > 0; ink++) {
        if ((own >> bit & 1) == 0) {
            const uint64_t shade = (shadow >> bit & 1) != 0 ? pen->shadow : 0;
            *ink = (uint8_t)(bare ^ ((edge >> bit & 1) != 0 ? pen->edge ^ shade : 0));
        }
    }
}
