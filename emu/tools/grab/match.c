#include "emu/tools/grab/match.h"

#include "emu/base/array.h"

#include <math.h>

enum {
    MARGIN = OSD_PLANE_MARGIN,
    PLANE_ROOM = (OSD_MAX_DOTS + 2 * MARGIN) * (OSD_MAX_LINES + 2 * MARGIN)
};

#define LEAST_NOISE 9.0F
#define GROUND_REACH 3.0F /* in dots, of the mean that stands for the video behind the text */

osd_match *osd_match_open(const osd_grab *grab, const osd_scene *scene, osd_error *error) {
    enum {
        FLOAT_PLANES = 8
    };
    osd_match *match =
        osd_allocate(sizeof *match + PLANE_ROOM * (FLOAT_PLANES * sizeof(float) + 2), error);
    if (match == NULL) {
        return NULL;
    }
    osd_planes *planes = &match->planes;
    float **const each[FLOAT_PLANES] = {&planes->sample,     &planes->ground,     &planes->sharp,
                                        &planes->blurred[0], &planes->blurred[1], &planes->model,
                                        &planes->difference, &planes->pull};
    float *room = (float *)(match + 1);
    for (size_t i = 0; i < FLOAT_PLANES; i++, room += PLANE_ROOM) {
        *each[i] = room;
    }
    planes->ink = (uint8_t *)room;
    planes->use = planes->ink + PLANE_ROOM;
    match->grab = grab;
    match->scene = *scene;
    match->estimate.glyphs.count = OSD_GLYPHS;
    return match;
}

static size_t plane_size(const osd_planes *planes) {
    return (size_t)planes->width * (size_t)planes->height;
}

void osd_match_sample(osd_match *match) {
    osd_planes *planes = &match->planes;
    const osd_scene *scene = &match->scene;
    const osd_grab_grid grid = match->estimate.grid;
    const osd_grab grab = *match->grab;
    planes->width = (int)scene->width + 2 * MARGIN;
    planes->height = (int)scene->height + 2 * MARGIN;
    const osd_place step = {0.2F * grid.dot, 0.25F * grid.line};
    const uint8_t *pixels = grab.luma.pixels;
    const unsigned width = grab.luma.width;
    const unsigned height = grab.luma.height;
    size_t at = 0;
    for (int y = -MARGIN; y < planes->height - MARGIN; y++) {
        for (int x = -MARGIN; x < planes->width - MARGIN; x++, at++) {
            const osd_place place = osd_grid_place(&grid, (float)x + 0.5F, (float)y + 0.5F);
            const osd_between left = osd_between_pixels(place.x - step.x, grab.shrink_x, width);
            const osd_between right = osd_between_pixels(place.x + step.x, grab.shrink_x, width);
            const osd_between top = osd_between_pixels(place.y - step.y, grab.shrink_y, height);
            const osd_between bottom = osd_between_pixels(place.y + step.y, grab.shrink_y, height);
            planes->sample[at] = (osd_interpolate(pixels, width, left, top) +
                                  osd_interpolate(pixels, width, right, top) +
                                  osd_interpolate(pixels, width, left, bottom) +
                                  osd_interpolate(pixels, width, right, bottom)) /
                                 4;
            planes->use[at] = osd_grab_holds(&grab, place) ? OSD_DOT_KNOWN : OSD_DOT_UNSEEN;
        }
    }
    for (const osd_scene_cell *cell = scene->cell; cell < scene->cell + OSD_CELLS; cell++) {
        const osd_cell_ends ends = osd_ends_of(scene, cell);
        for (int y = cell->y; cell->kind == OSD_SCENE_UNKNOWN && y < ends.line; y++) {
            for (int x = cell->x; x < ends.dot; x++) {
                uint8_t *use = &planes->use[osd_plane_index(planes, x, y)];
                *use = *use == OSD_DOT_UNSEEN ? OSD_DOT_UNSEEN : OSD_DOT_UNKNOWN;
            }
        }
    }
}

/* The rows run on into each other, which touches only the margin. */
static void blur(const osd_planes *planes, float *restrict out, const float *restrict in,
                 const osd_optics *optics, osd_grid_axis axis) {
    const size_t step = axis == OSD_ACROSS ? 1 : (size_t)planes->width;
    const size_t end = OSD_BLUR_DOTS * step;
    const size_t size = plane_size(planes);
    float gain[OSD_BLUR_DOTS + 1];
    memcpy(gain, optics->blur[axis], sizeof gain);
    memcpy(out, in, end * sizeof *out);
    memcpy(out + size - end, in + size - end, end * sizeof *out);
    for (size_t at = end; at < size - end; at++) {
        out[at] = gain[0] * in[at] + gain[1] * (in[at - step] + in[at + step]) +
                  gain[2] * (in[at - 2 * step] + in[at + 2 * step]) +
                  gain[3] * (in[at - 3 * step] + in[at + 3 * step]);
    }
}

