#include "emu/font/font_file.h"
#include "frontends/cli/cli.h"

#include <string.h>

static const char *text_of(const cli_args *args, const char *option) {
    const char *value = cli_value(args, option);
    return value != NULL ? value : "";
}

static cli_status run_convert(cli_args *args, osd_error *error) {
    const char *from = args->operands > 0 ? args->operand[0] : "";
    const char *to = args->operands > 1 ? args->operand[1] : text_of(args, "output");
    const char *charmap = text_of(args, "charmap");
    if (to[0] == '\0' || (args->operands > 1 && cli_flag(args, "output")) ||
        (from[0] == '\0' && charmap[0] == '\0')) {
        return cli_done(osd_fail(error, "osdemu: one input and one output are needed; write "
                                        "`osdemu font convert IN -o OUT`"));
    }
    return cli_done(osd_font_convert(from, charmap, to, &args->log, error));
}

const cli_command cli_font_convert = {
    .name = "font convert",
    .operands = "[IN] -o OUT",
    .spare_operand = true,
    .summary = "write a font or a line ROM in another format",
    .description =
        "IN is a text font, a raw ROM, a PNG sheet, a MAX7456 .mcm, a BDF font, `builtin`\n"
        "or `hex`. OUT's extension picks the format: .font or .txt, .bin or .rom, .png\n"
        "(a sheet to edit in a paint program) or .mcm. A line ROM goes to .linerom, .txt,\n"
        ".bin or .rom. With --charmap and no IN, the map picks built-in glyphs.",
    .examples = "osdemu font convert builtin -o sheet.png\n"
                "osdemu font convert sheet.png -o mine.font\n"
                "osdemu font convert builtin -o mine.linerom",
    .options = CLI_OPTIONS({"output", "FILE", "where to write; - prints the text form", 'o'},
                           {"charmap", "FILE", "places a BDF's glyphs; names a text font's", 0}),
    .run = run_convert,
};

static cli_status run_sheet(cli_args *args, osd_error *error) {
    const char *font = args->operands > 0 ? args->operand[0] : text_of(args, "font");
    const char *charmap = text_of(args, "charmap");
    const char *to = text_of(args, "output");
    if (strcmp(to, "-") != 0 && !osd_has_extension(to, ".png")) {
        return cli_done(osd_fail(error, "osdemu: the chart is a PNG; name it like -o chart.png"));
    }
    const char *title = font[0] != '\0' ? font : charmap[0] != '\0' ? charmap : "Built-in font";
    osd_glyphs glyphs;
    osd_image image = {0};
    const bool ok = osd_glyphs_load(&glyphs, font, charmap, &args->log, error) &&
                    osd_font_chart(&image, &glyphs, osd_base_name(title), error) &&
                    osd_png_save(&image, to, error);
    osd_image_free(&image);
    return cli_done(ok);
}

const cli_command cli_font_sheet = {
    .name = "font sheet",
    .operands = "[FONT] -o CHART.png",
    .summary = "draw a chart of a font, labelled with codes",
    .description = "The default is the built-in font. The chart is for reading; `font convert`\n"
                   "writes a sheet that can be edited and loaded.",
    .examples = "osdemu font sheet -o chart.png\n"
                "osdemu font sheet hex -o hex.png",
    .options = CLI_OPTIONS({"output", "FILE", "the PNG to write", 'o'},
                           {"font", "FILE", "the same as FONT", 0},
                           {"charmap", "FILE", "which character each code stands for", 0}),
    .run = run_sheet,
};
