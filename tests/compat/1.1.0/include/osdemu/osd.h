/* osdemu: Sanyo's LC7475, LC74760, LC74763, LC74780 and LC74789 on-screen display chips.
 *
 *              +-----------+
 *     CS   --->|           |---> dots: one byte of ink each, by line or by field
 *     SCLK --->|  LC747xx  |
 *     SIN  --->|           |---> sync, detect and key outputs
 *     RST  --->|           |<--- mode pins, input video
 *              +-----------+
 *
 *     static osd_chip chip;
 *     static osd_font font;
 *     static osd_field field;
 *     const osd_screen screen = {.font = &font, .field = &field};
 *     osd_font_init(&font, osd_builtin_font(), OSD_FONT_BYTES);
 *     osd_init(&chip, "lc74789", NULL);
 *     osd_send(&chip, &screen, (const uint8_t[]){0xB0, 40, 0xC0, 0x21, 0x90, 'H', 'i'}, 7);
 *     osd_run_field(&chip, &screen);      // field.ink[line][dot] now holds the picture
 *
 * Nothing was checked on hardware: the manual's accuracy.md lists what is reasoned or guessed.
 *
 * The caller owns all memory and the library has no state of its own, so any number of chips run
 * side by side, each on any one thread at a time. Time is in picoseconds from osd_init() and never
 * goes back: an earlier time counts as the present. Set members named `reserved` to zero. */
#ifndef OSDEMU_OSD_H
#define OSDEMU_OSD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define OSD_API __attribute__((visibility("default")))
#else
#define OSD_API
#endif

#define OSD_VERSION "1.1.0"

#define OSD_NS INT64_C(1000)
#define OSD_US INT64_C(1000000)
#define OSD_MS INT64_C(1000000000)
#define OSD_SECOND INT64_C(1000000000000)
#define OSD_MAX_TIME_PS (OSD_SECOND * 86400 * 100) /* 100 days; later times count as this one */

enum {
    OSD_ROWS = 12,
    OSD_COLUMNS = 24,
    OSD_CELL_WIDTH = 12,
    OSD_CELL_HEIGHT = 18,
    OSD_MAX_LINES = 313,
    OSD_MAX_DOTS = 640,
    OSD_GLYPHS = 256,
    OSD_GLYPH_BYTES = 36, /* 18 rows of two bytes, high byte first, bit 15 leftmost */
    OSD_FONT_BYTES = OSD_GLYPHS * OSD_GLYPH_BYTES,
    OSD_LINE_ROM_BYTES = 1536,
    OSD_MAX_READINGS = 16,
    OSD_SNAPSHOT_MAX_BYTES = 8192
};

typedef enum osd_status {
    OSD_OK,
    OSD_UNKNOWN_PART,
    OSD_BAD_BOARD,     /* a value is out of range, or the part has no such option */
    OSD_BAD_FONT,      /* neither 128 nor 256 glyphs */
    OSD_BAD_SNAPSHOT,  /* not a snapshot, cut short or damaged */
    OSD_NEWER_SNAPSHOT /* written by a later version of the library */
} osd_status;

/* ---- Set-up ---- */

/* A chip's whole state. It holds no pointers: a copy is a snapshot within one process. */
typedef struct osd_chip {
    union {
        int64_t align;
        unsigned char bytes[6144];
    } opaque;
} osd_chip;

/* Glyph and outline tables, made by osd_font_init(). Chips can share one. */
typedef struct osd_font {
    uint16_t opaque[OSD_GLYPHS][OSD_CELL_HEIGHT][4];
} osd_font;

typedef enum osd_board_option {
    OSD_BOARD_H_ORIGIN = 1 << 0,      /* use h_origin */
    OSD_BOARD_V_ORIGIN = 1 << 1,      /* use v_origin */
    OSD_BOARD_RANDOM_RAM = 1 << 2,    /* display RAM powers up as noise made from ram_seed */
    OSD_BOARD_HALFTONE = 1 << 3,      /* a circuit dims the video while the halftone pin is high */
    OSD_BOARD_MUTE_PIN = 1 << 4,      /* LC74789 mask option: pin 3 is MUTE */
    OSD_BOARD_CHABLK_PIN = 1 << 5,    /* LC74789 mask option: pin 4 is CHABLK */
    OSD_BOARD_BLUE2 = 1 << 6,         /* LC74789 mask option: blue background 2 */
    OSD_BOARD_INVERT_HSYNC = 1 << 7,  /* LC74760/63 metal option: HSYNCOUT is active high */
    OSD_BOARD_INVERT_VSYNC = 1 << 8,  /* LC74760/63 metal option: VSYNCOUT is active high */
    OSD_BOARD_INVERT_SYNCDET = 1 << 9 /* LC74763 metal option */
} osd_board_option;

