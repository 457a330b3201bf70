#include "emu/font/rom_file.h"

#include "emu/base/text.h"
#include "emu/font/lines.h"

#include <string.h>

static bool is_plain_text(const char *text, const char *end) {
    while (text < end) {
        uint32_t character;
        const size_t length = osd_utf8_decode(text, &character);
        if (length == 0 || character == 0x7F ||
            (character < ' ' && character != '\t' && character != '\r' && character != '\n')) {
            return false;
        }
        text += length;
    }
    return true;
}

static const char *first_statement(const char *text) {
    for (;;) {
        text += osd_blanks_at(text);
        if (*text == ';' || osd_after_word(text, "COMMENT") != NULL) {
            text += strcspn(text, "\r\n");
        }
        if (*text != '\r' && *text != '\n') {
            return text;
        }
        text++;
    }
}

static osd_rom_format format_of_text(const char *text) {
    static const struct {
        const char *word;
        osd_rom_format format;
    } openings[] = {{OSD_FONT_HEADER, OSD_ROM_FONT_TEXT},
                    {"glyph", OSD_ROM_FONT_TEXT},
                    {OSD_LINE_ROM_HEADER, OSD_ROM_LINE_TEXT},
                    {OSD_MCM_HEADER, OSD_ROM_MCM},
                    {"STARTFONT", OSD_ROM_BDF}};
    text = first_statement(text);
    for (size_t i = 0; i < OSD_COUNT(openings); i++) {
        if (osd_after_word(text, openings[i].word) != NULL) {
            return openings[i].format;
        }
    }
    uint32_t address;
    const char *rest = osd_scan_hex(text, UINT32_MAX, &address);
    return rest != NULL && rest - text >= 3 && rest[osd_blanks_at(rest)] == '|' ? OSD_ROM_LINE_TEXT
                                                                                : OSD_ROM_UNKNOWN;
}

bool osd_rom_identify(osd_rom_file *file, osd_input *input, osd_error *error) {
    if (!osd_input_fill(input, OSD_INPUT_WINDOW, error)) {
        return false;
    }
    const size_t size = osd_input_left(input);
    *file =
        (osd_rom_file){.input = input, .size = size < OSD_INPUT_WINDOW ? size : OSD_INPUT_WINDOW};
    memcpy(file->first_bytes, input->at, size < OSD_FONT_BYTES ? size : OSD_FONT_BYTES);
    if (memcmp(input->at, "\x89PNG", 4) == 0) {
        file->format = OSD_ROM_PNG;
        return true;
    }
    /* A line ROM of fixed text alone is printable, but has no line ends. */
    const bool plain = is_plain_text(input->at, input->end) && strpbrk(input->at, "\r\n") != NULL;
    if (!osd_input_as_text(input, error) || !osd_input_fill(input, OSD_INPUT_WINDOW, error)) {
        return false;
    }
    file->format = format_of_text(input->at);
    if (file->format == OSD_ROM_UNKNOWN && !plain) {
        file->format = OSD_ROM_RAW;
    }
    return true;
}

bool osd_rom_is_line_rom(const osd_rom_file *file) {
    return file->format == OSD_ROM_LINE_TEXT ||
           (file->format == OSD_ROM_RAW && file->size == OSD_LINE_ROM_BYTES);
}

osd_label osd_rom_describe(const osd_rom_file *file) {
    static const char *const names[] = {[OSD_ROM_UNKNOWN] = "text of no known form",
                                        [OSD_ROM_FONT_TEXT] = "a text font",
                                        [OSD_ROM_LINE_TEXT] = "a line ROM",
                                        [OSD_ROM_PNG] = "a PNG",
                                        [OSD_ROM_MCM] = "a MAX7456 font",
                                        [OSD_ROM_BDF] = "a BDF font"};
    return file->format != OSD_ROM_RAW
               ? osd_make_label("%s", names[file->format])
               : osd_make_label("a raw dump of %zu bytes%s", file->size,
                                file->size == OSD_INPUT_WINDOW ? " or more" : "");
}

osd_rom_format osd_rom_format_of_name(const char *path, osd_rom_format text_format) {
    static const struct {
        const char *extension;
        osd_rom_format format;
    } all[] = {{".font", OSD_ROM_FONT_TEXT}, {".linerom", OSD_ROM_LINE_TEXT}, {".bin", OSD_ROM_RAW},
               {".rom", OSD_ROM_RAW},        {".png", OSD_ROM_PNG},           {".mcm", OSD_ROM_MCM},
               {".bdf", OSD_ROM_BDF}};
    for (size_t i = 0; i < OSD_COUNT(all); i++) {
        if (osd_has_extension(path, all[i].extension)) {
            return all[i].format;
        }
    }
    return osd_has_extension(path, ".txt") || strcmp(path, "-") == 0 ? text_format
                                                                     : OSD_ROM_UNKNOWN;
}
