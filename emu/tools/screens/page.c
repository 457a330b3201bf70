/* The list as one page that needs no other file, no network and no script. */
#include "emu/base/markup.h"
#include "emu/tools/screens/screens.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_BARS = 2000, /* in the timeline; shorter showings than its share are left out of it */
    TIMES_IN_SIGHT = 4,
    HUE_STEP = 137 /* degrees, so that neighbours differ */
};

static const char style[] =
    "<style>\n"
    ":root{color-scheme:light dark;--page:#f3f4f8;--card:#fff;--ink:#1b1f2b;--soft:#5b6274;"
    "--rule:#dcdfe8;--changing:#ffe49a;--blinking:#bfe9ff}\n"
    "@media(prefers-color-scheme:dark){:root{--page:#11131a;--card:#1b1e28;--ink:#e6e8ef;"
    "--soft:#9aa1b4;--rule:#303545;--changing:#6b5312;--blinking:#17506e}}\n"
    "*{box-sizing:border-box}\n"
    "body{margin:0;background:var(--page);color:var(--ink);font:15px/1.5 system-ui,sans-serif}\n"
    "h1,h2,pre{font-family:ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace}\n"
    "header{background:#14249c;color:#c3cbff}header p{margin:0}\n"
    "header>div,main{max-width:1560px;margin:auto;padding:24px}\n"
    "h1{margin:2px 0 16px;font-size:30px;color:#fff;text-shadow:2px 2px #000;"
    "overflow-wrap:anywhere}\n"
    "nav,.when{position:relative;overflow:hidden}\n"
    "nav{height:36px;border-radius:6px;background:#0a1460}\n"
    "nav a,.when i,h2 b{background:hsl(var(--hue) 75% 72%);color:#11131a}\n"
    "nav a,.when i{position:absolute;height:100%;min-width:2px}\n"
    "nav a{font:700 13px/36px system-ui,sans-serif;text-align:center;text-decoration:none;"
    "overflow:hidden;container-type:inline-size;box-shadow:inset -1px 0 #0a1460}\n"
    "nav a:hover,nav a:focus{background:#fff}\n"
    "@container(max-width:18px){nav span{display:none}}\n"
    ".ends{display:flex;justify-content:space-between;font-size:13px;padding-top:4px}\n"
    "main{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,340px),1fr));"
    "gap:20px}\n"
    "section{background:var(--card);border:1px solid var(--rule);border-radius:10px;"
    "overflow:hidden;scroll-margin:24px}\n"
    "section:target{outline:3px solid hsl(var(--hue) 75% 55%)}\n"
    "section:has(:checked){grid-column:span 2;grid-row:span 2}\n"
    "label{cursor:zoom-in}label input{position:absolute;opacity:0}:checked+img{cursor:zoom-out}\n"
    "input:focus-visible+img{opacity:.8}\n"
    "img{display:block;width:100%;aspect-ratio:4/3}\n"
    ".when{height:6px;background:var(--rule)}\n"
    "h2{margin:12px 16px 6px;font-size:16px;white-space:nowrap;overflow:hidden;"
    "text-overflow:ellipsis}\n"
    "h2 b{border-radius:4px;padding:1px 8px;margin-right:10px}\n"
    "section p,details{margin:0 16px;color:var(--soft);font-size:13px}details p{margin:0}\n"
    "section p span{display:inline-block;margin-right:14px}\n"
    "pre{margin:10px 16px 14px;padding-top:10px;border-top:1px solid var(--rule);font-size:14px;"
    "line-height:1.35}\n"
    "pre span::before{content:attr(data-row);display:inline-block;width:2ch;margin-right:2ch;"
    "text-align:right;color:var(--soft)}\n"
    "mark{color:inherit;border-radius:2px}\n"
    ".changing{background:var(--changing)}.blinking{background:var(--blinking)}\n"
    ".attribute{background:none;text-decoration:underline}\n"
    "footer{text-align:center;color:var(--soft);font-size:13px;padding:0 24px 24px}\n"
    "footer mark{margin:0 8px;padding:1px 4px;color:var(--ink)}\n"
    "</style>\n</head>\n<body>\n";

