#include "emu/capture/bus/channel_names.h"

#include "emu/base/array.h"
#include "emu/base/suggest.h"
#include "emu/base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    LISTED_CHANNELS = 24,
    NAMED_SCOPES = 16
};

static const char *leaf_name(const osd_reader *reader, size_t channel) {
    return reader->names + reader->channels[channel].name;
}

static bool has_namesake(const osd_reader *reader, uint32_t channel) {
    for (size_t i = 0; reader->scope_count > 1 && i < reader->channel_count; i++) {
        if (reader->channels[i].source != reader->channels[channel].source &&
            strcmp(leaf_name(reader, i), leaf_name(reader, channel)) == 0) {
            return true;
        }
    }
    return false;
}

static osd_wire_name channel_name(const osd_reader *reader, uint32_t channel) {
    const osd_scope *path[NAMED_SCOPES];
    size_t depth = 0;
    uint32_t scope = has_namesake(reader, channel) ? reader->channels[channel].scope : 0;
    for (; scope != 0 && depth < NAMED_SCOPES; scope = reader->scopes[scope - 1].parent) {
        path[depth++] = &reader->scopes[scope - 1];
    }
    osd_wire_name name = {""};
    while (depth > 0) {
        osd_append(name.text, sizeof name.text, "%s.", reader->names + path[--depth]->name);
    }
    osd_append(name.text, sizeof name.text, "%s", leaf_name(reader, channel));
    osd_utf8_sanitise(name.text);
    return name;
}

static long bit_number(const osd_channel *channel, uint32_t bit) {
    return channel->ascending ? channel->right - (long)bit : channel->right + (long)bit;
}

osd_wire_name osd_name_of_wire(const osd_reader *reader, osd_wire wire) {
    const osd_channel *channel = &reader->channels[wire.channel];
    osd_wire_name name = channel_name(reader, wire.channel);
    if (channel->width > 1) {
        osd_append(name.text, sizeof name.text, "[%ld]", bit_number(channel, wire.bit));
    }
    return name;
}

osd_wire_name osd_list_channels(const osd_reader *reader) {
    osd_wire_name list = {""};
    uint32_t i = 0;
    for (; i < reader->channel_count && i < LISTED_CHANNELS && strlen(list.text) < 300; i++) {
        const osd_channel *channel = &reader->channels[i];
        osd_append(list.text, sizeof list.text, "%s%.80s", i > 0 ? ", " : "",
                   channel_name(reader, i).text);
        if (channel->width > 1) {
            osd_append(list.text, sizeof list.text, "[%ld:%ld]",
                       bit_number(channel, channel->width - 1), bit_number(channel, 0));
        }
    }
    if (i < reader->channel_count) {
        osd_append(list.text, sizeof list.text, " and %zu more", reader->channel_count - i);
    }
    return list;
}

bool osd_same_wire(const osd_reader *reader, osd_wire a, osd_wire b) {
    return reader->channels[a.channel].source == reader->channels[b.channel].source &&
           a.bit == b.bit;
}

bool osd_next_wire(const osd_reader *reader, osd_wire_walk *walk, osd_wire *wire) {
    const size_t count = reader->channel_count;
    for (; walk->position < 2 * count; walk->position++, walk->bit = 0) {
        const bool vectors = walk->position >= count;
        const size_t channel = walk->position - (vectors ? count : 0);
        const uint32_t width = reader->channels[channel].width;
        if ((width > 1) == vectors && width <= OSD_LISTED_WIDTH && walk->bit < width) {
            *wire = (osd_wire){(uint32_t)channel, walk->bit++};
            return true;
        }
    }
    return false;
}

typedef int comparer(const char *a, const char *b, size_t length);

typedef enum match {
    MATCH_NONE,
    MATCH_TAIL,
    MATCH_WHOLE /* with all of its scopes */
} match;

