#include "emu/capture/folder.h"

#include "emu/base/folders.h"
#include "emu/base/text.h"
#include "emu/capture/binary/packed.h"

#include <stdlib.h>

enum {
    MOST_MEMBERS = 4096,
    LISTED_MEMBERS = 4
};

/* A kind of capture with a file for each channel. */
typedef struct file_set {
    long (*number)(const char *name);
    const osd_reader_type *type;
    bool (*add)(osd_reader *reader, osd_input *input, osd_error *error);
    size_t least;
} file_set;

static const file_set file_sets[] = {
    {osd_saleae_file_number, &osd_saleae_folder_type, osd_saleae_add_file, 1},
    {osd_scope_file_number, &osd_scope_folder_type, osd_scope_add_file, 2}};

typedef struct folder {
    const char *name;
    osd_archive *archive; /* NULL for a real folder */
    osd_strings files;
} folder;

static void close_folder(folder *from) {
    osd_archive_close(from->archive);
    osd_strings_free(&from->files);
}

/* Leaves out folders, hidden files and what macOS adds. */
static bool list_members(folder *from, osd_error *error) {
    const char *name;
    for (size_t i = 0; i < MOST_MEMBERS && (name = osd_archive_name_at(from->archive, i)) != NULL;
         i++) {
        const char first = *osd_base_name(name);
        if (first != '\0' && first != '.' && !osd_strings_add(&from->files, name, error)) {
            return false;
        }
    }
    return true;
}

static osd_input *open_file(const folder *from, const char *name, osd_error *error) {
    char path[OSD_PATH_MAX];
    if (!osd_path_inside(from->name, name, path, error)) {
        return NULL;
    }
    osd_input *input;
    if (from->archive != NULL) {
        osd_unpacker *unpacker = osd_member_unpacker(from->archive, name, error);
        input = unpacker != NULL ? osd_input_unpacked(path, unpacker, error) : NULL;
    } else {
        input = osd_input_open(path, error);
    }
    if (input != NULL && osd_has_extension(name, ".gz") && !osd_unpack_gzip(input, error)) {
        osd_input_close(input);
        return NULL;
    }
    return input;
}

/* The file that `fits`, if there is just one. */
static const char *only_file(const folder *from, bool (*fits)(const char *name)) {
    const char *found = NULL;
    size_t count = 0;
    for (size_t i = 0; i < from->files.count; i++) {
        if (fits(osd_base_name(from->files.item[i]))) {
            found = from->files.item[i];
            count++;
        }
    }
    return count == 1 ? found : NULL;
}

/* Logic 2's CSV export is a folder too. */
static bool is_csv_export(const char *name) {
    return osd_is_one_of(name, "digital.csv digital.csv.gz");
}

static const file_set *find_set(const folder *from) {
    for (const file_set *set = file_sets; set < file_sets + OSD_COUNT(file_sets); set++) {
        size_t count = 0;
        for (size_t i = 0; i < from->files.count; i++) {
            count += set->number(osd_base_name(from->files.item[i])) >= 0;
        }
        if (count >= set->least && (set == file_sets || only_file(from, is_csv_export) == NULL)) {
            return set;
        }
    }
    return NULL;
}

/* The file with the least number after `*number`, or NULL. */
static bool next_of_set(const folder *from, const file_set *set, long *number, const char **file,
                        osd_error *error) {
    const long after = *number;
    *file = NULL;
    for (size_t i = 0; i < from->files.count; i++) {
        const char *name = from->files.item[i];
        const long own = set->number(osd_base_name(name));
        if (*file != NULL && own == *number) {
            return osd_fail_at(
                error, from->name, 0,
                "%.80s and %.80s are the same channel; give each capture a folder of "
                "its own",
                *file, name);
        }
        if (own > after && (*file == NULL || own < *number)) {
            *number = own;
            *file = name;
        }
    }
    return true;
}

static bool add_files(const folder *from, const file_set *set, osd_reader *reader,
                      osd_error *error) {
    const char *file;
    for (long number = -1; next_of_set(from, set, &number, &file, error);) {
        if (file == NULL) {
            return true;
        }
        if (reader->channel_count >= OSD_SLOTS) {
            return osd_fail_at(error, from->name, 0, "it holds over %d channels; export fewer",
                               OSD_SLOTS);
        }
        osd_input *input = open_file(from, file, error);
        if (input == NULL || !set->add(reader, input, error)) {
            return false;
        }
    }
    return false;
}

