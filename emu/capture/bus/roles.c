#include "emu/capture/bus/role_search.h"

#include "emu/base/text.h"
#include "emu/capture/bus/channel_names.h"
#include "emu/capture/bus/word_trial.h"

#include <stdlib.h>
#include <string.h>

enum {
    ENOUGH_TRANSFERS = 32,
    FIRST_LOOK_CHANGES = 1 << 14,
    FIRST_TRIAL_CHANGES = 1 << 13,
    LAST_TRIAL_CHANGES = 1 << 22,
    TRIAL_GROWTH = 8,
    SETTLED_CHANGES = 1 << 20 /* after so many, any clear answer will do */
};

static bool is_set(const osd_roles *roles, unsigned pin) {
    return (roles->pins.used >> pin & 1) != 0;
}

static void assign(osd_roles *roles, unsigned pin, osd_wire wire, osd_evidence evidence) {
    roles->pins.used |= osd_slot_bit(pin);
    roles->pins.wire[pin] = wire;
    roles->evidence[pin] = evidence;
}

bool osd_wire_is_taken(const osd_reader *reader, const osd_roles *roles, osd_wire wire) {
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
                return osd_fail(error, "%s cannot be none; name a channel", osd_pin_flags[pin]);
            }
            continue;
        }
        osd_wire wire;
        if (!osd_find_wire(reader, text, &wire, error)) {
            return false;
        }
        if (pin <= OSD_PIN_RST && osd_wire_is_taken(reader, roles, wire)) {
            return osd_fail_at(error, reader->name, 0,
                               "channel '%.80s' is given to two pins; give each its own", text);
        }
        assign(roles, pin, wire, OSD_BY_OPTION);
    }
    for (unsigned pin = 0; pin < OSD_BUS_PINS; pin++) {
        const osd_wire wire = {reader->assigned[pin] - 1, 0};
        if (roles->evidence[pin] == OSD_BY_NOTHING && reader->assigned[pin] != 0 &&
            !osd_wire_is_taken(reader, roles, wire)) {
            assign(roles, pin, wire, OSD_BY_FILE);
        }
    }
    return true;
}