static match match_path(const osd_reader *reader, size_t channel, const char *text, size_t length,
                        comparer *compare) {
    const char *part = leaf_name(reader, channel);
    for (uint32_t scope = reader->channels[channel].scope;;) {
        const size_t size = strlen(part);
        if (size > length || compare(text + length - size, part, size) != 0) {
            return MATCH_NONE;
        }
        if (size == length) {
            return scope == 0 ? MATCH_WHOLE : MATCH_TAIL;
        }
        length -= size + 1;
        if (scope == 0 || (text[length] != '.' && text[length] != '/')) {
            return MATCH_NONE;
        }
        part = reader->names + reader->scopes[scope - 1].name;
        scope = reader->scopes[scope - 1].parent;
    }
}

/* Returns how many different signals fit, up to 2. */
static unsigned find_named(const osd_reader *reader, const char *text, size_t length,
                           uint32_t found[2]) {
    static comparer *const comparers[] = {strncmp, osd_compare_text};
    unsigned count = 0;
    for (size_t pass = 0; pass < OSD_COUNT(comparers) && count == 0; pass++) {
        match best = MATCH_TAIL;
        for (uint32_t i = 0; i < reader->channel_count; i++) {
            const match fit = match_path(reader, i, text, length, comparers[pass]);
            count = fit > best ? 0 : count;
            best = fit > best ? fit : best;
            if (fit == best && count < 2 &&
                (count == 0 || reader->channels[found[0]].source != reader->channels[i].source)) {
                found[count++] = i;
            }
        }
    }
    return count;
}

/* By name, or else by index. */
static unsigned find_channel(const osd_reader *reader, const char *text, size_t length,
                             uint32_t found[2]) {
    const unsigned named = find_named(reader, text, length, found);
    const bool numeric =
        named == 0 && length > 0 && length < 10 && strspn(text, "0123456789") == length;
    for (uint32_t i = 0; numeric && i < reader->channel_count; i++) {
        if (reader->channels[i].index == strtoul(text, NULL, 10)) {
            found[0] = i;
            return 1;
        }
    }
    return named;
}

static bool fail_unknown(const osd_reader *reader, const char *text, osd_error *error) {
    osd_suggestion nearest = {.typed = text};
    for (size_t i = 0; i < reader->channel_count; i++) {
        osd_suggest_offer(&nearest, leaf_name(reader, i));
    }
    return osd_fail_at(error, reader->name, 0, "there is no channel '%.80s'; %schoose from %s",
                       text, osd_suggest_text(&nearest).text, osd_list_channels(reader).text);
}

bool osd_find_wire(const osd_reader *reader, const char *text, osd_wire *wire, osd_error *error) {
    uint32_t found[2];
    unsigned count = find_channel(reader, text, strlen(text), found);
    const char *open = count == 0 ? strrchr(text, '[') : NULL;
    long number = 0;
    if (open != NULL) {
        char *end;
        number = strtol(open + 1, &end, 10);
        if (end > open + 1 && strcmp(end, "]") == 0 && number > INT32_MIN && number < INT32_MAX) {
            count = find_channel(reader, text, (size_t)(open - text), found);
        }
    }
    if (count == 0) {
        return fail_unknown(reader, text, error);
    }
    const osd_channel *channel = &reader->channels[found[0]];
    if (count > 1) {
        return osd_fail_at(error, reader->name, 0,
                           "'%.80s' could be %.200s (index %u) or %.200s (index %u); give the "
                           "full name or the index",
                           text, channel_name(reader, found[0]).text, channel->index,
                           channel_name(reader, found[1]).text, reader->channels[found[1]].index);
    }
    const long bit = open == NULL         ? 0
                     : channel->ascending ? channel->right - number
                                          : number - channel->right;
    *wire = (osd_wire){found[0], 0};
    if ((open == NULL && channel->width > 1) || bit < 0 || bit >= (long)channel->width) {
        return osd_fail_at(error, reader->name, 0,
                           "'%.80s' is not one of the %u bits of %.200s; name one, as in %.200s",
                           text, channel->width, channel_name(reader, found[0]).text,
                           osd_name_of_wire(reader, *wire).text);
    }
    wire->bit = (uint32_t)bit;
    return true;
}

/* ---- What a name suggests ---- */

enum {
    RANK_VAGUE = 20,
    RANK_USUAL = 30,
    BONUS_BUS = 12,
    BONUS_CHIP = 24,
    PENALTY_OTHER_WORD = 3,
    MOST_WORDS = 6
};

