/* What the commands that read frame grabs share. */
#ifndef OSD_FRONTENDS_CLI_GRABS_H
#define OSD_FRONTENDS_CLI_GRABS_H

#include "emu/tools/grab/compare.h"
#include "frontends/cli/cli.h"

/* clang-format off */
#define CLI_GRAB_OPTIONS \
    {"grid", "X,Y,W,H", "roughly: cell (0, 0)'s corner, a cell's size, in pixels", 0}, \
    {"screen", "N", "the grab shows this screen of `osdemu screens`", 0}, \
    {"frames", "A[-B]", "the frames of a Y4M clip to use; default 0-27", 0}
/* clang-format on */

#define CLI_GRAB_MOMENT "When (default: whichever screen or snap the grab shows)"

typedef struct cli_grab_choices {
    osd_grab_grid grid;
    const osd_grab_grid *hint; /* `grid`, or NULL */
    size_t screen;             /* or 0 */
    osd_frame_range frames;
} cli_grab_choices;

bool cli_read_grab_choices(cli_grab_choices *choices, const cli_args *args, osd_error *error);

bool cli_load_stills(osd_stills *stills, const char *path, const cli_grab_choices *choices,
                     osd_error *error);

/* As --grid takes it. */
osd_label cli_grid_text(const osd_grab_grid *grid);
json_t *cli_grid_json(const osd_grab_grid *grid);

/* NULL if the grab cannot show it. */
json_t *cli_geometry_json(const osd_seen_geometry *seen);

#endif
