#include "emu/font/font_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static osd_rom_file file;
    uint8_t words[OSD_LINE_ROM_BYTES];
    osd_error error;
    osd_input *input = osd_input_memory("fuzz", data, size, &error);
    if (input != NULL && osd_rom_identify(&file, input, &error)) {
        osd_line_rom_read(words, &file, &error);
    }
    osd_input_close(input);
    return 0;
}
