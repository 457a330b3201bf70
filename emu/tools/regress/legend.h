/* A legend lists the cells and settings that a picture was drawn from. A golden carries its legend
 * in a text chunk, so that a failed test can say which cell or setting changed. */
#ifndef OSD_EMU_TOOLS_REGRESS_LEGEND_H
#define OSD_EMU_TOOLS_REGRESS_LEGEND_H

#include "emu/base/units.h"
#include "emu/replay/replay.h"
#include "emu/tools/regress/compare.h"

enum {
    OSD_MAX_SETTINGS = OSD_REG_COUNT + 16
};

typedef struct osd_legend_cell {
    uint32_t character;
    uint8_t code;
    uint8_t attributes; /* at1 in bit 0, at2 in bit 1 */
} osd_legend_cell;

typedef struct osd_legend_row {
    osd_rect box; /* in the picture's pixels */
    osd_legend_cell cell[OSD_COLUMNS];
} osd_legend_row;

/* A register, or something about the board, that the picture may depend on. */
typedef struct osd_setting {
    osd_label name;
    osd_label value;
} osd_setting;

typedef struct osd_legend {
    const osd_part *part; /* NULL if nothing is known */
    osd_view view;
    osd_legend_row row[OSD_ROWS];
    size_t setting_count;
    osd_setting setting[OSD_MAX_SETTINGS];
} osd_legend;

/* `chip` is a copy of the replay's that has just drawn `field`. */
void osd_legend_take(osd_legend *legend, const osd_replay *replay, const osd_chip *chip,
                     const osd_field *field, osd_view view);

/* NULL if the legend has no setting of that name. */
const char *osd_legend_setting(const osd_legend *legend, const char *name);

/* The pixels of `count` cells of a row. A view's filters blur the edges: `generous` takes in every
 * pixel that those cells can touch, and otherwise it keeps to their middle. */
osd_rect osd_legend_cells(const osd_legend *legend, unsigned row, unsigned column, unsigned count,
                          bool generous);

/* Reads a picture and its legend. One that is missing, damaged or of a later version leaves
 * `legend->part` NULL, and is no error. */
bool osd_legend_read_png(osd_legend *legend, osd_image *image, osd_input *input, osd_error *error);
bool osd_legend_load_png(osd_legend *legend, osd_image *image, const char *path, osd_error *error);

/* As osd_png_encode(). */
bool osd_legend_encode_png(const osd_legend *legend, const osd_image *image, char **data,
                           size_t *size, osd_error *error);

/* The chunk's text. False if it is not a legend that this version knows. */
bool osd_legend_parse(osd_legend *legend, const char *text);

#endif
