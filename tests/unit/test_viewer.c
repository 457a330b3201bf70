/* The interface with no window: keys and the pointer in, a canvas out. */
#include "tests/support/viewer_rig.h"

static const char script[] = "chip lc74789\n"
                             "set INT=1 PH=blue HP=37 VP=7 BLK=2 BK0=1 DSPON=1\n"
                             "print 2 4 \"ONE\"\n"
                             "at 1s\n"
                             "print 2 5 \"W\" blink\n"
                             "at 2s\n"
                             "8F 00 90 41\n" /* there is no row 15 */
                             "at 3s\n"
                             "8F 00 90 41\n"
                             "snap second\n"
                             "at 4s\n";

static void inspect_at(int64_t time_ps) {
    inspect(script, time_ps);
}

/* Moves down the window, as a user would, until the tip says this. */
static void find(int x, int y, const char *words) {
    for (point(x, y); !tip_says(words); point(x, y)) {
        y += VIEWER_CAPITAL;
        assert_true(y < app->canvas.height);
    }
}

TEST(it_opens_on_a_clean_picture_at_four_to_three) {
    launch((viewer_options){.path = test_text_file("bus.osd", script)});
    assert_true(shows("Press Tab", VIEWER_TEXT));
    viewer_tick(app, 10000000);
    draw();
    assert_false(app->canvas.used);
    assert_memory_equal(&app->picture_rect, (&(viewer_rect){160, 0, 960, 720}),
                        sizeof(viewer_rect));
    assert_string_equal(viewer_title_of(app).text, "bus.osd - LC74789, tv - playing x1 - osdemu");
    press(VIEWER_KEY_TAB);
    assert_true(shows("DSPON", VIEWER_BLUE));
    assert_in_range(app->picture_rect.w * 3 - app->picture_rect.h * 4 + 4, 0, 8);
}

TEST(pointing_at_a_character_says_why_and_a_click_goes_there) {
    inspect_at(2500 * OSD_MS);
    point_at_cell(2, 5);
    assert_true(tip_says("Row 2, column 5") && tip_says("Code 57 \"W\"; attribute 1 (blinking)"));
    assert_true(tip_says("written by transfer") && tip_says("bus.osd:5"));
    assert_true(shows("Row 2, column 5", VIEWER_BLUE));
    click();
    assert_int_equal(now_ms(), 1000);
    assert_int_equal(osd_get_cell(viewer_chip(app), 2, 5) & OSD_CELL_CODE, 'W');
    press(',');
    assert_true(tip_says("Code 4E \"N\"") && tip_says("bus.osd:3"));
}

TEST(a_vram_cell_and_a_register_say_why_too) {
    inspect_at(2500 * OSD_MS);
    find(780, 0, "Row 2, column 4");
    click();
    assert_int_equal(now_ms(), 0);
    assert_true(shows("write address: row 2, column 5", VIEWER_GREEN));
    press(VIEWER_KEY_END);
    point_at("PH ", VIEWER_BLUE);
    assert_true(tip_says("PH=3") && tip_says("background colour: blue") && tip_says("bus.osd:2"));
    click();
    assert_int_equal(now_ms(), 0);
}

static viewer_colour behind(const char *register_name) {
    int x;
    int y;
    assert_true(locate(register_name, VIEWER_BLUE, &x, &y));
    return app->canvas.pixels[y * app->canvas.width + x - 2];
}

TEST(a_change_is_lit_and_then_fades) {
    inspect_at(0);
    press('.');
    const viewer_colour just_changed = behind("PH ");
    assert_int_not_equal(just_changed, VIEWER_PANEL);
    assert_int_equal(behind("HP "), VIEWER_PANEL);
    press('.');
    assert_int_equal(behind("HP "), just_changed);
    assert_true(behind("PH ") != just_changed && behind("PH ") != VIEWER_PANEL);
    press(VIEWER_KEY_END);
    assert_int_equal(behind("PH "), VIEWER_PANEL);
}

