#include "emu/script/quote.h"

#include <string.h>

static void put_quoted(FILE *file, const char *before, const char *text) {
    const char quote = strchr(text, '"') != NULL ? '\'' : '"';
    fprintf(file, "%c%s%s%c", quote, before, text, quote);
}

void osd_put_quoted(FILE *file, const char *text) {
    put_quoted(file, "", text);
}

void osd_put_script_path(const osd_output *script, const char *value) {
    char path[OSD_PATH_MAX];
    const bool is_file =
        osd_path_from(script->temporary[0] != '\0' ? script->name : "", value, path);
    /* A name with no dot or slash could be taken for a keyword. */
    put_quoted(script->file, is_file && strpbrk(path, "./") == NULL ? "./" : "",
               is_file ? path : value);
}
