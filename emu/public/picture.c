/* The osd_picture functions of <osdemu/emu.h>. */
#include "emu/public/player.h"
#include "emu/video/monitor.h"

#include <stdlib.h>

typedef struct owned_picture {
    osd_picture public;
    osd_monitor *monitor; /* holds the pixels */
} owned_picture;

static osd_picture *take(const osd_chip *chip, const osd_font *font, const char *view_name,
                         const osd_video_choice *video, osd_error *error) {
    osd_view view;
    if (!osd_lookup_view(view_name, &view, error)) {
        return NULL;
    }
    owned_picture *picture = calloc(1, sizeof *picture);
    if (picture == NULL) {
        osd_fail_memory(error);
        return NULL;
    }
    picture->monitor = osd_monitor_open(NULL, error);
    if (picture->monitor == NULL ||
        !osd_monitor_connect(picture->monitor, chip, video->source, error) ||
        !osd_monitor_still(picture->monitor, chip, font, view, error)) {
        osd_picture_free(&picture->public);
        return NULL;
    }
    const osd_image *image = osd_monitor_image(picture->monitor);
    picture->public =
        (osd_picture){image->width, image->height, (unsigned)image->format, image->pixels};
    return &picture->public;
}

osd_picture *osd_picture_of_chip(const osd_chip *chip, const osd_font *font, const char *view,
                                 const char *video, osd_error *error) {
    osd_setup setup;
    osd_setup_init(&setup);
    if (video != NULL && !osd_setup_set(&setup, osd_find_option("video"), video, error)) {
        return NULL;
    }
    osd_chip copy = *chip;
    if (setup.video.off) {
        osd_set_signal(&copy, NULL, osd_now_ps(&copy), OSD_NO_SIGNAL);
    }
    return take(&copy, font, view, &setup.video, error);
}

osd_picture *osd_picture_of_player(const osd_player *player, const char *view, osd_error *error) {
    const osd_replay *replay = player->replay;
    return take(&replay->chip, &replay->face.font, view, &replay->video, error);
}

bool osd_picture_save(const osd_picture *picture, const char *path, osd_error *error) {
    return osd_png_save(osd_monitor_image(((const owned_picture *)picture)->monitor), path, error);
}

void osd_picture_free(osd_picture *picture) {
    owned_picture *owned = (owned_picture *)picture;
    if (owned != NULL && owned->monitor != NULL) {
        osd_monitor_close(owned->monitor);
    }
    free(owned);
}
