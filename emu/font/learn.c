#include "emu/font/learn.h"

#include "core/inspect.h"
#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/font/lines.h"
#include "emu/font/map_file.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

enum {
    SKIP = OSD_REPLACEMENT_CHARACTER,
    MOST_LISTED = OSD_COLUMNS
};

typedef struct learner {
    const osd_charmap *map;
    const osd_screen_codes *screen;
    const osd_seen_text *reading;
    uint32_t text[OSD_COLUMNS];
    unsigned length;
    bool placed; /* the user gave the row and the column */
} learner;

/* The text laid over the screen at one place. */
typedef struct fit {
    unsigned row;
    unsigned column;
    osd_charmap pairs;
    unsigned laid; /* characters that fitted, spaces aside */
    unsigned support;
    unsigned against;
} fit;

void osd_screen_codes_of(osd_screen_codes *screen, const osd_chip *chip) {
    screen->part = osd_chip_part(chip);
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        for (unsigned column = 0; column < OSD_COLUMNS; column++) {
            const unsigned code = (unsigned)osd_get_cell(chip, row, column) & OSD_CELL_CODE;
            screen->code[row][column] =
                (uint8_t)(osd_code_is_blank(screen->part, code) ? code
                                                                : code & screen->part->glyph_mask);
        }
    }
}

/* Outer spaces would only keep a text from being found, but count once its place is given. */
static bool read_text(learner *self, osd_error *error) {
    const char *text = self->reading->text;
    text += self->reading->column == OSD_ANYWHERE ? osd_blanks_at(text) : 0;
    while (*text != '\0' &&
           (text[osd_blanks_at(text)] != '\0' || (self->placed && self->length == 0))) {
        uint32_t character;
        const size_t length = osd_utf8_decode(text, &character);
        if (length == 0) {
            return osd_fail(error, "the text is not UTF-8; set the terminal to UTF-8");
        }
        text += length;
        character = character == self->reading->skip ? SKIP : character == 0xA0 ? ' ' : character;
        if (character == 0xFE0E || character == 0xFE0F) { /* variation selectors */
            continue;
        }
        if (character != SKIP && !osd_check_character(character, error)) {
            return false;
        }
        if (self->length == OSD_COLUMNS) {
            return osd_fail(error,
                            "the text is longer than a row's %d cells; give one row at a time",
                            OSD_COLUMNS);
        }
        self->text[self->length++] = character;
    }
    return self->length > 0 || osd_fail(error, "the text is empty; give what the screen shows");
}

/* `why` is NULL while searching. */
static bool misfit(osd_error *why, unsigned column, uint32_t character, const char *cause) {
    if (why != NULL) {
        osd_error_set(why, "%s falls on column %u, %s", osd_spell_character(character).text, column,
                      cause);
    }
    return false;
}

static bool lay_character(const learner *self, fit *place, unsigned column, uint32_t character,
                          osd_error *why) {
    if (column >= OSD_COLUMNS) {
        return misfit(why, column, character, "past the end of the row");
    }
    const unsigned code = self->screen->code[place->row][column];
    if (osd_code_is_blank(self->screen->part, code)) {
        return character == ' ' || misfit(why, column, character, "which is empty");
    }
    const uint32_t before = place->pairs.character[code];
    if (character == SKIP || character == before) {
        return true;
    }
    if (before != OSD_UNMAPPED) {
        osd_label cause = {""};
        osd_append(cause.text, sizeof cause.text, "but the text has its code %02X as %s too", code,
                   osd_spell_character(before).text);
        return misfit(why, column, character, cause.text);
    }
    if (!self->placed && osd_first_code(place->pairs.character, character) >= 0) {
        return misfit(why, column, character, "whose code is not the one it had before");
    }
    place->pairs.character[code] = character;
    return true;
}

static bool is_gap(const learner *self, const fit *place, unsigned column) {
    const unsigned code = self->screen->code[place->row][column];
    return osd_code_is_blank(self->screen->part, code) || place->pairs.character[code] == ' ' ||
           (self->map->character[code] == ' ' && place->pairs.character[code] == OSD_UNMAPPED);
}

/* Nobody can count the spaces on a TV, so the last one of a gap takes all that are left. */
static bool lay_text(const learner *self, fit *place, osd_error *why) {
    unsigned column = place->column;
    for (unsigned i = 0; i < self->length; i++) {
        if (!lay_character(self, place, column++, self->text[i], why)) {
            return false;
        }
        place->laid += self->text[i] != ' ';
        const bool ends_gap =
            self->text[i] == ' ' && i + 1 < self->length && self->text[i + 1] != ' ';
        while (ends_gap && column < OSD_COLUMNS && is_gap(self, place, column)) {
            column++;
        }
    }
    return true;
}

/* Where else the map has a character that is now read at `code`, or -1. A ROM has many spaces. */
static int rival_code(const learner *self, unsigned code, uint32_t character) {
    return character == ' ' || self->map->character[code] == character
               ? -1
               : osd_charmap_code(self->map, self->screen->part, character);
}

