#include "emu/image/image.h"

#include <jpeglib.h>
#include <setjmp.h>

#include <jerror.h>

enum {
    MAX_SCANS = 64, /* each scan of a progressive file costs a pass over the picture */
    READ_BYTES = 4096
};

typedef struct reader {
    struct jpeg_decompress_struct jpeg; /* first, so that libjpeg's pointer is one to the reader */
    struct jpeg_error_mgr errors;
    struct jpeg_source_mgr source;
    struct jpeg_progress_mgr progress;
    jmp_buf failed;
    osd_input *input;
    osd_error *error;
    JOCTET bytes[READ_BYTES];
} reader;

static _Noreturn void give_up(reader *self, const char *cause) {
    osd_error_set(self->error, "cannot read the JPEG (%s); save it again", cause);
    longjmp(self->failed, 1);
}

static void on_error(j_common_ptr jpeg) {
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    give_up((reader *)jpeg, message);
}

/* After most warnings libjpeg makes pixels up. Webcams pad their frames, which harms nothing. */
static void on_message(j_common_ptr jpeg, int level) {
    const int code = jpeg->err->msg_code;
    if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
        code != JWRN_NOT_SEQUENTIAL) {
        on_error(jpeg);
    }
}

static void on_progress(j_common_ptr jpeg) {
    reader *self = (reader *)jpeg;
    if (self->jpeg.input_scan_number > MAX_SCANS) {
        give_up(self, "it has too many scans");
    }
}

static void do_nothing(j_decompress_ptr jpeg) {
    (void)jpeg;
}

static boolean read_more(j_decompress_ptr jpeg) {
    reader *self = (reader *)jpeg;
    osd_error cause;
    if (!osd_input_read(self->input, self->bytes, READ_BYTES, &self->source.bytes_in_buffer,
                        &cause)) {
        give_up(self, cause.text);
    }
    if (self->source.bytes_in_buffer == 0) {
        give_up(self, "it is cut short");
    }
    self->source.next_input_byte = self->bytes;
    return TRUE;
}

static void skip_bytes(j_decompress_ptr jpeg, long count) {
    size_t left = count > 0 ? (size_t)count : 0;
    while (left > jpeg->src->bytes_in_buffer) {
        left -= jpeg->src->bytes_in_buffer;
        read_more(jpeg);
    }
    jpeg->src->next_input_byte += left;
    jpeg->src->bytes_in_buffer -= left;
}

/* Turns a row of RGB into RGBA, where it lies. */
static void add_alpha(uint8_t *row, size_t width) {
    for (size_t x = width; x-- > 0;) {
        memmove(row + 4 * x, row + 3 * x, 3);
        row[4 * x + 3] = 255;
    }
}

static bool read_pixels(reader *self, osd_image *image, osd_pixel_format format,
                        unsigned most_side) {
    struct jpeg_decompress_struct *jpeg = &self->jpeg;
    if (setjmp(self->failed) != 0) {
        return false;
    }
    jpeg_create_decompress(jpeg);
    jpeg->src = &self->source;
    jpeg->progress = &self->progress;
    jpeg_read_header(jpeg, TRUE);
    if (!osd_check_sides(jpeg->image_width, jpeg->image_height, most_side, self->error) ||
        !osd_image_resize(image, jpeg->image_width, jpeg->image_height, format, self->error)) {
        return false;
    }
    if (jpeg->num_components > 3) {
        return osd_fail(self->error, "the JPEG is in CMYK; save it in RGB");
    }
    jpeg->out_color_space = format == OSD_PIXELS_GREY ? JCS_GRAYSCALE : JCS_RGB;
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < image->height) {
        JSAMPROW row = osd_image_at(image, 0, jpeg->output_scanline);
        jpeg_read_scanlines(jpeg, &row, 1);
        if (format == OSD_PIXELS_RGBA) {
            add_alpha(row, image->width);
        }
    }
    return true;
}

bool osd_jpeg_read(osd_image *image, osd_input *input, osd_pixel_format format, unsigned most_side,
                   osd_error *error) {
    reader self = {.source = {.init_source = do_nothing,
                              .fill_input_buffer = read_more,
                              .skip_input_data = skip_bytes,
                              .resync_to_restart = jpeg_resync_to_restart,
                              .term_source = do_nothing},
                   .progress = {.progress_monitor = on_progress},
                   .input = input,
                   .error = error};
    self.jpeg.err = jpeg_std_error(&self.errors);
    self.errors.error_exit = on_error;
    self.errors.emit_message = on_message;
    const bool ok = read_pixels(&self, image, format, most_side);
    jpeg_destroy_decompress(&self.jpeg);
    if (!ok) {
        osd_error_place(error, input->name, 0);
    }
    return ok;
}
