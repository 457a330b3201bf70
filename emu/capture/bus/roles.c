#include "emu/capture/bus/roles.h"

#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/capture/bus/channel_names.h"
#include "emu/capture/bus/search.h"
#include "emu/part/names.h"

#include <stdlib.h>
#include <string.h>

enum {
    ENOUGH_TRANSFERS = 32,
    FIRST_LOOK_CHANGES = 1 << 14,
    SETTLED_CHANGES = 1 << 20, /* after so many, any clear answer will do */
    LISTED_RIVALS = 6
};

static const char *const flags[] = {"--cs", "--sclk", "--sin"};

typedef struct role_search {
    osd_reader *reader;
    osd_roles *roles;
    osd_selection pool; /* the wires in question */
    unsigned pool_size;
    osd_bus_choice named;   /* those whose names fit best */
    osd_bus_choice allowed; /* the same if the names are sure; otherwise any */
    osd_bus_choice found;
    osd_bus_search *seen;
    uint64_t changes, next_look;
} role_search;

const char *osd_evidence_name(osd_evidence evidence) {
    static const char *const names[] = {"", "option", "file", "name", "behaviour"};
    return names[evidence];
}

static bool is_set(const osd_roles *roles, unsigned pin) {
    return (roles->pins.used >> pin & 1) != 0;
}

static void assign(osd_roles *roles, unsigned pin, osd_wire wire, osd_evidence evidence) {
    roles->pins.used |= osd_slot_bit(pin);
    roles->pins.wire[pin] = wire;
    roles->evidence[pin] = evidence;
}

static bool is_taken(const osd_reader *reader, const osd_roles *roles, osd_wire wire) {
    for (uint64_t pins = roles->pins.used; pins != 0;) {
        if (osd_same_wire(reader, roles->pins.wire[osd_take_slot(&pins)], wire)) {
            return true;
        }
    }
    return false;
}

static bool take_options(const osd_reader *reader, osd_roles *roles, osd_error *error) {
    for (unsigned pin = 0; pin < OSD_INPUT_PINS; pin++) {
        const char *text = reader->options->channel[pin];
        if (text == NULL || *text == '\0') {
            continue;
        }
        roles->evidence[pin] = OSD_BY_OPTION;
        if (osd_same_text(text, "none")) {
            if (pin == OSD_PIN_SCLK || pin == OSD_PIN_SIN) {
                return osd_fail(error, "%s cannot be none; name a channel", flags[pin]);
            }
            continue;
        }
        osd_wire wire;
        if (!osd_find_wire(reader, text, &wire, error)) {
            return false;
        }
        if (pin <= OSD_PIN_RST && is_taken(reader, roles, wire)) {
            return osd_fail_at(error, reader->name, 0,
                               "channel '%.80s' is given to two pins; give each its own", text);
        }
        assign(roles, pin, wire, OSD_BY_OPTION);
    }
    for (unsigned pin = 0; pin < OSD_BUS_PINS; pin++) {
        const osd_wire wire = {reader->assigned[pin] - 1, 0};
        if (roles->evidence[pin] == OSD_BY_NOTHING && reader->assigned[pin] != 0 &&
            !is_taken(reader, roles, wire)) {
            assign(roles, pin, wire, OSD_BY_FILE);
        }
    }
    return true;
}

/* The wire's place in the pool as a set, which is empty if the pool is full. */
static uint64_t pool_add(role_search *state, osd_wire wire) {
    for (unsigned slot = 0; slot < state->pool_size; slot++) {
        if (osd_same_wire(state->reader, state->pool.wire[slot], wire)) {
            return osd_slot_bit(slot);
        }
    }
    if (state->pool_size == OSD_SLOTS) {
        return 0;
    }
    state->pool.wire[state->pool_size] = wire;
    state->pool.used |= osd_slot_bit(state->pool_size);
    return osd_slot_bit(state->pool_size++);
}

static osd_wire pool_wire(const role_search *state, uint64_t slots) {
    return state->pool.wire[osd_take_slot(&slots)];
}

