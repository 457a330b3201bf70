#include "emu/video/composite.h"

#include <string.h>

enum {
    REACH = 8,                       /* no filter looks further than this */
    FAINTEST_BURST = OSD_WHITE / 20, /* below it the colour killer acts */
    BURST_CYCLES = 6
};

/* One line's signals, by sample. */
typedef struct signals {
    const osd_kernels *kernels;
    size_t end;
    int16_t luma[OSD_LINE_ROOM];
    int16_t chroma[OSD_LINE_ROOM];
    int16_t u[OSD_LINE_ROOM];
    int16_t v[OSD_LINE_ROOM];
} signals;

void osd_receiver_init(osd_receiver *receiver, const osd_standard_info *standard,
                       bool colour_allowed, const osd_kernels *kernels) {
    *receiver =
        (osd_receiver){.standard = standard, .kernels = kernels, .colour_allowed = colour_allowed};
    const int64_t from = osd_sample_position(standard, standard->scan->active_start_ns);
    const int64_t span = osd_sample_position(standard, standard->scan->active_end_ns) - from;
    osd_map_evenly(receiver->taps, OSD_TV_WIDTH, from + span / OSD_TV_WIDTH / 2 - 32768, span,
                   OSD_TV_WIDTH, standard->clocks_per_line);
}

/* Whatever lies near the subcarrier counts as colour: fine strokes give cross-colour, and edges
 * between colours leave dots in the luma. SECAM's carrier wanders, and needs a wider notch. */
static void separate(signals *restrict line, const int16_t *restrict in, bool wide_notch) {
    static const osd_filter band_pass = {2, {8192, -8192, 4096, 0}};
    static const osd_filter notch = {2, {16384, 9216, 0, -1024}};
    line->kernels->filter(line->chroma + REACH, in + REACH, &band_pass, line->end);
    if (wide_notch) {
        line->kernels->filter(line->luma + REACH, in + REACH, &notch, line->end - REACH);
        return;
    }
    for (size_t x = 0, end = line->end; x < end; x++) {
        line->luma[x] = (int16_t)(in[x] - line->chroma[x]);
    }
}

/* How much of the chroma is in phase with `wave`, whose amplitude is OSD_UNIT. */
static void demodulate(int16_t *restrict out, const signals *restrict line, osd_phasor wave) {
    /* A product's mean is half the amplitude, so the wave is doubled. */
    int16_t gain[OSD_BLOCK];
    for (size_t i = 0; i < OSD_BLOCK; i++) {
        gain[i] = (int16_t)((i % 2 == 0 ? wave.first : wave.second) * (i % 4 < 2 ? 1 : -1));
    }
    int16_t mixed[OSD_LINE_ROOM] = {0};
    for (size_t x = 0, end = line->end + REACH; x < end; x += OSD_BLOCK) {
        for (size_t i = 0; i < OSD_BLOCK; i++) {
            mixed[x + i] = (int16_t)(((line->chroma[x + i] * gain[i]) >> 16) * 8 + 4);
        }
    }
    line->kernels->filter(out + REACH, mixed + REACH, &osd_chroma_low_pass, line->end - REACH);
}

static int64_t length_of(osd_phasor wave) {
    return osd_square_root(
        (uint64_t)((int64_t)wave.first * wave.first + (int64_t)wave.second * wave.second));
}

static bool is_present(osd_phasor wave) {
    return wave.first != 0 || wave.second != 0;
}

/* The wave that is a quarter of a cycle ahead. */
static osd_phasor advance(osd_phasor wave) {
    return (osd_phasor){wave.second, -wave.first};
}

static osd_phasor measure_burst(const osd_standard_info *standard, const int16_t *samples) {
    const int16_t *at = samples + (osd_sample_at(standard, standard->burst_start_ns) + 7) / 4 * 4;
    osd_phasor sum = {0, 0};
    for (unsigned cycle = 0; cycle < BURST_CYCLES; cycle++, at += 4) {
        sum.first += at[0] - at[2];
        sum.second += at[1] - at[3];
    }
    return length_of(sum) < 2 * BURST_CYCLES * FAINTEST_BURST ? (osd_phasor){0, 0} : sum;
}

