/* Each rule of the checker, on both sides of its limit. */
#include "emu/base/array.h"
#include "emu/tools/check/check.h"
#include "tests/support/rig.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define CLEARED "set RAMERS=1\nwait 1ms\n"
#define SHOWN CLEARED "set HP=37 VP=7 DSPON=1\n"

typedef struct verdict {
    char faults[256]; /* ids and counts: "cs-hold*2 " */
    char notes[512];  /* " tearing cell-fetch " */
    osd_finding_group first;
    osd_finding occurrence[4096];
    size_t occurrences;
} verdict;

static void keep(void *user, const osd_finding *finding) {
    verdict *result = user;
    assert_true(result->occurrences < OSD_COUNT(result->occurrence));
    result->occurrence[result->occurrences++] = *finding;
}

/* `resolution_ps` is set only at the end, as a reader that infers it does. */
static const verdict *judge(osd_replay *replay, int64_t resolution_ps) {
    static verdict result;
    result = (verdict){.notes = " "};
    osd_error error;
    osd_checker *checker = osd_checker_create(replay, 0, keep, &result, &error);
    assert_ok(checker != NULL && osd_checker_run(checker, replay, &error), error);
    replay->trace->resolution_ps = resolution_ps;
    size_t count;
    const osd_finding_group *group = osd_checker_groups(checker, replay, &count);
    for (size_t i = 0; i < count; i++) {
        const osd_check_id id = (osd_check_id)group[i].first.id;
        if (osd_check_is_note(id)) {
            osd_append(result.notes, sizeof result.notes, "%s ",
                       id == OSD_CHECK_GUESS ? osd_guess_name((osd_guess)group[i].first.variant)
                                             : osd_check_name(id));
        } else {
            osd_append(result.faults, sizeof result.faults, "%s*%" PRIu64 " ", osd_check_name(id),
                       group[i].count);
        }
        result.first = i == 0 ? group[i] : result.first;
    }
    osd_checker_free(checker);
    return &result;
}

static const verdict *check(const char *part, const char *script) {
    return judge(rig_open("chip %s\n%s", part, script)->replay, 0);
}

/* The times of a transfer of two words, in nanoseconds. */
typedef struct shape {
    int cs_high, cs_setup, low, high, sin_setup, gap, cs_hold;
} shape;

static const shape legal = {1000, 200, 300, 300, 300, 1000, 2000};

/* Sends A0 55 after an empty transfer. SIN changes `sin_setup` before each rising edge. */
static const verdict *check_shape(shape times, int64_t resolution_ps) {
    char script[4000] = "wait 9us\npin SCLK 0 SIN 0\nwait 1us\npin CS 0\nwait 1us\npin CS 1\n";
    osd_append(script, sizeof script, "wait %dns\npin CS 0\nwait %dns\n", times.cs_high,
               times.cs_setup);
    for (unsigned bit = 1; bit < 16; bit++) {
        const int period = bit == 8 ? times.gap : times.high + times.low;
        const int sin_at = period - times.sin_setup;
        const unsigned level = 0x55A0U >> bit & 1;
        if (sin_at >= times.high) {
            osd_append(script, sizeof script,
                       "pin SCLK 1\nwait %dns\npin SCLK 0\nwait %dns\npin SIN %u\nwait %dns\n",
                       times.high, sin_at - times.high, level, times.sin_setup);
        } else {
            osd_append(script, sizeof script,
                       "pin SCLK 1\nwait %dns\npin SIN %u\nwait %dns\npin SCLK 0\nwait %dns\n",
                       sin_at, level, times.high - sin_at, period - times.high);
        }
    }
    osd_append(script, sizeof script, "pin SCLK 1\nwait %dns\npin CS 1\n", times.cs_hold);
    return judge(rig_open("chip lc74789\n%s", script)->replay, resolution_ps);
}

