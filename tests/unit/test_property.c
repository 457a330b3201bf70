/* Random commands at random times: the fast renderer against the plain model, and against itself
 * with time sliced in other ways. A failure prints its seed. */
#include "core/chip.h"
#include "core/pins.h"
#include "core/switches.h"
#include "tests/support/plain_model.h"
#include "tests/support/test.h"

#include <string.h>

enum {
    FIELDS = 20, /* enough for the fast blink to turn */
    SEEDS = 3,
    MAX_EVENTS = 400000
};

typedef struct trial {
    uint64_t seed;
    unsigned first_seed;
    const osd_part *part;
    plain_bench bench;
    uint8_t font_rom[OSD_FONT_BYTES];
    uint8_t line_rom[OSD_LINE_ROM_BYTES];
    osd_event events[MAX_EVENTS];
    int64_t now_ps;
    uint32_t other_pins;
    osd_font font;
    osd_field field;
    osd_field expected[FIELDS];
    osd_field drawn[FIELDS];
} trial;

static trial the_trial;

static unsigned roll(trial *t, unsigned bound) {
    return test_random(&t->seed, bound);
}

static void edge(trial *t, unsigned cs, unsigned sclk, unsigned sin) {
    t->now_ps += 1 + roll(t, 900000);
    t->events[t->bench.event_count++] = (osd_event){
        t->now_ps, t->other_pins | cs << OSD_PIN_CS | sclk << OSD_PIN_SCLK | sin << OSD_PIN_SIN};
}

static void word(trial *t, unsigned value) {
    for (unsigned bit = 0; bit < t->part->word_bits; bit++) {
        edge(t, 0, 0, value >> bit & 1);
        edge(t, 0, 1, value >> bit & 1);
    }
}

/* Any bits at all, but the ones that blank the picture are rare. */
static unsigned command_bits(trial *t, const osd_command *command) {
    uint16_t reg[OSD_REG_COUNT];
    for (unsigned i = 0; i < OSD_REG_COUNT; i++) {
        reg[i] = (uint16_t)roll(t, 2048);
    }
    reg[OSD_REG_SYSRST] = roll(t, 40) == 0;
    reg[OSD_REG_RAMERS] = roll(t, 20) == 0;
    reg[OSD_REG_MUT] = roll(t, 12) == 0;
    reg[OSD_REG_DSPON] = roll(t, 12) != 0;
    reg[OSD_REG_VP] &= t->part->v_step == 4 && roll(t, 2) == 0 ? 15 : 63;
    return osd_command_pack(command, reg);
}

static void random_transfer(trial *t) {
    const osd_part *part = t->part;
    const bool wide = part->word_bits == 16;
    if (roll(t, 3) == 0) {
        word(t, wide ? roll(t, 0xB0 - 30) : 0x80 | roll(t, 12));
        if (!wide) {
            word(t, roll(t, 24));
            word(t, 0x90 | roll(t, 4));
        }
        for (unsigned left = roll(t, 30); left > 0; left--) {
            static const uint8_t spaces[] = {0x7F, 0xFE, 0xFF};
            word(t, roll(t, 6) == 0 ? spaces[roll(t, 3)] : roll(t, 256));
        }
    } else {
        const unsigned last = part->command_count - 1U;
        const osd_command *command =
            &part->commands[last - roll(t, wide && roll(t, 2) ? 4 : last + 1)];
        const unsigned bits = command_bits(t, command);
        word(t, wide ? command->code : command->code | bits >> 8);
        word(t, wide ? bits : bits & 0x7F);
    }
    edge(t, 1, roll(t, 2), roll(t, 2));
}

static trial *make_trial(const osd_part *part, unsigned seed, bool shake_pins) {
    trial *t = &the_trial;
    t->part = part;
    t->seed = t->first_seed = seed * 100003 + part->number;
    t->now_ps = 0;
    t->other_pins = OSD_PINS_IDLE & ~7U;
    t->bench = (plain_bench){.part = (int)part->number,
                             .board = {.options = OSD_BOARD_RANDOM_RAM,
                                       .ram_seed = seed,
                                       .dot_clock_hz = 5000000 + roll(t, 5000001)},
                             .font = t->font_rom,
                             .line_rom = t->line_rom,
                             .events = t->events};
    for (size_t i = 0; i < sizeof t->font_rom; i++) {
        const unsigned dots = roll(t, 256);
        t->font_rom[i] = (uint8_t)(dots & roll(t, 256));
    }
    for (size_t i = 0; i < sizeof t->line_rom; i++) {
        t->line_rom[i] = (uint8_t)roll(t, 256);
    }
    assert_int_equal(osd_font_init(&t->font, t->font_rom, sizeof t->font_rom), OSD_OK);
    t->bench.board.crystal_hz = shake_pins && seed % 2 != 0 ? 7000000 + roll(t, 11000000) : 0;
    while (t->now_ps < FIELDS * 20 * OSD_MS && t->bench.event_count < MAX_EVENTS - 2000) {
        random_transfer(t);
        t->now_ps += (int64_t)roll(t, 400000) * 1000;
        for (unsigned left = shake_pins && roll(t, 20) == 0 ? roll(t, 8) : 0; left > 0; left--) {
            t->other_pins ^= OSD_PIN_BIT(OSD_PIN_RST + roll(t, OSD_PIN_VSYNC + 1 - OSD_PIN_RST));
            t->now_ps += roll(t, 40000000);
            edge(t, 1, 1, 1);
            t->other_pins |= OSD_PIN_BIT(OSD_PIN_RST);
        }
    }
    return t;
}

