/* The kernels as vector code, for a file to compile with one kind of vector. Each loop is written
 * for one part of a vector; a second part does the same to the outputs that follow. */
#ifndef OSD_EMU_VIDEO_KERNELS_VECTOR_H
#define OSD_EMU_VIDEO_KERNELS_VECTOR_H

#include "emu/video/kernels.h"
#include "emu/video/vector.h"

#ifdef OSD_VECTOR_NAME

/* Words wrap round, as in the plain kernels. */
VECTOR words add(words a, words b) {
    return (words)((unsigned_words)a + (unsigned_words)b);
}

VECTOR words repeat(const int16_t quad[4]) {
    int64_t lanes;
    memcpy(&lanes, quad, sizeof lanes);
    return (words)((quads){0} + lanes);
}

VECTOR words repeat_pair(int16_t first, int16_t second) {
    return (words)((pairs){0} + (second * 65536 + (uint16_t)first));
}

/* The second part takes the taps `apart` further on. */
VECTOR words stretch_two(const osd_quad *in, const osd_tap *taps, size_t apart, words weights) {
    (void)apart;
    const words even = LOAD_PARTS(&in[taps[0].index], &in[taps[apart].index]);
    const words odd = LOAD_PARTS(&in[taps[1].index], &in[taps[apart + 1].index]);
    const words first = PICK_QUADS(even, odd, 0, 2);
    const words second = PICK_QUADS(even, odd, 1, 3);
    const words step = (words)((unsigned_words)second - (unsigned_words)first);
    return add(first, q15(step, PICK_PAIRS(weights, weights, 1, 1, 3, 3)));
}

VECTOR void stretch(osd_quad *out, const osd_quad *in, const osd_tap *taps, size_t count) {
    for (size_t x = 0; x < count; x += 4 * PARTS) {
        const words four = load(taps + x);
        STORE_PARTS(out + x, out + x + 4, stretch_two(in, taps + x, 4, zip_low(four, four)));
        STORE_PARTS(out + x + 2, out + x + 6,
                    stretch_two(in, taps + x + 2, 4, zip_high(four, four)));
    }
}

VECTOR void store_pixels(uint8_t *out, words left, words right) {
    store(out, NARROW_WORDS(left, right) | repeat_pair(0, ~0xFF));
}

VECTOR words key_two(const osd_quad *over, words video) {
    const words two = LOAD_PARTS(over, over + 4);
    const words sum = add(two, q15(video << 7, SPREAD(two, 3)));
    return ((sum >> (OSD_RGB_SHIFT - 1)) + 1) >> 1;
}

VECTOR void key_pixels(uint8_t *out, const osd_quad *over, const uint8_t *video, size_t count) {
    for (size_t x = 0; x < count; x += 4 * PARTS) {
        const words four = load(video + 4 * x);
        store_pixels(out + 4 * x, key_two(over + x, WIDEN_LOW(four)),
                     key_two(over + x + 2, WIDEN_HIGH(four)));
    }
}

/* The gains are in pairs: for Y and U, and for V and `through`. */
VECTOR pairs weigh_four(words left, words right, words first_gains, words last_gains) {
    const words first = PICK_PAIRS(left, right, 0, 2, 4, 6);
    const words last = PICK_PAIRS(left, right, 1, 3, 5, 7);
    return (DOT(first, first_gains) + DOT(last, last_gains) + OSD_UNIT / 2) >> 14;
}

VECTOR void modulate(int16_t *out, const osd_quad *in, const osd_carrier *carrier, size_t count) {
    const words y_and_u = zip_low(repeat_pair(OSD_UNIT, OSD_UNIT), repeat(carrier->u));
    const words v = zip_low(repeat(carrier->v), (words){0});
    for (const osd_quad *end = in + count; in < end; in += 8 * PARTS, out += 8 * PARTS) {
        store(out, NARROW_PAIRS(
                       weigh_four(LOAD_PARTS(in, in + 8), LOAD_PARTS(in + 2, in + 10), y_and_u, v),
                       weigh_four(LOAD_PARTS(in + 4, in + 12), LOAD_PARTS(in + 6, in + 14), y_and_u,
                                  v)));
    }
}

VECTOR pairs key_four(const osd_quad *over, const osd_tap *taps, words first_gains,
                      words last_gains) {
    const words four = LOAD_PARTS(taps, taps + 8);
    return weigh_four(stretch_two(over, taps, 8, zip_low(four, four)),
                      stretch_two(over, taps + 2, 8, zip_high(four, four)), first_gains,
                      last_gains);
}

VECTOR void key_samples(int16_t *out, const osd_quad *over, const osd_tap *taps,
                        const int16_t *video, const osd_carrier *carrier, size_t count) {
    const words y_and_u = zip_low(repeat_pair(OSD_UNIT, OSD_UNIT), repeat(carrier->u));
    const words v = repeat(carrier->v);
    for (size_t x = 0; x < count; x += 8 * PARTS) {
        const words behind = load(video + x);
        store(out + x, NARROW_PAIRS(key_four(over, taps + x, y_and_u, zip_low(v, behind)),
                                    key_four(over, taps + x + 4, y_and_u, zip_high(v, behind))));
    }
}

