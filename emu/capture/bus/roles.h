/* Decides which wire of a capture drives which pin. */
#ifndef OSD_EMU_CAPTURE_BUS_ROLES_H
#define OSD_EMU_CAPTURE_BUS_ROLES_H

#include "emu/capture/reader.h"
#include "emu/trace/fit.h"

typedef enum osd_evidence {
    OSD_BY_NOTHING,
    OSD_BY_OPTION,
    OSD_BY_FILE,
    OSD_BY_NAME,
    OSD_BY_BEHAVIOUR,
    OSD_BY_COMMANDS
} osd_evidence;

typedef struct osd_roles {
    osd_selection pins; /* a slot is an osd_pin */
    osd_evidence evidence[OSD_INPUT_PINS];
    osd_fit fit;     /* of the words on these channels, if they were tried and fit */
    bool complete;   /* the serial bus is known */
    osd_error doubt; /* if not: why, and the flags to give */
    osd_wire candidate[OSD_BUS_PINS][OSD_MOST_CANDIDATES]; /* for each pin that is in doubt */
    size_t candidates[OSD_BUS_PINS];
} osd_roles;

/* Fails only on a bad option or a bad file. It may read the capture. `part` is NULL if the user has
 * named none. */
bool osd_find_roles(osd_reader *reader, const osd_part *part, osd_roles *roles, osd_error *error);

void osd_name_candidates(const osd_reader *reader, const osd_roles *roles,
                         osd_channel_choices *choices);

/* Tells the reader's log what was guessed. */
void osd_say_roles(const osd_reader *reader, const osd_roles *roles);

/* "option", "file", "name", "behaviour" or "commands". */
const char *osd_evidence_name(osd_evidence evidence);

/* It starts zeroed. */
typedef struct osd_plausibility {
    uint32_t pins;
    uint64_t changes;
    uint64_t frames, whole_frames; /* those that have ended; with whole bytes */
    uint64_t frame_bits;
    uint64_t bits[2]; /* clocked in, by their value */
} osd_plausibility;

/* Looks at no more events than it needs. */
void osd_plausibility_watch(osd_plausibility *bus, const osd_event *events, size_t count);

/* Warns if what it saw was no bus. */
void osd_plausibility_report(const osd_plausibility *bus, const osd_reader *reader);

#endif
