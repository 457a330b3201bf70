/* --help, from the commands' tables. */
#include "emu/base/array.h"
#include "frontends/cli/cli.h"

#include <string.h>

void cli_print_overview(FILE *out, const char *prefix) {
    fprintf(out, CLI_INTRODUCTION "\nUsage: osdemu COMMAND [OPTIONS] ...\n\nCommands:\n");
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        if (strncmp((*command)->name, prefix, strlen(prefix)) == 0) {
            fprintf(out, "  %-15s %s\n", (*command)->name, (*command)->summary);
        }
    }
    fprintf(out, "\nExamples:\n");
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        const char *examples = (*command)->examples;
        if (prefix[0] != '\0' ? strncmp((*command)->name, prefix, strlen(prefix)) == 0
                              : command < cli_commands + 3) {
            fprintf(out, "  %.*s\n", (int)strcspn(examples, "\n"), examples);
        }
    }
    fprintf(out, "\n`osdemu COMMAND --help` tells more. Exit status: 0 fine, 1 findings or a\n"
                 "mismatch, 2 bad usage or bad input.\n");
}

osd_label cli_option_form(const cli_option *option) {
    osd_label form = {""};
    if (option->letter != 0) {
        osd_append(form.text, sizeof form.text, "-%c, ", option->letter);
    }
    osd_append(form.text, sizeof form.text, "--%s %s", option->name,
               option->value != NULL ? option->value : "");
    return form;
}

void cli_print_help(const cli_command *command) {
    printf("Usage: osdemu %s [OPTIONS] %s\n\n%c%s.\n", command->name, command->operands,
           command->summary[0] - 'a' + 'A', command->summary + 1);
    if (command->description != NULL) {
        printf("%s\n", command->description);
    }
    printf("\nExample%s:\n", strchr(command->examples, '\n') != NULL ? "s" : "");
    for (const char *line = command->examples; *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        printf("  %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
    cli_option option;
    const char *heading;
    for (size_t i = 0; cli_option_at(command, i, &option, &heading); i++) {
        if (heading != NULL) {
            printf("\n%s:\n", heading);
        }
        printf("  %-21s %s\n", cli_option_form(&option).text, option.help);
    }
}
