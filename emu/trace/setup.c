#include "emu/trace/setup.h"

#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/part/names.h"

#include <stdio.h>
#include <string.h>

#define APPLY(name)                                                                                \
    static bool name(osd_setup *setup, const osd_option *option __attribute__((unused)),           \
                     const char *value __attribute__((unused)),                                    \
                     osd_error *error __attribute__((unused)))

static const struct {
    const char *name;
    osd_board_option bit;
} mask_options[] = {
    {"mute", OSD_BOARD_MUTE_PIN},
    {"chablk", OSD_BOARD_CHABLK_PIN},
    {"blue2", OSD_BOARD_BLUE2},
    {"invert-hsync", OSD_BOARD_INVERT_HSYNC},
    {"invert-vsync", OSD_BOARD_INVERT_VSYNC},
    {"invert-syncdet", OSD_BOARD_INVERT_SYNCDET},
};

const char *osd_mask_option_name(uint32_t bit) {
    for (size_t i = 0; i < OSD_COUNT(mask_options); i++) {
        if (mask_options[i].bit == bit) {
            return mask_options[i].name;
        }
    }
    return NULL;
}

static bool copy_text(char *target, size_t size, const char *value, osd_error *error) {
    if (value[0] == '\0' || strlen(value) >= size) {
        return osd_fail(error, "the value is empty or too long; give 1 to %zu bytes", size - 1);
    }
    memcpy(target, value, strlen(value) + 1);
    return true;
}

/* Splits "NAME=VALUE" whose name is an input pin's. */
static bool split_pin(const char *text, osd_pin *pin, const char **value, osd_error *error) {
    const char *equals = strchr(text, '=');
    if (equals == NULL) {
        return osd_fail(error, "'%.40s' has no '='; write PIN=VALUE", text);
    }
    const osd_label name = osd_make_label("%.*s", (int)(equals - text), text);
    *value = equals + 1;
    return osd_lookup_pin(NULL, name.text, true, pin, error);
}

/* A bare number that only makes sense as megahertz is taken so. */
static bool parse_clock(const char *value, int64_t least, int64_t most, uint32_t *clock_hz,
                        osd_error *error) {
    int64_t hz;
    const char *rest = osd_scan_decimal(value, 6, &hz);
    const bool bare_mhz = rest != NULL && *rest == '\0' && hz >= least && hz <= most;
    if (!bare_mhz && !osd_parse_frequency(value, &hz, error)) {
        return false;
    }
    if (hz < least || hz > most) {
        return osd_fail(error, "%s is out of range; use %s to %s", osd_format_frequency(hz).text,
                        osd_format_frequency(least).text, osd_format_frequency(most).text);
    }
    *clock_hz = (uint32_t)hz;
    return true;
}

APPLY(apply_chip) {
    return osd_lookup_part(value, &setup->part, error);
}

APPLY(apply_path) {
    return copy_text((char *)setup + option->detail, OSD_PATH_MAX, value, error);
}

APPLY(apply_video) {
    setup->video.off = osd_same_text(value, "none") || osd_same_text(value, "off");
    return setup->video.off || osd_same_text(value, "on") ||
           copy_text(setup->video.source, sizeof setup->video.source, value, error);
}

APPLY(apply_standard) {
    if (osd_same_text(value, "auto")) {
        setup->video.standard = OSD_OWN_STANDARD;
        return true;
    }
    return osd_lookup_standard(value, &setup->video.standard, error);
}

APPLY(apply_dot_clock) {
    return parse_clock(value, OSD_MIN_DOT_CLOCK_HZ, OSD_MAX_DOT_CLOCK_HZ,
                       &setup->board.dot_clock_hz, error);
}

APPLY(apply_crystal) {
    return parse_clock(value, OSD_MIN_CRYSTAL_HZ, OSD_MAX_CRYSTAL_HZ,
                       option->detail == 2 ? &setup->board.crystal2_hz : &setup->board.crystal_hz,
                       error);
}

