#include "emu/capture/binary/packed.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

typedef struct gzip_file {
    osd_unpacker unpacker;
    z_stream inflater;
    bool between; /* one stream has ended, and another may follow */
} gzip_file;

static bool inflate_window(gzip_file *gzip, osd_error *error) {
    osd_input *packed = gzip->unpacker.packed;
    z_stream *inflater = &gzip->inflater;
    inflater->next_in = (Bytef *)packed->at;
    inflater->avail_in = (uInt)osd_input_left(packed);
    const int status = inflate(inflater, Z_NO_FLUSH);
    packed->at = packed->end - inflater->avail_in;
    gzip->between = status == Z_STREAM_END;
    gzip->unpacker.has_more = status == Z_OK && inflater->avail_out == 0;
    return status == Z_OK || status == Z_STREAM_END || status == Z_BUF_ERROR ||
           osd_fail_at(error, packed->name, 0,
                       "the gzip data is damaged (%s); copy or pack it again",
                       inflater->msg != NULL ? inflater->msg : zError(status));
}

static int64_t read_gzip(osd_unpacker *unpacker, void *data, size_t size, osd_error *error) {
    gzip_file *gzip = (gzip_file *)unpacker;
    osd_input *packed = unpacker->packed;
    gzip->inflater.next_out = data;
    gzip->inflater.avail_out = (uInt)size;
    while (gzip->inflater.avail_out == size) {
        if (!unpacker->has_more) {
            if (!osd_go_on(packed->name, error) || !osd_input_fill(packed, 1, error)) {
                return -1;
            }
            /* What follows the last stream is padding. */
            if (osd_input_left(packed) == 0 ||
                (gzip->between && *packed->at != OSD_GZIP_MAGIC[0])) {
                unpacker->cut = !gzip->between;
                return 0;
            }
        }
        if (gzip->between) {
            inflateReset(&gzip->inflater);
        }
        if (!inflate_window(gzip, error)) {
            return -1;
        }
    }
    return (int64_t)(size - gzip->inflater.avail_out);
}

static bool restart_gzip(osd_unpacker *unpacker, osd_error *error) {
    gzip_file *gzip = (gzip_file *)unpacker;
    gzip->between = unpacker->has_more = false;
    inflateReset(&gzip->inflater);
    return osd_input_rewind(unpacker->packed, error);
}

static void close_gzip(osd_unpacker *unpacker) {
    inflateEnd(&((gzip_file *)unpacker)->inflater);
    free(unpacker);
}

bool osd_unpack_gzip(osd_input *input, osd_error *error) {
    enum {
        GZIP_HEADER = 16
    };
    gzip_file *gzip = osd_allocate(sizeof *gzip, error);
    if (gzip == NULL || inflateInit2(&gzip->inflater, MAX_WBITS + GZIP_HEADER) != Z_OK) {
        free(gzip);
        return osd_fail_memory(error);
    }
    gzip->unpacker =
        (osd_unpacker){.read = read_gzip, .restart = restart_gzip, .close = close_gzip};
    return osd_input_unpack(input, &gzip->unpacker, error);
}

typedef struct zip_member {
    osd_unpacker unpacker;
    osd_archive *archive;
    osd_member *member; /* NULL until it is read */
    char name[];
} zip_member;

static int64_t read_member(osd_unpacker *unpacker, void *data, size_t size, osd_error *error) {
    zip_member *from = (zip_member *)unpacker;
    if (from->member == NULL) {
        from->member = osd_member_open(from->archive, from->name, error);
    }
    size_t got;
    return from->member != NULL && osd_member_read(from->member, data, size, &got, error)
               ? (int64_t)got
               : -1;
}

static bool restart_member(osd_unpacker *unpacker, osd_error *error) {
    zip_member *from = (zip_member *)unpacker;
    (void)error;
    osd_member_close(from->member);
    from->member = NULL;
    return true;
}

static void close_member(osd_unpacker *unpacker) {
    zip_member *from = (zip_member *)unpacker;
    osd_member_close(from->member);
    osd_archive_close(from->archive);
    free(from);
}

osd_unpacker *osd_member_unpacker(osd_archive *archive, const char *name, osd_error *error) {
    zip_member *from = osd_allocate(sizeof *from + strlen(name) + 1, error);
    if (from == NULL) {
        return NULL;
    }
    from->unpacker = (osd_unpacker){.read = read_member,
                                    .restart = restart_member,
                                    .close = close_member,
                                    .has_more = true,
                                    .cut = osd_archive_is_cut(archive)};
    from->archive = osd_archive_share(archive);
    memcpy(from->name, name, strlen(name) + 1);
    return &from->unpacker;
}
