/* Picks the command, and turns its result into messages and an exit status. */
#include "emu/base/suggest.h"
#include "frontends/cli/cli.h"

#include <stdlib.h>
#include <string.h>

static void say(void *user, osd_severity severity, const char *text) {
    if (severity == OSD_WARNING || !cli_flag(user, "quiet")) {
        cli_clear_progress();
        fprintf(stderr, "%s: %s\n", severity == OSD_WARNING ? "warning" : "note", text);
    }
}

/* How many words of `argv` spell the command's name; 0 if they do not. */
static int words_matched(const cli_command *command, int argc, char **argv) {
    const size_t first = strcspn(command->name, " ");
    if (strlen(argv[0]) != first || strncmp(argv[0], command->name, first) != 0) {
        return 0;
    }
    return command->name[first] == '\0'                                  ? 1
           : argc > 1 && strcmp(argv[1], command->name + first + 1) == 0 ? 2
                                                                         : 0;
}

static bool is_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0;
}

static cli_status run_command(const cli_command *command, int argc, char **argv, osd_error *error) {
    static cli_args args;
    args.command = command;
    args.log = (osd_log){say, &args};
    osd_setup_init(&args.setup);
    cli_status status = cli_done(cli_parse(&args, argc, argv, error));
    if (status != CLI_FINE) {
        osd_error_place(error, "osdemu", 0);
    } else if (cli_flag(&args, "help")) {
        cli_print_help(command);
    } else {
        cli_start_progress(&args);
        status = command->run(&args, error);
        cli_clear_progress();
    }
    free(args.given);
    return status;
}

static cli_status unknown_command(int argc, char **argv, bool wants_help, osd_error *error) {
    osd_suggestion nearest = {.typed = argv[0]};
    const size_t length = strlen(argv[0]);
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        if (strncmp((*command)->name, argv[0], length) == 0 && (*command)->name[length] == ' ') {
            wants_help |= argc > 1 && is_help(argv[1]);
            cli_print_overview(wants_help ? stdout : stderr, argv[0]);
            return cli_done(wants_help || osd_fail(error,
                                                   "osdemu: `%s` needs a second word; use one "
                                                   "of the commands above",
                                                   argv[0]));
        }
        osd_suggest_offer(&nearest, (*command)->name);
    }
    if (osd_exists(argv[0]) && (nearest.best == NULL || !osd_is_folder(argv[0]))) {
        return cli_done(osd_fail(error,
                                 "osdemu: a command must come before the file; to watch it, write "
                                 "`osdemu view %s`. `osdemu --help` lists the others",
                                 argv[0]));
    }
    return cli_done(osd_fail(error,
                             "osdemu: unknown command '%.100s'; %s`osdemu --help` lists the "
                             "commands",
                             argv[0], osd_suggest_text(&nearest).text));
}

static void print_version(void) {
    printf("osdemu %s\n", OSD_VERSION);
}

static cli_status dispatch(int argc, char **argv, osd_error *error) {
    static const struct {
        const char *flag;
        void (*print)(void);
    } printers[] = {{"--version", print_version},
                    {"--man-page", cli_print_man_page},
                    {"--bash-completion", cli_print_completion}};
    for (size_t i = 0; argc > 0 && i < OSD_COUNT(printers); i++) {
        if (strcmp(argv[0], printers[i].flag) == 0) {
            printers[i].print();
            return CLI_FINE;
        }
    }
    const bool wants_help = argc > 0 && is_help(argv[0]);
    argc -= wants_help;
    argv += wants_help;
    if (argc <= 0) {
        cli_print_overview(wants_help ? stdout : stderr, "");
        return cli_done(wants_help ||
                        osd_fail(error, "osdemu: no command; give one of those above"));
    }
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        const int words = words_matched(*command, argc, argv);
        if (words > 0 && wants_help) {
            cli_print_help(*command);
            return CLI_FINE;
        }
        if (words > 0) {
            return run_command(*command, argc - words + 1, argv + words - 1, error);
        }
    }
    return unknown_command(argc, argv, wants_help, error);
}

int main(int argc, char **argv) {
    static osd_error error;
    static osd_output standard_output = {.name = "<stdout>"};
    osd_catch_signals();
    osd_files_guard(true);
    cli_status status = dispatch(argc - 1, argv + 1, &error);
    osd_end_if_interrupted();
    standard_output.file = stdout;
    if (status != CLI_BAD_INPUT && !osd_output_commit(&standard_output, &error)) {
        status = CLI_BAD_INPUT;
    }
    if (status == CLI_BAD_INPUT) {
        fflush(stdout);
        fprintf(stderr, "%s\n", error.text);
    }
    return (int)status;
}
