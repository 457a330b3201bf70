/* A zip's directory is at its end, and libzip cannot open one that has lost it. For such a file
 * the members are found from their own headers, and inflated with zlib. */
#include "emu/capture/binary/archive.h"

#include "emu/base/array.h"
#include "emu/capture/reader.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>
#include <zlib.h>

enum {
    MAX_TEXT_BYTES = 1 << 20,
    MAX_WHOLE_BYTES = 10 << 20, /* of all the members that are held unpacked at once */
    MAX_SALVAGED = 1 << 16,
    NAME_BYTES = 100,
    LOCAL_HEADER_BYTES = 30,
    GAP_SEARCH = 16
};

typedef struct entry {
    char name[NAME_BYTES];
    uint64_t offset;
    uint32_t size;
    bool deflated;
} entry;

struct osd_archive {
    unsigned users;
    zip_t *zip; /* NULL if the file is cut short */
    osd_file file;
    entry *entries; /* sorted by name */
    size_t count, capacity;
    size_t whole_bytes;
    char name[];
};

struct osd_member {
    osd_archive *archive;
    zip_file_t *file;
    uint8_t *whole; /* instead of `file` */
    size_t whole_size, whole_read;
    entry rest; /* its name, and in a salvaged file what is still to read */
    z_stream inflater;
    uint8_t packed[1 << 12];
};

static int compare_entries(const void *a, const void *b) {
    return strcmp(a, b); /* an entry starts with its name */
}

static bool salvage(osd_archive *archive, osd_error *error) {
    uint8_t header[LOCAL_HEADER_BYTES + NAME_BYTES] = {0};
    for (uint64_t offset = 0; archive->count < MAX_SALVAGED;) {
        const int64_t got = osd_file_read_at(archive->file, header, sizeof header, offset);
        if (got < LOCAL_HEADER_BYTES || memcmp(header, "PK\3\4", 4) != 0) {
            break;
        }
        const size_t name_size = (uint16_t)osd_load_64(header + 26);
        if (name_size >= NAME_BYTES || (size_t)got < LOCAL_HEADER_BYTES + name_size) {
            break;
        }
        if (!OSD_RESERVE(archive->entries, archive->capacity, archive->count + 1, error)) {
            return false;
        }
        offset += LOCAL_HEADER_BYTES + name_size + (uint16_t)osd_load_64(header + 28);
        entry *found = &archive->entries[archive->count++];
        *found = (entry){.offset = offset,
                         .size = (uint32_t)osd_load_64(header + 18),
                         .deflated = header[8] != 0};
        memcpy(found->name, header + LOCAL_HEADER_BYTES, name_size);
        offset += found->size;
    }
    if (archive->count == 0) {
        return osd_fail_at(error, archive->name, 0,
                           "the file is cut short before its first sample; copy or save it again");
    }
    qsort(archive->entries, archive->count, sizeof *archive->entries, compare_entries);
    return true;
}

static bool open_zip(osd_archive *archive, osd_error *error) {
    const osd_file file = osd_file_duplicate(archive->file);
    int code = ZIP_ER_OPEN;
    archive->zip = file != OSD_NO_FILE ? zip_fdopen(file, 0, &code) : NULL;
    if (archive->zip != NULL) {
        return true;
    }
    osd_file_close(file);
    /* Later versions of libzip have a code of their own for a truncated file. */
    if (code == ZIP_ER_NOZIP || code > ZIP_ER_CANCELLED) {
        return salvage(archive, error);
    }
    zip_error_t cause;
    zip_error_init_with_code(&cause, code);
    osd_fail_at(error, archive->name, 0, "the zip directory is damaged (%s); copy or save it again",
                zip_error_strerror(&cause));
    zip_error_fini(&cause);
    return false;
}

osd_archive *osd_archive_open(osd_input *input, osd_error *error) {
    const size_t name_size = strlen(input->name) + 1;
    osd_archive *archive = osd_allocate(sizeof *archive + name_size, error);
    if (archive == NULL) {
        return NULL;
    }
    memcpy(archive->name, input->name, name_size);
    archive->users = 1;
    archive->file = osd_input_whole_file(input, error);
    if (archive->file == OSD_NO_FILE || !open_zip(archive, error)) {
        osd_archive_close(archive);
        return NULL;
    }
    return archive;
}

