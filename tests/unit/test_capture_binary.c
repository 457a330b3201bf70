/* sigrok and DSView sessions, and Logic 2's binary export. */
#include "tests/support/pack.h"
#include "tests/support/wave.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define DEVICE "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
#define PROBES "probe1=CS#\nprobe2=CLK\nprobe3=MOSI\n"
#define PLAIN DEVICE "samplerate=1 MHz\n" PROBES "unitsize=1\n"
#define PACK(...)                                                                                  \
    pack((const pack_member[]){__VA_ARGS__}, OSD_COUNT(((pack_member[]){__VA_ARGS__})))

static const char *pack(const pack_member *members, size_t count) {
    const char *path = test_path("session");
    assert_true(pack_zip(path, members, count));
    return path;
}

static off_t size_of(const char *path) {
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    return status.st_size;
}

TEST(a_probe_is_its_own_bit_of_a_sample_of_any_size) {
    const wave *bus = wave_of(WAVE_WORDS);
    static uint8_t data[8 * WAVE_SAMPLES];
    uint64_t seed = 3;
    for (size_t unit = 1; unit <= 8; unit++) {
        for (size_t i = 0; i < unit * bus->count; i++) {
            const bool top = i % unit == unit - 1;
            data[i] =
                (uint8_t)(test_random(&seed, top ? 32 : 256) | top * bus->sample[i / unit] << 5);
        }
        char metadata[256];
        snprintf(metadata, sizeof metadata,
                 DEVICE "total probes = 32\nsamplerate = 2 mHz\nprobe%zu = OSD\\sCS#\n"
                        "probe%zu = CLK\nprobe%zu = MOSI\nunitsize = %zu\n",
                 8 * unit - 2, 8 * unit - 1, 8 * unit, unit);
        const heard *result = wave_expect(PACK({"version", "1", 0}, {"metadata", metadata, 0},
                                               {"logic-1", data, unit * bus->count}),
                                          NULL, WAVE_WORDS);
        assert_int_equal(result->first_clock_ps, WAVE_FIRST_CLOCK * OSD_US / 2);
        assert_int_equal(result->events[result->count - 1].time_ps, bus->count * OSD_US / 2);
        assert_int_equal(result->trace.resolution_ps, OSD_US / 2);
        assert_contains(result->said, "CS=OSD CS#");
    }
}

/* Twelve chunks; the one numbered `missing` is left out. */
static const char *chunked_session(bool backwards, size_t missing) {
    const wave *bus = wave_of(WAVE_WORDS);
    pack_member members[13] = {{"metadata", PLAIN, 0}};
    for (size_t i = 0; i < 12; i++) {
        pack_member *member = &members[backwards ? 12 - i : 1 + i];
        const size_t first = bus->count * i / 12;
        *member = (pack_member){"", bus->sample + first, bus->count * (i + 1) / 12 - first};
        snprintf(member->name, sizeof member->name, i + 1 == missing ? "%zu" : "logic-1-%zu",
                 i + 1);
    }
    return pack(members, OSD_COUNT(members));
}

TEST(chunks_go_by_number_and_a_missing_one_is_named) {
    wave_expect(chunked_session(true, 0), NULL, WAVE_WORDS);
    wave_expect_error(chunked_session(true, 5), NULL, "member logic-1-5 is damaged (missing)");
}

TEST(a_session_cut_anywhere_gives_its_first_words_and_a_warning_or_says_why_not) {
    const char *path = chunked_session(false, 0);
    size_t longest = 0;
    for (off_t size = size_of(path) - 30; size >= 4; size -= 7) {
        assert_int_equal(truncate(path, size), 0);
        const heard *result = wave_hear(path, NULL);
        assert_contains(result->ok ? result->said : result->error.text, "cut short");
        assert_memory_equal(result->words, WAVE_WORDS, strlen(result->words));
        longest += strcmp(result->words, "C1 00|80 00") == 0;
    }
    assert_true(longest > 0);
}

TEST(a_damaged_member_is_named) {
    const wave *bus = wave_of(WAVE_WORDS);
    const char *path = PACK({"logic-1-1", bus->sample, bus->count}, {"metadata", PLAIN, 0});
    FILE *file = fopen(path, "r+b");
    assert_non_null(file);
    assert_int_equal(fseek(file, 60, SEEK_SET), 0);
    fputs("junk", file);
    fclose(file);
    wave_expect_error(path, NULL, "member logic-1-1 is damaged");
    wave_expect_error(PACK({"metadata", DEVICE "unitsize=many\n", 0}), NULL,
                      "line 6 of its member metadata");
}

TEST(a_session_with_no_logic_and_no_usable_channel_ends_with_an_error) {
    static const float volts[] = {0, 5, 0, 5};
    static const char *const names[] = {"CS", "MISO", "A0"};
    for (size_t i = 0; i < OSD_COUNT(names); i++) {
        char metadata[128];
        snprintf(metadata, sizeof metadata, "[device 1]\nsamplerate=1 MHz\nanalog1=%s\n", names[i]);
        wave_expect_error(PACK({"metadata", metadata, 0}, {"analog-1-1-1", volts, sizeof volts}),
                          NULL, "cannot tell which channel");
    }
}

