/* A user's program. It calls every function of both libraries and prints what comes back.
 *
 *     program save SCRIPT SNAPSHOT       stops the script's chip inside a word, and saves it
 *     program load SNAPSHOT REGISTER...  prints the chip, ends the word, and draws on
 *     program play TRACE PNG             drives a chip and a player */
#include <osdemu/emu.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_BITS = 5,  /* of the word that a snapshot stops in */
    LAST_WORD = 'S', /* that word */
    FIELDS = 66      /* more than the slowest blink */
};

static osd_chip chip;
static osd_font font;
static osd_field field;
static osd_error error;

static void check(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "failed: %s %s\n", what, error.text);
        exit(EXIT_FAILURE);
    }
}

static uint32_t mix(uint32_t hash, const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        hash = (hash ^ bytes[i]) * 16777619U;
    }
    return hash;
}

static void on_line(void *user, const osd_field *drawn, unsigned number) {
    uint32_t *hash = user;
    const osd_line *line = &drawn->line[number];
    char text[64];
    const int length = snprintf(text, sizeof text, "%" PRId64 " %" PRIu32 " %d", line->start_ps,
                                line->dot_clock_hz, line->row);
    *hash = mix(mix(*hash, (const uint8_t *)text, (size_t)length), drawn->ink[number], line->dots);
}

/* The hash runs on from field to field, so a few fields stand for all. */
static void on_field(void *user, const osd_field *drawn) {
    if (drawn->number < 6 || drawn->number % 16 == 0) {
        printf("field %" PRId64 " at %" PRId64 ": %u lines of %" PRIu32 " ps, %" PRId32
               " ppm, standard %u, interlaced %d, internal %d, dots %08" PRIX32 "\n",
               drawn->number, drawn->start_ps, drawn->lines, drawn->line_ps,
               drawn->crystal_error_ppm, drawn->standard, drawn->interlaced, drawn->internal,
               *(const uint32_t *)user);
    }
}

static uint32_t dots_hash = 1;
static const osd_screen screen = {
    .font = &font, .field = &field, .on_line = on_line, .on_field = on_field, .user = &dots_hash};

static void set_pin(const osd_screen *to, osd_pin pin, bool high) {
    osd_set_pin(&chip, to, osd_now_ps(&chip) + OSD_US, pin, high);
}

static void clock_bits(const osd_screen *to, unsigned bits, unsigned count) {
    for (unsigned i = 0; i < count; i++) {
        set_pin(to, OSD_PIN_SCLK, false);
        set_pin(to, OSD_PIN_SIN, (bits >> i & 1) != 0);
        set_pin(to, OSD_PIN_SCLK, true);
    }
}

static unsigned word_bits(void) {
    return osd_get_register(&chip, "LINE1") >= 0 ? 16 : 8;
}

static void print_cells(void) {
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        for (unsigned column = 0; column < OSD_COLUMNS; column++) {
            printf("%03" PRIX32, (uint32_t)osd_get_cell(&chip, row, column));
        }
        putchar('\n');
    }
}

static void print_pins_and_colours(void) {
    printf("\nat %" PRId64 ", pins", osd_now_ps(&chip));
    for (int pin = OSD_PIN_CS; pin <= OSD_PIN_CVCR;
         pin = pin == OSD_PIN_VSYNC ? OSD_PIN_SEPOUT : pin + 1) {
        printf(" %d", (int)osd_get_pin(&chip, &font, (osd_pin)pin));
    }
    printf("\ncolours %06" PRIX32 " %06" PRIX32 " %06" PRIX32 "\n",
           osd_ink_rgb(&chip, OSD_INK_CHARACTER), osd_ink_rgb(&chip, OSD_INK_FRAME),
           osd_ink_rgb(&chip, OSD_INK_COLOUR + 3));
}

static void save(const char *script, const char *path) {
    osd_player *player = osd_player_open(script, NULL, NULL, &error);
    check(player != NULL && osd_player_run(player, NULL, OSD_TRACE_END, &error), script);
    chip = *osd_player_chip(player);
    osd_player_close(player);
    set_pin(NULL, OSD_PIN_CS, false);
    if (word_bits() == 16) {
        clock_bits(NULL, 0x0002, 16); /* an address */
    } else {
        clock_bits(NULL, 0x900280, 24); /* an address, and the command to write there */
    }
    clock_bits(NULL, LAST_WORD, FIRST_BITS);

    uint8_t snapshot[OSD_SNAPSHOT_MAX_BYTES];
    const size_t size = osd_save(&chip, snapshot, sizeof snapshot);
    FILE *file = fopen(path, "wb");
    check(file != NULL && fwrite(snapshot, 1, size, file) == size && fclose(file) == 0, path);
}

