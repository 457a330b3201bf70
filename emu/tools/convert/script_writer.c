/* Writes the waits and clocks of a script so that each word acts when it did in the trace, or as
 * little earlier as earliest.c allows. */

#include "emu/script/bus.h"
#include "emu/tools/convert/script_text.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    MOST_WORDS = 512, /* held at once; a longer transfer takes several lines */
    INSTANT = 0,
    DEFAULT_HZ = 1000000,
    MOST_HZ = 1000000000
};

typedef struct time_range {
    int64_t from_ps, to_ps;
} time_range;

/* A clock, and the times that follow from it. */
typedef struct pace {
    int64_t hz;
    int64_t half_ps;
    int64_t span_ps; /* from a word's first edge to its last */
    osd_bus_gaps gaps;
} pace;

typedef struct script_writer {
    const osd_output *output;
    FILE *file;
    const osd_replay *replay;
    osd_last_word last;
    osd_video_choice video;

    /* The script so far */
    int64_t now_ps;
    int64_t word_ready_ps; /* as in osd_bus */
    int64_t cs_ready_ps;   /* when CS has been high for long enough */
    int64_t hz;
    bool cs_low;

    /* The part of a transfer that has not been written yet */
    bool selected, released;
    int64_t selected_ps, released_ps;
    int64_t word_start_ps;
    int64_t shortest_word_ps;
    size_t count;
    uint16_t value[MOST_WORDS];
    bool is_text[MOST_WORDS];
    time_range acts[MOST_WORDS];
} script_writer;

static int64_t later(int64_t a_ps, int64_t b_ps) {
    return a_ps > b_ps ? a_ps : b_ps;
}

static pace pace_of(const script_writer *writer, int64_t hz) {
    const osd_part *part = writer->replay->setup.part;
    const int64_t half_ps = hz != INSTANT ? (OSD_SECOND + hz) / (2 * hz) : 0;
    return (pace){hz, half_ps, 2 * half_ps * (part->word_bits - 1), osd_bus_gaps_at(part, half_ps)};
}

/* The lowest frequency of so many digits whose `cycles` take no longer than `time_ps`. */
static int64_t round_clock(int64_t cycles, int64_t time_ps, unsigned digits) {
    if (time_ps == 0 || cycles * OSD_SECOND / time_ps >= MOST_HZ) {
        return INSTANT;
    }
    const int64_t hz = (cycles * OSD_SECOND - 1) / time_ps + 1;
    int64_t unit = 1;
    for (int64_t rest = hz; rest > 0; rest /= 10) {
        unit *= digits > 0 ? 1 : 10;
        digits -= digits > 0;
    }
    return (hz + unit - 1) / unit * unit;
}

static void set_clock(script_writer *writer, int64_t hz) {
    if (hz != writer->hz) {
        fprintf(writer->file, "sclk %s\n",
                hz == INSTANT ? "instant" : osd_format_frequency(hz).text);
        writer->word_ready_ps = hz == INSTANT ? 0 : writer->word_ready_ps;
        writer->hz = hz;
    }
}

static void wait_until(script_writer *writer, int64_t time_ps) {
    const int64_t wait_ps = time_ps - writer->now_ps;
    if (wait_ps <= 0) {
        return;
    }
    const int64_t unit_ps = wait_ps >= OSD_MS ? OSD_MS : OSD_US;
    int length = fprintf(writer->file, "wait %" PRId64 "%s", wait_ps / unit_ps,
                         wait_ps % unit_ps != 0 ? "." : "");
    for (int64_t rest_ps = wait_ps % unit_ps; rest_ps != 0; rest_ps = rest_ps * 10 % unit_ps) {
        length += fprintf(writer->file, "%d", (int)(rest_ps * 10 / unit_ps));
    }
    fprintf(writer->file, "%-*s # %s\n", length < 30 ? 31 - length : 0,
            unit_ps == OSD_MS ? "ms" : "us",
            osd_axis_format(&writer->replay->trace->axis, time_ps).text);
    writer->now_ps = time_ps;
}

/* Waits until a time in `range`: near `wanted_ps`, and by a round amount. */
static void wait_within(script_writer *writer, time_range range, int64_t wanted_ps) {
    wanted_ps = later(range.from_ps, wanted_ps < range.to_ps ? wanted_ps : range.to_ps);
    for (int64_t unit_ps = OSD_US;; unit_ps /= 10) { /* 1 ps always suits */
        int64_t time_ps = wanted_ps - (wanted_ps - writer->now_ps) % unit_ps;
        time_ps += time_ps < range.from_ps ? unit_ps : 0;
        if (time_ps <= range.to_ps) {
            wait_until(writer, time_ps);
            return;
        }
    }
}

/* Narrows the times at which a line may start to those that suit its words, from `first` on, and
 * stops at one that cannot be suited. Returns how many can. */
