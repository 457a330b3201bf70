/* Gathers words into entries. */
#include "emu/tools/listing/listing.h"

#include "emu/part/word_rules.h"

static void emit(osd_listing *listing, osd_entry *entry) {
    entry->transfer = listing->transfer;
    if (entry->kind != OSD_ENTRY_RESET && entry->kind != OSD_ENTRY_RUN) {
        entry->opens_transfer = !listing->listed;
        listing->listed = true;
    }
    listing->sink(listing->user, entry);
}

static void flush(osd_listing *listing) {
    if (listing->pending.count > 0) {
        emit(listing, &listing->pending);
        listing->pending.count = 0;
    }
}

static void emit_moment(osd_listing *listing, osd_entry_kind kind, int64_t time_ps) {
    emit(listing, &(osd_entry){.kind = kind, .time_ps = time_ps, .end_ps = time_ps});
}

/* The shift register is about to be emptied, or the trace has ended. */
static void cut_short(osd_listing *listing, const osd_port *port, int64_t time_ps) {
    flush(listing);
    if (port->bits > 0) {
        emit(listing, &(osd_entry){.kind = OSD_ENTRY_PARTIAL,
                                   .time_ps = listing->word_ps,
                                   .end_ps = time_ps,
                                   .count = port->bits,
                                   .word = {port->shift}});
    }
}

static void before_event(void *user, const osd_replay *replay, const osd_event *event) {
    osd_listing *listing = user;
    const uint32_t before = osd_replay_inputs(replay);
    const uint32_t changed = before ^ event->pins;
    if ((changed & OSD_RST) != 0) {
        cut_short(listing, replay->port, event->time_ps);
        emit_moment(listing, (before & OSD_RST) != 0 ? OSD_ENTRY_RESET : OSD_ENTRY_RUN,
                    event->time_ps);
    } else if ((changed & event->pins & OSD_CS) != 0) {
        cut_short(listing, replay->port, event->time_ps);
        if (!listing->listed && (before & OSD_RST) != 0) {
            emit_moment(listing, OSD_ENTRY_EMPTY, listing->selected_ps);
        }
    }
    if ((changed & before & OSD_CS) != 0) {
        listing->transfer++;
        listing->listed = false;
        listing->selected_ps = event->time_ps;
    }
    if (replay->port->bits == 0 && osd_clocks_bit(before, event->pins)) {
        listing->word_ps = event->time_ps;
    }
}

static void before_word(void *user, const osd_replay *replay, const osd_clocked_word *word) {
    (void)replay;
    ((osd_listing *)user)->word_ps = word->first.time_ps + word->half_ps;
}

static uint16_t attributes_at(const osd_chip *chip, unsigned address) {
    return osd_chip_ram(chip)[address] & (OSD_CELL_AT1 | OSD_CELL_AT2);
}

/* The entry that a word makes on its own. */
static void describe(osd_entry *entry, const osd_chip *chip, const osd_word *word) {
    const osd_command *command = &osd_chip_part(chip)->commands[word->command];
    *entry = (osd_entry){.kind = OSD_ENTRY_COMMAND, .address = word->address};
    switch ((osd_word_kind)word->kind) {
    case OSD_WORD_FIRST:
    case OSD_WORD_SECOND:
    case OSD_WORD_REGISTER:
        entry->command = command;
        entry->bits = osd_word_bits(word, &entry->sent);
        break;
    case OSD_WORD_ADDRESS:
        entry->kind = OSD_ENTRY_ADDRESS;
        entry->address = (uint16_t)osd_write_address(chip);
        break;
    case OSD_WORD_CHARACTER:
        entry->kind = OSD_ENTRY_TEXT;
        entry->attributes = attributes_at(chip, word->address);
        break;
    case OSD_WORD_DROPPED:
        entry->kind = OSD_ENTRY_DROPPED;
        break;
    default:
        entry->kind = OSD_ENTRY_IGNORED;
        entry->command = word->kind == OSD_WORD_SURPLUS ? command : NULL;
        break;
    }
}

/* Whether a word goes on with the entry before it. */
static bool continues(const osd_entry *entry, const osd_chip *chip, const osd_word *word) {
    if (entry->count == 0 || entry->count == OSD_COLUMNS) {
        return false;
    }
    switch ((osd_word_kind)word->kind) {
    case OSD_WORD_SECOND:
        return entry->kind == OSD_ENTRY_COMMAND && entry->sent == OSD_FIRST_BYTE;
    case OSD_WORD_CHARACTER:
        return entry->kind == OSD_ENTRY_TEXT &&
               entry->attributes == attributes_at(chip, word->address) &&
               (word->address % OSD_COLUMNS != 0 || osd_chip_part(chip)->has_line_rom);
    case OSD_WORD_DROPPED:
        return entry->kind == OSD_ENTRY_DROPPED;
    case OSD_WORD_SURPLUS:
    case OSD_WORD_IGNORED:
        return entry->kind == OSD_ENTRY_IGNORED;
    default:
        return false;
    }
}

static void add_word(osd_listing *listing, const osd_chip *chip, const osd_word *word,
                     int64_t end_ps) {
    osd_entry *entry = &listing->pending;
    if (!continues(entry, chip, word)) {
        flush(listing);
        describe(entry, chip, word);
        entry->time_ps = listing->word_ps;
    } else if (entry->kind == OSD_ENTRY_COMMAND) {
        uint16_t sent;
        entry->bits |= osd_word_bits(word, &sent);
        entry->sent |= sent;
    }
    entry->end_ps = end_ps;
    entry->word[entry->count++] = word->value;
}

static void on_word(void *user, const osd_replay *replay, const osd_word *word) {
    add_word(user, &replay->chip, word, osd_now_ps(&replay->chip));
}

osd_observer osd_listing_observer(osd_listing *listing) {
    return (osd_observer){.before_event = before_event,
                          .before_word = before_word,
                          .on_word = on_word,
                          .user = listing};
}

void osd_listing_finish(osd_listing *listing, const osd_replay *replay) {
    if (replay->stopped_early) { /* the transfer goes on, so it is no fault that it is open */
        flush(listing);
        return;
    }
    const int64_t now_ps = osd_now_ps(&replay->chip);
    cut_short(listing, replay->port, now_ps);
    if ((osd_replay_inputs(replay) & OSD_CS) == 0) {
        emit_moment(listing, OSD_ENTRY_OPEN, now_ps);
    }
}

void osd_list_transfer(const osd_chip *chip, const uint16_t *words, const int64_t *times_ps,
                       size_t count, osd_entry_sink *sink, void *user) {
    osd_listing listing = {.sink = sink, .user = user};
    osd_chip copy = *chip;
    osd_try_release(&copy);
    for (size_t i = 0; i < count; i++) {
        listing.word_ps = times_ps != NULL ? times_ps[i] : osd_now_ps(chip);
        add_word(&listing, &copy, osd_try_word(&copy, words[i]), listing.word_ps);
    }
    flush(&listing);
}
