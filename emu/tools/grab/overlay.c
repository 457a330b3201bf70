/* The picture by which a user checks a match. */
#include "emu/tools/grab/verdict.h"

#include <math.h>

enum {
    STROKE_COLOUR = 0x0070FF,
    DOUBT_COLOUR = 0xFFA000
};

static const uint32_t frame_colours[OSD_CELL_VERDICTS] = {[OSD_VERDICT_UNSEEN] = 0,
                                                          [OSD_VERDICT_AGREES] = 0x00C040,
                                                          [OSD_VERDICT_OTHER_DOTS] = DOUBT_COLOUR,
                                                          [OSD_VERDICT_OTHER_GLYPH] = 0xFF2020,
                                                          [OSD_VERDICT_MISSING] = 0xFF2020,
                                                          [OSD_VERDICT_EXTRA] = 0xFF2020,
                                                          [OSD_VERDICT_OTHER_LOOK] = 0xFF2020};

typedef struct canvas {
    osd_image *image;
    const osd_grab_grid *grid;
    osd_place zoom; /* its pixels to one of the grab's */
} canvas;

/* A square of `side` pixels, centred on a place among the dots and lines. */
static void plot(const canvas *self, float dot, float line, int side, uint32_t rgb) {
    const osd_place place = osd_grid_place(self->grid, dot, line);
    const int left = (int)lroundf(place.x * self->zoom.x - (float)side / 2);
    const int top = (int)lroundf(place.y * self->zoom.y - (float)side / 2);
    for (int y = top > 0 ? top : 0; y < top + side && y < (int)self->image->height; y++) {
        for (int x = left > 0 ? left : 0; x < left + side && x < (int)self->image->width; x++) {
            osd_put_pixel(osd_image_at(self->image, (unsigned)x, (unsigned)y), rgb);
        }
    }
}

static void draw_frame(const canvas *self, const osd_scene_cell *cell, int side, uint32_t rgb) {
    enum {
        STEPS = 512
    };
    const osd_place size = {(float)osd_cell_dots(cell), (float)osd_cell_lines(cell)};
    for (int step = 0; step <= STEPS; step++) {
        const float part = (float)step / STEPS;
        for (int far = 0; far < 2; far++) {
            plot(self, (float)cell->x + part * size.x, (float)cell->y + (float)far * size.y, side,
                 rgb);
            plot(self, (float)cell->x + (float)far * size.x, (float)cell->y + part * size.y, side,
                 rgb);
        }
    }
}

static void draw_dots(const canvas *self, const osd_scene_cell *cell, const osd_shape *shape,
                      uint32_t rgb) {
    for (int y = 0; y < OSD_CELL_HEIGHT; y++) {
        for (int x = 0; x < OSD_CELL_WIDTH; x++) {
            if (osd_shape_has(shape, x, y)) {
                plot(self, (float)cell->x + ((float)x + 0.5F) * (float)cell->wide,
                     (float)cell->y + ((float)y + 0.5F) * (float)cell->high, 2, rgb);
            }
        }
    }
}

bool osd_paint_match(osd_image *image, const osd_match *match, const osd_verdict *verdict,
                     const osd_shape *doubt, osd_error *error) {
    const osd_grab *grab = match->grab;
    if (!osd_image_resize(image, 2 * grab->luma.width, 2 * grab->luma.height, OSD_PIXELS_RGBA,
                          error)) {
        return false;
    }
    for (unsigned y = 0; y < image->height; y++) {
        for (unsigned x = 0; x < image->width; x++) {
            osd_put_pixel(osd_image_at(image, x, y),
                          0x010101U * *osd_image_at(&grab->luma, x / 2, y / 2));
        }
    }
    const canvas self = {
        image, &match->estimate.grid, {2 / (float)grab->shrink_x, 2 / (float)grab->shrink_y}};
    for (int differing = 0; differing < 2; differing++) { /* so that those frames lie on top */
        for (size_t i = 0; i < OSD_CELLS; i++) {
            const osd_scene_cell *cell = &match->scene.cell[i];
            const bool is_glyph = cell->kind == OSD_SCENE_GLYPH;
            if (verdict->cell[i] == OSD_VERDICT_UNSEEN ||
                (verdict->cell[i] != OSD_VERDICT_AGREES) != differing || !(is_glyph || differing)) {
                continue;
            }
            draw_frame(&self, cell, 1 + differing, frame_colours[verdict->cell[i]]);
            if (is_glyph) {
                const osd_shape shape = osd_shape_of(&match->estimate.glyphs, cell->glyph);
                draw_dots(&self, cell, &shape, STROKE_COLOUR);
            }
            if (is_glyph && doubt != NULL) {
                draw_dots(&self, cell, &doubt[cell->glyph], DOUBT_COLOUR);
            }
        }
    }
    return true;
}