/* Where the datasheets leave a gap, a board can take another reading of it than ours:
 *
 *     const osd_board board = {.reading[OSD_READING_OUTLINE] = OSD_OUTLINE_THIN};
 *
 * The manual's accuracy.md says what each choice does, and which parts have it. */
typedef enum osd_reading {
    OSD_READING_OUTLINE,
    OSD_READING_OUTLINE_NEIGHBOURS,
    OSD_READING_UNSIZED_ROWS,
    OSD_READING_BLANKING_MODES,
    OSD_READING_ERASE_CODE,
    OSD_READING_ADDRESS_WRAP,
    OSD_READING_LC74780_ORIGIN,
    OSD_READING_LC74780_2FSC,
    OSD_READING_HIGHLIGHT,
    OSD_READING_BLINK
} osd_reading;

/* Their choices, in the same order. The first of each is ours. */
/* clang-format off */
enum { OSD_OUTLINE_SCALED, OSD_OUTLINE_THIN };
enum { OSD_NEIGHBOURS_EIGHT, OSD_NEIGHBOURS_FOUR };
enum { OSD_UNSIZED_NORMAL, OSD_UNSIZED_CARRY };
enum { OSD_BLANKING_ALIKE, OSD_BLANKING_BOX, OSD_BLANKING_HIDE };
enum { OSD_ERASE_TRANSPARENT, OSD_ERASE_SPACE };
enum { OSD_WRAP_FIRST, OSD_WRAP_DROP, OSD_WRAP_STAY };
enum { OSD_ORIGIN_OFFSET, OSD_ORIGIN_ZERO };
enum { OSD_2FSC_GREY, OSD_2FSC_BLUE, OSD_2FSC_COLOUR };
enum { OSD_HIGHLIGHT_BRIGHT, OSD_HIGHLIGHT_OPPOSITE, OSD_HIGHLIGHT_BOX };
enum { OSD_BLINK_64, OSD_BLINK_60, OSD_BLINK_50 };
/* clang-format on */

/* What surrounds the chip. Zero is the default for every member. */
typedef struct osd_board {
    uint32_t options;      /* osd_board_option bits */
    uint32_t dot_clock_hz; /* the LC oscillator, 5 to 10 MHz; default 7. The LC74760/63 ignore it */
    uint32_t crystal_hz;   /* 7 to 18 MHz; default: whichever the registers ask for */
    uint32_t crystal2_hz;  /* the LC74760/63's second crystal; default: as crystal_hz */
    uint32_t sync_level_mv; /* one of the part's sync-level options; default 800 */
    uint32_t h_origin;      /* with OSD_BOARD_H_ORIGIN: the dot of text at HP=0, up to 255 */
    uint32_t v_origin;      /* with OSD_BOARD_V_ORIGIN: the line of text at VP=0, up to 255 */
    uint32_t ram_seed;      /* with OSD_BOARD_RANDOM_RAM */
    uint8_t reading[OSD_MAX_READINGS]; /* a choice, by osd_reading */
    uint32_t reserved[12];
} osd_board;

/* Powers a chip on. `part` is a name such as "LC74763M", in any case; `board` may be NULL. On
 * failure `chip` is as it was. Every other function needs a chip from this or from osd_load(). */
OSD_API osd_status osd_init(osd_chip *chip, const char *part, const osd_board *board);

/* Gives an LC7475 its line ROM, OSD_LINE_ROM_BYTES long. Until then address 000 holds 24 RAM cells
 * and all else is transparent. */
OSD_API void osd_set_line_rom(osd_chip *chip, const uint8_t *line_rom);

/* Prepares a font from a raw ROM of 128 or 256 glyphs. */
OSD_API osd_status osd_font_init(osd_font *font, const uint8_t *rom, size_t size);

