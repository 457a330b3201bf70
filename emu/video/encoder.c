#include "emu/base/array.h"
#include "emu/video/composite.h"
#include "emu/video/views.h"

#include <string.h>

enum {
    MAX_ACTIVE = 944 /* samples of the longest active line, and slack for the kernels */
};

/* Sync and burst, which are the chip's or the input's. */
typedef struct sync_levels {
    int32_t tip;
    int32_t burst_centre;
    int32_t burst_peak;
} sync_levels;

/* A row of the input's picture at the sample rate. */
typedef struct video_row {
    _Alignas(16) osd_quad yuv[MAX_ACTIVE];
    int16_t modulated[4][MAX_ACTIVE]; /* by the subcarrier's phase */
} video_row;

/* These lie apart from the rows, so that they stay in the cache. */
typedef struct row_state {
    uint64_t serial; /* the feed's; 0 if the row is not made */
    unsigned phases; /* a bit for each of `modulated` that is made */
} row_state;

struct osd_encoder {
    const osd_kernels *kernels;
    const osd_levels *levels;
    osd_quad palette[256];
    sync_levels own_sync;

    const osd_standard_info *standard;
    unsigned first; /* the active line's samples */
    unsigned count;
    unsigned burst_first, burst_count;
    int64_t pulse_width[OSD_PULSE_BROAD + 1];
    osd_dot_map dot_map;
    osd_tap pixel_taps[MAX_ACTIVE];
    osd_secam_tables secam;

    _Alignas(16) osd_quad dots[OSD_MAX_DOTS + 1];
    int16_t secam_input[MAX_ACTIVE];
    row_state made[OSD_TV_MAX_HEIGHT];
    video_row rows[OSD_TV_MAX_HEIGHT];
};

static const int16_t no_video[MAX_ACTIVE];

osd_encoder *osd_encoder_open(const osd_kernels *kernels, osd_error *error) {
    osd_encoder *encoder = osd_allocate(sizeof *encoder, error);
    if (encoder == NULL) {
        return NULL;
    }
    encoder->kernels = kernels;
    osd_secam_init(&encoder->secam);
    return encoder;
}

int64_t osd_line_count(const osd_field *field, unsigned line) {
    const osd_scan *scan = osd_field_standard(field)->scan;
    const int64_t even = osd_field_lines(scan, field->interlaced, 0);
    const int64_t odd = osd_field_lines(scan, field->interlaced, 1);
    return field->number / 2 * (even + odd) + field->number % 2 * even + line;
}

/* `angle` is a multiple of 45 degrees from +U towards +V. */
static osd_quad polar(int32_t luma, int32_t chroma, unsigned angle) {
    static const int32_t cosine[8] = {32768, 23170, 0, -23170, -32768, -23170, 0, 23170};
    return (osd_quad){.yuv = {(int16_t)luma, (int16_t)osd_q15(chroma, cosine[angle / 45]),
                              (int16_t)osd_q15(chroma, cosine[(angle / 45 + 6) % 8]), 0}};
}

static void take_levels(osd_encoder *encoder, const osd_levels *levels) {
    const int32_t pedestal_uv = 1000 * levels->pedestal;
    encoder->levels = levels;
    for (unsigned ink = 0; ink < 256; ink++) {
        const osd_ink_level level = osd_level_of_ink(levels, (uint8_t)ink);
        osd_quad *quad = &encoder->palette[ink];
        *quad = (osd_quad){.yuv = {.through = osd_ink_through((uint8_t)ink)}};
        if (ink % OSD_INK_CVCR >= OSD_INK_GREY) {
            *quad = polar((level.luma_uv - pedestal_uv) / OSD_STEP_UV,
                          level.chroma_uv / OSD_STEP_UV, level.angle);
        }
    }
    const osd_ink_level burst = osd_level_of_ink(levels, OSD_INK_BURST);
    encoder->own_sync = (sync_levels){
        .tip = (osd_level_of_ink(levels, OSD_INK_SYNC).luma_uv - pedestal_uv) / OSD_STEP_UV,
        .burst_centre = (burst.luma_uv - pedestal_uv) / OSD_STEP_UV,
        .burst_peak = burst.chroma_uv / OSD_STEP_UV};
}

