#include "emu/capture/grid.h"

#include <math.h>
#include <stdbool.h>

/* A period that does not divide the printed unit leaves no common divisor: at 24 MHz, times in
 * nanoseconds step by 41 or 42. So these rates are tried too: by 1 kHz to 1 MHz, then by 250 kHz.
 */
enum {
    SLOW_RATES = 1000,
    RATES = SLOW_RATES + 4000
};

static double period_ps(unsigned rate) {
    return 1e9 / (rate < SLOW_RATES ? rate + 1.0 : 1000.0 + 250.0 * (rate + 1 - SLOW_RATES));
}

static double quantum_ps(const osd_grid *grid) {
    return grid->quantum_ps > 1 ? (double)grid->quantum_ps : 1.0;
}

/* Nearly any times would fit a period of a few quanta. */
static bool has_rate(const osd_grid *grid) {
    return grid->rate < RATES && period_ps(grid->rate) >= 4 * quantum_ps(grid);
}

static bool fits(const osd_grid *grid, int64_t interval_ps) {
    const double period = period_ps(grid->rate);
    const double samples = fmax(1, round((double)interval_ps / period));
    const double miss_ps = fabs((double)interval_ps - samples * period);
    return miss_ps == 0 || (miss_ps <= quantum_ps(grid) && fmod(period, quantum_ps(grid)) != 0);
}

static bool all_fit(const osd_grid *grid) {
    for (unsigned i = 0; i < grid->kept && i < OSD_GRID_KEPT; i++) {
        if (!fits(grid, grid->interval_ps[i])) {
            return false;
        }
    }
    return true;
}

void osd_grid_study(osd_grid *grid, int64_t interval_ps) {
    for (int64_t other = interval_ps; other != 0;) {
        const int64_t rest = grid->divisor_ps % other;
        grid->divisor_ps = other;
        other = rest;
    }
    if (!has_rate(grid) || (grid->kept >= OSD_GRID_KEPT / 2 && fits(grid, interval_ps))) {
        return;
    }
    grid->interval_ps[grid->kept++ % OSD_GRID_KEPT] = interval_ps;
    while (has_rate(grid) && !all_fit(grid)) {
        grid->rate++;
    }
}

int64_t osd_grid_step_ps(const osd_grid *grid) {
    if (grid->divisor_ps == 0) {
        return grid->waiting_ps > 0 ? grid->waiting_ps : (int64_t)quantum_ps(grid);
    }
    const bool rounded = has_rate(grid) && period_ps(grid->rate) > (double)grid->divisor_ps;
    return rounded ? (int64_t)ceil(period_ps(grid->rate) + quantum_ps(grid)) : grid->divisor_ps;
}