static size_t fit_words(const script_writer *writer, size_t first, const pace *clock,
                        int64_t lead_ps, time_range *start) {
    size_t count = 0;
    for (; first + count < writer->count; count++, lead_ps += clock->gaps.word_ps) {
        const time_range *act = &writer->acts[first + count];
        const int64_t to_ps = act->to_ps - lead_ps;
        const time_range both = {later(start->from_ps, act->from_ps - lead_ps),
                                 to_ps < start->to_ps ? to_ps : start->to_ps};
        if (both.from_ps > both.to_ps) {
            break;
        }
        *start = both;
    }
    return count;
}

static osd_word_run run_of(const script_writer *writer, size_t first, size_t count) {
    return (osd_word_run){writer->value + first, writer->is_text + first, count};
}

/* Writes the transfer as one statement at this clock, if that ends by `deadline_ps`. */
static bool try_statement(script_writer *writer, int64_t hz, int64_t deadline_ps) {
    const pace clock = pace_of(writer, hz);
    const osd_bus_gaps *gaps = &clock.gaps;
    const int64_t words_ps = gaps->setup_ps + (int64_t)writer->count * gaps->word_ps;
    const int64_t length_ps =
        words_ps - gaps->word_ps + clock.span_ps + gaps->hold_ps + gaps->rest_ps;
    time_range start = {later(later(writer->now_ps, writer->cs_ready_ps), gaps->rest_ps),
                        deadline_ps - length_ps};
    if (fit_words(writer, 0, &clock, gaps->setup_ps + clock.span_ps, &start) < writer->count) {
        return false;
    }
    set_clock(writer, hz);
    if (start.from_ps == gaps->rest_ps && writer->selected_ps == gaps->rest_ps) {
        writer->now_ps = gaps->rest_ps; /* the bus waits this long by itself */
    }
    wait_within(writer, start, writer->selected_ps);
    osd_script_put_transfer(writer->file, writer->replay, run_of(writer, 0, writer->count));
    writer->word_ready_ps = writer->now_ps + words_ps;
    writer->now_ps += length_ps;
    return true;
}

/* The host's own clock, or the script's present one if that is only a little faster. */
static int64_t bit_clock(const script_writer *writer) {
    const int64_t hz =
        round_clock(writer->replay->setup.part->word_bits - 1, writer->shortest_word_ps, 2);
    return writer->hz >= hz && writer->hz <= hz + hz / 4 ? writer->hz : hz;
}

static bool write_statement(script_writer *writer, int64_t deadline_ps) {
    const osd_part *part = writer->replay->setup.part;
    const int64_t hz = bit_clock(writer);
    if ((writer->hz != INSTANT && try_statement(writer, writer->hz, deadline_ps)) ||
        try_statement(writer, hz, deadline_ps)) {
        return true;
    }
    /* A slower clock can take up the host's pauses between words. */
    const int64_t steps = (int64_t)writer->count - 1;
    const int64_t all_ps = writer->acts[steps].to_ps - writer->acts[0].to_ps;
    for (unsigned digits = 2; digits <= 7 && all_ps > 0; digits++) {
        if (try_statement(writer, round_clock(steps * part->word_bits, all_ps, digits),
                          deadline_ps)) {
            return true;
        }
    }
    return all_ps < steps * pace_of(writer, hz).gaps.word_ps &&
           try_statement(writer, INSTANT, deadline_ps);
}

/* With CS low, writes a line of the words from `first` on. Returns how many fit at this clock. */
static size_t write_run(script_writer *writer, size_t first, int64_t hz) {
    const pace clock = pace_of(writer, hz);
    const int64_t ready_ps = hz != INSTANT ? writer->word_ready_ps - clock.half_ps : 0;
    time_range start = {later(writer->now_ps, ready_ps), INT64_MAX};
    const size_t count = fit_words(writer, first, &clock, clock.half_ps + clock.span_ps, &start);
    if (count == 0) {
        return 0;
    }
    set_clock(writer, hz);
    if (start.from_ps == ready_ps) {
        writer->now_ps = ready_ps; /* the bus waits this long by itself */
    } else {
        wait_within(writer, start, start.to_ps);
    }
    osd_script_put_words(writer->file, writer->replay, run_of(writer, first, count));
    writer->word_ready_ps = writer->now_ps + clock.half_ps + (int64_t)count * clock.gaps.word_ps;
    writer->now_ps = writer->word_ready_ps - clock.gaps.word_ps + clock.span_ps;
    return count;
}

static void write_cs(script_writer *writer, int64_t time_ps, bool low) {
    wait_until(writer, time_ps);
    fprintf(writer->file, "pin CS %d\n", !low);
    writer->cs_low = low;
    writer->cs_ready_ps = time_ps + writer->replay->setup.part->limits.t_w_cs_ns * OSD_NS;
}

