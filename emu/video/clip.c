#include "emu/video/clip.h"

#include "emu/base/array.h"
#include "emu/base/units.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_HEADER_BYTES = 4096,
    MAX_FRAME_RATE = 1000
};

#define REMAKE "make it again with `ffmpeg -i CLIP " OSD_FFMPEG_TO_Y4M " OUT.y4m`"

struct osd_clip {
    osd_input *input;
    const osd_log *log;
    osd_frame frame;
    unsigned most_side;
    unsigned depth; /* bits a value; above 8, each takes two bytes */
    bool has_alpha;
    bool states_range;
    char order;       /* the stream's I tag: p, t, b, m or ? */
    char frame_order; /* of the frame that is held */
    int64_t rate[2];  /* frames, per so many seconds */
    size_t frame_bytes;
    uint8_t *data;
    uint8_t *spare; /* takes the next frame, which may prove to be cut short */

    int64_t held;      /* the frame in `data` */
    int64_t found;     /* how many frames are known to be whole */
    bool ended;        /* there are no more than those */
    uint64_t offset;   /* of the frame after those */
    uint64_t *offsets; /* of each of them, unless the input is a pipe */
    size_t offsets_room;
};

#define fail_clip(clip, error, ...) osd_fail_at(error, (clip)->input->name, 0, __VA_ARGS__)

/* Consumes a header. `*length` counts its newline, and is 0 if the input ends before that. */
static bool read_header(osd_clip *clip, char line[MAX_HEADER_BYTES], size_t *length,
                        osd_error *error) {
    osd_input *input = clip->input;
    *length = 0;
    for (size_t used = 0; used < MAX_HEADER_BYTES; used++) {
        line[used] = '\0';
        if (!osd_input_fill(input, 1, error)) {
            return false;
        }
        if (osd_input_left(input) == 0) {
            return true;
        }
        const char next = *input->at++;
        if (next == '\n') {
            *length = used + 1;
            return true;
        }
        line[used] = (char)(next >= ' ' && next <= '~' ? next : '?');
    }
    line[MAX_HEADER_BYTES - 1] = '\0';
    *length = MAX_HEADER_BYTES;
    return true;
}

static bool starts_with_word(const char *line, const char *word) {
    const size_t length = strlen(word);
    return strncmp(line, word, length) == 0 && (line[length] == ' ' || line[length] == '\0');
}

/* Returns what follows the digits, or NULL. */
static const char *scan_count(const char *text, int64_t *value) {
    uint64_t number;
    const size_t digits = osd_scan_digits(text, SIZE_MAX, 10, &number);
    *value = (int64_t)(number & INT32_MAX);
    return digits > 0 && digits <= 10 && number <= INT32_MAX ? text + digits : NULL;
}

static bool parse_side(const char *text, unsigned *side) {
    int64_t value = 0;
    const char *end = scan_count(text, &value);
    *side = (unsigned)value;
    return end != NULL && *end == '\0';
}

static bool parse_rate(osd_clip *clip, const char *text) {
    const char *colon = scan_count(text, &clip->rate[0]);
    const char *end = colon != NULL && *colon == ':' ? scan_count(colon + 1, &clip->rate[1]) : NULL;
    return end != NULL && *end == '\0' && (clip->rate[1] != 0 || clip->rate[0] == 0);
}

static bool parse_layout(osd_clip *clip, const char *text) {
    static const struct {
        const char *name;
        unsigned shift_x, shift_y;
    } layouts[] = {{"420", 1, 1}, {"422", 1, 0}, {"444", 0, 0}, {"411", 2, 0}, {"mono", 0, 0}};
    for (size_t i = 0; i < OSD_COUNT(layouts); i++) {
        const size_t length = strlen(layouts[i].name);
        if (strncmp(text, layouts[i].name, length) != 0) {
            continue;
        }
        const char *rest = text + length;
        clip->frame.layout = text[0] == 'm' ? OSD_FRAME_LUMA : OSD_FRAME_YCBCR;
        clip->frame.shift_x = layouts[i].shift_x;
        clip->frame.shift_y = layouts[i].shift_y;
        clip->has_alpha = strcmp(text, "444alpha") == 0;
        clip->depth = 8;
        return rest[0] == '\0' || clip->has_alpha || strcmp(text, "420jpeg") == 0 ||
               strcmp(text, "420mpeg2") == 0 || strcmp(text, "420paldv") == 0 ||
               (parse_side(rest + (rest[0] == 'p'), &clip->depth) && clip->depth >= 8 &&
                clip->depth <= 16);
    }
    return false;
}

