/* Recordings, moving through them, and what the picture shows. */
#include "core/memory.h"
#include "core/state.h"
#include "emu/base/array.h"
#include "emu/base/store.h"
#include "frontends/viewer/playback/display.h"
#include "tests/support/patience.h"

#include <stdlib.h>
#include <string.h>

#define SCREEN "chip lc74789\nset INT=1 PH=blue HP=37 VP=7 BLK=2 DSPON=1\n"
#define NTSC_LINE_PS 63555555.6 /* 910 cycles of 4fsc */

static osd_error error;
static osd_setup setup;
static viewer_recording *recording;
static viewer_playhead *head;
static viewer_display *display;

static int put_away(void **state) {
    (void)state;
    free(head);
    viewer_recording_close(recording);
    viewer_display_free(display);
    head = NULL;
    recording = NULL;
    display = NULL;
    return 0;
}

static void load(const char *script) {
    put_away(NULL);
    osd_setup_init(&setup);
    recording = viewer_recording_start("test.osd", script, &setup, false, &error);
    assert_non_null(recording);
    test_until(viewer_recording_progress(recording).ended, (void)0);
    assert_ok(!viewer_recording_progress(recording).failed, *viewer_recording_failure(recording));
    head = viewer_playhead_create(recording, &error);
    display = viewer_display_create(NULL, &error);
    assert_non_null(head);
    assert_non_null(display);
}

static const osd_raster *raster(void) {
    return &osd_peek(&head->now.chip)->raster;
}

/* Seconds of text, moves, erases, resets and signal losses, at times that suit nothing. */
static const char *busy_script(uint64_t seed, bool with_v_input) {
    static char text[1 << 16];
    snprintf(text, sizeof text, SCREEN);
    for (int i = 0; i < 150; i++) {
        const unsigned a = test_random(&seed, 11);
        const unsigned b = test_random(&seed, 20);
        osd_append(text, sizeof text, "wait %uus\n", 1 + test_random(&seed, 30000));
        osd_append(text, sizeof text, "repeat 4\nprint %u %u \"Line %d of the script\"\nend\n", a,
                   b, i);
        osd_append(text, sizeof text, "set HP=%u VS1=%u PH=%u INT=%u BLK=2 DSPON=1\n", 20 + b,
                   a % 3, a % 8, b % 2);
        static const char *const extras[] = {"set RAMERS=1", "reset", "video off", "video bars"};
        osd_append(text, sizeof text, "%s\n", a < OSD_COUNT(extras) ? extras[a] : "");
        osd_append(text, sizeof text, with_v_input ? "pin VSYNC 0\nwait 9us\npin VSYNC 1\n" : "\n");
    }
    return text;
}

static void assert_same_dots(const osd_field *a, const osd_field *b) {
    assert_int_equal(a->lines_done, b->lines_done);
    assert_int_equal(a->dots_done, b->dots_done);
    for (unsigned line = 0; line < a->lines_done; line++) {
        assert_int_equal(a->line[line].start_ps, b->line[line].start_ps);
        assert_true(memcmp(a->ink[line], b->ink[line], a->line[line].dots) == 0);
    }
    assert_true(a->dots_done == 0 ||
                memcmp(a->ink[a->lines_done], b->ink[a->lines_done], a->dots_done) == 0);
}

static void assert_same_chip(const osd_chip *a, const osd_chip *b) {
    static uint8_t saved[2][OSD_SNAPSHOT_MAX_BYTES];
    const size_t size = osd_save(a, saved[0], sizeof saved[0]);
    assert_int_equal(osd_save(b, saved[1], sizeof saved[1]), size);
    assert_memory_equal(saved[0], saved[1], size);
}

static void keep_field(void *user, const osd_field *field) {
    *(osd_field *)user = *field;
}