/* Weighs every value by e^(-distance / reach), in place. */
static void smooth(const osd_planes *planes, float *values, float reach) {
    const float keep = expf(-1 / reach);
    const size_t width = (size_t)planes->width;
    const size_t size = plane_size(planes);
    for (size_t at = width; at < size; at++) {
        values[at] += keep * (values[at - width] - values[at]);
    }
    for (size_t at = size - width; at-- > 0;) {
        values[at] += keep * (values[at + width] - values[at]);
    }
    for (size_t x = 1; x < width; x++) {
        for (size_t at = x; at < size; at += width) {
            values[at] += keep * (values[at - 1] - values[at]);
        }
    }
    for (size_t x = width - 1; x-- > 0;) {
        for (size_t at = x; at < size; at += width) {
            values[at] += keep * (values[at + 1] - values[at]);
        }
    }
}

/* The video behind the text is the mean of the nearest dots that show nothing else. */
static void find_ground(osd_match *match) {
    const osd_planes *planes = &match->planes;
    const size_t width = (size_t)planes->width;
    const size_t size = plane_size(planes);
    float *weight = planes->pull;
    for (size_t at = 0; at < size; at++) {
        const uint8_t *ink = &planes->ink[at];
        const bool inside = at > width + 1 && at + width + 2 < size;
        /* The inks of video have no bits but the lowest, so several can be tested as one. */
        const int near = inside ? ink[-1] | ink[1] | *(ink - width) | ink[width] : 0;
        const int far = inside ? ink[-2] | ink[2] | *(ink - width - 1) | *(ink - width + 1) |
                                     ink[width - 1] | ink[width + 1]
                               : 0;
        weight[at] = planes->use[at] == OSD_DOT_UNSEEN || !osd_ink_is_video(*ink) ? 1e-7F
                     : planes->use[at] == OSD_DOT_UNKNOWN || !osd_ink_is_video((uint8_t)near)
                         ? 0.002F
                     : !osd_ink_is_video((uint8_t)far) ? 0.05F
                                                       : 1;
    }
    /* In a cell with no glyph yet, any dot may be one of the glyph's. */
    const osd_scene *scene = &match->scene;
    for (const osd_scene_cell *cell = scene->cell; cell < scene->cell + OSD_CELLS; cell++) {
        const osd_cell_ends ends = osd_ends_of(scene, cell);
        const bool open = cell->kind == OSD_SCENE_GLYPH &&
                          osd_glyph_is_empty(&match->estimate.glyphs, cell->glyph);
        for (int y = cell->y; open && y < ends.line; y++) {
            for (int x = cell->x; x < ends.dot; x++) {
                weight[osd_plane_index(planes, x, y)] *= 0.02F;
            }
        }
    }
    for (size_t at = 0; at < size; at++) {
        planes->ground[at] = weight[at] * planes->sample[at];
    }
    smooth(planes, planes->ground, GROUND_REACH);
    smooth(planes, weight, GROUND_REACH);
    for (size_t at = 0; at < size; at++) {
        planes->ground[at] /= weight[at];
    }
}

/* A scene may have an outline with no corners though its chip draws them. */
static void cut_corners(osd_match *match) {
    const osd_scene *scene = &match->scene;
    for (const osd_scene_cell *cell = scene->cell; cell < scene->cell + OSD_CELLS; cell++) {
        if (cell->kind != OSD_SCENE_GLYPH || cell->outline != OSD_OUTLINE_OF_FOUR) {
            continue;
        }
        const osd_shape shape = osd_shape_of(&match->estimate.glyphs, cell->glyph);
        const osd_shape corners = osd_shape_corners(&shape);
        const osd_cell_ends ends = osd_ends_of(scene, cell);
        for (int y = cell->y; y < ends.line; y++) {
            const unsigned row = corners.row[(y - cell->y) / cell->high];
            for (int x = cell->x; row != 0 && x < ends.dot; x++) {
                uint8_t *ink = &match->planes.ink[osd_plane_index(&match->planes, x, y)];
                if ((row << (x - cell->x) / cell->wide & OSD_LEFT_DOT) != 0 &&
                    osd_ink_is_frame(*ink)) {
                    *ink = cell->rest;
                }
            }
        }
    }
}