TEST(each_time_may_equal_its_limit_and_not_fall_a_nanosecond_short) {
    /* SIN changes before bits 5, 6 and 7 of A0, and bits 1 to 7 of 55. */
    static const struct {
        shape at_limit, short_of_it;
        const char *faults;
        int limit_ns;
    } cases[] = {
        {{1000, 200, 200, 400, 200, 1000, 2000},
         {1000, 200, 199, 400, 200, 1000, 2000},
         "sclk-width*14 ",
         200},
        {{1000, 200, 400, 200, 200, 1000, 2000},
         {1000, 200, 400, 199, 200, 1000, 2000},
         "sclk-width*15 ",
         200},
        {{1000, 200, 300, 300, 300, 1000, 2000},
         {999, 200, 300, 300, 300, 1000, 2000},
         "cs-high*1 ",
         1000},
        {{1000, 200, 300, 300, 300, 1000, 2000},
         {1000, 199, 300, 300, 300, 1000, 2000},
         "cs-setup*1 ",
         200},
        {{1000, 200, 300, 300, 300, 1000, 2000},
         {1000, 200, 300, 300, 300, 1000, 1999},
         "cs-hold*1 ",
         2000},
        {{1000, 200, 300, 300, 200, 1000, 2000},
         {1000, 200, 300, 300, 199, 1000, 2000},
         "sin-setup*10 ",
         200},
        {{1000, 200, 300, 300, 400, 1000, 2000},
         {1000, 200, 300, 300, 401, 1000, 2000},
         "sin-hold*10 ",
         200},
        {{1000, 200, 200, 200, 200, 1400, 2000},
         {1000, 200, 200, 200, 200, 1399, 2000},
         "word-time*1 ",
         4200},
        {{1000, 200, 300, 300, 300, 1000, 2000},
         {1000, 200, 300, 300, 300, 999, 2000},
         "write-time*1 ",
         1000},
    };
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        assert_string_equal(check_shape(cases[i].at_limit, 0)->faults, "");
        const verdict *result = check_shape(cases[i].short_of_it, 0);
        assert_string_equal(result->faults, cases[i].faults);
        assert_int_equal(result->first.first.limit, cases[i].limit_ns * OSD_NS);
        assert_int_equal(result->first.first.measured, (cases[i].limit_ns - 1) * OSD_NS);
    }
}

TEST(a_limit_is_broken_only_if_one_more_sample_would_not_reach_it) {
    shape times = legal;
    times.cs_hold = 1500;
    assert_string_equal(check_shape(times, 250 * OSD_NS)->faults, "cs-hold*1 ");
    assert_string_equal(check_shape(times, 500 * OSD_NS)->faults, "");
    /* 23 samples at 12 MHz, in a file that rounds to nanoseconds: 24 are exactly 2 us. */
    times.cs_hold = 1916;
    assert_string_equal(check_shape(times, 83333)->faults, "");
    times.cs_hold = 1833;
    assert_string_equal(check_shape(times, 83333)->faults, "cs-hold*1 ");
}

TEST(a_period_that_is_known_late_still_gives_the_right_first_time_and_count) {
    char script[1024] = "chip lc74789\nwait 10us\npin CS 0\n";
    static const int highs_ns[] = {900, 700, 950, 300, 600, 800};
    for (size_t i = 0; i < OSD_COUNT(highs_ns); i++) {
        osd_append(script, sizeof script, "at %zuus\npin CS 1\nwait %dns\npin CS 0\n", 20 + 10 * i,
                   highs_ns[i]);
    }
    const verdict *result = judge(rig_open("%s", script)->replay, 200 * OSD_NS);
    assert_string_equal(result->faults, "cs-high*3 ");
    assert_int_equal(result->first.first.time_ps, 30700 * OSD_NS);
    assert_int_equal(result->first.worst.measured, 300 * OSD_NS);
    assert_int_equal(result->first.last_ps, 60600 * OSD_NS);
    size_t proven = 0;
    for (size_t i = 0; i < result->occurrences; i++) {
        osd_finding found = result->occurrence[i];
        assert_true(osd_finding_proven(&found, 200 * OSD_NS)); /* a script's own times are exact */
        found.period_ps = OSD_TRACE_PERIOD;
        proven += osd_finding_proven(&found, 200 * OSD_NS);
    }
    assert_int_equal(result->occurrences, 6);
    assert_int_equal(proven, 3);
}

