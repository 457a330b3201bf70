/* The man page and the bash completion, from the commands' tables. */
#include "frontends/cli/cli.h"

#include <string.h>

static void print_roff(const char *text) {
    for (bool line_start = true; *text != '\0'; line_start = *text++ == '\n') {
        if (line_start && (*text == '.' || *text == '\'')) {
            fputs("\\&", stdout);
        }
        if (*text == '-' || *text == '\\') {
            fputs(*text == '-' ? "\\-" : "\\e", stdout);
        } else {
            putchar(*text);
        }
    }
    putchar('\n');
}

/* With `own`, the options before the first shared group; otherwise the groups. */
static void print_roff_options(const cli_command *command, bool own) {
    cli_option option;
    const char *heading;
    bool shared = false;
    for (size_t i = 0; cli_option_at(command, i, &option, &heading); i++) {
        shared |= i > 0 && heading != NULL;
        if (shared == own || (own && (option.letter == 'h' || option.letter == 'q'))) {
            continue;
        }
        if (shared && heading != NULL) {
            printf(".SS %s\n", heading);
        }
        printf(".TP\n.B ");
        print_roff(cli_option_form(&option).text);
        print_roff(option.help);
    }
}

void cli_print_man_page(void) {
    printf(".TH OSDEMU 1 \"\" \"osdemu %s\" \"User Commands\"\n"
           ".SH NAME\nosdemu \\- emulate Sanyo's on-screen display chips\n"
           ".SH SYNOPSIS\n.B osdemu\n.I COMMAND\n.RI [ OPTIONS ]\\ ...\n"
           ".SH DESCRIPTION\n",
           OSD_VERSION);
    print_roff(CLI_INTRODUCTION "Every command takes --help, and --quiet to print no notes.");
    printf(".SH COMMANDS\n");
    for (const cli_command *const *each = cli_commands; *each != NULL; each++) {
        const cli_command *command = *each;
        printf(".SS osdemu %s ", command->name);
        print_roff(command->operands);
        printf("%c%s.\n", command->summary[0] - 'a' + 'A', command->summary + 1);
        if (command->description != NULL) {
            printf(".PP\n.nf\n");
            print_roff(command->description);
            printf(".fi\n");
        }
        print_roff_options(command, true);
        printf(".PP\n.EX\n");
        print_roff(command->examples);
        printf(".EE\n");
    }
    printf(
        ".SH TRACE OPTIONS\nA command that reads a trace takes those that its \\-\\-help lists.\n");
    print_roff_options(&(cli_command){.groups = ~0U}, false);
    printf(
        ".SH EXIT STATUS\n0 if all is well, 1 for findings or a mismatch, 2 for bad usage or bad "
        "input.\n.SH SEE ALSO\nThe manual and the examples are in share/doc/osdemu under the "
        "install prefix.\n");
}

static void print_command_words(void) {
    printf("    case $COMP_CWORD:${COMP_WORDS[1]} in\n");
    for (const cli_command *const *each = cli_commands; *each != NULL; each++) {
        const char *name = (*each)->name;
        const int first = (int)strcspn(name, " ");
        if (each == cli_commands || strncmp(each[-1]->name, name, (size_t)first + 1) != 0) {
            printf("    1:*) words+=' %.*s' ;;&\n", first, name);
        }
        if (name[first] != '\0') {
            printf("    2:%.*s) words+='%s' ;;&\n", first, name, name + first);
        }
    }
    printf("    esac\n");
}

void cli_print_completion(void) {
    printf("# bash completion for osdemu\n_osdemu() {\n"
           "    local now=${COMP_WORDS[COMP_CWORD]} words=\n");
    print_command_words();
    printf("    [[ $now == -* ]] && case \"${COMP_WORDS[1]} ${COMP_WORDS[2]:-}\" in\n");
    for (const cli_command *const *each = cli_commands; *each != NULL; each++) {
        cli_option option;
        const char *heading;
        printf("    '%s%s'*) words='", (*each)->name,
               strchr((*each)->name, ' ') != NULL ? "" : " ");
        for (size_t i = 0; cli_option_at(*each, i, &option, &heading); i++) {
            printf(" --%s", option.name);
        }
        printf("' ;;\n");
    }
    printf("    *) words='--help --version' ;;\n    esac\n"
           "    case ${COMP_WORDS[COMP_CWORD - 1]} in\n    --chip | chips) words='");
    for (unsigned i = 0; i < osd_all_part_count; i++) {
        printf(" lc%u", (unsigned)osd_parts[i]->number);
    }
    printf("' ;;\n    --standard) words='");
    for (unsigned i = 0; i < OSD_STANDARD_COUNT; i++) {
        printf(" %s", osd_standard_of((osd_standard)i)->name);
    }
    printf("' ;;\n    --view) words='tv dots mask composite' ;;\n"
           "    --bit-order) words='lsb msb' ;;\n    esac\n"
           "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$now\")\n}\n"
           "complete -o default -F _osdemu osdemu\n");
}
