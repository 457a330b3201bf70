/* Asks for each option in the way that suits it, and loads the trace again with the answer. */
#include "emu/base/array.h"
#include "frontends/viewer/ui.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

static const char *const channel_options[] = {"cs", "sclk", "sin", "rst", "vsync"};

/* The usual values of the options that have some. */
static const struct {
    const char *option, *value, *hint;
} usual[] = {
    {"bit-order", "lsb", "as the chip takes them"},
    {"bit-order", "msb", "the bytes were decoded or sent MSB first"},
    {"deglitch", "off", "keep every pulse"},
    {"deglitch", "50ns", "drop shorter pulses"},
    {"deglitch", "100ns", ""},
    {"deglitch", "200ns", ""},
    {"video", "card", "a test card"},
    {"video", "bars", "colour bars"},
    {"video", "black", ""},
    {"video", "white", ""},
    {"video", "none", "no signal"},
    {"font", "hex", "each code draws its digits"},
    {"standard", "ntsc", ""},
    {"standard", "pal", ""},
    {"standard", "pal-m", ""},
    {"standard", "pal-n", ""},
    {"standard", "secam", ""},
};

static bool reload(viewer_app *app, osd_error *error) {
    viewer_settings_apply(&app->settings, &app->playback.setup);
    app->dirty = true;
    return viewer_playback_reload(&app->playback) ||
           osd_fail(error, "a pipe cannot be read again; start it anew with the Board's command");
}

bool viewer_set_option(viewer_app *app, const osd_option *option, const char *value,
                       osd_error *error) {
    if (!viewer_settings_set(&app->settings, option, value, true, error)) {
        return false;
    }
    app->taught.unsaved &= option != osd_find_option("charmap");
    return reload(app, error);
}

static bool unset(viewer_app *app, const osd_option *option, const char *value, osd_error *error) {
    viewer_settings_unset(&app->settings, option, value);
    return reload(app, error);
}

static bool accept_value(viewer_app *app, const char *text, osd_error *error) {
    return (text[0] != '\0' ? viewer_set_option : unset)(app, app->prompt.option, text, error);
}

static void ask_text(viewer_app *app, const osd_option *option) {
    static const viewer_prompt_kind kind = {.accept = accept_value};
    const viewer_setting *old = viewer_settings_find(&app->settings, option, "");
    viewer_prompt_open(app, &kind, old != NULL ? old->value : "",
                       viewer_label("--%s", option->name).text);
    app->prompt.option = option;
}

void viewer_do(viewer_app *app, const viewer_item *item) {
    osd_error error;
    bool ok = true;
    app->dirty = true;
    switch (item->does) {
    case VIEWER_PRESSES:
        viewer_act(app, item->key);
        break;
    case VIEWER_SETS:
        ok = viewer_set_option(app, item->option, item->value, &error);
        break;
    case VIEWER_UNSETS:
        ok = unset(app, item->option, item->value, &error);
        break;
    case VIEWER_ASKS:
        viewer_ask_option(app, item->option);
        break;
    case VIEWER_ASKS_TEXT:
        ask_text(app, item->option);
        break;
    case VIEWER_ASKS_FILE:
        viewer_choose_file(app, item->option->name);
        break;
    }
    if (!ok) {
        viewer_toast(app, VIEWER_AMBER, "%s", error.text);
    }
}

/* A value that the menu has already is left out. */
static viewer_item *add_value(viewer_app *app, const osd_option *option, const char *value,
                              const char *label, const char *hint) {
    for (viewer_item *old = app->menu.item; old < app->menu.item + app->menu.count; old++) {
        if (old->option == option && strcmp(old->value, value) == 0) {
            return old;
        }
    }
    const viewer_setting *now = viewer_settings_find(&app->settings, option, value);
    viewer_item item = {.does = VIEWER_SETS,
                        .option = option,
                        .on = now != NULL && osd_same_text(now->value, value)};
    snprintf(item.value, sizeof item.value, "%s", value);
    return viewer_menu_add(app, item, label, hint);
}