APPLY(apply_sync_level) {
    int64_t microvolts;
    if (!osd_parse_voltage(value, &microvolts, error)) {
        return false;
    }
    if (microvolts < 1000) {
        return osd_fail(error, "%.40s is no sync level; write it like 0.8V", value);
    }
    setup->board.sync_level_mv = (uint32_t)(microvolts / 1000);
    return true;
}

APPLY(apply_origin) {
    int64_t origin;
    if (!osd_parse_integer(value, 0, OSD_MAX_ORIGIN, &origin, error)) {
        return false;
    }
    setup->board.options |= option->detail;
    *(option->detail == OSD_BOARD_H_ORIGIN ? &setup->board.h_origin : &setup->board.v_origin) =
        (uint32_t)origin;
    return true;
}

APPLY(apply_power_on) {
    int64_t seed = 0;
    const bool random =
        osd_compare_text(value, "random", 6) == 0 && (value[6] == ':' || value[6] == 0);
    if (!random && !osd_same_text(value, "clear")) {
        return osd_fail(error, "'%.40s' is no power-on state; use clear or random:SEED", value);
    }
    if (random && value[6] == ':' && !osd_parse_integer(value + 7, 0, UINT32_MAX, &seed, error)) {
        return false;
    }
    setup->board.options &= ~(uint32_t)OSD_BOARD_RANDOM_RAM;
    setup->board.options |= random ? OSD_BOARD_RANDOM_RAM : 0U;
    setup->board.ram_seed = (uint32_t)seed;
    return true;
}

APPLY(apply_reading) {
    osd_reading reading;
    uint8_t choice;
    if (!osd_lookup_reading(value, &reading, &choice, error)) {
        return false;
    }
    setup->board.reading[reading] = choice;
    setup->pinned_readings |= 1U << reading;
    return true;
}

APPLY(apply_halftone) {
    setup->board.options |= OSD_BOARD_HALFTONE;
    return true;
}

APPLY(apply_mask_option) {
    char list[128] = "";
    for (size_t i = 0; i < OSD_COUNT(mask_options); i++) {
        if (osd_names_match(value, mask_options[i].name, SIZE_MAX)) {
            setup->board.options |= mask_options[i].bit;
            return true;
        }
        osd_append(list, sizeof list, "%s%s", i > 0 ? ", " : "", mask_options[i].name);
    }
    return osd_fail(error, "unknown mask option '%.40s'; use one of %s", value, list);
}

APPLY(apply_pin) {
    osd_pin pin;
    osd_level level;
    if (!split_pin(value, &pin, &value, error) || !osd_parse_level(value, false, &level, error)) {
        return false;
    }
    setup->strapped |= OSD_PIN_BIT(pin);
    setup->straps = (setup->straps & ~OSD_PIN_BIT(pin)) | (uint32_t)level << pin;
    return true;
}

APPLY(apply_assume_init) {
    setup->assume_init = true;
    return true;
}

APPLY(apply_span) {
    osd_span *span = &setup->span;
    *(option->detail == 0 ? &span->has_from : &span->has_to) = true;
    return osd_parse_seconds(value, option->detail == 0 ? &span->from_ps : &span->to_ps, error) &&
           (!span->has_from || !span->has_to || span->from_ps <= span->to_ps ||
            osd_fail(error, "--to is before --from; swap the two times"));
}

APPLY(apply_role) {
    return copy_text(setup->channel[option->detail], OSD_NAME_MAX, value, error);
}

APPLY(apply_channel) {
    osd_pin pin;
    return split_pin(value, &pin, &value, error) &&
           copy_text(setup->channel[pin], OSD_NAME_MAX, value, error);
}

APPLY(apply_sample_rate) {
    return osd_parse_frequency(value, &setup->capture.sample_rate_hz, error);
}

APPLY(apply_threshold) {
    setup->capture.has_threshold = true;
    return osd_parse_voltage(value, &setup->capture.threshold_uv, error);
}