static const struct {
    const char *usual; /* found on a serial bus and hardly anywhere else */
    const char *vague;
} pin_words[] = {
    [OSD_PIN_CS] = {"cs ss ssel csel chipselect slaveselect", "ce en enable sel select stb strobe "
                                                              "latch load le"},
    [OSD_PIN_SCLK] = {"sclk sck spiclk sclock", "clk clock ck scl"},
    [OSD_PIN_SIN] = {"sin mosi sdi si copi pico simo sdin", "data din di dat sda sdata sdio sd"},
    [OSD_PIN_RST] = {"rst reset", "res"},
};

typedef struct name_words {
    char word[MOST_WORDS][24];
    size_t count;
} name_words;

/* Runs of letters; a capital after small letters starts a new one, as in OsdClk. */
static name_words split_name(const char *name) {
    name_words words = {0};
    while (*name != '\0' && words.count < MOST_WORDS) {
        int length = 0;
        while (isalpha((unsigned char)name[length]) &&
               !(length > 0 && isupper((unsigned char)name[length]) &&
                 islower((unsigned char)name[length - 1]))) {
            length++;
        }
        if (length > 0) {
            osd_append(words.word[words.count++], sizeof words.word[0], "%.*s", length, name);
        }
        name += length > 0 ? length : 1;
    }
    return words;
}

static int rank_of_word(const char *word, osd_pin pin) {
    return osd_is_one_of(word, pin_words[pin].usual)   ? RANK_USUAL
           : osd_is_one_of(word, pin_words[pin].vague) ? RANK_VAGUE
                                                       : 0;
}

/* As in NCS, XRST, CSN and CSB. */
static int rank_of_negated_word(char *word, osd_pin pin) {
    const size_t last = strlen(word) - 1;
    if (pin != OSD_PIN_CS && pin != OSD_PIN_RST) {
        return 0;
    }
    const int rank = strchr("nNxX", word[0]) != NULL ? rank_of_word(word + 1, pin) : 0;
    if (rank != 0 || strchr("nNbBxX", word[last]) == NULL) {
        return rank;
    }
    word[last] = '\0';
    return rank_of_word(word, pin);
}

static int bonus_of_word(const char *word) {
    return osd_is_one_of(word, "osd lc")                 ? BONUS_CHIP
           : osd_is_one_of(word, "spi ser serial sio s") ? BONUS_BUS
                                                         : 0;
}

osd_name_fit osd_fit_name(const osd_reader *reader, uint32_t channel, osd_pin pin) {
    const char *name = leaf_name(reader, channel);
    name_words words = split_name(reader->channels[channel].width == 1 ? name : "");
    osd_name_fit fit = {.active_low = strpbrk(name, "#/~!*") != NULL};
    int bonus = 0;
    int others = 0;
    for (size_t i = 0; i < words.count; i++) {
        char *word = words.word[i];
        if (osd_is_one_of(word, "n b l x bar not")) {
            fit.active_low = true;
        } else if (bonus_of_word(word) != 0) {
            bonus += bonus_of_word(word);
        } else if (!osd_is_one_of(word, "i o d in out pin pad ch channel chip slave")) {
            const int plain = rank_of_word(word, pin);
            const int rank = plain != 0 ? plain : rank_of_negated_word(word, pin);
            fit.active_low |= rank != plain;
            others += rank == 0 || fit.rank != 0;
            fit.rank = rank > fit.rank ? rank : fit.rank;
        }
    }
    /* In a simulation, `clk` and `data` are more likely the design's own. */
    fit.usual = fit.rank == RANK_USUAL || (fit.rank != 0 && others == 0 && bonus >= BONUS_CHIP);
    fit.sure = fit.usual || (fit.rank != 0 && others == 0 && (bonus != 0 || !reader->simulated));
    fit.rank = fit.rank != 0 ? fit.rank + bonus - PENALTY_OTHER_WORD * others : 0;
    return fit;
}

bool osd_is_reply_name(const osd_reader *reader, uint32_t channel) {
    const name_words words = split_name(leaf_name(reader, channel));
    for (size_t i = 0; i < words.count; i++) {
        if (osd_is_one_of(words.word[i], "miso cipo poci somi")) {
            return true;
        }
    }
    return false;
}