TEST(the_lc7475_needs_ten_microseconds_a_word) {
    const char *format = "chip lc7475\nwait 1us\npin CS 0 SIN 0\nrepeat 2\nrepeat 16\npin SCLK 0\n"
                         "wait 250ns\npin SCLK 1\nwait 250ns\nend\nwait ";
    assert_string_equal(judge(rig_open("%s2000ns\nend", format)->replay, 0)->faults, "");
    assert_string_equal(judge(rig_open("%s1999ns\nend", format)->replay, 0)->faults,
                        "word-time*1 ");
}

TEST(a_clock_for_another_device_is_not_measured) {
    assert_string_equal(check("lc74789",
                              "wait 1us\nrepeat 9\npin SCLK 0 SIN 0\nwait 9ns\npin SCLK 1 SIN 1\n"
                              "wait 9ns\nend\nA0 07")
                            ->faults,
                        "");
}

TEST(each_protocol_fault_is_told_from_its_legal_neighbour) {
    static const struct {
        const char *part, *fine, *faulty, *faults;
        int measured, limit;
    } cases[] = {
        {"lc74789", "pin CS 0\nA0\nwait 2us\npin CS 1",
         "pin CS 0\nA0\nwait 1us\npin SCLK 0\nwait 1us\npin SCLK 1\nwait 2us\npin CS 1",
         "partial-word*1 ", 1, 8},
        {"lc74789", "8B 17 90 41", "8C 00 90 41", "bad-address*1 ", 12, 11},
        {"lc74760", "80 17", "80 18", "bad-address*1 ", 24, 23},
        {"lc7475", "00BF 0000", "00BF 0000 0000 0000", "bad-address*2 ", 0xC0, 0xBF},
        {"lc7475", "00B0 05E8", "00B0 0600", "bad-address*1 ", 0x600, 0x5FF},
        {"lc74763", "90 7F FE FF", "90 80 FD", "bad-code*2 ", 0x80, 0x7F},
        {"lc74760", "90 7F", "90 FF", "bad-code*1 ", 0xFF, 0x7F},
        {"lc74789", "91 80", "92 80", "reserved-bits*1 ", 0x02, 0},
        {"lc74760", "A0 3F", "A0 7F", "reserved-bits*1 ", 0x40, 0},
        {"lc7475", "00BE 0458", "00BE 1000", "reserved-bits*1 ", 0x1000, 0},
        {"lc7475", "0000 00C1", "0000 0141", "reserved-bits*1 ", 0x100, 0},
        {"lc74780", "C0 00", "C8 00", "test-mode*1 ", 1, 0},
        {"lc74763", "C8 00", "D0 40", "test-mode*1 ", 1, 0},
        /* RAMERS acts at 9 us; the character at 36 us plus the wait. */
        {"lc74789", "C4 00\nwait 473us\n90 41", "C4 00\nwait 472us\n90 41", "erase-busy*1 ",
         499000000, 500000000},
        {"lc74789", SHOWN "C0 00\nC4 00", SHOWN "C4 01", "erase-display-on*1 ", 1, 0},
        {"lc74789", "C4 00\nwait 500us\nC0 01", "C4 00\nC0 01", "erase-display-on*1 ", 1, 0},
        {"lc74789", "C1 00\nA0 07", "C1 00 A0 07", "write-after-reset*2 ", 1, 0},
        {"lc7475", "00BE 0020", "00BE 0020 0000", "write-after-reset*1 ", 1, 0},
        {"lc74789", "reset\nA0 07", "pin RST 0\nA0 07", "write-after-reset*2 ", 1, 0},
        {"lc74789", SHOWN, "set HP=37 VP=7 DSPON=1\nprint 0 0 \"AB\"", "unwritten-cell*1 ", 286, 0},
        /* The reset comes 253 us after RAMERS acts, when 145 of the 288 cells are swept. */
        {"lc74789", "C4\nwait 500us\nreset\nset DSPON=1",
         "C4\nwait 250us\nreset\nset HP=37 DSPON=1", "unwritten-cell*1 ", 288 - 145, 0},
        /* Double width leaves room for 14 or 15 cells. */
        {"lc74789", SHOWN "set HS1=1\nprint 0 20 \"\\xFE\\xFF\"",
         SHOWN "set HS1=1\nprint 0 20 \"\\x02\\x02\"", "off-screen*1 ", 2, 0},
        /* The first cell spans dots 63 to 74, and blanking ends at 9.4 us, in dot 65. */
        {"lc74789", SHOWN "set HP=15\nprint 0 0 \"\\x01\"", SHOWN "set HP=15\nprint 0 0 \"\\x02\"",
         "off-screen*1 ", 1, 0},
        {"lc74789", "crystal 14.318MHz\nwait 1s\nset FS=1", "crystal 14.318MHz\nset INT=1",
         "crystal-mismatch*1 ", 14318000, 7159091},
    };
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        assert_string_equal(check(cases[i].part, cases[i].fine)->faults, "");
        const verdict *result = check(cases[i].part, cases[i].faulty);
        assert_string_equal(result->faults, cases[i].faults);
        assert_int_equal(result->first.first.measured, cases[i].measured);
        assert_int_equal(result->first.first.limit, cases[i].limit);
    }
}

