/* Turns volts into levels, and chooses each channel's threshold. */
#include "emu/capture/reader.h"

#include <stdlib.h>

enum {
    LIMIT_UV = 1000 * OSD_VOLT_UV,
    TTL_THRESHOLD_UV = 1400000,
    TTL_SWING_UV = 2 * OSD_VOLT_UV,
    LEAST_LOGIC_SWING_UV = 2 * OSD_VOLT_UV,
    NOISE_UV = OSD_VOLT_UV / 2,
    SWING_PER_HYSTERESIS = 5
};

static void note_held(osd_range *range, int64_t uv, bool first) {
    const int64_t lower_uv = osd_least(uv, range->last_uv);
    const int64_t upper_uv = osd_most(uv, range->last_uv);
    range->held_least_uv = first ? LIMIT_UV : osd_least(upper_uv, range->held_least_uv);
    range->held_most_uv = first ? -LIMIT_UV : osd_most(lower_uv, range->held_most_uv);
    range->last_uv = uv;
}

uint64_t osd_take_volts(osd_reader *reader, unsigned slot, int64_t value_uv, uint64_t levels) {
    const osd_channel *channel = osd_slot_channel(reader, slot);
    osd_range *range = &reader->range[slot];
    const int64_t uv = osd_most(-LIMIT_UV, osd_least(value_uv, LIMIT_UV));
    const bool first = range->least_uv > range->most_uv;
    range->least_uv = osd_least(uv, range->least_uv);
    range->most_uv = osd_most(uv, range->most_uv);
    note_held(range, uv, first);
    range->graded |= uv != 0 && uv != OSD_VOLT_UV;
    const bool high = first                       ? uv > osd_threshold_uv(channel)
                      : (levels >> slot & 1) != 0 ? uv >= channel->low_uv
                                                  : uv > channel->high_uv;
    return osd_with_level(levels, osd_slot_bit(slot), high);
}

static void set_band(const osd_reader *reader, osd_channel *channel, int64_t middle_uv,
                     int64_t swing_uv) {
    const osd_capture_options *options = reader->options;
    const int64_t threshold_uv = options->has_threshold ? options->threshold_uv : middle_uv;

    /* A threshold that the user sets near one rail must still be crossed. */
    const int64_t room_uv = osd_most(0, swing_uv / 2 - llabs(threshold_uv - middle_uv));
    const int64_t band_uv = options->has_hysteresis
                                ? options->hysteresis_uv
                                : osd_least(swing_uv / SWING_PER_HYSTERESIS, room_uv);
    channel->low_uv = (int32_t)(threshold_uv - band_uv / 2);
    channel->high_uv = (int32_t)(threshold_uv + band_uv / 2);
}

static int64_t swing_of(const osd_range *range) {
    return range->most_uv > range->least_uv ? range->most_uv - range->least_uv : 0;
}

static int64_t middle_of(const osd_range *range) {
    return range->most_uv >= range->least_uv ? (range->most_uv + range->least_uv) / 2 : 0;
}

/* A spike of one sample would pull the threshold off the signal. A list of changes holds no value
 * for two rows, and keeps its extremes. */
static void drop_spikes(osd_range *range) {
    if (range->held_most_uv - range->held_least_uv >= LEAST_LOGIC_SWING_UV) {
        range->least_uv = range->held_least_uv;
        range->most_uv = range->held_most_uv;
    }
}

static void set_bands(osd_reader *reader, const osd_selection *measured) {
    const osd_range *widest = &reader->range[0];
    for (uint64_t slots = measured->used; slots != 0;) {
        osd_range *range = &reader->range[osd_take_slot(&slots)];
        drop_spikes(range);
        widest = swing_of(range) > swing_of(widest) ? range : widest;
    }
    for (uint64_t slots = measured->used; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        const osd_range *range = &reader->range[slot];
        osd_channel *channel = &reader->channels[measured->wire[slot].channel];
        /* A line that never switches shows only noise, whose middle is no threshold. */
        const bool flat = swing_of(range) < OSD_VOLT_UV && swing_of(range) <= swing_of(widest) / 4;
        if (range->clipped && swing_of(range) < NOISE_UV) {
            continue; /* only one of its two levels was measured */
        }
        if (!range->graded) {
            channel->low_uv = channel->high_uv = OSD_VOLT_UV / 2;
        } else if (!flat) {
            set_band(reader, channel, middle_of(range), swing_of(range));
        } else if (swing_of(widest) > 0 && middle_of(widest) < TTL_THRESHOLD_UV) {
            set_band(reader, channel, middle_of(widest), swing_of(widest));
        }
    }
}

bool osd_calibrate(osd_reader *reader, const osd_selection *selection, osd_error *error) {
    bool wanted = false;
    for (uint64_t slots = selection->used; slots != 0;) {
        wanted |= reader->channels[selection->wire[osd_take_slot(&slots)].channel].analogue;
    }
    if (!wanted || reader->calibrated) {
        return true;
    }
    reader->calibrated = true;
    osd_selection measured = {0};
    unsigned count = 0;
    for (uint32_t i = 0; i < reader->channel_count; i++) {
        if (!reader->channels[i].analogue) {
            continue;
        }
        set_band(reader, &reader->channels[i], TTL_THRESHOLD_UV, TTL_SWING_UV);
        if (count < OSD_SLOTS) {
            measured.used |= osd_slot_bit(count);
            measured.wire[count++].channel = i;
        }
    }
    if (reader->options->live) {
        return true;
    }
    if (!osd_reader_scan(reader, &measured, NULL, NULL, error)) {
        return false;
    }
    set_bands(reader, &measured);
    return true;
}