TEST(a_session_with_no_rate_needs_the_option) {
    const wave *bus = wave_of(WAVE_WORDS);
    const char *path =
        PACK({"metadata", DEVICE PROBES "unitsize=1", 0}, {"logic-1-1", bus->sample, bus->count});
    wave_expect_error(path, NULL, "--sample-rate");
    assert_int_equal(wave_expect(path, OPTIONS(.sample_rate_hz = 1000), WAVE_WORDS)->first_clock_ps,
                     WAVE_FIRST_CLOCK * OSD_MS);
}

TEST(an_analogue_channel_can_carry_a_pin) {
    const wave *bus = wave_of(WAVE_WORDS);
    static float volts[WAVE_SAMPLES];
    for (size_t i = 0; i < bus->count; i++) {
        volts[i] = (bus->sample[i] & OSD_SIN) != 0 ? 3.2F : 0.2F;
    }
    wave_expect(
        PACK({"metadata",
              DEVICE "samplerate=1 MHz\nprobe1=CS\nprobe2=CLK\nanalog3=MOSI\nunitsize=1", 0},
             {"logic-1-1", bus->sample, bus->count},
             {"analog-1-3-1", volts, bus->count * sizeof *volts}),
        NULL, WAVE_WORDS);
}

/* Chunks this quiet are unpacked whole, where the build has libdeflate. */
TEST(mostly_idle_chunks_keep_their_times_and_their_checksums) {
    enum {
        IDLE = 1 << 20
    };
    const wave *bus = wave_of(WAVE_WORDS);
    static uint8_t data[IDLE + WAVE_SAMPLES];
    memset(data, bus->sample[0], IDLE);
    memcpy(data + IDLE, bus->sample, bus->count);
    const char *path = PACK({"metadata", PLAIN, 0}, {"logic-1-1", data, IDLE},
                            {"logic-1-2", data, IDLE + bus->count});
    assert_int_equal(wave_expect(path, NULL, WAVE_WORDS)->first_clock_ps,
                     (2 * IDLE + WAVE_FIRST_CLOCK) * OSD_US);

    /* Spoils the CRC, which stands 16 bytes into the last member's entry in the directory. */
    const size_t size = (size_t)size_of(path);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    assert_int_equal(fread(data, 1, size, file), size);
    fclose(file);
    size_t entry = size - 46;
    while (memcmp(data + entry, "PK\1\2", 4) != 0) {
        entry--;
    }
    data[entry + 16] ^= 1;
    wave_expect_error(test_file("spoilt", data, size), NULL, "logic-1-2 is damaged");
}

TEST(a_version_1_dsview_session_has_its_samples_interleaved) {
    const wave *bus = wave_of(WAVE_WORDS);
    const char *header = "[version]\nversion = 1\n[header]\ncapturefile = data\ntotal probes = 8\n"
                         "samplerate = 1 MHz\nprobe0 = CS\nprobe1 = CLK\nprobe2 = MOSI\n";
    const heard *result = wave_expect(
        PACK({"header", header, 0}, {"data", bus->sample, bus->count}), NULL, WAVE_WORDS);
    assert_int_equal(result->first_clock_ps, WAVE_FIRST_CLOCK * OSD_US);
}

TEST(other_zip_files_are_told_what_to_do) {
    wave_expect_error(PACK({"meta.json", "{}", 0}), NULL, "export CSV");
    wave_expect_error(PACK({"notes.txt", "hello", 0}, {"more.txt", "hello", 0}), NULL, "unpack it");
}

/* The names are misleading, so that only the decoder can give the right roles. */
static const char *dsview_session(const char *header) {
    const wave *bus = wave_of(WAVE_WORDS);
    static uint8_t planes[3][WAVE_SAMPLES / 8];
    for (size_t i = 0; i < 3 * bus->count; i++) {
        planes[i % 3][i / 24] |= (uint8_t)((bus->sample[i / 3] >> i % 3 & 1) << i / 3 % 8);
    }
    const size_t rest = (bus->count + 7) / 8 - 11;
    return PACK({"header", header, 0},
                {"decoders",
                 "\xEF\xBB\xBF[{\"id\": \"0:spi\", \"channel\": [{\"clk\": 4}, {\"mosi\": 9}, "
                 "{\"cs\": 1}]}]",
                 0},
                {"L-1/0", planes[0], 11}, {"L-1/1", planes[0] + 11, rest}, {"L-4/0", planes[1], 11},
                {"L-4/1", planes[1] + 11, rest}, {"L-9/0", planes[2], 11},
                {"L-9/1", planes[2] + 11, rest});
}