static void take_standard(osd_encoder *encoder, const osd_standard_info *standard) {
    const osd_scan *scan = standard->scan;
    encoder->standard = standard;
    encoder->first = osd_sample_at(standard, scan->active_start_ns);
    encoder->count = osd_sample_at(standard, scan->active_end_ns) - encoder->first;
    encoder->burst_first = osd_sample_at(standard, standard->burst_start_ns);
    encoder->burst_count = osd_sample_at(standard, standard->burst_ns);
    for (unsigned pulse = 0; pulse < OSD_COUNT(encoder->pulse_width); pulse++) {
        encoder->pulse_width[pulse] =
            osd_sample_position(standard, osd_pulse_ns(scan, (osd_pulse)pulse));
    }
    const int64_t pixels = OSD_TV_WIDTH * INT64_C(65536);
    osd_map_evenly(encoder->pixel_taps, encoder->count, pixels / encoder->count / 2 - 32768, pixels,
                   encoder->count, OSD_TV_WIDTH);
    memset(encoder->made, 0, sizeof encoder->made);
}

/* The subcarrier never stops, and no line holds a whole number of its cycles.
 * Reading subcarrier-phase: at the start of field 0 it is at -123 degrees, and V is not switched.
 */
static osd_carrier carrier_at(const osd_standard_info *standard, int64_t line_count,
                              unsigned sample) {
    static const int16_t sine[4] = {-13741, -8923, 13741, 8923};
    const unsigned phase = (unsigned)(line_count % 4) * standard->clocks_per_line + sample;
    const bool switched = standard->colour == OSD_COLOUR_PAL && line_count % 2 != 0;
    osd_carrier carrier;
    for (unsigned i = 0; i < 4; i++) {
        carrier.u[i] = sine[(phase + i) % 4];
        carrier.v[i] = sine[(phase + i + (switched ? 3 : 1)) % 4];
    }
    return carrier;
}

/* Chroma is cut to about 1.2 MHz, as in a studio's encoder. */
static void make_video_row(const osd_encoder *encoder, const uint8_t *rgba, osd_quad *out) {
    /* The factors of Y, U and V, times 256 * OSD_WHITE / 255. */
    static const osd_blend blends[3] = {
        {4288, 8419, 1635, 128, 8}, {-2110, -4143, 6253, 128, 8}, {8820, -7386, -1434, 128, 8}};
    const osd_kernels *kernels = encoder->kernels;
    int16_t yuv[3][OSD_TV_WIDTH];
    int16_t sharp[OSD_TV_WIDTH + 2 * OSD_BLOCK] = {0};
    kernels->from_pixels(yuv[0], rgba, &blends[0], OSD_TV_WIDTH);
    for (unsigned i = 1; i < 3; i++) {
        kernels->from_pixels(sharp + OSD_BLOCK, rgba, &blends[i], OSD_TV_WIDTH);
        kernels->filter(yuv[i], sharp + OSD_BLOCK, &osd_chroma_low_pass, OSD_TV_WIDTH);
    }
    osd_quad pixels[OSD_TV_WIDTH + 1];
    kernels->interleave(pixels, (const int16_t *const[]){yuv[0], yuv[1], yuv[2]}, 0, OSD_TV_WIDTH);
    pixels[OSD_TV_WIDTH] = pixels[OSD_TV_WIDTH - 1];
    kernels->stretch(out, pixels, encoder->pixel_taps, encoder->count);
}

/* The input's active line. With internal sync it is the pedestal, and has no colours. */
typedef struct input_line {
    const int16_t *samples;
    const osd_quad *colours;
} input_line;

/* SECAM's carrier starts before the active line, and that part goes to `samples`. */
static input_line encode_input(osd_encoder *encoder, const osd_field *field, unsigned line,
                               const osd_feed *feed, const osd_carrier *carrier, int16_t *samples) {
    const unsigned y = osd_video_row(field, line);
    video_row *row = &encoder->rows[y];
    row_state *made = &encoder->made[y];
    if (made->serial != feed->serial) {
        *made = (row_state){.serial = feed->serial};
        make_video_row(encoder, osd_image_at(&feed->picture, 0, y), row->yuv);
    }
    const int64_t line_count = osd_line_count(field, line);
    if (encoder->standard->colour == OSD_COLOUR_SECAM) {
        osd_secam_modulate(&encoder->secam, row->yuv, line_count, field->number, samples);
        memcpy(encoder->secam_input, samples + encoder->first, encoder->count * sizeof *samples);
        return (input_line){encoder->secam_input, row->yuv};
    }
    /* The carrier repeats after four lines, or after two if a line is a whole number of half
     * cycles. */
    const unsigned phase =
        (unsigned)line_count & (encoder->standard->clocks_per_line % 2 != 0 ? 3 : 1);
    if ((made->phases >> phase & 1) == 0) {
        made->phases |= 1U << phase;
        encoder->kernels->modulate(row->modulated[phase], row->yuv, carrier, encoder->count);
    }
    return (input_line){row->modulated[phase], row->yuv};
}

