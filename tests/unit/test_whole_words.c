/* Random scripts, played word by word and edge by edge. Nothing may tell the two apart. */
#include "emu/tools/check/check.h"
#include "emu/tools/listing/listing.h"
#include "emu/tools/screens/screens.h"
#include "frontends/viewer/playback/wave.h"
#include "tests/support/patience.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    SEEDS = 2,
    STATEMENTS = 900
};

/* A replay, and in words all that its observers have been told. */
typedef struct side {
    osd_replay *replay;
    osd_listing listing;
    osd_checker *checker;
    osd_screen_finder *finder;
    osd_field field;
    osd_screen screen;
    FILE *told;
    char *text;
    size_t size;
    unsigned whole_words;
} side;

static osd_error error;

static void write_transfer(FILE *file, const osd_part *part, uint64_t *seed) {
    const unsigned place = test_random(seed, 150);
    if (part->word_bits == 16) {
        fprintf(file, "%04X", place);
    } else {
        fprintf(file, "8%X %02X 90", place / OSD_COLUMNS, place % OSD_COLUMNS);
    }
    for (unsigned left = test_random(seed, 8) == 0 ? 200 : test_random(seed, 20); left > 0;
         left--) {
        fprintf(file, " %0*X", part->word_bits / 4, test_random(seed, 256));
    }
    fputc('\n', file);
}

/* It starts with more words than the replay samples, since those go by edges anyway. */
static const char *write_script(const osd_part *part, uint64_t seed) {
    static const char *const others[] = {
        "sclk 1MHz",   "sclk 2.4MHz",  "sclk 3MHz",    "sclk 333kHz",
        "sclk 9kHz",   "sclk instant", "reset",        "wait 700us",
        "wait 1 line", "wait 130ms",   "wait 1 field", "pin CS 0",
        "pin CS 1",    "pin SIN 1",    "pin SCLK 0",   "pin SCLK 0\npin SCLK 1",
        "video off",   "pin SIN 0",    "video bars",   "pin RST 0\n0x001\npin RST 1"};
    const char *path = test_path("random.osd");
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fprintf(file, "chip %s\nrepeat %d\n0x000 0x000\nend\n", part->name, OSD_SAMPLE_WORDS / 2);
    for (unsigned i = 0; i < STATEMENTS; i++) {
        const unsigned kind = test_random(&seed, 8);
        if (kind < 4) {
            write_transfer(file, part, &seed);
        } else if (kind == 4) {
            fprintf(file, "pin CS 1\nset %s\nset HP=%u\n", part->typical_setup,
                    test_random(&seed, 64));
        } else if (kind == 5 && test_random(&seed, 4) == 0 && part->word_bits == 8) {
            fprintf(file, "pin CS 1\nset %s=1\n", osd_part_field_of(part, OSD_REG_RAMERS)->name);
        } else {
            fprintf(file, "%s\n", others[test_random(&seed, OSD_COUNT(others))]);
        }
    }
    assert_int_equal(fclose(file), 0);
    return path;
}

static void tell_entry(void *user, const osd_entry *entry) {
    const side *self = user;
    fprintf(self->told, "%" PRId64 " %" PRId64 " %d %u %s\n", entry->time_ps, entry->end_ps,
            entry->kind, entry->address, osd_entry_words(entry, self->replay->setup.part).text);
}

static void tell_finding(void *user, const osd_finding *finding) {
    const side *self = user;
    fprintf(self->told, "%" PRId64 " %u %s\n", finding->time_ps, finding->detail,
            osd_finding_describe(finding, self->replay->setup.part).text);
}

static void count_word(void *user, const osd_replay *replay, const osd_clocked_word *word) {
    (void)replay;
    (void)word;
    ((side *)user)->whole_words++;
}

static void see_edge(void *user, const osd_replay *replay, const osd_event *event) {
    (void)user;
    (void)replay;
    (void)event;
}

static void open_side(side *self, const char *path, osd_observer observer, bool checks) {
    osd_setup setup;
    osd_setup_init(&setup);
    memset(self, 0, sizeof *self);
    self->told = open_memstream(&self->text, &self->size);
    osd_replay *replay = self->replay = osd_replay_open(path, &setup, NULL, &error);
    assert_non_null(replay);
    self->screen = (osd_screen){.font = &replay->face.font, .field = &self->field};
    replay->screen = &self->screen;
    self->listing = (osd_listing){.sink = tell_entry, .user = self};
    self->checker = osd_checker_create(replay, 0, tell_finding, self, &error);
    self->finder = osd_screen_finder_create(replay, &error);
    observer.user = self;
    osd_replay_observe(replay, observer);
    osd_replay_observe(replay, osd_listing_observer(&self->listing));
    osd_replay_observe(replay, osd_screen_finder_observer(self->finder));
    if (checks) {
        osd_replay_observe(replay, osd_checker_observer(self->checker));
    }
}

