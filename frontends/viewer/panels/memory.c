/* The VRAM grid and the font chart. */
#include "frontends/viewer/ui.h"

enum {
    ROW_LABEL = 3 * VIEWER_ADVANCE,
    CHART_ROWS = 8,
    MARK = 3,
    LEAST_CELL = OSD_CELL_HEIGHT - 2, /* few glyphs use their top and bottom rows */
    TALL_CELL = OSD_CELL_HEIGHT + VIEWER_CAPITAL + 3
};

#define CELL_COLOUR 0xFF1F232DU

typedef struct grid {
    int x, y, cell_width, cell_height;
    unsigned columns;
} grid;

static viewer_rect cell_of(const grid *table, unsigned index) {
    return (viewer_rect){table->x + (int)(index % table->columns) * table->cell_width,
                         table->y + (int)(index / table->columns) * table->cell_height,
                         table->cell_width - 1, table->cell_height - 1};
}

/* Lays a grid out and labels it: in hex with addresses, or in decimal with rows and columns. */
static grid draw_grid(viewer_app *app, viewer_rect body, unsigned columns, unsigned cells,
                      bool hex) {
    const unsigned rows = (cells + columns - 1) / columns;
    grid table = {.cell_width = (body.w - ROW_LABEL) / (int)columns,
                  .cell_height = viewer_clamp((body.h - VIEWER_LINE + 1) / (int)rows, LEAST_CELL,
                                              2 * OSD_CELL_HEIGHT + 8),
                  .columns = columns};
    table.x = body.x + ROW_LABEL + (body.w - ROW_LABEL - table.cell_width * (int)columns) / 4;
    table.y = body.y + VIEWER_LINE - 1;
    const unsigned stride = table.cell_width < 3 * VIEWER_ADVANCE ? 2 : 1;
    for (unsigned column = 0; column < columns; column += stride) {
        const viewer_rect cell = cell_of(&table, column);
        const osd_label label = viewer_label(hex ? "%02X" : "%u", column);
        viewer_print(&app->canvas,
                     viewer_centred((viewer_rect){cell.x, body.y, cell.w, VIEWER_LINE}, label.text),
                     VIEWER_FAINT, "%s", label.text);
    }
    for (unsigned row = 0; row < rows; row++) {
        const viewer_rect cell = cell_of(&table, row * columns);
        viewer_print(&app->canvas, (viewer_rect){cell.x - ROW_LABEL + 4, cell.y, ROW_LABEL, cell.h},
                     VIEWER_FAINT, hex ? "%02X" : "%2u", hex ? row * columns : row);
    }
    return table;
}

static void draw_glyph(viewer_app *app, viewer_rect cell, unsigned code, viewer_colour colour) {
    const int scale = cell.w >= 2 * OSD_CELL_WIDTH && cell.h >= 2 * OSD_CELL_HEIGHT ? 2 : 1;
    viewer_chip_glyph(&app->canvas, cell.x + (cell.w - scale * OSD_CELL_WIDTH) / 2,
                      cell.y + (cell.h - scale * OSD_CELL_HEIGHT + 1) / 2, scale,
                      &viewer_face(app)->font, code & viewer_part(app)->glyph_mask, colour);
}

static void draw_cell(viewer_app *app, viewer_rect rect, unsigned address) {
    viewer_canvas *canvas = &app->canvas;
    const osd_part *part = viewer_part(app);
    const unsigned cell = osd_chip_ram(viewer_chip(app))[address];
    const unsigned code = cell & OSD_CELL_CODE;
    const bool empty = osd_code_is_transparent(viewer_chip(app), code);
    const unsigned highlight =
        viewer_highlight(app, viewer_origin_of_cell(&app->playback.playhead->now.origins,
                                                    viewer_chip(app), (int)address));
    viewer_fill(canvas, rect, empty ? CELL_COLOUR : 0xFF2C3342U);
    if (viewer_cell_is_tried(app, (int)address)) {
        viewer_fill(canvas, rect, viewer_fade(VIEWER_VIOLET, 120));
    } else if (highlight > 0) {
        viewer_fill(canvas, rect, viewer_fade(VIEWER_AMBER, highlight));
    }
    if ((cell & OSD_CELL_AT1) != 0) {
        viewer_fill(canvas, (viewer_rect){rect.x, rect.y, MARK, MARK}, VIEWER_BLUE);
    }
    if ((cell & OSD_CELL_AT2) != 0) {
        viewer_fill(canvas, (viewer_rect){rect.x + rect.w - MARK, rect.y, MARK, MARK}, VIEWER_RED);
    }
    const bool both = !app->codes && rect.h >= TALL_CELL - 1;
    if (app->codes || (both && !empty)) {
        const viewer_rect place = both ? viewer_cut_bottom(&rect, VIEWER_CAPITAL + 3) : rect;
        viewer_print(canvas, viewer_centred(place, "00"),
                     (empty || both) && highlight < 60 ? VIEWER_FAINT : VIEWER_TEXT, "%02X", code);
    }
    if (!app->codes && !empty && code != part->space_code) {
        draw_glyph(app, rect, code, VIEWER_TEXT);
    }
}

