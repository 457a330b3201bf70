/* Measures the serial port against the datasheet's least times. */
#include "emu/tools/check/checker.h"

#define SLOW_CYCLE_IN_LIMITS INT64_C(4)

void osd_forget_edges(osd_checker *checker) {
    checker->edges = (osd_edge_times){OSD_UNSEEN, OSD_UNSEEN, OSD_UNSEEN, OSD_UNSEEN,
                                      OSD_UNSEEN, OSD_UNSEEN, OSD_UNSEEN, OSD_UNSEEN};
}

bool osd_finding_span(const osd_finding *finding, osd_measured_span *span) {
    static const osd_pin ends[OSD_CHECK_ERASE_BUSY + 1][2] = {
        [OSD_CHECK_SCLK_WIDTH] = {OSD_PIN_SCLK, OSD_PIN_SCLK},
        [OSD_CHECK_CS_HIGH] = {OSD_PIN_CS, OSD_PIN_CS},
        [OSD_CHECK_CS_SETUP] = {OSD_PIN_CS, OSD_PIN_SCLK},
        [OSD_CHECK_CS_HOLD] = {OSD_PIN_SCLK, OSD_PIN_CS},
        [OSD_CHECK_SIN_SETUP] = {OSD_PIN_SIN, OSD_PIN_SCLK},
        [OSD_CHECK_SIN_HOLD] = {OSD_PIN_SCLK, OSD_PIN_SIN},
        [OSD_CHECK_WORD_TIME] = {OSD_PIN_SCLK, OSD_PIN_SCLK},
        [OSD_CHECK_WRITE_TIME] = {OSD_PIN_SCLK, OSD_PIN_SCLK},
        [OSD_CHECK_ERASE_BUSY] = {OSD_PIN_SCLK, OSD_PIN_SCLK}};
    const osd_finding time =
        finding->id == OSD_CHECK_UNPROVEN ? osd_unproven_time(*finding) : *finding;
    if (time.id == OSD_CHECK_GLITCH) {
        *span = (osd_measured_span){time.time_ps, time.time_ps + time.measured,
                                    (osd_pin)time.variant, (osd_pin)time.variant};
    } else if (time.id < OSD_COUNT(ends)) {
        *span = (osd_measured_span){time.time_ps - time.measured, time.time_ps, ends[time.id][0],
                                    ends[time.id][1]};
    } else {
        return false;
    }
    return true;
}

static void measure(osd_checker *checker, osd_check_id id, unsigned variant, int64_t since_ps,
                    unsigned least_ns) {
    const int64_t measured_ps = checker->now.time_ps - since_ps;
    if (measured_ps < least_ns * OSD_NS && since_ps != OSD_UNSEEN) {
        const bool slow =
            id == OSD_CHECK_SCLK_WIDTH && checker->now.time_ps - checker->edges.sclk_before_ps >=
                                              SLOW_CYCLE_IN_LIMITS * least_ns * OSD_NS;
        osd_report(checker, (osd_finding){.id = (uint8_t)id,
                                          .detail = slow ? OSD_CLOCK_SLOW : 0,
                                          .variant = (uint8_t)variant,
                                          .measured = (int32_t)measured_ps,
                                          .limit = (int32_t)(least_ns * OSD_NS)});
    }
}

static void time_cs(osd_checker *checker, const osd_limits *limits, bool high) {
    osd_edge_times *edges = &checker->edges;
    if (high) {
        measure(checker, OSD_CHECK_CS_HOLD, 0, edges->clock_ps, limits->t_h_cs_ns);
        edges->cs_rise_ps = checker->now.time_ps;
    } else {
        measure(checker, OSD_CHECK_CS_HIGH, 0, edges->cs_rise_ps, limits->t_w_cs_ns);
        edges->cs_fall_ps = checker->now.time_ps;
    }
    edges->sclk_edge_ps = edges->clock_ps = edges->word_start_ps = OSD_UNSEEN;
}