TEST(a_seek_gives_what_playing_straight_through_gives) {
    static osd_field drawing;
    static osd_field whole;
    for (int with_v_input = 0; with_v_input < 2; with_v_input++) {
        const char *script = busy_script(7, with_v_input);
        load(script);
        osd_replay *replay = osd_replay_adopt(
            osd_input_memory("test.osd", script, strlen(script), &error), &setup, NULL, &error);
        assert_non_null(replay);
        const osd_screen screen = {
            .font = &replay->face.font, .field = &drawing, .on_field = keep_field, .user = &whole};
        replay->screen = &screen;
        uint64_t seed = 3;
        for (int64_t time_ps = 80 * OSD_MS; time_ps < 2600 * OSD_MS;
             time_ps += 1 + test_random(&seed, 90000) * OSD_US) {
            assert_ok(osd_replay_run(replay, time_ps, &error), error);
            viewer_playhead_seek(head, test_random(&seed, 2600) * OSD_MS);
            viewer_playhead_seek(head, time_ps);
            assert_same_chip(&head->now.chip, &replay->chip);
            assert_same_dots(&viewer_playhead_field(head, 0)->field, &drawing);
            assert_same_dots(&viewer_playhead_field(head, 1)->field, &whole);
            assert_string_equal(viewer_recording_video(recording, head->now.video)->source,
                                replay->video.source);
        }
        viewer_bookmark *mark = &head->now;
        assert_true(viewer_recording_bookmark_by(recording, INT64_MAX, mark) && mark->time_ps > 0);
        osd_replay_close(replay);
    }
}

TEST(stepping_back_and_then_forward_gives_the_same_dots) {
    static viewer_playhead before;
    load(busy_script(11, false));
    uint64_t seed = 5;
    for (int round = 0; round < 30; round++) {
        const viewer_step step = (viewer_step)(round % 3);
        const int steps = 1 + (int)test_random(&seed, 4);
        viewer_playhead_seek(head, (300 + test_random(&seed, 1500)) * OSD_MS);
        assert_true(viewer_playhead_step(head, step, false));
        before = *head;
        for (int i = 0; i < 2 * steps; i++) {
            const int64_t from_ps = viewer_playhead_now_ps(head);
            assert_true(viewer_playhead_step(head, step, i < steps));
            assert_int_equal(viewer_playhead_now_ps(head) < from_ps, i < steps);
        }
        assert_same_chip(&head->now.chip, &before.now.chip);
        assert_memory_equal(head->now.origins.cell_ps, before.now.origins.cell_ps,
                            sizeof before.now.origins.cell_ps);
        for (unsigned age = 0; age < VIEWER_PLAYHEAD_FIELDS; age++) {
            assert_same_dots(&viewer_playhead_field(head, age)->field,
                             &viewer_playhead_field(&before, age)->field);
        }
    }
}

TEST(steps_never_stick_when_a_v_input_moves_the_fields) {
    load(busy_script(13, true));
    for (int64_t field = 1; field <= 40; field++) {
        assert_true(viewer_playhead_step(head, VIEWER_STEP_FIELD, false));
        assert_int_equal(raster()->field, field);
    }
    for (int64_t field = 39; field >= 0; field--) {
        assert_true(viewer_playhead_step(head, VIEWER_STEP_FIELD, true));
        assert_int_equal(raster()->field, field);
    }
    load(SCREEN "wait 20ms\npin VSYNC 0\n");
    viewer_playhead_seek(head, 19800 * OSD_US);
    for (int i = 0; i < 20; i++) {
        const int64_t from_ps = viewer_playhead_now_ps(head);
        viewer_playhead_step(head, VIEWER_STEP_LINE, i >= 10);
        assert_true(i < 10 ? viewer_playhead_now_ps(head) > from_ps
                           : viewer_playhead_now_ps(head) < from_ps);
    }
}

TEST(steps_land_on_the_starts_of_lines_and_fields) {
    load(SCREEN);
    assert_false(viewer_playhead_step(head, VIEWER_STEP_FIELD, true));
    assert_false(viewer_playhead_step(head, VIEWER_STEP_LINE, true));
    viewer_playhead_step(head, VIEWER_STEP_FIELD, false);
    viewer_playhead_step(head, VIEWER_STEP_FIELD, false);
    assert_true(llabs(viewer_playhead_now_ps(head) - (int64_t)(525 * NTSC_LINE_PS)) < 100);
    assert_false(viewer_playhead_in_mid_field(head));
    viewer_playhead_step(head, VIEWER_STEP_LINE, true);
    assert_true(llabs(viewer_playhead_now_ps(head) - (int64_t)(524 * NTSC_LINE_PS)) < 100);
    assert_int_equal(raster()->field, 1);
    assert_true(viewer_playhead_in_mid_field(head));
    viewer_playhead_step(head, VIEWER_STEP_FIELD, true);
    assert_int_equal(raster()->field, 1);
    assert_int_equal(raster()->line, 0);
}