static osd_reader *open_files(const folder *from, const osd_capture_options *options,
                              const osd_log *log, osd_error *error) {
    const file_set *set = find_set(from);
    if (set != NULL) {
        osd_reader *reader = osd_reader_create(set->type, from->name, NULL, options, log, error);
        if (reader != NULL && !add_files(from, set, reader, error)) {
            osd_reader_close(reader);
            return NULL;
        }
        return reader;
    }
    const char *file = only_file(from, is_csv_export);
    if (file == NULL) {
        osd_fail_at(
            error, from->name, 0,
            "this folder holds neither digital_N.bin nor digital.csv, nor a scope's CH1.csv "
            "and CH2.csv; name a capture, a script, or the folder of an export");
        return NULL;
    }
    return osd_reader_adopt(open_file(from, file, error), options, log, error);
}

osd_reader *osd_reader_open_folder(const char *path, const osd_capture_options *options,
                                   const osd_log *log, osd_error *error) {
    folder from = {.name = path};
    osd_reader *reader =
        osd_list_folder(path, &from.files, error) ? open_files(&from, options, log, error) : NULL;
    close_folder(&from);
    return reader;
}

osd_reader *osd_reader_open_zip(osd_input *input, const osd_capture_options *options,
                                const osd_log *log, osd_error *error) {
    folder from = {.name = input->name, .archive = osd_archive_open(input, error)};
    osd_reader *reader = from.archive != NULL && list_members(&from, error)
                             ? open_files(&from, options, log, error)
                             : NULL;
    close_folder(&from);
    return reader;
}

/* A session that has lost its end may have only samples left, whose names have no extension. */
static bool is_session(const osd_archive *archive) {
    static const char *const marks[] = {"metadata",      "header",      "meta.json",
                                        "digital-0.bin", "content.xml", "[Content_Types].xml"};
    for (size_t i = 0; i < OSD_COUNT(marks); i++) {
        if (osd_archive_has(archive, marks[i])) {
            return true;
        }
    }
    return osd_archive_is_cut(archive) && strchr(osd_archive_name_at(archive, 0), '.') == NULL;
}

static bool is_named_like_trace(const char *name) {
    const char *extension = strrchr(name, '.');
    return extension != NULL &&
           osd_is_one_of(extension, ".csv .tsv .vcd .sr .srzip .dsl .osd .gz .zip");
}

static const char *find_trace(const folder *from) {
    const char *found =
        from->files.count == 1 ? from->files.item[0] : only_file(from, is_named_like_trace);
    return found != NULL ? found : only_file(from, is_csv_export);
}

static bool unpack_trace(const folder *from, osd_input *input, osd_error *error) {
    const char *file = find_trace(from);
    if (file != NULL) {
        osd_unpacker *unpacker = osd_member_unpacker(from->archive, file, error);
        return unpacker != NULL && osd_input_unpack(input, unpacker, error);
    }
    char list[400] = "";
    for (size_t i = 0; i < from->files.count && i <= LISTED_MEMBERS; i++) {
        osd_append(list, sizeof list, "%s%.60s", i > 0 ? ", " : "",
                   i < LISTED_MEMBERS ? from->files.item[i] : "...");
    }
    return osd_fail_at(
        error, from->name, 0,
        "this zip holds %s, and not one capture; unpack it, and name the capture in it",
        *list != '\0' ? list : "no files");
}

bool osd_classify_zip(osd_input *input, osd_zip_kind *kind, osd_error *error) {
    folder from = {.name = input->name, .archive = osd_archive_open(input, error)};
    bool ok = from.archive != NULL && osd_input_rewind(input, error);
    *kind = OSD_ZIP_SESSION;
    if (ok && !is_session(from.archive)) {
        ok = list_members(&from, error);
        *kind = find_set(&from) != NULL ? OSD_ZIP_FOLDER : OSD_ZIP_FILE;
        ok = ok && (*kind == OSD_ZIP_FOLDER || unpack_trace(&from, input, error));
    }
    close_folder(&from);
    return ok;
}
