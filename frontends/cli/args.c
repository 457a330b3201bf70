/* The command line, through getopt_long. */
#include "emu/base/array.h"
#include "emu/base/suggest.h"
#include "emu/base/text.h"
#include "frontends/cli/cli.h"

#include <getopt.h>
#include <string.h>

enum {
    MAX_OPTIONS = 96,
    FIRST_LONG = 256 /* getopt_long's value for option 0 */
};

static const cli_option moment_options[] = {
    {"at", "TIME", "this time on the trace's own axis, like 1.5s", 0},
    {"field", "N", "this field; field 0 starts with the trace", 0},
    {"snap", "NAME", "the script's `snap` of this name", 0},
};

static const cli_option common_options[] = {
    {"quiet", NULL, "print no notes, only warnings and errors", 'q'},
    {"help", NULL, "show this help", 'h'},
};

bool cli_option_at(const cli_command *command, size_t index, cli_option *option,
                   const char **heading) {
    *heading = index == 0 ? "Options" : NULL;
    for (const cli_option *own = command->options; own != NULL && own->name != NULL; own++) {
        if (index-- == 0) {
            *option = *own;
            return true;
        }
    }
    if (index < OSD_COUNT(common_options)) {
        *option = common_options[index];
        return true;
    }
    index -= OSD_COUNT(common_options);
    const size_t moments =
        (command->groups & CLI_OPTIONS_MOMENT) != 0 ? OSD_COUNT(moment_options) : 0;
    if (index < moments) {
        *heading = index != 0 ? NULL
                   : command->moment_default != NULL
                       ? command->moment_default
                       : "When (default: the first whole frame after the trace ends)";
        *option = moment_options[index];
        return true;
    }
    index -= moments;
    for (const osd_option *shared = osd_options; shared < osd_options + osd_option_count;
         shared++) {
        if ((command->groups & shared->group) == 0 || index-- != 0) {
            continue;
        }
        if (shared == osd_options || shared[-1].group != shared->group) {
            *heading = shared->group == OSD_OPTIONS_BOARD ? "The board (a script can say these too)"
                       : shared->group == OSD_OPTIONS_START ? "Before the trace"
                       : shared->group == OSD_OPTIONS_SPAN
                           ? "Part of the trace (on its own axis, like 1.5s)"
                           : "Captures";
        }
        *option = (cli_option){shared->name, shared->value, shared->help, 0};
        return true;
    }
    return false;
}

static bool set_moment(osd_moment *moment, const char *name, const char *value, osd_error *error) {
    const osd_moment before = *moment;
    bool ok = true;
    if (strcmp(name, "at") == 0) {
        moment->kind = OSD_MOMENT_TIME;
        ok = osd_parse_seconds(value, &moment->value, error);
    } else if (strcmp(name, "field") == 0) {
        moment->kind = OSD_MOMENT_FIELD;
        ok = osd_parse_integer(value, 0, INT32_MAX, &moment->value, error);
    } else {
        *moment = (osd_moment){.kind = OSD_MOMENT_SNAP, .snap = value};
    }
    if (ok && before.kind != OSD_MOMENT_END && before.kind != moment->kind) {
        return osd_fail(error,
                        "the moment is named twice; give only one of --at, --field and --snap");
    }
    return ok;
}

static bool is_own(const cli_command *command, const char *name) {
    for (const cli_option *own = command->options; own != NULL && own->name != NULL; own++) {
        if (strcmp(own->name, name) == 0) {
            return true;
        }
    }
    return strcmp(name, "quiet") == 0 || strcmp(name, "help") == 0;
}

static bool take_option(cli_args *args, const char *name, const char *value, osd_error *error) {
    args->given[args->given_count++] = (cli_given){name, value != NULL ? value : ""};
    if (is_own(args->command, name)) {
        return true;
    }
    const osd_option *shared = osd_find_option(name);
    const bool ok = shared != NULL
                        ? osd_setup_set(&args->setup, shared, value, error)
                        : set_moment(&args->moment, name, value != NULL ? value : "", error);
    return ok || osd_fail(error, "--%s: %s", name, error->text);
}

static bool takes_option(const cli_command *command, const char *name) {
    cli_option option;
    const char *heading;
    for (size_t i = 0; cli_option_at(command, i, &option, &heading); i++) {
        if (strcmp(option.name, name) == 0) {
            return true;
        }
    }
    return false;
}

static bool fail_option(const cli_args *args, const struct option *known, int problem,
                        const char *word, osd_error *error) {
    const char *command = args->command->name;
    if (problem == ':') {
        return osd_fail(error, "%s needs a value; see `osdemu %s --help`", word, command);
    }
    if (optopt >= FIRST_LONG) {
        return osd_fail(error, "--%s takes no value; give it alone",
                        known[optopt - FIRST_LONG].name);
    }
    if (optopt != 0) {
        return osd_fail(error, "unknown option -%c; see `osdemu %s --help`", optopt, command);
    }
    osd_label typed;
    snprintf(typed.text, sizeof typed.text, "%.*s", (int)strcspn(word + 2, "="), word + 2);
    for (const cli_command *const *other = cli_commands; *other != NULL; other++) {
        if (takes_option(*other, typed.text)) {
            return osd_fail(
                error, "`%s` has no option --%s, though `osdemu %s` has; see `osdemu %s --help`",
                command, typed.text, (*other)->name, command);
        }
    }
    osd_suggestion nearest = {.typed = typed.text};
    cli_option option;
    const char *heading;
    for (size_t i = 0; cli_option_at(args->command, i, &option, &heading); i++) {
        osd_suggest_offer(&nearest, option.name);
    }
    const bool close = nearest.best != NULL;
    return osd_fail(error, "unknown option --%s; %s%s%ssee `osdemu %s --help`", typed.text,
                    close ? "did you mean --" : "", close ? nearest.best : "", close ? "? " : "",
                    command);
}

