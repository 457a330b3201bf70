/* `expect`. It takes no time, and leaves its verdict in the statement's mark. */
#include "emu/base/array.h"
#include "emu/part/names.h"
#include "emu/script/statements.h"

#include <ctype.h>
#include <string.h>

#define USAGE "expect row ROW \"TEXT\", expect ROW COLUMN \"TEXT\" or expect FIELD=VALUE"

/* An `expect` that is being held against a chip: the script's, or an earlier screen's. */
typedef struct trial {
    osd_script *script;
    const osd_chip *chip;
    osd_snap ignored;
} trial;

static void add_failure(const trial *self, const osd_error *failure) {
    osd_error *verdict = &self->script->verdict;
    osd_append(verdict->text, sizeof verdict->text, "%s%s", verdict->text[0] != '\0' ? "\n" : "",
               failure->text);
}

static void fail_cell(const trial *self, unsigned row, unsigned column, osd_letter wanted) {
    const unsigned code = (unsigned)osd_get_cell(self->chip, row, column) & OSD_CELL_CODE;
    const uint32_t shown = osd_character_at(self->chip, &self->script->face->map, row, column);
    char expected[OSD_UTF8_MAX + 1] = "";
    char got[OSD_UTF8_MAX + 1] = "";
    if (wanted.is_code) {
        osd_append(expected, sizeof expected, "\\x%02X", (unsigned)wanted.value);
    } else {
        osd_utf8_encode(wanted.value, expected);
    }
    if (wanted.is_code || shown == OSD_REPLACEMENT_CHARACTER) {
        osd_append(got, sizeof got, "\\x%02X", code);
    } else {
        osd_utf8_encode(shown, got);
    }
    osd_error failure;
    osd_error_set(&failure, "row %u column %u: expected \"%s\", got \"%s\"", row, column, expected,
                  got);
    add_failure(self, &failure);
}

static bool is_ignored(const trial *self, unsigned row, unsigned column) {
    for (size_t i = 0; i < self->ignored.ignored_count; i++) {
        const osd_region *region = &self->ignored.ignored[i];
        if (row - region->y < region->height && column - region->x < region->width) {
            return true;
        }
    }
    return false;
}

/* Where a text stands, and whether the rest of its row must be empty. */
typedef struct placed_text {
    osd_row_letters letters;
    unsigned row, column;
    bool whole;
} placed_text;

/* Returns how many cells differ. */
static unsigned compare_text(const trial *self, const placed_text *text, bool tells) {
    unsigned count = 0;
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        const bool inside = column - text->column < text->letters.count;
        const osd_letter wanted =
            inside ? text->letters.letter[column - text->column] : (osd_letter){.value = ' '};
        if ((inside || text->whole) && !is_ignored(self, text->row, column) &&
            !osd_cell_shows(self->chip, &self->script->face->map, text->row, column, wanted)) {
            count++;
            if (tells) {
                fail_cell(self, text->row, column, wanted);
            }
        }
    }
    return count;
}

/* Moves a whole row's text to the first used cell. It may or may not start in ignored ones. */
static void align_text(const trial *self, placed_text *text) {
    const unsigned last_start = OSD_COLUMNS - text->letters.count;
    unsigned best = 0;
    unsigned fewest = OSD_COLUMNS + 1;
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        if (osd_character_at(self->chip, &self->script->face->map, text->row, column) == ' ') {
            continue;
        }
        text->column = column < last_start ? column : last_start;
        const unsigned differing = compare_text(self, text, false);
        best = differing < fewest ? text->column : best;
        fewest = differing < fewest ? differing : fewest;
        if (!is_ignored(self, text->row, column)) {
            break;
        }
    }
    text->column = best;
}

static bool take_ignored(trial *self, osd_arguments *words, osd_error *error) {
    osd_snap *snap = &self->ignored;
    while (osd_take_keyword(words, "ignore")) {
        if (!osd_take_region(words, snap, error)) {
            return false;
        }
        if (snap->ignored_count > 0 && !snap->ignored[snap->ignored_count - 1].in_cells) {
            return osd_fail(error, "`expect` knows no pixels; write ignore columns 16-23");
        }
    }
    return osd_take_nothing(words, USAGE, error);
}

static bool expect_text(trial *self, osd_arguments *words, osd_error *error) {
    unsigned row;
    unsigned column = 0;
    if (!osd_take_integer(words, USAGE, "row", OSD_ROWS - 1, &row, error)) {
        return false;
    }
    osd_take_keyword(words, "=");
    const bool whole = !osd_arguments_left(words) || words->at->quoted;
    osd_take_keyword(words, "column");
    if (!whole && !osd_take_integer(words, USAGE, "column", OSD_COLUMNS - 1, &column, error)) {
        return false;
    }
    if (!osd_arguments_left(words) || !words->at->quoted ||
        (!whole && words->at->text[0] == '\0')) {
        return osd_fail(error, "the text is missing, or not in quotes; write " USAGE);
    }
    placed_text text = {.row = row, .column = column, .whole = whole};
    if (!osd_read_letters(words->at++->text, column, &text.letters, error) ||
        !take_ignored(self, words, error)) {
        return false;
    }
    /* A whole row's text may stand anywhere in it, unless leading spaces say where. */
    const osd_letter *first = text.letters.letter;
    if (whole && text.letters.count > 0 && !first->is_code && first->value != ' ') {
        align_text(self, &text);
    }
    compare_text(self, &text, true);
    return true;
}