static void write_in_pieces(script_writer *writer) {
    if (!writer->cs_low) {
        write_cs(writer, writer->selected_ps, true);
        osd_script_put_comments(writer->file, writer->replay, run_of(writer, 0, writer->count));
    }
    int64_t hz = bit_clock(writer);
    for (size_t done = 0; done < writer->count;) {
        const size_t count = write_run(writer, done, hz);
        hz = count > 0 ? hz : INSTANT; /* which always fits */
        done += count;
    }
    if (writer->released) {
        write_cs(writer, writer->released_ps, false);
    }
}

/* Writes all that is held. The script is then not past `deadline_ps`. */
static void catch_up(script_writer *writer, int64_t deadline_ps) {
    const bool whole = writer->released && !writer->cs_low && writer->count > 0;
    if (writer->selected && !(whole && write_statement(writer, deadline_ps))) {
        write_in_pieces(writer);
    }
    writer->selected = writer->cs_low;
    writer->released = false;
    writer->count = 0;
    writer->shortest_word_ps = INT64_MAX;
}

static void reach(script_writer *writer, int64_t time_ps) {
    catch_up(writer, time_ps);
    wait_until(writer, time_ps);
}

static void write_partial_word(script_writer *writer, const osd_port *port) {
    if (port->bits == 0) {
        return;
    }
    reach(writer, later(writer->now_ps, writer->word_start_ps));
    set_clock(writer, INSTANT);
    fprintf(writer->file, "# %u bits of a word\n", port->bits);
    for (unsigned bit = 0; bit < port->bits; bit++) {
        fprintf(writer->file, "pin SCLK 0 SIN %d\npin SCLK 1\n", port->shift >> bit & 1);
    }
}

static void before_event(void *user, const osd_replay *replay, const osd_event *event) {
    script_writer *writer = user;
    const uint32_t before = osd_replay_inputs(replay);
    const uint32_t changed = before ^ event->pins;
    const uint32_t others = changed & ~(OSD_CS | OSD_SCLK | OSD_SIN);
    if ((changed & (OSD_RST | (event->pins & OSD_CS))) != 0) {
        write_partial_word(writer, replay->port);
    }
    if ((changed & event->pins & OSD_CS) != 0) {
        writer->released = true;
        writer->released_ps = event->time_ps;
    }
    if (others != 0) {
        reach(writer, event->time_ps);
        osd_script_put_pins(writer->file, replay->setup.part, others, event->pins);
        writer->last.known &= (others & OSD_RST) == 0;
    }
    if ((changed & before & OSD_CS) != 0) {
        catch_up(writer, event->time_ps);
        writer->selected = true;
        writer->selected_ps = event->time_ps;
    }
    if (replay->port->bits == 0 && osd_clocks_bit(before, event->pins)) {
        writer->word_start_ps = event->time_ps;
    }
}

static void on_word(void *user, const osd_replay *replay, const osd_word *word) {
    script_writer *writer = user;
    const int64_t now_ps = osd_now_ps(&replay->chip);
    if (writer->count == MOST_WORDS) {
        catch_up(writer, now_ps);
    }
    const int64_t word_ps = now_ps - writer->word_start_ps;
    writer->shortest_word_ps =
        word_ps < writer->shortest_word_ps ? word_ps : writer->shortest_word_ps;
    writer->value[writer->count] = word->value;
    writer->is_text[writer->count] = word->kind == OSD_WORD_CHARACTER;
    writer->acts[writer->count++] =
        (time_range){osd_earliest_ps(&writer->last, &replay->chip, word), now_ps};
}

static bool on_mark(void *user, osd_replay *replay, const osd_mark *mark, osd_error *error) {
    (void)error;
    script_writer *writer = user;
    if (mark->kind == OSD_MARK_VIDEO) {
        reach(writer, osd_now_ps(&replay->chip));
        osd_script_put_video(writer->output, &writer->video, mark->video);
        writer->video = *mark->video;
    } else if (mark->kind == OSD_MARK_SNAP) {
        reach(writer, osd_now_ps(&replay->chip));
        fprintf(writer->file, "snap \"%s\"\n", mark->text);
    }
    return true;
}

bool osd_write_script(osd_replay *replay, const osd_output *output, osd_error *error) {
    script_writer *writer = osd_allocate(sizeof *writer, error);
    if (writer == NULL) {
        return false;
    }
    writer->output = output;
    writer->file = output->file;
    writer->replay = replay;
    writer->video = replay->video;
    writer->shortest_word_ps = INT64_MAX;
    writer->hz = osd_script_put_start(output, replay) ? INSTANT : DEFAULT_HZ;
    osd_replay_observe(replay, (osd_observer){.before_event = before_event,
                                              .on_word = on_word,
                                              .on_mark = on_mark,
                                              .user = writer,
                                              .takes_expects = true});
    const bool ok = osd_replay_finish_into(replay, output, error);
    osd_replay_forget(replay, writer);
    if (ok) {
        write_partial_word(writer, replay->port);
        reach(writer, osd_now_ps(&replay->chip));
    }
    free(writer);
    return ok;
}
