/* The waveform of CS, SCLK, SIN and RST, with the words that the chip made of it. */
#include "emu/part/names.h"
#include "frontends/viewer/ui.h"

#define NARROWEST_PS (50 * OSD_NS)
#define LEAST_FIT_PS (4 * OSD_US)

enum {
    NAME_WIDTH = 6 * VIEWER_ADVANCE + 4,
    AXIS_HEIGHT = 15,
    BOX_ROW = 21,
    MOST_LANE = 64,
    MOST_ENTRIES = 200,
    MOST_GLITCHES = 4096,
    MOST_LABELLED = 3,
    LEAST_DRAG = 3
};

typedef struct chart {
    viewer_ruler ruler;
    viewer_rect commands, words, lane[VIEWER_BUS_PINS];
} chart;

static void look_at(viewer_app *app, int64_t from_ps, int64_t span_ps) {
    viewer_bus_view *view = &app->bus;
    view->from_ps = from_ps > 0 ? from_ps : 0;
    view->span_ps = span_ps;
    view->followed_ps = viewer_now_ps(app);
    view->zoomed = app->dirty = true;
}

void viewer_show_on_bus(viewer_app *app, const osd_finding *finding) {
    osd_measured_span span;
    app->bus.zoomed = false;
    if (osd_finding_span(finding, &span)) {
        const int64_t width_ps = span.to_ps - span.from_ps;
        const int64_t longer_ps = finding->limit > width_ps ? finding->limit : width_ps;
        const int64_t span_ps = 8 * longer_ps > OSD_US ? 8 * longer_ps : OSD_US;
        look_at(app, span.from_ps + width_ps / 2 - span_ps / 2, span_ps);
    }
}

/* The transfer under way, or else the last one, or else the first. */
static void fit_transfer(viewer_app *app) {
    viewer_recording *recording = app->playback.recording;
    const uint64_t begun = viewer_entries_begun(app);
    viewer_listed listed = {0};
    uint64_t index = begun - (begun > 0);
    viewer_recording_entry(recording, index, &listed);
    const int64_t last_ps = listed.entry.end_ps;
    const bool is_reset =
        listed.entry.kind == OSD_ENTRY_RESET || listed.entry.kind == OSD_ENTRY_RUN;
    for (int i = 0; i < MOST_ENTRIES && !is_reset && !listed.entry.opens_transfer &&
                    viewer_recording_entry(recording, --index, &listed);
         i++) {
    }
    const int64_t first_ps = listed.entry.time_ps;
    const int64_t end_ps =
        is_reset ? -1 : viewer_recording_next_transfer(recording, last_ps - 1, false);
    const int64_t length_ps = (end_ps > last_ps ? end_ps : last_ps) - first_ps;
    const int64_t margin_ps = length_ps / 8 > LEAST_FIT_PS ? length_ps / 8 : LEAST_FIT_PS;
    app->bus.from_ps = first_ps > margin_ps ? first_ps - margin_ps : 0;
    app->bus.span_ps = length_ps < OSD_MAX_TIME_PS / 2 ? length_ps + 2 * margin_ps : length_ps;
}

static viewer_ruler place_view(viewer_app *app, viewer_rect rect) {
    viewer_bus_view *view = &app->bus;
    const int64_t now_ps = viewer_now_ps(app);
    if (!view->zoomed) {
        fit_transfer(app);
    } else if (now_ps != view->followed_ps &&
               (now_ps < view->from_ps || now_ps - view->from_ps > view->span_ps)) {
        view->from_ps = now_ps - view->span_ps / 2;
    }
    view->followed_ps = now_ps;
    const int64_t length_ps = viewer_playback_length_ps(&app->playback);
    const int64_t last_ps = (now_ps > length_ps ? now_ps : length_ps) - view->span_ps;
    view->from_ps = viewer_clamp_64(view->from_ps, 0, last_ps);
    return (viewer_ruler){rect, view->from_ps, view->span_ps};
}

