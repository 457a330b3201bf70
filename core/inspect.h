/* The questions that the bench can ask of a chip, beyond <osdemu/osd.h>. The answers come from the
 * code that runs the chip, so none of its rules is worked out a second time. Pointers lead into the
 * chip, and what they point to follows it as it runs. */
#ifndef OSD_CORE_INSPECT_H
#define OSD_CORE_INSPECT_H

#include "core/font.h"
#include "core/guesses.h"
#include "core/levels.h"
#include "core/pins.h"
#include "core/standard.h"
#include "core/switches.h"

#define OSD_NEVER_PS INT64_MAX
#define OSD_ERASE_PS (500 * OSD_US)

/* ---- What it is, and what it holds ---- */

OSD_INTERNAL const osd_part *osd_chip_part(const osd_chip *chip);
OSD_INTERNAL const osd_board *osd_chip_board(const osd_chip *chip);
OSD_INTERNAL const osd_levels *osd_chip_levels(const osd_chip *chip);
OSD_INTERNAL const uint16_t *osd_chip_registers(const osd_chip *chip); /* by osd_reg */
OSD_INTERNAL const uint16_t *osd_chip_ram(const osd_chip *chip);       /* cells, by address */

/* As OSD_PIN_BIT()s. */
static inline uint32_t osd_chip_inputs(const osd_chip *chip) {
    return osd_chip_registers(chip)[OSD_REG_INPUTS];
}

/* These give osd_role bits. */
OSD_INTERNAL unsigned osd_role_of(osd_reg reg);
OSD_INTERNAL unsigned osd_roles_changed(const uint16_t *before, const uint16_t *after);

/* Whether a cell with this code draws nothing at all, whatever its attributes and BLK. */
static inline bool osd_code_is_transparent(const osd_chip *chip, unsigned code) {
    return code == osd_chip_part(chip)->transparent_code &&
           osd_chip_board(chip)->reading[OSD_READING_ERASE_CODE] == OSD_ERASE_TRANSPARENT;
}

/* ---- The serial port and the erase ---- */

typedef enum osd_port_mode {
    OSD_PORT_COMMANDS, /* the LC7475: waiting for the address */
    OSD_PORT_WRITING,
    OSD_PORT_RESET /* SYSRST holds the chip until CS rises */
} osd_port_mode;

typedef enum osd_word_kind {
    OSD_WORD_FIRST,
    OSD_WORD_SECOND,
    OSD_WORD_SURPLUS,  /* a second byte for a command that has none */
    OSD_WORD_ADDRESS,  /* LC7475 */
    OSD_WORD_REGISTER, /* LC7475 */
    OSD_WORD_CHARACTER,
    OSD_WORD_DROPPED, /* the write address is outside memory */
    OSD_WORD_IGNORED  /* it followed SYSRST */
} osd_word_kind;

/* What the decoder made of a word, for listings and checks. */
typedef struct osd_word {
    uint16_t value;
    uint16_t address; /* where a character went; if dropped, V << 8 | H or the LC7475's address */
    uint8_t kind;     /* osd_word_kind */
    uint8_t command;  /* index into the part's commands, for FIRST, SECOND, SURPLUS and REGISTER */
} osd_word;

typedef struct osd_port {
    uint16_t shift;
    uint8_t bits; /* of the word now coming in */
    uint8_t mode; /* osd_port_mode */
    uint8_t command;
    uint32_t words; /* counts up with each word; no part of a snapshot, like `last` */
    osd_word last;
} osd_port;

typedef struct osd_erase {
    int64_t start_ps;
    uint16_t next_cell; /* meaningful while RAMERS is 1 */
} osd_erase;

OSD_INTERNAL const osd_port *osd_chip_port(const osd_chip *chip);
OSD_INTERNAL const osd_erase *osd_chip_erase(const osd_chip *chip);

/* Reading erase-sweep: the cells go one by one in address order, evenly over the 500 us. */
static inline int64_t osd_swept_ps(int64_t start_ps, unsigned address) {
    return start_ps + (address + 1) * OSD_ERASE_PS / OSD_CELLS;
}

/* Where the next character goes. It is at least the part's ram_cells if that is not RAM. */
OSD_INTERNAL unsigned osd_write_address(const osd_chip *chip);

/* Does what the edges of a whole word would, the last of them at `time_ps`. CS must be low and RST
 * high, and the shift register empty. */
OSD_INTERNAL void osd_clock_word(osd_chip *chip, const osd_screen *screen, int64_t time_ps,
                                 uint16_t word);

/* ---- How a cell looks, and where it is ---- */

/* A cell is its code, with these above it. */
enum {
    OSD_CELL_CODE = 0xFF,
    OSD_CELL_AT1 = 0x100,
    OSD_CELL_AT2 = 0x200,
    OSD_LINE_ROM_TAKES_RAM = 0x80, /* in a word of the line ROM */
    OSD_NOT_IN_RAM = -1
};

typedef struct osd_effects {
    bool reversed, blinks, highlighted;
} osd_effects;

