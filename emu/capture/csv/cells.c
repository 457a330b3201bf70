#include "emu/capture/csv/cells.h"

#include "emu/base/text.h"
#include "emu/base/units.h"

#include <string.h>

char osd_guess_delimiter(const char *line) {
    static const char delimiters[] = "\t;|,";
    size_t best = sizeof delimiters - 2;
    bool quoted = false;
    char before = ',';
    for (const char *at = line; *at != '\0'; at++) {
        quoted ^= *at == '"';
        const char *found = quoted ? NULL : strchr(delimiters, *at);
        /* A tab beside another delimiter, or at an end of the line, is only padding. */
        const bool padding =
            *at == '\t' && (strchr(",;", before) != NULL || strchr(",;", at[strspn(at, " \t")]));
        if (found != NULL && !padding && (size_t)(found - delimiters) < best) {
            best = (size_t)(found - delimiters);
        }
        if (*at != ' ' && *at != '\t') {
            before = *at;
        }
    }
    return delimiters[best];
}

/* Unquotes in place. Returns what follows the closing quote, or NULL with nothing changed. */
static char *unquote(char *open) {
    char *close = strchr(open + 1, '"');
    while (close != NULL && close[1] == '"') {
        close = strchr(close + 2, '"');
    }
    if (close == NULL) {
        return NULL;
    }
    char *out = open;
    for (const char *at = open + 1; at < close; at += *at == '"' ? 2 : 1) {
        *out++ = *at;
    }
    *out = '\0';
    return close + 1;
}

void osd_split_row(char *line, char delimiter, osd_row *row) {
    row->count = row->filled = 0;
    row->open_quote = false;
    for (bool more = true; more && row->count <= OSD_MAX_COLUMNS;) {
        while (*line == ' ') {
            line++;
        }
        char *cell = line;
        if (*line == '"') {
            char *after = unquote(line);
            row->open_quote |= after == NULL;
            line = after != NULL ? after : line;
        }
        while (*line != delimiter && *line != '\0') {
            line++;
        }
        const bool tidy =
            line > cell && *cell > ' ' && *cell <= '~' && line[-1] > '"' && line[-1] <= '~';
        more = *line != '\0';
        *line++ = '\0';
        cell = tidy ? cell : osd_trim(cell);
        row->cell[row->count++] = cell;
        row->filled = *cell != '\0' ? row->count : row->filled;
    }
}

bool osd_cell_number(const char *cell, int64_t *millionths) {
    const char *rest = osd_scan_decimal(cell, 6, millionths);
    return rest != NULL && (*rest == '\0' || osd_is_one_of(rest + (*rest == ' '), "V"));
}

int64_t osd_power_of_ten(int exponent) {
    int64_t power = 1;
    for (int i = 0; i < exponent && i < 18; i++) {
        power *= 10;
    }
    return power;
}

int osd_unit_decimals(const char *word) {
    static const char *const units[] = {"ps picoseconds", "ns nsec nanoseconds",
                                        "us usec \xC2\xB5s \xCE\xBCs \xB5s microseconds",
                                        "ms msec milliseconds", "s sec secs second seconds"};
    for (size_t i = 0; i < OSD_COUNT(units); i++) {
        if (osd_is_one_of(word, units[i])) {
            return 3 * (int)i;
        }
    }
    return OSD_NO_UNIT;
}

static bool is_digit(char c) {
    return (uint8_t)(c - '0') <= 9;
}

/* Reads exactly `digits` digits, then one of `separators` unless that is empty. */
static bool take_field(const char **at, int digits, const char *separators, int64_t *value) {
    for (*value = 0; digits > 0; digits--, ++*at) {
        if (!is_digit(**at)) {
            return false;
        }
        *value = *value * 10 + (**at - '0');
    }
    return *separators == '\0' || (**at != '\0' && strchr(separators, *(*at)++) != NULL);
}

/* Counts from a year that starts in March, so that a leap day is a year's last. */
static int64_t day_number(int64_t year, int64_t month, int64_t day) {
    const int64_t years = year + 400 - (month <= 2);
    const int64_t months = (month + 9) % 12;
    return years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day;
}

static const char *take_fraction(const char *at, osd_time_cell *stamp) {
    stamp->quantum_ps = OSD_SECOND;
    if (*at != '.' && *at != ',') {
        return at;
    }
    for (at++; is_digit(*at); at++) {
        if (stamp->quantum_ps > 1) {
            stamp->quantum_ps /= 10;
            stamp->ps += (*at - '0') * stamp->quantum_ps;
        }
    }
    return at;
}

