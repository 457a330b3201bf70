/* One page that needs no other file, no network and no script. */
#include "emu/tools/regress/report.h"

static const char style[] =
    "<style>\n"
    ":root{color-scheme:light dark;--page:#f3f4f8;--card:#fff;--ink:#1b1f2b;--soft:#5b6274;"
    "--rule:#dcdfe8;--passed:#177a45;--updated:#2457c5;--failed:#c5243d;--error:#9a5300;"
    "--stale:#5b6274;--deleted:#5b6274}\n"
    "@media(prefers-color-scheme:dark){:root{--page:#11131a;--card:#1b1e28;--ink:#e6e8ef;"
    "--soft:#9aa1b4;--rule:#303545;--passed:#56d391;--updated:#7fa8ff;--failed:#ff7086;"
    "--error:#ffb454;--stale:#9aa1b4;--deleted:#9aa1b4}}\n"
    "*{box-sizing:border-box}\n"
    "body{margin:0;background:var(--page);color:var(--ink);font:15px/1.5 system-ui,sans-serif}\n"
    "h1,h2,h3,pre,li{font-family:ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace;"
    "overflow-wrap:anywhere}\n"
    "header{background:#14249c;color:#fff}\n"
    "header>div,main{max-width:1560px;margin:auto;padding:24px}\n"
    "header p{margin:0;color:#c3cbff}\n"
    "h1{margin:2px 0 6px;font-size:30px;text-shadow:2px 2px #000}\n"
    "header b{color:#fff}header p span+span{margin-left:22px}\n"
    ".bar{display:flex;height:8px}.bar i{background:var(--tone);min-width:6px}\n"
    ".passed{--tone:var(--passed)}.updated{--tone:var(--updated)}.failed{--tone:var(--failed)}"
    ".error{--tone:var(--error)}.stale,.deleted{--tone:var(--stale)}\n"
    "section{background:var(--card);border:1px solid var(--rule);border-left:4px solid var(--tone);"
    "border-radius:8px;margin-bottom:18px;padding:14px 18px}\n"
    "h2{margin:0;font-size:17px}\n"
    ".tag{color:var(--tone);border:1px solid;border-radius:4px;padding:2px 8px;margin-right:10px;"
    "font:700 11px system-ui,sans-serif;letter-spacing:.08em;text-transform:uppercase;"
    "vertical-align:2px}\n"
    "small{color:var(--soft);font:13px system-ui,sans-serif;margin-left:10px}\n"
    "article{border-top:1px solid var(--rule);margin-top:12px;padding-top:12px}\n"
    "h3{margin:0;font-size:14px;color:var(--tone)}\n"
    "pre{margin:6px 0 0;font-size:13px;white-space:pre-wrap}\n"
    ".pictures{display:grid;grid-template-columns:repeat(3,1fr);gap:12px;margin-top:12px}\n"
    "figure{margin:0;min-width:0}\n"
    "figcaption{color:var(--soft);font-size:13px;margin-bottom:4px}\n"
    "figcaption b{color:var(--ink)}\n"
    "img,.none{display:block;width:100%;aspect-ratio:4/3;border-radius:4px}\n"
    ".none{display:grid;place-items:center;border:1px dashed var(--soft);color:var(--soft)}\n"
    "label{cursor:zoom-in}label input{position:absolute;opacity:0}\n"
    "input:focus-visible+img{outline:2px solid var(--updated)}\n"
    "figure:has(:checked){grid-column:1/-1;order:1}\n"
    ":checked+img{image-rendering:pixelated;cursor:zoom-out}\n"
    "ul{margin:10px 0 0;padding:0;list-style:none;font-size:13px;columns:32em}\n"
    "li{break-inside:avoid;padding:1px 0}\n"
    "@media(max-width:700px){.pictures{grid-template-columns:1fr}}\n"
    "</style>\n</head>\n<body>\n";

static void write_pictures(FILE *out, const osd_incident *incident) {
    static const struct {
        const char *name, *remark, *absent;
    } roles[OSD_PICTURE_ROLES] = {
        {"Expected", "the golden", "no golden"},
        {"Actual", "this run", ""},
        {"Diff", "green is brighter, red darker", "nothing to compare"},
    };
    fputs("<div class=\"pictures\">\n", out);
    for (unsigned role = 0; role < OSD_PICTURE_ROLES; role++) {
        fprintf(out, "<figure><figcaption><b>%s</b> &middot; %s</figcaption>", roles[role].name,
                roles[role].remark);
        if (incident->picture[role].data == NULL) {
            fprintf(out, "<div class=\"none\">%s</div></figure>\n", roles[role].absent);
            continue;
        }
        fprintf(out,
                "<label title=\"Click to enlarge\"><input type=\"checkbox\">"
                "<img alt=\"%s\" src=\"data:image/png;base64,",
                roles[role].name);
        osd_write_base64(out, incident->picture[role].data, incident->picture[role].size);
        fputs("\"></label></figure>\n", out);
    }
    fputs("</div>\n", out);
}

