/* Writes a probe's folder. */
#include "emu/base/folders.h"
#include "emu/font/font_file.h"
#include "emu/tools/convert/sketch.h"
#include "emu/tools/grab/probe.h"

bool osd_probe_path(const char *folder, const osd_probe_screen *screen, char *path,
                    osd_error *error) {
    char name[OSD_NAME_MAX];
    snprintf(name, sizeof name, "%s.osd", screen->name.text);
    return osd_path_inside(folder, name, path, error);
}

static void write_wires(const osd_part *part, FILE *file) {
    static const struct {
        osd_pin pin;
        int arduino;
    } wires[] = {{OSD_PIN_CS, OSD_SKETCH_CS},
                 {OSD_PIN_SCLK, OSD_SKETCH_SCLK},
                 {OSD_PIN_SIN, OSD_SKETCH_SIN},
                 {OSD_PIN_RST, OSD_SKETCH_RST}};
    fprintf(file, "| Arduino | %s | its pin |\n|---|---|---|\n", part->name);
    for (size_t i = 0; i < OSD_COUNT(wires); i++) {
        const osd_part_pin *pin = osd_part_pin_of(part, wires[i].pin);
        fprintf(file, "| D%d | %s | %s |\n", wires[i].arduino, pin->name,
                part->provisional != NULL ? "not known" : pin->numbers);
    }
    fprintf(file, "| GND | VSS | |\n| D%d | none: a push button to GND, if you like | |\n\n",
            OSD_SKETCH_BUTTON);
    if (part->provisional != NULL) {
        fprintf(file,
                "**We do not know this part's pin numbers.** Take them from its datasheet or the\n"
                "device's service manual. Those of the %s may well differ.\n\n",
                part->provisional->nearest);
    }
}

static void write_wiring(const osd_probe_plan *plan, FILE *file) {
    const osd_part *part = plan->part;
    fprintf(file,
            "# Probing the %s\n\n"
            "This has not been tried on a Sanyo chip yet. Check each pin against the datasheet.\n\n"
            "## Wiring\n\n"
            "Use an Arduino that runs at 5 V, such as an Uno or a Nano.\n\n",
            part->name);
    write_wires(part, file);
    fputs("The chip needs its 5 V supply, its crystal, and the parts of its dot oscillator, as in\n"
          "the datasheet's circuit. The easiest way is to leave it on its own board. Then cut the\n"
          "four lines from the board's processor, so that two outputs never drive one wire.\n"
          "Hold any pins that select a standard low.\n\n"
          "Take the video from after the board's output buffer: CVOUT is not meant to drive the\n"
          "grabber's 75 ohms. No input video is needed.\n\n"
          "## Grabbing\n\n"
          "1. Upload `probe.ino`. The first screen appears.\n"
          "2. Save a picture of each screen in this folder, under the name below, as `.png` or\n"
          "   `.jpg`. Keep the whole picture, and leave the grabber's settings alone.\n"
          "3. Press the button for the next screen. Or open the serial monitor at 9600 baud, and\n"
          "   send `n`, `p`, or a screen's number and Enter.\n"
          "4. Run `osdemu probe read` on this folder.\n\n"
          "| grab | shows |\n|---|---|\n",
          file);
    for (const osd_probe_screen *each = plan->screen; each < plan->screen + plan->count; each++) {
        fprintf(file, "| `%s.%s` | %s |\n", each->name.text,
                each->kind == OSD_PROBE_BLINK ? "y4m" : "png", each->purpose);
    }
    fputs("\nSkip a screen that your board cannot show; its reading is then undecided. If no\n"
          "picture locks, write the folder again with another `--standard` or `--crystal`.\n",
          file);
    if (part->has_line_rom) {
        fputs("\nThe screens need a line of the line ROM whose 24 words all take RAM cells, and\n"
              "Sanyo's ROM is unpublished. If all rows show the same fixed text, write the folder\n"
              "again with another `--ram-line`.\n",
              file);
    }
}

static bool add_screen(const osd_probe_plan *plan, const osd_probe_screen *screen,
                       const osd_probe_board *board, const char *folder, osd_sketch *sketch,
                       osd_error *error) {
    char path[OSD_PATH_MAX];
    osd_output output = {0};
    if (!osd_probe_path(folder, screen, path, error) || !osd_output_open(&output, path, error)) {
        return false;
    }
    osd_probe_write_script(plan, screen, board, output.file);
    osd_setup setup;
    osd_setup_init(&setup);
    osd_replay *replay =
        osd_output_commit(&output, error) ? osd_replay_open(path, &setup, NULL, error) : NULL;
    const bool ok = replay != NULL && osd_sketch_add(sketch, replay, screen->name.text, error);
    osd_replay_close(replay);
    return ok;
}

bool osd_probe_create(osd_output *output, const char *folder, const char *name, osd_error *error) {
    char path[OSD_PATH_MAX];
    return osd_path_inside(folder, name, path, error) && osd_output_open(output, path, error);
}

static bool write_line_rom(const char *folder, osd_error *error) {
    char path[OSD_PATH_MAX];
    uint8_t words[OSD_LINE_ROM_BYTES];
    memset(words, OSD_LINE_ROM_TAKES_RAM, sizeof words);
    return osd_path_inside(folder, OSD_PROBE_LINE_ROM, path, error) &&
           osd_line_rom_save(words, path, error);
}

bool osd_probe_write(const osd_probe_plan *plan, const osd_probe_board *board, const char *folder,
                     osd_error *error) {
    osd_output output = {0};
    if (!osd_make_folder(folder, error) ||
        (board->ram_line != 0 && !write_line_rom(folder, error)) ||
        !osd_probe_create(&output, folder, "probe.ino", error)) {
        return false;
    }
    osd_sketch sketch = osd_sketch_begin(output.file);
    bool ok = true;
    for (unsigned i = 0; ok && i < plan->count; i++) {
        ok = add_screen(plan, &plan->screen[i], board, folder, &sketch, error);
    }
    osd_sketch_end(&sketch);
    if (!osd_output_finish(&output, ok, error) ||
        !osd_probe_create(&output, folder, "wiring.md", error)) {
        return false;
    }
    write_wiring(plan, output.file);
    return osd_output_commit(&output, error);
}
