#include "emu/base/text.h"

#include <stdlib.h>
#include <string.h>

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

/* The length of the blank that `text` starts with, or 0. */
static inline size_t blank_length(const char *text) {
    if ((uint8_t)*text < 0x80) {
        return *text == ' ' || *text == '\t' || *text == '\x1A'; /* DOS's end of file */
    }
    uint32_t character;
    const size_t length = osd_utf8_decode(text, &character);
    return character == 0xA0 || character == 0x200B || character == 0x3000 || character == 0xFEFF
               ? length
               : 0;
}

size_t osd_blanks_at(const char *text) {
    size_t count = 0;
    for (size_t length; (length = blank_length(text + count)) != 0;) {
        count += length;
    }
    return count;
}

char *osd_trim(char *text) {
    text += osd_blanks_at(text);
    char *end = text + strlen(text);
    for (char *last = end; last > text;) {
        last--;
        if ((*last == '\r' ? 1 : blank_length(last)) == (size_t)(end - last)) {
            end = last;
        } else if (((uint8_t)*last & 0xC0) != 0x80) { /* it is not within a character */
            break;
        }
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
