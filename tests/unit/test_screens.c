/* The screen finder, against what firmware really does. */
#include "emu/tools/screens/screens.h"
#include "tests/support/test.h"

#include <string.h>

#define ERASE "set RAMERS=1\nwait 1ms\n"

static FILE *script;
static osd_replay *replay;
static osd_screen_finder *finder;
static const osd_screen_list *list;

#define SAY(...) fprintf(script, __VA_ARGS__)

static void start_with(const char *lines) {
    script = fopen(test_path("s.osd"), "w");
    assert_non_null(script);
    fputs(lines, script);
}

static void start(void) {
    start_with("chip lc74789\nset INT=1 HP=40 VP=7 BLK=2 RV=1 DSPON=1\n");
}

static void say_clock(int row, int seconds) {
    SAY("print %d 16 \"%02d:%02d:%02d\"\n", row, seconds / 3600, seconds / 60 % 60, seconds % 60);
}

static void play(void) {
    osd_screen_finder_free(finder);
    osd_replay_close(replay);
    assert_int_equal(fclose(script), 0);
    osd_setup setup;
    osd_error error;
    osd_setup_init(&setup);
    replay = osd_replay_open(test_path("s.osd"), &setup, NULL, &error);
    assert_ok(replay != NULL, error);
    finder = osd_screen_finder_create(replay, &error);
    list = osd_screen_finder_run(finder, replay, &error);
    assert_ok(list != NULL, error);
}

/* `order` has each showing's screen, from 1. */
static void assert_order(const char *order) {
    play();
    char got[400] = "";
    for (size_t i = 0; i < list->showing_count; i++) {
        osd_append(got, sizeof got, i > 0 ? " %zu" : "%zu", list->showing[i].screen + 1);
    }
    assert_string_equal(got, order);
}

static void assert_cells(size_t number, osd_cell_motion motion, const char *wanted) {
    char got[400] = "";
    for (osd_region cells = {0}; osd_screen_next_cells(list->screen[number - 1], motion, &cells);) {
        osd_append(got, sizeof got, "%s%s", got[0] != '\0' ? ", " : "",
                   osd_cells_name(&cells).text);
    }
    assert_string_equal(got, wanted);
}

static void assert_row(size_t number, unsigned row, const char *text) {
    assert_contains(osd_text_of_row(&list->screen[number - 1]->chip, &replay->face.map, row).text,
                    text);
}

TEST(a_screen_drawn_row_by_row_counts_once_it_is_whole) {
    static const int pauses_ms[] = {17, 60, 150};
    for (size_t i = 0; i < OSD_COUNT(pauses_ms); i++) {
        start();
        SAY("print 0 0 \"PLAY\"\nwait 1s\n" ERASE);
        for (int row = 0; row < 6; row++) {
            SAY("wait %dms\nprint %d 0 \"ITEM %c\"\n", pauses_ms[i], row, 'A' + row);
        }
        SAY("wait 1s\n");
        assert_order("1 2");
        assert_row(2, 5, "ITEM F");
        assert_in_range(list->showing[0].to_ps, 1000 * OSD_MS, 1001 * OSD_MS);
    }
}

TEST(erasing_and_drawing_the_same_again_is_one_showing) {
    static const int times_ms[][2] = {{0, 16}, {20, 80}, {20, 980}};
    for (size_t i = 0; i < OSD_COUNT(times_ms); i++) {
        start();
        SAY("repeat 40\n" ERASE "wait %dms\nprint 3 3 \"AUTO TRACKING\"\nwait %dms\nend\n",
            times_ms[i][0], times_ms[i][1]);
        assert_order("1");
        assert_cells(1, OSD_CELL_CHANGING, "");
        assert_true(list->showing[0].from_ps < 25 * OSD_MS);
    }
}

