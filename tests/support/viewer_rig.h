/* A viewer with no window, for tests that use it as a person would: by keys, the pointer and what
 * the canvas says. */
#ifndef OSD_TESTS_SUPPORT_VIEWER_RIG_H
#define OSD_TESTS_SUPPORT_VIEWER_RIG_H

#include "frontends/viewer/ui.h"
#include "tests/support/patience.h"

#include <stdlib.h>
#include <string.h>

#define EXAMPLE(name) OSD_SOURCE_DIR "/docs/examples/" name
#define GIVEN(...)                                                                                 \
    .given = (const viewer_given[]){__VA_ARGS__},                                                  \
    .given_count = sizeof((const viewer_given[]){__VA_ARGS__}) / sizeof(viewer_given)

extern viewer_app *app;
extern char clipboard[1 << 16];

/* At VIEWER_WIDTH by VIEWER_HEIGHT, with the trace loaded. */
void launch(viewer_options options);
/* The same for a script, in the inspector and paused at a time. */
void inspect(const char *script, int64_t time_ps);
int put_away(void **state);

/* Each of these ends with the canvas drawn and the viewer at rest. */
void draw(void);
void settle(void); /* until nothing is being loaded, searched or made */
void resize(int width, int height);
void press(uint32_t key);
void enter(const char *text); /* types it, and presses Enter */
void point(int x, int y);
void point_at(const char *words, viewer_colour colour);
void point_at_cell(unsigned row, unsigned column); /* in the picture */
void click(void);
void click_on(const char *words, viewer_colour colour);
void use_button(viewer_click how);
void turn_wheel(int notches);

int64_t now_ms(void);
bool tip_says(const char *words);
bool locate(const char *words, viewer_colour colour, int *x, int *y);
bool shows(const char *words, viewer_colour colour);

#endif
