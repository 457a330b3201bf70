/* Finds a script's snaps and includes by reading it, without running it. The result is then the
 * same whichever tests are run, and however far they get. */
#include "emu/script/lexer.h"
#include "emu/tools/regress/runner.h"

enum {
    /* Above the script reader's own limits, which then give the error. */
    MAX_DEPTH = 32,
    MAX_INCLUDES = 2000
};

typedef struct scanner {
    osd_suite *suite;
    osd_test *script;
    osd_file_id open[MAX_DEPTH];
    size_t depth;
    unsigned includes;
} scanner;

static bool scan_file(scanner *scan, const char *path, osd_error *error);

static bool note_inputs(scanner *scan, const char *file, const osd_tokens *tokens,
                        osd_error *error) {
    for (size_t i = 1; i < tokens->count; i++) {
        char path[OSD_PATH_MAX];
        osd_error ignored;
        if (osd_has_extension(tokens->token[i].text, ".png") &&
            osd_path_beside(file, tokens->token[i].text, path, &ignored) &&
            !osd_note_file(&scan->suite->inputs, path, error)) {
            return false;
        }
    }
    return true;
}

static bool scan_statement(scanner *scan, const char *file, const osd_tokens *tokens,
                           osd_error *error) {
    const osd_token *first = &tokens->token[0];
    const char *argument = tokens->count > 1 ? tokens->token[1].text : "";
    osd_test *script = scan->script;
    script->has_checks |= osd_token_is(first, "expect") || osd_token_is(first, "snap");
    for (size_t i = 1; i < tokens->count; i++) {
        script->names_screens |=
            osd_token_is(&tokens->token[i], "screen") || osd_token_is(&tokens->token[i], "screens");
    }
    if (osd_token_is(first, "snap")) {
        script->unreadable |= script->snaps.count == OSD_MAX_SNAPS;
        return script->snaps.count == OSD_MAX_SNAPS ||
               osd_strings_add(&script->snaps, argument, error);
    }
    if (!osd_token_is(first, "include")) {
        return note_inputs(scan, file, tokens, error);
    }
    char path[OSD_PATH_MAX];
    osd_error ignored;
    if (argument[0] == '\0' || ++scan->includes > MAX_INCLUDES || scan->depth == MAX_DEPTH ||
        !osd_path_beside(file, argument, path, &ignored)) {
        script->unreadable = true;
        return true;
    }
    return scan_file(scan, path, error);
}

static bool scan_lines(scanner *scan, const char *path, osd_input *input, osd_error *error) {
    osd_tokens tokens = {0};
    bool in_comment = false;
    bool ok = true;
    osd_error ignored;
    char *line;
    osd_read got = osd_input_as_text(input, &ignored) ? OSD_READ_OK : OSD_READ_FAILED;
    while (ok && got == OSD_READ_OK && !osd_interrupted() &&
           (got = osd_input_line(input, &line, NULL, &ignored)) == OSD_READ_OK) {
        osd_strip_comments(line, &in_comment);
        if (!osd_tokenise(&tokens, line, &ignored)) {
            scan->script->unreadable = true;
        } else if (tokens.count > 0) {
            ok = scan_statement(scan, path, &tokens, error);
        }
    }
    scan->script->unreadable |= got != OSD_READ_END || in_comment;
    osd_tokens_free(&tokens);
    return ok;
}

static bool scan_file(scanner *scan, const char *path, osd_error *error) {
    osd_test *script = scan->script;
    const osd_file_info file = osd_info_of_path(path);
    scan->open[scan->depth] = file.id;
    if (file.kind != OSD_FILE_REGULAR) {
        /* An included folder is a capture; an included pipe can be read only once. */
        script->unreadable |= scan->depth == 0 || file.kind != OSD_FILE_FOLDER;
        return true;
    }
    for (size_t i = 0; i < scan->depth; i++) {
        if (osd_same_id(scan->open[i], file.id)) {
            script->includes_itself |= i == 0;
            script->unreadable = true;
            return true;
        }
    }
    if (scan->depth > 0 && !osd_file_set_add(&scan->suite->included, file.id, error)) {
        return false;
    }
    osd_source source;
    osd_error ignored;
    const bool opened = osd_source_open(&source, path, NULL, &ignored);
    script->unreadable |= !opened;
    scan->depth++;
    const bool ok = !opened || source.is_capture || scan_lines(scan, path, source.input, error);
    scan->depth--;
    osd_source_close(&source);
    return ok;
}

bool osd_scan_script(osd_suite *suite, osd_test *script, osd_error *error) {
    scanner scan = {.suite = suite, .script = script};
    return scan_file(&scan, script->path, error) && osd_go_on(NULL, error);
}