static bool parse_tag(osd_clip *clip, const char *tag) {
    switch (tag[0]) {
    case 'W':
        return parse_side(tag + 1, &clip->frame.width);
    case 'H':
        return parse_side(tag + 1, &clip->frame.height);
    case 'F':
        return parse_rate(clip, tag + 1);
    case 'C':
        return parse_layout(clip, tag + 1);
    case 'I':
        clip->order = tag[1];
        return strlen(tag) == 2 && strchr("ptbm?", tag[1]) != NULL;
    default: /* the format asks readers to pass over tags that they do not know */
        clip->frame.full_range |= strcmp(tag, "XCOLORRANGE=FULL") == 0;
        clip->states_range |= clip->frame.full_range || strcmp(tag, "XCOLORRANGE=LIMITED") == 0;
        return true;
    }
}

static bool measure_frame(osd_clip *clip, osd_error *error) {
    const osd_frame *frame = &clip->frame;
    if (frame->width == 0 || frame->height == 0) {
        return fail_clip(clip, error, "the Y4M header gives no picture size; " REMAKE);
    }
    const uint64_t luma = (uint64_t)frame->width * frame->height;
    const uint64_t chroma = (uint64_t)osd_subsampled(frame->width, frame->shift_x) *
                            osd_subsampled(frame->height, frame->shift_y);
    const uint64_t values =
        luma * (clip->has_alpha ? 2 : 1) + (frame->layout == OSD_FRAME_YCBCR ? 2 * chroma : 0);
    const unsigned value_bytes = clip->depth > 8 ? 2 : 1;
    if (frame->width > clip->most_side || frame->height > clip->most_side ||
        values > OSD_MAX_CLIP_FRAME_BYTES / value_bytes) {
        return fail_clip(clip, error,
                         "frames of %ux%u are past the limit of %u pixels a side and %d MiB; scale "
                         "the clip down",
                         frame->width, frame->height, clip->most_side,
                         OSD_MAX_CLIP_FRAME_BYTES >> 20);
    }
    clip->frame_bytes = (size_t)values * value_bytes;
    clip->data = malloc(clip->frame_bytes);
    clip->spare = malloc(clip->frame_bytes);
    return (clip->data != NULL && clip->spare != NULL) || osd_fail_memory(error);
}

static bool starts_with(const osd_input *input, const char *signature) {
    return strncmp(input->at, signature, strlen(signature)) == 0;
}

/* PowerShell's `>` and text-mode copies do this, and the picture's bytes do not survive it. */
static bool was_saved_as_text(const osd_input *input) {
    const size_t line = strcspn(input->at, "\r\n");
    return starts_with(input, "\xEF\xBB\xBF" OSD_Y4M_SIGNATURE) ||
           starts_with(input, "\xFF\xFEY") ||
           (starts_with(input, OSD_Y4M_SIGNATURE) && input->at[line] == '\r');
}

bool osd_is_clip(const osd_input *input) {
    return starts_with(input, OSD_Y4M_SIGNATURE) || was_saved_as_text(input);
}

