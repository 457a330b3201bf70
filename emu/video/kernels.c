#include "emu/video/kernels.h"

#include "emu/base/text.h"

#include <stdlib.h>
#include <string.h>

const osd_filter osd_chroma_low_pass = {1, {8192, 6144, 4096, 2048}};

void osd_colour_dots(osd_quad *quads, const osd_quad palette[256], const uint8_t *ink, size_t first,
                     size_t end) {
#pragma GCC unroll 8
    for (size_t dot = first; dot < end; dot++) {
        quads[dot] = palette[ink[dot]];
    }
}

static void stretch(osd_quad *out, const osd_quad *in, const osd_tap *taps, size_t count) {
    for (size_t x = 0; x < count; x++) {
        const osd_quad *pair = &in[taps[x].index];
        out[x] = pair[0];
        if (memcmp(pair[0].lane, pair[1].lane, sizeof pair->lane) == 0) {
            continue;
        }
        for (unsigned i = 0; i < 4; i++) {
            const int16_t step = (int16_t)(pair[1].lane[i] - pair[0].lane[i]);
            out[x].lane[i] = (int16_t)(pair[0].lane[i] + osd_q15(step, taps[x].weight));
        }
    }
}

static void key_pixels(uint8_t *restrict out, const osd_quad *restrict over,
                       const uint8_t *restrict video, size_t count) {
    for (size_t x = 0; x < count; x++) {
        if (over[x].rgb.through == OSD_UNIT &&
            (over[x].rgb.r | over[x].rgb.g | over[x].rgb.b) == 0) {
            memcpy(&out[4 * x], &video[4 * x], 4);
        } else {
            for (unsigned i = 0; i < 3; i++) {
                const int32_t behind = osd_q15(video[4 * x + i] << 7, over[x].rgb.through);
                out[4 * x + i] = osd_to_byte((over[x].lane[i] + behind + 32) >> OSD_RGB_SHIFT);
            }
        }
        out[4 * x + 3] = 255;
    }
}

static int16_t sample_of(const osd_quad *quad, int16_t video, const osd_carrier *carrier,
                         size_t x) {
    const int32_t sum = quad->yuv.y * OSD_UNIT + quad->yuv.u * carrier->u[x % 4] +
                        quad->yuv.v * carrier->v[x % 4] + quad->yuv.through * video;
    return osd_to_word((sum + OSD_UNIT / 2) >> 14);
}

static void modulate(int16_t *out, const osd_quad *in, const osd_carrier *carrier, size_t count) {
    for (size_t x = 0; x < count; x++) {
        out[x] = sample_of(&in[x], 0, carrier, x);
    }
}

static void key_samples(int16_t *out, const osd_quad *over, const osd_tap *taps,
                        const int16_t *video, const osd_carrier *carrier, size_t count) {
    for (size_t x = 0; x < count; x++) {
        osd_quad quad;
        stretch(&quad, over, taps + x, 1);
        out[x] = sample_of(&quad, video[x], carrier, x);
    }
}

static void to_pixels(uint8_t *out, const osd_quad *in, const osd_matrix *matrix, size_t count) {
    const osd_matrix m = *matrix;
    for (size_t x = 0; x < count; x++) {
        for (unsigned i = 0; i < 3; i++) {
            const int16_t sum =
                (int16_t)(m.bias.lane[i] + osd_q15(in[x].lane[0], m.column[0].lane[i]) +
                          osd_q15(in[x].lane[1], m.column[1].lane[i]) +
                          osd_q15(in[x].lane[2], m.column[2].lane[i]));
            out[4 * x + i] = osd_to_byte((sum + 8) >> 4);
        }
        out[4 * x + 3] = 255;
    }
}

static void from_pixels(int16_t *restrict out, const uint8_t *restrict in, const osd_blend *blend,
                        size_t count) {
    const osd_blend by = *blend;
    for (size_t x = 0; x < count; x++) {
        out[x] = osd_to_word(
            (in[4 * x] * by.r + in[4 * x + 1] * by.g + in[4 * x + 2] * by.b + by.bias) >> by.shift);
    }
}

static void apply_filter(int16_t *restrict out, const int16_t *restrict in,
                         const osd_filter *filter, size_t count) {
    const osd_filter by = *filter;
    for (size_t x = 0; x < count; x++) {
        const int16_t *at = &in[x];
        int32_t sum = osd_q15(*at, by.gain[0]);
        for (ptrdiff_t k = 1; k < 4; k++) {
            sum +=
                osd_q15(at[-k * by.spacing], by.gain[k]) + osd_q15(at[k * by.spacing], by.gain[k]);
        }
        out[x] = (int16_t)sum;
    }
}

static void interleave(osd_quad *out, const int16_t *const planes[3], unsigned shift,
                       size_t count) {
    for (size_t x = 0; x < count; x++) {
        out[x] = (osd_quad){.lane = {planes[0][x], planes[1][x >> shift], planes[2][x >> shift]}};
    }
}

void osd_sum_columns(int16_t *out, const osd_row_sum *sum, size_t from, size_t count) {
    uint16_t *restrict total = memset(out + from, 0, (count - from) * sizeof *out);
    for (size_t i = 0; i < sum->rows; i++) {
        const uint8_t *row = sum->first + i * sum->stride + from;
        const uint16_t weight = sum->weight[i];
        for (size_t x = 0; x < count - from; x++) {
            total[x] = (uint16_t)(total[x] + row[x] * weight);
        }
    }
    for (size_t x = 0; x < count - from; x++) {
        total[x] /= 4;
    }
}

static void sum_rows(int16_t *out, const osd_row_sum *sum, size_t count) {
    osd_sum_columns(out, sum, 0, count);
}

const osd_kernels osd_plain_kernels = {
    .name = "plain C",
    .stretch = stretch,
    .key_pixels = key_pixels,
    .modulate = modulate,
    .key_samples = key_samples,
    .to_pixels = to_pixels,
    .from_pixels = from_pixels,
    .filter = apply_filter,
    .interleave = interleave,
    .sum_rows = sum_rows,
};

const osd_kernels *osd_choose_kernels(void) {
    const char *choice = getenv("OSDEMU_SIMD");
    const osd_kernels *vector =
        choice != NULL && osd_same_text(choice, "off") ? NULL : osd_avx2_kernels();
    return vector != NULL ? vector : osd_baseline_kernels();
}
