#include "emu/replay/replay.h"

#include "emu/base/array.h"
#include "emu/replay/rank.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): `each` is a name to declare. */
#define EACH_OBSERVER(each, replay)                                                                \
    for (const osd_observer *each = (replay)->observer;                                            \
         each < (replay)->observer + (replay)->observers; each++)
/* NOLINTEND(bugprone-macro-parentheses) */

void osd_replay_observe(osd_replay *replay, osd_observer observer) {
    assert(replay->observers < OSD_MAX_OBSERVERS);
    replay->observer[replay->observers++] = observer;
}

void osd_replay_forget(osd_replay *replay, const void *user) {
    size_t kept = 0;
    EACH_OBSERVER (each, replay) {
        if (each->user != user) {
            replay->observer[kept++] = *each;
        }
    }
    replay->observers = kept;
}

enum {
    BATCHES_TO_PROGRESS = 256
};

/* A time before the trace's start is its start. */
static bool time_in_trace(const osd_replay *replay, int64_t axis_ps, int64_t *time_ps,
                          osd_error *error) {
    const osd_axis *axis = &replay->trace->axis;
    return osd_axis_to_trace(axis, axis_ps > axis->origin_ps ? axis_ps : axis->origin_ps, time_ps,
                             error);
}

/* Drops the events after the span's end, and ends the trace there. */
static bool keep_to_span(osd_replay *replay, size_t *count, osd_error *error) {
    const osd_span *span = &replay->setup.span;
    replay->to_ps = OSD_NEVER_PS;
    if ((span->has_from && !time_in_trace(replay, span->from_ps, &replay->from_ps, error)) ||
        (span->has_to &&
         !osd_axis_to_trace(&replay->trace->axis, span->to_ps, &replay->to_ps, error))) {
        return false;
    }
    replay->stopped_early = replay->events[*count - 1].time_ps > replay->to_ps;
    while (replay->stopped_early && *count > 1 &&
           replay->events[*count - 2].time_ps > replay->to_ps) {
        --*count;
    }
    if (replay->stopped_early) {
        replay->trace->mark = *count > 1 ? replay->trace->mark : NULL;
        replay->events[*count - 1] =
            (osd_event){replay->to_ps,
                        *count > 1 ? replay->events[*count - 2].pins : osd_replay_inputs(replay)};
    }
    return true;
}

static void tell_progress(const osd_replay *replay) {
    const osd_progress *progress = &replay->setup.progress;
    const osd_input *input = replay->source.input;
    /* A script's length says little about its work. */
    progress->tell(progress->user,
                   input != NULL && replay->source.is_capture ? osd_input_fraction(input) : -1,
                   osd_axis_format(&replay->trace->axis, replay->end_ps).text);
}

static bool sees_only_edges(const osd_observer *observer) {
    return observer->before_word == NULL &&
           (observer->before_event != NULL || observer->after_read != NULL);
}

static osd_read read_batch(osd_replay *replay, osd_error *error) {
    bool ok = osd_go_on(replay->source.path, error);
    replay->trace->wants_words = !replay->keeps_to_span;
    EACH_OBSERVER (each, replay) {
        replay->trace->wants_words &= !sees_only_edges(each);
        replay->trace->wants_glitches |= each->on_glitch != NULL;
        ok = ok && (each->before_read == NULL || each->before_read(each->user, replay, error));
    }
    replay->next = replay->count = replay->next_glitch = 0;
    size_t count = 0;
    const osd_read got =
        !ok ? OSD_READ_FAILED
        : replay->stopped_early
            ? OSD_READ_END
            : replay->trace->read(replay->trace, replay->events, OSD_REPLAY_BATCH, &count, error);
    replay->ended = got == OSD_READ_END;
    if (replay->ended && !replay->sample.closed) {
        osd_judge_bit_order(replay);
    }
    if (replay->ended && replay->from_ps > replay->end_ps) {
        osd_say(replay->log, OSD_WARNING,
                "%s: --from is after the trace ends, at %s s; give an earlier time",
                replay->source.path, osd_axis_format(&replay->trace->axis, replay->end_ps).text);
    }
    if (got != OSD_READ_OK) {
        return got;
    }
    /* Trials and --init are played whole. */
    if (replay->keeps_to_span && !keep_to_span(replay, &count, error)) {
        return OSD_READ_FAILED;
    }
    if (replay->setup.progress.tell != NULL && ++replay->batches % BATCHES_TO_PROGRESS == 0) {
        tell_progress(replay);
    }
    /* Pins that the trace does not have stay as the board holds them. */
    const uint32_t driven = replay->trace->driven;
    const uint32_t held = osd_replay_inputs(replay) & ~driven;
    for (size_t i = 0; driven != OSD_PIN_BIT(OSD_INPUT_PINS) - 1 && i < count; i++) {
        replay->events[i].pins = (replay->events[i].pins & driven) | held;
    }
    replay->count = count;
    replay->had_made_up_timing |= replay->trace->bit_timing_made_up;
    replay->end_ps = replay->events[count - 1].time_ps;
    EACH_OBSERVER (each, replay) {
        if (each->after_read != NULL) {
            each->after_read(each->user, replay, replay->events, count);
        }
    }
    return OSD_READ_OK;
}

