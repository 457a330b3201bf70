/* A chip is data: each file in parts/ describes one, and nothing else tests a part number. */
#ifndef OSD_CORE_PART_H
#define OSD_CORE_PART_H

#include "core/registers.h"

#include <osdemu/osd.h>

/* The shared core exports more than <osdemu/osd.h>, for libosdemu-emu alone. The build gives each
 * name that is marked so a symbol version of this release, and the system's loader then refuses to
 * mix the libraries of two releases. */
#define OSD_INTERNAL OSD_API

enum {
    OSD_CELLS = OSD_ROWS * OSD_COLUMNS,
    OSD_NO_CODE = 0x100,
    OSD_MAX_COMMANDS = 16,
    OSD_FIRST_BYTE = 0xFF00, /* of a command's 16 bits */
    OSD_SECOND_BYTE = 0x00FF,
    OSD_SHADES = 6 /* of background: four that can be coloured, then two greys */
};

/* What a board can be. */
enum {
    OSD_MIN_DOT_CLOCK_HZ = 5000000,
    OSD_MAX_DOT_CLOCK_HZ = 10000000,
    OSD_MIN_CRYSTAL_HZ = 7000000,
    OSD_MAX_CRYSTAL_HZ = 18000000,
    OSD_MAX_ORIGIN = 255,
    OSD_COMMON_BOARD_OPTIONS = OSD_BOARD_H_ORIGIN | OSD_BOARD_V_ORIGIN | OSD_BOARD_RANDOM_RAM
};

/* Positions count in a command's 16 bits: the first byte is bits 15-8 and the second 7-0; or the
 * whole is one LC7475 data word. */
typedef struct osd_part_field {
    const char *name;
    osd_reg reg;
    uint8_t lsb;
    uint8_t width;
    const char *meaning;
    const char *values;  /* names for 0, 1, ... with '|' between them, or NULL for a number */
    const char *aliases; /* other spellings with ' ' between them, or NULL */
    uint16_t top_bit;    /* a mask, if the field's last bit lies apart from the other width - 1 */
} osd_part_field;

typedef struct osd_command {
    const char *name;
    const char *summary;
    uint8_t code;      /* the first byte's identification bits, or the LC7475's address */
    uint8_t code_mask; /* which bits those are */
    const osd_part_field *fields; /* ends with a NULL name */
    enum {
        OSD_TAKES_SECOND_BYTE,
        OSD_TAKES_CHARACTERS,
        OSD_TAKES_NOTHING
    } takes;
    uint16_t dont_care; /* unused bits that the datasheet does not ask to be 0 */
} osd_command;

/* The places of these two among the commands of a part with 8-bit words. */
typedef enum osd_text_command {
    OSD_ADDRESS_COMMAND, /* sets V and H; it is the stored command once CS has risen */
    OSD_WRITE_COMMAND    /* takes characters */
} osd_text_command;

#define OSD_FIELDS(...) ((const osd_part_field[]){__VA_ARGS__, {0}})

/* True if (reg & mask) == value; so all zeros is always true. */
typedef struct osd_condition {
    osd_reg reg;
    uint16_t mask;
    uint16_t value;
} osd_condition;

