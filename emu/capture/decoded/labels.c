/* With every row on, a word comes as its bits, then MISO's word, then MOSI's; and when CS rises,
 * MISO's transfer and MOSI's follow. Any of those rows may be off. */
#include "emu/capture/decoded/labels.h"

enum {
    CONVINCING_CHANGES = 3
};

static void end_run(osd_labeller *labeller) {
    const osd_label_place *place = &labeller->place;
    if (place->bits > 0 && place->lines > 0 &&
        (labeller->shortest_run == 0 || place->lines < labeller->shortest_run)) {
        labeller->shortest_run = place->lines;
        labeller->bit_run = place->bits;
    }
}

/* The chip has no output, so MISO mostly idles; and no command is 00 or FF. */
static void study_pair(osd_labeller *labeller, const osd_annotation *line, size_t count,
                       bool idle) {
    const osd_label_place *place = &labeller->place;
    if (place->lines % 2 == 0) {
        labeller->idle = idle;
        labeller->count_changes += place->lines > 0 && count != place->last_count;
        return;
    }
    labeller->pairs++;
    labeller->idle_pairs += labeller->idle;
    labeller->like_pairs += count == place->last_count && line->start == place->last_start &&
                            line->end == place->last_end;
}

void osd_labeller_study(osd_labeller *labeller, const osd_annotation *line) {
    osd_label_place *place = &labeller->place;
    if (osd_is_bit(line->words)) {
        end_run(labeller);
        place->bits = place->lines > 0 ? 1 : place->bits + 1;
        place->lines = 0;
        return;
    }
    size_t count = 0;
    bool idle = true;
    uint32_t last = 0;
    uint32_t value;
    unsigned digits;
    for (const char *at = line->words; osd_next_hex_word(&at, &value, &digits) > 0; last = value) {
        labeller->wide |= digits > 2;
        idle &= count++ > 0 || value == 0 || value == UINT8_MAX || value == UINT16_MAX;
    }
    study_pair(labeller, line, count, idle);
    labeller->ranged |= line->timed;
    labeller->long_lines |= count != 1;
    labeller->earlier_starts |= line->timed && place->lines > 0 && line->start < place->last_start;
    labeller->long_count += count > 1;
    labeller->repeats += count > 1 && (place->single[0] == last + UINT64_C(1) ||
                                       place->single[1] == last + UINT64_C(1));
    place->single[1] = place->single[0];
    place->single[0] = count == 1 ? last + UINT64_C(1) : 0;
    place->last_count = count;
    place->last_start = line->start;
    place->last_end = line->end;
    place->lines++;
}

bool osd_labeller_settle(osd_labeller *labeller, osd_error *error) {
    end_run(labeller);
    const bool alike = labeller->pairs > 0 && labeller->like_pairs == labeller->pairs;
    bool paired;
    if (labeller->bit_run > 0) {
        paired = labeller->shortest_run > 1 && labeller->bit_run > (labeller->wide ? 16U : 8U);
    } else {
        paired = alike && (labeller->ranged || 4 * labeller->idle_pairs >= 3 * labeller->pairs ||
                           labeller->count_changes >= CONVINCING_CHANGES);
    }
    labeller->lanes = paired ? 2 : 1;
    const bool mixed =
        !labeller->ranged && labeller->repeats > 0 && labeller->repeats == labeller->long_count;
    return labeller->bit_run > 0 || !mixed ||
           osd_fail(error,
                    "its lines are words and transfers mixed, with nothing to tell them apart; "
                    "run sigrok-cli with -A spi=mosi-transfer");
}

bool osd_labeller_label(osd_labeller *labeller, osd_annotation *line) {
    osd_label_place *place = &labeller->place;
    if (osd_is_bit(line->words)) {
        place->lines = 0;
        place->bits = 1;
        return false;
    }
    bool transfer = labeller->long_lines;
    if (labeller->bit_run > 0) {
        transfer = place->lines >= labeller->lanes || place->bits == 0;
    } else if (labeller->earlier_starts) {
        /* A transfer starts before its words, and is written after them. */
        transfer = line->start < place->last_start ||
                   (line->start == place->last_start && place->last_count > 0);
        place->last_count = transfer;
        place->last_start = line->start;
    }
    line->kind = transfer ? OSD_ANNOTATION_TRANSFER : OSD_ANNOTATION_WORD;
    line->miso = labeller->lanes == 2 && place->lines % 2 == 0;
    place->lines++;
    return true;
}