static void write_hue(FILE *out, size_t index) {
    fprintf(out, "--hue:%zu", (40 + index * HUE_STEP) % 360);
}

/* Where a showing lies in the timeline, as a style. */
static void write_extent(FILE *out, const osd_screen_list *list, const osd_showing *showing) {
    const double whole_ps = (double)(list->to_ps - list->from_ps);
    const double left = whole_ps > 0 ? (double)(showing->from_ps - list->from_ps) / whole_ps : 0;
    const double width = whole_ps > 0 ? (double)(showing->to_ps - showing->from_ps) / whole_ps : 1;
    fprintf(out, "left:min(%.3f%%,100%% - 2px);width:%.3f%%;", 100 * left, 100 * width);
}

static bool has_bar(const osd_screen_list *list, const osd_showing *showing) {
    return list->showing_count <= MOST_BARS ||
           showing->to_ps - showing->from_ps >= (list->to_ps - list->from_ps) / MOST_BARS;
}

static void write_header(FILE *out, const osd_screen_list *list) {
    char name[OSD_NAME_MAX] = "";
    const char *path = list->replay->source.path;
    osd_append(name, sizeof name, "%s", osd_base_name(path));
    osd_utf8_sanitise(name);
    fprintf(out, "%s<title>Screens of ", osd_html_head);
    osd_write_escaped(out, name);
    fprintf(out, "</title>\n%s<header><div>\n<p>%zu screen%s &middot; %s%s</p>\n<h1>", style,
            list->count, list->count == 1 ? "" : "s", list->replay->setup.part->name,
            list->cut_short ? " &middot; the trace has more than can be listed" : "");
    osd_write_escaped(out, name);
    fputs("</h1>\n<nav>\n", out);
    for (size_t i = 0; i < list->showing_count; i++) {
        const osd_showing *showing = &list->showing[i];
        if (has_bar(list, showing)) {
            fprintf(out, "<a href=\"#screen-%zu\" title=\"%s s: ", showing->screen + 1,
                    osd_screen_time(list, showing->from_ps).text);
            osd_write_escaped(out, osd_screen_title(list, showing->screen).text);
            fputs("\" style=\"", out);
            write_extent(out, list, showing);
            write_hue(out, showing->screen);
            fprintf(out, "\"><span>%zu</span></a>\n", showing->screen + 1);
        }
    }
    fprintf(out, "</nav>\n<p class=\"ends\"><span>%s s</span><span>%s s</span></p>\n",
            osd_screen_time(list, list->from_ps).text, osd_screen_time(list, list->to_ps).text);
    fputs("</div></header>\n", out);
}

static bool write_picture(FILE *out, const osd_image *image, size_t index, osd_error *error) {
    char *data;
    size_t size;
    const bool ok = osd_png_encode(image, NULL, NULL, &data, &size, error);
    if (ok) {
        fprintf(out,
                "<label title=\"Click to enlarge\"><input type=\"checkbox\">"
                "<img alt=\"Screen %zu\" src=\"data:image/png;base64,",
                index + 1);
        osd_write_base64(out, data, size);
        fputs("\"></label>\n", out);
    }
    free(data);
    return ok;
}

static void write_bars(FILE *out, const osd_screen_list *list, size_t index) {
    fputs("<div class=\"when\">", out);
    for (size_t i = 0; i < list->showing_count; i++) {
        if (list->showing[i].screen == index && has_bar(list, &list->showing[i])) {
            fputs("<i style=\"", out);
            write_extent(out, list, &list->showing[i]);
            fputs("\"></i>", out);
        }
    }
    fputs("</div>\n", out);
}

