/* Tells the user which channels were chosen, or why none could be. */
#include "emu/base/array.h"
#include "emu/capture/bus/channel_names.h"
#include "emu/capture/bus/role_search.h"
#include "emu/part/names.h"

enum {
    LISTED_RIVALS = 6
};

const char *const osd_pin_flags[OSD_BUS_PINS] = {"--cs", "--sclk", "--sin"};

const char *osd_evidence_name(osd_evidence evidence) {
    static const char *const names[] = {"", "option", "file", "name", "behaviour", "commands"};
    return names[evidence];
}

/* One misleading name leaves nothing that fits the other pins. */
static void question_names(const osd_role_search *state, char *text, size_t size) {
    for (unsigned pin = 0; pin < OSD_BUS_PINS; pin++) {
        if (state->roles->evidence[pin] == OSD_BY_NAME) {
            osd_append(text, size, "; give %s too if %s is not the channel %.40s",
                       osd_pin_flags[pin], osd_pin_name(NULL, (osd_pin)pin),
                       osd_name_of_wire(state->reader, state->roles->pins.wire[pin]).text);
        }
    }
}

/* With no rivals to choose between, any free wire may be the one. */
static void list_candidates(const osd_role_search *state, unsigned pin, uint64_t rivals) {
    osd_roles *roles = state->roles;
    size_t *count = &roles->candidates[pin];
    while (rivals != 0 && *count < OSD_MOST_CANDIDATES) {
        roles->candidate[pin][(*count)++] = state->pool.wire[osd_take_slot(&rivals)];
    }
    const size_t most = *count == 0 ? OSD_MOST_CANDIDATES : 0;
    osd_wire wire;
    for (osd_wire_walk walk = {0}; *count < most && osd_next_wire(state->reader, &walk, &wire);) {
        if (!osd_wire_is_taken(state->reader, roles, wire)) {
            roles->candidate[pin][(*count)++] = wire;
        }
    }
}

void osd_name_candidates(const osd_reader *reader, const osd_roles *roles,
                         osd_channel_choices *choices) {
    for (unsigned pin = 0; pin < OSD_BUS_PINS; pin++) {
        choices->count[pin] = roles->candidates[pin];
        for (size_t i = 0; i < roles->candidates[pin]; i++) {
            snprintf(choices->name[pin][i], OSD_NAME_MAX, "%.*s", OSD_NAME_MAX - 1,
                     osd_name_of_wire(reader, roles->candidate[pin][i]).text);
        }
    }
}

void osd_explain_doubt(const osd_role_search *state) {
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
        osd_append(cure, sizeof cure, " %s NAME", osd_pin_flags[pin]);
    }
    char names[200] = "";
    if (state->found.slots[OSD_PIN_CS] == 0 || state->found.slots[OSD_PIN_SCLK] == 0) {
        question_names(state, names, sizeof names);
    }
    osd_fail_at(&state->roles->doubt, reader->name, 0,
                "cannot tell which channel is %s; give%s, choosing from %s%s", cause, cure,
                osd_list_channels(reader).text, names);
}

void osd_say_roles(const osd_reader *reader, const osd_roles *roles) {
    static const char *const reasons[] = {[OSD_BY_FILE] = "as in the file's decoder",
                                          [OSD_BY_NAME] = "by name",
                                          [OSD_BY_BEHAVIOUR] = "by behaviour",
                                          [OSD_BY_COMMANDS] = "by the commands"};
    char text[800] = "";
    for (osd_evidence by = OSD_BY_FILE; by <= OSD_BY_COMMANDS && reader->log != NULL; by++) {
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
