/* The registers by datasheet name. */
#include "emu/part/names.h"
#include "frontends/viewer/ui.h"

enum {
    NAME_WIDTH = 7 * VIEWER_ADVANCE,
    VALUE_WIDTH = 4 * VIEWER_ADVANCE,
    LEAST_ROW = 13,
    MOST_ROW = 18,
    LEAST_COLUMN = 44 * VIEWER_ADVANCE,
    MOST_FIELDS = OSD_REG_COUNT
};

typedef struct shown_field {
    const osd_command *command;
    const osd_part_field *field;
} shown_field;

static int list_fields(const osd_part *part, shown_field *fields) {
    int count = 0;
    for (const osd_command *command = part->commands;
         command < part->commands + part->command_count; command++) {
        for (const osd_part_field *field = command->fields; field->name != NULL; field++) {
            if (osd_first_mention(part, field) && count < MOST_FIELDS) {
                fields[count++] = (shown_field){command, field};
            }
        }
    }
    return count;
}

static void draw_field(viewer_app *app, viewer_rect row, shown_field shown) {
    viewer_canvas *canvas = &app->canvas;
    const osd_part_field *field = shown.field;
    const unsigned value = osd_chip_registers(viewer_chip(app))[field->reg];
    const osd_label name = osd_value_name(field, value);
    const viewer_origin origin =
        viewer_origin_of_register(&app->playback.playhead->now.origins, field->reg);
    const bool hovered = viewer_hovers(app, row);
    const unsigned highlight = viewer_highlight(app, origin);
    const bool tried = value != osd_chip_registers(viewer_traced_chip(app))[field->reg];
    if (tried) {
        viewer_fill(canvas, row, viewer_fade(VIEWER_VIOLET, 90));
    } else if (hovered || field == app->target.field) {
        viewer_fill(canvas, row, VIEWER_EDGE);
    } else if (highlight > 0) {
        viewer_fill(canvas, row, viewer_fade(VIEWER_AMBER, highlight * 2 / 3));
    }
    viewer_rect text = viewer_inset(row, 2, 0);
    viewer_print(canvas, viewer_cut_left(&text, NAME_WIDTH), VIEWER_BLUE, "%s", field->name);
    viewer_print(canvas, viewer_cut_left(&text, VALUE_WIDTH),
                 value != 0 ? VIEWER_TEXT : VIEWER_FAINT, field->width > 8 ? "%03X" : "%2u", value);
    const int name_width = viewer_text_width(name.text);
    viewer_print(canvas, viewer_cut_right(&text, name_width), value != 0 ? VIEWER_TEXT : VIEWER_DIM,
                 "%s", name.text);
    viewer_cut_right(&text, name_width > 0 ? VIEWER_ADVANCE : 0);
    viewer_print(canvas, text, highlight > 60 || hovered || tried ? VIEWER_TEXT : VIEWER_FAINT,
                 "%s", field->meaning);
    if (hovered) {
        viewer_tip_add(app, VIEWER_BLUE, "%s=%u, in %s (%s)", field->name, value,
                       shown.command->name, shown.command->summary);
        viewer_tip_add(app, VIEWER_TEXT, "%s%s%s", field->meaning, name_width > 0 ? ": " : "",
                       name.text);
        app->next_target.field = field;
        viewer_explain_origin(app, origin, "changed", tried, viewer_clicks(app, row));
    }
}

void viewer_draw_registers(viewer_app *app, viewer_rect body, viewer_rect heading) {
    shown_field fields[MOST_FIELDS];
    const int count = list_fields(viewer_part(app), fields);
    const viewer_rect room = viewer_inset(body, VIEWER_PAD / 2, 0);
    const int columns =
        count * LEAST_ROW <= 2 * room.h ? 2 : viewer_clamp(room.w / LEAST_COLUMN, 2, 4);
    const int rows = viewer_clamp((count + columns - 1) / columns, 1, MOST_FIELDS);
    const int pitch = viewer_clamp(room.h / rows, LEAST_ROW, MOST_ROW);
    const int visible = room.h / pitch;
    const int first = (int)viewer_scroll(app, &app->scroll[VIEWER_REGISTERS], body, rows, visible);
    viewer_caption(app, &heading, VIEWER_FAINT, "amber: changed lately");
    for (int i = 0; i < count; i++) {
        const int row = i % rows - first;
        if (row >= 0 && row < visible) {
            const viewer_rect rect = {room.x + i / rows * (room.w / columns + 1),
                                      room.y + row * pitch, room.w / columns - VIEWER_PAD, pitch};
            if (i > 0 && row > 0 && fields[i].command != fields[i - 1].command &&
                pitch > LEAST_ROW) {
                viewer_fill(&app->canvas, (viewer_rect){rect.x, rect.y, rect.w, 1}, VIEWER_RAISED);
            }
            draw_field(app, rect, fields[i]);
        }
    }
}
