#include "emu/tools/grab/verdict.h"

#include "emu/base/array.h"

#include <math.h>

enum {
    CELL_DOTS = OSD_CELL_WIDTH * OSD_CELL_HEIGHT,
    FEW_DOTS = 6,
    MOST_PLACES = 8
};

#define MOST_MISFIT 0.3F
#define LEAST_CONTRAST 20.0F

/* A blank cell is tried as if it held a glyph, drawn like most of the others. */
static osd_scene_cell as_glyph_cell(const osd_scene *scene, const osd_scene_cell *blank) {
    osd_scene_cell cell = *blank;
    cell.stroke = osd_ink_is_character(cell.rest) ? OSD_INK_FRAME : OSD_INK_CHARACTER;
    for (const osd_scene_cell *other = scene->cell; other < scene->cell + OSD_CELLS; other++) {
        if (other->kind == OSD_SCENE_GLYPH && osd_ink_is_character(other->stroke) &&
            !osd_ink_is_character(cell.rest)) {
            cell.stroke = other->stroke;
            cell.edge = other->edge;
            cell.outline = other->outline;
            cell.outline_dots = cell.wide;
            break;
        }
    }
    return cell;
}

/* Whether a cell's glyph was made from that cell alone, which then cannot differ from it. */
static bool is_lone(const osd_match *match, const osd_scene_cell *cell) {
    bool lone = cell->kind == OSD_SCENE_GLYPH && !match->font_is_known &&
                !match->shown_elsewhere[cell->glyph];
    for (const osd_scene_cell *other = match->scene.cell; other < match->scene.cell + OSD_CELLS;
         other++) {
        lone &= other == cell || !osd_cell_shows(other, cell->glyph);
    }
    return lone;
}

static osd_cell_verdict judge_cell(const osd_match *match, size_t index) {
    const osd_scene_cell *cell = &match->scene.cell[index];
    const osd_scene_cell like =
        cell->kind == OSD_SCENE_GLYPH ? *cell : as_glyph_cell(&match->scene, cell);
    osd_sighting alone;
    osd_sighting *one = &alone;
    osd_match_sight(match, &like, &alone);
    if (osd_shape_dots(&alone.seen) < CELL_DOTS / 2) {
        return OSD_VERDICT_UNSEEN;
    }
    const osd_shape given = alone.shape;
    const float given_error = alone.error;
    const float dot_error = osd_sighting_dot_error(&alone);
    const float area = (float)(CELL_DOTS * cell->wide * cell->high);
    if (given_error < dot_error / 2) {
        return OSD_VERDICT_AGREES;
    }
    const osd_shape own = osd_dots_solve_hard((osd_sightings){&one, 1}, &given);
    const float gain = is_lone(match, cell) ? 0 : given_error - alone.error;
    const float left = fmaxf(alone.error, match->noise * area / 2);
    const unsigned given_dots = osd_shape_dots(&given);
    const unsigned own_dots = osd_shape_dots(&own);
    const unsigned changed = osd_shapes_differ(&given, &own);
    /* Video can hold anything, so there a glyph must fit about as well as the real ones do. */
    const bool on_video = osd_ink_is_video(cell->rest);
    const bool is_clean =
        alone.error < (on_video ? 2.5F : 8) * match->noise * area || alone.error < 0.15F * gain;
    if (given_dots == 0 && gain > 2 * dot_error && gain > (on_video ? 3 : 1) * left && is_clean &&
        (!on_video || cell->outline != OSD_NO_OUTLINE || own_dots < CELL_DOTS / 2)) {
        return OSD_VERDICT_EXTRA;
    }
    if (given_dots > 0 && gain > 0.5F * dot_error && gain > (on_video ? 0.7F : 0.4F) * left) {
        return own_dots * 4 < given_dots                                   ? OSD_VERDICT_MISSING
               : changed > FEW_DOTS && gain > 3 * dot_error && gain > left ? OSD_VERDICT_OTHER_GLYPH
                                                                           : OSD_VERDICT_OTHER_DOTS;
    }
    return !on_video && !is_clean && alone.error > 6 * dot_error ? OSD_VERDICT_OTHER_LOOK
                                                                 : OSD_VERDICT_AGREES;
}

typedef struct glyph_counts {
    unsigned cells;   /* with glyphs that the picture holds */
    unsigned hidden;  /* and that it does not */
    unsigned inked;   /* of the first, those whose glyph has dots */
    unsigned repeats; /* of those, the ones whose code an earlier one has: these test the text */
    unsigned codes, empty_codes;
    unsigned copies; /* codes with the glyph of an earlier one */
    float contrast;
} glyph_counts;

