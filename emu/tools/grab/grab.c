#include "emu/tools/grab/grab.h"

#include "emu/video/clip.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    LEAST_SIDE = 16,
    KEPT_SIDE = 1280, /* at least two pixels to a dot, which is all that video holds */
    PNG_SIZE_AT = 16
};

static unsigned luma_at(const osd_image *image, unsigned x, unsigned y) {
    const uint8_t *pixel = osd_image_at(image, x, y);
    return image->format == OSD_PIXELS_GREY
               ? pixel[0]
               : (77U * pixel[0] + 150U * pixel[1] + 29U * pixel[2] + 128) >> 8;
}

/* From a grey or RGBA picture. */
static bool make_grab(osd_grab *grab, const osd_image *image, osd_error *error) {
    *grab = (osd_grab){.width = image->width,
                       .height = image->height,
                       .shrink_x = (image->width + KEPT_SIDE - 1) / KEPT_SIDE,
                       .shrink_y = (image->height + KEPT_SIDE - 1) / KEPT_SIDE};
    if (image->width < LEAST_SIDE || image->height < LEAST_SIDE) {
        return osd_fail(error, "a picture of %ux%u is too small to show text; give the whole grab",
                        image->width, image->height);
    }
    if (!osd_check_sides(image->width, image->height, OSD_MAX_GRAB_SIDE, error) ||
        !osd_image_resize(&grab->luma, image->width / grab->shrink_x,
                          image->height / grab->shrink_y, OSD_PIXELS_GREY, error)) {
        return false;
    }
    const unsigned area = grab->shrink_x * grab->shrink_y;
    for (unsigned y = 0; y < grab->luma.height; y++) {
        for (unsigned x = 0; x < grab->luma.width; x++) {
            unsigned sum = area / 2;
            for (unsigned i = 0; i < area; i++) {
                sum += luma_at(image, x * grab->shrink_x + i % grab->shrink_x,
                               y * grab->shrink_y + i / grab->shrink_x);
            }
            *osd_image_at(&grab->luma, x, y) = (uint8_t)(sum / grab->shrink_x / grab->shrink_y);
        }
    }
    return true;
}

void osd_grab_free(osd_grab *grab) {
    osd_image_free(&grab->luma);
}

void osd_stills_free(osd_stills *stills) {
    for (unsigned i = 0; i < OSD_MAX_STILLS; i++) {
        osd_grab_free(&stills->grab[i]);
    }
    stills->count = 0;
}

/* The median takes out noise, moving video, and a frame in which the text changes. */
static void take_median(osd_grab *frames, unsigned count) {
    const size_t pixels = (size_t)frames->luma.width * frames->luma.height;
    for (size_t at = 0; at < pixels; at++) {
        uint8_t sorted[OSD_STILL_FRAMES] = {0};
        for (unsigned i = 0; i < count; i++) {
            unsigned to = i;
            for (; to > 0 && sorted[to - 1] > frames[i].luma.pixels[at]; to--) {
                sorted[to] = sorted[to - 1];
            }
            sorted[to] = frames[i].luma.pixels[at];
        }
        frames->luma.pixels[at] = (uint8_t)((sorted[count / 2] + sorted[(count - 1) / 2] + 1) / 2);
    }
}

/* Adds no still if the clip has ended before `first`. */
static bool add_still(osd_stills *stills, osd_clip *clip, int64_t first, int64_t end,
                      osd_error *error) {
    osd_grab frames[OSD_STILL_FRAMES] = {0};
    unsigned count = 0;
    bool ok = true;
    for (; ok && count < OSD_STILL_FRAMES && first + count < end; count++) {
        osd_clip_picture picture;
        ok = osd_clip_frame(clip, first + count, &picture, error);
        if (!ok || picture.number != first + count) {
            break;
        }
        const osd_frame *frame = picture.frame;
        const osd_image luma = {.width = frame->width,
                                .height = frame->height,
                                .format = OSD_PIXELS_GREY,
                                .pixels = (uint8_t *)frame->data};
        ok = make_grab(&frames[count], &luma, error);
    }
    if (ok && count > 0) {
        take_median(frames, count);
        frames->first_frame = first;
        frames->frames = count;
        stills->grab[stills->count++] = frames[0];
        frames[0] = (osd_grab){0};
    }
    for (unsigned i = 0; i < OSD_STILL_FRAMES; i++) {
        osd_grab_free(&frames[i]);
    }
    return ok;
}

