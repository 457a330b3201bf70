/* The functions of <osdemu/emu.h>. */
#include "emu/replay/replay.h"
#include "emu/video/monitor.h"

#include "emu/base/array.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct osd_player {
    osd_replay *replay;
    osd_log log;
    osd_row_text row;
};

static bool take_option(osd_setup *setup, const char *text, osd_error *error) {
    const char *equals = strchr(text, '=');
    osd_label name;
    snprintf(name.text, sizeof name.text, "%.*s", (int)strcspn(text, "="), text);
    const osd_option *option = osd_find_option(name.text);
    if (option == NULL) {
        return osd_fail(error,
                        "unknown option '%s'; use a board or capture option of "
                        "`osdemu text --help`",
                        name.text);
    }
    return osd_setup_set(setup, option, equals != NULL ? equals + 1 : NULL, error) ||
           osd_fail(error, "%s: %s", option->name, error->text);
}

osd_player *osd_player_open(const char *path, const char *const *options, const osd_log *log,
                            osd_error *error) {
    osd_setup setup;
    osd_setup_init(&setup);
    for (; options != NULL && *options != NULL; options++) {
        if (!take_option(&setup, *options, error)) {
            return NULL;
        }
    }
    osd_player *player = osd_allocate(sizeof *player, error);
    if (player == NULL) {
        return NULL;
    }
    player->log = log != NULL ? *log : (osd_log){0};
    player->replay = osd_replay_open(path, &setup, &player->log, error);
    if (player->replay == NULL) {
        free(player);
        return NULL;
    }
    return player;
}

void osd_player_close(osd_player *player) {
    if (player != NULL) {
        osd_replay_close(player->replay);
        free(player);
    }
}

bool osd_player_run(osd_player *player, const osd_screen *screen, int64_t time_ps,
                    osd_error *error) {
    player->replay->screen = screen;
    return time_ps == OSD_TRACE_END ? osd_replay_finish(player->replay, error)
                                    : osd_replay_run(player->replay, time_ps, error);
}

int osd_player_step(osd_player *player, const osd_screen *screen, int64_t *time_ps, uint32_t *pins,
                    osd_error *error) {
    player->replay->screen = screen;
    const osd_read got = osd_replay_play(player->replay, (osd_until){.events = 1}, error);
    if (got == OSD_READ_OK) {
        *time_ps = osd_now_ps(&player->replay->chip);
        *pins = osd_replay_inputs(player->replay);
    }
    return got == OSD_READ_OK ? 1 : got == OSD_READ_END ? 0 : -1;
}

const osd_chip *osd_player_chip(const osd_player *player) {
    return &player->replay->chip;
}

const osd_font *osd_player_font(const osd_player *player) {
    return &player->replay->face.font;
}

const char *osd_player_text(osd_player *player, unsigned row) {
    if (row >= OSD_ROWS) {
        return NULL;
    }
    player->row = osd_text_of_row(&player->replay->chip, &player->replay->face.map, row);
    return player->row.text;
}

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
    owned_picture *picture = osd_allocate(sizeof *picture, error);
    if (picture == NULL) {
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
    if (owned != NULL) {
        osd_monitor_close(owned->monitor);
    }
    free(owned);
}
