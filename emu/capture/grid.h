/* Infers the sample period of a file that lists only changes. It is the step that all their times
 * are multiples of. */
#ifndef OSD_EMU_CAPTURE_GRID_H
#define OSD_EMU_CAPTURE_GRID_H

#include <stdint.h>

enum {
    OSD_GRID_KEPT = 128,
    OSD_GRID_STUDIED = 1 << 14 /* after so many times, only a shorter interval tells anything new */
};

typedef struct osd_grid {
    int64_t quantum_ps; /* the times were rounded to this when they were printed */
    uint64_t times;
    int64_t last_ps;
    int64_t waiting_ps; /* the latest interval */
    int64_t divisor_ps;
    unsigned rate; /* the slowest of the usual sample rates that is not ruled out */
    unsigned kept;
    int64_t interval_ps[OSD_GRID_KEPT];
} osd_grid;

void osd_grid_study(osd_grid *grid, int64_t interval_ps);

/* The first and last times mark the ends of the capture, which may lie off the grid. */
static inline void osd_grid_add(osd_grid *grid, int64_t time_ps) {
    if (time_ps == grid->last_ps) {
        return;
    }
    if (++grid->times > 2 &&
        (grid->times < OSD_GRID_STUDIED || grid->waiting_ps < grid->divisor_ps)) {
        osd_grid_study(grid, grid->waiting_ps);
    }
    grid->waiting_ps = time_ps - grid->last_ps;
    grid->last_ps = time_ps;
}

/* The longest sample period that fits the times so far. */
int64_t osd_grid_step_ps(const osd_grid *grid);

#endif
