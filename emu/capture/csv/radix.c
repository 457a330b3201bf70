/* The ways that an analyser writes a decoded word. */
#include "emu/base/text.h"
#include "emu/base/units.h"
#include "emu/capture/csv/cells.h"

#include <string.h>

/* The digits of "0x41", "0b 0100 0001" or "A (0x41)", or NULL. */
static const char *prefixed_digits(const char *cell, unsigned *base) {
    const char *bracket = strstr(cell, "(0x");
    const char *hex = bracket != NULL ? bracket + 3 : osd_after(cell, "0x");
    *base = hex != NULL ? 16 : 2;
    return hex != NULL || strlen(cell) < 4 || cell[1] != 'b' ? hex : osd_after(cell, "0b");
}

bool osd_is_bare_hex(const char *cell) {
    uint64_t value;
    return *cell != '\0' && cell[osd_scan_digits(cell, SIZE_MAX, 16, &value)] == '\0';
}

osd_radix osd_radix_of(const char *cell) {
    unsigned base;
    const size_t length = strlen(cell);
    const char *digits = prefixed_digits(cell, &base);
    if (digits != NULL && *digits != '\0') {
        return OSD_RADIX_PREFIXED;
    }
    if (length % 8 == 0 && strspn(cell, "01") == length) {
        return OSD_RADIX_BINARY;
    }
    if (strspn(cell, OSD_DIGITS) == length) {
        return length > 1 && *cell == '0' ? OSD_RADIX_HEX : OSD_RADIX_DECIMAL;
    }
    return length > 1 && osd_is_bare_hex(cell) ? OSD_RADIX_HEX : OSD_RADIX_ASCII;
}

static bool read_digits(const char *at, unsigned base, char end, uint32_t *value, unsigned *bits) {
    uint64_t total;
    size_t length = osd_scan_digits(at, SIZE_MAX, base, &total);
    size_t count = length;
    /* Binary digits may come in groups. */
    for (at += length; base == 2 && *at == ' ' && count <= 32; at += length) {
        uint64_t group;
        length = osd_scan_digits(++at, 32, base, &group);
        total = total << length | group;
        count += length;
    }
    if (*at != end || count > 32) {
        return false;
    }
    *value = (uint32_t)total;
    *bits = base == 2        ? (unsigned)count
            : base == 16     ? 4 * (unsigned)count
            : total > 0xFFFF ? 32
            : total > 0xFF   ? 16
                             : 8;
    return count > 0 && total <= UINT32_MAX && *bits <= 32;
}

/* Logic 1 writes what it cannot print as a number in quotes, so nothing is lost. */
static bool read_character(const char *cell, uint32_t *value, unsigned *bits) {
    static const struct {
        const char *name;
        char code;
    } names[] = {{"COMMA", ','}, {"' '", ' '}, {"\\t", '\t'}, {"\\n", '\n'}, {"\\r", '\r'}};
    *bits = 8;
    for (size_t i = 0; i < OSD_COUNT(names); i++) {
        if (strcmp(cell, names[i].name) == 0) {
            *value = (uint8_t)names[i].code;
            return true;
        }
    }
    if (cell[1] == '\0') {
        *value = (uint8_t)*cell;
        return true;
    }
    return *cell == '\'' && read_digits(cell + 1, 10, '\'', value, bits);
}

bool osd_read_word(const char *cell, osd_radix radix, uint32_t *value, unsigned *bits) {
    static const unsigned bases[] = {
        [OSD_RADIX_DECIMAL] = 10, [OSD_RADIX_HEX] = 16, [OSD_RADIX_BINARY] = 2};
    unsigned base;
    const char *digits = prefixed_digits(cell, &base);
    if (digits != NULL) {
        return read_digits(digits, base, digits > cell + 2 ? ')' : '\0', value, bits);
    }
    if (radix == OSD_RADIX_PREFIXED || (radix == OSD_RADIX_HEX && strlen(cell) % 2 != 0)) {
        return false;
    }
    return radix == OSD_RADIX_ASCII ? read_character(cell, value, bits)
                                    : read_digits(cell, bases[radix], '\0', value, bits);
}
