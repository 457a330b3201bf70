/* The process under Node. These take the place of system_signals.c and of the viewer's window. */
#define _XOPEN_SOURCE 700

#include "emu/base/system.h"
#include "frontends/viewer/host.h"
#include "frontends/web/node/host.h"

#include <emscripten.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

EM_JS(double, call_host, (const char *name, const int64_t *values, char *cause),
      { return Module.call(name, values, cause); })
EM_JS(int, stop_signal, (void), { return Module.stopSignal(); })

#define CAUSE(name)                                                                                \
    { #name, name }

/* Each system numbers them in its own way, so Node gives their names. */
static int errno_of(const char *name) {
    static const struct {
        const char *name;
        int number;
    } causes[] = {CAUSE(EACCES),  CAUSE(EAGAIN),  CAUSE(EBADF),     CAUSE(EBUSY),
                  CAUSE(EDQUOT),  CAUSE(EEXIST),  CAUSE(EFBIG),     CAUSE(EINVAL),
                  CAUSE(EISDIR),  CAUSE(ELOOP),   CAUSE(EMFILE),    CAUSE(ENAMETOOLONG),
                  CAUSE(ENFILE),  CAUSE(ENOENT),  CAUSE(ENOMEM),    CAUSE(ENOSPC),
                  CAUSE(ENOSYS),  CAUSE(ENOTDIR), CAUSE(ENOTEMPTY), CAUSE(ENXIO),
                  CAUSE(EPERM),   CAUSE(EPIPE),   CAUSE(EROFS),     CAUSE(ESPIPE),
                  CAUSE(ETXTBSY), CAUSE(EXDEV)};
    for (size_t i = 0; i < OSD_COUNT(causes); i++) {
        if (strcmp(name, causes[i].name) == 0) {
            return causes[i].number;
        }
    }
    return EIO;
}

int64_t node_call(const char *name, const int64_t arguments[4]) {
    char cause[32] = "";
    const int64_t result = (int64_t)call_host(name, arguments, cause);
    if (result < 0) {
        errno = errno_of(cause);
    }
    return result;
}

/* Emscripten takes standard output for a terminal, and would write each line on its own. */
__attribute__((constructor)) static void buffer_output(void) {
    static char buffer[1 << 16];
    setvbuf(stdout, buffer, osd_is_terminal(OSD_STDOUT) ? _IOLBF : _IOFBF, sizeof buffer);
}

pid_t getpid(void) {
    return (pid_t)HOST(getpid, 0);
}

/* launch.js catches them, and ends the process by the one that came. */
void osd_catch_signals(void) {}

bool osd_interrupted(void) {
    return stop_signal() != 0;
}

void osd_end_if_interrupted(void) {
    if (osd_interrupted()) {
        exit(EXIT_FAILURE);
    }
}

bool viewer_run(const viewer_options *options, osd_error *error) {
    (void)options;
    return osd_fail(error, "osdemu: under Node there is no window; open osdemu.html in a browser "
                           "and drop the trace on it, or " VIEWER_USE_RENDER);
}
