#include "emu/tools/render/writers.h"
#include "emu/video/clip.h"

#include <inttypes.h>
#include <string.h>

/* The rate is the standard's round figure, which the chip's own is within a few ppm of. */
static void write_header(const osd_writer *writer, const osd_field *field, const osd_image *image) {
    const osd_scan *scan = osd_field_standard(field)->scan;
    const bool woven = osd_view_is_woven(writer->job->view);
    const bool is_525 = scan->frame_lines == 525;
    uint32_t frames = (is_525 ? 30000U : 25U) * (woven ? 1 : 2);
    uint32_t seconds = is_525 ? 1001 : 1;
    if (!field->interlaced) { /* two fields are a line longer */
        frames *= scan->frame_lines;
        seconds *= scan->frame_lines + 1U;
    }
    fprintf(
        writer->output.file, OSD_Y4M_SIGNATURE " W%u H%u F%" PRIu32 ":%" PRIu32 " I%c A%u:%u %s\n",
        image->width, image->height, frames, seconds, woven ? 't' : 'p',
        woven ? image->aspect_x : 1, woven ? image->aspect_y : 1,
        image->format == OSD_PIXELS_GREY ? "Cmono XCOLORRANGE=FULL" : "C444 XCOLORRANGE=LIMITED");
}

static void to_ycbcr(uint8_t *restrict planes, const uint8_t *rgba, size_t count) {
    /* BT.601's factors, times 32768. */
    static const osd_blend blends[3] = {{8414, 16519, 3208, 33 << 14, 15},
                                        {-4857, -9535, 14392, 257 << 14, 15},
                                        {14392, -12051, -2341, 257 << 14, 15}};
    const osd_kernels *kernels = osd_choose_kernels();
    uint8_t pixels[4 * OSD_TV_WIDTH] = {0}; /* the image has no slack for the kernel */
    int16_t values[OSD_TV_WIDTH];
    for (size_t done = 0; done < count; done += OSD_TV_WIDTH) {
        const size_t part = count - done < OSD_TV_WIDTH ? count - done : OSD_TV_WIDTH;
        memcpy(pixels, rgba + 4 * done, 4 * part);
        for (size_t plane = 0; plane < 3; plane++) {
            kernels->from_pixels(values, pixels, &blends[plane], part);
            for (size_t i = 0; i < part; i++) {
                planes[plane * count + done + i] = (uint8_t)values[i];
            }
        }
    }
}

/* A raster keeps one pixel for each dot, so it is cut or padded where a TV picture is scaled. */
static bool fit(osd_writer *writer, const osd_image *image, osd_error *error) {
    osd_image *fitted = &writer->scaled;
    if (!osd_image_resize(fitted, writer->width, writer->height, image->format, error)) {
        return false;
    }
    if (osd_view_is_woven(writer->job->view)) {
        const osd_frame frame = osd_frame_of_image(image);
        const osd_kernels *kernels = osd_choose_kernels();
        return osd_scale(fitted, OSD_EVEN_ROWS, &frame, OSD_EVEN_ROWS, kernels, error) &&
               osd_scale(fitted, OSD_ODD_ROWS, &frame, OSD_ODD_ROWS, kernels, error);
    }
    const size_t width = image->width < fitted->width ? image->width : fitted->width;
    memset(fitted->pixels, 0, (size_t)fitted->width * fitted->height * image->format);
    for (unsigned y = 0; y < image->height && y < fitted->height; y++) {
        memcpy(osd_image_at(fitted, 0, y), osd_image_at(image, 0, y), width * image->format);
    }
    return true;
}

static void warn_of_new_size(osd_writer *writer, const osd_field *field, const osd_image *image) {
    if (!writer->warned) {
        osd_say(writer->log, OSD_WARNING,
                "at field %" PRId64
                " the picture becomes %ux%u, and is fitted to the film's %ux%u; "
                "to keep its size and rate, start there with --field",
                field->number, image->width, image->height, writer->width, writer->height);
    }
    writer->warned = true;
}

bool osd_write_y4m_field(osd_writer *writer, const osd_field *field, osd_error *error) {
    if (!osd_writer_show(writer, field, error)) {
        return false;
    }
    if (osd_view_is_woven(writer->job->view) && field->number % 2 == 0) {
        return true;
    }
    const osd_image *image = osd_monitor_image(writer->monitor);
    if (writer->buffer == NULL) {
        writer->width = image->width;
        writer->height = image->height;
        writer->buffer = osd_allocate((size_t)image->width * image->height * 3, error);
        if (writer->buffer == NULL) {
            return false;
        }
        write_header(writer, field, image);
    }
    if (image->width != writer->width || image->height != writer->height) {
        warn_of_new_size(writer, field, image);
        if (!fit(writer, image, error)) {
            return false;
        }
        image = &writer->scaled;
    }
    const size_t count = (size_t)image->width * image->height;
    fputs("FRAME\n", writer->output.file);
    if (image->format == OSD_PIXELS_GREY) {
        fwrite(image->pixels, 1, count, writer->output.file);
    } else {
        to_ycbcr(writer->buffer, image->pixels, count);
        fwrite(writer->buffer, 3, count, writer->output.file);
    }
    return true;
}
