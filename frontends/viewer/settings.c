#include "frontends/viewer/settings.h"

#include "emu/base/text.h"

#include <stdio.h>
#include <string.h>

const viewer_setting *viewer_settings_find(const viewer_settings *settings,
                                           const osd_option *option, const char *value) {
    for (const viewer_setting *each = settings->item; each < settings->item + settings->count;
         each++) {
        if (each->option == option &&
            (option->kind != OSD_VALUE_REPEATABLE ||
             osd_compare_text(each->value, value, strcspn(each->value, "=") + 1) == 0)) {
            return each;
        }
    }
    return NULL;
}

static void remove_at(viewer_settings *settings, size_t index) {
    memmove(&settings->item[index], &settings->item[index + 1],
            (--settings->count - index) * sizeof settings->item[0]);
}

void viewer_settings_unset(viewer_settings *settings, const osd_option *option, const char *value) {
    const viewer_setting *old = viewer_settings_find(settings, option, value);
    if (old != NULL) {
        remove_at(settings, (size_t)(old - settings->item));
    }
}

bool viewer_option_takes(const osd_option *option, const char *value, osd_error *error) {
    osd_setup scratch;
    osd_setup_init(&scratch);
    return osd_setup_set(&scratch, option, option->value != NULL ? value : NULL, error);
}

bool viewer_settings_set(viewer_settings *settings, const osd_option *option, const char *value,
                         bool from_window, osd_error *error) {
    if (!viewer_option_takes(option, value, error)) {
        return false;
    }
    viewer_setting setting = {.option = option, .from_window = from_window};
    snprintf(setting.value, sizeof setting.value, "%s", option->value != NULL ? value : "");
    viewer_settings_unset(settings, option, setting.value);
    if (settings->count == VIEWER_MOST_SETTINGS) {
        return osd_fail(error, "there are more than %d options; leave some out",
                        VIEWER_MOST_SETTINGS);
    }
    settings->item[settings->count++] = setting;
    return true;
}

void viewer_settings_leave_trace(viewer_settings *settings) {
    for (size_t i = settings->count; i-- > 0;) {
        const osd_option *option = settings->item[i].option;
        if (settings->item[i].from_window &&
            (option->group != OSD_OPTIONS_BOARD || option == osd_find_option("chip"))) {
            remove_at(settings, i);
        }
    }
}

void viewer_settings_apply(const viewer_settings *settings, osd_setup *setup) {
    osd_setup_init(setup);
    for (const viewer_setting *each = settings->item; each < settings->item + settings->count;
         each++) {
        osd_error ignored; /* each was tried when it was set */
        osd_setup_set(setup, each->option, each->option->value != NULL ? each->value : NULL,
                      &ignored);
    }
}
