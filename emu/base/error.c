#include "emu/base/error.h"

#include "emu/base/text.h"

#include <inttypes.h>
#include <stdio.h>

/* Messages quote users' files, which may hold anything; a terminal must get only text. */
static void format_message(osd_error *message, const char *format, va_list arguments)
    OSD_PRINTF(2, 0);

static void format_message(osd_error *message, const char *format, va_list arguments) {
    osd_error fresh; /* an argument may point into `message` */
    vsnprintf(fresh.text, sizeof fresh.text, format, arguments);
    osd_utf8_sanitise(fresh.text);
    *message = fresh;
}

void osd_error_set(osd_error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    format_message(error, format, arguments);
    va_end(arguments);
}

void osd_error_place(osd_error *error, const char *file, uint64_t line) {
    if (line == 0) {
        osd_error_set(error, "%s: %s", file, error->text);
    } else {
        osd_error_set(error, "%s:%" PRIu64 ": %s", file, line, error->text);
    }
}

void osd_say(const osd_log *log, osd_severity severity, const char *format, ...) {
    if (log == NULL || log->say == NULL) {
        return;
    }
    osd_error message;
    va_list arguments;
    va_start(arguments, format);
    format_message(&message, format, arguments);
    va_end(arguments);
    log->say(log->user, severity, message.text);
}