static bool read_clip(osd_stills *stills, osd_input *input, osd_frame_range range,
                      osd_error *error) {
    osd_clip *clip = osd_clip_open(input, OSD_MAX_GRAB_SIDE, NULL, error);
    const int64_t count = range.count > 0 ? range.count : OSD_MAX_STILLS * OSD_STILL_FRAMES;
    const int64_t even_step = (count - OSD_STILL_FRAMES) / (OSD_MAX_STILLS - 1);
    const int64_t step = even_step > OSD_STILL_FRAMES ? even_step : OSD_STILL_FRAMES;
    bool ok = clip != NULL;
    for (int64_t i = 0; ok && i < OSD_MAX_STILLS; i++) {
        ok = add_still(stills, clip, range.first + i * step, range.first + count, error);
    }
    ok = ok && (stills->count > 0 ||
                osd_fail_at(error, input->name, 0,
                            "the clip ends before frame %" PRId64 "; choose earlier frames",
                            range.first));
    osd_clip_close(clip);
    return ok;
}

static unsigned png_side(const osd_input *input, size_t which) {
    const uint8_t *at = (const uint8_t *)input->at + PNG_SIZE_AT + 4 * which;
    return osd_input_left(input) < PNG_SIZE_AT + 8
               ? 0
               : (unsigned)at[0] << 24 | (unsigned)at[1] << 16 | (unsigned)at[2] << 8 | at[3];
}

bool osd_grab_picture_read(osd_image *image, osd_input *input, osd_pixel_format format,
                           osd_error *error) {
    if (!osd_input_fill(input, PNG_SIZE_AT + 8, error)) {
        return false;
    }
    if (memcmp(input->at, "\xFF\xD8", 2) == 0) {
        return osd_jpeg_read(image, input, format, OSD_MAX_GRAB_SIDE, error);
    }
    if (memcmp(input->at, "\x89PNG", 4) != 0) {
        return osd_fail_at(error, input->name, 0,
                           "this is not a PNG, a JPEG or a Y4M clip; convert it, as with `ffmpeg "
                           "-i FILE -frames:v 1 grab.png`");
    }
    if (!osd_check_sides(png_side(input, 0), png_side(input, 1), OSD_MAX_GRAB_SIDE, error)) {
        osd_error_place(error, input->name, 0);
        return false;
    }
    return osd_png_read(image, input, error);
}

bool osd_stills_read(osd_stills *stills, osd_input *input, osd_frame_range range,
                     osd_error *error) {
    *stills = (osd_stills){0};
    bool ok = osd_input_fill(input, sizeof OSD_Y4M_SIGNATURE, error);
    if (ok && osd_is_clip(input)) {
        return read_clip(stills, input, range, error);
    }
    osd_image image = {0};
    ok = ok && osd_grab_picture_read(&image, input, OSD_PIXELS_GREY, error);
    if (ok && !make_grab(&stills->grab[0], &image, error)) {
        osd_error_place(error, input->name, 0);
        ok = false;
    }
    stills->count = ok;
    osd_image_free(&image);
    osd_input_close(input);
    return ok;
}

osd_grab_grid osd_grid_moved(osd_grab_grid grid, osd_grid_axis axis, osd_grid_move move,
                             osd_place pivot) {
    const float x = axis == OSD_ACROSS ? grid.dot : grid.lean;
    const float y = axis == OSD_ACROSS ? grid.tilt : grid.line;
    const float at_corner = move.shift - pivot.x * move.per_dot - pivot.y * move.per_line;
    return (osd_grab_grid){.x = grid.x + x * at_corner,
                           .y = grid.y + y * at_corner,
                           .dot = grid.dot + x * move.per_dot,
                           .line = grid.line + y * move.per_line,
                           .lean = grid.lean + x * move.per_line,
                           .tilt = grid.tilt + y * move.per_dot};
}

float osd_grid_slant(const osd_grab_grid *grid) {
    return fabsf(grid->lean) / grid->line + fabsf(grid->tilt) / grid->dot;
}

static int by_value(const void *a, const void *b) {
    const float first = *(const float *)a;
    const float second = *(const float *)b;
    return (first > second) - (first < second);
}

float osd_quantile(float *values, size_t count, float share) {
    if (count == 0) {
        return 0;
    }
    qsort(values, count, sizeof *values, by_value);
    return values[(size_t)(share * (float)(count - 1) + 0.5F)];
}
