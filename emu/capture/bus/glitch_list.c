#include "emu/capture/bus/glitch_list.h"

#include "emu/base/array.h"
#include "emu/part/names.h"

#include <inttypes.h>

static void add(osd_glitch_list *list, const osd_event *first, const osd_event *end, osd_pin pin) {
    const osd_event *after = first;
    while (after + 1 < end && (after->pins >> OSD_GLITCH_SHIFT & OSD_PIN_BIT(pin)) != 0) {
        after++;
    }
    const bool dropped = (first->pins >> OSD_DROPPED_SHIFT & OSD_PIN_BIT(pin)) != 0;
    const osd_glitch glitch = {.time_ps = first->time_ps,
                               .width_ps = after->time_ps - first->time_ps,
                               .pin = pin,
                               .high = ((first->pins & OSD_PIN_BIT(pin)) != 0) != dropped,
                               .dropped = dropped};
    list->item[list->count++] = glitch;
    if (dropped) {
        list->dropped[pin]++;
        list->first_ps = list->first_ps > 0 ? list->first_ps : glitch.time_ps;
        list->widest_ps = osd_most(glitch.width_ps, list->widest_ps);
    }
}

size_t osd_take_glitches(osd_glitch_list *list, const osd_event *from, const osd_event *end,
                         osd_event *to, size_t count) {
    list->count = 0;
    memcpy(to, from, count * sizeof *to);
    for (size_t i = 0; i < count; i++) {
        while (i + 4 < count &&
               (from[i].pins | from[i + 1].pins | from[i + 2].pins | from[i + 3].pins) >>
                       OSD_GLITCH_SHIFT ==
                   0) {
            i += 4;
        }
        if (from[i].pins >> OSD_GLITCH_SHIFT == 0) {
            continue;
        }
        const uint32_t before = i > 0 ? from[i - 1].pins : list->marks;
        if (list->count + OSD_COUNT(list->dropped) > OSD_LISTED_GLITCHES) {
            list->marks = before;
            return i;
        }
        for (uint64_t pins = (uint8_t)((from[i].pins & ~before) >> OSD_GLITCH_SHIFT); pins != 0;) {
            add(list, from + i, end, (osd_pin)osd_take_slot(&pins));
        }
        to[i].pins &= (1U << OSD_GLITCH_SHIFT) - 1;
    }
    list->marks = from[count - 1].pins;
    return count;
}

void osd_say_glitches(const osd_glitch_list *list, const osd_deglitcher *filter,
                      const osd_reader *reader, int64_t until_ps) {
    char lines[128] = "";
    uint64_t total = 0;
    for (unsigned pin = 0; pin < OSD_COUNT(list->dropped); pin++) {
        if (list->dropped[pin] > 0) {
            osd_append(lines, sizeof lines, "%s%" PRIu64 " on %s", total > 0 ? ", " : "",
                       list->dropped[pin], osd_pin_name(NULL, (osd_pin)pin));
            total += list->dropped[pin];
        }
    }
    if (total > 0) {
        osd_say(reader->log, OSD_NOTE,
                "%s: dropped %" PRIu64 " glitch%s of up to %s (%s), the first at %s s; "
                "--deglitch off keeps %s",
                reader->name, total, total > 1 ? "es" : "", osd_format_time(list->widest_ps).text,
                lines, osd_axis_format(&reader->axis, list->first_ps).text,
                total > 1 ? "them" : "it");
    }
    const osd_glitch *reset = &filter->doubtful;
    if (filter->drops && reset->width_ps > 0 && reset->time_ps <= until_ps) {
        osd_say(reader->log, OSD_WARNING,
                "%s: RST is low for only %s at %s s, and that resets the chip; if it is noise, "
                "give --deglitch %" PRId64 "ns",
                reader->name, osd_format_time(reset->width_ps).text,
                osd_axis_format(&reader->axis, reset->time_ps).text,
                2 * reset->width_ps / OSD_NS + 1);
    }
}
