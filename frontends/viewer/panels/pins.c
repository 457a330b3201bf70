/* The logic pins, and the state of the raster. */
#include "emu/part/names.h"
#include "frontends/viewer/ui.h"

enum {
    FACT_WIDTH = 11 * VIEWER_ADVANCE,
    PIN_ROW = 19,
    WAVE_WIDTH = 150,
    WAVE_HEIGHT = 10
};

typedef struct pin_levels {
    osd_pin_sample now;
    osd_pin_sample along[WAVE_WIDTH]; /* the scope's line */
} pin_levels;

static void draw_fact(viewer_app *app, viewer_rect *column, const char *name, const char *value,
                      const char *remark) {
    viewer_rect row = viewer_cut_top(column, VIEWER_LINE + 1);
    viewer_print(&app->canvas, viewer_cut_left(&row, FACT_WIDTH), VIEWER_FAINT, "%s", name);
    viewer_cut_left(&row, viewer_print(&app->canvas, row, VIEWER_TEXT, "%s", value));
    viewer_print(&app->canvas, row, VIEWER_AMBER, "%s", remark);
}

static void draw_raster(viewer_app *app, viewer_rect rect) {
    const osd_timing timing = osd_timing_of(viewer_chip(app));
    viewer_rect left = viewer_cut_left(&rect, rect.w / 2);
    draw_fact(app, &left, "standard", osd_standard_of(timing.standard)->name,
              timing.interlaced ? "" : " non-interlaced");
    draw_fact(app, &left, "sync", timing.sync_source, timing.afc_locked ? " AFC locked" : "");
    draw_fact(app, &left, "input", timing.signal_present ? "signal present" : "no signal", "");
    draw_fact(app, &rect, "dot clock", osd_format_frequency(timing.dot_clock_hz).text, "");
    draw_fact(app, &rect, "crystal", osd_format_frequency(timing.fitted_crystal_hz).text,
              timing.crystal_stopped      ? " stopped"
              : timing.crystal_mismatched ? " mismatched"
                                          : "");
}

/* As the chip will draw that line next, if no more input comes. */
static void sample_line(const viewer_app *app, unsigned line, osd_pin_sample *along) {
    osd_chip chip = *viewer_chip(app);
    for (int lines = 0; lines <= 2 * OSD_MAX_LINES &&
                        (osd_beam_of(&chip).line != line || osd_beam_of(&chip).in_line);
         lines++) {
        osd_run_to_next_line(&chip, NULL);
    }
    const int64_t start_ps = osd_now_ps(&chip);
    for (int64_t x = 0; x < WAVE_WIDTH; x++) {
        osd_run(&chip, NULL, start_ps + (2 * x + 1) * osd_beam_of(&chip).line_ps / WAVE_WIDTH / 2);
        osd_sample_pins(&chip, &viewer_face(app)->font, &along[x]);
    }
}

static void draw_wave(viewer_app *app, viewer_rect rect, const osd_pin_sample *along, osd_pin pin) {
    const int bottom = rect.y + (rect.h + WAVE_HEIGHT) / 2;
    for (int x = 0; x < WAVE_WIDTH; x++) {
        const osd_level level = (osd_level)along[x].level[pin];
        const int height = level == OSD_HIGH     ? WAVE_HEIGHT
                           : level == OSD_MIDDLE ? WAVE_HEIGHT / 2
                                                 : 0;
        viewer_fill(&app->canvas, (viewer_rect){rect.x + x, bottom - height, 1, height + 1},
                    viewer_fade(VIEWER_GREEN, 50));
        viewer_fill(&app->canvas, (viewer_rect){rect.x + x, bottom - height, 1, 1},
                    height > 0 ? VIEWER_GREEN : VIEWER_FAINT);
    }
}

static bool is_input(const viewer_app *app, const osd_part_pin *pin) {
    const uint16_t *reg = osd_chip_registers(viewer_chip(app));
    return pin->kind == OSD_PIN_IS_BOTH ? osd_route_of(viewer_part(app), reg, pin->pin) == NULL
                                        : pin->kind != OSD_PIN_IS_OUTPUT;
}