TEST(what_is_written_while_the_display_is_off_is_no_screen) {
    start();
    SAY("print 0 0 \"ONE\"\nwait 2s\nset DSPON=0\nprint 0 0 \"HID\"\nwait 2s\n"
        "print 0 0 \"ONE\"\nset DSPON=1\nwait 2s\nreset\nwait 1s\n");
    assert_order("1 1");
    assert_in_range(list->showing[1].from_ps, 4000 * OSD_MS, 4001 * OSD_MS);
    assert_in_range(list->showing[1].to_ps, 6000 * OSD_MS, 6001 * OSD_MS);
}

TEST(a_clock_is_whole_though_its_hours_never_change_and_runs_through_screens) {
    start();
    for (int second = 0; second < 9; second++) {
        SAY("at %ds\nprint 0 0 \"%s\"\n", second + 1, second / 3 == 1 ? "STOP" : "PLAY");
        say_clock(0, 45296 + second);
    }
    SAY("wait 1s\nprint 0 16 \"CH 12 SP\"\nwait 1s\nprint 0 16 \"CH 13 SP\"\nwait 1s\n");
    assert_order("1 2 1 3 4");
    assert_cells(2, OSD_CELL_CHANGING, "row 0 columns 16-23");
    assert_cells(3, OSD_CELL_CHANGING, "");
    assert_row(2, 0, "12:34:59");
}

TEST(a_clock_is_found_when_each_tick_erases_and_redraws_the_screen) {
    start();
    for (int second = 0; second < 20; second++) {
        SAY("at %ds\n" ERASE "wait 20ms\nprint 0 0 \"PLAY\"\nwait 20ms\n", second + 1);
        say_clock(5, 3590 + second);
    }
    assert_order("1");
    assert_cells(1, OSD_CELL_CHANGING, "row 5 columns 16-23");
}

TEST(a_clock_of_minutes_with_a_blinking_colon_is_one_screen) {
    start();
    SAY("print 0 0 \"TIMER\"\n");
    for (int half = 0; half < 400; half++) {
        const int minutes = 778 + (half + 50) / 120;
        SAY("at %dms\nprint 1 0 \"%02d%c%02d\"\n", 10 + 500 * half, minutes / 60,
            half % 2 == 0 ? ':' : ' ', minutes % 60);
    }
    assert_order("1");
    assert_cells(1, OSD_CELL_CHANGING, "row 1 columns 0-4");
}

TEST(a_tape_counter_carries_at_any_speed_and_is_known_again_when_it_stands) {
    static const int ticks[][2] = {{700, 1}, {33, 1}, {40, 7}};
    for (size_t i = 0; i < OSD_COUNT(ticks); i++) {
        start();
        for (int tick = 0; tick < 120; tick++) {
            if (tick % 40 == 0) {
                SAY("print 0 0 \"STOP\"\nprint 11 10 \"%4d\"\nwait 2s\nprint 0 0 \"WIND\"\n",
                    960 + tick * ticks[i][1]);
            }
            SAY("print 11 10 \"%4d\"\nwait %dms\n", 960 + tick * ticks[i][1], ticks[i][0]);
        }
        assert_order("1 2 1 2 1 2");
        assert_cells(1, OSD_CELL_CHANGING, "row 11 columns 10-13");
    }
}

TEST(a_clock_is_found_in_a_rom_whose_map_is_not_known) {
    static const int lengths[] = {7, 30};
    for (size_t i = 0; i < OSD_COUNT(lengths); i++) {
        start();
        for (int second = 0; second < lengths[i]; second++) {
            SAY("at %ds\n80 00 90 1A 16 0B 23 FF 01 02 0A 03 04 0A %02X %02X\n", second + 1,
                second / 10, second % 10);
        }
        assert_order("1");
        assert_cells(1, OSD_CELL_CHANGING, "row 0 columns 5-12");
    }
}

