/* Playing against a clock, reloading, and following pipes. The clock here is the test's own. */
#include "core/state.h"
#include "frontends/viewer/playback/playback.h"
#include "tests/support/patience.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SCREEN "chip lc74789\nset INT=1 HP=37 VP=7 DSPON=1\n"

static viewer_playback playback;
static char remarks[1024];

static void hear(void *user, osd_severity severity, const char *text) {
    (void)user;
    (void)severity;
    snprintf(remarks, sizeof remarks, "%s", text);
}

static int start(void **state) {
    static const osd_log log = {hear, NULL};
    (void)state;
    viewer_playback_init(&playback, &log);
    return 0;
}

static int finish(void **state) {
    (void)state;
    viewer_playback_close(&playback);
    return 0;
}

static bool pass_ms(int64_t ms) {
    bool changed = viewer_playback_tick(&playback, playback.wall_us);
    for (; ms > 0; ms -= 10) {
        changed |= viewer_playback_tick(&playback, playback.wall_us + 10000);
    }
    return changed;
}

static void open_script(const char *name, const char *text) {
    viewer_playback_open(&playback, test_text_file(name, text), NULL);
    test_until(!viewer_playback_loading(&playback), pass_ms(0));
}

static int64_t field(void) {
    return osd_peek(&playback.playhead->now.chip)->raster.field;
}

static uint32_t corner(void) {
    return playback.playhead == NULL
               ? 0
               : osd_character_at(&playback.playhead->now.chip,
                                  &viewer_recording_face(playback.recording)->map, 0, 0);
}

static void await_reload(void) {
    const uint64_t loads = playback.loads;
    test_until(playback.loads > loads, pass_ms(50));
}

TEST(it_plays_at_the_field_rate_and_rests_until_the_next_field) {
    open_script("a.osd", SCREEN);
    pass_ms(10000);
    assert_int_equal(field(), 599); /* 59.94 a second */
    assert_false(viewer_playhead_in_mid_field(playback.playhead));
    playback.next_look_us = INT64_MAX;
    assert_in_range(viewer_playback_rest_us(&playback), 9900,
                    10100); /* field 600 starts at 10.01 s */
    open_script("pal.osd", SCREEN "set NP=PAL\n");
    pass_ms(10010);
    assert_int_equal(field(), 500);
}

TEST(paused_it_changes_nothing_and_asks_for_few_ticks) {
    open_script("a.osd", SCREEN);
    pass_ms(100);
    playback.paused = true;
    assert_false(pass_ms(2000));
    assert_int_equal(field(), 5);
    viewer_playback_tick(&playback, playback.next_look_us);
    assert_true(viewer_playback_rest_us(&playback) >= 200000);
}

TEST(slow_motion_moves_the_beam_and_fast_forward_skips) {
    open_script("a.osd", SCREEN);
    viewer_playback_change_speed(&playback, -4);
    assert_string_equal(viewer_playback_speed(&playback)->name, "1/1000");
    pass_ms(1000);
    assert_int_equal(viewer_playhead_now_ps(playback.playhead), OSD_MS);
    assert_int_equal(viewer_playback_look(&playback), VIEWER_LOOK_BEAM);
    viewer_playback_change_speed(&playback, 0);
    for (int i = 0; i < 9; i++) {
        viewer_playback_change_speed(&playback, 1);
    }
    pass_ms(1000);
    assert_int_equal(field(), 3836); /* 64 s */
}

TEST(a_loop_starts_again_after_the_end) {
    open_script("a.osd", SCREEN "print 0 0 \"A\"\nwait 2s\nprint 0 0 \"B\"\n");
    playback.loop = true;
    pass_ms(2050);
    assert_int_equal(corner(), 'B');
    pass_ms(200);
    assert_int_equal(corner(), 'A');
    assert_in_range(field(), 5, 12);
}

TEST(saving_by_rename_reloads_and_keeps_the_time) {
    open_script("a.osd", SCREEN "print 0 0 \"A\"\nwait 5s\n");
    viewer_playback_seek(&playback, 1234 * OSD_MS, false);
    playback.paused = true;
    assert_int_equal(
        rename(test_text_file("a.new", SCREEN "print 0 0 \"B\"\nwait 5s\n"), test_path("a.osd")),
        0);
    await_reload();
    assert_int_equal(corner(), 'B');
    assert_int_equal(viewer_playhead_now_ps(playback.playhead), 1234 * OSD_MS);
}

TEST(the_end_stays_in_view_when_a_script_grows) {
    open_script("a.osd", SCREEN "print 0 0 \"A\"\n");
    pass_ms(500);
    playback.paused = true;
    test_text_file("a.osd", SCREEN "wait 1min\nprint 0 0 \"B\"\n");
    await_reload();
    assert_int_equal(corner(), 'B');
}

