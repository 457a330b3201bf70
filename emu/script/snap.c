/* `snap` and `ignore`. They take no time; a snap is left in the statement's mark. */
#include "emu/base/text.h"
#include "emu/image/image.h"
#include "emu/script/statements.h"

#include <stdio.h>
#include <string.h>

#define REGIONS "ignore row 0, ignore rows 0-1 columns 16-23 or ignore pixels X Y WIDTH HEIGHT"
#define USAGE "snap NAME, then perhaps a screen, a view and regions like ignore row 0"

enum {
    MAX_SNAP_NAME = 100
};

/* "3" or "3-5", below `limit`. */
static bool take_span(osd_arguments *words, const char *what, unsigned limit, unsigned *start,
                      unsigned *length, osd_error *error) {
    const char *text;
    if (!osd_take_text(words, REGIONS, &text, error)) {
        return false;
    }
    const char *dash = text[0] != '\0' ? strchr(text + 1, '-') : NULL;
    osd_label head;
    snprintf(head.text, sizeof head.text, "%.*s",
             (int)(dash != NULL ? (size_t)(dash - text) : strlen(text)), text);
    int64_t first;
    int64_t last;
    if (!osd_parse_integer(head.text, 0, limit - 1, &first, error) ||
        !osd_parse_integer(dash != NULL ? dash + 1 : text, first, limit - 1, &last, error)) {
        return osd_fail(error, "%s %s", what, error->text);
    }
    *start = (unsigned)first;
    *length = (unsigned)(last - first + 1);
    return true;
}

static bool take_cells(osd_arguments *words, osd_region *region, osd_error *error) {
    *region = (osd_region){.in_cells = true, .width = OSD_COLUMNS, .height = OSD_ROWS};
    const bool rows = osd_take_keyword(words, "row") || osd_take_keyword(words, "rows");
    if (rows && !take_span(words, "row", OSD_ROWS, &region->y, &region->height, error)) {
        return false;
    }
    if (osd_take_keyword(words, "column") || osd_take_keyword(words, "columns")) {
        return take_span(words, "column", OSD_COLUMNS, &region->x, &region->width, error);
    }
    return rows || osd_fail(error, "the region is missing; write " REGIONS);
}

static bool take_pixels(osd_arguments *words, osd_region *region, osd_error *error) {
    *region = (osd_region){0};
    return osd_take_integer(words, REGIONS, "x", OSD_MAX_IMAGE_SIDE, &region->x, error) &&
           osd_take_integer(words, REGIONS, "y", OSD_MAX_IMAGE_SIDE, &region->y, error) &&
           osd_take_integer(words, REGIONS, "width", OSD_MAX_IMAGE_SIDE, &region->width, error) &&
           osd_take_integer(words, REGIONS, "height", OSD_MAX_IMAGE_SIDE, &region->height, error) &&
           ((region->width > 0 && region->height > 0) ||
            osd_fail(error, "the region is empty; give a width and a height of 1 or more"));
}

static bool same_region(const osd_region *a, const osd_region *b) {
    return a->in_cells == b->in_cells && a->x == b->x && a->y == b->y && a->width == b->width &&
           a->height == b->height;
}

bool osd_take_region(osd_arguments *words, osd_snap *snap, osd_error *error) {
    if (osd_take_keyword(words, "none")) {
        snap->ignored_count = 0;
        return true;
    }
    osd_region region;
    if (!(osd_take_keyword(words, "pixels") ? take_pixels : take_cells)(words, &region, error)) {
        return false;
    }
    for (size_t i = 0; i < snap->ignored_count; i++) {
        if (same_region(&snap->ignored[i], &region)) {
            return true;
        }
    }
    if (snap->ignored_count == OSD_MAX_REGIONS) {
        return osd_fail(error, "the limit is %d ignored regions; merge some, or use ignore none",
                        OSD_MAX_REGIONS);
    }
    snap->ignored[snap->ignored_count++] = region;
    return true;
}

bool osd_run_ignore(osd_script *script, osd_arguments *words, osd_error *error) {
    if (osd_take_keyword(words, "screens")) {
        return osd_run_ignore_screens(script, words, error);
    }
    return osd_take_region(words, &script->every_snap, error) &&
           osd_take_nothing(words, REGIONS, error);
}

/* The name becomes the middle of SCRIPT.NAME.png. With no slash that file stays in the script's
 * folder, and with no dot it can belong to only one snap of one script. */
static bool check_name(const char *name, osd_error *error) {
    osd_error clean;
    osd_error_set(&clean, "%s", name);
    if (name[0] == '\0' || strlen(name) > MAX_SNAP_NAME || strpbrk(name, "./\\\t") != NULL ||
        strcmp(clean.text, name) != 0) {
        return osd_fail(error,
                        "'%.40s' cannot name a snap; use up to %d bytes, with no slash and no dot",
                        name, MAX_SNAP_NAME);
    }
    if (osd_same_text(name, "actual") || osd_same_text(name, "diff")) {
        return osd_fail(error,
                        "'%s' cannot name a snap, as it marks the pictures of a failed test; "
                        "choose another name",
                        name);
    }
    return true;
}

static bool take_view(osd_arguments *words, osd_snap *snap, osd_error *error) {
    if (snap->has_view) {
        return osd_take_nothing(words, USAGE, error);
    }
    const char *name;
    snap->has_view = true;
    if (osd_take_keyword(words, "view")) {
        osd_take_keyword(words, "=");
    }
    return osd_take_text(words, USAGE, &name, error) && osd_lookup_view(name, &snap->view, error);
}

bool osd_run_snap(osd_script *script, osd_arguments *words, osd_error *error) {
    const char *name;
    if (!osd_take_text(words, USAGE, &name, error) || !check_name(name, error)) {
        return false;
    }
    script->snap = script->every_snap;
    script->mark.kind = OSD_MARK_SNAP;
    while (osd_arguments_left(words)) {
        const bool ok = script->mark.kind == OSD_MARK_SNAP && osd_take_keyword(words, "screen")
                            ? osd_take_screen(script, words, OSD_SCREEN_SNAP, error)
                        : osd_take_keyword(words, "ignore")
                            ? osd_take_region(words, &script->snap, error)
                            : take_view(words, &script->snap, error);
        if (!ok) {
            return false;
        }
    }
    script->mark.text = name;
    script->mark.snap = &script->snap;
    return true;
}