static void average_with_delay(int16_t *restrict now, int16_t *restrict delayed, size_t end,
                               bool valid) {
    for (size_t x = 0; x < end; x++) {
        const int16_t fresh = now[x];
        now[x] = (int16_t)(valid ? (fresh + delayed[x]) >> 1 : fresh);
        delayed[x] = fresh;
    }
}

/* NTSC's burst lies along -U. PAL's swings to either side of it, which gives the V switch. */
static bool decode_quadrature(osd_receiver *receiver, const int16_t *samples, signals *line) {
    const bool pal = receiver->standard->colour == OSD_COLOUR_PAL;
    const osd_phasor burst = measure_burst(receiver->standard, samples);
    osd_phasor other = pal ? receiver->last_burst : burst;
    receiver->last_burst = burst;
    for (unsigned i = 0; pal && i < receiver->standard->clocks_per_line % 4U; i++) {
        other = advance(other);
    }
    const osd_phasor mean = {burst.first + other.first, burst.second + other.second};
    const int64_t length = length_of(mean);
    if (!is_present(burst) || !is_present(other) || length == 0) {
        return false;
    }
    const osd_phasor u = {(int32_t)(-(int64_t)mean.first * OSD_UNIT / length),
                          (int32_t)(-(int64_t)mean.second * OSD_UNIT / length)};
    osd_phasor v = advance(u);
    if (pal && (int64_t)v.first * burst.first + (int64_t)v.second * burst.second < 0) {
        v = advance(advance(v));
    }
    demodulate(line->u, line, u);
    demodulate(line->v, line, v);
    if (pal) {
        average_with_delay(line->u, receiver->delayed[0], line->end, receiver->last_coloured);
        average_with_delay(line->v, receiver->delayed[1], line->end, receiver->last_coloured);
    }
    return true;
}

/* Each line brings U or V, and the delay line holds the other. */
static bool decode_secam(osd_receiver *receiver, signals *line) {
    int16_t fresh[OSD_LINE_ROOM] = {0};
    demodulate(line->u, line, (osd_phasor){OSD_UNIT, 0});
    demodulate(line->v, line, (osd_phasor){0, -OSD_UNIT});
    const osd_secam_line kind = osd_secam_demodulate(line->u, line->v, fresh);
    if (kind == OSD_SECAM_NO_CARRIER) {
        memset(receiver->delayed, 0, sizeof receiver->delayed);
        return false;
    }
    line->kernels->filter(receiver->delayed[kind == OSD_SECAM_V] + REACH, fresh + REACH,
                          &osd_chroma_low_pass, line->end - REACH);
    memcpy(line->u, receiver->delayed[0], sizeof line->u);
    memcpy(line->v, receiver->delayed[1], sizeof line->v);
    return true;
}

void osd_receive_line(osd_receiver *receiver, const int16_t *samples, uint8_t *pixels) {
    /* The factors of R, G and B, times 32768 * 16 * 255 / OSD_WHITE. */
    static const osd_matrix to_rgb = {.column = {{.rgb = {9358, 9358, 9358, 0}},
                                                 {.rgb = {0, -3693, 19017, 0}},
                                                 {.rgb = {10668, -5434, 0, 0}}}};
    const osd_standard_info *standard = receiver->standard;
    const bool secam = standard->colour == OSD_COLOUR_SECAM;
    signals line = {.kernels = receiver->kernels,
                    .end = osd_sample_at(standard, standard->scan->active_end_ns) + 2};
    separate(&line, samples, secam);
    const bool coloured =
        receiver->colour_allowed &&
        (secam ? decode_secam(receiver, &line) : decode_quadrature(receiver, samples, &line));
    receiver->last_coloured = coloured;
    if (!coloured) {
        memset(line.u, 0, sizeof line.u);
        memset(line.v, 0, sizeof line.v);
    }
    osd_quad yuv[OSD_LINE_ROOM];
    receiver->kernels->interleave(yuv, (const int16_t *const[]){line.luma, line.u, line.v}, 0,
                                  line.end);
    osd_quad row[OSD_TV_WIDTH];
    receiver->kernels->stretch(row, yuv, receiver->taps, OSD_TV_WIDTH);
    receiver->kernels->to_pixels(pixels, row, &to_rgb, OSD_TV_WIDTH);
}