osd_archive *osd_archive_share(osd_archive *archive) {
    archive->users++;
    return archive;
}

void osd_archive_close(osd_archive *archive) {
    if (archive == NULL || --archive->users > 0) {
        return;
    }
    if (archive->zip != NULL) {
        zip_discard(archive->zip);
    }
    osd_file_close(archive->file);
    free(archive->entries);
    free(archive);
}

bool osd_archive_is_cut(const osd_archive *archive) {
    return archive->zip == NULL;
}

const char *osd_archive_name_at(const osd_archive *archive, size_t index) {
    if (archive->zip != NULL) {
        return zip_get_name(archive->zip, index, 0);
    }
    return index < archive->count ? archive->entries[index].name : NULL;
}

static const entry *find_entry(const osd_archive *archive, const char *name) {
    return bsearch(name, archive->entries, archive->count, sizeof(entry), compare_entries);
}

bool osd_archive_has(const osd_archive *archive, const char *name) {
    return archive->zip != NULL ? zip_name_locate(archive->zip, name, 0) >= 0
                                : find_entry(archive, name) != NULL;
}

static bool fail_member(const osd_archive *archive, const char *name, const char *cause,
                        osd_error *error) {
    return osd_fail_at(error, archive->name, 0,
                       "its member %s is damaged (%s); copy or save the capture again", name,
                       cause);
}

osd_member *osd_member_open(osd_archive *archive, const char *name, osd_error *error) {
    osd_member *member = osd_allocate(sizeof *member, error);
    if (member == NULL) {
        return NULL;
    }
    member->archive = archive;
    osd_append(member->rest.name, sizeof member->rest.name, "%s", name);
    if (archive->zip != NULL) {
        member->whole = osd_unpack_whole(archive->zip, name, MAX_WHOLE_BYTES - archive->whole_bytes,
                                         &member->whole_size);
        archive->whole_bytes += member->whole_size;
        member->file = member->whole == NULL ? zip_fopen(archive->zip, name, 0) : NULL;
        if (member->whole != NULL || member->file != NULL) {
            return member;
        }
    } else {
        const entry *found = find_entry(archive, name);
        if (found != NULL && inflateInit2(&member->inflater, -MAX_WBITS) == Z_OK) {
            member->rest = *found;
            return member;
        }
    }
    fail_member(archive, name, archive->zip != NULL ? zip_strerror(archive->zip) : "cut off",
                error);
    free(member);
    return NULL;
}

void osd_member_close(osd_member *member) {
    if (member != NULL && member->whole != NULL) {
        member->archive->whole_bytes -= member->whole_size;
        free(member->whole);
    } else if (member != NULL && member->file != NULL) {
        zip_fclose(member->file);
    } else if (member != NULL) {
        inflateEnd(&member->inflater);
    }
    free(member);
}

static size_t read_packed(osd_member *member, void *data, size_t size) {
    entry *rest = &member->rest;
    const int64_t got = osd_file_read_at(member->archive->file, data,
                                         size < rest->size ? size : rest->size, rest->offset);
    if (got <= 0) {
        return 0;
    }
    rest->offset += (uint64_t)got;
    rest->size -= (uint32_t)got;
    return (size_t)got;
}

static bool read_salvaged(osd_member *member, void *data, size_t size, size_t *got,
                          osd_error *error) {
    z_stream *inflater = &member->inflater;
    inflater->next_out = data;
    inflater->avail_out = (uInt)size;
    int status = Z_OK;
    while (status == Z_OK && inflater->avail_out == size) {
        if (inflater->avail_in == 0) {
            inflater->next_in = member->packed;
            inflater->avail_in = (uInt)read_packed(member, member->packed, sizeof member->packed);
        }
        status = inflate(inflater, Z_NO_FLUSH);
    }
    *got = size - inflater->avail_out;
    return status == Z_OK || status == Z_STREAM_END || status == Z_BUF_ERROR ||
           fail_member(member->archive, member->rest.name, zError(status), error);
}

