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
    checker->replay = replay;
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
    if ((checker->ignored >> finding.id & 1) != 0 || when->time_ps < checker->replay->from_ps) {
        return;
    }
    finding.time_ps = when->time_ps;
    finding.period_ps = checker->replay->source.is_capture
                            ? OSD_TRACE_PERIOD
                            : osd_clamp_ps(checker->stretch.period_ps);
    osd_tally_add(checker->tally,
                  &(osd_finding_group){.first = finding,
                                       .worst = finding,
                                       .last_ps = finding.time_ps,
                                       .count = 1,
                                       .in_slow_cycles = finding.id == OSD_CHECK_SCLK_WIDTH &&
                                                         (finding.detail & OSD_CLOCK_SLOW) != 0,
                                       .file = when->file,
                                       .line = when->line});
    if (checker->sink != NULL) {
        checker->sink(checker->user, &finding);
    }
}

void osd_report_guesses(osd_checker *checker, const osd_cause *when, osd_guess_set guesses) {
    if (when->time_ps < checker->replay->from_ps) {
        return;
    }
    for (guesses &= ~checker->guessed; guesses != 0; guesses &= guesses - 1) {
        const int guess = __builtin_ctzll(guesses);
        checker->guessed |= osd_guess_if(true, (osd_guess)guess);
        osd_report_at(
            checker, when,
            (osd_finding){.id = OSD_CHECK_GUESS, .variant = (uint8_t)guess, .limit = OSD_NO_LIMIT});
    }
}

static osd_stretch stretch_of(const osd_trace *trace) {
    return (osd_stretch){trace->resolution_ps, trace->resolution_inferred};
}

static void after_read(void *user, const osd_replay *replay, osd_event *events, size_t count) {
    (void)events;
    (void)count;
    osd_checker *checker = user;
    if (replay->trace->seam) {
        osd_tally_end_stretch(checker->tally, checker->stretch);
        checker->basis.period_ps = osd_most(checker->basis.period_ps, checker->stretch.period_ps);
    }
    checker->stretch = stretch_of(replay->trace);
}

static void on_glitch(void *user, const osd_replay *replay, const osd_glitch *glitch) {
    osd_checker *checker = user;
    const osd_limits *limits = &replay->setup.part->limits;
    const int64_t legal_ps =
        OSD_NS * (glitch->pin == OSD_PIN_CS    ? limits->t_w_cs_ns
                  : glitch->pin == OSD_PIN_SIN ? limits->t_su_sin_ns + limits->t_h_sin_ns
                                               : limits->t_w_sclk_ns);
    const bool legal =
        glitch->pin != OSD_PIN_RST && glitch->width_ps - checker->stretch.period_ps >= legal_ps;
    checker->now.time_ps = glitch->time_ps;
    osd_report(checker,
               (osd_finding){.id = OSD_CHECK_GLITCH,
                             .variant = (uint8_t)glitch->pin,
                             .detail = (uint16_t)((glitch->high ? OSD_PULSE_HIGH : 0) |
                                                  (glitch->dropped ? OSD_PULSE_DROPPED : 0) |
                                                  (legal ? OSD_PULSE_LEGAL : 0)),
                             .measured = osd_clamp_ps(glitch->width_ps),
                             .limit = OSD_NO_LIMIT});
    if (!glitch->dropped) {
        checker->glitching |= OSD_PIN_BIT(glitch->pin);
        const bool splits = glitch->pin == OSD_PIN_CS && checker->edges.clock_ps != OSD_UNSEEN;
        checker->garbled |= (glitch->pin == OSD_PIN_SCLK || splits) && !checker->cut;
        checker->cut |= checker->garbled;
    }
}

/* A glitch is one finding, so its edges are not timed as well. */
static void time_edges(osd_checker *checker, const osd_replay *replay, uint32_t pins) {
    checker->glitching &= pins ^ checker->meant_pins;
    const uint32_t meant = pins ^ checker->glitching;
    const bool made_up = replay->trace->bit_timing_made_up;
    checker->basis.made_up |= made_up;
    checker->basis.timed |= !made_up;
    if (made_up || (pins & OSD_RST) == 0) {
        osd_forget_edges(checker);
    } else {
        osd_time_edges(checker, replay, meant);
    }
    checker->meant_pins = meant;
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
        checker->garbled = false;
        checker->meant_pins = event->pins;
        osd_forget_edges(checker);
        return;
    }
    if (changed == 0) {
        return;
    }
    time_edges(checker, replay, event->pins);
    const bool selected = (checker->meant_pins & OSD_CS) == 0;
    if (checker->garbled && !selected) { /* a partial word is still told */
        checker->garbled = checker->cut = false;
    }
    osd_follow_pins(checker, replay, event->pins);
    checker->cut &= selected;
}

static bool needs_edges(void *user, const osd_replay *replay, const osd_clocked_word *word) {
    const osd_checker *checker = user;
    return !checker->started || checker->glitching != 0 || replay->trace->bit_timing_made_up ||
           replay->reg[OSD_REG_RAMERS] != 0 || !osd_word_keeps_times(replay, word) ||
           (checker->picture.unsettled &&
            osd_last_edge(word).time_ps >= checker->picture.next_look_ps);
}

static void before_word(void *user, const osd_replay *replay, const osd_clocked_word *word) {
    osd_checker *checker = user;
    checker->basis.timed = true;
    osd_time_word(checker, replay, word);
    osd_note_old_cell(checker, &replay->chip);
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
    if (!replay->stopped_early) { /* the picture at --to need not be one that lasts */
        osd_picture_look(checker, replay, true);
    }
}

const osd_finding_group *osd_checker_groups(osd_checker *checker, const osd_replay *replay,
                                            size_t *count) {
    return osd_tally_groups(checker->tally, stretch_of(replay->trace), checker->ignored, count);
}

osd_check_report osd_check_report_of(osd_checker *checker, const osd_replay *replay) {
    osd_check_report report = {.replay = replay, .basis = checker->basis};
    report.basis.period_ps = osd_most(report.basis.period_ps, replay->trace->resolution_ps);
    report.basis.made_up |= replay->source.is_capture && replay->trace->bit_timing_made_up;
    report.group = osd_checker_groups(checker, replay, &report.count);
    while (report.faults < report.count &&
           !osd_check_is_note((osd_check_id)report.group[report.faults].first.id)) {
        report.faults++;
    }
    return report;
}

osd_observer osd_checker_observer(osd_checker *checker) {
    return (osd_observer){.after_read = after_read,
                          .before_event = before_event,
                          .before_word = before_word,
                          .needs_edges = needs_edges,
                          .on_glitch = on_glitch,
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
