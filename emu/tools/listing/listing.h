/* The command listing: words and pin changes in, one entry for each command or run of text out. */
#ifndef OSD_EMU_TOOLS_LISTING_LISTING_H
#define OSD_EMU_TOOLS_LISTING_LISTING_H

#include "emu/replay/replay.h"

typedef enum osd_entry_kind {
    OSD_ENTRY_COMMAND, /* one or both bytes of a command, or an LC7475 register word */
    OSD_ENTRY_ADDRESS, /* the word that opens an LC7475 transfer */
    OSD_ENTRY_TEXT,    /* characters of one row, all with the same attributes */
    OSD_ENTRY_DROPPED, /* words for an address outside memory */
    OSD_ENTRY_IGNORED, /* words after SYSRST, or after a command that takes none */
    OSD_ENTRY_PARTIAL, /* bits that made no whole word */
    OSD_ENTRY_EMPTY,   /* a transfer with no clock in it */
    OSD_ENTRY_RESET,   /* RST fell */
    OSD_ENTRY_RUN,     /* RST rose */
    OSD_ENTRY_OPEN     /* the trace ended with CS low */
} osd_entry_kind;

typedef struct osd_entry {
    int64_t time_ps;   /* of its first rising SCLK, or of the pin change */
    int64_t end_ps;    /* when its last word acted */
    uint64_t transfer; /* how many times CS has fallen */
    osd_entry_kind kind;
    bool opens_transfer;
    uint8_t count; /* of words; PARTIAL: of bits, which word[0] holds */
    uint16_t word[OSD_COLUMNS];

    const osd_command *command; /* COMMAND; IGNORED, unless that is for SYSRST */
    uint16_t bits, sent;        /* COMMAND: its 16 bits, and a mask of those that were sent */
    uint16_t address;           /* ADDRESS, TEXT and DROPPED: as in osd_word, of the first word */
    uint16_t attributes;        /* TEXT: OSD_CELL_AT1 and OSD_CELL_AT2 */
} osd_entry;

typedef void osd_entry_sink(void *user, const osd_entry *entry);

/* Start with {.sink = ..., .user = ...}. It owns no memory. */
typedef struct osd_listing {
    osd_entry_sink *sink;
    void *user;

    osd_entry pending; /* while its count is not 0 */
    uint64_t transfer;
    bool listed; /* the present transfer has an entry */
    int64_t selected_ps, word_ps;
} osd_listing;

/* Add this to a replay, and call osd_listing_finish() at the trace's end. */
osd_observer osd_listing_observer(osd_listing *listing);
void osd_listing_finish(osd_listing *listing, const osd_replay *replay);

/* Lists one transfer with no replay, and leaves `chip` alone. `chip` is the state before it, of
 * which only the part and the write address matter. `times_ps` has a time for each word, or is
 * NULL. Each word belongs to one entry, in order. */
void osd_list_transfer(const osd_chip *chip, const uint16_t *words, const int64_t *times_ps,
                       size_t count, osd_entry_sink *sink, void *user);

typedef struct osd_entry_text {
    char text[256];
} osd_entry_text;

/* "B0 28" */
osd_entry_text osd_entry_words(const osd_entry *entry, const osd_part *part);

/* `COMMAND3 HS2=0 HS1=0 LC=0 HP=40`, or `text at row 1 column 2: "PLAY"`. `verbose` adds what the
 * command is for, and the names of values other than 0. */
osd_entry_text osd_entry_meaning(const osd_entry *entry, const osd_part *part,
                                 const osd_charmap *map, bool verbose);

/* A TEXT entry's characters in UTF-8. With `escaped`, as a script would quote them. */
osd_entry_text osd_entry_characters(const osd_entry *entry, const osd_part *part,
                                    const osd_charmap *map, bool escaped);

/* The value of one of a COMMAND entry's fields, or -1 if none of its bits were sent. */
int osd_entry_field(const osd_entry *entry, const osd_part_field *field);

/* Writes a word as two or four hex digits and no NUL. Returns their end. */
static inline char *osd_put_word(char *text, unsigned word, unsigned bits) {
    for (unsigned shift = bits; shift > 0; shift -= 4) {
        *text++ = "0123456789ABCDEF"[word >> (shift - 4) & 15];
    }
    return text;
}

/* "command", "text", ... */
const char *osd_entry_kind_name(osd_entry_kind kind);

/* `decode`: plays the rest of the trace, and prints its listing as it is read. */
bool osd_print_listing(osd_replay *replay, bool json, const osd_output *output, osd_error *error);

/* `decode --bytes`: prints a line of hex words for each transfer, whatever device it was for; one
 * that is open at the end gets "# open". RST is not heeded. A capture needs no part, and then has
 * 8-bit words. */
bool osd_print_bytes(const char *path, const osd_setup *setup, const osd_log *log,
                     const osd_output *output, osd_error *error);

#endif
