#include "emu/capture/bus/word_trial.h"

#include "emu/base/array.h"
#include "emu/capture/bus/deglitch.h"

#include <limits.h>
#include <stdlib.h>

enum {
    FEWEST_TRANSFERS = 3, /* fewer can fit by chance */
    FEWEST_WORDS = 4,
    SETTLING_TRANSFERS = 16
};

/* Reads the bus in one way. Most of it is never touched, and so takes no memory. */
typedef struct way_reader {
    osd_bus_choice way;
    osd_word_sample sample[2]; /* of words of one byte, and of two */
    uint32_t pins;
    size_t count;
    osd_deglitcher deglitcher;
    osd_event queue[OSD_MOST_HELD_EVENTS];
} way_reader;

typedef struct way_readers {
    const osd_reader *reader;
    uint64_t changes_left;
    size_t count;
    way_reader item[];
} way_readers;

static void take_batch(way_reader *self, const osd_reader *reader, const osd_batch *batch,
                       bool last) {
    for (const osd_change *change = batch->change; change < batch->change + batch->count;
         change++) {
        uint32_t pins = OSD_RST;
        for (unsigned pin = 0; pin < OSD_BUS_PINS; pin++) {
            pins |= (change->levels & self->way.slots[pin]) != 0 ? OSD_PIN_BIT(pin) : 0;
        }
        self->queue[self->count] = (osd_event){change->time_ps, pins};
        self->count += pins != self->pins;
        self->pins = pins;
    }
    self->deglitcher.transfer.resolution_ps = osd_reader_resolution_ps(reader);
    const size_t done = osd_deglitcher_run(&self->deglitcher, self->queue, self->count,
                                           last                            ? OSD_SUPPLY_ENDED
                                           : self->count >= OSD_QUEUE_FULL ? OSD_SUPPLY_FULL
                                                                           : OSD_SUPPLY_MORE);
    for (unsigned bytes = 1; bytes <= OSD_COUNT(self->sample); bytes++) {
        osd_word_sample *sample = &self->sample[bytes - 1];
        for (size_t i = 0; i < done && !sample->closed; i++) {
            osd_sample_words(sample, bytes * CHAR_BIT, self->queue[i].pins);
        }
    }
    self->count -= done;
    memmove(self->queue, self->queue + done, self->count * sizeof *self->queue);
}

static bool watch(void *user, const osd_batch *batch) {
    way_readers *all = user;
    const bool last = all->reader->ended || all->changes_left <= batch->count;
    bool wanted = false;
    for (way_reader *each = all->item; each < all->item + all->count; each++) {
        if (!each->sample[0].closed) {
            take_batch(each, all->reader, batch, last);
            wanted = true;
        }
    }
    all->changes_left -= batch->count;
    return wanted && !last;
}

static unsigned fitting(osd_fit fit) {
    return fit.transfers - fit.misfits;
}

/* Another device's poll may pass for a command, however often it is repeated. So over three
 * quarters of the distinct transfers must fit too. */
static bool convinces(const osd_word_sample *sample, const osd_part *part, bool reversed) {
    osd_word_sample distinct;
    osd_distinct_transfers(sample, &distinct);
    const osd_fit fit = osd_fit_of(&distinct, part, reversed);
    return sample->count >= FEWEST_WORDS && 4 * fit.misfits < fit.transfers;
}

static osd_fit best_fit(const way_reader *self, const osd_part *named, bool reversed) {
    osd_fit best = {0};
    for (unsigned i = 0; i < (named != NULL ? 1 : osd_part_count); i++) {
        const osd_part *part = named != NULL ? named : osd_parts[i];
        const osd_word_sample *sample = &self->sample[part->word_bits / CHAR_BIT - 1];
        const osd_fit fit = osd_fit_of(sample, part, reversed);
        if (osd_fit_is_good(fit) && fitting(fit) > fitting(best) &&
            convinces(sample, part, reversed)) {
            best = fit;
        }
    }
    return best;
}

bool osd_run_word_trial(osd_word_trial *trial, osd_reader *reader, const osd_selection *pool,
                        uint64_t most, osd_error *error) {
    way_readers *all = osd_allocate(sizeof *all + trial->count * sizeof(way_reader), error);
    if (all == NULL) {
        return false;
    }
    *all = (way_readers){reader, most, trial->count};
    osd_capture_options options = *reader->options;
    options.word_bits = trial->part != NULL ? trial->part->word_bits : 0;
    /* Which channels are the bus does not depend on whether the user wants to see its glitches. */
    options.deglitch_ps = options.deglitch_ps == OSD_DEGLITCH_OFF ? 0 : options.deglitch_ps;
    for (size_t i = 0; i < trial->count; i++) {
        all->item[i].way = trial->way[i];
        osd_deglitcher_start(&all->item[i].deglitcher, &options,
                             trial->way[i].slots[OSD_PIN_CS] != 0);
    }
    const bool ok = trial->count == 0 || osd_reader_scan(reader, pool, watch, all, error);
    for (size_t i = 0; i < trial->count; i++) {
        trial->fit[i] =
            best_fit(&all->item[i], trial->part, options.bit_order == OSD_BIT_ORDER_MSB);
    }
    free(all);
    return ok;
}

static unsigned most_fitting(const osd_word_trial *trial) {
    unsigned most = 0;
    for (size_t i = 0; i < trial->count; i++) {
        most = fitting(trial->fit[i]) > most ? fitting(trial->fit[i]) : most;
    }
    return most;
}

bool osd_word_trial_is_settled(const osd_word_trial *trial) {
    return most_fitting(trial) >= SETTLING_TRANSFERS;
}

/* A way with very few transfers counts only if none has more, and behaviour allows its select. */
osd_bus_choice osd_word_trial_winners(const osd_word_trial *trial, osd_bus_choice moving) {
    const bool all_few = most_fitting(trial) < FEWEST_TRANSFERS;
    osd_bus_choice winners = {0};
    for (size_t i = 0; i < trial->count; i++) {
        const uint64_t *slots = trial->way[i].slots;
        const unsigned transfers = fitting(trial->fit[i]);
        const bool wins =
            all_few ? transfers > 0 && (slots[OSD_PIN_CS] & ~moving.slots[OSD_PIN_CS]) == 0
                    : transfers >= FEWEST_TRANSFERS;
        for (unsigned pin = 0; wins && pin < OSD_BUS_PINS; pin++) {
            winners.slots[pin] |= slots[pin];
        }
    }
    return winners;
}

osd_fit osd_word_trial_fit(const osd_word_trial *trial, osd_bus_choice way) {
    for (size_t i = 0; i < trial->count; i++) {
        if (memcmp(&trial->way[i], &way, sizeof way) == 0) {
            return trial->fit[i];
        }
    }
    return (osd_fit){0};
}
