/* Ctrl-C and the like on POSIX. */
#define _XOPEN_SOURCE 700

#include "emu/base/system.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

static atomic_int stopped_by;

/* A second signal ends the process at once, unless it comes with the first, as from `timeout`. */
static void on_stop_signal(int number) {
    static _Atomic time_t first_s;
    const time_t now_s = time(NULL);
    if (stopped_by == 0) {
        first_s = now_s;
    } else if (now_s > first_s + 1) {
        _exit(128 + number);
    }
    stopped_by = number;
}

void osd_catch_signals(void) {
    static const int stops[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < OSD_COUNT(stops); i++) {
        struct sigaction old;
        if (sigaction(stops[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN) {
            sigaction(stops[i], &(struct sigaction){.sa_handler = on_stop_signal}, NULL);
        }
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool osd_interrupted(void) {
    return atomic_load_explicit(&stopped_by, memory_order_relaxed) != 0;
}

void osd_end_if_interrupted(void) {
    if (osd_interrupted()) {
        fflush(stdout);
        signal(stopped_by, SIG_DFL);
        raise(stopped_by);
    }
}
