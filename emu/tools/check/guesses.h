/* The guessed readings in words. */
#ifndef OSD_EMU_TOOLS_CHECK_GUESSES_H
#define OSD_EMU_TOOLS_CHECK_GUESSES_H

#include "core/inspect.h"

/* Its id in docs/accuracy.md, and what is guessed. */
const char *osd_guess_name(osd_guess guess);
const char *osd_guess_text(osd_guess guess);

#endif
