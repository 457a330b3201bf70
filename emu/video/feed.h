/* The video at the chip's input, as pictures the size of the `tv` view. */
#ifndef OSD_EMU_VIDEO_FEED_H
#define OSD_EMU_VIDEO_FEED_H

#include "emu/base/suggest.h"
#include "emu/video/clip.h"

typedef enum osd_feed_kind {
    OSD_FEED_CARD,
    OSD_FEED_BARS,
    OSD_FEED_COLOUR,
    OSD_FEED_STILL,
    OSD_FEED_CLIP
} osd_feed_kind;

/* Start with the first two members set and the rest zero, which is the test card. */
typedef struct osd_feed {
    const osd_log *log;
    const osd_kernels *kernels;

    char source[OSD_PATH_MAX];
    osd_feed_kind kind;
    uint32_t rgb;
    osd_image still;
    osd_clip *clip; /* it outlives a change to another kind, since a pipe cannot be reopened */
    char clip_source[OSD_PATH_MAX];

    osd_image picture;
    uint64_t serial; /* changes whenever the picture does */
    bool drawn;
    osd_clip_picture shown; /* what was last taken from the clip, and for which rows */
    osd_rows shown_on;
} osd_feed;

/* `source` is as --video takes it. Cheap if it has not changed; a failure keeps the old one. */
bool osd_feed_select(osd_feed *feed, const char *source, osd_error *error);

/* Brings this field's rows of `feed->picture` to what the input carries during it. */
bool osd_feed_seek(osd_feed *feed, const osd_field *field, osd_error *error);

void osd_feed_free(osd_feed *feed);

/* ---- The built-in sources. Each fills an RGBA picture that is OSD_TV_WIDTH wide. ---- */

void osd_draw_card(osd_image *picture);
void osd_draw_bars(osd_image *picture);

/* A name, #RRGGBB or RRGGBB. Each name is offered to `suggestion`. */
bool osd_parse_colour(const char *text, uint32_t *rgb, osd_suggestion *suggestion);

#endif
