#include "emu/base/output.h"
#include "emu/base/text.h"
#include "emu/image/png_data.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_TEXT_CHUNKS = 16 /* libpng lets each unpack to 8 MB */
};

static void on_read_error(png_structp png, png_const_charp message) {
    osd_error_set(png_get_error_ptr(png), "the PNG is damaged (%s); save it again", message);
    png_longjmp(png, 1);
}

static void on_write_error(png_structp png, png_const_charp message) {
    osd_error_set(png_get_error_ptr(png), "cannot make the PNG (%s); free some memory", message);
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

/* libpng makes room for whatever length a chunk claims, up to 2 GiB, before it reads any of it. */
static png_voidp allocate(png_structp png, png_alloc_size_t size) {
    (void)png;
    return size <= 16U << 20 ? malloc(size) : NULL;
}

static void read_bytes(png_structp png, png_bytep data, size_t size) {
    size_t got;
    osd_error cause;
    if (!osd_input_read(png_get_io_ptr(png), data, size, &got, &cause)) {
        png_error(png, cause.text);
    }
    if (got < size) {
        png_error(png, "it is cut short");
    }
}

static bool read_pixels(png_structp png, png_infop info, osd_image *image, bool with_text,
                        bool as_shown, osd_error *error) {
    if (setjmp(png_jmpbuf(png)) != 0) {
        return false;
    }
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* ours come next */
    png_set_chunk_cache_max(png, MAX_TEXT_CHUNKS);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, (png_const_bytep) "iCCP\0zTXt\0iTXt",
                                with_text ? 1 : 3);
    png_read_info(png, info);
    if (!osd_image_resize(image, png_get_image_width(png, info), png_get_image_height(png, info),
                          OSD_PIXELS_RGBA, error)) {
        return false;
    }
    /* pHYs counts pixels per unit, the inverse of their size. */
    png_uint_32 across = 0;
    png_uint_32 down = 0;
    png_get_pHYs(png, info, &across, &down, NULL);
    image->aspect_x = across != down && across != 0 ? down : 0;
    image->aspect_y = image->aspect_x != 0 ? across : 0;
    png_fixed_point gamma;
    if (as_shown && png_get_gAMA_fixed(png, info, &gamma) != 0) {
        png_set_gamma_fixed(png, PNG_DEFAULT_sRGB, gamma);
    }
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; pass < passes; pass++) {
        for (unsigned y = 0; y < image->height; y++) {
            png_read_row(png, osd_image_at(image, 0, y), NULL);
        }
    }
    png_read_end(png, info);
    return true;
}

static char *copy_text(png_structp png, png_infop info, const char *keyword) {
    png_textp chunks = NULL;
    const int count = png_get_text(png, info, &chunks, NULL);
    for (int i = 0; i < count; i++) {
        if (strcmp(chunks[i].key, keyword) == 0) {
            return osd_copy_text(chunks[i].text);
        }
    }
    return NULL;
}

static bool read_png(osd_image *image, osd_input *input, const char *keyword, char **text,
                     bool as_shown, osd_error *error) {
    if (!osd_input_fill(input, 8, error)) {
        return false;
    }
    if (png_sig_cmp((png_const_bytep)input->at, 0, 8) != 0) {
        return osd_fail_at(error, input->name, 0, "this is not a PNG; save the picture as PNG");
    }
    png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, error, on_read_error,
                                               ignore_warning, NULL, allocate, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, input, read_bytes);
    const bool ok = info != NULL ? read_pixels(png, info, image, keyword != NULL, as_shown, error)
                                 : osd_fail_memory(error);
    if (ok && keyword != NULL) {
        *text = copy_text(png, info, keyword);
    }
    png_destroy_read_struct(&png, &info, NULL);
    if (!ok) {
        osd_image_free(image);
        osd_error_place(error, input->name, 0);
    }
    return ok;
}

bool osd_png_read_text(osd_image *image, osd_input *input, const char *keyword, char **text,
                       osd_error *error) {
    *text = NULL;
    return read_png(image, input, keyword, text, false, error);
}

bool osd_png_read(osd_image *image, osd_input *input, osd_error *error) {
    return read_png(image, input, NULL, NULL, false, error);
}

bool osd_png_read_as_shown(osd_image *image, osd_input *input, osd_error *error) {
    return read_png(image, input, NULL, NULL, true, error);
}

static void write_bytes(png_structp png, png_bytep data, size_t size) {
    fwrite(data, 1, size, png_get_io_ptr(png));
}

/* Text, and the rows in one piece. */
typedef struct kept_data {
    png_text text;
    uint8_t *rows;
    size_t size;
} kept_data;

static bool write_pixels(png_structp png, png_infop info, const osd_image *image,
                         const kept_data *kept) {
    if (setjmp(png_jmpbuf(png)) != 0) {
        return false;
    }
    const bool grey = image->format == OSD_PIXELS_GREY;
    png_set_IHDR(png, info, image->width, image->height, 8,
                 grey ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (image->aspect_x != 0) {
        png_set_pHYs(png, info, image->aspect_y, image->aspect_x, PNG_RESOLUTION_UNKNOWN);
    }
    /* Most rows repeat the one above; trying every filter on each would cost more than it saves. */
    png_set_filter(png, PNG_FILTER_TYPE_DEFAULT, PNG_FILTER_UP);
    png_set_compression_level(png, 3);
    png_set_text(png, info, kept != NULL ? &kept->text : NULL, kept != NULL);
    png_write_info(png, info);
    if (kept != NULL) {
        png_write_chunk(png, (png_const_bytep) "IDAT", kept->rows, kept->size);
        png_write_chunk(png, (png_const_bytep) "IEND", NULL, 0);
        return true;
    }
    if (!grey) {
        png_set_filler(png, 0, PNG_FILLER_AFTER);
    }
    for (unsigned y = 0; y < image->height; y++) {
        png_write_row(png, osd_image_at(image, 0, y));
    }
    png_write_end(png, NULL);
    return true;
}

static bool write_png(const osd_image *image, const kept_data *kept, FILE *file, osd_error *error) {
    png_structp png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_write_error, ignore_warning);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, file, write_bytes, NULL);
    const bool ok = info != NULL ? write_pixels(png, info, image, kept) : osd_fail_memory(error);
    png_destroy_write_struct(&png, &info);
    return ok;
}

bool osd_png_write(const osd_image *image, FILE *file, osd_error *error) {
    return write_png(image, NULL, file, error);
}

bool osd_png_encode(const osd_image *image, const char *keyword, const char *text, char **data,
                    size_t *size, osd_error *error) {
    kept_data kept = {.text = {.compression = PNG_TEXT_COMPRESSION_zTXt,
                               .key = (char *)keyword,
                               .text = (char *)text}};
    *data = NULL;
    if (text != NULL && (kept.rows = osd_png_pack_rows(image, &kept.size, error)) == NULL) {
        return false;
    }
    FILE *stream = osd_memory_stream(data, size);
    const bool ok = stream != NULL &&
                    write_png(image, text != NULL ? &kept : NULL, stream, error) && !ferror(stream);
    free(kept.rows);
    return (stream != NULL && fclose(stream) == 0 && ok) || osd_fail_memory(error);
}

bool osd_png_save(const osd_image *image, const char *path, osd_error *error) {
    osd_output output;
    return osd_output_open(&output, path, error) &&
           osd_output_finish(&output, osd_png_write(image, output.file, error), error);
}
