#include "frontends/cli/grabs.h"

#include <math.h>

static bool read_frames(osd_frame_range *range, const char *text, osd_error *error) {
    const size_t length = strcspn(text, "-");
    osd_label first;
    snprintf(first.text, sizeof first.text, "%.*s", (int)length, text);
    int64_t last = 0;
    if (!osd_parse_integer(first.text, 0, INT32_MAX, &range->first, error) ||
        !osd_parse_integer(text[length] == '-' ? text + length + 1 : text, range->first, INT32_MAX,
                           &last, error)) {
        return osd_fail(error,
                        "--frames: '%.40s' names no frames; write one, like 30, or a range, like "
                        "30-90",
                        text);
    }
    range->count = last + 1 - range->first;
    return true;
}

bool cli_read_grab_choices(cli_grab_choices *choices, const cli_args *args, osd_error *error) {
    *choices = (cli_grab_choices){0};
    const char *grid = cli_value(args, "grid");
    const char *frames = cli_value(args, "frames");
    int64_t screen = 0;
    if (grid != NULL && !osd_grid_parse(grid, &choices->grid, error)) {
        return osd_fail(error, "--grid: %s", error->text);
    }
    if (!cli_integer(args, "screen", 1, INT32_MAX, &screen, error) ||
        (frames != NULL && !read_frames(&choices->frames, frames, error))) {
        return false;
    }
    choices->hint = grid != NULL ? &choices->grid : NULL;
    choices->screen = (size_t)screen;
    return screen == 0 || args->moment.kind == OSD_MOMENT_END ||
           osd_fail(
               error,
               "the moment is named twice; give only one of --screen, --at, --field and --snap");
}

bool cli_load_stills(osd_stills *stills, const char *path, const cli_grab_choices *choices,
                     osd_error *error) {
    osd_input *input = osd_input_open(path, error);
    return input != NULL && osd_stills_read(stills, input, choices->frames, error);
}

osd_label cli_grid_text(const osd_grab_grid *grid) {
    osd_label label;
    snprintf(label.text, sizeof label.text, "%.1f,%.1f,%.2f,%.2f", grid->x, grid->y,
             grid->dot * OSD_CELL_WIDTH, grid->line * OSD_CELL_HEIGHT);
    return label;
}

static double rounded(float value, double steps) {
    return round(value * steps) / steps;
}

json_t *cli_grid_json(const osd_grab_grid *grid) {
    return json_pack("{sf sf sf sf sf sf}", "x", rounded(grid->x, 100), "y", rounded(grid->y, 100),
                     "cell_width", rounded(grid->dot * OSD_CELL_WIDTH, 1000), "cell_height",
                     rounded(grid->line * OSD_CELL_HEIGHT, 1000), "lean",
                     rounded(grid->lean / grid->line, 1e4), "tilt",
                     rounded(grid->tilt / grid->dot, 1e4));
}

json_t *cli_geometry_json(const osd_seen_geometry *seen) {
    return seen->is_whole ? json_pack("{si si si}", "dot_clock_hz", (int)seen->dot_clock_hz,
                                      "h_origin", seen->h_origin, "v_origin", seen->v_origin)
                          : NULL;
}