TEST(includes_fonts_and_character_maps_are_watched) {
    static uint8_t rom[OSD_FONT_BYTES];
    test_file("a.rom", rom, sizeof rom);
    test_text_file("a.map", "osdemu-charmap 1\n41 X\n42 Y\n");
    test_text_file("text.osd", "80 00 90 41\n");
    open_script("a.osd", "font a.rom\ncharmap a.map\n" SCREEN "include text.osd\n");
    pass_ms(100);
    assert_int_equal(corner(), 'X');
    test_text_file("text.osd", "80 00 90 42 \n");
    await_reload();
    assert_int_equal(corner(), 'Y');
    test_text_file("a.map", "osdemu-charmap 1\n42 Z\n");
    await_reload();
    assert_int_equal(corner(), 'Z');
    const osd_font before = viewer_recording_face(playback.recording)->font;
    memset(rom, 0xF0, sizeof rom);
    test_file("a.rom", rom, sizeof rom);
    await_reload();
    assert_memory_not_equal(&viewer_recording_face(playback.recording)->font, &before,
                            sizeof before);
}

TEST(an_error_leaves_the_last_good_picture_until_it_is_mended) {
    open_script("a.osd", SCREEN "print 0 0 \"A\"\n");
    pass_ms(100);
    test_text_file("a.osd", SCREEN "print 0 0 \"B\"\ninclude later.osd\n");
    test_until(playback.failed, pass_ms(50));
    assert_contains(playback.error.text, "a.osd:4: ");
    pass_ms(1000);
    assert_int_equal(corner(), 'A');
    test_text_file("later.osd", "wait 1ms\n");
    await_reload();
    assert_false(playback.failed);
    assert_int_equal(corner(), 'B');
}

TEST(a_first_trace_with_an_error_plays_as_far_as_it_goes) {
    open_script("a.osd", SCREEN "print 0 0 \"A\"\nnonsense\n");
    pass_ms(100);
    assert_true(playback.failed);
    assert_contains(playback.error.text, "a.osd:4: ");
    assert_int_equal(corner(), 'A');
}

TEST(an_empty_picture_and_a_failed_expect_are_explained) {
    open_script("a.osd", "chip lc74789\nprint 0 0 \"A\"\n");
    assert_contains(remarks, "DSPON was never set");
    open_script("b.osd", SCREEN "print 0 0 \"A\"\nexpect HP=1\n");
    assert_contains(remarks, "b.osd:4: ");
}

TEST(video_from_a_pipe_is_refused) {
    assert_int_equal(mkfifo(test_path("clip.y4m"), 0600), 0);
    open_script("a.osd", "video clip.y4m\n" SCREEN);
    assert_true(playback.failed);
    assert_contains(playback.error.text, "save it to a .y4m file");
}

TEST(with_no_thread_it_loads_in_slices_from_the_tick_and_still_watches_files) {
    playback.sliced = true;
    test_text_file("text.osd", "print 0 0 \"A\"\n");
    viewer_playback_open(
        &playback,
        test_text_file("a.osd",
                       SCREEN "repeat 40000\nprint 1 0 \"0123456789\"\nend\ninclude text.osd\n"),
        NULL);
    nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    assert_false(viewer_recording_progress(playback.incoming).ready);
    int ticks = 0;
    for (; viewer_playback_loading(&playback); ticks++) {
        pass_ms(0);
        assert_true(viewer_playback_rest_us(&playback) == 0 || playback.progress.ended);
    }
    assert_true(ticks > 2 && !playback.failed);
    assert_int_equal(playback.progress.transfers, 40005);
    viewer_playback_seek(&playback, viewer_playback_length_ps(&playback), true);
    assert_int_equal(corner(), 'A');
    test_text_file("text.osd", "print 0 0 \"BB\"\n");
    await_reload();
    assert_int_equal(corner(), 'B');
    viewer_playback_reload(&playback); /* and it is closed half-way */
    pass_ms(0);
}

static const char *open_fifo(const char *name) {
    const char *path = test_path(name);
    assert_int_equal(mkfifo(path, 0600), 0);
    viewer_playback_open(&playback, path, NULL);
    return path;
}

static void put(int fd, const char *text) {
    assert_int_equal(write(fd, text, strlen(text)), strlen(text));
}

static void echo(const char *path, const char *text) {
    const int fd = open(path, O_WRONLY);
    put(fd, text);
    close(fd);
}

TEST(a_silent_pipe_holds_up_neither_a_tick_nor_the_next_trace) {
    open_fifo("silent");
    test_until(viewer_playback_slow_to_open(&playback) && playback.incoming_progress.live,
               pass_ms(10));
    assert_null(playback.playhead);
    assert_false(viewer_playback_reload(&playback));
    open_script("a.osd", SCREEN "print 0 0 \"A\"\n");
    pass_ms(100);
    assert_int_equal(corner(), 'A');
}

TEST(with_no_thread_a_pipe_is_refused_and_not_waited_for) {
    playback.sliced = true;
    open_fifo("unfollowed");
    pass_ms(0);
    assert_true(playback.failed);
    assert_contains(playback.error.text, "save it to a file");
}