/* The free wires whose names best fit `pin`, as a set in the pool. */
static uint64_t best_named(role_search *state, osd_pin pin, osd_name_fit *best) {
    const osd_reader *reader = state->reader;
    osd_wire tied[OSD_SLOTS / 4];
    size_t count = 0;
    *best = (osd_name_fit){0};
    for (uint32_t i = 0; i < reader->channel_count; i++) {
        const osd_wire wire = {i, 0};
        const osd_name_fit fit = osd_fit_name(reader, i, pin);
        if (fit.rank == 0 || fit.rank < best->rank || is_taken(reader, state->roles, wire)) {
            continue;
        }
        count = fit.rank > best->rank ? 0 : count;
        *best = count == 0 ? fit : *best;
        bool known = count == OSD_COUNT(tied);
        for (size_t other = 0; other < count; other++) {
            known |= osd_same_wire(reader, tied[other], wire);
        }
        if (!known) {
            tied[count++] = wire;
        }
    }
    uint64_t slots = 0;
    for (size_t i = 0; i < count; i++) {
        slots |= pool_add(state, tied[i]);
    }
    return slots;
}

static void take_names(role_search *state) {
    osd_roles *roles = state->roles;
    for (unsigned pin = 0; pin < OSD_BUS_PINS; pin++) {
        if (roles->evidence[pin] != OSD_BY_NOTHING) {
            state->named.slots[pin] =
                is_set(roles, pin) ? pool_add(state, roles->pins.wire[pin]) : 0;
            state->allowed.slots[pin] = state->named.slots[pin];
            continue;
        }
        osd_name_fit fit;
        const uint64_t slots = state->named.slots[pin] = best_named(state, (osd_pin)pin, &fit);
        state->allowed.slots[pin] = fit.sure ? slots : 0;
        if (osd_one_slot(slots) && (fit.sure || state->reader->options->live)) {
            assign(roles, pin, pool_wire(state, slots), OSD_BY_NAME);
        }
    }
}

static bool is_complete(const osd_roles *roles) {
    return roles->evidence[OSD_PIN_CS] != OSD_BY_NOTHING && is_set(roles, OSD_PIN_SCLK) &&
           is_set(roles, OSD_PIN_SIN);
}

static void fill_pool(role_search *state) {
    uint64_t free_wires = 0;
    osd_wire wire;
    for (osd_wire_walk walk = {0};
         state->pool_size < OSD_SLOTS && osd_next_wire(state->reader, &walk, &wire);) {
        if (!is_taken(state->reader, state->roles, wire) &&
            !osd_is_reply_name(state->reader, wire.channel)) {
            free_wires |= pool_add(state, wire);
        }
    }
    for (unsigned pin = 0; pin < OSD_BUS_PINS; pin++) {
        if (state->roles->evidence[pin] == OSD_BY_NOTHING && state->allowed.slots[pin] == 0) {
            state->allowed.slots[pin] = free_wires;
        }
    }
    state->pool.idle = state->pool.used;
}

/* Where behaviour leaves a choice or finds nothing, a vague name decides. */
static bool judge(role_search *state, uint64_t *transfers) {
    osd_bus_choice allowed = state->allowed;
    bool clear = true;
    state->found = osd_bus_search_judge(state->seen, allowed, transfers);
    for (unsigned pin = 0; pin < OSD_BUS_PINS; pin++) {
        const uint64_t found = state->found.slots[pin];
        const uint64_t hinted = state->named.slots[pin] & (found != 0 ? found : allowed.slots[pin]);
        if (!osd_one_slot(found) && osd_one_slot(hinted)) {
            allowed.slots[pin] = hinted;
            state->found = osd_bus_search_judge(state->seen, allowed, transfers);
        }
        clear &= osd_one_slot(state->found.slots[pin]) || state->allowed.slots[pin] == 0;
    }
    return clear;
}

static bool watch(void *user, const osd_batch *batch) {
    role_search *state = user;
    osd_bus_search_watch(state->seen, batch);
    state->changes += batch->count;
    if (state->changes < state->next_look) {
        return true;
    }
    state->next_look *= 2;
    uint64_t transfers;
    const bool clear = judge(state, &transfers);
    if (state->changes < SETTLED_CHANGES) {
        return !clear || transfers < ENOUGH_TRANSFERS;
    }
    return transfers < (clear ? 1 : ENOUGH_TRANSFERS);
}