static void count_evidence(const learner *self, fit *place) {
    place->support = osd_charmap_order(&place->pairs, self->screen->part);
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        const uint32_t character = place->pairs.character[code];
        const uint32_t known = self->map->character[code];
        if (character != OSD_UNMAPPED) {
            /* Any gap fits a space, so a known one proves nothing. */
            place->support += known == character && character != ' ';
            place->against += (known != OSD_UNMAPPED && known != character) ||
                              rival_code(self, code, character) >= 0;
        }
    }
}

/* Steps `*cell` on to each place in turn where the text's pattern fits. */
static bool next_fit(const learner *self, int row, unsigned *cell, fit *place) {
    const int column = self->reading->column;
    while (*cell < OSD_CELLS) {
        *place = (fit){.row = *cell / OSD_COLUMNS, .column = *cell % OSD_COLUMNS};
        ++*cell;
        if ((row == OSD_ANYWHERE || (unsigned)row == place->row) &&
            (column == OSD_ANYWHERE || (unsigned)column == place->column) &&
            lay_text(self, place, NULL)) {
            count_evidence(self, place);
            return true;
        }
    }
    return false;
}

static int score(const fit *place) {
    return 2 * (int)place->support - (int)place->against;
}

/* A best place with evidence against it and none for it ties with every other place. */
static bool ties_with(const fit *best, const fit *place) {
    return score(place) == score(best) || (best->support == 0 && best->against > 0);
}

typedef struct search {
    unsigned ties; /* 0 if the text fits nowhere */
    bool ambiguous;
    fit best;
    char places[512];
} search;

static void find(const learner *self, int row, search *found) {
    *found = (search){0};
    fit place;
    bool any = false;
    for (unsigned cell = 0; next_fit(self, row, &cell, &place); any = true) {
        if (!any || score(&place) > score(&found->best)) {
            found->best = place;
        }
    }
    for (unsigned cell = 0; next_fit(self, row, &cell, &place);) {
        if (!ties_with(&found->best, &place)) {
            continue;
        }
        /* Two places that give the same pairs are not ambiguous. */
        found->ambiguous |= memcmp(&place.pairs, &found->best.pairs, sizeof place.pairs) != 0;
        if (++found->ties > MOST_LISTED) {
            continue;
        }
        osd_append(found->places, sizeof found->places, "%s", found->ties > 1 ? ", " : "");
        if (row == OSD_ANYWHERE) {
            osd_append(found->places, sizeof found->places, "row %u column ", place.row);
        }
        osd_append(found->places, sizeof found->places, "%u", place.column);
    }
    osd_append(found->places, sizeof found->places, "%s", found->ties > MOST_LISTED ? ", ..." : "");
}

static void add_codes(const learner *self, osd_error *error) {
    const int row = self->reading->row;
    if (row == OSD_ANYWHERE) {
        return;
    }
    osd_append(error->text, sizeof error->text, "\n  column");
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        osd_append(error->text, sizeof error->text, " %2u", column);
    }
    osd_append(error->text, sizeof error->text, "\n  code  ");
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        const unsigned code = self->screen->code[row][column];
        osd_append(error->text, sizeof error->text,
                   osd_code_is_blank(self->screen->part, code) ? " .." : " %02X", code);
    }
}

/* Says what breaks the pattern where the text comes closest to fitting the row. */
static void explain_nearest(const learner *self, osd_error *why) {
    const osd_seen_text *reading = self->reading;
    int best = self->placed ? INT_MIN : 2;
    for (int column = 0; column < OSD_COLUMNS && reading->row != OSD_ANYWHERE; column++) {
        if (self->placed && column != reading->column) {
            continue;
        }
        fit place = {.row = (unsigned)reading->row, .column = (unsigned)column};
        osd_error cause = {""};
        lay_text(self, &place, &cause);
        count_evidence(self, &place);
        if (score(&place) + (int)place.laid > best) {
            best = score(&place) + (int)place.laid;
            osd_error_set(why, "from column %d, %s", column, cause.text);
        }
    }
}

static void explain_no_fit(const learner *self, osd_error *error) {
    const osd_seen_text *reading = self->reading;
    osd_error why = {"no cells have its pattern of repeats and gaps"};
    osd_label where = {"the screen"};
    if (reading->row != OSD_ANYWHERE) {
        snprintf(where.text, sizeof where.text, "row %d", reading->row);
    }
    explain_nearest(self, &why);
    search elsewhere;
    find(self, OSD_ANYWHERE, &elsewhere);
    osd_error_set(error, "\"%s\" contradicts %s: %s; ", reading->text, where.text, why.text);
    if (elsewhere.ties > 0 && !elsewhere.ambiguous) {
        osd_append(error->text, sizeof error->text, "it fits --row %u (rows count from 0)",
                   elsewhere.best.row);
    } else {
        osd_append(error->text, sizeof error->text,
                   "check the spelling and the moment (--at); rows and columns count from 0");
    }
    add_codes(self, error);
}

