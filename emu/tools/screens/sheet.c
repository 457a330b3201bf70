/* The list as a contact sheet. */
#include "emu/font/lettering.h"
#include "emu/tools/screens/screens.h"

enum {
    MOST_TILES = 144,
    TILE_WIDTH = 384,
    PICTURE_HEIGHT = 288,
    PADDING = 6,
    CAPTION_LINE = OSD_CELL_HEIGHT + 4,
    TILE_HEIGHT = PICTURE_HEIGHT + 2 * CAPTION_LINE + 2 * PADDING,
    GAP = 16,
    HEADING_HEIGHT = OSD_CELL_HEIGHT + GAP
};

typedef enum colour {
    PAGE = 0x12151C,
    LABEL = 0x232936,
    NUMBER = 0xFFD166,
    TITLE = 0xFFFFFF,
    REMARK = 0x97A3B8
} colour;

typedef struct sheet {
    osd_image *image;
    const osd_screen_list *list;
    osd_glyphs lettering;
} sheet;

static unsigned write_text(const sheet *self, unsigned left, unsigned right, unsigned top,
                           const char *text, colour ink) {
    return osd_draw_caption((osd_caption_style){self->image, &self->lettering, 1, ink}, left, right,
                            top, text);
}

static void draw_tile(const sheet *self, size_t index, const osd_image *picture, unsigned left,
                      unsigned top) {
    const osd_found_screen *screen = self->list->screen[index];
    osd_fill_box(self->image, left, top, TILE_WIDTH, TILE_HEIGHT, LABEL);
    osd_image_shrink(self->image, left, top, TILE_WIDTH, PICTURE_HEIGHT, picture);
    const osd_label number = osd_make_label("%zu ", index + 1);
    osd_label times = osd_make_label("%s-%s s", osd_screen_time(self->list, screen->from_ps).text,
                                     osd_screen_time(self->list, screen->to_ps).text);
    if (screen->showings > 1) {
        osd_append(times.text, sizeof times.text, ", %zu more", screen->showings - 1);
    }
    const unsigned right = left + TILE_WIDTH;
    const unsigned line = top + PICTURE_HEIGHT + PADDING + 2;
    const unsigned after = write_text(self, left + PADDING, right, line, number.text, NUMBER);
    write_text(self, after, right, line, osd_screen_title(self->list, index).text, TITLE);
    write_text(self, left + PADDING, right, line + CAPTION_LINE, times.text, REMARK);
}

static void draw_heading(const sheet *self, size_t tiles) {
    const osd_screen_list *list = self->list;
    osd_label count = {""};
    if (tiles < list->count) {
        osd_append(count.text, sizeof count.text, "%zu of ", tiles);
        osd_say(list->replay->log, OSD_WARNING,
                "a sheet holds the first %zu screens; write an .html page, or give --from", tiles);
    }
    osd_append(count.text, sizeof count.text, "%zu screen%s  ", list->count,
               list->count == 1 ? "" : "s");
    const unsigned right = self->image->width - GAP;
    const unsigned after = write_text(self, GAP, right, GAP, count.text, TITLE);
    write_text(self, after, right, GAP, osd_base_name(list->replay->source.path), REMARK);
}

bool osd_screens_draw_sheet(const osd_screen_list *list, osd_view view, osd_image *image,
                            osd_error *error) {
    const unsigned tiles = list->count < MOST_TILES ? (unsigned)list->count : MOST_TILES;
    unsigned columns = 1;
    while (columns * columns < tiles) {
        columns++;
    }
    const unsigned rows = (tiles + columns - 1) / columns;
    if (!osd_image_resize(image, GAP + columns * (TILE_WIDTH + GAP),
                          GAP + HEADING_HEIGHT + rows * (TILE_HEIGHT + GAP), OSD_PIXELS_RGBA,
                          error)) {
        return false;
    }
    sheet self = {.image = image, .list = list};
    osd_glyphs_builtin(&self.lettering);
    osd_fill_box(image, 0, 0, image->width, image->height, PAGE);
    draw_heading(&self, tiles);
    osd_monitor *monitor = osd_monitor_open(list->replay->log, error);
    bool ok = monitor != NULL;
    for (unsigned i = 0; ok && i < tiles; i++) {
        const osd_image *picture = osd_screen_picture(list, i, monitor, view, error);
        ok = picture != NULL;
        if (ok) {
            draw_tile(&self, i, picture, GAP + i % columns * (TILE_WIDTH + GAP),
                      GAP + HEADING_HEIGHT + i / columns * (TILE_HEIGHT + GAP));
        }
    }
    osd_monitor_close(monitor);
    return ok;
}
