#include "emu/tools/regress/describe.h"

#include "emu/base/array.h"
#include "emu/tools/screens/screens.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_SINGLE_CELLS = 8 /* a row with more changes than this gets one line */
};

typedef struct phrase {
    char text[OSD_COLUMNS * OSD_UTF8_MAX + 64];
} phrase;

void osd_describe_line(osd_description *words, const char *format, ...) {
    const size_t used = strlen(words->text);
    osd_append(words->text, sizeof words->text, "%s", used > 0 ? "\n" : "");
    const size_t start = strlen(words->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words->text + start, sizeof words->text - start, format, arguments);
    va_end(arguments);
    osd_utf8_sanitise(words->text + used);
}

/* A code is shown as a script would write it where the character cannot tell it. */
static void add_letter(phrase *into, osd_legend_cell cell, bool as_code) {
    char letter[OSD_UTF8_MAX + 1] = "";
    if (as_code || cell.character == OSD_REPLACEMENT_CHARACTER || cell.character < ' ') {
        osd_append(letter, sizeof letter, "\\x%02X", cell.code);
    } else {
        osd_utf8_encode(cell.character, letter);
    }
    osd_append(into->text, sizeof into->text, "%s", letter);
}

/* A legend holds each register as text that starts with its value. */
static osd_effects effects_of(const osd_legend *legend, unsigned attributes) {
    uint16_t reg[OSD_REG_COUNT] = {0};
    for (size_t i = 0; i < legend->setting_count; i++) {
        osd_field_ref ref;
        uint64_t value;
        if (osd_part_find_field(legend->part, legend->setting[i].name.text, &ref)) {
            osd_scan_digits(legend->setting[i].value.text, SIZE_MAX, 10, &value);
            reg[ref.field->reg] = (uint16_t)value;
        }
    }
    return osd_effects_of(legend->part, reg, attributes);
}

static const char *attribute_words(const osd_legend *legend, unsigned attributes) {
    const osd_effects effects = effects_of(legend, attributes);
    if (effects.blinks) {
        return effects.reversed ? " reversed and blinking" : " blinking";
    }
    if (effects.highlighted) {
        return effects.reversed ? " reversed and highlighted" : " highlighted";
    }
    return effects.reversed ? " reversed" : attributes != 0 ? " with the attribute set" : "";
}

/* Columns `first` to `last` in quotes. `other` is the row that they are set against, or NULL. */
static phrase quote_cells(const osd_legend *legend, const osd_legend_row *row,
                          const osd_legend_row *other, unsigned first, unsigned last) {
    phrase quoted = {"\""};
    const char *attributes = "";
    for (unsigned column = first; column <= last; column++) {
        const osd_legend_cell cell = row->cell[column];
        const osd_legend_cell twin = other != NULL ? other->cell[column] : cell;
        add_letter(&quoted, cell, cell.character == twin.character && cell.code != twin.code);
        if (cell.attributes != twin.attributes && attributes[0] == '\0') {
            attributes = attribute_words(legend, cell.attributes);
        }
    }
    osd_append(quoted.text, sizeof quoted.text, "\"%s", attributes);
    return quoted;
}

static osd_label place(unsigned row, unsigned first, unsigned last) {
    return osd_cells_name(&(osd_region){true, first, row, last - first + 1, 1});
}

static bool tell_change(osd_description *words, const char *what, const char *expected,
                        const char *got) {
    const bool changed = expected != NULL && strcmp(expected, got) != 0;
    if (changed) {
        osd_describe_line(words, "%s: expected %s, got %s", what, expected, got);
    }
    return changed;
}

static bool tell_settings(osd_description *words, const osd_legend *expected,
                          const osd_legend *actual) {
    bool any = tell_change(words, "chip", expected->part->name, actual->part->name);
    any |= tell_change(words, "view", osd_view_name(expected->view), osd_view_name(actual->view));
    for (size_t i = 0; i < actual->setting_count; i++) {
        const osd_setting *setting = &actual->setting[i];
        any |= tell_change(words, setting->name.text,
                           osd_legend_setting(expected, setting->name.text), setting->value.text);
    }
    return any;
}

/* One bit a column, for the cells in which pixels differ. */
static uint32_t dirty_cells(const osd_comparison *comparison, const osd_legend *legend,
                            unsigned row, bool generous) {
    uint32_t dirty = 0;
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        const osd_rect box = osd_legend_cells(legend, row, column, 1, generous);
        dirty |= (uint32_t)(osd_differing_in(comparison, box) > 0) << column;
    }
    return dirty;
}