TEST(only_a_picture_that_lasts_a_field_is_judged) {
    const char *start = CLEARED "print 0 0 \"\\x02\"\nset DSPON=1\n";
    char script[256];
    snprintf(script, sizeof script, "%swait 5ms\nset HP=37 VP=7", start);
    assert_string_equal(check("lc74789", script)->faults, "");
    snprintf(script, sizeof script, "%swait 25ms\nset HP=37 VP=7", start);
    assert_string_equal(check("lc74789", script)->faults, "off-screen*1 ");
    snprintf(script, sizeof script, "%srepeat 60\n80 00\nwait 1ms\nend\nset HP=37 VP=7", start);
    const verdict *result = check("lc74789", script);
    assert_string_equal(result->faults, "off-screen*1 ");
    assert_true(result->first.first.time_ps < 2 * OSD_MS); /* when DSPON was set */
}

/* Row 2 is lines 70 to 87 with VP=7, and a line is 63.6 us. */
TEST(a_change_tears_only_under_the_beam) {
    assert_string_equal(check("lc74789", SHOWN "at 4.8ms\nprint 2 0 \"A\"")->notes,
                        " tearing cell-fetch ");
    assert_string_equal(check("lc74789", SHOWN "at 4.8ms\nprint 3 0 \"A\"")->notes, " ");
    assert_string_equal(check("lc74789", SHOWN "print 2 0 \"A\"\nat 4.8ms\nprint 2 0 \"A\"")->notes,
                        " ");
    assert_string_equal(check("lc74789", CLEARED "set VP=7\nat 4.8ms\nprint 2 0 \"A\"")->notes,
                        " ");
}

#define TEXT SHOWN "print 1 1 \"\\x02\"\n"
#define MARKED(attributes) SHOWN "print 1 1 \"\\x02\" " attributes "\n"
#define LC7475_TEXT "set HP=20 VP=14 DSPON=1\n0000 0082\n"