OSD_API const uint8_t *osd_builtin_font(void);     /* OSD_FONT_BYTES, ASCII at 20-7D */
OSD_API const uint8_t *osd_builtin_line_rom(void); /* OSD_LINE_ROM_BYTES */
OSD_API const char *osd_status_text(osd_status status);

/* ---- Dots ---- */

typedef enum osd_standard {
    OSD_NTSC,
    OSD_PAL,
    OSD_PAL_M,
    OSD_PAL_N,
    OSD_NTSC443,
    OSD_PAL60,
    OSD_SECAM,
    OSD_OWN_STANDARD = 254, /* for osd_set_signal(): whichever the chip is set to */
    OSD_NO_SIGNAL = 255     /* for osd_set_signal() */
} osd_standard;

/* What CVOUT carries during one dot. */
typedef enum osd_ink {
    OSD_INK_VIDEO = 0x00,    /* the input video */
    OSD_INK_HALFTONE = 0x01, /* the input video, dimmed by the board */
    OSD_INK_BLANK = 0x02,    /* these three are the input's own with external sync */
    OSD_INK_SYNC = 0x03,
    OSD_INK_BURST = 0x04,
    OSD_INK_FLAT = 0x05,      /* the pedestal and no sync: muted, or no input signal */
    OSD_INK_GREY = 0x08,      /* + shade 0-5: a background with no colour */
    OSD_INK_COLOUR = 0x20,    /* + 8 * shade 0-3 + PH 0-7: a coloured background */
    OSD_INK_FRAME = 0x40,     /* + level 0-1 */
    OSD_INK_CHARACTER = 0x60, /* + level 0-1 */
    OSD_INK_CVCR = 0x80       /* a flag on any ink: the SECAM chroma switch is on */
} osd_ink;

static inline bool osd_ink_is_character(uint8_t ink) {
    return (ink & 0x60) == OSD_INK_CHARACTER;
}

static inline bool osd_ink_is_frame(uint8_t ink) {
    return (ink & 0x60) == OSD_INK_FRAME;
}

typedef struct osd_line {
    int64_t start_ps; /* the leading edge of horizontal sync, where dot 0 starts */
    uint32_t dot_clock_hz;
    uint16_t dots;
    int8_t row; /* the text row that this line crosses, or -1 */
    uint8_t reserved[9];
} osd_line;

/* One field's raster. Line 0 is the first line of the vertical interval. */
typedef struct osd_field {
    int64_t number;   /* from 0; an even field and the next make a frame */
    int64_t start_ps; /* of line 0 */
    uint32_t line_ps;
    int32_t crystal_error_ppm; /* how far the chip's own timing and subcarrier are off */
    uint16_t lines;            /* that the whole field has */
    uint16_t lines_done;       /* whole lines drawn so far */
    uint16_t dots_done;        /* of the line after those */
    uint8_t standard;          /* osd_standard of the raster */
    bool interlaced;
    bool internal; /* the chip makes sync and background; otherwise the input passes through */
    uint8_t reserved[31];
    osd_line line[OSD_MAX_LINES];
    uint8_t ink[OSD_MAX_LINES][OSD_MAX_DOTS];
} osd_field;

/* Where dots go. Each function that takes a screen also takes NULL: then nothing is drawn and idle
 * time costs nothing. A screen must have a font and a field. The callbacks are optional and must
 * not drive the chip that calls them. */
typedef struct osd_screen {
    const osd_font *font;
    osd_field *field;
    void (*on_line)(void *user, const osd_field *field, unsigned line);
    void (*on_field)(void *user, const osd_field *field);
    void *user;
    void *reserved[4];
} osd_screen;

/* An ink's colour as 0xRRGGBB, from the datasheet's levels and phases. The input video is grey. */
OSD_API uint32_t osd_ink_rgb(const osd_chip *chip, uint8_t ink);

/* ---- Pins and time ---- */