static void explain_ambiguity(const learner *self, const search *found, osd_error *error) {
    const osd_seen_text *reading = self->reading;
    if (reading->row == OSD_ANYWHERE) {
        osd_error_set(error,
                      "\"%s\" is ambiguous: it fits at %s; give more text, --row or --column",
                      reading->text, found->places);
    } else {
        osd_error_set(error,
                      "\"%s\" is ambiguous: it fits row %d at columns %s; give more of the row, or "
                      "--column",
                      reading->text, reading->row, found->places);
    }
    add_codes(self, error);
}

/* A ROM may hold a character twice, but a slip is likelier, so that needs the place to be given. */
static bool is_contradicted(const learner *self, const fit *place, osd_error *error) {
    char lines[sizeof error->text] = "";
    bool doubled = false;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        const uint32_t character = place->pairs.character[code];
        if (character == OSD_UNMAPPED || self->map->character[code] == character) {
            continue;
        }
        const int rival = rival_code(self, code, character);
        if (osd_charmap_states(self->map, code)) {
            osd_append(lines, sizeof lines, "\n  code %02X is %s in the text but %s in the map",
                       code, osd_spell_character(character).text,
                       osd_spell_character(self->map->character[code]).text);
        } else if (!self->placed && rival >= 0 && !self->map->inferred[rival]) {
            osd_append(lines, sizeof lines, "\n  %s is code %02X in the text but %02X in the map",
                       osd_spell_character(character).text, code, (unsigned)rival);
            doubled = true;
        }
    }
    osd_error_set(
        error,
        "\"%s\" at row %u column %u contradicts the map, which is left as it was; correct "
        "the text or the map%s%s",
        self->reading->text, place->row, place->column,
        doubled ? ", or give --row and --column if the ROM has a character twice" : "", lines);
    return lines[0] != '\0';
}

static void add_pairs_to_map(osd_charmap *map, const fit *place, const osd_log *log) {
    unsigned fresh = 0;
    unsigned confirmed = 0;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        const uint32_t character = place->pairs.character[code];
        if (character == OSD_UNMAPPED) {
            continue;
        }
        if (map->inferred[code] && map->character[code] != character) {
            osd_say(log, OSD_WARNING, "code %02X is %s, which overrules the inferred %s", code,
                    osd_spell_character(character).text,
                    osd_spell_character(map->character[code]).text);
        }
        confirmed += map->character[code] == character;
        fresh += map->character[code] != character;
        map->character[code] = character;
        map->inferred[code] = false;
    }
    osd_say(log, OSD_NOTE, "found at row %u column %u; codes learnt: %u, confirmed: %u", place->row,
            place->column, fresh, confirmed);
}

static void list_unmapped_codes(const osd_charmap *map, const osd_screen_codes *screen,
                                const osd_log *log) {
    bool seen[OSD_GLYPHS] = {false};
    char list[1600] = "";
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        bool named = false;
        for (unsigned column = 0; column < OSD_COLUMNS; column++) {
            const unsigned code = screen->code[row][column];
            if (seen[code] || osd_charmap_character(map, screen->part, code) != SKIP) {
                continue;
            }
            if (!named) {
                osd_append(list, sizeof list, "%s row %u:", list[0] != '\0' ? "," : "", row);
            }
            osd_append(list, sizeof list, " %02X", code);
            seen[code] = named = true;
        }
    }
    osd_say(log, OSD_NOTE, "%s%s",
            list[0] != '\0' ? "still unmapped in" : "every code on this screen is mapped", list);
}

osd_learn_result osd_charmap_learn(osd_charmap *map, const osd_screen_codes *screen,
                                   osd_seen_text *reading, const osd_log *log, osd_error *error) {
    learner self = {.map = map,
                    .screen = screen,
                    .reading = reading,
                    .placed = reading->row != OSD_ANYWHERE && reading->column != OSD_ANYWHERE};
    if (!read_text(&self, error)) {
        return OSD_LEARN_UNCLEAR;
    }
    search found;
    find(&self, reading->row, &found);
    if (found.ties == 0) {
        explain_no_fit(&self, error);
        return OSD_LEARN_CONTRADICTED;
    }
    if (found.ambiguous) {
        explain_ambiguity(&self, &found, error);
        return OSD_LEARN_UNCLEAR;
    }
    if (is_contradicted(&self, &found.best, error)) {
        return OSD_LEARN_CONTRADICTED;
    }
    reading->row = (int)found.best.row;
    reading->column = (int)found.best.column;
    add_pairs_to_map(map, &found.best, log);
    osd_charmap_infer(map, screen->part, log);
    list_unmapped_codes(map, screen, log);
    return OSD_LEARN_DONE;
}