TEST(a_dsview_session_is_read_plane_by_plane_with_its_decoders_roles) {
    static const char *const headers[] = {"[header]\ntotal samples = 258\n samplerate = 1 "
                                          "MHz\nprobe1 = CLK\nprobe4 = CS\nprobe9 = 9\n",
                                          "[header]\ntotal samples = 258\nsamplerate = 1 "
                                          "MHz\nprobe0 = CLK\nprobe1 = CS\nprobe2 = 9\n"};
    for (size_t i = 0; i < OSD_COUNT(headers); i++) {
        const heard *result = wave_expect(dsview_session(headers[i]), NULL, WAVE_WORDS);
        assert_int_equal(result->first_clock_ps, WAVE_FIRST_CLOCK * OSD_US);
        assert_int_equal(result->events[result->count - 1].time_ps, 258 * OSD_US);
        assert_contains(result->said, "CS=CLK, SCLK=CS, SIN=9 (as in the file's decoder)");
    }
}

TEST(a_dsview_session_that_has_lost_channels_says_that_it_is_cut_short) {
    const char *path =
        dsview_session("[header]\nsamplerate = 1 MHz\nprobe1 = CS\nprobe4 = CLK\nprobe9 = MOSI\n");
    size_t lost = 0;
    for (off_t size = size_of(path) - 30; size >= 4; size -= 7) {
        assert_int_equal(truncate(path, size), 0);
        const heard *result = wave_hear(path, NULL);
        assert_contains(result->ok ? result->said : result->error.text, "cut short");
        lost += !result->ok && strstr(result->error.text, "has lost channels") != NULL;
    }
    assert_true(lost > 0);
}

static void put_double(FILE *file, double value) {
    fwrite(&value, sizeof value, 1, file);
}

/* The capture starts at -1 s. Returns the file's path. */
static const char *saleae_channel(uint32_t version, unsigned pin, const char *name) {
    const wave *bus = wave_of(WAVE_WORDS);
    const char *path = test_path(name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fputs("<SALEAE>", file);
    fwrite((const uint32_t[]){version, 0}, 4, 2, file);
    fwrite(&(const uint64_t){1}, 8, version, file);
    fwrite(&(const uint32_t){bus->sample[0] >> pin & 1}, 4, 1, file);
    fwrite(&(const double){1e6}, 8, version, file);
    put_double(file, -1);
    put_double(file, 0);
    uint64_t count = 0;
    double times[WAVE_SAMPLES];
    for (size_t i = 1; i < bus->count; i++) {
        times[count] = (double)i * 1e-6 - 1;
        count += (bus->sample[i] ^ bus->sample[i - 1]) >> pin & 1;
    }
    fwrite(&count, 8, 1, file);
    fwrite(times, 8, count, file);
    assert_int_equal(fclose(file), 0);
    return path;
}

TEST(a_folder_of_binary_channels_is_merged_by_time) {
    assert_int_equal(mkdir(test_path("export"), 0700), 0);
    for (uint32_t version = 0; version <= 1; version++) {
        saleae_channel(version, 0, "export/digital_10.bin");
        saleae_channel(version, 2, "export/digital_0.bin");
        const char *clock = saleae_channel(version, 1, "export/digital_2.bin");
        const heard *result = wave_expect(test_path("export"), NULL, WAVE_WORDS);
        assert_contains(result->said, "CS=Channel 10, SCLK=Channel 2, SIN=Channel 0");
        assert_int_equal(result->first_clock_ps, WAVE_FIRST_CLOCK * OSD_US - OSD_SECOND);
        assert_int_equal(result->events[result->count - 1].time_ps, OSD_SECOND);
        wave_expect_error(clock, NULL, "name their folder");

        assert_int_equal(truncate(clock, size_of(clock) - 20), 0);
        result = wave_expect(test_path("export"), OPTIONS(.channel = {"10", "2", "0"}),
                             "C1 00|80 00 90 48");
        assert_contains(result->said, "the capture is cut short");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_probe_is_its_own_bit_of_a_sample_of_any_size),
        cmocka_unit_test(chunks_go_by_number_and_a_missing_one_is_named),
        cmocka_unit_test(
            a_session_cut_anywhere_gives_its_first_words_and_a_warning_or_says_why_not),
        cmocka_unit_test(a_damaged_member_is_named),
        cmocka_unit_test(a_session_with_no_logic_and_no_usable_channel_ends_with_an_error),
        cmocka_unit_test(a_session_with_no_rate_needs_the_option),
        cmocka_unit_test(an_analogue_channel_can_carry_a_pin),
        cmocka_unit_test(mostly_idle_chunks_keep_their_times_and_their_checksums),
        cmocka_unit_test(a_version_1_dsview_session_has_its_samples_interleaved),
        cmocka_unit_test(other_zip_files_are_told_what_to_do),
        cmocka_unit_test(a_dsview_session_is_read_plane_by_plane_with_its_decoders_roles),
        cmocka_unit_test(a_dsview_session_that_has_lost_channels_says_that_it_is_cut_short),
        cmocka_unit_test(a_folder_of_binary_channels_is_merged_by_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