static void zoom_at(viewer_app *app, viewer_ruler ruler, int x, int notches) {
    viewer_ruler_zoom(&ruler, x, notches, NARROWEST_PS, viewer_playback_length_ps(&app->playback));
    look_at(app, ruler.from_ps, ruler.span_ps);
}

/* The present stays in place if it is in view, and otherwise the middle does. */
void viewer_zoom_bus(viewer_app *app, int notches) {
    const viewer_ruler ruler = place_view(app, (viewer_rect){.w = INT16_MAX});
    const int x = viewer_ruler_x(&ruler, viewer_now_ps(app));
    zoom_at(app, ruler, x >= 0 && x < ruler.rect.w ? x : ruler.rect.w / 2, notches);
    viewer_show_panel(app, VIEWER_BUS);
}

/* A drag moves the view, and a click the present. */
static void follow_pointer(viewer_app *app, const viewer_ruler *ruler) {
    viewer_bus_view *view = &app->bus;
    viewer_pointer *pointer = &app->pointer;
    const int notches = viewer_take_wheel(app, ruler->rect);
    bool starts;
    if (notches != 0) {
        zoom_at(app, *ruler, pointer->x, notches);
    } else if (viewer_drags(app, view, ruler->rect, &starts)) {
        if (starts) {
            pointer->drag_at = pointer->x;
            view->drag_from_ps = view->from_ps;
            view->moved = false;
        }
        const int by = pointer->drag_at - pointer->x;
        const viewer_ruler length = {{.w = ruler->rect.w}, 0, ruler->span_ps};
        view->moved |= by >= LEAST_DRAG || by <= -LEAST_DRAG;
        view->zoomed = true;
        if (view->moved) {
            const int64_t by_ps = viewer_ruler_time(&length, by < 0 ? -by : by);
            const int64_t room_ps = OSD_MAX_TIME_PS - view->drag_from_ps;
            view->from_ps = view->drag_from_ps + (by < 0            ? -by_ps
                                                  : by_ps < room_ps ? by_ps
                                                                    : room_ps);
        } else if (!pointer->held) {
            viewer_go_to(app, viewer_ruler_time(ruler, pointer->x));
        }
    }
}

static viewer_rect stretch(const chart *self, viewer_rect row, int64_t from_ps, int64_t to_ps) {
    const int left = viewer_ruler_x(&self->ruler, from_ps);
    return (viewer_rect){left, row.y, viewer_ruler_x(&self->ruler, to_ps) - left + 1, row.h};
}

static void draw_box(viewer_app *app, viewer_rect box, viewer_colour colour, const char *text) {
    const int spare = box.w - viewer_text_width(text);
    viewer_fill(&app->canvas, box, VIEWER_PANEL);
    viewer_fill(&app->canvas, box, viewer_fade(colour, 40));
    viewer_frame(&app->canvas, box, viewer_fade(colour, 130));
    if (spare >= 2 || box.w >= 6 * VIEWER_ADVANCE) {
        viewer_print(&app->canvas, viewer_inset(box, spare >= 2 ? spare / 2 : 3, 0), colour, "%s",
                     text);
    }
}

static void draw_commands(viewer_app *app, const chart *self) {
    viewer_recording *recording = app->playback.recording;
    const viewer_ruler *ruler = &self->ruler;
    const uint64_t begun = viewer_recording_entries_by(recording, ruler->from_ps);
    const uint64_t end = viewer_recording_entries_by(recording, ruler->from_ps + ruler->span_ps);
    if (end - begun > MOST_ENTRIES) {
        viewer_print(&app->canvas, viewer_inset(self->commands, VIEWER_PAD, 0), VIEWER_DIM,
                     "%llu commands; zoom in to read them", (unsigned long long)(end - begun));
        return;
    }
    viewer_listed listed;
    for (uint64_t i = begun - (begun > 0); i < end && viewer_recording_entry(recording, i, &listed);
         i++) {
        const osd_entry *entry = &listed.entry;
        const osd_charmap *map = &viewer_face(app)->map;
        const viewer_rect box = stretch(self, self->commands, entry->time_ps, entry->end_ps);
        const osd_entry_text meaning = viewer_meaning(app, entry, false);
        const bool brief = entry->kind == OSD_ENTRY_TEXT && viewer_text_width(meaning.text) > box.w;
        draw_box(app, box, viewer_colour_of_entry(entry),
                 brief ? osd_entry_characters(entry, viewer_part(app), map, false).text
                       : meaning.text);
        if (viewer_hovers(app, box)) {
            viewer_tip_add(app, viewer_colour_of_entry(entry), "%s",
                           viewer_meaning(app, entry, true).text);
        }
    }
}

