#include "emu/font/learn.h"
#include "emu/font/map_file.h"

typedef struct run {
    uint32_t first;
    unsigned length;
} run;

static const run runs[] = {{'0', 10}, {'A', 26}, {'a', 26}};

/* What the stated characters of a run say about where it is. */
typedef struct evidence {
    unsigned count;
    int first_code; /* by the first of them */
    bool scattered;
} evidence;

bool osd_charmap_can_share(const osd_charmap *map, unsigned code, uint32_t character) {
    return map->shared[code] == OSD_UNMAPPED && osd_look_alike(map->character[code], character);
}

void osd_charmap_share(osd_charmap *map, unsigned code, uint32_t character, const osd_log *log) {
    map->shared[code] = character;
    map->inferred[code] = false;
    osd_say(log, OSD_NOTE, "%s and %s share code %02X",
            osd_spell_character(map->character[code]).text, osd_spell_character(character).text,
            code);
}

static bool in_run(run wanted, uint32_t character) {
    return character - wanted.first < wanted.length;
}

/* A shared code lies in the run of only one of its characters, so it says nothing. */
static evidence stated_place(const osd_charmap *map, const osd_part *part, run wanted) {
    evidence found = {0};
    for (unsigned code = 0; code <= part->glyph_mask; code++) {
        if (osd_charmap_states(map, code) && map->shared[code] == OSD_UNMAPPED &&
            in_run(wanted, map->character[code])) {
            const int first_code = (int)code - ((int)map->character[code] - (int)wanted.first);
            found.first_code = found.count++ == 0 ? first_code : found.first_code;
            found.scattered |= first_code != found.first_code;
        }
    }
    return found;
}

unsigned osd_charmap_order(const osd_charmap *map, const osd_part *part) {
    unsigned order = 0;
    for (size_t i = 0; i < OSD_COUNT(runs); i++) {
        const evidence found = stated_place(map, part, runs[i]);
        order += !found.scattered && found.count > 2 ? found.count - 2 : 0;
    }
    return order;
}

static bool is_refuted(const osd_charmap *map, const osd_part *part, run wanted) {
    for (unsigned code = 0; code <= part->glyph_mask; code++) {
        if (map->inferred[code] && in_run(wanted, map->character[code])) {
            const int best = osd_charmap_code(map, part, map->character[code]);
            if (best >= 0 && !map->inferred[best] && map->shared[best] == OSD_UNMAPPED) {
                return true;
            }
        }
    }
    return false;
}

static void withdraw(osd_charmap *map, run wanted) {
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        if (map->inferred[code] && in_run(wanted, map->character[code])) {
            map->character[code] = OSD_UNMAPPED;
            map->inferred[code] = false;
        }
    }
}

static bool has_room(const osd_charmap *map, const osd_part *part, run wanted, int first_code) {
    if (first_code < 0 || (unsigned)first_code + wanted.length - 1 > part->glyph_mask) {
        return false;
    }
    for (unsigned i = 0; i < wanted.length; i++) {
        const unsigned code = (unsigned)first_code + i;
        const uint32_t there = map->character[code];
        const bool fits = there == OSD_UNMAPPED || there == wanted.first + i ||
                          map->shared[code] == wanted.first + i ||
                          osd_charmap_can_share(map, code, wanted.first + i);
        if (osd_code_is_blank(part, code) || !fits) {
            return false;
        }
    }
    return true;
}

/* Returns whether any code was still unmapped. */
static bool fill(osd_charmap *map, run wanted, unsigned first_code, const osd_log *log) {
    bool filled = false;
    for (unsigned i = 0; i < wanted.length; i++) {
        if (map->character[first_code + i] == OSD_UNMAPPED) {
            map->character[first_code + i] = wanted.first + i;
            map->inferred[first_code + i] = filled = true;
        } else if (osd_charmap_can_share(map, first_code + i, wanted.first + i)) {
            osd_charmap_share(map, first_code + i, wanted.first + i, log);
        }
    }
    return filled;
}

void osd_charmap_infer(osd_charmap *map, const osd_part *part, const osd_log *log) {
    for (size_t i = 0; i < OSD_COUNT(runs); i++) {
        if (is_refuted(map, part, runs[i])) {
            withdraw(map, runs[i]);
            osd_say(log, OSD_WARNING,
                    "the inferred run %c-%c is overruled and withdrawn, since this text puts it "
                    "elsewhere; if the text is right, learn the rest from more rows",
                    (int)runs[i].first, (int)(runs[i].first + runs[i].length - 1));
        }
    }
    for (size_t i = 0; i < OSD_COUNT(runs); i++) {
        const evidence found = stated_place(map, part, runs[i]);
        const int last = (int)runs[i].length - 1;
        if (found.count >= 2 && !found.scattered &&
            has_room(map, part, runs[i], found.first_code) &&
            fill(map, runs[i], (unsigned)found.first_code, log)) {
            osd_say(log, OSD_NOTE, "inferred %c-%c at %02X-%02X from %u of them",
                    (int)runs[i].first, (int)runs[i].first + last, (unsigned)found.first_code,
                    (unsigned)(found.first_code + last), found.count);
        }
    }
}
