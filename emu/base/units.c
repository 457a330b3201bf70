#include "emu/base/units.h"

#include "emu/base/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct unit {
    const char *name;
    int decimals; /* of the smallest unit in this one */
    int factor;
} unit;

osd_label osd_make_label(const char *format, ...) {
    osd_label label = {""};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    return label;
}

size_t osd_scan_digits(const char *text, size_t most, unsigned base, uint64_t *value) {
    size_t count = 0;
    for (*value = 0; count < most; count++) {
        const unsigned c = (unsigned char)text[count];
        const unsigned digit = c - '0' < 10           ? c - '0'
                               : (c | 0x20) - 'a' < 6 ? (c | 0x20) - 'a' + 10
                                                      : base;
        if (digit >= base) {
            break;
        }
        const bool fits = *value <= UINT32_MAX || *value <= (UINT64_MAX - digit) / base;
        *value = fits ? *value * base + digit : UINT64_MAX;
    }
    return count;
}

bool osd_read_numeral(const char *text, size_t length, unsigned base, osd_numeral *numeral) {
    const bool suffixed = length > 1 && (text[length - 1] | 0x20) == 'h';
    const int letter = length > 2 && text[0] == '0' && !suffixed ? text[1] | 0x20 : 0;
    const bool binary = letter == 'b' && strspn(text + 2, "01") >= length - 2;
    const size_t prefix = binary || letter == 'x' ? 2 : length > 0 && text[0] == '$' && !suffixed;
    numeral->bare = prefix == 0 && !suffixed;
    numeral->base = numeral->bare ? base : binary ? 2 : 16;
    numeral->digits = length - prefix - suffixed;
    return osd_scan_digits(text + prefix, numeral->digits, numeral->base, &numeral->value) ==
               numeral->digits &&
           numeral->digits > 0;
}

bool osd_parse_integer(const char *text, int64_t least, int64_t most, int64_t *value,
                       osd_error *error) {
    const bool negative = text[0] == '-';
    const char *digits = text + (negative || text[0] == '+');
    osd_numeral size;
    if (!osd_read_numeral(digits, strlen(digits), 10, &size)) {
        return osd_fail(error, "'%.40s' is not a whole number; write it like 40, 0x28 or 0b101000",
                        text);
    }
    const int64_t number = (negative ? -1 : 1) * (int64_t)(size.value & INT64_MAX);
    if (size.value > INT64_MAX || number < least || number > most) {
        return osd_fail(error, "%.40s is out of range; use %" PRId64 " to %" PRId64, text, least,
                        most);
    }
    *value = number;
    return true;
}

static const char *scan_exponent(const char *text, int *exponent) {
    if (*text != 'e' && *text != 'E') {
        return text;
    }
    const char *at = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!isdigit((unsigned char)*at)) {
        return text;
    }
    int size = 0;
    for (; isdigit((unsigned char)*at); at++) {
        size = size < 1000 ? size * 10 + (*at - '0') : size;
    }
    *exponent += text[1] == '-' ? -size : size;
    return at;
}

const char *osd_scan_decimal(const char *text, int decimals, int64_t *value) {
    const char *at = text + (*text == '-' || *text == '+');
    uint64_t digits = 0;
    int exponent = decimals;
    bool any = false;
    for (bool fraction = false;; at++) {
        if (isdigit((unsigned char)*at)) {
            const bool fits = digits < UINT64_MAX / 10 - 9;
            digits = fits ? digits * 10 + (uint64_t)(*at - '0') : digits;
            exponent += (fits ? 0 : 1) - (fraction ? 1 : 0);
            any = true;
        } else if (!fraction && (*at == '.' || (*at == ',' && isdigit((unsigned char)at[1])))) {
            fraction = true;
        } else {
            break;
        }
    }
    at = scan_exponent(at, &exponent);
    for (; exponent < 0 && digits != 0; exponent++) {
        digits = digits / 10 + (exponent == -1 && digits % 10 >= 5);
    }
    for (; exponent > 0 && digits != 0; exponent--) {
        if (digits > INT64_MAX / 10) {
            return NULL;
        }
        digits *= 10;
    }
    if (!any || digits > INT64_MAX) {
        return NULL;
    }
    *value = *text == '-' ? -(int64_t)digits : (int64_t)digits;
    return at;
}

typedef enum scan_result {
    SCAN_OK,
    SCAN_MALFORMED,
    SCAN_AMBIGUOUS,
    SCAN_TOO_BIG
} scan_result;

static scan_result scan_quantity(const char *text, const unit *units, size_t count, int64_t most,
                                 int64_t *value) {
    int64_t number;
    const char *suffix = osd_scan_decimal(text, -2000, &number);
    if (suffix == NULL) {
        return SCAN_MALFORMED;
    }
    /* 1,500 is one and a half to some people and fifteen hundred to others. */
    const char *comma = memchr(text, ',', (size_t)(suffix - text));
    if (comma != NULL && suffix - comma == 4 && text[0] != '0') {
        return SCAN_AMBIGUOUS;
    }
    suffix += strspn(suffix, " \t");
    for (const unit *u = units; u < units + count; u++) {
        if (!osd_same_text(suffix, u->name)) {
            continue;
        }
        if (osd_scan_decimal(text, u->decimals, &number) == NULL ||
            llabs(number) > most / u->factor) {
            return SCAN_TOO_BIG;
        }
        *value = number * u->factor;
        return SCAN_OK;
    }
    return SCAN_MALFORMED;
}

