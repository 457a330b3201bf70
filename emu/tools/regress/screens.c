/* Judges what a script says of the screens that it has shown so far. */
#include "emu/script/letters.h"
#include "emu/tools/regress/runner.h"

enum {
    MOST_LISTED = 20
};

typedef struct judge {
    const osd_screen_list *list;
    const osd_screen_test *test;
    osd_description *why;
} judge;

static bool term_fits(const judge *self, const osd_screen_term *term, size_t index) {
    return term->text != NULL ? osd_screen_shows(&self->list->screen[index]->chip,
                                                 &self->list->replay->face.map, term->text)
                              : term->number == index + 1;
}

/* The first screen that fits every term, or the count if there is none. */
static size_t find_screen(const judge *self) {
    for (size_t index = 0; index < self->list->count; index++) {
        size_t fits = 0;
        while (fits < self->test->term_count && term_fits(self, &self->test->term[fits], index)) {
            fits++;
        }
        if (fits == self->test->term_count) {
            return index;
        }
    }
    return self->list->count;
}

typedef struct phrase {
    char text[200];
} phrase;

static phrase name_terms(const osd_screen_term *term, size_t count) {
    phrase name = {""};
    if (term->text == NULL) {
        osd_append(name.text, sizeof name.text, "screen %u", term->number);
    }
    for (size_t i = 0; i < count && term->text != NULL; i++) {
        osd_append(name.text, sizeof name.text, "%s \"%s\"", i == 0 ? "a screen with" : " and",
                   term[i].text);
    }
    osd_utf8_sanitise(name.text);
    return name;
}

static phrase name_screen(const osd_screen_list *list, size_t index, int64_t time_ps) {
    phrase name = {""};
    osd_append(name.text, sizeof name.text, "screen %zu, \"%s\", at %s s", index + 1,
               osd_screen_title(list, index).text, osd_screen_time(list, time_ps).text);
    return name;
}

static phrase name_first(const osd_screen_list *list, size_t index) {
    return name_screen(list, index, list->screen[index]->from_ps);
}

static void judge_count(const judge *self) {
    const osd_screen_list *list = self->list;
    const size_t wanted = self->test->count;
    if (list->count == wanted) {
        return;
    }
    const size_t off = list->count > wanted ? list->count - wanted : wanted - list->count;
    osd_describe_line(self->why, "expected %zu screen%s, got %zu: %zu %s %s", wanted,
                      wanted == 1 ? "" : "s", list->count, off, off == 1 ? "is" : "are",
                      list->count > wanted ? "extra" : "missing");
    for (size_t i = 0; i < list->count && i < MOST_LISTED; i++) {
        osd_describe_line(self->why, "  %s", name_first(list, i).text);
    }
    if (list->count > MOST_LISTED) {
        osd_describe_line(self->why, "  and more, which `osdemu screens` lists");
    }
}

/* A text stands for all the showings in a row that have it, as a menu's title does. */
static void judge_order(const judge *self) {
    const osd_screen_list *list = self->list;
    const osd_screen_term *term = self->test->term;
    size_t next = 0;
    for (const osd_showing *showing = list->showing; showing < list->showing + list->showing_count;
         showing++) {
        const bool has_next = next < self->test->term_count;
        if (has_next && term_fits(self, &term[next], showing->screen)) {
            next++;
        } else if (next == 0 || term[next - 1].text == NULL ||
                   !term_fits(self, &term[next - 1], showing->screen)) {
            osd_describe_line(self->why, "in place %zu: expected %s, got %s", next + 1,
                              has_next ? name_terms(&term[next], 1).text : "no more screens",
                              name_screen(list, showing->screen, showing->from_ps).text);
            return;
        }
    }
    if (next < self->test->term_count) {
        osd_describe_line(self->why, "in place %zu: expected %s, got no more screens", next + 1,
                          name_terms(&term[next], 1).text);
    }
}

/* Screens that are named by number all move up or down when one is missing or extra. */
static void judge_expect(const judge *self, size_t index) {
    const osd_screen_list *list = self->list;
    const osd_screen_test *test = self->test;
    const char *failure = test->failure(test->script, &list->screen[index]->chip);
    if (failure == NULL) {
        return;
    }
    osd_describe_line(self->why, "on %s:\n%s", name_first(list, index).text, failure);
    for (size_t other = index - (index > 0);
         test->term->text == NULL && other <= index + 1 && other < list->count; other++) {
        if (test->failure(test->script, &list->screen[other]->chip) == NULL) {
            osd_describe_line(self->why, "it holds on screen %zu, so a screen may be %s", other + 1,
                              other > index ? "extra" : "missing");
        }
    }
}

const osd_found_screen *osd_judge_screens(const osd_screen_list *list, const osd_screen_test *test,
                                          osd_description *why) {
    const judge self = {list, test, why};
    why->text[0] = '\0';
    if (test->kind == OSD_SCREENS_COUNT || test->kind == OSD_SCREENS_ORDER) {
        (test->kind == OSD_SCREENS_COUNT ? judge_count : judge_order)(&self);
        return NULL;
    }
    const size_t index = find_screen(&self);
    if (index == list->count) {
        if (test->kind != OSD_SCREEN_ABSENT) {
            osd_describe_line(why, "%s is missing from the %zu that came before this line",
                              name_terms(test->term, test->term_count).text, list->count);
        }
        return NULL;
    }
    if (test->kind == OSD_SCREEN_ABSENT) {
        osd_describe_line(why, "there is one: %s", name_first(list, index).text);
    } else if (test->failure != NULL) {
        judge_expect(&self, index);
    }
    return list->screen[index];
}