bool osd_member_read(osd_member *member, void *data, size_t size, size_t *got, osd_error *error) {
    if (member->whole != NULL) {
        const size_t left = member->whole_size - member->whole_read;
        *got = size < left ? size : left;
        memcpy(data, member->whole + member->whole_read, *got);
        member->whole_read += *got;
        return true;
    }
    if (member->file == NULL && member->rest.deflated) {
        return read_salvaged(member, data, size, got, error);
    }
    if (member->file == NULL) {
        *got = read_packed(member, data, size);
        return true;
    }
    const zip_int64_t count = zip_fread(member->file, data, size);
    *got = count > 0 ? (size_t)count : 0;
    return count >= 0 ||
           fail_member(member->archive, member->rest.name, zip_file_strerror(member->file), error);
}

char *osd_archive_text(osd_archive *archive, const char *name, osd_error *error) {
    char *text = malloc(MAX_TEXT_BYTES + 1);
    osd_member *member = text != NULL ? osd_member_open(archive, name, error) : NULL;
    bool ok = text != NULL ? member != NULL : osd_fail_memory(error);
    size_t size = 0;
    for (size_t got = 1; ok && got > 0; size += got) {
        ok = size < MAX_TEXT_BYTES
                 ? osd_member_read(member, text + size, MAX_TEXT_BYTES - size, &got, error)
                 : fail_member(archive, name, "over 1 MiB", error);
    }
    if (ok && member->file == NULL && member->rest.size > 0) {
        ok = fail_member(archive, name, "cut short", error);
    }
    osd_member_close(member);
    if (!ok) {
        free(text);
        return NULL;
    }
    text[size] = '\0';
    return text;
}

osd_series *osd_series_open(osd_archive *archive, const char *prefix, bool numbered, unsigned first,
                            osd_error *error) {
    osd_series *series = osd_allocate(sizeof *series, error);
    if (series == NULL) {
        return NULL;
    }
    series->archive = archive;
    osd_append(series->prefix, sizeof series->prefix, "%s", prefix);
    series->numbered = numbered;
    series->number = first;
    series->at = series->end = series->window;
    return series;
}

void osd_series_close(osd_series *series) {
    if (series != NULL) {
        osd_member_close(series->member);
        free(series);
    }
}

static bool has_member(const osd_series *series, unsigned ahead, char name[NAME_BYTES]) {
    if (series->numbered) {
        snprintf(name, NAME_BYTES, "%s%u", series->prefix, series->number + ahead);
    } else {
        snprintf(name, NAME_BYTES, "%s", series->prefix);
    }
    return osd_archive_has(series->archive, name);
}

static bool open_next(osd_series *series, osd_error *error) {
    char name[NAME_BYTES];
    char later[NAME_BYTES];
    if (has_member(series, 0, name)) {
        series->number++;
        series->member = osd_member_open(series->archive, name, error);
        return series->member != NULL;
    }
    series->ended = true;
    for (unsigned ahead = 1; ahead <= GAP_SEARCH && !osd_archive_is_cut(series->archive); ahead++) {
        if (has_member(series, ahead, later)) {
            return fail_member(series->archive, name, "missing", error);
        }
    }
    return true;
}

bool osd_series_fill(osd_series *series, size_t want, osd_error *error) {
    size_t left = osd_series_left(series);
    if (left >= want || series->ended) {
        return true;
    }
    series->at = memmove(series->window, series->at, left);
    bool ok = osd_go_on(series->archive->name, error);
    while (ok && left < want && !series->ended) {
        if (series->member == NULL) {
            ok = open_next(series, error);
            continue;
        }
        size_t got;
        ok = osd_member_read(series->member, series->window + left, OSD_SERIES_WINDOW - left, &got,
                             error);
        left += got;
        if (got == 0) {
            series->ended = !series->numbered || series->member->rest.size > 0;
            osd_member_close(series->member);
            series->member = NULL;
        }
    }
    series->end = series->window + left;
    memset(series->window + left, 0, OSD_SERIES_SLACK);
    return ok;
}