static inline osd_read peek(void *user, int64_t *time_ps, osd_error *error) {
    osd_replay *replay = user;
    const osd_read got = replay->frozen                 ? OSD_READ_END
                         : replay->next < replay->count ? OSD_READ_OK
                         : replay->ended                ? OSD_READ_END
                                                        : read_batch(replay, error);
    *time_ps = got == OSD_READ_OK ? replay->events[replay->next].time_ps : 0;
    return got;
}

/* An erase counts as done from its start, but a reset can stop it before the last cell. */
static void note_erase(osd_replay *replay) {
    const osd_erase *erase = osd_chip_erase(&replay->chip);
    const int64_t was_due_ps = replay->erase_due_ps;
    replay->erase_due_ps = replay->reg[OSD_REG_RAMERS] != 0 ? erase->start_ps + OSD_ERASE_PS : 0;
    const int64_t now_ps = osd_now_ps(&replay->chip);
    osd_history *history = &replay->history;
    if (replay->reg[OSD_REG_RAMERS] != 0) {
        if (now_ps >= was_due_ps) {
            memcpy(history->defined_without_erase, history->defined, sizeof history->defined);
            memset(history->defined, true, sizeof history->defined);
            history->erased_last = true;
        }
    } else if (now_ps < was_due_ps) {
        const unsigned swept = erase->next_cell;
        memcpy(history->defined + swept, history->defined_without_erase + swept, OSD_CELLS - swept);
    }
}

static inline void note_word(osd_replay *replay) {
    if (replay->reg[OSD_REG_RAMERS] != 0 || replay->erase_due_ps != 0) {
        note_erase(replay);
    }
    const osd_word *word = &replay->port->last;
    osd_history *history = &replay->history;
    history->words++;
    history->display_was_on |= replay->reg[OSD_REG_DSPON] != 0;
    if (word->kind == OSD_WORD_CHARACTER) {
        history->characters++;
        history->erased_last = replay->reg[OSD_REG_RAMERS] != 0;
        history->defined[word->address] = history->defined_without_erase[word->address] = true;
    }
    EACH_OBSERVER (each, replay) {
        if (each->on_word != NULL) {
            each->on_word(each->user, replay, word);
        }
    }
}

static bool reach_mark(osd_replay *replay, const osd_mark *mark, osd_error *error) {
    if (mark->kind == OSD_MARK_VIDEO) {
        osd_set_signal(&replay->chip, replay->screen, osd_now_ps(&replay->chip),
                       osd_video_signal(mark->video));
        replay->video = *mark->video;
    }
    bool warns = mark->kind == OSD_MARK_EXPECT && mark->text != NULL;
    EACH_OBSERVER (each, replay) {
        warns &= !each->takes_expects;
        if (each->on_mark != NULL && !each->on_mark(each->user, replay, mark, error)) {
            return false;
        }
    }
    if (warns) {
        osd_say(replay->log, OSD_WARNING, "%s:%" PRIu64 ": %s", mark->file, mark->line, mark->text);
    }
    return true;
}

static bool is_glitch_due(const osd_replay *replay, const osd_event *event) {
    return replay->next_glitch < replay->trace->glitch_count &&
           replay->trace->glitches[replay->next_glitch].time_ps <= event->time_ps;
}

static __attribute__((cold)) void tell_glitches(osd_replay *replay, const osd_event *event) {
    while (is_glitch_due(replay, event)) {
        const osd_glitch *glitch = &replay->trace->glitches[replay->next_glitch++];
        EACH_OBSERVER (each, replay) {
            if (each->on_glitch != NULL) {
                each->on_glitch(each->user, replay, glitch);
            }
        }
    }
}

