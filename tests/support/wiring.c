#include "tests/support/wiring.h"

#include "tests/support/test.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    WIRES = 8,
    MOST_EDGES = 1 << 17
};

typedef struct edge_times {
    size_t count;
    int64_t time[MOST_EDGES];
} edge_times;

static edge_times sent[WIRES], noise[WIRES];
static const char *first_levels;
static int64_t now;

void wiring_start(const char *levels) {
    for (unsigned wire = 0; wire < WIRES; wire++) {
        sent[wire].count = noise[wire].count = 0;
    }
    first_levels = levels;
    now = 10000;
}

static void add(edge_times *edges, int64_t time) {
    assert_true(edges->count < MOST_EDGES);
    edges->time[edges->count++] = time;
}

static void drive(unsigned wire, unsigned level, int64_t length) {
    if ((sent[wire].count + (first_levels[wire] == '1')) % 2 != level) {
        add(&sent[wire], now);
    }
    now += length;
}

static void send_bits(wiring_host host, unsigned long value, unsigned bits) {
    drive(host.cs, 0, 0);
    for (unsigned bit = 0; bit < bits; bit++) {
        drive(host.sin, value >> bit & 1, host.low);
        drive(host.sclk, 1, host.high);
        drive(host.sclk, 0, 0);
    }
}

void wiring_send(wiring_host host, const char *words) {
    while (*words != '\0') {
        char *end;
        const unsigned long value = strtoul(words, &end, 16);
        if (end != words) {
            send_bits(host, value, 8);
        } else if (*words == '\'') {
            send_bits(host, 0, 1);
        } else if (*words == '|') {
            now += 2000;
            drive(host.cs, 1, host.rest);
        }
        words = end != words ? end : words + 1;
    }
}

int64_t wiring_wait(int64_t length) {
    return now += length;
}

void wiring_pulse(unsigned wire, int64_t from, int64_t width) {
    add(&noise[wire], from);
    add(&noise[wire], from + width);
}

int64_t wiring_edge(unsigned wire, size_t number) {
    return number < sent[wire].count ? sent[wire].time[number] : -1;
}

static int compare(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

const char *wiring_save(const char *names) {
    static int64_t all[4 * MOST_EDGES]; /* each is a time, times WIRES, plus the wire */
    const char *path = test_path("wiring.vcd");
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs("$version libsigrok $end\n$timescale 1 ns $end\n", file);
    size_t count = 0;
    char level[WIRES + 1] = "";
    for (unsigned wire = 0; first_levels[wire] != '\0'; wire++) {
        const int length = (int)strcspn(names, " ");
        fprintf(file, "$var wire 1 %c %.*s $end\n", 'a' + wire, length, names);
        names += length + (names[length] == ' ');
        level[wire] = first_levels[wire];
        assert_true(count + sent[wire].count + noise[wire].count <= OSD_COUNT(all));
        for (size_t i = 0; i < sent[wire].count; i++) {
            all[count++] = sent[wire].time[i] * WIRES + wire;
        }
        for (size_t i = 0; i < noise[wire].count; i++) {
            all[count++] = noise[wire].time[i] * WIRES + wire;
        }
    }
    qsort(all, count, sizeof *all, compare);
    fputs("$enddefinitions $end\n#0", file);
    for (unsigned wire = 0; level[wire] != '\0'; wire++) {
        fprintf(file, " %c%c", level[wire], 'a' + wire);
    }
    for (size_t i = 0; i < count; i++) {
        const int wire = (int)(all[i] % WIRES);
        if (i == 0 || all[i] / WIRES != all[i - 1] / WIRES) {
            fprintf(file, "\n#%" PRId64, all[i] / WIRES);
        }
        level[wire] ^= 1;
        fprintf(file, " %c%c", level[wire], 'a' + wire);
    }
    fprintf(file, "\n#%" PRId64 "\n", now + 10000);
    assert_int_equal(fclose(file), 0);
    return path;
}
