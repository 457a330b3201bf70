#include "emu/video/composite.h"

/* The figures are those of ITU-R BT.470. */
enum {
    SAMPLE_HZ = 17734475,
    LOWEST_HZ = 3900000,
    HIGHEST_HZ = 4756000,
    BELL_HZ = 4286000,
    BELL_STEP_HZ = 4096,
    BELL_AMPLITUDE = 1643, /* 23% of white, peak to peak */
    FAINTEST = BELL_AMPLITUDE / 8,
    GROUP = 4,          /* samples that share one frequency; chroma changes more slowly */
    RADIAN_HZ = 2822529 /* turns the phase by a radian each sample */
};

typedef struct component {
    int32_t rest_hz;
    int32_t swing; /* hertz for each step of U or V, times 1024 */
    unsigned lane;
} component;

/* Db = 1.505 (B - Y) swings 230 kHz, and Dr = -1.902 (R - Y) swings 280 kHz. */
static const component blue = {4250000, 50420, 1};
static const component red = {4406250, -43514, 2};

static void make_sines(int16_t *sine) {
    /* One step's turn, times 2^30. No libm, whose last bits vary. */
    const int64_t step_cosine = 1073740561;
    const int64_t step_sine = 1647099;
    int64_t x = INT64_C(1) << 30;
    int64_t y = 0;
    for (unsigned i = 0; i < OSD_SECAM_SINES; i++) {
        sine[i] = osd_to_word((int32_t)((y + (1 << 14)) >> 15));
        const int64_t next_x = (x * step_cosine - y * step_sine) >> 30;
        y = (x * step_sine + y * step_cosine) >> 30;
        x = next_x;
    }
}

void osd_secam_init(osd_secam_tables *tables) {
    make_sines(tables->sine);
    /* The bell: |1 + 16jF| / |1 + 1.26jF|, where F = f / f0 - f0 / f. */
    for (unsigned i = 0; i < OSD_SECAM_BELL_STEPS; i++) {
        const int64_t hz = LOWEST_HZ + i * BELL_STEP_HZ;
        const int64_t f = hz * 65536 / BELL_HZ - BELL_HZ * INT64_C(65536) / hz;
        const int64_t one = INT64_C(1) << 32;
        tables->amplitude[i] =
            (int16_t)((int64_t)BELL_AMPLITUDE * osd_square_root((uint64_t)(one + 256 * f * f)) /
                      osd_square_root((uint64_t)(one + 15876 * f * f / 10000)));
    }
}

typedef struct oscillator {
    uint32_t phase; /* 2^32 to a cycle */
    uint32_t step;
    int32_t amplitude;
} oscillator;

static void tune(oscillator *carrier, const osd_secam_tables *tables, int32_t wanted_hz) {
    const uint32_t hz = (uint32_t)osd_clamp(wanted_hz, LOWEST_HZ, HIGHEST_HZ);
    carrier->step = (uint32_t)(hz * ((UINT64_C(1) << 52) / SAMPLE_HZ) >> 20);
    carrier->amplitude = tables->amplitude[(hz - LOWEST_HZ) / BELL_STEP_HZ];
}

static int32_t next_sample(oscillator *carrier, const osd_secam_tables *tables) {
    const uint32_t phase = carrier->phase;
    carrier->phase += carrier->step;
    return osd_q15(carrier->amplitude, tables->sine[phase >> 20]);
}

void osd_secam_modulate(const osd_secam_tables *tables, const osd_quad *active, int64_t line_count,
                        int64_t field_number, int16_t *line) {
    const osd_standard_info *standard = osd_standard_of(OSD_SECAM);
    const size_t first = osd_sample_at(standard, standard->scan->active_start_ns);
    const size_t end = osd_sample_at(standard, standard->scan->active_end_ns);
    const component part = line_count % 2 == 0 ? red : blue;
    /* The carrier starts inverted on every third line, and in every other field. */
    const bool inverted = (line_count % 3 == 2) != (field_number % 2 == 1);
    oscillator carrier = {.phase = inverted ? UINT32_C(1) << 31 : 0};
    tune(&carrier, tables, part.rest_hz);
    for (size_t x = osd_sample_at(standard, standard->burst_start_ns); x < first; x++) {
        line[x] = (int16_t)next_sample(&carrier, tables);
    }
    /* Three times the swing, less twice its low-pass at 255 kHz, is the 85 kHz pre-emphasis. */
    int32_t slow_hz = 0;
    for (size_t x = first; x < end; x += GROUP, active += GROUP) {
        const int32_t swing_hz = (active[1].lane[part.lane] * part.swing + 512) >> 10;
        const int32_t before_hz = slow_hz;
        slow_hz += ((swing_hz - slow_hz) * 39 + 64) >> 7;
        tune(&carrier, tables, part.rest_hz + 3 * swing_hz - before_hz - slow_hz);
        for (size_t i = 0; i < GROUP; i++) {
            line[x + i] = (int16_t)(active[i].yuv.y + next_sample(&carrier, tables));
        }
    }
}

/* From the phase's turn between the samples beside `x`; 0 if there is next to no carrier. */
static inline int32_t frequency_hz(const int16_t *real, const int16_t *imaginary, size_t x) {
    const int64_t along =
        (int64_t)real[x - 1] * real[x + 1] + (int64_t)imaginary[x - 1] * imaginary[x + 1];
    const int64_t across =
        (int64_t)real[x - 1] * imaginary[x + 1] - (int64_t)imaginary[x - 1] * real[x + 1];
    if (along < FAINTEST * FAINTEST) {
        return 0;
    }
    /* Within the band, two terms of the arc tangent's series will do, with the second trimmed. */
    const int64_t t = osd_clamp((int32_t)(across * 16384 / along), -8192, 8192);
    const int64_t angle = t - (t * t * t * 82 >> 36);
    return osd_clamp(SAMPLE_HZ / 4 + (int32_t)(angle * RADIAN_HZ >> 15), LOWEST_HZ, HIGHEST_HZ);
}

osd_secam_line osd_secam_demodulate(const int16_t *real, const int16_t *imaginary,
                                    int16_t *difference) {
    const osd_standard_info *standard = osd_standard_of(OSD_SECAM);
    const unsigned first = osd_sample_at(standard, standard->scan->active_start_ns);
    const unsigned end = osd_sample_at(standard, standard->scan->active_end_ns);
    const unsigned porch = (osd_sample_at(standard, standard->burst_start_ns) + first) / 2;
    const int32_t porch_hz = frequency_hz(real, imaginary, porch);
    if (porch_hz == 0) {
        return OSD_SECAM_NO_CARRIER;
    }
    const component *part = porch_hz > (red.rest_hz + blue.rest_hz) / 2 ? &red : &blue;
    /* The de-emphasis: a third of the swing and two thirds of its low-pass at 85 kHz. */
    const int64_t steps_per_hz = (INT64_C(1) << 34) / (3 * part->swing);
    int32_t slow_hz = 0;
    for (size_t x = first; x < end; x += GROUP) {
        const int32_t hz = frequency_hz(real, imaginary, x + 1);
        const int32_t swing_hz = hz != 0 ? hz - part->rest_hz : 0;
        const int32_t before_hz = slow_hz;
        slow_hz += ((swing_hz - slow_hz) * 225 + 1024) >> 11;
        for (size_t i = 0; i < GROUP; i++) {
            difference[x + i] = (int16_t)((swing_hz + before_hz + slow_hz) * steps_per_hz >> 24);
        }
    }
    return part == &red ? OSD_SECAM_V : OSD_SECAM_U;
}