APPLY(apply_hysteresis) {
    setup->capture.has_hysteresis = true;
    return osd_parse_voltage(value, &setup->capture.hysteresis_uv, error) &&
           (setup->capture.hysteresis_uv >= 0 ||
            osd_fail(error, "a hysteresis cannot be negative; write it like 0.2V"));
}

APPLY(apply_bit_order) {
    const bool lsb = osd_same_text(value, "lsb") || osd_names_match(value, "lsbfirst", SIZE_MAX);
    if (!lsb && !osd_same_text(value, "msb") && !osd_names_match(value, "msbfirst", SIZE_MAX)) {
        return osd_fail(error, "'%.40s' is no bit order; use lsb or msb", value);
    }
    setup->capture.bit_order = lsb ? OSD_BIT_ORDER_LSB : OSD_BIT_ORDER_MSB;
    return true;
}

APPLY(apply_deglitch) {
    int64_t *limit_ps = &setup->capture.deglitch_ps;
    if (osd_is_one_of(value, "auto off 0")) {
        *limit_ps = osd_same_text(value, "auto") ? 0 : OSD_DEGLITCH_OFF;
        return true;
    }
    return (osd_parse_time(value, limit_ps, error) && *limit_ps > 0) ||
           osd_fail(error, "'%.40s' is no limit; use auto, off, or a time such as 100ns", value);
}

APPLY(apply_analyser) {
    return copy_text(setup->analyser, sizeof setup->analyser, value, error);
}

