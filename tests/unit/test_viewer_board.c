/* Never quitting to go on: options, files, the character map, changes to try, and other hosts. */
#include "emu/font/map_file.h"
#include "tests/support/viewer_rig.h"

#include <sys/stat.h>

#define SCREEN "chip lc74789\nset INT=1 PH=blue HP=37 VP=7 DSPON=1\n"

static osd_error error;

static const char *row_text(unsigned row) {
    static osd_row_text text;
    text = osd_text_of_row(viewer_chip(app), &viewer_face(app)->map, row);
    return text.text;
}

static const char *command_line(void) {
    viewer_act(app, 'k');
    return clipboard;
}

static bool picture_is_red(void) {
    const uint8_t *pixel = osd_image_at(app->display->image, 20, 400);
    return pixel[0] > 2 * pixel[2];
}

TEST(a_capture_with_no_chip_asks_for_one_and_forgets_it_with_the_file) {
    launch((viewer_options){.path = EXAMPLE("vcr.sr")});
    assert_true(shows("Which chip is on the board?", VIEWER_BLUE));
    assert_true(shows("13 of 13 transfers fit", VIEWER_DIM));
    assert_true(shows("LC74788", VIEWER_TEXT) && shows("provisional", VIEWER_DIM));
    press(VIEWER_KEY_ESCAPE);
    click_on("choose…", VIEWER_TEXT);
    click_on("LC74780", VIEWER_TEXT);
    assert_null(viewer_error(app));
    assert_string_equal(viewer_part(app)->name, "LC74780");
    assert_contains(command_line(), "vcr.sr --chip lc74780");
    viewer_drop_file(app, test_text_file("bad.osd", "nonsense\n"));
    settle();
    click_on("go back", VIEWER_TEXT);
    assert_contains(command_line(), "vcr.sr --chip lc74780");
    viewer_drop_file(app, EXAMPLE("lc7475-camera.osd"));
    settle();
    assert_string_equal(viewer_part(app)->name, "LC7475");
}

/* Two chips share a bus. D0 selects the one that is sent HP=40, and D1 the one with HP=9. */
static const char *two_chips(void) {
    static char vcd[1 << 16];
    snprintf(
        vcd, sizeof vcd,
        "$timescale 1us $end\n$var wire 1 a D0 $end\n$var wire 1 b D1 $end\n"
        "$var wire 1 c D2 $end\n$var wire 1 d D3 $end\n$enddefinitions $end\n#0\n1a\n1b\n1c\n0d\n");
    for (int transfer = 0; transfer < 20; transfer++) {
        int us = 100 + transfer * 100;
        osd_append(vcd, sizeof vcd, "#%d\n0%c\n", us, 'a' + transfer % 2);
        for (int bit = 0; bit < 16; bit++, us += 4) {
            osd_append(vcd, sizeof vcd, "#%d\n0c\n%dd\n#%d\n1c\n", us + 2,
                       (transfer % 2 == 0 ? 0x28B0 : 0x09B0) >> bit & 1, us + 4);
        }
        osd_append(vcd, sizeof vcd, "#%d\n1%c\n", us + 6, 'a' + transfer % 2);
    }
    return test_text_file("two.vcd", vcd);
}

TEST(channels_in_doubt_are_asked_for_and_can_be_changed_later) {
    launch((viewer_options){.path = two_chips(), GIVEN({"chip", "lc74789"}), .inspector = true});
    assert_true(shows("Which channel is CS?", VIEWER_BLUE));
    click_on("D1", VIEWER_TEXT);
    press(VIEWER_KEY_END);
    assert_int_equal(osd_get_register(viewer_chip(app), "HP"), 9);
    press('b');
    click_on("D1 ", VIEWER_TEXT);
    click_on("D0", VIEWER_TEXT);
    assert_int_equal(osd_get_register(viewer_chip(app), "HP"), 40);
    assert_contains(command_line(), "--chip lc74789 --cs D0");
}

TEST(the_advice_of_a_warning_is_a_button) {
    launch((viewer_options){.path = test_text_file("late.osd", "chip lc74789\nprint 0 0 \"A\"\n")});
    click_on("assume-init", VIEWER_TEXT);
    assert_int_equal(osd_get_register(viewer_chip(app), "DSPON"), 1);
    assert_false(shows("DSPON was never set", VIEWER_AMBER));
    launch(
        (viewer_options){.path = test_text_file("msb.txt", "0D 14\n05 E0\n03 84\n01 00 09 82 42\n"),
                         GIVEN({"chip", "lc74789"}, {"assume-init", ""})});
    click_on("bit-order msb", VIEWER_TEXT);
    press(VIEWER_KEY_END);
    assert_contains(row_text(0), "AB");
}