static void load(const char *path, char **registers) {
    static uint8_t stored[OSD_SNAPSHOT_MAX_BYTES];
    static uint8_t again[OSD_SNAPSHOT_MAX_BYTES];
    FILE *file = fopen(path, "rb");
    check(file != NULL, path);
    const size_t size = fread(stored, 1, sizeof stored, file);
    fclose(file);
    check(osd_load(&chip, stored, size) == OSD_OK, "osd_load");

    /* While the format is the same, this shows that no member was dropped. */
    const size_t size_again = osd_save(&chip, again, sizeof again);
    check(memcmp(stored, again, strlen("OSDS") + 2) != 0 ||
              (size_again == size && memcmp(stored, again, size) == 0),
          "saving it again gives the same bytes");
    check(osd_load(&chip, again, size_again) == OSD_OK, "osd_load after osd_save");

    for (; *registers != NULL; registers++) {
        printf("%s=%" PRId32 " ", *registers, osd_get_register(&chip, *registers));
    }
    print_pins_and_colours();
    print_cells();
    clock_bits(&screen, (unsigned)LAST_WORD >> FIRST_BITS, word_bits() - FIRST_BITS);
    set_pin(&screen, OSD_PIN_CS, true);
    printf("the word wrote %03" PRIX32 "; the beam is on line %u, dot %u\n",
           (uint32_t)osd_get_cell(&chip, 0, 2), field.lines_done, field.dots_done);
    for (int i = 0; i < FIELDS; i++) {
        osd_run_field(&chip, &screen);
    }
    printf("dots %08" PRIX32, dots_hash);
    print_pins_and_colours();
}

static void print_picture(osd_picture *picture) {
    check(picture != NULL, "a picture");
    printf("picture %ux%ux%u %08" PRIX32 "\n", picture->width, picture->height, picture->channels,
           mix(1, picture->pixels, (size_t)picture->width * picture->height * picture->channels));
    osd_picture_free(picture);
}

static void drive_chip(void) {
    const osd_board board = {.options = OSD_BOARD_H_ORIGIN | OSD_BOARD_V_ORIGIN,
                             .dot_clock_hz = 8000000,
                             .h_origin = 90,
                             .v_origin = 30};
    check(osd_init(&chip, "none", NULL) == OSD_UNKNOWN_PART, "an unknown part");
    check(osd_status_text(OSD_UNKNOWN_PART)[0] != '\0', "osd_status_text");
    check(osd_init(&chip, "LC7475", &board) == OSD_OK, "osd_init");
    osd_set_line_rom(&chip, osd_builtin_line_rom());
    print_cells();
    check(osd_init(&chip, "lc74789", &board) == OSD_OK, "osd_init");
    osd_set_signal(&chip, &screen, OSD_US, OSD_PAL);
    osd_set_pins(&chip, &screen, 2 * OSD_US, OSD_PINS_IDLE);
    osd_send(&chip, &screen, (const uint8_t[]){0xB0, 40, 0xC0, 0x21, 0x90, 'H', 'i'}, 7);
    osd_run(&chip, &screen, 70 * OSD_MS);
    print_pins_and_colours();
    print_picture(osd_picture_of_chip(&chip, &font, "dots", "black", &error));
}

static void count_remark(void *user, osd_severity severity, const char *text) {
    *(int *)user += severity == OSD_WARNING && text[0] != '\0';
}

static void drive_player(const char *trace, const char *png) {
    const char *const options[] = {"dot-clock=6MHz", "halftone", NULL};
    int warnings = 0;
    const osd_log log = {count_remark, &warnings};
    check(osd_player_open("absent", NULL, NULL, &error) == NULL && strstr(error.text, "absent"),
          "an error names its file");
    osd_player *player = osd_player_open(trace, options, &log, &error);
    check(player != NULL, trace);
    for (int i = 0; i < 4; i++) {
        int64_t time_ps = 0;
        uint32_t pins = 0;
        check(osd_player_step(player, &screen, &time_ps, &pins, &error) == 1, "osd_player_step");
        printf("step %" PRId64 " %04" PRIX32 "\n", time_ps, pins);
    }
    check(osd_player_run(player, &screen, OSD_TRACE_END, &error), "osd_player_run");
    printf("\"%s\", warned %d\n", osd_player_text(player, 0), warnings > 0);

    /* A chip and a font pass from one library to the other, and back. */
    chip = *osd_player_chip(player);
    font = *osd_player_font(player);
    osd_run_field(&chip, &screen);
    print_picture(osd_picture_of_chip(&chip, &font, "mask", NULL, &error));
    osd_picture *picture = osd_picture_of_player(player, "tv", &error);
    check(picture != NULL && osd_picture_save(picture, png, &error), png);
    print_picture(picture);
    osd_player_close(player);
}

int main(int argc, char **argv) {
    check(argc >= 4, "too few arguments");
    check(osd_font_init(&font, osd_builtin_font(), OSD_FONT_BYTES) == OSD_OK, "osd_font_init");
    if (strcmp(argv[1], "save") == 0) {
        save(argv[2], argv[3]);
    } else if (strcmp(argv[1], "load") == 0) {
        load(argv[2], argv + 3);
    } else {
        drive_chip();
        drive_player(argv[2], argv[3]);
    }
    return EXIT_SUCCESS;
}