static const struct {
    const char *guess, *part, *start, *rests_on_it, *does_not;
} guessed[] = {
    {"address-wrap", "lc74789", "8B 17 90 41\n", "90 42", "80 00 90 42"},
    {"bad-address", "lc74789", "8C 00\n", "90 41", "80 00 90 41"},
    {"reset-stops-erase", "lc74789", "C4 00\n", "reset", "wait 1ms\nreset"},
    {"reset-stops-erase", "lc74789", "C4 00\n", "C1 00", "wait 1ms\nC1 00"},
    {"power-on-ram", "lc74789", "", "set DSPON=1", SHOWN},
    {"lc74763-high-codes", "lc74763", SHOWN, "90 82", "90 FE"},
    {"lc7475-high-addresses", "lc7475", "", "00C0 0000", "00AF 0000"},
    {"lc7475-past-the-end", "lc7475", LC7475_TEXT, "",
     "set LINE8=24 LINE9=24 LINE10=24 LINE11=24 LINE12=24"},
    {"lc7475-transparent", "lc7475", LC7475_TEXT, "0001 007F", ""},
    {"undefined-standards", "lc74789", TEXT, "set NP=6", "set NP=2"},
    {"undefined-standards", "lc74760", TEXT, "pin 525/625 1", "pin 525/625 1 NTSC/PAL 1"},
    {"vco-dots", "lc74760", "", TEXT, SHOWN},
    {"afc-origin", "lc74763", "", TEXT, "h-origin 70\nv-origin 20\n" TEXT},
    {"cell-fetch", "lc74789", SHOWN "at 4.8ms\n", "print 2 0 \"A\"", ""},
    {"line-latch", "lc74789", TEXT, "at 4.8ms\nset HP=38", "at 17ms\nset HP=38"},
    {"vp-compare", "lc74789", TEXT, "at 4.8ms\nset VP=8", "at 17ms\nset VP=8"},
    {"field-latch", "lc74789", "", TEXT "set INT=1", "set INT=1\n" TEXT},
    {"lc7475-duty", "lc7475", LC7475_TEXT, "set FL=1", "set FL=0"},
    {"blink-hidden", "lc74789", MARKED("blink") "set BK0=1\n", "set BLK=3", "set BLK=2"},
    {"rounding", "lc74760", TEXT "set RND=1\n", "set SZ2=1", "set SZ1=1"},
    {"highlight", "lc74760", MARKED("at2"), "set ATS=0", "set ATS=1"},
    {"egl", "lc74789", TEXT "set EGL=1\n", "set BLK=2", "set BLK=3"},
    {"dislin", "lc74789", "set INT=1 DISLIN=1\n", "set LNA=11", "set LNA=10"},
    {"line-background", "lc74789", "set LNA=1\n", "set INT=1", ""},
    {"reversed-on-line", "lc74789", MARKED("reverse") "set INT=1 RV=1 LNBSEL=1\n", "set LNB=2",
     "set LNB=3"},
    {"bcol-11", "lc74760", "set INT=1\n", "set BCOL=3", "set BCOL=2"},
    {"lc74780-2fsc", "lc74780", "set INT=1\n", "set PH=4", "set PH=3"},
    {"secam-grey", "lc74760", "set MOD=1\n", "set INT=1", ""},
    {"half-internal", "lc74789", "", "set HLFINT=1", "set INT=1"},
    {"v-edge", "lc74789", TEXT "set VNPSEL=1\n", "", "set INT=1"},
    {"v-mask", "lc74789", TEXT "set CTL3=1\npin SEPIN 0\nwait 9us\npin SEPIN 1\n",
     "wait 9us\npin SEPIN 0", "wait 16ms\npin SEPIN 0"},
    {"frame-input", "lc74789", TEXT "set CTL3=1\n", "set SEL1=1\npin SEPIN 0", "pin SEPIN 0"},
    {"cvcr-source", "lc74763", TEXT, "set MOD=SECAM", "set MOD=PAL"},
    {"cvcr-period", "lc74789", TEXT, "set CINCTL=1", ""},
    {"erase-code", "lc74760", TEXT, "set BLK=3", "set BLK=2"},
    {"erase-code", "lc74780", TEXT "set BLK=3\n", "", "set BLK2=1"},
    {"erase-code", "lc74763", "", TEXT "set BLK=3", "reading erase-code=space\n" TEXT "set BLK=3"},
    {"erase-while-shown", "lc74789", "", "C0 01\nC4 01", "C0 00\nC4 00"},
    {"lc7475-reset-lines", "lc7475", "", LC7475_TEXT, "00B0 0000\n" LC7475_TEXT},
    {"lc7475-reset-lines", "lc7475", "00B0 0000\n", "set SYSRST=1\n" LC7475_TEXT, LC7475_TEXT},
    {"lc7475-ram-pointer", "lc7475", LC7475_TEXT "0018 0002\n", "set HSZ1=1", ""},
    {"lc7475-cboff", "lc7475", "set EXT=1\n", "set CBOFF=1", "set BCOL=1"},
    {"lc74763-blk-order", "lc74763", TEXT, "set BLK=1", "set BLK=3"},
    {"lc74760-borrowed", "lc74760", TEXT, "set SZ2=1", "set SZ1=1"},
    {"lc74760-borrowed", "lc74760", TEXT, "pin NTSC/PAL 1", "set MOD=PAL-M"},
    {"lc74780-borrowed", "lc74780", "set INT=1\n", "", "set BCL=1"},
    {"provisional-part", "lc74776", SHOWN, "90 02", ""},
};

