/* The tables and dumps of scopes, FPGA analysers and spreadsheets. */
#include "tests/support/pack.h"
#include "tests/support/wave.h"

#include <stdio.h>
#include <string.h>

#define NAMES "CS,SCLK,SIN"
#define INFINITE "\xE2\x88\x9E"

/* In a row, these letters after a % stand for the sample, which lasts 1 us: */
static void print_field(char letter, size_t t, unsigned pins, const char *const levels[2]) {
    const size_t ns = 1000 * t;
    if (strchr("abc", letter) != NULL) { /* CS, SCLK or SIN */
        wave_print("%s", levels[pins >> (letter - 'a') & 1]);
    } else if (letter == 'm') { /* SCLK in millivolts */
        wave_print("%s", (pins & OSD_SCLK) != 0 ? "3300.0" : "20.0");
    } else if (letter == 's') {
        wave_print("%.6f", (double)t * 1e-6);
    } else if (letter == 'n') {
        wave_print("%zu", t);
    } else if (letter == 'g' && t > 0) { /* nanoseconds, in thousands */
        wave_print("\"%zu,%03zu\"", ns / 1000, ns % 1000);
    } else if (letter == 'g') {
        wave_print("0");
    } else if (letter == 'k') { /* a time of day that passes midnight */
        wave_print(t < 100 ? "23:59:59.9999%02zu" : "00:00:00.%06zu", t < 100 ? t : t - 100);
    } else if (letter == 'h') { /* a decoder's word, once the first rows are past */
        wave_print(t < 20 ? "X" : "h%02zX", t & 0xFF);
    } else { /* all pins from bit 3 up, in decimal or as a float */
        wave_print(letter == 'd' ? "%.0f" : "%E", pins * 8.0);
    }
}

typedef struct form {
    const char *header, *row, *footer;
    const char *levels[2];
} form;

static const char *table(const form *kind) {
    const wave *bus = wave_of(WAVE_WORDS);
    wave_print("%s", kind->header);
    for (size_t t = 0; t < bus->count; t++) {
        for (const char *at = kind->row; *at != '\0'; at++) {
            if (*at == '%') {
                print_field(*++at, t, bus->sample[t], kind->levels);
            } else {
                wave_print("%c", *at);
            }
        }
        wave_print("\n");
    }
    wave_print("%s", kind->footer);
    return wave_text_file();
}

static void expect_forms(const form *forms, size_t count, const osd_capture_options *options) {
    for (size_t i = 0; i < count; i++) {
        const heard *result = wave_hear(table(&forms[i]), options);
        if (!result->ok || strcmp(result->words, WAVE_WORDS) != 0 ||
            result->first_clock_ps - result->trace.axis.origin_ps != WAVE_FIRST_CLOCK * OSD_US ||
            strstr(result->said, "gap") != NULL || strstr(result->said, "unit of time") != NULL) {
            fail_msg("%s%s: %s %s %s at %lld", forms[i].header, forms[i].row, result->error.text,
                     result->said, result->words, (long long)result->first_clock_ps);
        }
    }
}

#define BITS                                                                                       \
    { "0", "1" }
#define VOLTS                                                                                      \
    { "0.04", "3.28" }