static void time_clock(osd_checker *checker, const osd_limits *limits, bool starts_word) {
    osd_edge_times *edges = &checker->edges;
    measure(checker, OSD_CHECK_CS_SETUP, 0, edges->cs_fall_ps, limits->t_su_cs_ns);
    measure(checker, OSD_CHECK_SIN_SETUP, 0, edges->sin_ps, limits->t_su_sin_ns);
    if (starts_word && !checker->cut) {
        measure(checker, OSD_CHECK_WORD_TIME, 0, edges->word_start_ps, limits->t_word_ns);
        measure(checker, OSD_CHECK_WRITE_TIME, 0, edges->clock_ps, limits->t_wt_ns);
        edges->word_start_ps = checker->now.time_ps;
    }
    edges->cs_fall_ps = edges->sin_ps = OSD_UNSEEN;
    edges->clock_ps = edges->unheld_ps = checker->now.time_ps;
}

/* In the chip's order: CS, then the data, then the clock. */
void osd_time_edges(osd_checker *checker, const osd_replay *replay, uint32_t pins) {
    const osd_limits *limits = &replay->setup.part->limits;
    const uint32_t changed = checker->meant_pins ^ pins;
    osd_edge_times *edges = &checker->edges;
    if ((changed & OSD_CS) != 0) {
        time_cs(checker, limits, (pins & OSD_CS) != 0);
    }
    if ((changed & OSD_SIN) != 0) {
        measure(checker, OSD_CHECK_SIN_HOLD, 0, edges->unheld_ps, limits->t_h_sin_ns);
        edges->unheld_ps = OSD_UNSEEN;
        edges->sin_ps = checker->now.time_ps;
    }
    /* While CS is high, the clock may be serving a faster device. */
    if ((changed & OSD_SCLK) != 0 && (pins & OSD_CS) == 0) {
        const bool rises = (pins & OSD_SCLK) != 0;
        measure(checker, OSD_CHECK_SCLK_WIDTH, rises ? OSD_SCLK_LOW : OSD_SCLK_HIGH,
                edges->sclk_edge_ps, limits->t_w_sclk_ns);
        edges->sclk_before_ps =
            edges->sclk_edge_ps != OSD_UNSEEN ? edges->sclk_edge_ps : checker->now.time_ps;
        edges->sclk_edge_ps = checker->now.time_ps;
        if (rises) {
            time_clock(checker, limits, replay->port->bits == 0);
        }
    }
}

bool osd_word_keeps_times(const osd_replay *replay, const osd_clocked_word *word) {
    const osd_limits *limits = &replay->setup.part->limits;
    return word->half_ps >= limits->t_w_sclk_ns * OSD_NS &&
           word->half_ps >= limits->t_su_sin_ns * OSD_NS &&
           word->half_ps >= limits->t_h_sin_ns * OSD_NS;
}

/* Only the first bit is measured from what came before the word. */
void osd_time_word(osd_checker *checker, const osd_replay *replay, const osd_clocked_word *word) {
    const osd_limits *limits = &replay->setup.part->limits;
    osd_edge_times *edges = &checker->edges;
    checker->now.time_ps = word->first.time_ps;
    /* Straight after another word, the clock's width and SIN's times are as long as in this one. */
    if (edges->sclk_edge_ps == OSD_UNSEEN || edges->sclk_edge_ps != edges->clock_ps ||
        (checker->meant_pins & OSD_SCLK) == 0 ||
        word->first.time_ps - edges->clock_ps < word->half_ps || edges->sin_ps != OSD_UNSEEN) {
        osd_time_edges(checker, replay, word->first.pins);
        checker->meant_pins = word->first.pins;
        checker->now.time_ps += word->half_ps;
        osd_time_edges(checker, replay, word->first.pins | OSD_SCLK);
    } else {
        checker->now.time_ps += word->half_ps;
        time_clock(checker, limits, true);
    }
    const osd_event last = osd_last_edge(word);
    checker->now.time_ps = last.time_ps;
    edges->sclk_before_ps = last.time_ps - word->half_ps;
    edges->sclk_edge_ps = edges->clock_ps = edges->unheld_ps = last.time_ps;
    checker->meant_pins = last.pins;
}
