#include "emu/font/font_file.h"

#include "core/inspect.h"
#include "emu/base/output.h"
#include "emu/font/lines.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum {
    TRANSPARENT = 0x7F
};

typedef struct reader {
    const osd_input *input;
    uint8_t *words;
    uint64_t given_on[OSD_LINE_ROM_BYTES]; /* the line, or 0 */
} reader;

static bool take_word(const char **text, uint8_t *word, osd_error *error) {
    const char *at = *text;
    if (at[0] == '\\') {
        uint64_t code;
        if (tolower((unsigned char)at[1]) != 'x' || osd_scan_digits(at + 2, 2, 16, &code) < 2) {
            return osd_fail(error, "unknown escape '%.4s'; write a word like \\x5C", at);
        }
        *word = (uint8_t)code;
        *text += 4;
        return true;
    }
    const uint8_t letter = (uint8_t)at[0];
    if (letter < ' ' || letter > '~') {
        return osd_fail(error, "the byte %02X is not printable ASCII; write the code like \\x1F",
                        letter);
    }
    *word = letter == '_' ? OSD_LINE_ROM_TAKES_RAM : letter == '~' ? TRANSPARENT : letter;
    *text += 1;
    return true;
}

static bool take_words(const char *text, uint8_t *words, osd_error *error) {
    unsigned count = 0;
    for (; *text != '|'; count++) {
        if (*text == '\0') {
            return osd_fail(error, "the line has no closing bar; end its words with |");
        }
        if (!take_word(&text, &words[count % OSD_COLUMNS], error)) {
            return false;
        }
    }
    if (count != OSD_COLUMNS) {
        return osd_fail(error,
                        "the line has %u words, expected %d; pad it with ~, and write a bar as "
                        "\\x7C",
                        count, OSD_COLUMNS);
    }
    text += 1 + osd_blanks_at(text + 1);
    return *text == '\0' || *text == ';' ||
           osd_fail(error, "'%.20s' follows the closing bar; start a comment with ;", text);
}

static bool take_line(void *user, char *line, osd_error *error) {
    reader *self = user;
    const char *text = osd_trim(line);
    const char *version = osd_after_word(text, OSD_LINE_ROM_HEADER);
    if (version != NULL || *text == '\0' || *text == ';') {
        return version == NULL || osd_check_form_version(version, error);
    }
    uint32_t address;
    const char *rest = osd_scan_hex(text, OSD_LINE_ROM_BYTES - OSD_COLUMNS, &address);
    if (rest == NULL || rest[osd_blanks_at(rest)] != '|') {
        return osd_fail(error,
                        "cannot read '%.30s'; expected a hex address from 000 to %03X, then %d "
                        "words between bars",
                        text, OSD_LINE_ROM_BYTES - OSD_COLUMNS, OSD_COLUMNS);
    }
    for (unsigned at = address; at < address + OSD_COLUMNS; at++) {
        if (self->given_on[at] != 0) {
            return osd_fail(error,
                            "address %03X is also on line %" PRIu64 "; put lines 18 (hex) apart",
                            at, self->given_on[at]);
        }
        self->given_on[at] = self->input->line;
    }
    return take_words(rest + osd_blanks_at(rest) + 1, self->words + address, error);
}

bool osd_line_rom_read(uint8_t *words, const osd_rom_file *file, osd_error *error) {
    if (!osd_rom_is_line_rom(file)) {
        return osd_fail_at(error, file->input->name, 0,
                           "this is %s, not a line ROM; give %d raw bytes, or text that starts "
                           "with `" OSD_LINE_ROM_HEADER " 1`",
                           osd_rom_describe(file).text, OSD_LINE_ROM_BYTES);
    }
    if (file->format == OSD_ROM_RAW) {
        memcpy(words, file->first_bytes, OSD_LINE_ROM_BYTES);
        return true;
    }
    reader self = {.input = file->input, .words = words};
    memset(words, TRANSPARENT, OSD_LINE_ROM_BYTES);
    return osd_each_line(file->input, OSD_MAX_FONT_TEXT_MIB, take_line, &self, error);
}

bool osd_line_rom_load(uint8_t *words, const char *path, osd_error *error) {
    if (path[0] == '\0') {
        memcpy(words, osd_builtin_line_rom(), OSD_LINE_ROM_BYTES);
        return true;
    }
    osd_rom_file file;
    osd_input *input = osd_input_open(path, error);
    const bool ok = input != NULL && osd_rom_identify(&file, input, error) &&
                    osd_line_rom_read(words, &file, error);
    osd_input_close(input);
    return ok;
}

static void write_word(uint8_t word, FILE *file) {
    if (word == OSD_LINE_ROM_TAKES_RAM || word == TRANSPARENT) {
        fputc(word == TRANSPARENT ? '~' : '_', file);
    } else if (word >= ' ' && word < '~' && strchr("_|\\", word) == NULL) {
        fputc(word, file);
    } else {
        fprintf(file, "\\x%02X", word);
    }
}

static void write_text(const uint8_t *words, FILE *file) {
    fputs(OSD_LINE_ROM_HEADER
          " 1\n"
          "; _ takes the next RAM cell, ~ is transparent, \\xNN is any word.\n\n",
          file);
    for (unsigned address = 0; address < OSD_LINE_ROM_BYTES; address += OSD_COLUMNS) {
        fprintf(file, "%03X |", address);
        for (unsigned column = 0; column < OSD_COLUMNS; column++) {
            write_word(words[address + column], file);
        }
        fputs("|\n", file);
    }
}

bool osd_line_rom_save(const uint8_t *words, const char *path, osd_error *error) {
    const osd_rom_format format = osd_rom_format_of_name(path, OSD_ROM_LINE_TEXT);
    if (format != OSD_ROM_LINE_TEXT && format != OSD_ROM_RAW) {
        return osd_fail_at(error, path, 0,
                           "the input is a line ROM (%d bytes, where a font has %d or %d); end the "
                           "name in .linerom, .txt, .bin or .rom",
                           OSD_LINE_ROM_BYTES, OSD_FONT_BYTES / 2, OSD_FONT_BYTES);
    }
    osd_output output;
    if (!osd_output_open(&output, path, error)) {
        return false;
    }
    if (format == OSD_ROM_RAW) {
        fwrite(words, 1, OSD_LINE_ROM_BYTES, output.file);
    } else {
        write_text(words, output.file);
    }
    return osd_output_commit(&output, error);
}
