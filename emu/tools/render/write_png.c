#include "emu/base/array.h"
#include "emu/tools/render/writers.h"

#include <inttypes.h>
#include <string.h>

enum {
    USUAL_DIGITS = 4,
    MAX_DIGITS = 20
};

bool osd_writer_show(osd_writer *writer, const osd_field *field, osd_error *error) {
    const osd_view view = writer->job->view;
    const bool fresh = writer->taken == 0 ||
                       osd_standard_of(writer->standard)->scan != osd_field_standard(field)->scan;
    const bool partner_follows = field->number % 2 == 0 && (writer->job->format == OSD_RENDER_Y4M ||
                                                            writer->job->fields == 0);
    writer->standard = (osd_standard)field->standard;
    if (fresh && osd_view_is_woven(view) && !partner_follows) {
        /* With no field before it, this one stands in for its partner too. */
        writer->partner = *field;
        writer->partner.number ^= 1;
        if (!osd_monitor_show(writer->monitor, &writer->partner, view, error)) {
            return false;
        }
    }
    return osd_monitor_show(writer->monitor, field, view, error);
}

/* Finds %d or %04d in the last part of a path. Returns its length, or 0. */
static size_t find_pattern(const char *path, const char **start, int *digits) {
    for (const char *at = strchr(osd_base_name(path), '%'); at != NULL; at = strchr(at + 1, '%')) {
        uint64_t width;
        const size_t length = osd_scan_digits(at + 1, 3, 10, &width);
        if (at[1 + length] == 'd') {
            *start = at;
            *digits = width < MAX_DIGITS ? (int)width : MAX_DIGITS;
            return length + 2;
        }
    }
    return 0;
}

bool osd_writes_numbered_files(const osd_render_job *job) {
    const char *start;
    int digits;
    return job->format == OSD_RENDER_PNG && strcmp(job->path, "-") != 0 &&
           (job->fields > 1 || (job->fields == 1 && find_pattern(job->path, &start, &digits) != 0));
}

static bool save_numbered(const osd_writer *writer, osd_error *error) {
    const char *path = writer->job->path;
    const char *start = strrchr(osd_base_name(path), '.');
    start = start != NULL ? start : path + strlen(path);
    int digits = USUAL_DIGITS;
    const size_t length = find_pattern(path, &start, &digits);
    char name[OSD_PATH_MAX] = ""; /* a name that is cut here is refused as too long */
    osd_append(name, sizeof name, "%.*s%s%0*" PRId64 "%s", (int)(start - path), path,
               length == 0 ? "-" : "", digits, writer->taken, start + length);
    return osd_png_save(osd_monitor_image(writer->monitor), name, error);
}

bool osd_write_png_field(osd_writer *writer, const osd_field *field, osd_error *error) {
    if (!osd_writer_show(writer, field, error)) {
        return false;
    }
    const osd_image *image = osd_monitor_image(writer->monitor);
    if (osd_view_is_woven(writer->job->view) && writer->job->fields > 1 && writer->taken == 0 &&
        osd_writes_numbered_files(writer->job)) {
        osd_say(writer->log, OSD_NOTE,
                "these pictures are %ux%u for a 4:3 screen; to make a film of them, give ffmpeg "
                "-aspect 4:3",
                image->width, image->height);
    }
    if (osd_writes_numbered_files(writer->job)) {
        return save_numbered(writer, error);
    }
    const bool complete = writer->job->fields != 0 || writer->taken + 1 == writer->count;
    return !complete || osd_png_write(image, writer->output.file, error);
}
