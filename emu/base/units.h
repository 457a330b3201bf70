/* Numbers, times and frequencies as people write them. None of this depends on the locale. */
#ifndef OSD_EMU_BASE_UNITS_H
#define OSD_EMU_BASE_UNITS_H

#include "emu/base/error.h"

/* A short text that can be returned by value: printf("%s", osd_format_time(t).text). */
typedef struct osd_label {
    char text[64];
} osd_label;

/* It cuts what does not fit. */
osd_label osd_make_label(const char *format, ...) OSD_PRINTF(1, 2);

static inline int64_t osd_least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t osd_most(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* Reads up to `most` digits of a base up to 16, and returns how many there were. A value that
 * does not fit becomes UINT64_MAX. */
size_t osd_scan_digits(const char *text, size_t most, unsigned base, uint64_t *value);

typedef struct osd_numeral {
    uint64_t value; /* as osd_scan_digits() gives it */
    unsigned base;
    size_t digits;
    bool bare; /* it has no prefix or suffix */
} osd_numeral;

/* Whether the first `length` bytes of `text` are one number: hex as 0x1F, $1F or 1Fh, binary as
 * 0b101, or bare digits of `base`. */
bool osd_read_numeral(const char *text, size_t length, unsigned base, osd_numeral *numeral);

/* Decimal, or hex as 0x1F, 1Fh or $1F, or binary as 0b101; from `least` to `most`. */
bool osd_parse_integer(const char *text, int64_t least, int64_t most, int64_t *value,
                       osd_error *error);

/* Reads a decimal number such as -1.5, 1,5 or 2e-3 from the start of `text`, exactly, as a count
 * of 10^-`decimals`. Returns what follows it, or NULL if there is none or it does not fit. */
const char *osd_scan_decimal(const char *text, int decimals, int64_t *value);

/* "1.5ms", "20 us", "-2s", "3min", "1h", or a bare "0". */
bool osd_parse_time(const char *text, int64_t *time_ps, osd_error *error);

/* The same, or a bare number of seconds, as `decode` and analysers print them. */
bool osd_parse_seconds(const char *text, int64_t *time_ps, osd_error *error);

/* "250kHz", "7.16 MHz", "1M" or plain hertz. The prefix is case-blind: m is mega. */
bool osd_parse_frequency(const char *text, int64_t *hz, osd_error *error);

/* The rate at the start of `text`, such as "16 MHz" or "2e+06Hz"; or 0. */
int64_t osd_stated_rate_hz(const char *text);

/* "1.4", "1.4V" or "800mV". */
bool osd_parse_voltage(const char *text, int64_t *microvolts, osd_error *error);

/* In the unit that suits it: "62.5 ns", "1.25 ms", "14.318182 MHz". */
osd_label osd_format_time(int64_t time_ps);
osd_label osd_format_frequency(int64_t hz);

#endif
