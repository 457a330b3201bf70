/* Runs a script's statements one at a time, and deals with the board settings and `include`. */
#include "emu/base/array.h"
#include "emu/base/suggest.h"
#include "emu/part/names.h"
#include "emu/script/statements.h"

#include <stdlib.h>
#include <string.h>

typedef bool statement_runner(osd_script *script, osd_arguments *words, osd_error *error);

static bool set_option(const osd_script *script, osd_setup *setup, const osd_option *option,
                       const char *value, osd_error *error) {
    return osd_setup_set_from(setup, option, value, osd_lines_file(script->lines), error) ||
           osd_fail(error, "%s: %s", option->name, error->text);
}

/* The next value. `=` is a word of its own, so NAME=VALUE is joined again in `pair`. */
static const char *take_value(osd_arguments *words, osd_label *pair) {
    const char *first = words->at++->text;
    if (!osd_take_keyword(words, "=")) {
        return first;
    }
    *pair = (osd_label){""};
    osd_append(pair->text, sizeof pair->text, "%s=%s", first,
               osd_arguments_left(words) ? words->at++->text : "");
    return pair->text;
}

/* `video SOURCE` may name the standard after it, and `mask-option` several options. */
static bool apply_option(const osd_script *script, osd_setup *setup, const osd_option *option,
                         osd_arguments *words, osd_error *error) {
    osd_label usage = {""};
    osd_append(usage.text, sizeof usage.text, "%s %s", option->name,
               option->value != NULL ? option->value : "alone");
    osd_take_keyword(words, "=");
    if (option->value == NULL || !osd_arguments_left(words)) {
        return osd_take_nothing(words, usage.text, error) &&
               set_option(script, setup, option, NULL, error);
    }
    if (option->kind == OSD_VALUE_PLAIN) {
        osd_label text;
        return osd_take_quantity(words, usage.text, &text, error) &&
               set_option(script, setup, option, text.text, error);
    }
    do {
        osd_label pair;
        const char *value =
            option->kind == OSD_VALUE_REPEATABLE ? take_value(words, &pair) : words->at++->text;
        if (!set_option(script, setup, option, value, error)) {
            return false;
        }
    } while (option->kind == OSD_VALUE_REPEATABLE && osd_arguments_left(words));
    if (strcmp(option->name, "video") == 0 && osd_arguments_left(words) &&
        !set_option(script, setup, osd_find_option("standard"), words->at++->text, error)) {
        return false;
    }
    return osd_take_nothing(words, usage.text, error);
}

/* After the start, only the input video can change. An included file may repeat the others. */
static bool run_option(osd_script *script, const osd_option *option, osd_arguments *words,
                       osd_error *error) {
    osd_setup *changed = &script->capture_setup;
    const bool is_video =
        strcmp(option->name, "video") == 0 || strcmp(option->name, "standard") == 0;
    *changed = *script->setup;
    changed->video = script->video;
    changed->pinned = is_video ? 0 : changed->pinned;
    if (!apply_option(script, changed, option, words, error)) {
        return false;
    }
    if (is_video) {
        script->video = changed->video;
        script->mark.kind = OSD_MARK_VIDEO;
        script->mark.video = &script->video;
        return true;
    }
    const osd_setup *setup = script->setup;
    if (changed->part != setup->part || changed->assume_init != setup->assume_init ||
        memcmp(&changed->board, &setup->board, sizeof setup->board) != 0 ||
        strcmp(changed->font, setup->font) != 0 || strcmp(changed->charmap, setup->charmap) != 0 ||
        strcmp(changed->line_rom, setup->line_rom) != 0) {
        return osd_fail(error,
                        "`%s` describes the board, which cannot change once the script has "
                        "started; move it to the top",
                        option->name);
    }
    return true;
}

static bool read_capture_options(osd_script *script, osd_arguments *words, osd_error *error) {
    const char *usage = "include FILE, and for a capture options such as cs=D0";
    osd_setup *setup = &script->capture_setup;
    *setup = *script->setup;
    setup->capture.live = false;
    while (osd_arguments_left(words)) {
        const char *name;
        const char *value;
        if (!osd_take_pair(words, usage, &name, &value, error)) {
            return false;
        }
        const osd_option *option = osd_find_option(name);
        if (option == NULL || option->group != OSD_OPTIONS_CAPTURE) {
            return osd_fail(error, "'%.40s' is not a capture option; write %s", name, usage);
        }
        if (!osd_setup_set(setup, option, value, error)) {
            return false;
        }
    }
    return true;
}

