/* Comparing text, and UTF-8. The case of ASCII letters never matters, and nor does the locale. */
#ifndef OSD_EMU_BASE_TEXT_H
#define OSD_EMU_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* As strncmp(), over at most `most` bytes. */
int osd_compare_text(const char *a, const char *b, size_t most);

static inline bool osd_same_text(const char *a, const char *b) {
    return osd_compare_text(a, b, SIZE_MAX) == 0;
}

/* FNV-1a. Start with OSD_HASH_START, and pass each result on to add more. */
#define OSD_HASH_START UINT64_C(0xCBF29CE484222325)
uint64_t osd_hash(uint64_t hash, const void *data, size_t size);

/* A copy to free(), or NULL. */
char *osd_copy_text(const char *text);

/* The bytes of blank at the start of `text`; no-break and zero-width spaces count too. */
size_t osd_blanks_at(const char *text);

/* Cuts those blanks off both ends, and a CR off the end. */
char *osd_trim(char *text);

const char *osd_find_text(const char *text, const char *part);

/* What follows `prefix` in `text`, or NULL. */
const char *osd_after(const char *text, const char *prefix);

/* `list` has a space between its words. */
bool osd_is_one_of(const char *word, const char *list);

enum {
    OSD_UTF8_MAX = 4,
    OSD_REPLACEMENT_CHARACTER = 0xFFFD
};

/* Reads one character of a NUL-terminated string. Returns its length, or 0 if it is not UTF-8. */
size_t osd_utf8_decode(const char *text, uint32_t *character);

/* Writes up to OSD_UTF8_MAX bytes and no NUL. Returns how many. */
size_t osd_utf8_encode(uint32_t character, char *text);

/* Turns stray bytes, and control characters other than newline and tab, into '?'. */
void osd_utf8_sanitise(char *text);

#endif
