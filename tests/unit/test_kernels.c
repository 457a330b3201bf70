/* Each kind of vector code against the plain C, on random values over the range that callers use.
 */
#include "emu/video/kernels.h"
#include "tests/support/test.h"

enum {
    ROOM = 256,
    MOST = ROOM - 4 * OSD_BLOCK,
    ROUNDS = 200
};

typedef struct inputs {
    size_t count;
    osd_quad any[ROOM], colours[ROOM];
    osd_tap taps[ROOM];
    int16_t words[3][ROOM];
    uint8_t bytes[4 * ROOM];
    osd_matrix matrix;
    osd_carrier carrier;
    osd_blend blend;
    osd_filter filter;
    uint16_t weight[3];
    unsigned shift;
} inputs;

typedef struct outputs {
    osd_quad stretched[ROOM], interleaved[ROOM];
    uint8_t keyed[4 * ROOM], converted[4 * ROOM];
    int16_t modulated[ROOM], laid[ROOM], blended[ROOM], filtered[ROOM], summed[ROOM];
} outputs;

/* An eighth of the values lie at either end. */
static int16_t between(uint64_t *seed, int least, int most) {
    const unsigned pick = (unsigned)test_random(seed, 16);
    return (int16_t)(pick == 0   ? least
                     : pick == 1 ? most
                                 : least + (int)test_random(seed, (unsigned)(most - least + 1)));
}

static void fill_words(int16_t *words, size_t count, uint64_t *seed, int reach) {
    for (size_t i = 0; i < count; i++) {
        words[i] = between(seed, -reach, reach);
    }
}

static void make_inputs(inputs *in, uint64_t *seed) {
    in->count = 1 + test_random(seed, MOST);
    for (size_t x = 0; x < ROOM; x++) {
        fill_words(in->any[x].lane, 4, seed, OSD_UNIT);
        for (size_t i = 0; i < 4; i++) {
            in->colours[x].lane[i] = between(seed, 0, i < 3 ? 255 << OSD_RGB_SHIFT : OSD_UNIT);
            in->bytes[4 * x + i] = (uint8_t)between(seed, 0, 255);
        }
        in->taps[x] = (osd_tap){(uint16_t)between(seed, 0, ROOM - 2), between(seed, 0, INT16_MAX)};
    }
    for (size_t i = 0; i < 3; i++) {
        fill_words(in->words[i], ROOM, seed, INT16_MAX);
        fill_words(in->matrix.column[i].lane, 4, seed, INT16_MAX);
        in->weight[i] = (uint16_t)between(seed, 0, 85);
    }
    fill_words(in->matrix.bias.lane, 4, seed, INT16_MAX);
    fill_words(in->carrier.u, 4, seed, OSD_UNIT);
    fill_words(in->carrier.v, 4, seed, OSD_UNIT);
    fill_words(in->filter.gain, 4, seed, INT16_MAX);
    in->filter.spacing = between(seed, 1, 2);
    int16_t factors[4];
    fill_words(factors, 4, seed, INT16_MAX);
    in->blend =
        (osd_blend){factors[0], factors[1], factors[2], factors[3] * 256, between(seed, 8, 15)};
    in->shift = (unsigned)between(seed, 0, 2);
}

static void run(const osd_kernels *kernels, const inputs *in, outputs *out) {
    const int16_t *const planes[3] = {in->words[0], in->words[1], in->words[2]};
    kernels->stretch(out->stretched, in->any, in->taps, in->count);
    kernels->interleave(out->interleaved, planes, in->shift, in->count);
    kernels->key_pixels(out->keyed, in->colours, in->bytes, in->count);
    kernels->to_pixels(out->converted, in->any, &in->matrix, in->count);
    kernels->modulate(out->modulated, in->any, &in->carrier, in->count);
    kernels->key_samples(out->laid, in->any, in->taps, in->words[0], &in->carrier, in->count);
    kernels->from_pixels(out->blended, in->bytes, &in->blend, in->count);
    kernels->filter(out->filtered, in->words[1] + OSD_BLOCK, &in->filter, in->count);
    kernels->sum_rows(out->summed, &(osd_row_sum){in->bytes, ROOM, in->weight, 3}, in->count);
}

static void assert_same_as_plain(const osd_kernels *kernels) {
    static inputs in;
    static outputs plain;
    static outputs vector;
    uint64_t seed = 1;
    for (unsigned round = 0; round < ROUNDS; round++) {
        make_inputs(&in, &seed);
        run(&osd_plain_kernels, &in, &plain);
        run(kernels, &in, &vector);
        assert_memory_equal(vector.stretched, plain.stretched, in.count * sizeof(osd_quad));
        assert_memory_equal(vector.interleaved, plain.interleaved, in.count * sizeof(osd_quad));
        assert_memory_equal(vector.keyed, plain.keyed, in.count * 4);
        assert_memory_equal(vector.converted, plain.converted, in.count * 4);
        assert_memory_equal(vector.modulated, plain.modulated, in.count * sizeof(int16_t));
        assert_memory_equal(vector.laid, plain.laid, in.count * sizeof(int16_t));
        assert_memory_equal(vector.blended, plain.blended, in.count * sizeof(int16_t));
        assert_memory_equal(vector.filtered, plain.filtered, in.count * sizeof(int16_t));
        assert_memory_equal(vector.summed, plain.summed, in.count * sizeof(int16_t));
    }
}

TEST(the_baseline_kernels_give_the_same_bits_as_plain_c) {
    assert_same_as_plain(osd_baseline_kernels());
}

TEST(the_fastest_kernels_give_the_same_bits_as_plain_c) {
    assert_same_as_plain(osd_choose_kernels());
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_baseline_kernels_give_the_same_bits_as_plain_c),
        cmocka_unit_test(the_fastest_kernels_give_the_same_bits_as_plain_c),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