static bool check_operands(const cli_args *args, osd_error *error) {
    const cli_command *command = args->command;
    int most = command->operands[0] != '\0';
    for (const char *at = command->operands; *at != '\0' && *at != '-'; at++) {
        most += at[0] == ' ' && at[1] != '-';
    }
    if (args->operands < most - (strchr(command->operands, '[') != NULL)) {
        return osd_fail(error, "something is missing; write `osdemu %s %s`", command->name,
                        command->operands);
    }
    most += command->spare_operand;
    if (args->operands <= most || strstr(command->operands, "...") != NULL) {
        return true;
    }
    const char *surplus = args->operand[most];
    if (strstr(command->operands, "TEXT") != NULL) {
        return osd_fail(
            error, "'%s' is one argument too many; put the text in quotes, as in \"%s %s%s\"",
            surplus, args->operand[most - 1], surplus, args->operands > most + 1 ? " ..." : "");
    }
    if (is_own(command, "output") && !cli_flag(args, "output")) {
        return osd_fail(error, "'%s' is one argument too many; to name the output, write -o %s",
                        surplus, surplus);
    }
    return osd_fail(error,
                    "'%s' is one argument too many; write `osdemu %s %s`, and put a name that has "
                    "spaces in quotes",
                    surplus, command->name, command->operands);
}

/* getopt_long takes the start of a name if only one option has it, so a new option could make an
 * old command line ambiguous. Only the options of 1.0.0 can be shortened; getopt_long hears of a
 * later one only if it is there in full. */
static bool is_offered(const char *name, int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        const char *rest = strncmp(argv[i], "--", 2) == 0 ? osd_after(argv[i] + 2, name) : NULL;
        if (rest != NULL && (*rest == '\0' || *rest == '=')) {
            return true;
        }
    }
    return osd_is_one_of(name,
                         "analyser assume-init at bit-order bytes channel charmap chip column "
                         "crystal crystal2 cs dot-clock field fields filter font format "
                         "full-screen h-origin halftone help html hysteresis ignore init inspector "
                         "jobs json junit line line-rom loop mask-option output paused pin "
                         "power-on prune quiet report row rst sample-rate scale sclk shard sin "
                         "skip snap standard sync-level tap threshold update v-origin video view "
                         "vsync");
}

bool cli_parse(cli_args *args, int argc, char **argv, osd_error *error) {
    struct option known[MAX_OPTIONS + 1] = {0};
    char letter_of[MAX_OPTIONS] = {0};
    char letters[2 * MAX_OPTIONS + 2] = ":";
    size_t room = (size_t)argc;
    cli_option option;
    const char *heading;
    for (size_t index = 0, i = 0;
         i < MAX_OPTIONS && cli_option_at(args->command, index, &option, &heading); index++) {
        if (option.letter == 0 && !is_offered(option.name, argc, argv)) {
            continue;
        }
        known[i] = (struct option){option.name, option.value != NULL, NULL, FIRST_LONG + (int)i};
        letter_of[i++] = option.letter;
        if (option.letter != 0) {
            osd_append(letters, sizeof letters, "%c%s", option.letter,
                       option.value != NULL ? ":" : "");
        }
    }
    for (int i = 0; i < argc; i++) {
        room += strlen(argv[i]); /* -abc is three options */
    }
    args->given = osd_allocate((room + 1) * sizeof *args->given, error);
    if (args->given == NULL) {
        return false;
    }
    for (int got; (got = getopt_long(argc, argv, letters, known, NULL)) != -1;) {
        const struct option *found = known;
        while (found->name != NULL && found->val != got && letter_of[found - known] != got) {
            found++;
        }
        if (found->name == NULL) {
            return fail_option(args, known, got, argv[optind - 1], error);
        }
        if (!take_option(args, found->name, found->has_arg ? optarg : NULL, error)) {
            return false;
        }
    }
    args->operand = argv + optind;
    args->operands = argc - optind;
    return cli_flag(args, "help") || check_operands(args, error);
}

const char *cli_next_value(const cli_args *args, const char *name, size_t *position) {
    while (*position < args->given_count) {
        const cli_given *given = &args->given[(*position)++];
        if (strcmp(given->name, name) == 0) {
            return given->value;
        }
    }
    return NULL;
}

const char *cli_value(const cli_args *args, const char *name) {
    const char *last = NULL;
    size_t position = 0;
    for (const char *value; (value = cli_next_value(args, name, &position)) != NULL;) {
        last = value;
    }
    return last;
}

bool cli_integer(const cli_args *args, const char *name, int64_t least, int64_t most,
                 int64_t *value, osd_error *error) {
    const char *text = cli_value(args, name);
    return text == NULL || osd_parse_integer(text, least, most, value, error) ||
           osd_fail(error, "--%s: %s", name, error->text);
}
