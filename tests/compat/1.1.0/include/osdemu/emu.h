/* osdemu's bench: reads scripts and logic-analyser captures, and makes pictures of them.
 *
 *     osd_error error;
 *     const char *const options[] = {"chip=lc74789", NULL};
 *     osd_player *player = osd_player_open("capture.sr", options, NULL, &error);
 *     osd_player_run(player, NULL, OSD_TRACE_END, &error);
 *     osd_picture *picture = osd_picture_of_player(player, "tv", &error);
 *     osd_picture_save(picture, "screen.png", &error);
 *
 * A call that fails returns NULL or false and fills in `error`. Each object may be used by one
 * thread at a time. */
#ifndef OSDEMU_EMU_H
#define OSDEMU_EMU_H

#include <osdemu/osd.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Why a call failed, as "file:line: cause; cure". */
typedef struct osd_error {
    char text[2048];
} osd_error;

typedef enum osd_severity {
    OSD_NOTE,   /* what was chosen or assumed */
    OSD_WARNING /* the result may not be what the user wants */
} osd_severity;

/* Receives remarks that do not stop the work. */
typedef struct osd_log {
    void (*say)(void *user, osd_severity severity, const char *text);
    void *user;
} osd_log;

/* ---- Traces ---- */

/* A trace, and the chip that it plays into. */
typedef struct osd_player osd_player;

#define OSD_TRACE_END INT64_MAX

/* `path` is anything that the osdemu program takes. `options` are its board and capture options
 * without the dashes, such as "cs=D0" or "assume-init", and end with NULL. `options` and `log` may
 * be NULL. */
OSD_API osd_player *osd_player_open(const char *path, const char *const *options,
                                    const osd_log *log, osd_error *error);
OSD_API void osd_player_close(osd_player *player);

/* Plays on to `time_ps` from the trace's first instant, or to OSD_TRACE_END. `screen` may be NULL.
 */
OSD_API bool osd_player_run(osd_player *player, const osd_screen *screen, int64_t time_ps,
                            osd_error *error);

/* Plays one pin change, and gives its time and all inputs as OSD_PIN_BIT()s. Returns 1, or 0 at the
 * end of the trace, or -1 on failure. */
OSD_API int osd_player_step(osd_player *player, const osd_screen *screen, int64_t *time_ps,
                            uint32_t *pins, osd_error *error);

OSD_API const osd_chip *osd_player_chip(const osd_player *player);
OSD_API const osd_font *osd_player_font(const osd_player *player);

/* A row's 24 characters in UTF-8, until the next call; NULL if there is no such row. */
OSD_API const char *osd_player_text(osd_player *player, unsigned row);

/* ---- Pictures ---- */

/* Only the library makes these, so members may be added at the end. */
typedef struct osd_picture {
    unsigned width;
    unsigned height;
    unsigned channels;     /* 4 for RGBA, or 1 for the mask's grey */
    const uint8_t *pixels; /* rows from the top, with no gaps */
} osd_picture;

/* The next whole frame of a chip that is left alone; the chip itself does not move. `view` is
 * "tv", "dots", "mask" or "composite". `video` is as --video takes it, or NULL for the test card.
 */
OSD_API osd_picture *osd_picture_of_chip(const osd_chip *chip, const osd_font *font,
                                         const char *view, const char *video, osd_error *error);
OSD_API osd_picture *osd_picture_of_player(const osd_player *player, const char *view,
                                           osd_error *error);

/* Writes a PNG, whole or not at all. */
OSD_API bool osd_picture_save(const osd_picture *picture, const char *path, osd_error *error);
OSD_API void osd_picture_free(osd_picture *picture);

#ifdef __cplusplus
}
#endif

#endif