static bool take_behaviour(role_search *state, osd_error *error) {
    fill_pool(state);
    if (state->pool_size == 0) {
        return true;
    }
    state->next_look = FIRST_LOOK_CHANGES;
    state->seen = osd_bus_search_create(error);
    const bool ok =
        state->seen != NULL && osd_reader_scan(state->reader, &state->pool, watch, state, error);
    if (ok) {
        uint64_t transfers;
        judge(state, &transfers);
    }
    for (unsigned pin = 0; ok && pin < OSD_BUS_PINS; pin++) {
        const uint64_t slots = state->found.slots[pin];
        /* A wire that is left over for want of any other shows no behaviour. */
        if (state->roles->evidence[pin] == OSD_BY_NOTHING && osd_one_slot(slots) &&
            (state->pool_size >= OSD_BUS_PINS || state->allowed.slots[OSD_PIN_CS] == 0) &&
            !is_taken(state->reader, state->roles, pool_wire(state, slots))) {
            assign(state->roles, pin, pool_wire(state, slots),
                   slots == state->named.slots[pin] ? OSD_BY_NAME : OSD_BY_BEHAVIOUR);
        }
    }
    free(state->seen);
    return ok;
}

/* One misleading name leaves nothing that fits the other pins. */
static void question_names(const role_search *state, char *text, size_t size) {
    for (unsigned pin = 0; pin < OSD_BUS_PINS; pin++) {
        if (state->roles->evidence[pin] == OSD_BY_NAME) {
            osd_append(text, size, "; give %s too if %s is not the channel %.40s", flags[pin],
                       osd_pin_name(NULL, (osd_pin)pin),
                       osd_name_of_wire(state->reader, state->roles->pins.wire[pin]).text);
        }
    }
}

/* With no rivals to choose between, any free wire may be the one. */
static void list_candidates(const role_search *state, unsigned pin, uint64_t rivals) {
    osd_roles *roles = state->roles;
    size_t *count = &roles->candidates[pin];
    while (rivals != 0 && *count < OSD_MOST_CANDIDATES) {
        roles->candidate[pin][(*count)++] = state->pool.wire[osd_take_slot(&rivals)];
    }
    const size_t most = *count == 0 ? OSD_MOST_CANDIDATES : 0;
    osd_wire wire;
    for (osd_wire_walk walk = {0}; *count < most && osd_next_wire(state->reader, &walk, &wire);) {
        if (!is_taken(state->reader, roles, wire)) {
            roles->candidate[pin][(*count)++] = wire;
        }
    }
}

void osd_name_candidates(const osd_reader *reader, const osd_roles *roles,
                         osd_channel_choices *choices) {
    for (unsigned pin = 0; pin < OSD_BUS_PINS; pin++) {
        choices->count[pin] = roles->candidates[pin];
        for (size_t i = 0; i < roles->candidates[pin]; i++) {
            choices->name[pin][i][0] = '\0';
            osd_append(choices->name[pin][i], OSD_NAME_MAX, "%s",
                       osd_name_of_wire(reader, roles->candidate[pin][i]).text);
        }
    }
}

static void explain_doubt(const role_search *state) {
    const osd_reader *reader = state->reader;
    if (reader->advice != NULL) {
        osd_fail_at(&state->roles->doubt, reader->name, 0, "it holds no whole bus; %s",
                    reader->advice);
        return;
    }
    char cause[400] = "";
    char cure[64] = "";
    for (unsigned pin = 0; pin < OSD_BUS_PINS; pin++) {
        if (state->roles->evidence[pin] != OSD_BY_NOTHING) {
            continue;
        }
        uint64_t rivals =
            state->found.slots[pin] != 0 ? state->found.slots[pin] : state->named.slots[pin];
        rivals = osd_one_slot(rivals) ? 0 : rivals;
        list_candidates(state, pin, rivals);
        osd_append(cause, sizeof cause, "%s%s", *cause != '\0' ? ", nor " : "",
                   osd_pin_name(NULL, (osd_pin)pin));
        for (unsigned i = 0; rivals != 0 && i < LISTED_RIVALS; i++) {
            const osd_wire wire = state->pool.wire[osd_take_slot(&rivals)];
            osd_append(cause, sizeof cause, "%s%.40s%s", i == 0 ? " (" : " or ",
                       osd_name_of_wire(reader, wire).text,
                       rivals == 0 || i + 1 == LISTED_RIVALS ? ")" : "");
        }
        osd_append(cure, sizeof cure, " %s NAME", flags[pin]);
    }
    char names[200] = "";
    if (state->found.slots[OSD_PIN_CS] == 0 || state->found.slots[OSD_PIN_SCLK] == 0) {
        question_names(state, names, sizeof names);
    }
    osd_fail_at(&state->roles->doubt, reader->name, 0,
                "cannot tell which channel is %s; give%s, choosing from %s%s", cause, cure,
                osd_list_channels(reader).text, names);
}

typedef struct reset_trial {
    uint32_t pins;
    uint64_t bits[2]; /* clocked in, by the level of RST */
} reset_trial;

