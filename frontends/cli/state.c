#include "emu/part/names.h"
#include "frontends/cli/cli.h"

/* Latches that no field shows whole, and the field through which each is written. */
static const struct {
    const char *name;
    osd_reg reg;
    osd_reg through;
} latches[] = {
    {"write_address", OSD_REG_ADDRESS, OSD_REG_LINE1},
    {"halftone_rows", OSD_REG_HALFTONE_ROWS, OSD_REG_LIN},
    {"port_select", OSD_REG_PORT_SELECT, OSD_REG_MODSEL},
    {"port_data", OSD_REG_PORT_DATA, OSD_REG_MODSEL},
};

static json_t *raster_json(const osd_chip *chip) {
    const osd_timing timing = osd_timing_of(chip);
    const osd_beam beam = osd_beam_of(chip);
    return json_pack("{sI si ss sb ss sI sI sb sb sb sb}", "field", (json_int_t)beam.field, "line",
                     beam.line, "standard", osd_standard_of(timing.standard)->name, "interlaced",
                     timing.interlaced, "sync", timing.sync_source, "dot_clock_hz",
                     (json_int_t)timing.dot_clock_hz, "crystal_hz",
                     (json_int_t)timing.fitted_crystal_hz, "crystal_mismatch",
                     timing.crystal_mismatched, "crystal_stopped", timing.crystal_stopped, "signal",
                     timing.signal_present, "afc_locked", timing.afc_locked);
}

static json_t *readings_json(const osd_chip *chip) {
    json_t *readings = json_object();
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        if (osd_switches[i].concerns(osd_chip_part(chip))) {
            json_object_set_new(readings, osd_switches[i].id,
                                json_string(osd_board_choice(osd_chip_board(chip), i)->name));
        }
    }
    return readings;
}

static json_t *state_json(const osd_replay *replay, const osd_chip *chip,
                          const osd_pin_sample *sample) {
    const osd_part *part = osd_chip_part(chip);
    json_t *registers = json_object();
    json_t *latched = json_object();
    json_t *pins = json_object();
    json_t *text = json_array();
    json_t *codes = json_array();
    json_t *attributes = json_array();
    for (unsigned i = 0; i < part->command_count; i++) {
        for (const osd_part_field *field = part->commands[i].fields; field->name != NULL; field++) {
            if (osd_first_mention(part, field)) {
                json_object_set_new(registers, field->name,
                                    json_integer(osd_chip_registers(chip)[field->reg]));
            }
        }
    }
    for (size_t i = 0; i < OSD_COUNT(latches); i++) {
        if (osd_part_field_of(part, latches[i].through) != NULL) {
            json_object_set_new(latched, latches[i].name,
                                json_integer(osd_chip_registers(chip)[latches[i].reg]));
        }
    }
    for (unsigned pin = 0; pin < OSD_PIN_LIMIT; pin++) {
        if (sample->level[pin] != OSD_NO_PIN) {
            json_object_set_new(pins, osd_pin_name(part, (osd_pin)pin),
                                json_integer(sample->level[pin]));
        }
    }
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        json_array_append_new(
            text, json_string(osd_text_of_row(&replay->chip, &replay->face.map, row).text));
    }
    for (unsigned address = 0; address < part->ram_cells; address++) {
        json_array_append_new(codes, json_integer(osd_chip_ram(chip)[address] & OSD_CELL_CODE));
        json_array_append_new(attributes, json_integer(osd_chip_ram(chip)[address] >> 8));
    }
    return json_pack("{ss sf so so so so so so so so}", "chip", part->name, "time_s",
                     osd_axis_seconds(&replay->trace->axis, osd_now_ps(&replay->chip)), "raster",
                     raster_json(chip), "readings", readings_json(chip), "registers", registers,
                     "latches", latched, "pins", pins, "text", text, "vram", codes, "attributes",
                     attributes);
}

static void print_raster(const osd_replay *replay, const osd_chip *chip) {
    const osd_timing timing = osd_timing_of(chip);
    const osd_beam beam = osd_beam_of(chip);
    printf("%s at %s s: field %lld, line %u\n", osd_chip_part(chip)->name,
           osd_axis_format(&replay->trace->axis, osd_now_ps(&replay->chip)).text,
           (long long)beam.field, beam.line);
    printf("%s, %s, %s sync; %s%s\n", osd_standard_of(timing.standard)->name,
           timing.interlaced ? "interlaced" : "non-interlaced", timing.sync_source,
           timing.signal_present ? "input signal present" : "no input signal",
           timing.afc_locked ? ", AFC locked" : "");
    printf("dot clock %s; crystal %s%s\n", osd_format_frequency(timing.dot_clock_hz).text,
           osd_format_frequency(timing.fitted_crystal_hz).text,
           timing.crystal_stopped ? ", stopped" : "");
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        const osd_choice *choice = osd_board_choice(osd_chip_board(chip), i);
        if (choice != osd_switches[i].choices) {
            printf("reading %s=%s: %s\n", osd_switches[i].id, choice->name, choice->meaning);
        }
    }
}

