/* A converted trace is the same trace: the same words, and from a script the same dots. */
#include "emu/tools/convert/convert.h"
#include "emu/tools/convert/vcd_writer.h"
#include "tests/support/test.h"

#include "emu/replay/replay.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FIELDS = 8
};

/* Writes a host with an uneven clock, pin by pin. */
typedef struct host {
    FILE *file;
    const osd_part *part;
    uint64_t seed;
    uint32_t half_ps, jitter_ps;
} host;

static uint32_t chance(host *h, uint32_t bound) {
    return test_random(&h->seed, bound);
}

static void pause_for(host *h, uint32_t least_ps, uint32_t spread_ps) {
    fprintf(h->file, "wait %" PRIu32 "ps\n", least_ps + chance(h, spread_ps + 1));
}

static void send_bits(host *h, unsigned word, unsigned bits) {
    for (unsigned bit = 0; bit < bits; bit++) {
        fprintf(h->file, "pin SCLK 0 SIN %u\n", word >> bit & 1);
        pause_for(h, h->half_ps, h->jitter_ps);
        fputs("pin SCLK 1\n", h->file);
        pause_for(h, h->half_ps, h->jitter_ps);
        if (chance(h, 6000) == 0) {
            fputs(chance(h, 4) == 0 ? "reset\n" : "pin VSYNC 0\nwait 1us\npin VSYNC 1\n", h->file);
        }
    }
    pause_for(h, 0, 8 * h->jitter_ps);
}

static void send(host *h, unsigned word) {
    send_bits(h, word, h->part->word_bits);
}

/* Mostly with the display on and not muted, so that the words show. */
static void send_command(host *h) {
    const osd_command *command = &h->part->commands[chance(h, h->part->command_count)];
    uint16_t reg[OSD_REG_COUNT];
    for (unsigned i = 0; i < OSD_REG_COUNT; i++) {
        reg[i] = (uint16_t)chance(h, i >= OSD_REG_LINE1 && i <= OSD_REG_LINE12 ? 200 : 64);
    }
    reg[OSD_REG_SYSRST] = chance(h, 30) == 0;
    reg[OSD_REG_RAMERS] = chance(h, 5) == 0;
    reg[OSD_REG_MUT] = chance(h, 10) == 0;
    reg[OSD_REG_DSPON] = chance(h, 5) != 0;
    const unsigned bits = osd_command_pack(command, reg);
    send(h, command->code | (h->part->has_line_rom ? 0 : bits >> 8));
    send(h, h->part->has_line_rom ? bits : bits & 0xFF);
}

static void send_text(host *h) {
    if (h->part->has_line_rom) {
        send(h, chance(h, 140));
    } else {
        send(h, 0x80 + chance(h, 13));
        send(h, chance(h, 25));
        send(h, 0x90 + chance(h, 4));
    }
    for (unsigned left = chance(h, 150) == 0 && !h->part->has_line_rom ? 600 : chance(h, 30);
         left > 0; left--) {
        send(h, chance(h, 256));
    }
}

static const char *write_trace(const char *name, const osd_part *part, uint64_t seed,
                               unsigned transfers) {
    static const uint32_t halves_ps[] = {40000, 250000, 500000, 2000000};
    const char *path = test_path(name);
    host h = {.file = fopen(path, "w"), .part = part, .seed = seed};
    assert_non_null(h.file);
    fprintf(h.file, "chip %s\n", part->name);
    for (unsigned i = 0; i < transfers; i++) {
        h.half_ps = halves_ps[chance(&h, OSD_COUNT(halves_ps))];
        h.jitter_ps = chance(&h, 2) * h.half_ps / 4;
        fputs("pin CS 0\n", h.file);
        pause_for(&h, h.half_ps, 0);
        do {
            (chance(&h, 2) == 0 ? send_command : send_text)(&h);
        } while (chance(&h, 5) == 0);
        send_bits(&h, chance(&h, 256), chance(&h, 20) == 0 ? chance(&h, 8) : 0);
        pause_for(&h, 1000, 4000000);
        fputs("pin CS 1\n", h.file);
        pause_for(&h, 1000, chance(&h, 2) == 0 ? 5000000 : 1000000000);
    }
    fclose(h.file);
    return path;
}

typedef struct outcome {
    uint64_t words; /* a hash, like each field's */
    uint64_t dots[FIELDS];
    int64_t end_ps;
} outcome;

static uint64_t mix(uint64_t hash, uint64_t value) {
    return (hash ^ value) * UINT64_C(0x100000001B3) + 1;
}

static void hash_line(void *user, const osd_field *field, unsigned line) {
    uint64_t *hash = &((outcome *)user)->dots[field->number % FIELDS];
    *hash = mix(*hash, (uint64_t)field->line[line].start_ps);
    for (unsigned dot = 0; dot < field->line[line].dots; dot++) {
        *hash = mix(*hash, field->ink[line][dot]);
    }
}

static void hash_word(void *user, const osd_replay *replay, const osd_word *word) {
    outcome *result = user;
    if (osd_now_ps(&replay->chip) > 0) { /* not those that restore --init */
        result->words = mix(mix(result->words, word->value), word->kind);
    }
}