/* Opens the file, and goes into it if it is a script. A capture is left in `script->capture`. */
static bool run_include(osd_script *script, osd_arguments *words, osd_error *error) {
    const char *name;
    char path[OSD_PATH_MAX];
    osd_source *source = &script->capture;
    if (!osd_take_text(words, "include FILE", &name, error) ||
        !osd_path_beside(osd_lines_file(script->lines), name, path, error) ||
        !osd_lines_admit(script->lines, path, error)) {
        return false;
    }
    const bool has_options = osd_arguments_left(words);
    if (!read_capture_options(script, words, error) ||
        !osd_source_open(source, path, NULL, error)) {
        return false;
    }
    if (source->is_capture) {
        script->capture_start_ps = script->bus.now_ps;
        script->capture_is_new = true;
        return script->chip == NULL ||
               osd_source_start_capture(source, &script->capture_setup, script->log, error);
    }
    if (has_options) {
        return osd_fail(error, "%s is a script, and options are for captures; remove them", path);
    }
    osd_input_commit(source->input);
    osd_lines_include(script->lines, source->input);
    source->input = NULL;
    return true;
}

static statement_runner *find_statement(const osd_token *token) {
    static statement_runner *const runners[OSD_STATEMENTS + 1] = {
        [OSD_STATEMENT_SET] = osd_run_set,       [OSD_STATEMENT_PRINT] = osd_run_print,
        [OSD_STATEMENT_WAIT] = osd_run_wait,     [OSD_STATEMENT_AT] = osd_run_at,
        [OSD_STATEMENT_SCLK] = osd_run_sclk,     [OSD_STATEMENT_PIN] = osd_run_pin,
        [OSD_STATEMENT_RESET] = osd_run_reset,   [OSD_STATEMENT_EXPECT] = osd_run_expect,
        [OSD_STATEMENT_SNAP] = osd_run_snap,     [OSD_STATEMENT_INCLUDE] = run_include,
        [OSD_STATEMENT_IGNORE] = osd_run_ignore,
    };
    return token->quoted ? NULL : runners[osd_find_statement(token->text)];
}

static const osd_option *find_board_option(const osd_token *token) {
    return token->quoted ? NULL : osd_find_script_option(token->text);
}

static bool is_assignment(const osd_arguments *words) {
    return words->end - words->at > 1 && osd_token_is(words->at + 1, "=");
}

static bool is_transfer(const osd_arguments *words) {
    return (words->at->quoted || osd_looks_like_word(words->at->text)) && !is_assignment(words);
}

static bool fail_unknown(const osd_arguments *words, osd_error *error) {
    const char *name = words->at->text;
    if (is_assignment(words)) {
        return osd_fail(error, "unknown statement '%.40s'; to set a field, write set %.40s=...",
                        name, name);
    }
    osd_suggestion nearest = {.typed = name};
    osd_suggest_offer(&nearest, "repeat");
    for (size_t i = 0; i < OSD_STATEMENTS; i++) {
        osd_suggest_offer(&nearest, osd_statement_names[i]);
    }
    for (size_t i = 0; i < osd_option_count; i++) {
        if (osd_options[i].group == OSD_OPTIONS_BOARD) {
            osd_suggest_offer(&nearest, osd_options[i].name);
        }
    }
    return osd_fail(error,
                    "'%.40s' is neither a statement nor a hex word; %sa line holds hex words, "
                    "or starts with set, print, wait or the like",
                    name, osd_suggest_text(&nearest).text);
}

static bool run_statement(osd_script *script, const osd_tokens *tokens, osd_error *error) {
    osd_arguments words = {tokens->token, tokens->token + tokens->count};
    statement_runner *run = find_statement(words.at);
    const osd_option *option = run == NULL ? find_board_option(words.at) : NULL;
    script->mark =
        (osd_mark){.file = osd_lines_file(script->lines), .line = osd_lines_number(script->lines)};
    osd_bus_step(&script->bus, 0, script->bus.pins);
    if (script->dump == OSD_DUMP_REVERSED && (run != NULL || option != NULL)) {
        return osd_fail(error, "--bit-order msb reverses a plain hex dump, but this is a script; "
                               "remove the option, or start the script with its `chip` line");
    }
    if (script->dump == OSD_DUMP_TO_REVERSE) {
        script->dump = run == NULL && option == NULL ? OSD_DUMP_REVERSED : OSD_DUMP_AS_WRITTEN;
    }
    if (run == NULL && option == NULL) {
        return is_transfer(&words) ? osd_run_transfer(script, &words, error)
                                   : fail_unknown(&words, error);
    }
    words.at++;
    return run != NULL ? run(script, &words, error) : run_option(script, option, &words, error);
}

