#include "emu/replay/replay.h"

#include <ctype.h>
#include <stdio.h>

enum {
    MAX_EVENTS = 20000
};

/* A script can name files; this one may name none outside the current folder. */
static bool has_path(const uint8_t *data, size_t size) {
    uint8_t before = 0;
    for (size_t i = 0; i < size; i++) {
        if (before == '/' && (isalpha(data[i]) || data[i] == '.')) {
            return true;
        }
        before = data[i] != 0 ? data[i] : before;
    }
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static osd_setup setup;
    static bool ready;
    ready = ready || freopen("/dev/null", "r", stdin) != NULL;
    osd_error error;
    osd_setup_init(&setup);
    osd_input *input =
        has_path(data, size) ? NULL : osd_input_memory("fuzz.osd", data, size, &error);
    osd_replay *replay = input != NULL ? osd_replay_adopt(input, &setup, NULL, &error) : NULL;
    if (replay != NULL) {
        osd_replay_play(replay, (osd_until){.events = MAX_EVENTS}, &error);
    }
    osd_replay_close(replay);
    return 0;
}
