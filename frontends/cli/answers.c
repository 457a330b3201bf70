/* The answers of the commands that parts which tie as the chip can agree on. See osd_answer. */
#include "emu/replay/rerun.h"
#include "emu/tools/check/check.h"
#include "emu/tools/listing/listing.h"
#include "emu/tools/screens/screens.h"
#include "frontends/cli/cli.h"

#include <string.h>

static void add_text(uint64_t *hash, const char *text) {
    *hash = osd_hash(*hash, text, strlen(text) + 1);
}

static void add_number(uint64_t *hash, int64_t number) {
    *hash = osd_hash(*hash, &number, sizeof number);
}

static void add_rows(uint64_t *hash, const osd_chip *chip, const osd_replay *replay) {
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        add_text(hash, osd_text_of_row(chip, &replay->face.map, row).text);
    }
}

static bool add_picture(uint64_t *hash, const cli_args *args, const osd_replay *replay,
                        const osd_chip *chip, const char *video, osd_error *error) {

    osd_view view = OSD_VIEW_TV;
    /* Video from a pipe would be used up. */
    if (osd_reads_once(video)) {
        return false;
    }
    osd_monitor *monitor = osd_monitor_open(NULL, error);
    const bool ok = monitor != NULL && cli_read_view(args, &view, error) &&
                    osd_monitor_connect(monitor, chip, video, error) &&
                    osd_monitor_still(monitor, chip, &replay->face.font, view, error);
    if (ok) {
        const osd_image *image = osd_monitor_image(monitor);
        *hash =
            osd_hash(*hash, image->pixels, (size_t)image->width * image->height * image->format);
    }
    osd_monitor_close(monitor);
    return ok;
}

bool cli_answer_text(void *user, osd_replay *replay, uint64_t *hash, osd_error *error) {
    const cli_args *args = user;
    const bool ok = osd_replay_seek(replay, &args->moment, error);
    add_rows(hash, &replay->chip, replay);
    return ok;
}

bool cli_answer_picture(void *user, osd_replay *replay, uint64_t *hash, osd_error *error) {
    const cli_args *args = user;
    return osd_replay_seek(replay, &args->moment, error) &&
           add_picture(hash, args, replay, &replay->chip, replay->video.source, error);
}

bool cli_answer_screens(void *user, osd_replay *replay, uint64_t *hash, osd_error *error) {
    const cli_args *args = user;
    const char *settle = cli_value(args, "settle");
    int64_t settle_ps = OSD_SETTLE_PS;
    osd_screen_finder *finder = osd_screen_finder_create(replay, error);
    const osd_screen_list *list = NULL;
    if (finder != NULL && (settle == NULL || osd_parse_settle(settle, &settle_ps, error))) {
        osd_screen_finder_settle(finder, settle_ps);
        list = osd_screen_finder_run(finder, replay, error);
    }
    bool ok = list != NULL;
    for (size_t i = 0; ok && i < list->count; i++) {
        const osd_found_screen *screen = list->screen[i];
        add_rows(hash, &screen->chip, replay);
        *hash = osd_hash(*hash, screen->motion, sizeof screen->motion);
        ok = !cli_flag(args, "output") ||
             add_picture(hash, args, replay, &screen->chip, screen->video, error);
    }
    if (ok) {
        *hash = osd_hash(*hash, list->showing, list->showing_count * sizeof *list->showing);
    }
    osd_screen_finder_free(finder);
    return ok;
}

typedef struct word_hash {
    const osd_replay *replay;
    uint64_t hash;
} word_hash;

static void add_entry(void *user, const osd_entry *entry) {
    word_hash *into = user;
    add_text(
        &into->hash,
        osd_entry_meaning(entry, into->replay->setup.part, &into->replay->face.map, true).text);
}

bool cli_answer_listing(void *user, osd_replay *replay, uint64_t *hash, osd_error *error) {
    (void)user;
    word_hash into = {replay, *hash};
    osd_listing listing = {.sink = add_entry, .user = &into};
    osd_replay_observe(replay, osd_listing_observer(&listing));
    const bool ok = osd_replay_finish(replay, error);
    osd_listing_finish(&listing, replay);
    osd_replay_forget(replay, &listing);
    *hash = into.hash;
    return ok;
}

static void add_character(void *user, const osd_replay *replay, const osd_word *word) {
    if (word->kind == OSD_WORD_CHARACTER) {
        add_number(user, word->address << 8 |
                             (osd_chip_ram(&replay->chip)[word->address] & OSD_CELL_CODE));
    }
}

bool cli_answer_codes(void *user, osd_replay *replay, uint64_t *hash, osd_error *error) {
    (void)user;
    osd_replay_observe(replay, (osd_observer){.on_word = add_character, .user = hash});
    return osd_replay_finish(replay, error);
}

/* The notes are about a part's own guesses, so only the faults must agree. */
bool cli_answer_findings(void *user, osd_replay *replay, uint64_t *hash, osd_error *error) {
    osd_checker *checker = osd_checker_create(replay, *(const uint32_t *)user, NULL, NULL, error);
    const bool ok = checker != NULL && osd_checker_run(checker, replay, error);
    size_t count = 0;
    const osd_finding_group *groups = ok ? osd_checker_groups(checker, replay, &count) : NULL;
    for (size_t i = 0; i < count && !osd_check_is_note((osd_check_id)groups[i].first.id); i++) {
        add_text(hash, osd_finding_describe(&groups[i].worst, replay->setup.part).text);
        add_number(hash, (int64_t)groups[i].count);
    }
    osd_checker_free(checker);
    return ok;
}
