#include "emu/tools/regress/describe.h"
#include "frontends/cli/cli.h"

#include <string.h>

typedef struct pictures {
    osd_image image[2], diff;
    osd_legend legend[2];
    osd_comparison comparison;
    osd_description words;
    osd_rect ignored[OSD_MAX_REGIONS];
    size_t ignored_count;
} pictures;

static bool parse_region(const char *text, osd_rect *region, osd_error *error) {
    osd_label part[4];
    int64_t number[4];
    bool ok = cli_split(text, ",", part, OSD_COUNT(part));
    for (size_t i = 0; ok && i < OSD_COUNT(part); i++) {
        ok = osd_parse_integer(part[i].text, i < 2 ? 0 : 1, OSD_MAX_IMAGE_SIDE, &number[i], error);
    }
    if (!ok) {
        return osd_fail(error,
                        "osdemu: --ignore: '%.40s' is no region; write X,Y,WIDTH,HEIGHT in "
                        "pixels, like 480,40,200,36",
                        text);
    }
    *region = (osd_rect){(int)number[0], (int)number[1], (int)(number[0] + number[2]),
                         (int)(number[1] + number[3])};
    return true;
}

static bool read_regions(const cli_args *args, pictures *both, osd_error *error) {
    size_t position = 0;
    for (const char *text; (text = cli_next_value(args, "ignore", &position)) != NULL;) {
        if (both->ignored_count == OSD_MAX_REGIONS) {
            return osd_fail(error, "osdemu: the limit is %d ignored regions; merge some",
                            OSD_MAX_REGIONS);
        }
        if (!parse_region(text, &both->ignored[both->ignored_count++], error)) {
            return false;
        }
    }
    return true;
}

static bool compare(const cli_args *args, pictures *both, osd_error *error) {
    if (!read_regions(args, both, error) ||
        !osd_legend_load_png(&both->legend[0], &both->image[0], args->operand[0], error) ||
        !osd_legend_load_png(&both->legend[1], &both->image[1], args->operand[1], error) ||
        !osd_compare(&both->comparison, &both->image[0], &both->image[1], both->ignored,
                     both->ignored_count, error)) {
        return false;
    }
    if (both->comparison.differing == 0) {
        osd_describe_line(&both->words, "no pixels differ");
    } else {
        osd_describe(&both->words, &both->comparison, (osd_shot){&both->image[0], &both->legend[0]},
                     (osd_shot){&both->image[1], &both->legend[1]});
    }
    const char *path = cli_value(args, "output");
    if (path != NULL && !(osd_paint_difference(&both->comparison, &both->image[0], &both->image[1],
                                               &both->diff, error) &&
                          osd_png_save(&both->diff, path, error))) {
        return false;
    }
    if (both->comparison.differing > 0 || !cli_flag(args, "quiet")) {
        fprintf(path != NULL && strcmp(path, "-") == 0 ? stderr : stdout, "%s\n", both->words.text);
    }
    return true;
}

static cli_status run(cli_args *args, osd_error *error) {
    pictures both = {0};
    const bool ok = compare(args, &both, error);
    osd_image_free(&both.image[0]);
    osd_image_free(&both.image[1]);
    osd_image_free(&both.diff);
    osd_image_free(&both.comparison.map);
    return !ok ? CLI_BAD_INPUT : both.comparison.differing > 0 ? CLI_FINDINGS : CLI_FINE;
}

const cli_command cli_diff = {
    .name = "diff",
    .operands = "EXPECTED.png ACTUAL.png",
    .summary = "compare two PNGs pixel by pixel",
    .description = "They may be of any colour type. If one is a golden, the differing cells are\n"
                   "named too. The exit status is 1 if any pixel differs.",
    .examples = "osdemu render docs/examples/lc74789-menu.osd --snap menu -o menu.png\n"
                "osdemu diff docs/examples/lc74789-menu.menu.png menu.png -o diff.png",
    .options = CLI_OPTIONS({"output", "FILE", "write a picture of the differences", 'o'},
                           {"ignore", "X,Y,W,H", "leave these pixels out; may repeat", 0}),
    .run = run,
};
