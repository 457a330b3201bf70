/* Finding things in the viewer: search, moments, changes, screens, and copying them out. */
#include "tests/support/viewer_rig.h"

static const char script[] = "chip lc74789\n"
                             "set INT=1 PH=blue HP=37 VP=7 DSPON=1\n"
                             "print 2 4 \"Main menu\"\n"
                             "at 1s\n"
                             "print 2 4 \"Main menu\"\n"
                             "set HP=37\n"
                             "at 2s\n"
                             "set PH=red\n"
                             "print 2 4 \"Tuning   \"\n"
                             "at 3s\n"
                             "set HP=40\n"
                             "print 5 0 \"O\"\nprint 5 1 \"K\"\n"
                             "snap done\n"
                             "at 4s\n"
                             "set RAMERS=1\n"
                             "at 5s\n";

static int64_t find_ms(const char *text) {
    press('/');
    enter(text);
    return now_ms();
}

static int64_t after_ms(uint32_t key) {
    press(key);
    settle();
    return now_ms();
}

TEST(text_is_found_forwards_and_backwards_and_round_the_ends) {
    inspect(script, 500 * OSD_MS);
    assert_int_equal(find_ms("MAIN"), 1000);
    assert_int_equal(after_ms(VIEWER_KEY_ENTER), 0);
    assert_contains(app->toast, "Went round to the start");
    assert_int_equal(after_ms(VIEWER_KEY_F3), 1000);
    assert_int_equal(after_ms(VIEWER_SHIFT | VIEWER_KEY_ENTER), 0);
    assert_int_equal(after_ms(VIEWER_SHIFT | VIEWER_KEY_ENTER), 1000);
    assert_int_equal(find_ms("row"), 1000); /* the listing's own words are not the trace's text */
    assert_true(shows("Nothing matches \"row\"", VIEWER_AMBER));
}

TEST(commands_fields_and_words_are_found) {
    inspect(script, 500 * OSD_MS);
    assert_int_equal(find_ms("ph=red"), 2000);
    assert_int_equal(find_ms("HP"), 3000);
    assert_int_equal(find_ms("hp = 37"), 0);
    assert_int_equal(find_ms("command3"), 1000);
    assert_int_equal(find_ms("b0 28"), 3000);
    assert_int_equal(find_ms("RAMERS=1"), 4000);
    assert_int_equal(find_ms("PH=bleu"), 4000);
    assert_true(viewer_scene_of(app).typing);
    assert_contains(app->prompt.error.text, "blue");
}

TEST(text_that_was_written_in_pieces_is_found_on_its_screen) {
    inspect(script, 0);
    assert_int_equal(find_ms("ok"), 3000);
    assert_contains(osd_text_of_row(viewer_chip(app), &viewer_face(app)->map, 5).text, "OK");
}

TEST(a_search_back_from_a_blank_screen_finds_the_last_one_shown) {
    inspect("chip lc74789\nset INT=1 DSPON=1\nprint 5 0 \"O\"\nprint 5 1 \"K\"\n"
            "at 1s\nset DSPON=0\nat 2s\nset DSPON=1\nat 3s\nset DSPON=0\nat 5s\n",
            500 * OSD_MS);
    assert_int_equal(find_ms("ok"), 2000);
    assert_int_equal(after_ms(VIEWER_SHIFT | VIEWER_KEY_ENTER), 0);
    assert_int_equal(after_ms(VIEWER_SHIFT | VIEWER_KEY_ENTER), 2000);
    press(VIEWER_KEY_END);
    assert_int_equal(after_ms(VIEWER_SHIFT | VIEWER_KEY_ENTER), 2000);
}

TEST(a_long_search_goes_in_slices_and_can_be_stopped) {
    inspect("chip lc74789\nrepeat 60000\nprint 0 0 \"0123456789\"\nend\nset HP=9\n", 0);
    point_at("HP ", VIEWER_BLUE);
    press('u');
    assert_true(shows("Searching", VIEWER_TEXT));
    assert_int_equal(viewer_rest_us(app), 0);
    press(VIEWER_KEY_ESCAPE);
    settle();
    assert_int_equal(now_ms(), 0);
    assert_true(after_ms('u') > 5000);
    assert_int_equal(osd_get_register(viewer_chip(app), "HP"), 9);
}