static bool take_zone(const char *at, osd_time_cell *stamp) {
    at += *at == ' ';
    if (*at != '+' && *at != '-') {
        return *at == '\0' || osd_is_one_of(at, "Z UTC");
    }
    const int64_t sign = *at++ == '+' ? 1 : -1;
    int64_t hours;
    int64_t minutes = 0;
    if (!take_field(&at, 2, "", &hours)) {
        return false;
    }
    at += *at == ':';
    const bool ok = *at == '\0' || (take_field(&at, 2, "", &minutes) && *at == '\0');
    stamp->seconds -= sign * (hours * 60 + minutes) * 60;
    return ok;
}

static bool parse_date(const char *at, osd_time_cell *stamp) {
    int64_t year, month, day, hour, minute, second;
    if (!take_field(&at, 4, "-/", &year) || !take_field(&at, 2, "-/", &month) ||
        !take_field(&at, 2, "Tt ", &day) || !take_field(&at, 2, ":", &hour) ||
        !take_field(&at, 2, ":", &minute) || !take_field(&at, 2, "", &second)) {
        return false;
    }
    *stamp = (osd_time_cell){
        .seconds = ((day_number(year, month, day) * 24 + hour) * 60 + minute) * 60 + second,
        .dated = true};
    return month >= 1 && month <= 12 && day <= 31 && hour <= 24 && minute < 60 && second <= 60 &&
           take_zone(take_fraction(at, stamp), stamp);
}

/* Drops the spaces that group digits, and makes a typeset minus a plain one. */
static bool compact(const char *cell, osd_label *plain) {
    size_t size = 0;
    for (const char *at = cell; *at != '\0'; at++) {
        if (size + 1 == sizeof plain->text) {
            return false;
        }
        if ((uint8_t)*at < 0x80) {
            plain->text[size] = *at;
            size += *at != ' ';
        } else if (osd_after(at, "\xC2\xA0") != NULL || osd_after(at, "\xE2\x80\xAF") != NULL) {
            at += *at == '\xC2' ? 1 : 2;
        } else if (osd_after(at, "\xE2\x88\x92") != NULL) {
            plain->text[size++] = '-';
            at += 2;
        } else {
            plain->text[size++] = *at;
        }
    }
    plain->text[size] = '\0';
    return true;
}

static int64_t quantum_of(const char *number, const char *end, int decimals) {
    const char *point = number + strspn(number, "+-0123456789");
    const size_t places =
        point < end && (*point == '.' || *point == ',') ? strspn(point + 1, "0123456789") : 0;
    const char *letter = places > 0 ? point + 1 + places : point;
    int64_t exponent = 0;
    if (letter + 1 < end && osd_scan_decimal(letter + 1, 0, &exponent) == NULL) {
        return 1;
    }
    exponent = exponent < -99 ? -99 : exponent > 99 ? 99 : exponent;
    return osd_power_of_ten(decimals + (int)exponent - (int)places);
}

/* Seconds since 1970. */
static bool parse_epoch(const char *at, osd_time_cell *stamp) {
    const size_t digits = strspn(at, "0123456789");
    stamp->dated = true;
    return digits > 0 && digits <= 12 && take_field(&at, (int)digits, "", &stamp->seconds) &&
           *take_fraction(at, stamp) == '\0';
}

bool osd_parse_time_cell(const char *cell, int decimals, osd_time_cell *stamp) {
    osd_label plain;
    if (parse_date(cell, stamp)) {
        return true;
    }
    *stamp = (osd_time_cell){0};
    int64_t ps;
    const char *unit = compact(cell, &plain) ? osd_scan_decimal(plain.text, decimals, &ps) : NULL;
    if (unit == NULL) {
        return decimals == OSD_SECOND_DECIMALS && parse_epoch(cell, stamp);
    }
    if (*unit != '\0') {
        decimals = osd_unit_decimals(unit);
        if (decimals == OSD_NO_UNIT || osd_scan_decimal(plain.text, decimals, &ps) == NULL) {
            return false;
        }
    }
    stamp->seconds = ps / OSD_SECOND;
    stamp->ps = ps % OSD_SECOND;
    stamp->quantum_ps = quantum_of(plain.text, unit, decimals);
    stamp->bare_integer = plain.text[strspn(plain.text, "+-0123456789")] == '\0';
    return true;
}
