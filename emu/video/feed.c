#include "emu/video/feed.h"

#include "emu/base/text.h"
#include "emu/video/geometry.h"

#include <string.h>

static void lay_on_black(osd_image *image) {
    uint8_t *pixel = image->pixels;
    for (size_t left = (size_t)image->width * image->height; left > 0; left--, pixel += 4) {
        for (unsigned i = 0; pixel[3] != 255 && i < 3; i++) {
            pixel[i] = (uint8_t)((pixel[i] * pixel[3] + 127) / 255);
        }
    }
}

static bool select_still(osd_feed *feed, osd_input *input, osd_error *error) {
    osd_image still = {0};
    if (!osd_png_read_as_shown(&still, input, error)) {
        return false;
    }
    lay_on_black(&still);
    osd_image_free(&feed->still);
    feed->still = still;
    feed->kind = OSD_FEED_STILL;
    return true;
}

static bool select_clip(osd_feed *feed, osd_input *input, const char *source, osd_error *error) {
    osd_clip *clip = osd_clip_open(input, OSD_MAX_IMAGE_SIDE, feed->log, error);
    if (clip == NULL) {
        return false;
    }
    osd_clip_close(feed->clip);
    feed->clip = clip;
    snprintf(feed->clip_source, sizeof feed->clip_source, "%s", source);
    feed->kind = OSD_FEED_CLIP;
    return true;
}

static bool select_file(osd_feed *feed, const char *source, osd_error *error) {
    osd_input *input = osd_input_open(source, error);
    bool ok = input != NULL && osd_input_fill(input, sizeof OSD_Y4M_SIGNATURE, error);
    if (ok && osd_is_clip(input)) {
        return select_clip(feed, input, source, error);
    }
    if (ok && memcmp(input->at, "\x89PNG", 4) == 0) {
        ok = select_still(feed, input, error);
    } else if (ok) {
        ok = osd_fail_at(error, input->name, 0,
                         "%s; pipe any clip or picture in with `ffmpeg -i CLIP " OSD_FFMPEG_TO_Y4M
                         " - | osdemu ... --video -`",
                         osd_input_left(input) == 0 ? "the video is empty"
                                                    : "the video is neither PNG nor Y4M");
    }
    osd_input_close(input);
    return ok;
}

static bool select_source(osd_feed *feed, const char *source, osd_error *error) {
    osd_suggestion suggestion = {.typed = source};
    if (source[0] == '\0' || osd_same_text(source, "card")) {
        feed->kind = OSD_FEED_CARD;
    } else if (osd_same_text(source, "bars")) {
        feed->kind = OSD_FEED_BARS;
    } else if (osd_parse_colour(source, &feed->rgb, &suggestion)) {
        feed->kind = OSD_FEED_COLOUR;
    } else if (strcmp(source, feed->clip_source) == 0) {
        feed->kind = OSD_FEED_CLIP;
    } else if (strpbrk(source, "./") != NULL || strcmp(source, "-") == 0 || osd_exists(source)) {
        return select_file(feed, source, error);
    } else {
        osd_suggest_offer(&suggestion, "card");
        osd_suggest_offer(&suggestion, "bars");
        osd_suggest_offer(&suggestion, "none");
        return osd_fail(error,
                        "unknown video source '%.100s'; %suse card, bars, a colour such as blue or "
                        "2040C0, a PNG or Y4M file, or none",
                        source, osd_suggest_text(&suggestion).text);
    }
    return true;
}

bool osd_feed_select(osd_feed *feed, const char *source, osd_error *error) {
    if (strcmp(source, feed->source) == 0) {
        return true;
    }
    if (!select_source(feed, source, error)) {
        return false;
    }
    snprintf(feed->source, sizeof feed->source, "%s", source);
    feed->drawn = false;
    return true;
}

/* A field takes what the clip shows at its middle, so that rounding never picks a neighbour. */
static bool draw_clip(osd_feed *feed, const osd_field *field, osd_error *error) {
    const int64_t middle_ps = field->start_ps + (int64_t)field->line_ps * field->lines / 2;
    const osd_rows rows = field->number % 2 == 0 ? OSD_EVEN_ROWS : OSD_ODD_ROWS;
    osd_clip_picture wanted;
    if (!osd_clip_at(feed->clip, middle_ps, &wanted, error)) {
        return false;
    }
    if (feed->drawn && rows == feed->shown_on && wanted.number == feed->shown.number &&
        wanted.rows == feed->shown.rows) {
        return true;
    }
    feed->shown = wanted;
    feed->shown_on = rows;
    feed->serial++;
    feed->drawn = osd_scale(&feed->picture, rows, wanted.frame, wanted.rows, feed->kernels, error);
    return feed->drawn;
}

static bool draw_unchanging(osd_feed *feed, osd_error *error) {
    const osd_frame still = osd_frame_of_image(&feed->still);
    feed->serial++;
    switch (feed->kind) {
    case OSD_FEED_CARD:
        osd_draw_card(&feed->picture);
        return true;
    case OSD_FEED_BARS:
        osd_draw_bars(&feed->picture);
        return true;
    case OSD_FEED_COLOUR:
        osd_fill_row(feed->picture.pixels, 0, OSD_TV_WIDTH * feed->picture.height, feed->rgb);
        return true;
    default:
        return osd_scale(&feed->picture, OSD_ALL_ROWS, &still, OSD_ALL_ROWS, feed->kernels, error);
    }
}

bool osd_feed_seek(osd_feed *feed, const osd_field *field, osd_error *error) {
    const unsigned height = osd_tv_height(osd_field_standard(field)->scan);
    if (feed->picture.height != height) {
        feed->drawn = false;
        if (!osd_image_resize(&feed->picture, OSD_TV_WIDTH, height, OSD_PIXELS_RGBA, error)) {
            return false;
        }
    }
    if (feed->kind == OSD_FEED_CLIP) {
        return draw_clip(feed, field, error);
    }
    feed->drawn = feed->drawn || draw_unchanging(feed, error);
    return feed->drawn;
}

void osd_feed_free(osd_feed *feed) {
    osd_image_free(&feed->picture);
    osd_image_free(&feed->still);
    osd_clip_close(feed->clip);
}
