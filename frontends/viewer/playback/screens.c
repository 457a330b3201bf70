#include "frontends/viewer/playback/screens.h"

#include <stdlib.h>
#include <string.h>

bool viewer_screens_copy(viewer_screens *screens, const osd_screen_list *list, osd_error *error) {
    *screens =
        (viewer_screens){.screen = calloc(list->count + 1, sizeof *screens->screen),
                         .count = list->count,
                         .showing = calloc(list->showing_count + 1, sizeof *screens->showing),
                         .showings = list->showing_count,
                         .cut_short = list->cut_short};
    bool ok = screens->screen != NULL && screens->showing != NULL;
    for (size_t i = 0; ok && i < list->count; i++) {
        screens->screen[i] = *list->screen[i];
        screens->screen[i].video = osd_strings_keep(&screens->videos, list->screen[i]->video);
        ok = screens->screen[i].video != NULL;
    }
    for (size_t i = 0; ok && i < list->showing_count; i++) {
        screens->showing[i] = list->showing[i];
    }
    if (!ok) {
        viewer_screens_free(screens);
    }
    return ok || osd_fail_memory(error);
}

void viewer_screens_free(viewer_screens *screens) {
    free(screens->screen);
    free(screens->showing);
    osd_strings_free(&screens->videos);
    *screens = (viewer_screens){0};
}

size_t viewer_showings_by(const viewer_screens *screens, int64_t time_ps) {
    size_t count = 0;
    while (count < screens->showings && screens->showing[count].from_ps <= time_ps) {
        count++;
    }
    return count;
}

const osd_image *viewer_thumbnail(viewer_thumbnails *thumbnails, size_t index, unsigned width,
                                  unsigned height) {
    const osd_image *image = &thumbnails->kept[index % VIEWER_KEPT_THUMBNAILS].image;
    if (thumbnails->kept[index % VIEWER_KEPT_THUMBNAILS].index == index && image->width == width &&
        image->height == height) {
        return image;
    }
    if (!thumbnails->wanted) {
        thumbnails->wanted = true;
        thumbnails->index = index;
        thumbnails->width = width;
        thumbnails->height = height;
    }
    return NULL;
}

/* One that cannot be drawn stays black; the main picture says why. */
bool viewer_thumbnails_work(viewer_thumbnails *thumbnails, const viewer_screens *screens,
                            const osd_font *font) {
    const size_t index = thumbnails->index;
    osd_image *image = &thumbnails->kept[index % VIEWER_KEPT_THUMBNAILS].image;
    osd_error ignored;
    const bool due = thumbnails->wanted && index < screens->count;
    thumbnails->wanted = false;
    if (!due) {
        return false;
    }
    osd_image_free(image);
    if (!osd_image_resize(image, thumbnails->width, thumbnails->height, OSD_PIXELS_RGBA,
                          &ignored)) {
        return false;
    }
    thumbnails->kept[index % VIEWER_KEPT_THUMBNAILS].index = index;
    if (thumbnails->monitor == NULL) {
        thumbnails->monitor = osd_monitor_open(NULL, &ignored);
    }
    const osd_found_screen *screen = &screens->screen[index];
    if (thumbnails->monitor != NULL &&
        osd_monitor_connect(thumbnails->monitor, &screen->chip, screen->video, &ignored) &&
        osd_monitor_still(thumbnails->monitor, &screen->chip, font, OSD_VIEW_TV, &ignored)) {
        osd_image_shrink(image, 0, 0, image->width, image->height,
                         osd_monitor_image(thumbnails->monitor));
    }
    return true;
}

void viewer_thumbnails_free(viewer_thumbnails *thumbnails) {
    for (size_t i = 0; i < VIEWER_KEPT_THUMBNAILS; i++) {
        osd_image_free(&thumbnails->kept[i].image);
    }
    osd_monitor_close(thumbnails->monitor);
    memset(thumbnails, 0, sizeof *thumbnails);
}
