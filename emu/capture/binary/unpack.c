/* Inflates a whole member of a zip at once with libdeflate, which is faster than streaming it. */
#include "emu/capture/binary/archive.h"

#ifdef OSD_HAVE_LIBDEFLATE

#include <libdeflate.h>
#include <stdbool.h>
#include <stdlib.h>

enum {
    LEAST_RATIO = 16
};

static bool inflate_member(zip_t *zip, const zip_stat_t *member, uint8_t *data) {
    uint8_t *packed = malloc(member->comp_size);
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    zip_file_t *file = zip_fopen_index(zip, member->index, ZIP_FL_COMPRESSED);
    const bool ok = packed != NULL && inflater != NULL && file != NULL &&
                    zip_fread(file, packed, member->comp_size) == (zip_int64_t)member->comp_size &&
                    libdeflate_deflate_decompress(inflater, packed, member->comp_size, data,
                                                  member->size, NULL) == LIBDEFLATE_SUCCESS &&
                    libdeflate_crc32(0, data, member->size) == member->crc;
    if (file != NULL) {
        zip_fclose(file);
    }
    libdeflate_free_decompressor(inflater);
    free(packed);
    return ok;
}

uint8_t *osd_unpack_whole(zip_t *zip, const char *name, size_t room, size_t *size) {
    zip_stat_t member;
    if (zip_stat(zip, name, 0, &member) != 0 || member.comp_method != ZIP_CM_DEFLATE ||
        member.size > room || member.comp_size == 0 ||
        member.comp_size > member.size / LEAST_RATIO) {
        return NULL;
    }
    uint8_t *data = malloc(member.size);
    if (data != NULL && !inflate_member(zip, &member, data)) {
        free(data);
        return NULL;
    }
    *size = data != NULL ? member.size : 0;
    return data;
}

#else

uint8_t *osd_unpack_whole(zip_t *zip, const char *name, size_t room, size_t *size) {
    (void)zip;
    (void)name;
    (void)room;
    *size = 0;
    return NULL;
}

#endif
