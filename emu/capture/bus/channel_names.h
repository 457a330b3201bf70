/* The names of a capture's wires: printing them, looking them up, and what they suggest. */
#ifndef OSD_EMU_CAPTURE_BUS_CHANNEL_NAMES_H
#define OSD_EMU_CAPTURE_BUS_CHANNEL_NAMES_H

#include "emu/capture/reader.h"

enum {
    OSD_LISTED_WIDTH = 32 /* the bits of a wider vector can be named, but are not listed */
};

typedef struct osd_wire_name {
    char text[512];
} osd_wire_name;

/* With its scopes, if another signal has the same name. */
osd_wire_name osd_name_of_wire(const osd_reader *reader, osd_wire wire);

/* A name, with as many of its scopes as are needed and perhaps a bit number; or else an index. */
bool osd_find_wire(const osd_reader *reader, const char *text, osd_wire *wire, osd_error *error);

bool osd_same_wire(const osd_reader *reader, osd_wire a, osd_wire b);

/* Steps through the single wires and then the bits of vectors. Start with a zeroed walk. */
typedef struct osd_wire_walk {
    size_t position;
    uint32_t bit;
} osd_wire_walk;

bool osd_next_wire(const osd_reader *reader, osd_wire_walk *walk, osd_wire *wire);

/* "CS, CLK, MOSI", cut short if there are many. */
osd_wire_name osd_list_channels(const osd_reader *reader);

typedef struct osd_name_fit {
    int rank;        /* 0 if the name does not suggest the pin; a higher one is likelier */
    bool sure;       /* few other signals would be called this */
    bool usual;      /* and hardly any that is not on a serial bus */
    bool active_low; /* the name says so */
} osd_name_fit;

/* `pin` is CS, SCLK, SIN or RST. */
osd_name_fit osd_fit_name(const osd_reader *reader, uint32_t channel, osd_pin pin);

/* Whether the name is that of a line from a device to its host. */
bool osd_is_reply_name(const osd_reader *reader, uint32_t channel);

#endif