static void write_element(FILE *out, const char *open, const char *text, const char *close) {
    fputs(open, out);
    osd_write_escaped(out, text);
    fputs(close, out);
}

static void open_section(FILE *out, const char *kind) {
    fprintf(out, "<section class=\"%s\">\n<h2><span class=\"tag\">%s</span>", kind, kind);
}

static void write_test(FILE *out, const osd_test *test) {
    open_section(out, osd_outcome_name(test->outcome));
    osd_write_escaped(out, test->name);
    fprintf(out, "<small>%s</small></h2>\n", osd_count_checks(test).text);
    for (size_t i = 0; i < test->remarks[OSD_WARNING].count; i++) {
        write_element(out, "<pre>warning: ", test->remarks[OSD_WARNING].item[i], "</pre>\n");
    }
    for (size_t i = 0; i < test->incident_count; i++) {
        const osd_incident *incident = &test->incident[i];
        fprintf(out, "<article class=\"%s\">\n", osd_outcome_name(incident->outcome));
        write_element(out, "<h3>", incident->headline, "</h3>\n");
        if (incident->details[0] != '\0') {
            write_element(out, "<pre>", incident->details, "</pre>\n");
        }
        if (incident->picture[OSD_PICTURE_ACTUAL].data != NULL) {
            write_pictures(out, incident);
        }
        fputs("</article>\n", out);
    }
    fputs("</section>\n", out);
}

static void write_unused(FILE *out, const char *kind, const osd_strings *paths) {
    if (paths->count == 0) {
        return;
    }
    open_section(out, kind);
    fputs("Goldens that no snap uses</h2>\n<ul>\n", out);
    for (size_t i = 0; i < paths->count; i++) {
        write_element(out, "<li>", paths->item[i], "</li>\n");
    }
    fputs("</ul>\n</section>\n", out);
}

static void write_passed(FILE *out, const osd_suite *suite) {
    const size_t count = suite->tally[OSD_PASSED];
    if (count == 0) {
        return;
    }
    open_section(out, "passed");
    fprintf(out, "%zu test%s</h2>\n<ul>\n", count, count == 1 ? "" : "s");
    for (size_t i = 0; i < suite->test_count; i++) {
        if (suite->test[i]->outcome == OSD_PASSED) {
            write_element(out, "<li>", suite->test[i]->name, "");
            fprintf(out, "<small>%s</small></li>\n", osd_count_checks(suite->test[i]).text);
        }
    }
    fputs("</ul>\n</section>\n", out);
}

static void write_header(FILE *out, const osd_suite *suite) {
    const size_t *tally = suite->tally;
    const size_t bad = tally[OSD_FAILED] + tally[OSD_BROKEN];
    char verdict[80];
    snprintf(verdict, sizeof verdict, "%zu of %zu test%s %s", bad > 0 ? bad : suite->test_count,
             suite->test_count, suite->test_count == 1 ? "" : "s", bad > 0 ? "failed" : "passed");
    fprintf(out, "%s<title>osdemu: %s</title>\n%s<header><div>\n<p>osdemu %s test report",
            osd_html_head, verdict, style, OSD_VERSION);
    if (suite->options.shards != 0) {
        fprintf(out, ", shard %u/%u", suite->options.shard, suite->options.shards);
    }
    fprintf(out, "</p>\n<h1>%s</h1>\n<p>", verdict);
    for (unsigned outcome = 0; outcome < OSD_OUTCOMES; outcome++) {
        if (tally[outcome] > 0) {
            fprintf(out, "<span><b>%zu</b> %s%s</span> ", tally[outcome],
                    osd_outcome_name((osd_outcome)outcome),
                    outcome == OSD_BROKEN && tally[outcome] > 1 ? "s" : "");
        }
    }
    if (suite->stale.count > 0) {
        fprintf(out, "<span><b>%zu</b> stale</span>", suite->stale.count);
    }
    fputs("</p>\n</div></header>\n<div class=\"bar\">", out);
    for (unsigned outcome = 0; outcome < OSD_OUTCOMES; outcome++) {
        if (tally[outcome] > 0) {
            fprintf(out, "<i class=\"%s\" style=\"flex:%zu\"></i>",
                    osd_outcome_name((osd_outcome)outcome), tally[outcome]);
        }
    }
    fputs("</div>\n", out);
}

void osd_write_html(FILE *out, const osd_suite *suite) {
    write_header(out, suite);
    fputs("<main>\n", out);
    if (suite->pictures_dropped) {
        fputs("<p>To keep this page usable, the later pictures are left out.</p>\n", out);
    }
    for (unsigned outcome = OSD_BROKEN; outcome > OSD_PASSED; outcome--) {
        for (size_t i = 0; i < suite->test_count; i++) {
            if (suite->test[i]->outcome == (osd_outcome)outcome) {
                write_test(out, suite->test[i]);
            }
        }
    }
    write_unused(out, "stale", &suite->stale);
    write_unused(out, "deleted", &suite->pruned);
    write_passed(out, suite);
    fputs("</main>\n</body>\n</html>\n", out);
}
