/* Hands each event and word to the rules, and collects what they find. */
#include "emu/tools/check/checker.h"

#include <stdlib.h>
#include <string.h>

osd_checker *osd_checker_create(const osd_replay *replay, uint32_t ignored, osd_finding_sink *sink,
                                void *user, osd_error *error) {
    osd_checker *checker = calloc(1, sizeof *checker);
    osd_tally *tally = osd_tally_create();
    if (checker == NULL || tally == NULL) {
        free(checker);
        free(tally);
        osd_fail_memory(error);
        return NULL;
    }
    checker->ignored = ignored;
    checker->sink = sink;
    checker->user = user;
    checker->tally = tally;
    /* One guess has the name of the fault that leads to it. */
    checker->guessed =
        osd_guess_if((ignored >> OSD_CHECK_BAD_ADDRESS & 1) != 0, OSD_GUESS_BAD_ADDRESS);
    memcpy(checker->protocol.reg, replay->reg, sizeof checker->protocol.reg);
    osd_picture_start(checker, replay);
    return checker;
}

void osd_checker_free(osd_checker *checker) {
    if (checker == NULL) {
        return;
    }
    osd_strings_free(&checker->files);
    free(checker->tally);
    free(checker);
}

void osd_report_at(osd_checker *checker, const osd_cause *when, osd_finding finding) {
    if ((checker->ignored >> finding.id & 1) != 0) {
        return;
    }
    finding.time_ps = when->time_ps;
    osd_tally_add(checker->tally, &(osd_finding_group){.first = finding,
                                                       .worst = finding,
                                                       .last_ps = finding.time_ps,
                                                       .count = 1,
                                                       .file = when->file,
                                                       .line = when->line});
    if (checker->sink != NULL) {
        checker->sink(checker->user, &finding);
    }
}

void osd_report_guesses(osd_checker *checker, const osd_cause *when, osd_guess_set guesses) {
    for (guesses &= ~checker->guessed; guesses != 0; guesses &= guesses - 1) {
        const int guess = __builtin_ctzll(guesses);
        checker->guessed |= osd_guess_if(true, (osd_guess)guess);
        osd_report_at(
            checker, when,
            (osd_finding){.id = OSD_CHECK_GUESS, .variant = (uint8_t)guess, .limit = OSD_NO_LIMIT});
    }
}

static void before_event(void *user, const osd_replay *replay, const osd_event *event) {
    osd_checker *checker = user;
    const uint32_t changed = osd_replay_inputs(replay) ^ event->pins;
    checker->now.time_ps = event->time_ps;
    if (checker->picture.unsettled && event->time_ps >= checker->picture.next_look_ps) {
        osd_picture_look(checker, replay, false);
    }
    if ((changed & ~(OSD_CS | OSD_SCLK | OSD_SIN | OSD_PIN_BIT(OSD_PIN_SYNCIN))) != 0) {
        osd_picture_changed(checker, &checker->picture.laid_out);
    }
    /* The levels that a capture starts with, and those it is left at, are not the host's edges. */
    if (!checker->started || (replay->next == 0 && replay->trace->seam)) {
        checker->started = true;
        checker->cut = (event->pins & OSD_CS) == 0;
        osd_forget_edges(checker);
        return;
    }
    if (changed == 0) {
        return;
    }
    if (replay->trace->bit_timing_made_up || (event->pins & OSD_RST) == 0) {
        osd_forget_edges(checker);
    } else {
        osd_time_edges(checker, replay, event->pins);
    }
    osd_follow_pins(checker, replay, event->pins);
    checker->cut &= (event->pins & OSD_CS) == 0;
}

static bool on_mark(void *user, osd_replay *replay, const osd_mark *mark, osd_error *error) {
    (void)replay;
    (void)error;
    osd_checker *checker = user;
    if (checker->now.file == NULL || strcmp(checker->now.file, mark->file) != 0) {
        checker->now.file = osd_strings_keep(&checker->files, mark->file);
    }
    checker->now.line = mark->line;
    if (mark->kind == OSD_MARK_VIDEO) {
        osd_picture_changed(checker, &checker->picture.laid_out);
    }
    return true;
}

void osd_checker_finish(osd_checker *checker, const osd_replay *replay) {
    osd_picture_look(checker, replay, true);
}

const osd_finding_group *osd_checker_groups(osd_checker *checker, const osd_replay *replay,
                                            size_t *count) {
    return osd_tally_groups(checker->tally, replay->trace->resolution_ps, count);
}

osd_observer osd_checker_observer(osd_checker *checker) {
    return (osd_observer){.before_event = before_event,
                          .on_word = osd_follow_word,
                          .on_mark = on_mark,
                          .user = checker};
}

bool osd_checker_run(osd_checker *checker, osd_replay *replay, osd_error *error) {
    osd_replay_observe(replay, osd_checker_observer(checker));
    const bool ok = osd_replay_finish(replay, error);
    osd_replay_forget(replay, checker);
    if (ok) {
        osd_checker_finish(checker, replay);
    }
    return ok;
}