#define OSD_IF(reg)                                                                                \
    { OSD_REG_##reg, 1, 1 }
#define OSD_IF_BIT(reg, bit)                                                                       \
    { OSD_REG_##reg, 1U << (bit), 1U << (bit) }
#define OSD_IF_LOW(pin)                                                                            \
    { OSD_REG_INPUTS, OSD_PIN_BIT(OSD_PIN_##pin), 0 }
#define OSD_IF_BOARD(option)                                                                       \
    { OSD_REG_BOARD, OSD_BOARD_##option, OSD_BOARD_##option }
#define OSD_UNLESS_BOARD(option)                                                                   \
    { OSD_REG_BOARD, OSD_BOARD_##option, 0 }
#define OSD_ALWAYS                                                                                 \
    { OSD_REG_NONE, 0, 0 }
#define OSD_NEVER                                                                                  \
    { OSD_REG_NONE, 0, 1 }

/* What an output pin can carry. Sync signals are active low, the others active high. */
typedef enum osd_signal {
    OSD_SIGNAL_END,
    OSD_SIGNAL_LOW,
    OSD_SIGNAL_HIGH,
    OSD_SIGNAL_CSYNC,     /* from the chip's own counters */
    OSD_SIGNAL_SEPARATED, /* from the input */
    OSD_SIGNAL_AFC_H,
    OSD_SIGNAL_V,
    OSD_SIGNAL_V_MASK,
    OSD_SIGNAL_AFC_MATCH, /* AFC_H XNOR SEPARATED */
    OSD_SIGNAL_JUDGEMENT,
    OSD_SIGNAL_INTERNAL,
    OSD_SIGNAL_CHARACTER,
    OSD_SIGNAL_FRAME,
    OSD_SIGNAL_KEY,   /* character or frame */
    OSD_SIGNAL_KEY_3, /* high for character, middle for frame */
    OSD_SIGNAL_CVCR,
    OSD_SIGNAL_HALFTONE,
    OSD_SIGNAL_TEXT_ROWS,
    OSD_SIGNAL_CRYSTAL,
    OSD_SIGNAL_LC_OSCILLATOR
} osd_signal;

/* A pin carries the signal of its first route whose conditions hold; with none, it is an input. */
typedef struct osd_route {
    osd_pin pin;
    osd_signal signal;
    osd_condition when[3];
    osd_condition invert; /* ignored if its reg is OSD_REG_NONE */
} osd_route;

typedef enum osd_pin_kind {
    OSD_PIN_IS_INPUT,
    OSD_PIN_IS_OUTPUT,
    OSD_PIN_IS_BOTH,
    OSD_PIN_IS_ANALOGUE /* or for another reason has no logic level in the model */
} osd_pin_kind;

typedef struct osd_part_pin {
    const char *numbers; /* "?" on a provisional part */
    const char *name;
    osd_pin_kind kind;
    osd_pin pin; /* unless analogue */
    const char *meaning;
    osd_condition fitted;
} osd_part_pin;

/* CVOUT in millivolts, for one sync-level option. */
typedef struct osd_levels {
    uint16_t option_mv;
    uint16_t sync;
    uint16_t pedestal;
    uint16_t burst_low;
    uint16_t burst_high;
    uint16_t character[2];
    uint16_t frame[2];
    uint16_t background_low[OSD_SHADES];
    uint16_t background_high[OSD_SHADES];
} osd_levels;

/* The serial port's minimum times.
 * Reading timing-edges: all count from or to a rising SCLK, apart from the two pulse widths. */
typedef struct osd_limits {
    uint16_t t_w_sclk_ns;
    uint16_t t_w_cs_ns;
    uint16_t t_su_cs_ns;
    uint16_t t_su_sin_ns;
    uint16_t t_h_cs_ns;
    uint16_t t_h_sin_ns;
    uint16_t t_word_ns;
    uint16_t t_wt_ns;
} osd_limits;

typedef enum osd_attribute_model {
    OSD_ATTRIBUTE_FLASHES, /* one bit; FL sets the duty */
    OSD_ATTRIBUTE_SHARED,  /* one bit; RV and BK0 say what it does */
    OSD_ATTRIBUTE_SEPARATE /* at1 reverses; ATS says whether at2 highlights or blinks */
} osd_attribute_model;

typedef enum osd_cvcr_model {
    OSD_CVCR_NONE,
    OSD_CVCR_IN_SECAM, /* on in SECAM mode; the wide setting spans the text area */
    OSD_CVCR_BY_CINCTL /* the wide setting spans the picture */
} osd_cvcr_model;

/* Where a part's own datasheet is lost or at odds with the model. Only guesses.c asks. */
typedef enum osd_doubt {
    OSD_DOUBT_CBOFF = 1 << 0,
    OSD_DOUBT_BLK_ORDER = 1 << 1,
    OSD_DOUBT_BORROWS_FROM_LC74763 = 1 << 2,
    OSD_DOUBT_BORROWS_FROM_LC74789 = 1 << 3
} osd_doubt;

/* Of a part whose datasheet was seen only in part.
 * Reading provisional-part: all that was not seen is as in the nearest part. */
typedef struct osd_provisional {
    const char *nearest; /* the part from which all that was not seen is assumed */
    const char *seen;
    const char *assumed;
} osd_provisional;

typedef struct osd_part {
    const char *name;
    uint32_t number;
    const char *summary;
    const osd_provisional *provisional; /* NULL if its whole datasheet is known */
    const char *typical_setup;          /* `set` arguments that centre outlined text on blue */

    unsigned doubts; /* osd_doubt bits */

    /* Serial port */
    uint8_t word_bits; /* 16: the first word of a transfer is an address */
    /* In the order of their codes. With 8-bit words they cover 80-FF, and begin with the two of
     * osd_text_command. */
    const osd_command *commands;
    uint8_t command_count;
    osd_limits limits;

    /* Display RAM */
    uint16_t ram_cells;
    bool has_line_rom;
    uint8_t code_mask;      /* the bits of a written word that are kept as the code */
    uint8_t glyph_mask;     /* the bits of a code that pick the glyph */
    bool attribute_in_code; /* bit 7 of the word is the attribute */
    /* The spaces are the highest codes. The transparent one is what an erase writes. */
    uint8_t transparent_code;
    uint16_t space_code;      /* or OSD_NO_CODE */
    bool states_transparency; /* its datasheet does; for the others that is a reading */
    osd_attribute_model attributes;

    /* Geometry */
    osd_reg width_reg[OSD_ROWS];
    osd_reg height_reg[OSD_ROWS];
    uint8_t size_of_code[4];
    uint8_t h_origin; /* 0: the trailing edge of horizontal sync */
    uint8_t h_step;
    uint8_t v_origin[2];   /* in 525-line and 625-line systems */
    bool borrows_v_origin; /* its own datasheet's formula has none */
    uint8_t v_step;
    uint16_t vco_dots[2]; /* the dots a line of a line-locked VCO; 0 with an LC oscillator */

    /* Sync */
    uint8_t standards[16]; /* osd_standard, by STANDARD ORed with the mode pins */
    uint16_t mode_pins[4]; /* the OSD_PIN_BIT() that is ORed into each bit */
    bool always_4fsc;
    bool crystal_by_standard; /* crystal 1 serves NTSC and crystal 2 the others */
    osd_pin v_input;
    osd_condition v_input_used;
    uint16_t v_separation_ns[2]; /* by VSPSEL */
    uint8_t v_mask_lines[2];     /* by MSKSEL */

    /* Colour */
    const osd_levels *levels;
    uint8_t level_options;
    uint8_t blue_shade[2]; /* with the blue 1 and blue 2 options */
    bool grey_by_bcl;      /* BCL=1 and 2 pick shades 4 and 5; otherwise the colour's own */
    bool cb_needs_bcl;     /* CB stops the burst only while the background has no colour */
    bool few_colours_at_2fsc;
    osd_cvcr_model cvcr;

    /* Pins */
    const osd_part_pin *pins; /* ends with a NULL name */
    const osd_route *routes;  /* ends with OSD_SIGNAL_END */
    osd_pin halftone_pin;     /* with OSD_BOARD_HALFTONE among its options */
    uint32_t board_options;   /* those that only some parts have */
} osd_part;

/* The first osd_part_count have whole datasheets, and only they take part in guessing a trace's
 * chip. The provisional ones follow, up to osd_all_part_count. */
OSD_INTERNAL extern const osd_part *const osd_parts[];
OSD_INTERNAL extern const unsigned osd_part_count;
OSD_INTERNAL extern const unsigned osd_all_part_count;
/* The part that stands in where only a trace's bytes matter. */
OSD_INTERNAL extern const osd_part *const osd_byte_part;

/* The number in a part's name, or 0. Case, a missing "LC" and a package suffix do not matter. */
OSD_INTERNAL uint32_t osd_part_number(const char *name);

/* An index into osd_parts, or -1. */
OSD_INTERNAL int osd_part_find(const char *name);

/* A whole field, or one bit of it. */
typedef struct osd_field_ref {
    const osd_command *command;
    const osd_part_field *field;
    uint8_t shift;
    uint8_t width;
} osd_field_ref;

/* Finds "HP", an alias such as "INT/EXT", or a bit such as "HP5". Case and punctuation do not
 * matter. */
OSD_INTERNAL bool osd_part_find_field(const osd_part *part, const char *name, osd_field_ref *ref);

/* The part's entry for a logic pin, by its number in the model or by name; or NULL. */
OSD_INTERNAL const osd_part_pin *osd_part_pin_of(const osd_part *part, osd_pin pin);
OSD_INTERNAL const osd_part_pin *osd_part_find_pin(const osd_part *part, const char *name);

/* The part's field for a register, or NULL. */
OSD_INTERNAL const osd_part_field *osd_part_field_of(const osd_part *part, osd_reg reg);

/* Whether `typed` spells the first `length` characters of `name`, or all if it is shorter. */
OSD_INTERNAL bool osd_names_match(const char *typed, const char *name, size_t length);

/* The name of a field's value, which is `*length` long and has no NUL; or NULL. */
OSD_INTERNAL const char *osd_field_value_name(const osd_part_field *field, unsigned value,
                                              size_t *length);

/* Between a field's value and its bits in the command. */
OSD_INTERNAL uint16_t osd_field_pack(const osd_part_field *field, unsigned value);
OSD_INTERNAL unsigned osd_field_unpack(const osd_part_field *field, uint16_t bits);

/* A command's data bits as the registers `reg` hold them, without its identification code. */
OSD_INTERNAL uint16_t osd_command_pack(const osd_command *command, const uint16_t *reg);

/* The data bits that the datasheet asks to be 0. */
OSD_INTERNAL uint16_t osd_command_reserved(const osd_part *part, const osd_command *command);

static inline bool osd_field_is_unknown(const osd_part_field *field) {
    return field->reg == OSD_REG_NONE;
}

/* Whether the code draws a glyph, and is neither of the spaces. */
static inline bool osd_code_has_glyph(const osd_part *part, unsigned code) {
    return code != part->transparent_code && code != part->space_code;
}

static inline bool osd_code_is_undefined(const osd_part *part, unsigned code) {
    return code > part->glyph_mask && osd_code_has_glyph(part, code);
}

static inline bool osd_holds(const uint16_t *reg, osd_condition condition) {
    return (reg[condition.reg] & condition.mask) == condition.value;
}

/* The route that drives a pin with these registers, or NULL while it is an input. */
const osd_route *osd_route_of(const osd_part *part, const uint16_t *reg, osd_pin pin);

static inline bool osd_route_inverts(const osd_route *route, const uint16_t *reg) {
    return route->invert.reg != OSD_REG_NONE && osd_holds(reg, route->invert);
}

#endif