static void close_side(side *self) {
    const osd_screen_list *list = osd_screen_finder_list(self->finder, &error);
    assert_non_null(list);
    json_t *screens = osd_screens_json(list);
    json_dumpf(screens, self->told, 0);
    json_decref(screens);
    fclose(self->told);
    osd_screen_finder_free(self->finder);
    osd_checker_free(self->checker);
    osd_replay_close(self->replay);
}

static void assert_same_chips(const side *a, const side *b) {
    static uint8_t bytes[2][OSD_SNAPSHOT_MAX_BYTES];
    const size_t size = osd_save(&a->replay->chip, bytes[0], sizeof bytes[0]);
    assert_int_equal(osd_save(&b->replay->chip, bytes[1], sizeof bytes[1]), size);
    assert_memory_equal(bytes[0], bytes[1], size);
    assert_int_equal(a->replay->history.characters, b->replay->history.characters);
    assert_memory_equal(a->replay->history.defined, b->replay->history.defined, OSD_CELLS);
    assert_true(memcmp(a->field.ink, b->field.ink, sizeof a->field.ink) == 0);
}

static void step_one_edge(side *self) {
    const osd_until one = {.kind = OSD_UNTIL_END, .events = 1};
    assert_ok(osd_replay_play(self->replay, one, &error) != OSD_READ_FAILED, error);
}

/* The checker asks for the edges of many words, so half of the trials leave it out. */
TEST(words_give_the_same_state_dots_and_reports_as_their_edges) {
    static side words;
    static side edges;
    for (unsigned i = 0; i < osd_part_count * SEEDS; i++) {
        uint64_t seed = i;
        const char *path = write_script(osd_parts[i / SEEDS], seed);
        open_side(&words, path, (osd_observer){.before_word = count_word}, i % 2 != 0);
        open_side(&edges, path, (osd_observer){.before_event = see_edge}, i % 2 != 0);
        /* Each stop comes within a field of the last, and often inside a word. */
        for (int64_t time_ps = 0; !words.replay->ended;
             time_ps += (int64_t)test_random(&seed, 15000000) * 1000) {
            assert_ok(osd_replay_run(words.replay, time_ps, &error), error);
            assert_ok(osd_replay_run(edges.replay, time_ps, &error), error);
            assert_same_chips(&words, &edges);
            step_one_edge(&words);
            step_one_edge(&edges);
            assert_same_chips(&words, &edges);
        }
        assert_true(words.whole_words > 2000);
        close_side(&words);
        close_side(&edges);
        assert_true(strcmp(words.text, edges.text) == 0);
        free(words.text);
        free(edges.text);
    }
}

typedef struct tracing {
    viewer_scout scout;
    uint32_t edges[VIEWER_BUS_PINS];
} tracing;

static void match_recording(void *user, const osd_replay *replay, const osd_event *event) {
    tracing *self = user;
    const uint32_t changed = event->pins ^ osd_replay_inputs(replay);
    osd_event recorded;
    if (changed != 0) {
        assert_true(viewer_scout_next(&self->scout, &recorded));
        assert_true(recorded.time_ps == event->time_ps && recorded.pins == event->pins);
    }
    for (unsigned pin = 0; pin < VIEWER_BUS_PINS; pin++) {
        self->edges[pin] += changed >> pin & 1;
    }
}

TEST(the_viewer_records_every_edge_of_a_word) {
    static tracing self;
    for (unsigned i = 0; i < osd_part_count; i++) {
        const char *path = write_script(osd_parts[i], 100 + i);
        osd_setup setup;
        osd_setup_init(&setup);
        viewer_recording *recording = viewer_recording_start(path, NULL, &setup, false, &error);
        assert_non_null(recording);
        test_until(viewer_recording_progress(recording).ended, (void)0);
        memset(&self, 0, sizeof self);
        /* The first bookmark is the only one before time 0. */
        assert_true(viewer_scout_start(&self.scout, recording, -1));
        osd_replay *replay = osd_replay_open(path, &setup, NULL, &error);
        assert_non_null(replay);
        osd_replay_observe(replay, (osd_observer){.before_event = match_recording, .user = &self});
        assert_ok(osd_replay_finish(replay, &error), error);
        assert_false(viewer_scout_next(&self.scout, &(osd_event){0}));

        const osd_store *bursts = viewer_recording_bursts(recording);
        viewer_burst last;
        assert_true(
            osd_store_read(bursts, osd_store_size(bursts) - sizeof last, &last, sizeof last));
        assert_memory_equal(last.edges, self.edges, sizeof self.edges);
        osd_replay_close(replay);
        viewer_recording_close(recording);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_give_the_same_state_dots_and_reports_as_their_edges),
        cmocka_unit_test(the_viewer_records_every_edge_of_a_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