/* Each choice of each switch comes once in any OSD_MOST_CHOICES rounds, in random company. */
static void choose_readings(trial *t, unsigned round) {
    uint64_t seed = t->part->number + round / OSD_MOST_CHOICES;
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        const unsigned count = osd_switches[i].concerns(t->part) ? osd_switches[i].choice_count : 1;
        t->bench.board.reading[i] = (uint8_t)((test_random(&seed, count) + round) % count);
    }
}

static void keep_field(void *user, const osd_field *field) {
    if (field->number < FIELDS) {
        ((osd_field *)user)[field->number] = *field;
    }
}

static void check_line(void *user, const osd_field *field, unsigned line) {
    (void)user;
    assert_int_equal(field->lines_done, line + 1);
}

typedef enum slicing {
    AT_EVENTS,
    AT_RANDOM,
    THROUGH_SNAPSHOTS,
    LINE_BY_LINE, /* a line callback keeps the core from drawing several lines at once */
    WITHOUT_SCREEN
} slicing;

typedef struct snapshot {
    size_t size;
    uint8_t bytes[OSD_SNAPSHOT_MAX_BYTES];
} snapshot;

static void play(trial *t, slicing how, osd_field *fields, snapshot *last) {
    const osd_screen drawing = {&t->font,   &t->field, how == LINE_BY_LINE ? check_line : NULL,
                                keep_field, fields,    {0}};
    const osd_screen *screen = how == WITHOUT_SCREEN ? NULL : &drawing;
    osd_chip chip;
    memset(fields, 0, sizeof t->drawn);
    memset(&t->field, 0, sizeof t->field);
    assert_int_equal(osd_init(&chip, t->part->name, &t->bench.board), OSD_OK);
    osd_set_line_rom(&chip, t->line_rom);
    for (const osd_event *event = t->events; event < t->events + t->bench.event_count; event++) {
        while (how == AT_RANDOM && roll(t, 3) != 0) {
            const int64_t gap_ps = event->time_ps - osd_now_ps(&chip);
            osd_run(&chip, screen, osd_now_ps(&chip) + roll(t, (uint32_t)gap_ps + 1));
        }
        if (how == THROUGH_SNAPSHOTS && roll(t, 400) == 0) {
            osd_run(&chip, screen, osd_now_ps(&chip));
            last->size = osd_save(&chip, last->bytes, sizeof last->bytes);
            memset(&chip, 0xA5, sizeof chip);
            assert_int_equal(osd_load(&chip, last->bytes, last->size), OSD_OK);
        }
        osd_set_pins(&chip, screen, event->time_ps, event->pins);
    }
    osd_run(&chip, screen, t->now_ps + FIELDS * 20 * OSD_MS);
    last->size = osd_save(&chip, last->bytes, sizeof last->bytes);
}

/* Returns how many character dots there were. */
static long compare(const trial *t) {
    long characters = 0;
    for (int f = 0; f < FIELDS; f++) {
        const osd_field *want = &t->expected[f];
        const osd_field *got = &t->drawn[f];
        assert_int_equal(got->standard, want->standard);
        assert_int_equal(got->lines, want->lines);
        for (int y = 0; y < want->lines; y++) {
            assert_in_range(got->line[y].start_ps - want->line[y].start_ps + 1, 0, 2);
            assert_int_equal(got->line[y].dots, want->line[y].dots);
            for (int x = 0; x < want->line[y].dots; x++) {
                const uint8_t ink = got->ink[y][x];
                if (want->ink[y][x] == PLAIN_BLANKING ? ink < OSD_INK_BLANK || ink > OSD_INK_BURST
                                                      : ink != want->ink[y][x]) {
                    fail_msg("%s seed %u: field %d line %d dot %d is %02X, not %02X", t->part->name,
                             t->first_seed, f, y, x, ink, want->ink[y][x]);
                }
                characters += osd_ink_is_character(ink);
            }
        }
    }
    return characters;
}

static void compare_line_records(const trial *t) {
    for (int f = 0; f < FIELDS; f++) {
        for (int y = 0; y < t->expected[f].lines; y++) {
            const osd_line *want = &t->expected[f].line[y];
            const osd_line *got = &t->drawn[f].line[y];
            assert_int_equal(got->start_ps, want->start_ps);
            assert_int_equal(got->dot_clock_hz, want->dot_clock_hz);
            assert_int_equal(got->row, want->row);
        }
    }
}