TEST(the_board_sets_readings_video_and_any_other_option) {
    inspect(SCREEN "print 0 0 \"A\"\nwait 1s\n", 500 * OSD_MS);
    press('b');
    click_on("scaled", VIEWER_DIM);
    click_on("thin  ", VIEWER_TEXT);
    assert_int_equal(osd_chip_board(viewer_chip(app))->reading[OSD_READING_OUTLINE],
                     OSD_OUTLINE_THIN);
    click_on("card", VIEWER_DIM);
    click_on("bars", VIEWER_TEXT);
    click_on("more…", VIEWER_DIM);
    click_on("dot-clock", VIEWER_TEXT);
    enter("50MHz");
    assert_true(shows("out of range", VIEWER_RED));
    press(VIEWER_CTRL | 'a');
    enter("8 MHz");
    assert_int_equal(osd_timing_of(viewer_chip(app)).dot_clock_hz, 8000000);
    assert_contains(command_line(),
                    "bus.osd --reading outline=thin --video bars --dot-clock '8 MHz' --at 0.5s");
    click_on("bars  ", VIEWER_TEXT);
    click_on("default", VIEWER_TEXT);
    assert_contains(command_line(), "outline=thin --dot-clock");
}

TEST(the_chooser_walks_folders_and_narrows_its_list) {
    assert_int_equal(mkdir(test_path("inner"), 0700), 0);
    test_text_file("inner/first.osd", "chip lc7475\n");
    test_text_file("inner/second.osd", "chip lc74763\n");
    inspect(SCREEN, 0);
    press('o');
    click_on("inner/", VIEWER_BLUE);
    assert_true(shows("first.osd", VIEWER_TEXT));
    enter("SEC");
    assert_string_equal(viewer_part(app)->name, "LC74763");
    press('o');
    click_on("../", VIEWER_BLUE);
    assert_true(shows("bus.osd", VIEWER_TEXT));
    enter(EXAMPLE("lc7475-camera.osd"));
    assert_string_equal(viewer_part(app)->name, "LC7475");
}

static void teach(unsigned row, const char *text) {
    point_at_cell(row, 2);
    press('t');
    enter(text);
}

TEST(typing_over_a_row_teaches_a_map_that_can_be_saved_and_extended) {
    launch(
        (viewer_options){.path = EXAMPLE("vcr.sr"), GIVEN({"chip", "lc74780"}), .inspector = true});
    press(VIEWER_KEY_END);
    teach(4, "KINDDOM");
    click_on("forget", VIEWER_DIM);
    teach(3, "TAPE SPEED SP");
    assert_contains(row_text(2), "AUTO TRACKING"); /* the rest of A-Z follows */
    teach(4, "CHANNXL");
    assert_true(app->prompt.failed);
    press(VIEWER_KEY_ESCAPE);
    press('q');
    assert_false(app->quit);
    press(VIEWER_CTRL | 's');
    enter(test_text_file("other.map", "precious"));
    assert_true(shows("this file exists", VIEWER_RED));
    press(VIEWER_CTRL | 'a');
    enter(test_path("taught.map"));
    assert_contains(command_line(), "taught.map");
    teach(7, "24/12/1996 20:15");
    press(VIEWER_CTRL | 's');
    press(VIEWER_KEY_ENTER);
    settle();
    osd_charmap map;
    osd_charmap real;
    assert_ok(osd_charmap_load(&map, test_path("taught.map"), &error), error);
    assert_ok(osd_charmap_load(&real, EXAMPLE("vcr.map"), &error), error);
    for (const char *each = "TZ29/:"; *each != '\0'; each++) {
        assert_int_equal(osd_first_code(map.character, (uint32_t)*each),
                         osd_first_code(real.character, (uint32_t)*each));
    }
    press('q');
    assert_true(app->quit);
}

