/* Reads a map, infers its runs and extends the file, which must then read as that map. */
#include "emu/font/learn.h"
#include "emu/font/map_file.h"
#include "emu/part/names.h"

#include <stdlib.h>
#include <string.h>

static void check_extension(osd_input *old, osd_charmap *map) {
    osd_error error;
    const osd_part *part;
    char *text = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&text, &size);
    if (file == NULL || !osd_lookup_part("lc74789", &part, &error)) {
        abort();
    }
    osd_charmap_infer(map, part, NULL);
    const bool written = osd_charmap_extend(old, map, "more", file, &error);
    fclose(file);
    osd_charmap again;
    osd_input *input = osd_input_memory("again", text, size, &error);
    if (!written || input == NULL || !osd_charmap_read(&again, input, &error) ||
        memcmp(&again, map, sizeof again) != 0) {
        abort();
    }
    osd_input_close(input);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    osd_charmap map;
    osd_error error;
    osd_input *input = osd_input_memory("fuzz", data, size, &error);
    if (input != NULL && osd_charmap_read(&map, input, &error)) {
        check_extension(input, &map);
    }
    osd_input_close(input);
    return 0;
}