TEST(each_form_with_times_gives_the_same_words_at_the_same_times) {
    static const form forms[] = {
        {"time CS SCLK SIN\n", "%s %a %b %c", "", BITS},
        {"Time [us]  Channel 0  Channel 1  Channel 2\n", "  %n   %a   %b   %c ", "", BITS},
        {"# time cs sclk sin\n", "%s %a %b %c", "", VOLTS},
        {"", "%s %a %b %c", "", BITS},
        {"", "%k %a %b %c", "", {"L", "H"}},
        {"Time," NAMES "\n", "%k,%a,%b,%c", "", BITS},
        {"Time;CS;SCLK;SIN\n", "31.12.2025 %k;%a;%b;%c", "", {"low", "high"}},
        {"Time [s]," NAMES "\n", "%s,%a,%b,%c", "\nEnd of capture\nSamples:,296\n", {"L", "H"}},
        {"Time [s]," NAMES "\n", "%s,%a,%b,%c", "Total,120,40,33\n", BITS},
        {"Time [ns]," NAMES "\n", "%g,%a,%b,%c", "", BITS},
        {"Time [s],A (mV),B (mV),C (mV)\n", "%s,%a,%b,%c", "", {"20.00", "\"3,300.00\""}},
        {"Time,A,B,C\n(us),(V),(mV),(V)\n\n", "%n.0,%a,%m,%c", "", VOLTS},
        {"Time(s),A (Unit: V),B (Unit: mV),C (Unit: V)\n", "%s,%a,%m,%c", "", VOLTS},
        {"Time,A,B,C\n(s),(V),(V),(V)\n\n", "%s,%a,%b,%c", "", {"0.04", INFINITE}},
        {"Time,A,B,C\n(s),(V),(V),(V)\n\n", "%s,%a,%b,%c", "", {"-" INFINITE, "3.28"}},
        {"Time,A,B,C\n(s),(V),(V),(V)\n\n", "%s,%a,%b,%c", "", {"-\x81\x87", "3.28"}},
        {"Time,A,B,C\n(s),(V),(V),(V)\n\n", "%s,%a,%b,%c", "", {"0.04", "\xA1\xDE"}},
        {"# Sample rate: 1,000,000 Hz\n" NAMES "\n", "%a,%b,%c", "", BITS},
        {"# Sample rate: 1 000 000 Hz\n" NAMES "\n", "%a,%b,%c", "", BITS},
        {"\"Sample Rate\",\"1.000\",\"MS/s\"\nSample," NAMES "\n", "%n,%a,%b,%c", "", BITS},
        {"Sample Rate,1,MHz\nSample," NAMES "\n", "%n,%a,%b,%c", "", BITS},
        {"CH1V,CH2V,CH3V,t0 =-1.0e-05, tInc = 1.0e-06,\n", "%a,%b,%c,,", "", VOLTS},
        {"\"x-axis\",\"D0-D7\"\n\"second\",\"\"\n", "\"%s\",\"%d\"", "", BITS},
        {"x-axis,D0-D7\nsecond,\n", "%s,%d", "", BITS},
        {"Time(s),D7-D0,D15-D8,t0 = 0s, tInc = 1e-06,\n", "%s,0.000000E+00,%f,,", "", BITS},
        {"X,CH1,D7-D0,Start,Increment,\nSequence,Volt,,0,1e-06\n", "%n,2.5,%d,", "", BITS},
        {"Time (s),SPI,Select,Clock,Data\n", "%s,%h,%a,%b,%c", "", BITS},
        {"Groups:\nq[1..0] =, q[1], q[0],  hex\n\nData:\ntime unit: us, q[1..0], u|cs_n, t|u|sck, "
         "u|mosi, \n",
         "%n, A, %a, %b, %c, ", "", BITS},
        {"Time [s]|CS|SCLK|SIN\n", "%s|%a|%b|%c", "", BITS}};
    expect_forms(forms, OSD_COUNT(forms), NULL);
}

#define VIVADO "Sample in Buffer,Sample in Window,TRIGGER,"

TEST(an_fpga_analysers_table_counts_samples) {
    static const form forms[] = {
        {VIVADO "u/cs,u/sclk,u/sin,n[7:0]\n", "%n,%n,0,%a,%b,%c,dc", "", BITS},
        {VIVADO "spi[5:0]\nRadix - UNSIGNED,UNSIGNED,UNSIGNED,UNSIGNED\n", "%n,%n,0,%d", "", BITS},
        {VIVADO "spi[2:0]\nRadix - UNSIGNED,UNSIGNED,UNSIGNED,BINARY\n", "%n,%n,0,%c%b%a", "",
         BITS},
        {"Sample in Window,TRIGGER,spi[5:0]\nUNSIGNED,UNSIGNED,UNSIGNED\n", "%n,0,%d", "", BITS},
        {"Index,TRIGGER,spi[2:0],n[3:0]\nUNSIGNED,UNSIGNED,BINARY,HEX\n", "%n,0,%c%b%a,f", "",
         BITS},
        {VIVADO "spi[11:0]\n", "%n,%n,0,%c%b%a", "", BITS},
        {"Data:\ntime unit: s, busy, u|cs_n, u|sck, u|mosi, \n", "%n, 0, %a, %b, %c, ", "", BITS},
        {"CS SCLK SIN\n", "%a %b %c", "", BITS}};
    expect_forms(forms, OSD_COUNT(forms), OPTIONS(.sample_rate_hz = 1000000));
    for (size_t i = 0; i < OSD_COUNT(forms); i++) {
        wave_expect_error(table(&forms[i]), NULL, "--sample-rate");
    }
}

TEST(a_threshold_in_volts_applies_to_a_column_in_millivolts) {
    static const form mixed = {"Time,CS,SCLK,SIN\n(s),(V),(mV),(V)\n", "%s,%a,%m,%c", "", VOLTS};
    expect_forms(&mixed, 1, OPTIONS(.has_threshold = true, .threshold_uv = 1400000));
}

