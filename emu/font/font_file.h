/* Fonts and line ROMs in files of any format, and the chart of a font. */
#ifndef OSD_EMU_FONT_FONT_FILE_H
#define OSD_EMU_FONT_FONT_FILE_H

#include "emu/font/glyphs.h"
#include "emu/font/rom_file.h"
#include "emu/image/image.h"

/* As --font and --charmap take them; an empty name means that the option is not given. */
bool osd_glyphs_load(osd_glyphs *glyphs, const char *font, const char *charmap, const osd_log *log,
                     osd_error *error);

/* `map` may be NULL. It places a BDF font's glyphs, and replaces any other font's own map. */
bool osd_glyphs_read(osd_glyphs *glyphs, const osd_rom_file *file, const osd_charmap *map,
                     const osd_log *log, osd_error *error);

/* In the format of the name's extension. */
bool osd_glyphs_save(const osd_glyphs *glyphs, const char *path, osd_error *error);

/* Rewrites a font or a line ROM, whichever `from` holds, in the format of the extension of `to`. */
bool osd_font_convert(const char *from, const char *charmap, const char *to, const osd_log *log,
                      osd_error *error);

/* ---- Each format. A reader is given zeroed glyphs. ---- */

bool osd_font_text_read(osd_glyphs *glyphs, osd_input *input, const osd_log *log, osd_error *error);
void osd_font_text_write(const osd_glyphs *glyphs, FILE *file);

bool osd_mcm_read(osd_glyphs *glyphs, osd_input *input, const osd_log *log, osd_error *error);
void osd_mcm_write(const osd_glyphs *glyphs, FILE *file);

bool osd_sheet_read(osd_glyphs *glyphs, osd_input *input, const osd_log *log, osd_error *error);
bool osd_sheet_write(const osd_glyphs *glyphs, FILE *file, osd_error *error);

/* `map` says which character each code takes; NULL is the built-in map. */
bool osd_bdf_read(osd_glyphs *glyphs, osd_input *input, const osd_charmap *map, const osd_log *log,
                  osd_error *error);

/* `title` is UTF-8. */
bool osd_font_chart(osd_image *image, const osd_glyphs *glyphs, const char *title,
                    osd_error *error);

/* The LC7475's line ROM in a file: raw, or as text. Each `words` is OSD_LINE_ROM_BYTES long. */
bool osd_line_rom_read(uint8_t *words, const osd_rom_file *file, osd_error *error);

/* An empty name means the built-in one. */
bool osd_line_rom_load(uint8_t *words, const char *path, osd_error *error);

/* In the format of the name's extension. */
bool osd_line_rom_save(const uint8_t *words, const char *path, osd_error *error);

#endif