TEST(each_place_of_a_cursor_is_a_screen_however_steadily_it_moves) {
    start();
    SAY("print 1 2 \"CLOCK\"\nprint 2 2 \"TIMER\"\nrepeat 4\n"
        "print 2 0 \" \"\nprint 1 0 \">\"\nwait 300ms\n"
        "print 1 0 \" \"\nprint 2 0 \">\"\nwait 300ms\nend\n");
    assert_order("1 2 1 2 1 2 1 2");
    start();
    SAY("repeat 4\nprint 1 2 \"CLOCK\" reverse\nprint 2 2 \"TIMER\"\nwait 500ms\n"
        "print 1 2 \"CLOCK\"\nprint 2 2 \"TIMER\" reverse\nwait 500ms\nend\n");
    assert_order("1 2 1 2 1 2 1 2");
}

TEST(a_cursor_that_the_firmware_blinks_makes_a_screen_only_when_it_moves) {
    start();
    SAY("print 1 2 \"CLOCK\"\nprint 2 2 \"TIMER\"\n");
    for (int row = 1; row <= 2; row++) {
        SAY("repeat %d\nprint %d 0 \">\"\nwait 400ms\nprint %d 0 \" \"\nwait 400ms\nend\n",
            row == 1 ? 4 : 1, row, row);
    }
    assert_order("1 2");
    assert_cells(2, OSD_CELL_BLINKING, "row 2 column 0");
    assert_row(2, 2, "> TIMER");
}

TEST(blinking_the_whole_display_is_one_showing) {
    start();
    SAY("print 0 0 \"NO TAPE\"\nrepeat 5\nwait 500ms\nset DSPON=0\nwait 500ms\nset DSPON=1\nend\n");
    assert_order("1");
}

TEST(a_setting_that_the_user_changes_makes_new_screens) {
    start();
    for (int channel = 1; channel <= 6; channel++) {
        SAY("print 0 0 \"CH %02d\"\nwait 1s\n", channel);
    }
    assert_order("1 2 3 4 5 6");
    start();
    SAY("repeat 3\nprint 0 0 \"SPEED SP\"\nwait 500ms\nprint 0 6 \"LP\"\nwait 500ms\nend\n");
    assert_order("1 2 1 2 1 2");
    start();
    static const int pauses_ms[] = {900, 400, 700, 350, 1200, 500, 800};
    for (size_t i = 0; i < OSD_COUNT(pauses_ms); i++) {
        SAY("print 0 0 \"START 20:%02zu\"\nwait %dms\n", i, pauses_ms[i]);
    }
    assert_order("1 2 3 4 5 6 7");
}

TEST(a_volume_bar_is_a_screen_at_each_level_where_it_rests) {
    start();
    for (int level = 1; level <= 30; level++) {
        SAY("print 9 0 \"VOL %02d %.*s\"\nwait %dms\n", level, (level + 1) / 2, "|||||||||||||||",
            level == 1 || level >= 29 ? 1000 : 50);
    }
    assert_order("1 2 3");
    assert_row(2, 9, "VOL 29");
}

TEST(a_meter_and_a_spinner_make_no_screens) {
    uint64_t seed = 1;
    start();
    SAY("print 0 0 \"LEVEL\"\n");
    for (int field = 0; field < 300; field++) {
        SAY("print 2 4 \"%-8.*s\"\nwait 1 field\n", (int)test_random(&seed, 9), "========");
    }
    SAY(ERASE "print 0 0 \"WAIT\"\n");
    for (int turn = 0; turn < 20; turn++) {
        SAY("print 0 5 \"%c\"\nwait 250ms\n", "|/-+"[turn % 4]);
    }
    assert_order("1 2");
    assert_cells(1, OSD_CELL_CHANGING, "row 2 columns 4-11");
    assert_cells(2, OSD_CELL_CHANGING, "row 0 column 5");
}

TEST(attributes_colour_and_place_make_new_screens_but_a_kind_of_space_does_not) {
    start();
    SAY("print 0 0 \"A\"\nwait 2s\nprint 0 0 \"A\" reverse\nwait 2s\nset PH=green\nwait 2s\n"
        "set HP=30\nwait 2s\nprint 5 0 \" \\x20\"\nset RN=1\nwait 2s\n");
    assert_order("1 2 3 4");
}