/* A script breaks a word only on purpose, and a capture's two ends may cut one. */
static void watch_for_broken_word(osd_replay *replay, const osd_event *event) {
    const osd_trace *trace = replay->trace;
    const bool is_hosts = event->time_ps > 0 && !(replay->next == 0 && trace->seam);
    if (replay->began_transfer && is_hosts && replay->port->bits != 0 &&
        trace->capture_name != NULL && event->time_ps >= replay->from_ps &&
        !replay->told_of_broken_word) {
        replay->told_of_broken_word = true;
        osd_warn_of_broken_word(replay->log, trace->capture_name, &replay->setup,
                                osd_axis_format(&trace->axis, event->time_ps).text,
                                replay->port->bits);
    }
    replay->began_transfer = is_hosts && (event->pins & OSD_CS) == 0;
}

static inline bool apply(void *user, const osd_screen *screen, osd_error *error) {
    osd_replay *replay = user;
    const osd_event *event = &replay->events[replay->next];
    const uint32_t words = replay->port->words;
    const uint32_t before = osd_replay_inputs(replay);
    if (!replay->sample.closed) {
        osd_watch_words(replay, event);
    }
    if (((before ^ event->pins) & OSD_CS) != 0) {
        watch_for_broken_word(replay, event);
    }
    if (is_glitch_due(replay, event)) {
        tell_glitches(replay, event);
    }
    EACH_OBSERVER (each, replay) {
        if (each->before_event != NULL) {
            each->before_event(each->user, replay, event);
        }
    }
    osd_set_pins(&replay->chip, screen, event->time_ps, event->pins);
    if (replay->port->words != words) {
        note_word(replay);
    }
    if (((before ^ event->pins) & OSD_RST) != 0) {
        note_erase(replay);
        EACH_OBSERVER (each, replay) {
            if (each->on_reset != NULL) {
                each->on_reset(each->user, replay);
            }
        }
    }
    const osd_mark *mark = replay->next++ == 0 ? replay->trace->mark : NULL;
    return mark == NULL || reach_mark(replay, mark, error);
}

/* A screen's callbacks may look at the chip between two edges. */
static inline bool can_take_whole(const osd_replay *replay, const osd_screen *screen,
                                  const osd_clocked_word *word) {
    if (replay->port->bits != 0 || (word->first.pins & OSD_RST) == 0 || !replay->sample.closed ||
        (screen != NULL && (screen->on_line != NULL || screen->on_field != NULL))) {
        return false;
    }
    EACH_OBSERVER (each, replay) {
        if (sees_only_edges(each) ||
            (each->needs_edges != NULL && each->needs_edges(each->user, replay, word))) {
            return false;
        }
    }
    return true;
}

static inline unsigned apply_word(void *user, const osd_screen *screen, int64_t last_ps,
                                  uint64_t most) {
    osd_replay *replay = user;
    osd_event *events = &replay->events[replay->next];
    if ((events->pins & OSD_STARTS_WORD) == 0) {
        return 0;
    }
    const osd_clocked_word word =
        osd_whole_word_at(events, replay->setup.part->word_bits, replay->trace->word_half_ps);
    const unsigned edges = 2U * word.bits;
    if (edges > most || osd_last_edge(&word).time_ps > last_ps ||
        !can_take_whole(replay, screen, &word)) {
        osd_put_edges(&word, events);
        return 0;
    }
    EACH_OBSERVER (each, replay) {
        if (each->before_word != NULL) {
            each->before_word(each->user, replay, &word);
        }
    }
    osd_clock_word(&replay->chip, screen, osd_last_edge(&word).time_ps, word.value);
    note_word(replay);
    replay->next += edges;
    return edges;
}

osd_read osd_replay_play(osd_replay *replay, osd_until until, osd_error *error) {
    return osd_play(&replay->chip, replay->screen,
                    (osd_event_source){peek, apply, replay, apply_word}, until, error);
}

bool osd_replay_run(osd_replay *replay, int64_t time_ps, osd_error *error) {
    return osd_replay_play(replay, (osd_until){.kind = OSD_UNTIL_TIME, .value = time_ps}, error) !=
           OSD_READ_FAILED;
}

bool osd_replay_finish(osd_replay *replay, osd_error *error) {
    return osd_replay_play(replay, (osd_until){.kind = OSD_UNTIL_END}, error) != OSD_READ_FAILED;
}

static bool keep_output_up(void *user, const osd_replay *replay, osd_error *error) {
    const osd_output *output = *(const osd_output **)user;
    if (osd_source_would_wait(&replay->source)) {
        fflush(output->file);
    }
    return osd_output_check(output, error);
}