/* Where a RAM cell is on the screen, or -1. */
static int place_of(const osd_chip *chip, int address) {
    for (unsigned place = 0; place < OSD_CELLS; place++) {
        if (osd_cell_at(chip, place / OSD_COLUMNS, place % OSD_COLUMNS).address == address) {
            return (int)place;
        }
    }
    return -1;
}

/* Returns the cell that the next character goes to, which may be past the end. */
static unsigned caption_write_address(viewer_app *app, viewer_rect *heading) {
    const uint16_t *reg = osd_chip_registers(viewer_chip(app));
    const unsigned address = osd_write_address(viewer_chip(app));
    const osd_label label =
        viewer_part(app)->has_line_rom
            ? viewer_label("write address %02X", address)
            : viewer_label("write address: row %u, column %u", reg[OSD_REG_V], reg[OSD_REG_H]);
    viewer_caption(app, heading, VIEWER_GREEN, label.text);
    return address;
}

void viewer_draw_vram(viewer_app *app, viewer_rect body, viewer_rect heading) {
    const osd_part *part = viewer_part(app);
    if (viewer_end_button(app, &heading, "codes", app->codes, "Show codes (X)")) {
        viewer_act(app, 'x');
    }
    const unsigned next = caption_write_address(app, &heading);
    const grid table = draw_grid(app, body, OSD_COLUMNS, part->ram_cells, part->has_line_rom);
    for (unsigned address = 0; address < part->ram_cells; address++) {
        draw_cell(app, cell_of(&table, address), address);
    }
    if (next < part->ram_cells) {
        viewer_frame(&app->canvas, viewer_inset(cell_of(&table, next), -1, -1), VIEWER_GREEN);
    }
    for (int address = 0; address < part->ram_cells; address++) {
        viewer_rect cell = cell_of(&table, (unsigned)address);
        if (address == app->target.address) {
            viewer_frame(&app->canvas, viewer_inset(cell, -1, -1), VIEWER_AMBER);
        }
        cell.w++;
        cell.h++;
        if (viewer_hovers(app, cell)) {
            viewer_explain_cell(app, place_of(viewer_chip(app), address), address,
                                viewer_clicks(app, cell));
        }
    }
}

void viewer_draw_font(viewer_app *app, viewer_rect body, viewer_rect heading) {
    const osd_chip *chip = viewer_chip(app);
    const osd_part *part = osd_chip_part(chip);
    const unsigned glyphs = part->glyph_mask + 1U;
    unsigned uses[OSD_GLYPHS] = {0};
    for (unsigned address = 0; address < part->ram_cells; address++) {
        const unsigned code = osd_chip_ram(chip)[address] & OSD_CELL_CODE;
        uses[code & part->glyph_mask] += osd_code_has_glyph(part, code);
    }
    viewer_caption(app, &heading, VIEWER_FAINT, "blue: in VRAM now");
    const grid table = draw_grid(app, body, glyphs / CHART_ROWS, glyphs, true);
    for (unsigned code = 0; code < glyphs; code++) {
        const viewer_rect cell = cell_of(&table, code);
        viewer_fill(&app->canvas, cell, uses[code] > 0 ? 0xFF24456BU : CELL_COLOUR);
        if (osd_code_has_glyph(part, code)) {
            draw_glyph(app, cell, code, uses[code] > 0 ? VIEWER_TEXT : VIEWER_DIM);
        }
        const bool hovered = viewer_hovers(app, cell);
        if (hovered || (app->target.address >= 0 &&
                        (osd_chip_ram(chip)[app->target.address] & part->glyph_mask) == code)) {
            viewer_frame(&app->canvas, cell, VIEWER_AMBER);
        }
        if (hovered) {
            viewer_tip_add(app, VIEWER_TEXT, "%s", viewer_describe_code(app, code).text);
            viewer_tip_add(app, VIEWER_DIM, "In %u cell%s", uses[code], uses[code] == 1 ? "" : "s");
        }
    }
}