#define BOARD(name, value, help, kind, ...)                                                        \
    { name, value, help, OSD_OPTIONS_BOARD, OSD_VALUE_##kind, __VA_ARGS__ }
#define CAPTURE(name, value, help, kind, ...)                                                      \
    { name, value, help, OSD_OPTIONS_CAPTURE, OSD_VALUE_##kind, __VA_ARGS__ }

/* clang-format off */
const osd_option osd_options[] = {
    BOARD("chip", "PART", "the part, such as lc74789; `osdemu chips` lists them", PLAIN,
          apply_chip, 0),
    BOARD("font", "FILE", "the character ROM; `hex` draws each code's digits", PATH_OR_KEYWORD,
          apply_path, offsetof(osd_setup, font)),
    BOARD("charmap", "FILE", "which character each code stands for", PATH,
          apply_path, offsetof(osd_setup, charmap)),
    BOARD("line-rom", "FILE", "the LC7475's line ROM", PATH,
          apply_path, offsetof(osd_setup, line_rom)),
    BOARD("video", "SOURCE", "card (default), bars, a colour, a PNG, Y4M or none", PATH_OR_KEYWORD,
          apply_video, 0),
    BOARD("standard", "NAME", "the input video's standard; default: the chip's", PLAIN,
          apply_standard, 0),
    BOARD("dot-clock", "FREQ", "the LC oscillator, 5 to 10 MHz; default 7MHz", PLAIN,
          apply_dot_clock, 0),
    BOARD("crystal", "FREQ", "the crystal; default: the one the registers ask for", PLAIN,
          apply_crystal, 1),
    BOARD("crystal2", "FREQ", "the LC74760/63's second crystal; default: as --crystal", PLAIN,
          apply_crystal, 2),
    BOARD("sync-level", "VOLTS", "the sync-level option; default 0.8V", PLAIN, apply_sync_level, 0),
    BOARD("h-origin", "DOT", "where text starts with HP=0", PLAIN, apply_origin, OSD_BOARD_H_ORIGIN),
    BOARD("v-origin", "LINE", "where text starts with VP=0", PLAIN, apply_origin,
          OSD_BOARD_V_ORIGIN),
    BOARD("power-on", "STATE", "display RAM at power-on: clear (default) or random:SEED", PLAIN,
          apply_power_on, 0),
    BOARD("reading", "ID=NAME", "another reading of the hardware; `chips CHIP` lists them",
          REPEATABLE, apply_reading, 0),
    BOARD("halftone", NULL, "dim the video while the halftone pin is high", PLAIN,
          apply_halftone, 0),
    BOARD("mask-option", "NAME", "mute, chablk, blue2, invert-hsync, -vsync or -syncdet",
          REPEATABLE, apply_mask_option, 0),
    BOARD("pin", "PIN=LEVEL", "tie an input pin to 0 or 1", REPEATABLE, apply_pin, 0),

    {"init", "FILE", "a script to run before the trace starts", OSD_OPTIONS_START, OSD_VALUE_PATH,
     apply_path, offsetof(osd_setup, init)},
    {"assume-init", NULL, "start with the display on and the text centred", OSD_OPTIONS_START,
     OSD_VALUE_PLAIN, apply_assume_init, 0},

    {"from", "TIME", "leave out what comes before this time", OSD_OPTIONS_SPAN, OSD_VALUE_PLAIN,
     apply_span, 0},
    {"to", "TIME", "stop at this time", OSD_OPTIONS_SPAN, OSD_VALUE_PLAIN, apply_span, 1},

    CAPTURE("cs", "CHANNEL", "the channel of CS, by name or index", PLAIN, apply_role, OSD_PIN_CS),
    CAPTURE("sclk", "CHANNEL", "the channel of SCLK", PLAIN, apply_role, OSD_PIN_SCLK),
    CAPTURE("sin", "CHANNEL", "the channel of SIN", PLAIN, apply_role, OSD_PIN_SIN),
    CAPTURE("rst", "CHANNEL", "the channel of RST, or none", PLAIN, apply_role, OSD_PIN_RST),
    CAPTURE("vsync", "CHANNEL", "a sync line to align the fields to", PLAIN, apply_role,
            OSD_PIN_VSYNC),
    CAPTURE("channel", "PIN=CHANNEL", "the channel of any other input pin", REPEATABLE,
            apply_channel, 0),
    CAPTURE("sample-rate", "FREQ", "for a capture that does not state it", PLAIN,
            apply_sample_rate, 0),
    CAPTURE("threshold", "VOLTS", "between low and high in an analogue capture", PLAIN,
            apply_threshold, 0),
    CAPTURE("hysteresis", "VOLTS", "the width of the dead band round the threshold", PLAIN,
            apply_hysteresis, 0),
    CAPTURE("deglitch", "TIME", "drop shorter pulses; or auto (default), or off", PLAIN,
            apply_deglitch, 0),
    CAPTURE("bit-order", "ORDER", "msb if the bytes were decoded or sent MSB first", PLAIN,
            apply_bit_order, 0),
    CAPTURE("analyser", "NAME", "which analyser, decoder or label of a file with several", PLAIN, apply_analyser, 0),
};
/* clang-format on */

const size_t osd_option_count = OSD_COUNT(osd_options);
_Static_assert(OSD_COUNT(osd_options) <= 64, "osd_setup.pinned has a bit for each");

void osd_setup_init(osd_setup *setup) {
    memset(setup, 0, sizeof *setup);
    setup->video.standard = OSD_OWN_STANDARD;
}

const osd_option *osd_find_option(const char *name) {
    for (size_t i = 0; i < osd_option_count; i++) {
        if (osd_names_match(name, osd_options[i].name, SIZE_MAX)) {
            return &osd_options[i];
        }
    }
    return NULL;
}

static bool apply(osd_setup *setup, const osd_option *option, const char *value, osd_error *error) {
    if (option->value != NULL && value == NULL) {
        return osd_fail(error, "the value is missing; write %s %s", option->name, option->value);
    }
    if (option->value == NULL && value != NULL) {
        return osd_fail(error, "it takes no value; write %s alone", option->name);
    }
    return option->apply(setup, option, value, error);
}

bool osd_setup_set(osd_setup *setup, const osd_option *option, const char *value,
                   osd_error *error) {
    if (option->kind != OSD_VALUE_REPEATABLE) {
        setup->pinned |= UINT64_C(1) << (option - osd_options);
    }
    return apply(setup, option, value, error);
}

/* A script's line leaves each reading that the command line chose, and pins none itself. */
static bool apply_from_script(osd_setup *setup, const osd_option *option, const char *value,
                              osd_error *error) {
    const osd_board before = setup->board;
    const uint32_t pinned = setup->pinned_readings;
    const bool ok = apply(setup, option, value, error);
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        if ((pinned >> i & 1) != 0) {
            setup->board.reading[i] = before.reading[i];
        }
    }
    setup->pinned_readings = pinned;
    return ok;
}

bool osd_setup_set_from(osd_setup *setup, const osd_option *option, const char *value,
                        const char *file, osd_error *error) {
    if ((setup->pinned >> (option - osd_options) & 1) != 0) {
        return true;
    }
    char path[OSD_PATH_MAX];
    if (value != NULL && (option->kind == OSD_VALUE_PATH ||
                          (option->kind == OSD_VALUE_PATH_OR_KEYWORD && strpbrk(value, "./")))) {
        if (!osd_path_beside(file, value, path, error)) {
            return false;
        }
        value = path;
    }
    return apply_from_script(setup, option, value, error);
}

static bool check_sync_level(const osd_part *part, uint32_t wanted_mv, osd_error *error) {
    char list[64] = "";
    for (unsigned i = 0; i < part->level_options; i++) {
        const unsigned mv = part->levels[i].option_mv;
        if (wanted_mv == 0 || wanted_mv == mv) {
            return true;
        }
        osd_append(list, sizeof list, "%s%u.%uV", i > 0 ? " or " : "", mv / 1000, mv % 1000 / 100);
    }
    return osd_fail(error, "the %s has no such sync level; use %s", part->name, list);
}

static bool check_readings(const osd_part *part, const osd_board *board, osd_error *error) {
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        if (board->reading[i] != 0 && !osd_switches[i].concerns(part)) {
            return osd_fail(error,
                            "the reading %s does not concern the %s; leave it out, or choose "
                            "another chip",
                            osd_switches[i].id, part->name);
        }
    }
    return true;
}

