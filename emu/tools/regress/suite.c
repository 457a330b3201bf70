/* Decides which scripts are tests, and which of those to run. */
#include "emu/base/text.h"
#include "emu/tools/regress/runner.h"

#include <stdlib.h>
#include <string.h>

static bool matches_filters(const osd_suite_options *options, const char *path) {
    for (size_t i = 0; i < options->filter_count; i++) {
        char anywhere[OSD_PATH_MAX];
        snprintf(anywhere, sizeof anywhere, "*%s*", options->filters[i]);
        if (strstr(path, options->filters[i]) != NULL || osd_matches_pattern(anywhere, path)) {
            return true;
        }
    }
    return options->filter_count == 0;
}

bool osd_suite_selects(const osd_suite *suite, const char *path, uint64_t shard_hash) {
    const osd_suite_options *options = &suite->options;
    return matches_filters(options, path) &&
           (options->shards == 0 || shard_hash % options->shards == options->shard - 1);
}

/* A script that cannot be read may hold checks, so it is run to get its error. */
static void classify(osd_suite *suite, osd_test *script, const osd_log *log) {
    const bool is_part = osd_file_set_has(&suite->included, osd_info_of_path(script->path).id) &&
                         !script->includes_itself && !osd_has_own_golden(script);
    script->is_test = !is_part && (script->has_checks || script->unreadable);
    script->selected = osd_suite_selects(suite, script->path, script->shard_hash);
    if (!is_part && !script->is_test && script->selected) {
        osd_say(log, OSD_NOTE, "%s: not a test, since it has no `expect` and no `snap`",
                script->name);
    }
}

static int by_path_in_any_case(const void *a, const void *b) {
    const char *first = (*(osd_test *const *)a)->path;
    const char *second = (*(osd_test *const *)b)->path;
    const int order = osd_compare_text(first, second, SIZE_MAX);
    return order != 0 ? order : strcmp(first, second);
}

/* On macOS and Windows, such scripts' goldens would be the same files. */
static void find_case_clashes(osd_suite *suite) {
    size_t count = 0;
    for (size_t i = 0; i < suite->script_count; i++) {
        if (suite->script[i].is_test && suite->script[i].snaps.count > 0) {
            suite->test[count++] = &suite->script[i];
        }
    }
    qsort(suite->test, count, sizeof(osd_test *), by_path_in_any_case);
    for (size_t i = 1; i < count; i++) {
        if (osd_same_text(suite->test[i - 1]->path, suite->test[i]->path)) {
            suite->test[i]->clash = suite->test[i - 1]->name;
        }
    }
}

static bool select_tests(osd_suite *suite, const char *first_path, osd_error *error) {
    size_t found = 0;
    size_t matching = 0;
    for (size_t i = 0; i < suite->script_count; i++) {
        osd_test *script = &suite->script[i];
        found += script->is_test;
        matching += script->is_test && matches_filters(&suite->options, script->path);
        if (script->is_test && script->selected) {
            suite->test[suite->test_count++] = script;
        }
    }
    if (found == 0) {
        return osd_fail_at(error, first_path, 0,
                           "no tests found; a test is a .osd script with an `expect` or a `snap`");
    }
    return matching > 0 ||
           osd_fail(error,
                    "osdemu: no tests found that match --filter '%.100s'; give a part of a path "
                    "such as %.200s",
                    suite->options.filters[0], suite->script[0].name);
}

bool osd_note_file(osd_file_set *set, const char *path, osd_error *error) {
    const osd_file_info file = osd_info_of_path(path);
    return file.kind == OSD_FILE_MISSING || osd_file_set_add(set, file.id, error);
}

bool osd_suite_open(osd_suite *suite, char *const *paths, size_t path_count,
                    const osd_suite_options *options, const osd_log *log, osd_error *error) {
    const osd_setup *setup = options->setup;
    *suite = (osd_suite){.options = *options};
    if (!osd_suite_walk(suite, paths, path_count, log, error) ||
        !osd_note_file(&suite->included, setup->init, error) ||
        !osd_note_file(&suite->inputs, setup->font, error) ||
        !osd_note_file(&suite->inputs, setup->video.source, error)) {
        return false;
    }
    for (size_t i = 0; i < suite->script_count; i++) {
        if (!osd_scan_script(suite, &suite->script[i], error)) {
            return false;
        }
    }
    suite->test = calloc(suite->script_count + 1, sizeof(osd_test *));
    if (suite->test == NULL) {
        return osd_fail_memory(error);
    }
    for (size_t i = 0; i < suite->script_count; i++) {
        classify(suite, &suite->script[i], log);
    }
    find_case_clashes(suite);
    return select_tests(suite, paths[0], error);
}

void osd_drop_pictures(osd_incident *incident) {
    for (unsigned role = 0; role < OSD_PICTURE_ROLES; role++) {
        free(incident->picture[role].data);
        incident->picture[role] = (osd_png_bytes){0};
    }
}

static void free_script(osd_test *script) {
    for (size_t i = 0; i < script->incident_count; i++) {
        osd_drop_pictures(&script->incident[i]);
        free(script->incident[i].headline);
        free(script->incident[i].details);
    }
    free(script->incident);
    osd_strings_free(&script->remarks[OSD_NOTE]);
    osd_strings_free(&script->remarks[OSD_WARNING]);
    osd_strings_free(&script->snaps);
    free(script->name);
    free(script->path);
}

void osd_suite_close(osd_suite *suite) {
    for (size_t i = 0; i < suite->script_count; i++) {
        free_script(&suite->script[i]);
    }
    free(suite->script);
    free(suite->test);
    free(suite->searched.item);
    free(suite->included.item);
    free(suite->inputs.item);
    osd_strings_free(&suite->pictures);
    osd_strings_free(&suite->stale);
    osd_strings_free(&suite->pruned);
    *suite = (osd_suite){0};
}