TEST(a_transfer_step_shows_the_effect_of_just_that_transfer) {
    load("chip lc74789\nB0 01\nwait 1s\nB0 02\nB0 03\n");
    for (int hp = 1; hp <= 3; hp++) {
        assert_true(viewer_playhead_step(head, VIEWER_STEP_TRANSFER, false));
        assert_int_equal(osd_get_register(&head->now.chip, "HP"), hp);
    }
    assert_false(viewer_playhead_step(head, VIEWER_STEP_TRANSFER, false));
    for (int hp = 2; hp >= 1; hp--) {
        assert_true(viewer_playhead_step(head, VIEWER_STEP_TRANSFER, true));
        assert_int_equal(osd_get_register(&head->now.chip, "HP"), hp);
    }
    assert_false(viewer_playhead_step(head, VIEWER_STEP_TRANSFER, true));
}

TEST(the_far_end_of_time_is_reached_at_once) {
    load(SCREEN "wait 2000h\nset HP=9\n");
    viewer_playhead_seek(head, INT64_MAX);
    assert_int_equal(viewer_playhead_now_ps(head), OSD_MAX_TIME_PS);
    assert_int_equal(osd_get_register(&head->now.chip, "HP"), 9);
    assert_false(viewer_playhead_step(head, VIEWER_STEP_FIELD, false));
    viewer_playhead_seek_field(head, INT32_MAX);
    assert_int_equal(viewer_playhead_now_ps(head), OSD_MAX_TIME_PS);
}

/* The script line behind a cell at a time, with its kind of origin in the hundreds. */
static unsigned origin_at(int64_t time_ms, int address) {
    viewer_playhead_seek(head, time_ms * OSD_MS);
    const viewer_origin origin =
        viewer_origin_of_cell(&head->now.origins, &head->now.chip, address);
    viewer_listed listed = {0};
    viewer_recording_entry(recording, viewer_recording_entries_by(recording, origin.time_ps) - 1,
                           &listed);
    return 100U * origin.kind + (unsigned)listed.line;
}

TEST(a_cell_knows_the_statement_that_wrote_or_erased_it) {
    load("chip lc74789\n"
         "print 0 0 \"AB\"\n"
         "at 10ms\n"
         "print 0 1 \"C\"\n"
         "at 20ms\n"
         "set RAMERS=1\n"
         "print 11 23 \"D\"\n" /* the sweep has yet to come here */
         "print 0 0 \"E\"\n"   /* and has passed here */
         "at 30ms\n"
         "set RAMERS=1\n");
    assert_int_equal(origin_at(5, 1), 100 * VIEWER_ORIGIN_WRITTEN + 2);
    assert_int_equal(origin_at(15, 0), 100 * VIEWER_ORIGIN_WRITTEN + 2);
    assert_int_equal(origin_at(15, 1), 100 * VIEWER_ORIGIN_WRITTEN + 4);
    assert_int_equal(origin_at(15, 2), 100 * VIEWER_ORIGIN_START);
    assert_int_equal(origin_at(25, 1), 100 * VIEWER_ORIGIN_ERASED + 6);
    assert_int_equal(origin_at(25, OSD_CELLS - 1), 100 * VIEWER_ORIGIN_ERASED + 6);
    assert_int_equal(origin_at(25, 0), 100 * VIEWER_ORIGIN_WRITTEN + 8);
    assert_int_equal(origin_at(35, 0), 100 * VIEWER_ORIGIN_ERASED + 10);
    assert_int_equal(origin_at(35, OSD_NOT_IN_RAM), 100 * VIEWER_ORIGIN_LINE_ROM);
}

TEST(a_register_knows_when_it_last_changed) {
    load("chip lc74789\nset HP=5\nat 10ms\nset HP=5 VP=1\nat 20ms\nreset\n");
    viewer_playhead_seek(head, 15 * OSD_MS);
    assert_in_range(viewer_origin_of_register(&head->now.origins, OSD_REG_HP).time_ps, 1, OSD_MS);
    assert_in_range(viewer_origin_of_register(&head->now.origins, OSD_REG_VP).time_ps, 10 * OSD_MS,
                    11 * OSD_MS);
    assert_int_equal(viewer_origin_of_register(&head->now.origins, OSD_REG_PH).kind,
                     VIEWER_ORIGIN_START);
    viewer_playhead_seek(head, 25 * OSD_MS);
    assert_int_equal(viewer_origin_of_register(&head->now.origins, OSD_REG_HP).time_ps,
                     20 * OSD_MS);
}

