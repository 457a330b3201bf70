/* A frame grab: JPEG above all, but also PNG and Y4M. */
#include "emu/tools/grab/grab.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    osd_error error;
    osd_stills stills = {0};
    osd_input *input = osd_input_memory("fuzz", data, size, &error);
    if (input != NULL) {
        osd_stills_read(&stills, input, (osd_frame_range){0}, &error);
    }
    osd_stills_free(&stills);
    return 0;
}