static void add_part(viewer_app *app, const osd_part *part, const char *hint) {
    osd_label value = viewer_label("%s", part->name);
    for (char *at = value.text; *at != '\0'; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    add_value(app, osd_find_option("chip"), value.text, part->name, hint);
}

static void add_parts(viewer_app *app, const osd_choices *choices) {
    for (size_t i = 0; choices != NULL && i < choices->parts; i++) {
        const osd_label hint = viewer_label("%u of %u transfers fit", choices->part[i].fitting,
                                            choices->part[i].transfers);
        add_part(app, choices->part[i].part, hint.text);
    }
    for (unsigned i = 0; i < osd_all_part_count; i++) {
        add_part(app, osd_parts[i], osd_parts[i]->summary);
    }
}

static void add_channels(viewer_app *app, unsigned role, const osd_choices *choices) {
    const osd_option *option = osd_find_option(channel_options[role]);
    for (size_t i = 0; choices != NULL && role < OSD_BUS_PINS && i < choices->channels.count[role];
         i++) {
        const char *name = choices->channels.name[role][i];
        add_value(app, option, name, name, "it behaves like one");
    }
    const osd_strings *names = viewer_playback_channels(&app->playback);
    for (size_t i = 0; names != NULL && i < names->count; i++) {
        add_value(app, option, names->item[i], names->item[i], "");
    }
    if (role != OSD_PIN_SCLK && role != OSD_PIN_SIN) {
        add_value(app, option, "none", "none", "it was not captured");
    }
}

static void add_values(viewer_app *app, const osd_option *option) {
    const osd_choices *choices = viewer_playback_choices(&app->playback);
    if (option == osd_find_option("chip")) {
        add_parts(app, choices);
    }
    for (unsigned role = 0; role < OSD_COUNT(channel_options); role++) {
        if (strcmp(option->name, channel_options[role]) == 0) {
            add_channels(app, role, choices);
        }
    }
    for (size_t i = 0; i < OSD_COUNT(usual); i++) {
        if (strcmp(option->name, usual[i].option) == 0) {
            add_value(app, option, usual[i].value, usual[i].value, usual[i].hint);
        }
    }
}

void viewer_ask_option(viewer_app *app, const osd_option *option) {
    const bool given = viewer_settings_find(&app->settings, option, "") != NULL;
    const bool is_path =
        option->kind == OSD_VALUE_PATH || option->kind == OSD_VALUE_PATH_OR_KEYWORD;
    if (option->value == NULL) {
        viewer_do(app,
                  &(viewer_item){.does = given ? VIEWER_UNSETS : VIEWER_SETS, .option = option});
        return;
    }
    viewer_menu_open(app,
                     option == osd_find_option("chip") ? "the chip on the board" : option->help);
    viewer_menu_add(app, (viewer_item){.does = VIEWER_UNSETS, .option = option, .on = !given},
                    "default", "as the trace says, or as it is found");
    add_values(app, option);
    if (is_path) {
        viewer_menu_add(app, (viewer_item){.does = VIEWER_ASKS_FILE, .option = option}, "a file…",
                        "");
    }
    if (option->kind != OSD_VALUE_PATH && option != osd_find_option("chip")) {
        viewer_menu_add(app, (viewer_item){.does = VIEWER_ASKS_TEXT, .option = option}, "type…",
                        "");
    }
    if (app->menu.count == 2 && !given) { /* there is only one way to answer */
        const viewer_item only = app->menu.item[1];
        app->menu.open = false;
        viewer_do(app, &only);
    }
}

void viewer_ask_reading(viewer_app *app, unsigned reading) {
    const osd_switch *entry = &osd_switches[reading];
    const osd_option *option = osd_find_option("reading");
    viewer_menu_open(app, "The datasheet leaves this open");
    for (unsigned i = 0; i < entry->choice_count; i++) {
        const osd_label value = viewer_label("%s=%s", entry->id, entry->choices[i].name);
        add_value(app, option, value.text, entry->choices[i].name, entry->choices[i].meaning);
    }
    viewer_item item = app->menu.item[0];
    item.does = VIEWER_UNSETS;
    item.rule_above = true;
    item.on = viewer_settings_find(&app->settings, option, item.value) == NULL;
    viewer_menu_add(app, item, "default", "as the script says, or else the first");
}

void viewer_ask_any_option(viewer_app *app) {
    viewer_menu_open(app, "Add an option");
    for (const osd_option *option = osd_options; option < osd_options + osd_option_count;
         option++) {
        if (option->group != OSD_OPTIONS_SPAN) {
            const bool rule_above = option > osd_options && option[-1].group != option->group;
            viewer_menu_add(
                app, (viewer_item){.does = VIEWER_ASKS, .option = option, .rule_above = rule_above},
                option->name, option->help);
        }
    }
}

/* The first pin whose channel is in doubt, or OSD_BUS_PINS. */
static unsigned pin_in_doubt(const osd_choices *choices) {
    unsigned pin = 0;
    while (pin < OSD_BUS_PINS && choices->channels.count[pin] == 0) {
        pin++;
    }
    return pin;
}

bool viewer_has_question(const viewer_app *app) {
    const osd_choices *choices = viewer_playback_choices(&app->playback);
    return choices != NULL && (choices->parts > 0 || pin_in_doubt(choices) < OSD_BUS_PINS);
}

void viewer_ask_question(viewer_app *app) {
    static const char *const titles[] = {"Which channel is CS?", "Which channel is SCLK?",
                                         "Which channel is SIN?", "Which chip is on the board?"};
    const osd_choices *choices = viewer_playback_choices(&app->playback);
    const unsigned pin = pin_in_doubt(choices);
    viewer_menu *menu = &app->menu;
    viewer_menu_open(app, titles[pin]);
    menu->is_question = true;
    app->toast[0] = '\0';
    osd_append(menu->text, sizeof menu->text,
               "%s %.100s %s. The Board panel can change your choice later.",
               pin < OSD_BUS_PINS ? "More than one channel of" : "The commands in",
               viewer_trace_name(app),
               pin < OSD_BUS_PINS  ? "could be it"
               : choices->tied > 0 ? "fit more than one part"
                                   : "fit no part well");
    add_values(app, osd_find_option(pin < OSD_BUS_PINS ? channel_options[pin] : "chip"));
    viewer_item cures[4];
    const int count = viewer_find_cures(viewer_error(app)->text, cures, OSD_COUNT(cures));
    for (int i = 0; i < count; i++) {
        if (cures[i].option == osd_find_option("bit-order")) {
            add_value(app, cures[i].option, cures[i].value, "Reverse the bits",
                      "the words make far more sense so")
                ->rule_above = true;
        }
    }
    viewer_menu_add(app, (viewer_item){.key = 'o', .rule_above = true}, "Open another file…", "");
    menu->list.lit = 0;
}
