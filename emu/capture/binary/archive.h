/* Members of a zip file, streamed. */
#ifndef OSD_EMU_CAPTURE_BINARY_ARCHIVE_H
#define OSD_EMU_CAPTURE_BINARY_ARCHIVE_H

#include "emu/base/input.h"

#include <stddef.h>
#include <stdint.h>
#include <zip.h>

typedef struct osd_archive osd_archive;
typedef struct osd_member osd_member;

osd_archive *osd_archive_open(osd_input *input, osd_error *error);
/* Adds a user, who closes it too. */
osd_archive *osd_archive_share(osd_archive *archive);
void osd_archive_close(osd_archive *archive);

/* Whether the file has lost its end, so that members may be missing or short. */
bool osd_archive_is_cut(const osd_archive *archive);
bool osd_archive_has(const osd_archive *archive, const char *name);
/* NULL after the last member. */
const char *osd_archive_name_at(const osd_archive *archive, size_t index);

osd_member *osd_member_open(osd_archive *archive, const char *name, osd_error *error);
/* `*got` is 0 only at the end. */
bool osd_member_read(osd_member *member, void *data, size_t size, size_t *got, osd_error *error);
void osd_member_close(osd_member *member);

/* All of a small member, with a NUL after it. The caller frees it. */
char *osd_archive_text(osd_archive *archive, const char *name, osd_error *error);

enum {
    OSD_SERIES_WINDOW = 1 << 15,
    OSD_SERIES_SLACK = 8 /* zero bytes that follow `end` */
};

/* Members named PREFIX1, PREFIX2, ... read as one stream through a window. */
typedef struct osd_series {
    osd_archive *archive;
    char prefix[80];
    bool numbered; /* otherwise the prefix is the whole name of the only member */
    unsigned number;
    osd_member *member;
    bool ended;
    const uint8_t *at, *end;
    uint8_t window[OSD_SERIES_WINDOW + OSD_SERIES_SLACK];
} osd_series;

osd_series *osd_series_open(osd_archive *archive, const char *prefix, bool numbered, unsigned first,
                            osd_error *error);
void osd_series_close(osd_series *series);

/* Reads until `want` bytes are unread or the series has ended. */
bool osd_series_fill(osd_series *series, size_t want, osd_error *error);

static inline size_t osd_series_left(const osd_series *series) {
    return (size_t)(series->end - series->at);
}

/* The member's bytes, which the caller frees; or NULL if it has over `room` of them, is not worth
 * it, or is faulty, or there is no libdeflate. The caller then streams it, which names any fault.
 */
uint8_t *osd_unpack_whole(zip_t *zip, const char *name, size_t room, size_t *size);

#endif