static unsigned blue_at(unsigned x, unsigned y) {
    return osd_image_at(display->image, x, y)[2];
}

TEST(in_mid_field_the_picture_is_bright_only_as_far_as_the_beam) {
    load(SCREEN);
    /* Line 122 of field 2 is rows 200 and 201, and 36 us is the middle of its picture. */
    viewer_playhead_seek(head, (int64_t)((525 + 122) * NTSC_LINE_PS) + 36 * OSD_US);
    assert_ok(viewer_display_show(display, head, OSD_VIEW_TV, VIEWER_LOOK_BEAM, &error), error);
    const unsigned blue = osd_ink_rgb(&head->now.chip, OSD_INK_COLOUR + 8 + 3) & 0xFF;
    assert_true(display->has_beam && blue > 100);
    assert_int_equal(display->beam.top, 200);
    assert_in_range(display->beam.right, 340, 380);
    assert_int_equal(blue_at(600, 199), blue);
    assert_int_equal(blue_at(300, 201), blue);
    assert_int_equal(blue_at(420, 201), blue / 2);
    assert_int_equal(blue_at(300, 202), blue / 2);
    viewer_playhead_step(head, VIEWER_STEP_FIELD, false);
    assert_ok(viewer_display_show(display, head, OSD_VIEW_TV, VIEWER_LOOK_FRAME, &error), error);
    assert_false(display->has_beam);
    assert_int_equal(blue_at(300, 202), blue);
}

TEST(the_picture_is_the_same_however_the_time_was_reached) {
    static uint8_t played[720 * 576 * 4];
    static const osd_view views[] = {OSD_VIEW_TV, OSD_VIEW_DOTS, OSD_VIEW_COMPOSITE};
    load(busy_script(17, false));
    for (size_t i = 0; i < OSD_COUNT(views); i++) {
        viewer_playhead_seek(head, 0);
        for (int field = 0; field < 9; field++) {
            viewer_playhead_step(head, VIEWER_STEP_FIELD, false);
            assert_ok(viewer_display_show(display, head, views[i], VIEWER_LOOK_LATEST, &error),
                      error);
        }
        const size_t size = (size_t)display->image->width * display->image->height * 4;
        memcpy(played, display->image->pixels, size);
        viewer_playhead_seek(head, OSD_SECOND);
        assert_ok(viewer_display_show(display, head, views[i], VIEWER_LOOK_BEAM, &error), error);
        assert_true(memcmp(played, display->image->pixels, 720 * 100) != 0);
        viewer_playhead_seek_field(head, 9);
        assert_ok(viewer_display_show(display, head, views[i], VIEWER_LOOK_LATEST, &error), error);
        assert_true(memcmp(played, display->image->pixels, size) == 0);
    }
}

TEST(pointing_at_a_lit_pixel_finds_its_cell) {
    static const osd_view views[] = {OSD_VIEW_TV, OSD_VIEW_DOTS};
    load(SCREEN "set VS1=triple HS2=double BLK=0\nprint 1 5 \"W\"\n");
    viewer_playhead_seek_field(head, 4);
    for (size_t i = 0; i < OSD_COUNT(views); i++) {
        assert_ok(viewer_display_show(display, head, views[i], VIEWER_LOOK_LATEST, &error), error);
        const viewer_area active = viewer_display_area(display, osd_active_box(&display->chip));
        unsigned lit = 0;
        unsigned row;
        unsigned column;
        for (int y = active.top < 0 ? 0 : active.top; y < 250; y++) {
            for (int x = active.left + 20; x < active.right - 20; x++) {
                if (osd_image_at(display->image, (unsigned)x, (unsigned)y)[0] > 200) {
                    assert_true(viewer_display_cell_at(display, x, y, &row, &column));
                    assert_int_equal(row * OSD_COLUMNS + column, OSD_COLUMNS + 5);
                    lit++;
                }
            }
        }
        assert_true(lit > 50);
        assert_false(viewer_display_cell_at(display, 2, 2, &row, &column));
    }
    assert_int_equal(viewer_display_line_at(display, 77), 77);
}

