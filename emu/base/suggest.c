#include "emu/base/suggest.h"

#include "emu/base/text.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST = 40
};

static bool same(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static unsigned least(unsigned a, unsigned b) {
    return a < b ? a : b;
}

static size_t length_of(const char *text) {
    const size_t length = strlen(text);
    return length < LONGEST ? length : LONGEST;
}

/* Edits that turn one into the other; swapping two neighbours counts as one. */
static unsigned edit_distance(const char *a, const char *b) {
    const size_t rows = length_of(a);
    const size_t columns = length_of(b);
    unsigned cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = (unsigned)(i + j);
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + (same(a[i - 1], b[j - 1]) ? 0U : 1U));
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1])) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

void osd_suggest_offer(osd_suggestion *suggestion, const char *candidate) {
    const char *typed = suggestion->typed;
    const size_t shorter =
        length_of(typed) < length_of(candidate) ? length_of(typed) : length_of(candidate);
    /* One slip in a short name or in three letters of a long one; or the start of the name. */
    const bool begins = shorter >= 3 && osd_after(candidate, typed) != NULL;
    const unsigned distance = edit_distance(typed, candidate);
    if (!begins && (distance >= shorter || (distance > 1 && distance > shorter / 3))) {
        return;
    }
    if (suggestion->best == NULL || distance < suggestion->distance) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

osd_label osd_suggest_text(const osd_suggestion *suggestion) {
    return suggestion->best != NULL ? osd_make_label("did you mean %.40s? ", suggestion->best)
                                    : (osd_label){""};
}