static bool watch_reset(void *user, const osd_batch *batch) {
    reset_trial *trial = user;
    for (size_t i = 0; i < batch->count; i++) {
        const uint32_t pins = (uint32_t)batch->change[i].levels;
        trial->bits[(pins & OSD_RST) != 0] += osd_clocks_bit(trial->pins, pins | OSD_RST);
        trial->pins = pins;
    }
    return trial->bits[1] < 8 && trial->bits[0] < FIRST_LOOK_CHANGES;
}

/* A test bench's own reset is often active high, and would hold the chip in reset for good. */
static bool take_reset(role_search *state, osd_error *error) {
    osd_reader *reader = state->reader;
    osd_roles *roles = state->roles;
    osd_name_fit fit;
    state->pool_size = 0;
    const uint64_t slots = best_named(state, OSD_PIN_RST, &fit);
    if (!osd_one_slot(slots) || !fit.sure) {
        return true;
    }
    const osd_wire wire = pool_wire(state, slots);
    const osd_wire_name name = osd_name_of_wire(reader, wire);
    bool believed = fit.active_low || !reader->simulated || strcmp(name.text, "RST") == 0;
    if (!reader->options->live) {
        osd_selection pins = roles->pins;
        pins.used |= OSD_RST;
        pins.wire[OSD_PIN_RST] = wire;
        reset_trial trial = {.pins = OSD_PINS_IDLE};
        if (!osd_reader_scan(reader, &pins, watch_reset, &trial, error)) {
            return false;
        }
        believed = trial.bits[1] >= 8 || trial.bits[0] < 8;
    }
    if (believed) {
        assign(roles, OSD_PIN_RST, wire, OSD_BY_NAME);
    } else {
        osd_say(reader->log, OSD_NOTE,
                "%s: %.80s does not look like the chip's active-low reset and is ignored; give "
                "--rst to use it",
                reader->name, name.text);
    }
    return true;
}

bool osd_find_roles(osd_reader *reader, osd_roles *roles, osd_error *error) {
    *roles = (osd_roles){.pins.idle = OSD_PINS_IDLE};
    role_search state = {.reader = reader, .roles = roles};
    if (!take_options(reader, roles, error)) {
        return false;
    }
    take_names(&state);
    if (!is_complete(roles) && !reader->options->live && !take_behaviour(&state, error)) {
        return false;
    }
    roles->complete = is_complete(roles);
    if (!roles->complete) {
        explain_doubt(&state);
        return true;
    }
    return roles->evidence[OSD_PIN_RST] != OSD_BY_NOTHING || take_reset(&state, error);
}

void osd_say_roles(const osd_reader *reader, const osd_roles *roles) {
    static const char *const reasons[] = {[OSD_BY_FILE] = "as in the file's decoder",
                                          [OSD_BY_NAME] = "by name",
                                          [OSD_BY_BEHAVIOUR] = "by behaviour"};
    char text[800] = "";
    for (osd_evidence by = OSD_BY_FILE; by <= OSD_BY_BEHAVIOUR && reader->log != NULL; by++) {
        const size_t before = strlen(text);
        for (unsigned pin = 0; pin < OSD_INPUT_PINS; pin++) {
            if (roles->evidence[pin] == by) {
                osd_append(text, sizeof text, "%s%s=%.80s", *text != '\0' ? ", " : "",
                           osd_pin_name(NULL, (osd_pin)pin),
                           osd_name_of_wire(reader, roles->pins.wire[pin]).text);
            }
        }
        if (strlen(text) > before) {
            osd_append(text, sizeof text, " (%s)", reasons[by]);
        }
    }
    if (*text != '\0' && !reader->decoded) {
        osd_say(reader->log, OSD_NOTE, "%s: using channels %s", reader->name, text);
    }
    *text = '\0';
    for (uint64_t pins = roles->pins.used; pins != 0 && !reader->options->has_threshold;) {
        const unsigned pin = osd_take_slot(&pins);
        const osd_channel *channel = &reader->channels[roles->pins.wire[pin].channel];
        const long long mv = osd_threshold_uv(channel) / 1000;
        if (channel->analogue) {
            osd_append(text, sizeof text, "%s%s %lld mV", *text != '\0' ? ", " : "",
                       osd_pin_name(NULL, (osd_pin)pin), mv);
        }
    }
    if (*text != '\0') {
        osd_say(reader->log, OSD_NOTE, "%s: using thresholds %s; give --threshold for another",
                reader->name, text);
    }
}