static bool explain(scan_result result, const char *text, const char *kind, const char *like,
                    const char *limit, osd_error *error) {
    switch (result) {
    case SCAN_MALFORMED:
        return osd_fail(error, "'%.40s' is not a %s; write it like %s", text, kind, like);
    case SCAN_AMBIGUOUS:
        return osd_fail(error, "the comma in '%.40s' is ambiguous; use a decimal point, or none",
                        text);
    case SCAN_TOO_BIG:
        return osd_fail(error, "the %s '%.40s' is too large; the limit is %s", kind, text, limit);
    default:
        return true;
    }
}

/* With `first` at 1, the bare number is left out. */
static bool parse_time(const char *text, size_t first, int64_t *time_ps, osd_error *error) {
    static const unit units[] = {
        {"", 12, 1},         {"ps", 0, 1},        {"ns", 3, 1},    {"us", 6, 1},
        {"\xC2\xB5s", 6, 1}, {"\xCE\xBCs", 6, 1}, {"ms", 9, 1},    {"s", 12, 1},
        {"sec", 12, 1},      {"min", 12, 60},     {"h", 12, 3600},
    };
    return explain(
        scan_quantity(text, units + first, OSD_COUNT(units) - first, OSD_MAX_TIME_PS, time_ps),
        text, "time", "500us, 1.5ms or 2s, with its unit", "100 days", error);
}

bool osd_parse_time(const char *text, int64_t *time_ps, osd_error *error) {
    return parse_time(text, strcmp(text, "0") != 0, time_ps, error);
}

bool osd_parse_seconds(const char *text, int64_t *time_ps, osd_error *error) {
    return parse_time(text, 0, time_ps, error);
}

bool osd_parse_frequency(const char *text, int64_t *hz, osd_error *error) {
    static const unit units[] = {{"", 0, 1},  {"Hz", 0, 1},  {"k", 3, 1}, {"kHz", 3, 1},
                                 {"M", 6, 1}, {"MHz", 6, 1}, {"G", 9, 1}, {"GHz", 9, 1}};
    const scan_result result = scan_quantity(text, units, OSD_COUNT(units), OSD_SECOND, hz);
    return explain(result == SCAN_OK && *hz <= 0 ? SCAN_MALFORMED : result, text, "frequency",
                   "250kHz or 7.16MHz", "1000 GHz", error);
}

int64_t osd_stated_rate_hz(const char *text) {
    int64_t hz;
    text += strspn(text, " \t");
    const char *suffix = osd_scan_decimal(text, 0, &hz);
    if (suffix == NULL) {
        return 0;
    }
    const int prefix = tolower((unsigned char)suffix[strspn(suffix, " ")]);
    const int decimals = prefix == 'k' ? 3 : prefix == 'm' ? 6 : prefix == 'g' ? 9 : 0;
    return osd_scan_decimal(text, decimals, &hz) != NULL && hz > 0 && hz <= OSD_SECOND ? hz : 0;
}

bool osd_parse_voltage(const char *text, int64_t *microvolts, osd_error *error) {
    static const unit units[] = {{"", 6, 1}, {"V", 6, 1}, {"mV", 3, 1}};
    return explain(scan_quantity(text, units, OSD_COUNT(units), 1000000000, microvolts), text,
                   "voltage", "1.4V or 800mV", "1000 V", error);
}

static osd_label format_scaled(int64_t value, const char *const *names, size_t count,
                               int decimals) {
    const uint64_t size = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    uint64_t scale = 1;
    size_t index = 0;
    for (; index + 1 < count && size / scale >= 1000; index++) {
        scale *= 1000;
    }
    osd_label label;
    int length = snprintf(label.text, sizeof label.text, "%s%" PRIu64 ".", value < 0 ? "-" : "",
                          size / scale);
    for (uint64_t place = scale / 10; place > 0 && decimals-- > 0; place /= 10) {
        label.text[length++] = (char)('0' + size / place % 10);
    }
    while (label.text[length - 1] == '0') {
        length--;
    }
    length -= label.text[length - 1] == '.';
    snprintf(label.text + length, sizeof label.text - (size_t)length, " %s", names[index]);
    return label;
}

osd_label osd_format_time(int64_t time_ps) {
    static const char *const names[] = {"ps", "ns", "us", "ms", "s"};
    return time_ps == 0 ? (osd_label){"0 s"} : format_scaled(time_ps, names, OSD_COUNT(names), 3);
}

osd_label osd_format_frequency(int64_t hz) {
    static const char *const names[] = {"Hz", "kHz", "MHz", "GHz"};
    return format_scaled(hz, names, OSD_COUNT(names), 6);
}