static bool expect_pin(const trial *self, const char *name, const char *text, osd_error *error) {
    const osd_script *script = self->script;
    osd_pin pin;
    osd_level wanted;
    if (!osd_lookup_pin(script->bus.part, name, false, &pin, error) ||
        !osd_require_pin(self->chip, pin, error) ||
        !osd_parse_level(text, pin == OSD_PIN_CHABLK, &wanted, error)) {
        return false;
    }
    const osd_level got = osd_get_pin(self->chip, &script->face->font, pin);
    if (got != wanted) {
        osd_error failure;
        osd_error_set(&failure, "pin %s: expected %s, got %s", osd_pin_name(script->bus.part, pin),
                      osd_level_name(wanted), osd_level_name(got));
        add_failure(self, &failure);
    }
    return true;
}

static bool expect_field(const trial *self, const char *name, const char *text, osd_error *error) {
    const osd_script *script = self->script;
    osd_field_ref ref;
    unsigned wanted;
    if (!osd_lookup_field(script->bus.part, name, &ref, error) ||
        !osd_parse_field_value(&ref, text, &wanted, error)) {
        return false;
    }
    const int32_t got = osd_get_register(self->chip, name);
    if (got != (int32_t)wanted) {
        osd_error failure;
        osd_error_set(&failure, "%.40s: expected %u, got %d", name, wanted, (int)got);
        add_failure(self, &failure);
    }
    return true;
}

/* Leaves why it fails in the script's verdict. */
static bool try_expect(osd_script *script, const osd_chip *chip, osd_arguments *words,
                       osd_error *error) {
    trial self = {.script = script, .chip = chip};
    script->verdict.text[0] = '\0';
    if (osd_take_keyword(words, "row") ||
        (osd_arguments_left(words) && isdigit((unsigned char)words->at->text[0]) &&
         strchr(words->at->text, '/') == NULL)) {
        return expect_text(&self, words, error);
    }
    const bool pins = osd_take_keyword(words, "pin");
    do {
        const char *name;
        const char *text;
        if (!osd_take_text(words, USAGE, &name, error)) {
            return false;
        }
        osd_take_keyword(words, "=");
        const bool is_pin = pins || (osd_get_register(chip, name) < 0 &&
                                     osd_part_find_pin(script->bus.part, name) != NULL);
        if (!osd_take_text(words, USAGE, &text, error) ||
            !(is_pin ? expect_pin : expect_field)(&self, name, text, error)) {
            return false;
        }
    } while (osd_arguments_left(words));
    return true;
}

static const char *verdict_of(const osd_script *script) {
    return script->verdict.text[0] != '\0' ? script->verdict.text : NULL;
}

static const char *failure_on(void *user, const osd_chip *chip) {
    osd_script *script = user;
    osd_arguments words = script->screen_expect;
    osd_error error;
    if (!try_expect(script, chip, &words, &error)) {
        script->verdict = error;
    }
    return verdict_of(script);
}

/* The rest is tried at once on the chip as it stands, only to find its faults. */
static bool expect_on_screen(osd_script *script, osd_arguments *words, osd_error *error) {
    if (!osd_take_screen(script, words, OSD_SCREEN_EXPECT, error)) {
        return false;
    }
    if (!osd_arguments_left(words)) {
        return true;
    }
    script->screen_expect = *words;
    script->screen_test.failure = failure_on;
    script->screen_test.script = script;
    return try_expect(script, script->chip, words, error);
}

bool osd_run_expect(osd_script *script, osd_arguments *words, osd_error *error) {
    if (osd_take_keyword(words, "screen")) {
        return expect_on_screen(script, words, error);
    }
    if (osd_take_keyword(words, "screens")) {
        return osd_run_expect_screens(script, words, error);
    }
    if (osd_take_keyword(words, "no")) {
        const char *usage = "expect no screen \"TEXT\"";
        return (osd_take_keyword(words, "screen") ||
                osd_fail(error, "something is missing; write %s", usage)) &&
               osd_take_screen(script, words, OSD_SCREEN_ABSENT, error) &&
               osd_take_nothing(words, usage, error);
    }
    const bool ok = try_expect(script, script->chip, words, error);
    script->mark.kind = OSD_MARK_EXPECT;
    script->mark.text = verdict_of(script);
    return ok;
}
