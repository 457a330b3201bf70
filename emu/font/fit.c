#include "emu/font/fit.h"

#include "emu/font/map_file.h"

/* `why` is NULL while searching. */
static bool misfit(osd_error *why, unsigned column, uint32_t character, const char *cause) {
    if (why != NULL) {
        osd_error_set(why, "%s falls on column %u, %s", osd_spell_character(character).text, column,
                      cause);
    }
    return false;
}

static bool lay_character(const osd_learner *self, osd_text_fit *place, unsigned column,
                          uint32_t character, osd_error *why) {
    if (column >= OSD_COLUMNS) {
        return misfit(why, column, character, "past the end of the row");
    }
    const unsigned code = place->screen->code[place->row][column];
    if (osd_code_is_blank(self->part, code)) {
        return character == ' ' || misfit(why, column, character, "which is empty");
    }
    const uint32_t before = place->pairs.character[code];
    if (character == OSD_SKIPPED || character == before || character == place->pairs.shared[code]) {
        return true;
    }
    const bool shares = osd_charmap_can_share(&place->pairs, code, character) ||
                        (before != OSD_UNMAPPED && osd_map_has(self, code, before) &&
                         osd_map_has(self, code, character));
    if (before != OSD_UNMAPPED && !shares) {
        const osd_label cause = osd_make_label("but the text has its code %02X as %s too", code,
                                               osd_spell_character(before).text);
        return misfit(why, column, character, cause.text);
    }
    if (!self->placed && (osd_first_code(place->pairs.character, character) >= 0 ||
                          osd_first_code(place->pairs.shared, character) >= 0)) {
        return misfit(why, column, character, "whose code is not the one it had before");
    }
    (shares ? place->pairs.shared : place->pairs.character)[code] = character;
    return true;
}

static bool is_gap(const osd_learner *self, const osd_text_fit *place, unsigned column) {
    const unsigned code = place->screen->code[place->row][column];
    return osd_code_is_blank(self->part, code) || place->pairs.character[code] == ' ' ||
           (self->map->character[code] == ' ' && place->pairs.character[code] == OSD_UNMAPPED);
}

/* Nobody can count the spaces on a TV, so the last one of a gap takes all that are left. */
bool osd_lay_text(const osd_learner *self, osd_text_fit *place, osd_error *why) {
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

/* A ROM has many spaces. */
int osd_rival_code(const osd_learner *self, unsigned code, uint32_t character) {
    return character == ' ' || osd_map_has(self, code, character)
               ? -1
               : osd_charmap_code(self->map, self->part, character);
}

/* A code of the map may gain a look-alike at no cost. That may move it from an inferred place. */
static bool goes_against(const osd_learner *self, unsigned code, uint32_t character) {
    const int rival = osd_rival_code(self, code, character);
    if (osd_charmap_can_share(self->map, code, character)) {
        return rival >= 0 && !self->map->inferred[rival];
    }
    return rival >= 0 ||
           (self->map->character[code] != OSD_UNMAPPED && !osd_map_has(self, code, character));
}

void osd_count_evidence(const osd_learner *self, osd_text_fit *place) {
    place->support = osd_charmap_order(&place->pairs, self->part);
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        const uint32_t character = place->pairs.character[code];
        const uint32_t second = place->pairs.shared[code];
        if (character != OSD_UNMAPPED) {
            /* Any gap fits a space, so a known one proves nothing. */
            place->support += osd_map_has(self, code, character) && character != ' ';
            place->against +=
                goes_against(self, code, character) ||
                (second != OSD_UNMAPPED && self->map->character[code] == OSD_UNMAPPED);
        }
    }
}