TEST(the_fast_renderer_agrees_with_the_plain_model) {
    static snapshot last;
    for (unsigned i = 0; i < osd_part_count * SEEDS; i++) {
        trial *t = make_trial(osd_parts[i % osd_part_count], i, false);
        plain_draw(&t->bench, t->expected, FIELDS);
        play(t, AT_EVENTS, t->drawn, &last);
        assert_true(compare(t) > 20000); /* or the trial showed too little to prove anything */
    }
}

TEST(they_agree_on_any_readings_too) {
    static snapshot last;
    for (unsigned i = 0; i < osd_all_part_count * OSD_MOST_CHOICES; i++) {
        trial *t = make_trial(osd_parts[i % osd_all_part_count], 300 + i, false);
        choose_readings(t, i / osd_all_part_count);
        plain_draw(&t->bench, t->expected, FIELDS);
        play(t, THROUGH_SNAPSHOTS, t->drawn, &last);
        assert_true(compare(t) > 20000);
    }
}

TEST(any_slicing_of_time_gives_the_same_dots_and_state) {
    static snapshot first;
    static snapshot other;
    for (unsigned i = 0; i < osd_part_count * SEEDS; i++) {
        trial *t = make_trial(osd_parts[i % osd_part_count], 100 + i, true);
        if (i >= osd_part_count) {
            choose_readings(t, i / osd_part_count);
        }
        play(t, AT_EVENTS, t->expected, &first);
        for (slicing how = AT_RANDOM; how <= WITHOUT_SCREEN; how++) {
            play(t, how, t->drawn, &other);
            assert_int_equal(other.size, first.size);
            assert_memory_equal(other.bytes, first.bytes, first.size);
            if (how != WITHOUT_SCREEN) {
                compare(t);
                compare_line_records(t);
            }
        }
    }
}

static void save_after_pause(osd_chip chip, const osd_screen *screen, int64_t pause_ps,
                             snapshot *saved) {
    osd_run(&chip, screen, osd_now_ps(&chip) + pause_ps);
    saved->size = osd_save(&chip, saved->bytes, sizeof saved->bytes);
}

/* With no screen, the core skips whole frames of a pause. */
TEST(a_long_pause_gives_the_same_state_with_a_screen_and_without) {
    static snapshot drawn;
    static snapshot skipped;
    for (unsigned i = 0; i < osd_all_part_count * SEEDS; i++) {
        trial *t = make_trial(osd_parts[i % osd_all_part_count], 400 + i, true);
        const osd_screen screen = {.font = &t->font, .field = &t->field};
        osd_chip chip;
        assert_int_equal(osd_init(&chip, t->part->name, &t->bench.board), OSD_OK);
        for (size_t e = 0; e < t->bench.event_count; e++) {
            osd_set_pins(&chip, NULL, t->events[e].time_ps, t->events[e].pins);
            if (roll(t, 5000) == 0) {
                const int64_t pause_ps = roll(t, 150000) * OSD_US;
                save_after_pause(chip, &screen, pause_ps, &drawn);
                save_after_pause(chip, NULL, pause_ps, &skipped);
                assert_memory_equal(skipped.bytes, drawn.bytes, drawn.size);
            }
        }
    }
}

TEST(no_pin_changes_before_the_time_that_its_sample_promises) {
    for (unsigned i = 0; i < osd_part_count; i++) {
        trial *t = make_trial(osd_parts[i], 200 + 2 * i, true);
        osd_chip chip;
        t->bench.board.options |= t->part->board_options & OSD_BOARD_CHABLK_PIN;
        assert_int_equal(osd_init(&chip, t->part->name, &t->bench.board), OSD_OK);
        for (size_t e = 0; e < t->bench.event_count; e++) {
            osd_set_pins(&chip, NULL, t->events[e].time_ps, t->events[e].pins);
            if (roll(t, 40) != 0) {
                continue;
            }
            osd_chip later = chip;
            osd_pin_sample now;
            osd_pin_sample then;
            osd_sample_pins(&chip, &t->font, &now);
            assert_true(now.until_ps > osd_now_ps(&chip));
            osd_run(&later, NULL, now.until_ps - 1);
            osd_sample_pins(&later, &t->font, &then);
            assert_memory_equal(now.level, then.level, sizeof now.level);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_fast_renderer_agrees_with_the_plain_model),
        cmocka_unit_test(they_agree_on_any_readings_too),
        cmocka_unit_test(any_slicing_of_time_gives_the_same_dots_and_state),
        cmocka_unit_test(a_long_pause_gives_the_same_state_with_a_screen_and_without),
        cmocka_unit_test(no_pin_changes_before_the_time_that_its_sample_promises),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