static bool read_stream_header(osd_clip *clip, osd_error *error) {
    if (!osd_input_fill(clip->input, sizeof OSD_Y4M_SIGNATURE, error)) {
        return false;
    }
    if (was_saved_as_text(clip->input)) {
        return fail_clip(clip, error,
                         "the clip was saved as text, which damages it; let ffmpeg write the file "
                         "itself, or copy it as binary");
    }
    char line[MAX_HEADER_BYTES] = "";
    size_t length;
    if (!read_header(clip, line, &length, error)) {
        return false;
    }
    if (length == 0 || length == MAX_HEADER_BYTES || !starts_with_word(line, OSD_Y4M_SIGNATURE)) {
        return fail_clip(clip, error, "the Y4M header is damaged or cut short; " REMAKE);
    }
    clip->offset = length;
    for (char *rest = line + strlen(OSD_Y4M_SIGNATURE); *(rest += strspn(rest, " ")) != '\0';) {
        const char *tag = rest;
        rest += strcspn(rest, " ");
        if (*rest != '\0') {
            *rest++ = '\0';
        }
        if (!parse_tag(clip, tag)) {
            return fail_clip(clip, error, "cannot use '%.40s' in the Y4M header; " REMAKE, tag);
        }
    }
    if (clip->rate[0] > clip->rate[1] * MAX_FRAME_RATE) {
        return fail_clip(clip, error,
                         "the frame rate is over the limit of %d a second; make the clip again "
                         "with `ffmpeg -i CLIP -r 60 " OSD_FFMPEG_TO_Y4M " OUT.y4m`",
                         MAX_FRAME_RATE);
    }
    /* ffmpeg takes grey for full range unless the header says otherwise. */
    clip->frame.full_range |= !clip->states_range && clip->frame.layout == OSD_FRAME_LUMA;
    if (clip->rate[0] == 0) {
        osd_say(clip->log, OSD_NOTE, "%s states no frame rate; taking 25 frames a second",
                clip->input->name);
        clip->rate[0] = 25;
        clip->rate[1] = 1;
    }
    return measure_frame(clip, error);
}

/* A deeper limited range is the 8-bit one times a power of two; a full range ends at all ones. */
static void narrow_values(const osd_clip *clip, uint8_t *data) {
    const uint64_t top =
        clip->frame.full_range ? (1U << clip->depth) - 1 : 255U << (clip->depth - 8);
    const uint64_t factor = (UINT64_C(255) << 32) / top;
    const size_t count = clip->frame_bytes / 2;
    for (size_t i = 0; i < count; i++) {
        const uint64_t value = data[2 * i] | (unsigned)data[2 * i + 1] << 8;
        data[i] = osd_to_byte((int32_t)((value * factor + (UINT64_C(1) << 31)) >> 32));
    }
}

static void hold_spare(osd_clip *clip, int64_t number, const char *header) {
    uint8_t *data = clip->spare;
    clip->spare = clip->data;
    clip->frame.data = clip->data = data;
    clip->held = number;
    if (clip->depth > 8) {
        narrow_values(clip, data);
    }
    /* In a mixed stream each frame has a tag such as Itii: its order, then i if interlaced. */
    const char *tag = strstr(header, " I");
    clip->frame_order = clip->order;
    if (clip->order == 'm' && tag != NULL && tag[2] != '\0' && tag[3] == 'i') {
        clip->frame_order = tag[2] == 'b' || tag[2] == 'B' ? 'b' : 't';
    }
}

typedef struct frame_read {
    size_t header_bytes;
    bool begun;
    bool whole;
} frame_read;

/* Reads frame `number` at `offset`. In a file, a frame that is not `wanted` is only checked. */
static bool read_frame(osd_clip *clip, int64_t number, uint64_t offset, bool wanted,
                       frame_read *result, osd_error *error) {
    osd_input *input = clip->input;
    char line[MAX_HEADER_BYTES] = "";
    if (!input->is_pipe) {
        osd_input_seek(input, offset);
    }
    if (!read_header(clip, line, &result->header_bytes, error)) {
        return false;
    }
    result->begun = line[0] != '\0';
    result->whole = false;
    if (result->header_bytes == 0) {
        return true;
    }
    if (result->header_bytes == MAX_HEADER_BYTES || !starts_with_word(line, "FRAME")) {
        return fail_clip(clip, error,
                         "frame %" PRId64 " does not start with FRAME, at byte %" PRIu64
                         ", so the clip is damaged or its header is wrong; " REMAKE,
                         number, offset);
    }
    const bool skipped = !wanted && !input->is_pipe;
    const size_t size = skipped ? 1 : clip->frame_bytes;
    if (skipped) {
        osd_input_seek(input, offset + result->header_bytes + clip->frame_bytes - 1);
    }
    size_t got;
    if (!osd_input_read(input, clip->spare, size, &got, error)) {
        return false;
    }
    result->whole = got == size;
    if (result->whole && !skipped) {
        hold_spare(clip, number, line);
    }
    return true;
}

