/* Reading captures, beside sigrok-cli's SPI decoder on the same files. */
#include "emu/base/array.h"
#include "emu/capture/source.h"
#include "tests/support/bench.h"
#include "tests/support/pack.h"
#include "tests/support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define VCD_HEADER                                                                                 \
    "$timescale 1 ns $end\n$var wire 1 ! CS $end\n$var wire 1 \" CLK $end\n"                       \
    "$var wire 1 # MOSI $end\n$enddefinitions $end\n"

enum {
    CHUNK_SAMPLES = 1 << 22, /* as PulseView writes them */
    SAMPLE_NS = 125,
    HALF_BIT_SAMPLES = 4,
    TRANSFER_WORDS = 26,
    MOST_CHUNKS = 64,
    RUNS = 3,
    PAIRED_RUNS = 21
};

/* Fills `samples` with transfers of random text at 1 MHz, `rest` samples apart. */
static void make_traffic(uint8_t *samples, size_t rest) {
    const size_t busy = (2 + 16 * TRANSFER_WORDS) * HALF_BIT_SAMPLES;
    uint64_t seed = 1;
    memset(samples, 3, CHUNK_SAMPLES);
    for (size_t start = rest; start + busy < CHUNK_SAMPLES; start += busy + rest) {
        uint8_t *at = memset(samples + start, 2, busy);
        for (unsigned word = 0; word < TRANSFER_WORDS; word++) {
            const uint32_t value = word == 0 ? 0x90 : 0x20 + test_random(&seed, 0x5E);
            for (unsigned half = 0; half < 16; half++) {
                at += HALF_BIT_SAMPLES;
                memset(at, (int)((value >> half / 2 & 1) << 2 | half % 2 << 1), HALF_BIT_SAMPLES);
            }
        }
    }
}

static void write_session(const char *path, const uint8_t *samples, size_t chunks) {
    pack_member members[2 + MOST_CHUNKS] = {
        {"version", "2", 0},
        {"metadata",
         "[device 1]\ncapturefile=logic-1\ntotal probes=3\nsamplerate=8 MHz\nprobe1=CS\n"
         "probe2=CLK\nprobe3=MOSI\nunitsize=1\n",
         0}};
    for (size_t i = 0; i < chunks; i++) {
        members[2 + i] = (pack_member){"", samples, CHUNK_SAMPLES};
        osd_append(members[2 + i].name, sizeof members[0].name, "logic-1-%zu", i + 1);
    }
    bench_require(pack_zip(path, members, 2 + chunks), "cannot write a session");
}

static void write_text(const char *path, const uint8_t *samples, size_t chunks, bool csv) {
    FILE *file = fopen(path, "w");
    bench_require(file != NULL, "cannot write a capture");
    fputs(csv ? "Time [s],CS,CLK,MOSI\n" : VCD_HEADER, file);
    unsigned before = 4;
    for (size_t i = 0; i < chunks * CHUNK_SAMPLES; i++) {
        const unsigned now = samples[i % CHUNK_SAMPLES];
        const unsigned long long ns = (unsigned long long)i * SAMPLE_NS;
        if (now != before && csv) {
            fprintf(file, "%llu.%09llu,%u,%u,%u\n", ns / 1000000000, ns % 1000000000, now & 1,
                    now >> 1 & 1, now >> 2);
        } else if (now != before) {
            fprintf(file, "#%llu\n", ns);
            for (unsigned pin = 0; pin < 3; pin++) {
                if (((now ^ before) >> pin & 1) != 0) {
                    fprintf(file, "%u%c\n", now >> pin & 1, '!' + pin);
                }
            }
        }
        before = now;
    }
    bench_require(fclose(file) == 0, "cannot write a capture");
}

/* In a child, since a program's peak memory counts that of the process that forked it. */
static const char *make(const char *name, size_t rest, size_t chunks) {
    const char *path = test_path(name);
    fflush(stdout);
    if (fork() == 0) {
        static uint8_t samples[CHUNK_SAMPLES];
        make_traffic(samples, rest);
        if (strstr(name, ".sr") != NULL) {
            write_session(path, samples, chunks);
        } else {
            write_text(path, samples, chunks, strstr(name, ".csv") != NULL);
        }
        _exit(0);
    }
    int status;
    bench_require(wait(&status) > 0 && status == 0, "cannot make a capture");
    return path;
}

static bench_usage decode(const char *path) {
    return bench_best((const char *[]){"osdemu", "decode", "--bytes", path, NULL}, RUNS);
}

static void report(const char *subject, const char *what, double value, const char *unit,
                   bench_goal goal, double target) {
    char text[100] = "";
    osd_append(text, sizeof text, "%s: %s", subject, what);
    bench_report(text, value, unit, goal, target);
}

