/* What the files that find the roles share. */
#ifndef OSD_EMU_CAPTURE_BUS_ROLE_SEARCH_H
#define OSD_EMU_CAPTURE_BUS_ROLE_SEARCH_H

#include "emu/capture/bus/roles.h"
#include "emu/capture/bus/search.h"

typedef struct osd_role_search {
    osd_reader *reader;
    osd_roles *roles;
    bool wary;          /* only the usual names are sure */
    bool doubted;       /* so a name was not taken that would have been */
    osd_selection pool; /* the wires in question */
    unsigned pool_size;
    osd_bus_choice named;   /* those whose names fit best */
    osd_bus_choice allowed; /* the same if the names are sure; otherwise any */
    osd_bus_choice found;
    osd_bus_search *seen;
    uint64_t changes, next_look;
} osd_role_search;

extern const char *const osd_pin_flags[OSD_BUS_PINS];

bool osd_wire_is_taken(const osd_reader *reader, const osd_roles *roles, osd_wire wire);

/* Fills in the doubt and the candidates of roles that are not complete. */
void osd_explain_doubt(const osd_role_search *state);

#endif