TEST(the_listing_follows_the_time_and_a_click_goes_to_a_command) {
    inspect_at(4 * OSD_SECOND);
    assert_true(shows("bus.osd:9", VIEWER_DIM));
    point_at("text at row 2 column 5", VIEWER_GREEN);
    click();
    assert_int_equal(now_ms(), 1000);
    assert_true(shows("bus.osd:5", VIEWER_DIM));
    press(VIEWER_KEY_HOME);
    press('.');
    assert_true(shows("COMMAND5", VIEWER_TEXT));
}

TEST(clicks_on_a_finding_go_round_its_repeats) {
    inspect_at(0);
    press('2');
    point_at("bad-address", VIEWER_RED);
    static const int64_t expected_ms[] = {2000, 3000, 2000};
    for (size_t i = 0; i < OSD_COUNT(expected_ms); i++) {
        click();
        assert_int_equal(now_ms(), expected_ms[i]);
    }
    press(VIEWER_KEY_END);
    press('p');
    assert_int_equal(now_ms(), 3000);
}

TEST(the_timeline_is_dragged_and_zoomed) {
    inspect_at(0);
    press(' ');
    point(VIEWER_WIDTH / 4, VIEWER_HEIGHT - 20);
    app->pointer.clicked = app->pointer.held = true;
    draw();
    assert_in_range(now_ms(), 980, 1030);
    point(VIEWER_WIDTH * 3 / 4, 100);
    assert_in_range(now_ms(), 3030, 3080);
    assert_true(app->playback.paused);
    app->pointer.held = false;
    draw();
    assert_false(app->playback.paused);
    point(VIEWER_WIDTH / 2, VIEWER_HEIGHT - 20);
    app->pointer.wheel = 3;
    draw();
    point(4, VIEWER_HEIGHT - 20);
    click();
    assert_in_range(now_ms(), 1780, 1790); /* 2.04 s, less half of an eighth of 4.08 s */
}

TEST(the_scope_labels_the_datasheet_levels_of_the_chosen_line) {
    inspect_at(0);
    press(VIEWER_KEY_END);
    press('7');
    assert_true(shows("0.82", VIEWER_TEXT) && shows("1.44", VIEWER_TEXT));
    assert_true(shows("2.67", VIEWER_TEXT) && shows("character", VIEWER_DIM));
    point(300, app->picture_rect.y);
    use_button(VIEWER_RIGHT_CLICK);
    click_on("Put this line on the scope", VIEWER_TEXT);
    assert_true(shows("line 22 ", VIEWER_GREEN));
    assert_false(shows("2.67", VIEWER_TEXT));
    press(']');
    assert_true(shows("line 23 ", VIEWER_GREEN));
    press('6');
    assert_true(shows("SYNCJDG", VIEWER_BLUE));
}

TEST(the_scope_rounds_its_volts) {
    const char *path = test_text_file("bus.osd", "chip lc74763\nset DSPON=1\nprint 2 4 \"ONE\"\n");
    launch((viewer_options){.path = path, .inspector = true});
    press(VIEWER_KEY_END);
    press('7');
    assert_true(shows("1.43", VIEWER_TEXT)); /* the pedestal, 1.429 V */
    assert_true(shows("2.64", VIEWER_TEXT)); /* characters, 2.638 V */
}

TEST(a_snap_is_a_place_to_start) {
    launch((viewer_options){.path = test_text_file("bus.osd", script),
                            .moment = {OSD_MOMENT_SNAP, 0, "second"}});
    assert_int_equal(now_ms(), 3000);
    assert_true(app->playback.paused);
}

TEST(a_bad_file_dropped_on_the_window_is_named_over_the_old_picture) {
    inspect_at(1500 * OSD_MS);
    viewer_open(app, test_text_file("bad.osd", "chip lc74789\nset HPP=1\n"));
    settle();
    assert_true(shows("bad.osd:2:", VIEWER_RED));
    assert_contains(viewer_title_of(app).text, "error");
    assert_int_equal(now_ms(), 1500);
    press(VIEWER_KEY_ESCAPE);
    assert_null(viewer_error(app));
    assert_contains(viewer_title_of(app).text, "bus.osd");
    viewer_open(app, test_text_file("good.osd", "chip lc7475\n"));
    settle();
    assert_null(viewer_error(app));
    assert_contains(viewer_title_of(app).text, "good.osd - LC7475,");
}

