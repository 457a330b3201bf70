#include "emu/tools/convert/convert.h"

#include "frontends/cli/cli.h"

static cli_status run(cli_args *args, osd_error *error) {
    const char *output = cli_value(args, "output");
    if (output == NULL) {
        return cli_done(osd_fail(
            error, "osdemu: no output is named; give -o with a .osd, .vcd, .sr or .ino file"));
    }
    return cli_done(osd_convert(args->operand[0], &args->setup, output, cli_value(args, "format"),
                                &args->log, error));
}

const cli_command cli_convert = {
    .name = "convert",
    .operands = "TRACE",
    .summary = "write a trace as a script, a VCD, a sigrok session or a sketch",
    .description = "A script can be edited, and renders the same picture. The .vcd and .sr files\n"
                   "open in PulseView and sigrok-cli, with channels CS, SCLK, SIN and RST.\n"
                   "A .ino file is an Arduino sketch that sends the trace to a real chip.",
    .examples = "osdemu convert docs/examples/menu.sr --chip lc74789 -o menu.osd\n"
                "osdemu convert docs/examples/lc74789-menu.osd -o menu.sr\n"
                "osdemu convert docs/examples/lc74789-menu.osd -o menu.ino\n"
                "osdemu convert docs/examples/menu.sr --format vcd -o -",
    .options = CLI_OPTIONS({"output", "FILE", "a .osd, .vcd, .sr or .ino file, or -", 'o'},
                           {"format", "NAME", "osd, vcd, sr or ino; default: by the extension", 0}),
    .groups = CLI_OPTIONS_TRACE,
    .run = run,
};
