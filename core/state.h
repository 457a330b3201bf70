/* What is inside an osd_chip. Only the core sees this. */
#ifndef OSD_CORE_STATE_H
#define OSD_CORE_STATE_H

#include "core/inspect.h"

typedef struct osd_sync {
    uint8_t signal; /* as given to osd_set_signal() */
    bool syncin_driven;
    bool present;
    bool judged;     /* the sync judgement when it was last brought up to date */
    bool in_broad;   /* the last SYNCIN pulse was long enough for V separation */
    uint16_t pulses; /* on a driven SYNCIN, since found_ps */
    int64_t found_ps;
    int64_t lost_ps;  /* when sync stopped, or will stop unless another pulse comes */
    int64_t pulse_ps; /* the last SYNCIN pulse's start */
    int64_t h_ps;     /* the last one that the H mask let through */
    int64_t v_ps;     /* the last V that the V mask let through */
} osd_sync;

enum {
    OSD_BEFORE_ROWS = OSD_ROWS + 1,
    OSD_AFTER_ROWS = OSD_ROWS
};

typedef struct osd_raster {
    int64_t field;
    int64_t field_start_ps;
    int64_t blink_field; /* where the blink count started */
    int64_t line_start_ps;
    uint32_t line_start_fraction; /* of a picosecond, in 2^-32 */
    uint16_t line;
    uint16_t dot; /* the next to draw */

    /* A field or line takes its settings only once time has moved past its start. */
    bool field_open;
    bool line_open;

    /* Taken at the start of a field */
    uint8_t standard;     /* of the raster: the input's when genlocked */
    uint8_t own_standard; /* of the registers and pins */
    bool interlaced;
    bool internal;     /* the chip makes the background */
    bool genlocked;    /* timing comes from the input */
    uint32_t clock_hz; /* 4fsc as a mismatched crystal makes it; 0 if the crystal is right */

    /* Taken at the start of a line */
    uint32_t dot_clock_hz;
    uint16_t first_dot;
    uint8_t width;

    /* Taken at a row's first line */
    uint8_t row; /* or OSD_BEFORE_ROWS, OSD_AFTER_ROWS */
    uint8_t row_line;
    uint8_t height;
    uint16_t ram_pointer; /* LC7475: the RAM cells that earlier rows took */

    uint16_t fetched; /* the cell of the last dot drawn */
} osd_raster;

/* Worked out from the raster's settings whenever they change. Positions are in dots. */
typedef struct osd_geometry {
    uint32_t line_ps;
    uint32_t line_fraction;
    uint16_t lines;
    uint16_t first_active_line;
    uint16_t end_active_line;
    uint16_t dots;
    uint16_t hsync_end;
    uint16_t burst_start;
    uint16_t burst_end;
    uint16_t active_start;
    uint16_t active_end;
} osd_geometry;

/* How one kind of cell is drawn. Each ink is repeated in all eight bytes, and all but `rest` are
 * XORed onto the dots of one plane of the font. */
typedef struct osd_pen {
    uint64_t rest;
    uint64_t glyph;
    uint64_t edge;
    uint64_t shadow;
    uint8_t edge_plane;
} osd_pen;

enum {
    OSD_PEN_SPACE = 4, /* + attributes, like the four before it */
    OSD_PEN_TRANSPARENT = 8,
    OSD_PENS
};

/* Worked out from the registers, pins, blink and row whenever they change. */
typedef struct osd_style {
    bool flat;
    bool text; /* this line has cells to draw */
    uint8_t burst;
    uint8_t backdrop;
    osd_pen pen[OSD_PENS];
} osd_style;

typedef struct osd_state {
    int64_t now_ps;
    int64_t quiet_until_ps; /* before this, time alone changes nothing but the dots of this line */
    osd_port port;
    uint16_t reg[OSD_REG_COUNT];
    uint8_t part; /* index into osd_parts */
    uint8_t level_option;
    osd_board board;
    osd_erase erase;
    osd_sync sync;
    osd_raster raster;
    osd_geometry geometry;
    osd_style style;
    uint16_t ram[OSD_CELLS];
    uint8_t line_rom[OSD_LINE_ROM_BYTES];
} osd_state;

_Static_assert(sizeof(osd_state) <= sizeof(osd_chip), "osd_chip must hold the state");
_Static_assert(_Alignof(osd_state) <= _Alignof(osd_chip), "osd_chip must align the state");

static inline osd_state *osd_state_of(osd_chip *chip) {
    return (osd_state *)(void *)chip->opaque.bytes;
}

static inline const osd_state *osd_peek(const osd_chip *chip) {
    return (const osd_state *)(const void *)chip->opaque.bytes;
}

static inline const osd_part *osd_part_of(const osd_state *state) {
    return osd_parts[state->part];
}

/* The board's choice. */
static inline unsigned osd_reading_of(const osd_state *state, osd_reading reading) {
    return state->board.reading[reading];
}

static inline const osd_standard_info *osd_raster_standard(const osd_state *state) {
    return osd_standard_of((osd_standard)state->raster.standard);
}

static inline bool osd_input_high(const osd_state *state, osd_pin pin) {
    return (state->reg[OSD_REG_INPUTS] & OSD_PIN_BIT(pin)) != 0;
}

#endif
