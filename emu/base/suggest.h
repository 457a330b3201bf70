/* Finds the known name nearest to a mistyped one. */
#ifndef OSD_EMU_BASE_SUGGEST_H
#define OSD_EMU_BASE_SUGGEST_H

#include "emu/base/units.h"

/* Start with {.typed = word}, then offer each candidate. */
typedef struct osd_suggestion {
    const char *typed;
    const char *best; /* NULL unless a candidate came close; a far-fetched one is worse than none */
    unsigned distance;
} osd_suggestion;

/* `candidate` must outlive the suggestion. */
void osd_suggest_offer(osd_suggestion *suggestion, const char *candidate);

/* "did you mean X? " if a candidate came close, and otherwise "". */
osd_label osd_suggest_text(const osd_suggestion *suggestion);

#endif
