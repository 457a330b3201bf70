#include "emu/base/text.h"
#include "emu/part/names.h"
#include "emu/tools/grab/probe.h"
#include "frontends/cli/cli.h"

static bool read_standard(osd_probe_board *board, const osd_part *part, const char *name,
                          osd_error *error) {
    osd_standard standard;
    if (!osd_lookup_standard(name, &standard, error)) {
        return osd_fail(error, "--standard: %s", error->text);
    }
    board->standard = osd_standard_of(standard)->name;
    const osd_part_field *field = osd_part_field_of(part, OSD_REG_STANDARD);
    bool has_it = field == NULL && standard == part->standards[0];
    for (unsigned value = 0; field != NULL && value < 1U << field->width; value++) {
        has_it |= osd_same_text(osd_value_name(field, value).text, board->standard);
    }
    return has_it ||
           osd_fail(error, "--standard: the %s has no %s; `osdemu chips %s` lists its own",
                    part->name, board->standard, part->name);
}

static bool read_board(osd_probe_board *board, const osd_part *part, const cli_args *args,
                       osd_error *error) {
    const char *standard = cli_value(args, "standard");
    const char *crystal = cli_value(args, "crystal");
    int64_t line = 0;
    if ((standard != NULL && !read_standard(board, part, standard, error)) ||
        !cli_integer(args, "ram-line", 0, OSD_LINE_ROM_BYTES - OSD_COLUMNS, &line, error)) {
        return false;
    }
    if (cli_flag(args, "ram-line") && !part->has_line_rom) {
        return osd_fail(error, "--ram-line: the %s has no line ROM; leave it out", part->name);
    }
    if (crystal != NULL && !osd_is_one_of(crystal, part->always_4fsc ? "4fsc" : "2fsc 4fsc")) {
        return osd_fail(error, "--crystal: the %s takes no '%.40s'; write %s", part->name, crystal,
                        part->always_4fsc ? "4fsc" : "2fsc or 4fsc");
    }
    board->at_2fsc = crystal != NULL && osd_same_text(crystal, "2fsc");
    board->ram_line = (unsigned)line;
    return true;
}

static cli_status run(cli_args *args, osd_error *error) {
    const osd_part *part = NULL;
    osd_probe_board board = {0};
    if (!osd_lookup_part(args->operand[0], &part, error)) {
        return cli_done(osd_fail(error, "osdemu: %s", error->text));
    }
    const osd_probe_plan plan = osd_probe_plan_of(part);
    if (!read_board(&board, part, args, error) ||
        !osd_probe_write(&plan, &board, args->operand[1], error)) {
        return CLI_BAD_INPUT;
    }
    printf("wrote %u screens for the %s, and probe.ino, in %s; wiring.md there says what to do\n",
           plan.count, part->name, args->operand[1]);
    return CLI_FINE;
}

const cli_command cli_probe_write = {
    .name = "probe write",
    .operands = "CHIP FOLDER",
    .summary = "write screens that reveal a real chip's font and behaviour",
    .description = "It writes numbered scripts, an Arduino sketch that steps through them, and a\n"
                   "page on the wiring. Grab each screen, and run `osdemu probe read`.",
    .examples = "osdemu probe write lc74789 probe --standard PAL",
    .options = CLI_OPTIONS(
        {"standard", "NAME", "that of the board's crystal; default NTSC (LC7475: PAL)", 0},
        {"crystal", "2fsc|4fsc", "4fsc, the default, is 14.3 or 17.7 MHz; 2fsc is half", 0},
        {"ram-line", "ADDRESS", "LC7475: a line ROM line that is all RAM; default 0", 0}),
    .run = run,
};
