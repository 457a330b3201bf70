#include "tests/support/viewer_rig.h"

viewer_app *app;
char clipboard[1 << 16];

int put_away(void **state) {
    (void)state;
    viewer_free(app);
    app = NULL;
    return 0;
}

void draw(void) {
    app->dirty = true;
    for (int pass = 0; app->dirty; pass++) {
        assert_true(pass < 4); /* or the window would never rest */
        viewer_draw(app);
    }
}

static void tick(void) {
    viewer_tick(app, app->now_us);
    viewer_refresh(app);
}

void settle(void) {
    tick();
    test_until(!viewer_playback_loading(&app->playback) &&
                   app->search.state != VIEWER_SEARCH_RUNNING && !app->thumbnails.wanted,
               tick());
    draw();
}

void resize(int width, int height) {
    osd_error error;
    assert_ok(viewer_resize(app, width, height, &error), error);
    draw();
}

static bool copy(void *user, const char *text, osd_error *error) {
    (void)user;
    (void)error;
    snprintf(clipboard, sizeof clipboard, "%s", text);
    return true;
}

void launch(viewer_options options) {
    osd_error error;
    put_away(NULL);
    options.host.copy = copy;
    app = viewer_create(&options, 0, &error);
    assert_non_null(app);
    resize(VIEWER_WIDTH, VIEWER_HEIGHT);
    settle();
}

void inspect(const char *script, int64_t time_ps) {
    launch((viewer_options){.path = test_text_file("bus.osd", script),
                            .inspector = true,
                            .moment = {OSD_MOMENT_TIME, time_ps, NULL}});
}

void press(uint32_t key) {
    viewer_press(app, key);
    draw();
}

void enter(const char *text) {
    viewer_type(app, text, 0);
    press(VIEWER_KEY_ENTER);
    settle();
}

void point(int x, int y) {
    viewer_move_pointer(app, x, y);
    draw();
}

void point_at_cell(unsigned row, unsigned column) {
    viewer_area cell;
    assert_true(viewer_display_cell_area(app->display, row, column, &cell));
    const viewer_rect rect = app->picture_rect;
    const osd_image *image = app->display->image;
    point(rect.x + (cell.left + cell.right) / 2 * rect.w / (int)image->width,
          rect.y + (cell.top + cell.bottom) / 2 * rect.h / (int)image->height);
}

void use_button(viewer_click how) {
    viewer_use_button(app, how);
    draw();
}

void click(void) {
    use_button(VIEWER_CLICK);
    use_button(VIEWER_RELEASE);
}

void click_on(const char *words, viewer_colour colour) {
    point(-1, -1);
    point_at(words, colour);
    click();
    point(-1, -1);
    settle();
}

void turn_wheel(int notches) {
    viewer_turn_wheel(app, notches);
    draw();
}

int64_t now_ms(void) {
    return viewer_now_ps(app) / OSD_MS;
}

bool tip_says(const char *words) {
    for (int i = 0; i < app->tip.count; i++) {
        if (strstr(app->tip.text[i], words) != NULL) {
            return true;
        }
    }
    return false;
}

/* Whether the canvas shows these words in this colour: it is read, glyph by glyph. */
static bool reads_at(int x, int y, const char *words, viewer_colour colour) {
    for (; *words != '\0'; x += VIEWER_ADVANCE) {
        uint32_t character;
        words += osd_utf8_decode(words, &character);
        for (int row = 0; row < VIEWER_GLYPH_HEIGHT; row++) {
            const char *dots = viewer_glyph_row(viewer_glyph_of(character), row);
            const viewer_colour *pixels = &app->canvas.pixels[(y + row) * app->canvas.width + x];
            for (int column = 0; column < VIEWER_GLYPH_WIDTH; column++) {
                if ((pixels[column] == colour) != (dots[column] == '#')) {
                    return false;
                }
            }
        }
    }
    return true;
}

bool locate(const char *words, viewer_colour colour, int *x, int *y) {
    const int last_x = app->canvas.width - viewer_text_width(words);
    for (*y = 0; *y < app->canvas.height - VIEWER_GLYPH_HEIGHT; ++*y) {
        for (*x = 0; *x < last_x; ++*x) {
            if (reads_at(*x, *y, words, colour)) {
                return true;
            }
        }
    }
    return false;
}

bool shows(const char *words, viewer_colour colour) {
    int x;
    int y;
    return locate(words, colour, &x, &y);
}

void point_at(const char *words, viewer_colour colour) {
    int x;
    int y;
    if (!locate(words, colour, &x, &y)) {
        fail_msg("the canvas does not show '%s'", words);
    }
    point(x + 2, y + 4);
}