TEST(the_demo_goes_round_every_chip_with_no_fault) {
    launch((viewer_options){0});
    unsigned seen = 0;
    for (int stop = 0; stop < viewer_tour_stops; stop++) {
        assert_int_equal(app->tour, stop);
        assert_null(viewer_error(app));
        assert_int_equal(app->playback.progress.remarks, 0);
        for (size_t i = 0; i < app->playback.findings.groups; i++) {
            assert_string_equal(osd_check_name(app->playback.findings.group[i].first.id), "guess");
        }
        seen |= 1U << osd_part_find(viewer_part(app)->name);
        while (app->tour == stop) {
            viewer_tick(app, app->now_us + 400000);
        }
        settle();
    }
    assert_int_equal(seen, (1U << osd_part_count) - 1);
    assert_int_equal(app->tour, 0);
}

TEST(the_help_lists_the_keys) {
    inspect_at(0);
    press('?');
    assert_true(shows("step by a transfer", VIEWER_TEXT) && shows("quit", VIEWER_TEXT));
    press(VIEWER_KEY_ESCAPE);
    assert_false(shows("quit", VIEWER_TEXT));
    press('Q');
    assert_true(app->quit);
}

TEST(the_help_gives_way_to_the_chooser_and_to_a_question) {
    inspect_at(0);
    press('?');
    press('o');
    assert_true(shows("Open a script or a capture", VIEWER_BLUE));
    press(VIEWER_KEY_ESCAPE);
    press('?');
    viewer_drop_file(app, EXAMPLE("vcr.sr"));
    settle();
    assert_true(shows("Which chip is on the board?", VIEWER_BLUE));
}

TEST(any_keys_and_clicks_at_any_size_leave_it_at_rest) {
    static const char keys[] = " ,.pn-0+lvgaxc[]123456789bi?/jeutwzmyk";
    uint64_t seed = 9;
    launch((viewer_options){.inspector = true});
    for (int round = 0; round < 600; round++) {
        if (round % 20 == 0) {
            const uint32_t most = round % 40 == 0 ? 200 : 1100;
            const int width = 1 + (int)test_random(&seed, most * 3 / 2);
            resize(width, 1 + (int)test_random(&seed, most));
            app->inspector = true;
        }
        const uint32_t choice = test_random(&seed, sizeof keys + 12);
        viewer_press(app, choice < sizeof keys ? (uint32_t)keys[choice]
                                               : VIEWER_KEY_LEFT + choice - (uint32_t)sizeof keys);
        viewer_tick(app, app->now_us + 30000);
        app->help &= round % 2 == 0;
        app->chooser.open = false; /* these could open or write any file */
        app->menu.open &= round % 2 == 0 && app->menu.title.text[0] != '\0';
        if (app->prompt.option != NULL || round % 5 == 0) {
            viewer_press(app, VIEWER_KEY_ESCAPE);
        }
        app->pointer.clicked = test_random(&seed, 2) == 0;
        app->pointer.right_clicked = test_random(&seed, 8) == 0;
        app->pointer.wheel = (int)test_random(&seed, 7) - 3;
        point((int)test_random(&seed, (uint32_t)app->canvas.width),
              (int)test_random(&seed, (uint32_t)app->canvas.height));
        assert_non_null(app->display->image);
    }
}

TEST(every_panel_and_button_is_there_from_800_by_600_up) {
    static const int sizes[][2] = {{800, 600}, {960, 720}, {1024, 768}, {1200, 660}, {1920, 1080}};
    static const char *const tabs[] = {"Commands", "Findings", "VRAM", "Font",    "Registers",
                                       "Pins",     "Scope",    "Bus",  "Screens", "Board"};
    static const char *const buttons[] = {"loop", "transfer ▶", "composite", "grid", "menu"};
    inspect_at(0);
    for (size_t i = 0; i < OSD_COUNT(sizes); i++) {
        resize(sizes[i][0], sizes[i][1]);
        assert_true(app->picture_rect.w * 100 >= sizes[i][0] * 39);
        for (viewer_panel panel = 0; panel < VIEWER_PANELS; panel++) {
            click_on(tabs[panel], viewer_is_shown(app, panel) ? VIEWER_TEXT : VIEWER_DIM);
            assert_true(viewer_is_shown(app, panel));
        }
        for (size_t j = 0; j < OSD_COUNT(buttons); j++) {
            assert_true(shows(buttons[j], VIEWER_DIM));
        }
        press('?');
        assert_true(shows("quit", VIEWER_TEXT) && shows("the command line", VIEWER_TEXT));
        press('?');
    }
}