static void race(const char *subject, const char *path, double target) {
    const double ours = decode(path).cpu_seconds;
    report(subject, "decode --bytes", 1000 * ours, "ms", BENCH_NO_TARGET, 0);
    bench_usage theirs;
    if (bench_command((const char *[]){"sigrok-cli", "-i", path, "-P",
                                       "spi:cs=CS:clk=CLK:mosi=MOSI:bitorder=lsb-first", "-A",
                                       "spi=mosi-transfer", NULL},
                      &theirs)) {
        report(subject, "sigrok-cli's CPU over ours", theirs.cpu_seconds / ours, "x",
               BENCH_AT_LEAST, target);
    } else {
        printf("%s: sigrok-cli is missing or failed, so there is no comparison\n", subject);
    }
}

static void parse(void *path) {
    static const osd_capture_options options;
    osd_error error;
    osd_input *input = osd_input_open(path, &error);
    osd_trace *trace = input != NULL ? osd_capture_open(input, &options, NULL, &error) : NULL;
    osd_read got = trace != NULL ? OSD_READ_OK : OSD_READ_FAILED;
    osd_event events[1024];
    for (size_t count; got == OSD_READ_OK;) {
        got = trace->read(trace, events, OSD_COUNT(events), &count, &error);
    }
    if (trace != NULL) {
        trace->close(trace);
    }
    osd_input_close(input);
    bench_require(got == OSD_READ_END, error.text);
}

static void scale(const char *subject, const char *name) {
    char path[4096] = "";
    osd_append(path, sizeof path, "%s", make(name, 32, 1));
    const bench_pair pair = bench_against_release(
        (const char *[]){"osdemu", "decode", "--bytes", path, NULL}, PAIRED_RUNS, NULL);
    const bench_usage usual = pair.ours;
    struct stat status;
    if (strstr(name, ".sr") == NULL && stat(path, &status) == 0) {
        const double megabytes = (double)status.st_size / 1e6;
        report(subject, "parsing", megabytes * bench_rate(parse, path), "MB/s", BENCH_NO_TARGET, 0);
        report(subject, "decode --bytes", megabytes / usual.cpu_seconds, "MB/s", BENCH_NO_TARGET,
               0);
        bench_report_gain(pair.gain, BENCH_LEVEL);
    }
    const bench_usage large = decode(make(name, 32, 10));
    report(subject, "CPU for 10 times the input", large.cpu_seconds / usual.cpu_seconds, "x",
           BENCH_AT_MOST, 12);
    report(subject, "peak memory", usual.peak_mib, "MiB", BENCH_NO_TARGET, 0);
    report(subject, "peak memory for 10 times the input", large.peak_mib, "MiB", BENCH_AT_MOST, 32);
    remove(path);
}

/* Ten minutes at 250 kHz: a row of text twenty times a second. With `rings`, a pulse of 50 ns
 * follows 0.2% of the clock's edges. */
static void write_ten_minutes(const char *path, bool rings) {
    FILE *file = fopen(path, "w");
    bench_require(file != NULL, "cannot write a capture");
    fputs(VCD_HEADER "#0\n1!\n1\"\n0#\n", file);
    uint64_t seed = 1;
    for (long long start_ns = 1000; start_ns < 600000000000; start_ns += 50000000) {
        long long ns = start_ns;
        fprintf(file, "#%lld\n0!\n", ns);
        for (unsigned word = 0; word < TRANSFER_WORDS; word++) {
            static const uint32_t opening[] = {0x80, 0x00, 0x90};
            const uint32_t value =
                word < OSD_COUNT(opening) ? opening[word] : 0x20 + test_random(&seed, 0x5E);
            for (unsigned half = 0; half < 16; half++) {
                ns += 2000;
                fprintf(file, "#%lld\n%u\"\n", ns, half % 2);
                if (half % 2 == 0) {
                    fprintf(file, "%u#\n", value >> half / 2 & 1);
                }
                if (test_random(&seed, 500) == 0 && rings) {
                    fprintf(file, "#%lld\n%u\"\n#%lld\n%u\"\n", ns + 50, 1 - half % 2, ns + 100,
                            half % 2);
                }
            }
        }
        fprintf(file, "#%lld\n1!\n", ns + 3000);
    }
    bench_require(fclose(file) == 0, "cannot write a capture");
}

static void deglitch(const char *subject, bool rings) {
    const char *path = test_path("ten-minutes.vcd");
    write_ten_minutes(path, rings);
    const bench_pair pair = bench_against(
        (const char *[]){"osdemu", "text", path, "--chip", "lc74789", NULL},
        (const char *[]){"osdemu", "text", path, "--chip", "lc74789", "--deglitch", "off", NULL},
        PAIRED_RUNS, NULL);
    report(subject, "text's CPU over --deglitch off", 1 / pair.gain, "x", BENCH_AT_MOST, 1.1);
    report(subject, "peak memory", pair.ours.peak_mib, "MiB", BENCH_AT_MOST, 32);
    remove(path);
}

int main(void) {
    deglitch("ten clean minutes", false);
    deglitch("ten ringing minutes", true);
    race("dense .sr", make("dense.sr", 32, 1), 30);
    race("mostly idle .sr", make("idle.sr", CHUNK_SAMPLES / 4, MOST_CHUNKS), 5);
    scale(".sr", "dense.sr");
    scale("VCD", "dense.vcd");
    scale("CSV", "dense.csv");
    return 0;
}