TEST(a_unit_of_time_that_is_not_known_gets_a_warning) {
    static const char *const headers[] = {
        "Time,A,B,C\n(min),(V),(V),(V)\n", "Time,A,B,C\n(?s),(V),(V),(V)\n",
        "Time,A,B,C\n(&micro;s),(V),(V),(V)\n", "Time,A,B,C\n(u\ts),(V),(V),(V)\n",
        "Time [\xA6\xCCs],A,B,C\n"};
    for (size_t i = 0; i < OSD_COUNT(headers); i++) {
        const char *path = table(&(form){headers[i], "%s,%a,%b,%c", "", VOLTS});
        assert_contains(wave_expect(path, NULL, WAVE_WORDS)->said, "is no known unit of time");
    }
    const char *dated = table(&(form){"Time (UTC)," NAMES "\n", "%k,%a,%b,%c", "", BITS});
    assert_null(strstr(wave_expect(dated, NULL, WAVE_WORDS)->said, "unit"));
}

TEST(a_factor_beside_the_unit_of_time_gets_a_warning) {
    static const char *const cases[][2] = {
        {"Time (x10 us),A,B,C\n",
         "'Time (x10 us)' is no known unit of time, so the times count as us"},
        {"Time [0.1 us],A,B,C\n", "count as us"},
        {"Time,A,B,C\n(\xC3\x97"
         "100 us),(V),(V),(V)\n",
         "count as us"},
        {"Time,A,B,C\n10 us,V,V,V\n", "count as us"}};
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        const char *path = table(&(form){cases[i][0], "%n,%a,%b,%c", "", VOLTS});
        assert_contains(wave_expect(path, NULL, WAVE_WORDS)->said, cases[i][1]);
    }
    const char *joined = table(&(form){"time_10us,A,B,C\n", "%s,%a,%b,%c", "", VOLTS});
    assert_contains(wave_expect(joined, NULL, WAVE_WORDS)->said, "count as seconds");
    const char *numbered = table(&(form){"Time2 [us]," NAMES "\n", "%n,%a,%b,%c", "", BITS});
    assert_null(strstr(wave_expect(numbered, NULL, WAVE_WORDS)->said, "unit"));
}

TEST(a_delimiter_in_brackets_parts_no_cells) {
    static const form forms[] = {
        {"Time,CS,SCLK,SIN\n(us\t),(V),(V),(V)\n", "%n,%a,%b,%c", "", VOLTS},
        {"Time (us),CS (pin 3; blue),SCLK,SIN\n", "%n,%a,%b,%c", "", BITS}};
    expect_forms(forms, OSD_COUNT(forms), NULL);
}

TEST(a_scopes_pod_has_a_channel_for_each_bit) {
    static const form pod = {"x-axis,D8-D15\nsecond,\n", "%s,%d", "", BITS};
    expect_forms(&pod, 1, OPTIONS(.channel = {"D11", "D12", "D13"}));
}

TEST(text_among_the_samples_is_no_footer) {
    const char *path =
        test_text_file("capture", "Time [s]," NAMES "\n0.0,1,1,1\nbuffer overrun\n0.2,1,1,0\n");
    wave_expect_error(path, NULL, "capture:3: 'buffer overrun' is not a time");
}

TEST(samples_that_are_missing_get_a_warning_with_their_times) {
    const char *path = test_text_file("capture", "Time [s]," NAMES "\n0.0,X,X,X\n0.1,1,1,1\n"
                                                 "0.2,1,1,0\n0.3,X,X,X\n0.5,1,1,1\n0.6,1,1,0\n");
    const char *said = wave_expect(path, NULL, "")->said;
    assert_contains(said, "capture:6: the samples have a gap from 0.300000000 s to 0.500000000 s");
    assert_null(strstr(said, "from 0.0"));
}

TEST(a_gap_between_the_chunks_of_a_binary_export_gets_a_warning) {
    uint8_t file[24 + 2 * 36] = "<SALEAE>\1\0\0\0\0\0\0\0\2";
    for (size_t chunk = 0; chunk < 2; chunk++) {
        const double numbers[] = {1e6, 2.0 * (double)chunk, 2.0 * (double)chunk + 1};
        file[24 + 36 * chunk] = 1;
        memcpy(file + 28 + 36 * chunk, numbers, sizeof numbers);
    }
    const pack_member members[] = {{"x/digital_0.bin", file, sizeof file},
                                   {"x/digital_1.bin", file, sizeof file},
                                   {"x/digital_2.bin", file, sizeof file}};
    assert_true(pack_zip(test_path("export"), members, OSD_COUNT(members)));
    const char *said =
        wave_expect(test_path("export"), OPTIONS(.channel = {"0", "1", "2"}), "")->said;
    const char *gap = strstr(said, "gap from 1.000000000 s to 2.000000000 s");
    assert_non_null(gap);
    assert_null(strstr(gap + 1, "gap from"));
}