static void print_registers(const osd_chip *chip) {
    const osd_part *part = osd_chip_part(chip);
    printf("\nRegisters\n");
    for (unsigned i = 0; i < part->command_count; i++) {
        for (const osd_part_field *field = part->commands[i].fields; field->name != NULL; field++) {
            if (!osd_first_mention(part, field)) {
                continue;
            }
            osd_label setting;
            const osd_label value = osd_value_name(field, osd_chip_registers(chip)[field->reg]);
            snprintf(setting.text, sizeof setting.text, "%s=%u", field->name,
                     osd_chip_registers(chip)[field->reg]);
            printf("  %-11s %s%s%s\n", setting.text, field->meaning,
                   value.text[0] != '\0' ? ": " : "", value.text);
        }
    }
    for (size_t i = 0; i < OSD_COUNT(latches); i++) {
        if (osd_part_field_of(part, latches[i].through) != NULL) {
            printf("  %s=0x%02X\n", latches[i].name, osd_chip_registers(chip)[latches[i].reg]);
        }
    }
}

static void print_pins(const osd_part *part, const osd_pin_sample *sample) {
    printf("\nPins\n");
    for (const osd_part_pin *entry = part->pins; entry->name != NULL; entry++) {
        if (entry->kind != OSD_PIN_IS_ANALOGUE && sample->level[entry->pin] != OSD_NO_PIN) {
            osd_label setting;
            snprintf(setting.text, sizeof setting.text, "%s=%d", entry->name,
                     sample->level[entry->pin]);
            printf("  %-11s %s\n", setting.text, entry->meaning);
        }
    }
}

static void print_memory(const osd_replay *replay, const osd_chip *chip) {
    const osd_part *part = osd_chip_part(chip);
    printf("\nVRAM (after a code, ' is %s)",
           part->attributes == OSD_ATTRIBUTE_SEPARATE ? "at1, \" at2 and * both" : "its attribute");
    for (unsigned address = 0; address < part->ram_cells; address++) {
        if (address % OSD_COLUMNS == 0) {
            printf(part->has_line_rom ? "\n  %02X: " : "\n  %2u: ",
                   part->has_line_rom ? address : address / OSD_COLUMNS);
        }
        printf("%02X%c", osd_chip_ram(chip)[address] & OSD_CELL_CODE,
               " '\"*"[osd_chip_ram(chip)[address] >> 8]);
    }
    printf("\n\nScreen\n");
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        printf("  %2u |%s|\n", row, osd_text_of_row(&replay->chip, &replay->face.map, row).text);
    }
}

static cli_status run(cli_args *args, osd_error *error) {
    osd_replay *replay = cli_open_at_moment(args, error);
    if (replay == NULL) {
        return CLI_BAD_INPUT;
    }
    osd_pin_sample sample;
    osd_sample_pins(&replay->chip, &replay->face.font, &sample);
    /* A field that starts just now has yet to take its settings. */
    osd_chip opened = replay->chip;
    osd_run(&opened, NULL, osd_now_ps(&opened) + 1);
    const osd_chip *chip = &opened;
    bool ok = true;
    if (cli_flag(args, "json")) {
        ok = cli_print_json(state_json(replay, chip, &sample), error);
    } else {
        print_raster(replay, chip);
        print_registers(chip);
        print_pins(osd_chip_part(chip), &sample);
        print_memory(replay, chip);
    }
    osd_warn_of_mismatches(replay);
    osd_replay_close(replay);
    return cli_done(ok);
}

const cli_command cli_state = {
    .name = "state",
    .operands = "TRACE",
    .summary = "print the registers, pins and display RAM",
    .examples = "osdemu state docs/examples/lc74789-menu.osd --at 2ms --json",
    .options = CLI_OPTIONS({"json", NULL, "print one JSON object", 0}),
    .groups = CLI_OPTIONS_TRACE | CLI_OPTIONS_MOMENT,
    .run = run,
};