/* Says what the events of this read are like: those of `capture`, or the script's if it is NULL. */
static void describe_stretch(osd_script *script, const osd_trace *capture) {
    const osd_trace own = {.bit_timing_made_up = script->bus.half_period_ps == 0};
    const osd_trace *from = capture != NULL ? capture : &own;
    osd_trace *trace = &script->trace;
    trace->resolution_ps = from->resolution_ps;
    trace->resolution_inferred = from->resolution_inferred;
    trace->bit_timing_made_up = from->bit_timing_made_up;
    trace->capture_name = from->capture_name;
    trace->glitches = from->glitches;
    trace->glitch_count = from->glitch_count;
    for (size_t i = 0; i < trace->glitch_count; i++) {
        trace->glitches[i].time_ps += script->capture_start_ps;
    }
}

/* An included capture drives its own pins, from the script's present time on. */
static osd_read read_capture(osd_script *script, osd_event *events, size_t capacity, size_t *count,
                             osd_error *error) {
    osd_trace *capture = script->capture.trace;
    capture->wants_glitches = script->trace.wants_glitches;
    const osd_read got = capture->read(capture, events, capacity, count, error);
    osd_bus *bus = &script->bus;
    for (size_t i = 0; got == OSD_READ_OK && i < *count; i++) {
        const bool fits = events[i].time_ps <= OSD_MAX_TIME_PS - script->capture_start_ps;
        bus->now_ps = fits ? script->capture_start_ps + events[i].time_ps : OSD_MAX_TIME_PS + 1;
        bus->pins = (bus->pins & ~capture->driven) | (events[i].pins & capture->driven);
        events[i] = (osd_event){bus->now_ps, bus->pins};
    }
    script->trace.seam = got == OSD_READ_END || (got == OSD_READ_OK && script->capture_is_new);
    script->capture_is_new = false;
    describe_stretch(script, got == OSD_READ_OK ? capture : NULL);
    if (got == OSD_READ_END) {
        osd_source_close(&script->capture);
        /* A capture that stops in a transfer must not swallow the script's next one. */
        osd_bus_step(bus, (bus->pins & OSD_CS) != 0 ? 0 : 10 * OSD_US, bus->pins | OSD_CS);
        osd_bus_step(bus, OSD_US, bus->pins);
    }
    return got;
}

/* Returns whether the script goes on after the line that `error` is about. */
static bool skip_line(osd_script *script, const osd_error *error) {
    if (script->is_live) {
        osd_source_close(&script->capture);
        osd_say(script->log, OSD_WARNING, "%s. The line is skipped", error->text);
    }
    return script->is_live;
}

/* A failure that took no line, as when the pipe cannot be read, would only come again. */
static osd_read next_line(osd_script *script, const osd_tokens **tokens, osd_error *error) {
    for (;;) {
        const uint64_t before = osd_lines_number(script->lines);
        const osd_read got = osd_lines_next(script->lines, tokens, error);
        if (got != OSD_READ_FAILED || osd_lines_number(script->lines) == before ||
            !skip_line(script, error)) {
            return got;
        }
        osd_lines_recover(script->lines);
    }
}

static osd_read next_statement(osd_script *script, osd_error *error) {
    const osd_tokens *tokens = script->waiting;
    script->waiting = NULL;
    const osd_read got = tokens != NULL ? OSD_READ_OK : next_line(script, &tokens, error);
    if (got != OSD_READ_OK) {
        return got;
    }
    script->trace.mark = &script->mark;
    osd_bus *bus = &script->bus;
    const osd_event before = {bus->now_ps, bus->pins};
    if (run_statement(script, tokens, error)) {
        return OSD_READ_OK;
    }
    /* None of the line is sent. */
    bus->queued = bus->step_count = 0;
    bus->now_ps = before.time_ps;
    bus->pins = before.pins;
    script->trace.mark = NULL;
    osd_lines_fail(script->lines, error);
    return skip_line(script, error) ? OSD_READ_OK : OSD_READ_FAILED;
}

