#include "emu/replay/rank.h"

#include "emu/base/array.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_EVENTS = 4000000 /* of a trial; a sync channel can bring many with no word */
};

typedef struct candidate {
    const osd_part *part;
    osd_fit fit, reversed;
} candidate;

typedef struct ranking {
    candidate ranked[OSD_MOST_RANKED]; /* those that can run the trace, the best first */
    size_t count;
    bool words_differ; /* between two of them */
    osd_word_sample first_sample;

    osd_error refusal; /* of the part that got furthest */
    size_t refused_after;
    osd_setup setup; /* as it was before the trials */
} ranking;

/* What to do about reversed words. */
static const char *order_cure(const osd_replay *replay) {
    if (!replay->source.is_capture) {
        return "the chip takes the LSB first, so reverse each word; for a plain hex dump with "
               "no `chip` line, or an included capture, give --bit-order msb";
    }
    return replay->setup.capture.bit_order == OSD_BIT_ORDER_MSB
               ? "give --bit-order lsb"
               : "they were sent or decoded MSB first, so give --bit-order msb";
}

void osd_judge_bit_order(osd_replay *replay) {
    const osd_part *part = replay->setup.part;
    replay->sample.closed = true;
    if (replay->log == NULL || replay->setup.any_part || replay->trace != replay->source.trace) {
        return;
    }
    const osd_fit forward = osd_fit_of(&replay->sample, part, false);
    const osd_fit reversed = osd_fit_of(&replay->sample, part, true);
    /* A word or two can read either way by chance. */
    if (replay->sample.count > 3 && osd_fit_is_backwards(forward, reversed)) {
        osd_say(replay->log, OSD_WARNING,
                "%s: the words make far more sense bit-reversed (%u of %u transfers fit the %s, "
                "against %u); %s",
                replay->source.path, reversed.transfers - reversed.misfits, reversed.transfers,
                part->name, forward.transfers - forward.misfits, order_cure(replay));
    }
}

void osd_watch_words(osd_replay *replay, const osd_event *event) {
    osd_word_sample *sample = &replay->sample;
    if (replay->next == 0 && replay->trace->seam && sample->count == 0) {
        sample->started = false;
    }
    osd_sample_words(sample, replay->setup.part->word_bits, event->pins);
    if (sample->closed) {
        osd_judge_bit_order(replay);
    }
}

static void freeze_when_sampled(void *user, const osd_replay *replay, const osd_word *word) {
    (void)word;
    ((osd_replay *)user)->frozen = replay->sample.closed;
}

static bool fill_sample(osd_replay *replay, osd_error *error) {
    osd_replay_observe(replay, (osd_observer){.on_word = freeze_when_sampled, .user = replay});
    const osd_read got = osd_replay_play(replay, (osd_until){.events = MOST_EVENTS}, error);
    osd_replay_forget(replay, replay);
    replay->frozen = false;
    /* The real run reports damage further on in a capture. */
    return got != OSD_READ_FAILED || (replay->source.is_capture && replay->sample.count > 0);
}

/* Whether `a` has the smaller share of misfits. With no transfer at all, nothing fits. */
static bool fits_better(osd_fit a, osd_fit b) {
    return a.transfers > 0 &&
           (b.transfers == 0 || a.misfits * b.transfers < b.misfits * a.transfers);
}

static void enter(ranking *ranks, const osd_replay *replay) {
    const osd_word_sample *sample = &replay->sample;
    const osd_part *part = replay->setup.part;
    const candidate entrant = {part, osd_fit_of(sample, part, false),
                               osd_fit_of(sample, part, true)};
    if (ranks->count == 0) {
        ranks->first_sample = *sample;
    }
    ranks->words_differ |= sample->count != ranks->first_sample.count ||
                           memcmp(sample->word, ranks->first_sample.word, sizeof sample->word) != 0;
    size_t place = ranks->count++;
    for (; place > 0 && fits_better(entrant.fit, ranks->ranked[place - 1].fit); place--) {
        ranks->ranked[place] = ranks->ranked[place - 1];
    }
    ranks->ranked[place] = entrant;
}

static void run_trials(ranking *ranks, osd_replay *replay, osd_trial_start *start) {
    unsigned sampled_bits = 0;
    for (unsigned i = 0; i < osd_part_count && i < OSD_MOST_RANKED && !osd_interrupted(); i++) {
        osd_error error;
        replay->setup = ranks->setup;
        replay->setup.part = osd_parts[i];
        /* A capture gives the same words to all parts with words of one length. */
        const bool sampled = replay->source.is_capture && sampled_bits == osd_parts[i]->word_bits;
        if (!sampled) {
            replay->sample = (osd_word_sample){0};
            sampled_bits = 0;
        }
        if (osd_setup_check(&replay->setup, &error) &&
            (sampled || (start(replay, &error) && fill_sample(replay, &error)))) {
            sampled_bits = osd_parts[i]->word_bits;
            enter(ranks, replay);
        } else if (replay->sample.count >= ranks->refused_after) {
            ranks->refused_after = replay->sample.count;
            ranks->refusal = error;
        }
    }
    replay->setup = ranks->setup;
}

/* An export in decimal does not show how wide its words are, and nearly any bytes pass for an
 * address and data in wider words. This is a part with narrower words that suits them too. */
static const candidate *narrower_rival(const ranking *ranks) {
    for (const candidate *entry = ranks->ranked + 1; entry < ranks->ranked + ranks->count;
         entry++) {
        if (entry->part->word_bits < ranks->ranked[0].part->word_bits &&
            (osd_fit_is_good(entry->fit) || osd_fit_is_good(entry->reversed))) {
            return entry;
        }
    }
    return NULL;
}

