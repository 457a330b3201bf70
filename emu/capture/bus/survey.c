#include "emu/capture/bus/survey.h"

#include "emu/base/array.h"
#include "emu/capture/bus/channel_names.h"

#include <stdlib.h>

static int pin_of(const osd_survey *survey, osd_wire wire) {
    for (uint64_t pins = survey->roles.pins.used; pins != 0;) {
        const unsigned pin = osd_take_slot(&pins);
        const osd_wire own = survey->roles.pins.wire[pin];
        if (own.channel == wire.channel && own.bit == wire.bit) {
            return (int)pin;
        }
    }
    return -1;
}

/* A wire with a role is listed even past the limit. */
static void list_wires(osd_survey *survey) {
    osd_wire wire;
    for (osd_wire_walk walk = {0}; osd_next_wire(survey->reader, &walk, &wire);) {
        const int pin = pin_of(survey, wire);
        if (survey->count < OSD_SURVEYED_WIRES || pin >= 0) {
            survey->wire[survey->count++] = (osd_surveyed_wire){.wire = wire, .pin = pin};
        } else {
            survey->unlisted++;
        }
    }
}

static bool count_edges(osd_survey *survey, size_t first, osd_error *error) {
    osd_reader *reader = survey->reader;
    osd_surveyed_wire *wires = survey->wire + first;
    osd_selection selection = {.idle = UINT64_MAX};
    for (unsigned slot = 0; slot < OSD_SLOTS && first + slot < survey->count; slot++) {
        selection.used |= osd_slot_bit(slot);
        selection.wire[slot] = wires[slot].wire;
    }
    if (!osd_reader_start(reader, &selection, error)) {
        return false;
    }
    if (reader->input != NULL && first + OSD_SLOTS >= survey->count) {
        osd_input_commit(reader->input);
    }
    osd_batch batch;
    uint64_t levels = 0;
    for (bool begun = false; !reader->ended;) {
        if (!osd_reader_read(reader, &batch, error)) {
            return false;
        }
        for (const osd_change *change = batch.change; change < batch.change + batch.count;
             change++, begun = true) {
            for (uint64_t slots = change->levels ^ levels; slots != 0;) {
                osd_surveyed_wire *wire = &wires[osd_take_slot(&slots)];
                wire->edges += begun;
                wire->starts_high |= !begun;
            }
            levels = change->levels;
            survey->length_ps = change->time_ps;
        }
    }
    return true;
}

static bool take_survey(osd_survey *survey, const osd_part *part, osd_error *error) {
    osd_reader *reader = survey->reader;
    if (!osd_find_roles(reader, part, &survey->roles, error)) {
        return false;
    }
    list_wires(survey);
    size_t first = 0;
    do {
        if (!count_edges(survey, first, error)) {
            return false;
        }
        reader->log = NULL; /* each pass would warn of the same */
        first += OSD_SLOTS;
    } while (first < survey->count);
    survey->resolution_ps = osd_reader_resolution_ps(reader);
    return true;
}

osd_survey *osd_survey_open(const char *path, const osd_capture_options *options,
                            const osd_part *part, const osd_log *log, osd_error *error) {
    osd_survey *survey = osd_allocate(sizeof *survey, error);
    if (survey == NULL) {
        return NULL;
    }
    survey->reader = osd_is_folder(path)
                         ? osd_reader_open_folder(path, options, log, error)
                         : osd_reader_adopt(osd_input_open(path, error), options, log, error);
    if (survey->reader == NULL || !take_survey(survey, part, error)) {
        osd_survey_close(survey);
        return NULL;
    }
    return survey;
}

void osd_survey_close(osd_survey *survey) {
    if (survey != NULL) {
        osd_reader_close(survey->reader);
        free(survey);
    }
}