static bool notes_guess(size_t index, const char *ending) {
    char script[512];
    char word[64];
    snprintf(script, sizeof script, "%s%s", guessed[index].start, ending);
    snprintf(word, sizeof word, " %s ", guessed[index].guess);
    return strstr(check(guessed[index].part, script)->notes, word) != NULL;
}

TEST(a_guess_is_noted_only_where_the_picture_rests_on_it) {
    char tried[2048] = "";
    for (size_t i = 0; i < OSD_COUNT(guessed); i++) {
        if (!notes_guess(i, guessed[i].rests_on_it) || notes_guess(i, guessed[i].does_not)) {
            fail_msg("%s", guessed[i].guess);
        }
        osd_append(tried, sizeof tried, "%s ", guessed[i].guess);
    }
    for (unsigned guess = 0; guess < OSD_GUESSES; guess++) {
        assert_contains(tried, osd_guess_name((osd_guess)guess));
    }
    assert_string_equal(check("lc74789", TEXT)->notes, " ");
}

static void read_page(const char *path, char *page, size_t size) {
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    page[fread(page, 1, size - 1, file)] = '\0';
    fclose(file);
}

/* A guess that no picture can show is listed as such in docs/check.md. */
TEST(the_guesses_are_the_g_rows_of_the_accuracy_page) {
    static char accuracy[1 << 16];
    static char manual[1 << 16];
    read_page(OSD_SOURCE_DIR "/docs/accuracy.md", accuracy, sizeof accuracy);
    read_page(OSD_SOURCE_DIR "/docs/check.md", manual, sizeof manual);
    char ours[2048] = "";
    char text[128];
    for (unsigned guess = 0; guess < OSD_GUESSES; guess++) {
        snprintf(text, sizeof text, "| `%s` | G |", osd_guess_name((osd_guess)guess));
        assert_contains(accuracy, text);
        osd_append(ours, sizeof ours, "`%s`", osd_guess_name((osd_guess)guess));
    }
    const char *left_out = strstr(manual, "are never noted");
    assert_non_null(left_out);
    for (const char *row = accuracy; (row = strstr(row + 1, "\n| `")) != NULL;) {
        const char *end = strchr(row + 4, '`');
        assert_non_null(end);
        snprintf(text, sizeof text, "%.*s", (int)(end - row - 2), row + 3);
        if (strncmp(end, "` | G |", 7) == 0 && strstr(ours, text) == NULL) {
            assert_contains(left_out, text);
        }
    }
    for (unsigned id = 0; id < OSD_CHECK_IDS; id++) {
        snprintf(text, sizeof text, "| `%s` |", osd_check_name((osd_check_id)id));
        assert_contains(manual, text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_time_may_equal_its_limit_and_not_fall_a_nanosecond_short),
        cmocka_unit_test(a_limit_is_broken_only_if_one_more_sample_would_not_reach_it),
        cmocka_unit_test(a_period_that_is_known_late_still_gives_the_right_first_time_and_count),
        cmocka_unit_test(the_lc7475_needs_ten_microseconds_a_word),
        cmocka_unit_test(a_clock_for_another_device_is_not_measured),
        cmocka_unit_test(each_protocol_fault_is_told_from_its_legal_neighbour),
        cmocka_unit_test(only_a_picture_that_lasts_a_field_is_judged),
        cmocka_unit_test(a_change_tears_only_under_the_beam),
        cmocka_unit_test(a_guess_is_noted_only_where_the_picture_rests_on_it),
        cmocka_unit_test(the_guesses_are_the_g_rows_of_the_accuracy_page),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
