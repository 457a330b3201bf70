/* The board and capture options as the user gave them, so that they can be changed and written out
 * again. */
#ifndef OSD_FRONTENDS_VIEWER_SETTINGS_H
#define OSD_FRONTENDS_VIEWER_SETTINGS_H

#include "emu/trace/setup.h"

enum {
    VIEWER_MOST_SETTINGS = 64
};

typedef struct viewer_setting {
    const osd_option *option;
    bool from_window; /* and not from the command line */
    char value[OSD_PATH_MAX];
} viewer_setting;

/* A zeroed list is empty. */
typedef struct viewer_settings {
    size_t count;
    viewer_setting item[VIEWER_MOST_SETTINGS];
} viewer_settings;

/* An option that can be repeated has a setting for each name before an '=', and `value` says which
 * of them is meant. NULL if there is none. */
const viewer_setting *viewer_settings_find(const viewer_settings *settings,
                                           const osd_option *option, const char *value);

/* A value that the option refuses changes nothing. */
bool viewer_settings_set(viewer_settings *settings, const osd_option *option, const char *value,
                         bool from_window, osd_error *error);
void viewer_settings_unset(viewer_settings *settings, const osd_option *option, const char *value);

/* Drops what was chosen in the window to suit one trace: its chip, its start and its channels. */
void viewer_settings_leave_trace(viewer_settings *settings);

void viewer_settings_apply(const viewer_settings *settings, osd_setup *setup);

/* Whether the option takes this value. */
bool viewer_option_takes(const osd_option *option, const char *value, osd_error *error);

#endif