typedef enum osd_pin {
    OSD_PIN_CS,
    OSD_PIN_SCLK,
    OSD_PIN_SIN,
    OSD_PIN_RST,
    OSD_PIN_SECAM, /* the four mode pins are outputs while IOS=1 */
    OSD_PIN_525_625,
    OSD_PIN_NTSC_PAL,
    OSD_PIN_358_443,
    OSD_PIN_CTRL1,
    OSD_PIN_CTRL2,
    OSD_PIN_CTRL3,
    OSD_PIN_MUTE,
    OSD_PIN_SEPIN,  /* where it is the V input, its edges start fields, and SYNCIN's do not */
    OSD_PIN_SYNCIN, /* until it first moves, the chip takes sync from osd_set_signal() */
    OSD_PIN_VSYNC,  /* not on the chip: a falling edge marks vertical sync, and fields follow it */
    OSD_PIN_SEPOUT = 32,
    OSD_PIN_CSYNOUT,
    OSD_PIN_SYNC, /* the LC74789's SYNCJDG */
    OSD_PIN_HSYNCOUT,
    OSD_PIN_VSYNCOUT,
    OSD_PIN_SYNCDET,
    OSD_PIN_HFTONOUT,
    OSD_PIN_CHABLK,
    OSD_PIN_CVCR /* high while the switch behind the CVCR input is on */
} osd_pin;

#define OSD_PIN_BIT(pin) (UINT32_C(1) << (pin))

/* The inputs at power-on. */
#define OSD_PINS_IDLE                                                                              \
    (OSD_PIN_BIT(OSD_PIN_CS) | OSD_PIN_BIT(OSD_PIN_SCLK) | OSD_PIN_BIT(OSD_PIN_SIN) |              \
     OSD_PIN_BIT(OSD_PIN_RST) | OSD_PIN_BIT(OSD_PIN_MUTE) | OSD_PIN_BIT(OSD_PIN_SEPIN) |           \
     OSD_PIN_BIT(OSD_PIN_SYNCIN) | OSD_PIN_BIT(OSD_PIN_VSYNC))

typedef enum osd_level {
    OSD_NO_PIN = -1, /* this part, or its mask option, has no such pin */
    OSD_LOW,
    OSD_HIGH,
    OSD_MIDDLE /* CHABLK has three levels */
} osd_level;

/* Runs to `time_ps`, then sets one input, or all of them at once from OSD_PIN_BIT()s. */
OSD_API void osd_set_pin(osd_chip *chip, const osd_screen *screen, int64_t time_ps, osd_pin pin,
                         bool high);
OSD_API void osd_set_pins(osd_chip *chip, const osd_screen *screen, int64_t time_ps, uint32_t pins);

/* Runs to `time_ps`, then changes the video at the input. At power-on it is OSD_OWN_STANDARD. */
OSD_API void osd_set_signal(osd_chip *chip, const osd_screen *screen, int64_t time_ps,
                            osd_standard signal);

/* Clocks bytes in as one transfer, starting now, at 1 MHz with legal timing. An LC7475 word is two
 * bytes, the low one first. */
OSD_API void osd_send(osd_chip *chip, const osd_screen *screen, const uint8_t *bytes, size_t count);

/* Draws every dot that starts before `time_ps`. */
OSD_API void osd_run(osd_chip *chip, const osd_screen *screen, int64_t time_ps);

/* Runs to the end of the next whole field, which `screen->field` then holds. */
OSD_API void osd_run_field(osd_chip *chip, const osd_screen *screen);

/* ---- Looking inside, with no side effects ---- */

OSD_API int64_t osd_now_ps(const osd_chip *chip);

/* A pin's level now. `font` may be NULL, and the pins that carry dots then read low. */
OSD_API osd_level osd_get_pin(const osd_chip *chip, const osd_font *font, osd_pin pin);

/* A register by its datasheet name ("DSPON", "HP", "BLK1"), or -1 if the part has none. */
OSD_API int32_t osd_get_register(const osd_chip *chip, const char *name);

/* The cell at a screen position: its code in bits 0-7, its attributes from bit 8; or -1. */
OSD_API int32_t osd_get_cell(const osd_chip *chip, unsigned row, unsigned column);

/* ---- Snapshots: versioned, and the same on every machine ---- */

/* Returns the snapshot's size, and writes it if `capacity` is enough. */
OSD_API size_t osd_save(const osd_chip *chip, uint8_t *snapshot, size_t capacity);

/* Leaves `chip` as it was unless the whole snapshot is valid. */
OSD_API osd_status osd_load(osd_chip *chip, const uint8_t *snapshot, size_t size);

#ifdef __cplusplus
}
#endif

#endif