TEST(a_change_shows_as_it_is_typed_is_marked_and_leaves_the_trace_alone) {
    inspect(SCREEN "print 2 4 \"ONE\" blink\nwait 1s\n", 500 * OSD_MS);
    point_at("PH ", VIEWER_BLUE);
    press('e');
    viewer_type(app, "red", 0);
    draw();
    assert_true(picture_is_red() && shows("Not part of the trace", VIEWER_VIOLET));
    press(VIEWER_KEY_ESCAPE);
    assert_false(picture_is_red());
    press('e');
    enter("red");
    point_at("HP ", VIEWER_BLUE);
    press('e');
    press(VIEWER_KEY_UP);
    press(VIEWER_KEY_UP);
    press(VIEWER_KEY_ENTER);
    point_at_cell(2, 5);
    press('e');
    enter("\"\\x41");
    assert_contains(row_text(2), "O\"A");
    click_on("copy as script", VIEWER_TEXT);
    assert_string_equal(clipboard, "set PH=red\nset HP=39\nprint 2 5 \"\\\"\\x41\" at\n");
    press('z');
    assert_contains(row_text(2), "ONE");
    assert_true(picture_is_red());
    press(VIEWER_KEY_RIGHT);
    assert_false(picture_is_red() || shows("Not part of the trace", VIEWER_VIOLET));
}

TEST(a_change_can_be_tried_on_every_part_in_the_middle_of_a_word) {
    for (unsigned i = 0; i < osd_all_part_count; i++) {
        char script[256];
        snprintf(script, sizeof script, "chip %s\nset %s\nat 1s\nprint 0 0 \"ABCD\"\n",
                 osd_parts[i]->name, osd_parts[i]->typical_setup);
        inspect(script, OSD_SECOND + 14 * OSD_US);
        assert_int_not_equal(osd_chip_port(viewer_chip(app))->bits, 0);
        point_at_cell(0, 5);
        press('e');
        enter("XY");
        assert_contains(row_text(0), "     XY");
    }
}

TEST(an_editor_replaces_the_text_at_each_key_with_no_thread) {
    launch((viewer_options){.sliced = true, .paused = true});
    char text[256] = SCREEN "wait 1s\n";
    viewer_open_text(app, "editor", text);
    settle();
    press('j');
    enter("2s");
    for (const char *typed = "print 0 0 \"HI\"\n"; *typed != '\0'; typed++) {
        osd_append(text, sizeof text, "%c", *typed);
        viewer_open_text(app, "editor", text);
        viewer_tick(app, app->now_us);
        if (*typed == 'H') {
            settle();
            assert_contains(viewer_error(app)->text, "editor:4:");
            assert_non_null(viewer_scene_of(app).picture);
        }
    }
    memset(text, 0, sizeof text);
    settle();
    assert_null(viewer_error(app));
    assert_contains(row_text(0), "HI");
    assert_int_equal(now_ms(), 2000);
}

static void choose_map(void *user, const char *option) {
    *(const char **)user = option;
}

TEST(a_host_may_choose_the_files_itself) {
    const char *asked = NULL;
    launch((viewer_options){.path = EXAMPLE("vcr.sr"),
                            GIVEN({"chip", "lc74780"}),
                            .host = {.choose_file = choose_map, .user = &asked}});
    press(VIEWER_KEY_END);
    viewer_ask_option(app, osd_find_option("charmap"));
    assert_false(app->chooser.open);
    assert_string_equal(asked, "charmap");
    viewer_take_file(app, asked, EXAMPLE("vcr.map"));
    settle();
    assert_contains(row_text(0), "SET-UP MENU");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_capture_with_no_chip_asks_for_one_and_forgets_it_with_the_file),
        cmocka_unit_test(channels_in_doubt_are_asked_for_and_can_be_changed_later),
        cmocka_unit_test(the_advice_of_a_warning_is_a_button),
        cmocka_unit_test(the_board_sets_readings_video_and_any_other_option),
        cmocka_unit_test(the_chooser_walks_folders_and_narrows_its_list),
        cmocka_unit_test(typing_over_a_row_teaches_a_map_that_can_be_saved_and_extended),
        cmocka_unit_test(a_change_shows_as_it_is_typed_is_marked_and_leaves_the_trace_alone),
        cmocka_unit_test(a_change_can_be_tried_on_every_part_in_the_middle_of_a_word),
        cmocka_unit_test(an_editor_replaces_the_text_at_each_key_with_no_thread),
        cmocka_unit_test(a_host_may_choose_the_files_itself),
    };
    return cmocka_run_group_tests(tests, NULL, put_away);
}
