#include "emu/base/output.h"

#include <errno.h>
#include <stdatomic.h>
#include <string.h>

static bool fail_write(const osd_output *output, int cause, osd_error *error) {
    const char *cure = cause == ENOSPC || cause == EDQUOT || cause == EFBIG
                           ? "free some space or write elsewhere"
                       : cause == EPIPE  ? "the program reading it stopped early"
                       : cause == ENOENT ? "make the folder first"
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
    if (file != OSD_NO_FILE && old->kind != OSD_FILE_MISSING) {
        osd_file_copy_permissions(file, old);
    }
    return file;
}

bool osd_output_open(osd_output *output, const char *path, osd_error *error) {
    const bool is_stdout = strcmp(path, "-") == 0;
    output->file = NULL;
    output->temporary[0] = '\0';
    snprintf(output->name, sizeof output->name, "%s", is_stdout ? "<stdout>" : path);
    if (strlen(path) + 64 > OSD_PATH_MAX) {
        return fail_write(output, ENAMETOOLONG, error);
    }
    const osd_file_info old = is_stdout ? osd_info_of_file(OSD_STDOUT) : osd_info_of_path(path);
    const bool exists = old.kind != OSD_FILE_MISSING;
    if (!spares_inputs(output, old, error)) {
        return false;
    }
    if (is_stdout) {
        output->file = stdout;
        return true;
    }
    if (!exists || !osd_real_path(path, output->target)) {
        snprintf(output->target, sizeof output->target, "%s", path);
    }
    const osd_file file = osd_is_special(old)              ? osd_file_open(path, OSD_OPEN_WRITE)
                          : exists && !osd_can_write(path) ? OSD_NO_FILE
                                                           : open_temporary(output, &old);
    output->file = osd_file_stream(file, "wb");
    if (output->file == NULL) {
        const int cause = errno;
        osd_output_abandon(output);
        return fail_write(output, cause, error);
    }
    return true;
}

bool osd_output_check(const osd_output *output, osd_error *error) {
    if (osd_interrupted()) {
        return osd_fail_at(error, output->name, 0,
                           "interrupted; run the command again to write it");
    }
    if (ferror(output->file)) {
        /* errno may have moved on since the write; failing again brings the cause back. */
        const int cause = errno;
        fputc(0, output->file);
        return fail_write(output, fflush(output->file) != 0 ? errno : cause, error);
    }
    return true;
}

bool osd_output_commit(osd_output *output, osd_error *error) {
    /* A script may have included the target since the output was opened. */
    bool ok = osd_output_check(output, error) &&
              (output->temporary[0] == '\0' ||
               spares_inputs(output, osd_info_of_path(output->target), error));
    if (ok) {
        FILE *file = output->file;
        output->file = NULL;
        ok = (file == stdout ? fflush(file) : fclose(file)) == 0 &&
             (output->temporary[0] == '\0' || rename(output->temporary, output->target) == 0);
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
