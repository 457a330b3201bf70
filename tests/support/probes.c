#include "tests/support/probes.h"

#include "core/levels.h"
#include "core/state.h"

#define PROBE(name) int name(rig *bench, const int *argument __attribute__((unused)))

PROBE(probe_left) {
    return rig_characters(rig_picture(bench)).left;
}

PROBE(probe_top) {
    return rig_characters(rig_picture(bench)).top;
}

PROBE(probe_width) {
    return rig_characters(rig_picture(bench)).width;
}

PROBE(probe_height) {
    return rig_characters(rig_picture(bench)).height;
}

PROBE(probe_dots) {
    return rig_characters(rig_picture(bench)).dots;
}

PROBE(probe_frame_dots) {
    return rig_frames(rig_picture(bench)).dots;
}

PROBE(probe_ink) {
    return rig_picture(bench)->field.ink[argument[1]][argument[0]];
}

static osd_ink_level level_at(rig *bench, const int *argument) {
    return osd_level_of_ink(osd_chip_levels(bench->chip), (uint8_t)probe_ink(bench, argument));
}

PROBE(probe_luma_mv) {
    return (level_at(bench, argument).luma_uv + 500) / 1000;
}

PROBE(probe_chroma_mvpp) {
    return level_at(bench, argument).chroma_uv / 500;
}

PROBE(probe_angle) {
    return level_at(bench, argument).angle;
}

PROBE(probe_standard) {
    return rig_picture(bench)->field.standard;
}

PROBE(probe_odd_field_lines) {
    return rig_field(bench, rig_picture(bench)->field.number + 1)->field.lines;
}

PROBE(probe_dots_a_line) {
    return rig_picture(bench)->field.line[100].dots;
}

PROBE(probe_line_ns) {
    return (int)((rig_picture(bench)->field.line_ps + 500) / 1000);
}

PROBE(probe_cell) {
    return osd_get_cell(rig_picture(bench)->chip, (unsigned)argument[0], (unsigned)argument[1]);
}

PROBE(probe_pin) {
    rig_field(bench, rig_picture(bench)->field.number + 1);
    const int64_t line_ps = bench->field.line_ps;
    return rig_pin_at(bench, (osd_pin)argument[0],
                      osd_now_ps(bench->chip) + argument[1] * line_ps + argument[2] * OSD_NS);
}

static int count_steady(rig *bench, bool stop_at_change) {
    const int first = rig_characters(rig_field(bench, 64)).dots;
    int steady = 1;
    for (int field = 65; field < 128; field++) {
        const bool same = rig_characters(rig_field(bench, field)).dots == first;
        if (!same && stop_at_change) {
            break;
        }
        steady += same;
    }
    return steady;
}

PROBE(probe_steady_fields) {
    return count_steady(bench, false);
}

PROBE(probe_first_change) {
    return count_steady(bench, true);
}

static const osd_state *at_end(rig *bench) {
    osd_error error;
    assert_ok(osd_replay_finish(bench->replay, &error), error);
    return osd_peek(bench->chip);
}

PROBE(probe_lines_to_change) {
    const osd_state *state = at_end(bench);
    const int64_t start_ps = state->now_ps;
    const osd_pin pin = (osd_pin)argument[0];
    const osd_level first = osd_get_pin(bench->chip, bench->font, pin);
    for (int lines = 1; lines <= 1000; lines++) {
        if (rig_pin_at(bench, pin, start_ps + (int64_t)lines * state->geometry.line_ps) != first) {
            return lines;
        }
    }
    return -1;
}

PROBE(probe_line_at_end) {
    return at_end(bench)->raster.line;
}

PROBE(probe_parity_at_end) {
    return (int)(at_end(bench)->raster.field % 2);
}
