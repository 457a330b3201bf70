#include "emu/tools/grab/activity.h"

#include "emu/base/array.h"

#include <math.h>
#include <stdlib.h>

static void find_edges(osd_activity *self, const osd_image *luma) {
    const size_t width = luma->width;
    memcpy(self->soft.luma.pixels, luma->pixels, width * luma->height);
    for (unsigned y = 0; y < luma->height; y++) {
        osd_edge_sums row = {0, 0};
        for (unsigned x = 0; x < width; x++) {
            if (x > 0 && y > 0 && x + 1 < width && y + 1 < luma->height) {
                const uint8_t *at = osd_image_at(luma, x, y);
                const uint8_t *up = at - width;
                const uint8_t *down = at + width;
                const int left = up[-1] + 2 * at[-1] + down[-1];
                const int right = up[1] + 2 * at[1] + down[1];
                const int above = up[-1] + 2 * up[0] + up[1];
                const int below = down[-1] + 2 * down[0] + down[1];
                const float wide = (float)(left > right ? left : right) / 1020;
                const float high = (float)(above > below ? above : below) / 1020;
                row.across += (float)abs(left - right) / 1020 * wide * wide;
                row.down += (float)abs(above - below) / 1020 * high * high;
                *osd_image_at(&self->soft.luma, x, y) =
                    (uint8_t)((above + below + left + right + 4 * at[0]) / 20);
            }
            const osd_edge_sums *before = &self->sums[y * (width + 1) + x + 1];
            self->sums[(y + 1) * (width + 1) + x + 1] =
                (osd_edge_sums){before->across + row.across, before->down + row.down};
        }
    }
}

static size_t corner_at(float place, unsigned shrink, unsigned side) {
    const float at = place / (float)shrink + 0.5F;
    return at < 0 ? 0 : at > (float)side ? side : (size_t)at;
}

osd_pixel_span osd_span_of_cell(const osd_grab *grab, osd_grid_axis axis, float middle,
                                float size) {
    const bool across = axis == OSD_ACROSS;
    const unsigned shrink = across ? grab->shrink_x : grab->shrink_y;
    const unsigned side = across ? grab->luma.width : grab->luma.height;
    return middle >= 0 && middle <= (float)(across ? grab->width : grab->height)
               ? (osd_pixel_span){corner_at(middle - 0.38F * size, shrink, side),
                                  corner_at(middle + 0.38F * size, shrink, side)}
               : (osd_pixel_span){0, 0};
}

float osd_activity_in(const osd_activity *self, osd_pixel_span across, osd_pixel_span down) {
    const size_t left = across.from;
    const size_t right = across.to;
    const size_t area = (right - left) * (down.to - down.from);
    if (area == 0) {
        return 0;
    }
    const osd_edge_sums *upper = &self->sums[down.from * (self->soft.luma.width + 1)];
    const osd_edge_sums *lower = &self->sums[down.to * (self->soft.luma.width + 1)];
    const float product =
        (lower[right].across - lower[left].across - upper[right].across + upper[left].across) *
        (lower[right].down - lower[left].down - upper[right].down + upper[left].down);
    return (product > 0 ? sqrtf(product) / (float)area : 0) - self->mean;
}

float osd_activity_at(const osd_activity *self, osd_place middle, osd_place cell) {
    return osd_activity_in(self, osd_span_of_cell(&self->soft, OSD_ACROSS, middle.x, cell.x),
                           osd_span_of_cell(&self->soft, OSD_DOWN, middle.y, cell.y));
}

/* `mean` is 0 until this ends. */
static void find_mean(osd_activity *self) {
    enum {
        ACROSS = 32,
        DOWN = 16
    };
    const osd_place cell = {(float)self->soft.width / ACROSS, (float)self->soft.height / DOWN};
    float sum = 0;
    for (int y = 0; y < DOWN; y++) {
        for (int x = 0; x < ACROSS; x++) {
            const osd_place middle = {((float)x + 0.5F) * cell.x, ((float)y + 0.5F) * cell.y};
            sum += osd_activity_at(self, middle, cell);
        }
    }
    self->mean = sum / (ACROSS * DOWN);
}

bool osd_activity_of(osd_activity *self, const osd_grab *grab, osd_error *error) {
    const osd_image *luma = &grab->luma;
    *self = (osd_activity){.soft = *grab};
    self->soft.luma = (osd_image){0};
    self->sums = osd_allocate((luma->width + 1) * (luma->height + 1) * sizeof *self->sums, error);
    if (self->sums == NULL ||
        !osd_image_resize(&self->soft.luma, luma->width, luma->height, OSD_PIXELS_GREY, error)) {
        return false;
    }
    find_edges(self, luma);
    find_mean(self);
    return true;
}

void osd_activity_free(osd_activity *self) {
    osd_grab_free(&self->soft);
    free(self->sums);
}