TEST(a_wide_window_shows_more_of_the_words) {
    inspect("chip lc74789\nprint 0 0 \"ABCDEFGHIJKLMNOPQRSTUVWX\"\n", OSD_MS);
    assert_true(shows("41 42 43 44 45 46 47", VIEWER_AMBER));
    resize(1920, 1080);
    assert_true(shows("55 56 57 58", VIEWER_AMBER));
}

TEST(the_scroll_bar_is_dragged_by_its_thumb) {
    inspect("chip lc74789\nrepeat 1000\nset HP=1\nend\n", 0);
    const int x = 636;
    point(x, 455);
    use_button(VIEWER_CLICK);
    assert_int_equal(app->scroll[VIEWER_COMMANDS], 0);
    point(x - 200, 550); /* it may stray from the bar */
    assert_in_range(app->scroll[VIEWER_COMMANDS], 450, 550);
    point(x, 719);
    assert_in_range(app->scroll[VIEWER_COMMANDS], 980, 999);
    use_button(VIEWER_RELEASE);
    point(x, 455);
    assert_in_range(app->scroll[VIEWER_COMMANDS], 980, 999);
    assert_int_equal(now_ms(), 0);
}

static bool is_under_inputs(const char *pin) {
    int x;
    int pin_y;
    int inputs_y;
    assert_true(locate(pin, VIEWER_BLUE, &x, &pin_y));
    assert_true(locate("Inputs", VIEWER_TEXT, &x, &inputs_y));
    return pin_y > inputs_y;
}

TEST(the_mode_pins_are_inputs_until_ios_is_set) {
    inspect("chip lc74763\nwait 1s\nset IOS=1\n", 0);
    press('6');
    assert_true(is_under_inputs("SECAM") && !is_under_inputs("SYNCDET"));
    press(VIEWER_KEY_END);
    assert_false(is_under_inputs("SECAM"));
}

static bool picture_is_bare(void) {
    const viewer_rect rect = app->picture_rect;
    int drawn = 0;
    for (int i = 0; i < rect.w * rect.h; i++) {
        const viewer_colour pixel =
            app->canvas.pixels[(rect.y + i / rect.w) * app->canvas.width + rect.x + i % rect.w];
        drawn += pixel != VIEWER_CLEAR && pixel != VIEWER_GREEN && pixel != VIEWER_AMBER;
    }
    return drawn == 0 && rect.h > 600;
}

TEST(an_error_and_the_names_of_the_safe_areas_lie_outside_the_picture) {
    launch(
        (viewer_options){.path = test_text_file("bad.osd", "chip lc74789\nset HP=1\nnonsense\n")});
    press('a');
    viewer_tick(app, 10000000);
    draw();
    assert_true(shows("bad.osd:3:", VIEWER_RED) && shows("title safe", VIEWER_AMBER));
    assert_true(picture_is_bare());
}

TEST(other_alphabets_have_their_keys_in_the_us_places) {
    inspect_at(0);
    viewer_type(app, "м", 'v');
    assert_int_equal(app->view, OSD_VIEW_COMPOSITE);
    viewer_type(app, "'", 'q'); /* Dvorak */
    viewer_type(app, "g", 'u');
    assert_true(app->grid && !app->quit);
    viewer_type(app, ";", 'q'); /* Greek */
    assert_true(app->quit);
}

TEST(a_time_past_the_end_is_said_to_be_so) {
    launch((viewer_options){.path = test_text_file("bus.osd", script),
                            .moment = {OSD_MOMENT_TIME, 9 * OSD_SECOND, NULL}});
    assert_true(shows("9.000000 s is after the trace ends, at 4.000000 s", VIEWER_AMBER));
    viewer_tick(app, 60000000);
    draw();
    assert_true(shows("after the trace ends", VIEWER_TEXT));
}

