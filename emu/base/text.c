#include "emu/base/text.h"

#include "emu/base/units.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define NO_BREAK_SPACE "\xC2\xA0"

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\x1A';
}

char *osd_trim(char *text) {
    while (is_blank(*text) || strncmp(text, NO_BREAK_SPACE, 2) == 0) {
        text += is_blank(*text) ? 1 : 2;
    }
    char *end = text + strlen(text);
    while (end > text &&
           (is_blank(end[-1]) || (end - text >= 2 && memcmp(end - 2, NO_BREAK_SPACE, 2) == 0))) {
        end -= is_blank(end[-1]) ? 1 : 2;
    }
    *end = '\0';
    return text;
}

const char *osd_after(const char *text, const char *prefix) {
    const size_t length = strlen(prefix);
    return strncasecmp(text, prefix, length) == 0 ? text + length : NULL;
}

const char *osd_find_text(const char *text, const char *part) {
    for (; *text != '\0'; text++) {
        if (osd_after(text, part) != NULL) {
            return text;
        }
    }
    return NULL;
}

bool osd_is_one_of(const char *word, const char *list) {
    const size_t length = strlen(word);
    while (*list != '\0') {
        const size_t size = strcspn(list, " ");
        if (size == length && strncasecmp(word, list, length) == 0) {
            return true;
        }
        list += size + (list[size] == ' ');
    }
    return false;
}

int64_t osd_stated_rate_hz(const char *text) {
    int64_t hz;
    text += strspn(text, " \t");
    const char *unit = osd_scan_decimal(text, 0, &hz);
    if (unit == NULL) {
        return 0;
    }
    const int prefix = tolower((unsigned char)unit[strspn(unit, " ")]);
    const int decimals = prefix == 'k' ? 3 : prefix == 'm' ? 6 : prefix == 'g' ? 9 : 0;
    return osd_scan_decimal(text, decimals, &hz) != NULL && hz > 0 && hz <= OSD_SECOND ? hz : 0;
}
