/* The kinds of picture that can be made of a field. */
#ifndef OSD_EMU_IMAGE_VIEW_H
#define OSD_EMU_IMAGE_VIEW_H

#include "emu/base/error.h"

typedef enum osd_view {
    OSD_VIEW_TV,
    OSD_VIEW_DOTS,
    OSD_VIEW_MASK,
    OSD_VIEW_COMPOSITE
} osd_view;

bool osd_lookup_view(const char *name, osd_view *view, osd_error *error);
const char *osd_view_name(osd_view view);

/* Whether a picture of this view holds both fields of a frame. */
static inline bool osd_view_is_woven(osd_view view) {
    return view == OSD_VIEW_TV || view == OSD_VIEW_COMPOSITE;
}

#endif