bool osd_setup_check(const osd_setup *setup, osd_error *error) {
    const osd_part *part = setup->part;
    if (part == NULL) {
        return true;
    }
    const uint32_t foreign =
        setup->board.options & ~(part->board_options | OSD_COMMON_BOARD_OPTIONS);
    const bool has_afc = part->vco_dots[0] != 0;
    const char *lacked = (foreign & OSD_BOARD_HALFTONE) != 0                 ? "halftone"
                         : setup->board.dot_clock_hz != 0 && has_afc         ? "dot-clock"
                         : setup->board.crystal2_hz != 0 && !has_afc         ? "crystal2"
                         : setup->line_rom[0] != '\0' && !part->has_line_rom ? "line-rom"
                                                                             : NULL;
    for (size_t i = 0; i < OSD_COUNT(mask_options); i++) {
        lacked = (foreign & mask_options[i].bit) != 0 ? mask_options[i].name : lacked;
    }
    if (lacked != NULL) {
        return osd_fail(error, "the %s has no %s option; leave it out, or choose another chip",
                        part->name, lacked);
    }
    return check_readings(part, &setup->board, error) &&
           check_sync_level(part, setup->board.sync_level_mv, error);
}

osd_capture_options osd_setup_capture(const osd_setup *setup) {
    osd_capture_options options = setup->capture;
    for (unsigned pin = 0; pin < OSD_INPUT_PINS; pin++) {
        options.channel[pin] = setup->channel[pin][0] != '\0' ? setup->channel[pin] : NULL;
    }
    options.analyser = setup->analyser[0] != '\0' ? setup->analyser : NULL;
    options.word_bits = setup->part != NULL ? setup->part->word_bits : 0;
    return options;
}
