/* The parts of `expect`, `snap` and `ignore` that name the screens shown so far. Finding those is
 * left to whoever takes the statement's mark. */
#include "emu/script/statements.h"

#include <ctype.h>

#define ONE "screen NUMBER or screen \"TEXT\""
#define ALL "expect screens COUNT, or expect screens in order and then numbers or texts"
#define SETTLE "ignore screens under TIME"

enum {
    MAX_NUMBER = 1000000
};

static osd_screen_test *begin_test(osd_script *script, osd_screen_test_kind kind) {
    script->screen_test.kind = kind;
    script->screen_test.term_count = 0;
    script->screen_test.failure = NULL;
    script->mark.kind = OSD_MARK_SCREENS;
    script->mark.screens = &script->screen_test;
    return &script->screen_test;
}

static bool take_term(osd_screen_test *test, osd_arguments *words, const char *usage,
                      osd_error *error) {
    if (test->term_count == OSD_MAX_SCREEN_TERMS) {
        return osd_fail(error, "the limit is %d screens or texts in a line; name fewer",
                        OSD_MAX_SCREEN_TERMS);
    }
    osd_screen_term *term = &test->term[test->term_count++];
    *term = (osd_screen_term){0};
    if (!osd_arguments_left(words) ||
        (!words->at->quoted && !isdigit((unsigned char)words->at->text[0]))) {
        return osd_fail(error, "the screen is not named, or its text is not in quotes; write %s",
                        usage);
    }
    if (!words->at->quoted) {
        return osd_take_integer(words, usage, "screen", MAX_NUMBER, &term->number, error) &&
               (term->number > 0 || osd_fail(error, "screens count from 1; write screen 1"));
    }
    term->text = words->at++->text;
    osd_row_letters letters;
    return osd_read_letters(term->text, 0, &letters, error) &&
           (letters.count > 0 || osd_fail(error, "the text is empty; write %s", usage));
}

bool osd_take_screen(osd_script *script, osd_arguments *words, osd_screen_test_kind kind,
                     osd_error *error) {
    osd_screen_test *test = begin_test(script, kind);
    do {
        if (!take_term(test, words, ONE, error)) {
            return false;
        }
    } while (test->term[0].text != NULL && osd_arguments_left(words) && words->at->quoted);
    return true;
}

bool osd_run_expect_screens(osd_script *script, osd_arguments *words, osd_error *error) {
    if (!osd_take_keyword(words, "in") || !osd_take_keyword(words, "order")) {
        osd_screen_test *test = begin_test(script, OSD_SCREENS_COUNT);
        osd_take_keyword(words, "=");
        return osd_take_integer(words, ALL, "count", MAX_NUMBER, &test->count, error) &&
               osd_take_nothing(words, ALL, error);
    }
    osd_screen_test *test = begin_test(script, OSD_SCREENS_ORDER);
    do {
        if (!take_term(test, words, ALL, error)) {
            return false;
        }
    } while (osd_arguments_left(words));
    return true;
}

bool osd_run_ignore_screens(osd_script *script, osd_arguments *words, osd_error *error) {
    osd_label time;
    if (!osd_take_keyword(words, "under")) {
        return osd_fail(error, "something is missing; write " SETTLE);
    }
    if (script->bus.now_ps > 0) {
        return osd_fail(error, "this holds for the whole script; move it up, to just below the "
                               "board's settings");
    }
    return osd_take_quantity(words, SETTLE, &time, error) &&
           osd_parse_settle(time.text, &begin_test(script, OSD_SCREENS_SETTLE)->settle_ps, error);
}
