/* The core: NTSC fields of dots, with 288 outlined characters, each field really drawn. */
#include "tests/support/bench.h"

#include <string.h>

typedef struct board {
    osd_chip chip;
    osd_font font;
    osd_field field;
    osd_screen screen;
    unsigned round;
    long fields;
    int64_t half_ps;
} board;

static void count_field(void *user, const osd_field *field) {
    ((board *)user)->fields += field->lines_done == field->lines;
}

static void clock_byte(board *b, int64_t *time_ps, unsigned byte) {
    const uint32_t low = OSD_PINS_IDLE & ~7U;
    for (unsigned bit = 0; bit < 8; bit++) {
        const uint32_t pins = low | (byte >> bit & 1) << OSD_PIN_SIN;
        osd_set_pins(&b->chip, &b->screen, *time_ps += b->half_ps, pins);
        osd_set_pins(&b->chip, &b->screen, *time_ps += b->half_ps,
                     pins | OSD_PIN_BIT(OSD_PIN_SCLK));
    }
}

static void write_all_cells(board *b) {
    int64_t time_ps = osd_now_ps(&b->chip) + 1500 * OSD_US; /* where the text begins */
    clock_byte(b, &time_ps, 0x80);
    clock_byte(b, &time_ps, 0x00);
    clock_byte(b, &time_ps, 0x90);
    b->round++;
    for (unsigned cell = 0; cell < OSD_ROWS * OSD_COLUMNS; cell++) {
        clock_byte(b, &time_ps, 0x21 + (cell * 7 + b->round) % 90);
    }
    osd_set_pins(&b->chip, &b->screen, time_ps + 2 * OSD_US, OSD_PINS_IDLE);
}

static void draw_field(void *user) {
    board *b = user;
    osd_run_field(&b->chip, &b->screen);
}

static void rewrite_and_draw_field(void *user) {
    board *b = user;
    const long before = b->fields;
    write_all_cells(b);
    osd_run(&b->chip, &b->screen,
            b->field.start_ps + (int64_t)b->field.lines * (b->field.line_ps + 1));
    bench_require(b->fields == before + 1, "a round must draw exactly one field");
}

static void clear_field(void *user) {
    static void *(*volatile const fill)(void *, int, size_t) = memset;
    board *b = user;
    fill(b->field.ink, (int)b->round++, 263 * 445);
}

static void idle_for_an_hour(void *user) {
    osd_chip copy = ((board *)user)->chip;
    osd_run(&copy, NULL, osd_now_ps(&copy) + 3600 * OSD_SECOND);
}

static long outline_dots(const osd_field *field) {
    long count = 0;
    for (unsigned line = 0; line < field->lines; line++) {
        for (unsigned dot = 0; dot < field->line[line].dots; dot++) {
            count += osd_ink_is_frame(field->ink[line][dot]);
        }
    }
    return count;
}

static void report(const char *what, void (*draw)(void *user), board *b, double most) {
    bench_report(what, bench_rate(draw, b), "fields/s", BENCH_NO_TARGET, 0);
    bench_report("  time as a multiple of a memset of the field", bench_ratio(draw, clear_field, b),
                 "x", most > 0 ? BENCH_AT_MOST : BENCH_NO_TARGET, most);
}

int main(void) {
    static board b = {.half_ps = 500 * OSD_NS};
    b.screen =
        (osd_screen){.font = &b.font, .field = &b.field, .on_field = count_field, .user = &b};
    osd_font_init(&b.font, osd_builtin_font(), OSD_FONT_BYTES);
    osd_init(&b.chip, "lc74789", NULL);
    osd_send(&b.chip, NULL, (const uint8_t[]){0xA0, 7, 0xB0, 37, 0xD1, 3, 0xC0, 0x21}, 8);
    write_all_cells(&b);

    draw_field(&b);
    bench_require(outline_dots(&b.field) > 288 * 30, "the screen must be full of outlined text");
    report("dots, 288 outlined characters", draw_field, &b, 12);
    report("dots, VRAM rewritten each field at 1 MHz", rewrite_and_draw_field, &b, 30);
    b.half_ps = 2900 * OSD_NS;
    report("dots, VRAM rewritten each field across all text lines", rewrite_and_draw_field, &b, 0);
    bench_report("an idle hour with nothing drawn", 1e6 / bench_rate(idle_for_an_hour, &b), "us",
                 BENCH_NO_TARGET, 0);
    bench_report("a chip's state", (double)sizeof(osd_chip), "bytes", BENCH_AT_MOST, 8192);
    return 0;
}