static void draw_word(viewer_app *app, const chart *self, const viewer_wave_word *word) {
    const viewer_rect box =
        stretch(self, self->words, word->bit_ps[0], word->bit_ps[word->bits - 1]);
    osd_label label = {""};
    osd_put_word(label.text, word->word.value, viewer_part(app)->word_bits);
    draw_box(app, box, VIEWER_AMBER, label.text);
    if (viewer_hovers(app, box)) {
        viewer_tip_add(app, VIEWER_AMBER, "Word %s, sent with its lowest bit first", label.text);
    }
    const int64_t bit_ps = (word->bit_ps[word->bits - 1] - word->bit_ps[0]) / word->bits;
    if (bit_ps < self->ruler.span_ps / self->ruler.rect.w * (VIEWER_ADVANCE + 1)) {
        return;
    }
    const viewer_rect lane = self->lane[OSD_PIN_SIN];
    for (unsigned bit = 0; bit < word->bits; bit++) {
        const int x = viewer_ruler_x(&self->ruler, word->bit_ps[bit]);
        if (viewer_inside(lane, x, lane.y)) {
            viewer_print(&app->canvas, (viewer_rect){x - 3, lane.y, VIEWER_ADVANCE, lane.h},
                         VIEWER_TEXT, "%u", word->word.value >> bit & 1U);
        }
    }
}

static void draw_lane(viewer_app *app, viewer_rect lane, unsigned pin) {
    const viewer_wave *wave = &app->bus.wave;
    for (int x = 0; x < lane.w; x++) {
        const int index = x * wave->columns / lane.w;
        const viewer_column *column = &wave->column[index];
        const viewer_rect strip = {lane.x + x, lane.y, 1, lane.h};
        const bool high = (column->pins >> pin & 1) != 0;
        if (column->edges[pin] > 0) {
            viewer_fill(&app->canvas, strip,
                        viewer_fade(VIEWER_GREEN, column->edges[pin] > 1 ? 170 : 255));
        } else if (high) {
            viewer_fill(&app->canvas, strip, viewer_fade(VIEWER_GREEN, 26));
        }
        viewer_fill(&app->canvas, (viewer_rect){strip.x, high ? lane.y : lane.y + lane.h - 1, 1, 1},
                    VIEWER_GREEN);
    }
}

/* A label goes under its mark, in the gap between two lanes. */
static void draw_label(viewer_app *app, const chart *self, viewer_rect mark, viewer_colour colour,
                       const char *text) {
    const int width = viewer_text_width(text) + VIEWER_PAD;
    const int height = VIEWER_LINE + 1;
    const viewer_rect plot = self->ruler.rect;
    const viewer_rect label = {
        viewer_clamp(mark.x + (mark.w - width) / 2, plot.x, plot.x + plot.w - width),
        viewer_clamp(mark.y + mark.h + 1, plot.y, plot.y + plot.h - height), width, height};
    viewer_fill(&app->canvas, label, VIEWER_DESK);
    viewer_frame(&app->canvas, label, colour);
    viewer_print(&app->canvas, viewer_inset(label, VIEWER_PAD / 2, 0), colour, "%s", text);
}