/* What a cell's attributes (at1 in bit 0, at2 in bit 1) do with these registers. */
static inline osd_effects osd_effects_of(const osd_part *part, const uint16_t *reg,
                                         unsigned attributes) {
    const bool at1 = (attributes & 1) != 0;
    const bool at2 = (attributes & 2) != 0;
    if (part->attributes == OSD_ATTRIBUTE_SEPARATE) {
        return (osd_effects){at1, at2 && reg[OSD_REG_ATS] != 0, at2 && reg[OSD_REG_ATS] == 0};
    }
    return (osd_effects){.reversed = at1 && reg[OSD_REG_RV] != 0,
                         .blinks = at1 && (reg[OSD_REG_BK0] != 0 || reg[OSD_REG_FL] != 0)};
}

/* What stands at one place on the screen. */
typedef struct osd_cell {
    uint16_t value;  /* as osd_get_cell() gives it */
    int16_t address; /* in RAM, or OSD_NOT_IN_RAM */
    bool past_end;   /* of RAM or of the line ROM */
} osd_cell;

OSD_INTERNAL osd_cell osd_cell_at(const osd_chip *chip, unsigned row, unsigned column);

typedef enum osd_visibility {
    OSD_CELL_VISIBLE,
    OSD_CELL_CUT, /* partly in blanking */
    OSD_CELL_OFF_SCREEN,
    OSD_CELL_HIDDEN /* by DISLIN */
} osd_visibility;

/* Part of the raster, in dots and lines. */
typedef struct osd_box {
    unsigned dot, line, width, height;
    osd_visibility visibility;
} osd_box;

/* Where the present registers put a cell. */
OSD_INTERNAL osd_box osd_box_of_cell(const osd_chip *chip, unsigned row, unsigned column);
/* All that is not blanking. */
OSD_INTERNAL osd_box osd_active_box(const osd_chip *chip);
OSD_INTERNAL osd_visibility osd_visibility_of(const osd_chip *chip, osd_box box);

/* ---- Sync and clocks ---- */

typedef struct osd_timing {
    osd_standard standard;     /* of the raster: the input's when genlocked */
    osd_standard own_standard; /* of the registers and pins, as this field began */
    osd_standard set_standard; /* the same, now */
    osd_standard input;        /* as given to osd_set_signal() */
    const char *sync_source;   /* "external", "internal" or "half internal" */
    bool interlaced, internal, genlocked;
    bool signal_present, afc_locked;
    bool muted;
    bool flat; /* nothing is drawn: it is muted, or has no sync to lock to */
    bool crystal_stopped, crystal_mismatched;
    bool second_crystal; /* the one in use is the board's second */
    uint32_t dot_clock_hz, fitted_crystal_hz, wanted_crystal_hz;
} osd_timing;

OSD_INTERNAL osd_timing osd_timing_of(const osd_chip *chip);

/* ---- The beam ---- */

typedef struct osd_beam {
    int64_t field;
    int64_t line_start_ps, line_ps;
    unsigned line, dot;
    unsigned lines; /* of this field */
    /* Time has moved past the start of the field or line, which has then taken its settings. */
    bool in_field, in_line;
    int64_t line_end_ps, field_end_ps; /* these hold once it has */
} osd_beam;

OSD_INTERNAL osd_beam osd_beam_of(const osd_chip *chip);

/* Whether the beam is in a row that is shown and that holds the cell at this RAM address. */
OSD_INTERNAL bool osd_beam_in_row_of(const osd_chip *chip, unsigned address);

/* The earliest time at which a change that is made now would have drawn the same dots: a change of
 * registers with these osd_role bits, or of the cell at a RAM address. It is 0 if any would do. */
OSD_INTERNAL int64_t osd_earliest_for_registers_ps(const osd_chip *chip, unsigned roles);
OSD_INTERNAL int64_t osd_earliest_for_cell_ps(const osd_chip *chip, unsigned address);

/* The first field of the first frame that has not yet begun. */
OSD_INTERNAL int64_t osd_next_frame(const osd_chip *chip);

/* A time to run to on the way to the start of `field`, and never past it; ask again there, and
 * after any change of the pins. It is -1 once the field has come or time has ended. */
OSD_INTERNAL int64_t osd_towards_field_ps(const osd_chip *chip, int64_t field);

/* ---- Trying things on a copy ---- */

/* Hands the decoder a whole word, or ends its transfer, with no pins and in no time. */
OSD_INTERNAL const osd_word *osd_try_word(osd_chip *chip, uint16_t word);
OSD_INTERNAL void osd_try_release(osd_chip *chip);

/* Makes the present time 0 and the start of field 0. Registers and RAM stay, and an erase ends. */
OSD_INTERNAL void osd_restart_clock(osd_chip *chip);

/* Runs to the start of the next line or field; if one starts now, to the one after. */
OSD_INTERNAL void osd_run_to_next_line(osd_chip *chip, const osd_screen *screen);
OSD_INTERNAL void osd_run_to_next_field(osd_chip *chip, const osd_screen *screen);
/* Runs to the start of osd_next_frame(), and draws nothing. */
OSD_INTERNAL void osd_run_to_next_frame(osd_chip *chip);

#endif
