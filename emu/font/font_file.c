#include "emu/font/font_file.h"

#include "emu/base/output.h"
#include "emu/base/text.h"
#include "emu/font/map_file.h"

static bool read_raw(osd_glyphs *glyphs, const osd_rom_file *file, const osd_log *log,
                     osd_error *error) {
    if (file->size != OSD_FONT_BYTES && file->size != OSD_FONT_BYTES / 2) {
        return osd_fail_at(error, file->input->name, 0,
                           "this is %s, expected %d (128 glyphs) or %d (256 glyphs); %s",
                           osd_rom_describe(file).text, OSD_FONT_BYTES / 2, OSD_FONT_BYTES,
                           osd_rom_is_line_rom(file)
                               ? "give a line ROM to --line-rom"
                               : "give 36 bytes a glyph, or a text, PNG, .mcm or BDF font");
    }
    osd_glyphs_from_rom(glyphs, file->first_bytes, (unsigned)(file->size / OSD_GLYPH_BYTES));
    /* Unused bits may all read as 1; bits that vary are dots in the wrong place. */
    for (size_t i = 1; i < file->size; i += 2) {
        if (((file->first_bytes[i] ^ file->first_bytes[1]) & 0x0F) != 0) {
            osd_say(log, OSD_WARNING,
                    "%s: byte %zu has data in its low four bits, which are not dots; check that "
                    "each row is high byte first, with bit 15 the leftmost dot",
                    file->input->name, (file->first_bytes[i] & 0x0F) != 0 ? i : 1);
            break;
        }
    }
    return true;
}

static bool read_format(osd_glyphs *glyphs, const osd_rom_file *file, const osd_charmap *map,
                        const osd_log *log, osd_error *error) {
    switch (file->format) {
    case OSD_ROM_RAW:
        return read_raw(glyphs, file, log, error);
    case OSD_ROM_FONT_TEXT:
        return osd_font_text_read(glyphs, file->input, log, error);
    case OSD_ROM_PNG:
        return osd_sheet_read(glyphs, file->input, log, error);
    case OSD_ROM_MCM:
        return osd_mcm_read(glyphs, file->input, log, error);
    case OSD_ROM_BDF:
        return osd_bdf_read(glyphs, file->input, map, log, error);
    case OSD_ROM_LINE_TEXT:
        return osd_fail_at(error, file->input->name, 0,
                           "this is a line ROM, not a font; give it to --line-rom");
    default:
        return osd_fail_at(error, file->input->name, 1,
                           "this text is not a font; expected it to start with `" OSD_FONT_HEADER
                           " 1`, `" OSD_MCM_HEADER "` or `STARTFONT`, or a PNG sheet, or a raw "
                           "dump of %d or %d bytes",
                           OSD_FONT_BYTES / 2, OSD_FONT_BYTES);
    }
}

static void replace_map(osd_glyphs *glyphs, const osd_charmap *map) {
    if (map != NULL) {
        glyphs->map = *map;
        glyphs->has_map = true;
    }
}

bool osd_glyphs_read(osd_glyphs *glyphs, const osd_rom_file *file, const osd_charmap *map,
                     const osd_log *log, osd_error *error) {
    *glyphs = (osd_glyphs){0};
    if (!read_format(glyphs, file, map, log, error)) {
        return false;
    }
    replace_map(glyphs, map);
    return true;
}

static bool needs_no_file(const char *font) {
    return font[0] == '\0' || osd_same_text(font, "builtin") || osd_same_text(font, "hex");
}

static bool read_with_map(osd_glyphs *glyphs, const osd_rom_file *file, const char *charmap,
                          const osd_log *log, osd_error *error) {
    osd_charmap map;
    return (charmap[0] == '\0' || osd_charmap_load(&map, charmap, error)) &&
           osd_glyphs_read(glyphs, file, charmap[0] != '\0' ? &map : NULL, log, error);
}

static bool make_without_file(osd_glyphs *glyphs, const char *font, const char *charmap,
                              osd_error *error) {
    osd_charmap map;
    const bool mapped = charmap[0] != '\0';
    if (mapped && !osd_charmap_load(&map, charmap, error)) {
        return false;
    }
    if (osd_same_text(font, "hex")) {
        osd_glyphs_hex(glyphs);
    } else if (font[0] == '\0' && mapped) {
        osd_glyphs_by_map(glyphs, &map);
    } else {
        osd_glyphs_builtin(glyphs);
    }
    replace_map(glyphs, mapped ? &map : NULL);
    return true;
}

bool osd_glyphs_load(osd_glyphs *glyphs, const char *font, const char *charmap, const osd_log *log,
                     osd_error *error) {
    if (needs_no_file(font)) {
        return make_without_file(glyphs, font, charmap, error);
    }
    osd_rom_file file;
    osd_input *input = osd_input_open(font, error);
    const bool ok = input != NULL && osd_rom_identify(&file, input, error) &&
                    read_with_map(glyphs, &file, charmap, log, error);
    osd_input_close(input);
    return ok;
}

static bool write_format(const osd_glyphs *glyphs, osd_rom_format format, FILE *file,
                         osd_error *error) {
    if (format == OSD_ROM_PNG) {
        return osd_sheet_write(glyphs, file, error);
    }
    if (format == OSD_ROM_MCM) {
        osd_mcm_write(glyphs, file);
    } else if (format == OSD_ROM_FONT_TEXT) {
        osd_font_text_write(glyphs, file);
    } else {
        uint8_t rom[OSD_FONT_BYTES];
        fwrite(rom, 1, osd_glyphs_to_rom(glyphs, rom), file);
    }
    return true;
}

bool osd_glyphs_save(const osd_glyphs *glyphs, const char *path, osd_error *error) {
    const osd_rom_format format = osd_rom_format_of_name(path, OSD_ROM_FONT_TEXT);
    if (format == OSD_ROM_UNKNOWN || format == OSD_ROM_BDF || format == OSD_ROM_LINE_TEXT) {
        return osd_fail_at(error, path, 0,
                           "%s; end the name in .font, .txt, .bin, .rom, .png or .mcm",
                           format == OSD_ROM_BDF ? "BDF is read but not written"
                                                 : "the extension names no font format");
    }
    osd_output output;
    return osd_output_open(&output, path, error) &&
           osd_output_finish(&output, write_format(glyphs, format, output.file, error), error);
}

static bool convert_file(const osd_rom_file *file, const char *charmap, const char *to,
                         const osd_log *log, osd_error *error) {
    if (osd_rom_is_line_rom(file) || osd_has_extension(to, ".linerom")) {
        uint8_t words[OSD_LINE_ROM_BYTES];
        return osd_line_rom_read(words, file, error) && osd_line_rom_save(words, to, error);
    }
    osd_glyphs glyphs;
    return read_with_map(&glyphs, file, charmap, log, error) && osd_glyphs_save(&glyphs, to, error);
}

bool osd_font_convert(const char *from, const char *charmap, const char *to, const osd_log *log,
                      osd_error *error) {
    if (osd_same_text(from, "builtin") && osd_has_extension(to, ".linerom")) {
        return osd_line_rom_save(osd_builtin_line_rom(), to, error);
    }
    if (needs_no_file(from)) {
        osd_glyphs glyphs;
        return make_without_file(&glyphs, from, charmap, error) &&
               osd_glyphs_save(&glyphs, to, error);
    }
    osd_rom_file file;
    osd_input *input = osd_input_open(from, error);
    const bool ok = input != NULL && osd_rom_identify(&file, input, error) &&
                    convert_file(&file, charmap, to, log, error);
    osd_input_close(input);
    return ok;
}
