#include "emu/base/output.h"

#include <errno.h>
#include <stdatomic.h>
#include <string.h>

static bool fail_write(const osd_output *output, int cause, osd_error *error) {
    const char *cure = cause == ENOSPC || cause == EDQUOT || cause == EFBIG
                           ? "free some space or write elsewhere"
                       : cause == EPIPE ? "the program reading it stopped early"
                                        : "check the path and its permissions";
    return osd_fail_at(error, output->name, 0, "cannot write it: %s; %s", strerror(cause), cure);
}

static bool spares_inputs(const osd_output *output, osd_file_info old, osd_error *error) {
    return !osd_files_protected(old.id) ||
           osd_fail_at(error, output->name, 0,
                       "this is also an input, and would be lost; write to another name");
}

/* The temporary file lies beside its target, so that one rename puts it in place. */
static osd_file open_temporary(osd_output *output, const osd_file_info *old) {
    static atomic_uint serial;
    const int folder = (int)(osd_base_name(output->target) - output->target);
    osd_file file;
    do {
        snprintf(output->temporary, sizeof output->temporary, "%.*s.osdemu-%u-%u.tmp", folder,
                 output->target, (unsigned)osd_process_id(), atomic_fetch_add(&serial, 1));
        file = osd_file_open(output->temporary, OSD_OPEN_NEW);
    } while (file == OSD_NO_FILE && errno == EEXIST);
    if (file == OSD_NO_FILE) {
        output->temporary[0] = '\0';
    } else if (old->kind != OSD_FILE_MISSING) {
        output->copies = !osd_file_copy_access(file, old) || old->names > 1;
    }
    return file;
}

/* No file can be made beside the target. */
static bool fail_folder(const osd_output *output, int cause, osd_error *error) {
    const int length = (int)(osd_base_name(output->target) - output->target);
    if (cause != EACCES && cause != EPERM && cause != EROFS && cause != ENOENT) {
        return fail_write(output, cause, error);
    }
    return osd_fail_at(error, output->name, 0, "cannot write in the folder %.*s: %s; %s",
                       length > 0 ? length : 2, length > 0 ? output->target : "./", strerror(cause),
                       cause == ENOENT ? "make the folder first"
                                       : "make the folder writable, or write elsewhere");
}

bool osd_output_open(osd_output *output, const char *path, osd_error *error) {
    const bool is_stdout = strcmp(path, "-") == 0;
    output->file = NULL;
    output->temporary[0] = '\0';
    output->copies = false;
    snprintf(output->name, sizeof output->name, "%s", is_stdout ? "<stdout>" : path);
    if (strlen(path) + 64 > OSD_PATH_MAX) {
        return fail_write(output, ENAMETOOLONG, error);
    }
    const osd_file_info old = is_stdout ? osd_info_of_file(OSD_STDOUT) : osd_info_of_path(path);

    if (!spares_inputs(output, old, error)) {
        return false;
    }
    if (is_stdout) {
        output->file = stdout;
        return true;
    }
    bool is_open;
    if (!osd_follow_links(path, output->target, &is_open) ||
        (!is_open && old.kind != OSD_FILE_MISSING && !osd_can_write(path))) {
        return fail_write(output, errno, error);
    }
    const bool through = is_open || osd_is_special(old);
    output->file = osd_file_stream(is_open   ? osd_file_join(output->target)
                                   : through ? osd_file_open(path, OSD_OPEN_APPEND)
                                             : open_temporary(output, &old),
                                   "wb");
    if (output->file == NULL) {
        const int cause = errno;
        osd_output_abandon(output);
        return through ? fail_write(output, cause, error) : fail_folder(output, cause, error);
    }
    return true;
}

bool osd_output_check(const osd_output *output, osd_error *error) {
    if (!osd_go_on(output->name, error)) {
        return false;
    }
    if (ferror(output->file)) {
        /* errno may have moved on since the write; failing again brings the cause back. */
        const int cause = errno;
        fputc(0, output->file);
        return fail_write(output, fflush(output->file) != 0 ? errno : cause, error);
    }
    return true;
}

static bool copy_over_target(const osd_output *output) {
    const osd_file from = osd_file_open(output->temporary, OSD_OPEN_READ);
    const osd_file to =
        from != OSD_NO_FILE ? osd_file_open(output->target, OSD_OPEN_REWRITE) : OSD_NO_FILE;
    char block[1 << 14];
    int64_t got = to != OSD_NO_FILE ? 1 : -1;
    for (uint64_t done = 0; got > 0; done += (uint64_t)got) {
        got = osd_file_read(from, block, sizeof block);
        got = got > 0 && !osd_file_write_at(to, block, (size_t)got, done) ? -1 : got;
    }
    osd_file_close(from);
    osd_file_close(to);
    return got == 0 && osd_delete_file(output->temporary);
}

static bool put_in_place(const osd_output *output) {
    return output->temporary[0] == '\0' ||
           (output->copies ? copy_over_target(output)
                           : rename(output->temporary, output->target) == 0);
}

bool osd_output_commit(osd_output *output, osd_error *error) {
    /* A script may have included the target since the output was opened. */
    bool ok = osd_output_check(output, error) &&
              (output->temporary[0] == '\0' ||
               spares_inputs(output, osd_info_of_path(output->target), error));
    if (ok) {
        FILE *file = output->file;
        output->file = NULL;
        ok = (file == stdout ? fflush(file) : fclose(file)) == 0 && put_in_place(output);
        if (ok) {
            output->temporary[0] = '\0';
        } else {
            fail_write(output, errno, error);
        }
    }
    osd_output_abandon(output);
    return ok;
}

void osd_output_abandon(osd_output *output) {
    if (output->file != NULL && output->file != stdout) {
        fclose(output->file);
    }
    output->file = NULL;
    if (output->temporary[0] != '\0') {
        osd_delete_file(output->temporary);
        output->temporary[0] = '\0';
    }
}

bool osd_output_finish(osd_output *output, bool ok, osd_error *error) {
    if (!ok) {
        osd_output_abandon(output);
    }
    return ok && osd_output_commit(output, error);
}