static uint32_t changed_cells(const osd_comparison *comparison, const osd_legend *expected,
                              const osd_legend *actual, unsigned row) {
    uint32_t changed = 0;
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        const osd_legend_cell a = expected->row[row].cell[column];
        const osd_legend_cell b = actual->row[row].cell[column];
        /* Parts differ in their codes for a space. */
        const bool same_code = a.code == b.code || expected->part != actual->part;
        if ((!same_code || a.character != b.character || a.attributes != b.attributes) &&
            !osd_is_ignored(comparison, osd_legend_cells(actual, row, column, 1, false))) {
            changed |= UINT32_C(1) << column;
        }
    }
    return changed;
}

static void tell_cells(osd_description *words, const osd_legend *expected, const osd_legend *actual,
                       unsigned row, uint32_t changed) {
    const osd_legend_row *before = &expected->row[row];
    const osd_legend_row *after = &actual->row[row];
    const bool singly = __builtin_popcount(changed) <= MOST_SINGLE_CELLS;
    while (changed != 0) {
        const unsigned first = (unsigned)__builtin_ctz(changed);
        const unsigned last = singly ? first : 31 - (unsigned)__builtin_clz(changed);
        osd_describe_line(words, "%s: expected %s, got %s", place(row, first, last).text,
                          quote_cells(expected, before, after, first, last).text,
                          quote_cells(actual, after, before, first, last).text);
        changed &= ~((UINT32_C(2) << last) - 1);
    }
}

/* Tells each run of cells whose pixels differ, with what one side holds there. */
static void tell_runs(osd_description *words, const osd_legend *legend, unsigned row,
                      uint32_t dirty, const char *verb, bool unchanged) {
    while (dirty != 0) {
        const unsigned first = (unsigned)__builtin_ctz(dirty);
        const unsigned last = first + (unsigned)__builtin_ctz(~(dirty >> first)) - 1;
        const bool blinking = effects_of(legend, legend->row[row].cell[first].attributes).blinks;
        osd_describe_line(words, "%s: %s %s%s", place(row, first, last).text, verb,
                          quote_cells(legend, &legend->row[row], NULL, first, last).text,
                          !unchanged ? ""
                          : blinking ? ", but perhaps in the other part of its blink"
                                     : ", but drawn differently");
        dirty &= ~((UINT32_C(2) << last) - 1);
    }
}

static bool tell_background(osd_description *words, const osd_comparison *comparison,
                            const osd_legend *legend) {
    osd_rect text = osd_legend_cells(legend, 0, 0, OSD_COLUMNS, true);
    for (unsigned row = 1; row < OSD_ROWS; row++) {
        const osd_rect box = osd_legend_cells(legend, row, 0, OSD_COLUMNS, true);
        text.right = box.right > text.right ? box.right : text.right;
        text.bottom = box.bottom;
    }
    const bool differs = osd_differing_in(comparison, text) < comparison->differing;
    if (differs) {
        osd_describe_line(
            words, "the picture differs outside the cells: look at the background or the video");
    }
    return differs;
}

/* A changed setting or background can alter every cell, so then only changes of content are told.
 */
static void tell_contents(osd_description *words, const osd_comparison *comparison,
                          const osd_legend *expected, const osd_legend *actual) {
    const bool has_cause =
        tell_settings(words, expected, actual) || tell_background(words, comparison, actual);
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        const uint32_t changed = changed_cells(comparison, expected, actual, row);
        if (has_cause) {
            tell_cells(words, expected, actual, row, changed);
            continue;
        }
        tell_cells(words, expected, actual, row,
                   changed & dirty_cells(comparison, actual, row, true));
        tell_runs(words, actual, row, dirty_cells(comparison, actual, row, false) & ~changed,
                  "still", true);
    }
}

void osd_describe(osd_description *words, const osd_comparison *comparison, osd_shot expected,
                  osd_shot actual) {
    const bool same_size = expected.image->width == actual.image->width &&
                           expected.image->height == actual.image->height;
    if (!same_size) {
        osd_describe_line(words, "size: expected %ux%u, got %ux%u", expected.image->width,
                          expected.image->height, actual.image->width, actual.image->height);
    }
    const osd_legend *known = actual.legend->part != NULL ? actual.legend : expected.legend;
    if (expected.legend->part != NULL && actual.legend->part != NULL) {
        tell_contents(words, comparison, expected.legend, actual.legend);
    } else if (known->part != NULL && same_size) {
        tell_background(words, comparison, known);
        for (unsigned row = 0; row < OSD_ROWS; row++) {
            tell_runs(words, known, row, dirty_cells(comparison, known, row, false),
                      known == actual.legend ? "differs, got" : "differs, expected", false);
        }
    }
    const osd_rect *bounds = &comparison->bounds;
    osd_describe_line(words, "%" PRIu64 " pixel%s, within x %d-%d, y %d-%d", comparison->differing,
                      comparison->differing == 1 ? " differs" : "s differ", bounds->left,
                      bounds->right - 1, bounds->top, bounds->bottom - 1);
}