static void draw_pin(viewer_app *app, viewer_rect row, const osd_part_pin *pin,
                     const pin_levels *levels) {
    viewer_canvas *canvas = &app->canvas;
    const osd_level level = (osd_level)levels->now.level[pin->pin];
    const viewer_colour colour = level == OSD_HIGH     ? VIEWER_GREEN
                                 : level == OSD_MIDDLE ? VIEWER_AMBER
                                                       : VIEWER_FAINT;
    if (viewer_hovers(app, row)) {
        viewer_tip_add(app, VIEWER_BLUE, "Pin %s, %s", pin->numbers, pin->name);
        viewer_tip_add(app, VIEWER_TEXT, "%s", pin->meaning);
    }
    viewer_print(canvas, viewer_cut_left(&row, 3 * VIEWER_ADVANCE), VIEWER_FAINT, "%2s",
                 pin->numbers);
    viewer_print(canvas, viewer_cut_left(&row, 10 * VIEWER_ADVANCE), VIEWER_BLUE, "%s", pin->name);
    viewer_print(canvas, viewer_cut_left(&row, 9 * VIEWER_ADVANCE), colour, "● %s",
                 osd_level_name(level));
    if (!is_input(app, pin)) {
        draw_wave(app, viewer_cut_right(&row, WAVE_WIDTH), levels->along, pin->pin);
        viewer_cut_right(&row, VIEWER_ADVANCE);
    }
    viewer_print(canvas, row, VIEWER_DIM, "%s", pin->meaning);
}

static void draw_heading(viewer_app *app, viewer_rect row, bool inputs) {
    viewer_cut_left(
        &row, viewer_print(&app->canvas, row, VIEWER_TEXT, "%s ", inputs ? "Inputs" : "Outputs"));
    if (!inputs) {
        viewer_print(&app->canvas, viewer_cut_right(&row, WAVE_WIDTH), VIEWER_GREEN,
                     "along line %u", viewer_scope_line(app));
        viewer_cut_right(&row, VIEWER_ADVANCE);
    }
    viewer_fill(&app->canvas, (viewer_rect){row.x, row.y + row.h / 2, row.w, 1}, VIEWER_EDGE);
}

void viewer_draw_pins(viewer_app *app, viewer_rect body, viewer_rect heading) {
    pin_levels levels;
    osd_sample_pins(viewer_chip(app), &viewer_face(app)->font, &levels.now);
    const osd_part_pin *rows[OSD_PIN_LIMIT + 2]; /* NULL for a heading */
    int count = 0;
    for (int inputs = 0; inputs <= 1; inputs++) {
        rows[count++] = NULL;
        for (const osd_part_pin *pin = viewer_part(app)->pins; pin->name != NULL; pin++) {
            if (pin->kind != OSD_PIN_IS_ANALOGUE && is_input(app, pin) == inputs &&
                levels.now.level[pin->pin] != OSD_NO_PIN) {
                rows[count++] = pin;
            }
        }
    }
    viewer_rect rest = viewer_inset(body, VIEWER_PAD, VIEWER_PAD / 2);
    const viewer_rect facts = viewer_cut_top(&rest, 3 * (VIEWER_LINE + 1) + VIEWER_PAD / 2);
    const int pitch = viewer_clamp(rest.h / count, VIEWER_LINE, PIN_ROW);
    const viewer_rect list = {body.x, rest.y, body.w, rest.h};
    const bool scrolls = rest.h / pitch < count;
    const int first =
        scrolls ? (int)viewer_scroll(app, &app->scroll[VIEWER_PINS], list, count, rest.h / pitch)
                : 0;
    viewer_draw_line_controls(app, body, &heading);
    sample_line(app, viewer_scope_line(app), levels.along);
    draw_raster(app, facts);
    for (int i = first; i < count && rest.h >= pitch; i++) {
        if (rows[i] == NULL) {
            draw_heading(app, viewer_cut_top(&rest, pitch), i > 0);
        } else {
            draw_pin(app, viewer_cut_top(&rest, pitch), rows[i], &levels);
        }
    }
}