static void write_times(FILE *out, const osd_screen_list *list, size_t index) {
    size_t count = 0;
    fputs("<p>", out);
    for (size_t i = 0; i < list->showing_count; i++) {
        const osd_showing *showing = &list->showing[i];
        if (showing->screen != index) {
            continue;
        }
        if (count++ == TIMES_IN_SIGHT) {
            fprintf(out, "</p>\n<details><summary>and %zu more</summary><p>",
                    list->screen[index]->showings - TIMES_IN_SIGHT);
        }
        fprintf(out, "<span>%s</span> ", osd_showing_times(list, showing).text);
    }
    fputs(count > TIMES_IN_SIGHT ? "</p></details>\n" : "</p>\n", out);
}

static const char *class_of(const osd_found_screen *screen, unsigned row, unsigned column) {
    const uint8_t motion = screen->motion[row * OSD_COLUMNS + column];
    return motion == OSD_CELL_CHANGING                                ? "changing"
           : motion == OSD_CELL_BLINKING                              ? "blinking"
           : osd_get_cell(&screen->chip, row, column) > OSD_CELL_CODE ? "attribute"
                                                                      : "";
}

static void write_row(FILE *out, const osd_found_screen *screen, const osd_charmap *map,
                      unsigned row) {
    const osd_row_text whole = osd_text_of_row(&screen->chip, map, row);
    if (whole.text[strspn(whole.text, " ")] == '\0') {
        return;
    }
    fprintf(out, "<span data-row=\"%u\">", row);
    for (unsigned column = 0; column < OSD_COLUMNS;) {
        const char *class = class_of(screen, row, column);
        osd_row_text run = {""};
        char *end = run.text;
        for (; column < OSD_COLUMNS && strcmp(class_of(screen, row, column), class) == 0;
             column++) {
            end += osd_utf8_encode(osd_character_at(&screen->chip, map, row, column), end);
        }
        fprintf(out, class[0] != '\0' ? "<mark class=\"%s\">" : "%s", class);
        osd_write_escaped(out, run.text);
        fputs(class[0] != '\0' ? "</mark>" : "", out);
    }
    fputs("</span>\n", out);
}

static bool write_screen(FILE *out, const osd_screen_list *list, size_t index,
                         const osd_image *image, osd_error *error) {
    fprintf(out, "<section id=\"screen-%zu\" style=\"", index + 1);
    write_hue(out, index);
    fputs("\">\n", out);
    if (!write_picture(out, image, index, error)) {
        return false;
    }
    write_bars(out, list, index);
    fprintf(out, "<h2><b>%zu</b>", index + 1);
    osd_write_escaped(out, osd_screen_title(list, index).text);
    fputs("</h2>\n", out);
    write_times(out, list, index);
    fputs("<pre>", out);
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        write_row(out, list->screen[index], &list->replay->face.map, row);
    }
    fputs("</pre>\n</section>\n", out);
    return true;
}

bool osd_screens_write_page(const osd_screen_list *list, osd_view view, FILE *file,
                            osd_error *error) {
    osd_monitor *monitor = osd_monitor_open(list->replay->log, error);
    bool ok = monitor != NULL;
    write_header(file, list);
    fputs(list->count > 0 ? "<main>\n" : "<main>\n<p>The trace shows no text.</p>\n", file);
    for (size_t i = 0; ok && i < list->count; i++) {
        const osd_image *image = osd_screen_picture(list, i, monitor, view, error);
        ok = image != NULL && write_screen(file, list, i, image, error);
    }
    fputs("</main>\n<footer><mark class=\"changing\">keeps changing</mark>"
          "<mark class=\"blinking\">blinked by the firmware</mark>"
          "<mark class=\"attribute\">has an attribute</mark> &middot; osdemu " OSD_VERSION
          "</footer>\n</body>\n</html>\n",
          file);
    osd_monitor_close(monitor);
    return ok;
}