TEST(the_line_rom_shows_in_a_screen) {
    test_text_file("l.rom", "osdemu-line-rom 1\n000 |________________________|\n"
                            "030 |BATTERY~__~~~~~~~~~~~~~~|\n048 |TAPE~END~~~~~~~~~~~~~~~~|\n");
    start_with("chip lc7475\nline-rom l.rom\nset LINE1=0x30 LINE2=0x18 DSPON=1\n"
               "print 0 8 \"OK\"\nwait 2s\nprint 0 8 \"LO\"\nwait 2s\nset LINE1=0x48\nwait 2s\n"
               "set LINE1=0x30\nwait 2s\n");
    assert_order("1 2 3 2");
    assert_row(1, 0, "BATTERY OK");
    assert_row(2, 0, "BATTERY LO");
    assert_row(3, 0, "TAPE END");
}

TEST(a_trace_longer_than_the_log_keeps_its_counter_and_its_showings) {
    start();
    SAY("sclk instant\n");
    for (int frame = 0; frame < 40000; frame++) {
        SAY("print 0 0 \"%s %05d\"\nwait 40ms\n", frame / 10000 % 2 == 0 ? "PLAY" : "WIND", frame);
    }
    assert_order("1 2 1 2");
}

TEST(the_list_stops_at_its_limit_and_says_so) {
    start();
    for (int i = 0; i < OSD_MAX_SCREENS + 5; i++) {
        SAY("print 0 0 \"%c%c%c\"\nwait 1s\n", 'A' + i / 676, 'A' + i / 26 % 26, 'A' + i % 26);
    }
    play();
    assert_true(list->cut_short);
    assert_int_equal(list->count, OSD_MAX_SCREENS);
    assert_in_range(list->to_ps / OSD_MS / 1000, OSD_MAX_SCREENS, OSD_MAX_SCREENS + 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_screen_drawn_row_by_row_counts_once_it_is_whole),
        cmocka_unit_test(erasing_and_drawing_the_same_again_is_one_showing),
        cmocka_unit_test(what_is_written_while_the_display_is_off_is_no_screen),
        cmocka_unit_test(a_clock_is_whole_though_its_hours_never_change_and_runs_through_screens),
        cmocka_unit_test(a_clock_is_found_when_each_tick_erases_and_redraws_the_screen),
        cmocka_unit_test(a_clock_of_minutes_with_a_blinking_colon_is_one_screen),
        cmocka_unit_test(a_tape_counter_carries_at_any_speed_and_is_known_again_when_it_stands),
        cmocka_unit_test(a_clock_is_found_in_a_rom_whose_map_is_not_known),
        cmocka_unit_test(each_place_of_a_cursor_is_a_screen_however_steadily_it_moves),
        cmocka_unit_test(a_cursor_that_the_firmware_blinks_makes_a_screen_only_when_it_moves),
        cmocka_unit_test(blinking_the_whole_display_is_one_showing),
        cmocka_unit_test(a_setting_that_the_user_changes_makes_new_screens),
        cmocka_unit_test(a_volume_bar_is_a_screen_at_each_level_where_it_rests),
        cmocka_unit_test(a_meter_and_a_spinner_make_no_screens),
        cmocka_unit_test(attributes_colour_and_place_make_new_screens_but_a_kind_of_space_does_not),
        cmocka_unit_test(the_line_rom_shows_in_a_screen),
        cmocka_unit_test(a_trace_longer_than_the_log_keeps_its_counter_and_its_showings),
        cmocka_unit_test(the_list_stops_at_its_limit_and_says_so),
    };
    const int status = cmocka_run_group_tests(tests, NULL, NULL);
    osd_screen_finder_free(finder);
    osd_replay_close(replay);
    return status;
}
