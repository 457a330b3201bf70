/* The listing of one transfer from a stored state, as the viewer makes it. */
#include "emu/base/array.h"
#include "emu/tools/listing/listing.h"
#include "tests/support/rig.h"

#include <inttypes.h>

typedef struct page {
    const osd_replay *replay;
    char text[1024];
} page;

static void add_line(void *user, const osd_entry *entry) {
    page *out = user;
    const osd_part *part = out->replay->setup.part;
    osd_append(out->text, sizeof out->text, "%" PRId64 " [%s] %s\n", entry->time_ps,
               osd_entry_words(entry, part).text,
               osd_entry_meaning(entry, part, &out->replay->face.map, false).text);
}

/* Word n has the time n. */
static const char *list(const char *script, const uint16_t *words, size_t count) {
    static const int64_t times_ps[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    static page out;
    rig *bench = rig_open("%s", script);
    rig_run(bench, OSD_MS);
    const osd_chip before = *bench->chip;
    out = (page){.replay = bench->replay};
    osd_list_transfer(bench->chip, words, times_ps, count, add_line, &out);
    assert_memory_equal(before.opaque.bytes, bench->chip->opaque.bytes, sizeof before.opaque.bytes);
    return out.text;
}

#define LIST(script, ...)                                                                          \
    list(script, (const uint16_t[]){__VA_ARGS__}, OSD_COUNT(((const uint16_t[]){__VA_ARGS__})))

TEST(text_starts_at_the_stored_address_and_breaks_at_the_end_of_a_row) {
    assert_string_equal(LIST("chip lc74789\n82 16", 0x91, 'A', '"', 'C', 0xFF),
                        "0 [91] COMMAND1 at=1\n"
                        "1 [41 22] text at row 2 column 22: \"A\\\"\" at\n"
                        "3 [43 FF] text at row 3 column 0: \"C\\xFF\" at\n");
}

TEST(a_byte_alone_shows_only_its_own_fields) {
    assert_string_equal(LIST("chip lc74789", 0xA5, 0x47, 0x09, 0xD9),
                        "0 [A5 47] COMMAND2 VS2=1 VS1=1 FS=1 VP=7\n"
                        "2 [09] COMMAND2 FS=0 VP=9\n"
                        "3 [D9] COMMAND5 NP1=1 NP0=0 NON=0 INT=1\n");
}

TEST(words_that_do_nothing_say_why) {
    assert_string_equal(LIST("chip lc74780", 0xF1, 0x00, 0x8C, 0x20, 0x90, 0x41),
                        "0 [F1] COMMAND7 EX1=0 PD1=0 EX0=0 PD0=1\n"
                        "1 [00] ignored: COMMAND7 takes no second byte\n"
                        "2 [8C 20] COMMAND0 V=12 H=0 [reserved bits 0020]\n"
                        "4 [90] COMMAND1\n"
                        "5 [41] dropped: there is no row 12 column 0\n");
}

TEST(lc7475_words_step_from_ram_into_the_registers) {
    assert_string_equal(LIST("chip lc7475", 0x00AF, 0x00C1, 0x0018),
                        "0 [00AF] address AF\n"
                        "1 [00C1] text at address AF: \"A\" at\n"
                        "2 [0018] B0 LINE1=24\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_starts_at_the_stored_address_and_breaks_at_the_end_of_a_row),
        cmocka_unit_test(a_byte_alone_shows_only_its_own_fields),
        cmocka_unit_test(words_that_do_nothing_say_why),
        cmocka_unit_test(lc7475_words_step_from_ram_into_the_registers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