static bool reach_end(osd_clip *clip, bool cut_short, osd_error *error) {
    clip->ended = true;
    if (clip->found == 0) {
        return fail_clip(clip, error, "the clip is cut short before one whole frame; " REMAKE);
    }
    osd_say(clip->log, cut_short ? OSD_WARNING : OSD_NOTE,
            "%s %s after %" PRId64 " frame%s; the last one stays on the screen", clip->input->name,
            cut_short ? "is cut short" : "ends", clip->found, clip->found == 1 ? "" : "s");
    return true;
}

static bool find_next_frame(osd_clip *clip, bool wanted, osd_error *error) {
    frame_read result;
    if (osd_interrupted()) {
        return fail_clip(clip, error, "interrupted; run the command again");
    }
    if (!read_frame(clip, clip->found, clip->offset, wanted, &result, error)) {
        return false;
    }
    if (!result.whole) {
        return reach_end(clip, result.begun, error);
    }
    if (!clip->input->is_pipe) {
        if (!OSD_RESERVE(clip->offsets, clip->offsets_room, (size_t)clip->found + 1, error)) {
            return false;
        }
        clip->offsets[clip->found] = clip->offset;
    }
    clip->found++;
    clip->offset += result.header_bytes + clip->frame_bytes;
    return true;
}

static bool hold_frame(osd_clip *clip, int64_t number, osd_error *error) {
    while (!clip->ended && clip->found <= number) {
        if (!find_next_frame(clip, clip->found == number, error)) {
            return false;
        }
    }
    number = number < clip->found ? number : clip->found - 1;
    if (number == clip->held || clip->input->is_pipe) {
        return true;
    }
    frame_read result;
    return read_frame(clip, number, clip->offsets[number], true, &result, error) &&
           (result.whole || fail_clip(clip, error, "the clip has become shorter; load it again"));
}

osd_clip *osd_clip_open(osd_input *input, unsigned most_side, const osd_log *log,
                        osd_error *error) {
    osd_clip *clip = osd_allocate(sizeof *clip, error);
    if (clip == NULL) {
        osd_input_close(input);
        return NULL;
    }
    *clip = (osd_clip){.input = input,
                       .log = log,
                       .frame = {.layout = OSD_FRAME_YCBCR, .shift_x = 1, .shift_y = 1},
                       .most_side = most_side,
                       .depth = 8};
    osd_input_commit(input);
    if (!read_stream_header(clip, error) || !find_next_frame(clip, true, error)) {
        osd_clip_close(clip);
        return NULL;
    }
    return clip;
}

void osd_clip_close(osd_clip *clip) {
    if (clip != NULL) {
        osd_input_close(clip->input);
        free(clip->data);
        free(clip->spare);
        free(clip->offsets);
        free(clip);
    }
}

bool osd_clip_frame(osd_clip *clip, int64_t number, osd_clip_picture *picture, osd_error *error) {
    if (!hold_frame(clip, number, error)) {
        return false;
    }
    *picture = (osd_clip_picture){&clip->frame, clip->held, OSD_ALL_ROWS};
    return true;
}

bool osd_clip_at(osd_clip *clip, int64_t time_ps, osd_clip_picture *picture, osd_error *error) {
    const int64_t time_us = time_ps > 0 ? time_ps / OSD_US : 0;
    const int64_t rate = 2 * clip->rate[0];
    const int64_t field =
        (time_us / 1000000 * rate + time_us % 1000000 * rate / 1000000) / clip->rate[1];
    if (!osd_clip_frame(clip, field / 2, picture, error)) {
        return false;
    }
    if (clip->frame_order == 't' || clip->frame_order == 'b') {
        const bool second = field % 2 != 0 || clip->held < field / 2;
        picture->rows = second == (clip->frame_order == 't') ? OSD_ODD_ROWS : OSD_EVEN_ROWS;
    }
    return true;
}
