/* Tells the user why a picture is not what they may have hoped for. */
#ifndef OSD_EMU_REPLAY_EXPLAIN_H
#define OSD_EMU_REPLAY_EXPLAIN_H

#include "emu/replay/replay.h"

/* Whether any dot of the field is a character's. */
bool osd_field_has_text(const osd_field *field);

/* Why the chip as it stands shows no text, as "cause; cure"; false if nothing keeps it from doing
 * so. The chip should have drawn a field with its present registers. */
bool osd_why_no_text(const osd_chip *chip, const osd_typeface *face, const osd_history *history,
                     bool is_capture, osd_error *reason);

/* Warns that the picture just drawn has no text, and why. */
void osd_warn_no_text(const osd_replay *replay);

/* Warns of a crystal that does not match, an input of another standard, and test mode. */
void osd_warn_of_mismatches(const osd_replay *replay);

#endif