TEST(changes_come_back_as_they_were_packed) {
    osd_packer packer = {0};
    osd_packer unpacker = {0};
    uint64_t seed = 1;
    osd_event change = {0};
    size_t total = 0;
    for (int i = 0; i < 20000; i++) {
        const bool regular = i < 10000;
        change.time_ps += i == 19999 ? OSD_MAX_TIME_PS - change.time_ps
                          : regular  ? 500 * OSD_NS
                                     : (int64_t)test_random(&seed, 300) << test_random(&seed, 30);
        change.pins = (uint16_t)test_random(&seed, regular ? 4 : 65536);
        uint8_t bytes[OSD_MAX_PACKED_BYTES];
        osd_event back;
        const size_t size = osd_pack_event(&packer, change, bytes);
        assert_int_equal(osd_unpack_event(&unpacker, bytes, &back), size);
        assert_true(back.time_ps == change.time_ps && back.pins == change.pins);
        total += regular ? size : 0;
    }
    assert_in_range(total, 10000, 10100);
}

TEST(a_tape_reads_the_same_from_its_file_and_its_memory) {
    osd_store store = {0};
    const int64_t count = OSD_STORE_MEMORY_BYTES / sizeof count + 1000;
    for (int64_t i = 0; i < count; i++) {
        assert_ok(osd_store_append(&store, &(int64_t){3 * i}, sizeof i, &error), error);
    }
    assert_true(store.spilled > 0 && store.capacity <= 2 * OSD_STORE_MEMORY_BYTES);
    int64_t across[2];
    assert_true(osd_store_read(&store, store.spilled - sizeof count, across, sizeof across));
    assert_int_equal(across[0], 3 * (store.spilled / sizeof count - 1));
    assert_int_equal(across[1], across[0] + 3);
    assert_false(osd_store_read(&store, store.size - 1, across, 2));
    assert_int_equal(osd_store_count_through(&store, sizeof count, 0, -1), 0);
    assert_int_equal(osd_store_count_through(&store, sizeof count, 0, 3001), 1001);
    assert_int_equal(osd_store_count_through(&store, sizeof count, 0, INT64_MAX), count);
    osd_store_free(&store);
}

TEST(a_flood_of_one_finding_does_not_hide_a_rare_one) {
    static viewer_findings findings;
    const osd_finding rare = {.time_ps = 70 * OSD_SECOND + 1, .id = OSD_CHECK_TEST_MODE};
    for (int64_t ms = 1; ms <= 100000; ms++) {
        viewer_findings_add(&findings,
                            &(osd_finding){.time_ps = ms * OSD_MS, .id = OSD_CHECK_BAD_CODE});
        if (ms == 70000) {
            viewer_findings_add(&findings, &rare);
        }
    }
    assert_int_equal(viewer_findings_next(&findings, &rare, 0, false)->time_ps, rare.time_ps);
    assert_null(viewer_findings_next(&findings, &rare, rare.time_ps, true));
    assert_int_equal(viewer_findings_next(&findings, NULL, 0, false)->time_ps, OSD_MS);
    assert_true(viewer_findings_next(&findings, NULL, INT64_MAX, true)->time_ps > 99 * OSD_SECOND);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_seek_gives_what_playing_straight_through_gives),
        cmocka_unit_test(stepping_back_and_then_forward_gives_the_same_dots),
        cmocka_unit_test(steps_never_stick_when_a_v_input_moves_the_fields),
        cmocka_unit_test(steps_land_on_the_starts_of_lines_and_fields),
        cmocka_unit_test(a_transfer_step_shows_the_effect_of_just_that_transfer),
        cmocka_unit_test(the_far_end_of_time_is_reached_at_once),
        cmocka_unit_test(a_cell_knows_the_statement_that_wrote_or_erased_it),
        cmocka_unit_test(a_register_knows_when_it_last_changed),
        cmocka_unit_test(in_mid_field_the_picture_is_bright_only_as_far_as_the_beam),
        cmocka_unit_test(the_picture_is_the_same_however_the_time_was_reached),
        cmocka_unit_test(pointing_at_a_lit_pixel_finds_its_cell),
        cmocka_unit_test(changes_come_back_as_they_were_packed),
        cmocka_unit_test(a_tape_reads_the_same_from_its_file_and_its_memory),
        cmocka_unit_test(a_flood_of_one_finding_does_not_hide_a_rare_one),
    };
    return cmocka_run_group_tests(tests, NULL, put_away);
}