static outcome play(const char *path, const osd_setup *setup, bool draw) {
    static osd_field field;
    outcome result = {0};
    osd_error error;
    osd_replay *replay = osd_replay_open(path, setup, NULL, &error);
    assert_ok(replay != NULL, error);
    assert_non_null(replay);
    const osd_screen screen = {&replay->face.font, &field, .on_line = hash_line, .user = &result};
    replay->screen = draw ? &screen : NULL;
    osd_replay_observe(replay, (osd_observer){.on_word = hash_word, .user = &result});
    assert_ok(osd_replay_finish(replay, &error), error);
    result.end_ps = osd_now_ps(&replay->chip);
    osd_run_field(&replay->chip, replay->screen);
    osd_replay_close(replay);
    return result;
}

static const char *convert(const char *path, const osd_setup *setup, const char *name) {
    osd_error error;
    const char *target = test_path(name);
    assert_ok(osd_convert(path, setup, target, NULL, NULL, &error), error);
    return target;
}

TEST(a_script_made_from_any_trace_draws_the_same_dots_in_every_field) {
    static osd_setup setup;
    static osd_setup plain;
    const char *rounds = getenv("OSD_ROUNDS");
    const uint64_t seeds = rounds != NULL ? strtoul(rounds, NULL, 10) : 20;
    osd_setup_init(&plain);
    for (uint64_t seed = 0; seed < seeds; seed++) {
        const osd_part *part = osd_parts[seed % osd_part_count];
        setup = plain;
        if (seed % 2 != 0) {
            snprintf(setup.init, sizeof setup.init, "%s", write_trace("init.osd", part, ~seed, 60));
            setup.board.options = seed % 4 == 1 ? OSD_BOARD_RANDOM_RAM : 0;
            setup.board.options |= part->board_options & OSD_BOARD_HALFTONE;
        }
        const char *trace = write_trace("host.osd", part, seed, 150);
        const outcome original = play(trace, &setup, true);
        const outcome copy = play(convert(trace, &setup, "copy.osd"), &plain, true);
        for (unsigned field = 0; field < FIELDS; field++) {
            if (copy.dots[field] != original.dots[field]) {
                fail_msg("seed %" PRIu64 ": field %u differs", seed, field);
            }
        }
        assert_int_equal(copy.words, original.words);
        assert_int_equal(copy.end_ps, original.end_ps);
    }
}

TEST(a_character_that_waited_for_the_erase_still_does) {
    static osd_setup setup;
    osd_setup_init(&setup);
    const char *trace = test_text_file("late.osd", "chip lc74789\nset HP=37 VP=7\npin CS 0\n"
                                                   "C4 00 8B 17 90\nwait 600us\n41\nwait 2us\n"
                                                   "pin CS 1\nwait 1ms\nset DSPON=1\n");
    const outcome original = play(trace, &setup, true);
    const outcome copy = play(convert(trace, &setup, "copy.osd"), &setup, true);
    assert_memory_equal(copy.dots, original.dots, sizeof copy.dots);
}

TEST(a_vcd_and_a_session_hold_the_same_words) {
    static osd_setup setup;
    osd_setup_init(&setup);
    for (unsigned i = 0; i < osd_part_count; i++) {
        setup.part = osd_parts[i];
        const char *trace = write_trace("host.osd", setup.part, 100 + i, 30);
        const uint64_t words = play(trace, &setup, false).words;
        assert_int_equal(play(convert(trace, &setup, "copy.vcd"), &setup, false).words, words);
        assert_int_equal(play(convert(trace, &setup, "copy.sr"), &setup, false).words, words);
    }
}

TEST(a_time_goes_to_the_nearest_step_without_overflow) {
    assert_int_equal(osd_step_at(24000000, 41667), 1);
    assert_int_equal(osd_step_at(24000000, 20833), 0);
    assert_int_equal(osd_step_at(24000000, 3600 * OSD_SECOND + 125 * OSD_NS), 86400000003);
    assert_int_equal(osd_step_at(OSD_SECOND, OSD_MAX_TIME_PS - 1), OSD_MAX_TIME_PS - 1);
}

TEST(a_pulse_of_no_width_keeps_both_its_edges) {
    osd_stepper stepper = {.rate_hz = 1000000, .levels = OSD_PINS_IDLE};
    const uint32_t low = OSD_PINS_IDLE & ~OSD_PIN_BIT(OSD_PIN_SCLK);
    assert_int_equal(osd_stepper_place(&stepper, 5 * OSD_US, low), 5);
    assert_int_equal(osd_stepper_place(&stepper, 5 * OSD_US, OSD_PINS_IDLE), 6);
    assert_int_equal(osd_stepper_place(&stepper, 9 * OSD_US, low), 9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_script_made_from_any_trace_draws_the_same_dots_in_every_field),
        cmocka_unit_test(a_character_that_waited_for_the_erase_still_does),
        cmocka_unit_test(a_vcd_and_a_session_hold_the_same_words),
        cmocka_unit_test(a_time_goes_to_the_nearest_step_without_overflow),
        cmocka_unit_test(a_pulse_of_no_width_keeps_both_its_edges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