/* The wire's place in the pool as a set, which is empty if the pool is full. */
static uint64_t pool_add(osd_role_search *state, osd_wire wire) {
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

static osd_wire pool_wire(const osd_role_search *state, uint64_t slots) {
    return state->pool.wire[osd_take_slot(&slots)];
}

/* The free wires whose names best fit `pin`, as a set in the pool. */
static uint64_t best_named(osd_role_search *state, osd_pin pin, osd_name_fit *best) {
    const osd_reader *reader = state->reader;
    osd_wire tied[OSD_SLOTS / 4];
    size_t count = 0;
    *best = (osd_name_fit){0};
    for (uint32_t i = 0; i < reader->channel_count; i++) {
        const osd_wire wire = {i, 0};
        const osd_name_fit fit = osd_fit_name(reader, i, pin);
        if (fit.rank == 0 || fit.rank < best->rank ||
            osd_wire_is_taken(reader, state->roles, wire)) {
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

static void take_names(osd_role_search *state) {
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
        const bool doubted = state->wary && fit.sure && !fit.usual;
        state->doubted |= doubted;
        fit.sure &= !doubted;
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

static void fill_pool(osd_role_search *state) {
    uint64_t free_wires = 0;
    osd_wire wire;
    for (osd_wire_walk walk = {0};
         state->pool_size < OSD_SLOTS && osd_next_wire(state->reader, &walk, &wire);) {
        if (!osd_wire_is_taken(state->reader, state->roles, wire) &&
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
static bool judge(osd_role_search *state, osd_bus_choice allowed, uint64_t *transfers) {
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

static bool watch_until_look(void *user, const osd_batch *batch) {
    osd_role_search *state = user;
    osd_bus_search_watch(state->seen, batch);
    state->changes += batch->count;
    return state->changes < state->next_look;
}

static bool watch(void *user, const osd_batch *batch) {
    osd_role_search *state = user;
    if (watch_until_look(state, batch)) {
        return true;
    }
    state->next_look *= 2;
    uint64_t transfers;
    const bool clear = judge(state, state->allowed, &transfers);
    if (state->changes < SETTLED_CHANGES) {
        return !clear || transfers < ENOUGH_TRANSFERS;
    }
    return transfers < (clear ? 1 : ENOUGH_TRANSFERS);
}

/* `moving` is what behaviour alone found. */
static void take_found(osd_role_search *state, osd_bus_choice moving) {
    for (unsigned pin = 0; pin < OSD_BUS_PINS; pin++) {
        const uint64_t slots = state->found.slots[pin];
        /* A wire that is left over for want of any other shows no behaviour. */
        if (state->roles->evidence[pin] == OSD_BY_NOTHING && osd_one_slot(slots) &&
            (state->pool_size >= OSD_BUS_PINS || state->allowed.slots[OSD_PIN_CS] == 0) &&
            !osd_wire_is_taken(state->reader, state->roles, pool_wire(state, slots))) {
            assign(state->roles, pin, pool_wire(state, slots),
                   slots == state->named.slots[pin] ? OSD_BY_NAME
                   : slots == moving.slots[pin]     ? OSD_BY_BEHAVIOUR
                                                    : OSD_BY_COMMANDS);
        }
    }
}

/* Watches the pool afresh, until `visit` has seen enough, and judges it. */
static bool search_pool(osd_role_search *state, osd_visitor *visit, uint64_t next_look,
                        osd_error *error) {
    uint64_t transfers;
    free(state->seen);
    state->changes = 0;
    state->next_look = next_look;
    state->seen = osd_bus_search_create(error);
    if (state->seen == NULL || !osd_reader_scan(state->reader, &state->pool, visit, state, error)) {
        return false;
    }
    judge(state, state->allowed, &transfers);
    return true;
}

static bool take_behaviour(osd_role_search *state, osd_error *error) {
    fill_pool(state);
    if (state->pool_size == 0) {
        return true;
    }
    const bool ok = search_pool(state, watch, FIRST_LOOK_CHANGES, error);
    if (ok) {
        take_found(state, state->found);
    }
    return ok;
}

/* The chip may be silent for long while other devices use the bus, so this reads ever more. A pipe
 * is not kept waiting once behaviour has borne out its names. */
static bool try_words(osd_role_search *state, osd_word_trial *trial, osd_error *error) {
    const osd_input *input = state->reader->input;
    for (uint64_t most = FIRST_TRIAL_CHANGES;; most *= TRIAL_GROWTH) {
        if (!search_pool(state, watch_until_look, most, error)) {
            return false;
        }
        const bool last = state->reader->ended || most >= LAST_TRIAL_CHANGES ||
                          (input != NULL && input->is_pipe &&
                           memcmp(&state->found, &state->named, sizeof state->found) == 0);
        trial->count =
            osd_bus_search_list(state->seen, state->allowed, trial->way, OSD_COUNT(trial->way));
        if (!osd_run_word_trial(trial, state->reader, &state->pool, most, error)) {
            return false;
        }
        if (last || osd_word_trial_is_settled(trial)) {
            return true;
        }
    }
}

/* Sets `*decided` if some way to read the bus fits the commands, or if behaviour is clear enough to
 * overrule a name. Behaviour and names choose among the ways that fit; the roles may stay in doubt.
 */
static bool take_commands(osd_role_search *state, const osd_part *part, bool *decided,
                          osd_error *error) {
    osd_word_trial trial = {.part = part};
    fill_pool(state);
    if (state->pool_size + (state->allowed.slots[OSD_PIN_CS] == 0) < OSD_BUS_PINS) {
        return true;
    }
    if (!try_words(state, &trial, error)) {
        return false;
    }
    const osd_bus_choice moving = state->found;
    const osd_bus_choice fitting = osd_word_trial_winners(&trial, moving);
    if (fitting.slots[OSD_PIN_SIN] != 0) {
        uint64_t transfers;
        judge(state, fitting, &transfers);
    }
    take_found(state, moving);
    *decided = fitting.slots[OSD_PIN_SIN] != 0 || (state->doubted && is_complete(state->roles));
    state->roles->fit = osd_word_trial_fit(&trial, state->found);
    return true;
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
static bool take_reset(osd_role_search *state, osd_error *error) {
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

static bool find_bus(osd_role_search *state, const osd_part *part, osd_error *error) {
    osd_reader *reader = state->reader;
    osd_roles *roles = state->roles;
    const osd_roles given = *roles;
    bool decided = false;
    if (!reader->options->live && !reader->decoded) {
        state->wary = true;
        take_names(state);
        if (!is_complete(roles) && !take_commands(state, part, &decided, error)) {
            return false;
        }
    }
    if (decided) {
        return true;
    }
    *roles = given;
    *state = (osd_role_search){.reader = reader, .roles = roles, .seen = state->seen};
    take_names(state);
    return is_complete(roles) || reader->options->live || take_behaviour(state, error);
}

bool osd_find_roles(osd_reader *reader, const osd_part *part, osd_roles *roles, osd_error *error) {
    *roles = (osd_roles){.pins.idle = OSD_PINS_IDLE};
    osd_role_search state = {.reader = reader, .roles = roles};
    const bool ok = take_options(reader, roles, error) && find_bus(&state, part, error);
    free(state.seen);
    if (!ok) {
        return false;
    }
    roles->complete = is_complete(roles);
    if (!roles->complete) {
        osd_explain_doubt(&state);
        return true;
    }
    return roles->evidence[OSD_PIN_RST] != OSD_BY_NOTHING || take_reset(&state, error);
}
