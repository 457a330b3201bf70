#include "emu/image/png_data.h"

#include <png.h>
#include <stdlib.h>
#include <zlib.h>

enum {
    SIGNATURE_BYTES = 8,
    CHUNK_FRAME_BYTES = 12, /* its length, its type and its CRC */
    HEADER_BYTES = 13,
    SPARE_ROWS = 2 /* filter_row() works in more room than it fills */
};

#ifdef OSD_HAVE_LIBDEFLATE

#include <libdeflate.h>

/* These two return the size of their result, or 0. */
static size_t pack(const uint8_t *data, size_t size, uint8_t *packed, size_t room) {
    struct libdeflate_compressor *packer = libdeflate_alloc_compressor(3);
    size = packer != NULL ? libdeflate_zlib_compress(packer, data, size, packed, room) : 0;
    libdeflate_free_compressor(packer);
    return size;
}

static size_t unpack(const uint8_t *packed, size_t size, uint8_t *data, size_t room) {
    struct libdeflate_decompressor *unpacker = libdeflate_alloc_decompressor();
    const bool ok =
        unpacker != NULL &&
        libdeflate_zlib_decompress(unpacker, packed, size, data, room, &size) == LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(unpacker);
    return ok ? size : 0;
}

#else

static size_t pack(const uint8_t *data, size_t size, uint8_t *packed, size_t room) {
    uLongf length = room;
    return compress(packed, &length, data, size) == Z_OK ? length : 0;
}

static size_t unpack(const uint8_t *packed, size_t size, uint8_t *data, size_t room) {
    uLongf length = room;
    return uncompress(data, &length, packed, size) == Z_OK ? length : 0;
}

#endif

/* A row is its filter's number, and then RGB or grey. */
static unsigned row_bytes(const osd_image *image) {
    return 1 + image->width * (image->format == OSD_PIXELS_GREY ? 1 : 3);
}

/* PNG's Up filter: each byte less the one above it. */
static void filter_row(const osd_image *image, unsigned y, uint8_t *restrict out) {
    const size_t width = image->width;
    const size_t size = width * (size_t)image->format;
    const uint8_t *row = osd_image_at(image, 0, y);
    *out++ = PNG_FILTER_VALUE_UP;
    if (y == 0) {
        memcpy(out, row, size);
    } else if (memcmp(row, row - size, size) == 0) {
        memset(out, 0, size);
        return;
    } else {
        for (size_t i = 0; i < size; i++) {
            out[i] = (uint8_t)(row[i] - (row - size)[i]);
        }
    }
    for (size_t x = 0; size != width && x < width; x++) {
        memmove(out + 3 * x, out + 4 * x, 4);
    }
}

uint8_t *osd_png_pack_rows(const osd_image *image, size_t *size, osd_error *error) {
    const size_t width = row_bytes(image);
    const size_t plain = width * image->height;
    const size_t room = plain + plain / 64 + 64;
    uint8_t *packed = malloc(room + plain + SPARE_ROWS * width);
    for (unsigned y = 0; packed != NULL && y < image->height; y++) {
        filter_row(image, y, packed + room + y * width);
    }
    *size = packed != NULL ? pack(packed + room, plain, packed, room) : 0;
    if (*size == 0) {
        free(packed);
        osd_fail_memory(error);
        return NULL;
    }
    return packed;
}

/* Consumes the next chunk if it is sound and of this type, and returns its data. */
static const uint8_t *take_chunk(osd_input *input, const char *type, size_t *size) {
    const uint8_t *chunk = (const uint8_t *)input->at;
    if (osd_input_left(input) < CHUNK_FRAME_BYTES || memcmp(chunk + 4, type, 4) != 0) {
        return NULL;
    }
    *size = png_get_uint_32(chunk);
    if (*size > osd_input_left(input) - CHUNK_FRAME_BYTES ||
        crc32_z(0, chunk + 4, 4 + *size) != png_get_uint_32(chunk + 8 + *size)) {
        return NULL;
    }
    input->at += CHUNK_FRAME_BYTES + *size;
    return chunk + 8;
}

/* Any chunk but those that we write could change what the pixels mean, so it is refused. */
static bool take_header(osd_input *input, const osd_image *image) {
    uint8_t wanted[HEADER_BYTES] = {
        [8] = 8, [9] = image->format == OSD_PIXELS_GREY ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB};
    png_save_uint_32(wanted, image->width);
    png_save_uint_32(wanted + 4, image->height);
    size_t size;
    input->at += SIGNATURE_BYTES;
    const uint8_t *header = take_chunk(input, "IHDR", &size);
    if (header == NULL || size != HEADER_BYTES || memcmp(header, wanted, size) != 0) {
        return false;
    }
    take_chunk(input, "pHYs", &size);
    take_chunk(input, "zTXt", &size);
    return true;
}

bool osd_png_surely_holds(osd_input *input, const osd_image *image, osd_image *scratch) {
    osd_error ignored;
    if (!osd_input_fill(input, OSD_INPUT_WINDOW, &ignored) ||
        png_sig_cmp((png_const_bytep)input->at, 0, SIGNATURE_BYTES) != 0 ||
        !take_header(input, image) ||
        !osd_image_resize(scratch, row_bytes(image), image->height + SPARE_ROWS, OSD_PIXELS_GREY,
                          &ignored)) {
        return false;
    }
    uint8_t *packed = (uint8_t *)input->at;
    size_t total = 0;
    size_t size;
    for (const uint8_t *data; (data = take_chunk(input, "IDAT", &size)) != NULL; total += size) {
        memmove(packed + total, data, size);
    }
    const size_t plain = (size_t)scratch->width * image->height;
    bool same = take_chunk(input, "IEND", &size) != NULL &&
                unpack(packed, total, scratch->pixels, plain) == plain;
    uint8_t *wanted = osd_image_at(scratch, 0, image->height);
    for (unsigned y = 0; same && y < image->height; y++) {
        filter_row(image, y, wanted);
        same = memcmp(wanted, osd_image_at(scratch, 0, y), scratch->width) == 0;
    }
    return same;
}