static void draw_model(osd_match *match) {
    const osd_planes *planes = &match->planes;
    const osd_scene *scene = &match->scene;
    const osd_optics *optics = &match->estimate.optics;
    osd_glyphs_prepare(&match->estimate.glyphs, &match->font);
    osd_scene_draw(scene, &match->font, &match->field);
    bool has_video = false;
    size_t at = 0;
    for (int y = -MARGIN; y < planes->height - MARGIN; y++) {
        for (int x = -MARGIN; x < planes->width - MARGIN; x++, at++) {
            const uint8_t ink =
                osd_ink_at(&match->field, (int)scene->dot + x, (int)scene->line + y);
            planes->ink[at] = ink;
            planes->use[at] = osd_ink_is_picture(ink) ? planes->use[at] : OSD_DOT_UNSEEN;
            has_video |= osd_ink_is_video(ink);
        }
    }
    cut_corners(match);
    if (has_video) {
        find_ground(match);
    }
    const size_t size = plane_size(planes);
    for (at = 0; at < size; at++) {
        const uint8_t ink = planes->ink[at];
        planes->ground[at] = has_video ? planes->ground[at] : planes->sample[at];
        planes->sharp[at] = planes->use[at] != OSD_DOT_KNOWN ? planes->sample[at]
                            : osd_ink_is_video(ink)          ? planes->ground[at]
                                                             : optics->level[ink];
    }
    blur(planes, planes->blurred[OSD_ACROSS], planes->sharp, optics, OSD_ACROSS);
    blur(planes, planes->model, planes->blurred[OSD_ACROSS], optics, OSD_DOWN);
    for (at = 0; at < size; at++) {
        planes->difference[at] =
            planes->use[at] == OSD_DOT_KNOWN ? planes->sample[at] - planes->model[at] : 0;
    }
    blur(planes, planes->blurred[OSD_DOWN], planes->difference, optics, OSD_ACROSS);
    blur(planes, planes->pull, planes->blurred[OSD_DOWN], optics, OSD_DOWN);
    blur(planes, planes->blurred[OSD_DOWN], planes->sharp, optics, OSD_DOWN);
}

/* How much the blurs of two runs of `length` dots overlap, `distance` runs apart. */
static float overlap_of(const float *gain, int length, int distance) {
    float sum = 0;
    for (int offset = 1 - length; offset < length; offset++) {
        const int apart = distance * length + offset;
        for (int i = -OSD_BLUR_DOTS; apart <= 2 * OSD_BLUR_DOTS && i <= OSD_BLUR_DOTS; i++) {
            const int other = i + apart < 0 ? -i - apart : i + apart;
            sum += other > OSD_BLUR_DOTS ? 0
                                         : (float)(length - (offset < 0 ? -offset : offset)) *
                                               gain[i < 0 ? -i : i] * gain[other];
        }
    }
    return sum;
}

static void sight_dot(const osd_match *match, const osd_scene_cell *cell, int x, int y,
                      osd_sighting *sighting) {
    const osd_planes *planes = &match->planes;
    const osd_cell_ends ends = osd_ends_of(&match->scene, cell);
    const int left = cell->x + x * cell->wide;
    const int top = cell->y + y * cell->high;
    float sample = 0;
    float ground = 0;
    float pull = 0;
    int seen = 0;
    for (int line = top; line < top + cell->high && line < ends.line; line++) {
        for (int dot = left; dot < left + cell->wide && dot < ends.dot; dot++) {
            const size_t at = osd_plane_index(planes, dot, line);
            sample += planes->sample[at];
            ground += planes->ground[at];
            pull += planes->pull[at];
            sighting->error += planes->difference[at] * planes->difference[at];
            seen += planes->use[at] == OSD_DOT_KNOWN;
        }
    }
    const int area = cell->wide * cell->high;
    sighting->brightness[y][x] = sample / (float)area;
    sighting->ground[y][x] = osd_ink_is_video(cell->rest)
                                 ? ground / (float)area
                                 : match->estimate.optics.level[cell->rest];
    sighting->pull[y][x] = pull;
    sighting->seen.row[y] |= (uint16_t)(seen == area ? OSD_LEFT_DOT >> x : 0);
}

void osd_match_sight(const osd_match *match, const osd_scene_cell *like, osd_sighting *sighting) {
    const osd_optics *optics = &match->estimate.optics;
    *sighting = (osd_sighting){.stroke = optics->level[like->stroke],
                               .edge = optics->level[like->edge],
                               .edge_share = (float)like->outline_dots / (float)like->wide,
                               .outline = (osd_outline_kind)like->outline};
    if (like->kind == OSD_SCENE_GLYPH) {
        sighting->shape = osd_shape_of(&match->estimate.glyphs, like->glyph);
    }
    for (int y = 0; y < OSD_CELL_HEIGHT; y++) {
        for (int x = 0; x < OSD_CELL_WIDTH; x++) {
            sight_dot(match, like, x, y, sighting);
        }
    }
    for (int i = 0; i <= 2 * OSD_BLUR_DOTS; i++) {
        sighting->across[OSD_CELL_WIDTH - 1 + i] = sighting->across[OSD_CELL_WIDTH - 1 - i] =
            overlap_of(optics->blur[OSD_ACROSS], like->wide, i);
        sighting->down[i] = overlap_of(optics->blur[OSD_DOWN], like->high, i);
    }
    const osd_cell_ends ends = osd_ends_of(&match->scene, like);
    if (osd_ink_is_video(like->stroke) && like->x < ends.dot && like->y < ends.line) {
        /* A reversed cell shows the video in its strokes. */
        sighting->stroke = match->planes.ground[osd_plane_index(
            &match->planes, (like->x + ends.dot) / 2, (like->y + ends.line) / 2)];
    }
    const float dots = (float)(osd_shape_dots(&sighting->seen) * like->wide * like->high);
    sighting->weight = 1 / fmaxf(match->noise, sighting->error / fmaxf(dots, 1));
}

