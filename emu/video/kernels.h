/* The inner loops. Each has a plain form and a vector form, and the two give the same bits. */
#ifndef OSD_EMU_VIDEO_KERNELS_H
#define OSD_EMU_VIDEO_KERNELS_H

#include <stddef.h>
#include <stdint.h>

enum {
    OSD_BLOCK = 16,     /* kernels round every count up to this, so buffers need that much slack */
    OSD_UNIT = 1 << 14, /* a gain of one */
    OSD_RGB_SHIFT = 6,  /* a quad's R, G and B are bytes times 64 */
    OSD_STEP_UV = 100   /* one step of a composite sample */
};

/* A colour, with the gain at which the input video shows through it. */
typedef union osd_quad {
    struct {
        int16_t r, g, b, through;
    } rgb;
    struct {
        int16_t y, u, v, through; /* in steps of OSD_STEP_UV from the pedestal */
    } yuv;
    int16_t lane[4];
} osd_quad;

/* An output lies `weight` / 32768 of the way from input `index` to the next. */
typedef struct osd_tap {
    uint16_t index;
    int16_t weight;
} osd_tap;

/* To R, G and B in 16ths of a byte: the bias, plus each lane times its column / 32768. */
typedef struct osd_matrix {
    osd_quad column[3];
    osd_quad bias;
} osd_matrix;

/* The subcarrier at four samples in a row, as the gains of U and V. */
typedef struct osd_carrier {
    int16_t u[4];
    int16_t v[4];
} osd_carrier;

/* One value of a pixel: (R, G and B times their factors + bias) >> shift. */
typedef struct osd_blend {
    int16_t r, g, b;
    int32_t bias;
    int shift;
} osd_blend;

/* A symmetrical filter: gain[k] / 32768 for the inputs k * spacing to either side. */
typedef struct osd_filter {
    int spacing;
    int16_t gain[4];
} osd_filter;

/* A low-pass to about a twelfth of the sample rate, with nothing left at a quarter or a half. */
extern const osd_filter osd_chroma_low_pass;

/* Rows of bytes to be added up, with weights that come to 256. */
typedef struct osd_row_sum {
    const uint8_t *first;
    size_t stride;
    const uint16_t *weight;
    size_t rows;
} osd_row_sum;

typedef struct osd_kernels {
    const char *name;

    void (*stretch)(osd_quad *out, const osd_quad *in, const osd_tap *taps, size_t count);

    /* Lays RGB quads over RGBA pixels. */
    void (*key_pixels)(uint8_t *out, const osd_quad *over, const uint8_t *video, size_t count);

    /* Turns YUV quads into composite samples. */
    void (*modulate)(int16_t *out, const osd_quad *in, const osd_carrier *carrier, size_t count);

    /* Stretches and modulates YUV quads in one pass, and lays them over the samples `video`. */
    void (*key_samples)(int16_t *out, const osd_quad *over, const osd_tap *taps,
                        const int16_t *video, const osd_carrier *carrier, size_t count);

    void (*to_pixels)(uint8_t *out, const osd_quad *in, const osd_matrix *matrix, size_t count);
    void (*from_pixels)(int16_t *out, const uint8_t *in, const osd_blend *blend, size_t count);

    void (*filter)(int16_t *out, const int16_t *in, const osd_filter *filter, size_t count);

    /* Makes quads of three planes. Each value of the last two serves 2^shift quads. */
    void (*interleave)(osd_quad *out, const int16_t *const planes[3], unsigned shift, size_t count);

    /* Gives bytes times 64. This one reads no further than `count`. */
    void (*sum_rows)(int16_t *out, const osd_row_sum *sum, size_t count);
} osd_kernels;

/* The plain sum_rows, from column `from` on. */
void osd_sum_columns(int16_t *out, const osd_row_sum *sum, size_t from, size_t count);

/* Gives `quads` the colours of the dots from `first` up to `end`. */
void osd_colour_dots(osd_quad *quads, const osd_quad palette[256], const uint8_t *ink, size_t first,
                     size_t end);

/* The fastest that this processor runs, or the baseline if OSDEMU_SIMD is "off". */
const osd_kernels *osd_choose_kernels(void);

extern const osd_kernels osd_plain_kernels;

/* What every processor of this family runs: SSE2, NEON, WebAssembly's vectors, or else plain C. */
const osd_kernels *osd_baseline_kernels(void);

/* NULL if the processor has no AVX2. */
const osd_kernels *osd_avx2_kernels(void);

/* a * b / 32768, rounded. */
static inline int32_t osd_q15(int32_t a, int32_t b) {
    return (a * b + (1 << 14)) >> 15;
}

static inline int32_t osd_clamp(int32_t value, int32_t least, int32_t most) {
    return value < least ? least : value > most ? most : value;
}

static inline uint8_t osd_to_byte(int32_t value) {
    return (uint8_t)osd_clamp(value, 0, 255);
}

static inline int16_t osd_to_word(int32_t value) {
    return (int16_t)osd_clamp(value, INT16_MIN, INT16_MAX);
}

static inline uint32_t osd_square_root(uint64_t value) {
    uint64_t root = 0;
    for (uint64_t bit = UINT64_C(1) << 31; bit != 0; bit >>= 1) {
        root |= (root | bit) * (root | bit) <= value ? bit : 0;
    }
    return (uint32_t)root;
}

#endif