static bool takes_cvcr(uint8_t ink) {
    return (ink & OSD_INK_CVCR) != 0 && osd_ink_through(ink) == 0;
}

/* Reading cvcr-source: CVCR carries the input's chroma, which the switch adds to the chip's own
 * levels. With internal sync it carries nothing. */
static void add_cvcr(const osd_encoder *encoder, const uint8_t *ink, input_line input,
                     int16_t *active) {
    for (unsigned x = 0; x < encoder->count; x++) {
        const osd_tap tap = encoder->dot_map.taps[x];
        const int32_t share = (takes_cvcr(ink[tap.index]) ? 32768 - tap.weight : 0) +
                              (tap.weight != 0 && takes_cvcr(ink[tap.index + 1]) ? tap.weight : 0);
        const int32_t chroma = input.samples[x] - input.colours[x].yuv.y;
        active[x] = osd_to_word(active[x] + osd_q15(chroma, share));
    }
}

/* Narrows the dots to those from the first to the last that are not plain video. */
static void trim_video(const uint8_t *ink, size_t *first, size_t *end) {
    static const uint8_t video[8] = {OSD_INK_VIDEO};
    while (*end - *first >= sizeof video && memcmp(ink + *first, video, sizeof video) == 0) {
        *first += sizeof video;
    }
    while (*end - *first >= sizeof video &&
           memcmp(ink + *end - sizeof video, video, sizeof video) == 0) {
        *end -= sizeof video;
    }
}

/* The first block of samples that starts at this dot or later. */
static size_t block_at_dot(const osd_encoder *encoder, size_t from, size_t dot) {
    while (from < encoder->count && encoder->dot_map.taps[from].index < dot) {
        from += OSD_BLOCK;
    }
    return from;
}

/* Makes the active line of the ink, laid over `behind`. */
static void key_ink(osd_encoder *encoder, const uint8_t *ink, const osd_carrier *carrier,
                    const int16_t *behind, int16_t *active) {
    const osd_dot_map *map = &encoder->dot_map;
    size_t first_dot = map->first_dot;
    size_t end_dot = map->end_dot;
    trim_video(ink, &first_dot, &end_dot);
    const size_t after = block_at_dot(encoder, 0, first_dot);
    const size_t from = after > 0 ? after - OSD_BLOCK : 0;
    const size_t count = block_at_dot(encoder, after, end_dot) - from;
    osd_colour_dots(encoder->dots, encoder->palette, ink, map->taps[from].index,
                    (size_t)osd_clamp(map->taps[from + count].index + 2, 0, (int32_t)map->end_dot));
    encoder->kernels->key_samples(active + from, encoder->dots, map->taps + from, behind + from,
                                  carrier, count);
    memcpy(active, behind, from * sizeof *active);
    if (from + count < encoder->count) {
        memcpy(active + from + count, behind + from + count,
               (encoder->count - from - count) * sizeof *active);
    }
}

static bool has_cvcr(const uint8_t *ink, size_t dots) {
    uint64_t flags = 0;
    for (size_t dot = 0; dot < dots; dot += sizeof flags) {
        uint64_t eight;
        memcpy(&eight, ink + dot, sizeof eight);
        flags |= eight;
    }
    return (flags & OSD_INK_CVCR * UINT64_C(0x0101010101010101)) != 0;
}

static void encode_picture(osd_encoder *encoder, const osd_field *field, unsigned line,
                           const osd_feed *feed, int16_t *samples) {
    const unsigned first = encoder->first;
    const unsigned end = first + encoder->count;
    const int64_t line_ps = field->line_ps;
    const unsigned clocks = encoder->standard->clocks_per_line;
    osd_map_dots(&encoder->dot_map, field, line, line_ps * first / clocks, line_ps * end / clocks,
                 encoder->count);
    const osd_carrier carrier = carrier_at(encoder->standard, osd_line_count(field, line), first);
    const uint8_t *ink = field->ink[line];
    memset(samples, 0, first * sizeof *samples);
    const input_line input = field->internal
                                 ? (input_line){no_video, NULL}
                                 : encode_input(encoder, field, line, feed, &carrier, samples);
    key_ink(encoder, ink, &carrier, input.samples, samples + first);
    memset(samples + end, 0, (clocks - end) * sizeof *samples);
    if (input.colours != NULL && has_cvcr(ink, encoder->dot_map.end_dot)) {
        add_cvcr(encoder, ink, input, samples + first);
    }
}