/* The chip never saw these, so each is drawn over the level that it did see. */
static void draw_glitches(viewer_app *app, const chart *self) {
    viewer_recording *recording = app->playback.recording;
    const viewer_ruler *ruler = &self->ruler;
    const uint64_t before = viewer_recording_glitches_by(recording, ruler->from_ps);
    const uint64_t end = viewer_recording_glitches_by(recording, ruler->from_ps + ruler->span_ps);
    osd_glitch glitch;
    for (uint64_t i = before - (before > 0);
         i < end && viewer_recording_glitch(recording, i, &glitch);
         i += 1 + (end - before) / MOST_GLITCHES) {
        const viewer_rect mark =
            stretch(self, self->lane[glitch.pin], glitch.time_ps, glitch.time_ps + glitch.width_ps);
        viewer_fill(&app->canvas, mark, viewer_fade(VIEWER_VIOLET, 70));
        viewer_frame(&app->canvas, mark, VIEWER_VIOLET);
        if (end - before <= MOST_LABELLED && mark.x + mark.w > ruler->rect.x) {
            draw_label(
                app, self, mark, VIEWER_VIOLET,
                viewer_label("%s glitch, dropped", osd_format_time(glitch.width_ps).text).text);
        }
        if (viewer_hovers(app, viewer_inset(mark, -2, 0)) && app->tip.count == 0) {
            viewer_tip_add(app, VIEWER_VIOLET, "A glitch of %s, dropped before the chip saw it",
                           osd_format_time(glitch.width_ps).text);
        }
    }
}

static bool mark_of(const viewer_app *app, const chart *self, const osd_finding *finding,
                    viewer_rect *mark) {
    const viewer_ruler *ruler = &self->ruler;
    osd_measured_span span;
    if (!osd_finding_span(finding, &span) || span.to_ps < ruler->from_ps ||
        span.from_ps - ruler->from_ps > ruler->span_ps ||
        !osd_finding_proven(finding, app->playback.findings.resolution_ps) ||
        (finding->id == OSD_CHECK_GLITCH && (finding->detail & OSD_PULSE_DROPPED) != 0)) {
        return false;
    }
    const viewer_rect upper = self->lane[span.from_pin < span.to_pin ? span.from_pin : span.to_pin];
    const viewer_rect lower = self->lane[span.from_pin < span.to_pin ? span.to_pin : span.from_pin];
    *mark = stretch(self, (viewer_rect){0, upper.y - 3, 0, lower.y + lower.h - upper.y + 6},
                    span.from_ps, span.to_ps);
    return true;
}

/* The one at the present is named; failing that, the first in view. */
static void draw_findings(viewer_app *app, const chart *self) {
    const viewer_findings *findings = &app->playback.findings;
    const osd_finding *named = NULL;
    viewer_rect mark;
    int last_x = -1;
    for (const osd_finding *each = findings->item; each < findings->item + findings->count;
         each++) {
        if (!mark_of(app, self, each, &mark)) {
            continue;
        }
        named = named == NULL || each->time_ps == viewer_now_ps(app) ? each : named;
        if (mark.x != last_x || mark.w > 1) {
            viewer_fill(&app->canvas, mark, viewer_fade(VIEWER_RED, mark.w > 2 ? 30 : 200));
        }
        last_x = mark.x;
        if (viewer_hovers(app, viewer_inset(mark, -1, 0)) && app->tip.count < 2) {
            viewer_tip_add(app, VIEWER_RED, "%s: %s", osd_check_name(each->id),
                           osd_finding_describe(each, viewer_part(app)).text);
        }
    }
    if (named != NULL && mark_of(app, self, named, &mark) &&
        (mark.w > 2 || named->time_ps == viewer_now_ps(app))) {
        char text[200];
        snprintf(text, sizeof text, "%s %s", osd_check_name(named->id),
                 osd_format_time(named->measured).text);
        if (named->id != OSD_CHECK_GLITCH) {
            osd_append(text, sizeof text, ", needs %s", osd_format_time(named->limit).text);
        }
        viewer_fill(&app->canvas, mark, viewer_fade(VIEWER_RED, 70));
        viewer_frame(&app->canvas, mark, VIEWER_RED);
        draw_label(app, self, mark, VIEWER_RED, text);
    }
}

static void draw_controls(viewer_app *app, viewer_rect *heading) {
    if (viewer_end_button(app, heading, "fit", !app->bus.zoomed, "Follow the present transfer")) {
        app->bus.zoomed = !app->bus.zoomed;
    }
    if (viewer_end_button(app, heading, "+", false, "Zoom in (Shift+↑, or the wheel)")) {
        viewer_zoom_bus(app, 1);
    }
    if (viewer_end_button(app, heading, "-", false, "Zoom out (Shift+↓, or the wheel)")) {
        viewer_zoom_bus(app, -1);
    }
}

