#include "emu/image/image.h"

#include "emu/base/suggest.h"
#include "emu/base/text.h"

static const char *const view_names[] = {"tv", "dots", "mask", "composite"};

bool osd_lookup_view(const char *name, osd_view *view, osd_error *error) {
    osd_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < OSD_COUNT(view_names); i++) {
        if (osd_same_text(name, view_names[i])) {
            *view = (osd_view)i;
            return true;
        }
        osd_suggest_offer(&suggestion, view_names[i]);
    }
    return osd_fail(error, "unknown view '%.100s'; %suse tv, dots, mask or composite", name,
                    osd_suggest_text(&suggestion).text);
}

const char *osd_view_name(osd_view view) {
    return view_names[view];
}
