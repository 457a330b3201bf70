#include "frontends/viewer/playback/display.h"

#include "emu/base/array.h"

#include <stdlib.h>
#include <string.h>

#define LAST_FRAME_PS (OSD_MAX_TIME_PS - 80 * OSD_MS)

viewer_display *viewer_display_create(const osd_log *log, osd_error *error) {
    viewer_display *display = osd_allocate(sizeof *display, error);
    if (display == NULL) {
        return NULL;
    }
    display->monitor = osd_monitor_open(log, error);
    if (display->monitor == NULL) {
        free(display);
        return NULL;
    }
    return display;
}

void viewer_display_free(viewer_display *display) {
    if (display != NULL) {
        osd_monitor_close(display->monitor);
        osd_image_free(&display->with_beam);
        free(display);
    }
}

static bool show(viewer_display *display, const viewer_playhead *playhead, const osd_field *field,
                 unsigned video, osd_error *error) {
    return osd_monitor_connect(display->monitor, &playhead->now.chip,
                               viewer_recording_video(playhead->recording, video)->source, error) &&
           osd_monitor_show(display->monitor, field, display->view, error);
}

/* At the end of time no frame is left, so it is drawn as if time had just begun. */
static bool show_still(viewer_display *display, const viewer_playhead *playhead,
                       const osd_chip *chip, osd_error *error) {
    const osd_screen screen = {.font = playhead->screen.font, .field = &display->layout.field};
    display->chip = *chip;
    display->layout.video = playhead->now.video;
    if (osd_now_ps(chip) > LAST_FRAME_PS) {
        osd_restart_clock(&display->chip);
    }
    osd_run_to_next_frame(&display->chip);
    for (int i = 0; i < (osd_view_is_woven(display->view) ? 2 : 1); i++) {
        osd_run_field(&display->chip, &screen);
        if (!show(display, playhead, &display->layout.field, playhead->now.video, error)) {
            return false;
        }
    }
    return true;
}

static bool show_forecast(viewer_display *display, const viewer_playhead *playhead,
                          osd_error *error) {
    return show_still(display, playhead, &playhead->now.chip, error);
}

static bool show_whole_fields(viewer_display *display, const viewer_playhead *playhead,
                              osd_error *error) {
    const uint64_t unseen = display->current && display->seeks == playhead->seeks
                                ? playhead->fields_done - display->fields_done
                                : 2;
    if (unseen > 0 && viewer_playhead_field(playhead, 2) == NULL &&
        !show_forecast(display, playhead, error)) {
        return false;
    }
    for (unsigned age = unseen < 2 ? (unsigned)unseen : 2; age > 0; age--) {
        const viewer_played_field *played = viewer_playhead_field(playhead, age);
        if (played != NULL && !show(display, playhead, &played->field, played->video, error)) {
            return false;
        }
        if (played != NULL && age == 1) {
            memcpy(&display->layout.field, &played->field, offsetof(osd_field, ink));
            display->chip = playhead->now.chip;
        }
    }
    return true;
}

static bool show_frame(viewer_display *display, const viewer_playhead *playhead, osd_error *error) {
    viewer_playhead *ahead = &display->ahead;
    const int64_t field = osd_beam_of(&playhead->now.chip).field;
    const int64_t fields = osd_view_is_woven(display->view) ? 2 - field % 2 : 1;
    viewer_playhead_copy(ahead, playhead);
    for (int64_t i = 0; i < fields; i++) {
        viewer_playhead_step(ahead, VIEWER_STEP_FIELD, false);
    }
    /* A field of another size than the one before it stands in for that one too. */
    const viewer_played_field *last = viewer_playhead_field(ahead, 1);
    const viewer_played_field *before = viewer_playhead_field(ahead, 2);
    if (before != NULL &&
        osd_field_standard(&before->field)->scan != osd_field_standard(&last->field)->scan) {
        viewer_played_field *partner = &ahead->fields[before - ahead->fields];
        *partner = *last;
        partner->field.number ^= 1;
    }
    display->current = false;
    return show_whole_fields(display, ahead, error);
}

static bool keep_dimmed(viewer_display *display, osd_error *error) {
    const osd_image *from = osd_monitor_image(display->monitor);
    osd_image *to = &display->with_beam;
    if (!osd_image_resize(to, from->width, from->height, from->format, error)) {
        return false;
    }
    to->aspect_x = from->aspect_x;
    to->aspect_y = from->aspect_y;
    const size_t size = (size_t)to->width * to->height * OSD_PIXELS_RGBA;
    for (size_t i = 0; i < size; i++) {
        to->pixels[i] = i % OSD_PIXELS_RGBA == 3 ? UINT8_MAX : from->pixels[i] / 2;
    }
    return true;
}

static int lines_high(osd_view view) {
    return view == OSD_VIEW_DOTS ? 1 : 2;
}

/* A line of either field stands for both of its rows in a woven picture. */
static int top_of(osd_view view, int y) {
    return view == OSD_VIEW_DOTS ? y : y - (y & 1);
}

/* The two pictures differ in size if the standard is about to change. */
static viewer_area copy_line(viewer_display *display, const osd_field *field, unsigned line,
                             int dots) {
    const osd_image *from = osd_monitor_image(display->monitor);
    const osd_image *to = &display->with_beam;
    int x;
    int y;
    osd_view_place(field, display->view, dots < 0 ? 0 : (unsigned)dots, line, &x, &y);
    const int top = top_of(display->view, y);
    const viewer_area area = {
        .top = top * (int)to->height / (int)from->height,
        .right = dots < 0 ? (int)to->width : x * (int)to->width / (int)from->width,
        .bottom = (top + lines_high(display->view)) * (int)to->height / (int)from->height};
    if (y < 0 || y >= (int)from->height) {
        return area;
    }
    for (int row = area.top; row < area.bottom && row < (int)to->height; row++) {
        for (unsigned column = 0; (int)column < area.right && column < to->width; column++) {
            memcpy(osd_image_at(to, column, (unsigned)row),
                   osd_image_at(from, column * from->width / to->width, (unsigned)y),
                   OSD_PIXELS_RGBA);
        }
    }
    return area;
}