static chart lay_out(viewer_app *app, viewer_rect plot, viewer_rect names) {
    chart self = {.ruler = place_view(app, plot)};
    follow_pointer(app, &self.ruler);
    self.ruler = place_view(app, plot);
    viewer_cut_top(&plot, 6);
    self.commands = viewer_inset(viewer_cut_top(&plot, BOX_ROW), 0, 1);
    self.words = viewer_inset(viewer_cut_top(&plot, BOX_ROW), 0, 1);
    viewer_print(&app->canvas, (viewer_rect){names.x, self.words.y, names.w, self.words.h},
                 VIEWER_FAINT, "words");
    const int pitch = viewer_clamp(plot.h / VIEWER_BUS_PINS, 0, MOST_LANE);
    for (unsigned pin = 0; pin < VIEWER_BUS_PINS; pin++) {
        self.lane[pin] = viewer_inset(viewer_cut_top(&plot, pitch), 0, pitch / 5);
        viewer_print(&app->canvas,
                     (viewer_rect){names.x, self.lane[pin].y, names.w, self.lane[pin].h},
                     VIEWER_BLUE, "%s", osd_pin_name(NULL, (osd_pin)pin));
    }
    return self;
}

void viewer_draw_bus(viewer_app *app, viewer_rect body, viewer_rect heading) {
    viewer_rect plot = viewer_inset(body, VIEWER_PAD, VIEWER_PAD / 2);
    const viewer_rect names = viewer_cut_left(&plot, NAME_WIDTH);
    const viewer_rect labels = viewer_cut_bottom(&plot, AXIS_HEIGHT);
    draw_controls(app, &heading);
    if (plot.w <= 0) {
        return;
    }
    viewer_fill(&app->canvas, plot, VIEWER_DESK);
    const chart self = lay_out(app, plot, names);
    const viewer_ruler *ruler = &self.ruler;
    viewer_wave *wave = &app->bus.wave;
    viewer_wave_measure(wave, app->playback.recording, ruler->from_ps, ruler->span_ps, plot.w,
                        true);
    const bool later = viewer_now_ps(app) - ruler->from_ps > ruler->span_ps;
    const osd_label caption =
        viewer_label("%s%s", later && !app->bus.zoomed ? "last transfer, " : "",
                     viewer_round_time(ruler->span_ps).text);
    viewer_caption(app, &heading, VIEWER_DIM, caption.text);
    viewer_draw_ticks(app, ruler, labels);
    viewer_clip(&app->canvas, plot);
    for (unsigned pin = 0; pin < VIEWER_BUS_PINS; pin++) {
        draw_lane(app, self.lane[pin], pin);
    }
    if (!later && viewer_now_ps(app) >= ruler->from_ps) {
        viewer_draw_playhead(app, ruler);
    }
    draw_commands(app, &self);
    for (size_t i = 0; i < wave->words; i++) {
        draw_word(app, &self, &wave->word[i]);
    }
    draw_glitches(app, &self);
    draw_findings(app, &self);
    if (viewer_hovers(app, plot)) {
        const int64_t time_ps = viewer_ruler_time(ruler, app->pointer.x);
        const int64_t away_ps = time_ps - viewer_now_ps(app);
        viewer_fill(&app->canvas, (viewer_rect){app->pointer.x, plot.y, 1, plot.h},
                    viewer_fade(VIEWER_TEXT, 110));
        viewer_tip_add(app, VIEWER_TEXT, "%s s, %s %s the present",
                       osd_axis_format(&app->playback.progress.axis, time_ps).text,
                       viewer_round_time(away_ps < 0 ? -away_ps : away_ps).text,
                       away_ps < 0 ? "before" : "after");
        viewer_tip_add(app, VIEWER_FAINT, "Click to go there, drag to move, wheel to zoom");
    }
}