static glyph_counts count_glyphs(const osd_match *match, const osd_verdict *verdict) {
    glyph_counts self = {0};
    unsigned cells[OSD_GLYPHS] = {0};
    for (size_t i = 0; i < OSD_CELLS; i++) {
        const osd_scene_cell *cell = &match->scene.cell[i];
        if (cell->kind == OSD_SCENE_GLYPH) {
            const osd_sighting *each = &match->sighting[i];
            const bool seen = verdict->cell[i] != OSD_VERDICT_UNSEEN;
            const float sign = osd_ink_is_character(cell->stroke) ? 1 : -1;
            cells[cell->glyph] += seen;
            self.cells += seen;
            self.hidden += !seen;
            self.contrast =
                fmaxf(self.contrast,
                      sign * (each->stroke -
                              (each->outline != OSD_NO_OUTLINE ? each->edge : each->ground[0][0])));
        }
    }
    const osd_glyphs *glyphs = &match->estimate.glyphs;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        const osd_shape shape = osd_shape_of(glyphs, code);
        const bool empty = osd_glyph_is_empty(glyphs, code);
        self.codes += cells[code] > 0;
        self.empty_codes += cells[code] > 0 && empty;
        if (cells[code] == 0 || empty) {
            continue;
        }
        self.inked += cells[code];
        self.repeats += cells[code] - 1;
        bool is_copy = false;
        for (unsigned other = 0; other < code && !is_copy; other++) {
            const osd_shape earlier = osd_shape_of(glyphs, other);
            is_copy = cells[other] > 0 && osd_shapes_differ(&shape, &earlier) == 0;
        }
        self.copies += is_copy;
    }
    return self;
}

void osd_verdict_places(const osd_verdict *verdict, unsigned kinds, char *text, size_t size) {
    unsigned runs = 0;
    text[0] = '\0';
    for (unsigned i = 0; i < OSD_CELLS; i++) {
        const unsigned first = i;
        if ((kinds >> verdict->cell[i] & 1) == 0) {
            continue;
        }
        while ((i + 1) % OSD_COLUMNS != 0 && (kinds >> verdict->cell[i + 1] & 1) != 0) {
            i++;
        }
        if (runs++ < MOST_PLACES) {
            osd_append(text, size, "%srow %u column%s %u", runs > 1 ? ", " : "", i / OSD_COLUMNS,
                       i > first ? "s" : "", first % OSD_COLUMNS);
        }
        if (runs <= MOST_PLACES && i > first) {
            osd_append(text, size, "-%u", i % OSD_COLUMNS);
        }
    }
    if (runs > MOST_PLACES) {
        osd_append(text, size, " and %u more", runs - MOST_PLACES);
    }
}

static void find_cause(osd_verdict *verdict, const glyph_counts *found, bool font_is_known) {
    char *cause = verdict->cause;
    const size_t size = sizeof verdict->cause;
    const unsigned extra = verdict->count[OSD_VERDICT_EXTRA];
    const unsigned unlike = verdict->contrary - extra;
    verdict->has_text = found->inked > 0 && found->contrast >= LEAST_CONTRAST &&
                        verdict->misfit <= MOST_MISFIT && found->hidden <= found->cells;
    if (!verdict->has_text) {
        snprintf(cause, size, "no text with this layout is in it");
    } else if (unlike > (found->repeats + 5) / 16) {
        snprintf(cause, size, "%u cell%s unlike the others of the same code", unlike,
                 unlike == 1 ? " is" : "s are");
    } else if (extra > found->inked / 16) {
        snprintf(cause, size, "it has text in %u cell%s that the trace leaves blank", extra,
                 extra == 1 ? "" : "s");
    } else if (!font_is_known && found->empty_codes > 1 + (found->codes + 4) / 10) {
        snprintf(cause, size, "it has nothing for %u of the %u codes", found->empty_codes,
                 found->codes);
    } else if (!font_is_known && found->copies > 1 + found->codes / 8) {
        snprintf(cause, size, "%u different codes look the same as others", found->copies);
    }
    verdict->shows = cause[0] == '\0';
}

void osd_match_judge(const osd_match *match, osd_verdict *verdict) {
    *verdict = (osd_verdict){.misfit = osd_match_misfit(match)};
    for (size_t i = 0; i < OSD_CELLS; i++) {
        const osd_cell_verdict cell = match->scene.cell[i].kind == OSD_SCENE_UNKNOWN
                                          ? OSD_VERDICT_UNSEEN
                                          : judge_cell(match, i);
        verdict->cell[i] = (uint8_t)cell;
        verdict->count[cell]++;
        verdict->contrary += osd_verdict_is_contrary(cell);
    }
    const glyph_counts found = count_glyphs(match, verdict);
    find_cause(verdict, &found, match->font_is_known);
}
