/* The text of protocol decoders and logs, and text that is neither that nor a script. */
#include "tests/support/wave.h"

#include <string.h>

#define WORDS "C1 00|80 00 90|"
#define BITS "spi-1: 0\nspi-1: 1\nspi-1: 0\nspi-1: 0\nspi-1: 1\nspi-1: 0\nspi-1: 0\nspi-1: 0\n"
#define ONE(word) BITS "spi-1: " word "\n"
#define BOTH(word) BITS BITS "spi-1: 5A\nspi-1: " word "\n"

static const char *text_file(const char *text) {
    return test_text_file("capture", text);
}

TEST(every_decoders_text_gives_the_same_transfers) {
    static const char *const texts[] = {
        "spi-1: C1 00\nspi-1: 80 00 90\n",
        "srd: a warning\nspi-1: \nspi-1: C1 00\nuart-1: 41\nspi-1: 80 00 90",
        "spi-1: FF FF\nspi-1: C1 00\nspi-1: FF FF FF\nspi-1: 80 00 90\n",
        "1-9 spi-1: 12 34\n1-9 spi-1: C1 00\n20-40 spi-1: 56 78 9A\n20-40 spi-1: 80 00 90\n",
        "2-4 spi-1: C1\n4-6 spi-1: 00\n20-22 spi-1: 80\n22-24 spi-1: 00\n24-26 spi-1: 90\n",
        ("2-4 spi-1: C1\n4-6 spi-1: 00\n1-7 spi-1: C1 00\n9-11 spi-1: 80\n11-13 spi-1: 00\n"
         "13-15 spi-1: 90\n8-16 spi-1: 80 00 90\n"),
        (ONE("C1") ONE("00") "spi-1: C1 00\n" ONE("80") ONE("00") ONE("90") "spi-1: 80 00 90\n"),
        (BOTH("C1") BOTH("00") "spi-1: 5A 5A\nspi-1: C1 00\n" BOTH("80") BOTH("00")
             BOTH("90") "spi-1: 5A 5A 5A\nspi-1: 80 00 90\n"),
        ("5-6 UART: RX: A\n300-390 SPI: MOSI transfers: 80 00 90\n20-30 SPI: MOSI data: C1\n"
         "20-21 SPI: MOSI bits: 1\n20-90 SPI: MISO transfer: FF FF\n20-90 SPI: MOSI transfer: C1 "
         "00\n"),
        "SPI: MOSI transfer: \"C1 00\"\nSPI: MOSI transfer: \"80 00 90\"\n",
        "Id,Time[ns],1:SPI: MOSI transfer\n0,1000.00000000000000000000,C1 00\n1,9000.00,80 00 90\n",
        ("Id,Time[ns],0:SPI: MISO data,0:SPI: MOSI "
         "data\n1,1000.00,FF,C1\n2,2000.00,,00\n3,2500.00,FF,\n"
         "4,9000.00,FF,80\n5,10000.00,FF,00\n6,11000.00,FF,90\n"),
        "Sniffer\nAny key to exit\n[0xC1(0xFF)0x00(0xFF)][][0x80(0xFF)\n0x00(0xFF)0x90(0xFF)]\n",
        "[0xC1 0]\n[128, 0b0 &:5 0h90]\n",
        ("HiZ>m\n1. HiZ\n5. SPI\n(1)>5\nSPI>[0xC1 0]\n/CS ENABLED\nWRITE: 0xC1\nWRITE: 0x00\n"
         "/CS DISABLED\nSPI>[0x80\n/CS ENABLED\nWRITE: 0x80\nSPI>0:1 0x90]\n/CS DISABLED\n"),
        ("CS Enabled\nWRITE: 0xC1 READ: 0xFF\nWRITE: 0x00 READ: 0xFF\nCS Disabled\n"
         "CS Enabled\nTX: 0x80 0x00\n    0x90\nCS Disabled\n"),
        "23:59:59.990 -> Ready\r\n23:59:59.990 -> C1 0 \r\n00:00:00.023 -> 80 0 90 \r\n",
        "12:00:00.100 > C1 00\n12:00:00.100 > 80 00 90\n",
        ("[2026-01-31 12:00:00.100] TX: C1 00\n[2026-01-31 12:00:00.100] RX: FF FF\n"
         "[2026-01-31 12:00:01.000] TX: 80 00 90\n"),
        "[    1.250000] osd: 0xC1, 0x00\n[    1.250100] osd: 0x80, 0x00, 0x90\n",
        "0.001 C1 00\n0.002 80 00 90\n",
        "0.001,0,0xC1,0xFF\n0.002,0,0x00,0xFF\n0.003,1,0x80,\n0.004,1,0x00,\n0.005,1,0x90,\n"};
    for (size_t i = 0; i < OSD_COUNT(texts); i++) {
        const heard *result = wave_hear(text_file(texts[i]), NULL);
        if (!result->ok || strcmp(result->words, WORDS) != 0 || !result->trace.bit_timing_made_up) {
            fail_msg("%s\n%s %s", texts[i], result->error.text, result->words);
        }
    }
}