static bool show_beam(viewer_display *display, const viewer_playhead *playhead, osd_error *error) {
    const osd_field *field = &viewer_playhead_field(playhead, 0)->field;
    if (!show_forecast(display, playhead, error) || !keep_dimmed(display, error)) {
        return false;
    }
    display->beam = (viewer_area){.top = -2, .bottom = -1};
    if (!viewer_playhead_in_mid_field(playhead) ||
        (field->lines_done == 0 && field->dots_done == 0)) {
        return true;
    }
    if (!show(display, playhead, field, playhead->now.video, error)) {
        return false;
    }
    for (unsigned line = 0; line < field->lines_done; line++) {
        const viewer_area area = copy_line(display, field, line, -1);
        display->beam = (viewer_area){0, area.bottom, 0, area.bottom + lines_high(display->view)};
    }
    if (field->dots_done > 0) {
        display->beam = copy_line(display, field, field->lines_done, field->dots_done);
    }
    return true;
}

bool viewer_display_show(viewer_display *display, const viewer_playhead *playhead, osd_view view,
                         viewer_look look, osd_error *error) {
    static bool (*const shows[])(viewer_display *, const viewer_playhead *,
                                 osd_error *) = {[VIEWER_LOOK_LATEST] = show_whole_fields,
                                                 [VIEWER_LOOK_FRAME] = show_frame,
                                                 [VIEWER_LOOK_STILL] = show_forecast,
                                                 [VIEWER_LOOK_BEAM] = show_beam};
    display->current &= view == display->view;
    display->view = view;
    display->look = look;
    const bool ok = shows[look](display, playhead, error);
    display->current = ok && look == VIEWER_LOOK_LATEST;
    display->seeks = playhead->seeks;
    display->fields_done = playhead->fields_done;
    display->has_beam = ok && look == VIEWER_LOOK_BEAM;
    display->image = !ok                 ? NULL
                     : display->has_beam ? &display->with_beam
                                         : osd_monitor_image(display->monitor);
    return ok;
}

bool viewer_display_show_chip(viewer_display *display, const viewer_playhead *playhead,
                              const osd_chip *chip, osd_view view, osd_error *error) {
    display->view = view;
    display->look = VIEWER_LOOK_STILL;
    display->current = display->has_beam = false;
    const bool ok = show_still(display, playhead, chip, error);
    display->image = ok ? osd_monitor_image(display->monitor) : NULL;
    return ok;
}

static unsigned last_line(const viewer_display *display) {
    return display->layout.field.lines - 1U;
}

viewer_area viewer_display_area(const viewer_display *display, osd_box box) {
    viewer_area area;
    int y;
    const unsigned inside = box.line < last_line(display) ? box.line : last_line(display);
    osd_view_place(&display->layout.field, display->view, box.dot, inside, &area.left, &y);
    osd_view_place(&display->layout.field, display->view, box.dot + box.width, inside, &area.right,
                   &y);
    area.top = top_of(display->view, y) + (int)(box.line - inside) * lines_high(display->view);
    area.bottom = area.top + (int)box.height * lines_high(display->view);
    return area;
}

bool viewer_display_cell_area(const viewer_display *display, unsigned row, unsigned column,
                              viewer_area *area) {
    const osd_box box = osd_box_of_cell(&display->chip, row, column);
    *area = viewer_display_area(display, box);
    return box.visibility == OSD_CELL_VISIBLE || box.visibility == OSD_CELL_CUT;
}

bool viewer_display_cell_at(const viewer_display *display, int x, int y, unsigned *row,
                            unsigned *column) {
    for (*row = 0; *row < OSD_ROWS; ++*row) {
        for (*column = 0; *column < OSD_COLUMNS; ++*column) {
            viewer_area area;
            if (viewer_display_cell_area(display, *row, *column, &area) && x >= area.left &&
                x < area.right && y >= area.top && y < area.bottom) {
                return true;
            }
        }
    }
    return false;
}

unsigned viewer_display_line_at(const viewer_display *display, int y) {
    unsigned line = 0;
    while (line < last_line(display) &&
           viewer_display_area(display, (osd_box){.line = line, .height = 1}).bottom <= y) {
        line++;
    }
    return line;
}

const viewer_played_field *viewer_display_field(const viewer_display *display,
                                                const viewer_playhead *playhead) {
    const viewer_played_field *played =
        viewer_playhead_field(display->look == VIEWER_LOOK_FRAME ? &display->ahead : playhead, 1);
    return played != NULL && display->look != VIEWER_LOOK_STILL ? played : &display->layout;
}

bool viewer_display_scope(viewer_display *display, const viewer_playhead *playhead, unsigned line,
                          osd_scope_line *scope, const osd_field **field, osd_error *error) {
    const viewer_played_field *played = viewer_playhead_field(playhead, 0);
    const bool drawn = display->has_beam && viewer_playhead_in_mid_field(playhead) &&
                       line < played->field.lines_done;
    played = drawn ? played : viewer_display_field(display, playhead);
    const osd_field *source = &played->field;
    const unsigned video = drawn ? playhead->now.video : played->video;
    *field = source;
    return osd_monitor_connect(display->monitor, &playhead->now.chip,
                               viewer_recording_video(playhead->recording, video)->source, error) &&
           osd_monitor_scope(display->monitor, source,
                             line < source->lines ? line : source->lines - 1U, scope, error);
}
