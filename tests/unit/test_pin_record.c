/* The record of inputs and outputs, read back as text. */
#include "emu/tools/render/writers.h"
#include "tests/support/rig.h"

#include <stdlib.h>
#include <string.h>

static char vcd[1 << 16];

static void record(rig *bench, int64_t end_ps) {
    osd_error error;
    const osd_output output = {.file = fmemopen(vcd, sizeof vcd, "w")};
    assert_non_null(output.file);
    assert_ok(osd_write_pins(bench->replay, end_ps, &output, &error), error);
    fclose(output.file);
    assert_int_equal(osd_now_ps(bench->chip), end_ps);
}

/* How many nanoseconds of the record a wire spends at a level. */
static long time_at(const char *name, char level) {
    char declared[32];
    snprintf(declared, sizeof declared, " %s $end", name);
    const char *place = strstr(vcd, declared);
    assert_non_null(place);
    long total_ns = 0;
    long now_ns = 0;
    bool at_level = false;
    for (const char *line = strchr(vcd, '#'); line != NULL && *line != '\0';
         line = strchr(line, '\n') + 1) {
        if (line[0] == '#') {
            const long time_ns = strtol(line + 1, NULL, 10);
            total_ns += at_level ? time_ns - now_ns : 0;
            now_ns = time_ns;
        } else if (line[1] == place[-1]) {
            at_level = line[0] == level;
        }
    }
    return total_ns;
}

TEST(inputs_and_outputs_are_recorded_from_the_present_time) {
    rig *bench = rig_open("chip lc74780\nat 2100us\nA0");
    rig_run(bench, 2 * OSD_MS);
    record(bench, 2 * OSD_MS + 635555 * OSD_NS); /* ten lines */
    assert_contains(vcd, "$enddefinitions $end\n#2000000\n");
    assert_int_equal(time_at("CS", '0'), 10000); /* eight clocks, and the hold time */
    assert_in_range(time_at("CSYNOUT", '0'), 10 * 4699, 10 * 4701);
}

TEST(chablk_is_two_wires) {
    rig *bench = rig_open("chip lc74789\nmask-option chablk\ndot-clock 10MHz\n"
                          "set HP=37 VP=7 BLK=2 DSPON=1\nprint 0 0 \"\\x01\"");
    record(bench, 5 * OSD_MS);
    /* One dot of 100 ns, and its eight neighbours. */
    assert_in_range(time_at("CHABLK", '1'), 99, 101);
    assert_in_range(time_at("CHABLK_MID", '1'), 796, 804);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(inputs_and_outputs_are_recorded_from_the_present_time),
        cmocka_unit_test(chablk_is_two_wires),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