static float mean_error(const osd_match *match, const osd_scene_cell *cell) {
    const osd_planes *planes = &match->planes;
    const osd_cell_ends ends = osd_ends_of(&match->scene, cell);
    float sum = 0;
    unsigned count = 0;
    for (int y = cell->y; y < ends.line; y++) {
        for (int x = cell->x; x < ends.dot; x++) {
            const size_t at = osd_plane_index(planes, x, y);
            sum += planes->difference[at] * planes->difference[at];
            count += planes->use[at] == OSD_DOT_KNOWN;
        }
    }
    return count > 0 ? sum / (float)count : 0;
}

void osd_match_predict(osd_match *match) {
    draw_model(match);
    const osd_scene_cell *cells = match->scene.cell;
    float errors[OSD_CELLS];
    size_t count = 0;
    for (size_t i = 0; i < OSD_CELLS; i++) {
        match->cell_error[i] =
            cells[i].kind != OSD_SCENE_UNKNOWN ? mean_error(match, &cells[i]) : 0;
        if (cells[i].kind == OSD_SCENE_GLYPH && match->cell_error[i] > 0 &&
            !osd_glyph_is_empty(&match->estimate.glyphs, cells[i].glyph)) {
            errors[count++] = match->cell_error[i];
        }
    }
    match->noise = fmaxf(osd_quantile(errors, count, 0.5F), LEAST_NOISE);
    for (size_t i = 0; i < OSD_CELLS; i++) {
        if (cells[i].kind == OSD_SCENE_GLYPH) {
            osd_match_sight(match, &cells[i], &match->sighting[i]);
        }
    }
}

void osd_match_update(osd_match *match) {
    osd_match_sample(match);
    osd_match_predict(match);
}

osd_sightings osd_match_sightings(osd_match *match, unsigned code, osd_sighting **each) {
    osd_sightings all = {each, 0};
    for (size_t i = 0; i < OSD_CELLS; i++) {
        const osd_scene_cell *cell = &match->scene.cell[i];
        if (osd_cell_shows(cell, code)) {
            each[all.count++] = &match->sighting[i];
        }
    }
    return all;
}

void osd_match_solve(osd_match *match, osd_solving how) {
    for (unsigned code = 0; code < OSD_GLYPHS && !match->font_is_known; code++) {
        osd_sighting *each[OSD_CELLS];
        const osd_sightings all = osd_match_sightings(match, code, each);
        if (all.count > 0) {
            osd_shape shape = osd_shape_of(&match->estimate.glyphs, code);
            shape = how == OSD_SOLVE_GUESS ? osd_dots_guess(all)
                    : how == OSD_SOLVE_ON  ? osd_dots_solve(all, &shape)
                                           : osd_dots_solve_hard(all, &shape);
            osd_shape_store(&match->estimate.glyphs, code, &shape);
        }
    }
    osd_match_predict(match);
}

float osd_match_misfit(const osd_match *match) {
    double left = 0;
    double whole = 0;
    for (size_t i = 0; i < OSD_CELLS; i++) {
        const osd_scene_cell *cell = &match->scene.cell[i];
        const osd_sighting *each = &match->sighting[i];
        const unsigned dots = cell->kind == OSD_SCENE_GLYPH ? osd_shape_dots(&each->seen) : 0;
        if (dots == 0) {
            continue;
        }
        double sum = 0;
        double squares = 0;
        for (int y = 0; y < OSD_CELL_HEIGHT; y++) {
            for (int x = 0; x < OSD_CELL_WIDTH; x++) {
                const double value = osd_shape_has(&each->seen, x, y) ? each->brightness[y][x] : 0;
                sum += value;
                squares += value * value;
            }
        }
        /* An empty cell says nothing of the fit, and there may be hundreds. */
        const double share = osd_shape_dots(&each->shape) > 0 ? 1 : 0.1;
        left += share * match->cell_error[i] * dots;
        whole += share * (squares - sum * sum / dots);
    }
    return whole > left ? (float)(left / whole) : 1;
}