TEST(nothing_hangs_at_the_end_of_time) {
    static const uint32_t keys[] = {VIEWER_KEY_RIGHT,
                                    VIEWER_KEY_RIGHT,
                                    VIEWER_KEY_DOWN,
                                    VIEWER_KEY_PAGE_DOWN,
                                    VIEWER_KEY_UP,
                                    VIEWER_KEY_LEFT,
                                    VIEWER_KEY_END,
                                    'm',
                                    '.',
                                    ' ',
                                    '+',
                                    '-',
                                    '-',
                                    '-',
                                    '-'};
    const char *path = test_text_file("end.osd", "chip lc74789\nset INT=1 PH=blue DSPON=1\n"
                                                 "wait 2399h\nwait 3599.99s\nsnap x\n");
    for (const char *panel = "6789"; *panel != '\0'; panel++) {
        launch((viewer_options){.path = path, .moment = {OSD_MOMENT_SNAP, 0, "x"}});
        press((uint32_t)*panel);
        for (size_t i = 0; i < OSD_COUNT(keys); i++) {
            press(keys[i]);
            viewer_tick(app, app->now_us + 100000);
            draw();
            assert_true(viewer_now_ps(app) > OSD_MAX_TIME_PS - 100 * OSD_MS);
            assert_null(viewer_error(app));
        }
        for (int i = 0; i < 60; i++) {
            press(VIEWER_SHIFT | VIEWER_KEY_DOWN);
        }
        assert_true(app->bus.span_ps == OSD_MAX_TIME_PS);
    }
}

TEST(no_two_glyphs_of_the_font_are_alike) {
    for (uint32_t a = ' '; a <= '~'; a++) {
        for (uint32_t b = a + 1; b <= '~'; b++) {
            int differences = 0;
            for (int y = 0; y < VIEWER_GLYPH_HEIGHT; y++) {
                differences +=
                    memcmp(viewer_glyph_row(viewer_glyph_of(a), y),
                           viewer_glyph_row(viewer_glyph_of(b), y), VIEWER_GLYPH_WIDTH) != 0;
            }
            assert_int_not_equal(differences, 0);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_opens_on_a_clean_picture_at_four_to_three),
        cmocka_unit_test(pointing_at_a_character_says_why_and_a_click_goes_there),
        cmocka_unit_test(a_vram_cell_and_a_register_say_why_too),
        cmocka_unit_test(a_change_is_lit_and_then_fades),
        cmocka_unit_test(the_listing_follows_the_time_and_a_click_goes_to_a_command),
        cmocka_unit_test(clicks_on_a_finding_go_round_its_repeats),
        cmocka_unit_test(the_timeline_is_dragged_and_zoomed),
        cmocka_unit_test(the_scope_labels_the_datasheet_levels_of_the_chosen_line),
        cmocka_unit_test(the_scope_rounds_its_volts),
        cmocka_unit_test(a_snap_is_a_place_to_start),
        cmocka_unit_test(a_bad_file_dropped_on_the_window_is_named_over_the_old_picture),
        cmocka_unit_test(the_demo_goes_round_every_chip_with_no_fault),
        cmocka_unit_test(the_help_lists_the_keys),
        cmocka_unit_test(the_help_gives_way_to_the_chooser_and_to_a_question),
        cmocka_unit_test(any_keys_and_clicks_at_any_size_leave_it_at_rest),
        cmocka_unit_test(every_panel_and_button_is_there_from_800_by_600_up),
        cmocka_unit_test(a_wide_window_shows_more_of_the_words),
        cmocka_unit_test(the_scroll_bar_is_dragged_by_its_thumb),
        cmocka_unit_test(the_mode_pins_are_inputs_until_ios_is_set),
        cmocka_unit_test(an_error_and_the_names_of_the_safe_areas_lie_outside_the_picture),
        cmocka_unit_test(other_alphabets_have_their_keys_in_the_us_places),
        cmocka_unit_test(a_time_past_the_end_is_said_to_be_so),
        cmocka_unit_test(nothing_hangs_at_the_end_of_time),
        cmocka_unit_test(no_two_glyphs_of_the_font_are_alike),
    };
    return cmocka_run_group_tests(tests, NULL, put_away);
}
