/* Opens a trace, and sets its chip up: the part, its ROMs, the board's straps, and --init. */
#include "emu/base/array.h"
#include "emu/part/names.h"
#include "emu/replay/rank.h"
#include "emu/replay/rerun.h"
#include "emu/script/script.h"

#include <stdlib.h>
#include <string.h>

bool osd_source_start(osd_source *source, osd_setup *setup, const osd_log *log, osd_error *error) {
    return source->is_capture
               ? osd_source_start_capture(source, setup, log, error)
               : osd_source_rewind(source, error) &&
                     (source->trace = osd_script_open(source->input, setup, log, error)) != NULL;
}

static bool power_on(osd_replay *replay, osd_error *error) {
    const osd_setup *setup = &replay->setup;
    if (!osd_setup_check(setup, error)) {
        return false;
    }
    const osd_status status = osd_init(&replay->chip, setup->part->name, &setup->board);
    if (status != OSD_OK) {
        return osd_fail(error, "%s; check the board options", osd_status_text(status));
    }
    for (unsigned pin = 0; pin < OSD_INPUT_PINS; pin++) {
        if ((setup->strapped >> pin & 1) != 0 &&
            !osd_require_pin(&replay->chip, (osd_pin)pin, error)) {
            return false;
        }
    }
    replay->video = setup->video;
    replay->history = (osd_history){0};
    osd_set_line_rom(&replay->chip, replay->face.line_rom);
    osd_set_pins(&replay->chip, NULL, 0, (OSD_PINS_IDLE & ~setup->strapped) | setup->straps);
    osd_set_signal(&replay->chip, NULL, 0, osd_video_signal(&setup->video));
    return true;
}

static void connect_trace(osd_replay *replay, const osd_source *source) {
    if (!source->is_capture) {
        osd_script_start(source->trace, &replay->chip, &replay->face);
        if (source == &replay->source && replay->setup.capture.bit_order == OSD_BIT_ORDER_MSB) {
            osd_script_reverse_dump(source->trace);
        }
    }
    replay->trace = source->trace;
    replay->ended = replay->began_transfer = replay->told_of_broken_word = false;
    replay->had_made_up_timing = false;
    replay->erase_due_ps = 0;
    replay->next = replay->count = 0;
    replay->sample = (osd_word_sample){0};
}

static bool start_trial(osd_replay *replay, osd_error *error) {
    if (!osd_source_start(&replay->source, &replay->setup, NULL, error) ||
        !power_on(replay, error)) {
        return false;
    }
    connect_trace(replay, &replay->source);
    return true;
}

/* A script may name the part and the ROMs. A capture cannot, and how it is read may depend on the
 * part, so it is started only once that is known. */
static bool start_source(osd_replay *replay, osd_choices *choices, osd_error *error) {
    osd_setup *setup = &replay->setup;
    osd_source *source = &replay->source;
    source->choices = choices != NULL ? &choices->channels : NULL;
    const bool early = !source->is_capture || setup->part != NULL;
    if ((early && !osd_source_start(source, setup, replay->log, error)) ||
        !osd_setup_check(setup, error) ||
        !osd_typeface_load(&replay->face, setup->font, setup->charmap, setup->line_rom, replay->log,
                           error)) {
        return false;
    }
    return setup->part != NULL || (osd_choose_part(replay, start_trial, choices, error) &&
                                   osd_source_start(source, setup, replay->log, error));
}

/* What comes before the trace takes none of its time. */
static bool play_before(osd_replay *replay, osd_source *source, osd_error *error) {
    connect_trace(replay, source);
    if (!osd_replay_finish(replay, error)) {
        return false;
    }
    /* SCLK high, so that a capture's first sample is never a rising edge. */
    const uint32_t idle = OSD_PIN_BIT(OSD_PIN_CS) | OSD_PIN_BIT(OSD_PIN_SCLK);
    osd_set_pins(&replay->chip, NULL, 0, osd_replay_inputs(replay) | idle);
    osd_restart_clock(&replay->chip);
    replay->setup.video = replay->video; /* a script's `video` lines go on from here */
    return true;
}

static bool assume_init(osd_replay *replay, osd_error *error) {
    const osd_part *part = replay->setup.part;
    char text[256] = "";
    const bool over_video = replay->setup.video.source[0] != '\0';
    osd_append(text, sizeof text, "set %s%s", part->typical_setup, over_video ? "\nset INT=0" : "");
    osd_say(replay->log, OSD_NOTE, "assuming a cleared screen and: set %s%s", part->typical_setup,
            over_video ? ", then INT=0" : "");
    memset(replay->history.defined, true, sizeof replay->history.defined);
    osd_source source = {.input = osd_input_memory("--assume-init", text, strlen(text), error)};
    const bool ok = source.input != NULL &&
                    osd_source_start(&source, &replay->setup, replay->log, error) &&
                    play_before(replay, &source, error);
    osd_source_close(&source);
    return ok;
}

