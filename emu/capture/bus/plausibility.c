#include "emu/capture/bus/roles.h"

#include <limits.h>

enum {
    ENOUGH_CHANGES = 1 << 14,
    ENOUGH_FRAMES = 4,
    ENOUGH_BITS = 4 * CHAR_BIT,
    FRAMES_PER_WHOLE_ONE = 4 /* past this, partial words are no longer a fault of the firmware */
};

static bool data_moves(const osd_plausibility *bus) {
    return bus->bits[0] > 0 && bus->bits[1] > 0;
}

static bool frames_bytes(const osd_plausibility *bus) {
    return bus->frames < ENOUGH_FRAMES || FRAMES_PER_WHOLE_ONE * bus->whole_frames >= bus->frames;
}

void osd_plausibility_watch(osd_plausibility *bus, const osd_event *events, size_t count) {
    if (bus->changes >= ENOUGH_CHANGES && data_moves(bus) && frames_bytes(bus)) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t pins = events[i].pins | OSD_RST;
        const uint32_t before = bus->changes++ > 0 ? bus->pins : pins;
        if (osd_clocks_bit(before, pins)) {
            bus->bits[(pins & OSD_SIN) != 0]++;
            bus->frame_bits++;
        } else if ((~before & pins & OSD_CS) != 0) {
            bus->frames++;
            bus->whole_frames += bus->frame_bits > 0 && bus->frame_bits % CHAR_BIT == 0;
            bus->frame_bits = 0;
        }
        bus->pins = pins;
    }
}

void osd_plausibility_report(const osd_plausibility *bus, const osd_reader *reader) {
    const char *cure = reader->calibrated ? "--threshold" : "the sample rate";
    if (!frames_bytes(bus)) {
        osd_say(reader->log, OSD_WARNING,
                "%s: only %llu of %llu transfers are whole bytes; check --cs, --sclk and %s",
                reader->name, (unsigned long long)bus->whole_frames,
                (unsigned long long)bus->frames, cure);
    } else if (!data_moves(bus) && bus->bits[0] + bus->bits[1] >= ENOUGH_BITS) {
        osd_say(reader->log, OSD_WARNING, "%s: SIN is %s at every clock; check --sin%s",
                reader->name, bus->bits[1] > 0 ? "high" : "low",
                reader->calibrated ? " and --threshold" : "");
    }
}