bool osd_replay_finish_into(osd_replay *replay, const osd_output *output, osd_error *error) {
    osd_replay_observe(replay, (osd_observer){.before_read = keep_output_up, .user = &output});
    const bool ok = osd_replay_finish(replay, error);
    osd_replay_forget(replay, &output);
    return ok;
}

static bool field_is_in_time(const osd_chip *chip, int64_t field, osd_error *error) {
    const int64_t to_go = field - osd_beam_of(chip).field;
    return to_go <= 0 || to_go <= (OSD_MAX_TIME_PS - osd_now_ps(chip)) / (16 * OSD_MS) - 2 ||
           osd_fail(error,
                    "field %" PRId64
                    " lies past the limit of 100 days; choose an earlier one, or shorten the trace",
                    field);
}

bool osd_replay_run_to_field(osd_replay *replay, int64_t field, osd_error *error) {
    const osd_until until = {.kind = OSD_UNTIL_FIELD, .value = field};
    return field_is_in_time(&replay->chip, field, error) &&
           osd_replay_play(replay, until, error) != OSD_READ_FAILED &&
           field_is_in_time(&replay->chip, field, error);
}

typedef struct snap_search {
    const char *name;
    bool found;
    char others[256];
} snap_search;

static bool look_for_snap(void *user, osd_replay *replay, const osd_mark *mark, osd_error *error) {
    (void)error;
    snap_search *search = user;

    if (mark->kind == OSD_MARK_SNAP) {
        search->found = replay->frozen = strcmp(mark->text, search->name) == 0;
        osd_append(search->others, sizeof search->others, " %s", mark->text);
    }
    return true;
}

static bool seek_snap(osd_replay *replay, const char *name, osd_error *error) {
    snap_search search = {.name = name};
    osd_replay_observe(replay, (osd_observer){.on_mark = look_for_snap, .user = &search});
    const bool ok = osd_replay_finish(replay, error);
    osd_replay_forget(replay, &search);
    replay->frozen = false;
    if (ok && !search.found) {
        return osd_fail_at(error, replay->source.path, 0, "no snap is named '%.100s'; %s%s", name,
                           search.others[0] != '\0' ? "use one of:"
                                                    : "add a snap line to the script",
                           search.others);
    }
    return ok;
}

/* A script's last screen is often looked at later on purpose, to see it blink. */
static void tell_of_end(const osd_replay *replay, const char *moment) {
    osd_say(replay->log, replay->source.is_capture ? OSD_WARNING : OSD_NOTE,
            "%s: %s is after the trace ends, at %s s; this is the screen that it leaves",
            replay->source.path, moment,
            osd_axis_format(&replay->trace->axis, replay->end_ps).text);
}

static bool seek_time(osd_replay *replay, int64_t axis_ps, osd_error *error) {
    int64_t time_ps;
    if (peek(replay, &time_ps, error) == OSD_READ_FAILED || /* which settles the axis */
        !osd_axis_to_trace(&replay->trace->axis, axis_ps, &time_ps, error) ||
        !osd_replay_run(replay, time_ps, error)) {
        return false;
    }
    if (replay->ended && time_ps > replay->end_ps) {
        tell_of_end(replay, osd_format_time(axis_ps).text);
    }
    return true;
}

bool osd_replay_seek_field(osd_replay *replay, int64_t field, osd_error *error) {
    if (!osd_replay_run_to_field(replay, field, error)) {
        return false;
    }
    /* The frame after the end is the first to show all that the trace did. */
    if (replay->ended && replay->source.is_capture &&
        osd_now_ps(&replay->chip) - replay->end_ps > 80 * OSD_MS) {
        tell_of_end(replay, "that field");
    }
    return true;
}

bool osd_replay_seek(osd_replay *replay, const osd_moment *moment, osd_error *error) {
    switch (moment->kind) {
    case OSD_MOMENT_TIME:
        return seek_time(replay, moment->value, error);
    case OSD_MOMENT_FIELD:
        return osd_replay_seek_field(replay, moment->value, error);
    case OSD_MOMENT_SNAP:
        return seek_snap(replay, moment->snap, error);
    default:
        return osd_replay_finish(replay, error) &&
               osd_replay_play(
                   replay,
                   (osd_until){.kind = OSD_UNTIL_FIELD, .value = osd_next_frame(&replay->chip)},
                   error) != OSD_READ_FAILED;
    }
}
