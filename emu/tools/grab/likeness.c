#include "emu/tools/grab/likeness.h"

enum {
    PATCH_WIDTH = OSD_CELL_WIDTH / 2,
    PATCH_HEIGHT = OSD_CELL_HEIGHT / 2,
    PATCH = PATCH_WIDTH * PATCH_HEIGHT
};

/* A cell at half its resolution, with a mean of 0. Returns the sum of its squares. */
static float take_patch(const osd_grab *grab, const osd_grab_grid *grid, const osd_scene_cell *cell,
                        float patch[PATCH]) {
    float mean = 0;
    for (int y = 0, at = 0; y < PATCH_HEIGHT; y++) {
        for (int x = 0; x < PATCH_WIDTH; x++, at++) {
            const osd_place place =
                osd_grid_place(grid, (float)(cell->x + (2 * x + 1) * cell->wide),
                               (float)(cell->y + (2 * y + 1) * cell->high));
            patch[at] = osd_grab_at(grab, place.x, place.y);
            mean += patch[at] / PATCH;
        }
    }
    const float sign = osd_ink_is_character(cell->rest) ? -1 : 1;
    float energy = 0;
    for (int at = 0; at < PATCH; at++) {
        patch[at] = sign * (patch[at] - mean);
        energy += patch[at] * patch[at];
    }
    return energy;
}

typedef struct patch_sum {
    float value[PATCH];
    float energy;
    unsigned count;
} patch_sum;

/* The part of the patches' energy that they share, counted for all but one of them. */
static float shared_energy(const patch_sum *sum) {
    float square = 0;
    for (int at = 0; at < PATCH; at++) {
        square += sum->value[at] * sum->value[at];
    }
    return sum->count > 1 ? (square - sum->energy) / (float)sum->count : 0;
}

/* Cells of one code are alike, and those of any codes a little so, since a font has a common form.
 */
float osd_likeness(const osd_grab *grab, const osd_scene *scene, const osd_grab_grid *grid) {
    patch_sum sums[OSD_LIKENESS_CELLS + 1];
    patch_sum *all = &sums[0];
    uint8_t slot[OSD_GLYPHS] = {0};
    uint8_t slots = 1;
    *all = (patch_sum){0};
    for (const osd_scene_cell *cell = scene->cell; cell < scene->cell + OSD_CELLS; cell++) {
        const osd_place middle = osd_cell_middle(cell);
        if (cell->kind != OSD_SCENE_GLYPH ||
            !osd_grab_holds(grab, osd_grid_place(grid, middle.x, middle.y))) {
            continue;
        }
        if (slot[cell->glyph] == 0) {
            sums[slots] = (patch_sum){0};
            slot[cell->glyph] = slots++;
        }
        float patch[PATCH];
        const float energy = take_patch(grab, grid, cell, patch);
        patch_sum *both[] = {all, &sums[slot[cell->glyph]]};
        for (size_t i = 0; i < OSD_COUNT(both); i++) {
            for (int at = 0; at < PATCH; at++) {
                both[i]->value[at] += patch[at];
            }
            both[i]->energy += energy;
            both[i]->count++;
        }
    }
    float shared = 0;
    float possible = 0.1F * all->energy + 1;
    for (const patch_sum *sum = sums + 1; sum < sums + slots; sum++) {
        shared += shared_energy(sum);
        possible += sum->energy * (float)(sum->count - 1) / (float)sum->count;
    }
    return (shared + 0.15F * shared_energy(all)) / possible;
}
