#include "emu/base/text.h"

#include "emu/base/units.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define NO_BREAK_SPACE "\xC2\xA0"

static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : (unsigned char)c;
}

int osd_compare_text(const char *a, const char *b, size_t most) {
    for (; most > 0 && *a != '\0' && lower(*a) == lower(*b); most--) {
        a++;
        b++;
    }
    return most > 0 ? lower(*a) - lower(*b) : 0;
}

uint64_t osd_hash(uint64_t hash, const void *data, size_t size) {
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const uint8_t *)data)[i]) * UINT64_C(0x100000001B3);
    }
    return hash;
}

char *osd_copy_text(const char *text) {
    const size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    return copy != NULL ? memcpy(copy, text, size) : NULL;
}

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
    return osd_compare_text(text, prefix, length) == 0 ? text + length : NULL;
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
        if (size == length && osd_compare_text(word, list, length) == 0) {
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