static bool build_with_init(osd_replay *replay, osd_source *init, osd_choices *choices,
                            osd_error *error) {
    osd_setup *setup = &replay->setup;
    const bool has_init = setup->init[0] != '\0';
    if (has_init && !(osd_source_open(init, setup->init, NULL, error) &&
                      osd_source_start(init, setup, replay->log, error))) {
        return false;
    }
    if (!start_source(replay, choices, error) || !power_on(replay, error) ||
        (setup->assume_init && !assume_init(replay, error)) ||
        (has_init && !play_before(replay, init, error))) {
        return false;
    }
    connect_trace(replay, &replay->source);
    replay->keeps_to_span = setup->span.has_from || setup->span.has_to;
    return true;
}

/* Sets everything up afresh round the source, which may have been played before. */
static bool build(osd_replay *replay, const osd_setup *setup, const osd_log *log,
                  osd_choices *choices, osd_error *error) {
    const osd_source source = replay->source;
    memset(replay, 0, sizeof *replay);
    replay->source = source;
    replay->setup = *setup;
    replay->log = log;
    replay->reg = osd_chip_registers(&replay->chip);
    replay->port = osd_chip_port(&replay->chip);
    osd_source init = {0};
    const bool ok = build_with_init(replay, &init, choices, error);
    replay->source.choices = NULL;
    osd_source_close(&init);
    return ok;
}

/* Plays the trace on each tied part. If they agree, the replay is then built for the first. */
static bool settle_tie(osd_replay *replay, const osd_setup *given, const osd_choices *choices,
                       osd_error *error) {
    const osd_log *log = replay->log;
    const osd_answer answer = given->answer;
    osd_setup setup = *given;
    osd_label names = {""};
    uint64_t agreed = 0;
    for (size_t i = choices->tied; i-- > 0;) {
        uint64_t hash = OSD_HASH_START;
        osd_error ignored; /* the ranking says more */
        setup.part = choices->part[i].part;
        if (!build(replay, &setup, NULL, NULL, &ignored) ||
            !answer.add_to_hash(answer.user, replay, &hash, &ignored) ||
            (i + 1 < choices->tied && hash != agreed)) {
            return false;
        }
        agreed = hash;
    }
    for (size_t i = 0; i < choices->tied; i++) {
        osd_append(names.text, sizeof names.text, "%s%s",
                   i == 0                  ? ""
                   : i + 1 < choices->tied ? ", "
                                           : " and ",
                   choices->part[i].part->name);
    }
    osd_say(log, OSD_NOTE,
            "the %s fit alike and give the same answer, so the %s stands for them; --chip "
            "overrides this",
            names.text, setup.part->name);
    return build(replay, &setup, log, NULL, error);
}

osd_replay *osd_replay_open_or_ask(const char *path, osd_input *input, const osd_setup *setup,
                                   const osd_log *log, osd_choices *choices, osd_error *error) {
    osd_choices unasked;
    choices = choices != NULL ? choices : &unasked;
    memset(choices, 0, sizeof *choices);
    osd_replay *replay = calloc(1, sizeof *replay);
    if (replay == NULL) {
        osd_input_close(input);
        osd_fail_memory(error);
        return NULL;
    }
    /* An --init that is a pipe cannot be read again. */
    const bool may_try = setup->answer.add_to_hash != NULL && !osd_reads_once(setup->init);
    const bool ok = (input != NULL ? osd_source_adopt(&replay->source, input, error)
                                   : osd_source_open(&replay->source, path, NULL, error)) &&
                    (build(replay, setup, log, choices, error) ||
                     (may_try && choices->tied > 1 && settle_tie(replay, setup, choices, error)));
    if (!ok) {
        replay->trace = NULL;
        osd_replay_close(replay);
        return NULL;
    }
    if (replay->source.input != NULL) {
        osd_input_commit(replay->source.input);
    }
    return replay;
}

osd_replay *osd_replay_open(const char *path, const osd_setup *setup, const osd_log *log,
                            osd_error *error) {
    return osd_replay_open_or_ask(path, NULL, setup, log, NULL, error);
}

osd_replay *osd_replay_adopt(osd_input *input, const osd_setup *setup, const osd_log *log,
                             osd_error *error) {
    return osd_replay_open_or_ask(input->name, input, setup, log, NULL, error);
}

void osd_replay_close(osd_replay *replay) {
    if (replay != NULL) {
        if (replay->trace != NULL && !replay->sample.closed) { /* it stopped short of the end */
            osd_judge_bit_order(replay);
        }
        osd_source_close(&replay->source);
        free(replay);
    }
}