TEST(words_keep_the_times_that_their_text_gives) {
    const char *ranged = text_file("20-110 spi-1: C1 00\n");
    assert_contains(wave_expect(ranged, NULL, "C1 00|")->said, "--sample-rate");
    assert_int_equal(
        wave_expect(ranged, OPTIONS(.sample_rate_hz = 2000000), "C1 00|")->first_clock_ps,
        10 * OSD_US);
    assert_int_equal(
        wave_expect(text_file("Id,Time[ns],SPI: MOSI transfer\n1,7000.00,C1 00\n"), NULL, "C1 00|")
            ->first_clock_ps,
        7 * OSD_US);
    /* With no length of their own, words come 32 us apart if there is room. */
    const heard *points = wave_expect(text_file("0-0 spi-1: C1 00\n900-900 spi-1: 80 00\n"),
                                      OPTIONS(.sample_rate_hz = 1000000), "C1 00|80 00|");
    size_t rise = 1;
    while (rise + 1 < points->count &&
           (points->events[rise].pins & ~points->events[rise - 1].pins & OSD_CS) == 0) {
        rise++;
    }
    assert_in_range(points->events[rise].time_ps, 39 * OSD_US, 42 * OSD_US);
    const heard *log =
        wave_expect(text_file("23:59:59.5 -> C1\n00:00:02.0 -> C0\n"), NULL, "C1|C0|");
    assert_in_range(log->events[log->count - 1].time_ps, 2500 * OSD_MS, 2501 * OSD_MS);
}

TEST(words_with_no_cs_and_no_times_are_one_transfer_and_that_is_said) {
    assert_contains(
        wave_expect(text_file("spi-1: C1\nspi-1: 00\nspi-1: 80\n"), NULL, "C1 00 80|")->said,
        "one transfer");
    wave_expect(text_file("spi-1: 00\nspi-1: C1\nspi-1: 00\nspi-1: 00\n"), NULL, "C1 00|");
}

TEST(transfers_of_one_length_are_not_taken_for_pairs) {
    wave_expect(text_file("spi-1: C1 00\nspi-1: C0 21\nspi-1: 80 00 90\nspi-1: 81 00 90\n"), NULL,
                "C1 00|C0 21|80 00 90|81 00 90|");
}

TEST(bit_order_width_lane_and_source_can_be_chosen) {
    wave_expect(text_file("spi-1: 83 01\n"), OPTIONS(.bit_order = OSD_BIT_ORDER_MSB), "C1 80|");
    wave_expect(text_file("spi-1: C1 3D1\n"), OPTIONS(.word_bits = 16), "C1 00 D1 03|");
    wave_expect(text_file("[0xC1(0x12)0x00(0x34)]\n"), OPTIONS(.channel[OSD_PIN_SIN] = "MISO"),
                "12 34|");
    const char *two = text_file("spi-1: C1 00\nspi-2: 55 66\n");
    wave_expect_error(two, NULL, "give --analyser 'spi-1' or 'spi-2'");
    wave_expect(two, OPTIONS(.analyser = "spi-2"), "55 66|");
}

TEST(damage_and_doubt_in_a_decoders_text_are_named) {
    static const char *const cases[][2] = {
        {"spi-1: C1 00\nspi-1: 8O 00\n", "capture:2: '8O' is not a word"},
        {"12:00:00.1 -> C1 00\n12:00:00.2 -> 80 0G\n", "capture:2: '0G' is not a word"},
        {"12:00:00.1 -> C1 00\n12:00:00.2 -> 512\n", "capture:2: '512' is not a word"},
        {"12:00:00.1 -> C1\n12:00:09.2 -> C0\n12:00:05.0 -> C0\n",
         "capture:3: the time goes backwards"},
        {"[0xC1 0x00]\n[0x80 B0]\n", "capture:2: 'B0' is not a word"},
        {"Id,Time[ns],SPI: MOSI data\n1,n/a,C1\n", "capture:2: the row is not an Id"},
        {"0.1,0,0xC1\t1,0x00\n0.2,0,0x00,0x00\n", "capture:1: the row is damaged"},
        {"uart-1: 41\n", "holds no SPI words"},
        {"Id,Time[ns],0:SPI: MOSI data\n1,1.00,193\n2,2.00,0\n", "set the decoder's format to hex"},
        {"spi-1: C1\nspi-1: 00\nspi-1: C1 00\n", "-A spi=mosi-transfer"}};
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        wave_expect_error(text_file(cases[i][0]), OPTIONS(.word_bits = 8), cases[i][1]);
    }
    assert_contains(wave_expect(text_file("spi-1: C1 00\npi-1 80\n"), NULL, "C1 00|")->said,
                    "capture:2: this line is not like");
    assert_contains(wave_expect(text_file("spi-1: C1 00 8"), NULL, "C1 00|")->said, "cut short");
}