/* Positions are in 65536ths of a sample. One that an edge crosses takes its share of the level. */
static void draw_pulse(int16_t *samples, int64_t from, int64_t width, int32_t level) {
    const int64_t to = from + width;
    for (int64_t x = from / 65536; x < to / 65536; x++) {
        samples[x] = (int16_t)level;
    }
    if (width != 0) {
        samples[from / 65536] = (int16_t)(level * (65536 - from % 65536) / 65536);
        samples[to / 65536] = (int16_t)(level * (to % 65536) / 65536);
    }
}

static void draw_burst(const osd_encoder *encoder, int64_t line_count, sync_levels levels,
                       int16_t *samples) {
    const osd_standard_info *standard = encoder->standard;
    const unsigned first = encoder->burst_first;
    const unsigned count = encoder->burst_count;
    const osd_carrier carrier = carrier_at(standard, line_count, first);
    const osd_quad burst =
        polar(0, levels.burst_peak, standard->colour == OSD_COLOUR_PAL ? 135 : 180);
    int16_t cycle[4];
    for (unsigned x = 0; x < 4; x++) {
        const int32_t wave = burst.yuv.u * carrier.u[x] + burst.yuv.v * carrier.v[x];
        cycle[x] = (int16_t)(levels.burst_centre + ((wave + OSD_UNIT / 2) >> 14));
    }
    unsigned x = 0;
    for (; x + 4 <= count; x += 4) {
        memcpy(samples + first + x, cycle, sizeof cycle);
    }
    for (; x < count; x++) {
        samples[first + x] = cycle[x % 4];
    }
}

/* The input is a standard signal. Sync and burst are each 40% of white with 525 lines, and 3/7 of
 * it with 625. */
static sync_levels input_sync(const osd_scan *scan) {
    const int32_t swing = scan->frame_lines == 525 ? OSD_WHITE * 2 / 5 : OSD_WHITE * 3 / 7;
    return (sync_levels){.tip = -swing, .burst_peak = swing / 2};
}

static void encode_sync(const osd_encoder *encoder, const osd_field *field, unsigned line,
                        int16_t *samples) {
    const osd_standard_info *standard = encoder->standard;
    const osd_scan *scan = standard->scan;
    const sync_levels levels = field->internal ? encoder->own_sync : input_sync(scan);
    for (unsigned half = 0; half < 2; half++) {
        const osd_pulse pulse =
            osd_pulse_at(scan, field->interlaced, field->number, 2 * line + half);
        draw_pulse(samples, half * standard->clocks_per_line * INT64_C(32768),
                   encoder->pulse_width[pulse], levels.tip);
    }
    if (osd_line_has_burst(field, line)) {
        draw_burst(encoder, osd_line_count(field, line), levels, samples);
    }
}

/* Mute and loss of signal can start and end at any dot, even within a sync pulse. */
static void draw_flat_dots(const osd_field *field, unsigned line, unsigned clocks,
                           int16_t *samples) {
    const osd_line *timing = &field->line[line];
    const uint8_t *ink = field->ink[line];
    if (timing->dots == 0 || memchr(ink, OSD_INK_FLAT, timing->dots) == NULL) {
        return;
    }
    const int64_t dots_per_line = (int64_t)field->line_ps * timing->dot_clock_hz / 1000000;
    for (unsigned x = 0; x < clocks; x++) {
        const int32_t dot = (int32_t)(dots_per_line * (2 * x + 1) / (2 * clocks) / 1000000);
        if (ink[osd_clamp(dot, 0, timing->dots - 1)] == OSD_INK_FLAT) {
            samples[x] = 0;
        }
    }
}

void osd_encode_line(osd_encoder *encoder, const osd_levels *levels, const osd_field *field,
                     unsigned line, const osd_feed *feed, int16_t samples[OSD_LINE_ROOM]) {
    const osd_standard_info *standard = osd_field_standard(field);
    if (levels != encoder->levels) {
        take_levels(encoder, levels);
    }
    if (standard != encoder->standard) {
        take_standard(encoder, standard);
    }
    if (line >= standard->scan->first_active_line && line < standard->scan->end_active_line &&
        field->line[line].dots != 0) {
        encode_picture(encoder, field, line, feed, samples);
    } else {
        memset(samples, 0, standard->clocks_per_line * sizeof *samples);
    }
    encode_sync(encoder, field, line, samples);
    draw_flat_dots(field, line, standard->clocks_per_line, samples);
}