VECTOR words convert_two(const osd_quad *in, const words columns[3], words bias) {
    const words two = LOAD_PARTS(in, in + 4);
    const words sum = add(add(bias, q15(SPREAD(two, 0), columns[0])),
                          add(q15(SPREAD(two, 1), columns[1]), q15(SPREAD(two, 2), columns[2])));
    return ((sum >> 3) + 1) >> 1;
}

VECTOR void to_pixels(uint8_t *out, const osd_quad *in, const osd_matrix *matrix, size_t count) {
    const words columns[3] = {repeat(matrix->column[0].lane), repeat(matrix->column[1].lane),
                              repeat(matrix->column[2].lane)};
    const words bias = repeat(matrix->bias.lane);
    for (size_t x = 0; x < count; x += 4 * PARTS) {
        store_pixels(out + 4 * x, convert_two(in + x, columns, bias),
                     convert_two(in + x + 2, columns, bias));
    }
}

VECTOR pairs blend_four(const uint8_t *in, const osd_blend *by) {
    const words pixels = LOAD_PARTS(in, in + 32);
    const pairs red_and_blue = DOT(pixels & 0xFF, repeat_pair(by->r, by->b));
    const pairs green = DOT((unsigned_words)pixels >> 8, repeat_pair(by->g, 0));
    return (red_and_blue + green + by->bias) >> by->shift;
}

VECTOR void from_pixels(int16_t *out, const uint8_t *in, const osd_blend *blend, size_t count) {
    const osd_blend by = *blend;
    for (size_t x = 0; x < count; x += 8 * PARTS) {
        store(out + x, NARROW_PAIRS(blend_four(in + 4 * x, &by), blend_four(in + 4 * x + 16, &by)));
    }
}

VECTOR words scaled(const int16_t *in, int16_t gain) {
    return q15(load(in), (words){0} + gain);
}

VECTOR void apply_filter(int16_t *out, const int16_t *in, const osd_filter *filter, size_t count) {
    const osd_filter by = *filter;
    for (size_t x = 0; x < count; x += 8 * PARTS) {
        words sum = scaled(in + x, by.gain[0]);
        for (ptrdiff_t k = 1; k < 4; k++) {
            sum = add(sum, add(scaled(in + x - k * by.spacing, by.gain[k]),
                               scaled(in + x + k * by.spacing, by.gain[k])));
        }
        store(out + x, sum);
    }
}

/* The values of a plane for the eight quads from `x` on. */
VECTOR words shared_values(const int16_t *plane, size_t x, unsigned shift) {
    words values = LOAD_PARTS(plane + (x >> shift), plane + ((x + 8) >> shift));
    for (unsigned i = 0; i < shift; i++) {
        values = zip_low(values, values);
    }
    return values;
}

VECTOR void store_four_quads(osd_quad *out, words first_pairs, words last_pairs) {
    STORE_PARTS(out, out + 8, PICK_PAIRS(first_pairs, last_pairs, 0, 4, 1, 5));
    STORE_PARTS(out + 2, out + 10, PICK_PAIRS(first_pairs, last_pairs, 2, 6, 3, 7));
}

VECTOR void interleave(osd_quad *out, const int16_t *const planes[3], unsigned shift,
                       size_t count) {
    const int16_t *const in[3] = {planes[0], planes[1], planes[2]};
    for (size_t x = 0; x < count; x += 8 * PARTS) {
        const words first = load(in[0] + x);
        const words second = shared_values(in[1], x, shift);
        const words third = shared_values(in[2], x, shift);
        store_four_quads(out + x, zip_low(first, second), zip_low(third, (words){0}));
        store_four_quads(out + x + 4, zip_high(first, second), zip_high(third, (words){0}));
    }
}

VECTOR void sum_rows(int16_t *out, const osd_row_sum *sum, size_t count) {
    const osd_row_sum by = *sum;
    size_t x = 0;
    for (; x + 16 * PARTS <= count; x += 16 * PARTS) {
        unsigned_words left = {0};
        unsigned_words right = {0};
        for (size_t row = 0; row < by.rows; row++) {
            const words sixteen = load(by.first + row * by.stride + x);
            left += (unsigned_words)WIDEN_LOW(sixteen) * by.weight[row];
            right += (unsigned_words)WIDEN_HIGH(sixteen) * by.weight[row];
        }
        STORE_PARTS(out + x, out + x + 16, (words)(left >> 2));
        STORE_PARTS(out + x + 8, out + x + 24, (words)(right >> 2));
    }
    osd_sum_columns(out, sum, x, count);
}

static const osd_kernels vector_kernels = {
    .name = OSD_VECTOR_NAME,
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

#endif

#endif
