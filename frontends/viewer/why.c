/* The tips that say what a cell or register holds, and which command put it there. */
#include "frontends/viewer/ui.h"

#include <inttypes.h>

void viewer_tip_place(viewer_app *app, const char *file, uint64_t line) {
    if (file != NULL) {
        viewer_tip_add(app, VIEWER_DIM, "%s:%" PRIu64, osd_base_name(file), line);
    }
}

void viewer_explain_origin(viewer_app *app, viewer_origin origin, const char *verb, bool tried,
                           bool clicked) {
    viewer_recording *recording = app->playback.recording;
    viewer_listed listed;
    if (tried) {
        viewer_tip_add(app, VIEWER_VIOLET, "You are trying this; it is not part of the trace");
        return;
    }
    if (origin.kind == VIEWER_ORIGIN_LINE_ROM) {
        viewer_tip_add(app, VIEWER_DIM, "It comes from the line ROM");
        return;
    }
    if (origin.kind == VIEWER_ORIGIN_START ||
        !viewer_recording_entry(
            recording, viewer_recording_entries_by(recording, origin.time_ps) - 1, &listed)) {
        viewer_tip_add(app, VIEWER_DIM, "Not %s since the trace began", verb);
        viewer_tip_add(app, VIEWER_FAINT, "Right-click to change it, and more");
        return;
    }
    const osd_label by = listed.entry.kind == OSD_ENTRY_RESET
                             ? (osd_label){"RST"}
                             : viewer_label("transfer %" PRIu64, listed.entry.transfer);
    viewer_tip_add(app, VIEWER_AMBER, "Last %s by %s at %s s",
                   origin.kind == VIEWER_ORIGIN_ERASED ? "erased" : verb, by.text,
                   viewer_time(app, origin.time_ps).text);
    viewer_tip_add(app, VIEWER_DIM, "%s", viewer_meaning(app, &listed.entry, false).text);
    viewer_tip_place(app, listed.file, listed.line);
    viewer_tip_add(app, VIEWER_FAINT, "Click to go there; right-click to change it, and more");
    if (clicked) {
        viewer_go_to(app, origin.time_ps);
    }
}

static osd_label attributes_of(const osd_chip *chip, unsigned cell) {
    const osd_effects effects =
        osd_effects_of(osd_chip_part(chip), osd_chip_registers(chip), cell >> 8);
    const bool at1 = (cell & OSD_CELL_AT1) != 0;
    const bool at2 = (cell & OSD_CELL_AT2) != 0;
    if (osd_chip_part(chip)->attributes == OSD_ATTRIBUTE_SEPARATE) {
        return viewer_label("at1=%d%s, at2=%d%s", at1, at1 ? " (reversed)" : "", at2,
                            effects.blinks        ? " (blinking)"
                            : effects.highlighted ? " (highlighted)"
                                                  : "");
    }
    static const char *const words[] = {" (no effect now)", " (reversed)", " (blinking)",
                                        " (reversed, blinking)"};
    return viewer_label("attribute %d%s", at1,
                        at1 ? words[effects.reversed + 2 * effects.blinks] : "");
}

osd_label viewer_target_name(const viewer_target *target) {
    return target->field != NULL ? viewer_label("%s", target->field->name)
           : target->place >= 0  ? viewer_label("Row %d, column %d", target->place / OSD_COLUMNS,
                                                target->place % OSD_COLUMNS)
                                 : viewer_label("RAM address %02X", (unsigned)target->address);
}

osd_label viewer_describe_code(viewer_app *app, unsigned code) {
    const osd_part *part = viewer_part(app);
    const uint32_t character = osd_charmap_character(&viewer_face(app)->map, part, code);
    if (code == part->transparent_code || code == part->space_code) {
        return viewer_label("Code %02X, %s", code,
                            code == part->space_code                          ? "the space code"
                            : osd_code_is_transparent(viewer_chip(app), code) ? "transparent"
                                                                              : "the erase code");
    }
    char text[OSD_UTF8_MAX + 1] = "";
    osd_utf8_encode(character, text);
    app->tip.glyph = (int)(code & part->glyph_mask);
    return character == OSD_REPLACEMENT_CHARACTER
               ? viewer_label("Code %02X, not in the character map", code)
               : viewer_label("Code %02X \"%s\"", code, text);
}

bool viewer_cell_is_tried(const viewer_app *app, int address) {
    return address >= 0 && osd_chip_ram(viewer_chip(app))[address] !=
                               osd_chip_ram(viewer_traced_chip(app))[address];
}

void viewer_explain_cell(viewer_app *app, int place, int address, bool clicked) {
    const osd_chip *chip = viewer_chip(app);
    const unsigned row = (unsigned)place / OSD_COLUMNS;
    const unsigned column = (unsigned)place % OSD_COLUMNS;
    const unsigned cell = address != OSD_NOT_IN_RAM ? osd_chip_ram(chip)[address]
                                                    : (unsigned)osd_get_cell(chip, row, column);
    if (place < 0) {
        viewer_tip_add(app, VIEWER_BLUE, "RAM address %02X, which no row shows", (unsigned)address);
    } else if (address != OSD_NOT_IN_RAM && viewer_part(app)->has_line_rom) {
        viewer_tip_add(app, VIEWER_BLUE, "Row %u, column %u; RAM address %02X", row, column,
                       (unsigned)address);
    } else {
        viewer_tip_add(app, VIEWER_BLUE, "Row %u, column %u", row, column);
    }
    viewer_tip_add(app, VIEWER_TEXT, "%s; %s", viewer_describe_code(app, cell & OSD_CELL_CODE).text,
                   attributes_of(chip, cell).text);
    app->next_target.place = place;
    app->next_target.address = address;
    viewer_explain_origin(
        app, viewer_origin_of_cell(&app->playback.playhead->now.origins, chip, address), "written",
        viewer_cell_is_tried(app, address), clicked);
}
