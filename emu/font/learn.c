#include "emu/font/learn.h"

#include "core/inspect.h"
#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/font/fit.h"
#include "emu/font/lines.h"
#include "emu/font/map_file.h"

#include <limits.h>
#include <string.h>

enum {
    MOST_LISTED = OSD_COLUMNS
};

void osd_screen_codes_of(osd_screen_codes *screen, const osd_chip *chip) {
    screen->part = osd_chip_part(chip);
    screen->number = 0;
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
static bool read_text(osd_learner *self, osd_error *error) {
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
        character = character == self->reading->skip ? OSD_SKIPPED
                    : character == 0xA0              ? ' '
                                                     : character;
        if (character == 0xFE0E || character == 0xFE0F) { /* variation selectors */
            continue;
        }
        if (character != OSD_SKIPPED && !osd_check_character(character, error)) {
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

/* Steps `*cell` on, through all the screens, to each place where the text's pattern fits. */
static bool next_fit(const osd_learner *self, int row, size_t *cell, osd_text_fit *place) {
    const int column = self->reading->column;
    while (*cell < self->count * OSD_CELLS) {
        *place = (osd_text_fit){.screen = &self->screens[*cell / OSD_CELLS],
                                .row = (unsigned)(*cell % OSD_CELLS / OSD_COLUMNS),
                                .column = (unsigned)(*cell % OSD_COLUMNS)};
        ++*cell;
        if ((row == OSD_ANYWHERE || (unsigned)row == place->row) &&
            (column == OSD_ANYWHERE || (unsigned)column == place->column) &&
            osd_lay_text(self, place, NULL)) {
            osd_count_evidence(self, place);
            return true;
        }
    }
    return false;
}

/* "screen 3 ", or nothing if there is only one. */
static osd_label screen_name(const osd_learner *self, const osd_screen_codes *screen) {
    return self->count == 1      ? (osd_label){""}
           : screen->number == 0 ? (osd_label){"the end's "}
                                 : osd_make_label("screen %zu ", screen->number);
}

/* Whether an earlier screen has the same row, so that its places need not be told twice. */
static bool repeats_row(const osd_learner *self, const osd_text_fit *place) {
    for (const osd_screen_codes *earlier = self->screens; earlier < place->screen; earlier++) {
        if (memcmp(earlier->code[place->row], place->screen->code[place->row], OSD_COLUMNS) == 0) {
            return true;
        }
    }
    return false;
}

static int score(const osd_text_fit *place) {
    return 2 * (int)place->support - (int)place->against;
}

/* A best place with evidence against it and none for it ties with every other place. */
static bool ties_with(const osd_text_fit *best, const osd_text_fit *place) {
    return score(place) == score(best) || (best->support == 0 && best->against > 0);
}

typedef struct search {
    unsigned ties; /* 0 if the text fits nowhere */
    bool ambiguous;
    osd_text_fit best;
    char places[800];
} search;

static void find(const osd_learner *self, int row, search *found) {
    *found = (search){0};
    osd_text_fit place;
    bool any = false;
    for (size_t cell = 0; next_fit(self, row, &cell, &place); any = true) {
        if (!any || score(&place) > score(&found->best)) {
            found->best = place;
        }
    }
    for (size_t cell = 0; next_fit(self, row, &cell, &place);) {
        if (!ties_with(&found->best, &place) || repeats_row(self, &place)) {
            continue;
        }
        /* Two places that give the same pairs are not ambiguous. */
        found->ambiguous |= memcmp(&place.pairs, &found->best.pairs, sizeof place.pairs) != 0;
        if (++found->ties > MOST_LISTED) {
            continue;
        }
        osd_append(found->places, sizeof found->places, "%s", found->ties > 1 ? ", " : "");
        if (row == OSD_ANYWHERE || self->count > 1) {
            osd_append(found->places, sizeof found->places, "%srow %u column ",
                       screen_name(self, place.screen).text, place.row);
        }
        osd_append(found->places, sizeof found->places, "%u", place.column);
    }
    osd_append(found->places, sizeof found->places, "%s", found->ties > MOST_LISTED ? ", ..." : "");
}

static void add_codes(const osd_learner *self, const osd_screen_codes *screen, osd_error *error) {
    const int row = self->reading->row;
    if (row == OSD_ANYWHERE || screen == NULL) {
        return;
    }
    osd_append(error->text, sizeof error->text, "\n  column");
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        osd_append(error->text, sizeof error->text, " %2u", column);
    }
    osd_append(error->text, sizeof error->text, "\n  code  ");
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        const unsigned code = screen->code[row][column];
        osd_append(error->text, sizeof error->text,
                   osd_code_is_blank(self->part, code) ? " .." : " %02X", code);
    }
}

/* Says what breaks the pattern where the text comes closest to fitting the row. Returns that
 * screen, or NULL if it is one of several and none comes close. */
static const osd_screen_codes *explain_nearest(const osd_learner *self, osd_error *why) {
    const osd_seen_text *reading = self->reading;
    const osd_screen_codes *nearest = self->count == 1 ? self->screens : NULL;
    int best = self->placed ? INT_MIN : 2;
    for (size_t i = 0; i < self->count * OSD_COLUMNS && reading->row != OSD_ANYWHERE; i++) {
        osd_text_fit place = {.screen = &self->screens[i / OSD_COLUMNS],
                              .row = (unsigned)reading->row,
                              .column = (unsigned)(i % OSD_COLUMNS)};
        if (self->placed && place.column != (unsigned)reading->column) {
            continue;
        }
        osd_error cause = {""};
        osd_lay_text(self, &place, &cause);
        osd_count_evidence(self, &place);
        if (score(&place) + (int)place.laid > best) {
            best = score(&place) + (int)place.laid;
            nearest = place.screen;
            osd_error_set(why, "from %scolumn %u, %s", screen_name(self, nearest).text,
                          place.column, cause.text);
        }
    }
    return nearest;
}

static void explain_no_fit(const osd_learner *self, osd_error *error) {
    const osd_seen_text *reading = self->reading;
    osd_error why = {"no cells have its pattern of repeats and gaps"};
    const osd_label where = reading->row != OSD_ANYWHERE
                                ? osd_make_label("row %d", reading->row)
                                : osd_make_label("%s screen", self->count > 1 ? "every" : "the");
    const osd_screen_codes *nearest = explain_nearest(self, &why);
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
    add_codes(self, nearest, error);
}

static void explain_ambiguity(const osd_learner *self, const search *found, osd_error *error) {
    const osd_seen_text *reading = self->reading;
    if (reading->row == OSD_ANYWHERE || self->count > 1) {
        osd_error_set(error,
                      "\"%s\" is ambiguous: it fits at %s; give more text, %s--row or --column",
                      reading->text, found->places, self->count > 1 ? "--screen, " : "");
    } else {
        osd_error_set(error,
                      "\"%s\" is ambiguous: it fits row %d at columns %s; give more of the row, or "
                      "--column",
                      reading->text, reading->row, found->places);
    }
    add_codes(self, self->count == 1 ? self->screens : NULL, error);
}

/* A ROM may hold a character twice, but a slip is likelier, so that needs the place to be given. */
static bool is_contradicted(const osd_learner *self, const osd_text_fit *place, osd_error *error) {
    char lines[sizeof error->text] = "";
    bool doubled = false;
    for (unsigned i = 0; i < 2 * OSD_GLYPHS; i++) {
        const unsigned code = i / 2;
        const uint32_t character =
            (i % 2 == 0 ? place->pairs.character : place->pairs.shared)[code];
        if (character == OSD_UNMAPPED || osd_map_has(self, code, character)) {
            continue;
        }
        const int rival = osd_rival_code(self, code, character);
        const bool is_third = i % 2 == 1 && !osd_map_has(self, code, place->pairs.character[code]);
        if (osd_charmap_states(self->map, code) &&
            (is_third || !osd_charmap_can_share(self->map, code, character))) {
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
        "\"%s\" at %srow %u column %u contradicts the map, which is left as it was; correct "
        "the text or the map%s%s",
        self->reading->text, screen_name(self, place->screen).text, place->row, place->column,
        doubled ? ", or give --row and --column if the ROM has a character twice" : "", lines);
    return lines[0] != '\0';
}

/* Returns whether the map lacked it. */
static bool add_pair(osd_charmap *map, unsigned code, uint32_t character, const osd_log *log) {
    const bool is_new = map->character[code] != character && map->shared[code] != character;
    if (is_new && osd_charmap_can_share(map, code, character)) {
        osd_charmap_share(map, code, character, log);
    } else if (is_new) {
        if (map->inferred[code]) {
            osd_say(log, OSD_WARNING, "code %02X is %s, which overrules the inferred %s", code,
                    osd_spell_character(character).text,
                    osd_spell_character(map->character[code]).text);
        }
        map->character[code] = character;
    }
    map->inferred[code] = false;
    return is_new;
}

static void add_pairs_to_map(const osd_learner *self, osd_charmap *map, const osd_text_fit *place,
                             const osd_log *log) {
    unsigned fresh = 0;
    unsigned confirmed = 0;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        if (place->pairs.character[code] == OSD_UNMAPPED) {
            continue;
        }
        bool is_new = add_pair(map, code, place->pairs.character[code], log);
        if (place->pairs.shared[code] != OSD_UNMAPPED) {
            is_new |= add_pair(map, code, place->pairs.shared[code], log);
        }
        fresh += is_new;
        confirmed += !is_new;
    }
    osd_say(log, OSD_NOTE, "found at %srow %u column %u; codes learnt: %u, confirmed: %u",
            screen_name(self, place->screen).text, place->row, place->column, fresh, confirmed);
}

static void list_unmapped_codes(const osd_charmap *map, const osd_screen_codes *screen,
                                const osd_log *log) {
    bool seen[OSD_GLYPHS] = {false};
    char list[1600] = "";
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        bool named = false;
        for (unsigned column = 0; column < OSD_COLUMNS; column++) {
            const unsigned code = screen->code[row][column];
            if (seen[code] ||
                osd_charmap_character(map, screen->part, code) != OSD_REPLACEMENT_CHARACTER) {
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
    return osd_charmap_learn_among(map, screen, 1, reading, log, error);
}

osd_learn_result osd_charmap_learn_among(osd_charmap *map, const osd_screen_codes *screens,
                                         size_t count, osd_seen_text *reading, const osd_log *log,
                                         osd_error *error) {
    osd_learner self = {.map = map,
                        .screens = screens,
                        .count = count,
                        .part = screens->part,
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
    add_pairs_to_map(&self, map, &found.best, log);
    osd_charmap_infer(map, self.part, log);
    list_unmapped_codes(map, found.best.screen, log);
    return OSD_LEARN_DONE;
}