static bool recognise(const char *text, bool *is_capture, osd_error *error) {
    osd_input *input = osd_input_memory("file", text, strlen(text), error);
    assert_non_null(input);
    const bool ok = osd_capture_recognise(input, is_capture, error);
    osd_input_close(input);
    return ok;
}

TEST(scripts_stay_scripts_even_with_mistakes) {
    static const char *const scripts[] = {"B0 28\nC0 21\n80 00 90 48 69\n",
                                          "b028c021\n8000904869\n",
                                          "D0 D1 D2\n1 1 0\n0 1 1\n",
                                          "0 1 1\n1 0 1\n1 1 1\n",
                                          "{0xB0, 0x28}\n{0xC0, 0x21}\n",
                                          "uint8_t a[] = /* on */\n{ 0xC0,\n0x21 };\n",
                                          "\"a\\\": b\" 20\n",
                                          "\xE2\x80\x9CHi there you\xE2\x80\x9D\n",
                                          "# 12:00:00.1 -> C1 00\nC1 00\n",
                                          "C1 00\n12:00:00.1 -> C1 00\n",
                                          "C1 0G\n",
                                          "8O 00\n",
                                          "90 Hello there\n",
                                          "0xZZ\n",
                                          "HP=4\n",
                                          "chp lc74789\nprnt 0 0 Hi\nwiat 1ms\n",
                                          "My menu for the VCR\nchip lc74789\nC1 00\n",
                                          "nonsense\n"};
    for (size_t i = 0; i < OSD_COUNT(scripts); i++) {
        bool is_capture;
        osd_error error = {""};
        if (!recognise(scripts[i], &is_capture, &error) || is_capture) {
            fail_msg("%s%s", scripts[i], error.text);
        }
    }
}

TEST(other_text_is_described_with_a_way_out) {
    static const char *const cases[][2] = {
        {"{\"Settings\":{\"Frequency\":1,\"CaptureChannels\":[]}}", "export it as CSV"},
        {"{\n  \"name\": 1\n}\n", "JSON"},
        {"<?xml version=\"1.0\"?>\n<a/>\n", "XML"},
        {"  ns  /tb/cs\n delta  /tb/sclk\n 0 +0 1 1\n 10 +0 0 1\n", "vcd add"},
        {"# Level,Index\n0,1,0:00.000.010,,2 B,,Transaction,B000 2800\n", "Beagle"},
        {"libsigrok 0.5.2\nAcquisition with 4/4 channels\nCS:ff c0\n", "-O vcd"},
        {"00000000: b028 c021  .(.!\n", "offsets"},
        {"I took this capture on Monday.\nIt shows the menu.\n", "looks like notes"},
        {"id,name\n1,clock\n2,select\n", "looks like notes"},
        {"2026-01-31 started the recorder\n", "looks like notes"}};
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        bool is_capture;
        osd_error error = {""};
        if (recognise(cases[i][0], &is_capture, &error) ||
            strstr(error.text, cases[i][1]) == NULL) {
            fail_msg("%s%s", cases[i][0], error.text);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_decoders_text_gives_the_same_transfers),
        cmocka_unit_test(words_keep_the_times_that_their_text_gives),
        cmocka_unit_test(words_with_no_cs_and_no_times_are_one_transfer_and_that_is_said),
        cmocka_unit_test(transfers_of_one_length_are_not_taken_for_pairs),
        cmocka_unit_test(bit_order_width_lane_and_source_can_be_chosen),
        cmocka_unit_test(damage_and_doubt_in_a_decoders_text_are_named),
        cmocka_unit_test(scripts_stay_scripts_even_with_mistakes),
        cmocka_unit_test(other_text_is_described_with_a_way_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