TEST(a_time_a_field_or_a_snap_can_be_gone_to) {
    inspect(script, 0);
    press('j');
    enter("1.5s");
    assert_int_equal(now_ms(), 1500);
    press('j');
    enter("field 30");
    assert_string_equal(viewer_position(app).text, "field 30 line 0 dot 0");
    press('j');
    enter("finished");
    assert_true(shows("use one of: done", VIEWER_RED));
    press(VIEWER_CTRL | 'u');
    enter("done");
    assert_int_equal(now_ms(), 3000);
}

TEST(running_until_a_change_passes_over_writes_of_the_same_value) {
    inspect(script, 500 * OSD_MS);
    point_at_cell(2, 4);
    assert_int_equal(after_ms('u'), 2000);
    assert_int_equal(osd_get_cell(viewer_chip(app), 2, 4), 'T');
    assert_int_equal(osd_get_cell(viewer_chip(app), 2, 5), 'a');
    assert_int_equal(after_ms('u'), 4000); /* the erase reaches it, with no edge on the bus */
    assert_int_equal(osd_get_cell(viewer_chip(app), 2, 4), viewer_part(app)->transparent_code);
    assert_int_equal(osd_get_cell(viewer_chip(app), 2, 5), 'u');
    press('u');
    assert_contains(app->toast, "does not change again");
    press('j');
    enter("0.5");
    point_at("HP ", VIEWER_BLUE);
    use_button(VIEWER_RIGHT_CLICK);
    click_on("Run until it changes", VIEWER_TEXT);
    assert_int_equal(now_ms(), 3000);
}

TEST(the_screens_are_pictured_and_stepped_through) {
    inspect(script, 500 * OSD_MS);
    after_ms('9');
    assert_true(shows("3 distinct", VIEWER_FAINT));
    int x;
    int y;
    assert_true(locate("2.000 s", VIEWER_DIM, &x, &y));
    const viewer_colour red = app->canvas.pixels[(y - 20) * app->canvas.width + x];
    assert_true((red >> 16 & 0xFF) > 2 * (red & 0xFF));
    assert_int_equal(after_ms(VIEWER_SHIFT | VIEWER_KEY_RIGHT), 2000);
    assert_contains(osd_text_of_row(viewer_chip(app), &viewer_face(app)->map, 2).text, "Tuning  ");
    assert_int_equal(after_ms(VIEWER_SHIFT | VIEWER_KEY_RIGHT), 3000);
    assert_int_equal(after_ms(VIEWER_SHIFT | VIEWER_KEY_RIGHT), 3000);
    assert_int_equal(after_ms(VIEWER_SHIFT | VIEWER_KEY_LEFT), 2000);
    assert_int_equal(after_ms(VIEWER_SHIFT | VIEWER_KEY_LEFT), 0);
    click_on("3.000 s", VIEWER_DIM);
    assert_int_equal(now_ms(), 3000);
}

TEST(the_text_and_selected_commands_are_copied) {
    inspect(script, 1500 * OSD_MS);
    press(VIEWER_CTRL | 'c');
    assert_int_equal(strlen(clipboard), OSD_ROWS * (OSD_COLUMNS + 1));
    assert_memory_equal(clipboard + 2 * (OSD_COLUMNS + 1), "    Main menu  ", 15);
    point_at("HP=37", VIEWER_TEXT);
    click();
    point(app->pointer.x, app->pointer.y + VIEWER_LINE);
    use_button(VIEWER_SHIFT_CLICK);
    press(VIEWER_CTRL | 'c');
    assert_contains(clipboard, "B0 25        COMMAND3 HS2=0 HS1=0 LC=0 HP=37\n");
    assert_string_equal(strchr(strchr(clipboard, '\n') + 1, '\n'), "\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_is_found_forwards_and_backwards_and_round_the_ends),
        cmocka_unit_test(commands_fields_and_words_are_found),
        cmocka_unit_test(text_that_was_written_in_pieces_is_found_on_its_screen),
        cmocka_unit_test(a_search_back_from_a_blank_screen_finds_the_last_one_shown),
        cmocka_unit_test(a_long_search_goes_in_slices_and_can_be_stopped),
        cmocka_unit_test(a_time_a_field_or_a_snap_can_be_gone_to),
        cmocka_unit_test(running_until_a_change_passes_over_writes_of_the_same_value),
        cmocka_unit_test(the_screens_are_pictured_and_stepped_through),
        cmocka_unit_test(the_text_and_selected_commands_are_copied),
    };
    return cmocka_run_group_tests(tests, NULL, put_away);
}
