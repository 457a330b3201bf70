/* The ways that tools write a time in a cell. */
#include "emu/base/text.h"
#include "emu/base/units.h"
#include "emu/capture/csv/cells.h"

#include <string.h>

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

/* Reads exactly `digits` digits, then one of `separators` unless that is empty. */
static bool take_field(const char **at, int digits, const char *separators, int64_t *value) {
    for (*value = 0; digits > 0; digits--, ++*at) {
        if (!osd_is_digit(**at)) {
            return false;
        }
        *value = *value * 10 + (**at - '0');
    }
    for (const char *separator = separators; *separator != '\0'; separator++) {
        if (**at == *separator) {
            ++*at;
            return true;
        }
    }
    return *separators == '\0';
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
    for (at++; osd_is_digit(*at); at++) {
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

/* What follows a date such as 1/2/2024, whose day and month could be either way round. */
static const char *skip_local_date(const char *text) {
    const char *at = text;
    for (int field = 0; field < 3; field++) {
        const size_t digits = strspn(at, OSD_DIGITS);
        if (digits == 0 || at[digits] == '\0' ||
            strchr(field < 2 ? "/.-" : " ", at[digits]) == NULL) {
            return text;
        }
        at += digits + 1;
    }
    return at;
}

/* "13:05:59.25", "1:05:59,25 PM", or a spreadsheet's "05:59.25". */
static bool parse_clock(const char *cell, osd_time_cell *stamp) {
    const char *at = skip_local_date(cell);
    int64_t lead, middle, last;
    if (!take_field(&at, osd_is_digit(at[0]) && at[1] == ':' ? 1 : 2, ":", &lead) ||
        !take_field(&at, 2, "", &middle) || middle >= 60) {
        return false;
    }
    *stamp = (osd_time_cell){.seconds = lead * 60 + middle, .dated = true, .cycle_s = 3600};
    if (*at == ':') {
        at++;
        if (!take_field(&at, 2, "", &last) || last > 60) {
            return false;
        }
        stamp->seconds = stamp->seconds * 60 + last;
        stamp->cycle_s = 24 * 3600;
    }
    at = take_fraction(at, stamp);
    const char *half = at + (*at == ' ');
    if (osd_is_one_of(half, "am pm")) {
        stamp->seconds +=
            ((lead == 12 ? -12 : 0) + (osd_is_one_of(half, "pm") ? 12 : 0)) * INT64_C(3600);
        return true;
    }
    return *at == '\0';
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
    osd_ungroup(plain->text, false);
    return true;
}

static const char *skip_whole(const char *number) {
    for (number += *number == '-' || *number == '+'; osd_is_digit(*number);) {
        number++;
    }
    return number;
}

static int64_t quantum_of(const char *number, const char *end, int decimals) {
    const char *point = skip_whole(number);
    const size_t places =
        point < end && (*point == '.' || *point == ',') ? strspn(point + 1, OSD_DIGITS) : 0;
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
    const size_t digits = strspn(at, OSD_DIGITS);
    stamp->dated = true;
    return digits > 0 && digits <= 12 && take_field(&at, (int)digits, "", &stamp->seconds) &&
           *take_fraction(at, stamp) == '\0';
}

bool osd_parse_time_cell(const char *cell, int decimals, osd_time_cell *stamp) {
    if (parse_date(cell, stamp)) {
        return true;
    }
    *stamp = (osd_time_cell){0};
    osd_label plain;
    int64_t ps;
    const char *number = cell;
    const char *unit = osd_scan_decimal(number, decimals, &ps);
    if (unit == NULL || *unit != '\0') {
        if (strchr(cell, ':') != NULL) {
            return parse_clock(cell, stamp);
        }
        number = plain.text;
        unit = compact(cell, &plain) ? osd_scan_decimal(number, decimals, &ps) : NULL;
    }
    if (unit == NULL) {
        return decimals == OSD_SECOND_DECIMALS && parse_epoch(cell, stamp);
    }
    if (*unit != '\0') {
        decimals = osd_unit_decimals(unit);
        if (decimals == OSD_NO_UNIT || osd_scan_decimal(number, decimals, &ps) == NULL) {
            return false;
        }
    }
    stamp->seconds = ps / OSD_SECOND;
    stamp->ps = ps % OSD_SECOND;
    stamp->quantum_ps = quantum_of(number, unit, decimals);
    stamp->bare_integer = *skip_whole(number) == '\0';
    return true;
}

int64_t osd_time_since(const osd_time_cell *first, const osd_time_cell *stamp, int64_t latest_ps) {
    int64_t seconds = stamp->seconds - first->seconds;
    const int64_t behind_s = latest_ps / OSD_SECOND - seconds;
    if (stamp->cycle_s > 0 && behind_s > 0) {
        seconds += (behind_s + stamp->cycle_s / 2) / stamp->cycle_s * stamp->cycle_s;
    }
    if (seconds >= OSD_MAX_TIME_PS / OSD_SECOND - 2) {
        return INT64_MAX;
    }
    return seconds < -2 ? -1 : seconds * OSD_SECOND + stamp->ps - first->ps;
}