static const char *session(const char *version, const char *writer, unsigned sin_bit) {
    const wave *bus = wave_of(WAVE_WORDS);
    static uint8_t samples[WAVE_SAMPLES];
    for (size_t t = 0; t < bus->count; t++) {
        samples[t] = (uint8_t)((bus->sample[t] & 3U) | (bus->sample[t] >> 2 & 1U) << sin_bit |
                               2U << sin_bit);
    }
    char text[256];
    snprintf(text, sizeof text,
             "[global]\nsigrok version=%s\n[device 1]\ncapturefile=logic-1\ntotal probes=16\n"
             "samplerate=1 MHz\nprobe1=CS\nprobe2=SCLK\nprobe4=SIN\nprobe5=MISO\nunitsize=1\n",
             writer);
    const pack_member members[] = {
        {"version", version, 0}, {"metadata", text, 0}, {"logic-1-1", samples, bus->count}};
    assert_true(pack_zip(test_path("session"), members, OSD_COUNT(members)));
    return test_path("session");
}

TEST(only_dsviews_export_for_sigrok_has_its_samples_packed) {
    wave_expect(session("2", "0.2.0", 2), NULL, WAVE_WORDS);
    wave_expect(session("2", "0.2.0", 3), NULL, WAVE_WORDS);
    wave_expect(session("1", "0.2.0", 3), NULL, WAVE_WORDS);
    wave_expect(session("2", "0.3.0", 3), NULL, WAVE_WORDS);
}

#define WIRES "$var wire 1 ! CS $end $var wire 1 \" SCLK $end $var wire 1 # SIN $end\n"

static const heard *hear_dump(const char *header, const char *value, long first,
                              const osd_capture_options *options) {
    const wave *bus = wave_of(WAVE_WORDS);
    wave_print("%s", header);
    for (size_t t = 0; t < bus->count; t++) {
        wave_print("#%ld\n", first + (long)t);
        for (int pin = 0; pin < 3; pin++) {
            wave_print("%s%d%s%c\n", value, bus->sample[t] >> pin & 1, *value != '\0' ? " " : "",
                       '!' + pin);
        }
    }
    return wave_expect(wave_text_file(), options, WAVE_WORDS);
}

TEST(a_dump_may_lack_its_enddefinitions_prefix_its_bits_or_start_before_zero) {
    const int64_t clock_ps = WAVE_FIRST_CLOCK * OSD_US;
    assert_int_equal(hear_dump("$timescale 1us $end " WIRES, "", 0, NULL)->first_clock_ps,
                     clock_ps);
    assert_int_equal(
        hear_dump("$timescale 1us $end " WIRES "$dumpvars\n$end\n", "b0b", 0, NULL)->first_clock_ps,
        clock_ps);
    assert_int_equal(
        hear_dump("$timescale 1us $end " WIRES "$enddefinitions $end\n", "", -100, NULL)
            ->first_clock_ps,
        clock_ps - 100 * OSD_US);
    wave_expect_error(test_text_file("capture", WIRES "#-5 1! #-9 0!\n"), NULL, "goes backwards");
}

TEST(a_sample_rate_rescales_an_ilas_dump_but_not_a_simulators) {
    const char *header = "$timescale 1ps $end " WIRES "$enddefinitions $end\n";
    const osd_capture_options *rate = OPTIONS(.sample_rate_hz = 1000000);
    assert_int_equal(hear_dump(header, "", 0, rate)->first_clock_ps, WAVE_FIRST_CLOCK * OSD_US);
    assert_contains(hear_dump(header, "", 0, NULL)->said, "--sample-rate");
    assert_int_equal(hear_dump(header, "", OSD_US, rate)->first_clock_ps,
                     OSD_US + WAVE_FIRST_CLOCK);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_form_with_times_gives_the_same_words_at_the_same_times),
        cmocka_unit_test(an_fpga_analysers_table_counts_samples),
        cmocka_unit_test(a_threshold_in_volts_applies_to_a_column_in_millivolts),
        cmocka_unit_test(a_unit_of_time_that_is_not_known_gets_a_warning),
        cmocka_unit_test(a_factor_beside_the_unit_of_time_gets_a_warning),
        cmocka_unit_test(a_delimiter_in_brackets_parts_no_cells),
        cmocka_unit_test(a_scopes_pod_has_a_channel_for_each_bit),
        cmocka_unit_test(text_among_the_samples_is_no_footer),
        cmocka_unit_test(samples_that_are_missing_get_a_warning_with_their_times),
        cmocka_unit_test(a_gap_between_the_chunks_of_a_binary_export_gets_a_warning),
        cmocka_unit_test(only_dsviews_export_for_sigrok_has_its_samples_packed),
        cmocka_unit_test(a_dump_may_lack_its_enddefinitions_prefix_its_bits_or_start_before_zero),
        cmocka_unit_test(a_sample_rate_rescales_an_ilas_dump_but_not_a_simulators),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
