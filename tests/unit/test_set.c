/* After any `set`, the named fields hold the named values, or it is an error. */
#include "emu/base/array.h"
#include "emu/replay/replay.h"
#include "tests/support/test.h"

#include <string.h>

typedef struct script_text {
    char text[4096];
} script_text;

/* The chip that the script leaves, or NULL with `error` set. */
static const osd_chip *run(const char *text, osd_error *error) {
    static osd_setup setup;
    static osd_chip chip;
    osd_setup_init(&setup);
    osd_input *input = osd_input_memory("t.osd", text, strlen(text), error);
    assert_non_null(input);
    osd_replay *replay = osd_replay_adopt(input, &setup, NULL, error);
    const bool ok = replay != NULL && osd_replay_finish(replay, error);
    if (ok) {
        chip = replay->chip;
    }
    osd_replay_close(replay);
    return ok ? &chip : NULL;
}

TEST(a_line_background_keeps_the_row_that_it_took) {
    osd_error error;
    const osd_chip *chip = run("chip lc74789\nset LNB=3\nset LNA=3 LPB=2", &error);
    assert_ok(chip != NULL, error);
    assert_int_equal(osd_get_register(chip, "LNA"), 3);
    assert_int_equal(osd_get_register(chip, "LNB"), 0);
    assert_int_equal(osd_get_register(chip, "LPB"), 2);
}

TEST(a_field_in_the_command_that_resets_holds_too) {
    osd_error error;
    const osd_chip *chip = run("chip lc74789\nset HP=9\nset SYSRST=1 DSPON=1 RAMERS=1", &error);
    assert_ok(chip != NULL, error);
    assert_int_equal(osd_get_register(chip, "HP"), 0);
    assert_int_equal(osd_get_register(chip, "DSPON"), 1);
    assert_int_equal(osd_get_register(chip, "RAMERS"), 1);
}

TEST(what_cannot_hold_is_an_error_whose_cure_works) {
    static const char *const cases[][3] = {
        {"set LNA=3 LNB=3", "a row of its own", "set LNA=3 LNB=4"},
        {"set HP=1 HP=2", "use two `set` lines", "set HP=1\nset HP=2"},
        {"pin RST 0\nset HP=1", "put `pin RST 1` first", "pin RST 0\npin RST 1\nset HP=1"},
        {"pin CS 0\n90\nset HP=1", "put `pin CS 1` first", "pin CS 0\n90\npin CS 1\nset HP=1"},
        {"pin CS 0\npin SCLK 0\npin SCLK 1\nset HP=1", "put `pin CS 1` first",
         "pin CS 0\npin SCLK 0\npin SCLK 1\npin CS 1\nset HP=1"},
    };
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        script_text wrong = {""};
        script_text cured = {""};
        osd_error error;
        osd_append(wrong.text, sizeof wrong.text, "chip lc74789\n%s", cases[i][0]);
        osd_append(cured.text, sizeof cured.text, "chip lc74789\n%s", cases[i][2]);
        assert_null(run(wrong.text, &error));
        assert_contains(error.text, cases[i][1]);
        assert_ok(run(cured.text, &error) != NULL, error);
    }
}

enum {
    MOST_FIELDS = 5
};

typedef struct statement {
    const osd_part_field *field[MOST_FIELDS];
    unsigned value[MOST_FIELDS];
    size_t count;
} statement;

/* Small values make line backgrounds meet often. */
static statement add_random_set(script_text *script, const osd_part *part, uint64_t *seed) {
    statement set = {.count = 0};
    bool used[OSD_REG_COUNT] = {false};
    osd_append(script->text, sizeof script->text, "set");
    for (unsigned tries = 1 + test_random(seed, MOST_FIELDS); tries > 0; tries--) {
        const osd_part_field *field = part->commands[test_random(seed, part->command_count)].fields;
        for (unsigned steps = test_random(seed, 8);
             steps > 0 && field->name != NULL && field[1].name != NULL; steps--) {
            field++;
        }
        if (field->name != NULL && !used[field->reg]) {
            const unsigned values = 1U << field->width;
            used[field->reg] = true;
            set.field[set.count] = field;
            set.value[set.count] =
                test_random(seed, test_random(seed, 2) == 0 && values > 4 ? 4 : values);
            osd_append(script->text, sizeof script->text, " %s=%u", field->name,
                       set.value[set.count++]);
        }
    }
    osd_append(script->text, sizeof script->text, "%s\n", set.count == 0 ? " DSPON=0" : "");
    return set;
}

TEST(random_statements_leave_their_fields_as_named) {
    uint64_t seed = 11;
    unsigned held = 0;
    for (unsigned trial = 0; trial < 1500; trial++) {
        const osd_part *part = osd_parts[trial % osd_part_count];
        script_text script = {""};
        osd_append(script.text, sizeof script.text, "chip %s\n", part->name);
        statement last;
        for (unsigned lines = 0; lines < 4; lines++) {
            last = add_random_set(&script, part, &seed);
        }
        osd_error error;
        const osd_chip *chip = run(script.text, &error);
        if (chip == NULL) {
            assert_contains(error.text, "a row of its own");
            continue;
        }
        for (size_t i = 0; i < last.count; i++, held++) {
            const osd_reg reg = last.field[i]->reg;
            if (reg != OSD_REG_SYSRST && (reg != OSD_REG_RAMERS || last.value[i] == 1) &&
                osd_get_register(chip, last.field[i]->name) != (int32_t)last.value[i]) {
                fail_msg("%s does not hold after:\n%s", last.field[i]->name, script.text);
            }
        }
    }
    assert_true(held > 3000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_background_keeps_the_row_that_it_took),
        cmocka_unit_test(a_field_in_the_command_that_resets_holds_too),
        cmocka_unit_test(what_cannot_hold_is_an_error_whose_cure_works),
        cmocka_unit_test(random_statements_leave_their_fields_as_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