/* The runner-up must misfit more often, and by more than the faults that both have could blur. */
static bool fits_clearly_better(osd_fit a, osd_fit b) {
    return fits_better((osd_fit){.transfers = 2 * a.transfers, .misfits = 3 * a.misfits}, b);
}

static bool has_clear_winner(const ranking *ranks) {
    const osd_fit best = ranks->ranked[0].fit;
    return osd_fit_is_good(best) && narrower_rival(ranks) == NULL &&
           (ranks->count == 1 || fits_clearly_better(best, ranks->ranked[1].fit));
}

static void offer(const ranking *ranks, osd_choices *choices) {
    const osd_fit best = ranks->ranked[0].fit;
    const candidate *rival = narrower_rival(ranks);
    for (const candidate *entry = ranks->ranked; entry < ranks->ranked + ranks->count; entry++) {
        const osd_fit fit = entry->fit;
        choices->part[choices->parts++] =
            (osd_ranked_part){entry->part, fit.transfers, fit.transfers - fit.misfits};
        if (osd_fit_is_good(best) && (!fits_clearly_better(best, fit) || entry == rival)) {
            choices->tied = choices->parts;
        }
    }
}

static const candidate *best_reversed(const ranking *ranks) {
    const candidate *best = &ranks->ranked[0];
    for (size_t i = 1; i < ranks->count; i++) {
        best = fits_better(ranks->ranked[i].reversed, best->reversed) ? &ranks->ranked[i] : best;
    }
    return best;
}

static bool fail_unnamed(const osd_replay *replay, const char *why, osd_error *error) {
    const bool is_capture = replay->source.is_capture;
    return osd_fail_at(error, replay->source.path, is_capture ? 0 : 1,
                       "no chip is named%s; %sgive --chip", why,
                       is_capture ? "" : "start the script with a line like `chip lc74789`, or ");
}

static bool fail_with_ranking(const ranking *ranks, const osd_replay *replay, osd_error *error) {
    const osd_fit best = ranks->ranked[0].fit;
    if (best.transfers == 0) {
        return fail_unnamed(replay, ", and the trace starts with no words to tell it by", error);
    }
    fail_unnamed(replay,
                 osd_fit_is_good(best) ? ", and the commands fit more than one part"
                                       : ", and the commands fit no part well",
                 error);
    osd_append(error->text, sizeof error->text, ":");
    for (size_t i = 0; i < ranks->count; i++) {
        const candidate *entry = &ranks->ranked[i];
        osd_append(error->text, sizeof error->text,
                   "\n  --chip lc%-5" PRIu32 "  %u of %u transfers fit", entry->part->number,
                   entry->fit.transfers - entry->fit.misfits, entry->fit.transfers);
    }
    const candidate *rival = narrower_rival(ranks);
    if (osd_fit_is_backwards(best, best_reversed(ranks)->reversed)) {
        osd_append(error->text, sizeof error->text,
                   "\nThe words make far more sense bit-reversed; %s", order_cure(replay));
    } else if (rival != NULL && osd_fit_is_backwards(rival->fit, rival->reversed)) {
        osd_append(error->text, sizeof error->text,
                   "\nAs bytes, the words make sense only bit-reversed; %s", order_cure(replay));
    }
    return false;
}

static void announce(const ranking *ranks, const osd_replay *replay) {
    const candidate *best = &ranks->ranked[0];
    const candidate *next = &ranks->ranked[1];
    osd_label rival = {"no other part can run it"};
    if (ranks->count > 1) {
        rival.text[0] = '\0';
        osd_append(rival.text, sizeof rival.text, "next is the %s with %u", next->part->name,
                   next->fit.transfers - next->fit.misfits);
    }
    osd_say(replay->log, OSD_NOTE,
            "chose the %s, which %u of %u transfers fit (%s); --chip overrides this",
            best->part->name, best->fit.transfers - best->fit.misfits, best->fit.transfers,
            rival.text);
}

static bool decide(const ranking *ranks, osd_replay *replay, osd_choices *choices,
                   osd_error *error) {
    if (!osd_go_on(replay->source.path, error)) {
        return false;
    }
    if (ranks->count == 0) {
        *error = ranks->refusal;
        return false;
    }
    if (choices != NULL) { /* the channels were in doubt only for a part that does not fit */
        memset(choices->channels.count, 0, sizeof choices->channels.count);
    }
    if (!replay->setup.any_part || ranks->words_differ) {
        if (!has_clear_winner(ranks)) {
            if (choices != NULL) {
                offer(ranks, choices);
            }
            return fail_with_ranking(ranks, replay, error);
        }
        announce(ranks, replay);
    }
    replay->setup.part = ranks->ranked[0].part;
    return true;
}

bool osd_choose_part(osd_replay *replay, osd_trial_start *start, osd_choices *choices,
                     osd_error *error) {
    replay->source.part_is_guess = true;
    if (replay->setup.any_part && replay->source.is_capture) {
        replay->setup.part = osd_byte_part;
        return true;
    }
    if (replay->setup.capture.live) {
        return fail_unnamed(replay, ", and a live stream cannot be read ahead to find it", error);
    }
    ranking *ranks = calloc(1, sizeof *ranks);
    if (ranks == NULL) {
        return osd_fail_memory(error);
    }
    const osd_log *log = replay->log;
    ranks->setup = replay->setup;
    replay->log = NULL;
    run_trials(ranks, replay, start);
    replay->log = log;
    const bool ok = decide(ranks, replay, choices, error);
    free(ranks);
    return ok;
}
