#include "frontends/cli/grabs.h"

#include "emu/base/text.h"

#include <math.h>

static bool read_grid(osd_grab_grid *grid, const char *text, osd_error *error) {
    osd_label part[4];
    float number[4];
    bool ok = cli_split(text, ",", part, OSD_COUNT(part));
    for (size_t i = 0; ok && i < OSD_COUNT(part); i++) {
        int64_t thousandths = 0;
        const char *rest = osd_scan_decimal(osd_trim(part[i].text), 3, &thousandths);
        number[i] = (float)thousandths / 1000;
        ok = rest != NULL && *rest == '\0' && number[i] >= (i < 2 ? -OSD_MAX_GRAB_SIDE : 4) &&
             number[i] <= OSD_MAX_GRAB_SIDE;
    }
    if (!ok) {
        return osd_fail(
            error,
            "--grid: '%.40s' is no grid; write X,Y,W,H, the corner of cell (0, 0) and the "
            "size of a cell in pixels, like 70,24,20.8,36",
            text);
    }
    *grid = (osd_grab_grid){.x = number[0],
                            .y = number[1],
                            .dot = number[2] / OSD_CELL_WIDTH,
                            .line = number[3] / OSD_CELL_HEIGHT};
    return true;
}

static bool read_frames(osd_frame_range *range, const char *text, osd_error *error) {
    osd_label part[2];
    const size_t count = strchr(text, '-') != NULL ? 2 : 1;
    int64_t last = 0;
    if (!cli_split(text, "-", part, count) ||
        !osd_parse_integer(part[0].text, 0, INT32_MAX, &range->first, error) ||
        !osd_parse_integer(part[count - 1].text, range->first, INT32_MAX, &last, error)) {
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
    choices->hint = grid != NULL ? &choices->grid : NULL;
    return (grid == NULL || read_grid(&choices->grid, grid, error)) &&
           cli_read_screen(args, &choices->screen, error) &&
           (frames == NULL || read_frames(&choices->frames, frames, error));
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
    return round(value * steps) / steps + 0.0; /* the sum turns -0 into 0 */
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