TEST(lines_from_one_writer_after_another_show_as_they_arrive) {
    const char *path = open_fifo("lines");
    echo(path, "chip lc74789\n");
    echo(path, "print 0 0 \"A\"\n");
    test_until(corner() == 'A', pass_ms(10));
    pass_ms(5000);
    const int64_t sent_ps = playback.clock_ps;
    echo(path, "print 0 0 \"B\"\nwait 1s\nprint 0 0 \"C\"\n");
    test_until(playback.progress.transfers == 3, pass_ms(0));
    pass_ms(50);
    assert_int_equal(corner(), 'B');
    pass_ms(1000);
    assert_int_equal(corner(), 'C');
    viewer_playback_seek(&playback, sent_ps - OSD_MS, false);
    assert_int_equal(corner(), 'A');
    assert_false(playback.progress.ended);
    echo(path, "set DSPON=1\n");
    test_until(playback.screens.count == 1, pass_ms(0));
}

TEST(a_line_with_a_mistake_is_told_of_and_sends_nothing_and_the_stream_goes_on) {
    static const char *const mistakes[] = {"print 0 0 \"X\n", "80 00 90 58 5G\n",
                                           "pin RST=0 NO=1\n", "repeat 9999999\nwait 1h\nend\n",
                                           "include missing.osd\n"};
    const char *path = open_fifo("typos");
    echo(path, "chip lc7478\nchip lc74789\ncrystal2 14MHz\nsett DSPON=1\n");
    test_until(strstr(remarks, "typos:4: ") != NULL, pass_ms(10));
    echo(path, "set HP=9\n");
    for (size_t i = 0; i < OSD_COUNT(mistakes); i++) {
        remarks[0] = '\0';
        echo(path, mistakes[i]);
        test_until(strstr(remarks, "skipped") != NULL, pass_ms(10));
    }
    echo(path, "print 0 0 \"A\"\n");
    test_until(corner() == 'A' && playback.progress.transfers == 2, pass_ms(10));
    assert_int_equal(osd_get_register(&playback.playhead->now.chip, "HP"), 9);
    assert_false(playback.failed || playback.progress.ended);
}

/* Sends 80 00 90 and a code, from `us`. */
static void put_vcd_text(int fd, long us, unsigned code) {
    const unsigned bytes[] = {0x80, 0x00, 0x90, code};
    dprintf(fd, "#%ld\n0s\n", us);
    for (unsigned bit = 0; bit < 32; bit++, us += 2) {
        dprintf(fd, "#%ld\n0c\n%ud\n#%ld\n1c\n", us + 1, bytes[bit / 8] >> bit % 8 & 1, us + 2);
    }
    dprintf(fd, "#%ld\n1s\n#%ld\n", us + 5, us + 6);
}

TEST(a_slow_simulator_keeps_its_own_time) {
    playback.setup.part = osd_parts[osd_part_find("lc74789")];
    const int fd = open(open_fifo("bus"), O_WRONLY);
    put(fd, "$timescale 1us $end\n$var wire 1 s CS $end\n$var wire 1 c SCLK $end\n"
            "$var wire 1 d SIN $end\n$enddefinitions $end\n#0\n1s\n1c\n1d\n");
    put_vcd_text(fd, 10, 'A');
    test_until(corner() == 'A', pass_ms(10));
    pass_ms(5000);
    put_vcd_text(fd, 1000000, 'B');
    test_until(playback.progress.transfers == 2, pass_ms(0));
    pass_ms(100);
    assert_int_equal(corner(), 'B');
    assert_in_range(playback.clock_ps, OSD_SECOND, 1200 * OSD_MS);
    close(fd);
    test_until(playback.progress.ended, pass_ms(10));
    assert_false(playback.failed);
    assert_true(pass_ms(100));
}

#define DECK_TEST(name) cmocka_unit_test_setup_teardown(name, start, finish)

int main(void) {
    const struct CMUnitTest tests[] = {
        DECK_TEST(it_plays_at_the_field_rate_and_rests_until_the_next_field),
        DECK_TEST(paused_it_changes_nothing_and_asks_for_few_ticks),
        DECK_TEST(slow_motion_moves_the_beam_and_fast_forward_skips),
        DECK_TEST(a_loop_starts_again_after_the_end),
        DECK_TEST(saving_by_rename_reloads_and_keeps_the_time),
        DECK_TEST(the_end_stays_in_view_when_a_script_grows),
        DECK_TEST(includes_fonts_and_character_maps_are_watched),
        DECK_TEST(an_error_leaves_the_last_good_picture_until_it_is_mended),
        DECK_TEST(a_first_trace_with_an_error_plays_as_far_as_it_goes),
        DECK_TEST(an_empty_picture_and_a_failed_expect_are_explained),
        DECK_TEST(video_from_a_pipe_is_refused),
        DECK_TEST(a_silent_pipe_holds_up_neither_a_tick_nor_the_next_trace),
        DECK_TEST(with_no_thread_it_loads_in_slices_from_the_tick_and_still_watches_files),
        DECK_TEST(with_no_thread_a_pipe_is_refused_and_not_waited_for),
        DECK_TEST(lines_from_one_writer_after_another_show_as_they_arrive),
        DECK_TEST(a_line_with_a_mistake_is_told_of_and_sends_nothing_and_the_stream_goes_on),
        DECK_TEST(a_slow_simulator_keeps_its_own_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