static osd_read read_events(osd_trace *trace, osd_event *events, size_t capacity, size_t *count,
                            osd_error *error) {
    osd_script *script = (osd_script *)trace;
    trace->mark = NULL;
    trace->seam = false;
    for (;;) {
        trace->word_half_ps = script->bus.half_period_ps;
        *count = osd_bus_drain(&script->bus, events, capacity, trace->wants_words);
        if (*count == 0 && script->capture.trace != NULL) {
            const osd_read got = read_capture(script, events, capacity, count, error);
            if (got == OSD_READ_FAILED) {
                return got;
            }
            if (got == OSD_READ_END) {
                continue;
            }
        }
        if (script->bus.now_ps > OSD_MAX_TIME_PS) {
            osd_fail(error, "the script runs past the limit of 100 days; shorten its waits");
            return osd_lines_fail(script->lines, error);
        }
        if (*count > 0) {
            return OSD_READ_OK;
        }
        const osd_read got = next_statement(script, error);
        if (got != OSD_READ_OK) {
            return got;
        }
    }
}

static void close_script(osd_trace *trace) {
    osd_script *script = (osd_script *)trace;
    osd_source_close(&script->capture);
    osd_lines_close(script->lines);
    free(script->bus.queue);
    free(script);
}

/* `before` is the part that an --init script, an include or an earlier line named, if any. */
static void note_other_chip(const osd_script *script, const osd_part *before,
                            const osd_arguments *words) {
    const int named = osd_arguments_left(words) ? osd_part_find(words->at->text) : -1;
    const osd_part *part = script->setup->part;
    if (named >= 0 && part != NULL && osd_parts[named] != part) {
        osd_say(script->log, OSD_WARNING, "%s: written for the %s, but run on the %s",
                osd_lines_file(script->lines), osd_parts[named]->name, part->name);
    } else if (before != NULL && part != NULL && before != part) {
        osd_say(script->log, OSD_WARNING,
                "%s: what came before it was written for the %s, but is "
                "run on the %s",
                osd_lines_file(script->lines), before->name, part->name);
    }
}

/* `sclk` and `pin` take no time, but they need the chip, so they end the board settings too. */
static bool read_board_settings(osd_script *script, osd_error *error) {
    for (;;) {
        const osd_tokens *tokens;
        const osd_read got = next_line(script, &tokens, error);
        if (got != OSD_READ_OK) {
            return got == OSD_READ_END;
        }
        const osd_setup last_good = *script->setup;
        const osd_arguments whole = {tokens->token, tokens->token + tokens->count};
        osd_arguments words = {whole.at + 1, whole.end};
        const osd_option *option = find_board_option(whole.at);
        bool ok = true;
        if (option != NULL) {
            const osd_arguments value = words;
            const osd_part *before = script->setup->part;
            script->has_settings = true;
            ok = apply_option(script, script->setup, option, &words, error) &&
                 osd_setup_check(script->setup, error);
            if (osd_token_is(whole.at, "chip")) {
                note_other_chip(script, before, &value);
            }
        } else if (osd_token_is(whole.at, "include")) {
            ok = run_include(script, &words, error);
        } else if (find_statement(whole.at) == NULL && !is_transfer(&whole)) {
            ok = fail_unknown(&whole, error);
        }
        if (!ok) {
            osd_lines_fail(script->lines, error);
            if (!skip_line(script, error)) {
                return false;
            }
            *script->setup = last_good;
            continue;
        }
        if (option == NULL && (script->capture.is_capture || !osd_token_is(whole.at, "include"))) {
            osd_source_close(&script->capture);
            script->waiting = tokens;
            return true;
        }
    }
}

osd_trace *osd_script_open(osd_input *input, osd_setup *setup, const osd_log *log,
                           osd_error *error) {
    osd_script *script = osd_allocate(sizeof *script, error);
    if (script == NULL) {
        return NULL;
    }
    script->trace = (osd_trace){.read = read_events,
                                .close = close_script,
                                .format = "script",
                                .driven = OSD_PIN_BIT(OSD_INPUT_PINS) - 1};
    script->setup = setup;
    script->log = log;
    script->is_live = setup->capture.live && input->is_pipe;
    script->lines = osd_lines_open(input, log, error);
    if (script->lines == NULL || !read_board_settings(script, error)) {
        close_script(&script->trace);
        return NULL;
    }
    return &script->trace;
}

void osd_script_start(osd_trace *trace, const osd_chip *chip, const osd_typeface *face) {
    osd_script *script = (osd_script *)trace;

    script->chip = chip;
    script->face = face;
    script->video = script->setup->video;
    osd_bus_init(&script->bus, osd_chip_part(chip), osd_chip_inputs(chip));
    osd_bus_step(&script->bus, 0, script->bus.pins);
}

void osd_script_reverse_dump(osd_trace *trace) {
    osd_script *script = (osd_script *)trace;
    script->dump = script->has_settings ? OSD_DUMP_AS_WRITTEN : OSD_DUMP_TO_REVERSE;
}
